//! Formulas u + vλ, where λ is a root of λ² = tλ - 1.
//!
//! For |t| < 2 that is the multiplier e^{iθ} with t = 2cos θ, and its conjugate is t - λ. So complex
//! arithmetic needs no square root, and a real part is a rational formula in t.

use std::iter::Sum;
use std::ops::{Add, Sub};

use corrigenda_expr::Expr;

#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub(super) u: Expr,
    pub(super) v: Expr,
}

impl From<Expr> for Complex {
    fn from(u: Expr) -> Self {
        Self { u, v: Expr::integer(0) }
    }
}

impl From<i64> for Complex {
    fn from(value: i64) -> Self {
        Expr::integer(value).into()
    }
}

impl Complex {
    pub(super) fn lambda() -> Self {
        Self { u: Expr::integer(0), v: Expr::integer(1) }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.u.is(0) && self.v.is(0)
    }

    pub(super) fn scaled(&self, factor: &Expr) -> Self {
        Self { u: &self.u * factor, v: &self.v * factor }
    }
}

impl Add for Complex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { u: self.u + other.u, v: self.v + other.v }
    }
}

impl Sub for Complex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { u: self.u - other.u, v: self.v - other.v }
    }
}

impl Sum for Complex {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(0.into(), Add::add)
    }
}

/// The operations that depend on t. Real formulas never meet it.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub(super) t: Expr,
}

impl Ring {
    pub(super) fn product(&self, a: &Complex, b: &Complex) -> Complex {
        let square = &a.v * &b.v;
        Complex { u: &a.u * &b.u - &square, v: &a.u * &b.v + &a.v * &b.u + square * &self.t }
    }

    pub(super) fn conjugate(&self, z: &Complex) -> Complex {
        Complex { u: &z.u + &z.v * &self.t, v: -&z.v }
    }

    pub(super) fn real_part(&self, z: &Complex) -> Expr {
        &z.u + &z.v * &self.t / Expr::integer(2)
    }

    /// |z|²
    pub(super) fn norm(&self, z: &Complex) -> Expr {
        z.u.powi(2) + &z.u * &z.v * &self.t + z.v.powi(2)
    }

    pub(super) fn dot(&self, a: &[Complex], b: &[Complex]) -> Complex {
        a.iter().zip(b).map(|(a, b)| self.product(a, b)).sum()
    }

    /// The polynomial with these coefficients, lowest power first, at `z`.
    pub(super) fn polynomial(
        &self,
        coefficients: impl DoubleEndedIterator<Item = Expr>,
        z: &Complex,
    ) -> Complex {
        coefficients.rev().fold(0.into(), |sum, next| self.product(&sum, z) + next.into())
    }
}

//! The oracle's arithmetic: a float that carries its derivative and its rounding error.

use std::cmp::Ordering;

use corrigenda_expr::{Func, Number, Op, Scalar};

/// Within this many errors two values are equal, and beyond `APART` they differ.
const TIED: f64 = 8.0;
const APART: f64 = 1e5;

/// Larger exponents count as undefined: `1 + exp(-40)` would pass for exactly 1.
const LARGEST_EXPONENT: f64 = 15.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rough {
    pub(super) value: f64,
    /// The derivative by whichever input has slope 1.
    pub(super) slope: f64,
    /// A first-order bound on the rounding error.
    error: f64,
}

impl Rough {
    pub(super) fn new(value: f64, slope: f64) -> Self {
        Self { value, slope, error: f64::EPSILON * value.abs() }
    }

    /// A result, from its partial derivative by each operand.
    fn chain(value: f64, operands: &[(f64, &Self)]) -> Self {
        let mut result = Self::new(value, 0.0);
        for (partial, operand) in operands {
            // An operand that does not move contributes nothing, even where the partial is infinite.
            let share = |change: f64| if change == 0.0 { 0.0 } else { partial * change };
            result.slope += share(operand.slope);
            result.error += share(operand.error).abs();
        }
        result
    }

    /// The order of two values; `None` if one is undefined or they are neither tied nor apart.
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        let (gap, error) = (self.value - other.value, self.error + other.error);
        let size = 1.0 + self.value.abs().min(other.value.abs());
        if !(gap.is_finite() && error < 1e-9 * (size + gap.abs())) {
            None
        } else if gap.abs() <= TIED * error {
            Some(Ordering::Equal)
        } else {
            gap.partial_cmp(&0.0).filter(|_| gap.abs() > APART * error)
        }
    }
}

impl Scalar for Rough {
    fn number(number: &Number) -> Self {
        Self::new(number.float(), 0.0)
    }

    fn pi() -> Self {
        Self::new(std::f64::consts::PI, 0.0)
    }

    fn negate(&self) -> Self {
        Self { value: -self.value, slope: -self.slope, ..*self }
    }

    fn binary(op: Op, left: &Self, right: &Self) -> Self {
        let (a, b) = (left.value, right.value);
        let value = f64::binary(op, &a, &b);
        let (by_a, by_b) = match op {
            Op::Add => (1.0, 1.0),
            Op::Sub => (1.0, -1.0),
            Op::Mul => (b, a),
            Op::Div if b.abs() <= APART * right.error => return Self::new(f64::NAN, 0.0),
            Op::Div => (1.0 / b, -value / b),
            // A negative base has only whole powers, which are exact.
            Op::Pow => (b * a.powf(b - 1.0), if a > 0.0 { value * a.ln() } else { 0.0 }),
            _ => (f64::from(value == a), f64::from(value != a)),
        };
        // Infinity would let 1/(1/0) pass for a number.
        Self::chain(
            if value.is_finite() { value } else { f64::NAN },
            &[(by_a, left), (by_b, right)],
        )
    }

    fn powi(&self, exponent: i32) -> Self {
        let partial = f64::from(exponent) * self.value.powi(exponent - 1);
        Self::chain(self.value.powi(exponent), &[(partial, self)])
    }

    fn call(func: Func, operand: &Self) -> Self {
        let a = operand.value;
        let (value, partial) = match func {
            Func::Exp if a.abs() <= LARGEST_EXPONENT => (a.exp(), a.exp()),
            Func::Ln => (a.ln(), 1.0 / a),
            Func::Sqrt => (a.sqrt(), 0.5 / a.sqrt()),
            Func::Abs => (a.abs(), a.signum()),
            Func::Sin => (a.sin(), a.cos()),
            Func::Cos => (a.cos(), -a.sin()),
            _ => (f64::NAN, f64::NAN),
        };
        Self::chain(value, &[(partial, operand)])
    }
}

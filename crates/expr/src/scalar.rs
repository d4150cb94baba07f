//! The kinds of number that a formula can be evaluated in.

use crate::{Func, Number, Op, hyperbolic};

/// An arithmetic. Operations are total: each type has its own value for "undefined".
pub trait Scalar: Clone {
    /// A literal.
    fn number(number: &Number) -> Self;
    /// The constant 3.14159…
    fn pi() -> Self;
    /// `-self`
    fn negate(&self) -> Self;
    /// `a op b`
    fn binary(op: Op, a: &Self, b: &Self) -> Self;
    /// `self ^ exponent`
    fn powi(&self, exponent: i32) -> Self;
    /// `func(a)`
    fn call(func: Func, a: &Self) -> Self;
}

impl Scalar for f64 {
    #[inline]
    fn number(number: &Number) -> Self {
        number.float()
    }

    #[inline]
    fn pi() -> Self {
        std::f64::consts::PI
    }

    #[inline]
    fn negate(&self) -> Self {
        -self
    }

    #[inline]
    fn binary(op: Op, &a: &Self, &b: &Self) -> Self {
        match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            Op::Div => a / b,
            // The standard min, max and powf can turn an undefined operand into a number.
            _ if a.is_nan() || b.is_nan() => Self::NAN,
            Op::Pow => a.powf(b),
            Op::Min => a.min(b),
            Op::Max => a.max(b),
        }
    }

    #[inline]
    fn powi(&self, exponent: i32) -> Self {
        match exponent {
            2 => self * self,
            _ if self.is_nan() => *self,
            _ => Self::powi(*self, exponent),
        }
    }

    #[inline]
    fn call(func: Func, &a: &Self) -> Self {
        match func {
            Func::Exp => a.exp(),
            Func::Ln => a.ln(),
            Func::Sqrt => a.sqrt(),
            Func::Abs => a.abs(),
            Func::Sin => a.sin(),
            Func::Cos => a.cos(),
            Func::Tanh => a.tanh(),
            Func::Sech => hyperbolic::sech(a),
            Func::Sign if a == 0.0 => 0.0,
            Func::Sign => a.signum(),
        }
    }
}

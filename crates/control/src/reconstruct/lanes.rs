//! Several floats that go through a program together, one for each row of a table.

use corrigenda_expr::{Func, Number, Op, Scalar};

pub(super) const LANES: usize = 4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lanes(pub(super) [f64; LANES]);

impl Lanes {
    pub(super) fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn zip(self, other: Self, op: impl Fn(f64, f64) -> f64) -> Self {
        Self(std::array::from_fn(|lane| op(self.0[lane], other.0[lane])))
    }
}

impl Scalar for Lanes {
    #[inline]
    fn number(number: &Number) -> Self {
        Self::splat(number.float())
    }

    fn pi() -> Self {
        Self::splat(f64::pi())
    }

    #[inline]
    fn negate(&self) -> Self {
        Self(self.0.map(|value| -value))
    }

    // The four common operations are spelled out so that the choice is made once, not in each lane.
    #[inline(always)]
    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        match op {
            Op::Add => a.zip(*b, |a, b| a + b),
            Op::Sub => a.zip(*b, |a, b| a - b),
            Op::Mul => a.zip(*b, |a, b| a * b),
            Op::Div => a.zip(*b, |a, b| a / b),
            _ => a.zip(*b, |a, b| f64::binary(op, &a, &b)),
        }
    }

    #[inline]
    fn powi(&self, exponent: i32) -> Self {
        match exponent {
            2 => self.zip(*self, |a, _| a * a),
            3 => self.zip(*self, |a, _| a * a * a),
            _ => Self(self.0.map(|value| Scalar::powi(&value, exponent))),
        }
    }

    #[inline]
    fn call(func: Func, a: &Self) -> Self {
        Self(a.0.map(|value| f64::call(func, &value)))
    }
}

//! Floats with an exponent of their own, which neither overflow nor underflow.

use std::cmp::Ordering;
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Func, Number, Op, Scalar, hyperbolic};

/// Sizes within 2^±450 are ordinary: the product of two, and its rounding error, are normal floats.
const ORDINARY: u64 = 450;

/// The exponent stops here, so that a positive number never becomes zero or infinite.
const MOST_EXPONENT: f64 = 1e300;

/// From here on an exponent has no room for a carry from the mantissa.
const COARSE_EXPONENT: f64 = (1_u64 << 52) as f64;

/// `ln 2 - LN_2`
pub(crate) const LN_2_REST: f64 = 2.319_046_813_846_299_6e-17;

/// A number with the digits of an `f64` and practically no limit on its size.
///
/// Between 1e-135 and 1e135 it computes as `f64` does. A zero is exact, never the trace of an
/// underflow. Division by zero and `ln 0` are undefined, not infinite.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wide {
    /// The number itself if that is ordinary, and otherwise of size 1 to 2.
    mantissa: f64,
    /// A whole number; 0 for an ordinary number.
    exponent: f64,
}

/// `x·2^power`, in two factors that each are normal floats.
#[inline]
fn shifted(x: f64, power: f64) -> f64 {
    let power = power.clamp(-2040.0, 2040.0) as i64;
    let factor = |power: i64| f64::from_bits(((1023 + power) as u64) << 52);
    x * factor(power / 2) * factor(power - power / 2)
}

#[inline]
fn biased_exponent(x: f64) -> u64 {
    x.to_bits() >> 52 & 0x7ff
}

impl Wide {
    /// The value of an operation outside its domain.
    pub const UNDEFINED: Self = Self { mantissa: f64::NAN, exponent: 0.0 };

    /// `mantissa·2^exponent`
    #[inline]
    fn new(mantissa: f64, exponent: f64) -> Self {
        let is_ordinary = biased_exponent(mantissa).wrapping_sub(1023 - ORDINARY) < 2 * ORDINARY;
        if is_ordinary && exponent == 0.0 {
            Self { mantissa, exponent: 0.0 }
        } else if mantissa == 0.0 {
            Self::default()
        } else {
            Self::normalised(mantissa, exponent)
        }
    }

    #[inline(never)]
    fn normalised(mantissa: f64, exponent: f64) -> Self {
        if !mantissa.is_finite() {
            return Self::UNDEFINED;
        } else if mantissa.is_subnormal() {
            return Self::normalised(shifted(mantissa, 64.0), exponent - 64.0);
        }
        let own = biased_exponent(mantissa) as f64 - 1023.0;
        if exponent.abs() >= COARSE_EXPONENT && own.abs() < ORDINARY as f64 {
            return Self { mantissa, exponent: exponent.clamp(-MOST_EXPONENT, MOST_EXPONENT) };
        }
        let total = (exponent + own).clamp(-MOST_EXPONENT, MOST_EXPONENT);
        let mantissa = f64::from_bits(mantissa.to_bits() & !(0x7ff << 52) | 1023 << 52);
        if (-(ORDINARY as f64)..ORDINARY as f64).contains(&total) {
            Self { mantissa: shifted(mantissa, total), exponent: 0.0 }
        } else {
            Self { mantissa, exponent: total }
        }
    }

    /// The nearest float, which may be zero or infinite.
    #[inline]
    pub fn to_f64(self) -> f64 {
        if self.exponent == 0.0 { self.mantissa } else { shifted(self.mantissa, self.exponent) }
    }

    /// Whether every operation that led to it was inside its domain.
    #[inline]
    pub fn is_defined(self) -> bool {
        !self.mantissa.is_nan()
    }

    /// Whether it is exactly zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The absolute value.
    #[must_use]
    #[inline]
    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    /// The natural logarithm of the absolute value; minus infinity at zero.
    pub fn ln_size(self) -> f64 {
        self.mantissa.abs().ln() + self.exponent * LN_2
    }

    /// `self·2^power`, exactly, for a whole `power`.
    pub(crate) fn times_two_to(self, power: f64) -> Self {
        Self::new(self.mantissa, self.exponent + power)
    }

    /// What rounding takes from `self * other`, exactly.
    #[inline]
    pub(crate) fn product_error(self, other: Self) -> Self {
        let rounded = self.mantissa * other.mantissa;
        Self::new(self.mantissa.mul_add(other.mantissa, -rounded), self.exponent + other.exponent)
    }

    #[inline(never)]
    fn add_apart(self, other: Self) -> Self {
        if self.is_zero() || !other.is_defined() {
            return other;
        } else if other.is_zero() || !self.is_defined() {
            return self;
        }
        let (large, small) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let gap = small.exponent - large.exponent;
        // Even mantissas at opposite ends of the ordinary range do not meet across this gap.
        if gap < -1000.0 {
            return large;
        }
        Self::new(large.mantissa + shifted(small.mantissa, gap), large.exponent)
    }

    #[inline]
    fn exp(self) -> Self {
        let x = self.to_f64();
        if x.abs() < 700.0 || x.is_nan() {
            return x.exp().into();
        }
        let twos = (x / LN_2).round().clamp(-MOST_EXPONENT, MOST_EXPONENT);
        let is_fine = twos.abs() < COARSE_EXPONENT;
        let rest = if is_fine { twos.mul_add(-LN_2, x) - twos * LN_2_REST } else { 0.0 };
        Self::new(rest.exp(), twos)
    }

    fn sqrt(self) -> Self {
        if self.exponent == 0.0 {
            return self.mantissa.sqrt().into();
        }
        let half = (self.exponent / 2.0).floor();
        Self::new(shifted(self.mantissa, self.exponent - 2.0 * half).sqrt(), half)
    }

    fn pow(self, power: Self) -> Self {
        let (x, p) = (self.to_f64(), power.to_f64());
        let plain = x.powf(p);
        if self.is_zero() || x.is_normal() && (plain.is_normal() || plain.is_nan()) {
            plain.into()
        } else if p == f64::from(p as i32) && (p != 0.0 || power.is_zero()) {
            self.powi(p as i32)
        } else {
            (power * Self::call(Func::Ln, &self)).exp()
        }
    }
}

/// `base^exponent` by repeated squaring.
pub(crate) fn whole_power<T>(base: T, exponent: i32) -> T
where
    T: Copy + From<f64> + Add<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    match exponent {
        // An undefined base stays so.
        0 => base * 0.0.into() + 1.0.into(),
        1 => base,
        -1 => T::from(1.0) / base,
        _ => {
            let half = whole_power(base, exponent / 2);
            let even = half * half;
            if exponent % 2 == 0 { even } else { even * whole_power(base, exponent % 2) }
        }
    }
}

/// An infinite float is undefined.
impl From<f64> for Wide {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl PartialEq for Wide {
    fn eq(&self, other: &Self) -> bool {
        (*self - *other).is_zero()
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).mantissa.partial_cmp(&0.0)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            Self::new(self.mantissa + other.mantissa, self.exponent)
        } else {
            self.add_apart(other)
        }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Scalar for Wide {
    fn number(number: &Number) -> Self {
        if number.float().is_normal() || number.exact().is_zero() {
            number.float().into()
        } else {
            crate::long::nearest(number.exact())
        }
    }

    fn pi() -> Self {
        std::f64::consts::PI.into()
    }

    #[inline]
    fn negate(&self) -> Self {
        -*self
    }

    #[inline(always)]
    fn binary(op: Op, &a: &Self, &b: &Self) -> Self {
        match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            Op::Div => a / b,
            _ if !a.is_defined() || !b.is_defined() => Self::UNDEFINED,
            Op::Pow => a.pow(b),
            Op::Min | Op::Max if (a < b) == (op == Op::Min) => a,
            Op::Min | Op::Max => b,
        }
    }

    #[inline]
    fn powi(&self, exponent: i32) -> Self {
        if exponent == 2 { *self * *self } else { whole_power(*self, exponent) }
    }

    #[inline]
    fn call(func: Func, &a: &Self) -> Self {
        match func {
            Func::Exp => a.exp(),
            Func::Ln if a.mantissa > 0.0 => a.ln_size().into(),
            Func::Ln => Self::UNDEFINED,
            Func::Sqrt => a.sqrt(),
            Func::Abs => a.abs(),
            Func::Sin if a.exponent < 0.0 => a,
            Func::Sin | Func::Cos => f64::call(func, &a.to_f64()).into(),
            Func::Tanh => hyperbolic::tanh(a),
            Func::Sech => hyperbolic::sech(a),
            Func::Sign => f64::call(func, &a.mantissa).into(),
        }
    }
}

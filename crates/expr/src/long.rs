//! Floats of twice the usual digits, as the unevaluated sum of two [`Wide`] numbers.
//!
//! The algorithms are those of double-double arithmetic. Each part has its own exponent, so the
//! second may be far smaller than a rounding of the first: `1 - exp(-1e-500)` is 1e-500.

use std::cmp::Ordering;
use std::f64::consts::{LN_2, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;

use crate::wide::{LN_2_REST, whole_power};
use crate::{Func, Number, Op, Scalar, Wide, hyperbolic};

/// `π - PI`
const PI_REST: f64 = 1.224_646_799_147_353_2e-16;

/// The square of a number below this is beyond its own last digit.
const SLIGHT: f64 = 1e-17;

/// A number with about 32 digits and practically no limit on its size: the second opinion on a
/// computation in `f64`. Operations are rounded, not enclosed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Long {
    high: Wide,
    low: Wide,
}

/// A rational of any size, rounded.
pub(crate) fn nearest(value: &RBig) -> Wide {
    let (above, below) =
        (value.numerator().unsigned_abs().bit_len(), value.denominator().bit_len());
    let power = |bits: usize| RBig::from(UBig::ONE << bits);
    let scaled = value * power(below.saturating_sub(above)) / power(above.saturating_sub(below));
    Wide::from(scaled.to_f64().value()).times_two_to(above as f64 - below as f64)
}

impl Long {
    /// The relative error of one operation, with a margin of a few units.
    pub const EPSILON: f64 = 1e-31;

    /// The nearest [`Wide`] number.
    #[inline]
    pub fn to_wide(self) -> Wide {
        self.high
    }

    /// The nearest float, which may be zero or infinite.
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.high.to_f64()
    }

    /// `a + b` exactly, by Knuth's two-sum.
    fn sum(a: Wide, b: Wide) -> Self {
        let high = a + b;
        let part = high - a;
        Self { high, low: (a - (high - part)) + (b - part) }
    }

    /// `a + b` exactly, where `a` is the larger.
    fn ordered_sum(a: Wide, b: Wide) -> Self {
        let high = a + b;
        Self { high, low: b - (high - a) }
    }

    fn times_two_to(self, power: f64) -> Self {
        Self { high: self.high.times_two_to(power), low: self.low.times_two_to(power) }
    }

    /// The whole number of times that `unit` goes into this, and what is left. `None` where the
    /// count is too large for a float to hold exactly.
    fn reduced(self, unit: Self) -> Option<(f64, Self)> {
        let count = (self.to_f64() / unit.to_f64()).round();
        let rest = || if count == 0.0 { self } else { self - unit * count.into() };
        (count.abs() < 1e15).then(|| (count, rest()))
    }

    /// The rest is below ln 2 / 2, and after 6 halvings below 0.0055, where the 12th term of the
    /// series is beyond the last digit. Squaring is done on `exp - 1`, which keeps small digits.
    fn exp(self) -> Self {
        const HALVINGS: u8 = 6;
        const TERMS: u8 = 11;
        let ln_2 = Self { high: LN_2.into(), low: LN_2_REST.into() };
        let Some((twos, rest)) = self.reduced(ln_2) else {
            return Wide::call(Func::Exp, &self.high).into();
        };
        if rest.to_f64().abs() < SLIGHT {
            return (Self::from(1.0) + rest).times_two_to(twos);
        }
        let small = rest.times_two_to(-f64::from(HALVINGS));
        // The coefficients TERMS!/k! are whole, so one division serves them all.
        let (mut series, mut coefficient) = (Self::default(), 1.0);
        for k in (1..=TERMS).rev() {
            series = (series + coefficient.into()) * small;
            coefficient *= f64::from(k);
        }
        let excess = (0..HALVINGS).fold(series / coefficient.into(), |e, _| e * (e + 2.0.into()));
        (excess + 1.0.into()).times_two_to(twos)
    }

    /// With `y` the rounded logarithm, `x·exp(-y) = 1 + t` for a slight `t`.
    fn ln(self) -> Self {
        let rough = Self::from(Wide::call(Func::Ln, &self.high));
        if rough.to_f64().abs() > 1e14 {
            return rough;
        }
        let excess = self * (-rough).exp() - 1.0.into();
        rough + (excess - (excess * excess).times_two_to(-1.0))
    }

    fn sqrt(self) -> Self {
        let rough = Self::from(Wide::call(Func::Sqrt, &self.high));
        if self.high.is_zero() {
            return rough;
        }
        rough + (self - rough * rough) / rough.times_two_to(1.0)
    }

    /// The sine of this plus some quarter turns. On |x| ≤ π/4 the series needs powers up to 28.
    fn wave(self, quarters: i64) -> Self {
        let Some((count, rest)) = self.reduced(Self::pi().times_two_to(-1.0)) else {
            return Wide::UNDEFINED.into();
        };
        let quarter = (count as i64 + quarters).rem_euclid(4);
        let odd = f64::from(quarter % 2 == 0);
        let square = rest * rest;
        let series = (1..=14).rev().fold(Self::from(1.0), |inner, k: u8| {
            let power = f64::from(2 * k) + odd;
            Self::from(1.0) - square * inner / (power * (power - 1.0)).into()
        });
        let value = if quarter % 2 == 0 { rest * series } else { series };
        if quarter < 2 { value } else { -value }
    }

    fn pow(self, power: Self) -> Self {
        let whole = power.to_f64() as i32;
        if power == f64::from(whole).into() {
            self.powi(whole)
        } else if self.high.is_zero() {
            Wide::binary(Op::Pow, &self.high, &power.high).into()
        } else {
            (power * self.ln()).exp()
        }
    }
}

impl From<Wide> for Long {
    #[inline]
    fn from(high: Wide) -> Self {
        Self { high, low: Wide::default() }
    }
}

impl From<f64> for Long {
    #[inline]
    fn from(value: f64) -> Self {
        Wide::from(value).into()
    }
}

impl From<Long> for Wide {
    #[inline]
    fn from(value: Long) -> Self {
        value.high
    }
}

impl PartialEq for Long {
    fn eq(&self, other: &Self) -> bool {
        (*self - *other).high.is_zero()
    }
}

impl PartialOrd for Long {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).high.partial_cmp(&Wide::default())
    }
}

impl Neg for Long {
    type Output = Self;

    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for Long {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (highs, lows) = (Self::sum(self.high, other.high), Self::sum(self.low, other.low));
        let first = Self::ordered_sum(highs.high, highs.low + lows.high);
        Self::ordered_sum(first.high, first.low + lows.low)
    }
}

impl Sub for Long {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Long {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let cross = self.high * other.low + self.low * other.high;
        Self::ordered_sum(self.high * other.high, self.high.product_error(other.high) + cross)
    }
}

impl Div for Long {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        Self::ordered_sum(first, (self - other * first.into()).high / other.high)
    }
}

impl Scalar for Long {
    fn number(number: &Number) -> Self {
        let high = Wide::number(number);
        let rounded = RBig::try_from(number.float()).ok().filter(|_| number.float().is_normal());
        match rounded {
            Some(rounded) if !number.is_float() => {
                Self { high, low: nearest(&(number.exact() - rounded)) }
            }
            _ => high.into(),
        }
    }

    fn pi() -> Self {
        Self { high: PI.into(), low: PI_REST.into() }
    }

    fn negate(&self) -> Self {
        -*self
    }

    fn binary(op: Op, &a: &Self, &b: &Self) -> Self {
        match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            Op::Mul => a * b,
            Op::Div => a / b,
            _ if !a.high.is_defined() || !b.high.is_defined() => Wide::UNDEFINED.into(),
            Op::Pow => a.pow(b),
            Op::Min | Op::Max if (a < b) == (op == Op::Min) => a,
            Op::Min | Op::Max => b,
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        whole_power(*self, exponent)
    }

    fn call(func: Func, &a: &Self) -> Self {
        match func {
            Func::Exp => a.exp(),
            Func::Ln => a.ln(),
            Func::Sqrt => a.sqrt(),
            Func::Abs if a.high < Wide::default() => -a,
            Func::Abs => a,
            Func::Sin => a.wave(0),
            Func::Cos => a.wave(1),
            Func::Tanh => hyperbolic::tanh(a),
            Func::Sech => hyperbolic::sech(a),
            Func::Sign => Wide::call(func, &a.high).into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Exact, Expr};

    fn formula(text: &str) -> Expr {
        text.parse().unwrap()
    }

    /// The relative error against 192-bit enclosures, which share no code with these types.
    fn error(value: Long, formula: &Expr) -> f64 {
        let truth = formula.value::<Exact>().bounds().unwrap().0;
        let truth = Long::number(&Number::new(truth));
        ((value - truth) / truth).to_f64().abs()
    }

    #[test]
    fn long_numbers_hold_thirty_digits() {
        let mut random = fastrand::Rng::with_seed(1);
        let formulas = ["exp(x)", "exp(-x)", "ln(x + 2)", "sqrt(x)", "2 + sin(x)", "2 + cos(x)"];
        for text in formulas.into_iter().chain(["x^-3", "x^0.3", "(1 + x)/3", "pi*x"]) {
            for _ in 0..20 {
                let x = formula(&format!("{}e{}", random.u32(1..9999), random.i32(-9..-2)));
                let at = formula(text).bind(&[("x".into(), x)]);
                assert!(error(at.value(), &at) < 1e-30, "{at}");
            }
        }
    }

    #[test]
    fn parts_beyond_the_range_of_floats_keep_their_digits() {
        for text in [
            "(exp(800) - 1)/(exp(801) + 1)",
            "exp(-5000)/(exp(-5001) + exp(-4999))",
            "ln(1e-300^7*1e-350)",
            "sqrt(3e-301^3)*1e300*1e150",
            "(1e-200*1e-200)^0.25",
            "max(1e-399, 2e-399)/1e-399",
            "sin(1e-350)/3e-350",
        ] {
            let at = formula(text);
            assert!(error(at.value::<Wide>().into(), &at) < 1e-13, "{text}");
            assert!(error(at.value(), &at) < 1e-13, "{text}");
        }
        assert_eq!(formula("(1 - exp(-1e-350))/1e-350").value::<Long>().to_f64(), 1.0);
        assert_eq!(formula("exp(-exp(99))/(2*exp(-exp(99)))").value::<Wide>().to_f64(), 0.5);
    }

    #[test]
    fn what_is_undefined_stays_so() {
        for text in
            ["1/0", "ln(0)", "sqrt(-1e-400)", "(-2)^0.5", "max(1, 0/0)", "(0/0)^0", "0^-0.5"]
        {
            assert!(!formula(text).value::<Wide>().is_defined(), "{text}");
            assert!(!formula(text).value::<Long>().to_wide().is_defined(), "{text}");
        }
    }
}

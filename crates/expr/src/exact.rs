//! Numbers that stay exact while they can, and are enclosed tightly when they cannot.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};
use dashu_ratio::RBig;

use crate::enclosure::Enclosure;
use crate::{Func, Interval, Number, Op, Scalar};

/// A rational that outgrows this many bits becomes an enclosure.
const MAX_BITS: usize = 4096;

/// A real number in certified arithmetic.
///
/// It is a rational as long as the operations allow and the digits stay few enough,
/// and otherwise lies between two 192-bit floats, which neither overflow nor cancel
/// where `f64` does. It may also be certainly undefined (`1/0`) or unknown (a division
/// by an enclosure that holds zero).
#[derive(Clone, Debug)]
pub struct Exact(Value);

#[derive(Clone, Debug)]
enum Value {
    Rational(RBig),
    Enclosed(Enclosure),
    /// This multiple of π, which is not zero.
    HalfTurns(RBig),
    Undefined,
    Unknown,
}

const UNDEFINED: Exact = Exact(Value::Undefined);
const UNKNOWN: Exact = Exact(Value::Unknown);

impl From<RBig> for Exact {
    fn from(value: RBig) -> Self {
        if value.numerator().bit_len() + value.denominator().bit_len() <= MAX_BITS {
            Self(Value::Rational(value))
        } else {
            Self::enclosed(Enclosure::of(&value))
        }
    }
}

impl Exact {
    /// A value of which it is only known that it lies between these two.
    pub fn between(low: &RBig, high: &RBig) -> Self {
        let ends = Enclosure::of(low).zip(Enclosure::of(high));
        if low == high {
            low.clone().into()
        } else {
            Self::enclosed(ends.map(|(low, high)| low.hull(&high)))
        }
    }

    /// The value, if it is known exactly.
    pub fn rational(&self) -> Option<&RBig> {
        match &self.0 {
            Value::Rational(value) => Some(value),
            _ => None,
        }
    }

    /// Rationals below and above the value, if it certainly exists.
    pub fn bounds(&self) -> Option<(RBig, RBig)> {
        match &self.0 {
            Value::Rational(value) => Some((value.clone(), value.clone())),
            Value::Enclosed(enclosure) => Some(enclosure.bounds()),
            Value::HalfTurns(_) => Some(self.enclosure()?.bounds()),
            Value::Undefined | Value::Unknown => None,
        }
    }

    /// How the value compares with zero, if that is certain.
    pub fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Value::Rational(value) | Value::HalfTurns(value) => Some(value.cmp(&RBig::ZERO)),
            Value::Enclosed(enclosure) => enclosure.sign(),
            Value::Undefined | Value::Unknown => None,
        }
    }

    /// Whether the value certainly exists.
    pub fn is_defined(&self) -> bool {
        matches!(self.0, Value::Rational(_) | Value::Enclosed(_) | Value::HalfTurns(_))
    }

    /// Whether the value certainly does not exist.
    pub fn is_undefined(&self) -> bool {
        matches!(self.0, Value::Undefined)
    }

    /// A float for display; NaN unless the value certainly exists.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Value::Rational(value) => value.to_f64().value(),
            Value::Enclosed(enclosure) => enclosure.to_f64(),
            Value::HalfTurns(_) => Self::enclosed(self.enclosure()).to_f64(),
            Value::Undefined | Value::Unknown => f64::NAN,
        }
    }

    /// Floats below and above the value.
    pub fn to_interval(&self) -> Interval {
        match &self.0 {
            Value::Rational(value) => Interval::number(&Number::new(value.clone())),
            Value::Enclosed(enclosure) => enclosure.to_interval(),
            Value::HalfTurns(_) => Self::enclosed(self.enclosure()).to_interval(),
            Value::Undefined | Value::Unknown => Interval::UNDEFINED,
        }
    }

    fn enclosed(enclosure: Option<Enclosure>) -> Self {
        enclosure.map_or(UNKNOWN, |enclosure| Self(Value::Enclosed(enclosure)))
    }

    fn enclosure(&self) -> Option<Enclosure> {
        match &self.0 {
            Value::Rational(value) => Enclosure::of(value),
            Value::Enclosed(enclosure) => Some(enclosure.clone()),
            Value::HalfTurns(count) if count.is_one() => Enclosure::pi(),
            Value::HalfTurns(count) => Enclosure::of(count)?.mul(&Enclosure::pi()?),
            Value::Undefined | Value::Unknown => None,
        }
    }

    /// `count·π`
    fn half_turns(count: RBig) -> Self {
        match Self::from(count) {
            Self(Value::Rational(count)) if !count.is_zero() => Self(Value::HalfTurns(count)),
            other => Self::binary(Op::Mul, &other, &Self::enclosed(Enclosure::pi())),
        }
    }

    /// `a op b` for a divisor that is not zero, where multiples of π keep it exact.
    fn with_half_turns(op: Op, a: &Self, b: &Self) -> Option<Self> {
        use Value::{HalfTurns, Rational};
        Some(Self::half_turns(match (op, &a.0, &b.0) {
            (Op::Add, HalfTurns(a), HalfTurns(b)) => a + b,
            (Op::Sub, HalfTurns(a), HalfTurns(b)) => a - b,
            (Op::Add | Op::Sub, HalfTurns(a), _) if b.is_zero() => a.clone(),
            (Op::Add, _, HalfTurns(b)) if a.is_zero() => b.clone(),
            (Op::Sub, _, HalfTurns(b)) if a.is_zero() => -b,
            (Op::Mul, HalfTurns(a), Rational(b)) | (Op::Mul, Rational(a), HalfTurns(b)) => a * b,
            (Op::Div, HalfTurns(a), Rational(b)) => a / b,
            (Op::Div, HalfTurns(a), HalfTurns(b)) => return Some((a / b).into()),
            _ => return None,
        }))
    }

    fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    /// A negative base needs an integer exponent, and zero a positive one.
    fn pow(&self, exponent: &Self) -> Self {
        let whole = exponent.rational().filter(|value| value.is_int());
        if let Some(count) = whole.and_then(|value| i32::try_from(value.numerator()).ok()) {
            return self.powi(count);
        }
        match (self.sign(), exponent.sign()) {
            (Some(Ordering::Greater), _) => {
                let logarithm = Self::binary(Op::Mul, exponent, &Self::call(Func::Ln, self));
                Self::call(Func::Exp, &logarithm)
            }
            (Some(Ordering::Equal), Some(Ordering::Greater)) => RBig::ZERO.into(),
            (Some(Ordering::Equal), Some(Ordering::Less)) => UNDEFINED,
            (Some(Ordering::Less), _) if exponent.rational().is_some() && whole.is_none() => {
                UNDEFINED
            }
            _ => UNKNOWN,
        }
    }

    fn power(&self, count: u32) -> Self {
        match count {
            0 if self.is_defined() => RBig::ONE.into(),
            0 | 1 => self.clone(),
            _ => {
                let half = Self::call(Func::Abs, &self.power(count / 2));
                let even = Self::binary(Op::Mul, &half, &half);
                if count.is_multiple_of(2) { even } else { Self::binary(Op::Mul, &even, self) }
            }
        }
    }
}

/// The function's value at a rational inside its domain, where that is rational too.
fn rational_value(func: Func, x: &RBig) -> Option<RBig> {
    let root = |square: UBig| Some(square.sqrt()).filter(|root| root.sqr() == square);
    match func {
        Func::Exp | Func::Cos | Func::Sech => x.is_zero().then_some(RBig::ONE),
        Func::Sin | Func::Tanh => x.is_zero().then_some(RBig::ZERO),
        Func::Ln => x.is_one().then_some(RBig::ZERO),
        Func::Abs => Some(x.clone().max(-x)),
        Func::Sign => Some(x.signum()),
        Func::Sqrt => Some(RBig::from_parts(
            root(x.numerator().unsigned_abs())?.into(),
            root(x.denominator().clone())?,
        )),
    }
}

/// The sine or cosine of `count·π` where it is rational, which by Niven's theorem is only at sixths of π.
fn rational_wave(func: Func, count: &RBig) -> Option<RBig> {
    let lead = match func {
        Func::Sin => 0,
        Func::Cos => 3,
        _ => return None,
    };
    let sixths = Some(count * RBig::from(6)).filter(RBig::is_int)?;
    let halves = match (sixths.numerator() % 12_i32 + lead).rem_euclid(12) {
        0 | 6 => 0,
        1 | 5 => 1,
        3 => 2,
        7 | 11 => -1,
        9 => -2,
        _ => return None,
    };
    Some(RBig::from(halves) / RBig::from(2))
}

impl Scalar for Exact {
    fn number(number: &Number) -> Self {
        number.exact().clone().into()
    }

    fn pi() -> Self {
        Self(Value::HalfTurns(RBig::ONE))
    }

    fn negate(&self) -> Self {
        match &self.0 {
            Value::Rational(value) => Self(Value::Rational(-value)),
            Value::Enclosed(enclosure) => Self(Value::Enclosed(enclosure.neg())),
            Value::HalfTurns(count) => Self(Value::HalfTurns(-count)),
            Value::Undefined | Value::Unknown => self.clone(),
        }
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        if a.is_undefined() || b.is_undefined() || (op == Op::Div && b.is_zero()) {
            return UNDEFINED;
        }
        if !a.is_defined() || !b.is_defined() {
            return UNKNOWN;
        } else if let Some(value) = Self::with_half_turns(op, a, b) {
            return value;
        }
        let apply = |exactly: fn(&RBig, &RBig) -> RBig,
                     outward: fn(&Enclosure, &Enclosure) -> Option<Enclosure>| {
            match (a.rational(), b.rational()) {
                (Some(a), Some(b)) => exactly(a, b).into(),
                _ => Self::enclosed(a.enclosure().and_then(|a| outward(&a, &b.enclosure()?))),
            }
        };
        match op {
            Op::Add => apply(|a, b| a + b, Enclosure::add),
            Op::Sub => apply(|a, b| a - b, |a, b| a.add(&b.neg())),
            Op::Mul if a.is_zero() || b.is_zero() => RBig::ZERO.into(),
            Op::Mul => apply(|a, b| a * b, Enclosure::mul),
            Op::Div => apply(|a, b| a / b, Enclosure::div),
            Op::Pow => a.pow(b),
            // Picking an operand keeps a rational exact beside an irrational.
            Op::Min | Op::Max => match Self::binary(Op::Sub, a, b).sign() {
                Some(order) => if order.is_lt() == (op == Op::Min) { a } else { b }.clone(),
                None if op == Op::Min => apply(|a, b| a.min(b).clone(), |a, b| Some(a.min(b))),
                None => apply(|a, b| a.max(b).clone(), |a, b| Some(a.max(b))),
            },
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        let power = self.power(exponent.unsigned_abs());
        if exponent < 0 { Self::binary(Op::Div, &RBig::ONE.into(), &power) } else { power }
    }

    fn call(func: Func, x: &Self) -> Self {
        let outside = x.sign().is_some_and(|sign| match func {
            Func::Ln => sign.is_le(),
            Func::Sqrt => sign.is_lt(),
            Func::Sign => sign.is_eq(),
            Func::Exp | Func::Abs | Func::Sin | Func::Cos | Func::Tanh | Func::Sech => false,
        });
        if outside || x.is_undefined() {
            return UNDEFINED;
        }
        if let Some(value) = x.rational().and_then(|x| rational_value(func, x)) {
            return value.into();
        } else if let Value::HalfTurns(count) = &x.0
            && let Some(value) = rational_wave(func, count)
        {
            return value.into();
        }
        let Some(x) = x.enclosure() else { return UNKNOWN };
        match func {
            Func::Exp => Self::enclosed(x.exp()),
            Func::Ln => Self::enclosed(x.ln()),
            Func::Sqrt => Self::enclosed(x.sqrt()),
            Func::Abs => Self::enclosed(Some(x.abs())),
            Func::Sin => Self::enclosed(x.sin()),
            Func::Cos => Self::enclosed(x.cos()),
            Func::Tanh => Self::enclosed(x.tanh()),
            Func::Sech => Self::enclosed(x.sech()),
            Func::Sign => x.sign().map_or(UNKNOWN, |sign| RBig::from(sign as i8).into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Expr, Program};

    fn value(formula: &str) -> Exact {
        formula.parse::<Expr>().unwrap().value()
    }

    #[test]
    fn rationals_stay_exact() {
        for zero in
            ["0.1 + 0.2 - 0.3", "sqrt(9/4) - 1.5", "exp(0) - 1", "min(1, exp(1)) - 1", "0^0.5"]
        {
            assert_eq!(value(zero).rational(), Some(&RBig::ZERO), "{zero}");
        }
    }

    /// The digits are mpmath's.
    #[test]
    fn enclosures_hold_fifty_digits() {
        for (formula, digits) in [
            ("exp(1)", "2.71828182845904523536028747135266249775724709369995"),
            ("pi", "3.14159265358979323846264338327950288419716939937510"),
            ("ln(2)", "0.69314718055994530941723212145817656807550013436025"),
            ("sqrt(2)", "1.41421356237309504880168872420969807856967187537694"),
            ("2^0.5", "1.41421356237309504880168872420969807856967187537694"),
            ("sin(1)", "0.84147098480789650665250232163029899962256306079837"),
            ("cos(1)", "0.54030230586813971740093660744297660373231042061792"),
        ] {
            assert_eq!(value(&format!("{formula} - {digits}")).sign(), Some(Ordering::Greater));
            assert_eq!(
                value(&format!("{formula} - {digits} - 1e-50")).sign(),
                Some(Ordering::Less)
            );
        }
    }

    #[test]
    fn overflow_and_cancellation_do_not_hide_a_sign() {
        for positive in
            ["exp(1001) - 2*exp(1000)", "exp(-5000)", "exp(1e-20) - 1 - 1e-20", "1.1^5000"]
        {
            assert_eq!(value(positive).sign(), Some(Ordering::Greater), "{positive}");
        }
    }

    #[test]
    fn tiny_values_are_enclosed_at_once() {
        for (formula, limit) in [
            ("exp(-exp(-100000))", 1.0),
            ("cos(exp(-100000))", 1.0),
            ("sin(exp(-100000))/exp(-100000)", 1.0),
            ("ln(1 + exp(-100000))", 0.0),
            ("exp(-exp(100))", 0.0),
            ("exp(-600000)^3", 0.0),
            ("sin(1e30)*1e-60", 0.0),
        ] {
            let gap = value(&format!("1e-50 - abs({formula} - {limit})"));
            assert_eq!(gap.sign(), Some(Ordering::Greater), "{formula}");
        }
    }

    #[test]
    fn a_hidden_zero_has_no_sign() {
        for zero in [
            "sqrt(2)^2 - 2",
            "exp(ln(3)) - 3",
            "sin(2)^2 + cos(2)^2 - 1",
            "(-sqrt(3))^3 + sqrt(27)",
        ] {
            assert_eq!(value(zero).sign(), None, "{zero}");
        }
    }

    #[test]
    fn undefined_is_told_from_unknown() {
        for formula in ["1/(1 - 1)", "sqrt(1 - exp(1))", "ln(0)", "(-2)^0.5", "max(1, ln(-1))"] {
            assert!(value(formula).is_undefined(), "{formula}");
        }
        for formula in ["1/(sqrt(2)^2 - 2)", "sqrt(sqrt(2)^2 - 2)", "exp(exp(100))"] {
            assert!(!value(formula).is_undefined() && !value(formula).is_defined(), "{formula}");
        }
    }

    /// The two types share no arithmetic: one is built on pxfm, the other on dashu.
    #[test]
    fn waves_are_exact_at_multiples_of_pi_where_they_are_rational() {
        for sixths in -13..=13 {
            for func in ["sin", "cos"] {
                let text = format!("{func}(pi*({sixths})/6)");
                let (exact, float) =
                    (value(&text), text.parse::<crate::Expr>().unwrap().value::<f64>());
                assert!((exact.to_f64() - float).abs() < 1e-14, "{text}");
                assert_eq!(
                    exact.rational().is_some(),
                    !(0.8..0.9).contains(&float.abs()),
                    "{text}"
                );
            }
        }
    }

    #[test]
    fn float_intervals_enclose_the_precise_value() {
        let formulas =
            ["exp(x)", "ln(x)", "sin(x)", "cos(-x)", "sqrt(x)", "x^-3", "x^x", "(1 - x)/3"];
        let program = Program::compile(&formulas.map(|text| text.parse().unwrap()), &["x".into()]);
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let x = rng.f64() * 10f64.powi(rng.i32(-3..3));
            let precise = program.eval(&[Exact::from(RBig::try_from(x).unwrap())]);
            for (interval, precise) in program.eval(&[Interval::point(x)]).iter().zip(precise) {
                let (lo, hi) = precise.bounds().unwrap();
                assert!(RBig::try_from(interval.lo()).unwrap() <= lo, "{x}");
                assert!(hi <= RBig::try_from(interval.hi()).unwrap(), "{x}");
            }
        }
    }
}

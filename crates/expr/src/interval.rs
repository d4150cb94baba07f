//! Intervals of floats, rounded outward, so that the true value is always inside.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Func, Number, Op, Scalar};

/// A closed range of reals that encloses a value, or [`Interval::UNDEFINED`].
///
/// An operation gives `UNDEFINED` as soon as *any* point of its operands is outside
/// its domain, and every later operation passes that on. So a defined result also
/// certifies that the formula is defined on the whole of the input. An infinite end
/// means that no bound is known on that side; the value itself is finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    /// The value may not exist. Both ends are NaN, so every test on them is false.
    pub const UNDEFINED: Self = Self { lo: f64::NAN, hi: f64::NAN };

    /// The reals from `lo` to `hi`; undefined if there are none.
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY {
            Self { lo, hi }
        } else {
            Self::UNDEFINED
        }
    }

    /// Exactly this float.
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// Encloses every real that rounds to this float.
    pub fn around(value: f64) -> Self {
        Self::widened(value, value)
    }

    /// The lower end.
    pub fn lo(self) -> f64 {
        self.lo
    }

    /// The upper end.
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// A float near the middle.
    pub fn mid(self) -> f64 {
        self.lo.midpoint(self.hi)
    }

    /// The distance between the ends, rounded up.
    pub fn width(self) -> f64 {
        sum_up(self.hi, -self.lo)
    }

    /// Whether the value certainly exists.
    pub fn is_defined(self) -> bool {
        !self.lo.is_nan()
    }

    /// Whether `value` lies inside. False if undefined.
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Ends that were each rounded to nearest, moved out by one float.
    fn widened(lo: f64, hi: f64) -> Self {
        Self::new(lo.next_down(), hi.next_up())
    }

    /// Cuts off what rounding added beyond a known range.
    fn within(self, lo: f64, hi: f64) -> Self {
        Self::new(self.lo.clamp(lo, hi), self.hi.clamp(lo, hi))
    }

    fn is(self, value: f64) -> bool {
        self.lo == value && self.hi == value
    }

    /// The range of a product or quotient, which is extreme at a corner. A corner
    /// with a zero on the left is exactly zero, even against an unbounded end.
    fn corners(self, other: Self, op: impl Fn(f64, f64) -> f64) -> Self {
        if !self.is_defined() || !other.is_defined() {
            return Self::UNDEFINED;
        }
        let (mut lo, mut hi) = (f64::INFINITY, f64::NEG_INFINITY);
        for a in [self.lo, self.hi] {
            for b in [other.lo, other.hi] {
                let (down, up) = if a == 0.0 || b == 0.0 {
                    (0.0, 0.0)
                } else {
                    let value = op(a, b);
                    (value.next_down(), value.next_up())
                };
                // inf/inf is NaN and is skipped: the neighbouring corners give 0 and inf.
                lo = lo.min(down);
                hi = hi.max(up);
            }
        }
        Self::new(lo, hi)
    }

    fn abs(self) -> Self {
        if self.contains(0.0) {
            Self::new(0.0, self.hi.max(-self.lo))
        } else if self.hi < 0.0 {
            -self
        } else {
            self
        }
    }

    fn exp(self) -> Self {
        if self.is(0.0) {
            return Self::point(1.0);
        }
        Self::widened(pxfm::f_exp(self.lo), pxfm::f_exp(self.hi)).within(0.0, f64::INFINITY)
    }

    /// It is increasing, and has its argument's sign.
    fn tanh(self) -> Self {
        let (least, most) = (if self.lo < 0.0 { -1.0 } else { 0.0 }, f64::from(self.hi > 0.0));
        Self::widened(pxfm::f_tanh(self.lo), pxfm::f_tanh(self.hi)).within(least, most)
    }

    fn sech(self) -> Self {
        let size = self.abs();
        if size.is(0.0) {
            return Self::point(1.0);
        }
        let cosh = Self::widened(pxfm::f_cosh(size.lo), pxfm::f_cosh(size.hi));
        (Self::point(1.0) / cosh).within(0.0, 1.0)
    }

    fn ln(self) -> Self {
        if self.is(1.0) {
            Self::point(0.0)
        } else if self.lo > 0.0 {
            Self::widened(pxfm::f_log(self.lo), pxfm::f_log(self.hi))
        } else {
            Self::UNDEFINED
        }
    }

    fn sqrt(self) -> Self {
        if self.is(0.0) {
            return self;
        }
        Self::widened(self.lo.sqrt(), self.hi.sqrt()).within(0.0, f64::INFINITY)
    }

    /// Sine or cosine. Their extremes are pi apart, so a range narrower than 3 holds
    /// at most one, and holds it exactly when the slope changes sign.
    fn wave(self, value: fn(f64) -> f64, slope: fn(f64) -> f64) -> Self {
        if !self.is_defined() {
            return self;
        }
        if self.width() >= 3.0 {
            return Self::new(-1.0, 1.0);
        }
        let (first, last) = (value(self.lo), value(self.hi));
        let (entry, exit) = (slope(self.lo), slope(self.hi));
        let lo = if entry < 0.0 && exit > 0.0 { -1.0 } else { first.min(last) };
        let hi = if entry > 0.0 && exit < 0.0 { 1.0 } else { first.max(last) };
        Self::widened(lo, hi).within(-1.0, 1.0)
    }

    /// A negative base needs an exponent that is exactly an integer.
    fn pow(self, exponent: Self) -> Self {
        let whole = exponent.lo as i32;
        if exponent.is(f64::from(whole)) {
            self.powi(whole)
        } else if self.lo == 0.0 && exponent.lo > 0.0 {
            if self.hi == 0.0 {
                return self;
            }
            let top = Self::point(self.hi.min(f64::MAX)).pow(exponent).hi;
            Self::new(0.0, if self.hi.is_finite() { top } else { self.hi })
        } else {
            (exponent * self.ln()).exp()
        }
    }

    /// Repeated squaring of a range that has no negative part.
    fn power_of_magnitude(self, exponent: u32) -> Self {
        if exponent == 1 || self.is(1.0) {
            return self;
        }
        let half = self.power_of_magnitude(exponent / 2);
        let even = half * half;
        if exponent.is_multiple_of(2) { even } else { even * self }.within(0.0, f64::INFINITY)
    }
}

/// `a + b` rounded up. Knuth's two-sum gives the rounding error exactly, so an exact
/// sum stays exact; on overflow the error is NaN and the sum is moved.
fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let b_part = sum - a;
    let error = (a - (sum - b_part)) + (b - b_part);
    if error <= 0.0 { sum } else { sum.next_up() }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(-sum_up(-self.lo, -other.lo), sum_up(self.hi, other.hi))
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.corners(other, f64::mul)
    }
}

impl Div for Interval {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        if other.contains(0.0) { Self::UNDEFINED } else { self.corners(other, f64::div) }
    }
}

impl Scalar for Interval {
    fn number(number: &Number) -> Self {
        if number.is_float() { Self::point(number.float()) } else { Self::around(number.float()) }
    }

    fn pi() -> Self {
        Self::around(std::f64::consts::PI)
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
            _ if !a.is_defined() || !b.is_defined() => Self::UNDEFINED,
            Op::Pow => a.pow(b),
            Op::Min => Self::new(a.lo.min(b.lo), a.hi.min(b.hi)),
            Op::Max => Self::new(a.lo.max(b.lo), a.hi.max(b.hi)),
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        if !self.is_defined() {
            return *self;
        }
        let count = exponent.unsigned_abs();
        let power = if count == 0 {
            Self::point(1.0)
        } else if count.is_multiple_of(2) {
            self.abs().power_of_magnitude(count)
        } else {
            // An odd power is increasing, so each end is raised on its own.
            let raise = |end: f64| {
                let size = Self::new(end.abs().min(f64::MAX), end.abs()).power_of_magnitude(count);
                if end < 0.0 { -size } else { size }
            };
            Self::new(raise(self.lo).lo, raise(self.hi).hi)
        };
        if exponent < 0 { Self::point(1.0) / power } else { power }
    }

    fn call(func: Func, &x: &Self) -> Self {
        match func {
            Func::Exp => x.exp(),
            Func::Ln => x.ln(),
            Func::Sqrt => x.sqrt(),
            Func::Abs => x.abs(),
            Func::Sin => x.wave(pxfm::f_sin, pxfm::f_cos),
            Func::Cos => x.wave(pxfm::f_cos, |angle| -pxfm::f_sin(angle)),
            Func::Tanh => x.tanh(),
            Func::Sech => x.sech(),
            Func::Sign if x.lo > 0.0 => Self::point(1.0),
            Func::Sign if x.hi < 0.0 => Self::point(-1.0),
            Func::Sign => Self::UNDEFINED,
        }
    }
}

#[cfg(test)]
mod tests {
    use maryada::{EnclosureOps, IntervalOps};

    use super::*;

    fn draw(rng: &mut fastrand::Rng) -> Interval {
        let mut end = || match rng.u8(..8) {
            0 => f64::from(rng.i8(-2..3)),
            1 => (rng.f64() - 0.5) * 10f64.powi(rng.i32(-300..300)),
            _ => (rng.f64() - 0.3) * 8.0,
        };
        let (a, b) = (end(), end());
        if rng.bool() { Interval::point(a) } else { Interval::new(a.min(b), a.max(b)) }
    }

    fn oracle(x: Interval) -> maryada::Interval {
        maryada::Interval::new(x.lo, x.hi)
    }

    /// Ours must hold the oracle's tightest range, and little more.
    #[track_caller]
    fn assert_encloses(ours: Interval, theirs: maryada::Interval) {
        let (lo, hi) = theirs.bounds();
        assert!(ours.lo <= lo && hi <= ours.hi, "{ours:?} misses [{lo:e}, {hi:e}]");
        let slack = |end: f64| end.abs() * 1e-14 + 1e-300;
        assert!(ours.lo >= lo - slack(lo) && ours.hi <= hi + slack(hi), "{ours:?} is too wide");
    }

    #[test]
    fn operations_enclose_those_of_an_ieee_1788_library() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let (a, b) = (draw(&mut rng), draw(&mut rng));
            assert_encloses(a + b, oracle(a) + oracle(b));
            assert_encloses(a - b, oracle(a) - oracle(b));
            assert_encloses(a * b, oracle(a) * oracle(b));
            assert_encloses(a.abs(), oracle(a).abs());
            assert_encloses(a.powi(2), oracle(a).sqr());
            assert_eq!((a / b).is_defined(), !b.contains(0.0));
            if !b.contains(0.0) {
                assert_encloses(a / b, oracle(a) / oracle(b));
            }
            assert_eq!(a.sqrt().is_defined(), a.lo >= 0.0);
            if a.lo >= 0.0 {
                assert_encloses(a.sqrt(), oracle(a).sqrt());
            }
        }
    }

    /// The oracle's transcendental ranges are valid but not the tightest, so the ends
    /// are compared within rounding, which for its sine and cosine is that of the angle.
    /// Strict enclosure is tested against `Exact`.
    #[test]
    fn functions_agree_with_an_ieee_1788_library() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let lo = rng.f64() * 40.0 - 20.0;
            let a = Interval::new(lo, lo + rng.f64() * 2.9);
            let size = a.abs() + Interval::point(0.01);
            for (ours, theirs) in [
                (a.exp(), oracle(a).exp()),
                (size.ln(), oracle(size).log()),
                (Interval::call(Func::Sin, &a), oracle(a).sin()),
                (Interval::call(Func::Cos, &a), oracle(a).cos()),
                (a.powi(3), oracle(a).pown(3)),
                (size.pow(Interval::point(1.5)), oracle(size) * oracle(size).sqrt()),
            ] {
                approx::assert_relative_eq!(
                    ours.lo,
                    theirs.inf(),
                    epsilon = 1e-14,
                    max_relative = 1e-14
                );
                approx::assert_relative_eq!(
                    ours.hi,
                    theirs.sup(),
                    epsilon = 1e-14,
                    max_relative = 1e-14
                );
            }
        }
    }

    #[test]
    fn a_possible_domain_error_is_never_lost() {
        let bad = Interval::new(-1.0, 1.0).ln();
        let zero = Interval::point(0.0);
        for op in [Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Pow, Op::Min, Op::Max] {
            assert!(!Interval::binary(op, &bad, &zero).is_defined(), "{op:?}");
            assert!(!Interval::binary(op, &zero, &bad).is_defined(), "{op:?}");
        }
        for func in [Func::Exp, Func::Ln, Func::Sqrt, Func::Abs, Func::Sin, Func::Cos, Func::Sign] {
            assert!(!Interval::call(func, &bad).is_defined(), "{func:?}");
        }
        assert!(!bad.powi(0).is_defined());
        assert!(!Interval::point(-2.0).pow(Interval::point(0.5)).is_defined());
    }

    #[test]
    fn overflow_loses_a_bound_but_not_the_value() {
        let huge = Interval::point(1000.0).exp();
        assert_eq!((huge.lo, huge.hi), (f64::MAX, f64::INFINITY));
        assert!((huge / huge).contains(1.0));
        assert!((huge - huge).contains(0.0));
        assert_eq!(huge * Interval::point(0.0), Interval::point(0.0));
    }
}

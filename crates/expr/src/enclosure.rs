//! Intervals of 192-bit floats, for the values that [`crate::Exact`] cannot keep rational.
//!
//! Every operation returns `None` when it cannot vouch for a result: an operand may
//! be outside the domain, or the result is too large to work with.

use std::cmp::Ordering;

use dashu_float::round::Round;
use dashu_float::round::mode::{Down, Up};
use dashu_float::{Context, FBig, FpResult, Repr};
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::Interval;

const BITS: usize = 192;
const DOWN: Context<Down> = Context::new(BITS);
const UP: Context<Up> = Context::new(BITS);
/// Sizes run from 2^-MAX_EXPONENT to 2^MAX_EXPONENT.
const MAX_EXPONENT: usize = 1 << 20;
/// The largest argument of exp, whose value is then near the largest size.
const MAX_ARGUMENT: f64 = 7e5;
/// The largest angle, which still has half its bits after the point.
const MAX_ANGLE: f64 = 1e29;

type Float = Repr<2>;

#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    lo: Float,
    hi: Float,
}

/// One end of an enclosure. A size below the range moves outward: to zero, or to the least size.
fn end<R: Round>(result: FpResult<FBig<R, 2>>, outward: Ordering) -> Option<Float> {
    let float = unsigned_zero(result.ok()?.value().into_repr());
    let limit = MAX_EXPONENT as isize;
    match float.exponent() {
        exponent if !float.is_finite() || exponent > limit => None,
        exponent if exponent >= -limit => Some(float),
        _ if float.cmp(&Float::zero()) != outward => Some(Float::zero()),
        _ => Some(Float::new((outward as i8).into(), BITS as isize + 1 - limit)),
    }
}

fn unsigned_zero(float: Float) -> Float {
    if float.significand().is_zero() { Float::zero() } else { float }
}

fn rational(float: &Float) -> RBig {
    let shift = float.exponent().unsigned_abs();
    if float.exponent() >= 0 {
        RBig::from(float.significand() << shift)
    } else {
        RBig::from_parts_signed(float.significand().clone(), IBig::ONE << shift)
    }
}

impl Enclosure {
    pub(crate) fn of(value: &RBig) -> Option<Self> {
        let whole = |part: IBig| {
            let (part, one) = (Float::from(part), Float::one());
            Self::new(DOWN.mul(&part, &one), UP.mul(&part, &one))
        };
        whole(value.numerator().clone())?.div(&whole(value.denominator().clone().into())?)
    }

    pub(crate) fn pi() -> Option<Self> {
        Self::new(Ok(DOWN.pi(None)), Ok(UP.pi(None)))
    }

    fn new(lo: FpResult<FBig<Down, 2>>, hi: FpResult<FBig<Up, 2>>) -> Option<Self> {
        Some(Self { lo: end(lo, Ordering::Less)?, hi: end(hi, Ordering::Greater)? })
    }

    pub(crate) fn bounds(&self) -> (RBig, RBig) {
        (rational(&self.lo), rational(&self.hi))
    }

    pub(crate) fn to_f64(&self) -> f64 {
        self.lo.to_f64().value().midpoint(self.hi.to_f64().value())
    }

    pub(crate) fn to_interval(&self) -> Interval {
        Interval::new(self.lo.to_f64().value().next_down(), self.hi.to_f64().value().next_up())
    }

    /// The sign that every point shares.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let sign = self.lo.cmp(&Float::zero());
        (sign == self.hi.cmp(&Float::zero())).then_some(sign)
    }

    pub(crate) fn neg(&self) -> Self {
        let flip = |end: &Float| unsigned_zero(Float::new(-end.significand(), end.exponent()));
        Self { lo: flip(&self.hi), hi: flip(&self.lo) }
    }

    pub(crate) fn add(&self, other: &Self) -> Option<Self> {
        Self::new(DOWN.add(&self.lo, &other.lo), UP.add(&self.hi, &other.hi))
    }

    pub(crate) fn mul(&self, other: &Self) -> Option<Self> {
        self.corners(other, |a, b| Self::new(DOWN.mul(a, b), UP.mul(a, b)))
    }

    pub(crate) fn div(&self, other: &Self) -> Option<Self> {
        other.sign().filter(|sign| sign.is_ne())?;
        self.corners(other, |a, b| Self::new(DOWN.div(a, b), UP.div(a, b)))
    }

    fn corners(&self, other: &Self, op: fn(&Float, &Float) -> Option<Self>) -> Option<Self> {
        let mut hull = op(&self.lo, &other.lo)?;
        for (a, b) in [(&self.lo, &other.hi), (&self.hi, &other.lo), (&self.hi, &other.hi)] {
            let corner = op(a, b)?;
            hull = hull.hull(&corner);
        }
        Some(hull)
    }

    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self { lo: (&self.lo).min(&other.lo).clone(), hi: (&self.hi).max(&other.hi).clone() }
    }

    pub(crate) fn min(&self, other: &Self) -> Self {
        Self { lo: (&self.lo).min(&other.lo).clone(), hi: (&self.hi).min(&other.hi).clone() }
    }

    pub(crate) fn max(&self, other: &Self) -> Self {
        self.neg().min(&other.neg()).neg()
    }

    pub(crate) fn abs(&self) -> Self {
        let larger = self.max(&self.neg());
        Self { lo: larger.lo.max(Float::zero()), hi: larger.hi }
    }

    pub(crate) fn sqrt(&self) -> Option<Self> {
        Self::new(DOWN.sqrt(&self.lo), UP.sqrt(&self.hi))
    }

    pub(crate) fn ln(&self) -> Option<Self> {
        self.sign().filter(|sign| sign.is_gt())?;
        Self::new(DOWN.ln(&self.lo, None), UP.ln(&self.hi, None))
    }

    pub(crate) fn exp(&self) -> Option<Self> {
        let floor = Float::from(IBig::from(-(MAX_ARGUMENT as i64)));
        let at = |x: &Float| match x {
            // exp(x) is within 2|x| of 1.
            _ if is_tiny(x) => Some(Self::nearly_one()),
            _ if *x < floor => Some(Self {
                lo: Float::zero(),
                ..Self::new(DOWN.exp(&floor, None), UP.exp(&floor, None))?
            }),
            _ => None,
        };
        if self.to_interval().hi() > MAX_ARGUMENT {
            return None;
        }
        Some(Self {
            lo: at(&self.lo)
                .map(|value| value.lo)
                .or_else(|| end(DOWN.exp(&self.lo, None), Ordering::Less))?,
            hi: at(&self.hi)
                .map(|value| value.hi)
                .or_else(|| end(UP.exp(&self.hi, None), Ordering::Greater))?,
        })
    }

    pub(crate) fn sin(&self) -> Option<Self> {
        self.wave(|angle| match angle {
            // sin(x)/x is within x² of 1.
            _ if is_tiny(angle) => {
                Self::nearly_one().mul(&Self { lo: angle.clone(), hi: angle.clone() })
            }
            _ => Self::new(DOWN.sin(angle, None), UP.sin(angle, None)),
        })
    }

    pub(crate) fn cos(&self) -> Option<Self> {
        self.wave(|angle| match angle {
            _ if is_tiny(angle) => Some(Self::nearly_one()),
            _ => Self::new(DOWN.cos(angle, None), UP.cos(angle, None)),
        })
    }

    /// It is increasing and odd. With m = exp(-2|x|) - 1, tanh |x| = -m/(2 + m), and nothing cancels.
    pub(crate) fn tanh(&self) -> Option<Self> {
        let at = |x: &Float| {
            let point = Self { lo: x.clone(), hi: x.clone() };
            let size = point.abs();
            let value = if x.significand().is_zero() || is_tiny(x) {
                // tanh(x)/x is within x² of 1.
                Self::nearly_one().mul(&size)?
            } else if size.to_f64() > BITS as f64 {
                Self { hi: Float::one(), ..Self::nearly_one() }
            } else {
                let power = size.add(&size)?.neg();
                let m = Self::new(DOWN.exp_m1(&power.lo, None), UP.exp_m1(&power.hi, None))?;
                m.neg().div(&m.add(&Self::of(&2.into())?)?)?
            };
            Some(if *x < Float::zero() { value.neg() } else { value })
        };
        Some(at(&self.lo)?.hull(&at(&self.hi)?))
    }

    /// With e = exp(-|x|), it is 2e/(1 + e²).
    pub(crate) fn sech(&self) -> Option<Self> {
        let e = self.abs().neg().exp()?;
        e.add(&e)?.div(&e.mul(&e)?.add(&Self::of(&RBig::ONE)?)?)
    }

    /// The slope of sine and cosine is at most 1, so they move by at most the width.
    fn wave(&self, at: fn(&Float) -> Option<Self>) -> Option<Self> {
        if self.abs().to_interval().hi() > MAX_ANGLE {
            return Some(Self { lo: Float::neg_one(), hi: Float::one() });
        }
        at(&self.lo)?.add(&self.add(&self.neg())?)
    }

    /// 1 ± 2^(1 - BITS)
    fn nearly_one() -> Self {
        let near = |side: i8| Float::new((IBig::ONE << (BITS - 1)) + side, 1 - BITS as isize);
        Self { lo: near(-1), hi: near(1) }
    }
}

/// Whether 0 < |x| < 2^-BITS. A correctly rounded function would need as many digits as the
/// exponent of such an argument to tell on which side of a float its value lies.
fn is_tiny(x: &Float) -> bool {
    !x.significand().is_zero() && x.exponent() + x.digits() as isize <= -(BITS as isize)
}

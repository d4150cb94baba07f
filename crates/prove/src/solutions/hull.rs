//! Two arithmetics that enclose a formula where plain intervals give up: on a box in which it is not
//! defined throughout, and as one name goes to infinity.

use corrigenda_expr::{Func, Interval, Number, Op, Scalar};

use crate::goal::States;

fn everything() -> Interval {
    Interval::new(f64::NEG_INFINITY, f64::INFINITY)
}

fn is_bounded(range: Interval) -> bool {
    range.width().is_finite()
}

fn states(range: Interval) -> States {
    match States::of_interval(range) {
        States::DEFINED if range.lo() == 0.0 => States::NOT_NEGATIVE,
        States::DEFINED if range.hi() == 0.0 => States::NOT_NEGATIVE.mirrored(),
        known => known,
    }
}

/// The values that a formula takes where it is defined; `None` if that is nowhere.
#[derive(Clone, Copy)]
pub(super) struct Hull(pub(super) Option<Interval>);

impl Hull {
    fn of(range: Interval) -> Self {
        Self(Some(if range.is_defined() { range } else { everything() }))
    }

    /// The states that the formula may be in where it is defined.
    pub(super) fn states(&self) -> States {
        self.0.map_or(States::UNDEFINED, states)
    }

    fn reciprocal(x: Interval) -> Self {
        let over = |end: f64| Interval::point(1.0) / Interval::point(end.min(f64::MAX));
        let beyond = |end: f64| {
            Interval::new(
                if end.is_finite() { over(end).lo().max(0.0) } else { 0.0 },
                f64::INFINITY,
            )
        };
        match (x.lo() == 0.0, x.hi() == 0.0) {
            (true, true) => Self(None),
            (true, false) => Self::of(beyond(x.hi())),
            (false, true) => Self::of(-beyond(-x.lo())),
            (false, false) => Self::of(Interval::point(1.0) / x),
        }
    }

    fn power(base: Interval, exponent: Interval) -> Self {
        let plain = Interval::binary(Op::Pow, &base, &exponent);
        let may_be_whole = exponent.lo().ceil() <= exponent.hi();
        if plain.is_defined() || base.lo() < 0.0 && may_be_whole {
            Self::of(plain)
        } else if base.hi() == 0.0 {
            Self::of(Interval::new(0.0, f64::from(exponent.contains(0.0))))
        } else {
            let logarithm = Self::call(Func::Ln, &Self::of(base));
            Self::call(Func::Exp, &Self::binary(Op::Mul, &Self::of(exponent), &logarithm))
        }
    }
}

impl Scalar for Hull {
    fn number(number: &Number) -> Self {
        Self::of(Interval::number(number))
    }

    fn pi() -> Self {
        Self::of(Interval::pi())
    }

    fn negate(&self) -> Self {
        Self(self.0.map(|range| -range))
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        let (Some(x), Some(y)) = (a.0, b.0) else { return Self(None) };
        match op {
            Op::Div if y.contains(0.0) => Self::binary(Op::Mul, a, &Self::reciprocal(y)),
            Op::Pow => Self::power(x, y),
            _ => Self::of(Interval::binary(op, &x, &y)),
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        match self.0 {
            Some(x) if exponent < 0 => Self::reciprocal(x.powi(exponent.saturating_neg())),
            Some(x) => Self::of(x.powi(exponent)),
            None => *self,
        }
    }

    fn call(func: Func, x: &Self) -> Self {
        let Some(x) = x.0 else { return *x };
        match func {
            Func::Ln if x.hi() <= 0.0 => Self(None),
            Func::Sqrt if x.hi() < 0.0 => Self(None),
            Func::Ln if x.lo() <= 0.0 => {
                let top = Interval::call(func, &Interval::new(x.hi().min(1.0), x.hi()));
                Self::of(Interval::new(f64::NEG_INFINITY, top.hi()))
            }
            Func::Sqrt => Self::of(Interval::call(func, &Interval::new(x.lo().max(0.0), x.hi()))),
            _ => Self::of(Interval::call(func, &x)),
        }
    }
}

/// At each t from `from` on, the value is c·tᵖ·exp(q·t) for some c, p and q in these ranges.
/// An undefined `factor` says nothing.
#[derive(Clone, Copy)]
pub(super) struct Growth {
    factor: Interval,
    power: Interval,
    rate: Interval,
    from: f64,
}

/// A product that stays exact if it can, since t to a power that is only near 0 has no bound.
fn times(a: Interval, b: Interval) -> Interval {
    let product = a.lo() * b.lo();
    let is_exact = a.width() == 0.0
        && b.width() == 0.0
        && product.is_normal()
        && a.lo().mul_add(b.lo(), -product) == 0.0;
    if is_exact { Interval::point(product) } else { a * b }
}

/// A bound on tᵖ·exp(q·t) for t >= from >= 1. Its logarithm has the slope p/t + q.
fn ceiling(p: f64, q: f64, from: f64) -> f64 {
    let [power, rate, t] = [p, q, from].map(Interval::point);
    if q <= 0.0 && (power + rate * t).hi() <= 0.0 {
        Interval::call(Func::Exp, &(power * Interval::call(Func::Ln, &t) + rate * t)).hi()
    } else {
        f64::INFINITY
    }
}

impl Growth {
    pub(super) fn steady(factor: Interval) -> Self {
        Self { factor, power: Interval::point(0.0), rate: Interval::point(0.0), from: 1.0 }
    }

    /// `sign`·t^`power`, for t from `from` >= 1 on.
    pub(super) fn leading(sign: f64, power: f64, from: f64) -> Self {
        Self { power: Interval::point(power), from, ..Self::steady(Interval::point(sign)) }
    }

    pub(super) fn states(&self) -> States {
        let is_known = self.power.is_defined() && self.rate.is_defined();
        if is_known { states(self.factor) } else { States::ANY }
    }

    fn range(&self) -> Interval {
        if self.power == Interval::point(0.0) && self.rate == Interval::point(0.0) {
            return self.factor;
        }
        let high = ceiling(self.power.hi(), self.rate.hi(), self.from);
        let inverse = ceiling(-self.power.lo(), -self.rate.lo(), self.from);
        let low = if inverse.is_finite() { (1.0 / inverse).next_down().max(0.0) } else { 0.0 };
        self.factor * Interval::new(low, high)
    }

    fn with_range(&self, range: Interval) -> Self {
        Self { from: self.from, ..Self::steady(range) }
    }

    /// The value in units of the other's tᵖ·exp(q·t).
    fn measured_by(&self, other: &Self) -> Interval {
        Self { power: self.power - other.power, rate: self.rate - other.rate, ..*self }.range()
    }

    fn sum(a: Self, b: Self) -> Self {
        let led_by = |lead: Self, other: Self| {
            let share = other.measured_by(&lead);
            (lead.factor != Interval::point(0.0) && is_bounded(share))
                .then(|| Self { factor: lead.factor + share, ..lead })
        };
        let plain = || a.with_range(a.range() + b.range());
        led_by(a, b).or_else(|| led_by(b, a)).unwrap_or_else(plain)
    }

    fn raised(&self, factor: Interval, exponent: Interval) -> Self {
        let [power, rate] = [self.power, self.rate].map(|part| times(part, exponent));
        Self { factor, power, rate, from: self.from }
    }

    /// ln c + p·ln t + q·t, where ln t is at most sqrt(t).
    fn logarithm(&self) -> Self {
        let term = |factor, power| Self { factor, ..Self::leading(1.0, power, self.from) };
        let slow = term(self.power * Interval::new(0.0, 1.0), 0.5);
        let constant = term(Interval::call(Func::Ln, &self.factor), 0.0);
        Self::sum(Self::sum(constant, slow), term(self.rate, 1.0))
    }
}

impl Scalar for Growth {
    fn number(number: &Number) -> Self {
        Self::steady(Interval::number(number))
    }

    fn pi() -> Self {
        Self::steady(Interval::pi())
    }

    fn negate(&self) -> Self {
        Self { factor: -self.factor, ..*self }
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        let from = a.from.max(b.from);
        let (a, b) = (Self { from, ..*a }, Self { from, ..*b });
        match op {
            Op::Add => Self::sum(a, b),
            Op::Sub => Self::sum(a, b.negate()),
            Op::Mul => Self {
                factor: a.factor * b.factor,
                power: a.power + b.power,
                rate: a.rate + b.rate,
                from,
            },
            Op::Div => Self::binary(Op::Mul, &a, &b.powi(-1)),
            Op::Pow if is_bounded(b.range()) => {
                a.raised(Interval::binary(op, &a.factor, &b.range()), b.range())
            }
            Op::Pow => Self::call(Func::Exp, &Self::binary(Op::Mul, &b, &a.logarithm())),
            _ => a.with_range(Interval::binary(op, &a.range(), &b.range())),
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        self.raised(self.factor.powi(exponent), Interval::point(exponent.into()))
    }

    fn call(func: Func, x: &Self) -> Self {
        let plain = Interval::call(func, &x.range());
        match func {
            Func::Sqrt => x.raised(Interval::call(func, &x.factor), Interval::point(0.5)),
            Func::Abs => Self { factor: Interval::call(func, &x.factor), ..*x },
            Func::Ln if !is_bounded(plain) => x.logarithm(),
            Func::Exp if !is_bounded(x.range()) => {
                let rate = x.measured_by(&Self::leading(1.0, 1.0, x.from));
                if rate.is_defined() && !rate.contains(0.0) {
                    Self { rate, ..x.with_range(Interval::point(1.0)) }
                } else {
                    x.with_range(plain)
                }
            }
            _ => x.with_range(plain),
        }
    }
}

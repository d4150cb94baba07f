//! Intervals for the part of a box on which a formula is defined.
//!
//! A control under which the payoff is undefined is not feasible, so a bound on the optimum may
//! pass over such points. A plain interval is lost as soon as the box holds one.

use corrigenda_expr::{Func, Interval, Number, Op, Scalar};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Partial {
    /// Holds every value that the formula takes; undefined if it certainly takes none.
    pub(crate) range: Interval,
    extent: Extent,
}

/// Where in the box the formula is certainly defined, most first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    Whole,
    /// Everywhere but at the jumps of a `sign`.
    BesideKinks,
    Part,
}

impl From<Interval> for Partial {
    fn from(range: Interval) -> Self {
        Self { range, extent: if range.is_defined() { Extent::Whole } else { Extent::Part } }
    }
}

impl Partial {
    /// The range, if the formula is defined on the whole box.
    pub(crate) fn total(self) -> Interval {
        if self.extent == Extent::Whole { self.range } else { Interval::UNDEFINED }
    }

    /// The range of a derivative, if it bounds every secant of a function that is defined on the whole
    /// box. It does so across the kinks of `abs`, `min` and `max` too.
    pub(crate) fn slope(self) -> Interval {
        if self.extent < Extent::Part { self.range } else { Interval::UNDEFINED }
    }

    /// `plain` where intervals alone cope, and otherwise the range of `rest`.
    fn of(operands: [&Self; 2], plain: Interval, rest: impl FnOnce() -> Interval) -> Self {
        if plain.is_defined() || operands.iter().any(|operand| !operand.range.is_defined()) {
            Self { range: plain, extent: operands[0].extent.max(operands[1].extent) }
        } else {
            Self { range: rest(), extent: Extent::Part }
        }
    }
}

fn everything() -> Interval {
    Interval::new(f64::NEG_INFINITY, f64::INFINITY)
}

fn not_negative(x: Interval) -> Interval {
    Interval::new(x.lo().max(0.0), x.hi())
}

/// The reciprocal of a range that holds zero.
fn reciprocal(x: Interval) -> Interval {
    let from = |end: f64| (Interval::point(1.0) / Interval::new(end.min(f64::MAX), end)).lo();
    match (x.lo() < 0.0, x.hi() > 0.0) {
        (true, true) => everything(),
        (false, true) => Interval::new(from(x.hi()), f64::INFINITY),
        (true, false) => -Interval::new(from(-x.lo()), f64::INFINITY),
        (false, false) => Interval::UNDEFINED,
    }
}

/// The logarithm of a range that reaches zero or below.
fn logarithm(x: Interval) -> Interval {
    let top = Interval::new(x.hi().min(f64::MAX), x.hi());
    Interval::new(f64::NEG_INFINITY, Interval::call(Func::Ln, &top).hi())
}

/// A power whose base reaches zero or below.
fn power(base: Interval, exponent: Interval) -> Interval {
    let may_be_whole = exponent.lo().ceil() <= exponent.hi();
    if may_be_whole && (base.lo() < 0.0 || base.hi() == 0.0) {
        return everything();
    }
    let base = not_negative(base);
    let plain = Interval::binary(Op::Pow, &base, &exponent);
    if plain.is_defined() {
        plain
    } else {
        Interval::call(Func::Exp, &(exponent * logarithm(base)))
    }
}

impl Scalar for Partial {
    fn number(number: &Number) -> Self {
        Interval::number(number).into()
    }

    fn pi() -> Self {
        Interval::pi().into()
    }

    fn negate(&self) -> Self {
        Self { range: -self.range, ..*self }
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        Self::of([a, b], Interval::binary(op, &a.range, &b.range), || match op {
            Op::Div if b.range.contains(0.0) => a.range * reciprocal(b.range),
            Op::Pow if a.range.lo() <= 0.0 => power(a.range, b.range),
            _ => everything(),
        })
    }

    fn powi(&self, exponent: i32) -> Self {
        Self::of([self, self], self.range.powi(exponent), || {
            let inverse = self.range.powi(exponent.saturating_neg());
            if inverse.contains(0.0) { reciprocal(inverse) } else { everything() }
        })
    }

    fn call(func: Func, x: &Self) -> Self {
        if func == Func::Sign && x.range.contains(0.0) {
            return Self {
                range: Interval::new(-1.0, 1.0),
                extent: x.extent.max(Extent::BesideKinks),
            };
        }
        Self::of([x, x], Interval::call(func, &x.range), || match func {
            Func::Sqrt => Interval::call(func, &not_negative(x.range)),
            Func::Ln => logarithm(x.range),
            _ => everything(),
        })
    }
}

#[cfg(test)]
mod tests {
    use corrigenda_expr::Program;

    use super::*;

    #[test]
    fn every_value_that_a_formula_takes_is_in_its_range() {
        let formulas = [
            "sqrt(x)",
            "ln(x)",
            "1/x",
            "-2/x^2",
            "x^-3",
            "x^0.3",
            "x^-0.5",
            "x^(1 - 3)",
            "x^x",
            "x*ln(x)",
            "(x - 1)^(x + 1)",
        ];
        let ends = [-2.0, -0.5, 0.0, 0.25, 1.0, 3.0];
        for formula in formulas {
            let program = Program::compile(&[formula.parse().unwrap()], &["x".into()]);
            for (first, last) in (0..ends.len()).flat_map(|last| (0..=last).map(move |i| (i, last)))
            {
                let side = Interval::new(ends[first], ends[last]);
                let range = program.eval(&[Partial::from(side)])[0].range;
                for x in &ends[first..=last] {
                    let value = program.eval(&[Interval::point(*x)])[0];
                    let is_held = range.contains(value.mid());
                    assert!(is_held || !value.is_defined(), "{formula} at {x} in {side:?}");
                }
            }
        }
    }

    #[test]
    fn a_payoff_that_falls_without_end_at_zero_still_has_a_top() {
        let program = Program::compile(&["ln(x) - 1/x".parse().unwrap()], &["x".into()]);
        let over = |lo, hi| program.eval(&[Partial::from(Interval::new(lo, hi))])[0];
        assert!((over(0.0, 1.0).range.hi() + 1.0).abs() < 1e-12);
        assert!(!over(0.0, 1.0).total().is_defined() && !over(-2.0, -1.0).range.is_defined());
    }
}

//! Verdicts at given values, in exact or outward-rounded arithmetic.

use std::collections::VecDeque;

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Number, Program, Scalar};
use corrigenda_prove::Witness;

use super::digits::{Band, Digits, Fit};
use super::hull;
use super::judgement::Judgement;
use crate::{Strength, Verdict};

/// The boxes into which the range of rounded inputs may be split.
const MAX_BOXES: usize = 4096;
/// A box counts as this many if it needs more digits than floats have.
const PRECISE_COST: usize = 16;
/// Floats resolve a range that is this share of its values into 10,000 parts.
const FLOAT_SHARE: f64 = 1e-12;

impl Judgement {
    /// The verdict on a condition at a point, with the words that `summary` has for its truth.
    pub(crate) fn at_point(
        point: &Witness,
        condition: &Condition,
        summary: impl FnOnce(Option<bool>) -> String,
    ) -> Self {
        let truth = point.holds(condition);
        certified(truth, summary(truth))
    }
}

fn certified(truth: Option<bool>, summary: String) -> Judgement {
    match truth {
        Some(true) => Judgement::new(Verdict::Confirmed, Some(Strength::Certified), summary),
        Some(false) => Judgement::new(Verdict::Refuted, Some(Strength::Certified), summary),
        None => Judgement::undecided(summary),
    }
}

/// A formula whose inputs are only known to lie between two ends each.
pub(crate) struct Rounded {
    pub(crate) formula: Expr,
    pub(crate) inputs: Vec<(Name, [Number; 2])>,
}

/// How a formula's value fits printed digits.
pub(crate) struct Match {
    fit: Fit,
    is_by_rounding: bool,
}

impl Match {
    /// The best fit of `formula` at `point`, or of `rounded` anywhere between its ends.
    pub(crate) fn of(digits: &Digits, formula: &Expr, point: &Witness, rounded: &Rounded) -> Self {
        let bands = digits.bands();
        let best = |reaches: &dyn Fn(&Band) -> Option<bool>| {
            let fit = |band: &Band| {
                reaches(band)
                    .map_or(Fit::Unclear, |is_in| if is_in { band.fit } else { Fit::Misses })
            };
            bands.iter().map(fit).min().unwrap_or(Fit::Unclear)
        };
        let exactly = best(&|band| point.holds(&band.test(formula)));
        if exactly < Fit::Unclear || rounded.inputs.is_empty() {
            return Self { fit: exactly, is_by_rounding: false };
        }
        Self { fit: exactly.min(best(&|band| rounded.reaches(band))), is_by_rounding: true }
    }

    pub(crate) fn fit(&self) -> Fit {
        self.fit
    }

    /// Whether the inputs' rounding was taken into account.
    pub(crate) fn is_by_rounding(&self) -> bool {
        self.is_by_rounding
    }

    pub(crate) fn judgement(&self, summary: String) -> Judgement {
        certified(self.fit.holds(), summary)
    }
}

impl Rounded {
    /// Whether some inputs give a value in the band; `None` if that is not settled.
    ///
    /// Boxes whose values all miss are dropped, and the others halved, until none is left
    /// or one is found on which the formula is continuous and reaches the band.
    fn reaches(&self, band: &Band) -> Option<bool> {
        let (names, whole): (Vec<Name>, Vec<[Number; 2]>) = self.inputs.iter().cloned().unzip();
        let program = Program::compile(std::slice::from_ref(&self.formula), &names);
        let is_narrow = |[low, high]: &[Number; 2]| {
            high.float() - low.float() < FLOAT_SHARE * high.float().abs()
        };
        let is_precise = whole.iter().chain([&band.ends]).any(is_narrow);
        let range = |inputs: &[[Number; 2]]| {
            if is_precise {
                let inputs: Vec<_> = inputs
                    .iter()
                    .map(|[low, high]| Exact::between(low.exact(), high.exact()))
                    .collect();
                return program.eval(&inputs)[0].bounds();
            }
            let value = program.eval(&inputs.iter().map(enclose).collect::<Vec<_>>())[0];
            value.lo().try_into().ok().zip(value.hi().try_into().ok())
        };
        let [least, most] = band.ends.each_ref().map(Number::exact);
        let mut pending = VecDeque::from([(whole, 0)]);
        for _ in 0..if is_precise { MAX_BOXES / PRECISE_COST } else { MAX_BOXES } {
            let Some((inputs, depth)) = pending.pop_front() else { return Some(false) };
            if let Some((low, high)) = range(&inputs) {
                if high < *least || low > *most {
                    continue;
                }
                let sample = |pick: fn(&[Number; 2]) -> Number| {
                    range(&inputs.iter().map(|ends| [pick(ends), pick(ends)]).collect::<Vec<_>>())
                };
                let samples = [
                    |ends: &[Number; 2]| ends[0].clone(),
                    middle,
                    |ends: &[Number; 2]| ends[1].clone(),
                ]
                .map(sample);
                if samples.iter().flatten().any(|(low, _)| low > least)
                    && samples.iter().flatten().any(|(_, high)| high < most)
                {
                    return Some(true);
                }
            } else if self.misses_where_defined(&names, &inputs, band) {
                continue;
            }
            let axis = depth % inputs.len();
            for side in 0..2 {
                let mut half = inputs.clone();
                half[axis][1 - side] = middle(&inputs[axis]);
                pending.push_back((half, depth + 1));
            }
        }
        None
    }

    /// For a box that holds a pole or the edge of a root.
    fn misses_where_defined(&self, names: &[Name], inputs: &[[Number; 2]], band: &Band) -> bool {
        let (ranges, band): (Vec<_>, _) =
            (inputs.iter().map(enclose).collect(), enclose(&band.ends));
        hull::where_defined(&self.formula, names, &ranges).is_some_and(|pieces| {
            pieces.iter().all(|piece| piece.hi() < band.lo() || piece.lo() > band.hi())
        })
    }
}

fn enclose([low, high]: &[Number; 2]) -> Interval {
    Interval::new(Interval::number(low).lo(), Interval::number(high).hi())
}

fn middle([low, high]: &[Number; 2]) -> Number {
    Number::new((low.exact() + high.exact()) / Number::new(2.into()).exact())
}

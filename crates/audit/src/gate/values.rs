//! Verdicts at given values, in exact or outward-rounded arithmetic.

use std::collections::VecDeque;

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Number, Program, Scalar};
use corrigenda_prove::Witness;

use super::digits::{Band, Claimed, Fit};
use super::hull;
use super::judgement::Judgement;
use crate::{Strength, Verdict};

/// The boxes into which the range of rounded inputs may be split.
const MAX_BOXES: usize = 4096;
/// A box counts as this many if it needs more digits than floats have.
const PRECISE_COST: usize = 16;
/// Floats resolve a range that is this share of its values into 10,000 parts.
const FLOAT_SHARE: f64 = 1e-12;
/// Enclosures have 57 digits. A difference below this share of the value has lost at most 12.
const TIE: f64 = 1e-45;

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

/// How a value fits what is printed.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub(super) fit: Fit,
    pub(super) is_by_rounding: bool,
    pub(super) is_tie: bool,
}

/// One number of a printed list or matrix.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) claimed: Claimed,
    /// A coarser reading, which confirms nothing but stands in the way of a refutation.
    pub(crate) lenient: Option<Claimed>,
}

impl Entry {
    /// The fit, from that of one reading.
    pub(crate) fn fit(&self, of: impl Fn(&Claimed) -> Match) -> Match {
        match (of(&self.claimed), &self.lenient) {
            (found, Some(lenient))
                if found.fit == Fit::Misses && of(lenient).fit != Fit::Misses =>
            {
                Match { fit: Fit::Unclear, ..found }
            }
            (found, _) => found,
        }
    }
}

impl Match {
    pub(super) fn plain(fit: Fit) -> Self {
        Self { fit, is_by_rounding: false, is_tie: false }
    }

    /// Better matches come first.
    pub(super) fn rank(&self) -> (Fit, bool) {
        (self.fit, self.is_tie)
    }

    /// The match of two numbers together.
    pub(crate) fn and(self, other: Self) -> Self {
        let fit = self.fit.max(other.fit);
        let is_tie = fit < Fit::Unclear && (self.is_tie || other.is_tie);
        Self { fit, is_by_rounding: self.is_by_rounding || other.is_by_rounding, is_tie }
    }

    /// What is left of a failed match where the inputs' rounding could not be examined.
    pub(crate) fn unsettled(self) -> Self {
        Self { fit: Fit::Unclear, is_by_rounding: true, is_tie: false }
    }

    /// The fit of a value that lies between two formulas at `point`.
    pub(crate) fn between(claimed: &Claimed, [low, high]: [&Expr; 2], point: &Witness) -> Self {
        let tests: Vec<_> = claimed.tests(low).into_iter().zip(claimed.tests(high)).collect();
        let fit = |((lower, band), (upper, _)): &((Expr, Band), (Expr, Band))| {
            let [covers, meets] = band.covers_and_meets([lower, upper]);
            match point.holds(&covers) {
                Some(true) => band.fit,
                Some(false) if low == high || point.holds(&meets) == Some(false) => Fit::Misses,
                _ => Fit::Unclear,
            }
        };
        let fit = tests.iter().map(fit).min().unwrap_or(Fit::Unclear);
        let is_tie = fit == Fit::Unclear && matches!(claimed, Claimed::Exact { .. }) && {
            let size = point.value(&claimed.formula()).to_f64().abs();
            let allowed = TIE * if size > 0.0 { size } else { 1.0 };
            let ((lower, _), (upper, _)) = &tests[0];
            [lower, upper].into_iter().all(|gap| {
                let gap = point.value(gap).to_interval();
                gap.is_defined() && -allowed < gap.lo() && gap.hi() < allowed
            })
        };
        Self { fit: if is_tie { Fit::Rounds } else { fit }, is_by_rounding: false, is_tie }
    }

    /// The best fit of `formula` at `point`, or of `rounded` anywhere between its ends.
    pub(crate) fn of(
        claimed: &Claimed,
        formula: &Expr,
        point: &Witness,
        rounded: &Rounded,
    ) -> Self {
        let exactly = Self::between(claimed, [formula, formula], point);
        if exactly.fit < Fit::Unclear || rounded.inputs.is_empty() {
            return exactly;
        }
        let fit = |(formula, band): (Expr, Band)| {
            let reaches = Rounded { formula, inputs: rounded.inputs.clone() }.reaches(&band);
            reaches.map_or(Fit::Unclear, |is_in| if is_in { band.fit } else { Fit::Misses })
        };
        let fits = claimed.tests(&rounded.formula).into_iter().map(fit);
        Self { fit: fits.fold(exactly.fit, Fit::min), is_by_rounding: true, is_tie: false }
    }

    pub(crate) fn fit(&self) -> Fit {
        self.fit
    }

    /// Whether the inputs' rounding was taken into account.
    pub(crate) fn is_by_rounding(&self) -> bool {
        self.is_by_rounding
    }

    /// Whether an exact value agrees to all computed digits, with no proof of equality.
    pub(crate) fn is_tie(&self) -> bool {
        self.is_tie
    }

    pub(crate) fn judgement(&self, summary: String) -> Judgement {
        if self.is_tie {
            Judgement::observed(summary)
        } else {
            certified(self.fit.holds(), summary)
        }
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

pub(super) fn middle([low, high]: &[Number; 2]) -> Number {
    Number::new((low.exact() + high.exact()) / Number::new(2.into()).exact())
}

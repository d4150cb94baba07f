//! Verdicts at given values, in exact or outward-rounded arithmetic.

use corrigenda_expr::{Condition, Expr};
use corrigenda_prove::Witness;

use super::digits::{Band, Claimed, Fit};
use super::judgement::Judgement;
use crate::{Strength, Verdict};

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

//! Bounds on a number of solutions, with the argument for them.

use std::fmt;

use crate::{ProofStep, Prose};

/// As a lower bound, infinitely many; as an upper one, no bound.
pub(crate) const ENDLESS: usize = usize::MAX;

/// The numbers from `least` to `most`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Range {
    pub(crate) const ANY: Self = Self { least: 0, most: ENDLESS };

    pub(crate) fn exactly(count: usize) -> Self {
        Self { least: count, most: count }
    }

    pub(crate) fn up_to(most: usize) -> Self {
        Self { least: 0, most }
    }

    pub(crate) fn is_exact(self) -> bool {
        self.least == self.most
    }

    pub(crate) fn meet(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), most: self.most.min(other.most) }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.least > self.most
    }

    /// Whether a number within `bounds` is in this range, if the bounds tell.
    pub(crate) fn holds(self, bounds: Self) -> Option<bool> {
        let common = self.meet(bounds);
        (common.is_empty() || common == bounds).then_some(!common.is_empty())
    }

    /// The range before a noun, as in "at most two roots".
    pub(crate) fn of(self, noun: &str) -> String {
        let last = if self.most == ENDLESS { self.least } else { self.most };
        let is_single = self != Self::ANY && last <= 1;
        format!("{self} {noun}{}", if is_single { "" } else { "s" })
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |count: usize| {
            let words = ["zero", "one", "two", "three", "four", "five"];
            words.get(count).map_or_else(|| count.to_string(), |word| (*word).into())
        };
        match (self.least, self.most) {
            (0, 0) => write!(f, "no"),
            (ENDLESS, _) => write!(f, "infinitely many"),
            (0, ENDLESS) => write!(f, "any number of"),
            (least, ENDLESS) => write!(f, "at least {}", word(least)),
            (0, most) => write!(f, "at most {}", word(most)),
            (least, most) if least == most => write!(f, "exactly {}", word(least)),
            (least, most) => write!(f, "from {} to {}", word(least), word(most)),
        }
    }
}

/// Proved bounds.
#[derive(Clone)]
pub(crate) struct Tally {
    pub(crate) range: Range,
    pub(crate) steps: Vec<ProofStep>,
}

impl Tally {
    pub(crate) fn new(range: Range) -> Self {
        Self { range, steps: Vec::new() }
    }

    pub(crate) fn because(range: Range, reason: Prose) -> Self {
        Self::new(range).after(reason)
    }

    /// With a step before the others.
    pub(crate) fn after(mut self, text: Prose) -> Self {
        self.steps.insert(0, ProofStep { depth: 0, text, certificate: Vec::new() });
        self
    }

    /// As a case with this heading.
    pub(crate) fn under(mut self, heading: Prose) -> Self {
        self.steps.iter_mut().for_each(|step| step.depth += 1);
        self.after(heading)
    }

    /// The bounds for the union of two disjoint sets.
    pub(crate) fn plus(self, other: Self) -> Self {
        let range = Range {
            least: self.range.least.saturating_add(other.range.least),
            most: self.range.most.saturating_add(other.range.most),
        };
        Self { range, steps: [self.steps, other.steps].concat() }
    }

    /// The best of two arguments on one set.
    pub(crate) fn meet(self, other: Self) -> Self {
        match self.range.meet(other.range) {
            range if range == self.range => self,
            range if range == other.range => other,
            range => Self { range, steps: [self.steps, other.steps].concat() },
        }
    }

    /// The bounds for a subset.
    pub(crate) fn of_subset(self) -> Self {
        Self { range: Range::up_to(self.range.most), ..self }
    }
}

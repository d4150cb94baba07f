//! A finding whose verdict its holder can read and weaken, but not raise.

use std::fmt;
use std::ops::Deref;

use crate::{Evidence, Finding, Prose, Strength, Verdict};

#[derive(Clone, Debug)]
pub(crate) struct Judgement(Finding);

impl Deref for Judgement {
    type Target = Finding;

    fn deref(&self) -> &Finding {
        &self.0
    }
}

impl From<Judgement> for Finding {
    fn from(judgement: Judgement) -> Self {
        judgement.0
    }
}

impl Judgement {
    /// Private to the gate.
    pub(super) fn new(
        verdict: Verdict,
        strength: Option<Strength>,
        summary: impl Into<String>,
    ) -> Self {
        let summary = summary.into();
        Self(Finding {
            verdict,
            strength,
            summary,
            printed: None,
            computed: None,
            evidence: Vec::new(),
        })
    }

    /// `summary` says why, and what would settle it.
    pub(crate) fn undecided(summary: impl Into<String>) -> Self {
        Self::new(Verdict::Undecided, None, summary)
    }

    /// `summary` says what is missing.
    pub(crate) fn not_checkable(summary: impl Into<String>) -> Self {
        Self::new(Verdict::NotCheckable, None, summary)
    }

    /// Confirmed by floating-point arithmetic or sampling, which accuses nobody and proves nothing.
    pub(crate) fn observed(summary: impl Into<String>) -> Self {
        Self::new(Verdict::Confirmed, Some(Strength::Numerical), summary)
    }

    /// Undecided after all, with the summary and the evidence kept.
    pub(crate) fn withdrawn(self) -> Self {
        Self(Finding { verdict: Verdict::Undecided, strength: None, ..self.0 })
    }

    /// The verdict where it rests on something that the paper does not state: a confirmation is
    /// only a reconstruction then, and nothing else stands.
    pub(crate) fn on_assumption(self) -> Self {
        match self.verdict {
            Verdict::Confirmed | Verdict::Reconstructed => {
                Self(Finding { verdict: Verdict::Reconstructed, ..self.0 })
            }
            _ => self.withdrawn(),
        }
    }

    /// No firmer than `limit`.
    pub(crate) fn at_most(self, limit: Strength) -> Self {
        Self(Finding { strength: self.strength.map(|strength| strength.min(limit)), ..self.0 })
    }

    pub(crate) fn reworded(self, summary: impl Into<String>) -> Self {
        Self(Finding { summary: summary.into(), ..self.0 })
    }

    /// With one more sentence in the summary.
    pub(crate) fn continued(self, sentence: &str) -> Self {
        let summary = format!("{} {sentence}", self.summary);
        self.reworded(summary)
    }

    pub(crate) fn printed(self, printed: impl fmt::Display) -> Self {
        Self(Finding { printed: Some(printed.to_string()), ..self.0 })
    }

    pub(crate) fn computed(self, computed: impl fmt::Display) -> Self {
        Self(Finding { computed: Some(computed.to_string()), ..self.0 })
    }

    pub(crate) fn with(mut self, evidence: impl IntoIterator<Item = Evidence>) -> Self {
        self.0.evidence.extend(evidence);
        self
    }

    pub(crate) fn note(self, text: impl Into<Prose>) -> Self {
        self.with([Evidence::Note { text: text.into() }])
    }

    /// With the printed and computed values of `other`, and its evidence after this one's.
    pub(crate) fn with_evidence_of(self, other: Self) -> Self {
        let Finding { printed, computed, evidence, .. } = other.0;
        Self(Finding { printed, computed, ..self.0 }).with(evidence)
    }
}

//! Verdicts of the kinds that do not hand over their evidence yet.

use super::judgement::Judgement;
use crate::{Strength, Verdict};

impl Judgement {
    pub(crate) fn unchecked(
        verdict: Verdict,
        strength: Strength,
        summary: impl Into<String>,
    ) -> Self {
        Self::new(verdict, Some(strength), summary)
    }
}

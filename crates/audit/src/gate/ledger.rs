//! The verdict on a statement that is decided in several parts.

use corrigenda_expr::Condition;
use corrigenda_prove::{Basis, Implication, Solutions, Witness};

use super::judgement::Judgement;
use super::logic::{Ruling, Standing, built_in, weakest};
use crate::check::Context;
use crate::{Strength, Verdict};

/// The grounds of the parts so far. One part that is left open leaves the whole open.
#[derive(Clone, Default)]
pub(crate) struct Ledger {
    bases: Vec<Basis>,
    is_open: bool,
}

impl Ledger {
    /// Enters a part, and says whether it stands. One that nothing meets does.
    pub(crate) fn enter(&mut self, ruling: &Ruling) -> bool {
        match ruling.standing() {
            Standing::Holds(bases) => self.bases.extend(bases.iter().cloned()),
            Standing::Vacuous(basis) => self.bases.push(basis.clone()),
            _ => return false,
        }
        true
    }

    /// Enters a part if the built-in prover proves it with little work. `None` if it settles nothing.
    pub(crate) fn lemma(&mut self, statement: &Implication, context: &Context<'_>) -> Option<bool> {
        let holds = context.prover.lemma(&format!("{}, a step", context.label), statement)?;
        self.bases.extend(holds.then(built_in));
        Some(holds)
    }

    pub(crate) fn leave_open(&mut self) {
        self.is_open = true;
    }

    pub(crate) fn bases(&self) -> &[Basis] {
        &self.bases
    }

    /// Whether every part so far is proved or certified.
    pub(crate) fn is_certain(&self) -> bool {
        !self.is_open && !matches!(weakest(&self.bases), None | Some(Basis::Sampling { .. }))
    }

    /// As firm as the weakest part. Arithmetic on the only values that an equation allows is a proof,
    /// so the verdict is `certified` only if `is_given`: the claim itself gives every value.
    pub(crate) fn judgement(&self, is_given: bool, summary: impl Into<String>) -> Judgement {
        let strength = match self.is_certain() {
            _ if self.is_open || self.bases.is_empty() => return Judgement::undecided(summary),
            false => Strength::Numerical,
            true if is_given => Strength::Certified,
            true => Strength::Proved,
        };
        Judgement::new(Verdict::Confirmed, Some(strength), summary)
    }
}

impl Judgement {
    /// The verdict where `searches` hold every solution of their equations, and each of those meets its
    /// own of the `excuses`: confirmed if the claim `is_denied`, and else refuted.
    pub(crate) fn of_absence(
        searches: &[Solutions],
        excuses: &[Condition],
        is_denied: bool,
        summary: impl Into<String>,
    ) -> Option<Self> {
        let found: Vec<&Witness> = searches.iter().flat_map(|search| &search.found).collect();
        let is_absent = searches.iter().all(|search| search.is_complete)
            && found.len() == excuses.len()
            && found
                .iter()
                .zip(excuses)
                .all(|(witness, excuse)| witness.holds(excuse) == Some(true));
        let verdict = if is_denied { Verdict::Confirmed } else { Verdict::Refuted };
        is_absent.then(|| Self::new(verdict, Some(Strength::Certified), summary))
    }
}

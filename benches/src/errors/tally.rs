//! Verdicts counted against the truth, and the accuracy that is required of them.

use std::collections::BTreeMap;
use std::fmt;

use corrigenda_audit::{ClaimAudit, Finding, Strength, Verdict};
use serde_json::Value;

use super::case::{self, Case};
use super::document::word;
use super::miss::report_miss;
use super::oracle::Truth;
use crate::Outcome;

/// The least share of false claims that must be refuted or found vacuous.
const CAUGHT: f64 = 0.99;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Answer {
    /// Confirmed by proof or by certified arithmetic.
    Proved,
    /// Confirmed numerically, or reconstructed.
    Accepted,
    /// Refuted or vacuous.
    Rejected,
    /// Undecided or not checkable.
    Undecided,
}

const ANSWERS: [Answer; 4] =
    [Answer::Proved, Answer::Accepted, Answer::Rejected, Answer::Undecided];

impl Answer {
    fn of(finding: &Finding) -> Self {
        match finding.verdict {
            Verdict::Confirmed if finding.strength > Some(Strength::Numerical) => Self::Proved,
            Verdict::Confirmed | Verdict::Reconstructed => Self::Accepted,
            verdict if verdict.is_discrepancy() => Self::Rejected,
            _ => Self::Undecided,
        }
    }
}

#[derive(Default)]
pub(super) struct Tally {
    counts: BTreeMap<(Truth, &'static str, Answer), usize>,
    /// Claims that the oracle found false only at the audit's own counterexample.
    pub(super) false_at_witness: usize,
}

impl Tally {
    /// Counts a claim of `document`, and reports it if it is not judged as its truth demands.
    pub(super) fn count(&mut self, truth: Truth, claim: &ClaimAudit, document: &Value) -> Outcome {
        let ClaimAudit { id, kind, statement, finding, .. } = claim;
        let answer = Answer::of(finding);
        *self.counts.entry((truth, kind, answer)).or_default() += 1;
        let is_miss = match truth {
            Truth::True => matches!(answer, Answer::Rejected | Answer::Undecided),
            Truth::False => answer != Answer::Rejected,
            // The oracle finds no sample exactly when a hypothesis is vacuous.
            Truth::Unknown => finding.verdict != Verdict::Vacuous,
        };
        if !is_miss {
            return Ok(());
        }
        let Finding { verdict, summary, .. } = finding;
        let note = format!("{truth:?}, but {verdict}: {id}\n{statement}\n{summary}");
        let has_it = |case: &Case| case.claims().iter().any(|claim| claim["id"] == **id);
        let case = case::split(document).into_iter().find(has_it).ok_or("a claim is lost")?;
        report_miss(&format!("{}--{id}", word(&document["id"])), &case, &note)
    }

    /// The count over all kinds, or for one.
    fn total(&self, truth: Truth, kind: Option<&str>, answer: Answer) -> usize {
        let wanted =
            |&(t, k, a): &_| (t, a) == (truth, answer) && kind.is_none_or(|kind| kind == k);
        self.counts.iter().filter(|(key, _)| wanted(key)).map(|(_, count)| count).sum()
    }

    fn caught(&self) -> f64 {
        let [proved, accepted, rejected, undecided] =
            ANSWERS.map(|answer| self.total(Truth::False, None, answer) as f64);
        let all = proved + accepted + rejected + undecided;
        if all == 0.0 { 1.0 } else { rejected / all }
    }

    pub(super) fn require(&self) -> Outcome {
        let accused = self.total(Truth::True, None, Answer::Rejected);
        let proved = self.total(Truth::False, None, Answer::Proved);
        if accused == 0 && proved == 0 && self.caught() >= CAUGHT {
            return Ok(());
        }
        let caught = 100.0 * self.caught();
        Err(format!(
            "{accused} true claims rejected, {proved} false ones proved, {caught:.1}% caught"
        )
        .into())
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:<24}    claims    proved  accepted  rejected undecided", "")?;
        for truth in [Truth::True, Truth::False, Truth::Unknown] {
            let mut kinds: Vec<_> =
                self.counts.keys().filter(|key| key.0 == truth).map(|key| Some(key.1)).collect();
            kinds.dedup();
            for kind in [None].into_iter().chain(kinds) {
                let counts = ANSWERS.map(|answer| self.total(truth, kind, answer));
                let label = kind.map_or(format!("{truth:?}"), |kind| format!("  {kind}"));
                write!(f, "{label:<24}{:>10}", counts.iter().sum::<usize>())?;
                writeln!(f, "{}", counts.map(|count| format!("{count:>10}")).concat())?;
            }
        }
        if self.false_at_witness > 0 {
            writeln!(f, "{} were shown false only at the audit's witness", self.false_at_witness)?;
        }
        write!(f, "{:.2}% of the false claims were caught", 100.0 * self.caught())
    }
}

//! How the claims of a paper are counted and grouped.

use std::collections::{HashMap, HashSet};

use corrigenda_audit::{Cause, ClaimAudit, Evidence, Impact, PaperAudit, Verdict};

use crate::wording;

/// The paper's own claims: all but the supplements.
pub(crate) fn own_claims(paper: &PaperAudit) -> impl Iterator<Item = &ClaimAudit> {
    paper.claims.iter().filter(|claim| !claim.supplement)
}

/// The auditor's additions.
pub(crate) fn supplements(paper: &PaperAudit) -> impl Iterator<Item = &ClaimAudit> {
    paper.claims.iter().filter(|claim| claim.supplement)
}

/// How many of `claims` have each verdict, discrepancies first, zeros included.
pub(crate) fn counts<'a>(
    claims: impl IntoIterator<Item = &'a ClaimAudit>,
) -> Vec<(Verdict, usize)> {
    let verdicts: Vec<_> = claims.into_iter().map(|claim| claim.finding.verdict).collect();
    let count = |verdict: &Verdict| verdicts.iter().filter(|other| *other == verdict).count();
    Verdict::ALL.iter().map(|verdict| (*verdict, count(verdict))).collect()
}

/// Like `5 claims: 1 refuted, 4 confirmed`; `None` if there are none.
pub(crate) fn tally<'a>(
    claims: impl IntoIterator<Item = &'a ClaimAudit>,
    noun: &str,
) -> Option<String> {
    let counts = counts(claims);
    let total = counts.iter().map(|(_, count)| count).sum();
    let parts: Vec<_> = (counts.iter().filter(|(_, count)| *count > 0))
        .map(|(verdict, count)| format!("{count} {}", wording::verdict(*verdict)))
        .collect();
    (total > 0).then(|| format!("{}: {}", wording::counted(total, noun), parts.join(", ")))
}

/// One finding: a root cause with the claims that it affects, or one discrepancy with no cause.
pub(crate) struct Group<'a> {
    pub(crate) cause: Option<&'a Cause>,
    /// Never empty; discrepancies first.
    pub(crate) claims: Vec<&'a ClaimAudit>,
}

impl Group<'_> {
    pub(crate) fn impact(&self) -> Option<Impact> {
        self.cause.map(|cause| cause.impact)
    }

    /// For each claim, whether all its evidence was given for claims before it, as happens with
    /// the rows of one table.
    pub(crate) fn repeats(&self) -> Vec<bool> {
        let mut given = HashSet::new();
        let repeats = self.claims.iter().map(|claim| {
            let blocks = &claim.finding.evidence;
            let is_new = |block: &&Evidence| {
                matches!(block, Evidence::Plot { .. })
                    || given.insert(serde_json::to_string(block).ok())
            };
            blocks.iter().filter(is_new).count() == 0 && !blocks.is_empty()
        });
        repeats.collect()
    }

    /// How many of its claims are false as printed.
    pub(crate) fn discrepancies(&self) -> usize {
        self.claims.iter().filter(|claim| claim.finding.verdict.is_discrepancy()).count()
    }
}

/// The paper's own claims, divided between findings and the rest.
pub(crate) struct Outline<'a> {
    /// Gravest impact first, and within one impact in the file's order.
    pub(crate) groups: Vec<Group<'a>>,
    /// The claims of no finding, in the file's order.
    pub(crate) rest: Vec<&'a ClaimAudit>,
}

impl<'a> Outline<'a> {
    /// A cause is the file's opinion, so it becomes a finding only if the checks bear it out:
    /// one of its claims must be false as printed, or hold only when reconstructed. Damage in
    /// the copy accuses nobody, and needs only a claim that is not confirmed.
    pub(crate) fn of(paper: &'a PaperAudit) -> Self {
        let mut by_cause: HashMap<&str, Vec<&ClaimAudit>> = HashMap::new();
        for claim in own_claims(paper) {
            if let Some(cause) = &claim.cause {
                by_cause.entry(cause).or_default().push(claim);
            }
        }
        let mut groups = Vec::new();
        for cause in &paper.causes {
            let bears_out = |claim: &&ClaimAudit| match claim.finding.verdict {
                Verdict::Confirmed => false,
                Verdict::Refuted | Verdict::Vacuous | Verdict::Reconstructed => true,
                _ => cause.impact == Impact::Copy,
            };
            match by_cause.get(cause.id.as_str()) {
                Some(claims) if claims.iter().any(bears_out) => {
                    let mut claims = claims.clone();
                    claims.sort_by_key(|claim| !claim.finding.verdict.is_discrepancy());
                    groups.push(Group { cause: Some(cause), claims });
                }
                _ => drop(by_cause.remove(cause.id.as_str())),
            }
        }
        let is_grouped = |claim: &&ClaimAudit| {
            claim.cause.as_deref().is_some_and(|id| by_cause.contains_key(id))
        };
        let (lone, rest): (Vec<_>, Vec<_>) = (own_claims(paper).filter(|claim| !is_grouped(claim)))
            .partition(|claim| claim.finding.verdict.is_discrepancy());
        groups.extend(lone.into_iter().map(|claim| Group { cause: None, claims: vec![claim] }));
        groups.sort_by_key(|group| IMPACTS.iter().position(|impact| *impact == group.impact()));
        Self { groups, rest }
    }

    /// The findings of each impact that occurs.
    pub(crate) fn by_impact(&self) -> impl Iterator<Item = (Option<Impact>, &[Group<'a>])> {
        let runs = self.groups.chunk_by(|a, b| a.impact() == b.impact());
        runs.map(|groups| (groups[0].impact(), groups))
    }
}

/// Gravest first. A discrepancy of unknown impact may well change a conclusion.
pub(crate) const IMPACTS: [Option<Impact>; 4] =
    [Some(Impact::Conclusion), None, Some(Impact::Notation), Some(Impact::Copy)];

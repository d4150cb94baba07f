//! Paper files with known answers, audited without a solver.

mod control;
mod crossings;
mod events;
mod faults;
mod imports;
mod long_run;
mod proofs;
mod strengths;
mod theorems;
mod wording;

use corrigenda_audit::{PaperAudit, Verdict};

#[track_caller]
fn assert_expectations(audit: &PaperAudit) {
    for claim in &audit.claims {
        assert_eq!(
            Some(claim.finding.verdict),
            claim.expect,
            "{}: {}",
            claim.id,
            claim.finding.summary
        );
        let correction = claim.correction.as_ref().map(|correction| correction.finding.verdict);
        assert!(correction.is_none_or(|verdict| verdict == Verdict::Confirmed), "{}", claim.id);
    }
}

//! The verdict on a claim that can be read in more than one way.

use crate::prose::prose;
use crate::{Assessment, Evidence, Finding, Verdict};

/// A claim is never refuted on a guess: a discrepancy stands only if every reading has one.
pub(crate) fn over_readings(
    as_printed: Finding,
    readings: &[Assessment],
    is_damaged: bool,
) -> Finding {
    let verdict = as_printed.verdict;
    if !verdict.is_discrepancy() && verdict != Verdict::NotCheckable {
        return as_printed;
    }
    let holds = |reading: &&Assessment| {
        matches!(reading.finding.verdict, Verdict::Confirmed | Verdict::Reconstructed)
    };
    let overruled = if let Some(reading) = readings.iter().find(holds) {
        let says = reading.says.clone().unwrap_or_else(|| reading.statement.to_string());
        let summary = format!("It holds only under another reading than that of our copy: {says}");
        Finding {
            verdict: Verdict::Reconstructed,
            strength: reading.finding.strength,
            ..Finding::undecided(summary)
        }
    } else if verdict == Verdict::NotCheckable {
        return as_printed;
    } else if readings.iter().any(|reading| !reading.finding.verdict.is_discrepancy()) {
        Finding::undecided(
            "It fails as printed in our copy, but another reading is not settled. A clean copy would settle it.",
        )
    } else if readings.is_empty() && is_damaged {
        Finding::not_checkable(
            "It fails as printed in our copy, but the copy is damaged here. A clean copy would settle it.",
        )
    } else if readings.is_empty() {
        return as_printed;
    } else {
        let weakest = readings
            .iter()
            .map(|reading| reading.finding.strength)
            .chain([as_printed.strength])
            .min();
        let summary = format!("{} It fails under every listed reading too.", as_printed.summary);
        return Finding { summary, strength: weakest.flatten(), ..as_printed };
    };
    let literal = Evidence::Note { text: prose!["As printed in our copy: ", as_printed.summary] };
    Finding { printed: as_printed.printed, computed: as_printed.computed, ..overruled }
        .with([literal])
        .with(as_printed.evidence)
}

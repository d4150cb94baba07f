//! The verdict on a claim that can be read in more than one way.

use super::judgement::Judgement;
use crate::prose::prose;
use crate::{Assessment, Evidence, Verdict};

/// A claim is never refuted on a guess: a discrepancy stands only if every reading has one.
pub(crate) fn over_readings(
    as_printed: Judgement,
    readings: &[Assessment],
    is_damaged: bool,
) -> Judgement {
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
        Judgement::new(Verdict::Reconstructed, reading.finding.strength, summary)
    } else if verdict == Verdict::NotCheckable {
        return as_printed;
    } else if readings.iter().any(|reading| !reading.finding.verdict.is_discrepancy()) {
        Judgement::undecided(
            "It fails as printed in our copy, but another reading is not settled. A clean copy would settle it.",
        )
    } else if readings.is_empty() && is_damaged {
        Judgement::not_checkable(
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
        let agreed = as_printed.continued("It fails under every listed reading too.");
        return weakest.flatten().into_iter().fold(agreed, Judgement::at_most);
    };
    let literal = Evidence::Note { text: prose!["As printed in our copy: ", &as_printed.summary] };
    overruled.with([literal]).with_evidence_of(as_printed)
}

/// The verdict on a statement that the auditor repaired, or else completed with a value of their
/// own. It is not the printed one, so it confirms nothing as printed and accuses nobody.
pub(crate) fn over_restatement(
    stated: Judgement,
    readings: &[Assessment],
    is_repaired: bool,
) -> Judgement {
    let lead = if is_repaired { "As we restored it" } else { "With our own choice" };
    let holds = |verdict| matches!(verdict, Verdict::Confirmed | Verdict::Reconstructed);
    let summary = format!("{lead}: {}", stated.summary);
    match readings.iter().find(|reading| holds(reading.finding.verdict)) {
        _ if stated.verdict == Verdict::NotCheckable => stated,
        Some(reading) if stated.verdict.is_discrepancy() => {
            let says = reading.says.clone().unwrap_or_else(|| reading.statement.to_string());
            let own = format!("{lead} it fails, and it holds only under another reading: {says}");
            Judgement::new(Verdict::Reconstructed, reading.finding.strength, own)
                .note(summary)
                .with_evidence_of(stated)
        }
        _ if stated.verdict.is_discrepancy() => stated
            .withdrawn()
            .reworded(summary)
            .continued("That is not the statement as printed, so it refutes nothing."),
        _ => stated.on_assumption().reworded(summary),
    }
}

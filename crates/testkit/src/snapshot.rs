//! The text of a paper's snapshot: each claim's verdict and evidence.
//!
//! It has a layout of its own so that restyling the report leaves the snapshots alone.
//! Findings already round their numbers to digits that all processors share.

use corrigenda_audit::{Evidence, Finding, PaperAudit, ProofStep, Prose};

pub(crate) fn render(audit: &PaperAudit) -> String {
    let mut lines = Vec::new();
    for claim in &audit.claims {
        lines.extend(entry(&claim.id, &claim.statement, &claim.finding));
        for other in claim.readings.iter().chain(&claim.correction) {
            lines.extend(entry(&other.id, &other.statement, &other.finding));
        }
        lines.push(String::new());
    }
    lines.join("\n")
}

fn entry(id: &str, statement: &Prose, finding: &Finding) -> Vec<String> {
    let strength = finding.strength.map_or(String::new(), |strength| format!(", {strength}"));
    let mut body = vec![format!("claim: {statement}"), finding.summary.clone()];
    body.extend(finding.printed.iter().map(|printed| format!("printed: {printed}")));
    body.extend(finding.computed.iter().map(|computed| format!("computed: {computed}")));
    body.extend(finding.evidence.iter().flat_map(block));
    let heading = format!("{id}: {}{strength}", finding.verdict);
    [heading].into_iter().chain(body.iter().map(|line| indented(line))).collect()
}

fn block(evidence: &Evidence) -> Vec<String> {
    let titled = |title: &str, lines: Vec<String>| {
        let heading = (!title.is_empty()).then(|| format!("{title}:"));
        heading.into_iter().chain(lines.iter().map(|line| indented(line))).collect()
    };
    match evidence {
        Evidence::Note { text } => vec![text.to_string()],
        Evidence::Facts { title, items } => {
            titled(title, items.iter().map(|(label, value)| format!("{label}: {value}")).collect())
        }
        Evidence::Table { title, header, rows } => {
            let rows = rows.iter().map(|row| Prose::join(row.clone(), " | ").to_string());
            titled(title, [header.join(" | ")].into_iter().chain(rows).collect())
        }
        Evidence::Proof { title, steps } => {
            let line = |step: &ProofStep| {
                let certificate = match step.certificate.len() {
                    0 => String::new(),
                    count => format!(" [certificate of {count} steps]"),
                };
                format!("{}{}{certificate}", "  ".repeat(step.depth), step.text)
            };
            titled(title, steps.iter().map(line).collect())
        }
        other => panic!("snapshots do not yet show this evidence: {other:?}"),
    }
}

fn indented(line: &str) -> String {
    format!("  {line}").trim_end().to_owned()
}

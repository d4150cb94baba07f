//! Phrases that several outputs share.

use corrigenda_audit::{ClaimAudit, Finding, Impact, PaperAudit, ProofStep, Prose, Verdict};

/// The verdict as it stands in a sentence.
pub(crate) fn verdict(verdict: Verdict) -> String {
    verdict.name().replace('_', " ")
}

/// The verdict with its strength, like `refuted, certified`.
pub(crate) fn judgement(finding: &Finding) -> String {
    let verdict = verdict(finding.verdict);
    finding.strength.map_or(verdict.clone(), |strength| format!("{verdict}, {strength}"))
}

/// `1 claim`, `2 claims`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The heading of the findings of one impact, or of those that name no cause.
pub(crate) fn impact_heading(impact: Option<Impact>) -> &'static str {
    match impact {
        Some(Impact::Conclusion) => "Errors that change a conclusion",
        Some(Impact::Notation) => "Slips of notation, and omissions",
        Some(Impact::Copy) => "Damage in our copy",
        _ => "Discrepancies with no stated cause",
    }
}

/// What a reader of the paper would call the claim.
pub(crate) fn place(claim: &ClaimAudit) -> &str {
    claim.place.as_deref().unwrap_or(&claim.id)
}

/// The command that checks one claim again, for a POSIX shell.
pub(crate) fn command(paper: &PaperAudit, claim: &ClaimAudit) -> String {
    // A leading hyphen would be read as an option.
    let directory = if paper.file.starts_with('-') { "./" } else { "" };
    let separator = if claim.id.starts_with('-') { "=" } else { " " };
    let file = shell_word(&format!("{directory}{}", paper.file));
    format!("corrigenda check {file} --claim{separator}{}", shell_word(&claim.id))
}

fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./+,:@".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// The text on one line, with what could steer a terminal or reorder the line spelt out.
pub(crate) fn inert(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.trim().chars() {
        match c {
            '\n' | '\t' | '\u{2028}' | '\u{2029}' => line.push(' '),
            '\0'..='\u{1f}'
            | '\u{7f}'..='\u{9f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
            | '\u{fffe}'
            | '\u{ffff}' => line.extend(c.escape_unicode()),
            _ => line.push(c),
        }
    }
    line
}

/// Where nothing can be folded away, a longer certificate is only counted.
const LONGEST_CERTIFICATE: usize = 8;

/// The numbered lines of a step's certificate, for outputs that cannot fold.
pub(crate) fn certificate(step: &ProofStep) -> Vec<Prose> {
    let numbered =
        |(number, line): (usize, &Prose)| Prose::from(format!("({number}) ")).then(line.clone());
    match step.certificate.len() {
        ..=LONGEST_CERTIFICATE => (1..).zip(&step.certificate).map(numbered).collect(),
        count => vec![
            format!("Its certificate has {count} steps; the page and the JSON output show them.")
                .into(),
        ],
    }
}

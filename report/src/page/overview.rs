//! What the page says of all papers together: its first screen and its last.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use corrigenda_audit::{Evidence, Finding, Impact, PaperAudit, Strength, Verdict};
use serde::Serialize;

use super::paper::{Entry, PaperView};
use crate::outline::{IMPACTS, counts, own_claims, supplements};
use crate::wording::{self, counted};

/// How many findings the first screen names.
const FOREMOST: usize = 6;

#[derive(Serialize)]
pub(super) struct Overview<'a> {
    title: String,
    /// The result in one sentence, and then in a few.
    answer: String,
    detail: String,
    counts: Vec<(Verdict, usize)>,
    claims: usize,
    supplements: usize,
    has_headlines: bool,
    /// The gravest findings.
    foremost: Vec<Entry<'a>>,
    findings: usize,
    /// Every finding, under the heading of its impact.
    index: Vec<(&'static str, Vec<Entry<'a>>)>,
    solvers: BTreeSet<String>,
}

impl<'a> Overview<'a> {
    pub(super) fn new(papers: &[PaperAudit], views: &[PaperView<'a>]) -> Self {
        let entries = IMPACTS.map(|impact| {
            let sections = views.iter().flat_map(|view| &view.impacts);
            let findings = sections.filter(|section| section.impact == impact);
            findings
                .flat_map(|section| &section.findings)
                .map(|finding| finding.entry.clone())
                .collect::<Vec<_>>()
        });
        let ranked = entries.iter().cloned().flat_map(by_gravity);
        let claims: Vec<_> = papers.iter().flat_map(own_claims).collect();
        let findings: Vec<_> = claims.iter().map(|claim| &claim.finding).collect();
        let index = IMPACTS.map(wording::impact_heading).into_iter().zip(entries.clone());
        Self {
            title: match papers {
                [paper] => format!("Audit of “{}”", paper.about.title),
                _ => format!("Audit of {}", counted(papers.len(), "paper")),
            },
            answer: answer(&findings),
            detail: causes(entries.each_ref().map(Vec::len)) + &remainder(&findings),
            counts: counts(claims.iter().copied()),
            claims: claims.len(),
            supplements: papers.iter().flat_map(supplements).count(),
            has_headlines: papers
                .iter()
                .flat_map(|paper| &paper.claims)
                .any(|claim| claim.headline),
            foremost: ranked.take(FOREMOST).collect(),
            findings: entries.iter().map(Vec::len).sum(),
            index: index.filter(|(_, entries)| !entries.is_empty()).collect(),
            solvers: solvers(papers),
        }
    }
}

/// Orders findings of one impact by how many claims they break, but lets each paper name one
/// before any names a second.
fn by_gravity(mut entries: Vec<Entry<'_>>) -> Vec<Entry<'_>> {
    entries.sort_by_key(|entry| Reverse(entry.discrepancies));
    let mut papers = BTreeSet::new();
    let (firsts, others): (Vec<_>, Vec<_>) =
        entries.into_iter().partition(|entry| papers.insert(entry.paper));
    [firsts, others].concat()
}

fn are(count: usize) -> String {
    format!("{count} {}", if count == 1 { "is" } else { "are" })
}

fn listed(parts: &[String]) -> String {
    match parts {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => parts.concat(),
    }
}

fn answer(findings: &[&Finding]) -> String {
    let count = |verdict| findings.iter().filter(|finding| finding.verdict == verdict).count();
    let checked = counted(findings.len(), "claim");
    match (count(Verdict::Refuted), count(Verdict::Vacuous)) {
        _ if findings.is_empty() => "There are no claims to check.".to_owned(),
        (0, 0) => format!("Of {checked}, none was found to be false as printed."),
        (refuted, 0) => format!("Of {checked}, {} false as printed.", are(refuted)),
        (0, vacuous) => format!("Of {checked}, {} about a case that cannot occur.", are(vacuous)),
        (refuted, vacuous) => format!(
            "Of {checked}, {} false as printed and {} about a case that cannot occur.",
            are(refuted),
            are(vacuous)
        ),
    }
}

/// `sizes` counts the findings of each of the `IMPACTS`.
fn causes(sizes: [usize; IMPACTS.len()]) -> String {
    let parts =
        IMPACTS.into_iter().zip(sizes).filter(|(_, size)| *size > 0).map(|(impact, size)| {
            match impact {
                Some(Impact::Conclusion) if size == 1 => {
                    "1 error that changes a conclusion".to_owned()
                }
                Some(Impact::Conclusion) => format!("{size} errors that change a conclusion"),
                Some(Impact::Notation) if size == 1 => "1 slip or omission".to_owned(),
                Some(Impact::Notation) => format!("{size} slips or omissions"),
                Some(Impact::Copy) => format!("{} of damage in our copy", counted(size, "case")),
                _ => format!("{} with no stated cause", counted(size, "claim")),
            }
        });
    let has_causes =
        IMPACTS.into_iter().zip(sizes).any(|(impact, size)| impact.is_some() && size > 0);
    match has_causes {
        true => format!("By root cause, the findings are {}. ", listed(&parts.collect::<Vec<_>>())),
        false => String::new(),
    }
}

fn remainder(findings: &[&Finding]) -> String {
    let confirmed = findings.iter().filter(|finding| finding.verdict == Verdict::Confirmed);
    let strengths: Vec<_> = confirmed.map(|finding| finding.strength).collect();
    let parts = [Strength::Proved, Strength::Certified, Strength::Numerical].map(|strength| {
        let count = strengths.iter().filter(|other| **other == Some(strength)).count();
        (count > 0).then(|| format!("{count} {strength}"))
    });
    let parts: Vec<_> = parts.into_iter().flatten().collect();
    match strengths.len() {
        0 => String::new(),
        1 => format!("1 claim is confirmed: {}.", listed(&parts)),
        count => format!("{count} claims are confirmed: {}.", listed(&parts)),
    }
}

/// The solvers that the findings name, like `Z3 4.8.12`.
fn solvers(papers: &[PaperAudit]) -> BTreeSet<String> {
    let findings = papers.iter().flat_map(|paper| &paper.claims).flat_map(|claim| {
        let others = claim.readings.iter().chain(&claim.correction);
        others.map(|other| &other.finding).chain([&claim.finding])
    });
    let texts = findings.flat_map(|finding| {
        let notes = finding.evidence.iter().filter_map(|block| match block {
            Evidence::Note { text } => Some(text.to_string()),
            _ => None,
        });
        notes.chain([finding.summary.clone()])
    });
    let mut solvers = BTreeSet::new();
    for text in texts {
        for rest in text.split("Z3 ").skip(1) {
            let digits = rest.split(|c: char| !c.is_ascii_digit() && c != '.').next();
            let version = digits.map(|digits| digits.trim_matches('.')).filter(|v| v.contains('.'));
            solvers.extend(version.map(|version| format!("Z3 {version}")));
        }
    }
    solvers
}

//! The findings as terminal text. The styles are ANSI sequences, for the caller to strip.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};
use corrigenda_audit::{Assessment, ClaimAudit, Evidence, Finding, PaperAudit, Prose, Verdict};

use crate::definitions::spelt_out;
use crate::outline::{own_claims, supplements, tally};
use crate::wording::{self, counted, inert, judgement};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const ALARM: Style = AnsiColor::Red.on_default().bold();

/// A longer cell sticks out, so that one long formula does not spread the whole table.
const WIDEST_COLUMN: usize = 60;

/// A compact account: what fails the check, then the other discrepancies, then one line for
/// each open claim. Confirmed claims are only counted.
pub fn text(papers: &[PaperAudit]) -> String {
    let mut screen = Screen::default();
    for paper in papers {
        screen.title(paper);
        let mut listed: Vec<_> = (paper.claims.iter())
            .filter(|claim| {
                claim.finding.verdict != Verdict::Confirmed || claim.failure().is_some()
            })
            .collect();
        listed.sort_by_key(|claim| (claim.failure().is_none(), claim.finding.verdict));
        for claim in listed {
            screen.brief(claim);
        }
        let tallies = [tally(own_claims(paper), "claim"), tally(supplements(paper), "supplement")];
        screen.line(0, tallies[0].as_deref().unwrap_or("no claims"));
        if let Some(supplements) = &tallies[1] {
            screen.line(0, supplements);
        }
        screen.gap();
    }
    let claims =
        papers.iter().flat_map(|paper| paper.claims.iter().map(move |claim| (paper, claim)));
    let failures: Vec<_> = claims.filter(|(_, claim)| claim.failure().is_some()).collect();
    if let Some((paper, claim)) = failures.first() {
        let failed = styled(ALARM, format!("{} failed.", counted(failures.len(), "claim")));
        let command = inert(&wording::command(paper, claim));
        screen.line(0, format!("{failed} For the evidence, run: {command}"));
    }
    screen.finish()
}

/// Every claim in full, with its evidence, its other readings and its correction.
pub fn explain(papers: &[PaperAudit]) -> String {
    let mut screen = Screen::default();
    for paper in papers {
        screen.title(paper);
        for claim in &paper.claims {
            screen.gap();
            screen.full(paper, claim);
        }
        screen.gap();
    }
    screen.finish()
}

/// Blocks of evidence. Plots are left out.
pub fn evidence(blocks: &[Evidence]) -> String {
    let mut screen = Screen::default();
    screen.evidence(0, blocks);
    screen.finish()
}

/// One claim in full, without styles.
pub(crate) fn plain(paper: &PaperAudit, claim: &ClaimAudit) -> String {
    let mut screen = Screen::default();
    screen.full(paper, claim);
    anstream::adapter::strip_str(&screen.finish()).to_string()
}

fn styled(style: Style, text: impl Display) -> String {
    format!("{style}{}{style:#}", inert(&text.to_string()))
}

fn verdict_style(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Refuted | Verdict::Vacuous => ALARM,
        Verdict::Reconstructed => AnsiColor::Cyan.on_default(),
        Verdict::Undecided => AnsiColor::Yellow.on_default(),
        Verdict::Confirmed => AnsiColor::Green.on_default(),
        _ => Style::new(),
    }
}

fn badge(finding: &Finding) -> String {
    styled(verdict_style(finding.verdict), judgement(finding))
}

#[derive(Default)]
struct Screen(String);

impl Screen {
    /// `text` must be inert already.
    fn line(&mut self, depth: usize, text: impl AsRef<str>) {
        self.0.extend(["  ".repeat(depth).as_str(), text.as_ref().trim_end(), "\n"]);
    }

    fn gap(&mut self) {
        self.0.push('\n');
    }

    fn finish(self) -> String {
        let text = self.0.trim_end();
        if text.is_empty() { String::new() } else { format!("{text}\n") }
    }

    fn field(&mut self, depth: usize, label: &str, value: Option<impl Display>) {
        let value = value.map(|value| inert(&value.to_string())).unwrap_or_default();
        if !value.is_empty() {
            self.line(depth, format!("{} {value}", styled(DIM, format!("{label}:"))));
        }
    }

    fn title(&mut self, paper: &PaperAudit) {
        let title = styled(BOLD, &paper.about.title);
        self.line(0, format!("{title} ({})", inert(&paper.file)));
    }

    fn heading(claim: &ClaimAudit) -> String {
        let place = claim.place.as_ref().map(|place| format!(" ({})", inert(place)));
        let id = styled(BOLD, &claim.id);
        format!("{id}{}: {}", place.unwrap_or_default(), badge(&claim.finding))
    }

    fn failure(&mut self, depth: usize, claim: &ClaimAudit) {
        if let Some(failure) = claim.failure() {
            self.line(depth, format!("{} {failure}", styled(ALARM, "FAILED:")));
        }
    }

    fn brief(&mut self, claim: &ClaimAudit) {
        let (heading, summary) = (Self::heading(claim), inert(&claim.finding.summary));
        if !claim.finding.verdict.is_discrepancy() && claim.failure().is_none() {
            return self.line(1, format!("{heading}. {summary}"));
        }
        let is_expected = claim.expect == Some(claim.finding.verdict);
        self.line(1, heading + if is_expected { " (as expected)" } else { "" });
        self.line(2, summary);
        if let Some(correction) = &claim.correction {
            let label = format!("correction ({})", judgement(&correction.finding));
            self.field(2, &label, Some(&correction.statement));
            if correction.finding.verdict != Verdict::Confirmed {
                self.line(3, inert(&correction.finding.summary));
            }
        }
        self.failure(2, claim);
    }

    fn full(&mut self, paper: &PaperAudit, claim: &ClaimAudit) {
        self.line(0, Self::heading(claim) + if claim.supplement { " (supplement)" } else { "" });
        self.failure(1, claim);
        let cause = paper.causes.iter().find(|cause| Some(&cause.id) == claim.cause.as_ref());
        self.field(1, "says", claim.says.as_ref());
        self.field(1, "model", claim.model.as_ref());
        self.field(1, "damaged", claim.damaged.as_ref());
        self.field(1, "repaired", claim.repaired.as_ref());
        self.field(1, "ours", claim.ours.as_ref());
        self.field(1, "cause", cause.map(|cause| &cause.title));
        self.finding(1, &claim.statement, &claim.finding);
        for (reading, number) in claim.readings.iter().zip(1..) {
            self.assessment(&format!("reading {number}"), reading);
        }
        if let Some(correction) = &claim.correction {
            self.assessment("correction", correction);
        }
    }

    fn assessment(&mut self, label: &str, assessment: &Assessment) {
        self.line(1, format!("{}: {}", styled(BOLD, label), badge(&assessment.finding)));
        self.field(2, "says", assessment.says.as_ref());
        self.finding(2, &assessment.statement, &assessment.finding);
    }

    fn finding(&mut self, depth: usize, statement: &Prose, finding: &Finding) {
        self.field(depth, "statement", Some(spelt_out(statement)));
        self.field(depth, "printed", finding.printed.as_ref());
        self.field(depth, "computed", finding.computed.as_ref());
        self.line(depth, inert(&finding.summary));
        self.evidence(depth, &finding.evidence);
    }

    fn evidence(&mut self, depth: usize, blocks: &[Evidence]) {
        let cell = |prose: &Prose| inert(&prose.to_string());
        for block in blocks {
            match block {
                Evidence::Note { text } => self.line(depth, cell(text)),
                Evidence::Facts { title, items } => {
                    let depth = self.caption(depth, title);
                    for (label, value) in items {
                        self.field(depth, label, Some(value));
                    }
                }
                Evidence::Table { title, header, rows } => {
                    let depth = self.caption(depth, title);
                    let header = header.iter().map(|head| inert(head)).collect();
                    let rows = rows.iter().map(|row| row.iter().map(cell).collect());
                    self.columns(depth, &[header].into_iter().chain(rows).collect::<Vec<_>>());
                }
                Evidence::Proof { title, steps } => {
                    let depth = self.caption(depth, title);
                    for step in steps {
                        self.line(depth + step.depth, cell(&step.text));
                        for line in wording::certificate(step) {
                            self.line(depth + step.depth + 1, styled(DIM, line));
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// Returns the depth of what stands under the title.
    fn caption(&mut self, depth: usize, title: &str) -> usize {
        if title.is_empty() {
            return depth;
        }
        self.line(depth, styled(BOLD, title));
        depth + 1
    }

    fn columns(&mut self, depth: usize, rows: &[Vec<String>]) {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().min(WIDEST_COLUMN).max(*width);
            }
        }
        for row in rows {
            let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  "));
            self.line(depth, cells.collect::<String>());
        }
    }
}

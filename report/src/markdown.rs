//! The draft of an erratum, for an author or a referee to edit and send.

use corrigenda_audit::{ClaimAudit, Evidence, PaperAudit, Piece, Prose, Strength, Verdict};

use crate::definitions::spelt_out;
use crate::outline::{Group, Outline, own_claims, tally};
use crate::wording::{self, impact_heading, inert, judgement};

/// An erratum for each paper, as GitHub-flavoured Markdown.
pub fn markdown(papers: &[PaperAudit]) -> String {
    let mut draft = Draft::default();
    for paper in papers {
        draft.paper(paper);
    }
    draft.blocks.join("\n\n") + "\n"
}

#[derive(Default)]
struct Draft {
    blocks: Vec<String>,
}

impl Draft {
    fn block(&mut self, block: impl Into<String>) {
        self.blocks.push(block.into());
    }

    fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let lines: Vec<_> = items.into_iter().map(|item| format!("- {item}")).collect();
        self.blocks.extend((!lines.is_empty()).then(|| lines.join("\n")));
    }

    fn paper(&mut self, paper: &PaperAudit) {
        let about = &paper.about;
        self.block(format!("# Draft erratum: {}", text(&about.title)));
        let authors = (!about.authors.is_empty()).then(|| about.authors.join(", "));
        let doi = about.doi.as_ref().map(|doi| format!("DOI {doi}"));
        self.list([authors, about.published.clone(), doi].iter().flatten().map(|line| text(line)));
        let checked = tally(own_claims(paper), "claim").unwrap_or_else(|| "no claims".to_owned());
        self.block(format!(
            "We checked {checked}. Each statement is given as printed in our copy; \
             compare it with the published version before sending this draft."
        ));
        let outline = Outline::of(paper);
        if outline.groups.is_empty() {
            self.block("No claim was found to be false as printed.");
        }
        let mut number = 0;
        for (impact, groups) in outline.by_impact() {
            self.block(format!("## {}", impact_heading(impact)));
            for group in groups {
                number += 1;
                self.group(paper, number, group);
            }
        }
        self.queries(&outline.rest);
        self.block("## How this was checked");
        self.blocks.extend(about.notes.as_deref().map(text));
        self.block(format!(
            "Corrigenda {} checked the file {} (SHA-256 {}). *Proved* means for all parameters, \
             *certified* means in exact or outward-rounded arithmetic at a point, and *numerical* \
             means in floating point or by sampling, which is not a proof.",
            env!("CARGO_PKG_VERSION"),
            code(&paper.file),
            code(&about.sha256),
        ));
    }

    fn group(&mut self, paper: &PaperAudit, number: usize, group: &Group<'_>) {
        let title = group.cause.map_or(wording::place(group.claims[0]), |cause| &cause.title);
        self.block(format!("### {number}. {}", text(title)));
        self.blocks.extend(group.cause.and_then(|cause| cause.says.as_deref()).map(text));
        for (claim, repeats) in group.claims.iter().zip(group.repeats()) {
            if group.cause.is_some() {
                self.block(format!("#### {}", text(wording::place(claim))));
            }
            self.claim(paper, claim);
            if repeats {
                self.block("The evidence is given above.");
            } else if claim.finding.verdict != Verdict::Confirmed {
                claim.finding.evidence.iter().for_each(|block| self.evidence(block));
            }
            let corrected = claim.correction.iter().map(|correction| &correction.finding);
            for finding in corrected.filter(|finding| finding.strength == Some(Strength::Proved)) {
                self.block(format!("**Why the correction holds.** {}", text(&finding.summary)));
                finding.evidence.iter().for_each(|block| self.evidence(block));
            }
        }
    }

    fn claim(&mut self, paper: &PaperAudit, claim: &ClaimAudit) {
        let finding = &claim.finding;
        self.blocks.extend(claim.says.as_deref().map(text));
        let mut items = Vec::new();
        let mut item = |label: &str, value: Option<String>| {
            items.extend(value.map(|value| format!("**{label}:** {value}")));
        };
        item(
            if claim.repaired.is_some() || claim.ours.is_some() {
                "As we state it"
            } else {
                "As printed"
            },
            (!claim.statement.is_empty()).then(|| prose(&spelt_out(&claim.statement))),
        );
        item("Damage in our copy", claim.damaged.as_deref().map(text));
        item("Restored by us", claim.repaired.as_deref().map(text));
        item("Chosen by us", claim.ours.as_deref().map(text));
        item(&format!("Verdict ({})", judgement(finding)), Some(text(&finding.summary)));
        item("Printed value", finding.printed.as_deref().map(code));
        item("Computed value", finding.computed.as_deref().map(code));
        for reading in &claim.readings {
            let label = format!("Other reading ({})", judgement(&reading.finding));
            item(&label, Some(prose(&spelt_out(&reading.statement))));
        }
        if let Some(correction) = &claim.correction {
            let is_sound = correction.finding.verdict == Verdict::Confirmed;
            let label = if is_sound { "Should read" } else { "Proposed correction, not confirmed" };
            let label = format!("{label} ({})", judgement(&correction.finding));
            item(&label, Some(prose(&spelt_out(&correction.statement))));
            item("In words", correction.says.as_deref().map(text));
        }
        item("To check it again", Some(code(&wording::command(paper, claim))));
        self.list(items);
    }

    fn evidence(&mut self, block: &Evidence) {
        match block {
            Evidence::Note { text } => self.block(prose(text)),
            Evidence::Facts { title, items } => {
                // A list with no paragraph above it would run on from the list before.
                self.block(format!(
                    "*{}*",
                    text(if title.is_empty() { "Evidence" } else { title })
                ));
                let item =
                    |(label, value): &(String, _)| format!("{}: {}", text(label), prose(value));
                self.list(items.iter().map(item));
            }
            Evidence::Table { title, header, rows } => {
                self.blocks.extend((!title.is_empty()).then(|| format!("*{}*", text(title))));
                let row = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
                let mut lines = vec![
                    row(header.iter().map(|head| text(head)).collect()),
                    row(vec!["---".to_owned(); header.len()]),
                ];
                lines.extend(rows.iter().map(|cells| row(cells.iter().map(prose).collect())));
                self.block(lines.join("\n"));
            }
            Evidence::Proof { title, steps } => {
                self.block(format!("*{}*", text(title)));
                let item =
                    |depth: usize, line: &Prose| format!("{}- {}", "  ".repeat(depth), prose(line));
                let lines = steps.iter().flat_map(|step| {
                    let certificate = wording::certificate(step).into_iter();
                    [item(step.depth, &step.text)]
                        .into_iter()
                        .chain(certificate.map(|line| item(step.depth + 1, &line)))
                });
                self.block(lines.collect::<Vec<_>>().join("\n"));
            }
            _ => {}
        }
    }

    /// What is not wrong as far as we know, but only the authors can settle.
    fn queries(&mut self, claims: &[&ClaimAudit]) {
        let open: Vec<_> = (claims.iter())
            .filter(|claim| claim.finding.verdict != Verdict::Confirmed)
            .map(|claim| {
                let (place, finding) = (text(wording::place(claim)), &claim.finding);
                let says = claim.says.as_deref().map(|says| text(says) + " ").unwrap_or_default();
                format!("**{place}** ({}): {says}{}", judgement(finding), text(&finding.summary))
            })
            .collect();
        if !open.is_empty() {
            self.block("## Open points");
            self.block("These claims are not refuted, but we could not confirm them as printed.");
            self.list(open);
        }
    }
}

/// Text that no Markdown reader takes for markup, even at the start of a line.
fn text(text: &str) -> String {
    let line = inert(text);
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let mut escaped = String::with_capacity(line.len());
    for (index, c) in line.char_indices() {
        let rest = &line[index + c.len_utf8()..];
        let is_markup = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '&' | '@' | '^' | '{' => {
                true
            }
            '<' => !rest.starts_with([' ', '=']),
            '>' => index == 0,
            '-' | '+' => index == 0 && !rest.starts_with(char::is_alphanumeric),
            '.' | ')' if digits > 0 && index == digits => rest.is_empty() || rest.starts_with(' '),
            // Addresses would become links.
            ':' => rest.starts_with("//"),
            '.' => line[..index].ends_with("www"),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([c]));
    }
    escaped
}

/// A code span, fenced by more backticks than it holds in a row.
fn code(text: &str) -> String {
    let line = inert(text);
    let longest = line.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{pad}{line}{pad}{fence}")
}

fn prose(prose: &Prose) -> String {
    // Neighbouring texts are escaped as one, since markup can straddle them.
    let are_texts = |a: &Piece, b: &Piece| matches!((a, b), (Piece::Text(_), Piece::Text(_)));
    let runs = prose.pieces().chunk_by(are_texts).map(|run| match run {
        [Piece::Formula(formula)] => code(&formula.to_string()),
        [Piece::Condition(condition)] => code(&condition.to_string()),
        texts => {
            let texts = texts.iter().filter_map(|piece| match piece {
                Piece::Text(text) => Some(text.as_str()),
                _ => None,
            });
            let words: String = texts.collect();
            let space = |is_there: bool| if is_there { " " } else { "" };
            let before = space(words.starts_with(' ') && !words.trim().is_empty());
            format!("{before}{}{}", text(&words), space(words.ends_with(' ')))
        }
    });
    runs.collect::<String>().trim().to_owned()
}

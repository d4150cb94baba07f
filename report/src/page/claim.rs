//! One claim as the page shows it.

use corrigenda_audit::{Assessment, ClaimAudit, Evidence, Finding, PaperAudit, Strength, Verdict};
use serde::Serialize;

use super::anchor::Anchor;
use super::statement::{Contrast, Statement};
use crate::math::{Html, Vocabulary};
use crate::plot::{self, Picture};
use crate::{Error, wording};

/// What an index needs to know of a claim.
#[derive(Clone, Serialize)]
pub(super) struct Mention<'a> {
    anchor: Anchor,
    id: &'a str,
    place: &'a str,
    says: Option<Html>,
    #[serde(flatten)]
    outcome: Outcome<'a>,
}

#[derive(Clone, Serialize)]
struct Outcome<'a> {
    verdict: Verdict,
    strength: Option<Strength>,
    summary: Html,
    printed: Option<&'a str>,
    computed: Option<&'a str>,
}

#[derive(Serialize)]
pub(super) struct ClaimView<'a> {
    #[serde(flatten)]
    mention: Mention<'a>,
    pub(super) is_open: bool,
    /// Whether print can leave out its evidence, having shown it above.
    pub(super) repeats: bool,
    is_supplement: bool,
    damaged: Option<Html>,
    repaired: Option<Html>,
    ours: Option<Html>,
    /// The id and the anchor of its model.
    model: Option<(&'a str, Anchor)>,
    statement: Statement,
    /// The definitions that the statement and its correction both use.
    definitions: Vec<Html>,
    evidence: Exhibits<'a>,
    readings: Vec<Alternative<'a>>,
    correction: Option<Alternative<'a>>,
    command: String,
}

#[derive(Serialize)]
struct Alternative<'a> {
    says: Option<Html>,
    statement: Statement,
    #[serde(flatten)]
    outcome: Outcome<'a>,
    evidence: Exhibits<'a>,
}

#[derive(Default, Serialize)]
struct Exhibits<'a> {
    blocks: Vec<Block<'a>>,
    pictures: Vec<Picture>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Block<'a> {
    Note { text: Html },
    Facts { title: &'a str, items: Vec<(&'a str, Html)> },
    Table { title: &'a str, header: &'a [String], rows: Vec<Vec<Html>> },
    Proof { title: &'a str, steps: Vec<Step> },
}

#[derive(Serialize)]
struct Step {
    depth: usize,
    text: Html,
    certificate: Vec<Html>,
}

impl<'a> Mention<'a> {
    pub(super) fn new(paper: &Anchor, claim: &'a ClaimAudit, words: &Vocabulary) -> Self {
        Self {
            anchor: paper.claim(&claim.id),
            id: &claim.id,
            place: wording::place(claim),
            says: claim.says.as_deref().map(|says| words.text(says)),
            outcome: Outcome::of(&claim.finding, words),
        }
    }
}

impl<'a> Outcome<'a> {
    fn of(finding: &'a Finding, words: &Vocabulary) -> Self {
        Self {
            verdict: finding.verdict,
            strength: finding.strength,
            summary: words.text(&finding.summary),
            printed: finding.printed.as_deref(),
            computed: finding.computed.as_deref(),
        }
    }
}

impl<'a> ClaimView<'a> {
    pub(super) fn new(
        paper: &PaperAudit,
        anchor: &Anchor,
        claim: &'a ClaimAudit,
        words: &Vocabulary,
    ) -> Result<Self, Error> {
        let evidence = Exhibits::of(&claim.finding, words)?;
        let (statement, corrected, definitions) = match &claim.correction {
            Some(correction) => {
                let Contrast { old, new, shared } =
                    Contrast::of(&claim.statement, &correction.statement);
                (old, Some(Alternative::new(correction, new, words)?), shared)
            }
            None => (Statement::of(&claim.statement), None, Vec::new()),
        };
        let reading = |reading: &'a Assessment| {
            Alternative::new(reading, Contrast::of(&claim.statement, &reading.statement).new, words)
        };
        let remark = |text: &Option<String>| text.as_deref().map(|text| words.text(text));
        // A paper with no figures would otherwise show no picture until a claim is opened.
        let illustrates = paper.figures.is_empty() && !evidence.pictures.is_empty();
        Ok(Self {
            mention: Mention::new(anchor, claim, words),
            is_open: claim.headline || illustrates,
            repeats: false,
            is_supplement: claim.supplement,
            damaged: remark(&claim.damaged),
            repaired: remark(&claim.repaired),
            ours: remark(&claim.ours),
            model: claim.model.as_deref().map(|id| (id, anchor.part("model", id))),
            statement,
            definitions,
            evidence,
            readings: claim.readings.iter().map(reading).collect::<Result<_, _>>()?,
            correction: corrected,
            command: wording::command(paper, claim),
        })
    }
}

impl<'a> Alternative<'a> {
    fn new(
        assessment: &'a Assessment,
        statement: Statement,
        words: &Vocabulary,
    ) -> Result<Self, Error> {
        Ok(Self {
            says: assessment.says.as_deref().map(|says| words.text(says)),
            statement,
            outcome: Outcome::of(&assessment.finding, words),
            evidence: Exhibits::of(&assessment.finding, words)?,
        })
    }
}

impl<'a> Exhibits<'a> {
    fn of(finding: &'a Finding, words: &Vocabulary) -> Result<Self, Error> {
        let (mut exhibits, typeset) = (Self::default(), |prose| words.prose(prose));
        for block in &finding.evidence {
            match block {
                Evidence::Note { text } => {
                    exhibits.blocks.push(Block::Note { text: typeset(text) })
                }
                Evidence::Facts { title, items } => {
                    let items = items.iter().map(|(label, value)| (label.as_str(), typeset(value)));
                    exhibits.blocks.push(Block::Facts { title, items: items.collect() });
                }
                Evidence::Table { title, header, rows } => {
                    let rows = rows.iter().map(|row| row.iter().map(typeset).collect()).collect();
                    exhibits.blocks.push(Block::Table { title, header, rows });
                }
                Evidence::Proof { title, steps } => {
                    let steps = steps.iter().map(|step| Step {
                        depth: step.depth,
                        text: typeset(&step.text),
                        certificate: step.certificate.iter().map(typeset).collect(),
                    });
                    exhibits.blocks.push(Block::Proof { title, steps: steps.collect() });
                }
                Evidence::Plot { plot } => exhibits.pictures.push(plot::draw(plot, words)?),
                _ => {}
            }
        }
        Ok(exhibits)
    }
}

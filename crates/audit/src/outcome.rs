//! The result of auditing a paper: what every output is made from.

use std::sync::Arc;

use serde::Serialize;

use crate::plot::Plot;
use crate::{About, Cause, Finding, Model, Problem, Prose, Verdict};

/// The audit of one paper.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PaperAudit {
    /// Which paper it is.
    #[serde(flatten)]
    pub about: About,
    /// The path of its file, as a command that checks it again should give it.
    pub file: String,
    /// Its models.
    #[serde(skip)]
    pub models: Vec<Arc<Model>>,
    /// Its control problems.
    #[serde(skip)]
    pub problems: Vec<Arc<Problem>>,
    /// The root causes that its claims refer to.
    pub causes: Vec<Cause>,
    /// Its claims, in the file's order.
    pub claims: Vec<ClaimAudit>,
    /// Its figures; empty unless plots were asked for.
    #[serde(skip)]
    pub figures: Vec<FigureAudit>,
}

/// The audit of one claim.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ClaimAudit {
    /// The claim's id.
    pub id: String,
    /// Its place in the paper.
    #[serde(rename = "where")]
    pub place: Option<String>,
    /// Its paraphrase.
    pub says: Option<String>,
    /// The key of its kind.
    pub kind: &'static str,
    /// The statement that was checked.
    pub statement: Prose,
    /// The verdict over all readings.
    #[serde(flatten)]
    pub finding: Finding,
    /// The verdict that the file expects.
    pub expect: Option<Verdict>,
    /// The id of its model, if the file names one for it.
    pub model: Option<String>,
    /// The id of its root cause.
    pub cause: Option<String>,
    /// Whether it is a headline result.
    pub headline: bool,
    /// Whether it is the auditor's addition and not the paper's.
    pub supplement: bool,
    /// What is wrong with the transcribed copy here.
    pub damaged: Option<String>,
    /// What was changed or restored to state it.
    pub repaired: Option<String>,
    /// What the auditor chose, where the paper gives no value.
    pub ours: Option<String>,
    /// The other readings.
    pub readings: Vec<Assessment>,
    /// The correction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub correction: Option<Assessment>,
}

/// The audit of a correction or of another reading.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    /// The claim's id, followed by `/correction` or `/reading-1` and so on.
    pub id: String,
    /// Its paraphrase.
    pub says: Option<String>,
    /// The key of its kind.
    pub kind: &'static str,
    /// The statement that was checked.
    pub statement: Prose,
    /// The verdict.
    #[serde(flatten)]
    pub finding: Finding,
}

/// A figure, redrawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FigureAudit {
    /// The figure's id.
    pub id: String,
    /// Its place in the paper.
    pub place: Option<String>,
    /// Its caption in the file.
    pub caption: Option<String>,
    /// What was chosen because the paper does not state it.
    pub assumed: Vec<String>,
    /// The plot, or why there is none.
    pub plot: Result<Plot, String>,
}

impl ClaimAudit {
    /// Why this claim makes `corrigenda check` fail, if it does.
    pub fn failure(&self) -> Option<String> {
        let verdict = self.finding.verdict;
        let correction = self.correction.as_ref().map(|correction| correction.finding.verdict);
        match (self.expect, correction) {
            (Some(expected), _) if expected != verdict => {
                Some(format!("expected {expected}, but it is {verdict}"))
            }
            (None, _) if verdict.is_discrepancy() => Some(format!("it is {verdict}")),
            (None, _) if self.supplement && verdict != Verdict::Confirmed => {
                Some(format!("a supplement must be confirmed, but it is {verdict}"))
            }
            (_, Some(corrected)) if corrected != Verdict::Confirmed => {
                Some(format!("its correction is {corrected}"))
            }
            _ => None,
        }
    }
}

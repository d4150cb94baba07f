//! The proof record: each certificate, or else what the solver said about each obligation, by the obligation's hash.

use std::collections::BTreeMap;

use corrigenda_expr::Number;
use dashu_ratio::RBig;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::implication::{BUILT_IN, NORMAL_FORM};

const FORMAT: u32 = 1;

/// The solver's answer to "do values exist that …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Answer {
    Unsat,
    Sat,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) result: Answer,
    pub(crate) solver: String,
    /// A decimal for each variable; one that ends in `?` is cut short.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) witness: BTreeMap<String, String>,
    /// The lines of a certificate. An entry that has one counts for nothing but that.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) certificate: Vec<String>,
}

impl Entry {
    /// Whether it is only a solver's word.
    pub(crate) fn is_bare(&self) -> bool {
        self.certificate.is_empty() && ![BUILT_IN, NORMAL_FORM].contains(&self.solver.as_str())
    }

    /// A variable of the witness. A cut decimal is read as the simplest fraction that it fits.
    pub(crate) fn value(&self, variable: &str) -> Option<RBig> {
        let text = self.witness.get(variable)?;
        let Some(digits) = text.strip_suffix('?') else {
            return Some(Number::decimal(text)?.exact().clone());
        };
        let value = Number::decimal(digits)?;
        let unit = Number::decimal(&format!("1e-{}", digits.split_once('.')?.1.len()))?;
        Some(RBig::simplest_in(value.exact() - unit.exact(), value.exact() + unit.exact()))
    }
}

pub(crate) fn hash(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The text of a proof record cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// It is not JSON of the right shape.
    #[error("not a proof record: {0}")]
    Malformed(#[from] serde_json::Error),
    /// It is from another version of the format.
    #[error("the proof record has format {0}, and this version reads format {FORMAT}")]
    Format(u32),
}

/// Certificates and answers of a solver, which stand in for the search as long as the obligations do
/// not change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// By hash: what the obligation is for, and the answer.
    pub(crate) entries: BTreeMap<String, (String, Entry)>,
}

#[derive(Serialize, Deserialize)]
struct File<T> {
    format: u32,
    #[serde(default)]
    obligations: T,
}

#[derive(Serialize, Deserialize)]
struct Line {
    name: String,
    sha256: String,
    #[serde(flatten)]
    entry: Entry,
}

impl Record {
    /// Reads a record.
    pub fn from_json(text: &str) -> Result<Self, RecordError> {
        let text = text.trim_start_matches('\u{feff}');
        match serde_json::from_str::<File<serde::de::IgnoredAny>>(text)?.format {
            FORMAT => {}
            other => return Err(RecordError::Format(other)),
        }
        let lines = serde_json::from_str::<File<Vec<Line>>>(text)?.obligations;
        Ok(Self {
            entries: lines.into_iter().map(|line| (line.sha256, (line.name, line.entry))).collect(),
        })
    }

    /// The record as JSON, sorted by name so that a change shows small in a diff.
    pub fn to_json(&self) -> String {
        let mut obligations: Vec<Line> = (self.entries.clone().into_iter())
            .map(|(sha256, (name, entry))| Line { name, sha256, entry })
            .collect();
        obligations.sort_by(|a, b| a.name.cmp(&b.name));
        let file = File { format: FORMAT, obligations };
        serde_json::to_string_pretty(&file).expect("strings and string keys always serialise")
            + "\n"
    }

    /// The number of obligations.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no obligations.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Where this record is not borne out by a `fresh` one, in words.
    ///
    /// An obligation that one solver gave up on and another settles is no disagreement,
    /// unless a recorded proof is what cannot be repeated.
    pub fn disagreements(&self, fresh: &Self) -> Vec<String> {
        let mut found = Vec::new();
        for (hash, (name, now)) in &fresh.entries {
            match (self.entries.get(hash).map(|(_, then)| then.result), now.result) {
                (None, Answer::Unsat) => found.push(format!("{name} is proved but has no record")),
                (Some(Answer::Unsat), Answer::Unknown) => {
                    found.push(format!("{name} is recorded as proved, but {} gives up", now.solver))
                }
                (Some(Answer::Unsat), Answer::Sat) | (Some(Answer::Sat), Answer::Unsat) => {
                    found.push(format!(
                        "{name} is recorded with the opposite of what {} finds",
                        now.solver
                    ));
                }
                _ => {}
            }
        }
        let stale = self.entries.iter().filter(|(hash, (_, then))| {
            then.result == Answer::Unsat && !fresh.entries.contains_key(*hash)
        });
        found.extend(stale.map(|(_, (name, _))| {
            format!("{name} is recorded for an obligation that no longer arises")
        }));
        found.sort();
        found
    }
}

//! A paper file as plain data, so that its claims can be edited.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::Outcome;

/// The kinds of claim that are mutated.
const KINDS: [&str; 10] = [
    "stability",
    "holds",
    "identity",
    "fixed_point",
    "value",
    "attractor",
    "bifurcation",
    "hamiltonian",
    "adjoint",
    "control_law",
];

/// One claim, without its prose.
#[derive(Clone)]
pub(super) struct Claim {
    pub(super) id: String,
    pub(super) model: Option<String>,
    pub(super) kind: &'static str,
    pub(super) body: Value,
}

impl Claim {
    /// A key of the body as text, whether it is written as text or as a number.
    pub(super) fn text(&self, key: &str) -> Option<String> {
        text(&self.body[key])
    }

    pub(super) fn to_json(&self) -> Value {
        let mut claim = json!({"id": self.id, self.kind: self.body});
        if let Some(model) = &self.model {
            claim["model"] = json!(model);
        }
        claim
    }
}

pub(super) fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| value.as_number().map(ToString::to_string))
}

pub(super) struct Transcript {
    /// The file with its models and problems, and no claims or figures.
    pub(super) frame: Value,
    /// The claims that are expected to be confirmed, and all corrections.
    pub(super) true_claims: Vec<Claim>,
}

/// Only a `String` field keeps the zeros of `0.7010`, so printed numbers are read a second time.
#[derive(Deserialize)]
struct Digits {
    #[serde(default)]
    claims: Vec<Digits>,
    correction: Option<Box<Digits>>,
    #[serde(alias = "bifurcation")]
    value: Option<Box<Digits>>,
    printed: Option<String>,
}

impl Transcript {
    pub(super) fn read(file: &Path) -> Outcome<Self> {
        let source = std::fs::read_to_string(file)?;
        let mut frame: Value = serde_yaml::from_str(&source)?;
        let digits: Digits = serde_yaml::from_str(&source)?;
        frame["figures"] = json!([]);
        let claims = frame["claims"].take();

        let mut true_claims = Vec::new();
        for (claim, digits) in claims.as_array().into_iter().flatten().zip(&digits.claims) {
            let confirmed = (claim["expect"] == "confirmed").then_some((claim, digits, ""));
            let corrected =
                digits.correction.as_deref().map(|d| (&claim["correction"], d, "-fixed"));
            for (statement, digits, suffix) in confirmed.into_iter().chain(corrected) {
                let Some(kind) = KINDS.into_iter().find(|&kind| statement[kind].is_object()) else {
                    continue;
                };
                let mut body = statement[kind].clone();
                if let Some(printed) = digits.value.as_ref().and_then(|v| v.printed.as_ref()) {
                    body["printed"] = json!(printed);
                }
                // The oracle knows neither tolerance, so it could not judge the mutants.
                if body["rounded"].is_null() && body["approximately"] != true {
                    let id = text(&claim["id"]).unwrap_or_default() + suffix;
                    let model = text(&statement["model"]).or_else(|| text(&claim["model"]));
                    true_claims.push(Claim { id, model, kind, body });
                }
            }
        }
        Ok(Self { frame, true_claims })
    }
}

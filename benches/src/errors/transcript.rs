//! The true claims of a paper, from which mutants are made.

use std::path::Path;

use serde_json::{Value, json};

use super::document::{self, items, text};
use super::mutate::CLASSES;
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

pub(super) struct Transcript {
    /// The file with its models and problems, and no claims or figures.
    pub(super) frame: Value,
    /// The claims that are expected to be confirmed, and all corrections.
    pub(super) true_claims: Vec<Claim>,
}

impl Transcript {
    pub(super) fn read(file: &Path) -> Outcome<Self> {
        let mut frame = document::read(file)?;
        frame["figures"] = json!([]);
        let claims = frame["claims"].take();

        let mut true_claims = Vec::new();
        for claim in items(&claims) {
            let confirmed = (claim["expect"] == "confirmed").then_some((claim, ""));
            for (statement, suffix) in
                confirmed.into_iter().chain([(&claim["correction"], "-fixed")])
            {
                let Some(kind) = KINDS.into_iter().find(|&kind| statement[kind].is_object()) else {
                    continue;
                };
                let body = statement[kind].clone();
                // The oracle knows neither tolerance, and no class beyond the multipliers.
                let class = body["is"].as_str().or(body["is_not"].as_str());
                let is_linear = class.is_none_or(|class| CLASSES.contains(&class));
                if body["rounded"].is_null() && body["approximately"] != true && is_linear {
                    let id = text(&claim["id"]).unwrap_or_default() + suffix;
                    let model = text(&statement["model"]).or_else(|| text(&claim["model"]));
                    true_claims.push(Claim { id, model, kind, body });
                }
            }
        }
        Ok(Self { frame, true_claims })
    }
}

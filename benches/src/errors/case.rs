//! A paper file cut into the smallest files that keep each claim's meaning.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::document::{entries, items, without, word};
use super::formula::words;
use super::lineage::{ancestry, written_out};

/// The keys of a claim on which no verdict depends.
const PROSE: [&str; 5] = ["says", "where", "cause", "headline", "supplement"];
/// These turn the verdict on a statement into a weaker one, which would hide a difference.
const LABELS: [&str; 2] = ["repaired", "ours"];
/// Any other key of a claim names its kind.
const COMMON: [&str; 6] = ["id", "model", "damaged", "readings", "correction", "expect"];
/// The kinds that concern the map only through the functions in their formulas.
const ALGEBRAIC: [&str; 4] = ["holds", "identity", "value", "applies"];
const OF_THE_JACOBIAN: [&str; 5] = ["jacobian", "charpoly", "trace", "det", "radius"];

/// One claim with what it refers to; or the claims on a control problem, which are read together.
#[derive(Clone)]
pub(super) struct Case {
    /// A whole paper file, in which every statement and problem names its model.
    pub(super) document: Value,
    /// The number of leading claims that are judged. Those after them are targets of `applies`.
    pub(super) size: usize,
    /// The models as the paper has them. In `document` none extends another.
    pub(super) lineage: Value,
}

/// The kind of a claim or a reading, with the value of that key.
pub(super) fn kind(statement: &Value) -> (&str, &Value) {
    let is_kind = |(key, _): &(&str, _)| {
        ![&PROSE[..], &LABELS, &COMMON].iter().any(|keys| keys.contains(key))
    };
    entries(statement).find(is_kind).unwrap_or(("", &Value::Null))
}

/// What a claim is called among those of all papers.
pub(super) fn name(paper: &Value, claim: &Value) -> String {
    format!("{}--{}", word(&paper["id"]), word(&claim["id"]))
}

/// A claim and its readings.
pub(super) fn statements(claim: &Value) -> impl Iterator<Item = &Value> {
    [claim].into_iter().chain(items(&claim["readings"]))
}

/// Every claim of the paper, and every correction as a claim of its own.
pub(super) fn split(paper: &Value) -> Vec<Case> {
    let mut groups: Vec<(String, Vec<Value>)> = Vec::new();
    for written in items(&paper["claims"]) {
        let mut claims = vec![(plain(written, &written["model"], paper), false)];
        if written["correction"].is_object() {
            let mut correction = plain(&written["correction"], &written["model"], paper);
            correction["id"] = json!(format!("{}--correction", word(&written["id"])));
            correction["expect"] = json!("confirmed");
            claims.push((correction, true));
        }
        for (claim, is_correction) in claims {
            // The table of objectives gives the unstated values, and the Hamiltonian the convention.
            let group = match kind(&claim) {
                ("objective" | "optimal_path" | "best_constant" | "optimum_exists", body)
                    if !is_correction =>
                {
                    format!("table of {}", body["problem"])
                }
                ("hamiltonian" | "adjoint" | "control_law", body) => body["problem"].to_string(),
                _ => format!("claim {}", claim["id"]),
            };
            match groups.iter_mut().find(|(other, _)| *other == group) {
                Some((_, members)) => members.push(claim),
                None => groups.push((group, vec![claim])),
            }
        }
    }
    groups.into_iter().map(|(_, claims)| Case::new(claims, paper)).collect()
}

/// The statement without its prose, and with the model that it is about.
fn plain(statement: &Value, model: &Value, paper: &Value) -> Value {
    let mut plain = without(statement, &[&PROSE[..], &["correction", "model"]].concat());
    if LABELS.iter().any(|&label| plain[label].is_string()) {
        plain = without(&plain, &[&LABELS[..], &["expect"]].concat());
    }
    let (kind, body) = kind(statement);
    // It only adds a sentence to a refutation.
    if body.get("unaffected").is_some() {
        plain[kind] = without(body, &["unaffected"]);
    }
    let named = match (kind, body["problem"].as_str()) {
        (_, Some(problem)) => &paper["problems"][problem]["model"],
        ("applies", _) => target(body, paper).map_or(model, |target| &target["model"]),
        _ => statement.get("model").unwrap_or(model),
    };
    if let Some(id) = model_id(named, paper) {
        plain["model"] = json!(id);
    }
    if let Some(readings) = plain.get_mut("readings") {
        *readings = items(readings).iter().map(|one| self::plain(one, model, paper)).collect();
    }
    plain
}

fn model_id<'a>(named: &'a Value, paper: &'a Value) -> Option<&'a str> {
    let ids: Vec<&str> = entries(&paper["models"]).map(|(id, _)| id).collect();
    named.as_str().or(ids.first().copied().filter(|_| ids.len() == 1))
}

/// The claim that the body of an `applies` refers to.
pub(super) fn target<'a>(body: &Value, paper: &'a Value) -> Option<&'a Value> {
    items(&paper["claims"]).iter().find(|claim| claim["id"] == *body.get("claim").unwrap_or(body))
}

impl Case {
    fn new(mut claims: Vec<Value>, paper: &Value) -> Self {
        let size = claims.len();
        let targets = claims.iter().flat_map(statements).filter_map(|s| target(kind(s).1, paper));
        for target in targets.collect::<Vec<_>>() {
            if claims.iter().all(|claim| claim["id"] != target["id"]) {
                claims.push(without(&plain(target, &target["model"], paper), &["expect"]));
            }
        }
        let mut document = json!({"format": 1, "id": paper["id"]});
        let mut lineage = json!({});
        for statement in claims.iter().flat_map(statements) {
            let Some(model) = statement["model"].as_str() else { continue };
            let full = written_out(&paper["models"], model);
            document["models"][model] = without(&full, &["says", "values"]);
            for id in ancestry(&paper["models"], model) {
                lineage[id] = paper["models"][id].clone();
            }
            if let Some(problem) = kind(statement).1["problem"].as_str() {
                document["problems"][problem] = paper["problems"][problem].clone();
                document["problems"][problem]["model"] = json!(model);
            }
        }
        document["claims"] = claims.into();
        Self { document, size, lineage }
    }

    /// The case with its `extends`, so that each restatement also tests what is inherited.
    pub(super) fn as_written(&self) -> Self {
        let mut case = self.clone();
        case.document["models"] = self.lineage.clone();
        case
    }

    pub(super) fn name(&self) -> String {
        name(&self.document, &self.claims()[0])
    }

    /// The claims that are judged.
    pub(super) fn claims(&self) -> &[Value] {
        &items(&self.document["claims"])[..self.size]
    }

    /// Those of the targets too.
    pub(super) fn statements(&self) -> impl Iterator<Item = &Value> {
        items(&self.document["claims"]).iter().flat_map(statements)
    }

    /// Null for a statement without a model.
    pub(super) fn model(&self, statement: &Value) -> &Value {
        &self.document["models"][word(&statement["model"])]
    }

    /// Null for a statement that is not about a control problem.
    pub(super) fn problem(&self, statement: &Value) -> &Value {
        &self.document["problems"][word(&kind(statement).1["problem"])]
    }

    /// The words of `text`, and those of the definitions and points that they lead to.
    pub(super) fn reach(&self, statement: &Value, text: &Value) -> BTreeSet<String> {
        let model = self.model(statement);
        let mut reached = words(text);
        let mut pending = Vec::from_iter(reached.clone());
        while let Some(name) = pending.pop() {
            let further = words(&json!([model["define"][&name], model["points"][&name]]));
            pending.extend(further.into_iter().filter(|word| reached.insert(word.clone())));
        }
        reached
    }

    /// The points that a statement uses, if they are given by `key`.
    pub(super) fn points_by<'a>(&'a self, key: &str, statement: &Value) -> Vec<&'a Value> {
        let points = &self.model(statement)["points"];
        let body = kind(statement).1;
        // The name of a point need not be a name in a formula.
        let named = items(&body["are"]).iter().chain([&body["point"]]).map(word).map(str::to_owned);
        let used = self.reach(statement, body).into_iter().chain(named);
        used.filter_map(|name| points[name].get(key)).collect()
    }

    pub(super) fn has_implicit_point(&self, statement: &Value) -> bool {
        ["where", "near"].iter().any(|key| !self.points_by(key, statement).is_empty())
    }

    /// All the text on which a claim's truth depends. A change anywhere else does not restate it.
    pub(super) fn substance(&self, claim: &Value) -> String {
        let mut parts = Vec::new();
        for statement in statements(claim) {
            let (model, (kind, body)) = (self.model(statement), kind(statement));
            let is_of_map = !ALGEBRAIC.contains(&kind)
                || self.statements().any(|other| self.has_implicit_point(other));
            if is_of_map && body.is_object() {
                parts.extend([body, model, self.problem(statement)].map(Value::clone));
                continue;
            }
            let hypothesis = target(body, &self.document).map(|target| {
                let body = self::kind(target).1;
                let when = &model["points"][word(&body["point"])]["when"];
                json!([body["if"], body["iff"], body["given"], body["with"], when])
            });
            let assumed = (kind != "value" && body.is_object()).then(|| &model["assume"]);
            let text = json!([body, hypothesis, assumed]);
            let reached = if body.is_object() { self.reach(statement, &text) } else { [].into() };
            for name in &reached {
                parts.extend([&model["define"][name], &model["points"][name]].map(Value::clone));
                if reached.contains("next") {
                    parts.push(model["map"][name].clone());
                }
                if OF_THE_JACOBIAN.contains(&name.as_str()) {
                    parts.push(model["map"].clone());
                }
            }
            parts.push(text);
        }
        parts.iter().filter(|part| !part.is_null()).map(Value::to_string).collect()
    }
}

//! Small slips put into true claims. A mutant may well be true too.

use corrigenda_audit::Paper;
use corrigenda_paper::{Bindings, Printed};
use fastrand::Rng;
use serde_json::{Value, json};

use super::document::text;
use super::formula::LOOK_UPS;
use super::oracle::{self, Truth};
use super::theorem::Theorem;
use super::transcript::{Claim, Transcript};

pub(super) const CLASSES: [&str; 4] = ["sink", "source", "saddle", "non_hyperbolic"];

pub(super) struct Mutant {
    claim: Claim,
    original: Claim,
    /// A mutated point, which the claim's model must be given.
    point: Option<Value>,
}

impl Mutant {
    /// What the oracle makes of it: by its own search, or at the values `only`.
    pub(super) fn truth(&self, paper: &Paper, only: Option<&Bindings>) -> Truth {
        let theorem = match self.claim.kind {
            // These mutants contradict their originals.
            "attractor" | "bifurcation" => return Truth::False,
            "hamiltonian" | "adjoint" | "control_law" => {
                Theorem::same_formula(&self.original, &self.claim)
            }
            _ => Theorem::read(&self.claim, paper),
        };
        theorem.map_or(Truth::Unknown, |theorem| oracle::judge(&theorem, only))
    }
}

/// Up to `count` mutants, spread evenly over the true claims, and a paper file that holds them.
pub(super) fn sample(transcript: &Transcript, count: usize, rng: &mut Rng) -> (Value, Vec<Mutant>) {
    let mut ranked = Vec::new();
    for claim in &transcript.true_claims {
        let mut family = mutants(claim, &transcript.frame);
        rng.shuffle(&mut family);
        ranked.extend(family.into_iter().enumerate());
    }
    rng.shuffle(&mut ranked);
    ranked.sort_by_key(|(rank, _)| *rank);

    let mut document = transcript.frame.clone();
    let mut chosen: Vec<Mutant> = ranked.into_iter().take(count).map(|(_, one)| one).collect();
    for (number, Mutant { claim, point, .. }) in chosen.iter_mut().enumerate() {
        claim.id = format!("{}-mutant-{number}", claim.id);
        if let Some(point) = point {
            let (model, name) = (model_id(claim, &document), format!("Mutant{number}"));
            document["models"][model]["points"][&name] = point.clone();
            claim.body["point"] = json!(name);
        }
    }
    document["claims"] = chosen.iter().map(|mutant| mutant.claim.to_json()).collect();
    (document, chosen)
}

fn model_id(claim: &Claim, frame: &Value) -> String {
    let only = || frame["models"].as_object()?.keys().next().cloned();
    claim.model.clone().or_else(only).unwrap_or_default()
}

fn mutants(original: &Claim, frame: &Value) -> Vec<Mutant> {
    let body = &original.body;
    let mut edits: Vec<(&str, Value)> = Vec::new();
    let mut points = Vec::new();
    let formulas: &[&str] = match original.kind {
        "value" => &["of"],
        // A slip in the condition of a theorem need not contradict it.
        "bifurcation" => &[],
        "hamiltonian" | "adjoint" | "control_law" => &["printed"],
        _ => &["if", "iff", "that", "right"],
    };
    for &key in formulas {
        edits.extend(original.text(key).iter().flat_map(|f| slips(f)).map(|f| (key, json!(f))));
    }
    for key in ["is", "is_not"].into_iter().filter(|&key| body[key].is_string()) {
        edits.extend(
            CLASSES.into_iter().filter(|&class| body[key] != class).map(|c| (key, json!(c))),
        );
    }
    let period = original.text("period").and_then(|period| period.parse::<u64>().ok());
    if let Some(period) = period.filter(|_| original.kind == "attractor") {
        edits.extend([period + 1, 2 * period].map(|other| ("period", json!(other))));
    }
    edits.extend(body["chaotic"].as_bool().map(|chaotic| ("chaotic", json!(!chaotic))));
    // Without a start, the claim is only that some orbit does this, and two such may both hold.
    edits.retain(|_| original.kind != "attractor" || !body["from"].is_null());

    // Rounding or truncation can explain one unit, which only the oracle of values allows for.
    let units: &[f64] = match original.kind {
        "value" => &[-2.0, -1.0, 1.0, 2.0],
        "bifurcation" => &[-3.0, 3.0],
        _ => &[],
    };
    if let Some(printed) = original.text("printed").as_deref().and_then(Printed::parse) {
        let places = printed.places().max(0) as usize;
        let moved = |units: &f64| printed.value().float() + units * printed.unit().float();
        edits.extend(units.iter().map(|u| ("printed", json!(format!("{:.places$}", moved(u))))));
    }
    if original.kind == "fixed_point" {
        let name = original.text("point").unwrap_or_default();
        let point = &frame["models"][model_id(original, frame)]["points"][name];
        for (index, coordinate) in point["at"].as_array().into_iter().flatten().enumerate() {
            for slip in slips(&text(coordinate).unwrap_or_default()) {
                let mut point = point.clone();
                point["at"][index] = json!(slip);
                // The names along a family are declared once, by the original point.
                points.extend(point["free"].is_null().then_some(point));
            }
        }
    }

    let mutant = |claim, point| Mutant { claim, original: original.clone(), point };
    let edited = edits.into_iter().map(|(key, value)| {
        let mut claim = original.clone();
        claim.body[key] = value;
        mutant(claim, None)
    });
    edited.chain(points.into_iter().map(|point| mutant(original.clone(), Some(point)))).collect()
}

/// Every way to change one relation, sign or coefficient of a formula or condition.
fn slips(formula: &str) -> Vec<String> {
    let tokens = tokens(formula);
    let mut slips = Vec::new();
    let mut look_up_depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map_or("", |before| tokens[before]);
        let after = tokens.get(index + 1).copied().unwrap_or_default();
        if look_up_depth > 0 || (token == "(" && LOOK_UPS.contains(&before)) {
            look_up_depth += i32::from(token == "(") - i32::from(token == ")");
            continue;
        }
        let others = |others: &[&str]| others.iter().map(|&other| other.to_owned()).collect();
        let replacements: Vec<String> = match (token, token.parse::<f64>()) {
            ("<", _) => others(&[">", "<="]),
            (">", _) => others(&["<", ">="]),
            ("<=", _) => others(&[">=", "<"]),
            (">=", _) => others(&["<=", ">"]),
            ("=" | "!=", _) => others(&["<", ">"]),
            ("+", _) => others(&["-"]),
            ("-", _) => others(&["+"]),
            ("and" | "or" | "not", _) => Vec::new(),
            (_, Ok(power)) if before == "^" => vec![(power + 1.0).to_string()],
            (_, Ok(number)) => vec![(number + 1.0).to_string(), format!("({token} + 0.001)")],
            _ if token.starts_with(char::is_alphabetic) && after != "(" && before != "^" => {
                vec![format!("(1.01*{token})")]
            }
            _ => Vec::new(),
        };
        let (head, tail) = (tokens[..index].join(" "), tokens[index + 1..].join(" "));
        slips.extend(replacements.iter().map(|new| format!("{head} {new} {tail}")));
    }
    slips
}

/// Words, numbers, relations and single signs.
fn tokens(formula: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || "._".contains(c);
    let is_relation = |c: char| "<>=!".contains(c);
    let mut tokens = Vec::new();
    let mut rest = formula.trim();
    while let Some(first) = rest.chars().next() {
        let run = [is_word, is_relation].into_iter().find(|belongs| belongs(first));
        let end = run
            .map_or(first.len_utf8(), |belongs| rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
        tokens.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    tokens
}

//! Models with `extends`, written out in full without the engine's help.

use serde_json::{Value, json};

use super::document::{entries, items, without, word};
use super::formula::{Term, rewrite, words};

/// The ids of a model and its ancestors, youngest first.
pub(super) fn ancestry<'a>(models: &'a Value, id: &'a str) -> impl Iterator<Item = &'a str> {
    std::iter::successors(Some(id), |id| models[id]["extends"].as_str())
        .take(entries(models).count())
}

/// The same model, with nothing left to inherit.
pub(super) fn written_out(models: &Value, id: &str) -> Value {
    let line: Vec<&Value> = ancestry(models, id).map(|id| &models[id]).collect();
    let oldest = line.last().map_or(Value::Null, |&model| model.clone());
    line.into_iter().rev().skip(1).fold(oldest, |parent, child| extended(&parent, child))
}

fn extended(parent: &Value, child: &Value) -> Value {
    let mut model = parent.clone();
    for (key, own) in entries(child) {
        match key {
            "extends" => {}
            "state" | "parameters" => {
                let old = items(&parent[key]);
                let added = items(own).iter().filter(|name| !old.contains(name));
                model[key] = old.iter().chain(added).cloned().collect();
            }
            "assume" | "domain" if parent[key].is_string() => {
                model[key] = json!(format!("({}) and ({})", word(&parent[key]), word(own)));
            }
            "map" => entries(own).for_each(|(state, next)| {
                model[key][state] = json!(with_inherited_map(word(next), &parent[key]));
            }),
            "define" | "points" | "values" | "box" => {
                entries(own).for_each(|(name, value)| model[key][name] = value.clone());
            }
            _ => model[key] = own.clone(),
        }
    }
    without_short_parts(model)
}

fn with_inherited_map(formula: &str, map: &Value) -> String {
    rewrite(formula, &mut |term| match term {
        Term::Name(name) => name.to_owned(),
        Term::LookUp("next", state) if state.len() == 1 => format!("({})", word(&map[state[0]])),
        Term::LookUp(function, arguments) => {
            let arguments = arguments.iter().map(|argument| with_inherited_map(argument, map));
            format!("{function}({})", arguments.collect::<Vec<_>>().join(", "))
        }
    })
}

/// Less the box and the points that lack an added state, and all that uses those points.
fn without_short_parts(mut model: Value) -> Value {
    let dimension = items(&model["state"]).len();
    let is_short = |list: &Value| (1..dimension).contains(&items(list).len());
    let mut dropped: Vec<String> = Vec::new();
    loop {
        let is_lost = |part: &Value| {
            is_short(&part["at"])
                || is_short(&part["near"])
                || words(part).iter().any(|name| dropped.contains(name))
        };
        let mut parts = entries(&model["points"]).chain(entries(&model["define"]));
        let Some((name, _)) = parts.find(|(_, part)| is_lost(part)) else { break };
        let name = name.to_owned();
        drop(parts);
        for key in ["points", "define"] {
            model[key] = without(&model[key], &[&name]);
        }
        dropped.push(name);
    }
    if entries(&model["box"]).count() < dimension { without(&model, &["box"]) } else { model }
}

//! A whole case under a change of variables: its models, its problems and its claims.
//!
//! A key that is not listed here is an error, so that no new key passes through unconverted.

use corrigenda_paper::{Printed, limits};
use serde_json::{Value, json};

use super::change::{BYSTANDER, Change, Variable, scaled};
use super::pricing::Pricing;
use super::way::Way;
use crate::errors::case::{Case, kind};
use crate::errors::document::{entries, items, word};

const BYSTANDER_COSTATE: &str = "bystander_costate";
/// The most states that a named point's bifurcation may have.
const CROSSING_STATES: usize = 4;

/// The keys of a claim that no change of variables touches.
const UNTOUCHED: [&str; 25] = [
    "point",
    "are",
    "claim",
    "problem",
    "kind",
    "bifurcation",
    "criticality",
    "is",
    "is_not",
    "at",
    "period",
    "steps",
    "chaotic",
    "loop",
    "escapes",
    "somewhere",
    "absent",
    "approximately",
    "terminal",
    "printed",
    "exactly",
    "generic",
    "count",
    "at_least",
    "at_most",
];

pub(super) enum Obstacle {
    /// The format cannot say the same thing in this way.
    Inexpressible,
    /// The benchmark must be taught what this key means.
    UnknownKey(String),
}

type Rewritten = Result<Value, Obstacle>;

pub(super) fn restated(case: &Case, way: Way) -> Result<Case, Obstacle> {
    let mut document = case.document.clone();
    for statement in case.statements() {
        let Some(id) = statement["model"].as_str() else { continue };
        let change = way.change(case, statement);
        if !keeps_meaning(case, statement, &change) {
            return Err(Obstacle::Inexpressible);
        }
        document["models"][id] = change.model(case.model(statement))?;
        if let Some(id) = kind(statement).1["problem"].as_str() {
            document["problems"][id] = change.problem(case.problem(statement))?;
        }
    }
    let claims = items(&case.document["claims"]).iter().enumerate();
    let claims = claims.map(|(index, old)| claim(case, way, old, index >= case.size));
    document["claims"] = claims.collect::<Rewritten>()?;
    Ok(Case { document, ..case.clone() })
}

fn keeps_meaning(case: &Case, statement: &Value, change: &Change) -> bool {
    let (kind, body) = kind(statement);
    let is_crossing = kind == "bifurcation" && !body["point"].is_null();
    // The largest modulus could be the bystander's.
    let has_radius = case.reach(statement, body).contains("radius");
    if change.bystander.is_some()
        && (has_radius || is_crossing && change.state.len() == CROSSING_STATES)
    {
        return false;
    }
    // Only the engine can tell a declared `i` from the imaginary unit.
    if kind == "multipliers" && ["i", "j"].iter().any(|&unit| change.declared.contains(unit)) {
        return false;
    }
    // At a bifurcation the digits of a point may be off by 1%, which depends on the origin.
    let is_shifted = change.state.iter().any(|name| change.variable(name).shift != 0);
    let keeps = |near: &&Value| change.keeps_digits(near) && !(is_crossing && is_shifted);
    case.points_by("near", statement).iter().all(keeps)
}

fn claim(case: &Case, way: Way, old: &Value, is_target: bool) -> Rewritten {
    let mut new = old.clone();
    if let (kind, body @ Value::Object(_)) = kind(old) {
        new[kind] = Statement::new(case, way, old, is_target).body(kind, body)?;
    }
    if let Some(readings) = new.get_mut("readings") {
        let each = items(readings).iter().map(|reading| claim(case, way, reading, is_target));
        *readings = each.collect::<Rewritten>()?;
    }
    Ok(new)
}

/// The record with each value replaced; `None` for a key that is not known.
fn record(old: &Value, new: impl Fn(&str, &Value) -> Option<Rewritten>) -> Rewritten {
    let entry = |(key, value)| {
        Ok((key, new(key, value).ok_or_else(|| Obstacle::UnknownKey(key.to_owned()))??))
    };
    entries(old).filter(|(_, value)| !value.is_null()).map(entry).collect()
}

/// A scalar or a list, with each text replaced.
fn each(old: &Value, new: &dyn Fn(&str) -> String) -> Value {
    match old {
        Value::Array(items) => items.iter().map(|item| each(item, new)).collect(),
        Value::String(text) => new(text).into(),
        other => other.clone(),
    }
}

/// A printed number in units that are `10^power` times as small.
fn digits(printed: &Value, power: i32) -> Value {
    let plain = |text: &str| Printed::parse(text).map_or(text.to_owned(), |read| read.to_string());
    if power == 0 { printed.clone() } else { each(printed, &|text| scaled(&plain(text), power)) }
}

impl Change {
    fn formulas(&self, old: &Value) -> Value {
        each(old, &|text| self.formula(text))
    }

    /// A formula whose value the claim states.
    fn quantity(&self, old: &Value) -> Value {
        each(old, &|formula| scaled(&self.formula(formula), self.quantity_power))
    }

    /// One key of a statement on a mean, least or greatest value.
    fn statistic(&self, key: &str, old: &Value) -> Option<Rewritten> {
        Some(Ok(match key {
            "mean" | "min" | "max" | "equals" | "below" | "above" => self.quantity(old),
            "printed" => digits(old, self.quantity_power),
            "approximately" => old.clone(),
            _ => return None,
        }))
    }

    fn name(&self, old: &Value) -> Value {
        each(old, &|name| self.variable(name).name)
    }

    /// A declaration, less the names that are typed in.
    fn names(&self, old: &Value) -> Value {
        let kept = items(old).iter().filter(|name| !self.typed.contains_key(word(name)));
        self.maybe_reversed(kept.map(|name| self.name(name)))
    }

    fn maybe_reversed<T>(&self, items: impl DoubleEndedIterator<Item = T>) -> Value
    where
        Value: FromIterator<T>,
    {
        if self.is_reversed { items.rev().collect() } else { items.collect() }
    }

    fn values_of(&self, name: &str, old: &Value) -> Value {
        each(old, &|text| self.value(name, text))
    }

    /// A mapping from names to their values or ranges.
    fn assignments(&self, old: &Value) -> Value {
        let kept = entries(old).filter(|(name, _)| !self.typed.contains_key(*name));
        self.maybe_reversed(
            kept.map(|(name, x)| (self.variable(name).name, self.values_of(name, x))),
        )
    }

    /// A mapping with an entry for each state.
    fn by_state(&self, old: &Value, bystander: Value) -> Value {
        let mut new = self.assignments(old);
        if self.bystander.is_some() {
            new[BYSTANDER] = bystander;
        }
        new
    }

    fn coordinates(&self, old: &Value, bystander: &str) -> Value {
        let new = self.state.iter().zip(items(old)).map(|(name, x)| self.values_of(name, x));
        self.ordered(new, json!(bystander)).into()
    }

    fn start(&self, old: &Value) -> Value {
        self.coordinates(old, "1")
    }

    fn state_box(&self, old: &Value) -> Value {
        self.by_state(old, json!(["-1", "2"]))
    }

    /// The bystander's next value.
    fn decay(&self) -> Option<String> {
        self.bystander.as_ref().map(|rate| format!("{rate}*{BYSTANDER}"))
    }

    fn model(&self, old: &Value) -> Rewritten {
        if self.bystander.is_some() && self.state.len() == limits::DIMENSION {
            return Err(Obstacle::Inexpressible);
        }
        let point = |(name, old): (&str, &Value)| {
            let new = record(old, |key, value| match key {
                "at" | "near" => Some(Ok(self.coordinates(value, "0"))),
                "when" | "where" => Some(Ok(self.formulas(value))),
                "free" => Some(Ok(value.clone())),
                _ => None,
            });
            Ok((name.to_owned(), new?))
        };
        record(old, |key, value| {
            Some(Ok(match key {
                "state" => {
                    self.ordered(items(value).iter().map(|x| self.name(x)), json!(BYSTANDER)).into()
                }
                "parameters" => self.names(value),
                "assume" | "domain" => self.formulas(value),
                "define" => self.assignments(value),
                "map" => self.by_state(value, json!(self.decay())),
                "box" => self.state_box(value),
                "points" => return Some(entries(value).map(point).collect()),
                "period" => value.clone(),
                _ => return None,
            }))
        })
    }

    /// A control problem, or a reading of one.
    fn problem(&self, old: &Value) -> Rewritten {
        record(old, |key, value| {
            Some(Ok(match key {
                "control" => self.name(value),
                "bounds" => {
                    let is_shared = !items(value).iter().any(Value::is_array);
                    let pair = |(index, control)| {
                        self.values_of(word(control), if is_shared { value } else { &value[index] })
                    };
                    let pairs: Vec<_> =
                        items(&old["control"]).iter().enumerate().map(pair).collect();
                    let is_still_shared = is_shared && pairs.iter().all(|pair| *pair == pairs[0]);
                    if is_still_shared { pairs[0].clone() } else { pairs.into() }
                }
                "maximize" | "minimize" | "terminal" | "steps" | "assume" => self.formulas(value),
                "from" => self.start(value),
                "with" | "unstated" | "assumed" => self.assignments(value),
                "integers" => self.names(value),
                "readings" => return Some(items(value).iter().map(|r| self.problem(r)).collect()),
                "model" | "says" | "sum_from" => value.clone(),
                _ => return None,
            }))
        })
    }
}

struct Statement<'a> {
    case: &'a Case,
    old: &'a Value,
    change: Change,
    /// Only its hypothesis matters.
    is_target: bool,
}

impl<'a> Statement<'a> {
    fn new(case: &'a Case, way: Way, old: &'a Value, is_target: bool) -> Self {
        let mut change = way.change(case, old);
        // A costate is a payoff per unit of its state.
        for list in ["costates", "current"].map(|key| items(&kind(old).1[key])) {
            for (costate, state) in list.iter().map(word).zip(change.state.clone()) {
                let power = -change.variable(&state).power;
                change
                    .variables
                    .insert(costate.into(), Variable { power, ..Variable::named(costate) });
            }
        }
        Self { case, old, change, is_target }
    }

    fn body(&self, kind: &str, body: &Value) -> Rewritten {
        let change = &self.change;
        let moved = word(&body["parameter"]);
        let controls = items(&self.case.problem(self.old)["control"]);
        record(body, |key, value| {
            Some(Ok(match (kind, key) {
                ("stability", "is" | "is_not") => return Some(self.class(value)),
                ("value", "of") => change.quantity(value),
                ("value", "printed") => each(value, &|x| change.printed(x, change.quantity_power)),
                ("value" | "multipliers" | "jacobian", "with") => return Some(self.inputs(body)),
                ("multipliers", "printed") => each(value, &|x| change.printed(x, 0)),
                ("jacobian", "printed") => {
                    return Some(change.matrix(value).ok_or(Obstacle::Inexpressible));
                }
                ("fixed_points", "where") => change.formulas(value),
                ("lyapunov", "printed") => self.spectrum(value),
                ("hamiltonian", "printed") => return Some(self.hamiltonian(body)),
                ("adjoint", "printed") => {
                    let power = change.variable(word(&body["of"])).power;
                    each(value, &|formula| scaled(&change.formula(formula), -power))
                }
                ("control_law", "printed") => {
                    change.values_of(word(body.get("of").or(controls.first())?), value)
                }
                ("objective", "control") if word(value).eq_ignore_ascii_case("optimal") => {
                    value.clone()
                }
                ("objective", "control") => {
                    let levels = controls.iter().zip(items(value));
                    levels.map(|(control, level)| change.values_of(word(control), level)).collect()
                }
                ("best_constant", "level") => {
                    let powers =
                        controls.iter().map(|control| change.variable(word(control)).power);
                    let levels: Vec<_> = items(value)
                        .iter()
                        .zip(powers)
                        .map(|(x, power)| digits(x, power))
                        .collect();
                    if value.is_array() { levels.into() } else { levels.first()?.clone() }
                }
                ("best_constant", "objective" | "is_optimal") => value.clone(),
                ("optimal_path", "over" | "between") => change.formulas(value),
                ("optimal_path", "phases") => {
                    let phase = |old| record(old, |_, value| Some(Ok(change.formulas(value))));
                    return Some(items(value).iter().map(phase).collect());
                }
                ("optimal_path", _) if key != "problem" => return change.statistic(key, value),
                (_, "printed") if !moved.is_empty() => {
                    each(value, &|x| change.printed(x, change.variable(moved).power))
                }
                (_, "between") => change.values_of(moved, value),
                (_, "values") => change.values_of(word(&body["against"]), value),
                (_, "if" | "iff" | "that" | "given" | "left" | "right") => change.formulas(value),
                (_, "with" | "over") => change.assignments(value),
                (_, "names" | "rounded") => change.names(value),
                (_, "parameter" | "against" | "of") => change.name(value),
                (_, "from") => change.start(value),
                (_, "box") => change.state_box(value),
                (_, "costates" | "current") => {
                    let own = json!(format!("bystander_{}", key.trim_end_matches('s')));
                    change.ordered(items(value).to_vec(), own).into()
                }
                (_, "statistic") => {
                    return Some(record(value, |key, value| change.statistic(key, value)));
                }
                _ if UNTOUCHED.contains(&key) => value.clone(),
                _ => return None,
            }))
        })
    }

    /// Beside a bystander no point is a source, and the saddles are the old sources and saddles.
    /// In one dimension there were no saddles, so there the two words change places.
    fn class(&self, old: &Value) -> Rewritten {
        match word(old).to_lowercase().as_str() {
            _ if self.change.bystander.is_none() || self.is_target => Ok(old.clone()),
            "source" | "saddle" if self.change.state.len() > 1 => Err(Obstacle::Inexpressible),
            "source" => Ok(json!("saddle")),
            "saddle" => Ok(json!("source")),
            _ => Ok(old.clone()),
        }
    }

    /// A `with` in which a rounded input must keep the place of its last digit.
    fn inputs(&self, body: &Value) -> Rewritten {
        let mut with = body["with"].clone();
        for name in items(&body["rounded"]).iter().map(word) {
            let Some(input) = Printed::parse(word(&with[name])) else { continue };
            if self.change.variable(name).shift != 0 && input.places() < 0 {
                return Err(Obstacle::Inexpressible);
            }
            with[name] = json!(input.to_string());
        }
        Ok(self.change.assignments(&with))
    }

    /// The bystander's exponent is listed, unless it is among the smaller ones that are left out.
    fn spectrum(&self, old: &Value) -> Value {
        let Some(rate) = &self.change.bystander else { return old.clone() };
        let (own, mut exponents) = (rate.float().ln(), items(old).to_vec());
        let is_lower = |x: &Value| Printed::parse(word(x)).is_none_or(|x| x.value().float() < own);
        let last = (exponents.len() == self.change.state.len()).then_some(exponents.len());
        if let Some(place) = exponents.iter().position(is_lower).or(last) {
            exponents.insert(place, json!(format!("{own:.4}")));
        }
        exponents.into()
    }

    /// The costates also price what the change adds to the map: a shift, or the bystander's decay.
    fn hamiltonian(&self, body: &Value) -> Rewritten {
        let change = &self.change;
        let mut formula = change.formula(word(&body["printed"]));
        let shifts = change.state.iter().map(|name| change.variable(name).shift);
        let shifted = items(&body["costates"]).iter().zip(shifts).filter(|(_, shift)| *shift != 0);
        let added: Vec<(&str, String, String)> = shifted
            .map(|(costate, shift)| (word(costate), shift.to_string(), shift.to_string()))
            .chain(change.decay().map(|next| (BYSTANDER_COSTATE, next, BYSTANDER.to_owned())))
            .collect();
        if !added.is_empty() {
            let pricing = Pricing::of(self.case, body).ok_or(Obstacle::Inexpressible)?;
            for (costate, next, state) in added {
                formula += &pricing.term(costate, &next, &state);
            }
        }
        Ok(formula.into())
    }
}

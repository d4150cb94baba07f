//! The ways to restate a claim, and the change of variables that each makes.

use std::collections::{BTreeMap, BTreeSet};

use clap::ValueEnum;
use corrigenda_expr::{Number, is_name};
use corrigenda_paper::Printed;
use serde_json::{Value, json};

use super::change::{Change, Variable};
use crate::errors::case::{Case, kind, statements};
use crate::errors::document::{entries, items, text, word};
use crate::errors::formula::{Term, is_numeral, visit, words};
use crate::errors::seeded;

/// Units change by this power of ten.
const POWER: i32 = 6;
/// Where the old origin comes to lie. Whole numbers leave a rounded input's digits as they are.
const ORIGIN: [i32; 3] = [10, -7, 3];
/// The multipliers that a bystander may have, by preference.
const RATES: [&str; 5] = ["0.5", "0.2", "0.05", "0.01", "0.001"];
/// Those beside printed multipliers, where a round one could make a false formula true.
const ODD_RATES: [&str; 3] = ["0.37", "0.61", "0.83"];
/// A bystander's exponent keeps this far from every printed one, so that it cannot pass for it.
const EXPONENT_GAP: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(in crate::errors) enum Way {
    /// Every state, statistic and value is a million times as large.
    LargeUnits,
    /// Every state, statistic and value is a million times as small.
    SmallUnits,
    /// The states are in turn a million times as large and as small.
    MixedUnits,
    /// Each parameter and control is a million times as large or as small.
    ParameterUnits,
    /// The origin is elsewhere.
    Shifted,
    /// States, parameters and definitions have other names, and stand in reverse order.
    Renamed,
    /// The values of `with` stand in the formulas.
    TypedIn,
    /// A further state decays on its own.
    Bystander,
}

impl Way {
    pub(in crate::errors) fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    /// The change to the model of `statement`. It is the same for all statements on that model.
    pub(super) fn change(self, case: &Case, statement: &Value) -> Change {
        let model = case.model(statement);
        let state: Vec<String> = items(&model["state"]).iter().filter_map(text).collect();
        let mut change = Change { state: state.clone(), ..Change::default() };
        let mut set = |name: &str, power, shift| {
            change.variables.insert(name.into(), Variable { name: name.into(), power, shift });
        };
        match self {
            Self::LargeUnits | Self::SmallUnits => {
                let power = if self == Self::LargeUnits { POWER } else { -POWER };
                state.iter().for_each(|name| set(name, power, 0));
                change.quantity_power = power;
            }
            Self::MixedUnits if state.len() == 1 => {}
            Self::MixedUnits => {
                let powers = [POWER, -POWER].into_iter().cycle();
                state.iter().zip(powers).for_each(|(name, power)| set(name, power, 0));
            }
            Self::ParameterUnits => {
                // An unstated value is sought among numbers that are round in the paper's units.
                let problems = || entries(&case.document["problems"]);
                let is_stated =
                    |name: &&String| problems().all(|(_, p)| p["unstated"][name].is_null());
                for name in parameters(case, statement).iter().filter(is_stated) {
                    let is_large = seeded(&format!("{} {name}", case.name())).bool();
                    set(name, if is_large { POWER } else { -POWER }, 0);
                }
            }
            Self::Shifted => {
                state.iter().zip(ORIGIN.iter().cycle()).for_each(|(name, &at)| set(name, 0, at));
            }
            Self::Renamed => {
                let defined = entries(&model["define"]).map(|(name, _)| name.to_owned());
                let names = defined.chain(state).chain(parameters(case, statement));
                let renamed = |name: String| (name.clone(), Variable::named(&mirrored(&name)));
                change.variables = names.map(renamed).collect();
                change.is_reversed = true;
            }
            Self::TypedIn => change.typed = typed(case, statement),
            Self::Bystander if model.is_null() => {}
            Self::Bystander => change.bystander = bystander_rate(case),
        }
        change.declared = words(&json!([model["state"], model["parameters"]]));
        change.declared.extend(entries(&model["define"]).map(|(name, _)| name.to_owned()));
        change
    }
}

/// The model's parameters, and the names that statements on it declare themselves.
fn parameters(case: &Case, statement: &Value) -> BTreeSet<String> {
    let model = case.model(statement);
    let mut names = words(&model["parameters"]);
    for other in case.statements().filter(|other| other["model"] == statement["model"]) {
        let (kind, body) = kind(other);
        names.extend(words(&body["names"]));
        if kind == "value" && model.is_null() {
            names.extend(entries(&body["with"]).map(|(name, _)| name.to_owned()));
        }
    }
    names
}

/// The name behind a letter from the other end of the alphabet, so that names sort in reverse.
fn mirrored(name: &str) -> String {
    let first = name.bytes().next().filter(u8::is_ascii_alphabetic).unwrap_or(b'z');
    format!("{}_{name}", char::from(b'z' - (first.to_ascii_lowercase() - b'a')))
}

/// The values that can be written into the formulas: those on which all statements agree.
fn typed(case: &Case, statement: &Value) -> BTreeMap<String, String> {
    let given = |statement| match case.problem(statement) {
        Value::Null => &kind(statement).1["with"],
        problem => &problem["with"],
    };
    // These must stay names: rounded inputs, what moves, and what a formula is differentiated by.
    let needed = |other| ["rounded", "parameter"].map(|key| words(&kind(other).1[key]));
    let mut kept: BTreeSet<String> = case.statements().flat_map(needed).flatten().collect();
    let mut has_derivative = false;
    visit(&case.document, &mut |term| {
        if let Term::LookUp("diff", arguments) = term {
            has_derivative = true;
            kept.extend(arguments.iter().skip(1).map(|&name| name.to_owned()));
        }
    });
    let of_model = words(&case.model(statement)["parameters"]);
    let parameters = parameters(case, statement);
    let first = &case.claims()[0];
    let can_be_typed = |(name, value): &(&str, &Value)| {
        let is_parameter = parameters.contains(*name) || !case.problem(first).is_null();
        let is_agreed =
            case.claims().iter().flat_map(statements).all(|s| given(s)[name] == **value)
                && case
                    .statements()
                    .all(|s| given(s).get(name).is_none_or(|other| other == *value));
        // Typed in, a value that is a formula would take part in derivatives.
        let known = if of_model.contains(*name) { &of_model } else { &parameters };
        let is_inert = |used: &String| used == "pi" || (known.contains(used) && !has_derivative);
        is_parameter && is_agreed && !kept.contains(*name) && words(value).iter().all(is_inert)
    };
    let chosen = entries(given(first)).filter(|(name, _)| is_name(name)).filter(can_be_typed);
    chosen.map(|(name, value)| (name.to_owned(), word(value).to_owned())).collect()
}

fn bystander_rate(case: &Case) -> Option<Number> {
    let lists = case.statements().map(|statement| &statement["multipliers"]["printed"]);
    let multipliers: Vec<&str> = lists.flat_map(items).map(word).collect();
    if !multipliers.is_empty() {
        // A list may be short, so the bystander's multiplier must not pass for a printed one.
        let parts = multipliers.iter().flat_map(|text| text.split(|c| !is_numeral(c)));
        let decimals: Vec<Printed> =
            parts.filter(|part| part.contains('.')).filter_map(Printed::parse).collect();
        return ODD_RATES.into_iter().filter_map(Number::decimal).find(|rate| {
            decimals
                .iter()
                .all(|x| (x.value().float() - rate.float()).abs() > 2.0 * x.unit().float())
        });
    }
    let printed = case.statements().flat_map(|statement| items(&statement["lyapunov"]["printed"]));
    let exponents: Vec<Printed> = printed.filter_map(|one| Printed::parse(word(one))).collect();
    RATES.into_iter().filter_map(Number::decimal).find(|rate| {
        exponents.iter().all(|exponent| {
            let gap = (exponent.value().float() - rate.float().ln()).abs();
            gap > EXPONENT_GAP + exponent.unit().float()
        })
    })
}

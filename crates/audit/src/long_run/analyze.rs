//! A first look at a model, with no claim to check: its fixed points and its attractor.

use std::sync::Arc;

use corrigenda_dynamics::Effort;
use corrigenda_expr::{Expr, Name};

use super::case::{FEW_STARTS, certify};
use super::portrait::{coexistence, confinement, details, origin, outcome};
use super::setting::{Setting, literal};
use crate::digits::decimals;
use crate::gate::lists::Survey;
use crate::{Evidence, Model};

/// Lists the fixed points of `model` in a box with their classes, and what an orbit settles on.
///
/// `values` gives a number to each parameter, `bounds` a range to each state variable, and
/// `start` a value to each; without it the orbit starts inside the box.
///
/// # Errors
/// A message that says which of these is missing or unusable.
pub fn analyze(
    model: &Arc<Model>,
    values: &[(Name, Expr)],
    bounds: &[[f64; 2]],
    start: Option<&[f64]>,
) -> Result<Vec<Evidence>, String> {
    let number = |name: &Name| {
        let value: f64 = Expr::name(name.clone()).bind(values).value();
        if value.is_finite() {
            Ok(value)
        } else {
            Err(format!("the parameter `{name}` has no value"))
        }
    };
    let numbers = model.parameters.iter().map(number).collect::<Result<Vec<_>, _>>()?;
    let dimension = model.state.len();
    if bounds.len() != dimension
        || !bounds.iter().all(|[low, high]| low < high && (high - low).is_finite())
    {
        return Err(format!(
            "the box needs {dimension} finite range(s), each with its lower end first"
        ));
    } else if start
        .is_some_and(|start| start.len() != dimension || !start.iter().all(|x| x.is_finite()))
    {
        return Err(format!("the start needs {dimension} finite value(s)"));
    }
    let setting_from = |start: &[f64]| {
        let from = start.iter().map(|&x| literal(x)).collect();
        Setting::new(Arc::clone(model), values.to_vec(), numbers.clone(), Some(from))
    };
    let inside = |share: f64| {
        let coordinate = |(i, [low, high]): (usize, &[f64; 2])| {
            low + (high - low) * share * (1.0 - 0.05 * i as f64)
        };
        setting_from(&bounds.iter().enumerate().map(coordinate).collect::<Vec<_>>())
    };
    let lasts =
        |setting: &Setting| setting.system.orbit(&numbers, &setting.start, 300).stop.is_none();
    let setting = match start {
        Some(start) => setting_from(start),
        None => [0.37, 0.53, 0.11, 0.02, 0.83]
            .map(inside)
            .into_iter()
            .find(lasts)
            .unwrap_or_else(|| inside(0.37)),
    };

    let edges: Vec<_> = bounds.iter().map(|range| range.map(literal)).collect();
    let mut evidence = Vec::from(Survey::of(&setting, &edges).evidence());
    let trial = setting.trial();
    let fate = trial.follow(Effort::Normal);
    let mut text = format!("The orbit {} {}.", origin(&trial), outcome(&fate));
    if let Some(spectrum) = fate.spectrum(1000, 50).filter(|_| fate.cycle().is_none()) {
        let exponents: Vec<String> = spectrum.exponents.iter().map(|&x| decimals(x, 2)).collect();
        text += &format!(" Its Lyapunov exponents are about {}.", exponents.join(", "));
    }
    text.extend(confinement(&trial, &fate).map(|more| format!(" {more}")));
    evidence.push(Evidence::Note { text: text.into() });
    evidence.extend(details(&fate, certify(&setting, &trial, &fate).as_ref()));
    evidence.push(coexistence(&trial.coexisting(&fate, 2 * FEW_STARTS), 2 * FEW_STARTS));
    Ok(evidence)
}

//! The number of steps whose Jacobians make up the multipliers of a point under forcing.

use std::collections::BTreeSet;

use corrigenda_expr::{Expr, Func, Node, Op};
use corrigenda_paper::{Bindings, Model, Point};

use crate::assumptions::{Assumptions, Forcing};
use crate::gate::statement::Premise;
use crate::steps;

/// The given values but that of the step, as a product over a period runs through all steps.
pub(super) fn without_step(model: &Model, premise: &Premise) -> Bindings {
    let step = model.step();
    premise.with.iter().filter(|(name, _)| Some(name) != step.as_ref()).cloned().collect()
}

pub(super) fn contradicted(stated: usize) -> String {
    format!(
        "The model states the period {stated}, but its map does not repeat after {stated} step(s). The `period` needs correcting first."
    )
}

/// The stated period if it is verified; or else that of the map, or failing that of the Jacobian,
/// with the parameters open. So a value that switches the forcing off does not shorten it.
///
/// # Errors
/// A sentence if the stated period is wrong.
pub(super) fn of_model(
    model: &Model,
    point: &Point,
    premise: &Premise,
) -> Result<Option<usize>, String> {
    let Some(step) = model.step().filter(|_| model.is_forced()) else { return Ok(None) };
    let with = without_step(model, premise);
    if model.period.is_some() {
        let assumptions = Assumptions::new(Some(model), &with).using([point]);
        match assumptions.and(premise.condition.clone()).forcing() {
            Forcing::Repeats(stated) => return Ok(Some(stated)),
            Forcing::Contradicts(stated) => return Err(contradicted(stated)),
            _ => {}
        }
    }
    // A frequency, as in sin(w*n), has to be given for there to be a period at all.
    let mut timing = BTreeSet::new();
    Expr::fold_all(&model.map, |part, _| {
        if let Node::Call(Func::Sin | Func::Cos, phase) | Node::Binary(Op::Pow, _, phase) =
            part.node()
            && phase.mentions(&step)
        {
            timing.extend(part.names());
        }
    });
    let timing = Vec::from_iter(with.iter().filter(|(name, _)| timing.contains(name)).cloned());
    let by_form = |formulas: &[Expr]| {
        let timed = Vec::from_iter(formulas.iter().map(|it| it.bind(&timing)));
        steps::period(formulas, &step).or_else(|| steps::period(&timed, &step))
    };
    Ok(by_form(&model.map).or_else(|| by_form(&model.jacobian_at(point).concat())))
}

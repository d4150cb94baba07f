//! What an error in the optimality conditions costs in the objective.

use std::sync::Arc;

use corrigenda_expr::{Expr, Name};
use corrigenda_paper::Problem;

use super::conditions::Subject;
use super::study::Study;
use crate::check::Context;
use crate::digits::{shown, significant};

/// A loss below this part of the optimum is within the sweep's own accuracy.
const NEGLIGIBLE: f64 = 1e-7;

/// Runs the forward-backward sweep with `printed` in place of the derived formula. `None` if the
/// problem has no values to solve it with.
pub(crate) fn cost(
    source: &Arc<Problem>,
    subject: Subject,
    costates: &[Name],
    printed: &Expr,
    context: &Context<'_>,
) -> Option<String> {
    let solved = Study::of(source, context).solved(context);
    let solved = solved.as_ref().as_ref().ok()?;
    // The sweep knows no multipliers, so it would miss such an optimum with any formula.
    (!solved.best.path.rests_on_edge()).then_some(())?;
    let problem = solved.instance.problem();
    let printed = printed.bind(&source.with).bind(&solved.values);
    let mut conditions = problem.conditions(&problem.hamiltonian(costates), costates);
    match subject {
        Subject::Hamiltonian => conditions = problem.conditions(&printed, costates),
        Subject::Costate(i) => conditions.adjoint[i] = printed,
        Subject::FinalCostate(i) => conditions.transversality[i] = printed,
        Subject::Gradient(j) => conditions.gradient[j] = printed,
        Subject::Law(j) => conditions.law[j] = Some(printed),
    }
    let best = solved.best.path.value;
    let outcome = match solved
        .instance
        .sweep_with(&conditions, &solved.best.path)
        .filter(|sweep| sweep.converged)
    {
        None => format!("does not settle; the optimum is J = {}", shown(best)),
        Some(sweep) => {
            let loss = problem.goal.sign() * (best - sweep.path.value);
            let reached = shown(sweep.path.value);
            if loss <= NEGLIGIBLE * best.abs() {
                format!("still reaches J = {reached}, so the error costs nothing here")
            } else {
                let loss = significant(loss, 3);
                format!(
                    "ends at J = {reached}, which is worse by {loss} than the optimum {}",
                    shown(best)
                )
            }
        }
    };
    Some(format!(
        "A forward-backward sweep with this formula, and the others as derived, {outcome}.{}",
        solved.provenance
    ))
}

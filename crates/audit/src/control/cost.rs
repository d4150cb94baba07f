//! What an error in the optimality conditions costs in the objective.

use corrigenda_control::{Instance, Trajectory};
use corrigenda_expr::{Expr, Name};

use super::comparison::Comparison;
use super::conditions::Subject;
use super::study::Study;
use crate::check::Context;
use crate::digits::{shown, significant};

/// A loss below this part of the optimum is within the sweep's own accuracy.
const NEGLIGIBLE: f64 = 1e-7;

/// Where the forward-backward sweep settles with printed formulas, in the usual convention, in place of
/// the derived ones. `values` are those that the paper does not state.
pub(crate) fn swept(
    instance: &Instance,
    from: &Trajectory,
    comparisons: &[Comparison<'_>],
    values: &[(Name, Expr)],
) -> Option<Trajectory> {
    let (problem, costates) = (instance.problem(), &comparisons.first()?.formula.costates);
    let mut conditions = problem.conditions(&problem.hamiltonian(costates), costates);
    for Comparison { formula, printed, .. } in comparisons {
        let renamed: Vec<(Name, Expr)> = formula
            .costates
            .iter()
            .cloned()
            .zip(costates.iter().cloned().map(Expr::name))
            .collect();
        let printed = printed.bind(&renamed).bind(&formula.problem.with).bind(values);
        match formula.subject {
            Subject::Hamiltonian => conditions = problem.conditions(&printed, costates),
            Subject::Costate(i) => conditions.adjoint[i] = printed,
            Subject::FinalCostate(i) => conditions.transversality[i] = printed,
            Subject::Gradient(j) => conditions.gradient[j] = printed,
            Subject::Law(j) => conditions.law[j] = Some(printed),
        }
    }
    instance.sweep_with(&conditions, from).filter(|sweep| sweep.converged).map(|sweep| sweep.path)
}

/// What a sweep with one wrong formula loses. `None` if the problem has no values to solve it with.
pub(crate) fn cost(comparison: &Comparison<'_>, context: &Context<'_>) -> Option<String> {
    let solved = Study::of(&comparison.formula.problem, context).solved(context);
    let solved = solved.as_ref().as_ref().ok()?;
    // The sweep knows no multipliers, so it would miss such an optimum with any formula.
    (!solved.best.path.rests_on_edge()).then_some(())?;
    let (problem, best) = (solved.instance.problem(), solved.best.path.value);
    let wrong = std::slice::from_ref(comparison);
    let outcome = match swept(&solved.instance, &solved.best.path, wrong, &solved.values) {
        None => format!("does not settle; the optimum is J = {}", shown(best)),
        Some(path) => {
            let loss = problem.goal.sign() * (best - path.value);
            let reached = shown(path.value);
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

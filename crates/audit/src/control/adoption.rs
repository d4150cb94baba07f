//! Which convention a paper's formulas are written in.

use corrigenda_expr::Name;

use super::comparison::{Comparison, Scope};
use super::conditions::{Cut, Subject};
use super::convention::Convention;
use super::formula::{Formula, Hamiltonian};
use super::{formulations, symbolic};
use crate::check::Context;

/// The conventions that the paper can be taken to use, and those that would be our assumption.
///
/// A right Hamiltonian with the same names for the costates settles the matter. One with other names
/// does not, since a paper may go on to define current-value costates.
pub(crate) fn conventions(
    formula: &Formula,
    context: &Context<'_>,
) -> (Vec<Convention>, Vec<Convention>) {
    let problem = &formula.problem;
    let discounts = |formulation| symbolic(problem, formulation).discounts().len();
    let most = formulations(problem).into_iter().map(discounts).max();
    let mut all = Convention::all(most.unwrap_or_default());
    if formula.subject == Subject::Hamiltonian {
        return (all, Vec::new());
    }
    let adopted = context.cached(&problem.id, || {
        let statements = context.claims.iter().flat_map(|claim| {
            let correction = claim.correction.iter().map(|correction| &correction.statement);
            [&claim.statement].into_iter().chain(correction)
        });
        let printed = statements.filter_map(|statement| statement.downcast::<Hamiltonian>());
        let adopt = |Hamiltonian(printed): &Hamiltonian| {
            let is_right = |it: &Comparison| !it.is_plainly_false(Cut::Both, Scope::Stated);
            let fits = |convention| Comparison::all(printed, 0, convention).iter().any(is_right);
            Some((
                printed.costates.clone(),
                all.iter().copied().find(|convention| fits(*convention))?,
            ))
        };
        let own = printed.filter(|printed| printed.0.problem.id == problem.id);
        own.filter_map(adopt).collect::<Vec<(Vec<Name>, Convention)>>()
    });
    let is_settled = adopted.iter().any(|(names, _)| *names == formula.costates);
    let adopted = adopted.iter().filter(|(names, _)| !is_settled || *names == formula.costates);
    let mut own = Vec::new();
    for convention in adopted.map(|(_, it)| *it).chain((!is_settled).then_some(Convention::USUAL)) {
        own.extend((!own.contains(&convention)).then_some(convention));
    }
    all.retain(|convention| !is_settled && !own.contains(convention));
    (own, all)
}

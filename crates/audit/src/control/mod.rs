//! Claims about control problems, and what their figures share with them.

mod accounts;
mod admissible;
mod admission;
mod adoption;
mod between;
mod budget;
pub(crate) mod caps;
mod cases;
mod comparison;
mod conditions;
pub(crate) mod constant;
mod continuum;
mod convention;
mod cost;
mod difference;
mod exhibit;
pub(crate) mod existence;
mod explanation;
mod feedback;
pub(crate) mod formula;
mod held;
mod limits;
mod marks;
mod objective;
mod occurrence;
mod optimality;
mod optimum;
pub(crate) mod path;
mod phases;
mod printed;
pub(crate) mod row;
mod settings;
mod solved;
mod spans;
mod strict;
pub(crate) mod study;
mod summary;

use corrigenda_control::{Control, Goal};
use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Formulation, Problem, Sense};

use crate::assumptions::Assumptions;

/// One formulation of a paper's problem as formulas, with no value put in.
pub(crate) fn symbolic(
    problem: &Problem,
    formulation: &Formulation,
) -> corrigenda_control::Problem {
    let model = &problem.model;
    let variables = (model.state.iter().zip(&model.map).zip(&problem.from))
        .map(|((name, next), start)| (name.clone(), next.clone(), start.clone()));
    let controls = (problem.controls.iter().zip(&problem.bounds)).map(|(name, [lower, upper])| {
        Control { name: name.clone(), lower: lower.clone(), upper: upper.clone() }
    });
    let goal = if formulation.sense == Sense::Minimize { Goal::Minimize } else { Goal::Maximize };
    let (running, steps) = (formulation.running.clone(), formulation.steps.clone());
    let mut symbolic = corrigenda_control::Problem::new(
        variables.collect(),
        controls.collect(),
        goal,
        running,
        steps,
    );
    symbolic.terminal = formulation.terminal.clone().unwrap_or_else(|| Expr::integer(0));
    symbolic.sum_from = formulation.sum_from;
    symbolic.domain = on_every_step(problem);
    symbolic
}

/// What the model and the problem assume, with the stated values.
pub(crate) fn assumptions(problem: &Problem) -> Assumptions<'_> {
    Assumptions::new(Some(&problem.model), &problem.with).and(problem.assume.clone())
}

/// What is assumed of the state and the controls. An assumption such as `h > 0` is taken to
/// allow its edge, on which a control's own bounds may lie.
fn on_every_step(problem: &Problem) -> Condition {
    Condition::all(standing(problem).into_iter().map(|part| closed(problem, &part).unwrap_or(part)))
}

/// The assumptions that hold the state or a control, as written.
fn standing(problem: &Problem) -> Vec<Condition> {
    let model = &problem.model;
    let (assumed, _) = assumptions(problem).implying(model.domain.clone(), &Condition::True);
    let mut parts = assumed.hypothesis.into_conjuncts();
    parts.retain(|part| {
        model.state.iter().chain(&problem.controls).any(|it| part.names().contains(it))
    });
    parts
}

/// A strict inequality that holds no state, with its edge.
fn closed(problem: &Problem, part: &Condition) -> Option<Condition> {
    let Condition::Compare(a, relation, b) = part else { return None };
    let relation = match relation {
        _ if problem.model.state.iter().any(|x| part.names().contains(x)) => return None,
        Relation::Lt => Relation::Le,
        Relation::Gt => Relation::Ge,
        _ => return None,
    };
    Some(Condition::Compare(a.clone(), relation, b.clone()))
}

/// The objective as printed, then its other readings.
pub(crate) fn formulations(problem: &Problem) -> Vec<&Formulation> {
    let others = problem.readings.iter().map(|(_, reading)| reading);
    [&problem.formulation].into_iter().chain(others).collect()
}

/// A paper's problem as printed, for the solver. No value is put in.
pub fn control_problem(problem: &Problem) -> corrigenda_control::Problem {
    symbolic(problem, &problem.formulation)
}

/// The problem as printed, then its other readings, each with the stated values put in.
pub(crate) fn readings(problem: &Problem) -> Vec<corrigenda_control::Problem> {
    let formulations = formulations(problem).into_iter();
    formulations.map(|formulation| symbolic(problem, formulation).with(&problem.with)).collect()
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// `a = 1, b = 2`.
pub(crate) fn assignments(values: &[(Name, impl std::fmt::Display)]) -> String {
    values.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
}

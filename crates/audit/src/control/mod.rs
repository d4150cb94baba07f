//! Claims about control problems, and what their figures share with them.

pub(crate) mod caps;
pub(crate) mod comparison;
pub(crate) mod conditions;
mod cost;
mod difference;
pub(crate) mod explanation;
pub(crate) mod held;
pub(crate) mod objective;
pub(crate) mod optimality;
pub(crate) mod optimum;
pub(crate) mod study;
pub(crate) mod window;

use corrigenda_control::{Control, Goal};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{Formulation, Problem, Sense};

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
    symbolic.domain = model.domain.clone();
    symbolic
}

/// A paper's problem as printed, for the solver. No value is put in.
pub fn control_problem(problem: &Problem) -> corrigenda_control::Problem {
    symbolic(problem, &problem.formulation)
}

/// The problem as printed, then its other readings, each with the stated values put in.
pub(crate) fn readings(problem: &Problem) -> Vec<corrigenda_control::Problem> {
    let others = problem.readings.iter().map(|(_, reading)| reading);
    let formulations = [&problem.formulation].into_iter().chain(others);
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

//! Expected values come from closed forms, or from plain loops written here.

mod certified;
mod reconstruct;
mod solve;

use corrigenda_control::{Control, Goal, Instance, Problem};
use corrigenda_expr::Expr;

fn formula(text: &str) -> Expr {
    text.parse().unwrap()
}

/// Variables are name, next value and start; controls are name and bounds.
fn problem(
    variables: &[[&str; 3]],
    controls: &[[&str; 3]],
    goal: Goal,
    running: &str,
    steps: &str,
) -> Problem {
    let variable =
        |[name, next, start]: &[&str; 3]| ((*name).into(), formula(next), formula(start));
    let control = |[name, lower, upper]: &[&str; 3]| Control {
        name: (*name).into(),
        lower: formula(lower),
        upper: formula(upper),
    };
    let (variables, controls) = (variables.iter().map(variable), controls.iter().map(control));
    Problem::new(variables.collect(), controls.collect(), goal, formula(running), formula(steps))
}

/// The harvested logistic map.
fn harvest(running: &str, steps: &str) -> Problem {
    problem(
        &[["x", "2.5*x*(1 - x) - h*x", "0.3"]],
        &[["h", "0", "0.6"]],
        Goal::Maximize,
        running,
        steps,
    )
}

fn regulator(steps: &str) -> Problem {
    problem(&[["x", "x + u", "5"]], &[["u", "-10", "10"]], Goal::Minimize, "x^2 + u^2", steps)
}

fn compile(problem: &Problem) -> Instance {
    Instance::new(problem).unwrap()
}

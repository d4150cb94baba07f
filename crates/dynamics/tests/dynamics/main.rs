//! The dynamics crate against closed forms and textbook values.

mod attractors;
mod bifurcations;
mod fixed_points;
mod systems;

use corrigenda_dynamics::System;

/// A system from its space-separated names and its formulas.
fn system(state: &str, parameters: &str, map: &[&str]) -> System {
    let names = |list: &str| list.split_whitespace().map(Into::into).collect();
    let map = map.iter().map(|formula| formula.parse().unwrap()).collect();
    System::new(names(state), names(parameters), map)
}

fn logistic() -> System {
    system("x", "r", &["r*x*(1 - x)"])
}

fn ricker() -> System {
    system("x", "r", &["x*exp(r*(1 - x))"])
}

fn forced_ricker() -> System {
    system("x", "r eps", &["x*exp(r*(1 - x/(1 + eps*(-1)^n)))"])
}

fn henon() -> System {
    system("x y", "a b", &["1 - a*x^2 + y", "b*x"])
}

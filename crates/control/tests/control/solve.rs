use approx::assert_relative_eq;
use corrigenda_control::{Breakdown, CapScan, Goal, Instance, Optimum, Problem, Unusable};

use crate::{compile, formula, harvest, problem, regulator};

/// Both methods must reach `expected`.
#[track_caller]
fn check(problem: &Problem, expected: f64) -> Optimum {
    let best = compile(problem).optimum().unwrap();
    assert_relative_eq!(best.path.value, expected, max_relative = 1e-9);
    assert!(best.stationary, "residual {}", best.residual);
    let sweep = best.sweep.as_ref().unwrap();
    assert!(sweep.converged);
    assert_relative_eq!(sweep.path.value, expected, max_relative = 1e-8);
    best
}

#[test]
fn the_regulator_follows_the_riccati_recursion() {
    let best = check(&regulator("4"), 525.0 / 13.0);
    assert!(best.residual < 1e-9 && !best.tied && !best.bang_bang);
    // p -> 1 + p/(1 + p) tends to the golden ratio.
    check(&regulator("30"), 25.0 * (1.0 + 5_f64.sqrt()) / 2.0);
}

#[test]
fn the_scale_of_the_problem_does_not_matter() {
    for (start, bound, weight, factor) in
        [("5e-6", "1e-5", "1", 1e-12), ("5e6", "1e9", "1e-20", 1e-8)]
    {
        let (lower, cost) = (format!("-{bound}"), format!("{weight}*(x^2 + u^2)"));
        let scaled =
            problem(&[["x", "x + u", start]], &[["u", &lower, bound]], Goal::Minimize, &cost, "4");
        check(&scaled, factor * 525.0 / 13.0);
    }
}

#[test]
fn an_unstable_map_is_steered_over_a_long_horizon() {
    let unstable =
        problem(&[["x", "2*x + u", "1"]], &[["u", "-10", "10"]], Goal::Minimize, "x^2 + u^2", "25");
    let best = compile(&unstable).optimum().unwrap();
    // The fixed point of p -> 1 + 4p/(1 + p).
    assert_relative_eq!(best.path.value, 2.0 + 5_f64.sqrt(), max_relative = 1e-9);
    assert!(best.stationary);
}

#[test]
fn a_terminal_payoff_and_a_sum_from_one_count() {
    let mut steered =
        problem(&[["x", "x + u", "5"]], &[["u", "-1", "1"]], Goal::Minimize, "u^2", "5");
    steered.terminal = formula("x^2");
    check(&steered, 25.0 / 6.0);
    // The first step is free and takes x to 4; four paid steps remain.
    steered.sum_from = 1;
    check(&steered, 16.0 / 5.0);
}

#[test]
fn a_payoff_undefined_at_the_skipped_step_does_no_harm() {
    let mut harmonic =
        problem(&[["x", "x", "1"]], &[["u", "0", "2"]], Goal::Maximize, "u/n - u^2/2", "4");
    harmonic.sum_from = 1;
    check(&harmonic, (1.0 + 1.0 / 4.0 + 1.0 / 9.0) / 2.0);
}

#[test]
fn two_controls_share_the_work_within_their_own_bounds() {
    let controls = [["u", "-9", "9"], ["v", "-0.5", "9"]];
    let mut shared =
        problem(&[["x", "x + u + v", "6"]], &controls, Goal::Minimize, "u^2 + v^2", "2");
    shared.terminal = formula("x^2");
    // v rests at -0.5, which leaves x = 5 to two steps of u.
    check(&shared, 0.5 + 25.0 / 3.0);
}

#[test]
fn a_linear_problem_is_bang_bang() {
    let invest = problem(
        &[["x", "x + 0.4*u*x", "1"]],
        &[["u", "0", "1"]],
        Goal::Maximize,
        "(1 - u)*x",
        "10",
    );
    // Investing for k steps and consuming after gives 1.4^k (10 - k), which is largest at k = 7.
    assert!(check(&invest, 1.4_f64.powi(7) * 3.0).bang_bang);
}

#[test]
fn a_stationary_start_is_left_and_the_tie_is_seen() {
    let mut either_way =
        problem(&[["x", "x + u", "0"]], &[["u", "-1", "1"]], Goal::Maximize, "0", "3");
    either_way.terminal = formula("x^2");
    assert!(check(&either_way, 9.0).tied);
}

#[test]
fn lesser_local_optima_are_reported() {
    let wells = problem(
        &[["x", "x", "0"]],
        &[["u", "-2", "3"]],
        Goal::Maximize,
        "sin(3*u)^2 - (u - pi/6)^2/9",
        "1",
    );
    assert!(!check(&wells, 1.0).lesser.is_empty());
}

#[test]
fn an_infinite_slope_at_a_bound_is_no_obstacle() {
    let mut cake =
        problem(&[["x", "x - u*x", "1"]], &[["u", "0", "1"]], Goal::Maximize, "sqrt(u*x)", "3");
    cake.terminal = formula("sqrt(x)");
    check(&cake, 2.0);
}

#[test]
fn the_two_methods_agree_on_a_forced_map() {
    let map = "x*exp(1.5*(1 - x/(1 + 0.3*cos(pi*n/2)))) - h*x";
    let forced = problem(
        &[["x", map, "0.4"]],
        &[["h", "0", "0.7"]],
        Goal::Maximize,
        "0.97^n*(h*x - h^2)",
        "40",
    );
    check(&forced, compile(&forced).solve().unwrap().value);
}

#[test]
fn a_wrong_adjoint_settles_on_a_worse_control() {
    let stated = harvest("h*x - 0.2*h^2", "20");
    let (instance, costates) = (compile(&stated), ["l".into()]);
    let best = instance.optimum().unwrap();
    let mut conditions = stated.conditions(&stated.hamiltonian(&costates), &costates);
    let start = instance.hold(&[0.1]).unwrap();
    let right = instance.sweep_with(&conditions, &start).unwrap();
    assert!(right.converged);
    assert_relative_eq!(right.path.value, best.path.value, max_relative = 1e-9);

    // With no costate each step is greedy: h = min(x/0.4, 0.6).
    conditions.adjoint[0] = formula("0");
    let (mut x, mut greedy) = (0.3_f64, 0.0);
    for _ in 0..20 {
        let h = (x / 0.4).min(0.6);
        greedy += h * x - 0.2 * h * h;
        x = 2.5 * x * (1.0 - x) - h * x;
    }
    let wrong = instance.sweep_with(&conditions, &start).unwrap();
    assert!(wrong.converged && greedy < best.path.value);
    assert_relative_eq!(wrong.path.value, greedy, max_relative = 1e-7);
}

#[test]
fn the_caps_that_give_a_value_are_found() {
    let open = problem(&[["x", "x", "1"]], &[["u", "0", "M"]], Goal::Maximize, "u - u^2", "4");
    let scan = CapScan::new(&compile(&open.unconstrained()), &open.controls, &"M".into(), 0.0, 1.0);
    // Below one half the optimum is 4M(1 - M).
    let [(least, most)] = scan.caps_giving(0.51, 0.8064, &|path| path.value)[..] else { panic!() };
    assert_relative_eq!(least, 0.15, epsilon = 1e-5);
    assert_relative_eq!(most, 0.28, epsilon = 1e-5);
    assert!(scan.caps_giving(1.1, 1.2, &|path| path.value).is_empty());
}

#[test]
fn breakdowns_and_bad_problems_are_values() {
    let mut drained = problem(&[["x", "x - u", "1"]], &[["u", "0", "1"]], Goal::Maximize, "u", "5");
    drained.domain = "x >= 0".parse().unwrap();
    assert_eq!(compile(&drained).hold(&[0.3]).unwrap_err(), Breakdown::LeftDomain(4));
    assert!(compile(&drained).optimum().unwrap().path.value <= 1.0 + 1e-12);
    let runaway = problem(&[["x", "x^2 + u", "10"]], &[["u", "0", "1"]], Goal::Maximize, "x", "20");
    assert_eq!(compile(&runaway).hold(&[0.0]).unwrap_err(), Breakdown::NotFinite(8));
    assert!(compile(&runaway).optimum().is_none());
    assert_eq!(Instance::new(&regulator("2.5")).unwrap_err(), Unusable::Steps(2.5));
    assert_eq!(Instance::new(&regulator("T")).unwrap_err(), Unusable::Open("T".into()));
}

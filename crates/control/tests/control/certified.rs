use corrigenda_control::{Goal, Problem};

use crate::{compile, formula, harvest, problem, regulator};

#[test]
fn a_stable_orbit_stays_tight_where_boxes_explode() {
    // A rotation by the 3-4-5 angle keeps x^2 + y^2 = 1, and makes boxes grow 1.4-fold a step.
    let turn = [["x", "0.6*x - 0.8*y", "1"], ["y", "0.8*x + 0.6*y", "0"]];
    let circle = problem(&turn, &[["u", "0", "1"]], Goal::Maximize, "u*(x^2 + y^2)", "1000");
    let value = compile(&circle).certify_held(&[formula("0.5")]).value;
    assert!(value.contains(500.0) && value.width() < 1e-6, "{value:?}");
}

#[test]
fn a_chaotic_orbit_is_not_vouched_for() {
    let chaos = |steps| {
        problem(&[["x", "4*x*(1 - x)", "sin(1)^2"]], &[["u", "0", "1"]], Goal::Maximize, "x", steps)
    };
    let exact = |steps: i32| (0..steps).map(|n| 2_f64.powi(n).sin().powi(2)).sum::<f64>();
    let short = compile(&chaos("20")).certify_held(&[formula("0")]).value;
    assert!(short.contains(exact(20)) && short.width() < 1e-7, "{short:?}");
    let precise = compile(&chaos("80")).certify_held(&[formula("0")]).value;
    assert!((precise.mid() - exact(80)).abs() < 1e-9 && precise.width() < 1e-7, "{precise:?}");
    let long = compile(&chaos("300")).certify_held(&[formula("0")]).value;
    assert!(!long.is_defined() || (long.contains(exact(300)) && long.width() > 1.0), "{long:?}");
}

#[test]
fn an_orbit_through_a_kink_is_enclosed() {
    let kinked =
        problem(&[["x", "abs(x - u)", "0.3"]], &[["u", "0", "1"]], Goal::Maximize, "x", "9");
    let value = compile(&kinked).certify_held(&[formula("0.1")]).value;
    assert!(value.contains(0.9) && value.width() < 1e-12, "{value:?}");
}

#[test]
fn leaving_the_domain_is_noticed() {
    let mut drained = problem(&[["x", "x - u", "1"]], &[["u", "0", "1"]], Goal::Maximize, "u", "5");
    drained.domain = "x >= 0".parse().unwrap();
    assert!(compile(&drained).certify_held(&[formula("0.1")]).in_domain);
    assert!(!compile(&drained).certify_held(&[formula("0.3")]).in_domain);
}

#[test]
fn the_limit_closes_in_on_a_convex_optimum() {
    let instance = compile(&regulator("4"));
    let limit = instance.limit(&instance.solve().unwrap(), 40.3846).unwrap();
    assert!(40.3846 < limit && limit <= 525.0 / 13.0, "{limit}");
}

#[test]
fn the_limit_is_close_on_a_problem_that_is_not_concave() {
    let instance = compile(&harvest("h*x - 0.2*h^2", "20"));
    let best = instance.optimum().unwrap().path;
    let limit = instance.limit(&best, 2.97).unwrap();
    assert!(best.value <= limit && limit < 2.97, "{limit}");
}

#[test]
fn the_limit_holds_whatever_trajectory_it_is_built_on() {
    let instance = compile(&harvest("h*x - 0.2*h^2", "6"));
    let best = instance.optimum().unwrap().path.value;
    for level in [0.0, 0.2, 0.6] {
        let limit = instance.limit(&instance.hold(&[level]).unwrap(), best).unwrap();
        assert!(limit >= best, "{limit} from {level}");
    }
}

/// Asserts that the limit is on the right side of the true optimum, and within 1e-6 of it.
#[track_caller]
fn assert_tight_limit(problem: &Problem, optimum: f64) {
    let (instance, sign) = (compile(problem), problem.goal.sign());
    let limit = instance.limit(&instance.solve().unwrap(), optimum + sign * 1e-6).unwrap();
    assert!((-1e-12..1e-6).contains(&(sign * (limit - optimum))), "{limit} for {optimum}");
}

/// The least sum of `x^2 + c u^2` under `x' = a x + u` from `x = 1`.
fn riccati(a: f64, c: f64, steps: usize) -> f64 {
    (0..steps).fold(0.0, |next, _| 1.0 + a * a * next * c / (c + next))
}

#[test]
fn nonlinear_terms_that_never_reach_the_payoff_do_not_spoil_the_limit() {
    // With z = x - y/3, the map is z' = 0.28 z + u.
    let y = "y/4 + (x - y/3)^2";
    let x = format!("0.28*(x - y/3) + u + ({y})/3");
    let variables = [["x", &x, "1"], ["y", y, "0"]];
    let cost = "(x - y/3)^2 + 0.43*u^2";
    let hidden = problem(&variables, &[["u", "-2", "2"]], Goal::Minimize, cost, "11");
    assert_tight_limit(&hidden, riccati(0.28, 0.43, 11));
}

#[test]
fn the_limit_is_tight_on_a_long_linear_quadratic_problem() {
    // A rotation keeps lengths, so the problem is the scalar one with a = 0.9.
    let turn = [["x", "0.9*(0.6*x - 0.8*y) + u", "1"], ["y", "0.9*(0.8*x + 0.6*y) + v", "0"]];
    let controls = [["u", "-2", "2"], ["v", "-2", "2"]];
    let long = problem(&turn, &controls, Goal::Minimize, "x^2 + y^2 + u^2 + v^2", "2000");
    assert_tight_limit(&long, riccati(0.9, 1.0, 2000));
}

#[test]
fn the_limit_is_tight_on_a_concave_payoff_with_n_and_a_terminal_part() {
    // Each share of the cake is proportional to its weight: 1/10, 2/10, 3/10, and 4/10 is left.
    let mut cake = problem(
        &[["x", "x - u", "1"]],
        &[["u", "0.01", "1"]],
        Goal::Maximize,
        "(n + 1)*ln(u)",
        "3",
    );
    cake.terminal = formula("4*ln(x)");
    assert_tight_limit(&cake, [1.0, 2.0, 3.0, 4.0].map(|w: f64| w * (w / 10.0).ln()).iter().sum());
}

#[test]
fn tangent_planes_hold_away_from_the_optimum_and_are_not_trusted_without_concavity() {
    let instance = compile(&regulator("4"));
    for level in [-10.0, -1.0, 3.0] {
        let limit = instance.limit(&instance.hold(&[level]).unwrap(), -1e9).unwrap();
        assert!(limit <= 525.0 / 13.0, "{limit} from {level}");
    }
    // Doing nothing is stationary and earns 0, but moving away earns 1 + 4 + 9.
    let away = problem(&[["x", "x + u", "0"]], &[["u", "-1", "1"]], Goal::Maximize, "x^2", "4");
    let instance = compile(&away);
    assert!(instance.limit(&instance.hold(&[0.0]).unwrap(), 1.0).unwrap() >= 14.0);
}

#[test]
fn a_value_far_out_of_reach_is_excluded_on_chaotic_and_on_very_long_orbits() {
    let ricker = [["x", "x*exp(3*(1 - x) - h)", "0.5"]];
    let chaotic = problem(&ricker, &[["h", "0", "0.2"]], Goal::Maximize, "h*x", "60");
    for (problem, far) in [(chaotic, 80.0), (harvest("h*x - 0.2*h^2", "3000"), 5000.0)] {
        let instance = compile(&problem);
        let path = instance.hold(&[0.2]).unwrap();
        let limit = instance.limit(&path, far).unwrap();
        assert!(path.value <= limit && limit < far, "{limit}");
    }
}

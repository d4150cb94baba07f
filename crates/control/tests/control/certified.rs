use corrigenda_control::Goal;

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
    let long = compile(&chaos("90")).certify_held(&[formula("0")]).value;
    assert!(!long.is_defined() || (long.contains(exact(90)) && long.width() > 1.0), "{long:?}");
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

use std::f64::consts::LN_2;
use std::sync::Mutex;

use approx::assert_abs_diff_eq;

use super::*;

fn system(state: &[&str], parameters: &[&str], map: &[&str]) -> System {
    let names = |names: &[&str]| names.iter().map(|&name| name.into()).collect();
    System::new(names(state), names(parameters), map.iter().map(|f| f.parse().unwrap()).collect())
}

fn logistic() -> System {
    system(&["x"], &["r"], &["r*x*(1 - x)"])
}

fn forced_ricker() -> System {
    system(&["N"], &["r", "eps"], &["N*exp(r*(1 - N/(1 + eps*(-1)^n)))"])
}

fn growth(system: &System, start: &[f64], values: &[f64]) -> Growth {
    Sweep::new(system, start).exponents(&[values.to_vec()])[0]
}

#[track_caller]
fn assert_exponent(growth: Growth, expected: f64, tolerance: f64) {
    let exponent = growth.exponent().unwrap_or_else(|| panic!("{growth:?}"));
    assert_abs_diff_eq!(exponent, expected, epsilon = tolerance);
}

#[test]
fn the_logistic_map_has_its_known_exponents_on_every_instruction_set() {
    let (logistic, points) = (logistic(), [0.5, 2.5, 3.2, 4.0, 2.0, 4.5].map(|r| vec![r]));
    for vectors in Vectors::available() {
        let found = Sweep::new(&logistic, &[0.5]).steps(20_000).on(vectors).exponents(&points);
        assert_exponent(found[0], -LN_2, 1e-9);
        assert_exponent(found[1], -LN_2, 1e-9);
        // The multiplier of the 2-cycle is 4 + 2r - r².
        assert_exponent(found[2], 0.16f64.ln() / 2.0, 1e-9);
        assert_exponent(found[3], LN_2, 1e-2);
        assert!(found[4].exponent().unwrap() < -30.0, "superstable");
        assert_eq!(found[5], Growth::Escaped);
    }
}

#[test]
fn henon_has_its_published_exponent() {
    let henon = system(&["x", "y"], &["a", "b"], &["1 - a*x^2 + y", "b*x"]);
    let found = Sweep::new(&henon, &[0.1, 0.1]).steps(50_000).exponents(&[vec![1.4, 0.3]]);
    assert_exponent(found[0], 0.4192, 0.01);
}

#[test]
fn a_ring_of_six_badly_scaled_variables_contracts_by_its_geometric_mean() {
    let map = ["1e9*b + 1", "c/1e9", "d", "e", "f", "k*a"];
    let ring = system(&["a", "b", "c", "d", "e", "f"], &["k"], &map);
    let found = Sweep::new(&ring, &[1.0; 6]).steps(1200).exponents(&[vec![-0.5]]);
    assert_exponent(found[0], -LN_2 / 6.0, 1e-9);
}

#[test]
fn an_unstable_start_does_not_pass_for_chaos() {
    assert_exponent(growth(&forced_ricker(), &[1.0], &[2.3, 0.0]), -0.901, 1e-3);
}

#[test]
fn a_crash_below_the_smallest_float_is_followed_to_its_end() {
    // As eps nears 1, two steps make a Ricker map of rate 2r, with the multiplier 1 - 2r.
    assert_exponent(growth(&forced_ricker(), &[0.5], &[1.0, 0.999]), 0.0, 0.01);
    assert_exponent(growth(&forced_ricker(), &[0.5], &[0.75, 0.9995]), -LN_2 / 2.0, 0.01);
    assert_eq!(growth(&forced_ricker(), &[0.5], &[0.75, 0.999_999]), Growth::Unsettled);
}

#[test]
fn underflow_without_logarithms_gives_no_exponent() {
    let mirrored = system(&["x"], &["r"], &["x*exp(r*(1 + x))"]);
    assert_eq!(growth(&mirrored, &[-900.0], &[1.5]), Growth::Unsettled);
}

#[test]
fn extinction_has_the_exponent_of_the_origin() {
    let holt = system(&["x"], &["r"], &["r*x/(1 + x^2)"]);
    let found = Sweep::new(&holt, &[0.5]).exponents(&[vec![0.7], vec![-0.7], vec![1.25]]);
    assert_exponent(found[0], 0.7f64.ln(), 1e-9);
    assert_exponent(found[1], 0.7f64.ln(), 1e-9);
    assert_exponent(found[2], (2.0 / 1.25 - 1.0f64).ln(), 1e-9);

    // In logarithms this collapse doubles every error, which would read as chaos.
    let allee = system(&["x"], &["r"], &["r*x^2/(1 + x^2)"]);
    assert_eq!(growth(&allee, &[0.1], &[3.0]), Growth::Exponent(f64::NEG_INFINITY));
}

#[test]
fn chaos_survives_the_extinction_of_another_variable() {
    let pair = system(&["x", "y"], &["r"], &["r*x*(1 - x)", "x*y/4"]);
    assert_exponent(growth(&pair, &[0.3, 1.0], &[4.0]), LN_2, 0.02);
}

#[test]
fn forcing_of_any_period_or_none_is_followed() {
    // The mean of ln(1 + cos(t)/2) over a turn.
    let mean = ((1.0 + 0.75f64.sqrt()) / 2.0).ln();
    let linear = system(&["x"], &["w"], &["(1 + cos(w*n)/2)*x/2 - 1"]);
    for (turn, expected) in [(2.0, 0.75f64.ln() / 2.0), (12.0, mean), (50.0, mean), (7.123, mean)] {
        let found = growth(&linear, &[1.0], &[std::f64::consts::TAU / turn]);
        assert_exponent(found, expected - LN_2, 2e-3);
    }
}

#[test]
fn samples_keep_the_phase_of_the_forcing() {
    let alternating = system(&["x"], &["a"], &["a*(-1)^n"]);
    let sweep = Sweep::new(&alternating, &[0.0]).transient(7).steps(5);
    let samples = |sweep: Sweep| sweep.diagram(&[0.0], Span::new(0, [1.0, 2.0], 2), 0, 3);
    assert_eq!(samples(sweep)[1].samples, [2.0, -2.0, 2.0]);
    assert_eq!(samples(sweep.first_step(1))[0].samples, [-1.0, 1.0, -1.0]);
}

#[test]
fn a_diagram_samples_the_two_cycle_and_nothing_after_an_escape() {
    let columns =
        Sweep::new(&logistic(), &[0.3]).diagram(&[0.0], Span::new(0, [3.2, 5.0], 2), 0, 2);
    // The points of the 2-cycle add up to (r + 1)/r.
    assert_abs_diff_eq!(columns[0].samples.iter().sum::<f64>(), 4.2 / 3.2, epsilon = 1e-12);
    assert!(columns[1].samples.is_empty());
}

#[test]
fn an_orbit_that_ends_outside_the_domain_has_escaped() {
    let line = system(&["x"], &["a"], &["x/2 + a"]).with_domain("x > 0".parse().unwrap());
    let found = Sweep::new(&line, &[1.0]).exponents(&[vec![1.0], vec![0.0], vec![-1.0]]);
    assert_exponent(found[0], -LN_2, 1e-9);
    assert_exponent(found[1], -LN_2, 1e-9);
    assert_eq!(found[2], Growth::Escaped);
}

#[test]
fn a_plane_is_the_same_for_any_thread_count_and_as_a_list() {
    let ricker = forced_ricker();
    let (r, eps) = (Span::new(0, [0.1, 4.0], 23), Span::new(1, [0.0, 0.999], 17));
    let reports = Mutex::new(Vec::new());
    let progress = |done, total| reports.lock().unwrap().push((done, total));
    let sweep = Sweep::new(&ricker, &[0.5]).progress(&progress);
    let plane = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| sweep.plane(&[0.0, 0.0], r, eps))
    };
    let alone = plane(1);
    assert_eq!(reports.lock().unwrap().last(), Some(&(391, 391)));
    assert_eq!(alone, plane(3));

    let backwards: Vec<_> =
        (0..391).rev().map(|i| vec![r.value(i % 23), eps.value(i / 23)]).collect();
    assert!(sweep.exponents(&backwards).iter().rev().eq(&alone));
    assert!(sweep.exponents(&[]).is_empty());
}

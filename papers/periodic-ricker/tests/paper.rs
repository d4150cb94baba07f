//! Holds the typed model, `paper.yaml` and the engine against each other.
//!
//! Six-digit values were computed apart from this project, with mpmath.

use approx::assert_abs_diff_eq;
use corrigenda_model::Class::{Sink, Source};
use corrigenda_model::Map;
use corrigenda_testkit::{assert_classifies, assert_prints_as, for_all, positive};
use nalgebra::Vector1;
use periodic_ricker::{Alternating, Ricker, TwoCycle};
use proptest::strategy::Strategy;

corrigenda_testkit::paper_tests!();

fn forced(rate: f64, amplitude: f64) -> Alternating {
    Alternating { rate, mean: 1.0, amplitude }
}

/// The least period of the orbit of 0.5, if it has settled on one up to 16.
fn period(model: Alternating) -> Option<usize> {
    let tail: Vec<f64> = model.orbit(0.5).skip(50_000).take(17).collect();
    (1..=16).find(|&k| (tail[k] - tail[0]).abs() < 1e-9)
}

/// The rate at which a cycle of period 2 with a load in `loads` has this multiplier.
fn rate_at(multiplier: f64, amplitude: f64, mut loads: [f64; 2]) -> f64 {
    let cycle = |load: f64| TwoCycle::with_load(1.0, amplitude, load);
    let is_above = |load: f64| cycle(load).multiplier() > multiplier;
    assert_ne!(is_above(loads[0]), is_above(loads[1]), "the loads bracket no such cycle");
    for _ in 0..60 {
        let middle = loads[0].midpoint(loads[1]);
        loads[usize::from(is_above(middle) != is_above(loads[0]))] = middle;
    }
    cycle(loads[0]).model.rate
}

#[test]
fn the_file_has_the_same_models() {
    let cases = (positive(0.05..5.0), positive(0.1..10.0), 0.0..0.9, 0..4_usize, 0.0..3.0);
    for_all(cases, |(rate, mean, share, n, population): (f64, f64, f64, usize, f64)| {
        let state = Vector1::new(population * mean);
        let constant = Ricker { rate, capacity: mean };
        let file = PAPER.model("constant", &[("r", rate), ("K0", mean)]);
        file.assert_map(&constant, state);
        file.assert_point("extinct", Some(constant.extinction()));
        file.assert_point("capacity", Some(constant.equilibrium()));

        let model = Alternating { rate, mean, amplitude: share * mean };
        let values = [("r", rate), ("K0", mean), ("eps", model.amplitude), ("n", n as f64)];
        PAPER.model("alternating", &values).assert_map(&model.at(n), state);
    });
}

#[test]
fn the_equilibrium_is_a_sink_below_two() {
    let models = (positive(0.2..8.0), positive(0.1..10.0));
    assert_classifies(
        models.prop_map(|(rate, capacity)| Ricker { rate, capacity }),
        &[Sink, Source],
        |model| Some((model.jacobian(&model.equilibrium()), model.equilibrium_class())),
    );
}

#[test]
fn the_printed_periods_hold() {
    let cases = [
        (1.0, 0.0, 1),
        (2.4, 0.0, 2),
        (3.12, 0.0, 3),
        (1.0, 0.1, 2),
        (2.4, 0.1, 4),
        (2.69, 0.1, 2),
        (2.0, 0.4, 4),
    ];
    for (rate, amplitude, expected) in cases {
        assert_eq!(
            period(forced(rate, amplitude)),
            Some(expected),
            "r = {rate}, eps = {amplitude}"
        );
    }
}

#[test]
fn continuation_agrees_with_the_cycles_in_closed_form() {
    let (flip, fold) = (rate_at(-1.0, 0.1, [0.1, 0.5]), rate_at(1.0, 0.1, [1.2, 1.7]));
    assert_prints_as(flip, "2.217775");
    assert_prints_as(fold, "2.597164");
    assert_prints_as(rate_at(-1.0, 0.4, [0.1, 0.5]), "1.470893");
    assert_abs_diff_eq!(PAPER.computed("forced-flip"), flip, epsilon = 1e-9);
    assert_abs_diff_eq!(PAPER.computed("saddle-node"), fold, epsilon = 1e-9);
    let second_flip = rate_at(-1.0, 0.1, [1.5, 1.9]);
    assert_abs_diff_eq!(PAPER.computed("doubling-starts-over"), second_flip, epsilon = 1e-9);
}

#[test]
fn the_exponent_turns_positive_at_each_onset() {
    assert_prints_as(PAPER.computed("onset-of-chaos"), "2.69237");
    for (claim, amplitude) in [("onset-of-chaos", 0.0), ("same-route", 0.1)] {
        let exponent =
            |shift| forced(PAPER.computed(claim) + shift, amplitude).exponent(0.5, 20_000, 20_000);
        assert!(exponent(-2e-4) < 0.0 && exponent(2e-4) > 0.0, "{claim}");
    }
}

#[test]
fn the_attractor_widens_at_the_corrected_crisis_and_not_at_the_printed_one() {
    let width = |rate: f64| {
        let even_steps: Vec<f64> =
            forced(rate, 0.1).orbit(0.5).skip(2000).step_by(2).take(20_000).collect();
        even_steps.iter().copied().fold(0.0, f64::max)
            - even_steps.iter().copied().fold(f64::MAX, f64::min)
    };
    assert_abs_diff_eq!(PAPER.computed("crisis"), 3.06, epsilon = 0.005);
    assert!(width(3.07) > 2.0 * width(3.05));
    assert!(width(3.7) < 1.3 * width(3.5));
}

#[test]
fn the_orbit_of_one_half_jumps_late_if_the_capacity_starts_high() {
    assert!(forced(2.66, 0.1).exponent(0.5, 5000, 5000) > 0.0);
    assert_eq!(period(forced(2.66, -0.1)), Some(2));
}

//! Holds the typed model, `paper.yaml` and the engine against each other.
//!
//! Six-digit values were computed apart from this project, with mpmath.

use approx::assert_abs_diff_eq;
use corrigenda_testkit::{
    Instance, assert_classifies, assert_non_hyperbolic, assert_prints_as, for_all, positive,
};
use holling_tanner_control::Class::{NonHyperbolic, Saddle, Sink, Source};
use holling_tanner_control::{ControlProblem, Harvest, Map, Model, State};
use proptest::collection::vec;
use proptest::strategy::Strategy;

corrigenda_testkit::paper_tests!();

const EXAMPLE: Model = Model { h: 0.4, b: 0.065, e: 0.2 };

/// The paper states no weights, cap or horizon; these values are assumed.
const HARVEST: Harvest = Harvest { model: EXAMPLE, predator_cost: 0.02, effort_cost: 1.0 };
const ASSUMED: [(&str, f64); 4] = [("c1", 0.02), ("c2", 1.0), ("M", 0.2), ("T", 80.0)];
const START: State = State::new(0.52, 0.5);

fn models() -> impl Strategy<Value = Model> {
    (positive(0.1..20.0), positive(0.05..3.0), positive(0.1..8.0)).prop_map(|(h, b, e)| Model {
        h,
        b,
        e,
    })
}

fn in_file(Model { h, b, e }: Model) -> Instance<'static> {
    PAPER.model("holling", &[("h", h), ("b", b), ("e", e)])
}

#[test]
fn the_file_has_the_same_model() {
    for_all((models(), [0.0..2.0, 0.0..2.0]), |(model, state)| {
        let file = in_file(model);
        file.assert_map(&model, state.into());
        file.assert_point("e0", Some(Model::EXTINCTION));
        file.assert_point("e1", Some(Model::PREY_ONLY));
        file.assert_point("e2", model.coexistence());
        file.assert_definition("M_c", model.flip_polynomial());
        file.assert_definition("E1", model.oscillation_threshold());
    });
}

#[test]
fn the_file_has_the_same_objective() {
    for_all(vec(0.0..0.2, 79), |shares| {
        PAPER.assert_objective("harvest", &ASSUMED, &HARVEST, START, &shares);
    });
}

#[test]
fn the_corrected_theorems_agree_with_the_eigenvalues() {
    assert_classifies(models(), &[Source, Saddle], |model| {
        Some((model.jacobian(&Model::EXTINCTION), model.extinction_class()))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&Model::PREY_ONLY), model.prey_only_class()))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&model.coexistence()?), model.coexistence_class()?))
    });
}

#[test]
fn e2_is_non_hyperbolic_on_both_boundaries() {
    let flip = Model { h: 8.0, b: 0.0625, e: 0.1875 };
    let complex_pair = Model { h: 1.0, b: 1.0, e: 3.0 };
    for model in [flip, complex_pair] {
        assert_eq!(model.coexistence_class(), Some(NonHyperbolic));
        assert_non_hyperbolic(&model.jacobian(&model.coexistence().unwrap()));
    }
}

#[test]
fn e1_is_hyperbolic_at_the_printed_threshold() {
    assert_eq!(Model { h: 1.0, b: 2.0, e: 5.0 }.prey_only_class(), Saddle);
}

#[test]
fn the_printed_m_can_have_either_wrong_sign() {
    let called_a_sink = Model { h: 3.3, b: 0.5, e: 1.1 };
    assert!(in_file(called_a_sink).definition("M") > 0.0);
    assert_eq!(called_a_sink.coexistence_class(), Some(Saddle));

    let called_a_saddle = Model { h: 5.9, b: 1.3, e: 3.0 };
    assert!(in_file(called_a_saddle).definition("M") < 0.0);
    assert_eq!(called_a_saddle.coexistence_class(), Some(Source));
}

#[test]
fn the_examples_settle_on_the_printed_points() {
    let start = State::new(0.45, 0.93);
    let prey_only = Model { h: 0.1, b: 0.5, e: 0.1 }.iterate(start, 1000);
    assert_abs_diff_eq!(prey_only, Model::PREY_ONLY, epsilon = 1e-12);
    assert_abs_diff_eq!(
        EXAMPLE.iterate(start, 1000),
        EXAMPLE.coexistence().unwrap(),
        epsilon = 1e-12
    );
}

#[test]
fn the_second_example_has_the_printed_numbers() {
    let e2 = EXAMPLE.coexistence().unwrap();
    for (claim, typed, printed) in [
        ("example-2-x", e2.x, "0.481481"),
        ("example-2-y", e2.y, "0.768176"),
        ("example-2-upper-root", EXAMPLE.oscillation_threshold(), "0.6685"),
        ("example-2-m-corrected", EXAMPLE.flip_polynomial(), "0.101338"),
    ] {
        assert_prints_as(typed, printed);
        assert_prints_as(PAPER.computed(claim), printed);
    }
    assert_prints_as(in_file(EXAMPLE).definition("M"), "0.1119");
}

#[test]
fn no_small_change_improves_the_engines_optimum() {
    let best = PAPER.best_controls("harvest", &ASSUMED);
    let least = HARVEST.objective(START, &best);
    for (step, change) in (0..best.len()).flat_map(|step| [(step, -1e-4), (step, 1e-4)]) {
        let mut shares = best.clone();
        shares[step] = (shares[step] + change).clamp(0.0, 0.2);
        assert!(HARVEST.objective(START, &shares) >= least, "at step {step}");
    }
}

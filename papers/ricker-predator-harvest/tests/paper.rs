//! Holds the typed model, `paper.yaml` and the engine against each other.
//!
//! Six-digit values were computed apart from this project, with mpmath and IPOPT.

use approx::assert_abs_diff_eq;
use corrigenda_testkit::{
    assert_classifies, assert_non_hyperbolic, assert_prints_as, for_all, moduli, positive,
};
use proptest::collection::vec;
use proptest::strategy::Strategy;
use ricker_predator_harvest::Class::{NonHyperbolic, Saddle, Sink, Source};
use ricker_predator_harvest::{ControlProblem, Harvest, Map, Model, State};

corrigenda_testkit::paper_tests!();

const EXAMPLE: Model = Model { r: 0.7, a: 0.2, b: 1.75 };

/// The unstated values that reproduce Table 1, over one step fewer than the stated 60.
const HARVEST: Harvest = Harvest { model: EXAMPLE, price: 0.5, upkeep: 0.01, effort_cost: 0.1 };
const START: State = State::new(0.5, 0.3);
const UNSTATED: [(&str, f64); 5] =
    [("c1", 0.5), ("c2", 0.01), ("c3", 0.1), ("x0", 0.5), ("y0", 0.3)];

fn models() -> impl Strategy<Value = Model> {
    (positive(0.05..20.0), positive(0.05..8.0), positive(0.2..12.0)).prop_map(|(r, a, b)| Model {
        r,
        a,
        b,
    })
}

#[test]
fn the_file_has_the_same_model() {
    for_all((models(), [0.0..2.0, 0.0..2.0]), |(model, state)| {
        let file = PAPER.model("ricker", &[("r", model.r), ("a", model.a), ("b", model.b)]);
        file.assert_map(&model, state.into());
        file.assert_point("E0", Some(Model::EXTINCTION));
        file.assert_point("E1", Some(Model::PREY_ONLY));
        file.assert_point("E2", model.coexistence());
        file.assert_definition("k2_c", model.flip_threshold());
    });
}

#[test]
fn the_file_has_the_same_objective() {
    for_all(vec(0.0..0.4, 60), |shares| {
        PAPER.assert_objective("harvest", &UNSTATED, &HARVEST, START, &shares);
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
    let flip = Model { r: 8.0, a: 1.0, b: 2.0 + 2.0 / 3.0 };
    let complex_pair = Model { r: 1.0, a: 1.0, b: 3.0 };
    for model in [Model { a: flip.flip_threshold(), ..flip }, complex_pair] {
        assert_eq!(model.coexistence_class(), Some(NonHyperbolic));
        assert_non_hyperbolic(&model.jacobian(&model.coexistence().unwrap()));
    }
}

#[test]
fn the_printed_source_clause_takes_in_a_sink() {
    let model = Model { r: 0.25, a: 0.5, b: 2.0 };
    assert!(moduli(&model.jacobian(&model.coexistence().unwrap()))[0] < 1.0);
    assert_eq!(model.coexistence_class(), Some(Sink));
}

#[test]
fn the_first_example_settles_on_e1() {
    let end = Model { r: 0.9, a: 0.1, b: 0.75 }.iterate(State::new(0.23, 0.6), 200);
    assert_abs_diff_eq!(end, Model::PREY_ONLY, epsilon = 1e-12);
}

#[test]
fn the_second_example_is_a_sink_beyond_the_printed_k2() {
    let e2 = EXAMPLE.coexistence().unwrap();
    assert_prints_as(moduli(&EXAMPLE.jacobian(&e2))[0], "0.885438");
    assert_prints_as(EXAMPLE.flip_threshold(), "2.039747");
    let file = PAPER.model("ricker", &[("r", EXAMPLE.r), ("b", EXAMPLE.b)]);
    assert_prints_as(file.definition("k2"), "-0.399859");
}

#[test]
fn the_constant_harvests_of_table_1_need_59_steps() {
    for (claim, share, printed, precise) in [
        ("table-1-row-2", 0.1, "0.5225", "0.522503"),
        ("table-1-row-3", 0.15, "0.7010", "0.700958"),
        ("table-1-row-4", 0.2, "0.7645", "0.764510"),
        ("table-1-row-5", 0.3, "0.5482", "0.548225"),
    ] {
        let total = HARVEST.objective(START, &[share; 59]);
        assert_prints_as(total, printed);
        assert_prints_as(total, precise);
        assert_prints_as(PAPER.computed(claim), precise);
        assert!((HARVEST.objective(START, &[share; 60]) - total).abs() > 1e-3);
    }
}

#[test]
fn the_printed_optimum_needs_a_cap_near_0_32() {
    for (cap, optimum) in
        [(0.3, "0.796125"), (0.32, "0.7972"), (0.4, "0.798911"), (0.6, "0.799516")]
    {
        let values = [&UNSTATED[..], &[("T", 59.0), ("M", cap)]].concat();
        assert_prints_as(
            HARVEST.objective(START, &PAPER.best_controls("harvest", &values)),
            optimum,
        );
    }
}

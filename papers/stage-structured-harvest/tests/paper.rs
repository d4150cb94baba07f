//! Holds the typed model, `paper.yaml` and the engine against each other.
//!
//! Six-digit values were computed apart from this project, with mpmath and IPOPT.

use approx::assert_abs_diff_eq;
use corrigenda_testkit::{
    Instance, assert_classifies, assert_non_hyperbolic, assert_prints_as, for_all, moduli, positive,
};
use proptest::array::uniform;
use proptest::collection::vec;
use proptest::strategy::Strategy;
use stage_structured_harvest::Class::{Saddle, Sink, Source};
use stage_structured_harvest::{ControlProblem, Harvest, Map, Model, State};

corrigenda_testkit::paper_tests!();

const EXAMPLE: Model =
    Model { r: 2.5, a: 0.5, b: 0.45, c: 0.8, f: 0.45, h: 0.1, r1: 0.1, r2: 0.02, d: 0.1 };
const HARVEST: Harvest =
    Harvest { model: Model { b: 0.4, f: 0.4, ..EXAMPLE }, price: 0.1, effort_cost: 0.1 };
const START: State = State::new(1.2, 0.38, 0.57);

fn models() -> impl Strategy<Value = Model> {
    (positive(0.5..12.0), 0.01..0.99, uniform(positive(0.03..6.0)))
        .prop_map(|(r, h, [a, b, c, f, r1, r2, d])| Model { r, a, b, c, f, h, r1, r2, d })
}

fn in_file(Model { r, a, b, c, f, h, r1, r2, d }: Model) -> Instance<'static> {
    let prey = [("r", r), ("a", a), ("b", b), ("h", h)];
    let predators = [("c", c), ("f", f), ("r1", r1), ("r2", r2), ("D", d), ("s", 2.0)];
    PAPER.model("stages", &[&prey[..], &predators].concat())
}

#[test]
fn the_file_has_the_same_model() {
    for_all((models(), uniform(0.0..2.0)), |(model, state): (_, [f64; 3])| {
        let file = in_file(model);
        file.assert_map(&model, state.into());
        file.assert_point("e0", Some(Model::EXTINCTION));
        file.assert_point("e1", model.prey_only());
        file.assert_point("e2", model.predator_only(2.0));
        file.assert_point("e3", model.coexistence());
    });
}

#[test]
fn the_file_has_the_same_objective() {
    for_all(vec(0.0..0.6, 79), |shares| {
        PAPER.assert_objective("harvest", &[("T", 79.0)], &HARVEST, START, &shares);
    });
}

#[test]
fn the_completed_theorems_agree_with_the_eigenvalues() {
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&Model::EXTINCTION), model.extinction_class()))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&model.prey_only()?), model.prey_only_class()?))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&model.coexistence()?), model.coexistence_class()?))
    });
}

#[test]
fn the_prey_free_points_are_fixed_and_non_hyperbolic() {
    // These rates are exact in binary, so that c meets its equation exactly.
    let model = Model { r1: 0.25, d: 0.25, r2: 0.5, c: 2.25, ..EXAMPLE };
    in_file(model).assert_point("e2", model.predator_only(2.0));
    for_all(positive(0.01..100.0), |adults| {
        let point = model.predator_only(adults).unwrap();
        assert_abs_diff_eq!(model.step(&point), point, epsilon = 1e-12);
        assert_non_hyperbolic(&model.jacobian(&point));
    });
}

#[test]
fn e1_flips_at_the_corrected_m2() {
    let threshold = in_file(EXAMPLE).definition("m2_c");
    let model = Model { c: threshold, ..EXAMPLE };
    let shifted = model.jacobian(&model.prey_only().unwrap()) + nalgebra::Matrix3::identity();
    assert_abs_diff_eq!(shifted.determinant(), 0.0, epsilon = 1e-12);
}

#[test]
fn the_damaged_m2_calls_a_non_hyperbolic_point_a_saddle() {
    // Here g = 0.1, so the predators' block has the multipliers -1 and 0.5.
    let model = Model { r: 4.0, h: 0.5, b: 0.4, f: 0.08, r2: 0.1, r1: 0.4, c: 0.5, ..EXAMPLE };
    let [m1, m2, m3] = ["m1", "m2", "m3"].map(|name| in_file(model).definition(name));
    assert!(m3 < model.c && model.c < m1.min(m2), "Theorem 2.4(3)(i) applies");
    assert_non_hyperbolic(&model.jacobian(&model.prey_only().unwrap()));
}

#[test]
fn the_three_examples_settle_as_claimed() {
    let first =
        Model { r: 0.9, a: 0.4, b: 0.5, c: 0.8, f: 0.3, h: 0.02, r1: 0.01, r2: 0.01, d: 0.005 };
    let second = Model { r: 1.5, a: 0.45, c: 0.5, r1: 0.02, r2: 0.02, d: 0.1, ..first };
    for (model, start, point) in [
        (first, [0.1, 0.1, 0.1], [0.0, 0.0, 0.0]),
        (second, [0.4, 0.2, 0.2], [0.48, 0.0, 0.0]),
        (EXAMPLE, [0.8743, 2.4569, 3.96853], [1.214204, 0.383085, 0.574627]),
    ] {
        assert_abs_diff_eq!(model.iterate(start.into(), 2000), point.into(), epsilon = 5e-7);
    }
}

#[test]
fn the_interior_example_is_a_sink() {
    let moduli = moduli(&EXAMPLE.jacobian(&EXAMPLE.coexistence().unwrap()));
    assert_abs_diff_eq!(moduli[..], [0.975906, 0.845360, 0.145769], epsilon = 5e-7);
}

#[test]
fn the_constant_harvests_need_79_steps() {
    for (claim, share, printed, precise) in [
        ("constant-harvest-1", 0.35, "2.0360", "2.036008"),
        ("constant-harvest-2", 0.36, "2.0417", "2.041662"),
        ("constant-harvest-3", 0.37, "2.0443", "2.044252"),
        ("constant-harvest-4", 0.38, "2.0438", "2.043770"),
    ] {
        let total = HARVEST.objective(START, &[share; 79]);
        assert_prints_as(total, printed);
        assert_prints_as(total, precise);
        assert_prints_as(PAPER.computed(claim), precise);
    }
}

#[test]
fn the_printed_optimum_needs_a_cap_near_0_413() {
    for (cap, optimum) in
        [(0.4, "2.046164"), (0.413, "2.0468"), (0.5, "2.049666"), (0.7, "2.051499")]
    {
        let shares = PAPER.best_controls("harvest", &[("T", 79.0), ("M", cap)]);
        assert_prints_as(HARVEST.objective(START, &shares), optimum);
    }
}

//! Holds the typed models, `paper.yaml` and the engine against each other.
//!
//! Six-digit values were computed apart from this project, with mpmath and IPOPT.

use approx::assert_abs_diff_eq;
use corrigenda_testkit::{
    Instance, assert_classifies, assert_non_hyperbolic, assert_prints_as, for_all, positive,
};
use proptest::collection::vec;
use proptest::strategy::Strategy;
use ricker_prey_harvest::Class::{NonHyperbolic, Saddle, Sink, Source};
use ricker_prey_harvest::{ControlProblem, Cost, Harvest, HarvestedPrey, Map, Model, State};

corrigenda_testkit::paper_tests!();

const EXAMPLE: Model = Model { r: 1.6, a: 0.7, b: 0.5, c: 0.5, d: 1.1 };
const AS_PRINTED: Harvest = Harvest { model: EXAMPLE, price: 0.01, cost: Cost::Quadratic(0.001) };
const LINEAR: Harvest = Harvest { cost: Cost::Linear(0.001), ..AS_PRINTED };

/// The unstated start that reproduces Table 1, if the cost is linear.
const START: State = State::new(0.2, 0.2);
const UNSTATED: [(&str, f64); 2] = [("x0", 0.2), ("y0", 0.2)];

fn models() -> impl Strategy<Value = Model> {
    let rate = || positive(0.1..5.0);
    (positive(0.2..60.0), rate(), rate(), positive(0.05..2.0), rate())
        .prop_map(|(r, a, b, c, d)| Model { r, a, b, c, d })
}

fn harvested_prey() -> impl Strategy<Value = HarvestedPrey> {
    (positive(0.2..30.0), positive(0.1..5.0), positive(0.05..4.0))
        .prop_map(|(r, a, share)| HarvestedPrey { r, a, share })
}

fn in_file(Model { r, a, b, c, d }: Model) -> Instance<'static> {
    PAPER.model("ricker", &[("r", r), ("a", a), ("b", b), ("c", c), ("d", d)])
}

#[test]
fn the_file_has_the_same_model() {
    for_all((models(), [0.0..2.0, 0.0..2.0]), |(model, state)| {
        let file = in_file(model);
        file.assert_map(&model, state.into());
        file.assert_point("E1", Some(Model::EXTINCTION));
        file.assert_point("E2", model.predator_only(1.0));
        file.assert_point("E3", model.prey_only());
        file.assert_point("E4", model.coexistence());
    });
}

#[test]
fn the_file_has_the_same_model_of_the_prey_alone() {
    for_all((harvested_prey(), 0.0..2.0), |(prey, x)| {
        let values = [("r", prey.r), ("a", prey.a), ("q", prey.share / 4.0), ("E", 4.0)];
        let file = PAPER.model("prey", &values);
        file.assert_map(&prey, [x].into());
        file.assert_point("e1", prey.survival());
    });
}

#[test]
fn the_file_has_the_same_objective() {
    for_all(vec(0.0..0.4, 79), |shares| {
        PAPER.assert_objective("harvest", &UNSTATED, &AS_PRINTED, START, &shares);
    });
}

#[test]
fn the_corrected_lemmas_agree_with_the_eigenvalues() {
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&Model::EXTINCTION), model.extinction_class()))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&model.prey_only()?), model.prey_only_class()?))
    });
    assert_classifies(models(), &[Sink, Source, Saddle], |model| {
        Some((model.jacobian(&model.coexistence()?), model.coexistence_class()?))
    });
    assert_classifies(harvested_prey(), &[Sink, Source], |prey| {
        Some((prey.jacobian(&[0.0].into()), prey.extinction_class()))
    });
    assert_classifies(harvested_prey(), &[Sink, Source], |prey| {
        Some((prey.jacobian(&prey.survival()?), prey.survival_class()?))
    });
}

#[test]
fn at_c_equal_to_1_every_prey_free_state_is_fixed() {
    for_all((models(), 0.0..10.0), |(model, predators)| {
        let model = Model { c: 1.0, ..model };
        let point = model.predator_only(predators).unwrap();
        assert_eq!(model.step(&point), point);
        assert_non_hyperbolic(&model.jacobian(&point));
        in_file(model).assert_point("E2", model.predator_only(1.0));
    });
}

#[test]
fn the_prey_alone_flips_at_a_threshold_that_ignores_a() {
    for_all(harvested_prey(), |prey| {
        let prey = HarvestedPrey { r: prey.flip_threshold(), ..prey };
        assert_eq!(prey.survival_class(), Some(NonHyperbolic));
        assert_non_hyperbolic(&prey.jacobian(&prey.survival().unwrap()));
    });
}

#[test]
fn the_examples_settle_on_the_printed_points() {
    let dying = Model { r: 0.7, ..EXAMPLE }.iterate(State::new(0.5, 0.4), 200);
    assert_abs_diff_eq!(dying, Model::EXTINCTION, epsilon = 1e-12);

    let prey_only = Model { r: 1.1, a: 0.5, d: 1.0, ..EXAMPLE }.iterate(State::new(0.6, 0.6), 400);
    let both = EXAMPLE.iterate(State::new(0.6, 0.6), 400);
    for (claim, reached, printed) in [
        ("example-2-point", prey_only.x, "0.1906"),
        ("example-3-x", both.x, "0.4545"),
        ("example-3-y", both.y, "0.3279"),
    ] {
        assert_prints_as(reached, printed);
        assert_abs_diff_eq!(PAPER.computed(claim), reached, epsilon = 1e-6);
    }
}

#[test]
fn the_constant_harvests_of_table_1_need_a_linear_cost() {
    for (claim, share, printed, precise) in [
        ("table-1-row-2", 0.27, "0.0463", "0.046341"),
        ("table-1-row-3", 0.25, "0.0471", "0.047082"),
        ("table-1-row-4", 0.22, "0.0470", "0.046982"),
        ("table-1-row-5", 0.4, "0.0275", "0.027496"),
    ] {
        let total = LINEAR.objective(START, &[share; 79]);
        assert_prints_as(total, printed);
        assert_prints_as(total, precise);
        assert_prints_as(PAPER.computed(claim), precise);
        assert!(AS_PRINTED.objective(START, &[share; 79]) > total + 0.01);
    }
}

#[test]
fn the_optimum_of_the_printed_cost_gives_the_printed_total_under_the_linear_one() {
    let shares = PAPER.best_controls("harvest", &[&UNSTATED[..], &[("h_max", 0.4)]].concat());
    assert_prints_as(AS_PRINTED.objective(START, &shares), "0.062755");
    assert_prints_as(LINEAR.objective(START, &shares), "0.047594");
    assert_prints_as(LINEAR.objective(START, &shares), "0.0476");
}

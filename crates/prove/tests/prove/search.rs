//! What the search for counterexamples decides with no prover.

use corrigenda_prove::{Basis, Decision, Doubt, Implication, Prover, Unproved};

use crate::implication;

fn decide(hypothesis: &str, conclusion: &str) -> Decision {
    Prover::default().with_work(0).decide("test", &implication(hypothesis, conclusion))
}

#[track_caller]
fn witness(hypothesis: &str, conclusion: &str) -> String {
    let decision = decide(hypothesis, conclusion);
    let Decision::Fails(witness) = decision else {
        panic!("{conclusion} if {hypothesis}: {decision:?}")
    };
    let values = witness.values().iter().map(|(name, value)| format!("{name} = {value}"));
    values.collect::<Vec<_>>().join(", ")
}

#[test]
fn witnesses_are_the_roundest_inside_the_failing_region() {
    assert_eq!(witness("1 < r < 3", "r < 2"), "r = 2.5");
    assert_eq!(witness("a > 0 and b > 0", "a*b != 0 and a + b < 0"), "a = 1, b = 1");
    assert_eq!(witness("1 < r < 3.000000001", "r <= 3").len(), "r = 3.0000000005".len());
    assert_eq!(witness("r < 0", "r^2 < 3"), "r = -2");
    assert_eq!(witness("r > 0", "r < 5e7"), "r = 100000000");
}

#[test]
fn a_single_failing_value_is_found_in_closed_form() {
    assert_eq!(witness("1 < r <= 3", "r < 3"), "r = 3");
    assert_eq!(witness("1 < r <= exp(2)", "ln(r) < 2"), "r = exp(2)");
    assert_eq!(witness("r > 0", "r^2 != 2"), "r = sqrt(2)");
    assert_eq!(witness("3*r = 1 or r = 5", "r > 1"), "r = 1/3");
}

#[test]
fn narrow_and_remote_failures_are_found() {
    for (hypothesis, conclusion) in [
        ("0 < r < 2.000000001", "r <= 2"),
        ("0 < r < 2 + 1e-25", "r < 2"),
        ("a > 0 and b > 0 and r < a*b + 1e-9", "r <= a*b"),
        ("r > 0", "(r - 2.7)^2 > 1e-18"),
        ("r > 0", "r > 3e-8"),
        ("r > 0 and k > 0", "r*k < 1e12"),
        ("x > 0", "x = x + 1e-30"),
        ("r > 0 and x*r = x + x*y and y*c = y - x*y", "x != 0 or y != 0"),
        ("x >= 0 and y >= 0 and z >= 0", "x*exp(x) + y*exp(y) + z*exp(z) > 0"),
        ("x > 800", "exp(x + 1) < 2*exp(x)"),
        ("a = sqrt(b^2 + 16*b) and b > 0 and c = 2*a", "c < 3*b"),
    ] {
        witness(hypothesis, conclusion);
    }
}

#[test]
fn rounding_never_refutes() {
    for (hypothesis, conclusion) in [
        ("x > 0", "(x + 0.1) + 0.2 = x + 0.3"),
        ("x > 0", "sqrt(x + 1) - sqrt(x) = 1/(sqrt(x + 1) + sqrt(x))"),
        ("x > 0", "exp(ln(x)) = x"),
        ("x > 0", "exp(x) > 1 + x"),
        ("a = sqrt(b) + 1", "(a - 1)^2 = b"),
    ] {
        let decision = decide(hypothesis, conclusion);
        let is_sampled = matches!(
            decision,
            Decision::Holds(Basis::Sampling { points: 1.., unproved: Unproved::NoSolver })
        );
        assert!(is_sampled, "{conclusion}: {decision:?}");
    }
    assert!(matches!(decide("r = exp(2)", "1 - ln(r) = -1"), Decision::Holds(Basis::Arithmetic)));
}

#[test]
fn an_undefined_formula_neither_meets_a_hypothesis_nor_refutes_a_conclusion() {
    assert!(matches!(decide("not (sqrt(x) > 1)", "x >= 0"), Decision::Holds(_)));
    assert!(matches!(decide("x > -1", "sqrt(x) >= 0"), Decision::Open(Doubt::Undefined(_))));
    assert!(matches!(
        decide("x > 0", "1/(x - 1)^2 > 0"),
        Decision::Holds(Basis::Sampling { unproved: Unproved::Undefined(Some(_)), .. })
    ));
    assert_eq!(witness("x = -1 or sqrt(x) > 1", "x > 0"), "x = -1");
}

#[test]
fn a_hypothesis_that_nothing_met_is_never_confirmed() {
    assert!(matches!(decide("r < 1 and r > 2", "r > 0"), Decision::Vacuous(Basis::Arithmetic)));
    assert!(matches!(decide("r^2 < 0", "r > 0"), Decision::Open(Doubt::Unmet(_))));
    assert!(matches!(decide("1 <= r <= 1", "r > 0"), Decision::Holds(_)));
}

#[test]
fn a_counter_only_takes_whole_values() {
    let decide = |conclusion| {
        let statement =
            Implication { counters: vec!["n".into()], ..implication("x > 0", conclusion) };
        Prover::default().decide("test", &statement)
    };
    assert!(matches!(decide("n*(n - 1) >= 0"), Decision::Holds(_)));
    assert!(matches!(decide("x*(-1)^n > 0"), Decision::Fails(_)));
}

/// Neither equation has a closed form in x or in y, and a is tied to them by the inequalities alone.
#[test]
fn a_witness_may_need_two_roots_at_once() {
    let system = "x*exp(x) + y^3 + y = 5 and x^3 + x = y*exp(y) and x > 0 and y > 0";
    let Decision::Fails(witness) = decide(&format!("{system} and a > 0"), "a < x + y") else {
        panic!()
    };
    assert_eq!(witness.system().map(|system| system.names.len()), Some(2));
    assert!(matches!(decide(system, "x + y < 2.1"), Decision::Holds(Basis::Arithmetic)));
}

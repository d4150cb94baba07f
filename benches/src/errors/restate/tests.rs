//! The restatements themselves, on claims that exact arithmetic settles.

use serde_json::Value;

use super::*;

/// The Jacobian at P is [[2, 3], [5, a]], so with a = 7 the polynomial is λ² - 9λ - 1.
const PAPER: &str = "
format: 1
id: look-ups
models:
  m:
    state: [x, y]
    parameters: [a, b]
    define: {g: 5*x + a*y}
    map: {x: 2*x + 3*y + b*x*y, y: g}
    points: {P: {at: [0, 0]}}
  child:
    extends: m
    state: [z]
    assume: a > 0
    map: {y: next(y) - x, z: z/4}
    points: {Q: {where: 'x^2 + y^2 < 1e-4'}, R: {at: [0, 0, 0]}}
claims:
  - {id: matrix, model: child, jacobian: {point: R, printed: [[2, 3, 0], [4, a, 0], [0, 0, 1/4]]}}
  - {id: digits, model: child, jacobian: {point: Q, with: {a: 1/3, b: 1}, printed: [[2, 3.0, 0.00], [4.0, 0.33, 0.00], [0.00, 0.00, 0.25]]}}
  - {id: mixed, model: m, identity: {left: 'diff(next(x), x, y)', right: b}}
  - id: entries
    model: m
    holds:
      that: jacobian(P, 1, 2) = 3 and jacobian(2, 1) = 5 and diff(next(y), x) = 5 and diff(g, a) = 2
      with: {a: 7, b: 1, x: 1, y: 2}
  - id: polynomial
    model: m
    holds:
      that: trace(P) = 9 and det(P) = -1 and charpoly(P, 1) = -9 and at(P, det + x) = charpoly(P, 0)
      with: {a: 7, b: 1}
  - {id: within-rounding, model: m, value: {of: x^2, with: {x: 1.41}, rounded: [x], printed: 2.000}}
  - {id: beyond-rounding, model: m, value: {of: x^2, with: {x: 1.41}, rounded: [x], printed: 2.003}}
  - {id: stateless, model: m, holds: {that: a^2 >= 0}}
  - {id: saddle, model: m, stability: {point: P, is: saddle, with: {a: 7, b: 1}}}
";

fn case(id: &str) -> Case {
    let cases = case::split(&document::parse(PAPER).unwrap());
    cases.into_iter().find(|case| case.claims()[0]["id"] == id).unwrap()
}

fn verdict(case: &Case) -> Verdict {
    findings(case, &[0]).unwrap()[0].verdict
}

fn substance(case: &Case) -> String {
    case.substance(&case.claims()[0])
}

#[test]
fn every_way_keeps_look_ups_matrices_and_rounded_inputs() {
    for &way in Way::value_variants() {
        for id in [
            "matrix",
            "digits",
            "mixed",
            "entries",
            "polynomial",
            "within-rounding",
            "beyond-rounding",
        ] {
            let expected =
                if id == "beyond-rounding" { Verdict::Refuted } else { Verdict::Confirmed };
            let new = restated(&case(id), way).ok().unwrap();
            assert_eq!(verdict(&new), expected, "{way:?}: {}", new.document);
        }
    }
}

#[test]
fn a_change_that_a_claim_does_not_depend_on_is_no_restatement() {
    let old = case("stateless");
    let changes = |way: &Way| substance(&restated(&old, *way).ok().unwrap()) != substance(&old);
    let ways: Vec<Way> = Way::value_variants().iter().copied().filter(changes).collect();
    assert_eq!(ways, [Way::ParameterUnits, Way::Renamed]);
}

#[test]
fn what_cannot_be_restated_is_not_passed_through() {
    let mut saddle = case("saddle");
    assert!(matches!(restated(&saddle, Way::Bystander), Err(Obstacle::Inexpressible)));
    saddle.document["claims"][0]["stability"]["near"] = Value::from("0.5");
    assert!(
        matches!(restated(&saddle, Way::Shifted), Err(Obstacle::UnknownKey(key)) if key == "near")
    );
}

#[test]
fn a_contrary_gets_the_other_verdict_and_clashes_with_its_own() {
    let old = case("saddle");
    let contrary = Contrary::of(&old, 0).unwrap();
    let [sound, denied] = [&old, &contrary.case].map(verdict);
    assert_eq!([sound, denied], [Verdict::Confirmed, Verdict::Refuted]);
    assert!(!contrary.clashes(sound, denied));
    assert!(contrary.clashes(sound, sound) && contrary.clashes(denied, denied));
}

#[test]
fn one_turn_or_four_losses_in_a_hundred_fail_the_run() {
    let passes = |fault: Restating, count: usize| {
        let mut agreement = Agreement::default();
        for index in 0..100 {
            let result = if index < count { fault } else { Restating::Kept };
            agreement.restated(Way::Shifted, "holds", result);
        }
        agreement.require().is_ok()
    };
    assert!(passes(Restating::Lost, 3));
    assert!(!passes(Restating::Lost, 4) && !passes(Restating::Turned, 1));
}

//! A finding on a theorem says what was really checked.

use corrigenda_audit::{Auditor, Finding, Paper, Prover, Record, Solver, Strength, Verdict};
use sha2::{Digest, Sha256};

fn finding(file: &str, id: &str, prover: &Prover) -> Finding {
    let paper = Paper::read("paper.yaml", file.as_bytes()).unwrap();
    Auditor::new(prover).only(Some(id)).audit(&paper).claims.swap_remove(0).finding
}

#[track_caller]
fn assert_says(file: &str, id: &str, words: &str) {
    let text = serde_json::to_string(&finding(file, id, &Prover::default())).unwrap();
    assert!(text.contains(words), "{text}");
}

#[test]
fn an_undefined_formula_is_named() {
    let file = include_str!("../faults/theorems/derivatives.yaml");
    assert_says(file, "limit", "jacobian(P, 1, 1) is undefined (the divisor, 0 + 0, is 0)");
    assert_says(
        file,
        "value",
        "diff(ln(x), x) is undefined (the argument of ln, x, is not positive)",
    );
}

#[test]
fn an_alternative_that_cannot_occur_is_named() {
    let file = include_str!("../faults/theorems/classes-at-the-edge.yaml");
    assert_says(file, "empty-case", "The alternative r < 1 cannot occur");
}

#[test]
fn a_root_is_shown_with_its_change_of_sign() {
    let file = include_str!("../faults/theorems/hidden-counterexamples.yaml");
    assert_says(file, "cosine", "At u ≈ 0.739085,");
    assert_says(file, "cosine", "changes sign between 0.739085133208 and 0.739085133223");
    assert_says(file, "crest", "pi");
}

#[test]
fn a_counterexample_has_its_point_in_the_domain_if_it_can() {
    let file = include_str!("../faults/theorems/assumptions-on-the-state.yaml");
    assert_says(file, "typical", "At r = 3.5,");
}

#[test]
fn a_wrong_period_is_named() {
    let file = include_str!("../faults/theorems/stated-periods.yaml");
    assert_says(file, "wrong", "does not repeat after 2 step(s)");
}

#[test]
fn any_part_that_rests_on_a_record_is_marked() {
    let file =
        "{format: 1, id: t, claims: [{id: a, holds: {that: x^3 > 8, iff: x > 2, names: [x]}}]}";
    let unaided = Prover::default().with_work(0);
    assert_eq!(finding(file, "a", &unaided).strength, Some(Strength::Numerical));
    // The record is written here, for one direction only.
    let hash = unaided.obligations()[0].name.rsplit('-').next().unwrap().to_owned();
    let text = &unaided.obligations()[0].text;
    let problem = &text[text.find("(set-logic").unwrap()..text.find("(check-sat)").unwrap()];
    let sha256: String = Sha256::digest(problem).iter().map(|byte| format!("{byte:02x}")).collect();
    assert!(sha256.starts_with(&hash));
    let entry = serde_json::json!({"name": "a", "sha256": sha256, "result": "unsat", "solver": "Z3 4.8.12"});
    let record = serde_json::json!({"format": 1, "obligations": [entry]}).to_string();
    for solver in [None, Solver::find()] {
        let found = finding(
            file,
            "a",
            &Prover::new(solver, Record::from_json(&record).unwrap()).with_work(0),
        );
        assert_eq!(found.verdict, Verdict::Confirmed);
        assert!(found.summary.contains("(recorded)"), "{}", found.summary);
    }
}

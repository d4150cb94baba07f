//! The proofs that findings show.

use corrigenda_audit::{Auditor, Evidence, Paper, Prover, Solver, Strength};

const MODEL: &str = "models:
  m:
    state: [x, y]
    parameters: [r, a, b]
    assume: r > 0 and a > 0 and b > 0
    define: {top: 4*b/((1 + a)*(a + 3 - b))}
    map: {x: x*exp(r*(1 - x - y)), y: b*x*y - a*y}
    points:
      E1: {at: [1, 0]}
      E2: {at: [(1 + a)/b, 1 - (1 + a)/b], when: b > 1 + a}";

fn proof(claim: &str, prover: &Prover) -> Vec<String> {
    proof_in(MODEL, claim, prover)
}

/// The summary, and then every line of the evidence.
fn proof_in(model: &str, claim: &str, prover: &Prover) -> Vec<String> {
    let file = format!("format: 1\nid: t\n{model}\nclaims: [{{id: a, model: m, {claim}}}]");
    let paper = Paper::read("t.yaml", file.as_bytes()).unwrap();
    let finding = Auditor::new(prover).audit(&paper).claims.swap_remove(0).finding;
    assert_eq!(finding.strength, Some(Strength::Proved), "{}", finding.summary);
    let lines = finding.evidence.iter().flat_map(|block| match block {
        Evidence::Facts { items, .. } => items.iter().map(|(_, text)| text.to_string()).collect(),
        Evidence::Proof { steps, .. } => steps.iter().map(|step| step.text.to_string()).collect(),
        _ => Vec::new(),
    });
    [finding.summary.clone()].into_iter().chain(lines).collect()
}

#[track_caller]
fn assert_has(lines: &[String], expected: &[&str]) {
    for part in expected {
        assert!(lines.iter().any(|line| line.contains(part)), "{part} in {lines:#?}");
    }
}

/// With x = (1 + a)/b the Jacobian has the rows (1 - r x, -r x) and (b - a - 1, 1), so that
/// F(1) = r x (b - a - 1), 1 - det(E2) = r x (a + 2 - b) and F(-1) = 4 - r x (a + 3 - b).
#[test]
fn each_condition_of_a_sink_is_factored_and_has_its_reason() {
    let lines =
        proof("stability: {point: E2, is: sink, iff: b < a + 2 and r < top}", &Prover::default());
    assert_has(
        &lines,
        &[
            "proved by the built-in prover",
            "(b - a - 1, 1)",
            "F(1) = r*(1 + a)*(b - a - 1)/b > 0, since b > 1 + a.",
            "1 - det(E2) = r*(1 + a)*(2 + a - b)/b > 0, since b < a + 2.",
            "F(-1) = (1 + a)*(3 + a - b)*(top - r)/b > 0, since",
            "b < a + 2, since 1 - det(E2) > 0.",
        ],
    );
}

#[test]
fn alternatives_become_cases_and_an_empty_hypothesis_gets_its_contradiction() {
    let lines =
        proof("stability: {point: E1, is: unstable, if: r > 2 or b > a + 1}", &Prover::default());
    assert_has(&lines, &["Suppose r > 2.", "= 2 - r < 0, since r > 2.", "Suppose b > a + 1."]);
    let lines = proof("stability: {point: E2, is: sink, if: b < a and r < 1}", &Prover::default());
    assert_has(&lines, &["as b > 1 + a and b < a contradict each other."]);
}

#[test]
fn an_alternative_is_only_used_where_it_is_defined() {
    let lines = proof("holds: {that: u <= 0 or ln(u) < u, names: [u]}", &Prover::default());
    assert_has(&lines, &["Suppose u > 0."]);
}

/// An Euler step of length h has the trace 2 - G h and the determinant 1 - G h + W h².
#[test]
fn a_theorem_in_the_papers_abbreviations_is_proved_and_explained_in_them() {
    let model = "models:
  m:
    state: [x, y]
    parameters: [r, K, a, b, c, d, h]
    assume: r > 0 and K > 0 and a > 0 and b > 0 and c > 0 and d > 0 and h > 0
    define:
      xs: d/(c*b - a*d)
      G: r*xs/K - a*d*r*(1 - xs/K)/(c*b)
      W: r*d*(c*b - a*d)*(1 - xs/K)/(c*b)
    map: {x: x + h*(r*x*(1 - x/K) - b*x*y/(1 + a*x)), y: y + h*y*(c*b*x/(1 + a*x) - d)}
    points: {E: {at: [xs, r*c*xs*(1 - xs/K)/d], when: c*b > a*d and xs < K}}";
    let claim =
        "stability: {point: E, is: sink, if: G > 0 and G^2 >= 4*W and h < (G - sqrt(G^2 - 4*W))/W}";
    assert_has(
        &proof_in(model, claim, &Prover::default()),
        &["F(1) = W*h^2 > 0", "F(-1) = 4 + W*h^2 - 2*G*h > 0"],
    );
}

#[test]
fn an_identity_is_credited_to_the_normal_form() {
    let lines = proof("identity: {left: det(E1), right: b - a - r*b + r*a}", &Prover::default());
    assert_has(&lines, &["proved by the normal form", "both sides are"]);
}

/// The second inequality is Motzkin's, which is no sum of squares.
#[test]
fn the_step_that_is_left_to_a_solver_is_named() {
    let Some(solver) = Solver::find() else { return };
    let claim =
        "holds: {that: r*b > r and u^4*v^2 + u^2*v^4 + 1 >= 3*u^2*v^2, if: b > 1, names: [u, v]}";
    let lines = proof(claim, &Prover::new(Some(solver), Default::default()).with_work(20_000));
    assert_has(
        &lines,
        &["proved by Z3", "r*(b - 1) > 0, since b > 1.", "3*u^2*v^2: this is left to Z3"],
    );
}

use std::sync::LazyLock;

use corrigenda_audit::plot::Shape;
use corrigenda_audit::{
    Auditor, Evidence, Finding, Paper, PaperAudit, Prover, Record, Strength, analyze,
};

use crate::assert_expectations;

static AUDIT: LazyLock<PaperAudit> = LazyLock::new(|| audit(include_str!("long_run.yaml")));

fn audit(file: &str) -> PaperAudit {
    let paper =
        Paper::read("paper.yaml", file.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    Auditor::new(&Prover::new(None, Record::default()))
        .plots(paper.figures.is_empty())
        .audit(&paper)
}

fn finding(id: &str) -> &'static Finding {
    &AUDIT.claims.iter().find(|claim| claim.id == id).unwrap().finding
}

#[test]
fn every_claim_gets_its_expected_verdict() {
    assert_expectations(&AUDIT);
}

#[test]
fn the_textbook_examples_get_their_expected_verdicts() {
    assert_expectations(&audit(include_str!("../../../../examples/logistic-cascade.yaml")));
    assert_expectations(&audit(include_str!("../../../../examples/henon.yaml")));
    assert_expectations(&audit(include_str!("../../../../examples/beverton-holt.yaml")));
}

#[test]
fn a_wrong_value_is_answered_with_the_nearest_true_one() {
    for (id, computed) in [
        ("last-digit", "3.449489743"),
        ("past-the-fold", "0.001"),
        ("late-onset", "3.569946"),
        ("slower-as-two", "period 1"),
        ("rounding-as-exponent", "-infinity"),
    ] {
        assert_eq!(finding(id).computed.as_deref(), Some(computed), "{id}");
    }
    assert!(finding("wrong-kind").summary.contains("Neimark-Sacker"));
    assert!(finding("close-pair").summary.starts_with("9.99999e-7 is also"));
    assert!(finding("continuum").summary.contains("whole curve"));
}

#[test]
fn only_what_intervals_show_is_certified() {
    for id in ["slow", "stated-start", "all-three", "continuum"] {
        assert_eq!(finding(id).strength, Some(Strength::Certified), "{id}");
    }
    for id in ["neutral", "double-roots", "loop", "lands-on-two", "neimark-sacker"] {
        assert_eq!(finding(id).strength, Some(Strength::Numerical), "{id}");
    }
}

#[test]
fn an_orbit_is_drawn_beside_its_claim() {
    let Some(Evidence::Plot { plot }) = finding("overflow").evidence.last() else {
        panic!("no plot")
    };
    let Shape::Line(points) = &plot.panels[0].layers[0].shape else { panic!("not a line") };
    approx::assert_abs_diff_eq!(points[1][1], 4.5 * 0.3 * 0.7, epsilon = 1e-12);
    assert_eq!(plot.caption, format!("The first {} steps from 0.3.", points.len() - 1));
}

#[test]
fn unusable_claims_are_refused_with_the_cause() {
    let model =
        "format: 1\nid: t\nmodels:\n  m: {state: [x], parameters: [r], map: {x: r*x}}\nclaims:\n";
    for (claim, cause) in [
        ("attractor: {with: {r: 1}}", "exactly one of"),
        ("attractor: {with: {r: 1}, period: 2, chaotic: true}", "exactly one of"),
        ("attractor: {period: 2}", "no number for `r`"),
        ("attractor: {with: {r: 1}, statistic: {mean: x, below: x}}", "only on the parameters"),
        ("bifurcation: {kind: flip, parameter: r}", "`printed` or `between`"),
        ("bifurcation: {kind: flip, parameter: r, with: {r: 2}, printed: 2}", "is varied"),
        (
            "bifurcation: {kind: fold, parameter: r, printed: 2, criticality: subcritical}",
            "only a flip",
        ),
        ("lyapunov: {with: {r: 1}, printed: [1, 2]}", "1 exponent"),
        ("onset: {parameter: r, between: [1, 1], printed: 1}", "must differ"),
        ("region: {over: {r: [0, 1]}, from: [r], period: 1}", "no varied parameter"),
        ("fixed_points: {are: [], with: {r: 2}}", "needs a `box`"),
    ] {
        let file = format!("{model}  - {{id: c, {claim}}}\n");
        let error = Paper::read("t.yaml", file.as_bytes()).err().map(|error| error.to_string());
        assert!(error.as_ref().is_some_and(|error| error.contains(cause)), "{claim}: {error:?}");
    }
}

#[test]
fn an_analysis_lists_classes_and_coexisting_attractors() {
    let model = |id: &str| AUDIT.models.iter().find(|model| model.id == id).unwrap();
    let evidence = analyze(model("allee"), &[], &[[0.0, 3.0]], Some(&[0.9])).unwrap();
    let column = |block: &Evidence, index: usize| match block {
        Evidence::Table { rows, .. } => rows.iter().map(|row| row[index].to_string()).collect(),
        _ => Vec::new(),
    };
    assert_eq!(column(&evidence[0], 1), ["zero", "threshold", "high"]);
    assert_eq!(column(&evidence[0], 2), ["sink", "source", "sink"]);
    assert_eq!(column(evidence.last().unwrap(), 1), ["settles on the fixed point 2"]);
    assert!(analyze(model("ricker"), &[], &[[0.0, 3.0]], None).unwrap_err().contains("`r`"));
}

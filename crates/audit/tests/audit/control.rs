use std::sync::LazyLock;

use approx::assert_abs_diff_eq;
use corrigenda_audit::plot::{Plot, Role, Shape};
use corrigenda_audit::{Auditor, Evidence, Finding, Paper, PaperAudit, Prover, Record, Strength};

static AUDIT: LazyLock<PaperAudit> = LazyLock::new(|| {
    let paper = Paper::read("control.yaml", include_bytes!("control.yaml")).unwrap();
    Auditor::new(&Prover::new(None, Record::default())).plots(true).audit(&paper)
});

fn finding(id: &str) -> &'static Finding {
    &AUDIT.claims.iter().find(|claim| claim.id == id).unwrap().finding
}

fn plot(id: &str) -> &'static Result<Plot, String> {
    &AUDIT.figures.iter().find(|figure| figure.id == id).unwrap().plot
}

#[track_caller]
fn line(id: &str, layer: usize) -> &'static [[f64; 2]] {
    let Shape::Line(points) = &plot(id).as_ref().unwrap().panels[0].layers[layer].shape else {
        panic!("not a line")
    };
    points
}

#[test]
fn every_claim_gets_its_expected_verdict() {
    crate::assert_expectations(&AUDIT);
}

#[test]
fn an_optimum_is_certified_only_with_a_bound() {
    assert_eq!(finding("optimum").strength, Some(Strength::Certified));
    assert_eq!(finding("tied").strength, Some(Strength::Certified));
    assert_eq!(finding("local").strength, Some(Strength::Numerical));
}

#[test]
fn findings_say_what_a_reader_needs() {
    for (id, words) in [
        ("optimum-cut-off", "by truncation"),
        ("optimum-too-good", "not attainable"),
        ("some-cap", "gives 0.84 at the round cap M = 0.3, and the printed digits for M near 0.3;"),
        ("some-cap", "is 1 for any M from 0.5."),
        ("law-switch-reversed", "At step 0 of a feasible path, where x = 0, p = 4,"),
        ("leaves-domain", "leaves the model's domain or breaks an assumption at step 4"),
        ("slip-1", "20 steps in place of 21"),
        ("row-3", "gives 2.810159 here"),
        ("lone-row", "one number can always be fitted"),
        ("adjoint-sign", "it has -2*x in place of 2*x"),
        ("term", "it lacks -p*r*x"),
        // Cut off at 0, the control never moves x from 5.
        ("law-miscut", "ends at J = 100,"),
    ] {
        let notes = finding(id).evidence.iter().filter_map(|block| match block {
            Evidence::Note { text } => Some(text.to_string()),
            _ => None,
        });
        let text: Vec<String> = notes.chain([finding(id).summary.clone()]).collect();
        assert!(text.iter().any(|part| part.contains(words)), "{id}: {text:?}");
    }
}

#[test]
fn figures_show_the_closed_forms() {
    assert_eq!(line("control", 0)[..2], [[0.0, 1.0], [1.0, 1.0]]);
    assert_eq!(line("control", 0)[3..], [[3.0, 0.0], [4.0, 0.0]]);
    assert_eq!((line("states", 1)[5], line("states", 2)[5]), ([5.0, 0.0], [5.0, 2.5]));
    for &[cap, optimum] in line("unstated-cap", 0) {
        assert_abs_diff_eq!(optimum, 4.0 * cap.min(0.5) * (1.0 - cap.min(0.5)), epsilon = 1e-12);
    }
    for &[cap, optimum] in line("stated-cap", 0) {
        assert_abs_diff_eq!(optimum, 3.0 * cap, epsilon = 1e-12);
    }
    let printed = &plot("constants").as_ref().unwrap().panels[0].layers[1];
    assert!(
        printed.role == Role::Printed
            && matches!(&printed.shape, Shape::Markers(rows) if rows.len() == 4)
    );
}

#[test]
fn figures_label_what_the_paper_does_not_state() {
    assert!(plot("assumed").as_ref().unwrap().caption.contains("Assumed: c = 2."));
    assert!(
        plot("constants")
            .as_ref()
            .unwrap()
            .caption
            .contains("Reconstructed from the printed objectives: c = 0.2.")
    );
    assert!(plot("unknown").as_ref().unwrap_err().contains("assumed for c"));
}

fn audit_of(text: &str) -> PaperAudit {
    let paper = Paper::read("inline.yaml", text.as_bytes()).unwrap();
    Auditor::new(&Prover::default()).plots(true).audit(&paper)
}

#[test]
fn a_cap_must_admit_the_constant_controls_and_meet_the_assumptions() {
    // The optimum is 3M, which is 0.75 at M = 0.25 and would be 3 at M = 1.
    let audit = audit_of(
        "format: 1
id: caps
models: {m: {state: [x], parameters: [u], map: {x: x + u}}}
problems:
  p: {control: u, bounds: [0, M], maximize: u, steps: 3, from: [0], unstated: {M: [0, 1]}, assume: M < 1}
claims:
  - {id: best, objective: {problem: p, control: optimal, printed: 0.750}}
  - {id: row, objective: {problem: p, control: 0.4, printed: 1.200}}",
    );
    let finding = &audit.claims[0].finding;
    assert!(finding.summary.starts_with("Not the optimum for any admissible cap M"));
    assert!(finding.summary.contains("2.97 at M = 0.99"), "{}", finding.summary);
    assert!(finding.evidence.iter().any(|block| matches!(block, Evidence::Plot { .. })));
}

#[test]
fn a_formula_that_is_right_only_along_paths_does_not_read_like_a_proof() {
    let audit = audit_of(
        "format: 1
id: cake
models: {m: {state: [x], parameters: [c], domain: x > 0, map: {x: x - c}}}
problems: {p: {control: c, bounds: [0, 1], maximize: ln(c), terminal: ln(x), steps: 3, from: [1]}}
claims: [{id: law, control_law: {problem: p, costates: [p], printed: 'min(1, 1/p)'}}]",
    );
    let finding = &audit.claims[0].finding;
    assert_eq!(finding.strength, Some(Strength::Numerical));
    assert!(finding.summary.contains("that is no proof"), "{}", finding.summary);
}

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
        ("some-cap", "optimal only for a cap M near 0.3;"),
        ("some-cap", "is 1 for any M from 0.5."),
        ("leaves-domain", "leaves the model's domain at step 4"),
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

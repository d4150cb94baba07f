use std::sync::LazyLock;

use corrigenda_audit::plot::{Fill, Shape};
use corrigenda_audit::{
    Auditor, Evidence, Finding, Paper, PaperAudit, Prover, Solver, Strength, Verdict,
};

fn audit(prover: &Prover) -> PaperAudit {
    let paper = Paper::read("theorems.yaml", include_bytes!("theorems.yaml")).unwrap();
    Auditor::new(prover).plots(true).audit(&paper)
}

static AUDIT: LazyLock<PaperAudit> = LazyLock::new(|| audit(&Prover::default()));

fn finding(id: &str) -> &'static Finding {
    &AUDIT.claims.iter().find(|claim| claim.id == id).unwrap().finding
}

fn text(id: &str) -> String {
    serde_json::to_string(finding(id)).unwrap()
}

#[test]
fn every_true_theorem_is_proved_and_every_refutation_certified_with_no_solver() {
    for claim in &AUDIT.claims {
        let Finding { verdict, strength, summary, .. } = &claim.finding;
        assert_eq!(Some(*verdict), claim.expect, "{}: {summary}", claim.id);
        assert_ne!(*strength, Some(Strength::Numerical), "{}: {summary}", claim.id);
        assert!(
            *verdict != Verdict::Refuted || *strength == Some(Strength::Certified),
            "{}",
            claim.id
        );
    }
}

#[test]
fn a_solver_confirms_every_obligation() {
    let Some(solver) = Solver::find() else { return };
    let prover = Prover::new(Some(solver), Default::default()).cross_checking();
    audit(&prover);
    assert!(!prover.record().is_empty());
    assert_eq!(prover.objections(), [""; 0]);
}

/// At r = 2.5 the multipliers solve λ² - λ + 1.5 = 0.
#[test]
fn a_counterexample_shows_what_a_calculator_gives() {
    assert_eq!(finding("delayed").summary, "At r = 2.5, the hypothesis holds, yet P is a source.");
    for part in ["(0.6, 0.6)", "0.5 + 1.118034i, 0.5 - 1.118034i", "1.224745", "2.5 < 3"] {
        assert!(text("delayed").contains(part), "{part} in {}", text("delayed"));
    }
    assert!(text("band").contains("left minus right is"), "{}", text("band"));
    assert!(text("wrong-slope").contains("minus the right is -r*x"), "{}", text("wrong-slope"));
}

#[test]
fn findings_say_what_the_verdict_turns_on() {
    assert!(text("sufficient").contains("A case that the condition misses"));
    assert!(text("edge").contains("looser use") && !text("band").contains("looser use"));
    assert!(finding("truncated").summary.contains("truncated"));
    assert!(finding("does-not-apply").summary.ends_with("P is a sink."));
}

#[test]
fn the_witness_is_drawn_where_the_claim_fails() {
    for (id, rows_above_one) in [("delayed", false), ("plane", true)] {
        let Some(Evidence::Plot { plot }) = finding(id).evidence.last() else {
            panic!("{id} has no plot")
        };
        let panel = &plot.panels[0];
        let (Shape::Raster(raster), Shape::Markers(marks)) =
            (&panel.layers[0].shape, &panel.layers[1].shape)
        else {
            panic!("{id} has other layers")
        };
        let rows = raster.cells.len() / raster.columns;
        assert_eq!(rows > 1, rows_above_one);
        let cell = |value: f64, [lo, hi]: [f64; 2], count: usize| {
            ((value - lo) / (hi - lo) * count as f64) as usize
        };
        let column = cell(marks[0][0], panel.x.range.unwrap(), raster.columns);
        let row = cell(marks[0][1], panel.y.range.unwrap(), rows);
        let (label, fill) =
            &raster.classes[usize::from(raster.cells[row * raster.columns + column])];
        assert_eq!((label.as_str(), *fill), ("claimed, not true", Fill::Alert), "{id}");
    }
}

#[test]
fn counts_of_fixed_points_are_proved_and_not_just_sampled() {
    let file = include_bytes!("../faults/theorems/counts.yaml");
    let paper = Paper::read("counts.yaml", file).unwrap();
    for claim in Auditor::new(&Prover::default()).audit(&paper).claims {
        assert!(claim.finding.strength > Some(Strength::Numerical), "{}", claim.id);
    }
}

//! Bifurcation theorems, implicit points, counts and printed matrices reach their full strength.

use corrigenda_audit::Strength::{Certified, Proved};
use corrigenda_audit::{Auditor, Paper, Prover};

use crate::assert_expectations;

#[test]
fn each_sort_of_claim_on_a_point_gets_its_verdict_and_strength() {
    let file = include_bytes!("../../../../examples/local-bifurcations.yaml");
    let paper = Paper::read("local-bifurcations.yaml", file).unwrap();
    let audit = Auditor::new(&Prover::default()).audit(&paper);
    assert_expectations(&audit);
    for (id, strength, named) in [
        ("invasion", Some(Proved), ""),
        ("loop-is-born", Some(Proved), ""),
        ("period-doubles", Some(Certified), "Neimark-Sacker"),
        ("whose-loop", Some(Certified), ""),
        ("exact-place", Some(Certified), ""),
        ("spiral", Some(Certified), ""),
        ("rate-of-return", Some(Certified), ""),
        ("linearisation", Some(Certified), "(1, 2)"),
        ("every-angle", None, "1:3 at k = -1"),
        ("almost-every-angle", Some(Proved), "1:4 at k = 0"),
        ("one-level", Some(Proved), ""),
        ("stable-levels", Some(Proved), ""),
        ("digits-of-the-level", Some(Certified), ""),
        ("level-flips", Some(Certified), ""),
    ] {
        let finding = &audit.claims.iter().find(|claim| claim.id == id).unwrap().finding;
        assert_eq!(finding.strength, strength, "{id}: {}", finding.summary);
        assert!(finding.summary.contains(named), "{id}: {}", finding.summary);
    }
}

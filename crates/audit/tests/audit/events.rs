//! What the findings on bifurcations and crises say, and which of their claims are refused.

use corrigenda_audit::{Auditor, Paper, Prover};

const MODELS: &str = "format: 1\nid: t\nmodels:\n  m: {state: [x, y], parameters: [r], map: {x: y, y: r*y*(1 - x)}}\n";

fn read(claim: &str) -> Result<Paper, String> {
    let file = format!("{MODELS}claims:\n  - {{id: c, {claim}}}\n");
    Paper::read("t.yaml", file.as_bytes()).map_err(|error| error.to_string())
}

fn summary(claim: &str) -> String {
    let audit = Auditor::new(&Prover::default()).audit(&read(claim).unwrap());
    audit.claims[0].finding.summary.clone()
}

/// The delayed logistic map has the fixed points 0 and 1 - 1/r, which cross at r = 1. The second
/// has the determinant r - 1.
#[test]
fn a_finding_names_the_point_that_bifurcates() {
    for (keys, words) in [
        ("kind: neimark_sacker, printed: 2.00", "The fixed point (0.5, 0.5) has"),
        ("kind: neimark_sacker, printed: 2.20", "that of the fixed point (0.5, 0.5), is at r = 2,"),
        ("kind: flip, printed: 1.00", "The fixed point (0, 0) has a transcritical"),
        ("kind: flip, between: [-1.5, 0.5], absent: true", "The fixed point (0, 0) has a "),
    ] {
        let summary = summary(&format!("bifurcation: {{parameter: r, {keys}}}"));
        assert!(summary.contains(words), "{keys}: {summary}");
    }
}

#[test]
fn keys_that_contradict_each_other_are_refused() {
    for (claim, cause) in [
        ("crisis: {parameter: r}", "`printed` or `between`"),
        ("crisis: {parameter: r, printed: 2, absent: true}", "`absent` needs `between`"),
        ("window: {period: 1, parameter: r, between: [1, 2]}", "with `absent: true`"),
        (
            "bifurcation: {kind: flip, parameter: r, between: [1, 2], absent: true, criticality: subcritical}",
            "no `criticality`",
        ),
    ] {
        let error = read(claim).err();
        assert!(error.as_ref().is_some_and(|error| error.contains(cause)), "{claim}: {error:?}");
    }
}

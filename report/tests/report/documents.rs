//! Terminal text, JSON, JUnit and Markdown.

use anstream::adapter::strip_str;
use corrigenda_audit::{Evidence, Verdict};
use corrigenda_report::{Unreadable, evidence, explain, json, junit, markdown, text};
use quick_junit::{Report, TestCaseStatus};
use serde_json::{Value, json};

use crate::{assert_in_order, logistic};

fn unreadable() -> [Unreadable; 1] {
    [Unreadable { file: "bad.yaml".to_owned(), message: "no such key\n  ^^^".to_owned() }]
}

#[test]
fn text_puts_failures_first_and_only_counts_what_is_confirmed() {
    let text = strip_str(&text(&logistic())).to_string();
    assert_in_order(
        &text,
        &[
            "third: refuted, certified\n",
            "FAILED: it is refuted",
            "sink (Theorem 1): refuted, certified (as expected)",
            "aim: not checkable",
            "6 claims: 4 refuted, 1 not checkable, 1 confirmed\n1 supplement: 1 confirmed",
            "1 claim failed. For the evidence, run: corrigenda check 'my paper.yaml' --claim third\n",
        ],
    );
    assert!(!text.contains("half"));
}

#[test]
fn explain_gives_confirmed_claims_and_corrections_in_full() {
    let text = strip_str(&explain(&logistic())).to_string();
    let parts = [
        "half: confirmed",
        "printed: 0.50",
        "cause: The threshold",
        "correction: confirmed",
        "edge_c",
    ];
    assert_in_order(&text, &parts);
}

#[test]
fn a_table_of_evidence_is_aligned() {
    let table = Evidence::Table {
        title: "Points".to_owned(),
        header: vec!["λ".to_owned(), "class".to_owned()],
        rows: vec![vec!["0.25".into(), "sink".into()], vec!["2".into(), "source".into()]],
    };
    let expected = "Points\n  λ     class\n  0.25  sink\n  2     source\n";
    assert_eq!(strip_str(&evidence(&[table])).to_string(), expected);
}

#[test]
fn json_keeps_its_contract() {
    let document: Value = serde_json::from_str(&json(&logistic(), &[])).unwrap();
    let (paper, claim) = (&document["papers"][0], &document["papers"][0]["claims"][3]);
    assert_eq!(
        json!([document["format"], paper["id"], claim["id"], claim["verdict"], claim["strength"]]),
        json!([1, "logistic", "sink", "refuted", "certified"])
    );
    assert!(claim["summary"].is_string() && claim["correction"]["strength"].is_string());
    assert_eq!(claim["correction"]["verdict"], "confirmed");
    assert_eq!(document.get("errors"), None);

    let document: Value = serde_json::from_str(&json(&[], &unreadable())).unwrap();
    assert_eq!(document["errors"], json!([{"file": "bad.yaml", "message": "no such key\n  ^^^"}]));
}

#[test]
fn junit_fails_only_what_fails_the_check() {
    let xml = junit(&logistic(), &unreadable());
    let report = Report::deserialize_from_str(&xml).unwrap();
    assert_eq!((report.tests, report.failures, report.errors), (8, 1, 1));
    let cases = &report.test_suites[0].test_cases;
    assert!(matches!(cases[1].status, TestCaseStatus::Skipped { .. }));
    assert!(matches!(cases[3].status, TestCaseStatus::Success { .. }));
    assert!(matches!(cases[5].status, TestCaseStatus::NonSuccess { .. }));
    assert!(xml.contains("no such key\n  ^^^") && !xml.contains("time"));
}

#[test]
fn the_erratum_orders_findings_by_impact() {
    let draft = markdown(&logistic());
    assert_in_order(
        &draft,
        &[
            "# Draft erratum: The logistic map",
            "## Errors that change a conclusion\n\n### 1. The threshold is too high",
            "#### Theorem 1",
            "`edge = 2 + 2`",
            "**Should read",
            "`edge_c = 2 + 1`",
            "#### Example 2",
            "### 2. third",
            "## Slips of notation, and omissions\n\n### 3. A sign is lost",
            "## Open points",
        ],
    );
    assert!(!draft.contains("Nothing bears this out"));
}

#[test]
fn the_erratum_gives_shared_evidence_once() {
    let mut papers = logistic();
    for claim in &mut papers[0].claims[2..5] {
        claim.finding.evidence = vec![Evidence::Note { text: "One table.".into() }];
    }
    let draft = markdown(&papers);
    assert_in_order(
        &draft,
        &["One table.", "#### Example 2", "given above", "sign is lost", "One table."],
    );
    assert_eq!(draft.matches("One table.").count(), 2);
}

#[test]
fn the_erratum_does_not_recommend_a_correction_that_failed() {
    let mut papers = logistic();
    papers[0].claims[3].correction.as_mut().unwrap().finding.verdict = Verdict::Undecided;
    let draft = markdown(&papers);
    assert!(draft.contains("Proposed correction, not confirmed") && !draft.contains("Should read"));
}

//! The HTML page, as far as it can be judged without a browser.

use std::collections::BTreeSet;

use corrigenda_report::html;

use crate::{LOGISTIC, assert_in_order, audit, logistic};

/// What follows each `opening` in the page, up to the next quotation mark.
fn attributes<'a>(page: &'a str, opening: &str) -> Vec<&'a str> {
    page.split(opening).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn the_first_screen_counts_the_papers_own_claims() {
    let parts = [
        "Of 6 claims, 4 are false as printed.",
        "1 error that changes a conclusion, 1 claim with no stated cause and 1 slip or omission.",
        "What matters most",
        "The threshold is too high",
        "Theorem 1; Example 2",
        "third is refuted",
        "A sign is lost",
        "The headline values",
        r##"<a href="#logistic.third">0.75</a>"##,
        r##"<a href="#logistic.verdict.refuted">4</a>"##,
        "1 supplementary statement of our own",
    ];
    assert_in_order(&html(&logistic()).unwrap(), &parts);
}

#[test]
fn a_cause_that_no_check_bears_out_is_not_reported() {
    let page = html(&logistic()).unwrap();
    assert!(page.contains(r#"id="logistic.half""#) && !page.contains("Nothing bears this out"));
}

#[test]
fn a_difference_inside_a_definition_is_marked() {
    let parts = [
        r#"id="logistic.sink""#,
        "#logistic.model.m",
        "<p>where</p>",
        r#"<mn class="differs">2</mn>"#,
        "As corrected",
        "<p>where</p>",
        r#"<mn class="differs">1</mn>"#,
        "Check it again",
        "--claim sink",
    ];
    assert_in_order(&html(&logistic()).unwrap(), &parts);
}

#[test]
fn every_link_has_one_target_whatever_the_ids() {
    let mut papers = vec![audit("a.yaml", LOGISTIC); 6];
    for (paper, id) in papers.iter_mut().zip(["a", "a", "a_2", "a.sink", "method", ""]) {
        paper.about.id = id.to_owned();
        paper.claims[0].id = "finding.edge".to_owned();
        paper.claims[1].id = "θ 1/#".to_owned();
    }
    let page = html(&papers).unwrap();
    let ids = attributes(&page, r#" id=""#);
    let distinct: BTreeSet<_> = ids.iter().collect();
    assert_eq!(distinct.len(), ids.len());
    assert_eq!(page.matches(r#"class="claim""#).count(), 6 * 7);
    for target in attributes(&page, r##" href="#"##) {
        assert!(distinct.contains(&target), "{target}");
        assert!(target.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)), "{target}");
    }
}

#[test]
fn the_page_ends_with_versions_and_hashes_and_never_varies() {
    let mut papers = logistic();
    assert_eq!(html(&papers).unwrap(), html(&logistic()).unwrap());
    papers[0].claims[0].finding.summary = "Proved by Z3 4.8.12.".to_owned();
    let parts =
        ["<h2>Method</h2>", env!("CARGO_PKG_VERSION"), "Z3 4.8.12.", &papers[0].about.sha256];
    assert_in_order(&html(&papers).unwrap(), &parts);
}

#[test]
fn a_file_without_claims_still_makes_a_page() {
    let page = html(&[audit("a.yaml", "format: 1\nid: empty")]).unwrap();
    assert!(page.contains("There are no claims to check."));
}

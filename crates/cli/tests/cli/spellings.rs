//! Files as people save and type them give the verdicts of the clean one.

use crate::user::{PAPER, check, edited};

#[track_caller]
fn reads(contents: impl AsRef<[u8]>) {
    let run = check(contents);
    assert_eq!(run.verdicts(), ["confirmed", "refuted", "not_checkable"]);
    assert_eq!(run.json()["papers"][0]["title"], "Modèle logistique");
    assert_eq!(run.status, 0);
}

#[test]
fn encodings_and_line_ends() {
    let marked = format!("\u{feff}{PAPER}");
    reads(&marked);
    reads(PAPER.replace('\n', "\r\n"));
    reads(PAPER.replace('\n', "\r"));
    reads(PAPER.replace("  ", "\u{a0} "));
    for text in [PAPER, &marked] {
        reads(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        reads(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
    // These characters have the same codes in Windows-1252 as in Unicode.
    reads(edited("r*x - r*x^2", "r·x - r×x²").chars().map(|c| c as u8).collect::<Vec<_>>());
}

#[test]
fn pasted_formulas_and_greek_names() {
    reads(edited("r*x - r*x^2", "r·x − r×x²"));
    reads(edited("x^2", "x**2").replace(">=", "≥").replace("<=", "≤"));
    reads(edited("[x]", "[ξ]").replace("{x: r*x - r*x^2}", "{ξ: r*ξ - r*ξ^2}"));
}

#[test]
fn keywords_in_any_case() {
    let paper =
        edited("is: sink", "IS: Sink").replace(" and ", " AND ").replace("refuted", "REFUTED");
    reads(paper.replace("claims:", "Claims:").replace("not_checkable", "Not-Checkable"));
}

#[test]
fn declared_names_win_over_built_in_ones() {
    for name in ["n", "e", "pi", "det", "exp", "y", "no"] {
        let rename = |text: &str| text.replace('r', name);
        let formulas =
            ["[r]", ": r > 0", "r*x - r*x^2", "1/r", ": r > 1", "{r: 2.5}", "r >= 2 and r <="];
        reads(
            formulas
                .iter()
                .fold(PAPER.to_owned(), |paper, text| paper.replace(text, &rename(text))),
        );
    }
}

#[test]
fn prose_may_be_left_empty() {
    reads(edited("  - id: aim\n", "  - id: aim\n    where:\n    says: ~\n"));
}

#[test]
fn a_value_is_shown_to_more_digits_than_were_printed() {
    let run = check(edited(
        "1 - 1/r, with: {r: 2.5}, printed: 0.6000",
        "exp(1), printed: 2.71828182845904523538",
    ));
    assert_eq!(run.verdicts()[0], "refuted");
    assert_eq!(run.json()["papers"][0]["claims"][0]["computed"], "2.7182818284590452353603");
}

#[test]
fn trailing_zeros_are_digits() {
    let verdict =
        |printed| check(edited("2.5}, printed: 0.6000", printed)).verdicts().swap_remove(0);
    // 1 - 1/2.51 = 0.60159…
    assert_eq!(verdict("2.51}, printed: 0.60"), "confirmed");
    assert_eq!(verdict("2.51}, printed: 0.600"), "refuted");
    assert_eq!(verdict("2.51}, printed: 6.02×10⁻¹"), "confirmed");
}

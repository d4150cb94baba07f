//! A malformed file gets an error with its line and cause.

use crate::user::{PAPER, check, edited};

#[track_caller]
fn refuses(old: &str, new: &str, place: &str, cause: &str) {
    let run = check(edited(old, new));
    assert_eq!(run.status, 2, "{new}: {}", run.out);
    assert!(run.err.contains(&format!("paper.yaml:{place}")), "{new}: {}", run.err);
    assert!(run.err.contains(cause), "{new}: {}", run.err);
}

#[test]
fn faults_of_structure() {
    refuses("format: 1", "format: 2", "1:9", "unknown format version `2`");
    refuses("format: 1\n", "", "1:1", "`format` is missing");
    refuses("assume:", "asume:", "8:5", "did you mean `assume`?");
    refuses("is: sink", "is: snik", "16:38", "did you mean `sink`?");
    refuses("id: aim", "id: sink", "18:9", "duplicate claim id `sink`");
    refuses("{r: 2.5}", "{r: 2.5, r: 3}", "14:41", "duplicate key `r`");
    refuses("assume: r > 0", "assume:", "8:5", "a value is missing");
    refuses("    not_checkable: It is an aim.\n", "", "18:9", "exactly one of the keys");
    refuses("format: 1", "```yaml\nformat: 1", "1:1", "Markdown fences");
    refuses("It is an", "It is\u{7} an", "19:25", "control character");
    refuses("    state", "\tstate", "6:1", "not tabs");
    refuses("Modèle logistique", "Maps: a study", "3:12", "in quotes");
}

#[test]
fn faults_of_meaning() {
    refuses("r*x - r*x^2", "r*x*(1 - x", "9:18", "never closed");
    refuses("{x: r*x", "{y: r*x", "9:11", "unknown state `y`");
    refuses("[r]", "[r, x]", "7:21", "`x` is declared twice");
    refuses("point: interior", "point: interor", "16:24", "did you mean `interior`?");
    refuses("[1 - 1/r]", "[1, 1/r]", "11:23", "the state has 1 component");
    refuses("{r: 2.5}", "{r: 1/0}", "14:33", "no finite value");
    refuses(
        "    assume",
        "    define: {a: b + 1, b: 2*a}\n    assume",
        "8:14",
        "circular definition: a, b",
    );
    refuses("assume: r > 0", "assume: >\n      r > 0 and\n      q < 9", "10:7", "unknown name `q`");
}

#[test]
fn faults_of_printed_numbers() {
    let value = "value: {of: 1 - 1/r, with: {r: 2.5}, printed: 0.6000}";
    refuses("0.6000", "3/(r - 2.5)", "14:51", "no finite value");
    refuses("0.6000", "0.6, exactly: true, approximately: true", "14:51", "not both");
    for (claim, cause) in [
        ("multipliers: {point: interior, printed: ±0.5}", "1 multiplier(s), but this list has 2"),
        ("multipliers: {point: interior, printed: []}", "this list has 0"),
        ("multipliers: {point: interior, printed: ln(i)}", "the imaginary unit"),
        ("multipliers: {point: interior, printed: 2 - q}", "unknown name `q`"),
        ("multipliers: {point: interior, printed: 0.5, approximately: true}", "no number for `r`"),
        ("jacobian: {printed: [[1], [2]]}", "1 row(s)"),
        ("jacobian: {printed: [[1, 2]]}", "this list has 2"),
    ] {
        refuses(value, claim, "14:", cause);
    }
    let infected = PAPER.replace("[r]", "[r, i]");
    let run =
        check(infected.replace(value, "multipliers: {point: interior, printed: 0.5 + 0.3*i}"));
    assert!(run.status == 2 && run.err.contains("the model declares `i`"), "{}", run.err);
}

#[test]
fn ambiguous_text_names_its_fix() {
    refuses("r*x - r*x^2", "rx - r*x^2", "9:14", "write `r*x`");
    refuses("r*x - r*x^2", "r*x*e^(1 - x)", "9:18", "write exp(x)");
    refuses("assume: r > 0", "assume: r > 0,5", "8:17", "write 0.5");
    refuses("{r: 2.5}", "{r: 2,5}", "14:38", "decimal comma");
    refuses("0.6000", "'0,6000'", "14:", "write 0.6000");
    refuses("r*x - r*x^2", "min(r*x, 1)", "9:23", "in quotes");
    refuses("[1 - 1/r]", "[max(0, 1 - 1/r)]", "11:23", "in quotes");
    refuses("{r: 2.5}", "{r:2.5}", "14:33", "a space after");
}

#[test]
fn all_errors_are_reported_at_once() {
    let paper = PAPER.replace("title", "titel").replace("r*x - ", "rx - ").replace("0.6000", "six");
    let run = check(paper.replace("point: interior", "point: inner").replace("refuted", "wrong"));
    for place in ["3:1", "9:14", "14:51", "17:13"] {
        assert!(run.err.contains(&format!("paper.yaml:{place}")), "{place}: {}", run.err);
    }
    assert!(run.err.contains("^^"), "{}", run.err);
}

#[test]
fn files_that_are_no_papers() {
    for contents in
        [&b""[..], b"just words", b"- 1\n- 2", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"a: 1\n---\nb: 2"]
    {
        let run = check(contents);
        assert_eq!(run.status, 2);
        assert!(run.err.contains("paper.yaml"), "{}", run.err);
    }
}

#[test]
fn another_code_page_is_not_guessed() {
    // "Модель" in Windows-1251.
    let run = check(b"format: 1\nid: a\ntitle: \xcc\xee\xe4\xe5\xeb\xfc\n");
    assert!(
        run.status == 2 && run.err.contains("line 3") && run.err.contains("UTF-8"),
        "{}",
        run.err
    );
}

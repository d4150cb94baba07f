//! Files written for a release open, whole, in every later one.

use crate::user::User;

const FORMAT_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen/format-1.yaml");

#[test]
fn a_format_1_paper_keeps_its_verdicts_and_its_recorded_proofs() {
    let run = User::new().run(&["check", FORMAT_1, "--format", "json"]);
    assert_eq!((run.status, run.err.as_str(), run.verdicts().len()), (0, "", 27));
    let claims = &run.json()["papers"][0]["claims"];
    for proved in [&claims[0], &claims[2], &claims[3]["correction"], &claims[5], &claims[6]] {
        assert_eq!(proved["strength"], "proved", "{proved}");
    }
}

#[test]
fn a_record_of_an_unknown_format_is_refused() {
    let user = User::new();
    user.write("paper.yaml", crate::user::PAPER).write("paper.proofs.json", r#"{"format": 99}"#);
    let run = user.run(&["check", "paper.yaml"]);
    assert!(
        run.status == 2 && run.err.contains("paper.proofs.json") && run.err.contains("99"),
        "{}",
        run.err
    );
}

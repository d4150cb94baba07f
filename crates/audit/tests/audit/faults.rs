//! Claims that invite a wrong verdict, one kind of fault a file under `tests/faults`.

use std::fs;
use std::path::Path;

use corrigenda_audit::{Auditor, Paper, Prover};

/// Audits every file of a folder, and lists each claim whose verdict is not the expected one.
fn assert_right_verdicts(family: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults").join(family);
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty());
    let mut wrong = Vec::new();
    for file in files {
        let name = file.display().to_string();
        let paper =
            Paper::read(&name, &fs::read(&file).unwrap()).unwrap_or_else(|error| panic!("{error}"));
        for claim in Auditor::new(&Prover::default()).audit(&paper).claims {
            let failure =
                claim.failure().or_else(|| claim.expect.is_none().then(|| "no `expect`".into()));
            wrong.extend(
                failure
                    .map(|why| format!("{name}, {}: {why}. {}", claim.id, claim.finding.summary)),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn theorems() {
    assert_right_verdicts("theorems");
}

#[test]
fn orbits() {
    assert_right_verdicts("orbits");
}

#[test]
fn events() {
    assert_right_verdicts("events");
}

#[test]
fn control() {
    assert_right_verdicts("control");
}

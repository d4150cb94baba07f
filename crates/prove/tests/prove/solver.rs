//! The solver process and the record, with shell scripts in place of Z3.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use corrigenda_prove::{Basis, Decision, Prover, Record, Solver, Unproved};

use crate::implication;

/// A solver of this version that passes the opening probe, and otherwise runs `body`.
fn mock(folder: &Path, version: &str, body: &str) -> Solver {
    let path = folder.join(format!("z3-{}", fs::read_dir(folder).unwrap().count()));
    let probe = format!("echo '(:version \"{version}\")'; echo sat; exit");
    let script =
        format!("#!/bin/sh\nasked=$(cat)\ncase \"$asked\" in *get-info*) {probe};; esac\n{body}\n");
    // Written by a child: a file that this process has open may be inherited by another
    // test's fork, and cannot be run meanwhile.
    Command::new("sh")
        .args(["-c", "printf %s \"$1\" > \"$0\""])
        .arg(&path)
        .arg(script)
        .status()
        .unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    Solver::at(path)
}

/// A prover that leaves everything to the record and the solver.
fn trusting(solver: Option<Solver>, record: Record) -> Prover {
    Prover::new(solver, record).with_work(0)
}

fn decide(prover: &Prover, conclusion: &str) -> Decision {
    prover.decide("square", &implication("x > 1", conclusion))
}

#[track_caller]
fn assert_fault(solver: Solver, message: &str) {
    let prover = trusting(Some(solver), Record::default());
    let decision = decide(&prover, "x^2 > x");
    assert!(
        matches!(
            decision,
            Decision::Holds(Basis::Sampling { unproved: Unproved::SolverFailed, .. })
        ),
        "{decision:?}"
    );
    assert!(
        matches!(&prover.warnings()[..], [only] if only.contains(message)),
        "{:?}",
        prover.warnings()
    );
    assert!(prover.record().is_empty());
}

#[test]
fn a_broken_solver_gives_a_message_and_no_proof() {
    let folder = tempfile::tempdir().unwrap();
    for (body, message) in [
        ("kill -KILL $$", "crashed"),
        ("echo unsat; kill -KILL $$", "crashed"),
        ("echo unsat; exit 1", "makes no sense"),
        ("echo unsatisfied", "makes no sense"),
        ("echo '(error \"line 3\")'; echo unsat", "makes no sense"),
        ("echo unsat; echo sat", "makes no sense"),
        ("printf '\\377\\376'", "makes no sense"),
        ("true", "makes no sense"),
        ("yes unsat", "stays unproved"),
    ] {
        assert_fault(mock(folder.path(), "4.8.12", body), message);
    }
    assert_fault(mock(folder.path(), "4.8.7", "echo unsat"), "4.8.12 or later");
    assert_fault(
        mock(folder.path(), "4.9.0\")'; echo unsat; echo '", "echo unsat"),
        "makes no sense",
    );
    assert_fault(Solver::at(folder.path().join("missing")), "could not be started");
}

#[test]
fn a_hanging_solver_is_ended_with_its_children() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    Command::new("mkfifo").arg(&pipe).status().unwrap();
    // The pipe reaches its end only when the script and its child are both gone.
    let body = format!("exec 3> '{}'; sleep 600 & wait", pipe.display());
    let reader = std::thread::spawn(move || fs::read(pipe).unwrap());
    assert_fault(
        mock(folder.path(), "4.8.12", &body).with_limit(Duration::from_secs(1)),
        "did not stop",
    );
    assert!(reader.join().unwrap().is_empty());
}

#[test]
fn a_solver_is_not_believed_against_a_certified_counterexample_nor_for_a_false_one() {
    let folder = tempfile::tempdir().unwrap();
    let prover = |body| trusting(Some(mock(folder.path(), "4.8.12", body)), Record::default());
    assert!(matches!(decide(&prover("echo unsat"), "x^2 > 4"), Decision::Fails(_)));
    let liar = prover("echo sat; echo '((define-fun v0 () Real 2.0))'");
    assert!(matches!(decide(&liar, "x^2 > x"), Decision::Open(_)));
}

#[test]
fn a_solver_that_contradicts_itself_proves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let body = "case \"$asked\" in *':factor false'*) echo sat;; *) echo unsat;; esac";
    let prover = trusting(Some(mock(folder.path(), "4.8.12", body)), Record::default());
    assert!(matches!(decide(&prover, "x^2 > x"), Decision::Open(_)));
    assert!(!prover.record().to_json().contains("unsat"));
}

#[test]
fn a_record_stands_in_for_the_solver_until_the_obligation_changes() {
    let folder = tempfile::tempdir().unwrap();
    let first = trusting(Some(mock(folder.path(), "4.13.0", "echo unsat")), Record::default());
    assert!(matches!(
        decide(&first, "x^2 > x"),
        Decision::Holds(Basis::Proof { recorded: false, .. })
    ));
    let record = Record::from_json(&first.record().to_json()).unwrap();

    let same = trusting(None, record.clone());
    let decision = decide(&same, "x^2 > x");
    assert!(
        matches!(decision, Decision::Holds(Basis::Proof { solver, recorded: true }) if solver == "Z3 4.13.0")
    );
    assert!(!same.wanted_solver());
    assert_eq!(same.record(), record);

    let changed = trusting(None, record.clone());
    assert!(matches!(decide(&changed, "x^2 > 3*x - 3"), Decision::Holds(Basis::Sampling { .. })));
    assert!(changed.wanted_solver() && changed.record().is_empty());
    assert_eq!(record.disagreements(&changed.record()).len(), 1);

    let doubter = trusting(Some(mock(folder.path(), "4.13.0", "echo unknown")), Record::default());
    assert!(matches!(
        decide(&doubter, "x^2 > x"),
        Decision::Holds(Basis::Sampling { unproved: Unproved::GaveUp, .. })
    ));
    assert!(record.disagreements(&doubter.record())[0].contains("gives up"));
    assert!(record.disagreements(&record).is_empty());
}

#[test]
fn a_solvers_witness_is_certified_again_from_the_record() {
    // The search cannot find this point, where two formulas vanish at more digits than floats have.
    let [x, y] = ["1.2345678901234567890123", "1.9876543210987654321098"];
    let squares = format!("(x^5 + y - {x}^5 - {y})^2 + (y^5 + x - {y}^5 - {x})^2 > 0");
    let statement = implication("x > 1", &squares);
    assert!(!matches!(
        trusting(None, Record::default()).decide("test", &statement),
        Decision::Fails(_)
    ));
    let folder = tempfile::tempdir().unwrap();
    let values = format!("((define-fun v0 () Real {x}) (define-fun v1 () Real {y}))");
    let solver = mock(folder.path(), "4.8.12", &format!("echo sat; echo '{values}'"));
    let prover = trusting(Some(solver), Record::default());
    assert!(matches!(prover.decide("test", &statement), Decision::Fails(_)));
    let replay =
        |json: &str| trusting(None, Record::from_json(json).unwrap()).decide("test", &statement);
    let json = prover.record().to_json();
    assert!(matches!(replay(&json), Decision::Fails(_)));
    assert!(matches!(replay(&json.replace(x, "1.25")), Decision::Open(_)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_solver_that_uses_up_its_processor_time_has_given_up() {
    let folder = tempfile::tempdir().unwrap();
    let body =
        "case \"$asked\" in *':reorder false'*) while :; do :; done;; *) echo unknown;; esac";
    let prover = trusting(Some(mock(folder.path(), "4.8.12", body)), Record::default());
    let decision = decide(&prover, "x^2 > x");
    assert!(
        matches!(decision, Decision::Holds(Basis::Sampling { unproved: Unproved::GaveUp, .. })),
        "{decision:?}"
    );
}

#[test]
fn a_cross_check_reports_every_answer_that_is_no_confirmation() {
    let folder = tempfile::tempdir().unwrap();
    for (body, objection) in [
        ("echo unsat", None),
        ("echo sat", Some("finds a solution")),
        ("echo unknown", Some("gives up")),
    ] {
        let prover = Prover::new(Some(mock(folder.path(), "4.8.12", body)), Record::default())
            .cross_checking();
        assert!(matches!(decide(&prover, "x^2 > x"), Decision::Holds(basis) if basis.is_checked()));
        let found = prover.objections();
        assert_eq!(found.len(), usize::from(objection.is_some()), "{found:?}");
        assert!(objection.is_none_or(|words| found[0].contains(words)), "{found:?}");
    }
}

#[test]
fn other_formats_are_refused() {
    assert!(
        Record::from_json(r#"{"format": 2, "obligations": 7}"#)
            .unwrap_err()
            .to_string()
            .contains("format 2")
    );
    assert!(Record::from_json("[").is_err());
}

#[test]
fn names_stay_comments_in_an_exported_obligation() {
    let prover = Prover::default();
    prover.decide("../a\n(assert false)", &implication("x > 1", "x^2 > x"));
    let [obligation] = &prover.obligations()[..] else { panic!("one obligation") };
    assert!(obligation.name.starts_with("a-assert-false-a-counterexample-"), "{}", obligation.name);
    assert!(
        obligation.text.lines().all(|line| line.starts_with(';') || !line.contains("assert false"))
    );
}

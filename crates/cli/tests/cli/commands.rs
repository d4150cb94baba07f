//! Exit statuses, files written, and manners on a terminal.

use std::process::Stdio;

use crate::user::{PAPER, Run, User, check, edited};

#[test]
fn the_exit_status_follows_expectations_and_corrections() {
    assert_eq!(check(PAPER).status, 0);
    assert_eq!(check(edited("    expect: refuted\n", "")).status, 1);
    assert_eq!(check(edited("expect: refuted", "expect: confirmed")).status, 1);
    let corrected = |bound: &str| {
        let correction = format!(
            "    correction:\n      stability: {{point: interior, is: sink, iff: r < {bound}}}"
        );
        check(edited("expect: refuted", &format!("expect: refuted\n{correction}"))).status
    };
    assert_eq!([corrected("3"), corrected("2.9")], [0, 1]);
}

#[test]
fn a_claim_on_damaged_text_is_refuted_only_under_every_reading() {
    let verdict = |readings: &[&str]| {
        let listed =
            readings.iter().map(|printed| format!("{{value: {{of: 3/5, printed: {printed}}}}}"));
        let readings = listed.collect::<Vec<_>>().join(", ");
        let claim =
            format!("0.8}}\n    damaged: The digit is blurred.\n    readings: [{readings}]");
        check(edited("0.6000}", &claim)).verdicts().swap_remove(0)
    };
    assert_eq!(verdict(&[]), "not_checkable");
    assert_eq!(verdict(&["0.3", "0.6"]), "reconstructed");
    assert_eq!(verdict(&["0.3", "0.9"]), "refuted");
}

#[test]
fn one_bad_file_stops_no_other() {
    let user = User::new();
    user.write("bad.yaml", "format: 7").write("a good one.yaml", PAPER);
    let run =
        user.run(&["check", "bad.yaml", "missing.yaml", "a good one.yaml", "--format", "json"]);
    assert_eq!(run.status, 2);
    assert_eq!(run.json()["papers"][0]["id"], "small");
    assert!(run.err.contains("bad.yaml:1") && run.err.contains("missing.yaml"), "{}", run.err);
}

#[test]
fn the_starter_passes_and_never_overwrites() {
    let user = User::new();
    assert_eq!(user.run(&["new", "my paper.yaml"]).status, 0);
    let run = user.run(&["check", "my paper.yaml", "--format", "json"]);
    assert_eq!((run.status, run.json()["papers"][0]["id"].as_str()), (0, Some("my-paper")));
    assert_eq!(run.err, "");
    assert!(!user.path("my paper.proofs.json").exists());

    user.write("my paper.yaml", "work");
    assert_eq!(user.run(&["new", "my paper.yaml"]).status, 2);
    assert_eq!(user.read("my paper.yaml"), "work");
}

#[test]
fn a_report_is_the_same_for_any_thread_count() {
    let user = User::new();
    user.write("example.yaml", include_str!("../../../../examples/example.yaml"));
    let page = |threads: &str| {
        let mut command = user.command(&["report", "example.yaml", "--out", "new/page.html"]);
        assert!(command.env("RAYON_NUM_THREADS", threads).output().unwrap().status.success());
        user.read("new/page.html")
    };
    assert!(page("1") == page("3"));
}

#[test]
fn a_failed_report_loses_nothing() {
    let user = User::new();
    user.write("paper.yaml", PAPER).write("bad.yaml", "format: 7").write("page.html", "old");
    assert_eq!(user.run(&["report", "bad.yaml", "--out", "page.html"]).status, 2);
    assert_eq!(user.run(&["report", "paper.yaml", "--out", "./paper.yaml"]).status, 2);
    assert_eq!((user.read("page.html").as_str(), user.read("paper.yaml").as_str()), ("old", PAPER));
}

/// A limit on file size makes writes fail part-way, as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_previous_page_whole() {
    let user = User::new();
    user.write("paper.yaml", PAPER).write("page.html", "old");
    let script =
        "trap '' XFSZ; ulimit -f 1; exec \"$0\" report paper.yaml --no-solver --out page.html";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_corrigenda")]).current_dir(user.path(""));
    let run = Run::from(shell.output().unwrap());
    assert_eq!((run.status, user.read("page.html").as_str()), (2, "old"), "{}", run.err);
    assert_eq!(user.path("").read_dir().unwrap().count(), 2);
}

/// A true inequality that is beyond the built-in prover.
const HARD: &str = "{format: 1, id: t, claims: [{id: a, holds: {that: x^6 + y^6 + 3 > x^3*y + 2*x*y^2, names: [x, y]}}]}";

#[test]
fn a_record_is_not_replaced_without_a_solver_that_it_needs() {
    let user = User::new();
    let run = user.write("paper.yaml", HARD).run(&["check", "paper.yaml"]);
    assert_eq!((run.status, run.err.matches("note:").count()), (0, 1), "{}", run.err);
    assert_eq!(user.run(&["check", "paper.yaml", "--record"]).status, 2);
    assert!(!user.path("paper.proofs.json").exists());
}

#[test]
fn certificates_are_recorded_checked_again_and_can_be_ignored() {
    let user = User::new();
    user.run(&["new", "paper.yaml"]);
    assert_eq!(user.run(&["check", "paper.yaml", "--record"]).status, 0);
    let record = std::fs::read_to_string(user.path("paper.proofs.json")).unwrap();
    let honest = user.run(&["check", "paper.yaml", "--format", "json"]);
    assert!(honest.err.is_empty() && honest.out.contains("proved by the built-in prover"));

    user.write("paper.proofs.json", record.replace("(assertion ", "(assertion 9"));
    let forged = user.run(&["check", "paper.yaml", "--format", "json"]);
    assert!(forged.err.contains("counts for nothing"), "{}", forged.err);
    assert_eq!(forged.out, honest.out);

    user.write("paper.proofs.json", "not a record");
    let ignored = user.run(&["check", "paper.yaml", "--format", "json", "--ignore-records"]);
    assert_eq!((ignored.out, ignored.err), (honest.out, honest.err));
}

#[test]
fn one_claim_is_explained_in_full() {
    let user = User::new();
    let run = user.write("paper.yaml", PAPER).run(&["check", "paper.yaml", "--claim", "value"]);
    assert!(run.out.contains("0.6000") && !run.out.contains("It is an aim"), "{}", run.out);
    let run = user.run(&["check", "paper.yaml", "--claim", "valeu"]);
    assert!(run.status == 2 && run.err.contains("did you mean `value`?"), "{}", run.err);
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let user = User::new();
    user.write("paper.yaml", PAPER);
    let is_coloured = |variables: &[&str]| {
        let mut command = user.command(&["check", "paper.yaml"]);
        command
            .envs(variables.iter().map(|name| (name, "1")))
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert!(
        !is_coloured(&[])
            && is_coloured(&["CLICOLOR_FORCE"])
            && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"])
    );
}

#[test]
fn a_closed_pipe_is_quiet() {
    let user = User::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command =
        user.write("paper.yaml", PAPER).command(&["check", "paper.yaml", "--no-solver"]);
    let run = Run::from(command.stdout(Stdio::from(writer)).output().unwrap());
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
fn analysis_needs_only_a_model_and_values() {
    let user = User::new();
    user.write("model.yaml", PAPER.split("claims:").next().unwrap());
    // At r = 3.2 the fixed point 1 - 1/r repels, and the 2-cycle is (r + 1 ± √((r - 3)(r + 1)))/(2r).
    let run = user.run(&["analyze", "model.yaml", "--with", "r=3.2", "--box", "x=-1:2"]);
    for expected in ["0.6875", "source", "0.513045", "0.799455"] {
        assert!(run.out.contains(expected), "{expected}: {}{}", run.out, run.err);
    }
    let run = user.run(&["analyze", "model.yaml", "--box", "x=0:1"]);
    assert!(run.status == 2 && run.err.contains("--with r=VALUE"), "{}", run.err);
}

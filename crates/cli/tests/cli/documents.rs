//! The documents and examples that ship are true of the command.

use std::fs;
use std::path::{Path, PathBuf};

use crate::user::User;

fn shipped(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read(path: &str) -> String {
    fs::read_to_string(shipped(path)).unwrap()
}

/// Each YAML block extends the reader's file. Each `$` line is run, and its output must
/// have the words that the lines after it show.
#[test]
fn the_tutorial_works_as_written() {
    let (user, tutorial) = (User::new(), read("docs/tutorial.md"));
    let (mut paper, mut output, mut commands) = (String::new(), String::new(), 0);
    for block in tutorial.split("```").skip(1).step_by(2) {
        if let Some(lines) = block.strip_prefix("yaml\n") {
            paper += lines;
            user.write("delay.yaml", &paper);
        }
        for line in block.strip_prefix("console\n").unwrap_or_default().lines() {
            let Some(command) = line.strip_prefix("$ corrigenda ") else {
                assert!(
                    output.contains(line.trim_matches(['…', ' '])),
                    "no `{line}` in:\n{output}"
                );
                continue;
            };
            let echoed = command.strip_suffix("; echo \"status $?\"");
            let run = user.run(&echoed.unwrap_or(command).split(' ').collect::<Vec<_>>());
            assert!(echoed.is_some() || run.status == 0, "{line}: {}{}", run.out, run.err);
            output = format!("{}status {}", run.out, run.status);
            commands += 1;
        }
    }
    assert_eq!(commands, tutorial.matches("$ corrigenda").count());
}

#[test]
fn every_example_gets_its_expected_verdicts() {
    let files = shipped("examples").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let papers: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "yaml")).collect();
    assert!(!papers.is_empty());
    for paper in papers {
        let run = User::new().run(&["check", paper.to_str().unwrap()]);
        assert_eq!(run.status, 0, "{}{}", run.out, run.err);
        assert!(
            !run.err.contains("Z3"),
            "{} lacks proofs: `cargo xtask prove --write`",
            paper.display()
        );
    }
}

#[test]
fn the_shipped_schema_is_current() {
    let is_current = User::new().run(&["schema"]).out == read("docs/paper.schema.json");
    assert!(is_current, "run `cargo run -p corrigenda -- schema > docs/paper.schema.json`");
}

#[test]
fn every_key_is_in_the_manual() {
    let manual = [
        "format",
        "proofs",
        "printed",
        "control",
        "dynamics",
        "bifurcations",
        "figures",
        "crossings",
        "counts",
        "global",
    ]
    .map(|page| read(&format!("docs/{page}.md")))
    .concat();
    let schema = User::new().run(&["schema"]).json();
    let records = schema["$defs"].as_object().unwrap().values().chain([&schema]);
    let keys =
        records.filter_map(|record| record["properties"].as_object()).flat_map(|keys| keys.keys());
    let is_named =
        |key: &&String| manual.contains(&format!("`{key}`")) || manual.contains(&format!("{key}:"));
    assert_eq!(keys.filter(|key| !is_named(key)).collect::<Vec<_>>(), [""; 0]);
}

//! A scratch folder in which to run the command, with no solver in reach.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// A small paper with one claim of each verdict that needs no solver.
pub(crate) const PAPER: &str = "\
format: 1
id: small
title: Modèle logistique
models:
  logistic:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: r*x - r*x^2}
    points:
      interior: {at: [1 - 1/r], when: r > 1}
claims:
  - id: value
    value: {of: 1 - 1/r, with: {r: 2.5}, printed: 0.6000}
  - id: sink
    stability: {point: interior, is: sink, if: r >= 2 and r <= 3.5}
    expect: refuted
  - id: aim
    not_checkable: It is an aim.
";

pub(crate) struct User(TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl User {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_corrigenda"));
        command.args(arguments).current_dir(self.0.path()).env("PATH", self.0.path());
        command.env_remove("CORRIGENDA_Z3").env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Run {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON: {}", self.err))
    }

    /// The verdicts on the first paper.
    pub(crate) fn verdicts(&self) -> Vec<String> {
        let claims = self.json()["papers"][0]["claims"].as_array().cloned();
        let claims = claims.unwrap_or_else(|| panic!("no claims: {}", self.err));
        claims.iter().map(|claim| claim["verdict"].as_str().unwrap().to_owned()).collect()
    }
}

/// Checks `contents` as `paper.yaml`, with JSON output.
pub(crate) fn check(contents: impl AsRef<[u8]>) -> Run {
    User::new().write("paper.yaml", contents).run(&["check", "paper.yaml", "--format", "json"])
}

/// The small paper with `old` replaced by `new`.
pub(crate) fn edited(old: &str, new: &str) -> String {
    assert!(PAPER.contains(old), "the paper has no `{old}`");
    PAPER.replace(old, new)
}

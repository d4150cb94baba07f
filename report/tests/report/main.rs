//! The outputs, made from small paper files.

mod documents;
mod markup;
mod page;

use corrigenda_audit::{Auditor, Paper, PaperAudit, Prover, Record};

/// The logistic map's inner fixed point 1 - 1/r has the multiplier 2 - r, so it is a sink exactly
/// for 1 < r < 3.
const LOGISTIC: &str = "
format: 1
id: logistic
title: The logistic map
models:
  m:
    state: [x]
    parameters: [r]
    define: {edge: 2 + 2, edge_c: 2 + 1}
    map: {x: r*x*(1 - x)}
    points: {P: {at: [1 - 1/r], when: r > 1}}
causes:
  slip: {title: A sign is lost, impact: notation}
  edge: {title: The threshold is too high, impact: conclusion}
  unfounded: {title: Nothing bears this out, impact: conclusion}
claims:
  - {id: half, cause: unfounded, value: {of: 1 - 1/r, with: {r: 2}, printed: 0.50}}
  - {id: aim, not_checkable: It states an aim.}
  - id: multiplier
    cause: slip
    identity: {left: trace(P), right: 2 + r}
    expect: refuted
  - id: sink
    where: Theorem 1
    model: m
    cause: edge
    stability: {point: P, is: sink, if: r < edge}
    correction: {stability: {point: P, is: sink, if: r < edge_c}}
    expect: refuted
  - id: example
    where: Example 2
    cause: edge
    stability: {point: P, is: sink, with: {r: 3.5}}
    expect: refuted
  - {id: third, headline: true, value: {of: 1 - 1/r, with: {r: 3}, printed: 0.75}}
  - {id: ours, supplement: true, value: {of: 1 - 1/r, with: {r: 4}, printed: 0.75}}
";

fn audit(file: &str, text: &str) -> PaperAudit {
    let paper = Paper::read(file, text.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    Auditor::new(&Prover::new(None, Record::default())).audit(&paper)
}

fn logistic() -> [PaperAudit; 1] {
    [audit("my paper.yaml", LOGISTIC)]
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| match rest.split_once(part) {
        Some((_, rest)) => rest,
        None => panic!("`{part}` is missing or out of order in:\n{text}"),
    });
}

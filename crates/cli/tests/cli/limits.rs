//! Past a limit a file is refused, by name and with status 2.

use crate::user::{PAPER, check, edited};

#[track_caller]
fn refuses(contents: String, cause: &str) {
    let run = check(contents);
    assert_eq!(run.status, 2, "{}", run.out);
    assert!(run.err.contains("paper.yaml") && run.err.contains(cause), "{}", run.err);
    assert!(run.err.contains("the limit is"), "{}", run.err);
}

fn list(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(", ")
}

#[test]
fn file_size() {
    refuses(format!("{PAPER}{}", "# padding\n".repeat(300_000)), "too large");
}

#[test]
fn entries_in_one_place() {
    refuses(edited("[r]", &format!("[{}]", list(20_000, |i| format!("r{i}")))), "too many entries");
    refuses(edited("[r]", &format!("[{}]", list(600, |i| format!("r{i}")))), "too many entries");
}

#[test]
fn alias_expansion() {
    let levels: String = (1..10)
        .map(|i| format!("a{i}: &a{i} [{}]\n", list(10, |_| format!("*a{}", i - 1))))
        .collect();
    refuses(format!("{PAPER}a0: &a0 x\n{levels}"), "aliases");
    let wide = list(2000, |_| "x".into());
    refuses(format!("{PAPER}a: &a [{wide}]\nb: [{}]", list(2000, |_| "*a".into())), "aliases");
    refuses(
        format!("{PAPER}a: &a {}\nb: [{}]", "x".repeat(100_000), list(2000, |_| "*a".into())),
        "aliases",
    );
}

#[test]
fn yaml_nesting() {
    for opening in ["[", "{a: ", "[\"]\", ", "[ #]\n"] {
        refuses(format!("{PAPER}a: {}", opening.repeat(100_000)), "nested too deeply");
    }
    refuses(format!("{PAPER}a:\n  {}x", "- ".repeat(5000)), "nested too deeply");
}

#[test]
fn formula_depth_and_size() {
    refuses(edited("r*x - ", &format!("{}x{} - ", "(".repeat(5000), ")".repeat(5000))), "too long");
    refuses(
        edited("r*x - ", &format!("{}x{} - ", "(".repeat(500), ")".repeat(500))),
        "nested too deeply",
    );
    let doubling = list(60, |i| format!("a{}: a{i}*a{i}", i + 1));
    refuses(
        edited("    assume", &format!("    define: {{a0: x, {doubling}}}\n    assume")),
        "too large",
    );
    let nested = format!("{}exp(r*r)*sin(r){}", "diff(".repeat(60), ", r)".repeat(60));
    refuses(edited("of: 1 - 1/r", &format!("of: '{nested}'")), "too large");
}

#[test]
fn dimension_steps_and_cells() {
    refuses(edited("[x]", &format!("[{}]", list(100, |i| format!("x{i}")))), "state variable");
    let problem = "problems:\n  p: {control: r, bounds: [1, 2], maximize: x, from: [0.5], steps: 1e9}\nclaims:";
    refuses(edited("claims:", problem), "steps");
    let series = "time_series: {with: {r: 2}, from: [0.5], steps: 1e12}";
    refuses(format!("{PAPER}figures:\n  - id: long\n    {series}\n"), "whole number");
    let diagram = "bifurcation_diagram: {parameter: r, range: [1, 4], from: [0.5], columns: 1e9}";
    refuses(format!("{PAPER}figures:\n  - id: wide\n    {diagram}\n"), "whole number");
}

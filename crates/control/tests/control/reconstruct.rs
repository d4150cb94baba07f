use corrigenda_control::{Explanation, Goal, Printed, Problem, Row, Slip, Table, Unknown};

use crate::{formula, harvest, problem};

const LEVELS: [f64; 5] = [0.1, 0.2, 0.3, 0.45, 0.55];

/// The harvested logistic map, summed by a plain loop.
fn total(
    r: f64,
    start: f64,
    steps: std::ops::Range<usize>,
    payoff: impl Fn(f64, f64) -> f64,
) -> impl Fn(f64) -> f64 {
    move |h| {
        let orbit = std::iter::successors(Some(start), |x| Some(r * x * (1.0 - x) - h * x));
        orbit.take(steps.end).skip(steps.start).map(|x| payoff(x, h)).sum()
    }
}

fn table(
    problem: Problem,
    ranges: &[(&str, f64, f64)],
    levels: &[f64],
    truth: impl Fn(f64) -> f64,
) -> Table {
    let unknown = |&(name, lower, upper): &(&str, f64, f64)| Unknown {
        name: name.into(),
        lower,
        upper,
        integer: name == "T",
    };
    let row = |&h: &f64| Row {
        controls: vec![h],
        printed: Printed { value: (truth(h) * 1e4).round() / 1e4, unit: 1e-4 },
    };
    Table {
        readings: vec![problem],
        unknowns: ranges.iter().map(unknown).collect(),
        rows: levels.iter().map(row).collect(),
        optimum: None,
    }
}

fn cost_unstated(levels: &[f64], truth: impl Fn(f64) -> f64) -> Table {
    table(harvest("h*x - c*h^2", "20"), &[("c", 0.0, 1.0)], levels, truth)
}

fn stated_payoff(x: f64, h: f64) -> f64 {
    h * x - 0.2 * h * h
}

#[track_caller]
fn check(table: &Table, values: &str, slips: &[Slip]) -> Explanation {
    let found = table.reconstruct();
    let best = found.convincing().unwrap_or_else(|| panic!("{found:#?}")).clone();
    let listed: Vec<String> =
        best.values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    assert_eq!((listed.join(", ").as_str(), &best.slips[..]), (values, slips));
    best
}

#[test]
fn each_kind_of_slip_is_found() {
    let term = |stated, used| Slip::Term { stated: formula(stated), used: formula(used) };
    let with =
        |steps, payoff: fn(f64, f64) -> f64| cost_unstated(&LEVELS, total(2.5, 0.3, steps, payoff));
    check(&with(0..20, stated_payoff), "c = 0.2", &[]);
    check(&with(0..19, stated_payoff), "c = 0.2", &[Slip::StepFewer]);
    check(&with(1..20, stated_payoff), "c = 0.2", &[Slip::SumFrom(1)]);
    check(&with(1..21, stated_payoff), "c = 0.2", &[Slip::StepMore, Slip::SumFrom(1)]);
    check(&with(0..20, |x, h| h * x - 0.2 * h), "c = 0.2", &[term("-(c*h^2)", "-(c*h)")]);
    check(&with(0..20, |x, h| h * x + 0.2 * h * h), "c = 0.2", &[term("-(c*h^2)", "c*h^2")]);
    check(&with(0..20, |x, h| 2.0 * h * x - 0.2 * h * h), "c = 0.2", &[term("h*x", "2*(h*x)")]);
    let exact = total(2.5, 0.3, 0..20, stated_payoff);
    check(
        &cost_unstated(&LEVELS, |h| (exact(h) * 1e4).floor() / 1e4),
        "c = 0.2",
        &[Slip::Truncated],
    );
}

#[test]
fn a_weight_is_not_mistaken_for_half_of_a_rounder_one() {
    let table = cost_unstated(&LEVELS, total(2.5, 0.3, 0..20, |x, h| h * x - 0.35 * h * h));
    check(&table, "c = 0.35", &[]);
}

#[test]
fn a_horizon_is_found_with_a_weight() {
    let ranges = [("T", 5.0, 400.0), ("c", -1.0, 1.0)];
    let truth = total(2.5, 0.3, 0..137, |x, h| h * x + 0.37 * h * h);
    check(&table(harvest("h*x - c*h^2", "T"), &ranges, &LEVELS, truth), "T = 137, c = -0.37", &[]);
}

#[test]
fn values_too_long_to_enumerate_are_fitted_and_rounded_despite_a_misprint() {
    let open = problem(
        &[["x", "r*x*(1 - x) - h*x", "s"]],
        &[["h", "0", "1"]],
        Goal::Maximize,
        "h*x^p",
        "12",
    );
    let truth = total(2.37, 0.062, 0..12, |x, h| h * x.powf(0.73));
    let ranges = [("r", 1.0, 3.0), ("s", 0.0, 0.5), ("p", 0.0, 2.0)];
    let levels = [0.1, 0.2, 0.35, 0.5, 0.6, 0.7, 0.9];
    let mut table = table(open, &ranges, &levels, truth);
    table.rows[3].printed.value += 0.009;
    assert!(!check(&table, "r = 2.37, s = 0.062, p = 0.73", &[]).explained[3]);
}

#[test]
fn a_listed_reading_is_tried() {
    let mut table = cost_unstated(&LEVELS, total(2.5, 0.3, 0..20, |x, h| h * x - 0.2 * h.exp()));
    table.readings.push(harvest("h*x - c*exp(h)", "20"));
    assert_eq!(check(&table, "c = 0.2", &[]).reading, 1);
}

#[test]
fn a_row_that_disagrees_is_flagged() {
    let mut table = cost_unstated(&LEVELS[..4], total(2.5, 0.3, 0..20, stated_payoff));
    table.rows[2].printed.value += 0.0009;
    assert_eq!(check(&table, "c = 0.2", &[]).explained, [true, true, false, true]);
}

#[test]
fn one_number_convinces_of_nothing_however_often_it_is_printed() {
    for levels in [&[0.3][..], &[0.3, 0.3, 0.3]] {
        let found = cost_unstated(levels, total(2.5, 0.3, 0..20, stated_payoff)).reconstruct();
        assert_eq!(found.numbers, 1);
        assert!(found.convincing().is_none());
    }
}

#[test]
fn the_optimum_counts_as_a_second_number() {
    let mut table = cost_unstated(&[0.3], total(2.5, 0.3, 0..20, stated_payoff));
    table.optimum = Some(Printed { value: 2.9607, unit: 1e-4 });
    assert!(check(&table, "c = 0.2", &[]).explains_optimum);
}

#[test]
fn the_allowed_range_is_what_the_rows_leave() {
    let table = cost_unstated(&LEVELS, total(2.5, 0.3, 0..20, stated_payoff));
    let revenue = total(2.5, 0.3, 0..20, |x, h| h * x);
    let end = |row: &Row, side: f64| {
        (revenue(row.controls[0]) - row.printed.value + side * 5e-5)
            / (20.0 * row.controls[0].powi(2))
    };
    let least = table.rows.iter().map(|row| end(row, -1.0)).fold(0.0, f64::max);
    let most = table.rows.iter().map(|row| end(row, 1.0)).fold(1.0, f64::min);
    let allowed = &table.reconstruct().allowed[0];
    let slack = 0.02 * (most - least);
    assert!(
        (allowed.least - least).abs() < slack && (allowed.most - most).abs() < slack,
        "{allowed:?}"
    );
}

#[test]
fn values_that_only_occur_as_a_product_are_rivals_and_are_not_pinned() {
    let ranges = [("a", 0.1, 1.0), ("b", 0.1, 1.0)];
    let found = table(
        harvest("h*x - a*b*h^2", "20"),
        &ranges,
        &LEVELS,
        total(2.5, 0.3, 0..20, stated_payoff),
    )
    .reconstruct();
    assert!(found.explanations.len() >= 4);
    assert!(
        found.allowed.iter().all(|allowed| allowed.least < 0.25 && allowed.most > 0.9),
        "{:?}",
        found.allowed
    );
}

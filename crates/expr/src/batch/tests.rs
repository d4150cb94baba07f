use std::f64::consts::LN_2;

use approx::{assert_relative_eq, assert_ulps_eq};

use super::*;
use crate::{Expr, Name};

fn program(formulas: &[&str], inputs: &[&str]) -> Program {
    let formulas: Vec<Expr> = formulas.iter().map(|text| text.parse().unwrap()).collect();
    Program::compile(&formulas, &inputs.iter().map(|&name| Name::from(name)).collect::<Vec<_>>())
}

/// The recurrence on each instruction set of this processor.
fn everywhere(phases: &[Program], scaled: usize) -> impl Iterator<Item = Recurrence> {
    let recurrence = Recurrence::compile(phases, scaled);
    Vectors::available().into_iter().map(move |vectors| recurrence.clone().on(vectors))
}

fn assert_matches_std(formula: &str, exact: fn(f64) -> f64, arguments: &[f64], ulps: u32) {
    for recurrence in everywhere(&[program(&[formula], &["x"])], 0) {
        for chunk in arguments.chunks(LANES) {
            let mut batch = recurrence.start(&|_, lane| chunk[lane % chunk.len()]);
            batch.advance(1);
            for (&x, &value) in chunk.iter().zip(batch.variable(0)) {
                if exact(x).is_nan() {
                    assert!(value.is_nan(), "{formula} at {x} is {value}");
                } else {
                    assert_eq!(value.is_finite(), exact(x).is_finite(), "{formula} at {x}");
                    assert_ulps_eq!(value, exact(x), epsilon = 0.0, max_ulps = ulps);
                }
            }
        }
    }
}

/// Floats of every size and sign, values near 1, the whole range of `exp`, and the edges.
fn arguments() -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = [0.0, 1.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, f64::INFINITY, f64::NAN];
    let limits = [708.4, 709.78, 709.79, 745.13, 745.14, 1000.0];
    let mut arguments: Vec<f64> = edges.iter().chain(&limits).flat_map(|&x| [x, -x]).collect();
    for _ in 0..20_000 {
        let (any, unit) = (f64::from_bits(rng.u64(..)), rng.f64());
        arguments.extend([any, 1500.0 * unit - 750.0, 2.0 * unit, 1.0 + (unit - 0.5).powi(9)]);
    }
    arguments
}

#[test]
fn exp_and_ln_are_within_two_ulp() {
    assert_matches_std("exp(x)", f64::exp, &arguments(), 2);
    assert_matches_std("ln(x)", f64::ln, &arguments(), 2);
}

#[test]
fn powers_keep_their_special_cases() {
    // The exponent of e is at most 64, and its relative error is a few units.
    assert_matches_std("x^1.5", |x| x.powf(1.5), &arguments(), 256);
    assert_matches_std("(-1)^x", |x| (-1f64).powf(x), &[0.0, 1.0, 2.0, 7.0, 0.5], 0);
    assert_matches_std("0^x", |x| 0f64.powf(x), &[0.0, 1.0, -1.0], 0);
}

fn random_formula(rng: &mut fastrand::Rng, depth: u32) -> String {
    if depth == 0 || rng.u8(..8) == 0 {
        return ["x", "y", "z", "a", "b", "2", "0.3"][rng.usize(..7)].into();
    }
    let (a, b) = (random_formula(rng, depth - 1), random_formula(rng, depth - 1));
    match rng.u8(..16) {
        0..=2 => format!("({a} + {b})"),
        3..=5 => format!("({a} - {b})"),
        6..=8 => format!("({a} * {b})"),
        9 => format!("({a} / (1 + {b}^2))"),
        10 => format!("(-{a} / b)"),
        11 => format!("{}({a}, {b})", ["min", "max"][rng.usize(..2)]),
        12 => format!("{}({a})", ["sin", "cos", "abs"][rng.usize(..3)]),
        13 => format!("{}(1 + abs({a}))", ["ln", "sqrt"][rng.usize(..2)]),
        14 => format!("exp(-{a}^2)"),
        _ => format!("((2 + cos({a}))^{})", ["3", "-2", "0", "a", "x"][rng.usize(..5)]),
    }
}

#[test]
fn every_step_of_random_recurrences_matches_the_scalar_program() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..150 {
        let phases: Vec<Program> = (0..rng.usize(1..4))
            .map(|_| {
                let formulas = [4, 3, 1].map(|depth| random_formula(&mut rng, depth));
                let [x, y, z] = &formulas;
                program(
                    &[&format!("sin({x})"), &format!("cos({y})"), z],
                    &["x", "y", "z", "a", "b"],
                )
            })
            .collect();
        let inputs: Vec<[f64; 5]> = (0..LANES).map(|_| [(); 5].map(|()| 0.5 + rng.f64())).collect();
        for recurrence in everywhere(&phases, 0) {
            let mut batch = recurrence.start(&|position, lane| inputs[lane][position]);
            for phase in phases.iter().cycle().take(7) {
                let before = batch.clone();
                batch.advance(1);
                for lane in [0, 77, LANES - 1] {
                    let mut at = inputs[lane];
                    (0..3).for_each(|i| at[i] = before.variable(i)[lane]);
                    for (i, expected) in phase.eval(&at).into_iter().enumerate() {
                        let value = batch.variable(i)[lane];
                        assert_relative_eq!(value, expected, epsilon = 1e-10, max_relative = 1e-10);
                    }
                }
            }
        }
    }
}

#[test]
fn variables_may_swap_repeat_and_stay_constant() {
    let phase = program(&["y", "x", "x + y", "x + y", "2*a"], &["x", "y", "u", "v", "w", "a"]);
    for recurrence in everywhere(&[phase], 0) {
        let mut batch = recurrence.start(&|position, _| 1.0 + position as f64);
        batch.advance(3);
        assert_eq!([0, 1, 2, 3, 4].map(|i| batch.variable(i)[5]), [2.0, 1.0, 3.0, 3.0, 12.0]);
    }
}

#[test]
fn scaled_variables_neither_overflow_nor_underflow() {
    let factors = [3.0, -1e300, 1e-300, f64::MIN_POSITIVE, 0.0, f64::INFINITY];
    for formulas in [&["a*v"][..], &["a*w", "a*v"]] {
        let inputs = [&["v", "w"][..formulas.len()], &["a"]].concat();
        for recurrence in everywhere(&[program(formulas, &inputs)], formulas.len()) {
            let input = |i, lane| if i < formulas.len() { 1.0 } else { factors[lane % 6] };
            let mut batch = recurrence.start(&input);
            batch.advance(5000);
            let rate =
                |lane| (batch.log_scale(lane) + f64::abs(batch.variable(0)[lane]).ln()) / 5e3;
            for (lane, factor) in factors[..5].iter().enumerate() {
                assert_relative_eq!(rate(lane), factor.abs().log2() * LN_2, max_relative = 1e-12);
            }
            assert!(rate(5).is_nan());
        }
    }
}

#[test]
fn a_ricker_step_with_its_tangent_is_three_operations_and_a_rescaling() {
    let formulas = ["u + r*(1 - exp(u)/(1 + eps))", "(1 - r*exp(u)/(1 + eps))*v"];
    let recurrence = Recurrence::compile(&[program(&formulas, &["u", "v", "r", "eps"])], 1);
    assert_eq!(recurrence.tape.steps[0].len(), 4);
}

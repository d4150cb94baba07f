//! The Lyapunov plane of a Ricker map whose capacity alternates, from its parsed formula,
//! beside a loop written for that one map and beside JAX.

use corrigenda_dynamics::System;
use corrigenda_dynamics::sweep::{Span, Sweep};
use corrigenda_expr::batch::Vectors;
use indicatif::ProgressBar;
use rayon::prelude::*;

use super::Outcome;
use super::measure::{best_of, peak_megabytes, peer, standing};

const MAP: &str = "N*exp(r*(1 - N/(1 + eps*(-1)^n)))";
const START: f64 = 0.5;
const TRANSIENT: usize = 500;
const STEPS: usize = 1000;
const R: [f64; 2] = [0.004, 4.0];
const EPS: [f64; 2] = [0.0, 0.999];

/// An exponent above this counts as chaos when results are compared.
const CHAOS: f64 = 0.05;

pub(super) fn run(quick: bool) -> Outcome {
    let side = if quick { 200 } else { 1000 };
    let system = System::new(vec!["N".into()], vec!["r".into(), "eps".into()], vec![MAP.parse()?]);
    let (r, eps) = (Span::new(0, R, side), Span::new(1, EPS, side));
    let report = |name: &str, seconds: f64| {
        let each = seconds * 1e9 / (side * side * (TRANSIENT + STEPS)) as f64;
        println!("{name:<24}{seconds:>8.3} s{each:>8.2} ns a cell-step");
    };
    let threads = rayon::current_num_threads();
    println!("{side} x {side} cells, {TRANSIENT} + {STEPS} steps, {threads} threads");

    let mut fastest = None;
    for vectors in Vectors::available() {
        let bar = ProgressBar::new((side * side) as u64);
        let progress = |done, _| bar.set_position(done as u64);
        let sweep = Sweep::new(&system, &[START]).transient(TRANSIENT).steps(STEPS);
        let sweep = sweep.on(vectors).progress(&progress);
        let (seconds, plane) = best_of(3, || sweep.plane(&[0.0, 0.0], r, eps));
        bar.finish_and_clear();
        report(&format!("sweep, {vectors}"), seconds);
        fastest.get_or_insert((seconds, plane));
    }
    let (seconds, plane) = fastest.ok_or("no instruction set")?;

    let cell = |index: usize| scalar_exponent(r.value(index % side), eps.value(index / side));
    let (scalar_seconds, scalar) =
        best_of(1, || (0..side * side).into_par_iter().map(cell).collect::<Vec<_>>());
    report("scalar Rust", scalar_seconds);
    let numbers = [side, TRANSIENT, STEPS].map(|count| count as f64);
    let arguments = numbers.iter().chain(&R).chain(&EPS).chain(&[START, CHAOS]);
    let jax = peer("ricker_plane.py", &arguments.map(f64::to_string).collect::<Vec<_>>())?;

    let is_chaotic = |index: usize| plane[index].exponent().is_some_and(|value| value > CHAOS);
    let share = |count: usize| 100.0 * count as f64 / plane.len() as f64;
    let chaotic = share((0..plane.len()).filter(|&index| is_chaotic(index)).count());
    if let Some(jax) = jax {
        let field = |name: &str| jax[name].as_f64().ok_or(format!("JAX gave no `{name}`"));
        report("JAX", field("seconds")?);
        let ratio = field("seconds")? / seconds;
        println!("{ratio:.1} times JAX (target 2: {})", standing(ratio >= 2.0));
        if (field("chaotic_percent")? - chaotic).abs() > 1.0 {
            return Err(format!("{chaotic:.1}% of cells are chaotic, but JAX gives {jax}").into());
        }
    }
    let ratio = scalar_seconds / seconds;
    println!("{ratio:.1} times scalar Rust (target 8: {})", standing(ratio >= 8.0));
    if let Some(peak) = peak_megabytes() {
        println!("peak memory {peak:.0} MB (target 200: {})", standing(peak < 200.0));
    }

    // Chaotic orbits part ways with rounding, so only the class of each cell is compared.
    let differs = |&index: &usize| scalar[index].is_some_and(|x| (x > CHAOS) != is_chaotic(index));
    let differing = share((0..plane.len()).filter(differs).count());
    let lost = share(scalar.iter().filter(|exponent| exponent.is_none()).count());
    let open = share(plane.iter().filter(|growth| growth.exponent().is_none()).count());
    println!("{chaotic:.1}% of cells are chaotic, and {open:.2}% have no exponent");
    println!("the scalar loop loses {lost:.1}% to underflow, and differs on {differing:.2}%");
    if differing < 1.0 { Ok(()) } else { Err("the sweep and the scalar loop disagree".into()) }
}

/// The exponent by a plain loop; `None` if the population underflows to zero.
///
/// The slope is (1 - pressure) times the population's growth, whose logarithms sum to no more
/// than a boundary term. It is left out, as it is when ln N is iterated.
fn scalar_exponent(r: f64, eps: f64) -> Option<f64> {
    let crowding = [r / (1.0 + eps), r / (1.0 - eps)];
    let (mut population, mut sum) = (START, 0.0);
    for n in 0..TRANSIENT + STEPS {
        let pressure = crowding[n % 2] * population;
        if n >= TRANSIENT {
            sum += (1.0 - pressure).abs().ln();
        }
        population *= (r - pressure).exp();
    }
    (population > 0.0).then_some(sum / STEPS as f64)
}

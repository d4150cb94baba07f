//! The places that sampling and lines pass over: the simplest values, and sizes far from 1.

use corrigenda_expr::{Exact, Expr, Number};
use fastrand::Rng;

use super::sample::{Range, Style};
use super::surface::{Hit, Surface, decimals};
use crate::goal::{Goal, States};

/// Where powers, roots and products do what they do nowhere else.
const SIMPLE: [f64; 9] = [1.0, -1.0, 2.0, 0.0, 0.5, -2.0, 3.0, -0.5, 0.25];
/// All combinations of simple values for three names.
const SIMPLE_POINTS: usize = SIMPLE.len().pow(3);
const FAR_POINTS: usize = 240;
/// The largest power of ten that is drawn, which leaves a float room for a product or two.
const MAX_ORDER: u32 = 300;
/// Certifications that may fail in one pass.
const ALLOWANCE: usize = 8;

pub(super) fn search(goal: &Goal, surface: &Surface) -> Option<Hit> {
    let ranges = Range::of(goal, &surface.free);
    if ranges.is_empty() {
        return None;
    }
    let mut rng = Rng::with_seed(FAR_POINTS as u64);
    simple(goal, surface, &mut rng)
        .or_else(|| far(goal, surface, &ranges, &mut rng))
        .or_else(|| beyond_floats(goal, surface, &ranges, &mut rng))
}

/// Floats are asked here and not intervals, which cannot tell that an exponent is whole.
fn simple(goal: &Goal, surface: &Surface, rng: &mut Rng) -> Option<Hit> {
    let size = surface.free.len() as u32;
    let all = SIMPLE.len().checked_pow(size).filter(|&count| count <= SIMPLE_POINTS);
    let point = |number: usize| -> Vec<f64> {
        let pick = |axis| {
            if all.is_some() {
                number / SIMPLE.len().pow(axis) % SIMPLE.len()
            } else {
                rng.usize(..SIMPLE.len())
            }
        };
        (0..size).map(pick).map(|index| SIMPLE[index]).collect()
    };
    let is_likely = |point: &Vec<f64>| {
        let states = |value: f64| match value {
            _ if !value.is_finite() => States::UNDEFINED,
            ..-1e-9 => States::NEGATIVE,
            1e-9.. => States::POSITIVE,
            _ => States::ZERO,
        };
        goal.test
            .is_certain(&surface.program.eval(point).into_iter().map(states).collect::<Vec<_>>())
    };
    let likely = (0..all.unwrap_or(SIMPLE_POINTS)).map(point).filter(is_likely);
    likely.take(ALLOWANCE).find_map(|point| surface.certify(decimals(&point)?, goal))
}

/// One name or several at a power of ten, or that close to a bound.
fn far(goal: &Goal, surface: &Surface, ranges: &[Range], rng: &mut Rng) -> Option<Hit> {
    let point = |number: usize| -> Vec<f64> {
        let value = |(axis, range): (usize, &Range)| {
            let style = if axis == number % ranges.len() || rng.u8(..4) == 0 {
                Style::Far([20, 40, 100, MAX_ORDER][rng.usize(..4)])
            } else {
                Style::Moderate
            };
            range.draw(rng, style, &[])
        };
        ranges.iter().enumerate().map(value).collect()
    };
    let is_certain = |point: &Vec<f64>| goal.test.is_certain(&surface.glance(point, None).possible);
    let found = (0..FAR_POINTS).map(point).filter(is_certain);
    found.take(ALLOWANCE).find_map(|point| surface.certify(decimals(&point)?, goal))
}

/// Around the zeros whose closed form no float can hold, such as exp(1000).
fn beyond_floats(goal: &Goal, surface: &Surface, ranges: &[Range], rng: &mut Rng) -> Option<Hit> {
    let point: Vec<f64> =
        ranges.iter().map(|range| range.draw(rng, Style::Moderate, &[])).collect();
    let is_beyond = |root: &Expr| {
        let size = root.value::<f64>().abs();
        size.is_infinite()
            || size == 0.0 && root.value::<Exact>().sign().is_some_and(|sign| sign.is_ne())
    };
    (0..point.len()).filter(|&axis| !ranges[axis].is_whole).find_map(|axis| {
        let line = surface.line(&point, axis, 3)?;
        let roots = line.closed_roots().into_iter().filter(is_beyond);
        let around = roots.flat_map(|root| {
            [2.0, 0.5].map(|factor| Some(Expr::from(Number::shortest(factor)?) * &root))
        });
        around.flatten().take(ALLOWANCE).find_map(|value| line.certify_value(value, goal))
    })
}

//! The places that sampling and lines pass over: the simplest values, single steps, and sizes far from 1.

use corrigenda_expr::{Exact, Expr, Number};
use fastrand::Rng;

use super::sample::{Range, Style, rounded};
use super::surface::{Hit, Surface, decimals};
use crate::algebra::multiplied_out;
use crate::goal::{Goal, States};

/// Where powers, roots and products do what they do nowhere else.
const SIMPLE: [f64; 9] = [1.0, -1.0, 2.0, 0.0, 0.5, -2.0, 3.0, -0.5, 0.25];
/// All combinations of simple values for three names.
const SIMPLE_POINTS: usize = SIMPLE.len().pow(3);
const FAR_POINTS: usize = 240;
/// The largest power of ten that is drawn, which leaves a float room for a product or two.
const MAX_ORDER: u32 = 300;
/// The instructions that may be run on single steps, and the longest period of a forcing.
const STEP_WORK: usize = 1 << 22;
const MAX_PERIOD: usize = 1000;
/// Strides of this many radians, for the fastest wave, come within about 3e-5 of each crest.
const ANGLE_STRIDE: f64 = 1.0 / 64.0;
/// The rounding of a few thousand operations on values of ordinary size.
const NOISE: f64 = 1e-12;
/// Certifications that may fail in one pass.
const ALLOWANCE: usize = 8;

pub(super) fn search(goal: &Goal, surface: &Surface) -> Option<Hit> {
    let ranges = Range::of(goal, &surface.free);
    if ranges.is_empty() {
        return None;
    }
    let mut rng = Rng::with_seed(FAR_POINTS as u64);
    let units: Vec<f64> = ranges.iter().map(|range| range.unit).collect();
    let ones = vec![1.0; units.len()];
    simple(goal, surface, &ones, &mut rng)
        .or_else(|| (units != ones).then(|| simple(goal, surface, &units, &mut rng))?)
        .or_else(|| steps(goal, surface, &ranges, &mut rng))
        .or_else(|| far(goal, surface, &ranges, &mut rng))
        .or_else(|| beyond_floats(goal, surface, &ranges, &mut rng))
}

/// Floats are asked here and not intervals, which cannot tell that an exponent is whole.
fn simple(goal: &Goal, surface: &Surface, units: &[f64], rng: &mut Rng) -> Option<Hit> {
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
        (0..size)
            .map(pick)
            .zip(units)
            .map(|(index, unit)| rounded(SIMPLE[index] * unit, 3))
            .collect()
    };
    let is_likely = |point: &Vec<f64>| {
        goal.test.is_certain(
            &surface.program.eval(point).into_iter().map(beyond_noise).collect::<Vec<_>>(),
        )
    };
    let likely = (0..all.unwrap_or(SIMPLE_POINTS)).map(point).filter(is_likely);
    likely.take(ALLOWANCE).find_map(|point| surface.certify(decimals(&point)?, goal))
}

/// One step after another, since a forcing may act at one step of a year; and likewise along each
/// angle, since waves come back near their crests ever more closely.
fn steps(goal: &Goal, surface: &Surface, ranges: &[Range], rng: &mut Rng) -> Option<Hit> {
    let most = STEP_WORK / surface.program.instructions().len();
    let (mut scratch, mut values) = (Vec::new(), vec![0.0; surface.program.outputs().len()]);
    let mut scan = |(axis, count): (usize, usize)| {
        let mut settled = goal.test.leaves(true);
        settled.retain(|leaf| !goal.frame.formulas[leaf.0].mentions(&surface.free[axis]));
        let is_allowed = |point: &Vec<f64>| {
            let likely = surface.glance(point, None).likely;
            settled.iter().all(|&(index, states)| states.includes(likely[index]))
        };
        let draw = |_| ranges.iter().map(|range| range.draw(rng, Style::Moderate, &[])).collect();
        let mut point: Vec<f64> = (0..FAR_POINTS).map(draw).find(is_allowed)?;
        let stride = if ranges[axis].is_whole {
            1.0
        } else {
            rounded(ANGLE_STRIDE / surface.frequency(axis, &point), 1)
        };
        let mut states = Vec::new();
        let likely = (0..count).filter_map(|n| {
            point[axis] = ranges[axis].nearest(0.0) + n as f64 * stride;
            surface.program.run(&point, &mut scratch, &mut values);
            states.splice(.., values.iter().copied().map(beyond_noise));
            (goal.test.is_certain(&states)
                && goal.test.is_certain(&surface.glance(&point, None).likely))
            .then(|| point.clone())
        });
        likely.take(ALLOWANCE).find_map(|point| surface.certify(decimals(&point)?, goal))
    };
    let counter = ranges.iter().position(|range| range.is_whole);
    let lines = if ranges.len() == 1 { 0 } else { (most / MAX_PERIOD).min(ALLOWANCE) };
    let periods = counter.into_iter().flat_map(|axis| vec![(axis, MAX_PERIOD); lines]);
    let is_long = |&axis: &usize| counter == Some(axis) || !surface.angles(axis).is_empty();
    let long: Vec<usize> = (0..ranges.len()).filter(is_long).collect();
    periods.chain(long.iter().map(|&axis| (axis, most / long.len()))).find_map(&mut scan)
}

fn beyond_noise(value: f64) -> States {
    States::of_float(if value.abs() < NOISE { 0.0 } else { value })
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
    // Out there floats often cannot tell, so a few such points are asked with more digits.
    let mut points: Vec<_> = (0..FAR_POINTS)
        .map(point)
        .map(|point| (surface.glance(&point, None).possible, point))
        .collect();
    points.retain(|(possible, _)| goal.test.is_possible(possible));
    points.sort_by_key(|(possible, point)| {
        (
            !goal.test.is_certain(possible),
            point.iter().all(|x| x.abs() < 1e12),
            point.iter().any(|x| x.abs() > 1e25),
        )
    });
    points
        .into_iter()
        .take(ALLOWANCE)
        .find_map(|(_, point)| surface.certify(decimals(&point)?, goal))
}

/// Around the zeros whose closed form no float can hold, such as exp(1000), and between those that
/// no float parts, such as 1 - exp(-40) and 1.
fn beyond_floats(goal: &Goal, surface: &Surface, ranges: &[Range], rng: &mut Rng) -> Option<Hit> {
    let point: Vec<f64> =
        ranges.iter().map(|range| range.draw(rng, Style::Moderate, &[])).collect();
    let is_beyond = |root: &&Expr| {
        let size = root.value::<f64>().abs();
        size.is_infinite()
            || size == 0.0 && root.value::<Exact>().sign().is_some_and(|sign| sign.is_ne())
    };
    let is_sliver = |(one, other): &(&Expr, &Expr)| {
        let [a, b] = [one, other].map(|root| root.value::<f64>());
        (a - b).abs() < NOISE * a.abs() && !multiplied_out(&(*one - *other)).is(0)
    };
    (0..point.len()).filter(|&axis| !ranges[axis].is_whole).find_map(|axis| {
        let line = surface.line(&point, axis, 6)?;
        let roots = line.closed_roots();
        let around = roots.iter().filter(is_beyond).flat_map(|root| {
            [2.0, 0.5].map(|factor| Some(Expr::from(Number::shortest(factor)?) * root))
        });
        let pairs = roots.iter().enumerate();
        let pairs = pairs.flat_map(|(at, one)| roots[..at].iter().map(move |other| (one, other)));
        let between = pairs.filter(is_sliver).flat_map(|(one, other)| {
            [(one + other) / Expr::integer(2), one.clone(), other.clone()]
        });
        let mut values = around.flatten().take(ALLOWANCE).chain(between.take(2 * ALLOWANCE));
        values.find_map(|value| line.certify_values(vec![value], goal))
    })
}

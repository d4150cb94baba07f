//! Descending a formula towards the sign that a goal asks of it, while the rest of the goal holds.
//!
//! Samples and lines find a region only if they hit it. A claim that is wrong by a hair fails near
//! an extreme of its margin, often in a corner of its hypothesis, and descent leads there.

use corrigenda_expr::Expr;
use fastrand::Rng;

use super::root;
use super::sample::{Range, Style};
use super::surface::{Hit, Surface, decimals};
use crate::Witness;
use crate::goal::{Goal, States, Test};

const SAMPLES: usize = 600;
/// Descents from the best samples, and as many from the first that are allowed.
const STARTS: usize = 2;
const MAX_FORMULAS: usize = 8;
/// Instructions that one descent may run.
const WORK: usize = 1 << 21;
/// The share of a value over which slopes are taken, and within which a wall counts as reached.
const NEAR: f64 = 1e-6;
/// Those slopes are good to about 1e-10, so a move along a wall strays from it by less than this share.
const HAIR: f64 = 1e-8;
/// Golden-section steps, which narrow a bracket to 1e-15 of itself.
const NARROWINGS: usize = 72;

/// What a descent ended at.
pub(super) enum Found {
    Hit(Box<Hit>),
    /// The formula seems to touch zero here, and no exact values were found.
    Touch(Witness),
}

struct Descent<'a> {
    goal: &'a Goal<'a>,
    surface: &'a Surface,
    ranges: &'a [Range],
    index: usize,
    /// 1 if the formula should be negative, and -1 if positive.
    side: f64,
    /// The goal without its test of that formula's sign.
    rest: Test,
    left: usize,
}

/// Descends from the best of fresh samples and of the points `known` to meet the hypothesis.
pub(super) fn search(goal: &Goal, surface: &Surface, known: Vec<Vec<f64>>) -> Option<Found> {
    let ranges = Range::of(goal, &surface.free);
    let mut rng = Rng::with_seed(SAMPLES as u64);
    let literals: Vec<f64> =
        surface.program.numbers().iter().map(|number| number.float()).collect();
    let sample = |_| {
        ranges
            .iter()
            .map(|range| {
                let style = Style::draw(&mut rng);
                range.draw(&mut rng, style, &literals)
            })
            .collect()
    };
    let samples: Vec<Vec<f64>> = (0..SAMPLES).map(sample).chain(known).collect();
    let mut leaves = goal.test.leaves(false);
    leaves.retain(|(_, states)| states.is_inequality() && !ranges.is_empty());
    leaves.dedup();
    let mut touch = None;
    for (index, states) in leaves.into_iter().rev().take(MAX_FORMULAS) {
        let side = if states.includes(States::NEGATIVE) { 1.0 } else { -1.0 };
        let rest = goal.test.replacing(index, States::DEFINED);
        let mut descent = Descent { goal, surface, ranges: &ranges, index, side, rest, left: 0 };
        let mut allowed: Vec<_> = samples
            .iter()
            .map(|point| (descent.height(point), point))
            .filter(|(height, _)| height.is_finite())
            .collect();
        let first: Vec<_> = allowed.iter().take(STARTS).copied().collect();
        allowed.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (number, (_, start)) in allowed.into_iter().take(STARTS).chain(first).enumerate() {
            match descent.run(start.clone(), number, states) {
                hit @ Some(Found::Hit(_)) => return hit,
                other => touch = touch.or(other),
            }
        }
    }
    touch
}

impl Descent<'_> {
    /// The formula, to be made negative; infinite where the rest of the goal fails.
    fn height(&mut self, point: &[f64]) -> f64 {
        self.left = self.left.saturating_sub(self.surface.program.instructions().len());
        let values = self.surface.program.eval(point);
        let states: Vec<States> = values.iter().copied().map(States::of_float).collect();
        if self.rest.is_certain(&states) { self.side * values[self.index] } else { f64::INFINITY }
    }

    /// The first name to move can flatten the formula for the others, so each descent has its own.
    fn run(&mut self, mut point: Vec<f64>, first: usize, wanted: States) -> Option<Found> {
        self.left = WORK;
        let mut height = self.height(&point);
        while self.left > 0 && height > 0.0 {
            let before = (height, point.clone());
            for axis in (0..self.ranges.len()).cycle().skip(first).take(point.len()) {
                let mut direction = vec![0.0; point.len()];
                direction[axis] = if point[axis] == 0.0 { 1.0 } else { point[axis].abs() };
                height = self.along(&mut point, &direction, height);
            }
            let slides = self.along_walls(&mut point);
            height = self.height(&point);
            for direction in slides {
                height = self.along(&mut point, &direction, height);
            }
            // The way of a whole sweep follows a valley that no axis does.
            let way: Vec<f64> = point.iter().zip(&before.1).map(|(now, then)| now - then).collect();
            height = self.along(&mut point, &way, height);
            if height > 0.9999 * before.0 {
                break;
            }
        }
        let hit = |hit| Found::Hit(Box::new(hit));
        if height <= 0.0
            && let Some(found) = self.surface.certify(decimals(&point)?, self.goal)
        {
            return Some(hit(found));
        }
        let touch = self
            .surface
            .touching(self.index, &point, 0..point.len(), &self.rest, self.goal)
            .filter(|_| {
                wanted.includes(States::ZERO) && self.ranges.iter().all(|range| !range.is_whole)
            })?;
        let guesses: Option<Vec<Expr>> =
            point.iter().map(|&x| root::guesses(x).into_iter().next()).collect();
        Some(
            guesses
                .and_then(|values| self.surface.certify_values(values, self.goal))
                .map_or(Found::Touch(touch), hit),
        )
    }

    /// For each slanted wall that `point` rests on, such as S + I = N, the moves of two names that keep
    /// to it. `point` is moved a hair off the wall, so that rounding does not put those moves beyond it.
    fn along_walls(&mut self, point: &mut [f64]) -> Vec<Vec<f64>> {
        let (program, size) = (&self.surface.program, point.len());
        let here = program.eval(point);
        // By how much each formula changes as one name grows by its own size.
        let changes = |axis: usize| -> Vec<f64> {
            let mut moved = point.to_vec();
            moved[axis] *= 1.0 + NEAR;
            program.eval(&moved).iter().zip(&here).map(|(new, old)| (new - old) / NEAR).collect()
        };
        let changes: Vec<Vec<f64>> = (0..size).map(changes).collect();
        let mut directions = Vec::new();
        for (wall, states) in self.rest.leaves(false) {
            let slope = |axis: usize| changes[axis][wall];
            let steepest = (0..size).map(|axis| slope(axis).abs()).fold(0.0, f64::max);
            let axes: Vec<usize> = (0..size)
                .filter(|&axis| !self.ranges[axis].is_whole && slope(axis).abs() > NEAR * steepest)
                .collect();
            if !states.is_inequality() || here[wall].abs() > NEAR * steepest || axes.len() < 2 {
                continue;
            }
            let inward = if states.includes(States::POSITIVE) { HAIR } else { -HAIR };
            let mut off = point.to_vec();
            axes.iter().for_each(|&axis| off[axis] *= 1.0 + inward * slope(axis).signum());
            if self.height(&off).is_finite() {
                point.copy_from_slice(&off);
            }
            for (at, &one) in axes.iter().enumerate() {
                for &other in &axes[..at] {
                    let mut direction = vec![0.0; size];
                    let scale = slope(one).abs().max(slope(other).abs());
                    direction[one] = point[one] * slope(other) / scale;
                    direction[other] = -point[other] * slope(one) / scale;
                    directions.push(direction);
                }
            }
        }
        directions
    }

    /// Moves `point` to the lowest place found along `direction`: the best of steps by powers of ten
    /// to both sides, narrowed down between its neighbours. Past zero it stops, since a point well
    /// inside a region certifies more easily than one on its far edge.
    fn along(&mut self, point: &mut Vec<f64>, direction: &[f64], height: f64) -> f64 {
        let (start, ranges) = (point.clone(), self.ranges);
        let at = |step: f64| -> Vec<f64> {
            let moved = |((x, way), range): ((&f64, &f64), &Range)| range.nearest(x + step * way);
            start.iter().zip(direction).zip(ranges).map(moved).collect()
        };
        let sizes = std::iter::successors(Some(1e-12), |size| Some(size * 10.0)).take(22);
        let mut steps: Vec<f64> = sizes.flat_map(|size| [-size, size]).chain([0.0]).collect();
        steps.sort_by(f64::total_cmp);
        let heights: Vec<f64> = steps.iter().map(|&step| self.height(&at(step))).collect();
        let lowest =
            (0..steps.len()).min_by(|&a, &b| heights[a].total_cmp(&heights[b])).unwrap_or(0);
        let (mut best, mut ends) = (
            (heights[lowest], steps[lowest]),
            [steps[lowest.saturating_sub(1)], steps[(lowest + 1).min(steps.len() - 1)]],
        );
        for _ in (0..NARROWINGS).take_while(|_| heights[lowest] >= 0.0) {
            let wider = usize::from(ends[1] - best.1 > best.1 - ends[0]);
            let step = best.1 + 0.381_966 * (ends[wider] - best.1);
            match self.height(&at(step)) {
                lower if lower < best.0 => (ends[1 - wider], best) = (best.1, (lower, step)),
                _ => ends[wider] = step,
            }
        }
        if best.0 < height {
            *point = at(best.1);
        }
        best.0.min(height)
    }
}

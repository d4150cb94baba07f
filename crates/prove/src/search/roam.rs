//! A walk inside the hypothesis that keeps running into its walls.
//!
//! With many names and constraints such as S + E + I <= 1, independent draws seldom meet the hypothesis,
//! and hardly ever the corners where several constraints are tight. That is where a bound fails first.

use fastrand::Rng;

use super::Tally;
use super::sample::{Range, Style, rounded};
use super::surface::{Hit, Surface, decimals};
use crate::goal::{Goal, States, Test};

/// The instructions that one walk may run, and the most steps.
const WORK: usize = 1 << 23;
const MAX_STEPS: usize = 4000;
/// A wall is located to 2^-HALVINGS of the way there, and is taken to be absent beyond these multiples
/// of a value's size.
const HALVINGS: usize = 20;
const REACHES: [f64; 4] = [1.0, 4.0, 100.0, 1e4];
/// One point in this many is kept as a start for descents.
const KEPT: usize = 16;
/// Certifications that may fail.
const ALLOWANCE: usize = 8;

pub(super) struct Roam<'a> {
    pub(super) goal: &'a Goal<'a>,
    pub(super) surface: &'a Surface,
    /// The part of the goal that the walk keeps to.
    pub(super) walls: &'a Test,
}

impl Roam<'_> {
    /// A point within the walls, reached by moves that lessen the sum of the violations. No single
    /// move need mend a constraint, as it must for a line to see progress.
    pub(super) fn enter(&self) -> Option<Vec<f64>> {
        let ranges = Range::of(self.goal, &self.surface.free);
        let mut rng = Rng::with_seed(0);
        let mut point: Vec<f64> =
            ranges.iter().map(|range| range.draw(&mut rng, Style::Round, &[])).collect();
        let mut least = violation(self.walls, &self.surface.program.eval(&point));
        let moves = (WORK / HALVINGS / self.surface.program.instructions().len()).min(MAX_STEPS);
        for axis in (0..point.len()).cycle().take(moves) {
            let mut moved = point.clone();
            moved[axis] = match rng.bool() {
                true => ranges[axis].draw(&mut rng, Style::Moderate, &[]),
                false => ranges[axis].nearest(rounded(point[axis] * (0.3 + 1.4 * rng.f64()), 3)),
            };
            let now = violation(self.walls, &self.surface.program.eval(&moved));
            if now <= least {
                (point, least) = (moved, now);
            }
            if least == 0.0 {
                return Some(point);
            }
        }
        None
    }

    /// A hit, or else points from all over the hypothesis. `point` must be one of it.
    pub(super) fn run(
        &self,
        mut point: Vec<f64>,
        tally: &mut Tally,
    ) -> Result<Vec<Vec<f64>>, Box<Hit>> {
        let is_real = |&axis: &usize| !self.goal.frame.counters.contains(&self.surface.free[axis]);
        let axes: Vec<usize> = (0..point.len()).filter(is_real).collect();
        let cost = self.surface.program.instructions().len() * (HALVINGS + REACHES.len());
        let steps = if axes.len() < 2 { 0 } else { (WORK / cost).min(MAX_STEPS) };
        let (mut rng, mut kept, mut allowance) = (Rng::with_seed(0), Vec::new(), ALLOWANCE);
        // The equalities that the surface solves hold only to within rounding.
        let equalities = self.walls.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO);
        let inequalities = equalities
            .fold(self.walls.clone(), |test, (index, _)| test.replacing(index, States::DEFINED));
        for step in 0..steps {
            let axis = axes[rng.usize(..axes.len())];
            let Some(moved) = self.step(&point, axis, &inequalities, &mut rng) else { continue };
            let glance = self.surface.glance(&moved, None);
            if !self.walls.is_certain(&glance.likely) {
                continue;
            }
            tally.note(&glance);
            if allowance > 0 && self.goal.test.is_certain(&glance.possible) {
                allowance -= 1;
                if let Some(hit) =
                    decimals(&moved).and_then(|at| self.surface.certify(at, self.goal))
                {
                    return Err(Box::new(hit));
                }
            }
            point = moved;
            kept.extend((step % KEPT == 0).then(|| point.clone()));
        }
        Ok(kept)
    }

    /// Moves along `axis` to just before a wall, or anywhere on the way there.
    fn step(
        &self,
        point: &[f64],
        axis: usize,
        inequalities: &Test,
        rng: &mut Rng,
    ) -> Option<Vec<f64>> {
        let here = point[axis];
        let size = if here == 0.0 { 1.0 } else { here.abs() } * if rng.bool() { 1.0 } else { -1.0 };
        let mut moved = point.to_vec();
        let mut is_inside = |way: f64| {
            moved[axis] = here + way;
            let values = self.surface.program.eval(&moved).into_iter();
            inequalities.is_certain(&values.map(States::of_float).collect::<Vec<_>>())
        };
        // A value next to a wall at zero must be able to come back.
        let reaches = REACHES.map(|reach| reach * size).into_iter().chain([size.signum()]);
        let way = match reaches.filter(|way| way.abs() >= size.abs()).find(|&way| !is_inside(way)) {
            Some(outside) => {
                let mut ends = [0.0, outside];
                for _ in 0..HALVINGS {
                    let middle = ends[0].midpoint(ends[1]);
                    ends[usize::from(!is_inside(middle))] = middle;
                }
                let gaps = [rng.f64(), rng.f64(), 1e-2 * rng.f64(), 1e-4 * rng.f64()];
                ends[0] * (1.0 - gaps[rng.usize(..gaps.len())])
            }
            None => size.signum() * size.abs().max(1.0) * 4.0 * rng.f64(),
        };
        moved[axis] = rounded(here + way, 9);
        moved[axis].is_finite().then_some(moved)
    }
}

/// Zero if the test passes. Each comparison that fails adds from 1 to 2, the more the further off it is.
fn violation(test: &Test, values: &[f64]) -> f64 {
    let each =
        |parts: &[Test]| parts.iter().map(|part| violation(part, values)).collect::<Vec<_>>();
    match test {
        Test::All(parts) => each(parts).into_iter().sum(),
        Test::Any(parts) => each(parts).into_iter().reduce(f64::min).unwrap_or(2.0),
        Test::Is(index, states) if states.includes(States::of_float(values[*index])) => 0.0,
        Test::Is(index, _) => (2.0 - 1.0 / (1.0 + values[*index].abs())).min(2.0),
    }
}

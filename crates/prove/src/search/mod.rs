//! The search for values that meet a goal. Floats propose, certified arithmetic decides.

mod line;
mod sample;
mod shrink;
mod surface;

use std::collections::BTreeMap;

use corrigenda_expr::{Name, Number, Program};
use dashu_ratio::RBig;
use fastrand::Rng;

use crate::Witness;
use crate::goal::{Goal, States, Test};
use sample::{Range, Style};
use surface::{Surface, decimals};

/// Values on the grid of one line.
const GRID: usize = 16;
/// Lines followed before the walk starts afresh.
const WALK: usize = 8;
/// Promising points that may fail certification on one surface.
const FALSE_ALARMS: usize = 4;

/// How much a search may do. Surfaces beyond the required ones get an eighth of the
/// samples and lines each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    samples: usize,
    lines: usize,
    surfaces: usize,
    /// Whether to go along the edges of inequalities, and to look below the resolution of floats.
    is_thorough: bool,
}

impl Effort {
    pub(crate) const QUICK: Self = Self { samples: 160, lines: 8, surfaces: 8, is_thorough: false };
    pub(crate) const THOROUGH: Self =
        Self { samples: 1600, lines: 64, surfaces: 24, is_thorough: true };
}

pub(crate) struct Search<'a> {
    goal: &'a Goal<'a>,
    effort: Effort,
    rng: Rng,
    /// A test whose passes are counted on the way.
    counted: Option<&'a Test>,
    pub(crate) count: usize,
    /// Certifications left on this surface for points that look right, and for those too close to call.
    alarms: usize,
    long_shots: usize,
}

/// A certified point before it is rounded.
struct Hit(Vec<RBig>, Witness);

impl<'a> Search<'a> {
    pub(crate) fn new(goal: &'a Goal<'a>, effort: Effort) -> Self {
        let rng = Rng::with_seed(effort.samples as u64);
        Self { goal, effort, rng, counted: None, count: 0, alarms: 0, long_shots: 0 }
    }

    pub(crate) fn counting(self, test: &'a Test) -> Self {
        Self { counted: Some(test), ..self }
    }

    /// The roundest witness that the search finds.
    pub(crate) fn witness(&mut self) -> Option<Witness> {
        self.visit(Self::explore)
            .map(|(surface, hit)| shrink::shrink(&surface, self.goal, hit.0, hit.1))
    }

    /// Whether the search finds a witness.
    pub(crate) fn succeeds(&mut self) -> bool {
        self.visit(Self::explore).is_some()
    }

    /// A witness at the values that a solver suggests, or beside them on a surface,
    /// since an irrational value only arrives as a decimal.
    pub(crate) fn near(&mut self, hint: &BTreeMap<Name, RBig>) -> Option<Witness> {
        let (surface, hit) = self.visit(|search, surface, _| {
            let value = |name| hint.get(name).cloned().unwrap_or(RBig::ONE);
            let point: Vec<RBig> = surface.free.iter().map(value).collect();
            surface.certify(&point, search.goal).map(|witness| Hit(point, witness))
        })?;
        Some(shrink::shrink(&surface, self.goal, hit.0, hit.1))
    }

    /// Tries the surfaces of the required equalities, then their intersections with one
    /// and with two of the others on which the goal allows a formula to vanish.
    fn visit(
        &mut self,
        mut attempt: impl FnMut(&mut Self, &Surface, bool) -> Option<Hit>,
    ) -> Option<(Surface, Hit)> {
        let (Goal { frame, test }, effort) = (self.goal, self.effort);
        let ways = if effort.is_thorough { 2 } else { 1 };
        let required = test.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO);
        let required: Vec<usize> = required.map(|(index, _)| index).collect();
        let mut base = vec![Surface::whole(frame)];
        for &index in &required {
            let cut: Vec<_> =
                base.iter().flat_map(|surface| surface.zeros(index, ways, frame)).collect();
            // A formula that is zero throughout has no roots, so the uncut surface stays too.
            base = cut.into_iter().take(effort.surfaces).chain(base.into_iter().take(1)).collect();
        }
        for surface in &base {
            if let Some(hit) = attempt(self, surface, true) {
                return Some((surface.clone(), hit));
            }
        }
        let edges = self.edges(&required);
        let mut pending: Vec<(Surface, usize, bool)> =
            base.into_iter().map(|base| (base, 0, effort.is_thorough)).collect();
        let (mut next, mut left) = (0, effort.surfaces);
        while let Some((parent, first, may_cut_again)) = pending.get(next).cloned() {
            next += 1;
            for (position, &index) in edges.iter().enumerate().skip(first) {
                for surface in parent.zeros(index, 1, frame) {
                    left = left.checked_sub(1)?;
                    if let Some(hit) = attempt(self, &surface, false) {
                        return Some((surface, hit));
                    }
                    if may_cut_again {
                        pending.push((surface, position + 1, false));
                    }
                }
            }
        }
        None
    }

    /// The formulas whose zeros are worth a search of their own, equalities first.
    fn edges(&self, required: &[usize]) -> Vec<usize> {
        let mut leaves = self.goal.test.leaves(false);
        leaves.sort_by_key(|&(_, states)| states != States::ZERO);
        let mut edges = Vec::new();
        for (index, states) in leaves {
            let is_edge = states.includes(States::ZERO) && !states.includes(States::DEFINED);
            let is_wanted = states == States::ZERO || (is_edge && self.effort.is_thorough);
            if is_wanted && !required.contains(&index) && !edges.contains(&index) {
                edges.push(index);
            }
        }
        edges
    }

    /// Samples the surface, then walks along lines towards more of the goal.
    fn explore(&mut self, surface: &Surface, is_main: bool) -> Option<Hit> {
        (self.alarms, self.long_shots) =
            (FALSE_ALARMS, if self.effort.is_thorough { 2 } else { 0 });
        if surface.free.is_empty() {
            self.long_shots = 1;
            return self.try_point(surface, &[]).err();
        }
        let goal = self.goal;
        let range = |name| Range::new(&goal.bounds(name), goal.frame.counters.contains(name));
        let ranges: Vec<Range> = surface.free.iter().map(range).collect();
        let literals: Vec<f64> = surface.program.numbers().iter().map(Number::float).collect();
        let share = if is_main { 1 } else { 8 };
        let samples = self.effort.samples / share;
        let mut best = (0.0, Vec::new());
        for sample in 0..samples {
            let style =
                if sample < samples / 8 { Style::Round } else { Style::draw(&mut self.rng) };
            let point = self.draw(&ranges, style, &literals);
            match self.try_point(surface, &point) {
                Ok(progress) if progress > best.0 || sample == 0 => best = (progress, point),
                Ok(_) => {}
                Err(hit) => return Some(hit),
            }
        }
        let crossings =
            if is_main && self.effort.is_thorough { surface.crossings() } else { Vec::new() };
        let mut point = best.1;
        for line in 0..self.effort.lines / share {
            if line % WALK == 0 && line > 0 {
                let style = Style::draw(&mut self.rng);
                point = self.draw(&ranges, style, &literals);
            }
            let axis = (line + line / WALK) % ranges.len();
            if let Err(hit) =
                self.follow(surface, &mut point, axis, ranges[axis], &literals, crossings.get(axis))
            {
                return Some(hit);
            }
        }
        None
    }

    fn draw(&mut self, ranges: &[Range], style: Style, literals: &[f64]) -> Vec<f64> {
        let rng = &mut self.rng;
        let value = |range: &Range| {
            let is_mixed = matches!(style, Style::Wide | Style::Literal) && rng.bool();
            range.draw(rng, if is_mixed { Style::Moderate } else { style }, literals)
        };
        ranges.iter().map(value).collect()
    }

    /// Tries every piece of a line, and moves `point` to one of the best.
    fn follow(
        &mut self,
        surface: &Surface,
        point: &mut [f64],
        axis: usize,
        range: Range,
        literals: &[f64],
        crossings: Option<&Program>,
    ) -> Result<(), Hit> {
        let draw = |_| {
            let style = Style::draw(&mut self.rng);
            range.draw(&mut self.rng, style, literals)
        };
        let grid = (0..GRID).map(draw).chain([point[axis]]).collect();
        let known = crossings.map(|program| program.eval(point)).unwrap_or_default();
        let mut best = (f64::MIN, point[axis]);
        for value in line::pieces(&surface.program, point, axis, grid, &known) {
            point[axis] = if range.is_whole { value.round() } else { value };
            let score = self.try_point(surface, point)? + self.rng.f64() * 1e-6;
            if score > best.0 {
                best = (score, point[axis]);
            }
        }
        point[axis] = best.1;
        Ok(())
    }

    /// The progress at a point, or the hit that ends the search.
    fn try_point(&mut self, surface: &Surface, point: &[f64]) -> Result<f64, Hit> {
        let (glance, test) = (surface.glance(point), &self.goal.test);
        self.count += usize::from(self.counted.is_some_and(|test| test.is_certain(&glance.likely)));
        let allowance = if test.is_certain(&glance.possible) {
            Some(&mut 1)
        } else if test.is_certain(&glance.likely) {
            Some(&mut self.alarms)
        } else {
            test.is_possible(&glance.possible).then_some(&mut self.long_shots)
        };
        if let Some(left @ 1..) = allowance {
            *left -= 1;
            if let Some(point) = decimals(point)
                && let Some(witness) = surface.certify(&point, self.goal)
            {
                return Err(Hit(point, witness));
            }
        }
        Ok(test.progress(&glance.likely))
    }
}

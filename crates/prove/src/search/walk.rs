//! The search on one surface: samples first, then lines that lead towards more of the goal.

use corrigenda_expr::{Expr, Number, Program};
use fastrand::Rng;

use super::sample::{Range, Style};
use super::surface::{Hit, Surface, decimals};
use super::{Effort, Tally, line};
use crate::goal::{Goal, States};

/// Values on the grid of one line.
const GRID: usize = 16;
/// Lines followed before the walk starts afresh, unless there are more names.
const LEG: usize = 12;
/// The instructions that the lines of one comb may run, and the most values on each.
const COMB_WORK: usize = 1 << 20;
const MAX_TEETH: usize = 8192;
/// Turning points are sought on one leg in this many.
const TURNING_LEGS: usize = 3;

/// Certifications that may still fail, by the kind of point that asks for one.
struct Allowance {
    likely: usize,
    on_edge: usize,
    /// Points that floats cannot call either way.
    possible: usize,
    at_turns: usize,
}

fn spend(left: &mut usize) -> bool {
    left.checked_sub(1).map(|fewer| *left = fewer).is_some()
}

/// The values at which a line through `here` is first looked at.
fn grid(range: &Range, here: f64, literals: &[f64], rng: &mut Rng) -> Vec<f64> {
    let draw = |_| {
        let style = Style::draw(rng);
        range.draw(rng, style, literals)
    };
    (0..GRID).map(draw).chain([here]).chain(range.surroundings()).collect()
}

/// The first few formulas that seem to be zero.
fn vanishing(likely: &[States]) -> impl Iterator<Item = usize> {
    (0..likely.len()).filter(|&index| likely[index] == States::ZERO).take(3)
}

/// The states with what seems to be zero left open.
fn blurred(likely: &[States]) -> Vec<States> {
    likely
        .iter()
        .map(|&states| if states == States::ZERO { States::DEFINED } else { states })
        .collect()
}

pub(super) struct Walk<'a> {
    goal: &'a Goal<'a>,
    surface: &'a Surface,
    effort: Effort,
    ranges: Vec<Range>,
    literals: Vec<f64>,
    rng: Rng,
    turn_rng: Rng,
    allowance: Allowance,
    /// A hit where a formula vanishes, with the floats there, kept while a better is sought.
    on_edge: Option<(Hit, Vec<f64>)>,
    tally: &'a mut Tally,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        goal: &'a Goal<'a>,
        surface: &'a Surface,
        effort: Effort,
        tally: &'a mut Tally,
    ) -> Self {
        let effort = effort.for_size(surface.size());
        let is_close = effort.is_thorough || surface.free.is_empty();
        Self {
            goal,
            surface,
            effort,
            ranges: Range::of(goal, &surface.free),
            literals: surface.program.numbers().iter().map(Number::float).collect(),
            rng: Rng::with_seed(effort.seed),
            turn_rng: Rng::with_seed(!effort.seed),
            allowance: if is_close {
                Allowance { likely: 6, on_edge: 6, possible: 4, at_turns: 6 }
            } else {
                Allowance { likely: 2, on_edge: 2, possible: 0, at_turns: 0 }
            },
            on_edge: None,
            tally,
        }
    }

    /// With `prefers_inside`, a hit on an edge is only taken if no line through it has another.
    pub(super) fn run(&mut self, prefers_inside: bool) -> Option<Hit> {
        if let Err(hit) = self.wander() {
            return Some(*hit);
        }
        let (hit, point) = self.on_edge.take()?;
        self.allowance.on_edge = 0;
        let mut axes = (0..point.len()).filter(|_| prefers_inside);
        Some(
            axes.find_map(|axis| self.follow(&mut point.clone(), axis, None).err())
                .map_or(hit, |hit| *hit),
        )
    }

    /// A hit on one of the lines through `point`.
    pub(super) fn around(&mut self, point: &[f64]) -> Option<Hit> {
        let crossings = self.surface.crossings();
        let inside = (0..point.len())
            .find_map(|axis| self.follow(&mut point.to_vec(), axis, crossings.get(axis)).err());
        inside.map(|hit| *hit).or_else(|| self.on_edge.take().map(|(hit, _)| hit))
    }

    /// A hit on finely cut lines just inside the bounds. An equation's roots are born in close pairs,
    /// and a bound that is set a little too far lets in only the newest.
    pub(super) fn comb(&mut self) -> Option<Hit> {
        let axes: Vec<usize> =
            (0..self.ranges.len()).filter(|&axis| !self.ranges[axis].is_whole).collect();
        let teeth = COMB_WORK / (self.surface.program.instructions().len() * axes.len().max(1));
        for side in [0, 1] {
            let mut corner = self.draw(Style::Round);
            for (value, range) in corner.iter_mut().zip(&self.ranges) {
                *value = range.just_inside(side).unwrap_or(*value);
            }
            for &axis in &axes {
                let grid = self.ranges[axis].comb(teeth.clamp(GRID, MAX_TEETH));
                if let Err(hit) = self.follow_grid(&mut corner.clone(), axis, grid, None) {
                    return Some(*hit);
                }
            }
        }
        self.on_edge.take().map(|(hit, _)| hit)
    }

    fn wander(&mut self) -> Result<(), Box<Hit>> {
        let (samples, size) = (self.effort.samples, self.ranges.len());
        if size == 0 {
            return self.try_point(&[]).map(drop);
        }
        // Each leg of the walk starts from the best of its own share of the samples.
        let leg = LEG.min(self.effort.lines).max(size);
        let mut starts = vec![(f64::MIN, Vec::new()); self.effort.lines.div_ceil(leg)];
        for sample in 0..samples {
            let style = match 8 * sample / samples {
                0 => Style::Round,
                7 => Style::Corner,
                _ => Style::draw(&mut self.rng),
            };
            let point = self.draw(style);
            let score = self.try_point(&point)? + self.rng.f64() * 1e-6;
            let share = sample % starts.len();
            if score > starts[share].0 {
                starts[share] = (score, point);
            }
        }
        let crossings = if self.effort.is_thorough { self.surface.crossings() } else { Vec::new() };
        let compared = &self.goal.frame.is_compared;
        let slopes =
            if self.effort.is_thorough { self.surface.slopes(compared) } else { Vec::new() };
        // The walk drifts to where rounding makes everything look like a tie, so round values come first.
        let round: Vec<f64> = self
            .ranges
            .iter()
            .map(|range| range.draw(&mut self.turn_rng, Style::Round, &[]))
            .collect();
        for (axis, slopes) in slopes.iter().enumerate() {
            self.try_turns(round.clone(), axis, slopes)?;
        }
        for (number, (_, mut point)) in starts.into_iter().enumerate() {
            for axis in (number..number + leg).map(|step| step % size) {
                if self.on_edge.is_none() {
                    self.follow(&mut point, axis, crossings.get(axis))?;
                }
                if let Some(slopes) = slopes.get(axis).filter(|_| number % TURNING_LEGS == 0) {
                    self.try_turns(point.clone(), axis, slopes)?;
                }
            }
        }
        Ok(())
    }

    fn draw(&mut self, style: Style) -> Vec<f64> {
        let value = |range: &Range| {
            let is_mixed = matches!(style, Style::Wide | Style::Literal) && self.rng.bool();
            range.draw(
                &mut self.rng,
                if is_mixed { Style::Moderate } else { style },
                &self.literals,
            )
        };
        self.ranges.iter().map(value).collect()
    }

    /// Tries every piece of a line and every cut between them, and moves `point` to one of
    /// the best pieces.
    fn follow(
        &mut self,
        point: &mut [f64],
        axis: usize,
        crossings: Option<&Program>,
    ) -> Result<(), Box<Hit>> {
        let grid = grid(&self.ranges[axis], point[axis], &self.literals, &mut self.rng);
        self.follow_grid(point, axis, grid, crossings)
    }

    fn follow_grid(
        &mut self,
        point: &mut [f64],
        axis: usize,
        grid: Vec<f64>,
        crossings: Option<&Program>,
    ) -> Result<(), Box<Hit>> {
        let range = self.ranges[axis];
        // A formula that is zero to within rounding is likely zero all along, and would be cut at random.
        let here = self.surface.glance(point, None).possible;
        let is_signed =
            |(&states, &is_compared): (&States, &bool)| is_compared && states != States::DEFINED;
        let signed: Vec<bool> =
            here.iter().zip(&self.goal.frame.is_compared).map(is_signed).collect();
        let mut cuts = line::cuts(&self.surface.program, &signed, point, axis, grid.clone());
        cuts.extend(crossings.into_iter().flat_map(|program| program.eval::<f64>(point)));
        let mut best = (f64::MIN, point[axis]);
        for value in line::pieces(&cuts, &grid) {
            point[axis] = if range.is_whole { value.round().max(0.0) } else { value };
            let score = self.try_point(point)? + self.rng.f64() * 1e-6;
            if score > best.0 {
                best = (score, point[axis]);
            }
        }
        for cut in cuts.into_iter().filter(|cut| cut.is_finite() && !range.is_whole) {
            point[axis] = cut;
            self.try_edge(point, axis);
        }
        point[axis] = best.1;
        Ok(())
    }

    /// Tries the places along `axis` where a formula turns. It may dip across zero there, or touch
    /// it, between two values of any grid.
    fn try_turns(
        &mut self,
        mut point: Vec<f64>,
        axis: usize,
        slopes: &Program,
    ) -> Result<(), Box<Hit>> {
        let range = self.ranges[axis];
        let grid = grid(&range, point[axis], &self.literals, &mut self.turn_rng);
        let signed = vec![true; slopes.outputs().len()];
        for turn in line::cuts(slopes, &signed, &point, axis, grid) {
            let near = match range.is_whole {
                true => [turn.floor(), turn.ceil()].map(|step| step.max(0.0)).into(),
                false => vec![turn],
            };
            for value in near {
                point[axis] = value;
                if self.goal.test.is_certain(&self.surface.glance(&point, None).possible)
                    && let Some(hit) =
                        decimals(&point).and_then(|point| self.surface.certify(point, self.goal))
                {
                    return Err(Box::new(hit));
                }
            }
            if !range.is_whole {
                self.try_touch(&point, axis)?;
            }
        }
        Ok(())
    }

    /// Tries a turning point that meets the goal if the formulas that seem to vanish there do.
    fn try_touch(&mut self, point: &[f64], axis: usize) -> Result<(), Box<Hit>> {
        let likely = self.surface.glance(point, Some(axis)).likely;
        if self.on_edge.is_some()
            || !self.goal.test.is_possible(&blurred(&likely))
            || !spend(&mut self.allowance.at_turns)
        {
            return Ok(());
        }
        if let Some(hit) = decimals(point).and_then(|point| self.surface.certify(point, self.goal))
        {
            return Err(Box::new(hit));
        }
        if self.goal.test.is_certain(&likely) {
            self.on_edge = self.root_hit(&likely, point, axis);
            if self.on_edge.is_none() && self.tally.touching.is_none() {
                self.tally.touching = vanishing(&likely).find_map(|index| {
                    self.surface.touching(
                        index,
                        point,
                        axis..axis + 1,
                        &self.goal.test.replacing(index, States::DEFINED),
                        self.goal,
                    )
                });
            }
        }
        Ok(())
    }

    fn root_hit(&self, likely: &[States], point: &[f64], axis: usize) -> Option<(Hit, Vec<f64>)> {
        let hit = vanishing(likely)
            .find_map(|index| self.surface.certify_root(index, point, axis, self.goal));
        hit.map(|hit| (hit, point.to_vec()))
    }

    /// The progress at a point, or the hit that ends the search.
    fn try_point(&mut self, point: &[f64]) -> Result<f64, Box<Hit>> {
        let (glance, test) = (self.surface.glance(point, None), &self.goal.test);
        self.tally.note(&glance);
        let is_likely = test.is_certain(&glance.likely);
        let is_worth_it = test.is_certain(&glance.possible)
            || if is_likely {
                spend(&mut self.allowance.likely)
            } else {
                test.is_possible(&glance.possible) && spend(&mut self.allowance.possible)
            };
        if let Some(values) = is_worth_it.then(|| decimals(point)).flatten() {
            if let Some(hit) = self.surface.certify(values.clone(), self.goal) {
                return Err(Box::new(hit));
            } else if is_likely && self.effort.is_thorough {
                let given =
                    self.surface.free.iter().cloned().zip(values.into_iter().map(Expr::rational));
                self.tally.ties.extend(self.surface.tie_at(&given.collect::<Vec<_>>(), self.goal));
            }
        }
        Ok(test.progress(&glance.likely))
    }

    /// Tries the exact root that the coordinate `axis` of `point` is near.
    fn try_edge(&mut self, point: &[f64], axis: usize) {
        if self.on_edge.is_some() || self.allowance.on_edge == 0 {
            return;
        }
        let (glance, test) = (self.surface.glance(point, Some(axis)), &self.goal.test);
        self.tally.note(&glance);
        let is_worth_it = if test.is_certain(&glance.likely) {
            spend(&mut self.allowance.on_edge)
        } else {
            // Two edges that floats cannot tell apart may have a band between them.
            let is_double =
                glance.likely.iter().filter(|&&states| states == States::ZERO).count() > 1;
            is_double && test.is_possible(&glance.possible) && spend(&mut self.allowance.possible)
        };
        if is_worth_it {
            self.on_edge = self.root_hit(&glance.likely, point, axis);
            if self.on_edge.is_none() && self.effort.is_thorough {
                let tie = |index| self.surface.tie(index, point, axis, self.goal);
                self.tally.ties.extend(vanishing(&glance.likely).find_map(tie));
            }
        }
    }
}

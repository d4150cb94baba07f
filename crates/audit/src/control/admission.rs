//! Where in its range an unstated name meets a condition, which may be made for every step.

use std::cell::Cell;
use std::collections::VecDeque;

use corrigenda_expr::{Condition, Interval, Name, Number, Program};
use corrigenda_prove::Witness;

use crate::steps::period;

/// A box is halved down to this part of its size, or around zero to the square of it times the range.
pub(super) const FINEST: f64 = 1e-14;
/// The most boxes that are enclosed. A simple edge takes about a hundred, and one at zero twice that.
const MAX_BOXES: usize = 8000;
/// The most enclosures of a part at a step. They locate an edge that some thousand steps share.
const MAX_WORK: usize = 1_000_000;

/// The step's name, and how many steps there are.
pub(super) type Horizon = Option<(Name, usize)>;

/// The position of a part, and a step at which it must hold.
type Demand = (usize, usize);

/// A condition on one name, and on others that may be anywhere in their ranges.
pub(super) struct Test {
    /// Each conjunct, with the difference of the sides of each of its comparisons.
    parts: Vec<(Condition, Program)>,
    demands: Vec<Demand>,
    /// The name, the others, then the step if there is a horizon.
    names: Vec<Name>,
    ranges: Vec<Interval>,
    /// Values of the others, at any of which the condition may be shown to hold.
    samples: Vec<Vec<f64>>,
    work: Cell<usize>,
}

impl Test {
    pub(super) fn new(
        name: &Name,
        condition: &Condition,
        others: &[(Name, [f64; 2])],
        horizon: &Horizon,
    ) -> Self {
        let names = [name].into_iter().chain(others.iter().map(|it| &it.0));
        let names = Vec::from_iter(names.chain(horizon.iter().map(|it| &it.0)).cloned());
        let (mut parts, mut demands) = (Vec::new(), Vec::new());
        for part in condition.clone().into_conjuncts() {
            let gaps = Vec::from_iter(part.comparisons().into_iter().map(|(a, _, b)| a - b));
            let steps = match horizon {
                Some((n, steps)) if part.names().contains(n) => {
                    period(&gaps, n).map_or(*steps, |period| period.min(*steps))
                }
                _ => 1,
            };
            demands.extend((0..steps).map(|step| (parts.len(), step)));
            parts.push((part, Program::compile(&gaps, &names)));
        }
        // The corners of the first four ranges.
        let corner = |bits: usize| {
            others.iter().enumerate().map(|(k, (_, ends))| ends[(bits >> k.min(3)) & 1]).collect()
        };
        Self {
            parts,
            demands,
            names,
            ranges: others.iter().map(|(_, [low, high])| Interval::new(*low, *high)).collect(),
            samples: (0..1 << others.len().min(4)).map(corner).collect(),
            work: Cell::new(0),
        }
    }

    /// In exact arithmetic where intervals do not tell, as between an open edge and a closed one.
    pub(super) fn holds_at(&self, value: f64) -> bool {
        // The decimal that the float stands for lies between its neighbours.
        let around = |it: f64| [it.next_down(), it.next_up()];
        self.samples.iter().any(|sample| {
            let others = sample.iter().map(|it| around(*it));
            let others = Vec::from_iter(others.map(|[low, high]| Interval::new(low, high)));
            let exactly = |(part, step): Demand| {
                let values = [&[value], &sample[..], &[step as f64]].concat();
                let values = (self.names.iter().zip(values))
                    .filter_map(|(name, it)| Some((name.clone(), Number::shortest(it)?.into())));
                Witness::new(values.collect()).holds(&self.parts[part].0) == Some(true)
            };
            let is_met = |demand: &Demand| {
                self.on(*demand, around(value), &others) == Some(true) || exactly(*demand)
            };
            self.demands.iter().all(is_met)
        })
    }

    fn on(&self, (part, step): Demand, [low, high]: [f64; 2], others: &[Interval]) -> Option<bool> {
        self.work.set(self.work.get() + 1);
        let ((condition, gaps), step) = (&self.parts[part], [Interval::point(step as f64)]);
        let at = |own: Interval| gaps.eval(&[&[own], others, &step].concat()[..self.names.len()]);
        let is_void = |k: usize| {
            let points = [low, low.midpoint(high), high];
            points.into_iter().all(|point| !at(Interval::point(point))[k].is_defined())
        };
        let mut gaps = at(Interval::new(low, high)).into_iter().enumerate();
        condition.decide(&mut |_, relation, _| match gaps.next()? {
            (k, gap) if !gap.is_defined() => is_void(k).then_some(false),
            (_, gap) if gap.contains(0.0) => None,
            (_, gap) => Some(relation.holds(gap.lo().total_cmp(&0.0))),
        })
    }

    /// Whether the `open` demands are met on a box. Those that certainly are leave the list, so that the
    /// box's halves need not try them.
    fn settle(&self, ends: [f64; 2], open: &mut Vec<Demand>) -> Option<bool> {
        for demand in std::mem::take(open) {
            match self.on(demand, ends, &self.ranges) {
                Some(true) => {}
                Some(false) => return Some(false),
                None => open.push(demand),
            }
        }
        let holds = |sample: &Vec<f64>| {
            let others = Vec::from_iter(sample.iter().copied().map(Interval::point));
            open.iter().all(|demand| self.on(*demand, ends, &others) == Some(true))
        };
        self.samples.iter().any(holds).then_some(true)
    }

    /// The range in rising stretches on which the condition holds, fails or is not decided.
    pub(super) fn stretches(&self, range: [f64; 2]) -> Vec<([f64; 2], Option<bool>)> {
        let floor = FINEST * FINEST * (range[1] - range[0]);
        let (mut boxes, mut done) = (VecDeque::from([(range, self.demands.clone())]), Vec::new());
        while let Some((ends @ [low, high], mut open)) = boxes.pop_front() {
            let truth = self.settle(ends, &mut open);
            let is_wide = high - low > floor.max(FINEST * low.abs().max(high.abs()));
            let has_room = 2 * (done.len() + boxes.len()) < MAX_BOXES && self.work.get() < MAX_WORK;
            if truth.is_none() && is_wide && has_room {
                let middle = low.midpoint(high);
                boxes.extend([([low, middle], open.clone()), ([middle, high], open)]);
            } else {
                done.push((ends, truth));
            }
        }
        done.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        let runs = done.chunk_by(|a, b| a.1 == b.1);
        runs.map(|run| ([run[0].0[0], run[run.len() - 1].0[1]], run[0].1)).collect()
    }
}

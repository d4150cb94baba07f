//! An upper bound of a formula over the part of a box that lies in the domain, by branch and bound.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use corrigenda_expr::{Condition, Interval, Program};

use crate::domain::Domains;
use crate::edges::{gap, side};
use crate::enclose::{magnitude, meet};
use crate::instance::Instance;
use crate::partial::Partial;

/// The domain, split into constant bounds on single variables and the rest.
pub(crate) struct Search {
    sides: Vec<(usize, Interval)>,
    rest: Domains,
    restricts: bool,
    steps: usize,
}

impl Search {
    pub(crate) fn new(instance: &Instance) -> Self {
        let (problem, variables) = (instance.problem(), instance.problem().variables());
        let as_side = |part: &Condition| side(&gap(part)?, &variables);
        let mut parts = problem.domain_parts();
        let sides = parts.iter().filter_map(as_side).collect();
        parts.retain(|part| as_side(part).is_none());
        Self {
            sides,
            restricts: !parts.is_empty(),
            rest: Domains::new(problem, parts),
            steps: instance.steps,
        }
    }

    /// A box of the state and the controls, less what the constant bounds cut off.
    pub(crate) fn confined(&self, mut region: Vec<Interval>) -> Vec<Interval> {
        for &(position, range) in &self.sides {
            region[position] = meet(region[position], range);
        }
        region
    }

    /// Whether the domain has more to it than constant bounds.
    pub(crate) fn restricts(&self) -> bool {
        self.restricts
    }

    /// Whether a box within a [confined](Self::confined) region is in the domain at step `n`.
    pub(crate) fn decide(&self, n: usize, input: &[Interval]) -> Option<bool> {
        self.rest.at(n, self.steps).decide(input)
    }

    /// An upper bound of the program's first output at step `n`, wherever it is defined in a
    /// [confined](Self::confined) region. The other outputs are its gradient.
    pub(crate) fn supremum(
        &self,
        program: &Program,
        n: usize,
        region: &[Interval],
        fixed: &[f64],
        tolerance: f64,
        budget: usize,
    ) -> f64 {
        let mut attained = f64::NEG_INFINITY;
        let mut open = BinaryHeap::new();
        let fixed = fixed.iter().map(|&value| Interval::point(value));
        let mut pending = vec![region.iter().copied().chain(fixed).collect::<Vec<_>>()];
        for spent in 0.. {
            for input in pending.drain(..) {
                let place = self.decide(n, &input);
                if place != Some(false)
                    && let Some((cell, inner)) =
                        Cell::examine(program, input, region, place.is_some())
                {
                    attained = attained.max(inner);
                    open.push(cell);
                }
            }
            let Some(cell) = open.pop() else { break };
            let side = cell.input[cell.split];
            let settled = cell.top - attained <= tolerance.max(1e-12 * attained.abs());
            if (settled && attained.is_finite()) || 2 * spent >= budget || side.width() == 0.0 {
                return cell.top;
            }
            pending.extend(cell.halves());
        }
        f64::INFINITY
    }
}

/// A box, a bound on the function over it, and the side that is best halved next.
pub(crate) struct Cell {
    pub(crate) input: Vec<Interval>,
    pub(crate) top: f64,
    pub(crate) split: usize,
}

impl Cell {
    pub(crate) fn halves(&self) -> impl Iterator<Item = Vec<Interval>> {
        let side = self.input[self.split];
        let halves = [Interval::new(side.lo(), side.mid()), Interval::new(side.mid(), side.hi())];
        halves.into_iter().map(|half| {
            let mut input = self.input.clone();
            input[self.split] = half;
            input
        })
    }

    /// Also returns a value that the function reaches in the domain. `None` if the function is
    /// defined nowhere in the box.
    fn examine(
        program: &Program,
        whole: Vec<Interval>,
        region: &[Interval],
        is_inside: bool,
    ) -> Option<(Self, f64)> {
        let free = region.len();
        let over_box =
            program.eval(&whole.iter().map(|&side| side.into()).collect::<Vec<Partial>>());
        let (range, is_total) = (over_box[0].range, over_box[0].total().is_defined());
        range.is_defined().then_some(())?;
        let slopes: Vec<Interval> = over_box[1..].iter().map(|slope| slope.slope()).collect();
        // Along a side where the function is monotone, its supremum is at one end.
        let mut input = whole.clone();
        for (side, slope) in input.iter_mut().zip(&slopes).filter(|_| is_total) {
            if slope.lo() >= 0.0 {
                *side = Interval::point(side.hi());
            } else if slope.hi() <= 0.0 {
                *side = Interval::point(side.lo());
            }
        }
        let mut middle = input.clone();
        middle[..free].iter_mut().for_each(|side| *side = Interval::point(side.mid()));
        let at_middle = program.eval(&middle)[0];
        let mean_value =
            (0..free).fold(at_middle, |sum, i| sum + slopes[i] * (input[i] - middle[i]));
        let top = if is_total { range.hi().min(mean_value.hi()) } else { range.hi() };
        // That end may lie outside the domain, and would take the rest of the box with it.
        let (input, reached) = if is_inside { (input, at_middle.lo()) } else { (whole, f64::NAN) };
        let smooth = slopes.iter().all(|slope| slope.width().is_finite());
        let weight = |i: usize| match input[i].width() {
            width if smooth && is_inside => width * magnitude(slopes[i]),
            // A side that only rounding has given a width is not worth halving.
            width => {
                width / (region[i].width() + 1e-6 * magnitude(region[i])).max(f64::MIN_POSITIVE)
            }
        };
        let split = (0..free).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0);
        Some((Self { input, top, split }, reached))
    }
}

impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        self.top.total_cmp(&other.top)
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}

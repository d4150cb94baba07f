//! Witnesses at which several equations hold that have no solution in closed form.
//!
//! One name is left open for each equation, the others get round values, and all solutions are found.

use std::collections::BTreeSet;

use corrigenda_expr::{Expr, Interval, Name, Node, Number, Op};
use fastrand::Rng;

use super::sample::{Range, Style, rounded};
use super::surface::Surface;
use super::{FULL_EFFORT_SIZE, Search};
use crate::Witness;
use crate::algebra::{Algebra, Budget};
use crate::goal::{Frame, Goal, States, Test};
use crate::solutions::solve;
use crate::witness::bind_all;

/// The systems that a short and a thorough search solve, and the work on each.
const SYSTEMS: [usize; 2] = [6, 48];
const WORK: Budget = Budget(1_500_000);
/// A system that is not solved completely has used most of its work, so few of those are afforded.
const MAX_UNSOLVED: usize = 6;
/// The draws that may be spent on finding values that the inequalities allow.
const DRAWS: usize = 40;
/// The digits of the values that are tried first.
const ROUND_DIGITS: usize = 2;
/// So many samples on closed forms of all equations leave nothing to add.
const ENOUGH_POINTS: usize = 100;

impl Search<'_> {
    /// `exists` says that another way has found a witness, so that one is worth looking for.
    pub(super) fn jointly(&mut self, exists: bool) -> Option<Witness> {
        let Goal { frame, test } = self.goal;
        let required = test.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO);
        let has_names = |index: &usize| !frame.formulas[*index].names().is_empty();
        let equations: BTreeSet<usize> = required.map(|leaf| leaf.0).filter(has_names).collect();
        if equations.len() < 2 {
            return None;
        }
        let binding = binding(frame, &equations);
        let unknowns = unknowns(frame, &binding);
        let others: Vec<Name> =
            frame.free.iter().filter(|name| !unknowns.contains(name)).cloned().collect();
        let whole = Surface::whole(frame);
        if whole.size() > FULL_EFFORT_SIZE
            || !exists && !others.is_empty() && self.has_been_covered(&binding)
        {
            return None;
        }
        // A goal lists its hypothesis first. Solutions that fail only the rest are samples.
        let hypothesis = if let Test::All(parts) = test { parts.first()? } else { test };
        let zeros = equations.iter().map(|&index| Test::Is(index, States::ZERO));
        let relaxed = Test::All([hypothesis.clone()].into_iter().chain(zeros).collect());

        let (ranges, mut rng) = (Range::of(self.goal, &others), Rng::with_seed(self.effort.seed));
        let count = SYSTEMS[usize::from(exists || self.effort.is_thorough)];
        let (mut tried, mut unsolved) = (Vec::new(), 0);
        for draw in 0..count * DRAWS {
            let is_early = 2 * tried.len() < count && 2 * draw < count * DRAWS;
            let style = if is_early { Style::Round } else { Style::Moderate };
            let point: Vec<f64> = ranges.iter().map(|it| it.draw(&mut rng, style, &[])).collect();
            let short: Vec<f64> = point.iter().map(|&x| rounded(x, ROUND_DIGITS)).collect();
            let is_short = is_early && may_pass(self.goal, &whole, &others, &short);
            let point = if is_short { short } else { point };
            if tried.len() == count || unsolved == MAX_UNSOLVED {
                break;
            } else if tried.contains(&point) || !may_pass(self.goal, &whole, &others, &point) {
                continue;
            }
            let frame = with_values(frame, &others, &point)?;
            let solutions = solve(&Goal { frame: &frame, test: relaxed.clone() }, WORK);
            unsolved += usize::from(!solutions.is_complete);
            self.tally.has_solved |= solutions.is_complete;
            for witness in solutions.found {
                if witness.passes(&frame.formulas, test) {
                    return Some(witness);
                }
                self.tally.points += usize::from(witness.passes(&frame.formulas, &self.tally.test));
            }
            tried.push(point);
        }
        None
    }

    /// Whether closed forms have done as well. A line finds the roots of one equation that they leave.
    fn has_been_covered(&self, equations: &BTreeSet<usize>) -> bool {
        let surfaces = self.required_surfaces();
        let solved = surfaces.iter().map(Surface::solved_equations).max().unwrap_or(0);
        match self.effort.is_thorough {
            true => solved >= equations.len() && self.tally.points >= ENOUGH_POINTS,
            false => solved + 1 >= equations.len(),
        }
    }
}

/// The equations, less those that hold wherever the names that others set to 0 are so, as a predator's
/// does without predators.
fn binding(frame: &Frame, equations: &BTreeSet<usize>) -> BTreeSet<usize> {
    let absent = |index: &usize| match frame.formulas[*index].node() {
        Node::Binary(Op::Sub, left, right) if right.is(0) => match left.body().node() {
            Node::Name(name) => Some((name.clone(), right.clone())),
            _ => None,
        },
        _ => None,
    };
    let zeros: Vec<_> = equations.iter().filter_map(absent).collect();
    let binds = |index: &usize| {
        let rest = || Algebra::new(Budget::SMALL).normal(&frame.formulas[*index].bind(&zeros));
        zeros.is_empty() || absent(index).is_some() || !rest().is_ok_and(|rest| rest.is_zero())
    };
    equations.iter().copied().filter(binds).collect()
}

/// A name for each equation, the last that it can have: parameters are listed before coordinates.
fn unknowns(frame: &Frame, equations: &BTreeSet<usize>) -> Vec<Name> {
    let mut mentioned: Vec<_> = equations.iter().map(|&at| frame.formulas[at].names()).collect();
    mentioned.sort_by_key(BTreeSet::len);
    let mut chosen = Vec::new();
    for names in mentioned {
        let is_open = |name: &&Name| {
            names.contains(*name) && !chosen.contains(*name) && !frame.counters.contains(name)
        };
        chosen.extend(frame.free.iter().rfind(is_open).cloned());
    }
    chosen
}

/// Whether the goal may be met where `names` have these values, whatever the others are.
fn may_pass(goal: &Goal, whole: &Surface, names: &[Name], point: &[f64]) -> bool {
    let input = |free: &Name| match names.iter().position(|name| name == free) {
        Some(axis) => Interval::around(point[axis]),
        None => Interval::new(f64::NEG_INFINITY, f64::INFINITY),
    };
    let values = whole.program.eval(&whole.free.iter().map(input).collect::<Vec<_>>());
    goal.test.is_possible(&values.into_iter().map(States::of_interval).collect::<Vec<_>>())
}

fn with_values(frame: &Frame, names: &[Name], point: &[f64]) -> Option<Frame> {
    let value = |(name, &x): (&Name, &f64)| Some((name.clone(), Expr::from(Number::shortest(x)?)));
    let given: Vec<_> = names.iter().zip(point).map(value).collect::<Option<_>>()?;
    let fixed = frame.fixed.iter().map(|(name, value)| (name.clone(), value.bind(&given)));
    Some(Frame {
        free: frame.free.iter().filter(|name| !names.contains(name)).cloned().collect(),
        fixed: fixed.chain(given.iter().cloned()).collect(),
        formulas: bind_all(&frame.formulas, &given),
        ..frame.clone()
    })
}

//! Peaks and feasible pieces that are too narrow for any grid. An enclosure over a box shows them
//! however narrow they are, so halving the most promising box leads to them.

use std::collections::BinaryHeap;

use corrigenda_expr::Interval;

use crate::instance::{Instance, Trajectory};
use crate::supremum::Cell;

/// The halvings of one search, and the steps that they may cover together.
const HALVINGS: usize = 400;
const MAX_WORK: usize = 8_000;

impl Instance {
    /// The best constant control that is met while those that may beat `known` are narrowed down.
    pub(crate) fn needle_held(&self, known: Option<&Trajectory>) -> Option<Trajectory> {
        let height = |path: &Trajectory| self.sign() * path.value;
        let levels = self.highest_point(
            known.map_or(f64::NEG_INFINITY, height),
            |sides| self.most_from(0, &self.enclosed_start(), |_| sides.to_vec()),
            |levels| self.hold(levels).ok().as_ref().map(height),
            HALVINGS.min(MAX_WORK / self.steps),
        )?;
        self.hold(&levels).ok()
    }

    /// The path after each step's controls in turn are sought in that way, if any gains more than `least`.
    pub(crate) fn needled(&self, path: &Trajectory, least: f64) -> Option<Trajectory> {
        let (d, m) = self.shape();
        let points = |values: &[f64]| Vec::from_iter(values.iter().copied().map(Interval::point));
        let mut best = None::<Trajectory>;
        for n in 0..self.steps {
            let held = best.as_ref().unwrap_or(path);
            let with = |levels: &[f64]| {
                let (early, late) = (&held.controls[..n * m], &held.controls[(n + 1) * m..]);
                self.follow(&[early, levels, late].concat()).ok()
            };
            let state = points(&held.states[n * d..][..d]);
            let own = |k: usize| points(&held.controls[k * m..][..m]);
            let most = |sides: &[Interval]| {
                self.most_from(n, &state, |k| if k == n { sides.to_vec() } else { own(k) })
            };
            let halvings = HALVINGS.min(2 * MAX_WORK / self.steps / self.steps);
            let Some(to_come) = (halvings > 0).then(|| most(&own(n))).flatten() else { continue };
            let gain = |levels: &[f64]| Some(self.sign() * (with(levels)?.value - held.value));
            let found = self.highest_point(least, |it| Some(most(it)? - to_come), gain, halvings);
            best = found.and_then(|levels| with(&levels)).or(best);
        }
        best
    }

    /// The most that the signed payoffs from step `first` on can add up to; `None` outside the domain.
    fn most_from(
        &self,
        first: usize,
        state: &[Interval],
        controls: impl Fn(usize) -> Vec<Interval>,
    ) -> Option<f64> {
        let (mut state, mut sum) = (state.to_vec(), Interval::point(0.0));
        for n in first..=self.steps {
            let step = vec![Interval::point(n as f64)];
            let input = [state, controls(n.min(self.steps - 1)), step].concat();
            (self.domain(n).decide(&input) != Some(false)).then_some(())?;
            let programs = &self.programs;
            state =
                if n < self.steps { programs.step.at(n) } else { &programs.terminal }.eval(&input);
            sum = sum + Interval::point(self.sign()) * state.pop()?;
        }
        Some(if sum.is_defined() { sum.hi() } else { f64::INFINITY })
    }

    /// The middle of a box of controls whose `height` is greatest, if that is above `floor`.
    fn highest_point(
        &self,
        mut floor: f64,
        most: impl Fn(&[Interval]) -> Option<f64>,
        height: impl Fn(&[f64]) -> Option<f64>,
        halvings: usize,
    ) -> Option<Vec<f64>> {
        let whole = Vec::from_iter(self.bounds.iter().map(|&(low, high)| Interval::new(low, high)));
        let cell = |input: Vec<Interval>| {
            let share = |j: usize| input[j].width() / whole[j].width().max(f64::MIN_POSITIVE);
            let split = (0..input.len()).max_by(|&a, &b| share(a).total_cmp(&share(b)))?;
            // Of the boxes without a bound, the widest goes first.
            let top = most(&input)?.min(f64::MAX * share(split).min(1.0));
            Some(Cell { input, top, split })
        };
        let (mut open, mut best) = (BinaryHeap::from_iter(cell(whole.clone())), None);
        for _ in 0..halvings {
            let Some(next) = open.pop().filter(|next| next.top > floor) else { break };
            let middle = Vec::from_iter(next.input.iter().map(|side| side.mid()));
            if let Some(value) = height(&middle).filter(|value| *value > floor) {
                (floor, best) = (value, Some(middle));
            }
            open.extend(next.halves().filter_map(cell));
        }
        best
    }
}

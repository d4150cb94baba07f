//! Dynamic programming forward on fine levels of the controls, then in a narrowing corridor.
//!
//! It needs no derivatives and moves all steps at once, so it finds patterns that no climb reaches,
//! such as the best sizes of lots that each run a stock down to zero.

use std::ops::Range;

use crate::instance::{Instance, Trajectory};

/// The steps of the map that one pass may take in all, and from one step of the horizon.
const MAX_WORK: usize = 1_500_000;
const STEP_WORK: usize = 60_000;
/// A coarse pass takes this many times fewer.
const COARSE: usize = 8;
/// With fewer than this from one step, a pass is too coarse to be worth making.
const LEAST_STEP_WORK: usize = 500;
/// How many more cells there are than choices, for each state variable that matters.
const CELLS_PER_CHOICE: usize = 4;
/// The levels are densest within this many times a control's largest value on the known path.
const REACH: f64 = 2.0;
/// Bounds count as at most this many times that value, unless that is so small a part of them that it
/// may be a zero which a barrier has kept off.
const WIDEST: f64 = 100.0;
const UNUSED: f64 = 1e-8;
/// How often the corridor is halved, which leaves 1e-7 of a level's spacing; and its cells.
const NARROWINGS: i32 = 24;
const CORRIDOR_CELLS: usize = 48;
/// States this many spreads from the centre, or further, share the outermost cells.
const FURTHEST: f64 = 20.0;
/// A corridor has five choices for each control, in all combinations.
const MAX_CONTROLS: usize = 3;

/// The ends of the paths that go on from one step.
#[derive(Default)]
pub(crate) struct Front {
    pub(crate) states: Vec<f64>,
    pub(crate) earned: Vec<f64>,
    /// The end that each came from, and the choice that it took.
    sources: Vec<(usize, usize)>,
}

impl Instance {
    /// The best path on levels that `seed` shifts. `known` only sets the scales, so passes with
    /// different seeds are independent of it and of each other.
    pub(crate) fn lattice_pass(
        &self,
        known: &Trajectory,
        seed: u64,
        is_coarse: bool,
    ) -> Option<Trajectory> {
        let ((d, m), work) = (self.shape(), STEP_WORK.min(MAX_WORK / self.steps));
        let work = if is_coarse { work / COARSE } else { work };
        (work >= LEAST_STEP_WORK && m <= MAX_CONTROLS).then_some(())?;
        let live = self.problem().live_states().len().max(1);
        let choices = (work as f64 / (CELLS_PER_CHOICE * live.pow(3)) as f64).sqrt();
        let count = (choices.powf(1.0 / m as f64) as usize).max(2);
        let (mut random, ranges) = (fastrand::Rng::with_seed(seed), self.used_ranges(known));
        let mut levels = |j: usize| {
            let ((lower, upper), unit) = (self.bounds[j], REACH * ranges[d + j]);
            let ([low, high], shift) = ([lower, upper].map(|u| (u / unit).asinh()), random.f64());
            let level = |k| unit * (low + (high - low) * (k as f64 + shift) / count as f64).sinh();
            (0..count).map(level).chain([lower, upper, 0.0]).collect()
        };
        let choices: Vec<_> = (0..self.steps).map(|_| self.combinations(&mut levels)).collect();
        let cells = (work * m / choices[0].len()).max(1);
        let mut best = self.best_among(&choices, known, &ranges, cells)?;
        for narrowing in 0..if is_coarse { NARROWINGS / 4 } else { NARROWINGS } {
            let share = 2.0 * REACH / count as f64 * 0.5_f64.powi(narrowing);
            let around = |own: &[f64]| {
                let offsets = [0.0, -1.0, -random.f64(), random.f64(), 1.0];
                self.combinations(|j| offsets.map(|k| own[j] + k * share * ranges[d + j]).to_vec())
            };
            let choices: Vec<_> = best.controls.chunks(m).map(around).collect();
            let spreads = Vec::from_iter(ranges.iter().map(|range| range * share));
            let next = self.best_among(&choices, &best, &spreads, CORRIDOR_CELLS.min(cells));
            best = next.filter(|it| self.sign() * (it.value - best.value) > 0.0).unwrap_or(best);
        }
        Some(best)
    }

    /// The [`ranges`](Self::ranges) as they would be between bounds that are not far wider than `path` needs.
    fn used_ranges(&self, path: &Trajectory) -> Vec<f64> {
        let narrowed = |(j, &(lower, upper)): (usize, &(f64, f64))| {
            let own = path.controls[j..].iter().step_by(self.bounds.len());
            let reach = WIDEST * own.fold(0.0, |largest: f64, u| largest.max(u.abs()));
            if reach > UNUSED * (upper - lower) {
                (lower.max(-reach), upper.min(reach))
            } else {
                (lower, upper)
            }
        };
        let bounds = self.bounds.iter().enumerate().map(narrowed).collect();
        Self { bounds, ..self.clone() }.ranges(path)
    }

    /// Every combination of the controls' levels, cut to the bounds, one after the other.
    pub(crate) fn combinations(&self, mut levels: impl FnMut(usize) -> Vec<f64>) -> Vec<f64> {
        let mut heads = vec![Vec::new()];
        for (j, &(lower, upper)) in self.bounds.iter().enumerate() {
            let mut own = Vec::from_iter(levels(j).into_iter().map(|u| u.max(lower).min(upper)));
            own.sort_by(f64::total_cmp);
            own.dedup();
            let extended = |head: Vec<f64>| own.iter().map(move |u| [&head[..], &[*u]].concat());
            heads = heads.into_iter().flat_map(extended).collect();
        }
        heads.concat()
    }

    /// The best path that takes one of each step's `choices`. States are told apart most finely within
    /// their `spreads` of `centre`.
    fn best_among(
        &self,
        choices: &[Vec<f64>],
        centre: &Trajectory,
        spreads: &[f64],
        cells: usize,
    ) -> Option<Trajectory> {
        let ((d, m), live) = (self.shape(), self.problem().live_states());
        let (mut fronts, mut all) = (vec![Front::at(&self.start)], Front::default());
        for (n, choices) in choices.iter().enumerate() {
            self.advance(&fronts[n], n, choices, |_| 0..choices.len() / m, &mut all);
            let centre = &centre.states[(n + 1) * d..][..d];
            let place = |i: usize, x: f64| {
                // Linear near the centre and a fourth root far from it.
                let offset = (x - centre[i]) / spreads[i].max(f64::MIN_POSITIVE);
                ((1.0 + offset.abs()).min(FURTHEST).sqrt().sqrt() - 1.0).copysign(offset)
            };
            fronts.push(all.thinned(d, &live, cells, place));
        }
        self.retraced(&fronts, choices)
    }

    /// The path to the best end of the last front.
    pub(crate) fn retraced(&self, fronts: &[Front], choices: &[Vec<f64>]) -> Option<Trajectory> {
        let (m, earned) = (self.bounds.len(), &fronts[self.steps].earned);
        let mut end = (0..earned.len()).max_by(|&a, &b| earned[a].total_cmp(&earned[b]))?;
        let mut controls = vec![0.0; self.steps * m];
        for n in (0..self.steps).rev() {
            let (parent, choice) = fronts[n + 1].sources[end];
            controls[n * m..][..m].copy_from_slice(&choices[n][choice * m..][..m]);
            end = parent;
        }
        self.follow(&controls).ok()
    }

    /// Writes every feasible step from `front` to `next`, by the choices that are `open` to each end.
    /// The last step earns the terminal payoff too.
    pub(crate) fn advance(
        &self,
        front: &Front,
        n: usize,
        choices: &[f64],
        open: impl Fn(usize) -> Range<usize>,
        next: &mut Front,
    ) {
        let ((d, m), sign) = (self.shape(), self.sign());
        let (mut input, mut output, mut scratch) = (vec![0.0; d + m + 1], vec![0.0; d + 1], vec![]);
        let is_confined = !self.problem().domain.comparisons().is_empty();
        next.states.clear();
        next.earned.clear();
        next.sources.clear();
        let mut work = 0;
        for (parent, (state, earned)) in front.states.chunks(d).zip(&front.earned).enumerate() {
            work += open(parent).len();
            for choice in open(parent) {
                input[..d].copy_from_slice(state);
                input[d..d + m].copy_from_slice(&choices[choice * m..][..m]);
                input[d + m] = n as f64;
                if is_confined && !self.domain(n).contains(&input, &mut scratch) {
                    continue;
                }
                self.programs.step.at(n).run(&input, &mut scratch, &mut output);
                input[..d].copy_from_slice(&output[..d]);
                input[d + m] += 1.0;
                let mut last = [0.0];
                if n + 1 == self.steps {
                    self.programs.terminal.run(&input, &mut scratch, &mut last);
                }
                if output.iter().chain(&last).all(|value| value.is_finite())
                    && (!is_confined || self.domain(self.steps).contains(&input, &mut scratch))
                {
                    next.states.extend_from_slice(&output[..d]);
                    next.earned.push(earned + sign * (output[d] + last[0]));
                    next.sources.push((parent, choice));
                }
            }
        }
        self.charge(work);
    }
}

impl Front {
    pub(crate) fn at(start: &[f64]) -> Self {
        Self { states: start.to_vec(), earned: vec![0.0], sources: vec![(0, 0)] }
    }

    /// The end that has earned most in each of at most `cells` equal cells of the `live` states' places.
    pub(crate) fn thinned(
        &self,
        d: usize,
        live: &[usize],
        cells: usize,
        place: impl Fn(usize, f64) -> f64,
    ) -> Self {
        let parts = (cells as f64).powf(1.0 / live.len().max(1) as f64) as usize;
        let mut keys = vec![0; self.earned.len()];
        for &i in live {
            let places = Vec::from_iter(self.states.chunks(d).map(|state| place(i, state[i])));
            let [low, high] =
                [f64::min, f64::max].map(|pick| places.iter().copied().fold(f64::NAN, pick));
            let density = parts as f64 / (high - low);
            for (key, place) in keys.iter_mut().zip(places) {
                *key = *key * parts + (((place - low) * density) as usize).min(parts - 1);
            }
        }
        let mut winners = vec![None::<usize>; parts.pow(live.len() as u32)];
        for (at, key) in keys.into_iter().enumerate() {
            if winners[key].is_none_or(|rival| self.earned[at] > self.earned[rival]) {
                winners[key] = Some(at);
            }
        }
        self.only(d, winners.into_iter().flatten())
    }

    pub(crate) fn only(&self, d: usize, positions: impl Iterator<Item = usize>) -> Self {
        let mut kept = Self::default();
        for at in positions {
            kept.states.extend_from_slice(&self.states[at * d..][..d]);
            kept.earned.push(self.earned[at]);
            kept.sources.push(self.sources[at]);
        }
        kept
    }
}

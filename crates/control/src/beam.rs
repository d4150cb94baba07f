//! Starts for problems with many local optima: dynamic programming forward, on a few control levels.
//!
//! Of the paths that reach nearly the same state, only the one that has earned most goes on. Unlike a
//! climb, this weighs every pattern of pulses against every other.

use std::collections::BTreeMap;

use crate::instance::{Instance, Trajectory};

/// The steps of the map that one search may take.
const MAX_WORK: usize = 400_000;
/// The most and the fewest paths that go on from a step; with fewer, the search is not made.
const MOST_PATHS: usize = 1_024;
const FEWEST_PATHS: usize = 32;
/// About how many combinations of control levels are tried from each state.
const CHOICES: f64 = 9.0;
/// How many of the best complete paths are returned.
const STARTS: usize = 3;
/// States this many spreads from the known path, or further, share the outermost bins.
const HORIZON: f64 = 30.0;

/// The end of a path.
struct Tip {
    state: Vec<f64>,
    earned: f64,
    /// The position of the tip that it came from, and of the controls that it took.
    parent: usize,
    choice: usize,
}

impl Instance {
    /// The best few paths. States are told apart most finely near `known`.
    pub(crate) fn beam(&self, known: Option<&Trajectory>) -> Vec<Trajectory> {
        let ((d, m), choices) = (self.shape(), self.choices(known));
        let width = (MAX_WORK / (self.steps * choices.len())).min(MOST_PATHS);
        if width < FEWEST_PATHS {
            return Vec::new();
        }
        let live = self.problem().live_states();
        let (mut input, mut output, mut scratch) = (vec![0.0; d + m + 1], vec![0.0; d + 1], vec![]);
        let start = Tip { state: self.start.clone(), earned: 0.0, parent: 0, choice: 0 };
        let (mut history, mut spreads) = (vec![vec![start]], vec![0.0; d]);
        for n in 0..self.steps {
            let mut tips = Vec::new();
            for (parent, tip) in history[n].iter().enumerate() {
                for (choice, controls) in choices.iter().enumerate() {
                    input[..d].copy_from_slice(&tip.state);
                    input[d..d + m].copy_from_slice(controls);
                    input[d + m] = n as f64;
                    self.programs.step.at(n).run(&input, &mut scratch, &mut output);
                    let is_allowed = self.domain(n).contains(&input, &mut scratch);
                    input[..d].copy_from_slice(&output[..d]);
                    input[d + m] += 1.0;
                    if is_allowed
                        && output.iter().all(|value| value.is_finite())
                        && self.domain(self.steps).contains(&input, &mut scratch)
                    {
                        let earned = tip.earned + self.sign() * output[d];
                        tips.push(Tip { state: output[..d].to_vec(), earned, parent, choice });
                    }
                }
            }
            let centre = known.map_or(&self.start[..], |path| &path.states[(n + 1) * d..][..d]);
            // A variable's spread is how far the controls have moved it when they first do.
            for &i in &live {
                let distances = tips.iter().map(|tip| (tip.state[i] - centre[i]).abs());
                if spreads[i] == 0.0 {
                    spreads[i] = distances.fold(0.0, f64::max);
                }
            }
            let places = |tip: &Tip| -> Vec<f64> {
                let offset = |i: usize| (tip.state[i] - centre[i]) / spreads[i];
                live.iter().map(|&i| offset(i).clamp(-HORIZON, HORIZON).asinh()).collect()
            };
            history.push(thinned(tips, places, width));
        }
        self.best_of(&history, &choices)
    }

    /// Evenly spaced levels of each control, in all combinations. A range far wider than the known
    /// path needs is cut down.
    fn choices(&self, known: Option<&Trajectory>) -> Vec<Vec<f64>> {
        let width = self.bounds.len();
        let parts = (CHOICES.powf(1.0 / width as f64).round() as usize).max(2) - 1;
        let mut choices = vec![Vec::new()];
        for (j, &(lower, upper)) in self.bounds.iter().enumerate() {
            let used = known.iter().flat_map(|path| path.controls[j..].iter().step_by(width));
            let reach = used.fold(0.0, |reach: f64, u| reach.max(parts as f64 * u.abs()));
            let reach = if reach > 0.0 { reach } else { f64::INFINITY };
            let (lower, upper) = (lower.max(-reach), upper.min(reach));
            let level = |k: usize| (lower + (upper - lower) * k as f64 / parts as f64).min(upper);
            let extended = |head: &Vec<f64>| {
                (0..=parts).map(|k| [&head[..], &[level(k)]].concat()).collect::<Vec<_>>()
            };
            choices = choices.iter().take(MAX_WORK).flat_map(extended).collect();
        }
        choices
    }

    fn best_of(&self, history: &[Vec<Tip>], choices: &[Vec<f64>]) -> Vec<Trajectory> {
        let total = |tip: &Tip| {
            let input = [&tip.state, &choices[tip.choice], &[self.steps as f64][..]].concat();
            tip.earned + self.sign() * self.programs.terminal.eval(&input)[0]
        };
        let mut ends: Vec<(f64, &Tip)> =
            history[self.steps].iter().map(|tip| (total(tip), tip)).collect();
        ends.retain(|(total, _)| total.is_finite());
        ends.sort_by(|a, b| b.0.total_cmp(&a.0));
        let retraced = |&(_, end): &(f64, &Tip)| {
            let (mut tip, mut steps) = (end, Vec::new());
            for before in history[..self.steps].iter().rev() {
                steps.push(&choices[tip.choice][..]);
                tip = &before[tip.parent];
            }
            steps.reverse();
            self.follow(&steps.concat()).ok()
        };
        ends.iter().take(STARTS).filter_map(retraced).collect()
    }
}

/// The tip that has earned most in each of at most `width` equal bins.
fn thinned(tips: Vec<Tip>, places: impl Fn(&Tip) -> Vec<f64>, width: usize) -> Vec<Tip> {
    let places: Vec<Vec<f64>> = tips.iter().map(places).collect();
    let dimension = places.first().map_or(0, Vec::len);
    let bins = (width as f64).powf(1.0 / dimension.max(1) as f64).floor();
    let ends = |i: usize| {
        [f64::min, f64::max].map(|pick| places.iter().map(|place| place[i]).fold(f64::NAN, pick))
    };
    let ends: Vec<[f64; 2]> = (0..dimension).map(ends).collect();
    let mut kept: BTreeMap<usize, Tip> = BTreeMap::new();
    for (tip, place) in tips.into_iter().zip(&places) {
        let bin = place.iter().zip(&ends).fold(0, |bin, (x, [low, high])| {
            bin * bins as usize
                + (((x - low) / (high - low) * bins) as usize).min(bins as usize - 1)
        });
        if kept.get(&bin).is_none_or(|rival| tip.earned > rival.earned) {
            kept.insert(bin, tip);
        }
    }
    kept.into_values().collect()
}

//! Problems in which each step chooses among a few separate levels, as in a knapsack problem.
//!
//! Nearly every pattern of levels is then a local optimum. The lattices all hold the bounds and merge
//! states alike, so they can agree on a wrong pattern. Here the whole budget goes to telling states apart.

use crate::exchange::PARTS;
use crate::instance::{Instance, Trajectory};
use crate::lattice::Front;

/// The steps of the map that one pass may take: enough for all patterns of two levels over 20 steps.
const MAX_WORK: usize = 1 << 21;
/// With fewer paths going on from a step, a pass is no finer than a lattice.
const FEWEST_PATHS: usize = 256;
/// A problem counts as a choice of patterns unless more than one control in this many moves freely.
const FREE_ONE_IN: usize = 4;

/// The levels among which each step of a path chooses.
pub(crate) struct Patterns {
    /// For each step, the combinations of its controls' levels, one after the other.
    choices: Vec<Vec<f64>>,
    /// Whether no control of the path moves freely: each is next to a bound or on one of several peaks.
    pub(crate) is_discrete: bool,
    /// Whether a pass tries every pattern.
    pub(crate) is_exhaustive: bool,
}

impl Instance {
    /// The path's own levels, the bounds and the Hamiltonian's other peaks. `None` if many controls move
    /// freely, or the choices are too many.
    pub(crate) fn patterns(&self, path: &Trajectory) -> Option<Patterns> {
        let m = self.bounds.len();
        let is_near = |at: usize, a: f64, b: f64| {
            let (lower, upper) = self.bounds[at % m];
            (a - b).abs() <= (upper - lower) / PARTS as f64
        };
        let is_on_bound = |at: usize, level: f64| {
            <[f64; 2]>::from(self.bounds[at % m]).iter().any(|bound| is_near(at, level, *bound))
        };
        let mut levels = Vec::from_iter(path.controls.iter().map(|u| vec![*u]));
        let mut moves = self.moves(path);
        moves.sort_by(|a, b| b.promise.total_cmp(&a.promise));
        for step in moves {
            if !levels[step.at].iter().any(|known| is_near(step.at, *known, step.level)) {
                levels[step.at].push(step.level);
            }
        }
        let is_free = |at: &usize| {
            let own = &levels[*at];
            !is_on_bound(*at, own[0]) && own[1..].iter().all(|other| is_on_bound(*at, *other))
        };
        let free = (0..levels.len()).filter(is_free).count();
        let counts = Vec::from_iter(
            levels.chunks(m).map(|step| step.iter().map(|own| own.len() as f64).product::<f64>()),
        );
        let is_affordable = counts.iter().sum::<f64>() <= (MAX_WORK / FEWEST_PATHS) as f64;
        (is_affordable && FREE_ONE_IN * free <= levels.len()).then(|| Patterns {
            choices: levels.chunks(m).map(|step| self.combinations(|j| step[j].clone())).collect(),
            is_discrete: free == 0,
            is_exhaustive: counts.iter().rev().fold(0.0, |later, count| count * (1.0 + later))
                <= MAX_WORK as f64,
        })
    }

    /// The best pattern. Unless all are tried, states are merged in cells whose edges `seed` moves.
    pub(crate) fn pattern_pass(
        &self,
        patterns: &Patterns,
        known: &Trajectory,
        seed: usize,
    ) -> Option<Trajectory> {
        let ((d, m), live, ranges) =
            (self.shape(), self.problem().live_states(), self.ranges(known));
        let most = MAX_WORK * m / patterns.choices.iter().map(Vec::len).sum::<usize>();
        let cells = most - seed * most / 7;
        let mut fronts = vec![Front::at(&self.start)];
        for (n, choices) in patterns.choices.iter().enumerate() {
            let mut next = Front::default();
            self.advance(&fronts[n], n, choices, |_| 0..choices.len() / m, &mut next);
            if !patterns.is_exhaustive && next.earned.len() > cells {
                let centre = &known.states[(n + 1) * d..][..d];
                let place =
                    |i: usize, x: f64| ((x - centre[i]) / ranges[i].max(f64::MIN_POSITIVE)).asinh();
                next = next.thinned(d, &live, cells, place);
            }
            // Retracing needs only where each end came from.
            (fronts[n].states, fronts[n].earned) = Default::default();
            fronts.push(next);
        }
        self.retraced(&fronts, &patterns.choices)
    }
}

//! The best control that can be found: several starts of the direct method, and the sweep.

use crate::instance::{Instance, Trajectory};
use crate::newton::Summit;
use crate::sweep::Sweep;

/// How many constant controls are compared to choose the first start.
const CONSTANTS: usize = 16;
/// The steps that the starts may cover together; it thins them out on long horizons.
const START_STEPS: usize = 20_000;
const RANDOM_STARTS: usize = 6;
/// Two values of `J` that differ by less than this part of its magnitude are the same.
const SAME_VALUE: f64 = 1e-9;
/// Two controls that differ somewhere by more than this part of their size are different.
const OTHER_CONTROL: f64 = 0.05;

/// The best of several local optima. Nothing here shows that it is global.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// The best control found, with its orbit and objective.
    pub path: Trajectory,
    /// Whether the first-order conditions hold there.
    pub stationary: bool,
    /// The largest entry of the projected gradient, `clamp(u + dJ/du) - u`.
    pub residual: f64,
    /// How many starts the direct method had.
    pub starts: usize,
    /// How many of them reached the best value.
    pub agreeing: usize,
    /// The objectives of the worse local optima that were met, best first.
    pub lesser: Vec<f64>,
    /// Whether a clearly different control reaches the same value.
    pub tied: bool,
    /// Whether every control rests on a bound at every step.
    pub bang_bang: bool,
    /// The forward-backward sweep, run apart from the direct method.
    pub sweep: Option<Sweep>,
}

impl Instance {
    /// One run of the direct method, from the best constant control.
    pub fn solve(&self) -> Option<Trajectory> {
        Some(self.climb(self.best_constant()?).path)
    }

    /// Solves by both methods. `None` if no start has a finite objective.
    pub fn optimum(&self) -> Option<Optimum> {
        self.optimum_from(None)
    }

    /// As [`optimum`](Self::optimum), with one more start.
    pub(crate) fn optimum_from(&self, known: Option<Trajectory>) -> Option<Optimum> {
        let sweep = self.sweep();
        let mut starts = self.starts();
        starts.extend(sweep.iter().map(|sweep| sweep.path.clone()).chain(known));
        let mut summits: Vec<Summit> = starts.into_iter().map(|path| self.climb(path)).collect();
        let height = |summit: &Summit| self.sign() * summit.path.value;
        summits.sort_by(|a, b| height(b).total_cmp(&height(a)));
        let tolerance = SAME_VALUE * summits.first()?.path.magnitude.max(f64::MIN_POSITIVE);
        let agreeing =
            summits.partition_point(|summit| height(&summits[0]) - height(summit) <= tolerance);
        let (top, rest) = summits.split_at(agreeing);
        let best = top.iter().find(|summit| summit.stationary).unwrap_or(&top[0]);
        let mut lesser: Vec<f64> =
            rest.iter().filter(|s| s.stationary).map(|s| s.path.value).collect();
        lesser.dedup_by(|a, b| (*a - *b).abs() <= tolerance);
        Some(Optimum {
            stationary: best.stationary,
            residual: self.residual(&best.path),
            starts: summits.len(),
            agreeing,
            lesser,
            tied: top.iter().any(|other| other.stationary && self.differ(&best.path, &other.path)),
            bang_bang: self.is_bang_bang(&best.path),
            sweep,
            path: best.path.clone(),
        })
    }

    /// The best of a few constant controls spread over the bounds, no control at all among them.
    pub(crate) fn best_constant(&self) -> Option<Trajectory> {
        let shares = (0..=CONSTANTS).map(|k| Some(k as f64 / CONSTANTS as f64));
        (shares.chain([None]))
            .filter_map(|share| {
                let level = |&(lower, upper): &(f64, f64)| {
                    share.map_or(0.0, |share| lower + share * (upper - lower)).clamp(lower, upper)
                };
                self.hold(&self.bounds.iter().map(level).collect::<Vec<_>>()).ok()
            })
            .max_by(|a, b| (self.sign() * a.value).total_cmp(&(self.sign() * b.value)))
    }

    /// Constant, pulsed and random controls. One whose orbit breaks down is drawn toward the best
    /// constant control until it survives.
    fn starts(&self) -> Vec<Trajectory> {
        let anchor = self.best_constant();
        let mut random = fastrand::Rng::with_seed(1);
        let late = self.steps * 3 / 4;
        let count = (START_STEPS / self.steps).clamp(2, 6 + RANDOM_STARTS);
        let mut starts: Vec<Trajectory> = anchor.iter().cloned().collect();
        for pattern in 0..count {
            let mut controls = Vec::new();
            for n in 0..self.steps {
                for &(lower, upper) in &self.bounds {
                    let share = match pattern {
                        0 => 0.0,
                        1 => 0.5,
                        2 => 1.0,
                        3 => f64::from(n >= late),
                        4 => f64::from(n % 2 == 0),
                        5 => f64::from(n % 3 == 2),
                        _ if pattern % 2 == 0 => random.f64(),
                        _ => f64::from(random.bool()),
                    };
                    controls.push((lower + share * (upper - lower)).min(upper));
                }
            }
            starts.extend((0..8).find_map(|_| {
                let path = self.follow(&controls).ok();
                for (u, safe) in controls.iter_mut().zip(anchor.iter().flat_map(|a| &a.controls)) {
                    *u = u.midpoint(*safe);
                }
                path
            }));
        }
        starts
    }

    fn differ(&self, one: &Trajectory, other: &Trajectory) -> bool {
        let scales = self.control_scales(one);
        (one.controls.iter().zip(&other.controls).zip(scales.iter().cycle()))
            .any(|((a, b), scale)| (a - b).abs() > OTHER_CONTROL * scale)
    }

    fn is_bang_bang(&self, path: &Trajectory) -> bool {
        (path.controls.iter().zip(self.bounds.iter().cycle()))
            .all(|(u, (lower, upper))| (u - lower).min(upper - u) <= 1e-9 * (upper - lower))
    }
}

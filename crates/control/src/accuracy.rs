//! How far each state and control of a best path may be from those of the optimum that it stands for.

use corrigenda_expr::Interval;

use crate::instance::{Instance, Trajectory};
use crate::linear::dot;
use crate::newton::{Damping, Policy};

/// Newton's step is `1/(k - 1)` of the way to a peak of order `k`; this covers orders up to 16.
const NEWTON: f64 = 16.0;
/// Damping that gives a control without curvature a step, and shortens no other.
const SLIGHT: f64 = 1e-12;
/// Rounding is carried along the path with so many patterns of signs, and the largest effect is taken
/// so many times.
const PATTERNS: usize = 4;
const ROUNDINGS: f64 = 4.0;
/// A tenth of the barrier's weight leaves between a tenth and a third of the distance, so the last move
/// is at least twice what remains. Two starts that end apart are treated alike.
const MOVES: f64 = 2.0;
/// The rounding of a path that is measured against others, as a part of each variable's largest value.
const FLOOR: f64 = 16.0 * f64::EPSILON;
/// The errors, as parts of a variable's range, of a path without a model: where other starts end there too, the
/// root of the objective's rounding, and else the root of the 1e-7 to which a bound checks it.
const SHARED: f64 = 1e-7;
const ALONE: f64 = 3e-4;
/// Within this part of what the controls can change it by, a variable is known well enough to be
/// called equal to something.
const SHARP: f64 = 1e-4;
/// Far from the origin the errors do not shrink as the path settles. There a state must be known to this
/// part of its range, and a control to this part of its own value.
const SHARP_AFAR: [f64; 2] = [1e-8, 1e-2];

/// Laid out as the path's own states and controls.
#[derive(Clone, Debug, Default)]
pub(crate) struct Errors {
    states: Vec<f64>,
    controls: Vec<f64>,
    /// For each state and control, the largest error that is sharp.
    sharp: Vec<f64>,
    is_afar: bool,
    /// For each state and control of each step, its whole reach if it differs among equally good paths.
    pub(crate) free: Vec<Option<Interval>>,
}

impl Errors {
    pub(crate) fn add(&mut self, other: &Self) {
        let own = self.states.iter_mut().chain(&mut self.controls);
        own.zip(other.states.iter().chain(&other.controls)).for_each(|(own, more)| *own += more);
    }
}

impl Trajectory {
    /// Whether it stands for many optima, as [`Ties::loose`](crate::Ties::loose) does.
    pub fn is_loose(&self) -> bool {
        !self.errors.free.is_empty()
    }
}

impl Instance {
    /// The state, the controls and `n` at one step of a path of an [`Optimum`](crate::Optimum), each
    /// widened by its measured error. The final state repeats the last controls.
    pub fn surroundings(&self, path: &Trajectory, n: usize) -> Vec<Interval> {
        let d = self.start.len();
        let around = |(at, value): (usize, f64)| {
            if let Some(reach) = self.freedom(path, n, at) {
                return reach;
            }
            let error = self.error(path, n, at);
            let (lower, upper) = match at.checked_sub(d).and_then(|j| self.bounds.get(j)) {
                Some(&(lower, upper)) => (lower, upper),
                // A state that is held back just above zero has that for its edge.
                None if path.rests_on_edge() && value >= 0.0 => (0.0, f64::INFINITY),
                None => (f64::NEG_INFINITY, f64::INFINITY),
            };
            Interval::new((value - error).max(lower), (value + error).min(upper))
        };
        self.point(path, n).into_iter().enumerate().map(around).collect()
    }

    /// Whether the error of a variable at a step is a small part of what the controls can change it by.
    /// The variables are the state, then the controls.
    pub fn is_sharp(&self, path: &Trajectory, n: usize, variable: usize) -> bool {
        let error = self.error(path, n, variable);
        let is_drowned = || {
            variable >= self.start.len()
                && error > SHARP_AFAR[1] * self.point(path, n)[variable].abs()
        };
        let is_within = |most: &f64| error <= *most && !(path.errors.is_afar && is_drowned());
        self.freedom(path, n, variable).is_none()
            && path.errors.sharp.get(variable).is_some_and(is_within)
    }

    /// Whether a variable at a step differs among the optima that a loose path stands for.
    pub fn is_free(&self, path: &Trajectory, n: usize, variable: usize) -> bool {
        self.freedom(path, n, variable).is_some()
    }

    fn freedom(&self, path: &Trajectory, n: usize, variable: usize) -> Option<Interval> {
        let (d, m) = self.shape();
        *path.errors.free.get(n * (d + m) + variable).filter(|_| variable < d + m)?
    }

    pub(crate) fn error(&self, path: &Trajectory, n: usize, variable: usize) -> f64 {
        let (d, m) = self.shape();
        let error = match variable.checked_sub(d) {
            None => path.errors.states.get(n * d + variable),
            Some(j) if j < m => path.errors.controls.get(n.min(self.steps - 1) * m + j),
            Some(_) => None,
        };
        error.map_or(0.0, |error| if error.is_nan() { f64::INFINITY } else { *error })
    }

    /// The errors of a stationary path that no barrier holds: the step that Newton's method would still
    /// take, and the rounding of each step, both carried on under the optimal feedback.
    pub(crate) fn errors_by_newton(&self, path: &Trajectory) -> Option<Errors> {
        let ((d, m), mut policy) = (self.shape(), Policy::default());
        let is_modelled = self.backward_with(path, Damping::Local(SLIGHT), None, &mut policy)
            || self.is_bang_bang(path)
                && self.backward_with(path, Damping::Frozen, None, &mut policy);
        is_modelled.then_some(())?;
        let mut random = fastrand::Rng::with_seed(1);
        // The first is Newton's step; the second has every rounding upward.
        let mut sign = |pattern: usize| match pattern {
            0 => 0.0,
            _ if pattern == 1 || random.bool() => 1.0,
            _ => -1.0,
        };
        let mut rounding: Vec<f64> = self.enclosed_start().iter().map(|x| x.width()).collect();
        let mut moves = vec![vec![0.0; d + m]; 1 + PATTERNS];
        let mut errors = self.without_errors(path);
        for n in 0..=self.steps {
            let spread = |moves: &[Vec<f64>], at: usize, own: f64| {
                let carried = moves[1..].iter().map(|moved| moved[at].abs()).fold(own, f64::max);
                NEWTON * moves[0][at].abs() + ROUNDINGS * carried
            };
            for (i, own) in rounding.iter().enumerate() {
                (0..moves.len()).for_each(|pattern| moves[pattern][i] += sign(pattern) * own);
                errors.states.push(spread(&moves, i, *own));
            }
            if n == self.steps {
                break;
            }
            let point = self.point(path, n);
            for j in 0..m {
                let (at, (lower, upper)) = (n * m + j, self.bounds[j]);
                let (u, gains) = (path.controls[at], &policy.gains[at * d..][..d]);
                let felt: f64 = gains.iter().zip(&point).map(|(gain, x)| (gain * x).abs()).sum();
                let blur = if lower < u && u < upper { policy.blurs[at] } else { 0.0 };
                // A slope gathers a rounding from each step, in its costates and in a discount's power.
                let own = f64::EPSILON * (u.abs() + felt + blur * (1 + self.steps) as f64);
                for (pattern, moved) in moves.iter_mut().enumerate() {
                    let push = if pattern == 0 { policy.shifts[at] } else { sign(pattern) * own };
                    moved[d + j] = push + dot(gains, &moved[..d]);
                }
                errors.controls.push(spread(&moves, d + j, own));
            }
            let jacobian = self.jacobian(path, n);
            for moved in &mut moves {
                let next: Vec<f64> = jacobian.chunks(d + m).map(|row| dot(row, moved)).collect();
                moved[..d].copy_from_slice(&next);
            }
            let point: Vec<Interval> = point.into_iter().map(Interval::point).collect();
            let next = self.programs.step.at(n).eval(&point);
            rounding = next[..d].iter().map(|x| x.width()).collect();
        }
        Some(errors)
    }

    /// The errors of a path that the barrier holds, from where it lay under ten times the weight.
    pub(crate) fn errors_by_barrier(&self, path: &Trajectory, before: &Trajectory) -> Errors {
        self.errors_among(path, &[before], 0.0)
    }

    /// The errors of a path at which Newton's method has no model, from where other starts ended.
    pub(crate) fn errors_by_starts(&self, path: &Trajectory, others: &[&Trajectory]) -> Errors {
        self.errors_among(path, others, if others.is_empty() { ALONE } else { SHARED })
    }

    fn errors_among(&self, path: &Trajectory, others: &[&Trajectory], share: f64) -> Errors {
        let (d, m) = self.shape();
        let of = |values: fn(&Trajectory) -> &[f64], ranges: &[f64]| {
            let (own, width) = (values(path), ranges.len());
            let size = |i: usize| own[i..].iter().step_by(width).fold(0.0, |a, x| x.abs().max(a));
            let floors: Vec<f64> =
                (0..width).map(|i| FLOOR * size(i) + share * ranges[i]).collect();
            let error = |at: usize| {
                let moves = others.iter().map(|other| (values(other)[at] - own[at]).abs());
                floors[at % width] + MOVES * moves.fold(0.0, f64::max)
            };
            (0..own.len()).map(error).collect()
        };
        let ranges = self.ranges(path);
        Errors {
            states: of(|path| &path.states, &ranges[..d]),
            controls: of(|path| &path.controls, &ranges[d..d + m]),
            ..self.without_errors(path)
        }
    }

    /// The map's derivatives by the state and the controls, row by row.
    fn jacobian(&self, path: &Trajectory, n: usize) -> Vec<f64> {
        let (d, m) = self.shape();
        let (mut input, mut jacobian) = (vec![0.0; 2 * d + m + 1], vec![0.0; d * (d + m)]);
        self.load(path, n, &mut input);
        self.differentiate(self.programs.curvature.at(n), &mut input, &mut vec![], &mut jacobian);
        jacobian
    }

    /// For each state, how far it moves on the path or the first controls can move it; then the size of
    /// each control. None of these changes with a state's origin.
    pub(crate) fn ranges(&self, path: &Trajectory) -> Vec<f64> {
        let ((d, m), scales) = (self.shape(), self.control_scales(path));
        let jacobian = self.jacobian(path, 0);
        let range = |i: usize| {
            let moves = path.states[i..].iter().step_by(d).map(|x| (x - path.states[i]).abs());
            let pushes = jacobian[i * (d + m) + d..].iter().zip(&scales);
            let pushes = pushes.map(|(slope, scale)| (slope * scale).abs());
            moves.chain(pushes.filter(|push| push.is_finite())).fold(0.0, f64::max)
        };
        (0..d).map(range).chain(scales.iter().copied()).collect()
    }

    /// No errors yet, but the measures of their sharpness.
    fn without_errors(&self, path: &Trajectory) -> Errors {
        let is_afar = self.is_far_from_origin(path);
        let most = |(at, range): (usize, f64)| {
            let share = if is_afar && at < self.start.len() { SHARP_AFAR[0] } else { SHARP };
            if range == 0.0 { f64::INFINITY } else { share * range }
        };
        let sharp = self.ranges(path).into_iter().enumerate().map(most).collect();
        Errors { sharp, is_afar, ..Errors::default() }
    }

    /// Whether some control of a best path changes from step to step by more than its errors.
    pub fn changes(&self, path: &Trajectory) -> bool {
        let (d, m) = self.shape();
        (0..m).any(|j| {
            let end =
                |n: usize, side: f64| side * path.controls[n * m + j] - self.error(path, n, d + j);
            let furthest = |side| (0..self.steps).map(|n| end(n, side)).fold(f64::MIN, f64::max);
            furthest(1.0) + furthest(-1.0) > 0.0
        })
    }
}

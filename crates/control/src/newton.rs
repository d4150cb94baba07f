//! The direct method: differential dynamic programming with bounds on the controls.
//!
//! A backward pass fits a quadratic model of the payoff still to come and maximises it step by
//! step within the bounds; a forward pass applies the resulting feedback. Near an optimum this is
//! Newton's method on all the controls at once, at a cost linear in the horizon.

use crate::barrier::Barrier;
use crate::instance::{Instance, Trajectory};
use crate::stage::Stage;
use crate::work::BACKWARD_STEP;

/// The most backward passes of one climb.
const MAX_PASSES: usize = 400;
/// The most steps that the backward passes of one climb may cover together.
const MAX_WORK: usize = 2_000_000;
/// A change of `J` below this part of its magnitude is rounding.
pub(crate) const ROUNDING: f64 = 1e-14;
/// The relative slope under which a control counts as stationary.
pub(crate) const FLAT: f64 = 1e-6;
/// Damping is in units of one step's payoff over the control's size squared.
const LEAST_DAMPING: f64 = 1e-9;
pub(crate) const MOST_DAMPING: f64 = 1e14;
/// A climb gives way to the interior-point method once this many whole steps have failed beside an
/// edge of the domain, along which it cannot move.
const MAX_REBUFFS: usize = 25;

/// The rounding of a state or control, and the most of a path's scale that it may excuse in a gain and in
/// a slope. Beyond that the orbit is too sensitive for either to mean anything.
const GRAIN: f64 = 2.0 * f64::EPSILON;
const NOISY_GAIN: f64 = 1e-5;
const NOISY_SLOPE: f64 = 1e-3;

/// A control at zero counts as this part of its size, so that its curvature gives it a stake.
const LEAST_LEVEL: f64 = 1e-8;
/// Holds a control still whose stake is zero or has underflowed.
const LEAST_CHARGE: f64 = 1e-290;

/// Where a climb from one start ended.
#[derive(Clone, Debug)]
pub(crate) struct Summit {
    pub(crate) path: Trajectory,
    pub(crate) stationary: bool,
    /// How much a barrier may have kept the path from gaining.
    pub(crate) shortfall: f64,
}

/// The result of a backward pass.
#[derive(Default)]
pub(crate) struct Policy {
    /// The change of each control if the state stays as it is.
    pub(crate) shifts: Vec<f64>,
    /// Its derivative by the state.
    pub(crate) gains: Vec<f64>,
    /// For each step from the last to the first, the gradient and Hessian of the payoff to come.
    pub(crate) models: Vec<f64>,
    /// The gain in `J` that the model predicts.
    pub(crate) promise: f64,
    /// The largest gain that moving one control by its own size would bring, to first order.
    slope: f64,
    /// What the rounding of the states adds to that of `J`, where it counts.
    noise: f64,
    /// For each control of each step, what the terms of its slope amount to over the control's size.
    pub(crate) stakes: Vec<f64>,
    /// For each of them, the move that changes its slope by the size of the slope's terms.
    pub(crate) blurs: Vec<f64>,
    /// The largest first-order gain of a control, as a part of its own stake.
    pub(crate) misfit: f64,
    /// For each control, the sum of its slopes over all steps.
    pub(crate) drift: Vec<f64>,
}

/// What a backward pass charges for the square of a move.
#[derive(Clone, Copy)]
pub(crate) enum Damping {
    /// This part of an average step's payoff.
    Even(f64),
    /// This part of the control's own stake.
    Own(f64),
    /// As `Own`, but a control that its slope presses on a bound stays there. A model that is not
    /// concave would otherwise leap to the other bound, where it no longer holds.
    Local(f64),
    /// No control moves.
    Frozen,
}

impl Instance {
    /// Improves a trajectory until no control can be moved with profit.
    pub(crate) fn climb(&self, mut path: Trajectory) -> Summit {
        let mut policy = Policy::default();
        let mut damping = 0.1;
        let (mut stationary, mut rebuffs) = (false, 0);
        for _ in 0..MAX_PASSES.min(MAX_WORK / self.steps) {
            if damping > MOST_DAMPING || rebuffs > MAX_REBUFFS {
                break;
            }
            if !self.backward(&path, damping, None, &mut policy) {
                damping *= 10.0;
                continue;
            }
            stationary = policy.slope <= FLAT * path.scale;
            let noise = ROUNDING * path.magnitude + policy.noise.min(NOISY_GAIN * path.scale);
            let settled = policy.promise <= noise;
            let better = [1.0, 0.5, 0.2].into_iter().find_map(|length| {
                let trial = self.forward(&path, &policy, length);
                let has_edges = !self.programs.edges.is_empty();
                rebuffs += usize::from(trial.is_none() && length == 1.0 && has_edges);
                let trial = trial?;
                let gain = self.sign() * (trial.value - path.value);
                let needed = if settled { -noise } else { 1e-3 * length * policy.promise };
                (gain >= needed).then_some((trial, length))
            });
            damping *= match &better {
                Some((_, length)) if *length == 1.0 => 0.1,
                Some(_) => 3.0,
                None => 20.0,
            };
            damping = damping.max(LEAST_DAMPING);
            if let Some((trial, _)) = better {
                path = trial;
            }
            if settled && stationary {
                break;
            }
        }
        Summit { path, stationary, shortfall: 0.0 }
    }

    /// False if a derivative is not finite or the damped model has no maximum. A barrier takes the
    /// place of the bounds.
    pub(crate) fn backward(
        &self,
        path: &Trajectory,
        damping: f64,
        barrier: Option<&Barrier>,
        policy: &mut Policy,
    ) -> bool {
        self.backward_with(path, Damping::Even(damping), barrier, policy)
    }

    pub(crate) fn backward_with(
        &self,
        path: &Trajectory,
        damping: Damping,
        barrier: Option<&Barrier>,
        policy: &mut Policy,
    ) -> bool {
        let (d, m) = self.shape();
        let z = d + m;
        self.charge(BACKWARD_STEP * self.steps);
        let scales = self.control_scales(path);
        let payoff = (path.scale / self.steps as f64).max(1e-100);
        let (mut input, mut scratch) = (vec![0.0; z + 1 + d], Vec::new());
        let mut model = vec![0.0; d + d * d];
        let mut output = vec![0.0; d * z + z + z * z];
        let mut stage = Stage::new(d, m);
        policy.shifts.resize(self.steps * m, 0.0);
        policy.gains.resize(self.steps * m * d, 0.0);
        policy.models.clear();
        policy.stakes.resize(self.steps * m, 0.0);
        policy.blurs.resize(self.steps * m, 0.0);
        policy.drift = vec![0.0; m];
        (policy.promise, policy.slope, policy.misfit, policy.noise) = (0.0, 0.0, 0.0, 0.0);

        self.load(path, self.steps, &mut input);
        self.programs.terminal_curvature.run(&input, &mut scratch, &mut model);
        if let Some(barrier) = barrier {
            let (slope, curvature) = model.split_at_mut(d);
            barrier.press(self.steps, &input, slope, curvature);
        }
        policy.models.extend_from_slice(&model);
        for n in (0..self.steps).rev() {
            self.load(path, n, &mut input);
            input[z + 1..].copy_from_slice(&model[..d]);
            let program = self.programs.curvature.at(n);
            if !self.differentiate(program, &mut input, &mut scratch, &mut output) {
                return false;
            }
            stage.expand(&output, &model[d..]);
            if self.counts_rounding {
                let next = path.states[(n + 1) * d..].iter().zip(&model[..d]);
                policy.noise += GRAIN * next.map(|(x, p)| (x * p).abs()).sum::<f64>();
            }
            if let Some(barrier) = barrier {
                let (slope, curvature) = stage.model();
                barrier.press(n, &input, slope, curvature);
            }
            for (j, (&(lower, upper), scale)) in self.bounds.iter().zip(&scales).enumerate() {
                let u = path.controls[n * m + j];
                let (down, up) = match barrier {
                    None => (lower - u, upper - u),
                    Some(barrier) if barrier.pins(n, j, m) => (0.0, 0.0),
                    Some(_) => (f64::NEG_INFINITY, f64::INFINITY),
                };
                let charge = if let Damping::Even(share) = damping {
                    share * payoff / (scale * scale)
                } else {
                    let (slope, bend) = stage.along(j);
                    let carried = || (0..d).map(|i| model[i] * output[i * z + d + j]);
                    let own = (slope - carried().sum::<f64>()).abs();
                    let terms = own + carried().map(f64::abs).sum::<f64>();
                    let stake = scale * (terms + bend * (u.abs() + LEAST_LEVEL * scale));
                    let gain = slope * scale.copysign(slope).clamp(down, up);
                    policy.stakes[n * m + j] = stake;
                    policy.blurs[n * m + j] =
                        terms / (bend + LEAST_LEVEL * terms / scale + LEAST_CHARGE);
                    policy.misfit = policy.misfit.max(gain / (stake + LEAST_CHARGE));
                    policy.drift[j] += slope;
                    let is_pressed = u == lower && slope < 0.0 || u == upper && slope > 0.0;
                    let share = match damping {
                        Damping::Own(share) => share,
                        Damping::Local(share) if !is_pressed => share,
                        _ => {
                            stage.confine(j, 0.0, 0.0, 0.0);
                            continue;
                        }
                    };
                    share * stake / (scale * scale) + LEAST_CHARGE
                };
                stage.confine(j, down, up, charge);
                let mut slope = stage.slope(j, *scale);
                // The nearest float to a peak has this much slope, which matters where `J` is about zero.
                let bend = -output[d * z + z + (d + j) * (z + 1)];
                slope -= GRAIN * u.abs() * bend.max(0.0) * scale;
                if self.counts_rounding {
                    let blur = GRAIN * stage.sensitivity(j, &input) * scale;
                    slope -= blur.min(NOISY_SLOPE * path.scale);
                }
                policy.slope = policy.slope.max(slope);
            }
            let shift = &mut policy.shifts[n * m..][..m];
            let gain = &mut policy.gains[n * m * d..][..m * d];
            let Some(promise) = stage.maximise(shift, gain, &mut model) else {
                return false;
            };
            policy.promise += promise;
            policy.models.extend_from_slice(&model);
        }
        policy.promise.is_finite()
    }

    pub(crate) fn forward(
        &self,
        path: &Trajectory,
        policy: &Policy,
        length: f64,
    ) -> Option<Trajectory> {
        let (d, m) = self.shape();
        self.roll_out(|n, state, controls| {
            let before = &path.states[n * d..][..d];
            for (j, (u, &(lower, upper))) in controls.iter_mut().zip(&self.bounds).enumerate() {
                let at = n * m + j;
                let gains = &policy.gains[at * d..][..d];
                let feedback: f64 = (0..d).map(|i| gains[i] * (state[i] - before[i])).sum();
                *u =
                    (path.controls[at] + length * policy.shifts[at] + feedback).clamp(lower, upper);
            }
        })
        .ok()
    }
}

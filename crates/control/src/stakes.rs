//! What each control has at stake, as the measure of its slope.
//!
//! `J` is no such measure: it may hold a large part that no control moves, and a late discounted step
//! may add less to it than its rounding. Slopes suffer from neither, so each is judged against the
//! terms that it is the sum of.

use crate::instance::{Instance, Trajectory};
use crate::newton::{Damping, FLAT, Policy, ROUNDING, Summit};

/// The objective's magnitude gives way to the stakes as its scale once it is this many times their sum.
pub(crate) const INERT: f64 = 100.0;
/// How many paths the stakes are taken on, since one alone may have next to none, or a slope without bound.
const GAUGES: usize = 5;
/// The most Newton steps that settle a path, and the steps of the orbit that they may cover together.
const MAX_PASSES: usize = 60;
const MAX_WORK: usize = 400_000;
/// Settling ends at this slope, as a part of the stake: a hundredth of a path's stated precision.
const SETTLED: f64 = 1e-9;
/// The part of its stake by which a control's curvature must exceed zero in a strict optimum, and the
/// part of its size that it may move when that much is taken away.
const STRICT: f64 = 1e-5;
/// The most Newton steps that take a settled path to rounding, and the slope at which it is there.
const POLISHES: usize = 4;
const POLISHED: f64 = 4.0 * f64::EPSILON;
/// Where between its bounds a control with nothing at stake is tried.
const IDLE_SHARES: [f64; 5] = [0.0, 1.0, 0.5, 0.25, 0.75];

impl Instance {
    /// The model of the direct method along a path, with its slopes and stakes. They are those of the
    /// path's own costates, since under such damping no control moves.
    pub(crate) fn stakes(&self, path: &Trajectory) -> Option<Policy> {
        let mut policy = Policy::default();
        self.backward_with(path, Damping::Frozen, None, &mut policy).then_some(policy)
    }

    /// The sum of the stakes on the median path, if most of its objective is beyond the controls' reach.
    pub(crate) fn small_stake(&self, paths: &[Trajectory]) -> Option<f64> {
        let gauge =
            |path: &Trajectory| Some((self.stakes(path)?.stakes.iter().sum(), path.magnitude));
        let mut gauges: Vec<(f64, f64)> = paths.iter().take(GAUGES).filter_map(gauge).collect();
        gauges.sort_by(|a, b| a.0.total_cmp(&b.0));
        let &(stake, magnitude) = gauges.get(gauges.len() / 2)?;
        (stake > 0.0 && INERT * stake < magnitude).then_some(stake)
    }

    /// The path with every control stationary against its own stake, if Newton's method gets there
    /// without a loss in `J`.
    pub(crate) fn settle(&self, path: &Trajectory) -> Option<Trajectory> {
        let mut misfit = self.stakes(path)?.misfit;
        if misfit <= FLAT {
            return Some(path.clone());
        }
        let floor = self.sign() * path.value - ROUNDING * path.magnitude;
        let (mut path, mut policy, mut damping) = (path.clone(), Policy::default(), 1.0);
        for _ in 0..MAX_PASSES.min(MAX_WORK / self.steps) {
            let has_model = self.backward_with(&path, Damping::Own(damping), None, &mut policy);
            let trial = has_model.then(|| self.forward(&path, &policy, 1.0)).flatten();
            let trial = trial.filter(|trial| self.sign() * trial.value >= floor);
            let Some((next, trial)) = trial.and_then(|it| Some((self.stakes(&it)?.misfit, it)))
            else {
                damping *= 30.0;
                continue;
            };
            if misfit <= FLAT && next >= misfit {
                break;
            }
            (path, misfit, damping) = (trial, next, (damping / 10.0).max(SETTLED));
            if misfit <= SETTLED {
                break;
            }
        }
        (misfit <= FLAT).then_some(path)
    }

    /// A settled path, as exact as Newton's method can make it.
    pub(crate) fn polish(&self, mut path: Trajectory) -> Trajectory {
        let floor = self.sign() * path.value - ROUNDING * path.magnitude;
        let misfit = |path: &Trajectory| self.stakes(path).map_or(f64::NAN, |own| own.misfit);
        let (mut policy, mut least) = (Policy::default(), misfit(&path));
        for _ in 0..POLISHES {
            let has_model = least > POLISHED
                && self.backward_with(&path, Damping::Local(SETTLED), None, &mut policy);
            let trial = has_model.then(|| self.forward(&path, &policy, 1.0)).flatten();
            match trial.map(|trial| (misfit(&trial), trial)) {
                Some((next, trial)) if next < least && self.sign() * trial.value >= floor => {
                    (least, path) = (next, trial);
                }
                _ => break,
            }
        }
        path
    }

    /// Whether the second-order conditions hold with room to spare, so that no path nearby is as good.
    /// A reward for moving, small against each stake, must move no control.
    pub(crate) fn is_strict(&self, path: &Trajectory) -> bool {
        self.is_strict_before(path, self.steps)
    }

    /// As [`is_strict`](Self::is_strict), but the last controls may have nothing at stake. Of several
    /// controls, none may rest on a bound without being pressed there, since it could trade with another.
    pub(crate) fn is_strict_where_it_matters(&self, path: &Trajectory) -> bool {
        let scales = self.control_scales(path);
        let is_held = |(gradient, (controls, stakes)): (&Vec<f64>, (&[f64], &[f64]))| {
            (0..controls.len()).all(|j| {
                let ((lower, upper), slope) = (self.bounds[j], gradient[self.start.len() + j]);
                lower < controls[j] && controls[j] < upper
                    || slope.abs() * scales[j] > STRICT * stakes[j]
            })
        };
        let width = self.bounds.len();
        let are_held = |own: Policy| {
            let steps = path.controls.chunks(width).zip(own.stakes.chunks(width));
            self.priced_gradients(path).iter().zip(steps).all(is_held)
        };
        self.is_strict_before(path, self.steps - 1)
            && (width == 1 || self.stakes(path).is_some_and(are_held))
    }

    fn is_strict_before(&self, path: &Trajectory, end: usize) -> bool {
        let (mut policy, scales) = (Policy::default(), self.control_scales(path));
        self.backward_with(path, Damping::Own(-STRICT), None, &mut policy)
            && policy.stakes[..end * scales.len()].iter().all(|stake| stake.is_normal())
            && (policy.shifts.iter().zip(scales.iter().cycle()))
                .all(|(shift, scale)| shift.abs() <= STRICT * scale)
    }

    /// Whether the slopes at a constant control lead on to a strict optimum that is not constant. They
    /// show a gain that is lost in the rounding of `J`. `None` if they lead to no optimum, as on the
    /// domain's edge or at a kink.
    pub fn gains_by_changing(&self, constant: &Trajectory) -> Option<bool> {
        let settled = self.placed(constant)?;
        if !self.changes(&settled) {
            return Some(false);
        }
        (self.is_strict(&settled) && self.has_sure_slopes(&settled)).then_some(true)
    }

    /// Paths as good as `best` on which controls that have nothing at stake lie elsewhere. The last
    /// ones are tried in any case, since they may rest at the kink where they cease to matter.
    pub(crate) fn idle_variants(&self, best: &Trajectory, tolerance: f64) -> Vec<Trajectory> {
        let Some(own) = self.stakes(best) else { return Vec::new() };
        let (count, width) = (best.controls.len(), self.bounds.len());
        let idle: Vec<usize> = (0..count).filter(|&at| own.stakes[at] == 0.0).collect();
        let groups = (count - width..count).map(|at| vec![at]).chain([idle]);
        let variant = |group: &[usize], share: f64| {
            let mut controls = best.controls.clone();
            for &at in group {
                let (lower, upper) = self.bounds[at % width];
                controls[at] = (lower + share * (upper - lower)).min(upper);
            }
            (controls != best.controls).then_some(())?;
            let path = self.follow(&controls).ok()?;
            (self.sign() * (best.value - path.value) <= tolerance).then_some(())?;
            let stakes = self.stakes(&path)?.stakes;
            group.iter().all(|&at| stakes[at] == 0.0).then_some(path)
        };
        groups.flat_map(|group| IDLE_SHARES.map(|share| variant(&group, share))).flatten().collect()
    }

    /// How many steps come before the first whose stake is lost to a barrier or is about to underflow,
    /// whatever has made it small.
    pub(crate) fn felt_steps(&self, summit: &Summit) -> usize {
        /// Below this, the least charge of Newton's method holds a control still.
        const LEAST_STAKE: f64 = 1e-280;
        let least = (summit.shortfall / self.steps as f64).max(LEAST_STAKE);
        let is_lost = |stake: &f64| 0.0 < *stake && *stake < least;
        let first = self.stakes(&summit.path).and_then(|own| own.stakes.iter().position(is_lost));
        first.map_or(self.steps, |at| at / self.bounds.len())
    }

    /// How many steps from the start have enough at stake for the search to place their controls. A
    /// barrier outweighs the payoff of those that a discount has made smaller than its `shortfall`, and
    /// without one their slopes underflow in the end.
    pub(crate) fn resolved_steps(&self, shortfall: f64, scale: f64) -> usize {
        /// A step's share of the objective must be this many times its share of the shortfall.
        const OUTWEIGHS: f64 = 1e4;
        /// The least discount at which slopes keep their digits.
        const REPRESENTED: f64 = 1e-250;
        let discount = self.problem().discounts().into_iter().next();
        let ratio = discount.map_or(1.0, |discount| discount.ratio.value::<f64>());
        let steps = (OUTWEIGHS * shortfall / (scale * self.steps as f64)).max(REPRESENTED).ln()
            / ratio.ln();
        if ratio < 1.0 && steps.is_finite() { self.steps.min(steps as usize) } else { self.steps }
    }
}

//! What rounding does to a path, beyond the rounding of its sum.

use corrigenda_expr::Interval;

use crate::instance::{Instance, Trajectory};
use crate::newton::{Damping, Policy};

/// A slope is sure if its enclosure is narrower than this part of its stake.
const SURE: f64 = 1e-3;

impl Instance {
    /// Encloses the objective step by step, each from the path's own state, with the rounding of each next
    /// state priced by its costate. That holds to first order, and does not grow on an unstable orbit.
    pub fn enclose_stepwise(&self, path: &Trajectory) -> Interval {
        let (d, mut policy) = (self.start.len(), Policy::default());
        let mut dampings = [1e-9, 1e-3, 1.0, 1e3].into_iter();
        let has_model = !path.rests_on_edge()
            && dampings.any(|damping| self.backward(path, damping, None, &mut policy));
        let costates: Vec<Vec<f64>> = if has_model {
            policy.models.chunks(d + d * d).rev().map(Vec::from).collect()
        } else {
            self.priced_gradients(path)
        };
        let point = |n| Vec::from_iter(self.point(path, n).into_iter().map(Interval::point));
        let mut sum = self.programs.terminal.eval(&point(self.steps))[0];
        for (n, costates) in costates[1..].iter().enumerate() {
            let output = self.programs.step.at(n).eval(&point(n));
            let costs = output[..d].iter().zip(costates).map(|(x, p)| (x.width() * p).abs());
            let cost: f64 = costs.filter(|cost| !cost.is_nan()).sum();
            sum = sum + output[d] + Interval::new(-cost, cost);
        }
        sum
    }

    /// False if what a control has at stake is itself rounding, as under a factor `sin(pi*n)`.
    pub(crate) fn has_sure_slopes(&self, path: &Trajectory) -> bool {
        let ((d, m), scales, mut own) =
            (self.shape(), self.control_scales(path), Policy::default());
        self.backward_with(path, Damping::Frozen, None, &mut own)
            && own.models.chunks(d + d * d).rev().skip(1).enumerate().all(|(n, model)| {
                let input = self.point(path, n).into_iter().chain(model[..d].iter().copied());
                let input = Vec::from_iter(input.map(Interval::point));
                let slopes = &self.programs.curvature.at(n).eval(&input)[d * (d + m) + d..];
                !(0..m).any(|j| {
                    let stake = own.stakes[n * m + j];
                    stake.is_normal() && slopes[j].width() * scales[j] > SURE * stake
                })
            })
    }
}

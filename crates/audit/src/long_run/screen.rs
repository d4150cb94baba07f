//! Dense, rough scans of a region for the values that deserve a closer look.

use corrigenda_dynamics::sweep::Sweep;

use super::samples::Sampler;
use super::setting::Setting;

/// The parameter values of a scan.
pub(super) const SCREENED: usize = 4096;

/// The steps of a screened orbit, and the share of its size within which it has then returned.
const SETTLING: usize = 500;
const RETURN: f64 = 1e-6;

impl Sampler<'_> {
    /// The values with the largest positive exponents in a much denser, rough scan.
    pub(super) fn most_chaotic(&self) -> Vec<Vec<f64>> {
        let samples = self.spread(SCREENED);
        let growths = Sweep::new(&self.setting.system, &self.setting.start).exponents(&samples);
        // Coarse levels, so that the order does not depend on the processor's rounding.
        let level = |exponent: f64| [0.1, 0.005].iter().position(|&floor| exponent > floor);
        let mut suspects: Vec<_> = growths
            .iter()
            .zip(samples)
            .filter_map(|(growth, values)| Some((level(growth.exponent()?)?, values)))
            .collect();
        suspects.sort_by_key(|(level, _)| *level);
        suspects
            .into_iter()
            .map(|(_, values)| values)
            .filter(|values| self.setting.admits(values))
            .take(16)
            .collect()
    }

    /// The values in a much denser, rough scan at which the orbit first returns after `period` steps.
    pub(super) fn returning_after(&self, period: usize) -> Vec<Vec<f64>> {
        let Setting { system, start, .. } = self.setting;
        let samples = self.spread(SCREENED);
        let growths = Sweep::new(system, start).exponents(&samples);
        let returns = |values: &Vec<f64>| {
            let points = system.orbit(values, start, SETTLING + period).points;
            let Some((last, earlier)) = points.split_last() else { return false };
            let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= RETURN * b.abs().max(RETURN);
            let mut earlier = earlier.iter().rev().take(period);
            earlier.position(|old| old.iter().zip(last).all(is_near)) == Some(period - 1)
        };
        (samples.into_iter().zip(growths))
            .filter(|(_, growth)| growth.exponent().is_some_and(|exponent| exponent < 0.0))
            .map(|(values, _)| values)
            .filter(|values| returns(values) && self.setting.admits(values))
            .take(16)
            .collect()
    }
}

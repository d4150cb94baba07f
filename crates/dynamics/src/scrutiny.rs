//! The close look at a range of a parameter that must come before saying that nothing happens there.

use crate::branch::is_regular;
use crate::linear::common_multiple;
use crate::{Branch, Effort, Trial};

/// Newton's starts on the attractor at each value, and the most branches that are added.
const GUESSES: usize = 192;
const MOST_BRANCHES: usize = 48;

/// Chaos holds up to about 2^k / k cycles of k laps. Beyond this k the starts cannot meet them all.
const LONGEST_IN_CHAOS: usize = 8;

/// Why a bifurcation may have been missed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blind {
    /// A cycle could not be followed across the range.
    Lost,
    /// There are more cycles than the search can follow.
    Crowded,
}

impl Trial<'_> {
    /// Adds to `branches`, which run over `range`, the branch of every cycle of this period that a
    /// dense search finds at the ends and in the middle of `window`, however unstable it is.
    ///
    /// # Errors
    ///
    /// If the branches may still lack a bifurcation in the window.
    pub fn scrutinise(
        &self,
        parameter: usize,
        period: usize,
        range: [f64; 2],
        window: [f64; 2],
        branches: &mut Vec<Branch>,
    ) -> Result<(), Blind> {
        let forcing = self.forcing_over(parameter, range).ok_or(Blind::Lost)?;
        let is_long = common_multiple(period, forcing) > LONGEST_IN_CHAOS * forcing;
        let most = branches.len() + MOST_BRANCHES;
        // A start that was not stated may be far from the model's scale.
        let decades: Vec<Vec<f64>> =
            (-9..=9).map(|k| self.start.iter().map(|x| x * 10_f64.powi(k)).collect()).collect();
        let mut outcome = Ok(());
        for value in [window[0], window[0].midpoint(window[1]), window[1]] {
            let trial = self.with_value(parameter, value);
            let fate = trial.settle(Effort::Quick);
            let mut seeds = trial.cycles(&fate.sample, period, forcing, GUESSES, &decades);
            let attractor = fate.cycle().filter(|cycle| {
                cycle.period() == period && !seeds.iter().any(|seed| seed.is_same(cycle))
            });
            seeds.extend(attractor.cloned());
            for seed in seeds {
                // A seed on the very tip of a fold lies beyond the nodes of its branch.
                let is_known = |branch: &Branch| {
                    branch.holds(&seed, value)
                        || !is_regular(&seed)
                            && branch.bifurcations.iter().any(|event| seed.is_same(&event.cycle))
                };
                if branches.iter().any(is_known) {
                    continue;
                } else if branches.len() == most {
                    return Err(Blind::Crowded);
                }
                match is_regular(&seed).then(|| Branch::through(&seed, parameter, range)).flatten()
                {
                    Some(branch) => branches.push(branch),
                    None => outcome = Err(Blind::Lost),
                }
            }
            if is_long && fate.is_chaos() {
                outcome = Err(Blind::Crowded);
            }
        }
        let is_lost = branches.iter().any(|branch| branch.is_lost_before(window));
        if is_lost { Err(Blind::Lost) } else { outcome }
    }
}

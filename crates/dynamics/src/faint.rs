//! The least period of a cycle that a forcing moves by less than floats can tell from rounding.
//!
//! If the states repeat after `k` steps, then steps `n` and `n + k` take state `n` to the same
//! place. Their difference is computed with twice the digits. Its error shrinks with the forcing,
//! so the test holds however faint that is.

use corrigenda_expr::{Exact, Long, Op, Program, Scalar};

use crate::cycle::SAME_POINT;
use crate::enclose::magnitude;
use crate::system::decimal;
use crate::{Cycle, Trial};

/// The rounding of a step with twice the digits, where terms a million times its size cancel.
const LONG_ROUNDING: f64 = 1e6 * Long::EPSILON;

/// A difference counts once it is this many times what the errors of the inputs explain.
const CLEAR: f64 = 4.0;

/// A forcing that moves a variable by less than this share of it may be lost in a limit's error.
const FAINT: f64 = 1e-20;

/// States are scaled by these to get off a cycle that a strong forcing happens to leave alone.
const BESIDE: [f64; 2] = [0.83, 1.13];

impl Trial<'_> {
    /// Whether the forcing differs between steps at which the cycle seems to repeat, too faintly
    /// for its limit to show. The least period may then be a multiple of the cycle's.
    pub fn is_faintly_forced(&self, cycle: &Cycle) -> bool {
        let (shift, points) = (cycle.period, cycle.points());
        if shift == points.len() {
            return false;
        }
        let program = Program::compile(self.system.map(), &self.system.inputs());
        let values: Vec<Exact> =
            self.system.exact_values(&self.values).iter().map(|x| x.value()).collect();
        let mut is_faint = vec![true; self.start.len()];
        let mut is_forced = vec![false; self.start.len()];
        for (n, point) in points.iter().enumerate().take(points.len() - shift) {
            for factor in BESIDE {
                let state: Vec<Exact> = point.iter().map(|x| decimal(factor * x).value()).collect();
                let [here, there] = [n, n + shift].map(|n| {
                    program.eval(&[&state[..], &values, &[decimal(n as f64).value()]].concat())
                });
                for (i, (a, b)) in here.iter().zip(&there).enumerate() {
                    let gap = Exact::binary(Op::Sub, a, b).to_interval();
                    if gap.is_defined() && !gap.contains(0.0) {
                        is_forced[i] = true;
                        is_faint[i] &= magnitude(gap) < FAINT * a.to_f64().abs();
                    }
                }
            }
            if !is_faint.contains(&true) {
                return false;
            }
        }
        is_forced.iter().zip(&is_faint).any(|(forced, faint)| *forced && *faint)
    }
}

impl Cycle {
    /// The same cycle with the least period that the forcing does not rule out.
    pub(crate) fn with_forced_period(mut self) -> Self {
        let length = self.lap.len();
        let mut periods = (self.period..length).step_by(self.period);
        let period = periods.find(|&k| length.is_multiple_of(k) && !self.is_forced_apart(k));
        self.period = period.unwrap_or(length);
        self
    }

    /// Whether the forcing is seen to part some states that are `shift` steps apart.
    fn is_forced_apart(&self, shift: usize) -> bool {
        self.map.phase(shift) != 0 && (0..self.lap.len() - shift).any(|n| self.parts(n, shift))
    }

    fn parts(&self, n: usize, shift: usize) -> bool {
        let (point, values) = (&self.lap[n], self.map.parameters());
        let size = point.len();
        let difference = |inputs: &[Long]| -> Vec<f64> {
            let (point, values) = inputs.split_at(size);
            let [a, b] = [n, n + shift].map(|n| self.map.tangent_in(point, values, n, Long::from));
            (0..size).map(|i| (a[i] - b[i]).to_f64()).collect()
        };
        let inputs: Vec<Long> = point.iter().chain(values).map(|&x| x.into()).collect();
        let here = difference(&inputs);
        let mut noise: Vec<f64> = point
            .iter()
            .zip(&self.scale)
            .map(|(x, unit)| LONG_ROUNDING * unit.max(x.abs()))
            .collect();
        let stands_out = |noise: &[f64]| here.iter().zip(noise).any(|(x, by)| x.abs() > CLEAR * by);
        let errors = (self.scale.iter().map(|unit| SAME_POINT * unit))
            .chain(values.iter().map(|value| f64::EPSILON * value));
        for (j, error) in errors.enumerate() {
            for side in [error, -error] {
                if !stands_out(&noise) {
                    return false;
                }
                let mut moved = inputs.clone();
                moved[j] = moved[j] + side.into();
                for (i, there) in difference(&moved).into_iter().enumerate() {
                    noise[i] += (there - here[i]).abs();
                }
            }
        }
        stands_out(&noise)
    }
}

//! Whether a positive exponent belongs to the orbit's own motion.
//!
//! An orbit may keep to a set that repels, such as a diagonal or zeros that pass from variable to
//! variable. Offsets across that set grow whatever the orbit does within it.

use corrigenda_expr::Long;

use crate::linear::distance;
use crate::walker::Walker;
use crate::{Spectrum, Stop};

/// The parts of a tail whose gaps must shrink in turn. Chance orders them so once in 16! ≈ 2e13.
const PARTS: usize = 16;

/// The longest cycle that an orbit is seen to close in on. A part of a full tail holds two laps.
const LONGEST_LAP: usize = 64;

/// Whether the steps from lap to lap shrink throughout a tail, for some length of lap.
pub(crate) fn is_converging(tail: &[f64], scale: &[f64]) -> bool {
    let points: Vec<&[f64]> = tail.chunks(scale.len()).collect();
    let length = points.len().saturating_sub(LONGEST_LAP) / PARTS;
    (1..=LONGEST_LAP.min(length)).any(|lap| {
        let widest = |part: usize| {
            let steps = part * length..(part + 1) * length;
            steps.map(|n| distance(points[n], points[n + lap], scale)).fold(0.0, f64::max)
        };
        let shrunk = |earlier: f64, gap: f64| (gap < earlier || gap == 0.0).then_some(gap);
        (0..PARTS).map(widest).try_fold(f64::INFINITY, shrunk).is_some()
    })
}

/// Whether a point has a coordinate that is zero, or two of one size.
pub(crate) fn has_coincidence(point: &[f64]) -> bool {
    let mut each = point.iter().enumerate();
    each.any(|(i, x)| *x == 0.0 || point[..i].iter().any(|y| x.abs() == y.abs()))
}

impl Walker {
    fn is_absent(&self, i: usize) -> bool {
        !self.map.logged[i] && self.coordinates()[i].to_wide().is_zero()
    }

    /// An earlier variable that is exactly this one or its negative, and that sign.
    fn twin(&self, i: usize) -> Option<(usize, f64)> {
        let (x, logged) = (self.coordinates(), &self.map.logged);
        let signs = if logged[i] { &[1.0][..] } else { &[1.0, -1.0] };
        let alike = (0..i).filter(|&j| logged[j] == logged[i]);
        (alike.flat_map(|j| signs.iter().map(move |&sign| (j, sign))))
            .find(|&(j, sign)| (x[i] - x[j] * Long::from(sign)).to_wide().is_zero())
    }
}

impl Spectrum {
    /// As [`along`](Self::along), for the offsets that keep zeros at zero and equal variables equal.
    pub(crate) fn within_coincidences(
        mut walker: Walker,
        scale: &[f64],
        length: usize,
        runs: usize,
    ) -> Result<Self, Stop> {
        let size = scale.len();
        Self::measure(scale, length, runs, &mut |jacobian| {
            walker.step_tangent(jacobian)?;
            for i in 0..size {
                if walker.is_absent(i) {
                    jacobian[i * size..][..size].fill(0.0);
                } else if let Some((j, sign)) = walker.twin(i) {
                    (0..size).for_each(|k| jacobian[i * size + k] = sign * jacobian[j * size + k]);
                }
            }
            Ok(())
        })
    }
}

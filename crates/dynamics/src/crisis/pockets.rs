//! Chaos and escapes that lie wholly between two cells of the closest scan.

use super::CrisisSurvey;
use crate::scales::{ladder, small_end};
use crate::shape::{Nature, Shape};
use crate::sweep::{Growth, Sweep};

/// The values of a rough sweep across the window.
const VALUES: usize = 1000;

/// The exponent of a short run that is taken for a sign of chaos.
const CHAOTIC: f64 = 0.02;

/// The ratio of neighbouring values towards the small end of a wide window.
const RATIO: f64 = 1.02;

/// Values this many steps apart belong to one pocket.
const JOINED: f64 = 20.0;

/// The most pockets that are scanned.
const MOST_POCKETS: usize = 4;

impl CrisisSurvey<'_> {
    /// The ranges in which a rough sweep meets chaos or an escape that none of the nearby `shapes` has.
    pub(super) fn pockets(&self, shapes: &[Shape]) -> Vec<[f64; 2]> {
        let (trial, [low, high]) = (&self.trial, self.window());
        let step = (high - low) / VALUES as f64;
        let mut values: Vec<f64> = (0..VALUES).map(|k| low + (k as f64 + 0.4713) * step).collect();
        values.extend(ladder([low, high], RATIO));
        values.sort_by(f64::total_cmp);
        let grid: Vec<_> =
            values.iter().map(|&x| trial.with_value(self.parameter, x).values).collect();
        let growths =
            Sweep::new(trial.system, &trial.start).first_step(trial.phase).exponents(&grid);
        let mut pockets: Vec<[f64; 2]> = Vec::new();
        for (&value, growth) in values.iter().zip(growths) {
            let step = small_end([low, high])
                .map_or(step, |end| step.min((RATIO - 1.0) * (value - end).abs()));
            let nature = match growth {
                Growth::Escaped => Nature::Escaped,
                Growth::Exponent(exponent) if exponent > CHAOTIC => Nature::Chaotic,
                _ => continue,
            };
            let is_near = |shape: &&Shape| (shape.value() - value).abs() < self.resolution;
            if shapes.iter().filter(is_near).any(|shape| shape.nature == nature) {
                continue;
            }
            // Two steps to each side hold the values at which the pocket begins and ends.
            match pockets
                .last_mut()
                .filter(|last| value - last[1] < self.resolution.min(JOINED * step))
            {
                Some(last) => last[1] = value + 2.0 * step,
                None => pockets.push([value - 2.0 * step, value + 2.0 * step]),
            }
        }
        pockets.truncate(MOST_POCKETS);
        pockets
    }
}

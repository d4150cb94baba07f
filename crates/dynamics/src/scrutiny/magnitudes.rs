//! Cycles that exist only at one end of a window, or at one of the orders of magnitude that it spans.

use super::{Blind, GUESSES, Survey};
use crate::branch::{Course, HOPELESS};
use crate::scales::ladder;

/// The ratio of neighbouring values, in a first look and in a close one.
const RATIOS: [f64; 2] = [7.3, 2.7];

/// The values next to the ends lie this share of the window inside it.
const INSIDE: f64 = 1.3e-4;

/// A window is wide from this share of the range on.
const WIDE: f64 = 0.04;

impl Survey<'_> {
    /// Adds such cycles, up to `room` branches in all. A look that `is_close` measures the map anew
    /// at each value, since its fixed points and units in the middle say nothing about those there.
    ///
    /// # Errors
    ///
    /// If a stable one could not be followed.
    pub(super) fn seek_at_all_scales(&mut self, is_close: bool, room: usize) -> Result<(), Blind> {
        let Course { parameter, range, window: [low, high] } = self.course;
        if high - low < WIDE * (range[1] - range[0]) {
            return Ok(());
        }
        let mut values = ladder([low, high], RATIOS[usize::from(is_close)]);
        values.extend([INSIDE, 1.0 - INSIDE].map(|share| low + share * (high - low)));
        let mut outcome = Ok(());
        for value in values {
            let mut finder = self.finder.clone();
            finder.set_parameter(parameter, value);
            if is_close {
                finder = finder.renewed(parameter);
            }
            for mut seed in finder.seeds(GUESSES[usize::from(is_close)]) {
                seed.is_at_start = false;
                seed.is_reached &= self.attracts_start(&seed);
                if seed.is_regular() && seed.cycle.radius() < HOPELESS {
                    let is_stable = seed.cycle.radius() < 1.0;
                    let added =
                        self.add(&seed, value, if is_stable || is_close { room } else { room / 2 });
                    outcome = if is_stable { added.and(outcome) } else { outcome };
                }
            }
        }
        outcome
    }
}

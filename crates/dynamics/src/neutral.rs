//! Whether an orbit really tends to a cycle that has a multiplier on the unit circle.
//!
//! Nothing contracts there. An orbit may circle a centre for ever, however near it is, and the
//! rounding of a long stride damps that rotation. So its motion must be seen to die away.

use corrigenda_expr::{Long, Wide};

use crate::{Attractor, Cycle, Effort, Fate, Multiplier, Trial};

/// Floats know the multipliers of a cycle this well, and those at a limit the second number.
const ON_CIRCLE: [f64; 2] = [1e-9, 1e-13];

/// A multiplier whose imaginary part is below this may be a double real one that rounding has split.
const REAL: f64 = 1e-7;

/// The steps of the first of four stretches, each as long as all before it: in a scan, and otherwise.
const FIRST_STRETCH: [usize; 2] = [1 << 9, 1 << 12];

/// The most that is left of the motion when the time doubles. The slowest law in view is `n^(-1/4)`,
/// which leaves 0.84.
const SHRINKS: f64 = 0.9;

/// Motion below this share of a coordinate is the rounding of twice the digits.
const AT_REST: f64 = 1e3 * Long::EPSILON;

/// The digits of a constant whose effect on a multiplier is seen.
pub(crate) const SEEN_DIGITS: usize = 12;

/// An orbit winds in on a point if it is within this share of its size.
const WINDING: f64 = 0.02;

impl Trial<'_> {
    /// The fate of an unsettled orbit that winds in on a focus too slowly to return, as it does at a
    /// Neimark-Sacker point.
    pub(crate) fn winding_in(&self, fate: &Fate, effort: Effort) -> Option<Fate> {
        let (mut map, point) = (fate.walker.map.clone(), &fate.walker.point);
        let forcing = map.period.filter(|_| effort != Effort::Quick)?;
        let cycle = Cycle::refine(&mut map, point, forcing, &fate.scale)?;
        let is_focus =
            cycle.multipliers()[0].im.abs() > REAL && cycle.radius() < 1.0 + ON_CIRCLE[1];
        (is_focus && cycle.distance_to(point) < WINDING && !self.has_constant_beyond(SEEN_DIGITS))
            .then_some(())?;
        self.comes_to_rest(&cycle, effort)?.then(|| Fate {
            sample: cycle.points(),
            attractor: Attractor::Cycle(cycle),
            arrived: false,
            ..fate.clone()
        })
    }

    /// Whether the orbit may be said to tend to `cycle`. Leaps that have `arrived` show that unless
    /// the cycle is a centre.
    pub(crate) fn is_approached(&self, cycle: &Cycle, arrived: bool, effort: Effort) -> bool {
        let is_found = arrived && cycle.limit().is_some();
        let is_open = |z: &Multiplier| match is_found {
            true => z.norm() > 1.0 - ON_CIRCLE[1] && z.im.abs() > REAL,
            false => z.norm() > 1.0 - ON_CIRCLE[0],
        };
        !cycle.multipliers().iter().any(is_open)
            || !self.has_constant_beyond(SEEN_DIGITS)
                && self.comes_to_rest(cycle, effort) == Some(true)
    }

    /// Whether the change of each variable over a lap falls like a power of the time, or faster.
    fn comes_to_rest(&self, cycle: &Cycle, effort: Effort) -> Option<bool> {
        let (lap, mut walker) = (cycle.lap.len(), self.long_walker());
        let first = FIRST_STRETCH[usize::from(effort != Effort::Quick)].div_ceil(lap);
        (0..first * lap).try_for_each(|_| walker.step()).ok()?;
        let mut motions: Vec<Vec<Wide>> = Vec::new();
        for laps in [first, 2 * first, 4 * first] {
            let (mut motion, mut before) =
                (vec![Wide::default(); self.start.len()], walker.centred());
            for _ in 0..laps {
                (0..lap).try_for_each(|_| walker.step()).ok()?;
                let now = walker.centred();
                for (most, (&new, &old)) in motion.iter_mut().zip(now.iter().zip(&before)) {
                    let change = (new - old).to_wide().abs();
                    *most = if change > *most { change } else { *most };
                }
                before = now;
            }
            motions.push(motion);
        }
        let state = walker.centred();
        let dies_away = |i: usize| {
            motions[2][i] <= state[i].to_wide().abs() * AT_REST.into()
                || motions.windows(2).all(|pair| pair[1][i] <= pair[0][i] * SHRINKS.into())
        };
        Some((0..state.len()).all(dies_away))
    }
}

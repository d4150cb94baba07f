//! Orbits that land on a flat piece of the map, such as the cap of `min(f(x), h)`.
//!
//! One step there erases all that chaos has stretched, however rare that step is. The orbit then
//! repeats, but with a period that rounding decides if a lap stretches by more than the digits hold.

use corrigenda_expr::{Long, Wide};

use crate::walker::Walker;
use crate::{Attractor, Effort, Fate, Trial};

/// The steps for which a flat piece is awaited, and for which growth is then looked for: in a scan
/// or on a cycle, and otherwise.
const WATCHED: [usize; 2] = [1 << 11, 1 << 15];

/// The steps for which it is awaited under a forcing without a period.
const AWAITED: usize = 1 << 20;

/// The steps within which an orbit that is aimed at a flat piece lands on it.
const AIMED: usize = 32;

/// The logarithm of a stretch that leaves three digits of a float, and of twice the digits.
const BEYOND_DIGITS: [f64; 2] = [30.0, 65.0];

/// The orbits beside one that are tried for a way out, and the share by which they lie apart.
const NEIGHBOURS: u8 = 16;
const NUDGE: f64 = 1e-12;

/// A small offset from an orbit, carried along by the Jacobians with no limit on its size.
struct Offset {
    walker: Walker,
    vector: Vec<Wide>,
    slopes: Vec<Long>,
}

impl Offset {
    fn new(walker: Walker) -> Self {
        let size = walker.point.len();
        let vector = (1..=size).map(|i| (i as f64).cos().into()).collect();
        Self { walker, vector, slopes: vec![Long::default(); size * size] }
    }

    fn step(&mut self) -> Option<()> {
        self.walker.step_long(&mut self.slopes).ok()?;
        let dot = |row: &[Long]| {
            row.iter().zip(&self.vector).fold(Wide::default(), |sum, (a, &b)| sum + a.to_wide() * b)
        };
        self.vector = self.slopes.chunks(self.vector.len()).map(dot).collect();
        self.vector.iter().all(|x| x.is_defined()).then_some(())
    }

    /// The logarithm of its size relative to the state, which is how rounding is measured.
    fn size(&self) -> f64 {
        let share = |(i, x): (usize, &Wide)| match self.walker.coordinates()[i].to_wide() {
            unit if self.walker.map.logged[i] || unit.is_zero() => x.ln_size(),
            unit => x.ln_size() - unit.ln_size(),
        };
        self.vector.iter().enumerate().map(share).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether one of the `moving` variables loses its offset within `wait` steps, and the whole
    /// offset then stops growing. A touch of the very edge of a flat piece does not count.
    fn gets_erased(mut self, moving: &[usize], wait: usize, watch: usize) -> Option<bool> {
        for _ in 0..wait {
            let is_on_edge = self.walker.switches().iter().any(|x| x.is_zero());
            self.step()?;
            if !moving.iter().any(|&i| self.vector[i].is_zero()) {
                continue;
            }
            (!is_on_edge).then_some(())?;
            self.walker = self.walker.shortened();
            let mut peaks = [f64::NEG_INFINITY; 2];
            for k in 0..2 * watch {
                if self.vector.iter().all(|x| x.is_zero()) {
                    break;
                }
                self.step()?;
                let size = self.vector.iter().map(|x| x.ln_size()).fold(f64::MIN, f64::max);
                peaks[k / watch] = peaks[k / watch].max(size);
            }
            return Some(peaks[1] <= peaks[0] + 1e-6);
        }
        Some(false)
    }
}

/// The logarithm of the most that a stretch of the next `steps` steps magnifies an error.
fn greatest_stretch(walker: &Walker, steps: usize) -> f64 {
    let mut offset = Offset::new(walker.clone());
    let (mut base, mut most) = (offset.size(), 0.0_f64);
    for _ in 0..steps {
        if offset.step().is_none() {
            break;
        }
        most = most.max(offset.size() - base);
        if offset.size() < base {
            offset = Offset::new(offset.walker);
            base = offset.size();
        }
    }
    most
}

impl Trial<'_> {
    /// Whether a way out competes with the flat piece, so that rounding decides which is met first.
    pub(crate) fn may_end_first(&self, fate: &Fate) -> bool {
        let ends = |k: u8| {
            let mut walker = fate.walker.clone();
            let factor = Long::from(1.0 - NUDGE * f64::from(k));
            (0..k).any(|_| walker.step().is_err()) || {
                walker.place(walker.coordinates().iter().map(|&x| x * factor).collect());
                (0..WATCHED[0]).any(|_| walker.step().is_err())
            }
        };
        (1..=NEIGHBOURS).any(ends) || self.leaks(fate)
    }

    /// Whether a flat piece ends the chaos of an orbit, on a cycle that has not been found.
    pub(crate) fn meets_flat_piece(&self, fate: &Fate, effort: Effort) -> bool {
        if !fate.walker.map.has_kinks() || fate.walker.map.period.is_none() && !fate.is_chaos() {
            return false;
        }
        let steps = WATCHED[usize::from(effort != Effort::Quick && fate.cycle().is_none())];
        let ranges = fate.ranges();
        let moving: Vec<usize> =
            (0..ranges.len()).filter(|&i| ranges[i][0] < ranges[i][1]).collect();
        let is_erased = |walker: Walker, wait: usize| {
            Offset::new(walker).gets_erased(&moving, wait, steps) == Some(true)
        };
        let lands = || !moving.is_empty() && is_erased(fate.walker.clone(), steps);
        match &fate.attractor {
            Attractor::Chaos => {
                let values = self.long_values();
                let is_aimed = |walker: Walker| is_erased(walker.lengthened(&values), AIMED);
                // No state can be aimed at a phase of a forcing that has no period.
                let is_awaited = effort == Effort::Patient && fate.walker.map.period.is_none();
                let lands_late = || is_awaited && is_erased(fate.walker.clone(), AWAITED);
                lands() || lands_late() || self.outermost(fate).into_iter().flatten().any(is_aimed)
            }
            Attractor::Cycle(cycle) => {
                let beyond = BEYOND_DIGITS[usize::from(cycle.limit().is_some())];
                greatest_stretch(&fate.walker, 2 * cycle.lap.len()) > beyond && lands()
            }
            Attractor::Unsettled(crate::Doubt::Slow | crate::Doubt::Rounding) => {
                lands() && greatest_stretch(&fate.walker, WATCHED[0]) > BEYOND_DIGITS[0]
            }
            _ => false,
        }
    }
}

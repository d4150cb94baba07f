//! Narrowing down one change of an attractor, and the error that is left.
//!
//! Past a crisis an orbit lingers on the remains of the old attractor for a time that grows like
//! `distance^-γ`, with γ between 1/2 and about 3/2. So a change that was seen is certain, and one
//! that was not seen may only be late. Let every change so far have shown within `T` steps, and none
//! in `16·T` at the other end of the bracket. Were the crisis more than one further width behind
//! that end, the mean waiting times at both ends would differ by less than `2^γ`, and so long a wait
//! would be unlikely. So the crisis is taken to lie in the bracket, or within one width behind it.

use crate::shape::{Nature, Runner, Shape, is_jump};
use crate::trail::have_merged_in_part;

/// The periods of the forcing in the first stage of a run. Each further stage is four times as long.
const FIRST_STAGE: usize = 1024;

/// How many times longer than a change took to show a run must last without one.
const PATIENCE: usize = 16;

/// The longest run as a rule, and where the result hangs on it, in steps times variables.
pub(crate) const LONGEST_RUNS: [usize; 2] = [1 << 19, 1 << 23];

/// Mixed bands leave at most half of the nearest neighbours in step, and a sample of them this many.
pub(crate) const MIXED: f64 = 0.7;

/// A size that grows by this factor over one width of a bracket may do so by a jump over the next.
const STEEP: f64 = 1.08;

/// How a change shows.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    /// The orbit leaves the attractor, and does not find it again when the parameter is put back.
    Loss,
    /// The size in this variable passes this level.
    Growth(usize, f64),
    /// This many bands mix.
    Mixing(usize),
}

/// The two sides of a change.
#[derive(Clone)]
pub(crate) struct Bracket {
    pub(crate) before: Shape,
    pub(crate) after: Shape,
}

impl Bracket {
    /// The farthest that the change can be from the side before it.
    pub(crate) fn width(&self) -> f64 {
        (self.after.value() - self.before.value()).abs()
    }

    /// The attractor in a run of `laps`, so many widths onward from one side.
    fn settled(&self, side: &Shape, widths: f64, laps: usize) -> Shape {
        let way = self.after.value() - self.before.value();
        let mut runner = side.runner.carried(side.value() + widths * way);
        runner.skip(laps / 4);
        runner.watch(laps)
    }

    /// The factor by which variable `i` grows over one width before the bracket. It is 1 if another
    /// attractor is there, as in a window, but not if that only has twice the bands.
    pub(crate) fn steady_growth(&self, i: usize) -> f64 {
        let before = &self.before;
        let behind = self.settled(before, -1.0, before.laps.min(PATIENCE * FIRST_STAGE));
        let is_same = behind.nature == Nature::Chaotic
            && [before.bands, 2 * before.bands].contains(&behind.bands)
            && behind.sizes[i] > 0.0;
        if is_same { (before.sizes[i] / behind.sizes[i]).max(1.0) } else { 1.0 }
    }

    /// What runs of `laps` on both sides make of a jump of variable `i` across it.
    fn growth(&self, i: usize, laps: usize) -> Growth {
        let Self { before, after } = self;
        if before.nature != Nature::Chaotic || after.nature == Nature::Escaped {
            return Growth::Sudden;
        }
        let steady = self.steady_growth(i);
        if steady > STEEP {
            return Growth::Steep;
        }
        let jumps = |shape: &Shape, widths: f64| {
            shape.nature == Nature::Escaped
                || is_jump(before.sizes[i] * steady.powf(widths), shape.sizes[i])
        };
        let first = self.settled(after, 0.0, laps);
        // Bursts are rare just past a crisis, and one value may lie in a periodic window.
        let jumps_at = |widths: f64| jumps(&self.settled(after, widths, laps), widths);
        if before.jump_to(&first).is_some()
            || jumps(&first, 0.0)
            || [1.0, 3.0].into_iter().any(jumps_at)
        {
            Growth::Sudden
        } else {
            Growth::Passing(first)
        }
    }
}

/// Why the two sides of a bracket differ in size.
#[allow(clippy::large_enum_variant, reason = "returned once and taken apart")]
enum Growth {
    Sudden,
    /// The size grows so fast before the bracket that it may do no more across it.
    Steep,
    /// The larger size was that of a transient, which ends on this attractor.
    Passing(Shape),
}

#[allow(clippy::large_enum_variant, reason = "returned once and taken apart")]
pub(crate) enum Outcome {
    Located(Bracket),
    /// The growth is steady; this is the shape just past the level.
    Steady(Shape),
    /// An orbit that follows the attractor does not change at all.
    Unchanged,
    /// The change shows too slowly, or on both sides.
    Unresolved,
}

impl Sign {
    fn shows(self, before: &Shape, probe: &Shape) -> bool {
        match self {
            _ if probe.nature == Nature::Escaped => true,
            Self::Loss => has_left(before, probe),
            Self::Growth(variable, level) => probe.sizes[variable] > level,
            Self::Mixing(bands) => {
                probe.in_step(bands) < MIXED || have_merged_in_part(before, probe)
            }
        }
    }

    /// Carries the attractor `before` to `value`, and watches it in growing stages until the change
    /// shows or a stage has `patience` laps. Returns the last stage, and whether it showed.
    fn probe(self, before: &Shape, value: f64, patience: usize) -> (Shape, bool) {
        let mut shape = before.runner.carried(value).watch(FIRST_STAGE);
        loop {
            if self.shows(before, &shape) {
                let is_sudden = matches!(self, Self::Loss) && shape.laps == FIRST_STAGE;
                match is_sudden.then(|| kept(before, value)).flatten() {
                    Some(kept) => shape = kept.runner.watch(4 * FIRST_STAGE),
                    None => return (shape, true),
                }
            } else if shape.laps >= patience || shape.nature == Nature::Regular {
                return (shape, false);
            } else {
                shape = shape.runner.watch(4 * shape.laps);
            }
        }
    }

    /// Whether a probe without the change says that it has not happened yet. One that has fallen
    /// into a periodic window says nothing.
    fn is_telling(self, probe: &Shape) -> bool {
        probe.nature == Nature::Chaotic && !matches!(self, Self::Mixing(k) if k != probe.bands)
    }

    /// Bisects between two shapes while `budget` allows a bracket runs as long as it needs.
    /// `earlier` is a shape
    /// still farther on the side before the change.
    pub(crate) fn pursue(
        self,
        earlier: Option<&Shape>,
        [before, after]: [&Shape; 2],
        budget: &dyn Fn(&Bracket) -> usize,
    ) -> Outcome {
        let work = before.runner.forcing() * before.sizes.len();
        // However large the system, a change that shows at once can be located.
        let allowed = |budget: usize| (budget / work).max(budget.min(4 * PATIENCE * FIRST_STAGE));
        let mut longest = allowed(LONGEST_RUNS[0]);
        let (mut after, shows) = self.probe(before, after.value(), PATIENCE * after.laps);
        if !shows {
            return Outcome::Unchanged;
        }
        let mut befores: Vec<Shape> = earlier.into_iter().chain([before]).cloned().collect();
        let mut located = None;
        let mut patience = 0;
        for _ in 0..64 {
            patience = patience.max(PATIENCE * after.laps);
            let Some(mut before) = befores.pop().filter(|_| patience <= longest) else { break };
            if before.laps < patience && before.nature != Nature::Regular {
                let (longer, shows) = self.probe(&before, before.value(), patience);
                if shows {
                    located =
                        located.filter(|known: &Bracket| known.before.value() != before.value());
                    after = longer;
                    continue;
                }
                before = longer;
            }
            let mut bracket = Bracket { before, after: after.clone() };
            longest = allowed(budget(&bracket));
            // The first burst past a crisis does not fill the new attractor.
            let is_growth = matches!(self, Self::Growth(..));
            if is_growth && bracket.before.jump_to(&after).is_none() {
                bracket.after = after.runner.clone().watch(patience);
                if bracket.before.jump_to(&bracket.after).is_none() {
                    return Outcome::Steady(bracket.after);
                }
            }
            befores.push(bracket.before.clone());
            let bracket = located.insert(bracket);
            if let (Self::Growth(i, _), 0) = (self, longest) {
                match bracket.growth(i, patience) {
                    Growth::Sudden => {}
                    Growth::Steep => longest = allowed(LONGEST_RUNS[0]),
                    Growth::Passing(shape) => return Outcome::Steady(shape),
                }
            }
            match (patience <= longest).then(|| self.split(bracket, patience)).flatten() {
                Some((probe, true)) => after = probe,
                Some((probe, false)) => befores.push(probe),
                None => break,
            }
        }
        located.map_or(Outcome::Unresolved, Outcome::Located)
    }

    /// A probe near the middle of a bracket that tells on which side it is.
    fn split(self, bracket: &Bracket, patience: usize) -> Option<(Shape, bool)> {
        let way = bracket.after.value() - bracket.before.value();
        let mut first = None;
        for share in [0.5, 0.36, 0.64, 0.22, 0.78] {
            let (probe, shows) =
                self.probe(&bracket.before, bracket.before.value() + share * way, patience);
            if shows || self.is_telling(&probe) {
                return Some((probe, shows));
            }
            let first = first.get_or_insert(probe);
            // The side before the change is itself periodic, here or from here on.
            let is_periodic = first.nature == Nature::Regular && !matches!(self, Self::Mixing(_));
            if is_periodic && (bracket.before.nature == Nature::Regular || share == 0.64) {
                return Some((first.clone(), false));
            }
        }
        None
    }
}

/// Whether an orbit that came from `before` is now elsewhere, and stays away when carried back.
pub(crate) fn has_left(before: &Shape, now: &Shape) -> bool {
    let stays_away = |mut back: Runner| {
        back.skip(4 * FIRST_STAGE);
        let back = back.watch(4 * FIRST_STAGE);
        back.nature != Nature::Escaped && !back.covers(before)
    };
    !now.covers(before)
        && stays_away(now.runner.carried(before.value()))
        && (now.nature != Nature::Chaotic || stays_away(now.runner.crept(before.value())))
}

/// The chaotic attractor at `value` that `before` turns into, if it is lost only to a hasty move.
pub(crate) fn kept(before: &Shape, value: f64) -> Option<Shape> {
    let is_moved = before.nature == Nature::Chaotic && before.value() != value;
    let shape = is_moved.then(|| before.runner.crept(value).watch(FIRST_STAGE))?;
    (shape.nature == Nature::Chaotic && !has_left(before, &shape)).then_some(shape)
}

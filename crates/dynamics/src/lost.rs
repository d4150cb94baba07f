//! Steps that are lost in rounding, and whether an escape or chaos rests on one.
//!
//! A step is lost if a sum in it cancels to less than its error bound. That is often harmless, as
//! in `x - y` between equal patches, so the orbit is moved by the bound and followed again.

use corrigenda_expr::{Long, Prepared, Wide};

use crate::escape::stop_within;
use crate::linear::distance;
use crate::rounded::Rounded;
use crate::walker::Walker;
use crate::{Attractor, Effort, Fate, Stop, Trial};

/// The steps before an escape, or on chaos, in which lost ones are sought.
const WATCHED: usize = 1024;

/// The most lost steps on chaos that are tried.
const TRIED: usize = 8;

/// A rounding that grows to this share of the attractor within so many steps, or twice as many with
/// twice the digits, has grown by a factor of 14 a step. That is a lost quantity coming back.
const APART: f64 = 1e-2;
const BURST: usize = 12;

/// Digits beyond this many are too near the last of 32 to be followed, and a start is moved by
/// this share to cover them.
const HELD_DIGITS: usize = 28;
const BLUR: f64 = 1e-28;

/// The error bounds of a walker's steps.
pub(crate) struct Gauge<const LONG: bool> {
    /// State, parameters and step.
    inputs: Vec<Rounded<LONG>>,
    image: Prepared<Rounded<LONG>>,
}

impl<const LONG: bool> Gauge<LONG> {
    pub(crate) fn new(walker: &Walker) -> Self {
        let size = walker.point.len();
        let all = walker.coordinates().iter().copied().chain(walker.values()).chain([0.0.into()]);
        let inputs: Vec<Rounded<LONG>> = all.map(Rounded::constant).collect();
        let moves = |i: usize| i < size || i + 1 == inputs.len();
        Self { image: Prepared::new(walker.map.image(), &inputs, moves), inputs }
    }

    /// The walker's next step, from coordinates with these `errors`, or exact ones if that is empty.
    pub(crate) fn step(&mut self, walker: &Walker, errors: &[Wide]) -> Vec<Rounded<LONG>> {
        for (i, &x) in walker.coordinates().iter().enumerate() {
            self.inputs[i] = Rounded::new(x, errors.get(i).copied().unwrap_or_default());
        }
        let last = self.inputs.len() - 1;
        self.inputs[last] = Rounded::constant((walker.map.phase(walker.n) as f64).into());
        self.image.run(&self.inputs).copied().collect()
    }
}

/// A step that was lost on the way to one variable.
struct Loss {
    n: usize,
    after: Vec<Long>,
    variable: usize,
    error: Wide,
}

impl Loss {
    /// A copy of `walker` just after the step, moved by so many errors.
    fn moved(&self, walker: &Walker, errors: f64) -> Walker {
        let (mut moved, mut point) = (walker.clone(), self.after.clone());
        point[self.variable] = point[self.variable] + (self.error * errors.into()).into();
        moved.n = self.n;
        moved.place(point);
        moved
    }
}

/// The losses in a walker's next steps. Each step inherits the rounding of the one before, which
/// is how `1 - x` is lost once `x` has been rounded to 1.
fn losses(walker: &Walker, steps: usize) -> Vec<Loss> {
    fn gauged<const LONG: bool>(mut walker: Walker, steps: usize) -> Vec<Loss> {
        let (mut gauge, mut inherited) = (Gauge::<LONG>::new(&walker), Vec::new());
        let mut losses = Vec::new();
        for _ in 0..steps {
            let image = gauge.step(&walker, &inherited);
            inherited = gauge.step(&walker, &[]).iter().map(|x| x.error).collect();
            if walker.step().is_err() {
                break;
            }
            let lost = image.iter().enumerate().filter(|(_, x)| x.is_lost && x.error.is_defined());
            losses.extend(lost.map(|(variable, x)| Loss {
                n: walker.n,
                after: walker.coordinates().to_vec(),
                variable,
                error: x.error,
            }));
        }
        losses
    }
    match walker.is_long() {
        true => gauged::<true>(walker.clone(), steps),
        false => gauged::<false>(walker.clone(), steps),
    }
}

/// Whether the `stop` that a walker comes to fails to come after another outcome of a lost step.
pub(crate) fn ends_by_rounding(mut walker: Walker, stop: Stop) -> bool {
    let unwatched = stop.step.saturating_sub(walker.n + WATCHED);
    if stop_within(&mut walker, unwatched).is_some() {
        return false;
    }
    let losses = losses(&walker, WATCHED);
    // Chaos would undo the escape after any earlier change, so only each variable's last loss tells.
    let last = |i: usize| losses.iter().rfind(|loss| loss.variable == i);
    (0..walker.point.len()).filter_map(last).any(|loss| {
        let steps = 2 * stop.step.saturating_sub(loss.n) + 16;
        let lasts = |errors| stop_within(&mut loss.moved(&walker, errors), steps).is_none();
        [-2.0, -1.0, 1.0, 2.0].into_iter().any(lasts)
    })
}

impl Fate {
    /// Whether a lost step on the attractor decides where the orbit is a few steps later.
    pub(crate) fn is_steered_by_rounding(&self) -> bool {
        let steps = if self.walker.is_long() { 2 * BURST } else { BURST };
        let parts = |loss: &Loss, errors: f64| {
            let [mut own, mut other] = [0.0, errors].map(|by| loss.moved(&self.walker, by));
            (0..steps)
                .map_while(|_| {
                    own.step()
                        .and(other.step())
                        .ok()
                        .map(|()| distance(&own.point, &other.point, &self.scale))
                })
                .any(|gap| gap > APART)
        };
        let losses = losses(&self.walker, WATCHED);
        let mut tried = losses.iter().step_by(losses.len().div_ceil(TRIED).max(1));
        tried.any(|loss| parts(loss, 1.0) || parts(loss, -1.0))
    }
}

impl Trial<'_> {
    /// Whether the start or a constant has digits that are not computed with, and starts that differ
    /// only in those reach something else than this cycle or escape.
    pub(crate) fn turns_on_lost_digits(&self, fate: &Fate, effort: Effort) -> bool {
        let is_escape = |fate: &Fate| matches!(fate.attractor, Attractor::Escape(_));
        let differs = |(i, side): (usize, f64)| {
            let mut walker = self.long_walker();
            let mut point = walker.coordinates().to_vec();
            let unit = if walker.map.logged[i] { 1.0.into() } else { point[i] };
            point[i] = point[i] + unit * (side * BLUR).into();
            walker.place(point);
            let other = self.run(walker, effort.at_most_normal());
            match (fate.cycle(), other.cycle()) {
                (Some(own), Some(other)) => other.may_attract() && !other.is_same(own),
                _ => other.arrived && !(is_escape(fate) && is_escape(&other)),
            }
        };
        (is_escape(fate) || fate.cycle().is_some_and(|cycle| cycle.radius() < 1.0))
            && self.has_digits_beyond(HELD_DIGITS)
            && (0..self.start.len()).flat_map(|i| [(i, -1.0), (i, 1.0)]).any(differs)
    }
}

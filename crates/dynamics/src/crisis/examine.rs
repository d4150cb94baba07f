//! Whether a change between two cells of a scan is a crisis, and of which kind.

use super::gradual::{has_bystander, is_flip, is_invasion, is_lag, is_relaxing, stays_a_jump};
use super::{Change, Crisis, CrisisSurvey};
use crate::linear::common_multiple;
use crate::pursuit::{Bracket, LONGEST_RUNS, MIXED, Outcome, Sign};
use crate::shape::{MOST_BANDS, Nature, Runner, Shape, is_jump};
use crate::trail::{Suspect, TRANSIENT, WATCHED, have_merged, have_merged_in_part};
use crate::{Attractor, Effort, Trial};

/// A change is narrowed to this share of a cell, over which steady growth is far less than a jump.
/// While it may lie on either side of an edge, it is narrowed to this share of the closest cell.
pub(super) const NARROW: f64 = 1.0 / 48.0;

/// The periods of the forcing within which the small attractor of a window catches any orbit.
pub(super) const CAPTURE: usize = 1 << 16;

/// The cells that a periodic window may fill while its own chaos fits between two of them.
const WINDOW_CELLS: usize = 4;

/// The orbits that are put back across a crisis to look for a second attractor.
const RETURNS: usize = 10;

impl CrisisSurvey<'_> {
    /// The crises behind a suspect change, and the part of it that is unexplained.
    pub(super) fn examine(
        &self,
        trail: &[Shape],
        suspect: &Suspect,
        cell: f64,
    ) -> (Vec<Crisis>, Option<Change>) {
        let (mut before, end) = (trail[suspect.before].clone(), &suspect.after);
        let mut earlier =
            suspect.before.checked_sub(1).map(|k| &trail[k]).filter(|x| x.is_like(&before));
        let [low, high] = self.window();
        let budget = |bracket: &Bracket| {
            let is_near = |value: f64| (value - bracket.before.value()).abs() <= bracket.width();
            let is_torn = self.edges.iter().copied().any(is_near);
            // Long runs gain a factor of ten or so, and are spent on a crisis once.
            let is_worth = is_torn
                && bracket.width() < 8.0 * (high - low)
                && !self.crises.iter().any(|known| is_near(known.value));
            let cell = if is_torn { self.resolution.min(cell) } else { cell };
            let narrow = self.finest.filter(|_| is_torn).unwrap_or(NARROW * cell);
            if bracket.width() <= narrow { 0 } else { LONGEST_RUNS[usize::from(is_worth)] }
        };

        let was_chaotic = before.nature == Nature::Chaotic;
        // Far from any chaos, a cycle that only seems lost is one that is slow to settle.
        let is_calm = suspect.is_lost
            && end.nature != Nature::Escaped
            && trail[..=suspect.before]
                .iter()
                .rev()
                .take(WINDOW_CELLS)
                .all(|x| x.nature != Nature::Chaotic);
        let mut crises = Vec::new();
        // A cell may hold several changes, as the mergings of a cascade follow each other closely.
        for _ in 0..4 {
            let sign = match before.jump_to(end) {
                _ if suspect.is_lost => Sign::Loss,
                Some(i) => Sign::Growth(i, before.sizes[i].midpoint(end.sizes[i])),
                None if have_merged(&before, end) => Sign::Mixing(before.bands),
                None => break,
            };
            let unexplained = Some(match sign {
                Sign::Loss => Change::Boundary,
                Sign::Growth(..) => Change::Widening,
                Sign::Mixing(_) => Change::Merging,
            });
            let mut outcome = sign.pursue(earlier.take(), [&before, end], &budget);
            // Bands that merge while they grow have done so before any level is reached.
            if let Outcome::Steady(shape) = &outcome
                && have_merged(&before, shape)
            {
                outcome = Sign::Mixing(before.bands).pursue(None, [&before, shape], &budget);
            }
            if let Outcome::Unresolved = outcome {
                let whole = Bracket { before: before.clone(), after: end.clone() };
                // Next to its threshold an invader is too slow for either side to hold still.
                if suspect.is_lost
                    && end.nature == Nature::Chaotic
                    && has_bystander(&before, end)
                    && matches!(is_invasion(&whole, end), Ok(true))
                {
                    break;
                }
                // A short run miscounts bands that are about to join, and so their size.
                if matches!(sign, Sign::Growth(..))
                    && have_merged(&before, end)
                    && let Outcome::Located(bracket) =
                        Sign::Mixing(before.bands).pursue(None, [&before, end], &budget)
                    && before.jump_to(&bracket.before).is_none()
                {
                    outcome = Outcome::Located(bracket);
                }
            }
            let mut is_slight = false;
            if let Outcome::Located(bracket) = &mut outcome
                && suspect.is_lost
                && bracket.before.nature != Nature::Chaotic
                && let Some(veiled) = self.chaos_before_loss(bracket)
            {
                (*bracket, is_slight) = (veiled.bracket, veiled.is_slight);
            }
            before = match outcome {
                // The chaos may last up to the loss, too weakly stretched there to show.
                Outcome::Located(bracket)
                    if suspect.is_lost
                        && was_chaotic
                        && bracket.before.nature == Nature::Unknown =>
                {
                    return (crises, unexplained);
                }
                Outcome::Located(bracket) => {
                    let mut after = bracket.after.runner.clone();
                    after.skip(bracket.before.laps / 4);
                    let after = after.watch(bracket.before.laps.max(WATCHED));
                    match self.classified(&bracket, &after, end, suspect.is_lost) {
                        Ok(crisis) => crises.extend(crisis.map(|found| Crisis {
                            is_slight: is_slight || found.is_slight,
                            ..found
                        })),
                        Err(Unexplained) => return (crises, unexplained),
                    }
                    after
                }
                Outcome::Steady(shape) => shape,
                Outcome::Unchanged | Outcome::Unresolved if is_calm => break,
                // A loss that was seen once is not undone by a run that does not repeat it.
                Outcome::Unchanged if suspect.is_lost => return (crises, unexplained),
                Outcome::Unchanged => break,
                Outcome::Unresolved => return (crises, unexplained),
            };
            if suspect.is_lost || before.nature != Nature::Chaotic {
                break;
            }
        }
        (crises, None)
    }

    /// The crisis in a bracket, unless what changes there is not chaotic, as at the fold that opens
    /// a window. `after` is the attractor just past it, and `outer` that of the scan on that side.
    fn classified(
        &self,
        bracket: &Bracket,
        after: &Shape,
        outer: &Shape,
        is_lost: bool,
    ) -> Result<Option<Crisis>, Unexplained> {
        let before = &bracket.before;
        if before.nature != Nature::Chaotic {
            return Ok(None);
        }
        let jump = before.jump_to(after).or(before.jump_to(&bracket.after));
        // Bands that mix slowly leave a wide bracket, across which they also grow.
        let jump = jump.filter(|&i| {
            let size = after.sizes[i].max(bracket.after.sizes[i]);
            is_lost || is_jump(before.sizes[i] * bracket.steady_growth(i), size)
        });
        let mut is_only_merging = false;
        let change = if after.nature == Nature::Escaped {
            // An escape counts once `settle` has seen it, which asks a second arithmetic.
            let state = before.runner.state().into_iter().zip(self.trial.system.origin());
            let from = Trial {
                start: state.map(|(x, origin)| x + origin).collect(),
                phase: 0,
                ..self.trial.clone()
            };
            let beyond = 2.0 * after.value() - before.value();
            let fate = from.with_value(self.parameter, beyond).settle(Effort::Patient);
            matches!(fate.attractor, Attractor::Escape(_))
                .then_some(Change::Boundary)
                .ok_or(Unexplained)?
        } else if after.nature == Nature::Unknown {
            let beyond = before.runner.started(2.0 * after.value() - before.value(), 0);
            let is_cut_off = is_lost && beyond.ends_on_flat(before.laps.max(CAPTURE));
            is_cut_off.then_some(Change::Boundary).ok_or(Unexplained)?
        } else if is_lost {
            if has_bystander(before, after) && is_lag(bracket, after)
                || is_invasion(bracket, after)?
            {
                return Ok(None);
            } else if after.nature == Nature::Chaotic && before.covers(after) {
                // An orbit that rounding locks into a part of its attractor, as in synchrony, stays there.
                return Err(Unexplained);
            } else if has_bystander(before, after) && is_relaxing(before, after) {
                return Err(Unexplained);
            }
            Change::Boundary
        } else if let Some(i) = jump {
            if has_bystander(before, after)
                && (!stays_a_jump(bracket, i)? || is_invasion(bracket, after)?)
            {
                // Bands may still join there, beside a variable that only drifts.
                is_only_merging = have_merged(before, after) && !is_flip(before, after);
                if !is_only_merging {
                    return Ok(None);
                }
            }
            Change::Widening
        } else if is_flip(before, after) {
            return Ok(None);
        } else if after.bands >= before.bands && before.jump_to(after).is_some() {
            return Err(Unexplained);
        } else if [after, &bracket.after].iter().all(|shape| {
            shape.in_step(before.bands) >= MIXED
                && !have_merged(before, shape)
                && before.jump_to(shape).is_none()
        }) {
            // Bands that slide over each other in one variable stay apart.
            return Ok(None);
        } else {
            Change::Merging
        };
        if change == Change::Boundary && self.survives(bracket) {
            return Err(Unexplained);
        }
        let variable = jump.or(before.sizes.iter().position(|&size| size > 0.0)).unwrap_or(0);
        let mut sizes = [before, outer].map(|shape| shape.sizes[variable]);
        if after.value() < before.value() {
            sizes.reverse();
        }
        let crisis = Crisis {
            change,
            value: bracket.before.value(),
            error: bracket.width(),
            sizes,
            variable,
            is_slight: false,
            joins_bands: change != Change::Boundary && after.bands < before.bands
                || change == Change::Merging && have_merged_in_part(before, after),
            joins_attractors: false,
        };
        Ok(if change == Change::Boundary {
            Some(crisis)
        } else {
            let merging = |found| Crisis { change: Change::Merging, joins_bands: true, ..found };
            let weighed = self.weighed(crisis, before, after);
            if is_only_merging { weighed.map(merging) } else { weighed }
        })
    }

    /// Whether the start still finds the attractor past the bracket. One that touches the edge of
    /// its basin loses an orbit to rounding, or to any move of the parameter, and is not destroyed.
    fn survives(&self, bracket: &Bracket) -> bool {
        let Bracket { before, after } = bracket;
        [after.value(), 2.0 * after.value() - before.value()].into_iter().all(|value| {
            let mut runner = self.start.started(value, self.trial.phase);
            runner.skip(before.laps.max(TRANSIENT));
            let own = runner.watch(WATCHED);
            own.nature == Nature::Chaotic && own.covers(before) && before.covers(&own)
        })
    }

    /// A widening or merging with what the side before it shows. `None` if the attractor there lasts
    /// for less than a cell of the closest scan.
    fn weighed(&self, mut crisis: Crisis, before: &Shape, after: &Shape) -> Option<Crisis> {
        let cell = self.resolution.max(4.0 * crisis.error).copysign(before.value() - after.value());
        let watch = |runner: &Runner, cells: f64, laps: usize| {
            let mut runner = runner.carried(before.value() + cells * cell);
            runner.skip(laps);
            runner.watch(WATCHED)
        };
        let joins_bands = crisis.joins_bands;
        let is_merging = crisis.change == Change::Merging;
        let is_small = |shape: &Shape| match shape.nature {
            Nature::Chaotic if is_merging => {
                (shape.bands > after.bands || have_merged_in_part(shape, after))
                    && before.jump_to(shape).is_none()
            }
            Nature::Escaped => true,
            // Beyond the end of a small window there may be a smaller attractor still, in other bands.
            _ if joins_bands
                && !is_merging
                && common_multiple(shape.bands, before.bands) * after.bands
                    >= shape.bands * before.bands =>
            {
                false
            }
            Nature::Chaotic => shape.jump_to(after).is_some(),
            _ => true,
        };
        let small = watch(&before.runner, 1.0, 0);
        let is_resolved = cell.abs() == self.resolution;
        if is_resolved && !is_small(&small) {
            return None;
        }
        crisis.is_slight = is_resolved && !is_small(&watch(&before.runner, 2.0, 0));
        // One variable has no parts that could run through their bands in or out of step.
        if is_merging && before.sizes.len() == 1 {
            return Some(crisis);
        }
        // A window has at least three times the bands around it, and its length shows by their count.
        crisis.is_slight |= !is_merging && 3 * after.bands > MOST_BANDS;
        // Put back, an orbit of the large attractor falls into one of those that it came from.
        let mut runner = after.runner.clone();
        let mut backs = (0..RETURNS).map(|k| {
            runner.skip(WATCHED + k);
            watch(&runner, 1.0, if k == 0 && !is_merging { CAPTURE } else { TRANSIENT })
        });
        let first = backs.next()?;
        if is_merging || is_small(&first) {
            let is_twin = |back: &Shape| {
                back.nature != Nature::Escaped
                    && is_small(back)
                    && !back.covers(&small)
                    && !small.covers(back)
            };
            crisis.joins_attractors = is_twin(&first) || backs.any(|back| is_twin(&back));
        } else if is_resolved && cell.abs() > 16.0 * crisis.error {
            // The large attractor was there all along, so the small one is destroyed.
            let own = self.start.started(small.value(), self.trial.phase);
            crisis.is_slight |= !is_small(&watch(&own, 1.0, TRANSIENT));
            (crisis.change, crisis.joins_bands) = (Change::Boundary, false);
        }
        Some(crisis)
    }
}

/// A change that floating point shows and a second look does not bear out.
pub(super) struct Unexplained;

//! Second opinions on an orbit that ends, and on chaos that may yet end.

use corrigenda_expr::{Exact, Long};

use crate::linear::distance;
use crate::lost::ends_by_rounding;
use crate::rim::Rim;
use crate::system::decimal;
use crate::walker::Walker;
use crate::{Attractor, Cycle, Doubt, Effort, Fate, Reason, Stop, Trial, short_fraction};

/// After a chaotic transient two arithmetics escape at unrelated times. One in 65 replays takes
/// more than this many times as long as the run that it checks.
const REPLAY: usize = 64;

/// The work allowed for a replay with twice the digits, and for awaiting an escape, in instructions.
const REPLAY_BUDGET: usize = 1 << 22;
const VIGIL_BUDGET: usize = 1 << 27;

/// The states among which the outermost are sought, and the steps before one that are adjusted.
pub(crate) const SURVEYED: usize = 4096;
pub(crate) const RUN_UP: usize = 4;

/// A miss of 1e-16 at an edge with a multiplier of 1.1 takes this many steps to show.
pub(crate) const RUN_OUT: usize = 400;

/// A set crosses a kink or an edge if it comes within this share of its width on both sides. Pushes of
/// these shares of the one that hits it pass on either side, well beyond the error of `summit`.
const STRADDLED: f64 = 3e-3;
const ASTRIDE: [f64; 2] = [1.0 - 1e-7, 1.0 + 1e-7];

/// The stop that a walker comes to within `steps` steps.
pub(crate) fn stop_within(walker: &mut Walker, steps: usize) -> Option<Stop> {
    walker.inspect().and_then(|()| (0..steps).try_for_each(|_| walker.step())).err()
}

/// Whether single steps from `walker` bear out a `stop` that leaps or fewer digits have led to, or
/// would take too long to say. A stride can cross a line that no orbit crosses.
pub(crate) fn bears_out(walker: &Walker, stop: Stop) -> bool {
    let steps = stop.step.saturating_sub(walker.n).saturating_add(16);
    let affordable = REPLAY_BUDGET / walker.map.cost();
    steps > affordable / 4
        || stop_within(&mut walker.clone(), (REPLAY * steps).min(affordable))
            .is_some_and(|own| !ends_by_rounding(walker.clone(), own))
}

impl Trial<'_> {
    /// The fate of an orbit that has ended in floating point, once more digits have had their say.
    pub(crate) fn review_escape(&self, fate: Fate, stop: Stop, effort: Effort) -> Fate {
        let steps = stop.step - self.phase;
        let mut replay = self.long_walker();
        let allowed = (REPLAY * (steps + 16)).min(REPLAY_BUDGET / replay.map.cost());
        let end =
            |mut walker: Walker, steps| Some(stop_within(&mut walker, steps)?.step - self.phase);
        match stop_within(&mut replay, allowed) {
            Some(Stop { reason: Reason::Underflow, .. }) => fate.doubted(Doubt::Underflow),
            Some(second)
                if second.step - self.phase > steps + steps / 4 + 3
                    && self.is_timed_by_rounding(steps, &end) =>
            {
                fate.doubted(Doubt::Rounding)
            }
            Some(second)
                if second.reason == Reason::Undefined && !self.is_firmly_undefined(second) =>
            {
                fate.doubted(Doubt::Rounding)
            }
            Some(second) if ends_by_rounding(self.long_walker(), second) => {
                fate.doubted(Doubt::Rounding)
            }
            Some(second) => fate.ended(second),
            // More digits may only have fallen off to the other side.
            None if self.is_timed_by_rounding(steps, &end) => fate.doubted(Doubt::Rounding),
            None => {
                let long = self.run_long(effort);
                let outlasts = allowed >= REPLAY / 4 * steps || long.cycle().is_some();
                match long.attractor {
                    Attractor::Chaos if self.leaks(&long) => {
                        match ends_by_rounding(self.walker(), stop) {
                            true => fate.doubted(Doubt::Rounding),
                            false => fate,
                        }
                    }
                    _ if outlasts => long,
                    _ => long.doubted(Doubt::Rounding),
                }
            }
        }
    }

    /// What the orbit comes to with twice the digits, unless it escapes through a step that loses them all.
    pub(crate) fn run_long(&self, effort: Effort) -> Fate {
        let fate = self.run(self.long_walker(), effort.at_most_normal());
        match fate.attractor {
            Attractor::Escape(stop) if ends_by_rounding(self.long_walker(), stop) => {
                fate.doubted(Doubt::Rounding)
            }
            _ => fate,
        }
    }

    /// Whether the orbit gets to a cycle only because rounding pushes it off an invariant set.
    pub(crate) fn is_reached_by_rounding(&self, cycle: &Cycle) -> bool {
        let (target, lap) = (&cycle.points()[0], cycle.lap.len());
        let sizes: Vec<f64> =
            (target.iter().zip(self.sizes())).map(|(x, size)| x.abs().max(size)).collect();
        let arrival = |mut walker: Walker, steps: usize| {
            (0..steps + lap).position(|_| {
                walker.step().is_ok() && distance(&walker.state(), target, &sizes) < 1e-4
            })
        };
        arrival(self.walker(), SURVEYED).is_some_and(|steps| {
            let later = steps + steps / 4 + 3 + lap;
            arrival(self.long_walker(), later).is_none()
                && self.is_timed_by_rounding(steps, &arrival)
        })
    }

    /// Whether an event that comes later with more digits is caused by rounding. Orbits that are
    /// moved by a rounding, and then followed with more digits, meet it at about the same step, or fall off to the other
    /// side and never do. After a chaotic transient they meet it at any time.
    fn is_timed_by_rounding(
        &self,
        steps: usize,
        event: &dyn Fn(Walker, usize) -> Option<usize>,
    ) -> bool {
        let mut random = fastrand::Rng::with_seed(5);
        let mut times = Vec::new();
        for _ in (0..12).filter(|_| steps <= SURVEYED) {
            let mut other = self.clone();
            other.start.iter_mut().for_each(|x| *x *= 1.0 + 2e-15 * (random.f64() - 0.5));
            times.extend(event(other.long_walker(), 4 * steps));
            if times
                .last()
                .is_some_and(|time| !(2 * steps / 3..=steps + steps / 4 + 3).contains(time))
            {
                return false;
            }
        }
        times.len() > 2
    }

    /// Whether the orbit still becomes undefined if it is moved a little just before. The root of a
    /// difference that has cancelled to a negative rounding error does not.
    fn is_firmly_undefined(&self, stop: Stop) -> bool {
        let mut walker = self.long_walker();
        stop_within(&mut walker, (stop.step - self.phase).saturating_sub(3));
        let size = self.start.len();
        (0..2 * size).all(|k| {
            let mut point = walker.coordinates().to_vec();
            let nudge = if k < size { 1e-12 } else { -1e-12 };
            point[k % size] = point[k % size] * (1.0 + nudge).into();
            let mut moved = walker.clone();
            moved.place(point);
            stop_within(&mut moved, 4).is_some()
        })
    }

    /// The fate of a chaotic orbit, once its attractor has been searched for a way out.
    pub(crate) fn review_chaos(&self, mut fate: Fate) -> Fate {
        if self.has_rounded_parameter() {
            return fate.doubted(Doubt::Rounding);
        }
        let doubt = match Rim::new(&fate).filter(|_| !self.leaks(&fate)) {
            Some(rim) if self.calms_down(&rim, self.outermost(&fate).unwrap_or_default()) => {
                Doubt::Leak
            }
            Some(rim) if self.may_leak(&fate, &rim) => Doubt::Margin,
            Some(_) => return fate,
            None => Doubt::Leak,
        };
        let steps = VIGIL_BUDGET / fate.walker.cost();
        match stop_within(&mut fate.walker.clone(), steps) {
            Some(Stop { reason: Reason::Underflow, .. }) => fate.doubted(Doubt::Underflow),
            Some(stop) if ends_by_rounding(fate.walker.clone(), stop) => {
                fate.doubted(Doubt::Rounding)
            }
            Some(stop) => {
                fate.steps = stop.step - self.phase;
                fate.ended(stop)
            }
            None => fate.doubted(doubt),
        }
    }

    /// Whether floats take a parameter for a short number that it is not, as they take 4 + 1e-17 for
    /// 4. A crisis may lie between the two.
    fn has_rounded_parameter(&self) -> bool {
        self.system.exact_values(&self.values).iter().zip(&self.values).any(|(exact, &float)| {
            let gap = short_fraction(decimal(float).value()).map(|short| exact - short);
            gap.and_then(|gap| gap.value::<Exact>().sign()).is_some_and(|sign| sign.is_ne())
        })
    }

    /// Whether an orbit through one of the outermost points of a chaotic set ends, with twice the digits.
    pub(crate) fn leaks(&self, fate: &Fate) -> bool {
        let values = self.long_values();
        let ends = |walker: Walker| stop_within(&mut walker.lengthened(&values), RUN_OUT).is_some();
        self.outermost(fate).is_none_or(|walkers| walkers.into_iter().any(ends))
    }

    /// Walkers on a chaotic set that are about to pass its outermost points, and those nearest to a
    /// kink or to the domain's edge. `None` if the orbit ends meanwhile.
    ///
    /// The set contains the unstable curves of its points, so each such state of a sample is pushed
    /// further along that curve.
    pub(crate) fn outermost(&self, fate: &Fate) -> Option<Vec<Walker>> {
        let size = self.start.len();
        let mut walker = fate.walker.clone();
        let mut direction: Vec<f64> = (1..=size).map(|i| (i as f64).cos()).collect();
        let mut jacobian = vec![0.0; size * size];
        let mut sample: Vec<(Vec<Long>, Vec<f64>)> = Vec::new();
        let (first, mut bearings) = (walker.n, Vec::new());
        while sample.len() < SURVEYED {
            sample.push((walker.coordinates().to_vec(), direction.clone()));
            bearings.push(walker.bearings());
            walker.step_tangent(&mut jacobian).ok()?;
            let dot = |row: &[f64]| row.iter().zip(&direction).map(|(a, b)| a * b).sum();
            let image: Vec<f64> = jacobian.chunks(size).map(dot).collect();
            let length = distance(&image, &vec![0.0; size], &fate.scale);
            if length.is_normal() {
                direction = image.iter().map(|x| x / length).collect();
            }
        }
        // The first directions have not yet turned to the unstable one.
        let later = SURVEYED / 8..SURVEYED;
        let aim = |height: &dyn Fn(&[f64]) -> f64, shares: &[f64]| -> Vec<Walker> {
            let best = later
                .clone()
                .max_by(|&a, &b| height(&bearings[a]).total_cmp(&height(&bearings[b])));
            let base = best.unwrap_or(RUN_UP) - RUN_UP;
            let (point, direction) = &sample[base];
            let moved = |shift: f64| {
                let mut moved = walker.clone();
                moved.n = first + base;
                moved.place(
                    point.iter().zip(direction).map(|(&x, v)| x + (shift * v).into()).collect(),
                );
                moved
            };
            let shift = summit(&|shift| {
                let mut moved = moved(shift);
                stop_within(&mut moved, RUN_UP);
                height(&moved.bearings())
            });
            shares.iter().filter_map(|share| Some(moved(shift? * share))).collect()
        };
        let mut walkers = Vec::new();
        for (k, [low, high]) in
            crate::fate::ranges(bearings.iter(), bearings[0].len()).iter().enumerate()
        {
            walkers.extend([1.0, -1.0].iter().flat_map(|side| aim(&|x| side * x[k], &[1.0])));
            let is_near = |side: f64| {
                bearings.iter().any(|x| side * x[k] > 0.0 && x[k].abs() < STRADDLED * (high - low))
            };
            if k >= size && is_near(1.0) && is_near(-1.0) {
                walkers.extend(aim(&|x| -x[k].abs(), &ASTRIDE));
            }
        }
        Some(walkers)
    }
}

/// The maximum of a function next to 0, if it has one within a thousandth.
fn summit(height: &dyn Fn(f64) -> f64) -> Option<f64> {
    let level = height(0.0);
    let is_bracket = |reach: &f64| height(-reach) < level && height(*reach) < level;
    let reach = (0..24).map(|k| 1e-10 * 2_f64.powi(k)).find(is_bracket)?;
    let [low, high] = (0..48).fold([-reach, reach], |[low, high], _| {
        let third = (high - low) / 3.0;
        match height(low + third) < height(high - third) {
            true => [low + third, high],
            false => [low, high - third],
        }
    });
    Some(low.midpoint(high))
}

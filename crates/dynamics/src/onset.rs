//! The first chaos along a parameter, and the cascade of flips that leads to it.

use crate::continuation::{Curve, Node};
use crate::crossings::{Crossing, Crossings};
use crate::root::Root;
use crate::scales::small_end;
use crate::seeds::Finder;
use crate::sweep::Sweep;
use crate::{Attractor, Bifurcation, Cycle, Effort, Fate, Kind, Trial};

/// The cells into which the parameter's range is divided, and those of a closer scan.
const CELLS: [usize; 2] = [200, 48];

/// The cells before the first chaos that are looked at again.
const LOOK_BACK: usize = 4;

/// The most times that a wide range is cut to a tenth.
const ZOOMS: usize = 8;

/// The halvings of a cell of the closer scan, where no cascade leads to the onset.
const BISECTIONS: i32 = 8;

/// A cascade is followed until its limit is known to this share of eight cells.
const KNOWN: f64 = 1e-7;

/// The flips followed in a cascade. Their gaps shrink by about 4.67 each.
const FLIPS: usize = 8;

/// How far past its limit a cascade must be over, in distances from its last flip to the limit.
/// One value may lie in a periodic window.
const PAST_LIMIT: [f64; 2] = [1.0, 0.6];

/// Where the orbit of a start first becomes chaotic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Onset {
    /// The parameter's value.
    pub value: f64,
    /// An estimate of its error.
    pub error: f64,
    /// The period and parameter value of each flip followed. Empty if chaos does not set in
    /// through a cascade; the value then comes from bisection.
    pub cascade: Vec<(usize, f64)>,
    /// The spacing of the scan. Chaos on a narrower range may have been missed.
    pub resolution: f64,
}

/// A range of a parameter throughout which the orbit of a start was seen to settle on a cycle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Calm {
    /// The lower end, then the upper.
    pub range: [f64; 2],
    /// The longest period met.
    pub period: usize,
    /// The number of values tried.
    pub samples: usize,
}

impl Trial<'_> {
    /// The onset of chaos as `parameter` moves from the first end of `range` to the second.
    /// `None` if the scan finds no chaos, or nothing else.
    pub fn onset(&self, parameter: usize, range: [f64; 2]) -> Option<Onset> {
        self.centred(|trial| trial.onset_at_any_scale(parameter, range))
    }

    /// A range that spans orders of magnitude is scanned again in the tenth at its small end, unless
    /// chaos is known to come before that.
    fn onset_at_any_scale(&self, parameter: usize, mut range: [f64; 2]) -> Option<Onset> {
        let ahead = (range[1] - range[0]).signum();
        let mut best = self.onset_from_origin(parameter, range);
        for _ in 0..ZOOMS {
            let Some(end) = small_end(range) else { break };
            range = range.map(|x| end + (x - end) / 10.0);
            // An onset well beyond that tenth shows that the range suits the model.
            let width = (range[1] - range[0]).abs();
            if best.as_ref().is_some_and(|onset| {
                (onset.value - end).abs() > width || (range[0] - onset.value) * ahead > 0.0
            }) {
                break;
            }
            let is_no_later = |found: &Onset| {
                best.as_ref().is_none_or(|known| (found.value - known.value) * ahead <= known.error)
            };
            best = self.onset_from_origin(parameter, range).filter(is_no_later).or(best);
        }
        best
    }

    fn onset_from_origin(&self, parameter: usize, range: [f64; 2]) -> Option<Onset> {
        let forcing = self.forcing_over(parameter, range);
        let approach = Approach { trial: self, parameter, forcing };
        let cell = (range[1] - range[0]) / CELLS[0] as f64;
        let first = approach.first_chaos(range[0] + cell / 2.0, cell, CELLS[0])?;
        let onset =
            |(value, error, cascade)| Onset { value, error, cascade, resolution: cell.abs() };
        let earlier = (((first - range[0]) / cell) as usize).min(LOOK_BACK);
        if earlier == 0 {
            return None;
        } else if let Some(found) = approach.by_cascade(first, cell, earlier) {
            return Some(onset(found));
        }
        // A whole cascade may fit into one cell.
        let fine = earlier as f64 * cell / CELLS[1] as f64;
        let sooner = approach.first_chaos(first - (CELLS[1] - 1) as f64 * fine, fine, CELLS[1]);
        let first = sooner.unwrap_or(first);
        let found = approach.by_cascade(first, fine, LOOK_BACK).unwrap_or_else(|| {
            let [calm, chaotic] = approach.abrupt(first, fine).unwrap_or([first - cell, first]);
            (calm.midpoint(chaotic), (chaotic - calm).abs() / 2.0, Vec::new())
        });
        Some(onset(found))
    }

    /// That the orbit settles on a short cycle at each of many values across `range`, if it does.
    /// Chaos between them would need a whole cascade, up and down, within one step.
    pub fn calm(&self, parameter: usize, range: [f64; 2]) -> Option<Calm> {
        let longest = 8 * self.forcing_over(parameter, range)?;
        let period = |k: usize| {
            let value = range[0] + (range[1] - range[0]) * k as f64 / CELLS[1] as f64;
            let fate = self.with_value(parameter, value).settle(Effort::Quick);
            fate.cycle().map(Cycle::period).filter(|&period| period <= longest)
        };
        let periods = (0..=CELLS[1]).map(period).collect::<Option<Vec<_>>>()?;
        Some(Calm { range, period: periods.into_iter().max()?, samples: CELLS[1] + 1 })
    }
}

/// The value of an onset, its error, and the flips that lead to it.
type Found = (f64, f64, Vec<(usize, f64)>);

/// The orbits of one start as a parameter moves towards chaos.
struct Approach<'t, 'a> {
    trial: &'t Trial<'a>,
    parameter: usize,
    forcing: Option<usize>,
}

impl Approach<'_, '_> {
    fn fate(&self, value: f64, effort: Effort) -> Fate {
        self.trial.with_value(self.parameter, value).settle(effort)
    }

    fn is_chaotic(&self, value: f64) -> bool {
        [Effort::Quick, Effort::Normal]
            .into_iter()
            .all(|effort| self.fate(value, effort).is_chaos())
    }

    /// The first of `count` values, a `step` apart, with chaos that is no transient.
    fn first_chaos(&self, first: f64, step: f64, count: usize) -> Option<f64> {
        let Self { trial, parameter, .. } = *self;
        let values = (0..count).map(|k| first + k as f64 * step);
        // A rough sweep passes over the values at which orbits clearly draw together.
        let grid: Vec<_> = values.clone().map(|x| trial.with_value(parameter, x).values).collect();
        let growths =
            Sweep::new(trial.system, &trial.start).first_step(trial.phase).exponents(&grid);
        let suspects = values.zip(growths).filter(|(_, growth)| {
            growth.exponent().is_none_or(|exponent| exponent > -0.002 || exponent.is_nan())
        });
        suspects.map(|(value, _)| value).find(|&value| self.is_chaotic(value))
    }

    /// The limit of a cascade from one of `count` cells before the `first` chaos. Those may be
    /// windows inside the chaos, so the earliest cascade wins.
    fn by_cascade(&self, first: f64, cell: f64, count: usize) -> Option<Found> {
        (1..=count).rev().find_map(|back| {
            let trial = self.trial.with_value(self.parameter, first - back as f64 * cell);
            let fate = trial.settle(Effort::Quick);
            let cycle = fate.cycle()?;
            let seed = Finder::unprepared(
                &trial,
                cycle.period(),
                self.forcing?,
                Some(self.parameter),
                &[],
            )
            .adopt(cycle)?;
            let flips = cascade(&seed.root.at_widest(), self.parameter, 8.0 * cell);
            let (value, error) = limit(&flips)?;
            // The start must follow this cascade, and not belong to another attractor there.
            let shows = |share: &f64| self.is_chaotic(value + share * cell);
            let in_time = (first - value) / cell >= 0.0;
            (in_time && [0.01, 0.04, 0.11, 0.3].iter().any(shows) && self.ends_at(&flips, value))
                .then_some((value, error, flips))
        })
    }

    /// Whether the orbits beside the `limit` of the `flips` bear it out. A cascade that changes its
    /// pace after the last of them is chaotic before the limit, or still doubling after it.
    fn ends_at(&self, flips: &[(usize, f64)], limit: f64) -> bool {
        let Some(&(period, last)) = flips.last() else { return false };
        let is_doubled = |cycle: &Cycle| {
            cycle.period().is_multiple_of(period) && (cycle.period() / period).is_power_of_two()
        };
        let at = |rests: f64| limit + rests * (limit - last);
        let still_doubles =
            |rests: f64| self.fate(at(rests), Effort::Normal).cycle().is_some_and(is_doubled);
        !self.is_chaotic(at(-0.5)) && !PAST_LIMIT.into_iter().all(still_doubles)
    }

    /// A value without chaos and one with it, as near each other as the runs allow, where chaos
    /// follows directly on the cycle or the escape of the `step` before the `first` chaos.
    fn abrupt(&self, first: f64, step: f64) -> Option<[f64; 2]> {
        let state = |value: f64| match self.fate(value, Effort::Normal).attractor {
            Attractor::Cycle(cycle) => Some(cycle.period()),
            Attractor::Escape(_) => Some(0),
            _ => None,
        };
        let before = state(first - 2.0 * step)?;
        let mut ends = [first - step, first];
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(ends[0], ends[1]);
            ends[usize::from(self.is_chaotic(middle))] = middle;
        }
        // Weak chaos is seen late, and a long transient looks like chaos too early.
        let gap = ends[1] - ends[0];
        let offsets = || (0..=BISECTIONS / 2 + 1).map(|k| gap * (4_f64.powi(k) - 1.0));
        let calm = offsets().map(|offset| ends[0] - offset).find(|&x| state(x) == Some(before))?;
        let lasts = |value: &f64| self.fate(*value, Effort::Patient).is_chaos();
        let chaotic = offsets().map(|offset| ends[1] + offset).find(lasts)?;
        // A transient that outlasts even that run ends within the same distance again.
        Some([calm, chaotic + (chaotic - ends[0])])
    }
}

/// The successive flips of a stable cycle, the first of them within about `reach`.
fn cascade(root: &Root, parameter: usize, reach: f64) -> Vec<(usize, f64)> {
    let (mut curve, at) = Curve::through(root, parameter, reach.abs());
    let mut node = curve.correct(&at, &curve.along_parameter(reach.signum()));
    let mut flips: Vec<(usize, f64)> = Vec::new();
    while let Some(flip) = node.take().and_then(|node| next_flip(&mut curve, node)) {
        let gap = flips.last().map_or(reach, |(_, last)| flip.value - last);
        flips.push((flip.cycle.period(), flip.value));
        let is_known = limit(&flips).is_some_and(|(_, error)| error < KNOWN * reach.abs());
        if is_known || flips.len() == FLIPS || flip.root.lap.length >= 1024 || gap / reach <= 0.0 {
            break;
        }
        let Some((doubled, at, direction)) = Curve::doubled(&flip, parameter, gap.abs()) else {
            break;
        };
        curve = doubled;
        node = curve
            .correct(&(at + &direction * 0.05), &direction)
            .filter(|node| node.unstable() == 0);
    }
    flips
}

/// The next bifurcation along a curve, if it is a flip of a cycle of the same period.
fn next_flip(curve: &mut Curve, mut node: Node) -> Option<Bifurcation> {
    let (mut step, period) = (0.02, curve.period(&node.at)?);
    for _ in 0..200 {
        let (mut next, taken) = curve.advance(&node, 1.7 * step)?;
        let crossings = Crossings::between(curve, [&node, &next]);
        crossings.is_complete.then_some(())?;
        if let Some(Crossing { event: found, .. }) = crossings.found.into_iter().next() {
            return (found.kind == Kind::Flip && found.cycle.period() == period).then_some(found);
        }
        curve.adapt(&mut next, taken);
        (node, step) = (next, taken);
    }
    None
}

/// The limit of the flips by Aitken's extrapolation, with its last change as the error.
fn limit(flips: &[(usize, f64)]) -> Option<(f64, f64)> {
    let extrapolate = |three: &[(usize, f64)]| {
        let gap = three[2].1 - three[1].1;
        let ratio = (three[1].1 - three[0].1) / gap;
        (ratio > 2.0).then(|| three[2].1 + gap / (ratio - 1.0))
    };
    let last_four = flips.last_chunk::<4>()?;
    let (earlier, value) = (extrapolate(&last_four[..3])?, extrapolate(&last_four[1..])?);
    Some((value, (value - earlier).abs().max(1e3 * f64::EPSILON * value.abs())))
}

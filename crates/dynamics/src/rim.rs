//! The rim of a chaotic set, which a sample only comes near: how far it may reach, and where orbits
//! go from there.
//!
//! In one variable the rim is the orbit of a turning point. In more, or under a forcing without a
//! period, a sample misses the outermost leaf, so each extreme is pushed on by its sampling error.

use corrigenda_expr::Long;

use crate::escape::{RUN_OUT, RUN_UP, SURVEYED};
use crate::fate::ranges;
use crate::linear::distance;
use crate::walker::Walker;
use crate::{Attractor, Doubt, Effort, Fate, Trial};

/// The batches whose extremes are compared. The error is twice their spread, which the true extreme
/// exceeds about once in 3⁷ times if the tail is even.
const BATCHES: usize = 8;

/// The steps of a batch where those of the usual length leave too wide an error.
const LONG_BATCH: usize = 1 << 17;

/// The steps in which a direction turns to the unstable one.
const TURNING: usize = 64;

/// A spread or a width below this share is rounding.
const ROUNDING: f64 = 1e-9;

/// An extreme whose error is beyond this share of the width is no edge of the set.
const WANDERING: f64 = 0.05;

/// A climb begins with this share of the set's width, doubles it so often, and then narrows down so often.
const FIRST_PUSH: f64 = 1e-7;
const DOUBLINGS: usize = 20;
const NARROWINGS: usize = 24;

/// The rounds of climbs along each coordinate, and the work allowed for one extreme, in instructions.
const SWEEPS: usize = 3;
const CLIMB_BUDGET: usize = 1 << 21;

/// The steps over which an orbit's new place is averaged, and the share of the set's width by which
/// that must lie outside it.
const STAY: usize = 1024;
const OUTSIDE: f64 = 1e-3;

/// A long run on a chaotic set.
pub(crate) struct Rim {
    /// At its first state.
    walker: Walker,
    /// The coordinates, point after point. Floats would lose a variable that is dying out.
    points: Vec<Long>,
    bearings: Vec<Vec<f64>>,
    ranges: Vec<[f64; 2]>,
    /// The width of the set in each coordinate that keeps coming back, and zero in the others.
    widths: Vec<f64>,
}

/// The greatest value of `height` that is met on the way uphill from 0, with its place. The climb
/// ends at `enough`.
fn climb(height: &mut dyn FnMut(f64) -> f64, enough: f64) -> (f64, f64) {
    let mut best = (0.0, height(0.0));
    let (mut push, mut behind) = (FIRST_PUSH, -FIRST_PUSH);
    if height(-push) > best.1 {
        (push, behind) = (-push, push);
    }
    for _ in 0..DOUBLINGS {
        if best.1 >= enough {
            return best;
        }
        match height(push) {
            level if level > best.1 => (behind, best, push) = (best.0, (push, level), 2.0 * push),
            _ => break,
        }
    }
    let mut ends = [behind, push];
    for _ in 0..if best.0 == 0.0 { 0 } else { NARROWINGS } {
        let wider = usize::from((ends[1] - best.0).abs() > (ends[0] - best.0).abs());
        // The golden section.
        let place = best.0 + 0.382 * (ends[wider] - best.0);
        match height(place) {
            level if level > best.1 => (ends[1 - wider], best) = (best.0, (place, level)),
            _ => ends[wider] = place,
        }
    }
    best
}

fn moved(point: &[Long], direction: &[f64], shift: f64) -> Vec<Long> {
    point.iter().zip(direction).map(|(&x, v)| x + (shift * v).into()).collect()
}

/// The height of one bearing a run-up after a state of the sample, as that state is moved.
struct Slope<'a> {
    walker: Walker,
    /// The step of the state, its coordinates, and the direction of its unstable curve.
    n: usize,
    point: Vec<Long>,
    unstable: Vec<f64>,
    /// The sample's range in each coordinate.
    ranges: Vec<[f64; 2]>,
    height: &'a dyn Fn(&[f64]) -> f64,
    work: usize,
}

impl Slope<'_> {
    /// Puts the walker at the end of the run-up from `point`.
    fn run_up(&mut self, point: &[Long]) {
        self.walker.n = self.n;
        self.walker.place(point.to_vec());
        // A step over the domain's edge is made all the same, and shows in the bearings.
        (0..RUN_UP).for_each(|_| _ = self.walker.step());
        self.work += RUN_UP * self.walker.cost();
    }

    /// The top of the unstable curve through `point`, and its height.
    fn crest(&mut self, point: &[Long], enough: f64) -> (Vec<Long>, f64) {
        let unstable = self.unstable.clone();
        let mut height = |shift: f64| {
            let point = moved(point, &unstable, shift);
            // Only the map may carry a state beyond the ranges, which can be a basin's very edge.
            let is_within =
                |(x, [low, high]): (&Long, &[f64; 2])| (*low..=*high).contains(&x.to_f64());
            if !point.iter().zip(&self.ranges).all(is_within) {
                return f64::NEG_INFINITY;
            }
            self.run_up(&point);
            (self.height)(&self.walker.bearings())
        };
        let (shift, level) = climb(&mut height, enough);
        (moved(point, &unstable, shift), level)
    }

    /// Moves the state across the unstable curves until the height is `enough`. A fold of the map
    /// may stop it short of that, and then no state nearby gets further.
    fn ascend(&mut self, widths: &[f64], enough: f64) {
        for i in (0..widths.len()).cycle().take(SWEEPS * widths.len()) {
            if self.work > CLIMB_BUDGET {
                break;
            }
            let (from, mut axis) = (self.point.clone(), vec![0.0; widths.len()]);
            axis[i] = widths[i];
            let (shift, _) =
                climb(&mut |by| self.crest(&moved(&from, &axis, by), enough).1, enough);
            self.point = self.crest(&moved(&from, &axis, shift), enough).0;
        }
    }
}

impl Rim {
    /// `None` if the orbit ends meanwhile.
    pub(crate) fn new(fate: &Fate) -> Option<Self> {
        Self::of_batches(fate, SURVEYED)
    }

    fn of_batches(fate: &Fate, length: usize) -> Option<Self> {
        let mut walker = fate.walker.clone();
        let (first, mut points, mut bearings) = (walker.clone(), Vec::new(), Vec::new());
        while bearings.len() < BATCHES * length {
            points.extend_from_slice(walker.coordinates());
            bearings.push(walker.bearings());
            walker.step().ok()?;
        }
        let (size, halves) = (first.point.len(), bearings.chunks(bearings.len() / 2));
        let halves: Vec<_> = halves.map(|half| ranges(half.iter(), size)).collect();
        let ranges = ranges(bearings.iter(), bearings[0].len());
        let width = |i: usize| {
            let ([low, high], [a, b], [c, d]) = (ranges[i], halves[0][i], halves[1][i]);
            let is_steady = b.min(d) - a.max(c) > (high - low) / 2.0;
            if is_steady && high - low > ROUNDING * high.abs() { high - low } else { 0.0 }
        };
        let widths = (0..size).map(width).collect();
        Some(Self { walker: first, points, bearings, ranges, widths })
    }

    fn size(&self) -> usize {
        self.widths.len()
    }

    /// The walker after a run-out, if it has then left the sample's ranges to stay away.
    pub(crate) fn departed(&self, mut walker: Walker, values: &[Long]) -> Option<Walker> {
        walker = walker.lengthened(values);
        (0..RUN_OUT).try_for_each(|_| walker.step()).ok()?;
        walker = walker.shortened();
        let (mut later, mut means) = (walker.clone(), vec![0.0; self.size()]);
        // A population that dies out may underflow, which ends the stay early.
        let stayed = (0..STAY).take_while(|_| {
            means.iter_mut().zip(&later.point).for_each(|(sum, x)| *sum += x);
            later.step().is_ok()
        });
        let count = (stayed.count() + 1).min(STAY) as f64;
        let excess = |i: usize| {
            (self.ranges[i][0] - means[i] / count).max(means[i] / count - self.ranges[i][1])
        };
        let is_away = |(i, &width): (usize, &f64)| width > 0.0 && excess(i) > OUTSIDE * width;
        self.widths.iter().enumerate().any(is_away).then_some(walker)
    }

    /// The run-up to state `k`, at the top of its unstable curve, and the height there.
    fn slope<'a>(
        &self,
        k: usize,
        widths: &[f64],
        height: &'a dyn Fn(&[f64]) -> f64,
    ) -> (Slope<'a>, f64) {
        let (size, base, mut walker) = (self.size(), k - RUN_UP, self.walker.clone());
        let units: Vec<f64> = widths.iter().map(|&w| if w > 0.0 { w } else { f64::MAX }).collect();
        let mut unstable: Vec<f64> =
            (0..size).map(|i| widths[i] * (i as f64 + 1.0).cos()).collect();
        let (point, mut slopes) =
            (|j: usize| self.points[j * size..][..size].to_vec(), vec![0.0; size * size]);
        for j in base - TURNING..base {
            walker.n = self.walker.n + j;
            walker.place(point(j));
            // The sample has made this step already.
            _ = walker.step_tangent(&mut slopes);
            let rows = slopes.chunks(size);
            let image: Vec<f64> =
                rows.map(|row| row.iter().zip(&unstable).map(|(a, b)| a * b).sum()).collect();
            let length = distance(&image, &vec![0.0; size], &units);
            if length.is_normal() {
                unstable = image.iter().map(|x| x / length).collect();
            }
        }
        let (n, point) = (self.walker.n + base, point(base));
        let ranges = self.ranges[..size].to_vec();
        let mut slope = Slope { walker, n, ranges, point: Vec::new(), unstable, height, work: 0 };
        let level;
        (slope.point, level) = slope.crest(&point, f64::INFINITY);
        (slope, level)
    }

    /// Walkers as far beyond each extreme as the set may reach. `None` if, under a forcing without a
    /// period, it is within its error of just reaching a kink or an edge.
    fn outposts(&self, values: &[Long]) -> Option<Vec<Walker>> {
        let (widths, mut outposts) = (&self.widths, Vec::new());
        for (k, side) in (0..self.ranges.len()).flat_map(|k| [(k, 1.0), (k, -1.0)]) {
            let [low, high] = self.ranges[k];
            if widths.get(k) == Some(&0.0) || low == high {
                continue;
            }
            let height = |bearings: &[f64]| side * bearings[k];
            let top = |batch: usize| {
                let length = self.bearings.len() / BATCHES;
                let states = batch * length + TURNING + RUN_UP..(batch + 1) * length;
                let at = |j: &usize| height(&self.bearings[*j]);
                Some(self.slope(states.max_by(|a, b| at(a).total_cmp(&at(b)))?, widths, &height))
            };
            let mut tops: Vec<_> = (0..BATCHES).filter_map(top).collect();
            tops.sort_by(|a, b| a.1.total_cmp(&b.1));
            let (modest, (mut slope, level)) = (tops[0].1, tops.pop()?);
            let error = 2.0 * (level - modest);
            // A logarithm that wanders has no floor to push on, and zero is no way out.
            let is_logged = self.walker.map.logged.get(k) == Some(&true);
            let wanders = is_logged && side < 0.0 && error > WANDERING * (high - low);
            let is_uncertain = error > ROUNDING * (high - low) && !wanders;
            let is_periodic = self.walker.map.period.is_some();
            if is_uncertain && is_periodic {
                slope.ascend(widths, level + error);
            }
            // The top of a fold may lie on the basin's edge, and floats would round it across.
            slope.walker = slope.walker.lengthened(values);
            slope.run_up(&slope.point.clone());
            let mut walker = slope.walker;
            // No state stands for a phase of the forcing that was missed, so the extreme itself is
            // moved. Zero is spared: a population that comes near it does so by factors.
            let crosses = level < 0.0 && level + error >= 0.0;
            if is_uncertain && !is_periodic {
                let gap = k.checked_sub(self.size() + walker.switches().len());
                if k < self.size() && (!crosses || walker.map.logged[k]) {
                    let mut point = walker.coordinates().to_vec();
                    point[k] = point[k] + (side * error).into();
                    walker.place(point);
                } else if k >= self.size() && level.abs() <= error {
                    gap.and_then(|gap| walker.map.signed_variable(gap))?;
                }
            }
            outposts.push(walker);
        }
        Some(outposts)
    }
}

impl Trial<'_> {
    /// Whether one of these orbits leaves a chaotic set for something that is not chaotic.
    pub(crate) fn calms_down(&self, rim: &Rim, walkers: Vec<Walker>) -> bool {
        let values = self.long_values();
        let mut departed = walkers.into_iter().filter_map(|walker| rim.departed(walker, &values));
        departed.next().is_some_and(|walker| {
            // The very top of a fold may land on a repeller, as 1 does on 0 under `4*x*(1 - x)`.
            let found = self.run(walker, Effort::Normal);
            !found.is_on_repeller()
                && !matches!(found.attractor, Attractor::Chaos | Attractor::Unsettled(Doubt::Slow))
        })
    }

    /// Whether a way out may lie within the error of a chaotic set's sampled extremes.
    pub(crate) fn may_leak(&self, fate: &Fate, rim: &Rim) -> bool {
        self.is_beside_exit(rim)
            && Rim::of_batches(fate, LONG_BATCH).is_none_or(|rim| self.is_beside_exit(&rim))
    }

    fn is_beside_exit(&self, rim: &Rim) -> bool {
        if rim.size() == 1 && rim.walker.map.period.is_some() {
            return false;
        }
        let ends = |walker: &Walker| {
            let mut walker = walker.clone();
            walker.inspect().is_err() || (0..RUN_OUT).any(|_| walker.step().is_err())
        };
        rim.outposts(&self.long_values())
            .is_none_or(|walkers| walkers.iter().any(ends) || self.calms_down(rim, walkers))
    }
}

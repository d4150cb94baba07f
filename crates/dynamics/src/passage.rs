//! Whether a way that is covered in strides keeps to the domain, between their ends and beyond their
//! errors.
//!
//! The errors of all strides so far are carried along by the linearised map, as the sum `E` of their
//! outer products. By Cauchy-Schwarz, `k` of them move a gap `g` by at most `√(k·∇gᵀE∇g)`.

use corrigenda_expr::Long;

use crate::linear::{Matrix, Vector};
use crate::map::Map;

/// A stride is looked at in the last so many doublings of its length.
const OCTAVES: usize = 8;

/// Each is halved so often: as a rule, and in the first strides of a close look. A way of few strides
/// is nearly linear, and a finer tolerance does not shorten them.
const HALVINGS: [usize; 2] = [2, 7];
const FIRST_STRIDES: usize = 64;

/// The share of a unit over which the slope of a gap is taken.
const NUDGE: f64 = 1e-6;

/// The share of a coordinate that a stride rounds away, and of a gap's unit that is only noise.
const ROUNDING: f64 = 1e-14;
const NOISE: f64 = 1e-12;

/// An error beyond this share of a gap's unit is one that the limit has kept. A limit that draws
/// orbits to the edge leaves far less.
const KEPT: f64 = 1e-7;

/// The linearised map at a point, in units.
pub(crate) struct Stride<'a> {
    pub(crate) point: &'a [Long],
    pub(crate) units: &'a [f64],
    pub(crate) drift: &'a Vector,
    pub(crate) slope: &'a Matrix,
    /// The matrices that take the drift to the way of 1, 2, 4, ... laps.
    pub(crate) sums: &'a [Matrix],
}

impl Stride<'_> {
    /// The ways to points along the stride, in order and short of its end.
    fn waypoints(&self, halvings: usize) -> Vec<Vector> {
        let last = self.sums.len() - 1;
        let mut ways = Vec::new();
        for level in last.saturating_sub(OCTAVES)..last {
            let mut way = &self.sums[level] * self.drift;
            ways.push(way.clone());
            let finer = level.min(halvings);
            for _ in 1..1 << finer {
                way += &self.sums[level - finer] * (self.drift + self.slope * &way);
                ways.push(way.clone());
            }
        }
        ways
    }
}

/// One comparison of the domain at one step of the lap.
#[derive(Clone, Default)]
struct Gap {
    /// Its sign inside the domain; zero until it has been seen off the edge.
    side: f64,
    /// Its last two distances from the edge, the later one first.
    recent: [Option<f64>; 2],
    /// Its slope by each working coordinate.
    slope: Vec<f64>,
    /// What one unit of each coordinate changes it by, and its error.
    unit: f64,
    error: f64,
    /// The distance which shows that a dip to within its error of the edge was a passing one.
    rebound: Option<f64>,
    has_grazed: bool,
}

impl Gap {
    fn record(&mut self, value: f64) {
        if self.side == 0.0 && value.abs() > NOISE * self.unit {
            self.side = value.signum();
        }
        let now = self.side * value;
        if let [Some(last), Some(before)] = self.recent
            && before > last
            && last <= now
            // A parabola through three such points dips by less than half of its greater rise.
            && last - (before.max(now) - last) / 2.0 < self.error
        {
            let level = last + 2.0 * self.error + NOISE * self.unit;
            self.rebound = Some(self.rebound.map_or(level, |old| old.min(level)));
        }
        self.has_grazed |= self.rebound.is_some_and(|level| now > level);
        self.recent = [Some(now), self.recent[0]];
    }
}

pub(crate) struct Passage {
    /// The steps of a lap.
    length: usize,
    /// `E`, in working coordinates.
    spread: Matrix,
    strides: usize,
    gaps: Vec<Gap>,
    /// Whether the orbit has left the domain by no more than its error.
    has_faint_exit: bool,
    /// Whether this is a close look.
    pub(crate) is_close: bool,
}

impl Passage {
    pub(crate) fn new(size: usize, length: usize) -> Self {
        let spread = Matrix::zeros(size, size);
        Self {
            length,
            spread,
            strides: 0,
            gaps: Vec::new(),
            has_faint_exit: false,
            is_close: false,
        }
    }

    /// Whether the way has touched the edge, as far as its errors can tell.
    pub(crate) fn grazes(&self) -> bool {
        self.has_faint_exit || self.gaps.iter().any(|gap| gap.has_grazed)
    }

    /// Whether the way ends nearer to the edge than the error that it has kept.
    pub(crate) fn ends_astride(&self) -> bool {
        self.gaps.iter().any(|gap| {
            gap.error > KEPT * gap.unit && gap.recent[0].is_some_and(|last| last < gap.error)
        })
    }

    /// Goes on with `x` in place of its logarithm as coordinate `i`.
    pub(crate) fn unlog(&mut self, i: usize, x: f64) {
        self.spread.row_mut(i).scale_mut(x);
        self.spread.column_mut(i).scale_mut(x);
    }

    /// The gaps at each step of a lap from `way` along a stride. Those that cannot close are 1.
    fn lap(&self, map: &mut Map, stride: &Stride<'_>, way: &Vector) -> Vec<f64> {
        let moved = |(i, &x): (usize, &Long)| x + (way[i] * stride.units[i]).into();
        let mut point: Vec<Long> = stride.point.iter().enumerate().map(moved).collect();
        let (mut all, mut gaps) = (Vec::new(), Vec::new());
        for n in 0..self.length {
            let phase = map.phase(n);
            map.engine.gaps(&point, phase, &mut gaps);
            let is_fixed = |k: usize| map.signed_variable(k).is_some_and(|i| map.logged[i]);
            all.extend((0..gaps.len()).map(|k| if is_fixed(k) { 1.0 } else { gaps[k].to_f64() }));
            map.engine.step(&mut point, phase, &mut []);
        }
        all
    }

    /// Follows a stride that is taken with this `error`.
    pub(crate) fn follow(&mut self, map: &mut Map, stride: &Stride<'_>, error: &Vector) {
        let (size, units) = (stride.units.len(), stride.units);
        let axis = |i: usize, by: f64| Vector::from_fn(size, |j, _| if i == j { by } else { 0.0 });
        let here = self.lap(map, stride, &Vector::zeros(size));
        let beside: Vec<_> = (0..size).map(|i| self.lap(map, stride, &axis(i, NUDGE))).collect();

        let last = &stride.sums[stride.sums.len() - 1];
        let carry = Matrix::identity(size, size) + stride.slope * last;
        let old = Matrix::from_fn(size, size, |i, j| self.spread[(i, j)] / units[i] / units[j]);
        let mut new = &carry * &old * carry.transpose() + error * error.transpose();
        for i in 0..size {
            new[(i, i)] += (ROUNDING * stride.point[i].to_f64() / units[i]).powi(2);
        }
        self.spread = Matrix::from_fn(size, size, |i, j| new[(i, j)] * units[i] * units[j]);
        self.strides += 1;

        let ways = stride.sums.iter().rev().take(OCTAVES).map(|sum| (sum * stride.drift).amax());
        let reach = ways.fold(0.0, f64::max);
        let mut is_far = true;
        self.gaps.resize(here.len(), Gap::default());
        for (k, gap) in self.gaps.iter_mut().enumerate() {
            let slope = Vector::from_fn(size, |i, _| (beside[i][k] - here[k]) / NUDGE);
            let bound = |spread: &Matrix| {
                (self.strides as f64 * slope.dot(&(spread * &slope)).abs()).sqrt()
            };
            gap.unit = slope.abs().sum();
            gap.slope = slope.iter().zip(units).map(|(slope, unit)| slope / unit).collect();
            gap.record(here[k]);
            gap.error = bound(&new);
            // A curved gap may be flat where a long stride begins.
            let change = gap.unit * reach + here[k].abs() * reach.sqrt() + gap.error;
            is_far &= gap.unit == 0.0 && here[k] == 1.0 || 4.0 * change < here[k].abs();
        }
        let halvings = HALVINGS[usize::from(self.is_close && self.strides <= FIRST_STRIDES)];
        for way in if is_far { Vec::new() } else { stride.waypoints(halvings) } {
            let values = self.lap(map, stride, &way);
            self.gaps.iter_mut().zip(values).for_each(|(gap, value)| gap.record(value));
        }
    }

    /// Notes that the next lap leaves the domain. That is firm if the way `ahead` leads further out
    /// than the error before it turns.
    pub(crate) fn leave(&mut self, map: &mut Map, ahead: &Stride<'_>) {
        // An error along the way only changes the time of the exit.
        let (units, along) = (Vector::from_column_slice(ahead.units), ahead.drift.normalize());
        for gap in &mut self.gaps {
            let slope = Vector::from_column_slice(&gap.slope).component_mul(&units);
            let across = (&slope - &along * slope.dot(&along)).component_div(&units);
            let variance = across.dot(&(&self.spread * &across)).abs();
            let rounding = ROUNDING
                * gap
                    .slope
                    .iter()
                    .zip(ahead.point)
                    .map(|(by, x)| (by * x.to_f64()).abs())
                    .sum::<f64>();
            gap.error = gap.error.min((self.strides as f64 * variance).sqrt() + rounding);
        }
        let ways = ahead.sums.iter().map(|sum| sum * ahead.drift);
        let laps: Vec<Vec<f64>> = ways.map(|way| self.lap(map, ahead, &way)).collect();
        let is_passed = |(k, gap): (usize, &Gap)| {
            let outside = laps.iter().map(|lap| -gap.side * lap[k]);
            let mut outside = outside.take_while(|depth| *depth >= -gap.error);
            gap.side == 0.0 && laps.iter().any(|lap| lap[k].abs() > KEPT * gap.unit + gap.error)
                || outside.any(|depth| depth > 2.0 * gap.error)
        };
        let is_firm = self.gaps.is_empty() || self.gaps.iter().enumerate().any(is_passed);
        // Whatever it grazed before, it has then left by now.
        self.gaps.clear();
        self.has_faint_exit = !is_firm;
    }
}

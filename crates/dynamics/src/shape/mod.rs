//! An attractor reduced to what a crisis changes: its nature, its bands and its size.

mod rhythm;
mod stretch;

use crate::Trial;
use crate::fate::ranges;
use crate::linear::distance;
use crate::map::Map;

/// The most bands that are told apart, in periods of the forcing.
pub(crate) const MOST_BANDS: usize = 64;

/// The states kept of a run, and how many of them look for their nearest neighbour.
const CLOUD: usize = 768;
const PROBES: usize = 96;

/// So many states of half a cloud may belong to a single burst, which another run need not have.
const STRAYS: usize = 3;

/// The share of nearest neighbours that must be a multiple of `k` steps apart in `k` bands. The
/// rest lie across a narrow gap.
const IN_STEP: f64 = 0.9;

/// An orbit that repeats to this share of its range is past any chaotic transient.
const SETTLED: f64 = 1e-3;

/// The factor by which an attractor's size must jump.
const JUMP: f64 = 1.2;

/// The periods of the forcing over which a tangent vector is stretched, after an eighth as many
/// have turned it.
const STRETCHED: usize = 2048;

/// The logarithm of the stretch is bounded on a regular orbit, in practice by the first of these.
/// Beyond the second the orbit is chaotic.
const LN_STRETCH: [f64; 2] = [5.0, 12.0];

/// The periods of the forcing over which the parameter is changed. The thin bands of a window move
/// by more than their width, and would leave an orbit behind at a sudden change.
const RAMP: usize = 512;

/// A creeping change covers at most this share of the way from its nearer end in a period of the
/// forcing. So it is gentle at any scale down to `e` to the minus second of these of the whole way.
const CREEP: [f64; 2] = [0.004, 12.0];

/// The logarithm of a population that has died out. Under an Allee effect a logarithm doubles at
/// each step, and would soon pass for an escape. No run is long enough to climb back from here.
const LN_EXTINCT: f64 = -1e8;

/// The size of a variable that is too rare to act on any other.
const RARE: f64 = 1e-100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    Escaped,
    /// A cycle or a loop.
    Regular,
    Chaotic,
    /// Too weakly stretched to tell, or stuck on a repeller.
    Unknown,
}

/// An orbit at phase 0 of the forcing, whose parameter can be changed as it runs.
#[derive(Clone)]
pub(crate) struct Runner {
    map: Map,
    point: Vec<f64>,
    /// The state at which it started.
    first: Vec<f64>,
    parameter: usize,
    forcing: usize,
    /// A variable that is held at zero.
    absent: Option<usize>,
    has_escaped: bool,
}

impl Runner {
    /// At the start of a trial. Its states are measured from the system's origin.
    pub(crate) fn new(trial: &Trial<'_>, parameter: usize, forcing: usize) -> Self {
        let (point, map) = trial.centred(|trial| {
            let map = Map::starting_at(trial.system, &trial.values, Some(forcing), &trial.start);
            (map.to_working(&trial.start), map)
        });
        let first = map.to_state(&point);
        Self { point, first, map, parameter, forcing, absent: None, has_escaped: false }
    }

    pub(crate) fn value(&self) -> f64 {
        self.map.parameters()[self.parameter]
    }

    pub(crate) fn forcing(&self) -> usize {
        self.forcing
    }

    pub(crate) fn has_escaped(&self) -> bool {
        self.has_escaped
    }

    pub(crate) fn state(&self) -> Vec<f64> {
        self.map.to_state(&self.point)
    }

    /// The orbit from here at another value, once it has come from step `phase` to phase 0.
    pub(crate) fn started(&self, value: f64, phase: usize) -> Self {
        let mut runner = self.clone();
        runner.map.set_parameter(self.parameter, value);
        (phase..phase.next_multiple_of(self.forcing)).for_each(|n| runner.step(n));
        runner
    }

    /// The orbit after the parameter has been moved gently to `value`.
    pub(crate) fn carried(&self, value: f64) -> Self {
        let (mut runner, from) = (self.clone(), self.value());
        for k in (0..RAMP / 4).rev() {
            let left = k as f64 / (RAMP / 4) as f64;
            runner.map.set_parameter(self.parameter, value + left * (from - value));
            runner.skip(4);
        }
        runner
    }

    /// The same, more slowly. An attractor that shrinks a hundredfold on the way leaves its own
    /// basin in the last step of an even ramp.
    pub(crate) fn crept(&self, value: f64) -> Self {
        let (mut runner, from, [pace, reach]) = (self.clone(), self.value(), CREEP);
        for k in 0..(2.0 * reach / pace) as usize {
            if runner.has_escaped {
                break;
            }
            let left = 1.0 / (1.0 + (k as f64 * pace - reach).exp());
            runner.map.set_parameter(self.parameter, value + left * (from - value));
            runner.skip(1);
        }
        runner.started(value, 0)
    }

    /// Whether the orbit meets a flat piece of the map within `laps`, and rests from then on. So do
    /// all orbits around it, even if the point at which they rest repels.
    pub(crate) fn ends_on_flat(mut self, laps: usize) -> bool {
        let is_flat = (0..laps * self.forcing)
            .any(|n| self.map.apply_tangent(&mut self.point, n).iter().all(|&slope| slope == 0.0));
        let before = self.point.clone();
        self.skip(1);
        is_flat && self.point == before
    }

    /// The orbit with one variable held at zero.
    pub(crate) fn without(&self, i: usize) -> Self {
        Self { absent: Some(i), ..self.clone() }
    }

    fn step(&mut self, n: usize) {
        if !self.has_escaped {
            self.map.apply(&mut self.point, n);
            for (x, &logged) in self.point.iter_mut().zip(&self.map.logged) {
                if logged && *x < LN_EXTINCT {
                    *x = LN_EXTINCT;
                }
            }
            if let Some(i) = self.absent {
                self.point[i] = if self.map.logged[i] { LN_EXTINCT } else { 0.0 };
            }
            let is_odd = !self.point.iter().all(|x| x.abs() < 1e100);
            self.has_escaped =
                is_odd || self.map.has_domain() && self.map.obstacle(&self.point, n + 1).is_some();
        }
    }

    /// Runs for `laps` periods of the forcing.
    pub(crate) fn skip(&mut self, laps: usize) {
        (0..laps * self.forcing).for_each(|n| self.step(n));
    }

    /// One variable at phase 0, over the next `laps` periods of the forcing.
    pub(crate) fn series(&mut self, i: usize, laps: usize) -> Vec<f64> {
        let next = |_| {
            self.skip(1);
            if self.map.logged[i] { self.point[i].exp() } else { self.point[i] }
        };
        (0..laps).map(next).collect()
    }

    /// The mean logarithm of a variable's growth in a lap, while it is held next to zero.
    pub(crate) fn growth_when_rare(&mut self, i: usize, laps: usize) -> f64 {
        let (is_logged, mut total) = (self.map.logged[i], 0.0);
        for _ in 0..laps {
            self.point[i] = if is_logged { RARE.ln() } else { RARE.copysign(self.point[i]) };
            self.skip(1);
            total += if is_logged { self.point[i] } else { self.point[i].abs().ln() } - RARE.ln();
        }
        if self.has_escaped { f64::NAN } else { total / laps as f64 }
    }

    /// The shape of the next `laps` periods of the forcing, after which the runner stands.
    ///
    /// The nature of an orbit is that of its future. So a run that ends on a regular attractor and
    /// may have begun as a chaotic transient is repeated there.
    pub(crate) fn watch(self, laps: usize) -> Shape {
        let mut shape = self.watch_once(laps);
        if shape.nature != Nature::Regular || shape.has_settled() {
            return shape;
        }
        shape.runner.skip(STRETCHED + STRETCHED / 8);
        shape.runner.watch_once(laps)
    }

    fn watch_once(mut self, laps: usize) -> Shape {
        let (size, forcing) = (self.point.len(), self.forcing);
        let mut states = Vec::with_capacity(laps * forcing * size);
        let is_plain = self.point == self.state();
        for n in 0..laps * forcing {
            if self.has_escaped {
                break;
            } else if is_plain {
                states.extend_from_slice(&self.point);
            } else {
                states.extend(self.state());
            }
            self.step(n);
        }
        let mut shape = Shape {
            nature: Nature::Escaped,
            bands: 1,
            sizes: vec![0.0; size],
            widths: vec![0.0; size],
            lengths: vec![0.0; size],
            cloud: Vec::new(),
            lags: Vec::new(),
            rhythms: Vec::new(),
            laps,
            runner: self,
        };
        if !shape.runner.has_escaped {
            shape.measure(&states);
        }
        shape
    }
}

#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) nature: Nature,
    /// The number of pieces that the orbit visits in turn at one phase of the forcing.
    pub(crate) bands: usize,
    /// For each variable, the length that the bands cover, as a mean over the phases. Zero for a
    /// variable that is at rest or dying out.
    pub(crate) sizes: Vec<f64>,
    /// The same with overlapping bands each counted in full.
    pub(crate) lengths: Vec<f64>,
    /// The range of each such variable at phase 0.
    pub(crate) widths: Vec<f64>,
    /// States at phase 0 with their laps, in order.
    cloud: Vec<(usize, Vec<f64>)>,
    /// The laps between some states and their nearest neighbours.
    lags: Vec<usize>,
    /// Some counts of bands, each with how steadily the orbit keeps that rhythm.
    rhythms: Vec<(usize, f64)>,
    /// The length of the run.
    pub(crate) laps: usize,
    pub(crate) runner: Runner,
}

impl Shape {
    pub(crate) fn value(&self) -> f64 {
        self.runner.value()
    }

    fn measure(&mut self, states: &[f64]) {
        let (size, forcing, laps) = (self.sizes.len(), self.runner.forcing, self.laps);
        let at = |lap: usize, phase: usize| &states[(lap * forcing + phase) * size..][..size];
        let over = |part: std::ops::Range<usize>| ranges(part.map(|lap| at(lap, 0)), size);
        let quarters = [0, 1, 2, 3].map(|k| over(k * laps / 4..(k + 1) * laps / 4));
        let mut is_fading = vec![false; size];
        for i in 0..size {
            let parts = quarters.each_ref().map(|ranges| ranges[i]);
            let ([first, .., last], widths) = (parts, parts.map(|[low, high]| high - low));
            let returns = first[0] <= last[1] && last[0] <= first[1];
            let is_rounding = widths[3] <= 1e-11 * last[1].abs() || !widths[3].is_normal();
            if returns && widths[3] > 1e-4 * widths[0] && !is_rounding {
                let whole = ranges(parts.iter().flatten().map(|&x| [x]), 1)[0];
                self.widths[i] = whole[1] - whole[0];
            }
            // A slow oscillation that dies out shrinks by the same factor in each quarter.
            let rates = [1, 2, 3].map(|k| (widths[k] / widths[k - 1]).ln());
            is_fading[i] = rates.iter().all(|rate| (rate - rates[1]).abs() < -0.1 * rates[1]);
        }
        if (0..size).any(|i| self.widths[i] > 0.0 && !is_fading[i]) {
            (0..size).filter(|&i| is_fading[i]).for_each(|i| self.widths[i] = 0.0);
        }

        // In `k` bands an orbit can only come back to a place after a multiple of `k` laps. That
        // holds however the bands are curled around each other.
        let mut random = fastrand::Rng::with_seed(5);
        let spread = |k: usize| random.usize(k * laps / CLOUD..(k + 1) * laps / CLOUD);
        self.cloud = (0..CLOUD).map(spread).map(|lap| (lap, at(lap, 0).to_vec())).collect();
        let units = units(&self.widths, &self.widths);
        let lag = |(lap, state): &(usize, Vec<f64>)| {
            let others = self.cloud.iter().filter(|(other, _)| other != lap);
            let gaps = others.map(|(other, there)| (distance(state, there, &units), *other));
            gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, other)| other.abs_diff(*lap))
        };
        self.lags = self.cloud.iter().step_by(CLOUD / PROBES).map(lag).collect();
        self.bands =
            (1..=MOST_BANDS).rev().find(|&k| self.neighbours_in_step(k) >= IN_STEP).unwrap_or(1);
        let visited: Vec<&[f64]> = self.cloud.iter().map(|(_, state)| &state[..]).collect();
        let stretch = self.runner.stretch(&visited);
        // On a cycle or a line the sample is dense enough.
        let moving: Vec<usize> = (0..size).filter(|&i| self.moves(i)).collect();
        if moving.len() > 1 && stretch >= LN_STRETCH[0] {
            let series = |&i: &usize| (0..laps).map(|lap| at(lap, 0)[i] / units[i]).collect();
            let variables: Vec<Vec<f64>> = moving.iter().map(series).collect();
            (self.bands, self.rhythms) = rhythm::refined(self.bands, &variables);
        }

        for phase in 0..forcing {
            let band =
                |k: usize| ranges((k..laps).step_by(self.bands).map(|lap| at(lap, phase)), size);
            let bands: Vec<Vec<[f64; 2]>> = (0..self.bands).map(band).collect();
            for i in (0..size).filter(|&i| self.widths[i] > 0.0) {
                let length = |band: &Vec<[f64; 2]>| (band[i][1] - band[i][0]) / forcing as f64;
                self.lengths[i] += bands.iter().map(length).sum::<f64>();
                self.sizes[i] +=
                    covered(bands.iter().map(|band| band[i]).collect()) / forcing as f64;
            }
        }
        let is_spread =
            self.sizes.iter().zip(&self.widths).any(|(size, width)| *size > 1e-9 * width);
        self.nature = match stretch {
            _ if stretch < LN_STRETCH[0] => Nature::Regular,
            _ if stretch > LN_STRETCH[1] && is_spread => Nature::Chaotic,
            // The orbit ends within the stretch.
            _ if stretch.is_nan() || stretch == f64::INFINITY => {
                self.runner.skip(2 * STRETCHED);
                if self.runner.has_escaped { Nature::Escaped } else { Nature::Unknown }
            }
            _ => Nature::Unknown,
        };
    }

    /// Whether a variable neither rests nor dies out, and so has a part in the bands.
    pub(crate) fn moves(&self, i: usize) -> bool {
        self.widths[i] > 0.0
    }

    /// The logarithm of the greatest size of a variable early in the run.
    pub(crate) fn first_level(&self, i: usize) -> f64 {
        self.cloud.iter().take(CLOUD / 4).fold(0.0, |most, (_, x)| x[i].abs().max(most)).ln()
    }

    /// Whether the second half of the run repeats with the period of its bands.
    fn has_settled(&self) -> bool {
        let late = &self.cloud[CLOUD / 2..];
        let spans = ranges(self.cloud.iter().map(|(_, state)| state), self.sizes.len());
        let units: Vec<f64> = spans.iter().map(|[low, high]| high - low).collect();
        let units = self::units(&units, &units);
        let mut firsts = vec![None; self.bands];
        late.iter().all(|(lap, state)| {
            let first = firsts[lap % self.bands].get_or_insert(state);
            distance(first, state, &units) < SETTLED
        })
    }

    /// How well the orbit keeps to `bands` bands, from 0 to 1, by its neighbours or by its rhythm.
    pub(crate) fn in_step(&self, bands: usize) -> f64 {
        let counted = if self.bands.is_multiple_of(bands) { IN_STEP } else { 0.0 };
        let rhythms = self.rhythms.iter().filter(|(count, _)| *count == bands);
        rhythms.fold(self.neighbours_in_step(bands).max(counted), |best, (_, x)| x.max(best))
    }

    /// The share of nearest neighbours that are a multiple of `bands` laps apart.
    fn neighbours_in_step(&self, bands: usize) -> f64 {
        let count = self.lags.iter().filter(|lag| lag.is_multiple_of(bands)).count();
        count as f64 / self.lags.len().max(1) as f64
    }

    /// The variable in which `larger` exceeds this shape most, if it does so by a jump. A variable
    /// that rests on either side counts only if all of them do, as on a fixed point.
    pub(crate) fn jump_to(&self, larger: &Self) -> Option<usize> {
        let is_point = self.widths.iter().all(|&width| width == 0.0);
        let share = |i: &usize| self.sizes[*i] / larger.sizes[*i];
        let moving = (0..self.sizes.len()).filter(|&i| is_point || self.widths[i] > 0.0);
        let jumps = moving.filter(|i| is_jump(share(i), 1.0));
        jumps.min_by(|a, b| share(a).total_cmp(&share(b)))
    }

    /// Whether the second half of this run comes near most of the other's.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        if self.nature == Nature::Escaped || other.nature == Nature::Escaped {
            return false;
        }
        let units = units(&self.widths, &other.widths);
        // The spacing of a sample grows with the dimension that it has to fill.
        let near = 0.04 * units.iter().filter(|unit| unit.is_finite()).count().max(1) as f64;
        let is_near = |(_, probe): &&(usize, Vec<f64>)| {
            self.cloud[CLOUD / 2..].iter().any(|(_, state)| distance(state, probe, &units) < near)
        };
        let probes = other.cloud[CLOUD / 2..].iter().step_by(7);
        // An orbit may spend most of its time next to zero, and is still not covered by extinction.
        let is_collapsed = |i: usize| {
            let [low, high] = ranges(self.cloud[CLOUD / 2..].iter().map(|(_, x)| [x[i]]), 1)[0];
            let reach = near * units[i];
            let is_away = |(_, x): &&(_, Vec<f64>)| x[i] < low - reach || high + reach < x[i];
            high - low < reach && other.cloud[CLOUD / 2..].iter().filter(is_away).count() > STRAYS
        };
        4 * probes.clone().filter(is_near).count() >= 3 * probes.count()
            && !(other.nature == Nature::Chaotic && (0..units.len()).any(is_collapsed))
    }

    /// Whether the two look like one attractor at neighbouring values of the parameter.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let jumps = || self.jump_to(other).or(other.jump_to(self)).is_some();
        self.nature == other.nature
            && (self.nature != Nature::Chaotic
                || self.bands == other.bands
                    && !jumps()
                    && self.covers(other)
                    && other.covers(self))
    }
}

/// Whether a size has grown by enough to have jumped.
pub(crate) fn is_jump(small: f64, large: f64) -> bool {
    small * JUMP < large
}

/// The larger of two widths, and infinite for a variable that rests, so that it does not count.
fn units(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| if a.max(*b) > 0.0 { a.max(*b) } else { f64::INFINITY }).collect()
}

/// The length of the union of ranges.
pub(crate) fn covered(mut ranges: Vec<[f64; 2]>) -> f64 {
    ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let add = |(total, end): (f64, f64), [low, high]: [f64; 2]| {
        (total + (high - low.max(end)).max(0.0), high.max(end))
    };
    ranges.into_iter().fold((0.0, f64::NEG_INFINITY), add).0
}

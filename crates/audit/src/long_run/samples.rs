//! The parameter values at which a region is tried.

use corrigenda_paper::{Printed, Text};

use super::setting::Setting;

/// Claims tend to fail at their edges, so samples lie these shares of a range inside each end.
const EDGE_SHARES: [f64; 5] = [1e-2, 1e-3, 1e-4, 1e-6, 1e-8];

/// The places on each face of a region of several parameters that are approached.
const FACE_PLACES: usize = 6;

/// The corners are approached for at most this many parameters.
const CORNERED: usize = 4;

/// The most whole numbers of a range that are tried.
const ROUND_VALUES: usize = 12;

/// An end with decimals and this many units of its last digit may be a rounded threshold.
const ROUNDED_END: f64 = 100.0;

/// A part of a region below this share has had too few samples.
const SMALL_PART: f64 = 0.25;

/// The open range of one parameter.
pub(super) struct Range {
    pub(super) index: usize,
    pub(super) ends: [f64; 2],
    /// How far inside each end the value may lie that it was rounded from.
    rounding: [f64; 2],
}

impl Range {
    pub(super) fn new(index: usize, ends: [f64; 2], written: &[Text]) -> Self {
        let rounding = [0, 1].map(|side| {
            let digits = Printed::parse(&written[side]).filter(|digits| digits.places() > 0);
            let unit = digits.map_or(0.0, |digits| digits.unit().float());
            let is_rounded =
                ends[side].abs() >= ROUNDED_END * unit && ends[1] - ends[0] > 4.0 * unit;
            if is_rounded { unit / 2.0 } else { 0.0 }
        });
        Self { index, ends, rounding }
    }

    pub(super) fn is_in_rounding(&self, value: f64) -> bool {
        (0..2).any(|side| (value - self.ends[side]).abs() < self.rounding[side])
    }

    pub(super) fn width(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    /// The range without this share at each end, and without what the rounding of an end excuses.
    pub(super) fn core(&self, share: f64) -> [f64; 2] {
        let margin = |side: usize| {
            (self.width() * share.max(self.past_rounding(side)))
                .max(4.0 * f64::EPSILON * self.ends[side].abs())
        };
        [self.ends[0] + margin(0), self.ends[1] - margin(1)]
    }

    /// The share of the range just past what the rounding of an end excuses.
    fn past_rounding(&self, side: usize) -> f64 {
        1.1 * self.rounding[side] / (self.ends[1] - self.ends[0])
    }

    /// The value at a share of the range, with the decimals for a hundredth of `detail`, and few
    /// more than keep it inside.
    fn at(&self, share: f64, detail: f64) -> f64 {
        let [low, high] = self.ends;
        // The ends are floats too, so a value must keep clear of their rounding.
        let least = (1e-13 * low.abs().max(high.abs()) / (high - low)).min(0.25);
        let share = share.clamp(least, 1.0 - least);
        let value = low + (high - low) * share;
        let margin = (high - low) * (10.0 * share.min(1.0 - share)).min(detail);
        let places = (2.0 - margin.log10().floor()).max(0.0) as usize;
        format!("{value:.places$}").parse().unwrap_or(value)
    }
}

pub(super) struct Sampler<'a> {
    pub(super) setting: &'a Setting,
    pub(super) over: &'a [Range],
}

impl Sampler<'_> {
    fn values(&self, shares: &[f64]) -> Vec<f64> {
        self.detailed(shares, 1e-2)
    }

    fn detailed(&self, shares: &[f64], detail: f64) -> Vec<f64> {
        let mut values = self.setting.values.clone();
        self.over
            .iter()
            .zip(shares)
            .for_each(|(range, &share)| values[range.index] = range.at(share, detail));
        values
    }

    /// Multiples of the roots of primes, modulo 1, fill a box evenly.
    fn shares(&self, k: usize) -> Vec<f64> {
        let primes = (2_u32..).filter(|p| (2..*p).all(|divisor| p % divisor != 0));
        let share =
            |prime: u32| (0.5 + k as f64 * f64::from(prime).sqrt()).fract().clamp(1e-3, 1.0 - 1e-3);
        primes.take(self.over.len()).map(share).collect()
    }

    /// Evenly spread values, whether or not they meet the model's assumptions.
    pub(super) fn spread(&self, count: usize) -> Vec<Vec<f64>> {
        (0..count).map(|k| self.values(&self.shares(k))).collect()
    }

    /// Those of `count` evenly spread values that meet them.
    pub(super) fn inside(&self, count: usize) -> Vec<Vec<f64>> {
        self.spread(count).into_iter().filter(|values| self.setting.admits(values)).collect()
    }

    /// The distance between `count` evenly spread values, as a share of each range.
    pub(super) fn spacing(&self, count: usize) -> f64 {
        (count as f64).powf(-1.0 / self.over.len() as f64)
    }

    /// Whether two values of a sample with this spacing are neighbours.
    pub(super) fn are_near(&self, a: &[f64], b: &[f64], spacing: f64) -> bool {
        (self.over.iter())
            .all(|range| (a[range.index] - b[range.index]).abs() < 2.0 * spacing * range.width())
    }

    /// `values` moved by a share of one range, if they then meet the assumptions and are more than
    /// the share `ends` inside it.
    pub(super) fn moved(
        &self,
        values: &[f64],
        range: &Range,
        share: f64,
        ends: f64,
    ) -> Option<Vec<f64>> {
        let ([low, high], mut values) = (range.core(ends), values.to_vec());
        let value = format!("{:.11e}", values[range.index] + share * range.width()).parse().ok()?;
        values[range.index] = value;
        ((low..high).contains(&value) && self.setting.admits(&values)).then_some(values)
    }

    /// The ranges cut off at the first values beyond all `lasting` ones at which orbits `escape`.
    /// `None` unless that leaves a small part of the region.
    pub(super) fn narrowed(&self, lasting: &[Vec<f64>], escape: &[Vec<f64>]) -> Option<Vec<Range>> {
        let cut = |range: &Range| {
            let own = || lasting.iter().map(|values| values[range.index]);
            let (least, most) = (own().reduce(f64::min)?, own().reduce(f64::max)?);
            let others = || escape.iter().map(|values| values[range.index]);
            let low = others().filter(|&x| x < least).fold(range.ends[0], f64::max);
            let high = others().filter(|&x| x > most).fold(range.ends[1], f64::min);
            Some(Range { index: range.index, ends: [low, high], rounding: [0.0; 2] })
        };
        let ranges: Vec<Range> = self.over.iter().map(cut).collect::<Option<_>>()?;
        let shares = ranges.iter().zip(self.over).map(|(new, old)| new.width() / old.width());
        (shares.product::<f64>() < SMALL_PART).then_some(ranges)
    }

    /// Values ever nearer to the region's faces and corners, and to where the assumptions end.
    pub(super) fn edges(&self) -> Vec<Vec<f64>> {
        let mut edges: Vec<Vec<f64>> = Vec::new();
        let count = self.over.len();
        for (level, &depth) in EDGE_SHARES.iter().enumerate() {
            let places = if count == 1 { 1 } else { FACE_PLACES.div_ceil(level + 1) };
            for (axis, side) in (0..count).flat_map(|axis| [(axis, 0), (axis, 1)]) {
                // The last value that the rounding of an end does not excuse comes first.
                let past_rounding = self.over[axis].past_rounding(side);
                let depths = [past_rounding].into_iter().filter(|&share| level == 0 && share > 0.0);
                for depth in depths.chain([depth]) {
                    edges.extend((0..places).map(|k| {
                        let mut shares = self.shares(1 + k + FACE_PLACES * level);
                        shares[axis] = if side == 0 { depth } else { 1.0 - depth };
                        self.values(&shares)
                    }));
                }
            }
            if count > 1 && level % 2 == 1 {
                edges.extend(self.corners(depth));
            }
        }
        edges.retain(|values| self.setting.admits(values));
        edges.extend(self.assumed_edges());
        edges
    }

    /// The whole numbers in the range of a single parameter, and the values of the other parameters.
    /// Ties and resonances lie there, and no even sample meets them.
    pub(super) fn round_values(&self) -> Vec<Vec<f64>> {
        let [range] = self.over else { return Vec::new() };
        let [low, high] = range.core(EDGE_SHARES[0]);
        let others = self.setting.values.iter().enumerate().filter(|(k, _)| *k != range.index);
        let whole = (0..ROUND_VALUES).map(|k| low.ceil() + k as f64);
        let mut round: Vec<f64> = others.map(|(_, &x)| x).chain(whole).collect();
        round.retain(|x| (low..high).contains(x));
        round.sort_by(f64::total_cmp);
        round.dedup();
        let at = |x: f64| self.setting.trial().with_value(range.index, x).values;
        round.into_iter().map(at).filter(|values| self.setting.admits(values)).collect()
    }

    fn corners(&self, depth: f64) -> Vec<Vec<f64>> {
        let corner = |bits: usize| {
            let share = |axis: usize| {
                let side = bits >> (axis % CORNERED) & 1;
                let depth = depth.max(self.over[axis].past_rounding(side));
                if side == 0 { depth } else { 1.0 - depth }
            };
            self.values(&(0..self.over.len()).map(share).collect::<Vec<_>>())
        };
        (0..1 << self.over.len().min(CORNERED)).map(corner).collect()
    }

    /// The values next to the corners that meet the assumptions.
    pub(super) fn outermost(&self) -> Vec<Vec<f64>> {
        let mut corners = self.corners(EDGE_SHARES[EDGE_SHARES.len() - 1]);
        corners.retain(|values| self.setting.admits(values));
        corners
    }

    /// Values just inside the assumptions, by bisection between samples that do and do not meet them.
    fn assumed_edges(&self) -> Vec<Vec<f64>> {
        let values = |shares: &[f64]| self.detailed(shares, 1e-6);
        let admits = |shares: &Vec<f64>| self.setting.admits(&values(shares));
        let spread = (0..32).map(|k| self.shares(k));
        let ends = [1e-3, 1.0 - 1e-3].map(|share| vec![share; self.over.len()]);
        let (inside, outside): (Vec<_>, Vec<_>) = ends.into_iter().chain(spread).partition(admits);
        let bisect = |(inside, outside): (&Vec<f64>, &Vec<f64>)| {
            let [last, _] = (0..22).fold([inside.clone(), outside.clone()], |[good, bad], _| {
                let middle: Vec<f64> = good.iter().zip(&bad).map(|(a, b)| a.midpoint(*b)).collect();
                if admits(&middle) { [middle, bad] } else { [good, middle] }
            });
            values(&last)
        };
        inside.iter().zip(&outside).take(FACE_PLACES).map(bisect).collect()
    }
}

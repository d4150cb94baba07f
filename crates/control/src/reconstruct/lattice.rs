//! The round values that an unknown may take, ranked by how simple they are.
//!
//! Costs are small whole numbers. They only set the order in which explanations are tried; the
//! evidence for one is found by counting those that cost no more, so it does not rest on them.

use std::collections::BTreeMap;

use super::Unknown;

/// The cost of each significant digit after the first.
const DIGIT: usize = 5;
/// The cost of a value in the range's top decade, the one below, and so on. However wide the
/// range, the sizes that papers favour, 0.01 to 9, stay cheap.
const DECADES: [usize; 6] = [0, 1, 2, 4, 6, 8];
const ZERO: usize = 1;
const MAX_DIGITS: i32 = 8;
/// A decade with more values than this is not listed, nor is a range of more integers listed whole.
const MAX_VALUES: f64 = 2000.0;

/// Values in rising order, grouped by rising cost. The cheapest group costs nothing.
#[derive(Clone, Debug)]
pub(super) struct Lattice(Vec<(usize, Vec<f64>)>);

impl Lattice {
    pub(super) fn new(unknown: &Unknown) -> Self {
        let &Unknown { lower, upper, integer, .. } = unknown;
        if integer && upper - lower <= MAX_VALUES {
            let count = (upper.floor() - lower.ceil() + 1.0).max(1.0) as usize;
            return Self(vec![(0, (0..count).map(|k| lower.ceil() + k as f64).collect())]);
        }
        let mut groups: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
        let mut add = |cost: usize, value: f64| {
            if (lower..=upper).contains(&value) && (!integer || value.fract() == 0.0) {
                groups.entry(cost).or_default().push(value);
            }
        };
        add(ZERO, 0.0);
        let largest = lower.abs().max(upper.abs()).clamp(1e-290, 1e290);
        let top = (largest.log10() - 1e-9).floor() as i32;
        for depth in -1..DECADES.len() as i32 {
            let familiar = match top - depth {
                -1 | 0 => 1,
                -2 => 2,
                _ => usize::MAX,
            };
            for digits in 1..=MAX_DIGITS {
                let cost =
                    DECADES[depth.max(0) as usize].min(familiar) + DIGIT * (digits - 1) as usize;
                let exponent = top - depth - digits + 1;
                let unit = 10_f64.powi(exponent);
                for (sign, near, far) in [(1.0, lower, upper), (-1.0, -upper, -lower)] {
                    let first = (near / unit).floor().max(10_f64.powi(digits - 1));
                    let last = (far / unit).ceil().min(10_f64.powi(digits) - 1.0);
                    if first <= last && last - first <= MAX_VALUES {
                        (first as i64..=last as i64)
                            .filter(|mantissa| mantissa % 10 != 0)
                            .for_each(|mantissa| add(cost, sign * decimal(mantissa, exponent)));
                    }
                }
            }
        }
        let Some(&least) = groups.keys().next() else {
            // The range is too narrow to hold a round value, so any of it will do.
            return Self(vec![(0, vec![lower])]);
        };
        groups.values_mut().for_each(|values| values.sort_by(f64::total_cmp));
        Self(groups.into_iter().map(|(cost, values)| (cost - least, values)).collect())
    }

    /// The values from `low` to `high` that cost at most `budget`, cheapest first, with their costs.
    pub(super) fn between(
        &self,
        low: f64,
        high: f64,
        budget: usize,
    ) -> impl Iterator<Item = (usize, f64)> {
        let affordable = self.0.iter().take_while(move |(cost, _)| *cost <= budget);
        affordable.flat_map(move |(cost, values)| {
            let from = &values[values.partition_point(|value| *value < low)..];
            from.iter().take_while(move |value| **value <= high).map(|value| (*cost, *value))
        })
    }

    pub(super) fn within(&self, budget: usize) -> impl Iterator<Item = (usize, f64)> {
        self.between(f64::NEG_INFINITY, f64::INFINITY, budget)
    }

    /// Each cost, and how many values have it.
    pub(super) fn census(&self) -> impl Iterator<Item = (usize, f64)> {
        self.0.iter().map(|(cost, values)| (*cost, values.len() as f64))
    }
}

/// The float nearest to `mantissa * 10^exponent`.
fn decimal(mantissa: i64, exponent: i32) -> f64 {
    match exponent {
        // These powers of ten are exact, so one rounding is all there is.
        0..=22 => mantissa as f64 * 10_f64.powi(exponent),
        -22..0 => mantissa as f64 / 10_f64.powi(-exponent),
        _ => format!("{mantissa}e{exponent}").parse().unwrap_or(f64::NAN),
    }
}

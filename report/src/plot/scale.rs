//! Axes that are always finite and never empty, whatever the data.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

/// Beyond this, differences of values could overflow.
const LARGEST: f64 = 1e300;

/// The ends of an axis, and where its ticks are.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    ends: [f64; 2],
    ticks: Vec<f64>,
    step: f64,
}

impl Scale {
    /// An axis with the given ends if they are usable, and else one that fits `values`.
    /// `room` is how many characters fit along it, or `None` if its labels are stacked.
    pub(super) fn new(
        range: Option<[f64; 2]>,
        values: impl Iterator<Item = f64>,
        room: Option<usize>,
    ) -> Self {
        let ends = range.filter(|ends| is_usable(*ends, 1e-14)).unwrap_or_else(|| fitted(values));
        let fits = |scale: &Self| {
            room.is_none_or(|room| (scale.label_length() + 2) * scale.ticks.len() <= room)
        };
        let mut candidates = [7.0, 4.0].into_iter().map(|most| Self::ticked(ends, most));
        candidates.find(fits).unwrap_or_else(|| Self::ticked(ends, 2.5))
    }

    /// Ticks at multiples of 1, 2 or 5 times a power of ten, with at most `most` gaps.
    fn ticked(ends: [f64; 2], most: f64) -> Self {
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let least = (high - low) / most;
        let power = |factor: u8| format!("{factor}e{}", exponent(least)).parse().unwrap_or(least);
        let step =
            [1, 2, 5].map(power).into_iter().find(|step| *step >= least).unwrap_or(power(10));
        let [first, last] =
            [(low / step - 1e-9).ceil() as i64, (high / step + 1e-9).floor() as i64];
        Self { ends, ticks: (first..=last).map(|index| index as f64 * step).collect(), step }
    }

    /// Where `value` lies, from 0 at the start of the axis to 1 at its end.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        (value - self.ends[0]) / (self.ends[1] - self.ends[0])
    }

    /// The length of the longest label.
    pub(super) fn label_length(&self) -> usize {
        self.ticks.iter().map(|tick| self.format_ext(tick).chars().count()).max().unwrap_or(1)
    }
}

fn is_usable([start, end]: [f64; 2], resolution: f64) -> bool {
    let size = start.abs().max(end.abs());
    size <= 2.0 * LARGEST && (end - start).abs() > (resolution * size).max(1.0 / LARGEST)
}

fn fitted(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let drawable = values.filter(|value| value.abs() <= LARGEST);
    let [low, high] =
        drawable.fold([LARGEST, -LARGEST], |[low, high], v| [low.min(v), high.max(v)]);
    if low > high {
        return [0.0, 1.0];
    }
    // Data that vary only by rounding error are drawn as constant.
    let margin = match is_usable([low, high], 1e-11) {
        true => 0.04 * (high - low),
        false if low.abs() > 100.0 / LARGEST => 0.1 * low.abs(),
        false => 1.0,
    };
    [low - margin, high + margin]
}

/// The decimal exponent, read from the digits because `log10` differs between machines.
fn exponent(value: f64) -> i32 {
    format!("{value:.12e}").split_once('e').and_then(|(_, power)| power.parse().ok()).unwrap_or(0)
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.fraction(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.clone()
    }

    fn range(&self) -> Range<f64> {
        self.ends[0]..self.ends[1]
    }
}

impl ValueFormatter<f64> for Scale {
    /// With just the digits that tell neighbouring ticks apart.
    fn format_ext(&self, value: &f64) -> String {
        let (size, last) =
            (exponent(self.ends[0].abs().max(self.ends[1].abs())), exponent(self.step));
        let text = if *value == 0.0 {
            "0".to_owned()
        } else if (-3..6).contains(&size) {
            format!("{value:.*}", (-last).max(0) as usize)
        } else {
            format!("{value:.*e}", (exponent(*value) - last).max(0) as usize)
        };
        text.replace('-', "−")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: Option<[f64; 2]>, values: &[f64]) -> String {
        let scale = Scale::new(range, values.iter().copied(), Some(56));
        scale.ticks.iter().map(|tick| scale.format_ext(tick)).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_distinct() {
        assert_eq!(labels(Some([0.0, 4.0]), &[]), "0 1 2 3 4");
        assert_eq!(labels(Some([-0.3, 0.3]), &[]), "−0.3 −0.2 −0.1 0 0.1 0.2 0.3");
        assert_eq!(labels(Some([0.0, 3e8]), &[]), "0 5e7 1.0e8 1.5e8 2.0e8 2.5e8 3.0e8");
        assert_eq!(labels(Some([3.0, 3.0 + 2.1e-9]), &[]), "3.000000000 3.000000001 3.000000002");
    }

    #[test]
    fn unusable_ranges_and_data_still_give_an_axis() {
        let (nan, infinity) = (f64::NAN, f64::INFINITY);
        let ranges = [
            None,
            Some([0.0, infinity]),
            Some([nan, 1.0]),
            Some([2.0, 2.0]),
            Some([-f64::MAX, f64::MAX]),
        ];
        let data: [&[f64]; 6] = [
            &[],
            &[nan, infinity],
            &[0.0],
            &[5e-324, 0.0],
            &[1.0, 1.0 + 2e-16],
            &[-1e300, 1e300, f64::MAX],
        ];
        for range in ranges {
            for values in data {
                let scale = Scale::new(range, values.iter().copied(), None);
                assert!((2..=8).contains(&scale.ticks.len()), "{range:?} {values:?}: {scale:?}");
                assert!(
                    scale
                        .ticks
                        .iter()
                        .all(|tick| (-1e-6..1.000001).contains(&scale.fraction(*tick)))
                );
            }
        }
    }
}

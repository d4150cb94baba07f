//! Values of a parameter at every order of magnitude that a range holds.
//!
//! Even steps across [1, 1000] all land in its last decade, while a model's events lie where the
//! parameter is comparable to the other numbers in it.

/// The nearest approach to zero, as a share of the range or of 1, whichever is less.
const NEAREST_ZERO: f64 = 1e-7;

/// The nearest approach to any other end, as a share of its size.
const NEAREST_END: f64 = 1e-3;

/// Even steps serve beyond this share of the range from an end or from zero.
const EVEN: f64 = 0.0931;

/// Steps grow so that no ladder spans more decades than this in steps of the ratio asked for.
const MOST_DECADES: f64 = 16.0;

/// The value of a range that is nearest to zero, if the range reaches over ten times as far.
pub(crate) fn small_end([first, last]: [f64; 2]) -> Option<f64> {
    let end = 0_f64.clamp(first.min(last), first.max(last));
    ((last - first).abs() > 10.0 * end.abs()).then_some(end)
}

/// Rising values that close in on the [`small_end`] of a range, each `ratio` times nearer than the
/// last. None if it has no such end.
pub(crate) fn ladder([low, high]: [f64; 2], ratio: f64) -> Vec<f64> {
    let Some(end) = small_end([low, high]) else { return Vec::new() };
    let farthest = EVEN * (high - low);
    let nearest =
        if end == 0.0 { NEAREST_ZERO * (high - low).min(1.0) } else { NEAREST_END * end.abs() };
    let decades = (farthest / nearest).log10();
    if !decades.is_finite() {
        return Vec::new();
    }
    let ratio = ratio.powf((decades / MOST_DECADES).max(1.0));
    let distances = std::iter::successors(Some(farthest), |distance| Some(distance / ratio));
    let mut values: Vec<f64> = (distances.take_while(|&distance| distance > nearest))
        .flat_map(|distance| [end - distance, end + distance])
        .filter(|value| (low..high).contains(value))
        .collect();
    values.sort_by(f64::total_cmp);
    values
}

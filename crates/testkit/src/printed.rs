//! Comparison with a number to the digits in which it is written.

use approx::abs_diff_eq;

/// Asserts that `value` is within half a unit of the last digit of `printed`, a plain decimal.
#[track_caller]
pub fn assert_prints_as(value: f64, printed: &str) {
    let number: f64 = printed.parse().expect("a decimal number");
    let places = printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let half_unit = 0.5 / 10f64.powi(places as i32);
    assert!(
        abs_diff_eq!(value, number, epsilon = half_unit),
        "{value} does not print as {printed}"
    );
}

#[cfg(test)]
mod tests {
    use super::assert_prints_as;

    #[test]
    #[should_panic(expected = "does not print as 0.7010")]
    fn a_trailing_zero_counts() {
        assert_prints_as(0.7012, "0.7010");
    }
}

//! Computed numbers as the findings show them, rounded to digits that all processors share.

use corrigenda_expr::{Exact, Func, Scalar};

/// Six decimals, or six significant digits where that would hide or overstate the value.
pub(crate) fn shown(value: f64) -> String {
    if value != 0.0 && !(1e-3..1e6).contains(&value.abs()) && value.is_finite() {
        let text = format!("{value:.5e}");
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return format!("{}e{exponent}", trimmed(mantissa));
    }
    trimmed(&decimals(value, 6)).to_owned()
}

/// As [`shown`], also beyond the range of floats. An enclosure of zero is shown as 0.
pub(crate) fn shown_exact(value: &Exact) -> String {
    let float = value.to_f64();
    match value.sign() {
        Some(sign) if sign.is_ne() && !float.is_normal() => {
            let order = Exact::call(Func::Ln, &Exact::call(Func::Abs, value)).to_f64()
                / std::f64::consts::LN_10;
            let exponent = (order + 1e-7).floor();
            let mantissa = 10f64.powf(order - exponent).copysign(f64::from(sign as i8));
            format!("{}e{exponent}", trimmed(&decimals(mantissa, 5)))
        }
        None if value.is_defined() => {
            if value.to_interval().width() < 1e-12 {
                "0".to_owned()
            } else {
                between(value)
            }
        }
        Some(_) if spread(value) > 1e-3 => between(value),
        Some(_) if spread(value) > 1e-6 => significant(float, 3),
        _ => shown(float),
    }
}

/// The share of its size that an enclosure leaves open.
fn spread(value: &Exact) -> f64 {
    let range = value.to_interval();
    range.width() / range.mid().abs()
}

fn between(value: &Exact) -> String {
    let range = value.to_interval();
    format!("between {} and {}", shown(range.lo()), shown(range.hi()))
}

/// Exactly `places` decimals, and no minus sign before a zero.
pub(crate) fn decimals(value: f64, places: usize) -> String {
    if value.is_nan() {
        return "undefined".to_owned();
    } else if value.is_infinite() {
        return if value > 0.0 { "infinity" } else { "-infinity" }.to_owned();
    }
    let text = format!("{value:.places$}");
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text.replace('-', "") }
}

/// At most `digits` significant digits.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    shown(format!("{value:.0$e}", digits - 1).parse().unwrap_or(value))
}

/// As [`shown`], or with only the digits that `error` leaves standing.
pub(crate) fn within(value: f64, error: f64) -> String {
    match (value.abs() / error).log10() {
        digits if digits < 6.0 => format!("about {}", significant(value, digits.max(1.0) as usize)),
        _ => shown(value),
    }
}

/// A point as `(0.5, 1.25)`, or its one coordinate.
pub(crate) fn tuple(values: &[f64]) -> String {
    let listed = values.iter().map(|&value| shown(value)).collect::<Vec<_>>().join(", ");
    if values.len() == 1 { listed } else { format!("({listed})") }
}

fn trimmed(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_and_never_shown_as_zero() {
        let values = [0.25, 100.0, -1.0 / 3.0, -0.0, 1.5e-9, 2e7, f64::NEG_INFINITY];
        assert_eq!(tuple(&values), "(0.25, 100, -0.333333, 0, 1.5e-9, 2e7, -infinity)");
        assert_eq!(decimals(-1e-9, 3), "0.000");
        let exact =
            |text: &str| shown_exact(&text.parse::<corrigenda_expr::Expr>().unwrap().value());
        assert_eq!(
            ["exp(-800)", "-1e400", "sqrt(2)^2 - 2"].map(exact),
            ["3.66787e-348", "-1e400", "0"]
        );
    }
}

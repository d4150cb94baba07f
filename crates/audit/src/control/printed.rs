//! A printed objective, in the forms that the gate, the search and the findings take it in.

use corrigenda_paper::Printed;

use crate::digits::{decimals, shown};
use crate::gate::digits::Digits;

pub(crate) fn digits(printed: &Printed) -> Digits {
    Digits { printed: printed.clone(), approximately: false }
}

/// The printed number as the search for explanations takes it.
pub(crate) fn as_floats(printed: &Printed) -> corrigenda_control::Printed {
    corrigenda_control::Printed { value: printed.value().float(), unit: printed.unit().float() }
}

/// A computed value, with at least two decimals more than the printed one.
pub(crate) fn beside(value: f64, printed: &Printed) -> String {
    if (5..=13).contains(&printed.places()) && value.abs() < 1e6 {
        decimals(value, printed.places() as usize + 2)
    } else if value.abs() >= 1e6 {
        resolving(value, printed.unit().float())
    } else {
        shown(value)
    }
}

/// A value with enough digits to show a difference of `gap`, as far as floats have them.
pub(crate) fn resolving(value: f64, gap: f64) -> String {
    let last = if (1e-3..1e6).contains(&value.abs()) { 1e-6 } else { 1e-5 * value.abs() };
    if gap.abs() >= last || gap == 0.0 || !value.is_normal() {
        return shown(value);
    }
    let digits = ((value / gap).abs().log10().ceil() as usize + 2).min(15);
    let text = format!("{value:.0$e}", digits - 1);
    match text.parse::<f64>() {
        Ok(rounded) if (1e-3..1e15).contains(&rounded.abs()) => rounded.to_string(),
        _ => text,
    }
}

/// A value as [`shown`], or with all its digits if that would pass it off as a rounder one, such as an
/// open end that it lies next to.
pub(crate) fn in_full(value: f64) -> String {
    let short = shown(value);
    let is_round = |it: f64| format!("{it:.3e}").parse() == Ok(it);
    match short.parse::<f64>() {
        Ok(rounded)
            if is_round(rounded) && (rounded - value).abs() > 4.0 * f64::EPSILON * value.abs() =>
        {
            value.to_string()
        }
        _ => short,
    }
}

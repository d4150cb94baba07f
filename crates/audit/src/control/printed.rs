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
    } else {
        shown(value)
    }
}

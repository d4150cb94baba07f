//! The values that a printed objective can stand for.

use corrigenda_control::Goal;
use corrigenda_expr::{Interval, Number, Scalar};
use corrigenda_paper::Printed;

use crate::digits::{decimals, shown};

/// A range of values, whose ends are held as enclosures.
#[derive(Clone, Copy)]
pub(crate) struct Window([Interval; 2]);

impl Window {
    fn new(ends: &[Number; 2]) -> Self {
        Self(ends.each_ref().map(Interval::number))
    }

    /// The values that round to the printed digits.
    pub(crate) fn rounding(printed: &Printed) -> Self {
        Self::new(&printed.rounding())
    }

    /// The values that round or truncate to them.
    pub(crate) fn widest(printed: &Printed) -> Self {
        let ([low, high], [cut_low, cut_high]) = (printed.rounding(), printed.truncation());
        let low = if low.exact() < cut_low.exact() { low } else { cut_low };
        let high = if high.exact() > cut_high.exact() { high } else { cut_high };
        Self::new(&[low, high])
    }

    pub(crate) fn ends(self) -> [f64; 2] {
        self.0.map(Interval::mid)
    }

    /// The end that is worse for the goal, then the better one.
    pub(crate) fn worse_and_better(self, goal: Goal) -> [f64; 2] {
        let [low, high] = self.ends();
        if goal == Goal::Maximize { [low, high] } else { [high, low] }
    }

    pub(crate) fn contains(self, value: Interval) -> bool {
        self.0[0].hi() <= value.lo() && value.hi() <= self.0[1].lo()
    }

    pub(crate) fn excludes(self, value: Interval) -> bool {
        self.is_beaten_by(value, Goal::Maximize) || self.is_beaten_by(value, Goal::Minimize)
    }

    /// Whether all of `value` is better than all of the window.
    pub(crate) fn is_beaten_by(self, value: Interval, goal: Goal) -> bool {
        if goal == Goal::Maximize {
            value.lo() > self.0[1].hi()
        } else {
            value.hi() < self.0[0].lo()
        }
    }

    /// Whether all of the window is better than all of `value`.
    pub(crate) fn beats(self, value: Interval, goal: Goal) -> bool {
        self.excludes(value) && !self.is_beaten_by(value, goal)
    }
}

/// The printed number as the search for explanations takes it.
pub(crate) fn as_floats(printed: &Printed) -> corrigenda_control::Printed {
    corrigenda_control::Printed { value: printed.value().float(), unit: printed.unit().float() }
}

/// Whether the digits are those of `value`, rounded or cut off.
pub(crate) fn prints_as(value: f64, printed: &Printed) -> bool {
    as_floats(printed).matches(value, false) || printed.truncates_from(value)
}

/// A computed value, with at least two decimals more than the printed one.
pub(crate) fn beside(value: f64, printed: &Printed) -> String {
    if (5..=13).contains(&printed.places()) && value.abs() < 1e6 {
        decimals(value, printed.places() as usize + 2)
    } else {
        shown(value)
    }
}

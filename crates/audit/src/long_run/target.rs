//! A printed number, and how closely a computed one has to match it.

use std::fmt;

use corrigenda_paper::{Printed, Resolver, Text};

use crate::gate::digits::Digits;
pub(super) use crate::gate::digits::Fit;

/// "Approximately" allows this share of the value, or one unit of the last digit if that is more.
const APPROXIMATE_SHARE: f64 = 0.01;

#[derive(Clone)]
pub(super) struct Target {
    printed: Printed,
    approximately: bool,
}

impl Target {
    pub(super) fn resolve(
        resolver: &mut Resolver<'_>,
        text: &Text,
        approximately: bool,
    ) -> Option<Self> {
        Some(Self { printed: resolver.printed(text)?, approximately })
    }

    pub(super) fn value(&self) -> f64 {
        self.printed.value().float()
    }

    /// The digits alone.
    pub(super) fn digits(&self) -> String {
        self.printed.to_string()
    }

    /// ` = 2.69` or ` ≈ 2.69`.
    pub(super) fn equation(&self) -> String {
        format!(" {} {}", if self.approximately { '≈' } else { '=' }, self.printed)
    }

    /// No value farther from the printed one than this is confirmed.
    pub(super) fn reach(&self) -> f64 {
        let unit = self.printed.unit().float();
        if self.approximately { unit.max(APPROXIMATE_SHARE * self.value().abs()) } else { unit }
    }

    /// The values that could be confirmed.
    pub(super) fn window(&self) -> [f64; 2] {
        [self.value() - self.reach(), self.value() + self.reach()]
    }

    pub(super) fn is_approximate(&self) -> bool {
        self.approximately
    }

    /// The printed value give or take `share` of itself, and never less than a few last digits.
    pub(super) fn surroundings(&self, share: f64) -> [f64; 2] {
        let radius = (share * self.value().abs()).max(4.0 * self.reach());
        [self.value() - radius, self.value() + radius]
    }

    /// Compares a value that is known to within `error`.
    pub(super) fn fit(&self, value: f64, error: f64) -> Fit {
        self.claimed().fit_measured(value, error)
    }

    fn claimed(&self) -> Digits {
        Digits { printed: self.printed.clone(), approximately: self.approximately }
    }

    /// A clause that says how the value just named compares.
    pub(super) fn remark(&self, fit: Fit) -> String {
        self.claimed().remark(fit)
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.approximately { "about " } else { "" }, self.printed)
    }
}

//! A printed number as a claim about a parameter states it.

use corrigenda_paper::{Resolver, Text};

use crate::gate::digits::Digits;
pub(super) use crate::gate::digits::Fit;

pub(super) type Target = Digits;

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

    /// The printed value give or take `share` of itself, and never less than a few last digits.
    pub(super) fn surroundings(&self, share: f64) -> [f64; 2] {
        let radius = (share * self.value().abs()).max(4.0 * self.reach());
        [self.value() - radius, self.value() + radius]
    }
}

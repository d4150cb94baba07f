//! Section 3: the prey alone under a constant harvest.

use corrigenda_model::{Class, Map};
use nalgebra::{Matrix1, Vector1};

/// The map x' = r x exp(-a x) - qE x. Every parameter is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HarvestedPrey {
    /// The growth factor at low density.
    pub r: f64,
    /// The strength of crowding.
    pub a: f64,
    /// qE, the catchability times the effort.
    pub share: f64,
}

impl HarvestedPrey {
    /// e1, the positive fixed point, which exists for r > 1 + qE.
    pub fn survival(&self) -> Option<Vector1<f64>> {
        let surplus = self.r / (1.0 + self.share);
        (surplus > 1.0).then(|| Vector1::new(surplus.ln() / self.a))
    }

    /// Lemma 3.1(1). The multiplier of zero is r - qE.
    pub fn extinction_class(&self) -> Class {
        Class::of_multipliers([self.r - self.share])
    }

    /// The corrected threshold of Lemma 3.1(2): the value of `r` at which e1 loses stability.
    ///
    /// The multiplier is 1 - (1 + qE) ln(r / (1 + qE)), in which `a` does not appear.
    pub fn flip_threshold(&self) -> f64 {
        let turnover = 1.0 + self.share;
        turnover * (2.0 / turnover).exp()
    }

    /// Lemma 3.1(2), corrected.
    pub fn survival_class(&self) -> Option<Class> {
        self.survival().map(|_| Class::sink_below(self.r, self.flip_threshold()))
    }
}

impl Map<1> for HarvestedPrey {
    fn step(&self, state: &Vector1<f64>) -> Vector1<f64> {
        state * (self.r * (-self.a * state.x).exp() - self.share)
    }

    fn jacobian(&self, state: &Vector1<f64>) -> Matrix1<f64> {
        let crowding = self.a * state.x;
        Matrix1::new(self.r * (-crowding).exp() * (1.0 - crowding) - self.share)
    }
}

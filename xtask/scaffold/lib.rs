//! The model of `paper.yaml` again, written apart from it so that a slip in either shows.

use nalgebra::{Matrix1, Vector1};

pub use corrigenda_model::{Class, Map};

/// x' = (1 - h) x exp(r (1 - x))
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The growth rate.
    pub r: f64,
    /// The share that is harvested.
    pub h: f64,
}

impl Model {
    /// The positive fixed point, where there is one.
    pub fn interior(&self) -> Option<Vector1<f64>> {
        let x = 1.0 + (1.0 - self.h).ln() / self.r;
        (x > 0.0).then(|| Vector1::new(x))
    }

    fn growth(&self, x: f64) -> f64 {
        (1.0 - self.h) * (self.r * (1.0 - x)).exp()
    }
}

impl Map<1> for Model {
    fn step(&self, state: &Vector1<f64>) -> Vector1<f64> {
        state * self.growth(state.x)
    }

    fn jacobian(&self, state: &Vector1<f64>) -> Matrix1<f64> {
        Matrix1::new(self.growth(state.x) * (1.0 - self.r * state.x))
    }
}

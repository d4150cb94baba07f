//! The vocabulary that the typed models of the paper crates share: a [`Map`], a
//! [`ControlProblem`] and the stability [`Class`] of a fixed point.
//!
//! Nothing here depends on the engine, so those models remain a second opinion on it.
//!
//! ```
//! use corrigenda_model::{Class, Map};
//! use nalgebra::{Matrix1, Vector1};
//!
//! struct Logistic(f64);
//!
//! impl Map<1> for Logistic {
//!     fn step(&self, state: &Vector1<f64>) -> Vector1<f64> {
//!         state * self.0 * (1.0 - state.x)
//!     }
//!     fn jacobian(&self, state: &Vector1<f64>) -> Matrix1<f64> {
//!         Matrix1::new(self.0 * (1.0 - 2.0 * state.x))
//!     }
//! }
//!
//! let map = Logistic(2.5);
//! let end = map.iterate(Vector1::new(0.3), 100);
//! assert!((end.x - 0.6).abs() < 1e-12);
//! assert_eq!(Class::of_multipliers([map.jacobian(&end).x]), Class::Sink);
//! ```

mod class;

use nalgebra::{SMatrix, SVector};

pub use class::Class;

/// An autonomous map of `N` variables, with its parameters fixed.
pub trait Map<const N: usize> {
    /// The state that follows `state`.
    fn step(&self, state: &SVector<f64, N>) -> SVector<f64, N>;

    /// The derivative of [`step`](Map::step) at `state`.
    fn jacobian(&self, state: &SVector<f64, N>) -> SMatrix<f64, N, N>;

    /// The state that `start` reaches after `steps` steps.
    fn iterate(&self, start: SVector<f64, N>, steps: usize) -> SVector<f64, N> {
        (0..steps).fold(start, |state, _| self.step(&state))
    }
}

/// A map of `N` variables steered by one control, and what each step adds to the objective.
pub trait ControlProblem<const N: usize> {
    /// The state that follows `state` under `control`.
    fn step(&self, state: &SVector<f64, N>, control: f64) -> SVector<f64, N>;

    /// The term of the objective for applying `control` in `state`.
    fn term(&self, state: &SVector<f64, N>, control: f64) -> f64;

    /// The sum of the terms along the orbit of `start`, one for each of `controls`.
    fn objective(&self, start: SVector<f64, N>, controls: &[f64]) -> f64 {
        let mut state = start;
        let mut total = 0.0;
        for &control in controls {
            total += self.term(&state, control);
            state = self.step(&state, control);
        }
        total
    }
}

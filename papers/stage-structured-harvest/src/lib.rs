//! The model of "Analysis of a harvested discrete-time biological models"
//! (Al-Nassir and Lafta), with every fixed point classified.
//!
//! ```text
//! x' = x (r - x) - a x z / (1 + b x) - h x     prey
//! y' = c z - (r1 + D) y                        juvenile predators
//! z' = y - r2 z + f x z / (1 + b x)            adult predators
//! ```
//!
//! ```
//! use stage_structured_harvest::{Class, Model};
//!
//! let model = Model {
//!     r: 2.5, a: 0.5, b: 0.45, c: 0.8, f: 0.45, h: 0.1, r1: 0.1, r2: 0.02, d: 0.1,
//! };
//! assert!((model.coexistence().unwrap().x - 1.214204).abs() < 1e-6);
//! assert_eq!(model.coexistence_class(), Some(Class::Sink));
//! ```

mod fixed_points;

use nalgebra::{Matrix3, RowVector3, Vector3};

pub use corrigenda_model::{Class, ControlProblem, Map};

/// Prey, juvenile predators and adult predators, in that order.
pub type State = Vector3<f64>;

/// System (2.2). Every parameter is positive, and `h` is below 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The prey's growth factor at low density.
    pub r: f64,
    /// The capture rate.
    pub a: f64,
    /// The saturation of the capture rate.
    pub b: f64,
    /// The predators' birth rate.
    pub c: f64,
    /// The rate at which prey is converted into adults.
    pub f: f64,
    /// The share of the prey that is harvested.
    pub h: f64,
    /// The juveniles' death rate.
    pub r1: f64,
    /// The adults' death rate.
    pub r2: f64,
    /// D, the rate at which juveniles mature.
    pub d: f64,
}

impl Model {
    /// The prey that one adult meets.
    fn response(&self, prey: f64) -> f64 {
        prey / (1.0 + self.b * prey)
    }

    /// The paper's w2.
    fn juvenile_loss(&self) -> f64 {
        self.r1 + self.d
    }

    /// The paper's w1: the adults' death rate, less what they gain from `prey`.
    fn adult_loss(&self, prey: f64) -> f64 {
        self.r2 - self.f * self.response(prey)
    }
}

impl Map<3> for Model {
    fn step(&self, state: &State) -> State {
        let (x, y, z) = (state.x, state.y, state.z);
        State::new(
            x * (self.r - self.h - x) - self.a * self.response(x) * z,
            self.c * z - self.juvenile_loss() * y,
            y - self.adult_loss(x) * z,
        )
    }

    fn jacobian(&self, state: &State) -> Matrix3<f64> {
        let x = state.x;
        let met_by_x = state.z / (1.0 + self.b * x).powi(2);
        Matrix3::from_rows(&[
            RowVector3::new(
                self.r - self.h - 2.0 * x - self.a * met_by_x,
                0.0,
                -self.a * self.response(x),
            ),
            RowVector3::new(0.0, -self.juvenile_loss(), self.c),
            RowVector3::new(self.f * met_by_x, 1.0, -self.adult_loss(x)),
        ])
    }
}

/// The problem of Section 3: choose the share h at each step so as to maximise the net income.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Harvest {
    /// The system. The control takes the place of its `h`.
    pub model: Model,
    /// c1, the income from a unit of catch.
    pub price: f64,
    /// c2, the weight of h^2.
    pub effort_cost: f64,
}

impl ControlProblem<3> for Harvest {
    fn step(&self, state: &State, h: f64) -> State {
        Model { h, ..self.model }.step(state)
    }

    fn term(&self, state: &State, h: f64) -> f64 {
        h * (self.price * state.x - self.effort_cost * h)
    }
}

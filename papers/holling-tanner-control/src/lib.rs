//! The model of "An Optimal Control Policy for A Discrete Model with Holling-Tanner
//! Functional Response" (Al-Nassir, 2018), with its theorems corrected.
//!
//! ```text
//! x' = x + h x (1 - x) - h x y / (x + 1)       prey
//! y' = y - h b y + h e x y / (x + 1)           predator
//! ```
//!
//! ```
//! use holling_tanner_control::{Class, Model};
//!
//! // As printed, Theorem 4(i) makes this a sink.
//! let model = Model { h: 3.3, b: 0.5, e: 1.1 };
//! assert_eq!(model.coexistence_class(), Some(Class::Saddle));
//! ```

use nalgebra::{Matrix2, RowVector2, Vector2};

pub use corrigenda_model::{Class, ControlProblem, Map};

/// Prey and predator, in that order.
pub type State = Vector2<f64>;

/// System (1.3) with a half-saturation constant of 1. Every parameter is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The length of the Euler step.
    pub h: f64,
    /// The predator's death rate.
    pub b: f64,
    /// The rate at which prey is converted into predators.
    pub e: f64,
}

impl Model {
    /// e0, where both species are absent.
    pub const EXTINCTION: State = State::new(0.0, 0.0);

    /// e1, where the prey is alone at its capacity.
    pub const PREY_ONLY: State = State::new(1.0, 0.0);

    /// e2, the positive fixed point, which exists for e > 2b.
    pub fn coexistence(&self) -> Option<State> {
        let prey = self.b / (self.e - self.b);
        (self.e > 2.0 * self.b).then(|| State::new(prey, 1.0 - prey * prey))
    }

    /// Theorem 2(1). The multipliers are 1 + h and 1 - bh.
    pub fn extinction_class(&self) -> Class {
        Class::Source.beside(Class::sink_below(self.h * self.b, 2.0))
    }

    /// Theorem 2(2), with the non-hyperbolic clause corrected.
    pub fn prey_only_class(&self) -> Class {
        let Self { h, b, e } = *self;
        Class::of_multipliers([1.0 - h, 1.0 + h * (e / 2.0 - b)])
    }

    /// The corrected M of Theorem 4, which is e (e - b) F(-1) at e2.
    ///
    /// The Jacobian there has the rows (1 - 2hb^2 / (e (e - b)), -hb / e) and (h (e - 2b), 1).
    pub fn flip_polynomial(&self) -> f64 {
        let Self { h, b, e } = *self;
        4.0 * e * (e - b) - 4.0 * h * b * b + h * h * b * (e - b) * (e - 2.0 * b)
    }

    /// E1 of Theorem 4: the value of `e` at which the determinant at e2 rises through 1.
    pub fn oscillation_threshold(&self) -> f64 {
        let Self { h, b, .. } = *self;
        (3.0 * b + (b * b + 8.0 * b / h).sqrt()) / 2.0
    }

    /// Theorem 4, corrected.
    pub fn coexistence_class(&self) -> Option<Class> {
        let growth = self.e - self.oscillation_threshold();
        self.coexistence().map(|_| Class::of_pair(self.flip_polynomial(), growth))
    }
}

impl Map<2> for Model {
    fn step(&self, state: &State) -> State {
        let (x, y) = (state.x, state.y);
        let eaten = x * y / (x + 1.0);
        state + self.h * State::new(x * (1.0 - x) - eaten, self.e * eaten - self.b * y)
    }

    fn jacobian(&self, state: &State) -> Matrix2<f64> {
        let (x, y) = (state.x, state.y);
        let (eaten_by_x, eaten_by_y) = (y / (x + 1.0).powi(2), x / (x + 1.0));
        let flow = Matrix2::from_rows(&[
            RowVector2::new(1.0 - 2.0 * x - eaten_by_x, -eaten_by_y),
            RowVector2::new(self.e * eaten_by_x, self.e * eaten_by_y - self.b),
        ]);
        Matrix2::identity() + self.h * flow
    }
}

/// The problem of Section 3: remove a share u of the predators so as to minimise the objective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Harvest {
    /// The system without control.
    pub model: Model,
    /// c1, the cost of a unit of predators.
    pub predator_cost: f64,
    /// c2, the weight of u^2 / 2.
    pub effort_cost: f64,
}

impl ControlProblem<2> for Harvest {
    fn step(&self, state: &State, share: f64) -> State {
        self.model.step(state) - State::new(0.0, share * state.y)
    }

    fn term(&self, state: &State, share: f64) -> f64 {
        self.predator_cost * state.y + self.effort_cost / 2.0 * share * share
    }
}

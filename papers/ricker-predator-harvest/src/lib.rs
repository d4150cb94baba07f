//! The model of "Dynamics and an Optimal Policy for A Discrete Time System with
//! Ricker Growth" (Hamoudi and Al-Nassir), with its theorems corrected.
//!
//! ```text
//! x' = x exp(r (1 - x - y))        prey
//! y' = b x y - a y                 predator
//! ```
//!
//! ```
//! use ricker_predator_harvest::{Class, Map, Model};
//!
//! let model = Model { r: 0.7, a: 0.2, b: 1.75 };
//! assert_eq!(model.coexistence_class(), Some(Class::Sink));
//!
//! let end = model.iterate([0.5, 0.3].into(), 300);
//! assert!((end - model.coexistence().unwrap()).norm() < 1e-9);
//! ```

use nalgebra::{Matrix2, RowVector2, Vector2};

pub use corrigenda_model::{Class, ControlProblem, Map};

/// Prey and predator, in that order.
pub type State = Vector2<f64>;

/// System (2). Every parameter is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The prey's growth rate.
    pub r: f64,
    /// The predator's decay rate.
    pub a: f64,
    /// The rate at which prey is converted into predators.
    pub b: f64,
}

impl Model {
    /// E0, where both species are absent.
    pub const EXTINCTION: State = State::new(0.0, 0.0);

    /// E1, where the prey is alone at its capacity.
    pub const PREY_ONLY: State = State::new(1.0, 0.0);

    /// E2, the positive fixed point, which exists for 1 + a < b.
    pub fn coexistence(&self) -> Option<State> {
        let prey = (1.0 + self.a) / self.b;
        (prey < 1.0).then(|| State::new(prey, 1.0 - prey))
    }

    /// Theorem 2. The multipliers are exp(r), which exceeds 1, and -a.
    pub fn extinction_class(&self) -> Class {
        Class::Source.beside(Class::sink_below(self.a, 1.0))
    }

    /// Theorem 3, with the source clause corrected. The multipliers are 1 - r and b - a.
    pub fn prey_only_class(&self) -> Class {
        Class::sink_below(self.r, 2.0).beside(Class::of_multipliers([self.b - self.a]))
    }

    /// The corrected k2: the value of `a` at which a multiplier of E2 is -1.
    ///
    /// It is the larger root of r a^2 - (rb - 4r) a - (4b - 3r + rb). The
    /// smaller, k1, lies below -1 and so bounds nothing.
    pub fn flip_threshold(&self) -> f64 {
        let Self { r, b, .. } = *self;
        (b - 4.0 + ((b - 2.0).powi(2) + 16.0 * b / r).sqrt()) / 2.0
    }

    /// Theorem 5, corrected: F(-1) > 0 for a < k2, and the determinant exceeds 1 for a < b - 2.
    pub fn coexistence_class(&self) -> Option<Class> {
        let class = Class::of_pair(self.flip_threshold() - self.a, self.b - 2.0 - self.a);
        self.coexistence().map(|_| class)
    }

    fn prey_growth(&self, state: &State) -> f64 {
        (self.r * (1.0 - state.x - state.y)).exp()
    }
}

impl Map<2> for Model {
    fn step(&self, state: &State) -> State {
        State::new(state.x * self.prey_growth(state), state.y * (self.b * state.x - self.a))
    }

    fn jacobian(&self, state: &State) -> Matrix2<f64> {
        let growth = self.prey_growth(state);
        let crowding = self.r * state.x * growth;
        Matrix2::from_rows(&[
            RowVector2::new(growth - crowding, -crowding),
            RowVector2::new(self.b * state.y, self.b * state.x - self.a),
        ])
    }
}

/// The problem of Section 2: take a share h of the predators so as to maximise the net income.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Harvest {
    /// The system without harvest.
    pub model: Model,
    /// c1, the income from a unit of catch.
    pub price: f64,
    /// c2, the cost of keeping a unit of predators.
    pub upkeep: f64,
    /// c3, the weight of h^2.
    pub effort_cost: f64,
}

impl ControlProblem<2> for Harvest {
    fn step(&self, state: &State, share: f64) -> State {
        self.model.step(state) - State::new(0.0, share * state.y)
    }

    fn term(&self, state: &State, share: f64) -> f64 {
        (self.price * share - self.upkeep) * state.y - self.effort_cost * share * share
    }
}

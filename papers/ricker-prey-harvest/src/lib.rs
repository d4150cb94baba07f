//! A prey-predator model with Ricker growth and a harvested prey, with the lemmas
//! of its paper corrected. Our copy of the paper has no title or authors.
//!
//! ```text
//! x' = r x exp(-a x) - b x y       prey
//! y' = c y + d x y                 predator
//! ```
//!
//! ```
//! use ricker_prey_harvest::{Class, HarvestedPrey};
//!
//! // As printed, Lemma 3.1(2) makes this a source.
//! let prey = HarvestedPrey { r: 4.5, a: 2.3, share: 0.2 };
//! assert_eq!(prey.survival_class(), Some(Class::Sink));
//! ```

mod harvested_prey;

use nalgebra::{Matrix2, RowVector2, Vector2};

pub use corrigenda_model::{Class, ControlProblem, Map};
pub use harvested_prey::HarvestedPrey;

/// Prey and predator, in that order.
pub type State = Vector2<f64>;

/// System (1.1). Every parameter is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    /// The prey's growth factor at low density.
    pub r: f64,
    /// The strength of crowding among the prey.
    pub a: f64,
    /// The predation rate.
    pub b: f64,
    /// The share of predators that survives a step without prey.
    pub c: f64,
    /// The rate at which prey is converted into predators.
    pub d: f64,
}

impl Model {
    /// E1, where both species are absent.
    pub const EXTINCTION: State = State::new(0.0, 0.0);

    /// Lemma 2.1(2), corrected: at c = 1 any number of predators alone is fixed.
    ///
    /// The paper's E2 has `predators` = 1. The multiplier c makes each such point non-hyperbolic.
    pub fn predator_only(&self, predators: f64) -> Option<State> {
        (self.c == 1.0).then(|| State::new(0.0, predators))
    }

    /// E3, where the prey is alone. It exists for r > 1.
    pub fn prey_only(&self) -> Option<State> {
        (self.r > 1.0).then(|| State::new(self.r.ln() / self.a, 0.0))
    }

    /// E4, the fixed point with both species, where both coordinates are positive.
    pub fn coexistence(&self) -> Option<State> {
        let prey = (1.0 - self.c) / self.d;
        let predators = (self.prey_growth(prey) - 1.0) / self.b;
        (prey > 0.0 && predators > 0.0).then(|| State::new(prey, predators))
    }

    /// Lemma 2.2. The multipliers are r and c.
    pub fn extinction_class(&self) -> Class {
        Class::of_multipliers([self.r, self.c])
    }

    /// Lemma 2.3 without its empty case: a multiplier leaves the unit circle
    /// as ln r passes 2, and the other as it passes a (1 - c) / d.
    pub fn prey_only_class(&self) -> Option<Class> {
        let Self { r, a, c, d, .. } = *self;
        let invasion = Class::sink_below(r.ln(), a * (1.0 - c) / d);
        self.prey_only().map(|_| Class::sink_below(r.ln(), 2.0).beside(invasion))
    }

    /// Lemma 2.5, extended from a < d < 2a to all parameters.
    ///
    /// With g = r exp(-a x) at E4, F(-1) = 3 + c - g x (2a - d), and the
    /// determinant less 1 is x (g (d - a) - d).
    pub fn coexistence_class(&self) -> Option<Class> {
        let Self { a, c, d, .. } = *self;
        let prey = self.coexistence()?.x;
        let growth = self.prey_growth(prey);
        Some(Class::of_pair(3.0 + c - growth * prey * (2.0 * a - d), growth * (d - a) - d))
    }

    fn prey_growth(&self, prey: f64) -> f64 {
        self.r * (-self.a * prey).exp()
    }
}

impl Map<2> for Model {
    fn step(&self, state: &State) -> State {
        State::new(
            state.x * (self.prey_growth(state.x) - self.b * state.y),
            state.y * (self.c + self.d * state.x),
        )
    }

    fn jacobian(&self, state: &State) -> Matrix2<f64> {
        let Self { a, b, c, d, .. } = *self;
        let (x, y) = (state.x, state.y);
        Matrix2::from_rows(&[
            RowVector2::new(self.prey_growth(x) * (1.0 - a * x) - b * y, -b * x),
            RowVector2::new(d * y, c + d * x),
        ])
    }
}

/// The cost of taking a share h of the prey, with its weight c2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cost {
    /// c2 h^2, as Section 4 states it.
    Quadratic(f64),
    /// c2 h, which reproduces the constant harvests of Table 1.
    Linear(f64),
}

/// The problem of Section 4: take a share h of the prey so as to maximise the net income.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Harvest {
    /// The system without harvest.
    pub model: Model,
    /// c1, the income from a unit of catch.
    pub price: f64,
    /// The cost of the effort.
    pub cost: Cost,
}

impl ControlProblem<2> for Harvest {
    fn step(&self, state: &State, share: f64) -> State {
        self.model.step(state) - State::new(share * state.x, 0.0)
    }

    fn term(&self, state: &State, share: f64) -> f64 {
        let cost = match self.cost {
            Cost::Quadratic(weight) => weight * share * share,
            Cost::Linear(weight) => weight * share,
        };
        self.price * share * state.x - cost
    }
}

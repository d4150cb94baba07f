//! The Ricker map with an alternating carrying capacity, written independently of
//! `paper.yaml`.
//!
//! ```
//! use periodic_ricker::Alternating;
//!
//! let model = Alternating { rate: 1.0, mean: 1.0, amplitude: 0.999 };
//! // From this start the population falls far below the smallest float, and recovers.
//! assert!(model.exponent(2.0, 20_000, 20_000).abs() < 0.01);
//! ```

use corrigenda_model::{Class, Map};
use nalgebra::{Matrix1, Vector1};

/// `N' = N exp(r(1 - N/K))` with a constant carrying capacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ricker {
    /// The growth rate `r`.
    pub rate: f64,
    /// The carrying capacity `K`.
    pub capacity: f64,
}

impl Ricker {
    /// The fixed point `N = 0`. Its multiplier is `exp(r)`, so it is a source.
    pub fn extinction(&self) -> Vector1<f64> {
        Vector1::zeros()
    }

    /// The fixed point `N = K`.
    pub fn equilibrium(&self) -> Vector1<f64> {
        Vector1::new(self.capacity)
    }

    /// The class of the equilibrium, whose multiplier is `1 - r`.
    pub fn equilibrium_class(&self) -> Class {
        Class::sink_below(self.rate, 2.0)
    }

    /// `ln(N'/N)`
    fn growth(&self, population: f64) -> f64 {
        self.rate * (1.0 - population / self.capacity)
    }

    /// `d ln N' / d ln N`
    fn elasticity(&self, population: f64) -> f64 {
        1.0 - self.rate * population / self.capacity
    }
}

impl Map<1> for Ricker {
    fn step(&self, state: &Vector1<f64>) -> Vector1<f64> {
        state * self.growth(state.x).exp()
    }

    fn jacobian(&self, state: &Vector1<f64>) -> Matrix1<f64> {
        Matrix1::new(self.elasticity(state.x) * self.growth(state.x).exp())
    }
}

/// The Ricker map whose capacity is `mean + amplitude` at even steps and `mean - amplitude` at odd ones.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Alternating {
    /// The growth rate `r`.
    pub rate: f64,
    /// The mean carrying capacity `K0`.
    pub mean: f64,
    /// The amplitude `eps`, below the mean.
    pub amplitude: f64,
}

impl Alternating {
    /// The map of step `n`.
    pub fn at(&self, n: usize) -> Ricker {
        let swing = if n.is_multiple_of(2) { self.amplitude } else { -self.amplitude };
        Ricker { rate: self.rate, capacity: self.mean + swing }
    }

    /// The populations from `start` on. They are carried as logarithms, which do not underflow.
    pub fn orbit(self, start: f64) -> impl Iterator<Item = f64> {
        (0..).scan(start.ln(), move |logarithm: &mut f64, n| {
            let population = logarithm.exp();
            *logarithm += self.at(n).growth(population);
            Some(population)
        })
    }

    /// The Lyapunov exponent over `steps` steps that follow a transient.
    ///
    /// `f'` is the elasticity times `N'/N`, and that factor cancels along a persistent orbit.
    pub fn exponent(self, start: f64, transient: usize, steps: usize) -> f64 {
        let measured = self.orbit(start).enumerate().skip(transient).take(steps);
        measured.map(|(n, population)| self.at(n).elasticity(population).abs().ln()).sum::<f64>()
            / steps as f64
    }
}

/// A cycle of period 2 of the alternating map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwoCycle {
    /// The model that has it.
    pub model: Alternating,
    /// The populations at even and at odd steps.
    pub points: [f64; 2],
}

impl TwoCycle {
    /// The cycle whose population at even steps is `load` times the capacity, with `0 < load < 2`.
    ///
    /// Over a cycle the growths cancel, so the load at odd steps is `2 - load`. One step then
    /// gives the rate: `r(1 - load) = ln(N₁/N₀)`.
    pub fn with_load(mean: f64, amplitude: f64, load: f64) -> Self {
        let points = [load * (mean + amplitude), (2.0 - load) * (mean - amplitude)];
        let rate = (points[1] / points[0]).ln() / (1.0 - load);
        Self { model: Alternating { rate, mean, amplitude }, points }
    }

    /// The derivative of two steps: -1 at a flip and 1 at a saddle-node.
    pub fn multiplier(&self) -> f64 {
        (0..2).map(|n| self.model.at(n).elasticity(self.points[n])).product()
    }
}

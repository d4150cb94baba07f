//! A map with its names, and the period of its forcing.

use corrigenda_expr::{Condition, Expr, Name, Program};

/// The name of the step index in a map.
pub const STEP: &str = "n";

/// The longest forcing period that is found without being declared.
const LONGEST_DETECTED_PERIOD: usize = 366;

/// A map `state(n + 1) = map(state(n), parameters, n)`.
#[derive(Clone, Debug)]
pub struct System {
    state: Vec<Name>,
    parameters: Vec<Name>,
    map: Vec<Expr>,
    declared_period: Option<usize>,
    domain: Condition,
}

impl System {
    /// A system with one formula for each state variable, in the same order.
    pub fn new(state: Vec<Name>, parameters: Vec<Name>, map: Vec<Expr>) -> Self {
        assert_eq!(state.len(), map.len(), "one formula for each variable");
        Self { state, parameters, map, declared_period: None, domain: Condition::True }
    }

    /// Declares the period of the forcing in `n`. It is tried before any other, not trusted.
    #[must_use]
    pub fn with_period(mut self, period: Option<usize>) -> Self {
        self.declared_period = period.filter(|&period| period > 0);
        self
    }

    /// Restricts the state. An orbit stops where it leaves the domain.
    #[must_use]
    pub fn with_domain(mut self, domain: Condition) -> Self {
        self.domain = domain;
        self
    }

    /// The names of the state variables.
    pub fn state(&self) -> &[Name] {
        &self.state
    }

    /// The names of the parameters, in the order in which their values are passed.
    pub fn parameters(&self) -> &[Name] {
        &self.parameters
    }

    /// The right-hand sides.
    pub fn map(&self) -> &[Expr] {
        &self.map
    }

    /// Where the state may lie.
    pub fn domain(&self) -> &Condition {
        &self.domain
    }

    /// The number of state variables.
    pub fn dimension(&self) -> usize {
        self.state.len()
    }

    /// The inputs of a program over this system: state, parameters, then the step.
    pub fn inputs(&self) -> Vec<Name> {
        let mut inputs = [&self.state[..], &self.parameters].concat();
        // A declared `n` wins over the step index, which then gets a name no formula can use.
        let taken = inputs.iter().any(|name| &**name == STEP);
        inputs.push(if taken { "" } else { STEP }.into());
        inputs
    }

    /// Whether the map mentions the step index.
    pub fn is_forced(&self) -> bool {
        self.map.iter().any(|formula| self.uses_step(formula))
    }

    pub(crate) fn uses_step(&self, formula: &Expr) -> bool {
        let declared = |name: &Name| self.state.contains(name) || self.parameters.contains(name);
        formula.names().iter().any(|name| &**name == STEP && !declared(name))
    }

    /// The least period of the forcing at these parameter values: 1 where the map does not
    /// change with `n`, and `None` where it never repeats.
    pub fn period(&self, values: &[f64]) -> Option<usize> {
        if !self.is_forced() {
            return Some(1);
        }
        let program = Program::compile(&self.map, &self.inputs());
        let image = |n: usize| -> Vec<f64> {
            // States of several sizes, so that an underflow at one cannot hide the forcing.
            [0.37, 3.1e-4, 290.0, -0.61]
                .iter()
                .flat_map(|size| {
                    let state = (0..self.dimension()).map(|i| size * (1.0 + 0.13 * i as f64));
                    let inputs: Vec<f64> =
                        state.chain(values.iter().copied()).chain([n as f64]).collect();
                    program.eval(&inputs)
                })
                .collect()
        };
        let repeats = |period: usize, slack: f64| {
            // The distant steps catch a forcing that only sets in late, such as max(n, 500).
            let mut steps = (0..2 * period + 2).chain([1_000, 1_001, 30_011]);
            steps.all(|n| {
                let slack = slack * (1 + n) as f64;
                let agree = |(a, b): (f64, f64)| {
                    a == b || (a.is_nan() && b.is_nan()) || (a - b).abs() <= slack * a.abs()
                };
                let near = image(n).into_iter().zip(image(n + period)).all(agree);
                near && (n < 2 * period + 2
                    || image(n).into_iter().zip(image(n % period)).all(agree))
            })
        };
        // A declared period forgives a rounded constant, as in cos(3.1416*n).
        let declared = self.declared_period.filter(|&period| repeats(period, 1e-4));
        let longest = declared.unwrap_or(usize::MAX).min(LONGEST_DETECTED_PERIOD);
        (1..=longest).find(|&period| repeats(period, 1e-11)).or(declared)
    }
}

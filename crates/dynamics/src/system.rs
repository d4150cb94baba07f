//! A map with its names.

use std::sync::OnceLock;

use corrigenda_expr::{Condition, Expr, Name, Number};

/// The name of the step index in a map.
pub const STEP: &str = "n";

/// A map `state(n + 1) = map(state(n), parameters, n)`.
#[derive(Clone, Debug)]
pub struct System {
    state: Vec<Name>,
    parameters: Vec<Name>,
    map: Vec<Expr>,
    pub(crate) declared_period: Option<usize>,
    domain: Condition,
    /// See [`System::origin`].
    pub(crate) origin: OnceLock<Vec<Expr>>,
    /// The floats that stand for parameter values and for a start, with what they stand for.
    written_values: Vec<Option<(f64, Expr)>>,
    written_start: Vec<Option<(f64, Expr)>>,
}

impl System {
    /// A system with one formula for each state variable, in the same order.
    pub fn new(state: Vec<Name>, parameters: Vec<Name>, map: Vec<Expr>) -> Self {
        assert_eq!(state.len(), map.len(), "one formula for each variable");
        Self {
            state,
            parameters,
            map,
            declared_period: None,
            domain: Condition::True,
            origin: OnceLock::new(),
            written_values: Vec::new(),
            written_start: Vec::new(),
        }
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

    /// Says what parameter values and a start are exactly, such as 1/3. Where a trial has the
    /// float of one of these, checks with more digits use the formula. Any other float stands for
    /// its shortest decimal.
    #[must_use]
    pub fn with_written(mut self, values: &[Expr], start: &[Expr]) -> Self {
        let paired =
            |formula: &Expr| formula.names().is_empty().then(|| (formula.value(), formula.clone()));
        self.written_values = values.iter().map(paired).collect();
        self.written_start = start.iter().map(paired).collect();
        self
    }

    pub(crate) fn exact_values(&self, values: &[f64]) -> Vec<Expr> {
        exactly(values, &self.written_values)
    }

    /// A start with the digits that it was written with, where it is the written one.
    pub fn exact_start(&self, start: &[f64]) -> Vec<Expr> {
        exactly(start, &self.written_start)
    }

    /// The same names and parameter values with other formulas, for an orbit from `start`.
    pub(crate) fn rewritten(&self, map: Vec<Expr>, domain: Condition, start: &[Expr]) -> Self {
        let written_values = self.written_values.clone();
        Self {
            map,
            domain,
            written_values,
            origin: OnceLock::new(),
            ..self.clone().with_written(&[], start)
        }
    }

    /// The same system with these parameter values written into its formulas.
    pub(crate) fn at_values(&self, values: &[f64]) -> Self {
        self.with_values_of(&(0..self.parameters.len()).collect::<Vec<_>>(), values)
    }

    /// The same for the parameters at these `positions` only.
    pub(crate) fn with_values_of(&self, positions: &[usize], values: &[f64]) -> Self {
        let all = self.parameters.iter().cloned().zip(self.exact_values(values)).enumerate();
        let values: Vec<_> = all.filter(|(k, _)| positions.contains(k)).map(|(_, x)| x).collect();
        let map = self.map.iter().map(|formula| formula.bind(&values)).collect();
        Self { map, domain: self.domain.bind(&values), origin: OnceLock::new(), ..self.clone() }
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
}

fn exactly(floats: &[f64], written: &[Option<(f64, Expr)>]) -> Vec<Expr> {
    let exact = |(i, &x): (usize, &f64)| match written.get(i) {
        Some(Some((float, formula))) if *float == x => formula.clone(),
        _ => decimal(x),
    };
    floats.iter().enumerate().map(exact).collect()
}

/// The shortest decimal that rounds to a float; undefined if it is not finite.
pub(crate) fn decimal(x: f64) -> Expr {
    Number::shortest(x).map_or_else(|| Expr::integer(0) / Expr::integer(0), Expr::from)
}

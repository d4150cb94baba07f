//! A control problem as formulas, and the optimality conditions derived from it.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name};

/// The name of the step index.
const STEP: &str = "n";

/// Whether the objective is to be made large or small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// Larger is better.
    Maximize,
    /// Smaller is better.
    Minimize,
}

impl Goal {
    /// The factor that turns the objective into one to maximise.
    pub fn sign(self) -> f64 {
        match self {
            Self::Maximize => 1.0,
            Self::Minimize => -1.0,
        }
    }

    pub(crate) fn signed(self, payoff: &Expr) -> Expr {
        match self {
            Self::Maximize => payoff.clone(),
            Self::Minimize => -payoff,
        }
    }
}

/// One control and the range it may take at each step.
#[derive(Clone, Debug)]
pub struct Control {
    /// Its name in the map and the payoff.
    pub name: Name,
    /// Its least value.
    pub lower: Expr,
    /// Its greatest value, the cap.
    pub upper: Expr,
}

/// Optimise `J = sum of running(x_n, u_n, n) + terminal(x_steps)` along `x_{n+1} = map(x_n, u_n, n)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The names of the state variables.
    pub state: Vec<Name>,
    /// The next value of each state variable.
    pub map: Vec<Expr>,
    /// The state at `n = 0`.
    pub start: Vec<Expr>,
    /// The controls.
    pub controls: Vec<Control>,
    /// The direction of the optimisation.
    pub goal: Goal,
    /// The payoff of one step.
    pub running: Expr,
    /// The payoff on the final state.
    pub terminal: Expr,
    /// How many steps the orbit makes.
    pub steps: Expr,
    /// The first `n` that counts in the sum: 0 or 1.
    pub sum_from: usize,
    /// Where the state must stay.
    pub domain: Condition,
}

/// The necessary conditions of the discrete maximum principle, derived or as a paper prints them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conditions {
    /// The names of the costates at step `n + 1`.
    pub costates: Vec<Name>,
    /// Each costate at step `n`.
    pub adjoint: Vec<Expr>,
    /// Each costate at the last step.
    pub transversality: Vec<Expr>,
    /// The derivative of the Hamiltonian by each control.
    pub gradient: Vec<Expr>,
    /// A formula for each control, where one is to be used in place of the gradient's zero.
    pub law: Vec<Option<Expr>>,
}

impl Problem {
    /// A problem summed from `n = 0`, with no terminal payoff and no restriction on the state.
    ///
    /// Each variable is given as its name, its next value and its start.
    pub fn new(
        variables: Vec<(Name, Expr, Expr)>,
        controls: Vec<Control>,
        goal: Goal,
        running: Expr,
        steps: Expr,
    ) -> Self {
        let (state, map, start) = variables.into_iter().collect();
        Self {
            state,
            map,
            start,
            controls,
            goal,
            running,
            terminal: Expr::integer(0),
            steps,
            sum_from: 0,
            domain: Condition::True,
        }
    }

    /// The same problem with the given formulas in place of their names.
    #[must_use]
    pub fn with(&self, values: &[(Name, Expr)]) -> Self {
        let put = |formula: &Expr| formula.bind(values);
        Self {
            state: self.state.clone(),
            map: self.map.iter().map(put).collect(),
            start: self.start.iter().map(put).collect(),
            controls: (self.controls.iter())
                .map(|control| Control {
                    name: control.name.clone(),
                    lower: put(&control.lower),
                    upper: put(&control.upper),
                })
                .collect(),
            goal: self.goal,
            running: put(&self.running),
            terminal: put(&self.terminal),
            steps: put(&self.steps),
            sum_from: self.sum_from,
            domain: self.domain.bind(values),
        }
    }

    /// The problem without its bounds or domain, for evaluating any given control.
    #[must_use]
    pub fn unconstrained(&self) -> Self {
        Self { domain: Condition::True, ..self.unbounded() }
    }

    /// The problem with zeros in place of its bounds, for uses that ignore or replace them.
    #[must_use]
    pub fn unbounded(&self) -> Self {
        let mut problem = self.clone();
        for control in &mut problem.controls {
            (control.lower, control.upper) = (Expr::integer(0), Expr::integer(0));
        }
        problem
    }

    /// The names without a value on which the objective of a given control depends.
    pub fn open_in_objective(&self) -> BTreeSet<Name> {
        let rest = [&self.running, &self.terminal, &self.steps];
        self.open_in(self.map.iter().chain(&self.start).chain(rest))
    }

    /// The names without a value in the bounds of the controls.
    pub fn open_in_bounds(&self) -> BTreeSet<Name> {
        self.open_in(self.controls.iter().flat_map(|control| [&control.lower, &control.upper]))
    }

    /// The names without a value in the parts of the domain that restrict the state or a control.
    pub fn open_in_domain(&self) -> BTreeSet<Name> {
        let variables = self.variables();
        let mut parts = self.domain.clone().into_conjuncts();
        parts.retain(|part| part.names().iter().any(|name| variables.contains(name)));
        self.open_in(parts.iter().flat_map(Condition::comparisons).flat_map(|(a, _, b)| [a, b]))
    }

    fn open_in<'a>(&self, formulas: impl Iterator<Item = &'a Expr>) -> BTreeSet<Name> {
        let bound = self.inputs();
        (formulas.flat_map(Expr::names)).filter(|name| !bound.contains(name)).collect()
    }

    /// `H = running + costates . map`, the costates being those of step `n + 1`.
    pub fn hamiltonian(&self, costates: &[Name]) -> Expr {
        (costates.iter().zip(&self.map)).fold(self.running.clone(), |sum, (costate, next)| {
            sum + Expr::name(costate.clone()) * next.clone()
        })
    }

    /// The conditions that follow from a Hamiltonian by differentiation.
    pub fn conditions(&self, hamiltonian: &Expr, costates: &[Name]) -> Conditions {
        let by_state = |formula: &Expr| self.state.iter().map(|x| formula.derivative(x)).collect();
        Conditions {
            costates: costates.to_vec(),
            adjoint: by_state(hamiltonian),
            transversality: by_state(&self.terminal),
            gradient: (self.controls.iter())
                .map(|control| hamiltonian.derivative(&control.name))
                .collect(),
            law: vec![None; self.controls.len()],
        }
    }

    /// The state, then the controls.
    pub(crate) fn variables(&self) -> Vec<Name> {
        let controls = self.controls.iter().map(|control| &control.name);
        self.state.iter().chain(controls).cloned().collect()
    }

    /// What varies from step to step: the state, the controls and the step index.
    pub fn inputs(&self) -> Vec<Name> {
        let mut inputs = self.variables();
        // A variable called `n` hides the step index, whose slot then goes unread.
        let hidden = inputs.iter().any(|name| &**name == STEP);
        inputs.push(if hidden { "step index" } else { STEP }.into());
        inputs
    }

    /// Costate names that no formula can contain.
    pub(crate) fn private_costates(&self) -> Vec<Name> {
        self.state.iter().map(|x| format!("costate of {x}").into()).collect()
    }

    /// The problem with its payoffs signed so that more is better.
    pub(crate) fn signed(&self) -> Self {
        let [running, terminal] = [&self.running, &self.terminal].map(|own| self.goal.signed(own));
        Self { goal: Goal::Maximize, running, terminal, ..self.clone() }
    }

    /// The problem as it stands at a step that the sum leaves out.
    pub(crate) fn unpaid(&self) -> Self {
        Self { running: Expr::integer(0), ..self.clone() }
    }
}

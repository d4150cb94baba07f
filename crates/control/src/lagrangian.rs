//! The Hamiltonian with the domain's edges priced in, and the costates that follow from it.

use corrigenda_expr::{Expr, Name, Program, Scalar};

use crate::edges::Edge;
use crate::instance::{Instance, Staged, Trajectory, gradients};
use crate::problem::Problem;

/// `payoff + costates . map + prices . gaps`, its payoff signed so that more is better. The costates
/// and then the prices are the last inputs.
#[derive(Debug)]
pub(crate) struct Lagrangian {
    pub(crate) alone: Program,
    /// The value, then its gradient by the state and the controls.
    pub(crate) with_gradient: Program,
}

impl Lagrangian {
    fn new(problem: &Problem, formula: Expr, prices: &[Name]) -> Self {
        let inputs = [&problem.inputs(), &problem.private_costates(), prices].concat();
        let mut outputs = vec![formula];
        let alone = Program::compile(&outputs, &inputs);
        outputs.extend(gradients(&outputs, &problem.variables()));
        Self { alone, with_gradient: Program::compile(&outputs, &inputs) }
    }
}

/// The Lagrangian of every step, and of the final state.
#[derive(Debug)]
pub(crate) struct Lagrangians {
    stage: Staged<Lagrangian>,
    last: Lagrangian,
    states: usize,
    steps: usize,
}

impl Lagrangians {
    pub(crate) fn new(instance: &Instance) -> Self {
        Self::of(instance, instance.problem(), &[])
    }

    /// Those of a variant of the problem, whose further `names` follow the prices.
    pub(crate) fn of(instance: &Instance, problem: &Problem, names: &[Name]) -> Self {
        let edges = &instance.programs.edges;
        let prices = [&price_names(edges), names].concat();
        let stage = Staged::build(problem, |stage| {
            let formula = stage.signed().hamiltonian(&stage.private_costates());
            Lagrangian::new(stage, formula + priced(edges, |_| true), &prices)
        });
        let formula = problem.signed().terminal + priced(edges, |edge| !edge.is_steered);
        let last = Lagrangian::new(problem, formula, &prices);
        Self { stage, last, states: problem.state.len(), steps: instance.steps }
    }

    pub(crate) fn at(&self, n: usize) -> &Lagrangian {
        if n < self.steps { self.stage.at(n) } else { &self.last }
    }

    /// The gradient at each step from the first to the final state; its first part is that step's
    /// costates. `point(n)` gives the state, controls and index of step `n`, and the edges' prices.
    pub(crate) fn gradients<T: Scalar>(
        &self,
        zero: T,
        point: impl Fn(usize) -> (Vec<T>, Vec<T>),
    ) -> Vec<Vec<T>> {
        let mut costates = vec![zero; self.states];
        let mut gradients: Vec<Vec<T>> = ((0..=self.steps).rev())
            .map(|n| {
                let (input, prices) = point(n);
                let input = [&input[..], &costates, &prices].concat();
                let gradient = self.at(n).with_gradient.eval(&input).split_off(1);
                costates.clone_from_slice(&gradient[..self.states]);
                gradient
            })
            .collect();
        gradients.reverse();
        gradients
    }
}

pub(crate) fn price_names(edges: &[Edge]) -> Vec<Name> {
    (0..edges.len()).map(|k| format!("price {k}").into()).collect()
}

/// `prices . gaps` over the edges that `counts` picks.
pub(crate) fn priced(edges: &[Edge], counts: impl Fn(&Edge) -> bool) -> Expr {
    let picked = edges.iter().zip(price_names(edges)).filter(|(edge, _)| counts(edge));
    picked.map(|(edge, price)| Expr::name(price) * &edge.gap).sum()
}

impl Instance {
    /// The price of each edge at step `n`; zero on a path that was found without them.
    pub(crate) fn prices(&self, path: &Trajectory, n: usize) -> Vec<f64> {
        let count = self.programs.edges.len();
        path.prices.get(n * count..(n + 1) * count).map_or_else(|| vec![0.0; count], Vec::from)
    }

    /// The state, controls and index of step `n`.
    pub(crate) fn point(&self, path: &Trajectory, n: usize) -> Vec<f64> {
        let (d, m) = self.shape();
        let mut input = vec![0.0; d + m + 1];
        self.load(path, n, &mut input);
        input
    }

    /// The gradient of the Lagrangian at each step of `path`, at the path's own prices.
    pub(crate) fn priced_gradients(&self, path: &Trajectory) -> Vec<Vec<f64>> {
        Lagrangians::new(self).gradients(0.0, |n| (self.point(path, n), self.prices(path, n)))
    }
}

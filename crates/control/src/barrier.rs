//! The logarithmic barrier that keeps a path off the domain's edges and the controls' bounds.
//!
//! Together these are the walls. Each has a slack `g > 0` and a price `s > 0` at each step. The
//! barrier adds `weight * ln g` to the objective, and at its maximum `s g = weight`.

use corrigenda_expr::{Expr, Program};

use crate::edges::Edge;
use crate::instance::{Instance, Trajectory, gradient_and_hessian};
use crate::problem::Problem;

/// A step leaves at least this part of each slack and price, so that none jumps to its wall.
pub(crate) const KEPT: f64 = 0.01;
/// A price stays within this factor of `weight / slack`, so that the model stays near the barrier's.
const DRIFT: f64 = 1e3;

/// The programs of the edges, then of each control's lower and upper bound.
#[derive(Debug)]
pub(crate) struct Walls {
    /// Of the edges only, since the bounds change without compiling.
    gaps: Program,
    /// Each wall's gradient and Hessian by the state and the controls.
    derivatives: Program,
}

impl Walls {
    pub(crate) fn new(problem: &Problem, edges: &[Edge]) -> Self {
        let (inputs, variables) = (problem.inputs(), problem.variables());
        let gaps: Vec<Expr> = edges.iter().map(|edge| edge.gap.clone()).collect();
        let controls = problem.controls.iter().map(|control| Expr::name(control.name.clone()));
        let walls = gaps.iter().cloned().chain(controls.flat_map(|u| [u.clone(), -u]));
        let derivatives: Vec<Expr> =
            walls.flat_map(|gap| gradient_and_hessian(&gap, &variables)).collect();
        Self {
            gaps: Program::compile(&gaps, &inputs),
            derivatives: Program::compile(&derivatives, &inputs),
        }
    }

    /// The slack of each wall at each step. Zero stands for a wall that does not count there: one
    /// on the start, which nothing moves, or on a control of the final state.
    pub(crate) fn slacks(&self, instance: &Instance, path: &Trajectory) -> Vec<f64> {
        let ((d, m), edges) = (instance.shape(), &instance.programs.edges);
        let (mut input, mut gaps) = (vec![0.0; d + m + 1], vec![0.0; edges.len()]);
        let (mut slacks, mut scratch) = (Vec::new(), Vec::new());
        for n in 0..=instance.steps {
            instance.load(path, n, &mut input);
            self.gaps.run(&input, &mut scratch, &mut gaps);
            let on_edges = gaps.iter().zip(edges).map(|(gap, edge)| (*gap, edge.is_steered));
            let on_bounds = (input[d..].iter().zip(&instance.bounds))
                .flat_map(|(u, (lower, upper))| [(u - lower, true), (upper - u, true)]);
            slacks.extend(on_edges.chain(on_bounds).map(|(slack, is_steered)| {
                let counts = if is_steered { n < instance.steps } else { n > 0 };
                if counts { slack } else { 0.0 }
            }));
        }
        slacks
    }
}

/// The barrier at one path. A wall without slack on the first path, such as a stock that is zero
/// whatever is done, is left out.
#[derive(Clone)]
pub(crate) struct Barrier<'a> {
    walls: &'a Walls,
    /// How many walls a step has, and how many variables.
    shape: (usize, usize),
    pub(crate) weight: f64,
    pub(crate) slacks: Vec<f64>,
    pub(crate) prices: Vec<f64>,
}

impl<'a> Barrier<'a> {
    pub(crate) fn new(
        instance: &Instance,
        walls: &'a Walls,
        path: &Trajectory,
        weight: f64,
    ) -> Self {
        let ((d, m), slacks) = (instance.shape(), walls.slacks(instance, path));
        let prices = slacks.iter().map(|&slack| if slack > 0.0 { weight / slack } else { 0.0 });
        let shape = (instance.programs.edges.len() + 2 * m, d + m);
        Self { walls, shape, weight, prices: prices.collect(), slacks }
    }

    /// How far the barrier's maximum can fall short of the true one, where the problem is concave.
    pub(crate) fn shortfall(&self) -> f64 {
        self.weight * self.slacks.iter().filter(|slack| **slack > 0.0).count() as f64
    }

    /// Whether control `j` counts as held on a bound at step `n`, as one with equal bounds is.
    pub(crate) fn pins(&self, n: usize, j: usize, controls: usize) -> bool {
        let bounds = &self.slacks[(n + 1) * self.shape.0 - 2 * (controls - j)..][..2];
        bounds.contains(&0.0)
    }

    /// Calls `visit` with the position, gradient and Hessian of each wall that counts at step `n`.
    pub(crate) fn each_wall(
        &self,
        n: usize,
        input: &[f64],
        mut visit: impl FnMut(usize, &[f64], &[f64]),
    ) {
        let (count, z) = self.shape;
        let derivatives = self.walls.derivatives.eval(input);
        for (at, of_wall) in (n * count..).zip(derivatives.chunks(z + z * z)) {
            if self.slacks[at] > 0.0 {
                visit(at, &of_wall[..z], &of_wall[z..]);
            }
        }
    }

    /// Adds the barrier of step `n` to a quadratic model in the first `slope.len()` variables. The
    /// curvature `s / g` in place of `weight / g^2` makes this Newton's step on `s g = weight` too.
    pub(crate) fn press(&self, n: usize, input: &[f64], slope: &mut [f64], curvature: &mut [f64]) {
        let (size, z) = (slope.len(), self.shape.1);
        self.each_wall(n, input, |at, gradient, hessian| {
            let (slack, price) = (self.slacks[at], self.prices[at]);
            for a in 0..size {
                slope[a] += self.weight / slack * gradient[a];
                for b in 0..size {
                    curvature[a * size + b] +=
                        price * (hessian[a * z + b] - gradient[a] * gradient[b] / slack);
                }
            }
        });
    }

    /// The slacks of `trial` and the barrier's gain there, unless a slack shrinks too much.
    pub(crate) fn at(&self, instance: &Instance, trial: &Trajectory) -> Option<(Vec<f64>, f64)> {
        let (mut slacks, mut gain) = (self.walls.slacks(instance, trial), 0.0);
        for (new, &old) in slacks.iter_mut().zip(&self.slacks) {
            if old > 0.0 {
                // The step aims at `KEPT` itself, and a curved wall takes a little more.
                (*new > KEPT / 2.0 * old).then_some(())?;
                gain += self.weight * (*new / old).ln();
            } else {
                *new = 0.0;
            }
        }
        Some((slacks, gain))
    }

    /// Moves on to new slacks. The prices follow the `changes` that the linear model gave the old
    /// ones: `weight / slack` would magnify the rounding of a tiny slack.
    pub(crate) fn advance(&mut self, slacks: Vec<f64>, changes: &[f64]) {
        for (at, price) in self.prices.iter_mut().enumerate().filter(|(at, _)| slacks[*at] > 0.0) {
            let newton = (self.weight - *price * changes[at]) / self.slacks[at];
            let central = self.weight / slacks[at];
            *price = newton.max(KEPT * *price).max(central / DRIFT).min(central * DRIFT);
        }
        self.slacks = slacks;
    }

    /// The entries of `values`, laid out like the slacks, that belong to the first `edges` walls.
    pub(crate) fn of_edges<T: Copy>(&self, values: &[T], edges: usize) -> Vec<T> {
        values.chunks(self.shape.0).flat_map(|step| &step[..edges]).copied().collect()
    }
}

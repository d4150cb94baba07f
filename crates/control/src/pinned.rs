//! The part of a best path that is known beyond floats: controls on a bound, and the states that only
//! those have moved.

use std::cmp::Ordering;

use corrigenda_expr::{Exact, Expr, Program};

use crate::instance::{Instance, Trajectory};

/// The most steps that are followed in exact arithmetic.
const MAX_STEPS: usize = 200;

impl Instance {
    /// For the first steps of `path`, the sign of each formula that holds only such variables.
    pub fn pinned_signs(&self, path: &Trajectory, formulas: &[Expr]) -> Vec<Vec<Option<Ordering>>> {
        let (problem, (d, m)) = (self.problem(), self.shape());
        let (inputs, outputs) = (problem.inputs(), [&problem.map[..], formulas].concat());
        let program = Program::compile(&outputs, &inputs);
        let held = |it: &Expr| Vec::from_iter((0..d + m).filter(|&at| it.mentions(&inputs[at])));
        let held = Vec::from_iter(outputs.iter().map(held));
        let whole = |n: usize| Expr::integer(n as i64).value::<Exact>();
        let mut point = Vec::from_iter(problem.start.iter().map(|x| Some(x.value::<Exact>())));
        let mut signs = Vec::new();
        for n in 0..=self.steps.min(MAX_STEPS) {
            let levels = &path.controls[n.min(self.steps - 1) * m..];
            for ((exact, &(lower, upper)), &u) in
                self.exact_bounds.iter().zip(&self.bounds).zip(levels)
            {
                let bound = (u == lower).then_some(&exact.0);
                point.push(bound.or((u == upper).then_some(&exact.1)).map(Expr::value::<Exact>));
            }
            let known = point.iter().map(|it| it.clone().unwrap_or_else(|| whole(0)));
            let values = program.eval(&Vec::from_iter(known.chain([whole(n)])));
            let is_known = held.iter().map(|held| held.iter().all(|&at| point[at].is_some()));
            point =
                values.into_iter().zip(is_known).map(|(it, known)| known.then_some(it)).collect();
            signs.push(point.drain(d..).map(|it| it?.sign()).collect());
        }
        signs
    }
}

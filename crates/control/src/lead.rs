//! By how much one path is ahead of another, where that is lost in the rounding of `J`.
//!
//! The objectives are subtracted term by term and step by step. A term that no differing control reaches
//! is the same on both paths, so neither it nor its rounding enters.

use corrigenda_expr::{Expr, Interval, Name, Program};

use crate::enclose::magnitude;
use crate::instance::{Instance, Trajectory};
use crate::newton::ROUNDING;
use crate::partial::Partial;
use crate::terms::terms;

/// Two controls differ once they are this many times their errors apart.
const CLEAR: f64 = 10.0;
/// A control that is this part of its size away is at another peak, not the same one found less exactly.
const ELSEWHERE: f64 = 1e-3;

/// The signed terms of a payoff.
pub(crate) struct Terms {
    pub(crate) program: Program,
    /// The positions of the variables that each term holds.
    pub(crate) sources: Vec<Vec<usize>>,
}

/// The objective of an instance, taken apart.
pub(crate) struct Ledger<'a> {
    pub(crate) instance: &'a Instance,
    running: Terms,
    terminal: Terms,
    /// The positions of the variables that each next state holds.
    sources: Vec<Vec<usize>>,
}

fn sources(formulas: &[Expr], variables: &[Name]) -> Vec<Vec<usize>> {
    let held = |it: &Expr| (0..variables.len()).filter(|&at| it.mentions(&variables[at])).collect();
    formulas.iter().map(held).collect()
}

impl<'a> Ledger<'a> {
    pub(crate) fn new(instance: &'a Instance) -> Self {
        let (problem, variables) = (instance.problem(), instance.problem().variables());
        let [running, terminal] = [&problem.running, &problem.terminal].map(|payoff| {
            let formulas = terms(&problem.goal.signed(payoff));
            let program = Program::compile(&formulas, &problem.inputs());
            Terms { sources: sources(&formulas, &variables), program }
        });
        Self { instance, running, terminal, sources: sources(&problem.map, &variables) }
    }

    /// The terms that are paid at step `n`.
    pub(crate) fn paid(&self, n: usize) -> Option<&Terms> {
        if n == self.instance.steps {
            return Some(&self.terminal);
        }
        (n >= self.instance.problem().sum_from).then_some(&self.running)
    }

    /// The first step at which a control of `other` is at another peak than that of `path`.
    pub(crate) fn parting(&self, other: &Trajectory, path: &Trajectory) -> Option<usize> {
        let scales = self.instance.control_scales(path);
        (other.controls.iter().zip(&path.controls).zip(scales.iter().cycle()))
            .position(|((a, b), scale)| (a - b).abs() > ELSEWHERE * scale)
            .map(|at| at / scales.len())
    }

    /// Whether `other` is elsewhere and does better, wherever within their errors the two paths are.
    pub(crate) fn outdoes(&self, other: &Trajectory, path: &Trajectory) -> bool {
        self.parting(other, path).is_some() && self.lead(other, path).lo() > 0.0
    }

    fn lead(&self, other: &Trajectory, path: &Trajectory) -> Interval {
        let (instance, (d, m)) = (self.instance, self.instance.shape());
        let (mut differs, mut sum) = (vec![false; d + m], Interval::point(0.0));
        for n in 0..=instance.steps {
            for j in 0..m {
                let at = n.min(instance.steps - 1) * m + j;
                let errors = instance.error(other, n, d + j) + instance.error(path, n, d + j);
                differs[d + j] = (other.controls[at] - path.controls[at]).abs() > CLEAR * errors;
            }
            let is_reached = |sources: &Vec<usize>| sources.iter().any(|&at| differs[at]);
            if let Some(paid) = self.paid(n).filter(|it| it.sources.iter().any(is_reached)) {
                let [a, b] = [other, path].map(|it| paid.program.eval(&self.around(it, n)));
                for k in (0..a.len()).filter(|&k| is_reached(&paid.sources[k])) {
                    sum = sum + (a[k].range - b[k].range);
                }
            }
            let next = Vec::from_iter(self.sources.iter().map(is_reached));
            differs[..d].copy_from_slice(&next);
        }
        sum
    }

    /// A step of a path within its errors, and within rounding where it has none.
    fn around(&self, path: &Trajectory, n: usize) -> Vec<Partial> {
        let mut sides = self.instance.surroundings(path, n);
        for side in &mut sides[..self.sources.len() + self.instance.bounds.len()] {
            let rounding = ROUNDING * magnitude(*side);
            *side = *side + Interval::new(-rounding, rounding);
        }
        sides.into_iter().map(Partial::from).collect()
    }
}

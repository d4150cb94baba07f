//! A system compiled for iteration at given parameter values.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Program, Scalar, jacobian};

use crate::{Reason, System};

/// A map in working coordinates, in which some variables are replaced by their logarithms.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    programs: Arc<Programs>,
    pub(crate) logged: Vec<bool>,
    /// The period of the forcing, if it has one.
    pub(crate) period: Option<usize>,
    /// State, parameters and step.
    inputs: Vec<f64>,
    outputs: Vec<f64>,
    scratch: Vec<f64>,
}

#[derive(Debug)]
struct Programs {
    image: Program,
    /// The image, then the Jacobian row by row.
    tangent: Program,
    /// The domain, with a program for both sides of each of its comparisons.
    domain: Option<(Condition, Program)>,
}

impl Map {
    /// Compiles `system`, in logarithms for as many `eligible` variables as allow it.
    pub(crate) fn new(
        system: &System,
        values: &[f64],
        period: Option<usize>,
        eligible: &[bool],
    ) -> Self {
        let names = system.inputs();
        let dimension = system.dimension();
        let inputs = [&vec![0.0; dimension], values, &[0.0]].concat();
        let is_positive = |formula: &Expr| {
            let phases = if system.uses_step(formula) { period } else { Some(1) };
            let program = Program::compile(std::slice::from_ref(formula), &names);
            let mut inputs = inputs.clone();
            phases.is_some_and(|phases| {
                (0..phases).all(|n| {
                    inputs[names.len() - 1] = n as f64;
                    program.eval(&inputs)[0] > 0.0
                })
            })
        };
        let rewritten = system.logarithmic(eligible, &is_positive);
        let mut tangent = rewritten.map.clone();
        tangent.extend(jacobian(&rewritten.map, system.state()).into_iter().flatten());
        let sides: Vec<Expr> = (system.domain().comparisons().into_iter())
            .flat_map(|(left, _, right)| [left.clone(), right.clone()])
            .collect();
        let programs = Programs {
            image: Program::compile(&rewritten.map, &names),
            tangent: Program::compile(&tangent, &names),
            domain: (!sides.is_empty())
                .then(|| (system.domain().clone(), Program::compile(&sides, &names))),
        };
        Self {
            programs: Arc::new(programs),
            logged: rewritten.logged,
            period,
            inputs,
            outputs: vec![0.0; tangent.len().max(sides.len())],
            scratch: Vec::new(),
        }
    }

    /// Compiles `system` in its own coordinates.
    pub(crate) fn plain(system: &System, values: &[f64], period: Option<usize>) -> Self {
        Self::new(system, values, period, &vec![false; system.dimension()])
    }

    /// Compiles `system` for an orbit that begins at `start`.
    pub(crate) fn starting_at(
        system: &System,
        values: &[f64],
        period: Option<usize>,
        start: &[f64],
    ) -> Self {
        let eligible: Vec<bool> = start.iter().map(|&x| x > 0.0).collect();
        Self::new(system, values, period, &eligible)
    }

    pub(crate) fn dimension(&self) -> usize {
        self.logged.len()
    }

    pub(crate) fn set_parameter(&mut self, index: usize, value: f64) {
        let dimension = self.dimension();
        self.inputs[dimension + index] = value;
    }

    pub(crate) fn parameters(&self) -> &[f64] {
        &self.inputs[self.dimension()..self.inputs.len() - 1]
    }

    pub(crate) fn to_working(&self, state: &[f64]) -> Vec<f64> {
        (state.iter().zip(&self.logged))
            .map(|(&x, &logged)| if logged { x.ln() } else { x })
            .collect()
    }

    pub(crate) fn to_state(&self, point: &[f64]) -> Vec<f64> {
        (point.iter().zip(&self.logged))
            .map(|(&x, &logged)| if logged { x.exp() } else { x })
            .collect()
    }

    fn phase(&self, n: usize) -> usize {
        match self.period {
            Some(1) => 0,
            Some(period) => n % period,
            None => n,
        }
    }

    fn load(&mut self, point: &[f64], n: usize) {
        let last = self.inputs.len() - 1;
        self.inputs[last] = self.phase(n) as f64;
        for (input, &x) in self.inputs.iter_mut().zip(point) {
            *input = x;
        }
    }

    /// Replaces `point` by its image under step `n`.
    pub(crate) fn apply(&mut self, point: &mut [f64], n: usize) {
        self.load(point, n);
        (self.programs.image).run(&self.inputs, &mut self.scratch, point);
    }

    /// Replaces `point` by its image, and returns the Jacobian at the old point, row by row.
    pub(crate) fn apply_tangent(&mut self, point: &mut [f64], n: usize) -> &[f64] {
        self.load(point, n);
        let dimension = point.len();
        let outputs = &mut self.outputs[..dimension * (dimension + 1)];
        (self.programs.tangent).run(&self.inputs, &mut self.scratch, outputs);
        point.copy_from_slice(&outputs[..dimension]);
        &outputs[dimension..]
    }

    /// The image and then the Jacobian, in another arithmetic. `lift` makes its constants.
    pub(crate) fn tangent_in<T: Scalar>(
        &self,
        point: &[T],
        values: &[T],
        n: usize,
        lift: fn(f64) -> T,
    ) -> Vec<T> {
        let inputs = [point, values, &[lift(self.phase(n) as f64)]].concat();
        self.programs.tangent.eval(&inputs)
    }

    /// Why an orbit cannot go on from `point`, reached at step `n`, if it cannot.
    pub(crate) fn obstacle(&mut self, point: &[f64], n: usize) -> Option<Reason> {
        const LARGEST: f64 = 1e150;
        const LN_LARGEST: f64 = 700.0;
        for (&x, &logged) in point.iter().zip(&self.logged) {
            if x.is_nan() {
                return Some(Reason::Undefined);
            } else if if logged { x > LN_LARGEST } else { x.abs() > LARGEST } {
                return Some(Reason::Overflow);
            } else if x == f64::NEG_INFINITY {
                return Some(Reason::Underflow);
            }
        }
        self.programs.domain.as_ref()?;
        self.load(point, n);
        for (input, _) in (self.inputs.iter_mut().zip(&self.logged)).filter(|(_, logged)| **logged)
        {
            *input = input.exp().max(f64::MIN_POSITIVE);
        }
        let (domain, program) = self.programs.domain.as_ref()?;
        let sides = &mut self.outputs[..program.outputs().len()];
        program.run(&self.inputs, &mut self.scratch, sides);
        let mut pairs = sides.chunks(2);
        let inside = domain.decide(&mut |_, relation, _| {
            let pair = pairs.next()?;
            Some(relation.holds(pair[0].partial_cmp(&pair[1])?))
        });
        (inside != Some(true)).then_some(Reason::LeftDomain)
    }
}

//! The test of whether a state lies in the model's domain.

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Program, Relation};

use crate::problem::Problem;

#[derive(Debug)]
pub(crate) struct Domain {
    condition: Condition,
    /// Left minus right, for each comparison.
    gaps: Program,
}

/// A domain at the steps that are made, and at the final state, which has no control.
#[derive(Debug)]
pub(crate) struct Domains {
    during: Domain,
    last: Domain,
}

impl Domains {
    pub(crate) fn new(problem: &Problem, parts: Vec<Condition>) -> Self {
        let inputs = problem.inputs();
        let on_state = parts.iter().filter(|part| !problem.is_steered(&part.names())).cloned();
        Self {
            last: Domain::new(Condition::all(on_state), &inputs),
            during: Domain::new(Condition::all(parts), &inputs),
        }
    }

    pub(crate) fn at(&self, n: usize, steps: usize) -> &Domain {
        if n < steps { &self.during } else { &self.last }
    }
}

impl Domain {
    fn new(condition: Condition, inputs: &[Name]) -> Self {
        let gaps: Vec<Expr> = condition.comparisons().into_iter().map(|(a, _, b)| a - b).collect();
        Self { gaps: Program::compile(&gaps, inputs), condition }
    }

    pub(crate) fn contains(&self, input: &[f64], scratch: &mut Vec<f64>) -> bool {
        self.gaps.run(input, scratch, &mut []);
        let mut gaps = self.gaps.outputs().iter().map(|&at| scratch[at]);
        let mut compare = |_: &Expr, relation: Relation, _: &Expr| {
            Some(relation.holds(gaps.next()?.partial_cmp(&0.0)?))
        };
        self.condition.decide(&mut compare) == Some(true)
    }

    /// Whether the whole box is inside, or the whole box outside; `None` if neither is certain.
    pub(crate) fn decide(&self, input: &[Interval]) -> Option<bool> {
        let mut gaps = self.gaps.eval(input).into_iter();
        self.condition.decide(&mut |_, relation, _| {
            let gap = gaps.next()?;
            let holds = |value: f64| Some(relation.holds(value.partial_cmp(&0.0)?));
            let truth = holds(gap.lo())?;
            let uniform = holds(gap.hi())? == truth && (!gap.contains(0.0) || holds(0.0)? == truth);
            uniform.then_some(truth)
        })
    }

    /// As [`decide`](Self::decide), for one point, which may lie on the edge itself.
    pub(crate) fn decide_exactly(&self, input: &[Exact]) -> Option<bool> {
        let mut gaps = self.gaps.eval(input).into_iter();
        self.condition.decide(&mut |_, relation, _| Some(relation.holds(gaps.next()?.sign()?)))
    }
}

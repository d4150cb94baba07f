//! The test of whether a state lies in the model's domain.

use corrigenda_expr::{Condition, Expr, Interval, Name, Program, Relation};

#[derive(Debug)]
pub(crate) struct Domain {
    condition: Condition,
    /// Left minus right, for each comparison.
    gaps: Program,
}

impl Domain {
    /// Parts that mention a name without a value, such as an unstated cap, are left out.
    pub(crate) fn new(condition: &Condition, inputs: &[Name]) -> Self {
        let known = |part: &Condition| part.names().iter().all(|name| inputs.contains(name));
        let condition =
            Condition::all(condition.clone().into_conjuncts().into_iter().filter(known));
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
}

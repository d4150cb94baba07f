//! Exact values for the names of a statement, and what is certain there.

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Node, Op, Program};

use crate::algebra::Algebra;
use crate::goal::{States, Test};

/// A value for each name, as a formula without names: `0.25`, `exp(2)`, `1 + sqrt(8)`.
#[derive(Clone, Debug)]
pub struct Witness {
    values: Vec<(Name, Expr)>,
}

impl Witness {
    /// The point with these values.
    pub fn new(values: Vec<(Name, Expr)>) -> Self {
        Self { values }
    }

    /// Each name with its value.
    pub fn values(&self) -> &[(Name, Expr)] {
        &self.values
    }

    /// The formula's value here. A rational that enclosures cannot pin down, such as
    /// `sqrt(2)^2` or `ln(exp(2))`, is recovered by algebra.
    pub fn value(&self, formula: &Expr) -> Exact {
        let closed = formula.bind(&self.values);
        refined(&mut Algebra::default(), &closed, closed.value())
    }

    /// Whether the condition holds here; `None` if it is undefined or too close to call.
    pub fn holds(&self, condition: &Condition) -> Option<bool> {
        let difference = |(left, _, right): (&Expr, _, &Expr)| {
            Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone()))
        };
        let differences: Vec<Expr> = condition.comparisons().into_iter().map(difference).collect();
        self.settle(&differences, |possible| {
            let mut possible = possible.iter();
            condition.decide(&mut |_, relation, _| {
                let states = *possible.next()?;
                let is_certain = |relation| States::satisfying(relation).includes(states);
                (is_certain(relation) || is_certain(relation.negated()))
                    .then(|| is_certain(relation))
            })
        })
    }

    /// Whether `test` certainly passes on `formulas` here.
    pub(crate) fn passes(&self, formulas: &[Expr], test: &Test) -> bool {
        let verdict = |possible: &[States]| {
            (test.is_certain(possible) == test.is_possible(possible))
                .then(|| test.is_certain(possible))
        };
        self.settle(formulas, verdict) == Some(true)
    }

    /// Narrows down the states of the formulas until they give a verdict: by intervals of
    /// floats, then exactly, and last by algebra.
    fn settle(
        &self,
        formulas: &[Expr],
        verdict: impl Fn(&[States]) -> Option<bool>,
    ) -> Option<bool> {
        let closed = bind_all(formulas, &self.values);
        let program = Program::compile(&closed, &[]);
        let rough: Vec<States> =
            program.eval::<Interval>(&[]).into_iter().map(States::of_interval).collect();
        verdict(&rough).or_else(|| {
            let values = program.eval::<Exact>(&[]);
            let mut possible: Vec<States> = values.iter().map(States::of_exact).collect();
            let mut algebra = Algebra::default();
            for (index, value) in values.into_iter().enumerate() {
                if possible[index] == States::DEFINED && verdict(&possible).is_none() {
                    possible[index] =
                        States::of_exact(&refined(&mut algebra, &closed[index], value));
                }
            }
            verdict(&possible)
        })
    }
}

/// Puts values into formulas, and keeps the parts that the formulas share shared.
pub(crate) fn bind_all(formulas: &[Expr], values: &[(Name, Expr)]) -> Vec<Expr> {
    Expr::fold_all(formulas, |part, operands| match part.node() {
        Node::Name(name) => {
            values.iter().find(|(bound, _)| bound == name).map_or(part, |(_, value)| value).clone()
        }
        _ => part.with_operands(operands),
    })
}

/// The normal form has the formula's value only where that is defined, so this is asked first.
fn refined(algebra: &mut Algebra, closed: &Expr, value: Exact) -> Exact {
    if !value.is_defined() || value.rational().is_some() {
        return value;
    }
    algebra.normal(closed).ok().and_then(|normal| normal.as_constant()).map_or(value, Exact::from)
}

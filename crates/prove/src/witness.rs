//! Exact values for the names of a statement, and what is certain there.

use corrigenda_expr::{Condition, Exact, Expr, Name, Program};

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
        condition.decide(&mut |left, relation, right| {
            let (left_value, right_value) = (self.value(left), self.value(right));
            let defined = left_value.is_defined() && right_value.is_defined();
            defined.then(|| self.value(&(left - right)).sign())?.map(|sign| relation.holds(sign))
        })
    }

    /// Whether `test` certainly passes on `formulas` here.
    pub(crate) fn passes(&self, formulas: &[Expr], test: &Test) -> bool {
        let closed: Vec<Expr> = formulas.iter().map(|formula| formula.bind(&self.values)).collect();
        let values = Program::compile(&closed, &[]).eval::<Exact>(&[]);
        let mut possible: Vec<States> = values.iter().map(states).collect();
        let mut algebra = Algebra::default();
        for (index, value) in values.into_iter().enumerate() {
            if possible[index] == States::DEFINED
                && test.is_possible(&possible)
                && !test.is_certain(&possible)
            {
                possible[index] = states(&refined(&mut algebra, &closed[index], value));
            }
        }
        test.is_certain(&possible)
    }
}

fn states(value: &Exact) -> States {
    match value.sign() {
        Some(sign) => States::of(sign),
        None if value.is_defined() => States::DEFINED,
        None if value.is_undefined() => States::UNDEFINED,
        None => States::ANY,
    }
}

/// The normal form has the formula's value only where that is defined, so this is asked first.
fn refined(algebra: &mut Algebra, closed: &Expr, value: Exact) -> Exact {
    if !value.is_defined() || value.rational().is_some() {
        return value;
    }
    algebra.normal(closed).ok().and_then(|normal| normal.as_constant()).map_or(value, Exact::from)
}

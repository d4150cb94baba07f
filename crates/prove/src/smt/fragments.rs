//! Comparisons that are encoded once, to be put together into many small problems.

use corrigenda_expr::Expr;

use super::{Detail, Encoder, all, any};
use crate::algebra::Budget;
use crate::goal::{Goal, States, Test};

/// A reader could not follow formulas that take more work than this to multiply out.
const WORK: Budget = Budget(60_000);

pub(crate) struct Fragments {
    /// What is known of the atoms, and that some names are positive.
    pub(crate) facts: Vec<String>,
    /// What each variable stands for.
    pub(crate) variables: Vec<Expr>,
    /// Whether the facts say all that there is to say.
    pub(crate) is_exact: bool,
    leaves: Vec<((usize, States), String)>,
}

impl Fragments {
    /// Encodes `leaves`. The names that `standing` makes positive are taken to be so throughout.
    pub(crate) fn new(standing: &Goal, leaves: &[(usize, States)], detail: Detail) -> Self {
        let mut encoder = Encoder::unshifted(standing, WORK);
        encoder.prepare(detail);
        let encoded = |&(index, states): &(usize, States)| {
            Some(((index, states), encoder.test(&Test::Is(index, states)).ok()?))
        };
        let leaves = leaves.iter().filter_map(encoded).collect();
        let facts = encoder.facts(detail).unwrap_or_default();
        let variables =
            encoder.algebra.variables.into_iter().map(|variable| variable.formula).collect();
        Self { facts, variables, is_exact: encoder.is_exact, leaves }
    }

    /// A test with no negation in it. A comparison that is not encoded says nothing.
    pub(crate) fn assertion(&self, test: &Test) -> String {
        match test {
            Test::All(parts) => all(parts.iter().map(|part| self.assertion(part))),
            Test::Any(parts) => any(parts.iter().map(|part| self.assertion(part))),
            Test::Is(index, states) => {
                let known = self.leaves.iter().find(|(leaf, _)| *leaf == (*index, *states));
                known.map_or_else(|| "true".into(), |(_, text)| text.clone())
            }
        }
    }
}

//! Proving a statement about large formulas by forgetting what is inside them.
//!
//! A criterion in terms of the coefficients of a characteristic polynomial is easy for the
//! solver while the coefficients are plain variables, and hopeless once they are written
//! out in nine parameters. What is impossible for any values of such parts is impossible
//! for their true values too.

use corrigenda_expr::{Expr, Name, Node};

use crate::abridge::{Abridgement, unknown, with_domain_of};
use crate::algebra::{Algebra, Budget};
use crate::goal::{Frame, Goal, States, Test};

/// A definition is large from this many nodes, if it also has this many terms multiplied out.
const MIN_SIZE: u64 = 100;
const MIN_TERMS: usize = 60;

/// A frame in which each large definition is a name of its own.
pub(crate) struct Generalised {
    pub(crate) frame: Frame,
    /// For each formula, whether it has such a name.
    is_changed: Vec<bool>,
}

impl Generalised {
    /// `None` unless the goal tests the sign of a large definition more than once: only
    /// then is there structure to keep.
    pub(crate) fn of(goal: &Goal) -> Option<Self> {
        let parts = large_parts(&goal.frame.formulas);
        let name = |position: usize| Name::from(format!("#{position}"));
        let formulas = Expr::fold_all(&goal.frame.formulas, |part, operands: &[Expr]| {
            let Some(position) = parts.iter().position(|large| large == part) else {
                return part.with_operands(operands);
            };
            with_domain_of(Expr::name(name(position)), part)
        });
        let is_changed =
            formulas.iter().zip(&goal.frame.formulas).map(|(new, old)| new != old).collect();
        let free = goal.frame.free.iter().cloned().chain((0..parts.len()).map(name)).collect();
        let general = Self { frame: Frame { free, formulas, ..goal.frame.clone() }, is_changed };
        (general.signs(&goal.test).len() > 1).then_some(general)
    }

    /// The frame in the paper's own abbreviations, and the original one. Each has gained a formula
    /// for each of those: its unknown in the first, and its definition in the second.
    pub(crate) fn abridged(goal: &Goal) -> Option<(Self, Frame)> {
        let abridgement = Abridgement::of(&goal.frame.formulas)?;
        let (mut frame, mut original) = (goal.frame.clone(), goal.frame.clone());
        frame.formulas =
            frame.formulas.iter().map(|formula| abridgement.apply(formula, true)).collect();
        let is_changed =
            frame.formulas.iter().zip(&original.formulas).map(|(new, old)| new != old).collect();
        for definition in &abridgement.definitions {
            frame.free.extend(unknown(definition).names());
            frame.add_difference(&unknown(definition), &Expr::integer(0));
            original.add_difference(definition, &Expr::integer(0));
        }
        Some((Self { frame, is_changed }, original))
    }

    /// The changed formulas whose sign `test` looks at.
    pub(crate) fn signs(&self, test: &Test) -> Vec<usize> {
        let is_sign =
            |states: States| !states.includes(States::DEFINED) && states != States::UNDEFINED;
        let leaves = test.leaves(false).into_iter();
        let mut signs: Vec<usize> = leaves
            .filter(|&(index, states)| self.is_changed[index] && is_sign(states))
            .map(|(index, _)| index)
            .collect();
        signs.sort_unstable();
        signs.dedup();
        signs
    }

    /// The required parts of `test` that have nothing to do with the large definitions.
    pub(crate) fn unchanged(&self, test: &Test) -> Vec<Test> {
        match test {
            Test::All(parts) => parts.iter().flat_map(|part| self.unchanged(part)).collect(),
            _ if test.leaves(false).iter().any(|&(index, _)| self.is_changed[index]) => Vec::new(),
            _ => vec![test.clone()],
        }
    }
}

/// The bodies of the large definitions, without a leading minus, which sums fold away.
fn large_parts(formulas: &[Expr]) -> Vec<Expr> {
    let (mut parts, mut algebra) = (Vec::new(), Algebra::new(Budget::SMALL));
    Expr::fold_all(formulas, |part, _| {
        let Node::Named(..) = part.node() else { return };
        let body = match part.body().node() {
            Node::Neg(operand) => operand,
            _ => part.body(),
        };
        if body.size() >= MIN_SIZE
            && !parts.contains(body)
            && !algebra.normal(body).is_ok_and(|normal| normal.top.terms().len() < MIN_TERMS)
        {
            parts.push(body.clone());
        }
    });
    parts
}

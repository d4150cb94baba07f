//! Where a formula is defined, as a condition for the solver.

use corrigenda_expr::{Expr, Func, Node, Op, Relation};

use super::{Encoder, all, any};
use crate::algebra::TooLarge;
use crate::goal::{Goal, States};

/// The two differ only for a power whose exponent may or may not be an integer.
pub(super) struct Domain {
    /// The formula is defined wherever this holds.
    pub(super) at_least: String,
    /// This holds wherever the formula is defined.
    pub(super) at_most: String,
}

/// Whether `hazards` are defined wherever the goal is met, for a reason that needs no solver: the
/// goal requires that of them, or the signs of the names show it.
pub(crate) fn are_plainly_defined(goal: &Goal, mut hazards: Vec<Expr>) -> bool {
    let required = goal
        .test
        .leaves(true)
        .into_iter()
        .filter(|(_, states)| !states.includes(States::UNDEFINED));
    for (index, _) in required {
        let known: Vec<Expr> =
            goal.frame.formulas[index].hazards().iter().map(Expr::expanded).collect();
        hazards.retain(|hazard| !known.contains(&hazard.expanded()));
    }
    let (mut encoder, _) = Encoder::new(goal);
    for name in &goal.frame.free {
        if let Some((floor, true)) = goal.bounds(name).lower {
            encoder.algebra.measure_from(name, &Expr::rational(floor));
        }
    }
    hazards
        .iter()
        .all(|hazard| encoder.domain(hazard).is_ok_and(|domain| domain.at_least == "true"))
}

impl Encoder<'_> {
    /// The conditions of inner parts come first, and where they hold the normal form that
    /// the next one speaks of has the part's value.
    pub(super) fn domain(&mut self, formula: &Expr) -> Result<Domain, TooLarge> {
        let mut parts = Vec::new();
        formula.fold(|part, _| parts.push(part.clone()));
        let (mut exact, mut sufficient) = (Vec::new(), Vec::new());
        for part in &parts {
            match part.node() {
                Node::Binary(Op::Div, _, a) | Node::Call(Func::Sign, a) => {
                    exact.push(self.is_nonzero(a)?)
                }
                Node::Call(Func::Sqrt, a) => exact.push(self.is(a, Relation::Ge)?),
                Node::Call(Func::Ln, a) => exact.push(self.is(a, Relation::Gt)?),
                Node::Binary(Op::Pow, base, exponent) => {
                    let constant = self.algebra.normal(exponent)?.as_constant();
                    let is_whole = constant
                        .as_ref()
                        .map_or_else(|| self.is_whole(exponent), |value| value.is_int());
                    let condition = if is_whole {
                        any([self.is(exponent, Relation::Ge)?, self.is(base, Relation::Ne)?])
                    } else {
                        let at_zero =
                            all([self.is(base, Relation::Eq)?, self.is(exponent, Relation::Gt)?]);
                        any([self.is(base, Relation::Gt)?, at_zero])
                    };
                    if is_whole || constant.is_some() { &mut exact } else { &mut sufficient }
                        .push(condition);
                }
                _ => {}
            }
        }
        self.is_exact &= sufficient.iter().all(|condition| condition == "true");
        Ok(Domain { at_least: all(exact.iter().cloned().chain(sufficient)), at_most: all(exact) })
    }

    fn is(&mut self, formula: &Expr, relation: Relation) -> Result<String, TooLarge> {
        let normal = self.algebra.normal(formula)?;
        Ok(self.sign(&normal, States::satisfying(relation)))
    }

    /// A power is nonzero where its base is, which keeps the degree low.
    fn is_nonzero(&mut self, formula: &Expr) -> Result<String, TooLarge> {
        match formula.body().node() {
            Node::Binary(Op::Pow, base, exponent)
                if exponent.constant().and_then(|power| power.integer()) > Some(0) =>
            {
                self.is_nonzero(base)
            }
            _ => self.is(formula, Relation::Ne),
        }
    }

    /// Whether the formula is built from integers and counters by `+`, `-` and `*`.
    fn is_whole(&self, formula: &Expr) -> bool {
        formula.fold(|part, operands: &[bool]| match part.node() {
            Node::Number(number) => number.exact().is_int(),
            Node::Name(name) => self.goal.frame.counters.contains(name),
            Node::Named(..) | Node::Neg(_) | Node::Binary(Op::Add | Op::Sub | Op::Mul, ..) => {
                !operands.contains(&false)
            }
            _ => false,
        })
    }
}

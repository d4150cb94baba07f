//! Collecting the like terms of a map, so that they cancel exactly and not in rounding.
//!
//! `x + x*(exp(g) - 1)` loses every digit where `g` is very negative; `x*exp(g)` loses none.

use corrigenda_expr::{Expr, Name, Node, Op};

use crate::{System, Trial};

/// A product that would have more terms than this is left as it is.
const MOST_TERMS: usize = 64;

/// A coefficient that is free of the state, and the factors that are not.
type Term = (Expr, Vec<Expr>);

/// The same sum with the coefficients of equal products added up.
fn merged(terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut merged: Vec<Term> = Vec::new();
    for (coefficient, factors) in terms {
        let count = |list: &[Expr], factor: &Expr| list.iter().filter(|x| *x == factor).count();
        let is_like = |(_, other): &&mut Term| {
            other.len() == factors.len()
                && factors.iter().all(|factor| count(other, factor) == count(&factors, factor))
        };
        match merged.iter_mut().find(is_like) {
            Some((sum, _)) => *sum = (&*sum + &coefficient).simplified(),
            None => merged.push((coefficient, factors)),
        }
    }
    merged.retain(|(coefficient, _)| !coefficient.is(0));
    merged
}

/// A formula multiplied out.
fn collected(formula: &Expr, state: &[Name]) -> Expr {
    let one = || Expr::integer(1);
    let is_constant = |part: &Expr| !state.iter().any(|name| part.mentions(name));
    let whole = |part: Expr| match is_constant(&part) {
        true => vec![(part, Vec::new())],
        false => vec![(one(), vec![part])],
    };
    let negated = |terms: &[Term]| -> Vec<Term> {
        terms.iter().map(|(coefficient, factors)| (-coefficient, factors.clone())).collect()
    };
    let product = |a: &[Term], b: &[Term]| {
        merged(
            a.iter().flat_map(|(p, x)| b.iter().map(move |(q, y)| (p * q, [&x[..], y].concat()))),
        )
    };
    let terms = formula.fold(|part, operands: &[Vec<Term>]| match (part.node(), operands) {
        _ if is_constant(part) => whole(part.clone()),
        (_, [a, b]) if a.len() * b.len() > MOST_TERMS => whole(part.clone()),
        (Node::Named(..), [body]) => body.clone(),
        (Node::Neg(_), [inner]) => negated(inner),
        (Node::Binary(Op::Add, ..), [a, b]) => merged([&a[..], b].concat()),
        (Node::Binary(Op::Sub, ..), [a, b]) => merged([a.clone(), negated(b)].concat()),
        (Node::Binary(Op::Mul, ..), [a, b]) if a.len().min(b.len()) == 1 => product(a, b),
        (Node::Binary(Op::Div, _, divisor), [a, _]) => product(a, &whole(one() / divisor.clone())),
        _ => whole(part.clone()),
    });
    let term = |(coefficient, factors): Term| factors.into_iter().fold(coefficient, |a, b| a * b);
    terms.into_iter().map(term).reduce(|a, b| a + b).unwrap_or_else(|| Expr::integer(0))
}

impl Trial<'_> {
    /// The system with its like terms collected, if more variables can then be iterated as logarithms.
    pub(crate) fn with_terms_collected(&self) -> Option<System> {
        let own = self.system;
        let map = own.map().iter().map(|formula| collected(formula, own.state())).collect();
        let system = own.rewritten(map, own.domain().clone(), &own.exact_start(&self.start));
        let logged = |system: &System| {
            Trial { system, ..self.clone() }.walker().map.logged.iter().filter(|&&is| is).count()
        };
        (logged(&system) > logged(own)).then_some(system)
    }
}

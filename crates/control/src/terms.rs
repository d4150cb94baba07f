//! A formula as a sum of terms.

use corrigenda_expr::{Expr, Node, Op};

/// A product that would give more terms than this is left whole.
const MAX_TERMS: usize = 48;

/// The signed terms whose sum is `formula`, with products and numerators multiplied out.
pub fn terms(formula: &Expr) -> Vec<Expr> {
    formula.fold(|expr, parts: &[Vec<Expr>]| {
        let negated = |terms: &[Expr]| terms.iter().map(|term| -term).collect::<Vec<_>>();
        let terms = match expr.node() {
            _ if expr.is(0) => Vec::new(),
            Node::Named(..) if parts[0].len() > 1 => parts[0].clone(),
            Node::Neg(_) => negated(&parts[0]),
            Node::Binary(Op::Add, ..) => parts.concat(),
            Node::Binary(Op::Sub, ..) => [parts[0].clone(), negated(&parts[1])].concat(),
            Node::Binary(Op::Mul, ..) => {
                parts[0].iter().flat_map(|a| parts[1].iter().map(move |b| a * b)).collect()
            }
            Node::Binary(Op::Div, _, divisor) => parts[0].iter().map(|a| a / divisor).collect(),
            _ => vec![expr.clone()],
        };
        if terms.len() > MAX_TERMS { vec![expr.clone()] } else { terms }
    })
}

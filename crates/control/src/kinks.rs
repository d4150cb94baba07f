//! The kinks of `abs`, `min` and `max`, and the formulas with something else in place of each.

use corrigenda_expr::{Expr, Func, Name, Node, Op};

use crate::problem::Problem;

/// The formula that is zero at the kink of this node, if it has one.
fn gap(expr: &Expr) -> Option<Expr> {
    match expr.node() {
        Node::Call(Func::Abs, inner) => Some(inner.clone()),
        Node::Binary(Op::Min | Op::Max, a, b) => Some(a - b),
        _ => None,
    }
}

impl Problem {
    /// For each kink of the map or the payoffs that the controls bear on, the formula that is zero there.
    pub(crate) fn kinks(&self) -> Vec<Expr> {
        let (moved, mut gaps) = (self.moved_by_controls(), Vec::new());
        for formula in self.map.iter().chain([&self.running, &self.terminal]) {
            formula.fold(|expr, _: &[()]| {
                let is_new = |gap: &Expr| !gaps.contains(gap) && !gap.names().is_disjoint(&moved);
                let new = gap(expr).filter(is_new);
                gaps.extend(new);
            });
        }
        gaps
    }

    /// The problem with `size(k, z)` in place of the `|z|` of kink `k`, where
    /// `max(a, b) = (a + b + |a - b|)/2`, and `min` likewise.
    pub(crate) fn unkinked(&self, size: impl Fn(usize, Expr) -> Expr) -> Self {
        let kinks = self.kinks();
        let rewrite = |formula: &Expr| {
            formula.fold(|expr, parts: &[Expr]| {
                let kink = gap(expr).and_then(|own| kinks.iter().position(|gap| *gap == own));
                match (kink, expr.node(), parts) {
                    (Some(k), _, [z]) => size(k, z.clone()),
                    (Some(k), Node::Binary(Op::Max, ..), [a, b]) => {
                        (a + b + size(k, a - b)) / Expr::integer(2)
                    }
                    (Some(k), _, [a, b]) => (a + b - size(k, a - b)) / Expr::integer(2),
                    _ => expr.with_operands(parts),
                }
            })
        };
        Self {
            map: self.map.iter().map(rewrite).collect(),
            running: rewrite(&self.running),
            terminal: rewrite(&self.terminal),
            ..self.clone()
        }
    }

    /// The problem with `lean * z` in place of each `|z|`, and the names of the leans.
    pub(crate) fn leaning(&self) -> (Self, Vec<Name>) {
        let names: Vec<Name> =
            (0..self.kinks().len()).map(|k| format!("lean {k}").into()).collect();
        (self.unkinked(|k, z| Expr::name(names[k].clone()) * z), names)
    }
}

//! The terms of a payoff that no control moves. Where they make up most of `J`, the problem is solved
//! without them, so that no tolerance grows with them.

use corrigenda_expr::{Expr, Node, Op};

use crate::instance::{Instance, Trajectory};
use crate::newton::ROUNDING;
use crate::optimum::Optimum;
use crate::problem::Problem;
use crate::stakes::INERT;

impl Problem {
    /// `None` if there are no such terms.
    pub(crate) fn without_inert_terms(&self) -> Option<Self> {
        let moved = self.moved_by_controls();
        let is_inert = |formula: &Expr| formula.names().is_disjoint(&moved);
        let kept = |payoff: &Expr| {
            payoff.fold(|expr, parts: &[Expr]| match expr.node() {
                _ if is_inert(expr) => Expr::integer(0),
                Node::Named(..) | Node::Neg(_) | Node::Binary(Op::Add | Op::Sub, ..) => {
                    expr.with_operands(parts)
                }
                Node::Binary(Op::Mul, a, _) if is_inert(a) => {
                    expr.with_operands(&[a.clone(), parts[1].clone()])
                }
                Node::Binary(Op::Mul | Op::Div, _, b) if is_inert(b) => {
                    expr.with_operands(&[parts[0].clone(), b.clone()])
                }
                _ => expr.clone(),
            })
        };
        let (running, terminal) = (kept(&self.running), kept(&self.terminal));
        (running != self.running || terminal != self.terminal).then(|| Self {
            running,
            terminal,
            ..self.clone()
        })
    }
}

impl Instance {
    /// The optimum found anew without those terms, if they outweigh the rest on `path`.
    pub(crate) fn optimum_of_moved_part(&self, path: &Trajectory) -> Option<Optimum> {
        let part = self.variant(&self.problem().without_inert_terms()?)?;
        (INERT * part.follow(&path.controls).ok()?.magnitude < path.magnitude).then_some(())?;
        let own = part.optimum()?;
        let whole = |path: &Trajectory| {
            let Trajectory { value, magnitude, .. } = self.follow(&path.controls).ok()?;
            Some(Trajectory { value, magnitude, ..path.clone() })
        };
        let mut best = own.clone();
        best.path = whole(&own.path)?;
        best.rivals = own.rivals.iter().filter_map(whole).collect();
        best.shortfall += ROUNDING * best.path.magnitude;
        let offset = best.path.value - own.path.value;
        let sweep = best.sweep.iter_mut().map(|sweep| &mut sweep.path.value);
        best.lesser.iter_mut().chain(sweep).for_each(|value| *value += offset);
        best.moved = Some(Box::new((part, own)));
        Some(best)
    }

    /// The problem and its optimum without the terms that no control moves, where those make up most of
    /// `J`, and else as they are. Controls are to be compared on this.
    pub fn moved_part<'a>(&'a self, best: &'a Optimum) -> (&'a Self, &'a Optimum) {
        best.moved.as_deref().map_or((self, best), |(part, own)| (part, own))
    }
}

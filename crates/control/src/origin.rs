//! A problem whose states stay far from zero, measured from their start instead.

use corrigenda_expr::{Exact, Expr, Name, Node, Op};

use crate::instance::{Instance, Trajectory};
use crate::problem::Problem;

/// A state that is this many times its range loses digits that the objective needs.
const FAR: f64 = 1e3;

/// The same formula, with the constants of each sum added up exactly, so that large ones cancel.
fn collected(formula: &Expr) -> Expr {
    let joined = |(rest, constant): &(Expr, Expr)| match constant.value::<Exact>().rational() {
        Some(value) => rest + Expr::rational(value.clone()),
        None => rest + constant,
    };
    joined(&formula.fold(|expr, parts: &[(Expr, Expr)]| {
        let both = |change: &dyn Fn(&Expr) -> Expr, (rest, constant): &(Expr, Expr)| {
            (change(rest), change(constant))
        };
        match (expr.node(), parts) {
            _ if expr.names().is_empty() => (Expr::integer(0), expr.clone()),
            (Node::Named(..), [a]) => a.clone(),
            (Node::Neg(_), [a]) => both(&|it| -it, a),
            (Node::Binary(op @ (Op::Add | Op::Sub), ..), [a, b]) => {
                (Expr::binary(*op, &a.0, &b.0), Expr::binary(*op, &a.1, &b.1))
            }
            (Node::Binary(Op::Mul, a, _), [_, b]) if a.names().is_empty() => both(&|it| a * it, b),
            (Node::Binary(op @ (Op::Mul | Op::Div), _, b), [a, _]) if b.names().is_empty() => {
                both(&|it| Expr::binary(*op, it, b), a)
            }
            _ => (expr.with_operands(&Vec::from_iter(parts.iter().map(joined))), Expr::integer(0)),
        }
    }))
}

impl Instance {
    /// Whether some state stays far from zero, compared with how far it moves.
    pub(crate) fn is_far_from_origin(&self, path: &Trajectory) -> bool {
        let is_far = |(x, range): (&f64, f64)| range > 0.0 && x.abs() > FAR * range;
        self.start.iter().zip(self.ranges(path)).any(is_far)
    }

    /// The bound by concavity with each state measured from its start, and without the domain. There the
    /// points of tangency keep the digits that the bound needs.
    pub(crate) fn centred_limit(&self, path: &Trajectory) -> Option<f64> {
        self.is_far_from_origin(path).then_some(())?;
        let problem = self.problem();
        let shift = |(x, start): (&Name, &Expr)| (x.clone(), Expr::name(x.clone()) + start);
        let shifts = Vec::from_iter(problem.state.iter().zip(&problem.start).map(shift));
        let next = problem.map.iter().zip(&problem.start);
        let centred = self.variant(&Problem {
            map: next.map(|(next, start)| collected(&(next.bind(&shifts) - start))).collect(),
            start: vec![Expr::integer(0); shifts.len()],
            running: collected(&problem.running.bind(&shifts)),
            terminal: collected(&problem.terminal.bind(&shifts)),
            ..problem.unconstrained()
        })?;
        let near = centred.highest(centred.follow(&path.controls).ok())?;
        centred.plain_tangent_limit(&centred.polish(near))
    }
}

//! A growth model that is concave in the logarithm of its state, as Brock and Mirman's is.
//!
//! If `x' = g(u, n) * x^a` with `g >= 0`, and the payoffs hold `x` only as a factor under logarithms, then
//! `y = ln(x)` follows `y' = ln(g) + a*y` and the payoffs are linear in it. A path on which `x` falls to
//! zero has no objective, unless that is at a final state which is not paid and whose costate is zero.

use corrigenda_expr::{Expr, Func, Interval, Name, Node, Op, Program};

use crate::instance::{Instance, Trajectory};
use crate::problem::Problem;

/// Keeps a last control of zero off the pole of `ln(g)`. Any point of tangency gives a true bound.
const OFF_ZERO: f64 = 1e-30;

/// The `a` and `g` of a formula `g * x^a`, for a constant `a`.
fn factored(formula: &Expr, x: &Name) -> Option<(Expr, Expr)> {
    formula.fold(|expr, parts: &[Option<(Expr, Expr)>]| match expr.node() {
        _ if !expr.mentions(x) => Some((Expr::integer(0), expr.clone())),
        Node::Name(_) => Some((Expr::integer(1), Expr::integer(1))),
        Node::Named(..) => parts[0].clone(),
        Node::Binary(Op::Pow, _, power) if power.names().is_empty() => {
            let (a, g) = parts[0].as_ref()?;
            Some((a * power, if g.is(1) { g.clone() } else { Expr::binary(Op::Pow, g, power) }))
        }
        Node::Call(Func::Sqrt, _) => {
            let (a, g) = parts[0].clone()?;
            Some((a / Expr::integer(2), g.call(Func::Sqrt)))
        }
        Node::Binary(op, ..) => {
            let ((a, g), (b, h)) = (parts[0].as_ref()?, parts[1].as_ref()?);
            match op {
                Op::Mul => Some((a + b, g * h)),
                Op::Div => Some((a - b, g / h)),
                Op::Add | Op::Sub if a == b => Some((a.clone(), Expr::binary(*op, g, h))),
                _ => None,
            }
        }
        _ => None,
    })
}

/// The payoff with `x` standing for its own logarithm, if it occurs only as such a factor.
fn in_logarithm(payoff: &Expr, x: &Name) -> Option<Expr> {
    payoff.fold(|expr, parts: &[Option<Expr>]| match expr.node() {
        _ if !expr.mentions(x) => Some(expr.clone()),
        Node::Name(_) => None,
        Node::Call(Func::Ln, inner) => {
            let (a, g) = factored(inner, x)?;
            let power: Interval = a.value();
            (power.lo() > 0.0 || power.hi() < 0.0)
                .then(|| a * Expr::name(x.clone()) + g.call(Func::Ln))
        }
        _ => Some(expr.with_operands(&parts.iter().cloned().collect::<Option<Vec<_>>>()?)),
    })
}

impl Instance {
    /// The bound by concavity on that form of the problem, without its domain.
    pub(crate) fn logarithmic_limit(&self, path: &Trajectory) -> Option<f64> {
        let problem = self.problem();
        let [x] = &problem.state[..] else { return None };
        let (a, g) = factored(&problem.map[0], x).filter(|_| problem.running.mentions(x))?;
        let (start, steps) = (self.enclosed_start(), Interval::new(0.0, self.steps as f64));
        let factor = Program::compile(std::slice::from_ref(&g), &problem.inputs())
            .eval(&[&start[..], &self.control_box(), &[steps]].concat())[0];
        (start[0].lo() > 0.0 && factor.lo() >= 0.0).then_some(())?;
        let logarithmic = self.variant(&Problem {
            map: vec![a * Expr::name(x.clone()) + g.call(Func::Ln)],
            start: vec![problem.start[0].clone().call(Func::Ln)],
            running: in_logarithm(&problem.running, x)?,
            terminal: in_logarithm(&problem.terminal, x)?,
            ..problem.unconstrained()
        })?;
        let inside = |(u, (lower, upper)): (&f64, &(f64, f64))| {
            u.max((lower + OFF_ZERO).next_up()).min(upper.next_down())
        };
        let controls = path.controls.iter().zip(self.bounds.iter().cycle()).map(inside);
        logarithmic.plain_tangent_limit(&logarithmic.follow(&Vec::from_iter(controls)).ok()?)
    }
}

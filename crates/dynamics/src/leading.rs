//! The leading power of a formula next to zero, where a root such as `k^0.3` has no bounded slope.

use corrigenda_expr::{Exact, Expr, Func, Interval, Node, Op, Program, Scalar};

use crate::System;

/// A part of a formula as `x^power·factor`, for all `0 < x ≤ end`.
#[derive(Clone)]
struct Term {
    power: Exact,
    factor: Interval,
}

/// The range `0 < x ≤ end`.
struct Sliver {
    end: f64,
}

fn whole(value: i64) -> Exact {
    Expr::integer(value).value()
}

impl Sliver {
    /// The factor of a term when it is written with a lower power.
    fn lowered(&self, term: &Term, power: &Exact) -> Option<Interval> {
        let excess = Exact::binary(Op::Sub, &term.power, power);
        if excess.sign().filter(|sign| sign.is_ge())?.is_eq() {
            return Some(term.factor);
        }
        let most = Interval::binary(Op::Pow, &Interval::point(self.end), &excess.to_interval());
        most.is_defined().then(|| term.factor * Interval::new(0.0, most.hi()))
    }

    fn combined(&self, op: Op, a: &Term, b: &Term) -> Option<Term> {
        let power = match op {
            Op::Mul => Exact::binary(Op::Add, &a.power, &b.power),
            Op::Div => Exact::binary(Op::Sub, &a.power, &b.power),
            Op::Pow => whole(0),
            _ => Exact::binary(Op::Min, &a.power, &b.power),
        };
        let [a, b] = match op {
            Op::Mul | Op::Div => [a.factor, b.factor],
            _ => [self.lowered(a, &power)?, self.lowered(b, &power)?],
        };
        Some(Term { power, factor: Interval::binary(op, &a, &b) })
    }

    /// `part` of a formula whose only name is the variable, from the terms of its operands.
    fn term(&self, part: &Expr, operands: &[Option<Term>]) -> Option<Term> {
        let raised = |base: &Term, by: &Exact| Term {
            power: Exact::binary(Op::Mul, &base.power, by),
            factor: Interval::binary(Op::Pow, &base.factor, &by.to_interval()),
        };
        let term = match (part.node(), operands) {
            _ if part.names().is_empty() => {
                Term { power: whole(0), factor: part.value::<Exact>().to_interval() }
            }
            (Node::Name(_), _) => Term { power: whole(1), factor: Interval::point(1.0) },
            (Node::Named(..), [a]) => a.clone()?,
            (Node::Neg(_), [Some(a)]) => Term { factor: a.factor.negate(), ..a.clone() },
            (Node::Call(Func::Sqrt, _), [Some(a)]) => {
                raised(a, &Exact::binary(Op::Div, &whole(1), &whole(2)))
            }
            (Node::Call(Func::Ln, _), [Some(a)])
                if a.power.sign().is_some_and(|sign| sign.is_ne()) =>
            {
                let ln = |x: Interval| Interval::call(Func::Ln, &x);
                let ln_x = Interval::new(f64::NEG_INFINITY, ln(Interval::point(self.end)).hi());
                Term { power: whole(0), factor: a.power.to_interval() * ln_x + ln(a.factor) }
            }
            (Node::Call(func, _), [Some(a)]) => Term {
                power: whole(0),
                factor: Interval::call(*func, &self.lowered(a, &whole(0))?),
            },
            (Node::Binary(Op::Pow, _, by), [Some(a), _]) if by.names().is_empty() => {
                raised(a, &by.value())
            }
            (Node::Binary(op, ..), [Some(a), Some(b)]) => self.combined(*op, a, b)?,
            _ => return None,
        };
        term.factor.is_defined().then_some(term)
    }
}

impl System {
    /// Whether an unforced map of one variable certainly has no value at zero.
    pub(crate) fn is_undefined_at_zero(&self, values: &[Exact]) -> bool {
        let inputs = [&[whole(0)], values, &[whole(0)]].concat();
        Program::compile(self.map(), &self.inputs()).eval(&inputs)[0].is_undefined()
    }

    /// Whether an unforced map of one variable certainly moves every `0 < x ≤ end`.
    pub(crate) fn moves_all_up_to(&self, values: &[Exact], end: f64) -> bool {
        let ([name], [formula], false) = (self.state(), self.map(), self.is_forced()) else {
            return false;
        };
        let rational = |value: &Exact| Some(Expr::rational(value.rational()?.clone()));
        let values: Option<Vec<Expr>> = values.iter().map(rational).collect();
        let Some(values) = values else { return false };
        let values: Vec<_> = self.parameters().iter().cloned().zip(values).collect();
        let shift =
            Expr::new(Node::Binary(Op::Sub, formula.bind(&values), Expr::name(name.clone())));
        let term = shift.fold(|part, operands| Sliver { end }.term(part, operands));
        term.is_some_and(|term| !term.factor.contains(0.0))
    }
}

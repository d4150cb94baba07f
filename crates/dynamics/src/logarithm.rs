//! Rewriting a map in logarithmic coordinates.
//!
//! A population `x' = x·g` with `g > 0` never reaches zero, but in floating point it does,
//! and then stays there. `ln x' = ln x + ln g` has no such trap.

use corrigenda_expr::{Expr, Func, Name, Node, Op};

use crate::System;

/// A map in which some names stand for the logarithms of their variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LogMap {
    /// For each state variable, whether its name now stands for its logarithm.
    pub logged: Vec<bool>,
    /// The right-hand sides in the new coordinates.
    pub map: Vec<Expr>,
}

impl System {
    /// Takes the logarithm of each variable whose next value is a positive variable times
    /// something positive.
    ///
    /// `eligible` marks the variables that start positive. `is_positive` is asked about the
    /// parts of the map that are free of the state, and must say no when in doubt.
    pub fn logarithmic(&self, eligible: &[bool], is_positive: &dyn Fn(&Expr) -> bool) -> LogMap {
        let mut rewriter = Rewriter {
            state: self.state(),
            positive: eligible.to_vec(),
            logged: Vec::new(),
            is_positive,
        };
        // The largest set of variables that keep one another positive.
        while let Some(lost) = (0..self.dimension())
            .find(|&i| rewriter.positive[i] && !rewriter.stays_positive(&self.map()[i]))
        {
            rewriter.positive[lost] = false;
        }
        rewriter.logged = (self.map().iter().zip(&rewriter.positive))
            .map(|(formula, &positive)| positive && rewriter.factor(formula).is_some())
            .collect();
        let map = (self.map().iter().zip(&rewriter.logged))
            .map(|(formula, &logged)| match logged {
                true => rewriter.logarithm(formula),
                false => rewriter.value(formula),
            })
            .collect();
        LogMap { logged: rewriter.logged, map }
    }
}

struct Rewriter<'a> {
    state: &'a [Name],
    positive: Vec<bool>,
    logged: Vec<bool>,
    is_positive: &'a dyn Fn(&Expr) -> bool,
}

impl Rewriter<'_> {
    fn has(&self, flags: &[bool], name: &str) -> bool {
        (self.state.iter().zip(flags)).any(|(variable, &flag)| flag && &**variable == name)
    }

    fn is_constant(&self, formula: &Expr) -> bool {
        !formula.names().iter().any(|name| self.state.contains(name))
    }

    fn stays_positive(&self, formula: &Expr) -> bool {
        if self.is_constant(formula) {
            return (self.is_positive)(formula);
        }
        match formula.node() {
            Node::Name(name) => self.has(&self.positive, name),
            Node::Call(Func::Exp, _) => true,
            Node::Named(_, inner)
            | Node::Call(Func::Sqrt | Func::Abs, inner)
            | Node::Binary(Op::Pow, inner, _) => self.stays_positive(inner),
            Node::Binary(Op::Add | Op::Mul | Op::Div | Op::Min | Op::Max, left, right) => {
                self.stays_positive(left) && self.stays_positive(right)
            }
            _ => false,
        }
    }

    /// Writes a formula as a positive variable times the rest.
    fn factor(&self, formula: &Expr) -> Option<(Expr, Expr)> {
        (self.state.iter().zip(&self.positive))
            .filter(|&(_, &positive)| positive)
            .find_map(|(name, _)| Some((Expr::name(name.clone()), quotient(formula, name)?)))
    }

    /// The value of a formula in the new coordinates.
    fn value(&self, formula: &Expr) -> Expr {
        formula.substitute(|name| {
            (self.has(&self.logged, name)).then(|| Expr::name(name).call(Func::Exp))
        })
    }

    /// The logarithm of a positive formula in the new coordinates.
    fn logarithm(&self, formula: &Expr) -> Expr {
        let plain = || self.value(formula).call(Func::Ln);
        if self.is_constant(formula) {
            return if formula.is(1) { Expr::integer(0) } else { plain() };
        }
        match formula.node() {
            Node::Name(name) if self.has(&self.logged, name) => formula.clone(),
            Node::Named(_, inner) | Node::Call(Func::Abs, inner) => self.logarithm(inner),
            Node::Call(Func::Exp, exponent) => self.value(exponent),
            Node::Call(Func::Sqrt, inner) => self.logarithm(inner) / Expr::integer(2),
            Node::Binary(Op::Mul, a, b) => self.logarithm(a) + self.logarithm(b),
            Node::Binary(Op::Div, a, b) => self.logarithm(a) - self.logarithm(b),
            Node::Binary(Op::Pow, base, power) => self.value(power) * self.logarithm(base),
            Node::Binary(..) => match self.factor(formula) {
                Some((variable, rest)) => self.logarithm(&variable) + self.logarithm(&rest),
                None => plain(),
            },
            _ => plain(),
        }
    }
}

/// `formula / name`, where the positive variable `name` is visibly a factor.
fn quotient(formula: &Expr, name: &Name) -> Option<Expr> {
    match formula.node() {
        Node::Name(other) if other == name => Some(Expr::integer(1)),
        Node::Named(_, body) => quotient(body, name),
        Node::Binary(Op::Mul, a, b) => match quotient(a, name) {
            Some(rest) => Some(rest * b.clone()),
            None => Some(a.clone() * quotient(b, name)?),
        },
        Node::Binary(Op::Div, a, b) => Some(quotient(a, name)? / b.clone()),
        Node::Binary(Op::Pow, base, power) if *base == Expr::name(name.clone()) => {
            Some(Expr::binary(Op::Pow, base, &(power.clone() - Expr::integer(1))))
        }
        Node::Binary(op @ (Op::Add | Op::Min | Op::Max), a, b) => {
            Some(Expr::binary(*op, &quotient(a, name)?, &quotient(b, name)?))
        }
        _ => None,
    }
}

//! The zeros of a formula within a hypothesis: where they are, and whether they are a thin set.
//!
//! A set is thin if its dimension is lower than that of the hypothesis. The zeros of a polynomial that
//! is not zero are thin among all real values. Otherwise the implicit function theorem shows it, if at
//! each zero the gradients of the formula and of the hypothesis's equations are independent.

use corrigenda_expr::{Condition, Expr, Name, Node, Op, Relation, determinant};
use corrigenda_prove::{candidate_zeros, factored};

use super::expansion::is_rational;
use super::inquiry::{Inquiry, within};
use super::reduction::{equations, open_names};
use super::spectrum::{any, sign};
use crate::gate::statement::Theorem;

/// A factor with more symbols than this is not written into a sentence.
const MAX_SHOWN_SIZE: u64 = 60;

/// The factors of the numerator, as far as the formula shows them, without constants.
fn factors(formula: &Expr) -> Vec<Expr> {
    match formula.node() {
        _ if formula.names().is_empty() => Vec::new(),
        Node::Named(_, inner) | Node::Neg(inner) | Node::Binary(Op::Div, inner, _) => {
            factors(inner)
        }
        Node::Binary(Op::Pow, base, power)
            if power.as_number().is_some_and(|it| !it.is_negative()) =>
        {
            factors(base)
        }
        Node::Binary(Op::Mul, a, b) => [factors(a), factors(b)].concat(),
        _ => vec![formula.clone()],
    }
}

/// Equations for the zeros of `formula` that a short search finds within the region.
pub(super) fn exceptions(region: &Theorem, formula: &Expr) -> Vec<Condition> {
    let is_met =
        |factor: &Expr| within(region, sign(factor, Relation::Eq)).forward().example().is_some();
    let short = factors(formula).into_iter().filter(|factor| factor.size() <= MAX_SHOWN_SIZE);
    short.filter(is_met).map(|factor| equation(&factor, &region.base.order)).collect()
}

/// `b = 2/5` for `2 - 5*b`.
fn equation(factor: &Expr, order: &[Name]) -> Condition {
    let solved = |name: &Name| {
        let [value] = &candidate_zeros(factor, name)[..] else { return None };
        let value = factored(value)?;
        (value.size() <= factor.size()).then(|| (Expr::name(name.clone()), as_fraction(value)))
    };
    let solutions = order.iter().filter(|name| factor.mentions(name)).filter_map(solved);
    match solutions.min_by_key(|(_, value)| value.size()) {
        Some((name, value)) => Condition::Compare(name, Relation::Eq, value),
        None => sign(factor, Relation::Eq),
    }
}

/// A decimal as a fraction, unless that is longer.
fn as_fraction(value: Expr) -> Expr {
    let Some(number) = value.as_number() else { return value };
    let (top, bottom) = number.exact().clone().into_parts();
    let fraction =
        Expr::new(Node::Binary(Op::Div, Expr::rational(top.into()), Expr::rational(bottom.into())));
    if fraction.to_string().len() <= value.to_string().len() { fraction } else { value }
}

/// Whether the zeros of `formula` are thin in the region. The grounds of a yes are entered.
pub(super) fn is_thin(inquiry: &mut Inquiry<'_>, region: &Theorem, formula: &Expr) -> bool {
    let elsewhere = within(region, sign(formula, Relation::Ne));
    if formula.body().is(0) || elsewhere.unmet(inquiry.context.label, inquiry.context).is_some() {
        return false;
    }
    let (equations, names) = (equations(region), open_names(region));
    let gradient = |it: &Expr| names.iter().map(|name| it.derivative(name)).collect::<Vec<_>>();
    let mut parts = Vec::new();
    for factor in factors(formula).iter().filter(|it| !(equations.is_empty() && is_rational(it))) {
        let rows: Vec<Vec<Expr>> = equations.iter().chain([factor]).map(gradient).collect();
        let is_regular = match &rows[..] {
            _ if rows.len() > names.len() => Condition::Or(Vec::new()),
            [only] => any(only.iter().map(|slope| sign(slope, Relation::Ne))),
            _ => {
                let dot = |a: &Vec<Expr>, b: &Vec<Expr>| a.iter().zip(b).map(|(a, b)| a * b).sum();
                let gram: Vec<Vec<Expr>> =
                    rows.iter().map(|a| rows.iter().map(|b| dot(a, b)).collect()).collect();
                sign(&determinant(&gram), Relation::Ne)
            }
        };
        let claim = Condition::Or(vec![sign(factor, Relation::Ne), is_regular]);
        let part = inquiry.ask("the thinness of the exceptions", region, claim);
        if !part.holds() {
            return false;
        }
        parts.push(part);
    }
    parts.into_iter().for_each(|part| inquiry.enter(part));
    true
}

//! The zeros of a formula within a hypothesis: where they are, and whether they are a thin set.
//!
//! A set is thin if its dimension is lower than that of the hypothesis. The zeros of a polynomial that
//! is not zero are thin among all real values, and so are those of its factors with square roots.
//! Otherwise the implicit function theorem shows it, if at
//! each zero the gradients of the formula and of the hypothesis's equations are independent.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op, Relation, determinant};
use corrigenda_prove::{Simplifier, candidate_zeros, factored};

use super::expansion::is_rational;
use super::inquiry::{Inquiry, Part};
use super::samples::{equations, open_names};
use super::spectrum::{any, sign};
use crate::gate::statement::Theorem;

/// A factor with more symbols than this is not written into a sentence.
const MAX_SHOWN_SIZE: u64 = 60;

/// Each root that is multiplied away doubles the degree.
const MAX_ROOTS: usize = 3;
const NORM_WORK: usize = 500_000;
const ABOUT: &str = "the thinness of the exceptions";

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
        |factor: &Expr| region.within(sign(factor, Relation::Eq)).forward().example().is_some();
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
    let elsewhere = region.within(sign(formula, Relation::Ne));
    if formula.body().is(0) || elsewhere.unmet(inquiry.context.label, inquiry.context).is_some() {
        return false;
    }
    let (equations, names) = (equations(region), open_names(region));
    let gradient = |it: &Expr| names.iter().map(|name| it.derivative(name)).collect::<Vec<_>>();
    let is_regular = |factor: &Expr| {
        let rows: Vec<Vec<Expr>> = equations.iter().chain([factor]).map(gradient).collect();
        let dot = |a: &Vec<Expr>, b: &Vec<Expr>| a.iter().zip(b).map(|(a, b)| a * b).sum();
        let independent = match &rows[..] {
            _ if rows.len() > names.len() => Condition::Or(Vec::new()),
            [only] => any(only.iter().map(|slope| sign(slope, Relation::Ne))),
            _ => sign(
                &determinant(
                    &rows
                        .iter()
                        .map(|a| rows.iter().map(|b| dot(a, b)).collect())
                        .collect::<Vec<_>>(),
                ),
                Relation::Ne,
            ),
        };
        let claim = Condition::Or(vec![sign(factor, Relation::Ne), independent]);
        inquiry.prove_briefly(ABOUT, region.concluding(claim, Vec::new()))
    };
    let mut unclear = factors(formula);
    unclear.retain(|factor| !(equations.is_empty() && has_rational_multiple(factor)));
    let parts = unclear.iter().map(is_regular).collect::<Option<Vec<_>>>();
    let parts = parts.unwrap_or_else(|| {
        vec![Inquiry::sample(ABOUT, region.concluding(sign(formula, Relation::Ne), Vec::new()))]
    });
    let is_thin = parts.iter().all(Part::holds);
    parts.into_iter().filter(|_| is_thin).for_each(|part| inquiry.enter(part));
    is_thin
}

/// Whether the formula times its conjugates is a quotient of polynomials that is not zero.
fn has_rational_multiple(formula: &Expr) -> bool {
    let (mut product, mut simplifier) = (formula.clone(), Simplifier::new(NORM_WORK));
    for _ in 0..MAX_ROOTS {
        let is_root = |part: &Expr| {
            matches!(part.node(), Node::Call(Func::Sqrt | Func::Abs, _)) && !part.names().is_empty()
        };
        let outermost = product.fold(|part, inner: &[Option<Expr>]| {
            is_root(part).then(|| part.clone()).or_else(|| inner.iter().flatten().next().cloned())
        });
        let Some(root) = outermost else { break };
        let conjugate =
            product.fold(
                |part, operands| if *part == root { -part } else { part.with_operands(operands) },
            );
        let Some(norm) = simplifier.simplify(&(&product * conjugate)) else { return false };
        product = norm;
    }
    is_rational(&product) && (product == *formula || !product.is(0))
}

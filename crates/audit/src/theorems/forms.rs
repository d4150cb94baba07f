//! The form of a formula that a reader of a proof is shown.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op, Relation, is_name};
use corrigenda_prove::factored;

use super::evidence::sides;
use crate::Prose;
use crate::prose::prose;

/// Formulas are shown up to this many symbols: within a sentence, and in a line of their own.
pub(super) const INLINE_SIZE: u64 = 70;
const LINE_SIZE: u64 = 250;
/// Factors show signs, so a factored form of up to this size is preferred even to a shorter one.
const SHORT_SIZE: u64 = 32;

/// The symbols that are printed: a definition is one.
pub(crate) fn length(formula: &Expr) -> u64 {
    formula.fold(|part, operands: &[u64]| match part.node() {
        Node::Named(..) => 1,
        _ => operands.iter().fold(1, |sum, size| sum.saturating_add(*size)),
    })
}

fn has(formula: &Expr, test: impl Fn(&Node) -> bool) -> bool {
    formula.fold(|part, operands: &[bool]| test(part.node()) || operands.contains(&true))
}

fn is_named(formula: &Expr) -> bool {
    has(formula, |node| matches!(node, Node::Named(..)))
}

fn is_product(formula: &Expr) -> bool {
    match formula.node() {
        Node::Neg(operand) => is_product(operand),
        node => matches!(node, Node::Binary(Op::Mul | Op::Div | Op::Pow, ..)),
    }
}

/// With constants folded, and the paper's definitions kept.
pub(super) fn folded(formula: &Expr) -> Expr {
    formula.fold(|part, operands: &[Expr]| match part.node() {
        Node::Named(..) if operands[0].as_number().is_some() => operands[0].clone(),
        Node::Neg(_) => -&operands[0],
        Node::Binary(op, ..) => Expr::binary(*op, &operands[0], &operands[1]),
        Node::Call(func, _) => operands[0].call(*func),
        _ => part.with_operands(operands),
    })
}

/// The formula at the given values, factored or in the paper's definitions, if either fits into a line.
pub(super) fn simplest(formula: &Expr, with: &[(Name, Expr)]) -> Option<Expr> {
    let formula = formula.bind(with).unguarded().0;
    let plain = folded(if let Node::Named(_, body) = formula.node() { body } else { &formula });
    let collected = factored(&opaque(&plain)).into_iter().chain([plain]).min_by_key(length)?;
    let product =
        factored(&formula).filter(|product| product.size() <= SHORT_SIZE.max(length(&collected)));
    Some(product.unwrap_or(collected)).filter(|form| length(form) <= LINE_SIZE)
}

/// What both sides of an identity come to, unless that is only one of them rearranged.
pub(super) fn common_form(sides: [&Expr; 2], with: &[(Name, Expr)]) -> Option<Expr> {
    let form =
        factored(&sides[0].bind(with).unguarded().0).filter(|form| form.size() <= INLINE_SIZE)?;
    let is_new = |side: &&Expr| is_named(side) || length(side) > length(&form) + 2;
    sides.iter().all(is_new).then_some(form)
}

/// With each definition as a name, so that it is not written out.
fn opaque(formula: &Expr) -> Expr {
    formula.fold(|part, operands| match part.node() {
        Node::Named(name, _) if is_name(name) => Expr::name(name.clone()),
        _ => part.with_operands(operands),
    })
}

/// The larger side minus the smaller, for each comparison and each argument of a `min` or `max` in it.
fn margins(conditions: &[Condition]) -> Vec<Expr> {
    let arguments = |side: &Expr| match side.node() {
        Node::Binary(Op::Min | Op::Max, a, b) => vec![a.clone(), b.clone()],
        _ => vec![side.clone()],
    };
    let mut margins = Vec::new();
    for (left, relation, right) in conditions.iter().flat_map(Condition::comparisons) {
        let (high, low) = if matches!(relation, Relation::Lt | Relation::Le) {
            (right, left)
        } else {
            (left, right)
        };
        margins.extend(
            arguments(high)
                .iter()
                .flat_map(|high| arguments(low).into_iter().map(move |low| high - low)),
        );
    }
    margins
}

/// The formula as a multiple of the margin of a condition in the paper's definitions: `r*(k2 - a)`.
fn by_margin(
    formula: &Expr,
    since: &[Condition],
    with: &[(Name, Expr)],
    whole: Option<&Expr>,
) -> Option<Expr> {
    // Only a margin that divides the factored `whole` leaves something smaller.
    let most = whole.map_or(SHORT_SIZE, |whole| SHORT_SIZE.min(whole.size() - 1));
    let multiple = |margin: Expr| {
        let ratio = factored(&(formula / &margin).bind(with).unguarded().0)
            .filter(|ratio| ratio.size() <= most)?;
        Some(match ratio.node() {
            Node::Binary(Op::Div, top, bottom) => top * margin / bottom,
            _ => ratio * margin,
        })
    };
    margins(since).into_iter().filter(is_named).filter_map(multiple).min_by_key(length)
}

/// A comparison, with a form that shows its sign under the conditions `since`.
pub(super) fn worked_out(claim: &Condition, since: &[Condition], with: &[(Name, Expr)]) -> Prose {
    let Condition::Compare(left, relation, right) = claim else { return claim.into() };
    let (difference, turned) = match relation {
        Relation::Lt if !right.is(0) => (right - left, Relation::Gt),
        Relation::Le if !right.is(0) => (right - left, Relation::Ge),
        _ => (left - right, *relation),
    };
    let has_corner = has(&difference, |node| {
        matches!(node, Node::Binary(Op::Min | Op::Max, ..) | Node::Call(Func::Abs, _))
    });
    if has_corner {
        return claim.into();
    }
    let product = factored(&difference.bind(with).unguarded().0);
    let multiple = by_margin(&difference, since, with, product.as_ref());
    let collected = factored(&opaque(&difference.bind(with).unguarded().0))
        .filter(|form| right.is(0) && length(form) != length(left));
    let forms = multiple
        .into_iter()
        .chain(product)
        .chain(collected.filter(|_| since.iter().any(|part| sides(part).any(is_named))));
    let sign = |form: Expr| Condition::Compare(form, turned, Expr::integer(0));
    let is_helpful =
        |form: &Expr| length(form) <= INLINE_SIZE && !since.contains(&sign(form.clone()));
    let form = forms.filter(is_helpful).min_by_key(length);
    match form.filter(|form| form.to_string() != difference.to_string() && !form.is(0)) {
        Some(form) if right.is(0) && (is_named(left) || is_product(&form)) => {
            prose![left, " = ", sign(form)]
        }
        Some(form) if (is_product(&form) || is_named(&form)) && length(&form) <= SHORT_SIZE => {
            prose![claim, ", that is ", sign(form)]
        }
        _ => claim.into(),
    }
}

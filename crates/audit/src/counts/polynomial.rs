//! The rules of Descartes and Sturm, for a polynomial that is not zero, on an open interval.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Expr, Relation};

use super::ends::ends;
use super::facts::Facts;
use super::formulas::{at, coefficients, is, remainder, written};
use super::span::Span;
use super::tally::{Range, Tally};
use crate::Prose;
use crate::prose::prose;

/// Descartes: the positive roots, counted with multiplicity, are at most the changes of sign among the
/// coefficients. Another interval lies within the positive numbers, or is mapped onto them.
/// Gives that bound and its reason.
pub(super) fn descartes(
    terms: &[Expr],
    span: &Span,
    facts: &mut Facts<'_>,
) -> Option<(usize, Prose)> {
    let (x, one) = (span.unknown(), Expr::integer(1));
    let is_positive = facts.follows(&span.condition(), &is(&x, Relation::Gt));
    let own = is_positive.then(|| (terms.to_vec(), prose!["Its coefficients "]));
    let moved = |to: Expr, formula: Expr| {
        let words =
            prose!["With ", to, " in place of ", &x, ", the coefficients of its numerator "];
        Some((coefficients(&formula, &x)?, words))
    };
    let shifted = |to: Expr| moved(to.clone(), at(&written(terms, &x), &span.name, &to));
    let mapped = match &span.ends {
        [Some(low), None] => shifted(low + &x),
        [None, Some(high)] => shifted(high - &x),
        [Some(low), Some(high)] => {
            let (top, bottom, degree) = (low + high * &x, one + &x, terms.len() as i32 - 1);
            let cleared =
                (0..).zip(terms).map(|(k, term)| term * top.powi(k) * bottom.powi(degree - k));
            moved(&top / &bottom, cleared.sum())
        }
        [None, None] => None,
    };
    let bounds = own.into_iter().chain(mapped).map(|(terms, words)| {
        let changes = most_changes(&terms, facts);
        let list = Prose::join(&terms, ", ");
        (
            changes,
            prose![words, list, format!(" have {} of sign", Range::up_to(changes).of("change"))],
        )
    });
    bounds.min_by_key(|(changes, _)| *changes)
}

/// The most changes of sign that the proved signs allow.
fn most_changes(terms: &[Expr], facts: &mut Facts<'_>) -> usize {
    // The longest alternating selections so far that end in a positive and in a negative term.
    let mut longest = [0, 0];
    for term in terms {
        let before = longest;
        for (side, excluding) in [Relation::Le, Relation::Ge].into_iter().enumerate() {
            if !facts.follows(&Condition::True, &is(term, excluding)) {
                longest[side] = before[side].max(before[1 - side] + 1);
            }
        }
    }
    longest[0].max(longest[1]).max(1) - 1
}

/// Sturm: the chain of a polynomial, its derivative and the negated remainders loses one change of
/// sign at each distinct root, and none elsewhere.
pub(super) fn sturm(terms: &[Expr], span: &Span, facts: &mut Facts<'_>) -> Option<Tally> {
    let first = trimmed(terms.to_vec(), facts)?;
    let slope = (0..).zip(&first).skip(1).map(|(k, term)| Expr::integer(k) * term).collect();
    let mut chain = vec![first, slope];
    while let [.., dividend, divisor] = &chain[..]
        && !divisor.is_empty()
    {
        let rest = remainder(dividend, divisor)?;
        chain.push(trimmed(rest.iter().map(|term| -term).collect(), facts)?);
    }
    chain.pop();
    let mut signs = [Vec::new(), Vec::new()];
    for member in &chain {
        for (side, end) in
            ends(&written(member, &span.unknown()), span, facts).into_iter().enumerate()
        {
            signs[side].push(end?.sign);
        }
    }
    let [low, high] =
        signs.each_ref().map(|signs| signs.windows(2).filter(|pair| pair[0] != pair[1]).count());
    let range = Range::exactly(low.checked_sub(high)?);
    let [low, high] = signs.map(|signs| {
        signs.iter().map(|sign| if sign.is_gt() { "+" } else { "-" }).collect::<Vec<_>>().join(" ")
    });
    let words = format!(
        ", its Sturm chain has the signs {low} at the lower end and {high} at the upper, so it has {}.",
        range.of("root")
    );
    Some(Tally::because(range, prose!["Taken ", span.words(), words]))
}

/// Without leading coefficients that are zero; the one that is left is not.
fn trimmed(mut terms: Vec<Expr>, facts: &mut Facts<'_>) -> Option<Vec<Expr>> {
    while let Some(last) = terms.last()
        && facts.sign(last)? == Ordering::Equal
    {
        terms.pop();
    }
    Some(terms)
}

//! A theorem with the equations of its hypothesis solved, so that its formulas can be factored.

use corrigenda_expr::{Condition, Expr, Name, Node, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::{candidate_zeros, factored};

use super::expansion::is_rational;
use super::inquiry::Inquiry;
use super::samples::{difference, open_names};
use crate::gate::statement::{Premise, Theorem};
use crate::theorems::forms::length;

/// The most solutions of one equation that the provers are asked about.
const MAX_CANDIDATES: usize = 4;
/// The most alternatives into which a hypothesis is split.
const MAX_ALTERNATIVES: usize = 8;

/// The condition as alternatives, split wherever an `or` hides an equation.
pub(super) fn alternatives(condition: &Condition) -> Vec<Condition> {
    let has_equation =
        condition.comparisons().iter().any(|(_, relation, _)| *relation == Relation::Eq);
    let split = match condition {
        Condition::Or(parts) if has_equation => parts.iter().flat_map(alternatives).collect(),
        Condition::And(parts) => {
            parts.iter().map(alternatives).fold(vec![Condition::True], |all, next| {
                let joined = |first: &Condition| {
                    next.iter()
                        .map(|it| Condition::all([first.clone(), it.clone()]))
                        .collect::<Vec<_>>()
                };
                all.iter().flat_map(joined).take(MAX_ALTERNATIVES + 1).collect()
            })
        }
        _ => Vec::new(),
    };
    if (1..=MAX_ALTERNATIVES).contains(&split.len()) { split } else { vec![condition.clone()] }
}

/// The same theorem with names given as formulas in the others, each of which the hypothesis is
/// proved to imply. `parameter` is solved for first.
pub(super) fn reduced(
    theorem: &Theorem,
    parameter: Option<&Name>,
    inquiry: &mut Inquiry<'_>,
) -> Theorem {
    let mut order: Vec<Name> = open_names(theorem).into_iter().collect();
    let mut theorem = theorem.clone();
    // Every name stays in the statement, so that a witness gives it a value.
    theorem.base.assumed_defined.extend(order.iter().cloned().map(Expr::name));
    order.sort_by_key(|name| (Some(name) != parameter, !theorem.tacit.parameters.contains(name)));
    for part in theorem.forward().hypothesis.into_conjuncts() {
        let is_timed = theorem.tacit.timed(&part) != Condition::True;
        let Some(zero) = difference(&part, &theorem.base.fixed).filter(|_| !is_timed) else {
            continue;
        };
        let stated = as_stated(&part, &theorem.base.fixed);
        let solution = stated.or_else(|| solved(&theorem, &zero, &order, inquiry));
        if let Some((name, value)) = solution {
            let solution = [(name, shortened(value.clone()))];
            let earlier = |(name, it): &(Name, Expr)| {
                (
                    name.clone(),
                    if it.mentions(&solution[0].0) {
                        shortened(it.bind(&solution))
                    } else {
                        it.clone()
                    },
                )
            };
            theorem.base.fixed =
                theorem.base.fixed.iter().map(earlier).chain(solution.clone()).collect();
            theorem.base.assumed_defined.extend(value.hazards());
        }
        let rest = difference(&part, &theorem.base.fixed);
        if let Some(rest) = rest.filter(|rest| factored(rest).is_some_and(|it| it.is(0))) {
            let without = |condition: &Condition| {
                Condition::all(
                    condition.clone().into_conjuncts().into_iter().filter(|it| *it != part),
                )
            };
            theorem.base.hypothesis = without(&theorem.base.hypothesis);
            theorem.premise =
                Premise { condition: without(&theorem.premise.condition), ..theorem.premise };
            theorem.base.assumed_defined.extend(rest.hazards());
        }
    }
    theorem
}

/// The values of `with`, and the numbers that the condition sets names equal to.
pub(super) fn stated_values(premise: &Premise) -> Bindings {
    let mut values = premise.with.clone();
    for part in premise.condition.clone().into_conjuncts() {
        let stated = matches!(part, Condition::Compare(_, Relation::Eq, _))
            .then(|| as_stated(&part, &values))
            .flatten();
        values.extend(stated.filter(|(_, value)| value.names().is_empty()));
    }
    values
}

/// The value factored, if that is shorter. What it needs to be defined is assumed apart.
fn shortened(value: Expr) -> Expr {
    factored(&value).filter(|it| length(it) < length(&value)).unwrap_or(value)
}

/// The equation itself, if one side is a name that the other lacks.
fn as_stated(part: &Condition, values: &Bindings) -> Option<(Name, Expr)> {
    let Condition::Compare(left, _, right) = part.bind(values) else { return None };
    [(&left, &right), (&right, &left)].into_iter().find_map(|(side, other)| {
        match side.body().node() {
            Node::Name(name) if !other.mentions(name) => Some((name.clone(), other.clone())),
            _ => None,
        }
    })
}

fn solved(
    theorem: &Theorem,
    zero: &Expr,
    order: &[Name],
    inquiry: &mut Inquiry<'_>,
) -> Option<(Name, Expr)> {
    let for_name = |name: &Name| {
        candidate_zeros(zero, name)
            .into_iter()
            .map(|value| (name.clone(), value))
            .collect::<Vec<_>>()
    };
    let mut candidates: Vec<_> =
        order.iter().filter(|name| zero.mentions(name)).flat_map(for_name).collect();
    // Rational solutions keep every later formula rational.
    candidates.sort_by_key(|(_, value)| !is_rational(value));
    let stated = |(name, value): &(Name, Expr)| {
        let conclusion = Condition::Compare(Expr::name(name.clone()), Relation::Eq, value.clone());
        theorem.concluding(conclusion, Vec::new())
    };
    let plausible =
        candidates.into_iter().filter(|it| stated(it).forward().counterexample().is_none());
    plausible
        .take(MAX_CANDIDATES)
        .find(|it| inquiry.rely_on(&inquiry.decide(&format!("solved for {}", it.0), stated(it))))
}

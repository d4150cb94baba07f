//! Verdicts at given values on points that have no formula.

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_prove::{Decision, Implication, Witness};

use super::judgement::Judgement;
use super::statement::assuming;
use crate::check::Context;
use crate::{Strength, Verdict};

/// How the points of a claim are given.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Selection {
    /// By formulas, so the values fix everything.
    Formula,
    /// By a condition: the claim is about all that meet it.
    Where,
    /// By digits: the claim is about the one that has them.
    Near,
}

/// How many points of a curve of fixed points are tried.
const MAX_FURTHER: usize = 4;
/// A further point differs from each known one by this share of a coordinate, so it is no copy.
const APART: f64 = 1e-3;

/// Solutions besides the isolated ones that are `known`, such as those on a curve of fixed points.
fn further(statement: &Implication, known: &[Witness]) -> Vec<Witness> {
    let mut found: Vec<Witness> = Vec::new();
    let differs = |point: &Witness| {
        let beyond = |name: &Name| {
            let (name, mut sides) = (Expr::name(name.clone()), Vec::new());
            let value = point.value(&name).to_f64();
            for (relation, side) in [(Relation::Lt, -APART), (Relation::Gt, APART)] {
                let end = Number::shortest(value + side * value.abs());
                sides.extend(end.map(|end| Condition::Compare(name.clone(), relation, end.into())));
            }
            sides
        };
        Condition::Or(statement.order.iter().flat_map(beyond).collect())
    };
    while found.len() < MAX_FURTHER {
        let elsewhere = Condition::all(known.iter().chain(&found).map(differs));
        let Some(next) = assuming(statement, elsewhere).example() else { break };
        found.push(next);
    }
    found
}

/// The verdict over all solutions of the hypothesis of `statement`, from the verdict at each.
pub(crate) fn at_each(
    statement: &Implication,
    selection: Selection,
    context: &Context<'_>,
    judge: impl Fn(&Witness) -> Judgement,
) -> Judgement {
    let vacuous = |summary| Judgement::new(Verdict::Vacuous, Some(Strength::Certified), summary);
    if selection == Selection::Formula {
        let point = Witness::new(statement.fixed.clone());
        return match point.holds(&statement.hypothesis) {
            Some(true) => judge(&point),
            Some(false) => vacuous("The given values do not meet the hypothesis."),
            None => Judgement::undecided(
                "The hypothesis is undefined at the given values, or too close to call.",
            ),
        };
    }
    let bare = Implication { conclusion: Condition::True, ..statement.clone() };
    let mut solutions = bare.solutions();
    let is_complete = solutions.is_complete;
    let unisolated = if is_complete { Vec::new() } else { further(&bare, &solutions.found) };
    let has_continuum = !unisolated.is_empty();
    solutions.found.extend(unisolated);
    let count = format!("{}{}", if is_complete { "" } else { "at least " }, solutions.found.len());
    let findings: Vec<Judgement> = solutions.found.iter().map(judge).collect();
    let is_unanimous = findings.iter().all(|it| it.verdict == findings[0].verdict);
    let gravity = |it: &Judgement| {
        (it.verdict != Verdict::Refuted, it.verdict == Verdict::Confirmed, it.strength)
    };
    let Some(worst) = findings.into_iter().min_by_key(gravity) else {
        let is_empty = is_complete
            || matches!(context.prover.unmet(context.label, statement), Some(Decision::Vacuous(_)));
        return match (selection, is_empty) {
            (Selection::Where, true) => {
                vacuous("At these values no fixed point meets the condition.")
            }
            (_, true) => Judgement::undecided(
                "At these values no fixed point has the digits under `near` and meets what is assumed of it. The point needs correcting first.",
            ),
            _ => Judgement::undecided(
                "No such fixed point was found at these values, and it is not proved that there is none.",
            ),
        };
    };
    let is_refuted = worst.verdict == Verdict::Refuted;
    let worst = match worst.verdict {
        _ if solutions.found.len() == 1 => worst,
        Verdict::Confirmed => {
            worst.continued(&format!("There are {count} such fixed points, and it holds at each."))
        }
        _ => worst.continued(&format!("This is one of {count} such fixed points.")),
    };
    if selection == Selection::Near && is_refuted && !(is_unanimous && is_complete) {
        worst.withdrawn().continued("The digits under `near` may mean another fixed point.")
    } else if worst.verdict == Verdict::Confirmed && has_continuum {
        worst.withdrawn().continued(
            "But the fixed points do not seem to be isolated, so not all could be tried.",
        )
    } else if worst.verdict == Verdict::Confirmed && !is_complete {
        worst
            .at_most(Strength::Numerical)
            .continued("It was not shown that there is no further such fixed point.")
    } else {
        worst
    }
}

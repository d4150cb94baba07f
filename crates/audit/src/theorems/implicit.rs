//! The words for points that are given by a condition or by digits, and what a state name means beside one.

use corrigenda_expr::{Condition, Expr, Name, Node};
use corrigenda_paper::{Bindings, Implicit, Model, Point};
use corrigenda_prove::Witness;

use super::evidence::{self, at_values, sides};
use super::theorem::Premise;
use crate::assumptions::Tacit;
use crate::digits::decimals;
use crate::gate::Judgement;
use crate::gate::implicit::{Absence, Located, is_printed};
use crate::gate::statement::Flaw;
use crate::{Evidence, Strength};

/// A coordinate is shown with this many digits more than were printed.
const MORE_DIGITS: usize = 3;

/// The state names as the coordinates of the one implicit point that a claim uses, as papers write
/// them. A claim that tells the two apart with `at`, or gives the state a value, keeps a general state.
pub(super) fn coordinates<'a>(
    model: Option<&Model>,
    mut used: impl Iterator<Item = &'a Point>,
    conditions: impl IntoIterator<Item = &'a Condition>,
    premise: &'a Premise,
) -> Bindings {
    let Some((model, point)) = model.zip(used.next().filter(|point| point.implicit.is_some()))
    else {
        return Bindings::new();
    };
    let formulas: Vec<Expr> =
        conditions.into_iter().chain([&premise.condition]).flat_map(sides).cloned().collect();
    let has_at = Expr::fold_all(&formulas, |part, inside: &[bool]| {
        inside.contains(&true)
            || matches!(part.node(), Node::Named(name, _) if name.starts_with("at("))
    });
    if used.any(|other| other.name != point.name)
        || has_at.contains(&true)
        || premise.with.iter().any(|(name, _)| model.state.contains(name))
    {
        return Bindings::new();
    }
    model.state_at(point).into_iter().map(|(name, x)| (name.clone(), x.named(name))).collect()
}

/// Why a claim on printed points is not settled.
pub(super) fn unplaced(tacit: &Tacit, given: &[(Name, Expr)], flaw: Flaw) -> String {
    let printed: Vec<&Point> = tacit.implicit.iter().filter(|point| is_printed(point)).collect();
    let names: Vec<&str> = printed.iter().map(|point| &*point.name).collect();
    let (names, at) = (names.join(" or "), at_values(given));
    let mut missing: Vec<Name> = Vec::new();
    for point in printed {
        let (own, used) = (point.unknowns(), point.equations.bind(given).names().into_iter());
        missing.extend(used.filter(|name| !own.contains(name)));
    }
    missing.retain(|name| tacit.step.as_ref() != Some(name));
    missing.sort();
    missing.dedup();
    match flaw {
        Flaw::Absent => format!(
            "No fixed point has the digits of {names}{at}, so the claim has no subject. They need correcting first."
        ),
        Flaw::Ambiguous => format!(
            "Several fixed points have the digits of {names}{at}, and the claim does not fare alike at them. Give more digits, or a `when`."
        ),
        _ if missing.is_empty() => {
            format!("It is not certain which fixed points have the digits of {names}{at}.")
        }
        _ => format!(
            "The digits of {names} single out a fixed point only at given values, and `with` does not give {}.",
            missing.join(", ")
        ),
    }
}

/// `(0.5571456, 0)`
fn with_more_digits(point: &Point, at: &Witness) -> String {
    let Some(Implicit::Near(digits)) = &point.implicit else { return String::new() };
    let each = point.at.iter().zip(digits).map(|(x, printed)| {
        decimals(at.value(x).to_f64(), printed.places().max(0) as usize + MORE_DIGITS)
    });
    format!("({})", each.collect::<Vec<_>>().join(", "))
}

fn as_printed(point: &Point) -> String {
    let Some(Implicit::Near(digits)) = &point.implicit else { return String::new() };
    format!("({})", digits.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

/// The refutation of "this printed point is fixed".
pub(super) fn absent(point: &Point, absence: &Absence) -> Judgement {
    let summary = format!("No fixed point has the digits of {}.", point.name);
    let finding = absence.judgement(summary).printed(as_printed(point));
    let Some(nearest) = &absence.nearest else { return finding };
    let (place, found) = (
        with_more_digits(point, nearest),
        if absence.is_complete { "" } else { " that was found" },
    );
    let items = evidence::values(nearest, []);
    (finding.continued(&format!("The nearest{found} is {place}.")).computed(place))
        .with([Evidence::Facts { title: "The nearest fixed point".into(), items }])
}

/// The confirmation of "this printed point is fixed", which rests on its enclosure.
pub(super) fn present(point: &Point, given: &[(Name, Expr)], finding: Judgement) -> Judgement {
    let found = Located::new(point, given).found;
    let Some(first) = found.first() else { return finding.withdrawn() };
    let place = with_more_digits(point, first);
    let others = if found.len() > 1 { " It is not the only one." } else { "" };
    (finding.at_most(Strength::Certified))
        .reworded(format!("The fixed point {place} has the digits of {}.{others}", point.name))
        .printed(as_printed(point))
        .computed(place)
}

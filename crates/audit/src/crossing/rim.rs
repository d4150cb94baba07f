//! The edge of a point's existence. At a fold it appears, and at a transcritical bifurcation it often
//! enters the domain, so that its own `when` excludes the very values of the bifurcation.

use corrigenda_expr::{Condition, Relation};
use corrigenda_paper::Point;
use corrigenda_prove::Implication;

use super::expansion::{Expansion, Family};
use super::spectrum::{Critical, Seat, any};
use crate::gate::statement::Theorem;

/// The condition with its edges, as far as it is made of inequalities.
pub(crate) fn closed(condition: &Condition) -> Condition {
    match condition {
        Condition::Compare(left, Relation::Lt, right) => {
            Condition::Compare(left.clone(), Relation::Le, right.clone())
        }
        Condition::Compare(left, Relation::Gt, right) => {
            Condition::Compare(left.clone(), Relation::Ge, right.clone())
        }
        Condition::And(parts) => Condition::And(parts.iter().map(closed).collect()),
        Condition::Or(parts) => Condition::Or(parts.iter().map(closed).collect()),
        _ => condition.clone(),
    }
}

/// The theorem with the least of its standing assumptions closed that lets the point have the multiplier
/// 1, and those assumptions.
pub(super) fn widened(
    theorem: &Theorem,
    point: &Point,
    family: &Family,
) -> Option<(Theorem, Condition)> {
    let seats = Seat::all(&Expansion::as_derived(family), Critical::One);
    let is_critical = any(seats.iter().map(|seat| seat.is_taken(false)));
    let parts = theorem.base.hypothesis.clone().into_conjuncts();
    let is_strict = |part: &Condition| closed(part) != *part;
    let own: Vec<Condition> =
        point.when.clone().into_conjuncts().into_iter().filter(is_strict).collect();
    let others = parts.iter().filter(|part| is_strict(part) && !own.contains(part));
    let single = |part: &Condition| vec![part.clone()];
    let mut choices = own.iter().map(single).chain([own.clone()]).chain(others.map(single));
    choices.find_map(|edges| {
        let each =
            parts.iter().map(|part| if edges.contains(part) { closed(part) } else { part.clone() });
        let base = Implication { hypothesis: Condition::all(each), ..theorem.base.clone() };
        let wider = Theorem { base, ..theorem.clone() };
        let critical = wider.within(is_critical.clone());
        critical.forward().example()?;
        // The edge of a `where` may hold other fixed points, which no branch from inside reaches.
        Some((if point.implicit.is_some() { critical } else { wider }, Condition::all(edges)))
    })
}

//! A region that holds the starts and that no orbit leaves.
//!
//! **Induction.** If the starts meet R, and wherever R holds the map is defined and its image meets R,
//! then every orbit exists and stays in R. R is the largest such conjunction of some likely conditions.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_prove::{candidate_zeros, factored};

use super::argument::{Argument, Map};
use super::claim::compare;
use crate::prose::prose;

/// The levels of one state, besides 0, that an orbit may be unable to cross.
const MAX_LEVELS: usize = 3;

/// Conditions that the starts may meet, strongest first in each group. One of a group is enough.
fn likely(map: &Map, starts: &Condition) -> Vec<Vec<Condition>> {
    let is_order = |part: &Condition| !matches!(part, Condition::Compare(_, Relation::Eq, _));
    let mut groups: Vec<Vec<Condition>> =
        starts.clone().into_conjuncts().into_iter().filter(is_order).map(|it| vec![it]).collect();
    for ((name, image), variable) in map.state.iter().zip(&map.images).zip(map.variables()) {
        let zeros = [image.clone(), image - &variable]
            .into_iter()
            .flat_map(|it| candidate_zeros(&it, name));
        let is_level = |level: &Expr| !level.is(0) && map.is_constant(level);
        let levels = zeros.filter_map(|level| factored(&level)).filter(is_level).take(MAX_LEVELS);
        for level in [Expr::integer(0)].into_iter().chain(levels) {
            for sides in [[Relation::Gt, Relation::Ge], [Relation::Lt, Relation::Le]] {
                let group = sides.map(|relation| compare(&variable, relation, &level));
                groups.retain(|other| other[0] != group[0]);
                groups.push(group.into());
            }
        }
    }
    groups
}

pub(super) fn invariant(
    argument: &mut Argument<'_>,
    map: &Map,
    starts: &Condition,
) -> Option<Condition> {
    let mut groups = likely(map, starts);
    for group in &mut groups {
        group.retain(|part| argument.is_plausible(starts, part));
    }
    let later = |part: &Condition| {
        part.map(&mut |side| {
            if map.state.iter().any(|it| side.mentions(it)) { map.next(side) } else { side.clone() }
        })
    };
    loop {
        groups.retain(|group| !group.is_empty());
        let region = Condition::all(groups.iter().map(|group| group[0].clone()));
        let found = argument.attempt(|argument| {
            let mut weak =
                groups.iter().position(|group| !argument.is_plausible(&region, &later(&group[0])));
            weak = weak.or_else(|| {
                let mut is_kept = |part: &Condition| {
                    argument.proves(starts, part, &[])
                        && argument.proves(&region, &later(part), &[])
                };
                groups.iter().position(|group| !is_kept(&group[0]))
            });
            weak.map_or(Some(()), |index| {
                groups[index].remove(0);
                None
            })
        });
        if found.is_some() {
            argument.proves(&region, &Condition::True, &map.images).then_some(())?;
            if region != Condition::True {
                argument.say(prose![
                    "The starts meet ",
                    &region,
                    ", and the map keeps that. So it holds at every step."
                ]);
            }
            return Some(region);
        }
    }
}

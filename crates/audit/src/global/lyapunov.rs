//! Attraction by a function that does not rise along orbits.
//!
//! **LaSalle's principle.** Let V be continuous on the limit set Ω with V(next) ≤ V, and let the map reach the
//! fixed point P from wherever V keeps its value for two steps. V keeps its least value on Ω forwards, and its
//! greatest backwards, so both are V(P). Then V keeps its value all over Ω, which is therefore P alone.
//!
//! **Orbits that V confines.** Let V be a sum of one term for each state, each a multiple of a square, or
//! a·x - b·ln(x) with a, b > 0, plus a constant. Then V ≤ L keeps each state in a compact range, and a positive one
//! in the second case. So an orbit along which V does not rise has a compact limit set, where those states are positive.

use corrigenda_expr::{Condition, Expr, Func, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::factored;

use super::argument::{Argument, Map};
use super::bounds::{LimitSet, memories};
use super::claim::{compare, sign};
use crate::crossing::rim::closed;
use crate::prose::prose;

pub(super) fn is_at(point: &Bindings) -> Condition {
    Condition::all(
        point.iter().map(|(name, value)| compare(&Expr::name(name.clone()), Relation::Eq, value)),
    )
}

/// That the function does not rise.
pub(super) fn descends(map: &Map, function: &Expr) -> Condition {
    compare(&map.next(function), Relation::Le, function)
}

/// Distances from a level: its square, that relative to the state, and Volterra's.
fn distances(variable: &Expr, level: &Expr) -> Vec<Expr> {
    let square = (variable - level).powi(2);
    match level.is(0) {
        true => vec![square, variable.clone()],
        false => vec![
            square.clone(),
            square / variable,
            variable - level - level * (variable / level).call(Func::Ln),
        ],
    }
}

/// The sums of like distances from the point.
pub(super) fn usual(map: &Map, point: &Bindings) -> Vec<Expr> {
    let each: Vec<Vec<Expr>> = map
        .variables()
        .iter()
        .zip(point)
        .map(|(variable, (_, level))| distances(variable, level))
        .collect();
    (0..3).map(|kind| each.iter().map(|own| own[kind.min(own.len() - 1)].clone()).sum()).collect()
}

/// Shows that the limit set is the fixed `point`.
pub(super) fn lasalle(
    argument: &mut Argument<'_>,
    set: &LimitSet<'_>,
    point: &Bindings,
    function: &Expr,
    is_autonomous: bool,
) -> Option<()> {
    let (map, function) = (set.map, function.clone().named("V"));
    let (falls, next) = (descends(map, &function), map.next(&function));
    argument.attempt(|argument| {
        argument.proves(&set.facts, &falls, &[]).then_some(())?;
        let once = compare(&next, Relation::Eq, &function);
        let later =
            |condition: Condition| condition.map(&mut |side| side.expanded().bind(&map.step()));
        let both = |first: Condition| Condition::all([set.facts.clone(), first]);
        let steps = if argument.proves(&both(once.clone()), &is_at(point), &[]) {
            "only at the point"
        } else {
            let twice = both(Condition::all([once.clone(), later(once), later(set.facts.clone())]));
            (is_autonomous && argument.proves(&twice, &later(later(is_at(point))), &[]))
                .then_some("twice in a row only on the way into the point")?
        };
        argument.say(prose![
            "Let ",
            compare(&Expr::name("V"), Relation::Eq, function.body()),
            ". On Ω, ",
            &falls,
            format!(", with equality {steps}. By LaSalle's principle Ω is that point.")
        ]);
        Some(())
    })
}

/// Shows that one state is at its `level` on the limit set, as its distance falls below an earlier one.
pub(super) fn contracts(
    argument: &mut Argument<'_>,
    set: &mut LimitSet<'_>,
    variable: &Expr,
    level: &Expr,
) -> bool {
    let is_shown = distances(variable, level).iter().take(2).any(|distance| {
        let is_distance = sign(distance, Relation::Ge);
        argument.is_plausible(&set.facts, &is_distance)
            && set.bound(argument, distance, Relation::Le, &Expr::integer(0))
            && {
                let facts = set.facts.clone();
                argument.proves(&facts, &compare(variable, Relation::Eq, level), &[])
            }
    });
    for memory in memories(set.map, variable).iter().filter(|_| is_shown) {
        [Relation::Le, Relation::Ge]
            .into_iter()
            .for_each(|side| set.add(compare(memory, side, level)));
    }
    is_shown
}

/// The limit set of the orbits in `region`, if `function` confines them.
pub(super) fn confined<'a>(
    argument: &mut Argument<'_>,
    map: &'a Map,
    region: &'a Condition,
    function: &Expr,
) -> Option<LimitSet<'a>> {
    let is_constant = |formula: &Expr| map.state.iter().all(|name| !formula.mentions(name));
    let (mut signs, mut inside) = (Vec::new(), Vec::new());
    for (name, variable) in map.state.iter().zip(map.variables()) {
        let slope = function.derivative(name);
        let curvature = factored(&slope.derivative(name))?;
        let is_alone = factored(&slope)
            .is_some_and(|it| map.state.iter().all(|other| other == name || !it.mentions(other)));
        is_alone.then_some(())?;
        if is_constant(&curvature) {
            signs.push(curvature);
        } else {
            let b = factored(&(curvature * variable.powi(2))).filter(is_constant)?;
            signs.extend([factored(&(slope + &b / &variable)).filter(is_constant)?, b]);
            inside.push(sign(&variable, Relation::Gt));
        }
    }
    let orthant = Condition::all(
        map.variables().iter().flat_map(|it| [sign(it, Relation::Gt), sign(it, Relation::Ge)]),
    );
    let signed = region
        .clone()
        .into_conjuncts()
        .into_iter()
        .filter(|part| orthant.clone().into_conjuncts().contains(part));
    let facts = Condition::all([closed(&Condition::all(signed))].into_iter().chain(inside.clone()));
    let named = function.clone().named("V");
    let needed = [&map.images[..], std::slice::from_ref(function)].concat();
    argument.attempt(|argument| {
        let is_shown = argument.proves(region, &descends(map, &named), &[])
            && argument.proves(region, &Condition::all(signs.iter().map(|it| sign(it, Relation::Gt)).chain(inside)), &[])
            && argument.proves(&facts, &Condition::True, &needed);
        is_shown.then_some(())?;
        argument.say(prose![
            "The function ", function, " does not rise, and grows without bound towards the edge of ", &facts,
            ". So an orbit's limit points form a compact set Ω there, which the map takes onto itself."
        ]);
        Some(LimitSet { map, region, facts })
    })
}

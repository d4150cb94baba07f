//! Attraction in one dimension, where f is continuous, keeps an interval I, and does not change with the step.
//!
//! Let P be fixed, with f(x) > x below it and f(x) < x above it, and let f take a compact part Ω of I onto itself.
//!
//! **Coppel's theorem.** If f has no cycle of period 2 in I, then Ω is P. For otherwise its least point m is below P,
//! some u in [m, P) has f(f(u)) = m, and f(f(x)) - x changes sign between m and u.
//!
//! **Singer's theorem.** There is no such cycle if f is three times differentiable, has |f'(P)| ≤ 1, no critical
//! point but one maximum, and a negative Schwarzian derivative.
//!
//! Both also serve a limit set on which all states but one are constant.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::Bindings;

use super::argument::{Argument, Map};
use super::bounds::LimitSet;
use super::claim::{compare, sign};
use crate::prose::prose;

/// Shows that the state `name` has its coordinate in `point` on a limit set where all others have theirs.
pub(super) fn attracts(
    argument: &mut Argument<'_>,
    set: &LimitSet<'_>,
    point: &Bindings,
    name: &Name,
) -> Option<()> {
    let index = set.map.state.iter().position(|it| it == name)?;
    let others: Bindings = point.iter().filter(|(other, _)| other != name).cloned().collect();
    let map = Map {
        state: vec![name.clone()],
        images: vec![set.map.images[index].expanded().bind(&others)],
        step: None,
    };
    let (x, level, f) =
        (Expr::name(name.clone()), &point[index].1, map.next(&Expr::name(name.clone())));
    // Bounds on the state itself make an interval.
    let is_bound = |part: &Condition| match part {
        Condition::Compare(left, relation, right) => {
            *relation != Relation::Ne
                && (*left == x && !right.mentions(name) || *right == x && !left.mentions(name))
        }
        _ => false,
    };
    let bounds = |condition: &Condition| {
        condition.bind(&others).into_conjuncts().into_iter().filter(is_bound).collect::<Vec<_>>()
    };
    let mut parts = bounds(&set.facts);
    let later = |part: &Condition| {
        part.map(&mut |side| if side.mentions(name) { f.clone() } else { side.clone() })
    };
    while let Some(weak) = parts
        .iter()
        .position(|part| !argument.is_plausible(&Condition::all(parts.clone()), &later(part)))
    {
        parts.remove(weak);
    }
    let interval = Condition::all(parts);
    let only_at_point = |image: &Expr| {
        Condition::Or(vec![compare(image, Relation::Ne, &x), compare(&x, Relation::Eq, level)])
    };
    let coppel = only_at_point(&map.next(&f));
    argument.is_plausible(&interval, &coppel).then_some(())?;
    let first = f.derivative(name).named("f'");
    let second = first.derivative(name).named("f''");
    let schwarzian = Expr::integer(2) * &first * second.derivative(name).named("f'''")
        - Expr::integer(3) * second.powi(2);
    let slope = first.expanded().bind(&[(name.clone(), level.clone())]).named("f'(P)");

    let towards = Condition::all(
        [(Relation::Ge, Relation::Gt), (Relation::Le, Relation::Lt)]
            .map(|(side, way)| Condition::Or(vec![compare(&x, side, level), compare(&f, way, &x)])),
    );
    let singer = [
        Condition::all([
            compare(&Expr::integer(-1), Relation::Le, &slope),
            compare(&slope, Relation::Le, &Expr::integer(1)),
        ]),
        sign(&schwarzian, Relation::Lt),
        Condition::Or(vec![sign(&first, Relation::Ne), sign(&second, Relation::Lt)]),
    ];
    argument.attempt(|argument| {
        (argument.proves(&interval, &later(&interval), &map.images) && argument.proves(&interval, &towards, &[])).then_some(())?;
        let opening = prose!["On Ω the map is ", compare(&Expr::name("f"), Relation::Eq, f.body()), ", which keeps ", &interval, " and moves each state there towards the point"];
        let is_singer = singer.iter().all(|it| argument.is_plausible(&interval, it))
            && argument.attempt(|argument| singer.iter().all(|it| argument.proves(&interval, it, &[])).then_some(())).is_some();
        let reason = match is_singer {
            true => ". Its Schwarzian derivative is negative, it has at most one turn, and its slope at the point is at most 1 in size. By Singer's theorem Ω is the point.",
            false => argument.proves(&interval, &coppel, &[]).then_some(". It has no cycle of period 2. By Coppel's theorem Ω is the point.")?,
        };
        argument.say(prose![opening, reason]);
        Some(())
    })
}

//! Guesses at a level that a quantity cannot stay beyond. Each is only a guess until it is proved.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Relation};
use corrigenda_prove::{candidate_zeros, factored};

use super::argument::Map;

/// The most corners of the known bounds, and the most guesses from them all.
const MAX_CORNERS: usize = 8;
const MAX_GUESSES: usize = 12;
/// A longer formula is no bound that a reader could use.
const MAX_SIZE: u64 = 80;

/// The values that `known` compares the state `name` with.
fn ends(known: &Condition, name: &Name, map: &Map) -> Vec<Expr> {
    let end = |part: Condition| match part {
        Condition::Compare(left, relation, right) if relation != Relation::Ne => {
            [(&left, &right), (&right, &left)].into_iter().find_map(|(side, other)| {
                let is_end = matches!(side.node(), Node::Name(it) if it == name)
                    && map.state.iter().all(|it| !other.mentions(it));
                is_end.then(|| other.clone())
            })
        }
        _ => None,
    };
    // The latest bounds are the tightest.
    known.clone().into_conjuncts().into_iter().rev().filter_map(end).take(3).collect()
}

/// What a formula may tend to as `name` grows: an exponential in it is taken to die out.
fn at_infinity(formula: &Expr, name: &Name) -> Option<Expr> {
    let damped = formula.fold(|part, operands| match part.node() {
        Node::Call(Func::Exp, inner) if inner.mentions(name) => Expr::integer(0),
        _ => part.with_operands(operands),
    });
    let inverted =
        factored(&damped.bind(&[(name.clone(), Expr::integer(1) / Expr::name(name.clone()))]))?;
    let limit = inverted.bind(&[(name.clone(), Expr::integer(0))]);
    let is_pole = |hazard: &Expr| matches!(hazard.node(), Node::Binary(_, _, divisor) if factored(divisor).is_some_and(|it| it.is(0)));
    (!limit.hazards().iter().any(is_pole)).then_some(limit)
}

/// The next value of `quantity` in one state, with each other at an end of its range or beyond all bounds.
fn sections(map: &Map, quantity: &Expr, name: &Name, known: &Condition) -> Vec<[Expr; 2]> {
    let mut sections = vec![[quantity.expanded(), map.next(quantity).expanded()]];
    for other in map.state.iter().filter(|other| *other != name) {
        let at_ends = |section: &[Expr; 2]| -> Vec<[Expr; 2]> {
            if !section.iter().any(|it| it.mentions(other)) {
                return vec![section.clone()];
            }
            let finite = ends(known, other, map)
                .into_iter()
                .map(|end| section.each_ref().map(|it| it.bind(&[(other.clone(), end.clone())])));
            let far = at_infinity(&section[1], other).filter(|_| !section[0].mentions(other));
            finite.chain(far.map(|far| [section[0].clone(), far])).collect()
        };
        sections = sections.iter().flat_map(at_ends).take(MAX_CORNERS).collect();
    }
    sections
}

/// The fixed values of each section, then its critical values and those at the ends of the range.
pub(super) fn levels(map: &Map, quantity: &Expr, known: &Condition) -> Vec<Expr> {
    let (mut fixed, mut extreme) = (Vec::new(), Vec::new());
    for name in map.state.iter().filter(|name| quantity.mentions(name)) {
        for [now, next] in sections(map, quantity, name, known) {
            let at = |formula: &Expr, value: Expr| formula.bind(&[(name.clone(), value)]);
            fixed.extend(
                candidate_zeros(&(&next - &now), name).into_iter().map(|zero| at(&now, zero)),
            );
            let places = candidate_zeros(&next.derivative(name), name)
                .into_iter()
                .chain(ends(known, name, map));
            extreme.extend(places.map(|place| at(&next, place)).chain(at_infinity(&next, name)));
        }
    }
    let mut levels: Vec<Expr> = Vec::new();
    for level in fixed.into_iter().chain(extreme).filter_map(|level| factored(&level)) {
        if level.size() <= MAX_SIZE
            && map.is_constant(&level)
            && !levels.contains(&level)
            && levels.len() < MAX_GUESSES
        {
            levels.push(level);
        }
    }
    levels
}

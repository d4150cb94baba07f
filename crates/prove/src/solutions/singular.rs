//! Zeros of one formula at which its slope is zero or has no value, so that Krawczyk's test fails.

use corrigenda_expr::{Exact, Expr, Interval, Name, Program};
use dashu_ratio::RBig;

use super::hull::Growth;
use crate::Witness;
use crate::algebra::{Algebra, Budget, multiplied_out};
use crate::goal::States;

/// The highest multiplicity of a zero that is looked for.
const MAX_MULTIPLICITY: usize = 8;
const MAX_DERIVATIVE_SIZE: u64 = 20_000;
/// The enclosures that may be spent on each side of a multiple zero.
const STRIDES: usize = 400;
/// How near to 0 a steep formula is followed, in powers of two.
const MAX_HALVINGS: i32 = 100;

/// Such zeros, each with a range that holds no other. Clearing a denominator such as 1 - exp(-y) leaves
/// one at 0, and thresholds leave them at 1 and at the ends of `side`.
pub(super) fn singular_zeros(formula: &Expr, name: &Name, side: Interval) -> Vec<(RBig, Interval)> {
    let mut places = vec![RBig::ZERO, RBig::ONE];
    for end in [side.lo(), side.hi()].into_iter().filter_map(RBig::simplest_from_f64) {
        places.extend((!places.contains(&end)).then_some(end));
    }
    let with_range = |place: RBig| {
        let at = Witness::new(vec![(name.clone(), Expr::rational(place.clone()))]);
        let mut derivatives = vec![formula.clone()];
        while let Some(last) = derivatives.last()
            && derivatives.len() <= MAX_MULTIPLICITY
            && last.size() <= MAX_DERIVATIVE_SIZE
            && at.value(last).rational() == Some(&RBig::ZERO)
        {
            let slope = last.derivative(name);
            derivatives.push(multiplied_out(&slope).guarded(slope.hazards()));
        }
        let range = match &derivatives[..] {
            [_, slope] if place.is_zero() && !at.value(slope).is_defined() => {
                steep_range(formula, slope, name)
            }
            [_] | [_, _] => None,
            _ => sole_range(
                &Program::compile(&derivatives, std::slice::from_ref(name)),
                Expr::rational(place.clone()).value(),
            ),
        };
        Some((place, range?))
    };
    places.into_iter().filter_map(with_range).collect()
}

/// By Taylor's theorem a multiple zero is the only one as far as the first derivative that does not
/// vanish there keeps its sign. That is the last of `derivatives`.
fn sole_range(derivatives: &Program, place: Interval) -> Option<Interval> {
    let keeps_sign = |range: Interval| {
        let values = derivatives.eval(&[range]);
        values.iter().all(|value| value.is_defined())
            && values.last().is_some_and(|last| !last.contains(0.0))
    };
    let farthest = |mut end: f64, mut stride: f64| {
        for _ in 0..STRIDES {
            let next = end + stride;
            if keeps_sign(Interval::new(end.min(next), end.max(next))) {
                (end, stride) = (next, 1.25 * stride);
            } else {
                stride /= 2.0;
            }
        }
        end
    };
    keeps_sign(place).then(|| Interval::new(farthest(place.lo(), -1.0), farthest(place.hi(), 1.0)))
}

/// A range from 0 on in which the formula is strictly monotone, though its slope has no value at 0
/// itself, as that of a root has none.
fn steep_range(formula: &Expr, slope: &Expr, name: &Name) -> Option<Interval> {
    let slope = by_its_pole(slope, name).unwrap_or_else(|| slope.clone());
    let [formula, slope] =
        [formula.clone(), slope].map(|it| Program::compile(&[it], std::slice::from_ref(name)));
    (1..MAX_HALVINGS).map(|count| 2f64.powi(count)).find_map(|from| {
        let range = Interval::new(0.0, 1.0 / from);
        let states = slope.eval(&[Growth::leading(1.0, -1.0, from)])[0].states();
        let is_monotone = [States::POSITIVE, States::NEGATIVE].contains(&states);
        (is_monotone && formula.eval(&[range])[0].is_defined()).then_some(range)
    })
}

/// The slope as a·T + b, where T is a power that has no value at 0. A rounded exponent does not cancel
/// against itself, so T must occur only once.
fn by_its_pole(slope: &Expr, name: &Name) -> Option<Expr> {
    let mut algebra = Algebra::new(Budget::SMALL);
    let normal = algebra.normal(&slope.unguarded().0).ok()?;
    let origin = [(name.clone(), Expr::integer(0))];
    let atom = |index: usize| &algebra.variables[index].formula;
    let is_pole = |index: &usize| atom(*index).bind(&origin).value::<Exact>().is_undefined();
    let pole = normal.top.variables().into_iter().find(is_pole)?;
    let parts: [_; 2] = normal.top.coefficients(pole).try_into().ok()?;
    let [b, a] = parts.map(|part| algebra.formula(&normal.with_top(part)));
    Some((a * atom(pole) + b).guarded(slope.hazards()))
}

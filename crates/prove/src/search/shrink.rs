//! Moving a witness to the roundest values at which it still is one.

use corrigenda_expr::{Expr, Name, Number};

use super::sample::ROUND;
use super::surface::Hit;

use crate::goal::{Goal, States};

const PASSES: usize = 3;
/// Certifications that one name may spend in one pass.
const ATTEMPTS: usize = 3;

/// Rounds one name at a time. A point where fewer formulas vanish comes before a rounder
/// one: a failure well inside a region says more than one on its edge.
pub(super) fn shrink(mut hit: Hit, goal: &Goal) -> Hit {
    for _ in 0..PASSES {
        let before = hit.point.clone();
        for axis in 0..before.len() {
            hit = rounded_along(&hit, axis, goal).unwrap_or(hit);
        }
        if hit.point == before {
            break;
        }
    }
    hit
}

/// Zero if the chosen values all have the look of 0.25 or 12, and more for each further digit.
/// Values that are solved for count as they are written.
pub(super) fn clumsiness(hit: &Hit) -> usize {
    let excess = |(name, value): &(Name, Expr)| {
        let plain = if hit.surface.free.contains(name) { 2 } else { 4 };
        let text = value.to_string();
        text.trim_start_matches(['-', '0', '.']).replace('.', "").len().saturating_sub(plain)
            + text.matches("0.00").count()
    };
    hit.witness.values().iter().map(excess).sum()
}

fn rounded_along(hit: &Hit, axis: usize, goal: &Goal) -> Option<Hit> {
    let mut floats: Vec<f64> = hit.point.iter().map(|value| value.to_f64().value()).collect();
    let current = floats[axis];
    let rank = |value: f64| {
        floats[axis] = value;
        let likely = hit.surface.glance(&floats, None).likely;
        let on_edges = likely.iter().filter(|states| states.includes(States::ZERO)).count();
        (value == current || goal.test.is_certain(&likely)).then_some((on_edges, value))
    };
    let mut ranked: Vec<(usize, f64)> =
        rounder(current).chain([current]).filter_map(rank).collect();
    ranked.sort_by_key(|&(on_edges, _)| on_edges);
    let moves = ranked.into_iter().take(ATTEMPTS).filter_map(|(_, value)| {
        let mut moved = hit.point.clone();
        moved[axis] = Number::shortest(value)?.exact().clone();
        Some(moved)
    });
    moves.take_while(|moved| *moved != hit.point).find_map(|moved| hit.surface.certify(moved, goal))
}

/// Values to try in place of `value`, roundest first.
fn rounder(value: f64) -> impl Iterator<Item = f64> {
    let sign = if value < 0.0 { -1.0 } else { 1.0 };
    let tens = (2..10).flat_map(|power| [format!("1e{power}"), format!("1e-{power}")]);
    let tens = tens.filter_map(move |text| Some(sign * text.parse::<f64>().ok()?));
    let shortened = (0..15usize).filter_map(move |places| {
        let text = format!("{value:.places$e}");
        let (digits, exponent) = text.split_once('e')?;
        let digits: i64 = digits.replace('.', "").parse().ok()?;
        let exponent = exponent.parse::<i64>().ok()? - places as i64;
        Some(
            [0, -1, 1].map(|step| format!("{}e{exponent}", digits + step).parse().unwrap_or(value)),
        )
    });
    // One more digit than the value has lets it step off an edge.
    let mut surplus = 0;
    let shortened = shortened.take_while(move |near: &[f64; 3]| {
        surplus += usize::from(near[0] == value);
        surplus <= 2
    });
    let negatives = ROUND.into_iter().filter(move |_| value <= 0.0).map(|round| -round);
    ROUND.into_iter().chain(negatives).chain(tens).chain(shortened.flatten())
}

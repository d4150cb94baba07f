//! Exact values for a place on a line that floats have located and no closed form gives.

use corrigenda_expr::{Exact, Expr, Func, Name, Node, Number, Program};
use dashu_ratio::RBig;

use super::sample::rounded;
use crate::algebra::{Algebra, Budget};

/// A guess must agree with the located value to this share. Lines are cut to 1e-13, and a
/// fraction with terms up to `MAX_TERM` comes as close by chance about one time in 10,000.
const GUESS_ACCURACY: f64 = 1e-11;
const MAX_TERM: u32 = 10_000;
/// The share of its size by which a value is moved to see whether a formula touches zero there.
pub(super) const TOUCH_STEP: f64 = 1e-6;
/// The most parts of one formula that are tried as the cause of its zero.
const MAX_CAUSES: usize = 3;

/// Simple constants that `value` may be, if need be in a unit that is a power of a thousand.
pub(super) fn guesses(value: f64) -> Vec<Expr> {
    let in_unit = |order: i32| {
        let unit = Number::decimal(&format!("1e{order}"))?;
        let ordinary = Some(value / unit.float()).filter(|x| (1e-2..1e3).contains(&x.abs()))?;
        Some(plain_guesses(ordinary).into_iter().map(move |guess| guess * Expr::from(unit.clone())))
    };
    let scaled = [-12, -9, -6, -3, 3, 6, 9, 12].into_iter().filter_map(in_unit).flatten();
    plain_guesses(value).into_iter().chain(scaled).collect()
}

/// q, qπ, exp(q), ln(q) and sqrt(q) for a small fraction q.
fn plain_guesses(value: f64) -> Vec<Expr> {
    let signed = |size: Expr| if value < 0.0 { -size } else { size };
    let size = value.abs();
    let forms = [
        fraction(size),
        fraction(size / std::f64::consts::PI).map(|q| q * Expr::new(Node::Pi)),
        fraction(size.ln()).map(|q| q.call(Func::Exp)),
        fraction(size.exp()).map(|q| q.call(Func::Ln)),
        fraction(size * size).map(|q| q.call(Func::Sqrt)),
    ];
    let zero = (size < GUESS_ACCURACY).then(|| Expr::integer(0));
    zero.into_iter().chain(forms.into_iter().flatten().map(signed)).collect()
}

fn fraction(value: f64) -> Option<Expr> {
    let slack = GUESS_ACCURACY * value.abs();
    let [low, high] = [value - slack, value + slack].map(|end| RBig::try_from(end).ok());
    let simplest = RBig::simplest_in(low?, high?);
    (*simplest.denominator() <= MAX_TERM.into() && value.abs() <= MAX_TERM.into())
        .then(|| Expr::rational(simplest))
}

/// Formulas that change sign near `near` and may be why `formula` vanishes there, each with short
/// decimals on both sides of its zero. A square does not change sign, but its base does.
pub(super) fn sign_changes(
    formula: &Expr,
    name: &Name,
    near: f64,
    reach: f64,
) -> Vec<(Expr, [Number; 2], Number)> {
    let mut parts = Vec::new();
    formula.fold(|part, _| parts.push(part.clone()));
    parts.sort_by_key(Expr::size);
    let program = Program::compile(&parts, std::slice::from_ref(name));
    let [below, above] = [near - reach, near + reach].map(|x| program.eval(&[x]));
    let crosses = |&index: &usize| below[index] * above[index] < 0.0;
    let mut crossing: Vec<usize> = (0..parts.len()).filter(crosses).collect();
    // The whole formula is the cause that a reader expects.
    crossing.sort_by_key(|&index| parts[index] != *formula);
    let bracketed = |index: usize| {
        let cause = without_plain_factors(&parts[index], name, [near - reach, near + reach]);
        let (ends, middle) = bracket(&cause, name, [near - reach, near + reach])?;
        Some((cause, ends, middle))
    };
    crossing.into_iter().take(MAX_CAUSES).filter_map(bracketed).collect()
}

/// The numerator without the factors that all its terms share, if that still changes sign.
fn without_plain_factors(formula: &Expr, name: &Name, ends: [f64; 2]) -> Expr {
    let mut algebra = Algebra::new(Budget::SMALL);
    let Ok(normal) = algebra.normal(formula) else { return formula.clone() };
    let rest = algebra.formula(&normal.top.without_common_variables().1.into());
    let program = Program::compile(std::slice::from_ref(&rest), std::slice::from_ref(name));
    let [below, above] = ends.map(|x| program.eval(&[x])[0]);
    if below * above < 0.0 { rest } else { formula.clone() }
}

/// Decimals of twelve digits on both sides of a zero, and the zero to eight.
fn bracket(
    formula: &Expr,
    name: &Name,
    [mut low, mut high]: [f64; 2],
) -> Option<([Number; 2], Number)> {
    let program = Program::compile(std::slice::from_ref(formula), std::slice::from_ref(name));
    let is_positive = |x: f64| program.eval(&[x])[0] > 0.0;
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = low.midpoint(high);
        *(if is_positive(middle) == is_positive(low) { &mut low } else { &mut high }) = middle;
    }
    let [below, above] =
        [-1e-11, 1e-11].map(|share| Number::shortest(rounded(low + share * low.abs(), 12)));
    Some(([below?, above?], Number::shortest(rounded(low, 8))?))
}

/// Whether `formula` is like a square with its zero at `at`: a `TOUCH_STEP` to either side raises
/// it a millionfold, where the error of the place, 1e-13, would allow 1e14.
pub(super) fn touches_zero(formula: &Expr, name: &Name, at: f64) -> bool {
    let program = Program::compile(std::slice::from_ref(formula), std::slice::from_ref(name));
    let size = |x: f64| {
        RBig::try_from(x).map_or(f64::NAN, |x| program.eval(&[Exact::from(x)])[0].to_f64().abs())
    };
    [1.0 - TOUCH_STEP, 1.0 + TOUCH_STEP].iter().all(|step| size(at * step) > 1e6 * size(at))
}

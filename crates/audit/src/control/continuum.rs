//! A formula's values over a continuum of optimal paths.

use std::ops::RangeInclusive;

use corrigenda_control::{Ties, Trajectory};
use corrigenda_expr::{Expr, Interval, Node, Op, Program};

use super::solved::Case;
use super::summary::Summary;

/// A formula is the same on all optima if tilts move it by less than this part of its size and of its reach.
const SHARED: f64 = 1e-3;
/// A polynomial up to this degree is constant on a line if it is at the four points that are known of it.
const MAX_DEGREE: f64 = 3.0;
/// The most boxes that the free variables of one step are cut into, and those of all steps together.
const MAX_BOXES: usize = 256;
const MAX_WORK: usize = 20_000;

/// The formulas' values at each of the `steps`, within the errors of `path` and over all that is free on it.
pub(super) fn enclosed(
    formulas: &[Expr],
    steps: RangeInclusive<usize>,
    case: &Case,
    path: &Trajectory,
) -> Vec<Vec<Interval>> {
    let inputs = case.inputs();
    let program = Program::compile(formulas, &inputs);
    let is_held = |at: &usize| formulas.iter().any(|it| it.mentions(&inputs[*at]));
    let held = Vec::from_iter((0..inputs.len()).filter(is_held));
    let free = |n| held.iter().copied().filter(move |&at| case.instance.is_free(path, n, at));
    let wide = steps.clone().filter(|&n| free(n).next().is_some()).count();
    let halvings = (MAX_WORK / wide.max(1)).clamp(1, MAX_BOXES).ilog2() as usize;
    let at = |n: usize| {
        let whole = case.instance.surroundings(path, n);
        let sides = Vec::from_iter(free(n).filter(|&at| whole[at].width().is_finite()));
        let mut boxes = vec![whole];
        for &at in sides.iter().cycle().take(halvings) {
            let mut upper = boxes.clone();
            for (low, high) in boxes.iter_mut().zip(&mut upper) {
                let side = low[at];
                low[at] = Interval::new(side.lo(), side.mid());
                high[at] = Interval::new(side.mid(), side.hi());
            }
            boxes.extend(upper);
        }
        let both = |a: Vec<Interval>, b: Vec<Interval>| a.into_iter().zip(b).map(hull).collect();
        boxes.iter().map(|it| program.eval(it)).reduce(both).unwrap_or_default()
    };
    steps.map(at).collect()
}

pub(super) fn hull((a, b): (Interval, Interval)) -> Interval {
    match a.is_defined() && b.is_defined() {
        true => Interval::new(a.lo().min(b.lo()), a.hi().max(b.hi())),
        false => Interval::UNDEFINED,
    }
}

/// The degree in the state and the controls; infinite for what is no polynomial.
fn degree(formula: &Expr, case: &Case) -> f64 {
    let mut variables = case.inputs();
    variables.pop();
    formula.fold(|expr, parts: &[f64]| match (expr.node(), parts) {
        (_, []) => f64::from(variables.iter().any(|name| expr.mentions(name))),
        _ if parts.iter().all(|part| *part == 0.0) => 0.0,
        (Node::Named(..) | Node::Neg(_), [a]) | (Node::Binary(Op::Div, ..), [a, 0.0]) => *a,
        (Node::Binary(Op::Add | Op::Sub, ..), [a, b]) => a.max(*b),
        (Node::Binary(Op::Mul, ..), [a, b]) => a + b,
        (Node::Binary(Op::Pow, _, power), [a, _]) if power.is(2) || power.is(3) => {
            a * power.value::<f64>()
        }
        _ => f64::INFINITY,
    })
}

/// Whether the value is the same on all optima, as the sum of two controls is that can stand in for each
/// other. A few members of a continuum show that only of a polynomial of low degree, so any other
/// formula must be made of such. On separate optima, the steps may come in any order.
pub(super) fn is_shared(
    summary: Summary,
    of: &Expr,
    steps: RangeInclusive<usize>,
    case: &Case,
    ties: &Ties,
) -> bool {
    let is_alike = |formula: &Expr, is_mean: bool, others: &[Trajectory], is_sorted: bool| {
        let values = |path: &Trajectory| {
            let mut series =
                enclosed(std::slice::from_ref(formula), steps.clone(), case, path).concat();
            if is_sorted {
                series.sort_by(|a, b| a.mid().total_cmp(&b.mid()));
            }
            if is_mean { vec![summary.of(&series)] } else { series }
        };
        let (own, reach) = (values(&case.best.path), values(&ties.loose.path));
        let size = own.iter().map(|value| value.mid().abs()).fold(0.0, f64::max);
        let most = SHARED * size.min(reach.iter().map(|it| it.width()).fold(0.0, f64::max));
        let agrees = |(a, b): (&Interval, &Interval)| (a.mid() - b.mid()).abs() <= most;
        let is_fixed = own.iter().zip(&reach).all(|(a, b)| a.lo() == b.lo() && a.hi() == b.hi());
        is_fixed || others.iter().all(|other| values(other).iter().zip(&own).all(agrees))
    };
    let is_level = |formula: &Expr, is_mean: bool| {
        degree(formula, case) <= MAX_DEGREE && is_alike(formula, is_mean, &ties.ends, false)
    };
    let is_mean = matches!(summary, Summary::Mean);
    let is_made_of_level_parts = || {
        of.fold(|expr, parts: &[bool]| {
            !parts.is_empty() && !parts.contains(&false) || is_level(expr, false)
        })
    };
    !(ties.ends.is_empty() && ties.samples.is_empty())
        && (is_level(of, is_mean) || is_made_of_level_parts())
        && is_alike(of, is_mean, &ties.samples, true)
}

//! Values of a parameter at which the coefficients of a map are resolved.
//!
//! A parameter acts through the parts of the formulas that hold no variable, as `q/(m - 1)` or
//! `exp(-E)`. Such a coefficient may pass through all its interesting sizes within one step of an
//! even scan, and be alike on both sides. Intervals show where it does.

use corrigenda_expr::{Expr, Interval, Program};

use crate::Trial;

/// A coefficient is followed down to this share of 1 or of its largest size, whichever is less,
/// and as far upwards. Beyond that it is negligible beside the other terms, or they are beside it.
const FAINT: f64 = 1e-6;

/// No more values are added than a coefficient needs to cross this many decades.
const MOST_DECADES: f64 = 96.0;

/// A gap is split off its middle, which is often a round value with an event on it.
const SPLIT: f64 = 0.4713;

/// A gap of this share of its values has too few floats left to be split.
const NARROWEST: f64 = 1e-13;

/// The largest parts of the map that hold the parameter, and neither a variable nor the step.
fn coefficients(trial: &Trial<'_>, parameter: usize) -> Vec<Expr> {
    let system = trial.system;
    let mut inputs: Vec<Expr> = system.inputs().into_iter().map(Expr::name).collect();
    let parameters: Vec<Expr> =
        inputs.drain(system.dimension()..system.dimension() + trial.values.len()).collect();
    let mut found: Vec<Expr> = Vec::new();
    // Each part with whether it holds the parameter, and whether it changes along an orbit.
    Expr::fold_all(system.map(), |part, operands: &[(Expr, bool, bool)]| {
        let holds = *part == parameters[parameter] || operands.iter().any(|x| x.1);
        let changes = inputs.contains(part) || operands.iter().any(|x| x.2);
        for (operand, ..) in operands.iter().filter(|x| changes && x.1 && !x.2) {
            if *operand != parameters[parameter] && !found.contains(operand) {
                found.push(operand.clone());
            }
        }
        (part.clone(), holds, changes)
    });
    found
}

/// The values to add to the `known` ones in a range, so that no coefficient changes by more than
/// `ratio` between neighbours. The parameter itself is left to [`ladder`](crate::scales::ladder).
pub(crate) fn resolving(
    trial: &Trial<'_>,
    parameter: usize,
    [low, high]: [f64; 2],
    known: &[f64],
    ratio: f64,
) -> Vec<f64> {
    let coefficients = coefficients(trial, parameter);
    if coefficients.is_empty() {
        return Vec::new();
    }
    let program = Program::compile(&coefficients, trial.system.parameters());
    let over = |[from, to]: [f64; 2]| {
        let mut inputs: Vec<Interval> = trial.values.iter().map(|&x| Interval::point(x)).collect();
        inputs[parameter] = Interval::new(from, to);
        program.eval(&inputs)
    };
    let mut values = [known, &[low, high]].concat();
    values.sort_by(f64::total_cmp);
    let mut limits = vec![[0.0, f64::INFINITY]; coefficients.len()];
    for &value in &values {
        for ([most, least], x) in limits.iter_mut().zip(over([value; 2])) {
            (*most, *least) = (x.mid().abs().max(*most), x.mid().abs().min(*least));
        }
    }
    let is_steep = |gap: &[f64; 2]| {
        let changes = |(k, range): (usize, Interval)| {
            let [most, least] = limits[k];
            let (floor, ceiling) = (FAINT * most.clamp(FAINT.powi(5), 1.0), least.max(1.0) / FAINT);
            let level = |x: f64| (x.abs().min(ceiling).max(floor) / floor).ln().copysign(x);
            match range.is_defined() {
                true => level(range.hi()) - level(range.lo()) > ratio.ln(),
                // A pole or the edge of a root lies in the gap.
                false => gap.iter().any(|&end| over([end; 2])[k].mid().abs() < ceiling),
            }
        };
        gap[1] - gap[0] > NARROWEST * gap[0].abs().max(gap[1].abs())
            && over(*gap).into_iter().enumerate().any(changes)
    };
    let mut gaps: Vec<[f64; 2]> = values.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    let most = (MOST_DECADES / ratio.log10()) as usize;
    let mut added = Vec::new();
    while !gaps.is_empty() {
        gaps.retain(is_steep);
        gaps.truncate(most - added.len());
        let middle = |[from, to]: [f64; 2]| from + SPLIT * (to - from);
        added.extend(gaps.iter().copied().map(middle));
        gaps =
            gaps.iter().flat_map(|&gap| [[gap[0], middle(gap)], [middle(gap), gap[1]]]).collect();
    }
    added
}

//! Cutting a line in the direction of one name wherever a formula changes its state.
//!
//! Between two neighbouring cuts nothing changes, so one value from each piece tries
//! the whole line, however narrow a piece is.

use corrigenda_expr::Program;

use super::sample::short_between;

const MAX_CUTS: usize = 24;
const MAX_HALVINGS: usize = 64;
/// Rounding noise around an exact zero must not look like a crossing.
const NOISE: f64 = 1e-14;
/// Cuts are located to this share of their size.
const PRECISION: f64 = 1e-13;

/// The cuts of the line through `point` along `axis`, by bisection between the values of `grid`.
pub(super) fn cuts(program: &Program, point: &[f64], axis: usize, mut grid: Vec<f64>) -> Vec<f64> {
    let mut point = point.to_vec();
    let (mut scratch, mut values) = (Vec::new(), vec![0.0; program.outputs().len()]);
    let mut states_at = |position: f64| -> Vec<Option<bool>> {
        point[axis] = position;
        program.run(&point, &mut scratch, &mut values);
        values.iter().map(|value| (!value.is_nan()).then_some(*value > NOISE)).collect()
    };
    sort(&mut grid);
    let states: Vec<_> = grid.iter().map(|&position| states_at(position)).collect();
    // Formulas that change in the same bracket are halved together, until they part.
    let ends = grid.into_iter().zip(states).collect::<Vec<_>>();
    let mut brackets: Vec<_> =
        ends.windows(2).rev().map(|pair| (pair[0].clone(), pair[1].clone(), 0)).collect();
    let mut cuts = Vec::new();
    for _ in 0..MAX_CUTS * MAX_HALVINGS {
        let mut latest = std::iter::from_fn(|| brackets.pop());
        let Some((lo, hi, halvings)) = latest.find(|(lo, hi, _)| lo.1 != hi.1) else { break };
        let middle = lo.0.midpoint(hi.0);
        if halvings == MAX_HALVINGS || hi.0 - lo.0 <= PRECISION * middle.abs() {
            cuts.push(middle);
        } else {
            let middle = (middle, states_at(middle));
            brackets.extend([(middle.clone(), hi, halvings + 1), (lo, middle, halvings + 1)]);
        }
    }
    cuts
}

/// A short decimal from each piece between the `cuts` and the ends of the `grid`, and one beyond each end.
pub(super) fn pieces(cuts: &[f64], grid: &[f64]) -> Vec<f64> {
    let ends = [f64::min, f64::max].map(|pick| grid.iter().copied().reduce(pick));
    let mut marks: Vec<f64> = cuts.iter().copied().chain(ends.into_iter().flatten()).collect();
    sort(&mut marks);
    let inner = marks.windows(2).filter_map(|ends| short_between(ends[0], ends[1]));
    let beyond =
        |(end, side): (Option<&f64>, f64)| end.map(|end| (end + side * (end.abs() + 1.0)).round());
    inner
        .chain([(marks.first(), -1.0), (marks.last(), 1.0)].into_iter().filter_map(beyond))
        .collect()
}

fn sort(values: &mut Vec<f64>) {
    values.retain(|value| value.is_finite());
    values.sort_by(f64::total_cmp);
    values.dedup();
}

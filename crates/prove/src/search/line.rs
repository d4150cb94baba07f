//! Cutting a line in the direction of one name wherever a formula changes its state.
//!
//! Between two neighbouring cuts nothing changes, so one value from each piece tries
//! the whole line, however narrow a piece is.

use corrigenda_expr::Program;

use super::sample::short_between;

const MAX_CUTS: usize = 24;
const MAX_HALVINGS: usize = 80;

/// One value from each piece of the line through `point` along `axis`. Cuts are those
/// `known`, and those found by bisection between the values of `grid`.
pub(super) fn pieces(
    program: &Program,
    point: &[f64],
    axis: usize,
    mut grid: Vec<f64>,
    known: &[f64],
) -> Vec<f64> {
    let mut point = point.to_vec();
    let (mut scratch, mut values) = (Vec::new(), vec![0.0; program.outputs().len()]);
    let mut states_at = |position: f64| -> Vec<Option<bool>> {
        point[axis] = position;
        program.run(&point, &mut scratch, &mut values);
        // Rounding noise around an exact zero must not look like a crossing.
        values.iter().map(|value| (!value.is_nan()).then_some(*value > NOISE)).collect()
    };
    sort(&mut grid);
    let states: Vec<_> = grid.iter().map(|&position| states_at(position)).collect();
    let mut cuts = Vec::new();
    for (ends, states) in grid.windows(2).zip(states.windows(2)) {
        let changed = (0..states[0].len()).filter(|&index| states[0][index] != states[1][index]);
        for index in changed.take(MAX_CUTS - cuts.len()) {
            let (mut lo, mut hi) = (ends[0], ends[1]);
            for _ in 0..MAX_HALVINGS {
                let middle = lo.midpoint(hi);
                if hi - lo <= 1e-14 * middle.abs() {
                    break;
                }
                *if states_at(middle)[index] == states[0][index] { &mut lo } else { &mut hi } =
                    middle;
            }
            cuts.push(hi);
        }
    }
    cuts.extend(known.iter().chain(grid.first()).chain(grid.last()));
    sort(&mut cuts);
    let inner = cuts.windows(2).filter_map(|ends| short_between(ends[0], ends[1]));
    let outer = [(cuts.first(), -1.0), (cuts.last(), 1.0)];
    inner
        .chain(
            outer
                .into_iter()
                .filter_map(|(end, side)| end.map(|end| (end + side * (end.abs() + 1.0)).round())),
        )
        .collect()
}

const NOISE: f64 = 1e-14;

fn sort(values: &mut Vec<f64>) {
    values.retain(|value| value.is_finite());
    values.sort_by(f64::total_cmp);
    values.dedup();
}

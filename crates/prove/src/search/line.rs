//! Cutting a line in the direction of one name wherever a formula changes its state.
//!
//! Between two neighbouring cuts nothing changes, so one value from each piece tries
//! the whole line, however narrow a piece is.

use corrigenda_expr::Program;

use super::sample::short_between;

/// Evaluations that one line may spend on locating its cuts, and one cut.
const MAX_STEPS: usize = 1000;
const MAX_STEPS_A_CUT: usize = 80;
/// Rounding noise around an exact zero must not look like a crossing.
const NOISE: f64 = 1e-14;
/// Cuts are located to this share of their size.
const PRECISION: f64 = 1e-13;
/// Slopes are taken over this share of a position, which balances curvature against rounding.
const SLOPE_STEP: f64 = 1e-5;

/// A position on the line, and the formulas there less the noise.
#[derive(Clone)]
struct Probe(f64, Vec<f64>);

impl Probe {
    /// The first formula whose state differs at `other`.
    fn change(&self, other: &Self) -> Option<usize> {
        let mut pairs = self.1.iter().zip(&other.1);
        pairs.position(|(a, b)| (*a > 0.0) != (*b > 0.0) || a.is_nan() != b.is_nan())
    }
}

/// The cuts of the line through `point` along `axis` that lie between values of `grid`.
/// Formulas that change in the same bracket are narrowed down together, until they part.
/// Of those that are not `signed`, only the domain counts.
pub(super) fn cuts(
    program: &Program,
    signed: &[bool],
    point: &[f64],
    axis: usize,
    mut grid: Vec<f64>,
) -> Vec<f64> {
    let (mut point, mut scratch) = (point.to_vec(), Vec::new());
    let mut probe = |position: f64| {
        point[axis] = position;
        let mut values = vec![0.0; program.outputs().len()];
        program.run(&point, &mut scratch, &mut values);
        for (value, &is_signed) in values.iter_mut().zip(signed) {
            *value = if is_signed || value.is_nan() { *value - NOISE } else { 0.0 };
        }
        Probe(position, values)
    };
    sort(&mut grid);
    let ends: Vec<Probe> = grid.into_iter().map(&mut probe).collect();
    let mut brackets: Vec<_> =
        ends.windows(2).rev().map(|pair| (pair[0].clone(), pair[1].clone(), 0)).collect();
    let (mut cuts, mut left) = (Vec::new(), MAX_STEPS);
    while left > 0
        && let Some((lo, hi, steps)) = brackets.pop()
    {
        let Some(index) = lo.change(&hi) else { continue };
        let values = (lo.1[index], hi.1[index]);
        let middle = lo.0.midpoint(hi.0);
        if steps == MAX_STEPS_A_CUT || hi.0 - lo.0 <= PRECISION * middle.abs() {
            cuts.push(without_noise(middle, |position| probe(position).1[index]));
        } else {
            let inner = probe(
                past_secant([lo.0, hi.0], values).filter(|_| steps % 3 != 2).unwrap_or(middle),
            );
            brackets.extend([(inner.clone(), hi, steps + 1), (lo, inner, steps + 1)]);
            left -= 1;
        }
    }
    cuts
}

/// A cut lies where its formula equals the noise, which at a slight slope is well off the zero. One
/// step of Newton's method makes up for that.
fn without_noise(cut: f64, mut formula: impl FnMut(f64) -> f64) -> f64 {
    let step = SLOPE_STEP * cut.abs();
    let shift = NOISE * 2.0 * step / (formula(cut + step) - formula(cut - step));
    if shift.abs() < step { cut - shift } else { cut }
}

/// Where the secant vanishes, moved a little towards the middle so that the root is likely
/// to fall in the smaller part and both ends close in. Every third step halves instead.
fn past_secant([lo, hi]: [f64; 2], (at_lo, at_hi): (f64, f64)) -> Option<f64> {
    let (width, middle) = (hi - lo, lo.midpoint(hi));
    let root = lo + width * at_lo / (at_lo - at_hi);
    let push = (0.1 * width * (width / middle.abs()).min(1.0)).max(0.4 * PRECISION * root.abs());
    Some(root + push.copysign(middle - root)).filter(|&position| lo < position && position < hi)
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

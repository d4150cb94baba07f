//! Many points as one picture, which stays small however many there are.

use crate::plot::{Raster, Shape};

/// The darkness of a cell with one point. It must show on paper.
const FAINTEST: f64 = 110.0;

/// The ends of an axis for `values`, with a margin. `None` if none is finite.
pub(super) fn extent(values: impl IntoIterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = values.into_iter().filter(|value| value.is_finite());
    let [low, high] = finite.map(|x| [x, x]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    // A spread of rounding errors is one value, and must not be magnified to fill the axis.
    let size = low.abs().max(high.abs());
    let spread = if high - low > 1e-9 * size { high - low } else { size };
    let margin = if spread > 0.0 { spread / 40.0 } else { 1.0 };
    Some([low - margin, high + margin])
}

/// The points counted on a grid of `[columns, rows]` over the two ranges, darker where denser.
pub(super) fn density(
    points: impl IntoIterator<Item = [f64; 2]>,
    ranges: [[f64; 2]; 2],
    size: [usize; 2],
) -> Shape {
    let mut counts = vec![0u32; size[0] * size[1]];
    for point in points {
        let cell = |axis: usize| {
            let [low, high] = ranges[axis];
            let share = (point[axis] - low) / (high - low);
            (0.0..1.0).contains(&share).then_some((share * size[axis] as f64) as usize)
        };
        if let (Some(column), Some(row)) = (cell(0), cell(1)) {
            counts[row * size[0] + column] += 1;
        }
    }
    // Few shades compress well, and a doubling of the count is as fine a step as the eye sees.
    let darkness = |count: u32| {
        count.checked_ilog2().map_or(0, |doublings| (FAINTEST + 40.0 * f64::from(doublings)) as u8)
    };
    Shape::Raster(Raster::new(size[0], counts.into_iter().map(darkness).collect(), Vec::new()))
}

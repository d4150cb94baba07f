//! Shapes in the unit square of a panel, cut to fit it.

use corrigenda_audit::plot::Shape;

use super::scale::Scale;

/// A point as fractions of the two axes.
pub(super) type Point = [f64; 2];

/// What there is to draw of a shape.
pub(super) enum Trace {
    Lines(Vec<Vec<Point>>),
    Dots(Vec<Point>),
    Markers(Vec<Point>),
}

/// The values that `shape` takes along the axis numbered `axis`.
pub(super) fn extent(shape: &Shape, axis: usize) -> Vec<f64> {
    match (shape, axis) {
        (Shape::Line(points) | Shape::Dots(points) | Shape::Markers(points), _) => {
            let finite = points.iter().filter(|[x, y]| x.is_finite() && y.is_finite());
            finite.map(|point| point[axis]).collect()
        }
        (Shape::Vertical(value), 0) | (Shape::Horizontal(value), 1) => vec![*value],
        _ => Vec::new(),
    }
}

impl Trace {
    /// `None` for a raster.
    pub(super) fn of(shape: &Shape, [x, y]: &[Scale; 2]) -> Option<Self> {
        let placed = |points: &[[f64; 2]]| -> Vec<Point> {
            points.iter().map(|point| [x.fraction(point[0]), y.fraction(point[1])]).collect()
        };
        let visible = |points| placed(points).into_iter().filter(is_inside).collect();
        Some(match shape {
            Shape::Line(points) => Self::Lines(runs(&placed(points))),
            Shape::Dots(points) => Self::Dots(visible(points)),
            Shape::Markers(points) => Self::Markers(visible(points)),
            Shape::Vertical(at) => Self::Lines(runs(&[0.0, 1.0].map(|end| [x.fraction(*at), end]))),
            Shape::Horizontal(at) => {
                Self::Lines(runs(&[0.0, 1.0].map(|end| [end, y.fraction(*at)])))
            }
            _ => return None,
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Lines(runs) => runs.is_empty(),
            Self::Dots(points) | Self::Markers(points) => points.is_empty(),
        }
    }
}

fn is_inside(point: &Point) -> bool {
    point.iter().all(|fraction| (-1e-9..=1.0 + 1e-9).contains(fraction))
}

/// The unbroken parts of a line that lie in the square. A lone point is a part of its own.
fn runs(points: &[Point]) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    let mut previous = [f64::NAN; 2];
    for &point in points {
        let continues = is_inside(&previous);
        let visible = match is_inside(&point) {
            true if continues => Some([previous, point]),
            true => Some(clip(previous, point).unwrap_or([point, point])),
            false => clip(previous, point),
        };
        match (visible, runs.last_mut()) {
            (Some([_, end]), Some(run)) if continues => run.push(end),
            (Some([start, end]), _) if start == end => runs.push(vec![end]),
            (Some(segment), _) => runs.push(segment.into()),
            (None, _) => {}
        }
        previous = point;
    }
    runs
}

/// The part of a segment inside the square: intersects the ranges of t for which each
/// coordinate of `from + t*(to - from)` lies in [0, 1].
fn clip(from: Point, to: Point) -> Option<[Point; 2]> {
    let (mut first, mut last) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let (start, change) = (from[axis], to[axis] - from[axis]);
        if !change.is_finite() || (change == 0.0 && !(0.0..=1.0).contains(&start)) {
            return None;
        } else if change != 0.0 {
            let [a, b] = [-start / change, (1.0 - start) / change];
            (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
        }
    }
    let at = |t: f64| [0, 1].map(|axis| (from[axis] + t * (to[axis] - from[axis])).clamp(0.0, 1.0));
    (first <= last).then(|| [at(first), if is_inside(&to) { to } else { at(last) }])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_where_it_leaves_the_panel() {
        let line = [[0.0, 0.5], [0.5, 1.5], [1.0, 0.5]];
        assert_eq!(runs(&line), [[[0.0, 0.5], [0.25, 1.0]], [[0.75, 1.0], [1.0, 0.5]]]);
        assert_eq!(runs(&[[-1.0, 0.5], [3.0, 0.5]]), [[[0.0, 0.5], [1.0, 0.5]]]);
        assert!(runs(&[[2.0, 0.0], [2.0, 1.0]]).is_empty());
    }

    #[test]
    fn a_point_that_is_not_finite_breaks_the_line() {
        let line = [[0.0, 0.0], [0.25, 0.5], [0.5, f64::NAN], [0.75, 0.5], [1.0, f64::INFINITY]];
        assert_eq!(runs(&line), [vec![[0.0, 0.0], [0.25, 0.5]], vec![[0.75, 0.5]]]);
    }
}

//! The steps of a map from phase 0 until a cycle closes, in floats and in intervals.

use corrigenda_expr::Interval;

use crate::cycle::lap_map;
use crate::enclose::magnitude;
use crate::linear::{Matrix, Vector};
use crate::map::Map;

/// Populations that are followed in place of zero are far smaller than this.
const VANISHING: f64 = 1e-15;

/// `length` steps of a map, as one map whose fixed points are its cycles.
#[derive(Clone, Debug)]
pub(crate) struct Lap {
    pub(crate) map: Map,
    pub(crate) length: usize,
}

impl Lap {
    /// The period of the forcing, which divides the length.
    pub(crate) fn forcing(&self) -> usize {
        self.map.period.unwrap_or(1)
    }

    /// Where the lap takes a point.
    pub(crate) fn image(&mut self, point: &[f64]) -> Vec<f64> {
        let mut image = point.to_vec();
        (0..self.length).for_each(|n| self.map.apply(&mut image, n));
        image
    }

    /// The point itself and those that it passes at phase 0 of the forcing, before the lap ends.
    pub(crate) fn rotations(&mut self, point: &[f64]) -> Vec<Vec<f64>> {
        let mut here = point.to_vec();
        let mut rotations = Vec::new();
        for n in 0..self.length {
            if n.is_multiple_of(self.forcing()) {
                rotations.push(here.clone());
            }
            self.map.apply(&mut here, n);
        }
        rotations
    }

    /// Whether intervals enclose every slope on the lap from within `radii` of a point, with one
    /// parameter free to move by `error`. They enclose none across a corner or a jump.
    pub(crate) fn is_smooth(
        &self,
        point: &[f64],
        radii: &[f64],
        (parameter, error): (usize, f64),
    ) -> bool {
        let about = |x: f64, radius: f64| Interval::new(x - radius, x + radius);
        let mut values: Vec<_> = self.map.parameters().iter().map(|&x| about(x, 0.0)).collect();
        values[parameter] = about(self.map.parameters()[parameter], error);
        let mut cell: Vec<_> = point.iter().zip(radii).map(|(&x, &r)| about(x, r)).collect();
        let (mut map, mut point) = (self.map.clone(), point.to_vec());
        // A vanishing population stands for zero, where a power or a logarithm has no slope.
        let stood_for = |(&x, &is_logged): (&f64, &bool)| match is_logged {
            true if x < VANISHING.ln() => Interval::point(f64::NAN),
            false if x.abs() < VANISHING => about(0.0, 2.0 * x.abs() + f64::MIN_POSITIVE),
            _ => Interval::around(x),
        };
        // In the second lap the parameter has moved the first point too.
        (0..2 * self.length).all(|n| {
            // With no pieces to choose from, only the points count, and the box need not swell.
            if !map.has_kinks() {
                cell = point.iter().zip(&map.logged).map(stood_for).collect();
                map.apply(&mut point, n);
            }
            let step = map.tangent_in(&cell, &values, n, Interval::point);
            cell = step[..point.len()].to_vec();
            step.iter().all(|x| x.is_defined())
        })
    }

    /// How far the lap moves a point, and its Jacobian, both in `units`.
    pub(crate) fn linearised(&mut self, point: &[f64], units: &[f64]) -> (Vector, Matrix) {
        lap_map(&mut self.map, point, self.length, units)
    }

    /// The same in a second arithmetic: each step is enclosed in intervals, and each result is moved
    /// to an end of its enclosure, chosen by `pattern`. What this changes, rounding may have caused.
    /// Intervals carried through a whole lap would swell far beyond the real error.
    pub(crate) fn shaken(&self, start: &[f64], units: &[f64], pattern: u64) -> (Vector, Matrix) {
        let size = start.len();
        let mut random = fastrand::Rng::with_seed(pattern);
        let mut point = start.to_vec();
        let mut product = Matrix::identity(size, size);
        for n in 0..self.length {
            let enclose = |lift: fn(f64) -> Interval| {
                let all = |values: &[f64]| values.iter().map(|&x| lift(x)).collect::<Vec<_>>();
                self.map.tangent_in(&all(&point), &all(self.map.parameters()), n, Interval::point)
            };
            // The floats next to an input may lie outside a formula's domain.
            let mut step = enclose(Interval::around);
            if !step[..size].iter().all(|x| x.is_defined()) {
                step = enclose(Interval::point);
            }
            let mut ends: Vec<f64> =
                step.iter().map(|x| if random.bool() { x.lo() } else { x.hi() }).collect();
            // A slope has no enclosure on a corner, so one of its two sides is taken.
            if !step[size..].iter().all(|x| x.is_defined()) {
                let side = if pattern.is_multiple_of(2) { 1.0 } else { -1.0 };
                let beside = |x: &f64| x + side * (4.0 * f64::EPSILON * x.abs()).max(1e-100);
                let slopes = [point.iter().map(beside).collect(), point.clone()]
                    .map(|at: Vec<f64>| self.map.tangent_in(&at, self.map.parameters(), n, |x| x));
                for k in (size..step.len()).filter(|&k| !step[k].is_defined()) {
                    ends[k] = if slopes[0][k].is_nan() { slopes[1][k] } else { slopes[0][k] };
                }
            }
            for (x, (&end, enclosure)) in point.iter_mut().zip(ends.iter().zip(&step)) {
                // An absent population stays absent.
                *x = if magnitude(*enclosure) < f64::MIN_POSITIVE { 0.0 } else { end };
            }
            product = Matrix::from_row_slice(size, size, &ends[size..]) * product;
        }
        (
            Vector::from_fn(size, |i, _| (point[i] - start[i]) / units[i]),
            Matrix::from_fn(size, size, |i, j| product[(i, j)] * units[j] / units[i]),
        )
    }
}

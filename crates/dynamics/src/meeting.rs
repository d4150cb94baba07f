//! Whether two branches that seem to cross do meet.
//!
//! With the other directions solved for, a lap moves a point along the critical one by `g(u, μ)`,
//! whose zeros are the branches. Near a crossing `g` has a saddle, and the branches meet exactly if
//! it vanishes there. An error in the saddle's place enters `g` only squared, so this shows gaps
//! that the continuation steps over.

use corrigenda_expr::Interval;

use crate::linear::{Matrix, Vector, solve};
use crate::root::Root;

/// The first and the most stencils around the saddle. Each is a tenth of the last that held it.
const FIRST_RADIUS: f64 = 1e-4;
const STENCILS: usize = 14;

/// A value counts once it is this many times what rounding and the stencil's size explain.
const CLEAR: f64 = 4.0;

/// The lap near a root with a simple multiplier of 1.
pub(crate) struct Reduced<'a> {
    pub(crate) root: &'a Root,
    /// The moving parameter and its unit.
    pub(crate) parameter: (usize, f64),
    pub(crate) jacobian: &'a Matrix,
    /// The right and left critical vectors, whose product is 1.
    pub(crate) q: Vector,
    pub(crate) p: Vector,
}

impl Reduced<'_> {
    /// `g` and its rounding, at offsets from the root in natural units.
    fn at(&self, [u, offset]: [f64; 2]) -> Option<[f64; 2]> {
        let Root { mut lap, mut point, units, .. } = self.root.clone();
        let (size, (parameter, unit)) = (point.len(), self.parameter);
        lap.map.set_parameter(parameter, lap.map.parameters()[parameter] + offset * unit);
        (0..size).for_each(|i| point[i] += u * self.q[i] * units[i]);
        let across = Matrix::identity(size, size) - self.jacobian + &self.q * self.p.transpose();
        let mut left = 0.0;
        for _ in 0..if size > 1 { 5 } else { 0 } {
            let drift = lap.linearised(&point, &units).0;
            let step = solve(across.clone(), &(&drift - &self.q * self.p.dot(&drift)))?;
            (0..size).for_each(|i| point[i] += step[i] * units[i]);
            left = step.amax();
        }
        // A parameter's float stands for a number next to it.
        let values: Vec<_> = lap.map.parameters().iter().map(|&x| Interval::around(x)).collect();
        let mut image: Vec<_> = point.iter().map(|&x| Interval::point(x)).collect();
        for n in 0..lap.length {
            image = lap.map.tangent_in(&image, &values, n, Interval::point);
            image.truncate(size);
        }
        let found = (0..size).fold([0.0, left], |[g, rounding], i| {
            let weight = self.p[i] / units[i];
            [g + weight * (image[i].lo() - point[i]), rounding + weight.abs() * image[i].width()]
        });
        found.iter().all(|x| x.is_finite()).then_some(found)
    }

    /// The distance in natural units by which the branches miss each other, if they are seen to.
    /// The root is within about `blur` of the saddle.
    pub(crate) fn gap(&self, blur: f64) -> Option<f64> {
        let (mut centre, mut radius) = ([0.0; 2], blur.max(FIRST_RADIUS));
        for _ in 0..STENCILS {
            let (mut g, mut rounding) = ([[0.0; 3]; 3], 0.0_f64);
            for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
                let offsets = [i, j].map(|k| (k as f64 - 1.0) * radius);
                let [value, error] = self.at([centre[0] + offsets[0], centre[1] + offsets[1]])?;
                (g[i][j], rounding) = (value, rounding.max(error));
            }
            let middle = g[1][1];
            let change = g.iter().flatten().fold(0.0, |most, x| (x - middle).abs().max(most));
            let [gu, gm] = [g[2][1] - g[0][1], g[1][2] - g[1][0]].map(|x| x / 2.0);
            let [guu, gmm] = [g[2][1] + g[0][1], g[1][2] + g[1][0]].map(|x| x - 2.0 * middle);
            let gum = (g[2][2] + g[0][0] - g[2][0] - g[0][2]) / 4.0;
            let determinant = guu * gmm - gum * gum;
            let bend = (-determinant).sqrt();
            (bend > CLEAR * rounding).then_some(())?;
            let step = [gum * gm - gmm * gu, gum * gu - guu * gm].map(|x| x / determinant);
            let is_inside = step.iter().all(|x| x.abs() < 1.0);
            if is_inside && middle.abs() > CLEAR * (change + rounding) {
                return Some(radius * (middle.abs() / bend).sqrt());
            }
            centre = [0, 1].map(|k| centre[k] + radius * step[k].clamp(-10.0, 10.0));
            radius /= if is_inside { 10.0 } else { 1.0 };
        }
        None
    }
}

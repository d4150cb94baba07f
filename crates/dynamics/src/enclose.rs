//! Interval vectors and matrices, and the Krawczyk test.

use corrigenda_expr::Interval;

use crate::linear::Matrix;
use crate::map::Map;

/// A square matrix of intervals, by rows.
#[derive(Clone, Debug)]
pub(crate) struct Enclosure(Vec<Vec<Interval>>);

impl Enclosure {
    pub(crate) fn exactly(matrix: &Matrix) -> Self {
        let row = |i: usize| (0..matrix.ncols()).map(|j| Interval::point(matrix[(i, j)])).collect();
        Self((0..matrix.nrows()).map(row).collect())
    }

    pub(crate) fn identity(size: usize) -> Self {
        Self::exactly(&Matrix::identity(size, size))
    }

    /// `diag(1/scale) · self · diag(scale)`: the same linear map in units of `scale`.
    pub(crate) fn in_units(&self, scale: &[f64]) -> Self {
        self.map(|i, j, entry| entry * Interval::point(scale[j]) / Interval::point(scale[i]))
    }

    fn map(&self, change: impl Fn(usize, usize, Interval) -> Interval) -> Self {
        let row = |(i, row): (usize, &Vec<Interval>)| {
            row.iter().enumerate().map(|(j, &entry)| change(i, j, entry)).collect()
        };
        Self(self.0.iter().enumerate().map(row).collect())
    }

    pub(crate) fn middle(&self) -> Matrix {
        Matrix::from_fn(self.0.len(), self.0.len(), |i, j| self.0[i][j].mid())
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.map(|i, j, _| total(self.0[i].iter().zip(&other.0).map(|(&a, row)| a * row[j])))
    }

    pub(crate) fn apply(&self, vector: &[Interval]) -> Vec<Interval> {
        let dot = |row: &Vec<Interval>| total(row.iter().zip(vector).map(|(&a, &b)| a * b));
        self.0.iter().map(dot).collect()
    }

    /// `I - self`
    pub(crate) fn complement(&self) -> Self {
        self.map(|i, j, entry| Interval::point(f64::from(i == j)) - entry)
    }

    /// Every entry moved out by `radius`.
    pub(crate) fn widened(&self, radius: f64) -> Self {
        self.map(|_, _, entry| entry + Interval::new(-radius, radius))
    }

    /// An upper bound of the maximum norm of every matrix inside; infinite if undefined.
    pub(crate) fn norm(&self) -> f64 {
        let sum = |row: &Vec<Interval>| total(row.iter().map(|&x| Interval::point(magnitude(x))));
        self.0.iter().map(|row| magnitude(sum(row))).fold(0.0, f64::max)
    }
}

fn total(terms: impl Iterator<Item = Interval>) -> Interval {
    terms.fold(Interval::point(0.0), |sum, term| sum + term)
}

/// The largest absolute value inside; infinite if undefined.
pub(crate) fn magnitude(x: Interval) -> f64 {
    if x.is_defined() { x.hi().max(-x.lo()) } else { f64::INFINITY }
}

pub(crate) fn points(values: &[f64]) -> Vec<Interval> {
    values.iter().map(|&x| Interval::point(x)).collect()
}

pub(crate) fn middles(cell: &[Interval]) -> Vec<f64> {
    cell.iter().map(|x| x.mid()).collect()
}

pub(crate) fn sum(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    a.iter().zip(b).map(|(&a, &b)| a + b).collect()
}

pub(crate) fn difference(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    a.iter().zip(b).map(|(&a, &b)| a - b).collect()
}

/// The box of `radius` units around a point.
pub(crate) fn ball(centre: &[f64], radius: f64, scale: &[f64]) -> Vec<Interval> {
    let side = |(&x, &unit): (&f64, &f64)| {
        Interval::point(x) + Interval::new(-radius, radius) * Interval::point(unit)
    };
    centre.iter().zip(scale).map(side).collect()
}

/// Whether `inner` lies in the interior of `outer`.
pub(crate) fn is_inside(inner: &[Interval], outer: &[Interval]) -> bool {
    inner.iter().zip(outer).all(|(a, b)| a.lo() > b.lo() && a.hi() < b.hi())
}

/// Whether two boxes certainly share no point.
pub(crate) fn are_disjoint(a: &[Interval], b: &[Interval]) -> bool {
    a.iter().zip(b).any(|(a, b)| a.hi() < b.lo() || b.hi() < a.lo())
}

/// A map whose parameters are known to lie in intervals.
pub(crate) struct Enclosed<'a> {
    pub(crate) map: &'a Map,
    pub(crate) values: &'a [Interval],
}

impl Enclosed<'_> {
    /// Encloses the image and the Jacobian of step `n` over a box.
    pub(crate) fn step(&self, cell: &[Interval], n: usize) -> (Vec<Interval>, Enclosure) {
        let mut image = self.map.tangent_in(cell, self.values, n, Interval::point);
        let jacobian = image.split_off(cell.len());
        (image, Enclosure(jacobian.chunks(cell.len()).map(<[_]>::to_vec).collect()))
    }

    /// The boxes that `length` steps from phase 0 pass through, the last image included, and
    /// the Jacobian of them all. The mean value form keeps the boxes from swelling.
    pub(crate) fn lap(&self, cell: &[Interval], length: usize) -> (Vec<Vec<Interval>>, Enclosure) {
        let mut cells = vec![cell.to_vec()];
        let mut product = Enclosure::identity(cell.len());
        let mut centre = points(&middles(cell));
        let offset = difference(cell, &centre);
        for n in 0..length {
            product = self.step(&cells[n], n).1.times(&product);
            let middle = points(&middles(&centre));
            let slope = self.step(&centre, n).1;
            centre = sum(&self.step(&middle, n).0, &slope.apply(&difference(&centre, &middle)));
            cells.push(sum(&centre, &product.apply(&offset)));
        }
        (cells, product)
    }

    /// The image of a box after `length` steps, and their Jacobian.
    fn image(&self, cell: &[Interval], length: usize) -> (Vec<Interval>, Enclosure) {
        if length == 1 {
            return self.step(cell, 0);
        }
        let (mut cells, jacobian) = self.lap(cell, length);
        (cells.swap_remove(length), jacobian)
    }

    /// The Krawczyk operator of `x - F(x)`, where `F` makes `length` steps:
    /// `K = m - Y(m - F(m)) + (I - Y(I - F'(X)))(X - m)`. Every fixed point of `F` in `X` is in
    /// `K`, and if `K` is in the interior of `X` there is exactly one.
    pub(crate) fn krawczyk(&self, cell: &[Interval], length: usize) -> Option<Vec<Interval>> {
        let middle = points(&middles(cell));
        let slope = self.image(cell, length).1.complement();
        let inverse = Enclosure::exactly(&slope.middle().lu().try_inverse()?);
        let residual = difference(&middle, &self.image(&middle, length).0);
        let spread = inverse.times(&slope).complement().apply(&difference(cell, &middle));
        let image = sum(&difference(&middle, &inverse.apply(&residual)), &spread);
        image.iter().all(|x| x.is_defined()).then_some(image)
    }

    /// `guess`, moved into the narrowest box to which Krawczyk's operator takes the enclosure of a
    /// fixed point. A coordinate that this box does not tell from zero is zero.
    pub(crate) fn sharpened(&self, guess: &[f64], enclosure: &[Interval]) -> Vec<f64> {
        /// Each round doubles the digits.
        const ROUNDS: usize = 6;
        let mut cell = enclosure.to_vec();
        for _ in 0..ROUNDS {
            let Some(image) = self.krawczyk(&cell, 1) else { break };
            for (side, new) in cell.iter_mut().zip(image) {
                *side = Interval::new(side.lo().max(new.lo()), side.hi().min(new.hi()));
            }
        }
        let sharpen = |(&x, side): (&f64, &Interval)| match (side.contains(0.0), side.contains(x)) {
            (true, _) => 0.0,
            (_, true) => x,
            _ => side.mid(),
        };
        guess.iter().zip(&cell).map(sharpen).collect()
    }

    /// A tight box around `guess` that certainly holds exactly one fixed point of the lap.
    pub(crate) fn isolate(
        &self,
        guess: &[f64],
        length: usize,
        scale: &[f64],
    ) -> Option<Vec<Interval>> {
        [1e-13, 1e-11, 1e-9, 1e-7].into_iter().find_map(|radius| {
            let mut cell = ball(guess, radius, scale);
            // The operator's image shows the shape that the box needs.
            for _ in 0..4 {
                let image = self.krawczyk(&cell, length)?;
                if is_inside(&image, &cell) {
                    return Some(image);
                }
                let reach: Vec<f64> = (difference(&image, &points(guess)).into_iter().zip(scale))
                    .map(|(gap, unit)| magnitude(gap).max(radius * unit))
                    .collect();
                cell = ball(guess, 2.0, &reach);
            }
            None
        })
    }
}

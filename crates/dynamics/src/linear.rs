//! The little linear algebra that cycles need.

use nalgebra::{DMatrix, DVector, Schur};
use num_complex::Complex;

pub(crate) type Matrix = DMatrix<f64>;
pub(crate) type Vector = DVector<f64>;

/// An eigenvalue of the linearised map after one lap of a cycle.
pub type Multiplier = Complex<f64>;

/// The eigenvalues by falling modulus, or `None` if they cannot be computed.
pub fn eigenvalues(matrix: &DMatrix<f64>) -> Option<Vec<Multiplier>> {
    if !matrix.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    // The QR iteration stalls on a few matrices, permutations among them; a shift frees it.
    let identity = Matrix::identity(matrix.nrows(), matrix.nrows());
    let mut values = [0.0, 0.371].into_iter().find_map(|shift| {
        let schur = Schur::try_new(matrix + &identity * shift, f64::EPSILON, 500)?;
        let values: Vec<_> = schur.complex_eigenvalues().iter().map(|z| z - shift).collect();
        values.iter().all(|z| z.norm().is_finite()).then_some(values)
    })?;
    values.sort_by(|a, b| (b.norm().total_cmp(&a.norm())).then(b.im.total_cmp(&a.im)));
    Some(values)
}

/// A unit eigenvector for a known simple eigenvalue, by inverse iteration.
pub(crate) fn eigenvector(matrix: &Matrix, value: Multiplier) -> Option<DVector<Multiplier>> {
    let mut vector = DVector::from_fn(matrix.nrows(), |i, _| (1.0 + 0.618 * i as f64).into());
    for _ in 0..3 {
        vector = resolvent(matrix, value * (1.0 + 1e-9), &vector)?.normalize();
    }
    Some(vector)
}

/// `(shift·I - matrix)⁻¹ · vector`
pub(crate) fn resolvent(
    matrix: &Matrix,
    shift: Multiplier,
    vector: &DVector<Multiplier>,
) -> Option<DVector<Multiplier>> {
    let size = matrix.nrows();
    let shifted = DMatrix::from_fn(size, size, |i, j| {
        (if i == j { shift } else { 0.0.into() }) - matrix[(i, j)]
    });
    shifted.lu().solve(vector)
}

/// The finite solution of `matrix · x = right`, if there is one.
pub(crate) fn solve(matrix: Matrix, right: &Vector) -> Option<Vector> {
    (matrix.lu().solve(right)).filter(|solution| solution.iter().all(|x| x.is_finite()))
}

/// The largest difference between two points, each coordinate in its own unit.
pub(crate) fn distance(a: &[f64], b: &[f64], scale: &[f64]) -> f64 {
    let gaps = (a.iter().zip(b).zip(scale)).map(|((a, b), unit)| ((a - b) / unit).abs());
    gaps.fold(0.0, |worst, gap| if gap.is_nan() { f64::INFINITY } else { gap.max(worst) })
}

/// The least common multiple of two positive numbers.
pub(crate) fn common_multiple(a: usize, b: usize) -> usize {
    (1..=b).map(|k| k * a).find(|m| m.is_multiple_of(b)).unwrap_or(a * b)
}

//! Small dense systems, solved in place because they sit in the innermost loops.

/// Overwrites `sides` (`size` rows) with the solution of `matrix * X = sides`, by Gauss-Jordan
/// elimination. `None` if the symmetric `matrix` is not positive definite, which shows in a pivot.
pub(crate) fn solve_positive(matrix: &mut [f64], sides: &mut [f64], size: usize) -> Option<()> {
    let width = sides.len() / size.max(1);
    for k in 0..size {
        let pivot = matrix[k * size + k];
        if !(pivot > 0.0 && pivot.is_finite()) {
            return None;
        }
        matrix[k * size..][..size].iter_mut().for_each(|entry| *entry /= pivot);
        sides[k * width..][..width].iter_mut().for_each(|entry| *entry /= pivot);
        for row in (0..size).filter(|&row| row != k) {
            let factor = matrix[row * size + k];
            for column in k..size {
                matrix[row * size + column] -= factor * matrix[k * size + column];
            }
            for column in 0..width {
                sides[row * width + column] -= factor * sides[k * width + column];
            }
        }
    }
    Some(())
}

pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

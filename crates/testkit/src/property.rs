//! Seeded property tests, with nalgebra's eigenvalues as the oracle for stability.

use std::cell::RefCell;
use std::ops::Range;

use corrigenda_model::Class;
use nalgebra::{DMatrix, SMatrix};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const CASES: u32 = 64;

/// A classification is cheap to test, and some classes fill a small part of the parameters.
const CLASSIFIED_CASES: u32 = 3000;

/// Nearer the unit circle than this, computed eigenvalues cannot tell the classes apart:
/// a double one is only good to the square root of the rounding error.
const MARGIN: f64 = 1e-6;

/// Numbers in `range`, spread evenly over its orders of magnitude.
pub fn positive(range: Range<f64>) -> impl Strategy<Value = f64> + Clone {
    (range.start.ln()..range.end.ln()).prop_map(f64::exp)
}

/// Runs `test`, which asserts, on the same sample of `strategy` every time, and shrinks a failure.
#[track_caller]
pub fn for_all<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    run(CASES, &strategy, test);
}

/// Asserts that a theorem gives a fixed point the class that its eigenvalues do.
///
/// `classify` returns the Jacobian and the theorem's class, or `None` where the point
/// does not exist. Each of `classes` must occur, so that no clause goes untested.
#[track_caller]
pub fn assert_classifies<S: Strategy, const N: usize>(
    strategy: S,
    classes: &[Class],
    classify: impl Fn(S::Value) -> Option<(SMatrix<f64, N, N>, Class)>,
) {
    let unseen = RefCell::new(classes.to_vec());
    run(CLASSIFIED_CASES, &strategy, |parameters| {
        let Some((jacobian, class)) = classify(parameters) else { return };
        let moduli = moduli(&jacobian);
        if !touches_circle(&moduli) {
            assert_eq!(class, Class::of_multipliers(moduli.clone()), "the moduli are {moduli:?}");
            unseen.borrow_mut().retain(|&other| other != class);
        }
    });
    assert_eq!(unseen.into_inner(), [], "these classes never occurred");
}

/// Asserts that `jacobian` has an eigenvalue on the unit circle, to within rounding.
#[track_caller]
pub fn assert_non_hyperbolic<const N: usize>(jacobian: &SMatrix<f64, N, N>) {
    let moduli = moduli(jacobian);
    assert!(touches_circle(&moduli), "the moduli are {moduli:?}");
}

/// The moduli of the eigenvalues of `matrix`, largest first.
pub fn moduli<const N: usize>(matrix: &SMatrix<f64, N, N>) -> Vec<f64> {
    sorted_moduli(N, matrix.as_slice())
}

/// Not generic, so that the decomposition is compiled once and not in every paper crate.
fn sorted_moduli(dimension: usize, columns: &[f64]) -> Vec<f64> {
    let matrix = DMatrix::from_column_slice(dimension, dimension, columns);
    let schur = matrix.try_schur(f64::EPSILON, 10_000).expect("the QR iteration converges");
    let eigenvalues = schur.complex_eigenvalues();
    let mut moduli: Vec<f64> = eigenvalues.iter().map(|value| value.re.hypot(value.im)).collect();
    moduli.sort_by(|a, b| b.total_cmp(a));
    moduli
}

fn touches_circle(moduli: &[f64]) -> bool {
    moduli.iter().any(|modulus| (modulus - 1.0).abs() < MARGIN)
}

#[track_caller]
fn run<S: Strategy>(cases: u32, strategy: &S, test: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(strategy, |value| {
        test(value);
        Ok(())
    });
    if let Err(error) = outcome {
        panic!("{error}");
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::Matrix1;

    use super::{Class, assert_classifies};

    #[test]
    #[should_panic(expected = "the moduli are")]
    fn a_threshold_that_is_slightly_off_is_caught() {
        assert_classifies(1.0..4.0, &[], |r| {
            Some((Matrix1::new(2.0 - r), Class::sink_below(r, 3.01)))
        });
    }

    #[test]
    #[should_panic(expected = "never occurred")]
    fn a_class_that_no_case_reaches_is_caught() {
        assert_classifies(1.0..3.0, &[Class::Source], |r| {
            Some((Matrix1::new(2.0 - r), Class::Sink))
        });
    }
}

//! The conditions for the four classes, against eigenvalues.

use corrigenda_expr::{Expr, Matrix};
use corrigenda_prove::{Class, Decision, Implication, Multipliers, Prover, Witness};
use nalgebra::DMatrix;

/// Every class whose condition is certified, and whether an escape is.
fn certified(matrix: &Matrix) -> (Vec<Class>, bool) {
    let multipliers = Multipliers::of(matrix);
    let holds = |condition| Witness::new(Vec::new()).holds(&condition) == Some(true);
    let classes = Class::ALL.into_iter().filter(|&class| holds(multipliers.are(class))).collect();
    (classes, holds(multipliers.escape()))
}

fn class_of(moduli: &[f64]) -> Class {
    match moduli.iter().filter(|&&modulus| modulus < 1.0).count() {
        _ if moduli.contains(&1.0) => Class::NonHyperbolic,
        0 => Class::Source,
        inside if inside == moduli.len() => Class::Sink,
        _ => Class::Saddle,
    }
}

#[test]
fn random_matrices_are_classed_as_their_eigenvalues_are() {
    let mut rng = fastrand::Rng::with_seed(6);
    for size in 1..=7 {
        let mut seen = Vec::new();
        for _ in 0..if size <= 4 { 100 } else { 24 } {
            let scale = [20, 60, 150, 900][rng.usize(..4)];
            let hundredths = DMatrix::from_fn(size, size, |_, _| {
                if rng.u8(..4) == 0 { 0 } else { rng.i64(-scale..scale) }
            });
            let floats = hundredths.map(|entry| entry as f64 / 100.0);
            let Some(schur) = floats.try_schur(f64::EPSILON, 1000) else { continue };
            let moduli: Vec<f64> = schur.complex_eigenvalues().iter().map(|z| z.norm()).collect();
            if moduli.iter().any(|modulus| (modulus - 1.0).abs() < 1e-6) {
                continue;
            }
            let entry = |i, j| Expr::integer(hundredths[(i, j)]) / Expr::integer(100);
            let matrix = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
            let expected = class_of(&moduli);
            assert_eq!(
                certified(&matrix),
                (vec![expected], expected != Class::Sink),
                "{hundredths}"
            );
            seen.push(expected);
        }
        assert!(seen.contains(&Class::Sink) && seen.contains(&Class::Source), "size {size}");
    }
}

/// Random matrices never have a multiplier on the circle, nor a pair with product 1 off it.
/// Companion matrices of products of these factors do.
#[test]
fn multipliers_on_the_circle_and_reciprocal_pairs_are_told_apart() {
    // Coefficients in quarters, lowest first, and the moduli of the roots.
    let factors: [(&[i64], &[f64]); 10] = [
        (&[-4, 4], &[1.0]),
        (&[4, 4], &[1.0]),
        (&[-2, 4], &[0.5]),
        (&[-8, 4], &[2.0]),
        (&[12, 4], &[3.0]),
        (&[4, 4, 4], &[1.0, 1.0]),
        (&[4, 0, 4], &[1.0, 1.0]),
        (&[1, 0, 4], &[0.5, 0.5]),
        (&[16, 0, 4], &[2.0, 2.0]),
        (&[4, 10, 4], &[0.5, 2.0]),
    ];
    let mut rng = fastrand::Rng::with_seed(7);
    let mut undecided = 0;
    for _ in 0..300 {
        let (mut polynomial, mut moduli) = (vec![Expr::integer(1)], Vec::new());
        for _ in 0..rng.usize(1..=3) {
            let (factor, roots) = factors[rng.usize(..factors.len())];
            let mut product = vec![Expr::integer(0); polynomial.len() + roots.len()];
            for (i, a) in polynomial.iter().enumerate() {
                for (j, &b) in factor.iter().enumerate() {
                    product[i + j] = &product[i + j] + a * Expr::integer(b) / Expr::integer(4);
                }
            }
            polynomial = product;
            moduli.extend(roots);
        }
        let size = moduli.len();
        let entry = |i: usize, j: usize| {
            if i + 1 == size { -&polynomial[j] } else { Expr::integer((j == i + 1).into()) }
        };
        let matrix: Matrix = (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
        let ((classes, escapes), expected) = (certified(&matrix), class_of(&moduli));
        if classes.is_empty() && !Multipliers::of(&matrix).always_decide(expected) {
            undecided += 1;
        } else {
            assert_eq!(classes, [expected], "{moduli:?}");
        }
        assert!(!escapes || moduli.iter().any(|&modulus| modulus > 1.0), "{moduli:?}");
    }
    assert!(undecided < 30, "{undecided}");
}

#[test]
fn the_textbook_conditions_are_proved_equivalent_to_the_general_ones() {
    for rows in [
        &["a"][..],
        &["a 1", "0 b"],
        &["0 1", "a b"],
        &["0 1 0", "a b 0", "1 1 c"],
        &["a 1 1", "0 b 1", "0 0 c"],
        &["0 1 0", "0 0 1", "a b c"],
    ] {
        let matrix: Matrix = rows
            .iter()
            .map(|row| row.split(' ').map(|entry| entry.parse().unwrap()).collect())
            .collect();
        let general = Multipliers::of(&matrix);
        let [first, second] = [&general, &general.textbook("J").0]
            .map(|it| [&Class::ALL.map(|class| it.are(class))[..], &[it.escape()]].concat());
        for (a, b) in first.iter().zip(&second).flat_map(|(a, b)| [(a, b), (b, a)]) {
            let statement = Implication {
                hypothesis: a.clone(),
                conclusion: b.clone(),
                ..Implication::default()
            };
            let decision = Prover::default().decide("test", &statement);
            let is_proved = matches!(&decision, Decision::Holds(basis) | Decision::Vacuous(basis) if basis.is_checked());
            assert!(is_proved, "{rows:?}: {a} gives {b}: {decision:?}");
        }
    }
}

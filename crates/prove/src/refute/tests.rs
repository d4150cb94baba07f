//! The search and the checker together, on problems with a known answer.

use corrigenda_certificate::verify;

use super::*;

/// A polynomial in three variables as SMT-LIB, and its value at `point`.
fn random_polynomial(rng: &mut fastrand::Rng, point: [i64; 3]) -> (String, i64) {
    let (mut text, mut value) = (String::new(), 0);
    for _ in 0..rng.usize(1..4) {
        let variables: Vec<usize> = (0..rng.usize(1..3)).map(|_| rng.usize(..3)).collect();
        let coefficient = rng.i64(1..4) * [1, -1][rng.usize(..2)];
        value += coefficient * variables.iter().map(|&index| point[index]).product::<i64>();
        text += &format!(
            " (* {coefficient}{})",
            variables.iter().map(|index| format!(" v{index}")).collect::<String>()
        );
    }
    (text, value)
}

/// Conditions that are all true at one point, and the same with each constant moved against it.
fn twins(rng: &mut fastrand::Rng) -> [String; 2] {
    let (point, mut texts) = ([(); 3].map(|()| rng.i64(-2..3)), [String::new(), String::new()]);
    for _ in 0..rng.usize(3..7) {
        let (terms, value) = random_polynomial(rng, point);
        let (relation, slack) = [(">", 1), (">=", 0), ("=", 0)][rng.usize(..3)];
        for (text, shift) in texts.iter_mut().zip([0, 1]) {
            *text += &format!("(assert ({relation} (+{terms} {}) 0))", slack - value - shift);
        }
    }
    texts
}

fn search(text: &str) -> Outcome {
    Refuter::new(text, &mut Factoring::default()).unwrap().search(&mut Budget(30_000))
}

#[test]
fn no_certificate_passes_for_a_problem_with_a_solution() {
    let (mut rng, mut certified) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..150 {
        let [solvable, moved] = twins(&mut rng);
        assert!(!matches!(search(&solvable), Outcome::Impossible(_)), "{solvable}");
        let Outcome::Impossible(lines) = search(&moved) else { continue };
        certified += 1;
        let certificate = lines.join("\n");
        assert_eq!(verify(&moved, &certificate).map(drop), Ok(()), "{moved}");
        // Whatever is done to it, the twin's certificate cannot be right for the solvable problem.
        let words: Vec<&str> = certificate.split(' ').collect();
        for damage in 0..20 {
            let mut damaged = words.clone();
            for _ in 0..damage % 3 {
                damaged[rng.usize(..words.len())] = words[rng.usize(..words.len())];
            }
            assert!(verify(&solvable, &damaged.join(" ")).is_err(), "{solvable}");
        }
    }
    assert!(certified >= 40, "{certified}");
}

#[test]
fn the_linear_program_finds_a_sum_of_squares() {
    // 2(x² + y² + z² - xy - yz - zx) = (x - y)² + (y - z)² + (z - x)²
    let text =
        "(assert (< (+ (* v0 v0) (* v1 v1) (* v2 v2) (* -1 v0 v1) (* -1 v1 v2) (* -1 v0 v2)) 0))";
    let mut factoring = Factoring::default();
    let outcome = Refuter::new(text, &mut factoring).unwrap().attempt(
        0,
        true,
        100_000,
        &mut Budget::default(),
    );
    let Outcome::Impossible(lines) = outcome else { panic!("{outcome:?}") };
    assert_eq!(lines.iter().filter(|line| line.starts_with("(identity")).count(), 1, "{lines:?}");
    assert!(verify(text, &lines.join("\n")).is_ok());
}

//! The encoding on its own, without the search that would catch these statements first.
//! Only Z3 can read an encoding, so without it these tests have nothing to run.

use corrigenda_expr::{Condition, Expr};

use super::{Detail, Problem};
use crate::algebra::tests::random_formula;
use crate::record::Answer;
use crate::{Implication, Solver, Witness};

fn is_proved(solver: &Solver, statement: &Implication) -> bool {
    let tests = statement.tests();
    let goal = tests.goal(&[&tests.holds.complement()]);
    let mut problems = [Detail::Size, Detail::Convexity]
        .into_iter()
        .filter_map(|detail| Problem::new(&goal, detail).ok());
    problems.any(|problem| solver.solve(&problem).unwrap().result == Answer::Unsat)
}

fn implication(hypothesis: &str, conclusion: &str) -> Implication {
    let [hypothesis, conclusion] = [hypothesis, conclusion].map(|text| text.parse().unwrap());
    Implication { hypothesis, conclusion, ..Implication::default() }
}

#[test]
fn true_theorems_are_proved_and_their_false_variants_are_not() {
    let Some(solver) = Solver::find() else { return };
    for (conclusion, enough, too_weak) in [
        ("x/x = 1", "x != 0", "x >= 0"),
        ("1/x > 0", "x > 0", "x != 0"),
        ("1/(x - y)^2 > 0", "x > y > 0", "x >= y > 0"),
        ("sqrt(x)^2 = x", "x >= 0", "x > -1"),
        ("sqrt(x^2) = x", "x >= 0", "x > -1"),
        ("x > 0", "sqrt(x) > 1", "sqrt(x) > 1 or x = -1"),
        ("x < 2", "x < min(2, y)", "x < max(2, y)"),
        ("x = 1", "abs(x) + 0 = 1 and x > 0", "abs(x) + 0 = 1"),
        ("abs(1 - ln(x)) < 1", "1 < x < exp(2)", "1 < x <= exp(2)"),
        ("ln(x) < 2", "0 < x < 7.389056", "0 < x < 7.389057"),
        ("exp(x) > 1 + x", "x != 0", "x > -1"),
        ("ln(x*y) = ln(x) + ln(y)", "x > 0 and y > 0", "x*y > 0"),
        ("y*exp(-x) > 1", "x < ln(y)", "x <= ln(y)"),
        ("x^y > 1", "x > 1 and y > 0", "x > 1"),
        ("x > 0", "x^y = 4 and x >= 0 and y > 0", "x^y = 4"),
        ("x*exp(-x) <= exp(-1)*y", "y >= 1", "y > 0.999"),
        ("exp(2*x) - 1 > 2*(exp(x) - 1)", "x != 0", "x > -1"),
        ("y*(exp(x/y) - 1) < exp(x) - 1", "x > 0 and y > 1", "x > 0 and y >= 1"),
        ("x - y > 1", "x > 1 + y and y > 0", "x > y and y > 0"),
        ("sin(x) < 1", "cos(x) != 0", "x != 0"),
    ] {
        assert!(is_proved(&solver, &implication(enough, conclusion)), "{conclusion} if {enough}");
        assert!(
            !is_proved(&solver, &implication(too_weak, conclusion)),
            "{conclusion} if {too_weak}"
        );
    }
}

/// Whatever state a random formula is in at a point, the encoding must leave room for it.
#[test]
fn no_true_state_is_ruled_out() {
    let Some(solver) = Solver::find() else { return };
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..20 {
        let formula = random_formula(&mut rng, 3);
        let [x, y, k] =
            [-3, -3, 1].map(|least| Expr::integer(rng.i64(least..5)) / Expr::integer(2));
        let place = format!("x = {x} and y = {y} and k = {k}");
        let point = Witness::new(vec![("x".into(), x), ("y".into(), y), ("k".into(), k)]);
        let is_undefined = point.value(&formula.parse().unwrap()).is_undefined();
        for relation in ["<=", ">="] {
            let conclusion = format!("{formula} {relation} 1");
            if is_undefined || point.holds(&conclusion.parse::<Condition>().unwrap()) == Some(false)
            {
                assert!(
                    !is_proved(&solver, &implication(&place, &conclusion)),
                    "{conclusion} at {place}"
                );
            }
        }
    }
}

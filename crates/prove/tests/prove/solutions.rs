//! All isolated solutions of a hypothesis.

use corrigenda_expr::Condition;
use corrigenda_prove::Solutions;

use crate::implication;

/// Each solution must be seen to meet the hypothesis as it is written.
#[track_caller]
fn solutions(hypothesis: &str) -> Solutions {
    let statement = implication(hypothesis, "0 = 0");
    let solutions = statement.solutions();
    for witness in &solutions.found {
        assert_eq!(witness.holds(&statement.hypothesis), Some(true), "{hypothesis}: {witness:?}");
    }
    solutions
}

/// Each system with the first name's values, in order.
#[track_caller]
fn assert_solved(systems: &[(&str, &[f64])]) {
    let is_wrong = |(hypothesis, expected): &&(&str, &[f64])| {
        let Solutions { found, is_complete, .. } = solutions(hypothesis);
        let values = found.iter().map(|at| at.values()[0].1.value::<f64>());
        let agrees = values.zip(*expected).all(|(a, b)| (a - b).abs() <= 1e-9 * b.abs());
        !(is_complete && found.len() == expected.len() && agrees)
    };
    let wrong: Vec<_> = systems.iter().filter(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// W(1), the root of x exp(x) = 1.
const OMEGA: f64 = 0.567_143_290_409_783_8;
/// The real root of x^3 = x + 1.
const PLASTIC: f64 = 1.324_717_957_244_746;

#[test]
fn closed_forms_are_found_through_factors_and_functions() {
    assert_solved(&[
        ("2.5*x*(1 - x) - x*y = x and x*y/0.4 = y", &[0.0, 0.4, 0.6]),
        ("x*exp(2 - x - y/2) = x and y*exp(2 - y - x/2) = y", &[0.0, 0.0, 4.0 / 3.0, 2.0]),
        ("(x^2 - 2)^2 = 0", &[-2f64.sqrt(), 2f64.sqrt()]),
        ("2*min(x, 1 - x) = x", &[0.0, 2.0 / 3.0]),
        ("(x = 1 or x^2 = 1) and x > -5", &[-1.0, 1.0]),
        ("x = sqrt(x + 6)", &[3.0]),
        ("(x^2 - 1)/(x - 1) = 2", &[]),
        ("x*exp(1 - x^0.37) = x and x > 0", &[1.0]),
    ]);
    let found = solutions("x*3*exp(-x) = x and x > 0").found;
    assert_eq!(found[0].values()[0].1.to_string(), "ln(3)");
}

#[test]
fn roots_without_a_closed_form_are_enclosed_on_unbounded_regions() {
    assert_solved(&[
        ("x*exp(x) = 1", &[OMEGA]),
        ("x*exp(-x) = 1", &[]),
        ("x*ln(x) = 1", &[1.0 / OMEGA]),
        ("x^3 = x + 1", &[PLASTIC]),
        ("1e9*x*exp(1e9*x) = 1", &[OMEGA * 1e-9]),
        ("x*exp(x/1e12) = 1e12", &[OMEGA * 1e12]),
        ("x*exp(x) = y*exp(y) and x*exp(x) + y*exp(y) = 2 and x > 0 and y > 0", &[OMEGA]),
        ("x^2 + y^2 = 5 and x^2*y^2 = 4 and x > 0 and y > 0", &[1.0, 2.0]),
        ("x^3 = x + 1 and y^3 + y = x^2", &[PLASTIC]),
    ]);
}

/// y = c x (1 - exp(-y)) holds all along y = 0, and no factor shows it.
#[test]
fn a_solution_on_the_edge_is_told_from_one_inside() {
    let host = "3*x*exp(-y)/(1 + x) = x and x > 0";
    for (c, edge, count) in [("2", ">", 1), ("2", ">=", 2), ("0.5", ">", 0), ("0.25", ">", 0)] {
        let all = solutions(&format!("{host} and {c}*x*(1 - exp(-y)) = y and y {edge} 0"));
        assert!(all.is_complete && all.found.len() == count, "{c} {edge}: {all:?}");
    }
}

/// Solving for x would put y/(1 - exp(-y)) inside a function, or a logarithm with a pole into the other
/// equation. In each, one equation gives a falling curve and the other one that crosses it once.
#[test]
fn an_elimination_that_brings_in_a_pole_is_not_the_only_way() {
    for system in [
        "3*exp(-y) = (1 + x/2)^2.5 and 2*x*(1 - exp(-y)) = y",
        "x*exp(2 - x - y/2) + 0.2 = x and y*exp(1.5 - y - 0.4*x) + 0.1 = y",
        "x = 1 - y^0.7 and 3*x*(1 - exp(-y^0.7)) = y",
    ] {
        let all = solutions(&format!("{system} and x > 0 and y > 0"));
        assert!(all.is_complete && all.found.len() == 1, "{system}: {all:?}");
    }
}

#[test]
fn a_parameter_is_solved_for_with_the_state() {
    // The multiplier 1 - x - x/(1 + x) is -1 at x = sqrt(2).
    let flip = "x*exp(r - x)/(1 + x) = x and x > 0 and 0 < r < 9 \
                and exp(r - x)*((1 - x)*(1 + x) - x)/(1 + x)^2 = -1";
    assert_solved(&[(flip, &[2f64.sqrt() + 2f64.sqrt().ln_1p()])]);
    // The determinant less 1 is c x - 1 - c r x^2 exp(-y). At c = 3 it is -y^2/24 near the edge, and
    // stays negative. At c = 3.5 it changes sign between y = 2 and y = 2.3.
    for (c, count) in [(3.0, 0), (3.5, 1)] {
        let circle = solutions(&format!(
            "x*exp(r*(1 - x) - y) = x and {c}*x*(1 - exp(-y)) = y and x > 0 and y > 0 \
 and 0 < r < 10 and (1 - r*x)*{c}*x*exp(-y) + {c}*x*(1 - exp(-y)) = 1"
        ));
        assert!(circle.is_complete && circle.found.len() == count, "{circle:?}");
    }
}

#[test]
fn more_equations_than_names_may_agree_or_not() {
    assert_solved(&[
        ("x^3 = x + 1 and x^5 = x^4 + 1", &[PLASTIC]),
        ("x*exp(x) = 1 and x^3 = x + 1", &[]),
        ("x*exp(x) = 1 and x = exp(-x)", &[OMEGA]),
    ]);
}

#[test]
fn what_is_not_isolated_or_not_certain_is_not_complete() {
    for hypothesis in ["x + y = 1", "x > 0", "sin(x) = 0.5", "exp(x - sqrt(2)) = 1 + x - sqrt(2)"] {
        assert!(!solutions(hypothesis).is_complete, "{hypothesis}");
    }
}

#[test]
fn an_enclosed_solution_has_fifty_digits_and_knows_its_equations() {
    let found = solutions("x*exp(x) = 1 and y = x^2").found;
    let holds = |text: &str| found[0].holds(&text.parse::<Condition>().unwrap());
    assert_eq!(
        holds("abs(x - 0.56714329040978387299996866221035554975381578718651) < 1e-48"),
        Some(true)
    );
    assert_eq!(holds("exp(x) >= 1/x and y*exp(x) = x"), Some(true));
    assert_eq!(holds("exp(x) > 1/x"), Some(false));
}

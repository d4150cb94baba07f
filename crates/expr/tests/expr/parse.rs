use corrigenda_expr::{Condition, Expr, Number};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn value(text: &str) -> f64 {
    text.parse::<Expr>().unwrap().value()
}

fn truth(text: &str) -> Option<bool> {
    text.parse::<Condition>().unwrap().decide(&mut |a, relation, b| {
        Some(relation.holds(a.value::<f64>().partial_cmp(&b.value())?))
    })
}

#[test]
fn precedence_is_that_of_mathematics() {
    for (text, expected) in [
        ("-3^2", -9.0),
        ("2^3^2", 512.0),
        ("2^-1*4", 2.0),
        ("2^-1^2", 0.5),
        ("8/4/2", 1.0),
        ("8/-4*2", -4.0),
        ("1 - 2 - 3", -4.0),
        ("2 + 3*4", 14.0),
        ("(-1)^3", -1.0),
        ("min(3, 1, 2) + max(1, 5)", 6.0),
        ("1.5e-3*2E3 + .5", 3.5),
        ("cos(pi)", -1.0),
    ] {
        assert_eq!(value(text), expected, "{text}");
    }
}

#[test]
fn pasted_symbols_mean_the_same() {
    assert_eq!(value("−3² + 2×4·2 − 2**3 + 4⁻¹ + EXP(0)\u{a0}+ 1e−1*10"), 1.25);
    assert_eq!(truth("1 ≤ 1 AND 2 ≥ 1 And NOT 1 ≠ 1"), Some(true));
    assert_eq!("α*λ₁".parse::<Expr>().unwrap().names().len(), 2);
}

#[test]
fn conditions_chain_and_are_three_valued() {
    for (text, expected) in [
        ("1 < 2 < 3", Some(true)),
        ("1 < 3 < 2", Some(false)),
        ("1 = 1 or 1 = 2 and 1 = 2", Some(true)),
        ("(1 = 1 or 1 = 2) and (1 + 1)*2 = 3", Some(false)),
        ("not 1 = 1 or 2 = 2", Some(true)),
        ("sqrt(-1) > 0 and 1 < 2", None),
        ("sqrt(-1) > 0 and 1 > 2", Some(false)),
        ("1 < 2 or min(sqrt(-1), 1) > 0", Some(true)),
        ("min(sqrt(-1), 1) > 0", None),
    ] {
        assert_eq!(truth(text), expected, "{text}");
    }
}

#[test]
fn errors_point_at_the_cause() {
    for (text, culprit, cause) in [
        ("2x", "x", "`2*x`"),
        ("r(1 - x)", "r(1 - x)", "`r*(…)`"),
        ("(a)(b)", "(", "operator is missing"),
        ("0,25*x", "0,25", "0.25"),
        ("r*(1 - x", "(", "never closed"),
        ("exp(1 - x", "(", "never closed"),
        ("x)", ")", "closes nothing"),
        ("x +", "+", "ends after"),
        ("x + * 2", "*", "expected a number"),
        ("log(x)", "log(x)", "ln(x)"),
        ("|x|", "|", "abs(x)"),
        ("1.2.3", "1.2.3", "not a usable number"),
        ("1e999999999", "1e999999999", "not a usable number"),
        ("1 + (x < 2)", "x < 2", "found a condition"),
        ("", "", "empty"),
    ] {
        let error = text.parse::<Expr>().unwrap_err();
        assert_eq!(&text[error.span.clone()], culprit, "{text}: {error}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn deep_and_long_formulas_are_refused() {
    for (unit, count) in
        [("(", 500), ("-", 500), ("x^", 500), ("exp(", 500), ("x+", 1900), ("x*", 9000)]
    {
        let error = format!("{}x", unit.repeat(count)).parse::<Expr>().unwrap_err();
        assert!(error.message.contains("the limit is"), "{unit}: {error}");
    }
    assert!(
        "not x < ".repeat(500).parse::<Condition>().unwrap_err().message.contains("the limit is")
    );
    assert_eq!(value(&format!("{}1{}", "(".repeat(100), ")".repeat(100))), 1.0);
    assert_eq!(value(&format!("{}1", "1+".repeat(400))), 401.0);
}

#[test]
fn numbers_are_exact_and_print_as_written() {
    let sum: Expr = "0.1 + 0.20".parse().unwrap();
    assert_eq!(sum.to_string(), "0.1 + 0.20");
    assert_eq!(sum.constant(), Number::decimal("0.3"));
    assert_eq!("1/3 - 1".parse::<Expr>().unwrap().simplified().to_string(), "-2/3");
    assert_eq!(Number::shortest(-0.0025).unwrap().to_string(), "-0.0025");
    assert_eq!("9^9^9^9".parse::<Expr>().unwrap().constant(), None);
}

fn formula() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["1", "2", "0.5", "3", "pi"]).prop_map(String::from);
    leaf.prop_recursive(5, 32, 2, |inner| {
        let operator = prop::sample::select(vec!["+", "-", "*", "/", "^"]);
        prop_oneof![
            (inner.clone(), operator, inner.clone())
                .prop_map(|(a, op, b)| format!("({a}){op}({b})")),
            inner.prop_map(|a| format!("-({a})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_and_folding_keep_the_value(text in formula()) {
        let expr: Expr = text.parse().unwrap();
        let expected: f64 = expr.value();
        prop_assume!(expected.abs() < 1e6);
        for printed in [expr.to_string(), expr.simplified().to_string()] {
            let again = value(&printed);
            prop_assert!((again - expected).abs() <= 1e-9*(1.0 + expected.abs()), "{text} became {printed}");
        }
    }
}

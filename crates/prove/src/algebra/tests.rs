use corrigenda_expr::{Program, Scalar};

use super::*;

fn normal(text: &str) -> (Algebra, Fraction) {
    let mut algebra = Algebra::default();
    algebra.declare(&"k".into(), true);
    let fraction = algebra.normal(&text.parse().unwrap()).unwrap();
    (algebra, fraction)
}

#[test]
fn identities_come_to_zero() {
    for zero in [
        "1/(1 + x) - x/(1 + x)^2 - 1/(x^2 + 2*x + 1)",
        "(sqrt(x) + 1)*(sqrt(x) - 1) - x + 1",
        "sqrt(8) - 2*sqrt(2)",
        "min(x, y) + max(y, x) - x - y",
        "x*exp(-y*(ln(x)/y)) - 1",
        "ln(exp(2/(1 + x))) - 2/(1 + x)",
        "exp(x)*exp(y) - exp(x + y)",
        "exp(x)*exp(-x) - 1",
        "(k^(1/y))^y - k",
        "sin(x)^2 + cos(x)^2 - 1",
        "cos(3*pi) + 1",
        "sin(-pi/6) + 0.5",
        "2*cos(5*pi/4) + sqrt(2)",
        "2*sin(2*pi/3) - sqrt(3)",
        "sin(0) + cos(pi/2)",
    ] {
        assert!(normal(zero).1.is_zero(), "{zero}");
    }
}

#[test]
fn identities_that_need_a_sign_do_not() {
    for other in ["sqrt(x^2) - x", "abs(x*y) - x*y", "(x^2)^y - x^(2*y)", "abs(k - 1) - k + 1"] {
        assert!(!normal(other).1.is_zero(), "{other}");
    }
}

pub(crate) fn random_formula(rng: &mut fastrand::Rng, depth: u32) -> String {
    if depth == 0 {
        return ["x", "y", "k", "1", "2", "0.5"][rng.usize(..6)].into();
    }
    let (a, b) = (random_formula(rng, depth - 1), random_formula(rng, depth / 2));
    match rng.usize(..14) {
        op @ 0..7 => format!("({a}){}({b})", ["+", "-", "*", "/", "^", "-", "*"][op]),
        op @ 7..9 => format!("{}({a}, {b})", ["min", "max"][op - 7]),
        func => format!("{}({a})", ["exp", "ln", "sqrt", "abs", "cos"][func - 9]),
    }
}

/// Asserts that random formulas in x, y and a positive k have the value of their normal forms.
fn assert_values_are_kept(
    rewritten: fn(String) -> String,
    laws: fn(&mut Algebra),
    point: fn(&mut fastrand::Rng) -> [i32; 3],
) {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut compared = 0;
    for _ in 0..1500 {
        let text = rewritten(random_formula(&mut rng, 4));
        let (formula, mut algebra): (Expr, _) = (text.parse().unwrap(), Algebra::default());
        algebra.declare(&"k".into(), true);
        laws(&mut algebra);
        let Ok(fraction) = algebra.normal(&formula) else { continue };
        let both = [formula, algebra.formula(&fraction)];
        let program = Program::compile(&both, &["x".into(), "y".into(), "k".into()]);
        let point = point(&mut rng).map(|tenths| RBig::from(tenths) / RBig::from(10));
        let values = program.eval(&point.clone().map(Exact::from));
        if values[0].is_defined() && (values[1].is_defined() || values[1].is_undefined()) {
            let gap = Exact::binary(Op::Sub, &values[0], &values[1]);
            let is_same = gap.is_defined() && gap.sign().is_none_or(|sign| sign.is_eq());
            assert!(is_same, "{text} became {} at {point:?}", both[1]);
            compared += 1;
        }
    }
    assert!(compared > 700, "{compared}");
}

#[test]
fn the_normal_form_keeps_the_value_wherever_the_formula_is_defined() {
    assert_values_are_kept(
        |text| text,
        |_| {},
        |rng| [-15, -15, 1].map(|least| rng.i32(least..25)),
    );
}

/// Here y is a counter, and x < 1.
#[test]
fn so_do_the_laws() {
    let laws = |algebra: &mut Algebra| {
        algebra.declare(&"y".into(), false);
        let laws = algebra.laws.insert(Laws::default());
        (laws.whole, laws.not_negative) = (vec![1], vec![1]);
        let margin = algebra.normal(&"1 - x".parse().unwrap()).unwrap();
        algebra.require_positive(&margin);
    };
    let rewritten = |text: String| {
        let text = text.replacen("cos(", "sin(pi*y - ", 1).replacen("(2)^", "(-2)^", 1);
        text.replacen("(1)", "(x - 1)", 1).replacen("(0.5)", "(1 - x)", 1)
    };
    assert_values_are_kept(rewritten, laws, |rng| {
        [rng.i32(-15..10), 10 * rng.i32(0..4), rng.i32(1..25)]
    });
}

#[test]
fn a_huge_expansion_is_refused() {
    for huge in ["(a + b + c + d + e + f)^60", "9^9^9", "x^1000000"] {
        assert!(Algebra::default().normal(&huge.parse().unwrap()).is_err(), "{huge}");
    }
}

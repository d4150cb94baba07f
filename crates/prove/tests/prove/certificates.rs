//! The built-in prover, and its certificates in the record.

use corrigenda_prove::{Basis, Decision, Implication, Prover, Record};

use crate::implication;

fn is_proved(prover: &Prover, statement: &Implication) -> bool {
    matches!(prover.decide("test", statement), Decision::Holds(basis) if basis.is_checked())
}

#[test]
fn inequalities_are_proved_and_their_false_twins_refuted() {
    for (conclusion, enough, too_weak) in [
        (
            "r*(1 + a)*(b - a - 1)/b > 0",
            "r > 0 and a > 0 and b > 1 + a",
            "r > 0 and a > 0 and b > a",
        ),
        ("x + y >= 2*sqrt(x*y)", "x > 0 and y > 0", "x*y > 0"),
        ("a*x^2 + b*x + c > 0", "a > 0 and b^2 < 4*a*c", "a > 0 and b^2 <= 4*a*c"),
        ("x^3 - a*x + 2 > 0", "x > 0 and a < 3", "x > 0 and a <= 3"),
        ("4*x^3/(1 + x^4)^2 < k", "x > 0 and k >= 1.1", "x > 0 and k >= 1.06"),
        ("a + b < k", "a^2 + b^2 = 1 and k > sqrt(2)", "a^2 + b^2 = 1 and k >= sqrt(2)"),
        (
            "r > 3",
            "r > 0 and y = r*x*(1 - x) and x = r*y*(1 - y) and x != y",
            "r > 0 and y = r*x*(1 - x) and x = r*y*(1 - y)",
        ),
        ("abs(1 - ln(r)) < 1", "1 < r < exp(2)", "1 < r <= exp(2)"),
        ("x^2 + y^2 + z^2 >= k*(x*y + y*z + z*x)", "k = 1", "k = 1.000001"),
    ] {
        assert!(
            is_proved(&Prover::default(), &implication(enough, conclusion)),
            "{conclusion} if {enough}"
        );
        let twin = Prover::default().decide("test", &implication(too_weak, conclusion));
        assert!(matches!(twin, Decision::Fails(_)), "{conclusion} if {too_weak}: {twin:?}");
    }
}

#[test]
fn the_laws_of_exponents_logarithms_angles_and_whole_numbers_are_known() {
    for law in [
        "exp(4*x) = exp(x)^4",
        "exp(x + y + z) = exp(x)*exp(y)*exp(z)",
        "ln(sqrt(x)) = ln(x)/2",
        "ln(8*x)/ln(2) = 3 + ln(x)/ln(2)",
        "(x*y)^a = x^a*y^a",
        "ln(z^2*x + x) = ln(x) + ln(1 + z^2)",
        "abs((-1)^n) = 1",
        "(-2)^(2*n + 1) < 0",
        "n^2 >= n",
        "sin(-z) = -sin(z)",
        "cos(2*z) = 1 - 2*sin(z)^2",
        "sin(z + pi*n) = (-1)^n*sin(z)",
    ] {
        let statement =
            Implication { counters: vec!["n".into()], ..implication("x > 0 and y > 0", law) };
        assert!(is_proved(&Prover::default(), &statement), "{law}");
    }
}

/// The steady state of Solow's model, and of one whose base is only positive by the hypothesis.
#[test]
fn powers_with_a_parameter_in_the_exponent_cancel() {
    for (hypothesis, law) in [
        ("s > 0 and g >= 0 and 0 < a < 1", "(s + g)*((s + g)^(1/(1 - a)))^a = (s + g)^(1/(1 - a))"),
        ("0 < s < 1 and 0 < a < 1", "(1 - s)*((1 - s)^(1/(1 - a)))^(a - 1) = 1"),
    ] {
        assert!(is_proved(&Prover::default(), &implication(hypothesis, law)), "{law}");
    }
}

#[test]
fn a_recorded_certificate_is_checked_and_a_forged_one_proves_nothing() {
    let (statement, first) = (implication("x > 1", "x^3 > x"), Prover::default());
    assert!(is_proved(&first, &statement));
    let record: serde_json::Value = serde_json::from_str(&first.record().to_json()).unwrap();
    let replay = |change: &dyn Fn(&mut serde_json::Value)| {
        let mut record = record.clone();
        change(&mut record["obligations"][0]);
        let prover =
            Prover::new(None, Record::from_json(&record.to_string()).unwrap()).with_work(0);
        (prover.decide("test", &statement), prover.refusals().len())
    };
    assert!(matches!(replay(&|_| {}), (Decision::Holds(basis), 0) if basis.is_checked()));
    let forgeries: [&dyn Fn(&mut serde_json::Value); 3] = [
        &|entry| entry["certificate"] = serde_json::json!(["(assertion 0)"]),
        &|entry| entry["certificate"] = serde_json::json!([]),
        &|entry| (entry["solver"], entry["certificate"][0]) = ("Z3 4.8.12".into(), "".into()),
    ];
    for forge in forgeries {
        assert!(matches!(replay(forge), (Decision::Holds(Basis::Sampling { .. }), 1)));
    }
}

//! A right certificate passes, and no damaged one does.

use corrigenda_certificate::{Flaw, Polynomial, Signs, verify};

/// x > 1, and x² ≤ 1 or x < 0.
const PROBLEM: &str = "(set-logic QF_NRA) (declare-const v0 Real) ; a comment
(assert (> (+ v0 (- 1)) 0))
(assert (or (<= (+ (* v0 v0) (- 1)) 0) (not (>= v0 0))))";

const CERTIFICATE: &str = "(polynomial (+ v0 1))
(assertion 0 (<= p0))
(identity (+ p1 (* -1 p0 p3)) (> p0) (<= p1) (> p3))
(identity (+ p3 (- p0) -2) (> p0) (<= p3))
(identity (+ (* 1/2 p2) (* -1/2 p0) -1/2) (> p0) (< p2))
(assertion 1 (> p1) (>= p2))
(cases 4 p1 1 p3 2 p2 3 p0 0)";

#[test]
fn the_certificate_is_right() {
    let proof = verify(PROBLEM, CERTIFICATE).unwrap();
    assert_eq!((proof.polynomials().len(), proof.steps().len()), (4, 6));
}

#[test]
fn each_kind_of_damage_is_refused() {
    for (old, new, flaw) in [
        ("(+ v0 1)", "(+ v0 2)", Flaw::Step(1)),
        ("(+ v0 1)", "(+ v1 1)", Flaw::Step(1)),
        ("(assertion 0 (<= p0))", "(assertion 0)", Flaw::Step(0)),
        ("(assertion 0 (<= p0))", "(assertion 0 (!= p0))", Flaw::Step(0)),
        ("(assertion 0 (<= p0))", "(assertion 1 (<= p0))", Flaw::Step(0)),
        ("(assertion 0 (<= p0))", "(assertion 0 (<= p0) (any p0))", Flaw::Step(0)),
        ("(assertion 0 (<= p0))", "(assertion 0 (< p0))", Flaw::Incomplete),
        ("(assertion 0 (<= p0))", "(assertion 2 (<= p0))", Flaw::Malformed),
        ("(assertion 0 (<= p0))", "(assertion 0 (<= p0) (> p9))", Flaw::Malformed),
        ("(> p0) (<= p1)", "(>= p0) (<= p1)", Flaw::Step(1)),
        ("(<= p1) (> p3)", "(<= p1)", Flaw::Step(1)),
        ("(* -1 p0 p3)", "(* -2 p0 p3)", Flaw::Step(1)),
        ("(+ p1 (* -1 p0 p3))", "(+ p1 (- p1))", Flaw::Step(1)),
        ("(+ p1 (* -1 p0 p3))", "1", Flaw::Step(1)),
        ("(+ p1 (* -1 p0 p3))", "(- p1 (* p0 p3))", Flaw::Malformed),
        ("(* -1 p0 p3)", "(* -1 p0 p4)", Flaw::Malformed),
        ("-1/2)", "-500000000000000000001/1000000000000000000000)", Flaw::Step(3)),
        ("-1/2)", "-1/0)", Flaw::Malformed),
        ("-1/2)", "-0.5)", Flaw::Malformed),
        ("(> p1) (>= p2)", "(>= p1) (>= p2)", Flaw::Step(4)),
        ("(> p1) (>= p2)", "(> p1)", Flaw::Step(4)),
        (" p2 3", "", Flaw::Incomplete),
        ("p1 1 p3 2", "p3 2 p1 1", Flaw::Incomplete),
        ("p0 0)", "p1 0)", Flaw::Incomplete),
        ("p0 0)", "p0 5)", Flaw::Step(5)),
        ("p0 0)", "p0)", Flaw::Malformed),
        ("p0 0)", "p0 0", Flaw::Malformed),
        ("p0 0)", "p0 0) (cases 4)", Flaw::Incomplete),
        ("(cases", "(trust", Flaw::Malformed),
        (CERTIFICATE, "", Flaw::Incomplete),
    ] {
        assert_eq!(CERTIFICATE.matches(old).count(), 1, "{old}");
        assert_eq!(verify(PROBLEM, &CERTIFICATE.replace(old, new)).map(drop), Err(flaw), "{new}");
    }
    for line in CERTIFICATE.lines() {
        assert!(verify(PROBLEM, &CERTIFICATE.replace(line, "")).is_err(), "{line}");
    }
}

#[test]
fn it_is_refused_for_a_problem_with_a_solution() {
    for (old, new) in [
        ("(> (+", "(>= (+"),
        ("(<= (+", "(>= (+"),
        ("(not (>= v0 0))", "(>= v0 0)"),
        ("(* v0 v0)", "(* v0 v1)"),
    ] {
        assert!(verify(&PROBLEM.replace(old, new), CERTIFICATE).is_err(), "{new}");
    }
    let either = "(assert (xor (> v0 0) (> v1 0)))";
    assert_eq!(verify(either, "(assertion 0 (> p0) (> p1))").map(drop), Err(Flaw::Incomplete));
    for signs in ["(> p0)", "(> p0) (<= p1)", "(>= p0) (> p1)"] {
        assert_eq!(verify(either, &format!("(assertion 0 {signs})")).map(drop), Err(Flaw::Step(0)));
    }
}

#[test]
fn a_certificate_that_would_take_too_long_is_refused() {
    let sums: String = (0..60).map(|index| format!(" (+ 1 v{index})")).collect();
    let deep = format!("{}1{}", "(+ ".repeat(100_000), ")".repeat(100_000));
    for term in [format!("(*{sums})"), deep, "9".repeat(100_000)] {
        assert_eq!(verify(PROBLEM, &format!("(polynomial {term})")).map(drop), Err(Flaw::TooLarge));
    }
}

/// For x·y + k·x²·z + l·y³ and every three sets of signs, each sign at whole numbers is foreseen.
#[test]
fn the_arithmetic_of_signs_leaves_out_no_sign() {
    let single = |value: i64| Signs::of(value.cmp(&0));
    let around = |value: i64| [-1, 0, 1].map(|other| single(value) | single(other));
    let triples = |values: [i64; 5]| {
        (0..125).map(move |code| [code % 5, code / 5 % 5, code / 25].map(|digit| values[digit]))
    };
    for (k, l) in [(1, 1), (1, -1), (-1, 0), (0, 0), (0, 1)] {
        let mut sum = Polynomial::default();
        for (coefficient, variables) in [(1, vec![0, 1]), (k, vec![0, 2, 0]), (l, vec![1, 1, 1])] {
            sum.add_term(coefficient.into(), variables);
        }
        for point @ [x, y, z] in triples([-3, -1, 0, 1, 3]) {
            for code in 0..27 {
                let signs =
                    sum.signs(|index| around(point[index])[code / 3usize.pow(index as u32) % 3]);
                assert!(signs.includes(single(x * y + k * x * x * z + l * y * y * y)), "{point:?}");
            }
        }
    }
}

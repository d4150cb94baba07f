use approx::assert_relative_eq;
use corrigenda_expr::{Expr, Matrix, Program, characteristic, determinant};

#[test]
fn derivatives_match_central_differences() {
    for text in [
        "x*exp(2*(1 - x))",
        "x/(1 + x^2)",
        "sqrt(x)*ln(x)",
        "x^x + 2^x + x^-2 + x^1.5",
        "(x - 5)^3",
        "(-1)^3*abs(1 - x)",
        "min(x^2, 2 - x) + max(sin(x), cos(x), 0.75)",
    ] {
        let formula: Expr = text.parse().unwrap();
        let program = Program::compile(&[formula.clone(), formula.derivative("x")], &["x".into()]);
        for x in [0.3, 0.8, 1.7] {
            let difference = (program.eval(&[x + 1e-6])[0] - program.eval(&[x - 1e-6])[0]) / 2e-6;
            assert_relative_eq!(
                program.eval(&[x])[1],
                difference,
                epsilon = 1e-8,
                max_relative = 1e-7
            );
        }
    }
}

fn matrix(rows: &[&[i64]]) -> Matrix {
    rows.iter().map(|row| row.iter().copied().map(Expr::integer).collect()).collect()
}

#[test]
fn characteristic_polynomials_of_known_matrices() {
    // A companion matrix has its last row, negated, as coefficients.
    let companion = matrix(&[&[0, 1, 0, 0], &[0, 0, 1, 0], &[0, 0, 0, 1], &[-7, 5, -3, 2]]);
    assert_eq!(characteristic(&companion), [7, -5, 3, -2, 1].map(Expr::integer));
    // Trace 16; principal minors -3, -11 and 2; determinant -3.
    let dense = matrix(&[&[1, 2, 3], &[4, 5, 6], &[7, 8, 10]]);
    assert_eq!(characteristic(&dense), [3, -12, -16, 1].map(Expr::integer));
    assert_eq!(determinant(&dense), Expr::integer(-3));
}

#[test]
fn substitution_is_simultaneous() {
    let swap = [("x".into(), Expr::name("y")), ("y".into(), Expr::name("x"))];
    assert_eq!("x - 2*y".parse::<Expr>().unwrap().bind(&swap).to_string(), "y - 2*x");
}

//! Derivatives, Jacobians and characteristic polynomials, as formulas.

use crate::{Expr, Func, Name, Node, Op};

/// A matrix of formulas, by rows.
pub type Matrix = Vec<Vec<Expr>>;

impl Expr {
    /// The partial derivative with respect to the variable `name`.
    pub fn derivative(&self, name: &str) -> Self {
        self.fold(|expr, slopes: &[Self]| match expr.node() {
            Node::Name(variable) => Self::integer((**variable == *name).into()),
            _ if slopes.iter().all(|slope| slope.is(0)) => Self::integer(0),
            Node::Neg(_) => -&slopes[0],
            Node::Call(func, a) => chain_rule(*func, expr, a, &slopes[0]),
            Node::Binary(op, a, b) => binary_rule(*op, expr, [a, b], [&slopes[0], &slopes[1]]),
            _ => slopes[0].clone(),
        })
    }
}

fn chain_rule(func: Func, whole: &Expr, a: &Expr, da: &Expr) -> Expr {
    match func {
        Func::Exp => da * whole,
        Func::Ln => da / a,
        Func::Sqrt => da / (Expr::integer(2) * whole),
        Func::Abs => da * a.call(Func::Sign),
        Func::Sin => da * a.call(Func::Cos),
        Func::Cos => -(da * a.call(Func::Sin)),
        Func::Tanh => da * a.call(Func::Sech).powi(2),
        Func::Sech => -(da * whole * a.call(Func::Tanh)),
        Func::Sign => Expr::integer(0),
    }
}

fn binary_rule(op: Op, whole: &Expr, [a, b]: [&Expr; 2], [da, db]: [&Expr; 2]) -> Expr {
    match op {
        Op::Add => da + db,
        Op::Sub => da - db,
        Op::Mul => da * b + a * db,
        Op::Div => da / b - a * db / b.powi(2),
        // The two partials are kept apart so that a constant exponent never brings in ln(a).
        Op::Pow => {
            let exponent = b.constant().map_or_else(|| b.clone(), Expr::from);
            let lowered = Expr::binary(Op::Pow, a, &(&exponent - Expr::integer(1)));
            exponent * lowered * da + whole * a.call(Func::Ln) * db
        }
        // min and max are (a + b ∓ |a - b|)/2.
        Op::Min | Op::Max => {
            let switch = (a - b).call(Func::Sign) * (da - db);
            let side = if op == Op::Min { Op::Sub } else { Op::Add };
            Expr::binary(side, &(da + db), &switch) / Expr::integer(2)
        }
    }
}

/// The matrix whose entry (i, j) is the derivative of `map[i]` by `state[j]`.
pub fn jacobian(map: &[Expr], state: &[Name]) -> Matrix {
    map.iter().map(|row| state.iter().map(|name| row.derivative(name)).collect()).collect()
}

/// The sum of the diagonal of a square matrix.
pub fn trace(matrix: &[Vec<Expr>]) -> Expr {
    matrix.iter().enumerate().map(|(i, row)| row[i].clone()).sum()
}

/// The determinant of a square matrix.
pub fn determinant(matrix: &[Vec<Expr>]) -> Expr {
    if let [first, second] = matrix {
        return &first[0] * &second[1] - &first[1] * &second[0];
    }
    let constant = characteristic(matrix).swap_remove(0);
    if matrix.len().is_multiple_of(2) { constant } else { -constant }
}

/// The coefficients of det(λI - A), lowest power first; the last is 1.
///
/// Berkowitz's method needs no division and only O(n⁴) shared nodes. With the leading
/// block M bordered by a column C, a row R and a corner a, the new polynomial is the
/// old one convolved with (1, -a, -RC, -RMC, -RM²C, …), highest power first.
pub fn characteristic(matrix: &[Vec<Expr>]) -> Vec<Expr> {
    let dot = |row: &[Expr], column: &[Expr]| row.iter().zip(column).map(|(a, b)| a * b).sum();
    let mut polynomial = vec![Expr::integer(1)];
    for (size, row) in matrix.iter().enumerate() {
        let block = &matrix[..size];
        let mut column: Vec<Expr> = block.iter().map(|row| row[size].clone()).collect();
        let mut kernel = vec![Expr::integer(1), -&row[size]];
        for _ in 0..size {
            let product: Expr = dot(row, &column);
            kernel.push(-product);
            column = block.iter().map(|row| dot(row, &column)).collect();
        }
        polynomial = (0..size + 2)
            .map(|i| (0..=i.min(size)).rev().map(|j| &polynomial[j] * &kernel[i - j]).sum())
            .collect();
    }
    polynomial.reverse();
    polynomial
}

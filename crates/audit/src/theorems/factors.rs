//! That formulas are eigenvalues, as equations in the coefficients of the characteristic polynomial.

use corrigenda_expr::{Condition, Expr, Func, Matrix, Node, Relation, characteristic};
use corrigenda_prove::multiplied_out;

use super::written::UNIT;
use crate::gate::eigenvalues::Complex;

/// That the polynomial with `roots` is the characteristic one of the matrix at `point`, or divides
/// it; and the formulas that this needs defined.
pub(super) fn are_eigenvalues(
    roots: Vec<Complex>,
    matrix: &Matrix,
    point: &str,
) -> (Condition, Vec<Expr>) {
    let (own, (printed, assumed_defined)) = (characteristic(matrix), polynomial(roots));
    let (mut equations, zero) = (Vec::new(), Expr::integer(0));
    if printed.len() == own.len() {
        for (power, (own, Complex([real, imaginary]))) in own.iter().zip(printed).enumerate() {
            let name = format!("charpoly({point}, {power})");
            equations.extend([(own.clone().named(name), real), (imaginary, zero.clone())]);
        }
    } else {
        let own: Vec<Complex> = own.into_iter().map(Complex::from).collect();
        let parts = Complex::divided(&own, &printed).1.into_iter().flat_map(|it| it.0);
        for (index, part) in (1..).zip(parts.filter(|part| !part.is(0))) {
            equations.push((part.named(format!("remainder({index})")), zero.clone()));
        }
    }
    equations.retain(|(left, right)| {
        left.body() != right || left.as_number().or(right.as_number()).is_none()
    });
    // Even where nothing is left to show, the claim is one about all values.
    let equations = if equations.is_empty() { vec![(zero.clone(), zero)] } else { equations };
    let conclusion =
        Condition::all(equations.into_iter().map(|(a, b)| Condition::Compare(a, Relation::Eq, b)));
    (conclusion, assumed_defined)
}

/// The monic polynomial with these roots, and the formulas that it needs defined.
fn polynomial(mut roots: Vec<Complex>) -> (Vec<Complex>, Vec<Expr>) {
    let (mut product, mut defined) = (vec![Complex::from(Expr::integer(1))], Vec::new());
    while let Some(root) = roots.pop() {
        let pair =
            (0..roots.len()).find_map(|other| Some((other, conjugates(&root, &roots[other])?)));
        let factor = match pair {
            Some((other, factor)) => {
                roots.remove(other);
                factor
            }
            None => root.factor(),
        };
        defined.extend(
            factor.iter().flat_map(|it| it.0.clone()).filter(|it| !it.hazards().is_empty()),
        );
        let mut next = vec![Complex::from(Expr::integer(0)); product.len() + factor.len() - 1];
        for (i, a) in product.iter().enumerate() {
            for (j, b) in factor.iter().enumerate() {
                next[i + j] = &next[i + j] + &(a * b);
            }
        }
        product = next;
    }
    (product, defined)
}

/// For roots a ± b·√u, their polynomial λ² - 2aλ + a² - b²u, which is real for either sign of u.
fn conjugates(first: &Complex, second: &Complex) -> Option<Vec<Complex>> {
    let ([first, i], [second, j]) = (&first.0, &second.0);
    let (first, mut roots) = ((i.is(0) && j.is(0)).then(|| first.expanded())?, Vec::new());
    first.fold(|part, _| {
        if let Node::Call(Func::Sqrt, square) = part.node() {
            roots.push((part.clone(), square.clone()));
        }
    });
    roots.into_iter().rev().find_map(|(root, square)| {
        let open = first.fold(|part, operands| match *part == root {
            true => Expr::name(UNIT),
            false => part.with_operands(operands),
        });
        let a = open.bind(&[(UNIT.into(), Expr::integer(0))]).simplified();
        let b = Some(open.derivative(UNIT)).filter(|b| !b.mentions(UNIT))?;
        multiplied_out(&(&a - &b * root - second)).is(0).then(|| {
            let coefficients =
                [a.powi(2) - b.powi(2) * square, Expr::integer(-2) * a, Expr::integer(1)];
            coefficients.map(Complex::from).into()
        })
    })
}

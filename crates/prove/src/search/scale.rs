//! The unit in which each name is of ordinary size.
//!
//! Terms that are added or compared matter to each other only where they are of like size, and so
//! does the argument of `exp` to 1. In logarithms each such balance is a linear equation in the
//! units, and least squares solves them together.

use corrigenda_expr::{Expr, Func, Name, Node, Op};

/// Sweeps of Gauss-Seidel; the result is only used to the nearest power of ten.
const SWEEPS: usize = 200;
/// The weight that draws a unit to 1 where the balances leave it open.
const PULL: f64 = 0.001;
/// Ordinary draws span this many powers of ten to each side, so a nearer unit is not needed.
const ORDINARY_ORDERS: f64 = 2.0;

/// The logarithm of a size: a multiple of each unit's, and a constant last. `None` for zero.
type Order = Option<Vec<f64>>;

/// For each name a power of ten, which is 1 unless the formulas call for a very different one.
pub(super) fn units(formulas: &[Expr], names: &[Name]) -> Vec<f64> {
    let size = names.len();
    let constant = |order: f64| Some([vec![0.0; size], vec![order]].concat());
    let mix = |a: &[f64], p: f64, b: &[f64], q: f64| {
        a.iter().zip(b).map(|(a, b)| p * a + q * b).collect::<Vec<_>>()
    };
    let mut balances: Vec<Vec<f64>> = Vec::new();
    let mut balance = |gap: Vec<f64>| {
        if gap[..size].iter().any(|&weight| weight != 0.0) && !balances.contains(&gap) {
            balances.push(gap);
        }
    };
    Expr::fold_all(formulas, |part, operands: &[Order]| match (part.node(), operands) {
        (Node::Number(number), _) => constant(decade(number.float())?),
        (Node::Name(name), _) => {
            Some((0..=size).map(|i| f64::from(names.get(i) == Some(name))).collect())
        }
        (Node::Binary(Op::Mul, ..), [Some(a), Some(b)]) => Some(mix(a, 1.0, b, 1.0)),
        (Node::Binary(Op::Div, ..), [Some(a), Some(b)]) => Some(mix(a, 1.0, b, -1.0)),
        (Node::Binary(Op::Mul | Op::Div, ..), _) => None,
        (Node::Binary(Op::Pow, _, exponent), [Some(a), _])
            if let Some(power) = exponent.constant() =>
        {
            Some(mix(a, power.float(), a, 0.0))
        }
        (Node::Call(Func::Sqrt, _), [Some(a)]) => Some(mix(a, 0.5, a, 0.0)),
        (Node::Named(..) | Node::Neg(_) | Node::Call(Func::Abs, _), [a]) => a.clone(),
        (Node::Binary(Op::Pow, ..) | Node::Call(..) | Node::Pi, _) => {
            operands.iter().flatten().cloned().for_each(&mut balance);
            constant(0.0)
        }
        (_, [Some(a), Some(b)]) if a[..size] == b[..size] => {
            Some(if a[size] > b[size] { a } else { b }.clone())
        }
        (_, [Some(a), Some(b)]) => {
            balance(mix(a, 1.0, b, -1.0));
            Some(mix(a, 0.5, b, 0.5))
        }
        _ => operands.iter().flatten().next().cloned(),
    });
    let normal: Vec<Vec<f64>> = (0..size)
        .map(|i| (0..=size).map(|j| balances.iter().map(|gap| gap[i] * gap[j]).sum()).collect())
        .collect();
    let mut orders = [vec![0.0; size], vec![1.0]].concat();
    for i in (0..size).cycle().take(SWEEPS * size) {
        let slope: f64 = normal[i].iter().zip(&orders).map(|(weight, order)| weight * order).sum();
        orders[i] -= (slope + PULL * orders[i]) / (normal[i][i] + PULL);
    }
    let unit = |order: &f64| {
        let power = format!("1e{}", order.round()).parse().ok();
        power
            .filter(|power: &f64| power.is_normal() && order.abs() > ORDINARY_ORDERS)
            .unwrap_or(1.0)
    };
    orders[..size].iter().map(unit).collect()
}

/// The exponent in scientific notation, which unlike a logarithm is the same on every processor.
fn decade(value: f64) -> Option<f64> {
    format!("{value:.0e}").split_once('e').filter(|_| value != 0.0)?.1.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_balance_the_terms() {
        let formulas = ["x*exp(r*(1 - x/2e6) - 3e-7*y) - x", "r - (2 + 1e-9)", "1e12*b*y - 1"]
            .map(|text| text.parse().unwrap());
        assert_eq!(units(&formulas, &["x", "y", "r", "b"].map(Name::from)), [1e6, 1e7, 1.0, 1e-19]);
    }
}

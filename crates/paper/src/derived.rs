//! Formulas that are derived from a model: derivatives and the spectral radius.

use std::collections::HashSet;

use corrigenda_expr::{Expr, Func, Matrix, Name, Node, Op, determinant, trace};

use crate::{Model, Point};

impl Point {
    /// The label of its spectral radius. Where that has no formula, this is a variable's name.
    pub fn radius(&self) -> Name {
        format!("radius({})", self.name).into()
    }
}

/// The derivative of `formula` by `name`. An implicit point moves with the parameters, as one with
/// formulas does: from x = F(x, a) follows (I - J) dx/da = ∂F/∂a, which Cramer's rule solves.
pub(crate) fn slope(formula: &Expr, name: &str, model: Option<&Model>) -> Expr {
    let formula = &with_flat_roots(formula);
    let mut slope = formula.derivative(name);
    let Some(model) = model.filter(|model| model.parameters.iter().any(|it| **it == *name)) else {
        return shared(&slope);
    };
    let names = formula.names();
    for point in &model.points {
        let unknowns = point.unknowns();
        if !unknowns.iter().any(|unknown| names.contains(unknown)) {
            continue;
        }
        let mut matrix = model.jacobian_at(point);
        for (i, row) in matrix.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry = Expr::integer((i == j).into()) - &*entry;
            }
        }
        let state = model.state_at(point);
        let push = |image: &Expr| image.expanded().derivative(name).bind(&state);
        let (pushes, divisor) = (Vec::from_iter(model.map.iter().map(push)), determinant(&matrix));
        for (column, unknown) in unknowns.iter().enumerate() {
            let mut replaced = matrix.clone();
            replaced.iter_mut().zip(&pushes).for_each(|(row, push)| row[column] = push.clone());
            slope = slope + formula.derivative(unknown) * determinant(&replaced) / &divisor;
        }
    }
    shared(&slope)
}

/// `sqrt(max(u, 0))`, as in a radius, is flat for u < 0, where the chain rule divides by zero. As
/// `max(u, 0)/sqrt(|u|)` it loses its slope only at u = 0.
fn with_flat_roots(formula: &Expr) -> Expr {
    formula.fold(|part, operands: &[Expr]| match (part.node(), operands) {
        (Node::Call(Func::Sqrt, _), [floored])
            if let Node::Binary(Op::Max, u, floor) = floored.node()
                && floor.is(0) =>
        {
            floored / u.call(Func::Abs).call(Func::Sqrt)
        }
        _ => part.with_operands(operands),
    })
}

/// The formula with equal parts stored once. Otherwise each derivative would multiply the copies
/// that the next one has to visit.
fn shared(formula: &Expr) -> Expr {
    let mut known: HashSet<Expr> = HashSet::new();
    formula.fold(|part, operands| {
        let part = part.with_operands(operands);
        known.get(&part).cloned().unwrap_or_else(|| {
            known.insert(part.clone());
            part
        })
    })
}

/// The largest modulus of an eigenvalue, if the matrix plainly splits into blocks of one and two.
pub(crate) fn radius(matrix: &Matrix) -> Option<Expr> {
    let size = matrix.len();
    let mut reaches: Vec<Vec<bool>> = (0..size)
        .map(|i| (0..size).map(|j| i == j || !matrix[i][j].simplified().is(0)).collect())
        .collect();
    for via in 0..size {
        let onward = reaches[via].clone();
        for row in reaches.iter_mut().filter(|row| row[via]) {
            row.iter_mut().zip(&onward).for_each(|(reached, onward)| *reached |= onward);
        }
    }
    let max = |a: Expr, b: Expr| Expr::binary(Op::Max, &a, &b);
    let mut radii = Vec::new();
    for (first, onward) in reaches.iter().enumerate() {
        match Vec::from_iter((0..size).filter(|&j| onward[j] && reaches[j][first]))[..] {
            [i] => radii.push(matrix[i][i].call(Func::Abs)),
            [i, _] if i != first => {}
            // Real roots have the radius (|T| + √(T² - 4D))/2 ≥ √|D|, and complex ones √D ≥ |T|/2.
            [i, j] => {
                let block = [i, j].map(|row| vec![matrix[row][i].clone(), matrix[row][j].clone()]);
                let (trace, det) = (trace(&block), determinant(&block));
                let spread = max(trace.powi(2) - Expr::integer(4) * &det, Expr::integer(0));
                let real = (trace.call(Func::Abs) + spread.call(Func::Sqrt)) / Expr::integer(2);
                radii.push(max(real, det.call(Func::Abs).call(Func::Sqrt)));
            }
            _ => return None,
        }
    }
    radii.into_iter().reduce(max)
}

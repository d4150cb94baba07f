//! The discount in a payoff, from which the current-value form of the maximum principle follows.

use corrigenda_expr::{Expr, Func, Name, Node, Op};

use crate::problem::Problem;

/// The most ways to read the discount of one payoff.
const MAX_READINGS: usize = 3;

/// A payoff written as `factor * undiscounted`, where the factor is geometric in the step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discount {
    /// The factor at step `n`, such as `d^n`.
    pub factor: Expr,
    /// The factor of one step over that of the step before, such as `d`.
    pub ratio: Expr,
    /// The payoff without the factor.
    pub undiscounted: Expr,
}

/// A power with the step in its exponent, and whether it multiplies (1) or divides (-1).
#[derive(Clone, PartialEq)]
struct Power {
    whole: Expr,
    ratio: Expr,
    degree: i32,
}

impl Problem {
    /// The ways to split a discount off the payoff: all of a term's geometric factors, then each
    /// alone, since another may be a price that grows.
    pub fn discounts(&self) -> Vec<Discount> {
        let (mut inputs, running) = (self.inputs(), &self.running);
        let Some(step) = inputs.pop() else { return Vec::new() };
        let powers = running.fold(|expr, parts: &[Vec<Power>]| {
            if let Some(ratio) = ratio(expr, &step, &inputs) {
                return vec![Power { whole: expr.clone(), ratio, degree: 1 }];
            }
            match expr.node() {
                Node::Named(..) | Node::Neg(_) => parts[0].clone(),
                Node::Binary(Op::Mul, ..) => parts.concat(),
                Node::Binary(Op::Div, ..) => {
                    let inverted = |power: &Power| Power { degree: -power.degree, ..power.clone() };
                    parts[0].iter().cloned().chain(parts[1].iter().map(inverted)).collect()
                }
                Node::Binary(Op::Add | Op::Sub, ..) => {
                    let in_both =
                        |power: &&Power| parts[1].iter().any(|it| it.ratio == power.ratio);
                    parts[0].iter().filter(in_both).cloned().collect()
                }
                _ => Vec::new(),
            }
        });
        let each = powers.chunks(1).filter(|_| powers.len() > 1);
        let choices = [&powers[..]].into_iter().filter(|all| !all.is_empty()).chain(each);
        choices.take(MAX_READINGS).map(|powers| split(running, powers)).collect()
    }
}

fn split(payoff: &Expr, powers: &[Power]) -> Discount {
    let product = |part: fn(&Power) -> &Expr| {
        powers.iter().fold(Expr::integer(1), |product, power| {
            if power.degree > 0 { product * part(power) } else { product / part(power) }
        })
    };
    let undiscounted = powers.iter().fold(payoff.clone(), |rest, power| {
        let divided = || if power.degree > 0 { &rest / &power.whole } else { &rest * &power.whole };
        without(&rest, &power.whole, power.degree).unwrap_or_else(divided)
    });
    Discount { factor: product(|it| &it.whole), ratio: product(|it| &it.ratio), undiscounted }
}

/// The formula with `factor^degree` struck from each of its terms, if each has it.
fn without(formula: &Expr, factor: &Expr, degree: i32) -> Option<Expr> {
    let struck = formula.fold(|expr, parts: &[[Option<Expr>; 2]]| {
        // The formula less a factor above the line, and less one below it.
        [0, 1].map(|side| match expr.node() {
            _ if expr == factor => (side == 0).then(|| Expr::integer(1)),
            Node::Named(..) => parts[0][side].clone(),
            Node::Neg(_) => Some(-parts[0][side].as_ref()?),
            Node::Binary(op @ (Op::Add | Op::Sub), ..) => {
                Some(Expr::binary(*op, parts[0][side].as_ref()?, parts[1][side].as_ref()?))
            }
            Node::Binary(op @ (Op::Mul | Op::Div), a, b) => {
                let in_right = &parts[1][if *op == Op::Mul { side } else { 1 - side }];
                let from_left = parts[0][side].as_ref().map(|a| Expr::binary(*op, a, b));
                from_left.or_else(|| Some(Expr::binary(*op, a, in_right.as_ref()?)))
            }
            _ => None,
        })
    });
    struck[usize::from(degree < 0)].clone()
}

/// The factor by which a power changes with each step, if that is constant.
fn ratio(power: &Expr, step: &Name, variables: &[Name]) -> Option<Expr> {
    let (base, exponent) = match power.node() {
        Node::Binary(Op::Pow, base, exponent) => (Some(base), exponent),
        Node::Call(Func::Exp, exponent) => (None, exponent),
        _ => return None,
    };
    exponent.mentions(step).then_some(())?;
    let rate = exponent.derivative(step);
    let ratio =
        base.map_or_else(|| rate.call(Func::Exp), |base| Expr::binary(Op::Pow, base, &rate));
    let is_fixed = !ratio.mentions(step) && !variables.iter().any(|name| power.mentions(name));
    is_fixed.then_some(ratio)
}

//! Keeping a formula's domain on one that is derived from it.
//!
//! The rules of calculus give `1/x` for the slope of `ln(x)`, also where there is no logarithm.
//! A *guard* `+ 0*ln(x)` leaves the value as it is, and takes it away there in every arithmetic.

use crate::{Expr, Func, Node, Op};

impl Expr {
    /// The parts that are undefined for some values of their operands, inner ones first.
    /// A quotient is given as the reciprocal of its divisor.
    pub fn hazards(&self) -> Vec<Self> {
        let mut hazards = Vec::new();
        self.fold(|part, _| {
            let hazard = match part.node() {
                Node::Binary(Op::Div, _, divisor) => reciprocal(divisor),
                Node::Binary(Op::Pow, _, exponent) if count(exponent) >= Some(0) => return,
                Node::Binary(Op::Pow, base, exponent) if count(exponent).is_some() => {
                    reciprocal(base)
                }
                Node::Binary(Op::Pow, ..) | Node::Call(Func::Ln | Func::Sqrt | Func::Sign, _) => {
                    part.clone()
                }
                _ => return,
            };
            if hazard.constant().is_none() && !hazards.contains(&hazard) {
                hazards.push(hazard);
            }
        });
        hazards
    }

    /// This formula, undefined also where one of `hazards` is.
    pub fn guarded(self, hazards: impl IntoIterator<Item = Self>) -> Self {
        let mut known: Vec<Self> = self.hazards().iter().map(Self::expanded).collect();
        hazards.into_iter().fold(self, |formula, hazard| {
            if known.contains(&hazard.expanded()) {
                return formula;
            }
            known.push(hazard.expanded());
            let guard = Self::new(Node::Binary(Op::Mul, Self::integer(0), hazard));
            Self::new(Node::Binary(Op::Add, formula, guard))
        })
    }

    /// The formula without its guards, and the hazards that they stood for.
    pub fn unguarded(&self) -> (Self, Vec<Self>) {
        let mut hazards = Vec::new();
        let bare = self.fold(|part, operands: &[Self]| {
            if let Node::Binary(Op::Add, _, guard) = part.node()
                && let Node::Binary(Op::Mul, zero, hazard) = guard.node()
                && zero.is(0)
            {
                hazards.push(hazard.clone());
                return operands[0].clone();
            }
            part.with_operands(operands)
        });
        (bare, hazards)
    }
}

fn count(exponent: &Expr) -> Option<i32> {
    exponent.constant()?.integer()
}

/// A power is zero where its base is.
fn reciprocal(divisor: &Expr) -> Expr {
    match divisor.body().node() {
        Node::Binary(Op::Pow, base, exponent) if count(exponent) > Some(0) => reciprocal(base),
        _ => Expr::new(Node::Binary(Op::Div, Expr::integer(1), divisor.clone())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Exact;

    #[test]
    fn a_guard_takes_the_value_away_only_outside_the_domain() {
        let formula: Expr = "ln(x) + x/(x - 3)".parse().unwrap();
        let slope = formula.derivative("x").guarded(formula.hazards());
        let at = |x: i64| slope.bind(&[("x".into(), Expr::integer(x))]).value::<Exact>();
        assert_eq!(at(2).to_f64(), -2.5);
        assert!(at(-2).is_undefined());
        assert_eq!(slope.unguarded(), (formula.derivative("x"), vec!["ln(x)".parse().unwrap()]));
    }
}

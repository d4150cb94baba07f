//! Normal forms written for a reader: factored, and with as few minus signs as may be.

use corrigenda_expr::Expr;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::RBig;

use super::{Algebra, Budget, Factoring, Fraction, Polynomial, TooLarge, powers};

/// One formula of a derivation may spend one part in this many of the remaining work on its factors.
const FACTORING_SHARE: usize = 8;

/// The formula as a quotient of products, equal to it wherever it is defined. `None` if that is more
/// than a little work.
pub fn factored(formula: &Expr) -> Option<Expr> {
    let mut algebra = Algebra::new(Budget::SMALL);
    for name in formula.names() {
        algebra.declare(&name, false);
    }
    algebra
        .normal(formula)
        .and_then(|normal| algebra.factored(&normal, &mut { Budget::SMALL }))
        .ok()
}

/// Factors the steps of a long derivation one after another, within one budget for them all.
#[derive(Clone, Debug)]
pub struct Simplifier {
    work: usize,
}

impl Simplifier {
    /// `work` counts products of two terms; a million take about a second.
    pub fn new(work: usize) -> Self {
        Self { work }
    }

    /// The formula as one fraction, factored if the budget allows, and equal to it wherever it is
    /// defined. `None` once the budget is spent.
    pub fn simplify(&mut self, formula: &Expr) -> Option<Expr> {
        let mut algebra = Algebra::new(Budget(self.work));
        for name in formula.names() {
            algebra.declare(&name, false);
        }
        let normal = algebra.normal(formula);
        self.work = if normal.is_ok() { algebra.left.0 } else { 0 };
        let normal = normal.ok()?;
        // A product that is not found now swells every later step, so factors are worth a good share.
        let share = self.work / FACTORING_SHARE;
        let mut budget = Budget(share);
        let factored = algebra.factored(&normal, &mut budget);
        self.work -= share - budget.0;
        Some(factored.unwrap_or_else(|_| algebra.formula(&normal)))
    }
}

fn product(factors: impl IntoIterator<Item = Expr>) -> Expr {
    factors.into_iter().fold(Expr::integer(1), |product, factor| product * factor)
}

impl Algebra {
    fn factored(&mut self, fraction: &Fraction, budget: &mut Budget) -> Result<Expr, TooLarge> {
        let mut factoring = Factoring::default();
        let (mut content, top) = factoring.of(&fraction.top, budget)?;
        let mut factors: Vec<(Polynomial, i32)> =
            top.into_iter().map(|(part, power)| (part, power.cast_signed())).collect();
        for (part, count) in &fraction.bottom {
            for (factor, power) in factoring.of(part, budget)?.1 {
                let power = (power * count).cast_signed();
                match factors.iter_mut().find(|known| known.0 == factor) {
                    Some(known) => known.1 -= power,
                    None => factors.push((factor, -power)),
                }
            }
        }
        factors.sort_by_key(|(part, _)| (part.terms().len(), part.degree(), part.variables()));
        let takes_sign = |(part, power): &&mut (Polynomial, i32)| {
            power % 2 != 0 && part.terms().any(|term| *term.1 < RBig::ZERO)
        };
        if content < RBig::ZERO
            && let Some((part, _)) = factors.iter_mut().rev().find(takes_sign)
        {
            (*part, content) = (part.scale(&RBig::NEG_ONE), -content);
        }
        let side = |number: RBig, sign: i32| {
            let own = factors.iter().filter(|(_, power)| power * sign > 0);
            product(
                [Expr::rational(number)]
                    .into_iter()
                    .chain(own.map(|(part, power)| self.written(part).powi(power * sign))),
            )
        };
        let size = side(content.numerator().unsigned_abs().into(), 1)
            / side(content.denominator().clone().into(), -1);
        Ok(if content < RBig::ZERO { -size } else { size })
    }

    fn written(&self, polynomial: &Polynomial) -> Expr {
        written(polynomial, &|index| self.variables[index].formula.clone())
    }
}

/// The positive terms first, from the lowest degree, and then the others, from the highest.
pub(crate) fn written(polynomial: &Polynomial, variable: &dyn Fn(usize) -> Expr) -> Expr {
    let mut terms: Vec<_> = polynomial.terms().collect();
    terms.reverse();
    terms.sort_by_key(|(monomial, value)| {
        let degree: i64 = monomial.iter().map(|&power| i64::from(power)).sum();
        if **value > RBig::ZERO { (false, degree) } else { (true, -degree) }
    });
    terms.into_iter().fold(Expr::integer(0), |sum, (monomial, value)| {
        let factors =
            powers(monomial).map(|(index, power)| variable(index).powi(power.cast_signed()));
        let size = product([Expr::rational(value * value.signum())].into_iter().chain(factors));
        if *value > RBig::ZERO { sum + size } else { sum - size }
    })
}

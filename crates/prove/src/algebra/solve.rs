//! Solving `formula = 0` for one name in closed form.
//!
//! The results are only candidates: squaring adds false roots, and many equations have
//! none in closed form. Whoever uses one evaluates the formula there.

use corrigenda_expr::{Expr, Func, Name};

use super::{Algebra, Atom, Budget, Fraction, Polynomial, TooLarge};

/// How many functions may be undone on the way to the name.
const MAX_DEPTH: u32 = 3;

/// Formulas in the other names at which `formula` may vanish. They are only candidates: one may be
/// no zero, and there may be others.
pub fn candidate_zeros(formula: &Expr, name: &Name) -> Vec<Expr> {
    Algebra::new(Budget::SMALL).solve(formula, name)
}

impl Algebra {
    /// Formulas in the other names at which `formula` may vanish.
    pub(crate) fn solve(&mut self, formula: &Expr, name: &Name) -> Vec<Expr> {
        let roots =
            self.normal(formula).and_then(|normal| self.roots(&normal.top, name, MAX_DEPTH));
        roots.unwrap_or_default()
    }

    fn roots(
        &mut self,
        polynomial: &Polynomial,
        name: &Name,
        depth: u32,
    ) -> Result<Vec<Expr>, TooLarge> {
        self.spend(polynomial.terms().len())?;
        let carries = |index: &usize| self.variables[*index].formula.mentions(name);
        let (common, rest) = polynomial.without_common_variables();
        let common: Vec<usize> =
            common.into_iter().map(|(index, _)| index).filter(carries).collect();
        let carriers: Vec<usize> = rest.variables().into_iter().filter(carries).collect();
        let mut roots = Vec::new();
        if let [only] = carriers[..] {
            for value in self.low_degree_roots(&rest, only) {
                roots.extend(self.undo(only, value, name, depth)?);
            }
        } else if let Some(&last) = carriers.last().filter(|_| depth > 0) {
            self.spend(rest.terms().len().pow(2))?;
            for freed in self.without_root(&rest, last)? {
                roots.extend(self.roots(&self.reduced(freed)?.top, name, depth - 1)?);
            }
        }
        for index in common {
            roots.extend(self.undo(index, Expr::integer(0), name, depth)?);
        }
        Ok(roots)
    }

    fn low_degree_roots(&self, polynomial: &Polynomial, index: usize) -> Vec<Expr> {
        let written = |coefficient: Polynomial| self.formula(&coefficient.into());
        match &polynomial.coefficients(index).into_iter().map(written).collect::<Vec<_>>()[..] {
            [b, a] => vec![-b / a],
            [c, b, a] => {
                let root = (b * b - Expr::integer(4) * a * c).call(Func::Sqrt);
                [&root - b, -b - &root].map(|top| top / (Expr::integer(2) * a)).into()
            }
            _ => Vec::new(),
        }
    }

    /// What `a + b s = 0` implies without `s`, when that is a square root or an absolute value.
    fn without_root(
        &self,
        polynomial: &Polynomial,
        index: usize,
    ) -> Result<Vec<Fraction>, TooLarge> {
        let coefficients: Vec<Fraction> =
            polynomial.coefficients(index).into_iter().map(Into::into).collect();
        Ok(match (&self.variables[index].atom, &coefficients[..]) {
            (Atom::Root(radicand, 2), [a, b]) => vec![a.pow(2)?.sub(&b.pow(2)?.mul(radicand)?)?],
            (Atom::Call(Func::Abs, value), [a, b]) => {
                vec![a.add(&b.mul(value)?)?, a.sub(&b.mul(value)?)?]
            }
            _ => Vec::new(),
        })
    }

    /// Solves `variable = value` for the name inside the variable.
    fn undo(
        &mut self,
        index: usize,
        value: Expr,
        name: &Name,
        depth: u32,
    ) -> Result<Vec<Expr>, TooLarge> {
        let (inside, targets) = match self.variables[index].atom.clone() {
            Atom::Name => return Ok(vec![value]),
            _ if depth == 0 => return Ok(Vec::new()),
            Atom::Root(inside, degree) => (inside, vec![value.powi(degree.cast_signed())]),
            Atom::Call(Func::Exp, inside) if !value.is(0) => (inside, vec![value.call(Func::Ln)]),
            Atom::Call(Func::Ln, inside) => (inside, vec![value.call(Func::Exp)]),
            Atom::Call(Func::Abs, inside) => (inside, vec![-&value, value]),
            _ => return Ok(Vec::new()),
        };
        let mut roots = Vec::new();
        for target in targets {
            let difference = inside.sub(&self.normal(&target)?)?;
            roots.extend(self.roots(&difference.top, name, depth - 1)?);
        }
        Ok(roots)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_are_found_through_functions() {
        for (formula, expected) in [
            ("3*x - 1", vec![1.0 / 3.0]),
            ("x^3 - 2*x", vec![2f64.sqrt(), -2f64.sqrt(), 0.0]),
            ("ln(x/3) - 2", vec![3.0 * 2f64.exp()]),
            ("exp(2*x) - 5", vec![5f64.ln() / 2.0]),
            ("x - sqrt(x + 6)", vec![3.0, -2.0]),
            ("abs(x - 1) - 4", vec![-3.0, 5.0]),
            ("x*exp(x) - 1", vec![]),
        ] {
            let roots = Algebra::default().solve(&formula.parse().unwrap(), &"x".into());
            assert_eq!(roots.len(), expected.len(), "{formula}");
            for root in expected {
                let is_near = |found: &Expr| (found.value::<f64>() - root).abs() < 1e-12;
                assert!(roots.iter().any(is_near), "{formula} at {root}");
            }
        }
    }
}

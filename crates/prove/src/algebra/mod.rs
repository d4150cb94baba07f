//! A normal form for formulas: a fraction of polynomials in *atoms*, which are the names
//! and the parts that are not rational, such as `sqrt(a + 1)` or `exp(r)`.
//!
//! The invariant: wherever a formula is defined, every atom in its normal form is
//! defined, no factor of the denominator is zero, and the two have the same value.
//! Nothing is promised elsewhere, so callers keep track of the domain themselves.

mod angles;
mod exponential;
mod factor;
mod factored;
mod fraction;
mod laws;
mod polynomial;
mod separation;
mod solve;
#[cfg(test)]
pub(crate) mod tests;
mod univariate;

use std::cmp::Ordering;
use std::collections::HashMap;

use corrigenda_expr::{Exact, Expr, Func, Name, Node, Op};
use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use dashu_ratio::RBig;

pub(crate) use factor::Factoring;
pub(crate) use factored::written;
pub use factored::{Simplifier, factored};
pub(crate) use fraction::Fraction;
pub(crate) use laws::Laws;
pub(crate) use polynomial::{Monomial, Polynomial, powers, product, quotient};
pub use solve::candidate_zeros;
pub(crate) use univariate::{Real, Univariate};

const MAX_ATOMS: usize = 96;
/// A power with a larger denominator in its exponent goes through `exp` and `ln`.
const MAX_ROOT: u32 = 6;

/// Work that may still be done, in products of two terms.
#[derive(Clone, Copy)]
pub(crate) struct Budget(pub(crate) usize);

impl Budget {
    /// For work that is only worth doing if it is cheap.
    pub(crate) const SMALL: Self = Self(10_000);

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        let left = self.0.checked_sub(work);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(TooLarge)
    }

    pub(crate) fn mul(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, TooLarge> {
        self.spend(a.terms().len() * b.terms().len())?;
        a.mul(b)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self(1_000_000)
    }
}

/// A formula is beyond the budget of the normal form.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge;

#[derive(Clone, Debug)]
pub(crate) enum Atom {
    Name,
    Pi,
    /// The non-negative root of this degree.
    Root(Fraction, u32),
    /// `abs`, `exp`, `ln`, `sin` or `cos`.
    Call(Func, Fraction),
    /// A power whose base is not known to be positive.
    Power(Fraction, Fraction),
    /// -1 to the power of a product of whole names.
    Parity(Polynomial),
}

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) atom: Atom,
    pub(crate) formula: Expr,
    pub(crate) is_positive: bool,
    /// A power of the variable that can be written without it.
    relation: Option<(u32, Fraction)>,
}

/// The formula as one fraction with its terms collected, or as it is if that is too large.
pub fn multiplied_out(formula: &Expr) -> Expr {
    let mut algebra = Algebra::default();
    algebra.normal(formula).map_or_else(|_| formula.clone(), |normal| algebra.formula(&normal))
}

/// The atoms met so far, and the normal forms over them.
#[derive(Default)]
pub(crate) struct Algebra {
    pub(crate) variables: Vec<Variable>,
    known: HashMap<Expr, Fraction>,
    /// Factors of the denominators so far.
    factors: Vec<Polynomial>,
    left: Budget,
    /// Present if `exp`, `ln`, `sin` and `cos` are to be taken apart term by term.
    pub(crate) laws: Option<Laws>,
}

impl Algebra {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { left: budget, ..Self::default() }
    }

    fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.left.0 = self.left.0.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }

    /// The variable for `name`. Being positive is an assumption that the caller answers for.
    pub(crate) fn declare(&mut self, name: &Name, is_positive: bool) -> Fraction {
        let formula = Expr::name(name.clone());
        let index = self.variables.iter().position(|variable| variable.formula == formula);
        Fraction::variable(index.unwrap_or_else(|| {
            self.variables.push(Variable {
                atom: Atom::Name,
                formula,
                is_positive,
                relation: None,
            });
            self.variables.len() - 1
        }))
    }

    /// Lets the variable of `name` stand for its excess over `floor`, which the caller knows
    /// to be positive. With r > 1 + h, the factor 1 + b(r - 1 - h) becomes plainly positive.
    /// Refused unless the floor is plainly positive too, and `name` is not yet in use.
    pub(crate) fn measure_from(&mut self, name: &Name, floor: &Expr) -> bool {
        let whole = Expr::name(name.clone());
        let Some(index) = self.variables.iter().position(|variable| variable.formula == whole)
        else {
            return false;
        };
        let Ok(base) = self.normal(floor) else { return false };
        let is_linear = base.bottom.is_empty()
            && base
                .top
                .terms()
                .all(|(term, _)| term.iter().map(|&power| u32::from(power)).sum::<u32>() <= 1)
            && base
                .variables()
                .iter()
                .all(|&other| matches!(self.variables[other].atom, Atom::Name));
        if self.known.contains_key(&whole) || !is_linear || !self.is_positive(&base) {
            return false;
        }
        self.variables[index].formula = &whole - floor;
        self.variables[index].is_positive = true;
        self.known.insert(whole, base.top.add(Polynomial::variable(index)).into());
        true
    }

    pub(crate) fn normal(&mut self, formula: &Expr) -> Result<Fraction, TooLarge> {
        if let Some(known) = self.known.get(formula) {
            return Ok(known.clone());
        }
        let fraction = match formula.node() {
            Node::Number(number) => number.exact().clone().into(),
            Node::Pi => self.atom(Atom::Pi)?,
            Node::Name(name) => self.declare(name, false),
            Node::Named(_, body) => self.normal(body)?,
            Node::Neg(operand) => self.normal(operand)?.scale(-1),
            Node::Binary(op, a, b) => self.binary(*op, a, b)?,
            Node::Call(func, operand) => self.call(*func, operand)?,
            _ => return Err(TooLarge),
        };
        let fraction = self.reduced(fraction)?;
        self.spend(fraction.top.terms().len())?;
        self.known.insert(formula.clone(), fraction.clone());
        Ok(fraction)
    }

    fn binary(&mut self, op: Op, left: &Expr, right: &Expr) -> Result<Fraction, TooLarge> {
        if op == Op::Mul && left.is(0) {
            return Ok(Fraction::default());
        }
        let (a, b) = (self.normal(left)?, self.normal(right)?);
        let crosswise =
            a.top.terms().len() * b.bottom_terms() + b.top.terms().len() * a.bottom_terms();
        self.spend(
            crosswise + if op == Op::Mul { a.top.terms().len() * b.top.terms().len() } else { 0 },
        )?;
        match op {
            Op::Add => a.add(&b),
            Op::Sub => a.sub(&b),
            Op::Mul => a.mul(&b),
            Op::Div => {
                self.note_factors(right);
                a.mul(&self.inverse(&b)?)
            }
            Op::Pow => self.power(a, b),
            Op::Min | Op::Max => {
                let gap = self.abs(a.sub(&b)?)?.scale(if op == Op::Min { -1 } else { 1 });
                Ok(a.add(&b)?.add(&gap)?.scale(RBig::ONE / RBig::from(2)))
            }
            _ => Err(TooLarge),
        }
    }

    fn call(&mut self, func: Func, operand: &Expr) -> Result<Fraction, TooLarge> {
        let a = self.normal(operand)?;
        match func {
            Func::Exp => self.exp(a),
            Func::Ln => self.ln(a),
            Func::Sqrt => self.root(a, 2),
            Func::Abs => self.abs(a),
            Func::Sign => self.inverse(&a)?.mul(&self.abs(a)?),
            Func::Tanh | Func::Sech => self.hyperbolic(func, a),
            Func::Sin | Func::Cos if self.laws.is_some() => self.wave_by_terms(func, &a),
            Func::Sin | Func::Cos => self.wave(func, a),
            _ => Err(TooLarge),
        }
    }

    /// Remembers the factors that a denominator shows as written, before they are multiplied out.
    fn note_factors(&mut self, denominator: &Expr) {
        let mut pending = vec![denominator];
        for _ in 0..32 {
            let Some(part) = pending.pop() else { return };
            match part.body().node() {
                Node::Binary(Op::Mul, a, b) => pending.extend([a, b]),
                Node::Binary(Op::Pow | Op::Div, a, _) | Node::Neg(a) => pending.push(a),
                _ => {
                    if let Some(known) = self.known.get(part).cloned() {
                        // Only the factors are wanted, so a failure costs nothing.
                        let _ = self.inverse(&known);
                    }
                }
            }
        }
    }

    fn inverse(&mut self, fraction: &Fraction) -> Result<Fraction, TooLarge> {
        let inverse = fraction.inverse(&self.factors)?;
        for factor in inverse.bottom.keys().filter(|factor| factor.terms().len() > 1) {
            if !self.factors.contains(factor) {
                self.factors.push(factor.clone());
            }
        }
        Ok(inverse)
    }

    pub(crate) fn powi(&mut self, base: &Fraction, exponent: i32) -> Result<Fraction, TooLarge> {
        self.spend(base.top.terms().len().saturating_pow(exponent.unsigned_abs().min(3)))?;
        if exponent < 0 { self.inverse(base)? } else { base.clone() }.pow(exponent.unsigned_abs())
    }

    fn power(&mut self, base: Fraction, exponent: Fraction) -> Result<Fraction, TooLarge> {
        let ratio = exponent.as_constant().and_then(|value| {
            Some((i32::try_from(value.numerator()).ok()?, u32::try_from(value.denominator()).ok()?))
        });
        match ratio {
            Some((count, 1)) => self.powi(&base, count),
            Some((count, degree)) if degree <= MAX_ROOT => {
                let root = self.root(base, degree)?;
                self.powi(&root, count)
            }
            _ if self.is_whole(&exponent) && self.is_positive(&base.scale(-1)) => {
                self.parity(&exponent.top)?.mul(&self.positive_power(&base.scale(-1), &exponent)?)
            }
            _ if self.is_positive(&base) => self.positive_power(&base, &exponent),
            _ if base.is_zero() && self.is_positive(&exponent) => Ok(base),
            _ => self.atom(Atom::Power(base, exponent)),
        }
    }

    fn root(&mut self, radicand: Fraction, degree: u32) -> Result<Fraction, TooLarge> {
        let Some(value) = radicand.as_constant().filter(|value| *value >= RBig::ZERO) else {
            return self.atom(Atom::Root(radicand, degree));
        };
        // The root of p/q is that of p q^(d-1), over q. Taking out small perfect powers
        // makes sqrt(8) and sqrt(2) the same atom.
        let degree_less_one = degree as usize - 1;
        let mut inside =
            value.numerator().unsigned_abs() * value.denominator().pow(degree_less_one);
        let mut outside = RBig::ONE / RBig::from(value.denominator().clone());
        let whole = inside.nth_root(degree as usize);
        if whole.pow(degree as usize) == inside {
            return Ok((outside * RBig::from(whole)).into());
        }
        for base in 2..100u32 {
            let power = UBig::from(base).pow(degree as usize);
            while (&inside % &power).is_zero() {
                inside /= &power;
                outside *= RBig::from(base);
            }
        }
        Ok(self.atom(Atom::Root(RBig::from(inside).into(), degree))?.scale(outside))
    }

    fn abs(&mut self, value: Fraction) -> Result<Fraction, TooLarge> {
        let (content, top) = value.top.primitive();
        let (size, unit) = (content.clone().max(-content), value.with_top(top));
        if value.is_zero() || self.is_positive(&unit) {
            return Ok(unit.scale(size));
        } else if self.is_required_positive(&unit.scale(-1)) {
            return Ok(unit.scale(-size));
        }
        match self.formula(&unit).value::<Exact>().sign() {
            Some(sign) => Ok(unit.scale(size * RBig::from(sign as i8))),
            None => Ok(self.atom(Atom::Call(Func::Abs, unit))?.scale(size)),
        }
    }

    /// The variable for `atom`, made if it is new.
    fn atom(&mut self, atom: Atom) -> Result<Fraction, TooLarge> {
        let same = |variable: &Variable| match (&variable.atom, &atom) {
            (Atom::Pi, Atom::Pi) => true,
            (Atom::Root(a, m), Atom::Root(b, n)) => m == n && a.equals(b),
            (Atom::Call(f, a), Atom::Call(g, b)) => f == g && a.equals(b),
            (Atom::Power(a, m), Atom::Power(b, n)) => a.equals(b) && m.equals(n),
            (Atom::Parity(a), Atom::Parity(b)) => a == b,
            _ => false,
        };
        if let Some(index) = self.variables.iter().position(same) {
            return Ok(Fraction::variable(index));
        }
        if self.variables.len() >= MAX_ATOMS {
            return Err(TooLarge);
        }
        let relation = match &atom {
            Atom::Root(radicand, degree) => Some((*degree, radicand.clone())),
            Atom::Call(Func::Abs, value) => Some((2, value.pow(2)?)),
            Atom::Parity(_) => Some((2, RBig::ONE.into())),
            Atom::Call(Func::Cos, angle) => {
                let sine = self.atom(Atom::Call(Func::Sin, angle.clone()))?;
                Some((2, Fraction::from(RBig::ONE).sub(&sine.pow(2)?)?))
            }
            _ => None,
        };
        let formula = match &atom {
            Atom::Name | Atom::Pi => Expr::new(Node::Pi),
            Atom::Root(radicand, 2) => self.formula(radicand).call(Func::Sqrt),
            Atom::Root(radicand, degree) => {
                let exponent = Expr::rational(RBig::ONE / RBig::from(*degree));
                Expr::binary(Op::Pow, &self.formula(radicand), &exponent)
            }
            Atom::Call(func, operand) => self.formula(operand).call(*func),
            Atom::Parity(count) => {
                Expr::binary(Op::Pow, &Expr::integer(-1), &self.formula(&count.clone().into()))
            }
            Atom::Power(a, b) => Expr::binary(Op::Pow, &self.formula(a), &self.formula(b)),
        };
        let is_positive = match &atom {
            Atom::Pi | Atom::Call(Func::Exp, _) => true,
            Atom::Root(radicand, _) => self.is_positive(radicand),
            _ => false,
        };
        self.variables.push(Variable { atom, formula, is_positive, relation });
        Ok(Fraction::variable(self.variables.len() - 1))
    }

    /// Lowers the powers of roots in the numerator. A relation only brings in earlier
    /// variables, so one pass from the last to the first is enough.
    fn reduced(&self, mut fraction: Fraction) -> Result<Fraction, TooLarge> {
        for (index, variable) in self.variables.iter().enumerate().rev() {
            let Some((degree, value)) = &variable.relation else { continue };
            if fraction.top.degree_in(index) < *degree {
                continue;
            }
            let mut sum = Fraction::default();
            for (power, coefficient) in (0..).zip(fraction.top.coefficients(index)) {
                let rest = Fraction::variable(index).pow(power % degree)?;
                sum = sum.add(&value.pow(power / degree)?.mul(&rest)?.mul(&coefficient.into())?)?;
            }
            fraction = sum.mul(&fraction.with_top(Polynomial::constant(RBig::ONE)))?;
        }
        Ok(fraction)
    }

    /// Whether the signs of the coefficients alone show the polynomial to be positive.
    pub(crate) fn is_positive_polynomial(&self, polynomial: &Polynomial) -> bool {
        self.has_positive_terms(polynomial, &[])
    }

    /// The same, if the variables `at_least_zero` are known to be so.
    fn has_positive_terms(&self, polynomial: &Polynomial, at_least_zero: &[usize]) -> bool {
        let positive = |(index, _): (usize, u32)| self.variables[index].is_positive;
        let not_negative = |power: (usize, u32)| {
            positive(power) || power.1.is_multiple_of(2) || at_least_zero.contains(&power.0)
        };
        polynomial
            .terms()
            .all(|(term, value)| *value > RBig::ZERO && powers(term).all(not_negative))
            && polynomial.terms().any(|(term, _)| powers(term).all(positive))
    }

    fn is_positive(&self, fraction: &Fraction) -> bool {
        fraction.bottom.keys().chain([&fraction.top]).all(|part| self.is_positive_polynomial(part))
            || self.is_required_positive(fraction)
    }

    /// The sign of a fraction that is defined, from that of each factor. Large terms have cancelled
    /// in it, and an exponential is positive however small. `enclose` evaluates a formula.
    pub(crate) fn sign(
        &self,
        fraction: &Fraction,
        enclose: impl Fn(&Expr) -> Exact,
    ) -> Option<Ordering> {
        let of = |factor: &Polynomial| {
            let (content, unit) = factor.primitive();
            let sign = match self.is_positive_polynomial(&unit) {
                true => Ordering::Greater,
                false => enclose(&self.formula(&unit.into())).sign()?,
            };
            Some(sign as i32 * content.cmp(&RBig::ZERO) as i32)
        };
        let (common, rest) = fraction.top.without_common_variables();
        let common = common.into_iter().map(|(index, power)| (Polynomial::variable(index), power));
        let mut factors = common.chain([(rest, 1)]).chain(fraction.bottom.clone());
        factors
            .try_fold(1, |sign, (factor, power)| Some(sign * of(&factor)?.pow(power)))
            .map(|sign| sign.cmp(&0))
    }

    /// The fraction as a formula again.
    pub(crate) fn formula(&self, fraction: &Fraction) -> Expr {
        let written = |polynomial: &Polynomial| -> Expr {
            let term = |(monomial, value): (&Vec<u8>, &RBig)| {
                let factors = powers(monomial)
                    .map(|(index, power)| self.variables[index].formula.powi(power.cast_signed()));
                factors.fold(Expr::rational(value.clone()), |product, factor| product * factor)
            };
            polynomial.terms().map(term).sum()
        };
        let factors =
            fraction.bottom.iter().map(|(part, power)| written(part).powi(power.cast_signed()));
        written(&fraction.top) / factors.fold(Expr::integer(1), |product, factor| product * factor)
    }
}

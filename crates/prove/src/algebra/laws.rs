//! `exp`, `ln`, `sin`, `cos` and powers of -1, taken apart as far as their laws allow.
//!
//! This settles more identities than the usual normal form, but hides how whole exponents compare.
//! So it is one more form of an obligation, and does not replace the others.

use corrigenda_expr::Func;
use dashu_int::UBig;
use dashu_int::ops::{Abs, UnsignedAbs};
use dashu_ratio::RBig;

use super::{Algebra, Atom, Factoring, Fraction, MAX_ROOT, Polynomial, TooLarge, powers};

/// The largest whole multiples that become a power, and a repeated sum of angles.
const MAX_POWER: u8 = 24;
const MAX_TURNS: u8 = 6;
/// The primes below this are split off a logarithm.
const MAX_PRIME: u16 = 1000;

/// Each term as its coefficient and the rest. They are defined wherever the sum is.
fn terms(sum: &Fraction) -> Vec<(RBig, Fraction)> {
    let unit = |monomial: &Vec<u8>| sum.with_top(Polynomial::term(monomial.clone(), RBig::ONE));
    sum.top.terms().map(|(monomial, value)| (value.clone(), unit(monomial))).collect()
}

fn small(value: &UBig, most: u8) -> Option<u8> {
    u8::try_from(value).ok().filter(|value| *value <= most)
}

impl Algebra {
    /// The atom that a polynomial is, if it is one.
    fn lone_atom(&self, polynomial: &Polynomial) -> Option<Atom> {
        let index = *polynomial.variables().first()?;
        (*polynomial == Polynomial::variable(index)).then(|| self.variables[index].atom.clone())
    }

    /// exp(Σ (p/q)·t) = Π (exp(t)^(1/q))^p, and exp(ln u) = u.
    pub(super) fn exp_by_terms(&mut self, exponent: &Fraction) -> Result<Fraction, TooLarge> {
        let mut product = Fraction::from(RBig::ONE);
        for (count, unit) in terms(exponent) {
            let ratio = small(&count.numerator().unsigned_abs(), MAX_POWER)
                .zip(small(count.denominator(), MAX_ROOT as u8));
            let base = match (ratio, self.lone_atom(&unit.top)) {
                (None, _) => self.atom(Atom::Call(Func::Exp, unit.scale(count.clone().abs())))?,
                (_, Some(Atom::Call(Func::Ln, value))) if unit.bottom.is_empty() => value,
                _ => self.atom(Atom::Call(Func::Exp, unit))?,
            };
            let (power, degree) = ratio.unwrap_or((1, 1));
            let root = if degree > 1 { self.root(base, degree.into())? } else { base };
            let power = i32::from(power) * if count < RBig::ZERO { -1 } else { 1 };
            product = product.mul(&self.powi(&root, power)?)?;
        }
        Ok(product)
    }

    /// ln|Π fᵏ| = Σ k·ln|f|. The value is not zero, so no factor is.
    pub(super) fn ln_by_factors(&mut self, value: &Fraction) -> Result<Fraction, TooLarge> {
        let mut sum = Fraction::default();
        let below = value.bottom.iter().map(|(part, &power)| (part, -i64::from(power)));
        for (part, count) in below.chain([(&value.top, 1)]) {
            let (content, factors) = Factoring::default().of(part, &mut self.left)?;
            let mut own = self
                .ln_of_whole(content.numerator().unsigned_abs())?
                .sub(&self.ln_of_whole(content.denominator().clone())?)?;
            for (factor, power) in factors {
                own = own.add(&self.ln_of_factor(factor)?.scale(power))?;
            }
            sum = sum.add(&own.scale(count))?;
        }
        Ok(sum)
    }

    fn ln_of_factor(&mut self, factor: Polynomial) -> Result<Fraction, TooLarge> {
        match self.lone_atom(&factor) {
            Some(Atom::Call(Func::Exp, exponent)) => Ok(exponent),
            Some(Atom::Call(Func::Abs, inside)) => self.ln_by_factors(&inside),
            Some(Atom::Root(inside, degree)) => {
                Ok(self.ln_by_factors(&inside)?.scale(RBig::ONE / RBig::from(degree)))
            }
            _ => {
                let size = self.abs(factor.into())?;
                self.atom(Atom::Call(Func::Ln, size))
            }
        }
    }

    fn ln_of_whole(&mut self, mut number: UBig) -> Result<Fraction, TooLarge> {
        let (mut sum, mut parts) = (Fraction::default(), Vec::new());
        for prime in (2..MAX_PRIME).map(UBig::from) {
            parts.extend(
                number.remove(&prime).filter(|&count| count > 0).map(|count| (prime, count)),
            );
        }
        for (base, count) in parts.into_iter().chain((number > UBig::ONE).then_some((number, 1))) {
            sum =
                sum.add(&self.atom(Atom::Call(Func::Ln, RBig::from(base).into()))?.scale(count))?;
        }
        Ok(sum)
    }

    /// Whether it has whole coefficients and only whole variables.
    pub(super) fn is_whole(&self, value: &Fraction) -> bool {
        self.laws.as_ref().is_some_and(|whole| {
            value.bottom.is_empty()
                && value.top.terms().all(|(_, count)| count.is_int())
                && value.variables().iter().all(|index| whole.contains(index))
        })
    }

    /// -1 to a whole power. A power of a whole number is odd exactly if the number is.
    pub(super) fn parity(&mut self, exponent: &Polynomial) -> Result<Fraction, TooLarge> {
        let mut product = Fraction::from(RBig::ONE);
        for (monomial, _) in
            exponent.terms().filter(|(_, count)| !(*count / RBig::from(2)).is_int())
        {
            let flat =
                Polynomial::term(monomial.iter().map(|&power| power.min(1)).collect(), RBig::ONE);
            let sign = if powers(monomial).next().is_none() {
                RBig::NEG_ONE.into()
            } else {
                self.atom(Atom::Parity(flat))?
            };
            product = product.mul(&sign)?;
        }
        Ok(product)
    }

    /// By the sine and cosine of a sum, term after term.
    pub(super) fn wave_by_terms(
        &mut self,
        func: Func,
        angle: &Fraction,
    ) -> Result<Fraction, TooLarge> {
        let (mut sine, mut cosine) = (Fraction::default(), Fraction::from(RBig::ONE));
        for (count, unit) in terms(angle) {
            let turns =
                small(&count.numerator().unsigned_abs(), MAX_TURNS).filter(|_| count.is_int());
            let step = if turns.is_some() { unit } else { unit.scale(count.clone().abs()) };
            let [up, along] = self.waves(step)?;
            let up = up.scale(count.signum());
            for _ in 0..turns.unwrap_or(1) {
                self.spend(sine.top.terms().len() + cosine.top.terms().len())?;
                (sine, cosine) = (
                    sine.mul(&along)?.add(&cosine.mul(&up)?)?,
                    cosine.mul(&along)?.sub(&sine.mul(&up)?)?,
                );
            }
        }
        Ok(if func == Func::Sin { sine } else { cosine })
    }

    /// The sine and the cosine. At a whole multiple m of π they are 0 and (-1)ᵐ.
    fn waves(&mut self, angle: Fraction) -> Result<[Fraction; 2], TooLarge> {
        let pi = self.variables.iter().position(|variable| matches!(variable.atom, Atom::Pi));
        let multiple = pi
            .and_then(|pi| angle.top.divide(&Polynomial::variable(pi)))
            .map(|top| angle.with_top(top));
        match multiple.filter(|multiple| self.is_whole(multiple)) {
            Some(multiple) => Ok([Fraction::default(), self.parity(&multiple.top)?]),
            None => Ok([self.wave(Func::Sin, angle.clone())?, self.wave(Func::Cos, angle)?]),
        }
    }
}

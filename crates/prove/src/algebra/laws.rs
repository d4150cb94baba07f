//! `exp`, `ln`, `sin`, `cos` and powers of -1, taken apart as far as their laws allow.
//!
//! This settles more identities than the usual normal form, but hides how whole exponents compare.
//! So it is one more form of an obligation, and does not replace the others.

use corrigenda_expr::Func;
use dashu_int::UBig;
use dashu_int::ops::{Abs, UnsignedAbs};
use dashu_ratio::RBig;

use super::{Algebra, Atom, Budget, Factoring, Fraction, MAX_ROOT, Polynomial, TooLarge, powers};

/// The largest whole multiples that become a power, and a repeated sum of angles.
const MAX_POWER: u8 = 24;
const MAX_TURNS: u8 = 6;
/// The primes below this are split off a logarithm.
const MAX_PRIME: u16 = 1000;

/// What the laws may use of the goal.
#[derive(Default)]
pub(crate) struct Laws {
    /// The variables that only take whole values.
    pub(crate) whole: Vec<usize>,
    pub(crate) not_negative: Vec<usize>,
    /// Primitive polynomials, each with whether the goal requires it to be positive, or else negative.
    signs: Vec<(Polynomial, bool)>,
}

fn small(value: &UBig, most: u8) -> Option<u8> {
    u8::try_from(value).ok().filter(|value| *value <= most)
}

impl Algebra {
    /// Each term as its coefficient and the rest. They are defined wherever the sum is. The whole part
    /// of a quotient comes first, so that a/(1 - a) and 1/(1 - a) have a term in common.
    fn terms(&mut self, sum: &Fraction) -> Result<Vec<(RBig, Fraction)>, TooLarge> {
        let one = Polynomial::constant(RBig::ONE);
        let divisor = Fraction::from(one).top_over(&sum.bottom)?;
        let [whole, rest] = sum.top.divide_with_rest(&divisor, &mut self.left)?;
        let unit = |monomial: &Vec<u8>| Polynomial::term(monomial.clone(), RBig::ONE);
        let whole = whole.terms().map(|(monomial, value)| (value.clone(), unit(monomial).into()));
        Ok(whole
            .chain(
                rest.terms().map(|(monomial, value)| (value.clone(), sum.with_top(unit(monomial)))),
            )
            .collect())
    }

    /// Whether it is positive as far as its factors show, and the factors of unknown sign.
    fn known_sign(&self, value: &Fraction) -> Option<(bool, Vec<Polynomial>)> {
        let (laws, mut budget) = (self.laws.as_ref().filter(|_| !value.is_zero())?, Budget::SMALL);
        let (mut is_positive, mut unknown) = (true, Vec::new());
        for (part, count) in value.bottom.iter().chain([(&value.top, &1)]) {
            let (content, factors) = Factoring::default().of(part, &mut budget).ok()?;
            is_positive ^= content < RBig::ZERO;
            for (factor, power) in factors
                .into_iter()
                .filter(|(factor, _)| !self.has_positive_terms(factor, &laws.not_negative))
            {
                match laws.signs.iter().find(|(known, _)| *known == factor) {
                    Some((_, is_above)) => is_positive ^= !is_above && power * count % 2 == 1,
                    None => unknown.extend(std::iter::repeat_n(factor, (power * count) as usize)),
                }
            }
        }
        Some((is_positive, unknown))
    }

    pub(super) fn is_required_positive(&self, value: &Fraction) -> bool {
        self.known_sign(value)
            .is_some_and(|(is_positive, unknown)| is_positive && unknown.is_empty())
    }

    /// Takes in that the goal requires `value` to be positive, if that settles the sign of a factor.
    pub(crate) fn require_positive(&mut self, value: &Fraction) {
        if let Some((is_positive, unknown)) = self.known_sign(value)
            && let (Some(laws), [only]) = (&mut self.laws, &unknown[..])
        {
            laws.signs.push((only.clone(), is_positive));
        }
    }

    /// The atom that a polynomial is, if it is one.
    fn lone_atom(&self, polynomial: &Polynomial) -> Option<Atom> {
        let index = *polynomial.variables().first()?;
        (*polynomial == Polynomial::variable(index)).then(|| self.variables[index].atom.clone())
    }

    /// exp(Σ (p/q)·t) = Π (exp(t)^(1/q))^p, and exp(ln u) = u.
    pub(super) fn exp_by_terms(&mut self, exponent: &Fraction) -> Result<Fraction, TooLarge> {
        let mut product = Fraction::from(RBig::ONE);
        for (count, unit) in self.terms(exponent)? {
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
        self.laws.as_ref().is_some_and(|Laws { whole, .. }| {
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
        for (count, unit) in self.terms(angle)? {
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

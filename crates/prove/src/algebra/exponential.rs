//! `exp` and `ln` in the normal form: as few atoms as the laws of exponents allow.

use corrigenda_expr::Func;
use dashu_ratio::RBig;

use super::{Algebra, Atom, Fraction, Polynomial, TooLarge, powers};

/// The multiples of known exponents that a new one is compared with.
const MULTIPLES: [i32; 6] = [1, -1, 2, -2, 3, -3];
/// Sums of two are tried among this many known exponents.
const MAX_SUMMANDS: usize = 6;

impl Algebra {
    /// The exponent and the value, `t` and `exp(t)`, that an `exp` or `ln` atom relates.
    pub(crate) fn exponential(&self, index: usize) -> Option<(Fraction, Fraction)> {
        match &self.variables[index].atom {
            Atom::Call(Func::Exp, exponent) => Some((exponent.clone(), Fraction::variable(index))),
            Atom::Call(Func::Ln, value) => Some((Fraction::variable(index), value.clone())),
            _ => None,
        }
    }

    /// `base ^ exponent`, valid where the base is positive.
    pub(crate) fn positive_power(
        &mut self,
        base: &Fraction,
        exponent: &Fraction,
    ) -> Result<Fraction, TooLarge> {
        let logarithm = self.ln(base.clone())?;
        self.exp(logarithm.mul(exponent)?)
    }

    /// With E = exp(t), tanh t = (E² - 1)/(E² + 1) and sech t = 2E/(E² + 1).
    pub(super) fn hyperbolic(&mut self, func: Func, t: Fraction) -> Result<Fraction, TooLarge> {
        let (e, one) = (self.exp(t)?, Fraction::from(RBig::ONE));
        let square = e.pow(2)?;
        let top = if func == Func::Tanh { square.sub(&one)? } else { e.scale(2) };
        top.mul(&self.inverse(&square.add(&one)?)?)
    }

    pub(super) fn exp(&mut self, mut exponent: Fraction) -> Result<Fraction, TooLarge> {
        if self.laws.is_some() {
            return self.exp_by_terms(&exponent);
        }
        // exp(t + k ln u) = exp(t) u^k
        let mut factor = Fraction::from(RBig::ONE);
        for index in exponent.top.variables() {
            if let Atom::Call(Func::Ln, value) = self.variables[index].atom.clone()
                && let [_, slope] = &exponent.top.coefficients(index)[..]
                && let Some(count) = exponent.with_top(slope.clone()).as_constant()
                && let Some(count) =
                    count.is_int().then(|| i8::try_from(count.numerator()).ok()).flatten()
            {
                exponent = exponent.sub(&Fraction::variable(index).scale(count))?;
                factor = factor.mul(&self.powi(&value, count.into())?)?;
            }
        }
        if exponent.is_zero() {
            return Ok(factor);
        }
        let Some(parts) = self.as_known_sum(&exponent)? else {
            return factor.mul(&self.atom(Atom::Call(Func::Exp, exponent))?);
        };
        for (value, count) in parts {
            factor = factor.mul(&self.powi(&value, count)?)?;
        }
        Ok(factor)
    }

    /// Writes `exponent` as a sum of multiples of one or two known exponents, and gives
    /// their exponentials. Only those count that are defined wherever `exponent` is.
    fn as_known_sum(&self, exponent: &Fraction) -> Result<Option<Vec<(Fraction, i32)>>, TooLarge> {
        let variables = exponent.variables();
        let is_defined = |(known, _): &(Fraction, Fraction)| {
            let is_safe = |factor: &Polynomial| {
                exponent.bottom.contains_key(factor) || self.is_positive_polynomial(factor)
            };
            known.variables().is_subset(&variables) && known.bottom.keys().all(is_safe)
        };
        let known: Vec<_> = (0..self.variables.len())
            .filter_map(|i| self.exponential(i))
            .filter(is_defined)
            .collect();
        let multiple = |rest: &Fraction, known: &[(Fraction, Fraction)]| {
            known.iter().find_map(|(part, value)| {
                let count = MULTIPLES.into_iter().find(|&count| rest.equals(&part.scale(count)))?;
                Some((value.clone(), count))
            })
        };
        if let Some(only) = multiple(exponent, &known) {
            return Ok(Some(vec![only]));
        }
        for (position, (part, value)) in known.iter().enumerate().take(MAX_SUMMANDS) {
            for count in MULTIPLES {
                if let Some(other) =
                    multiple(&exponent.sub(&part.scale(count))?, &known[..position])
                {
                    return Ok(Some(vec![other, (value.clone(), count)]));
                }
            }
        }
        Ok(None)
    }

    pub(super) fn ln(&mut self, mut value: Fraction) -> Result<Fraction, TooLarge> {
        if self.laws.is_some() && !value.is_zero() {
            return self.ln_by_factors(&value);
        }
        // ln(u exp(t)^k) = ln(u) + k t, where u is positive because the product is.
        let (above, _) = value.top.without_common_variables();
        let lone = value.bottom.iter().filter(|(factor, _)| factor.terms().len() == 1);
        let below = lone.flat_map(|(factor, &power)| {
            factor
                .terms()
                .flat_map(|(term, _)| powers(term))
                .map(move |(i, _)| (i, -power.cast_signed()))
        });
        let factors: Vec<_> =
            above.into_iter().map(|(i, power)| (i, power.cast_signed())).chain(below).collect();
        let mut sum = Fraction::default();
        for (index, count) in factors {
            if let Atom::Call(Func::Exp, exponent) = &self.variables[index].atom {
                sum = sum.add(&exponent.scale(count))?;
                value = value.mul(&self.powi(&Fraction::variable(index), -count)?)?;
            }
        }
        if value.as_constant().is_some_and(|value| value.is_one()) {
            return Ok(sum);
        }
        // ln(1/u) = -ln(u), and each is defined where the other is.
        let is_reciprocal = |index: &usize| {
            matches!(&self.variables[*index].atom, Atom::Call(Func::Ln, other)
                if other.bottom.is_empty() && other.mul(&value).is_ok_and(|one| one.equals(&RBig::ONE.into())))
        };
        match (0..self.variables.len()).find(is_reciprocal) {
            Some(index) => sum.sub(&Fraction::variable(index)),
            None => sum.add(&self.atom(Atom::Call(Func::Ln, value))?),
        }
    }
}

//! Polynomials with rational coefficients in numbered variables.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_ratio::RBig;

use super::{Budget, TooLarge};

/// Limits on one product: its pairs of terms, its degree and its coefficients.
const MAX_PAIRS: usize = 200_000;
const MAX_DEGREE: u32 = 120;
const MAX_BITS: usize = 16_384;

/// The exponent of each variable. With trailing zeros dropped, the order of vectors
/// is the lexicographic order of monomials.
pub(crate) type Monomial = Vec<u8>;

fn trimmed(mut monomial: Monomial) -> Monomial {
    while monomial.last() == Some(&0) {
        monomial.pop();
    }
    monomial
}

fn exponent(monomial: &[u8], variable: usize) -> u8 {
    monomial.get(variable).copied().unwrap_or(0)
}

/// `None` if an exponent outgrows its type.
pub(crate) fn product(a: &[u8], b: &[u8]) -> Option<Monomial> {
    (0..a.len().max(b.len())).map(|i| exponent(a, i).checked_add(exponent(b, i))).collect()
}

pub(crate) fn quotient(a: &[u8], b: &[u8]) -> Option<Monomial> {
    let exponents = (0..a.len().max(b.len())).map(|i| exponent(a, i).checked_sub(exponent(b, i)));
    exponents.collect::<Option<_>>().map(trimmed)
}

/// The variables of a monomial, each with its power.
pub(crate) fn powers(monomial: &[u8]) -> impl Iterator<Item = (usize, u32)> {
    monomial.iter().map(|&power| u32::from(power)).enumerate().filter(|&(_, power)| power > 0)
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(BTreeMap<Monomial, RBig>);

impl Polynomial {
    pub(crate) fn constant(value: RBig) -> Self {
        let mut result = Self::default();
        result.add_term(Vec::new(), value);
        result
    }

    pub(crate) fn variable(index: usize) -> Self {
        let mut monomial = vec![0; index];
        monomial.push(1);
        Self(BTreeMap::from([(monomial, RBig::ONE)]))
    }

    pub(crate) fn term(monomial: Monomial, value: RBig) -> Self {
        let mut result = Self::default();
        result.add_term(trimmed(monomial), value);
        result
    }

    pub(crate) fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &RBig)> {
        self.0.iter()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn as_constant(&self) -> Option<RBig> {
        match self.0.last_key_value() {
            None => Some(RBig::ZERO),
            Some((leading, value)) => leading.is_empty().then(|| value.clone()),
        }
    }

    pub(crate) fn variables(&self) -> BTreeSet<usize> {
        self.0.keys().flat_map(|monomial| powers(monomial)).map(|(variable, _)| variable).collect()
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        self.0.keys().map(|monomial| exponent(monomial, variable)).max().map_or(0, u32::from)
    }

    pub(crate) fn degree(&self) -> u32 {
        self.0
            .keys()
            .map(|monomial| powers(monomial).map(|(_, power)| power).sum())
            .max()
            .unwrap_or(0)
    }

    /// The value of each term, where each variable has its `value`.
    pub(crate) fn term_values<'a>(
        &self,
        value: impl Fn(usize) -> &'a RBig,
    ) -> impl Iterator<Item = RBig> {
        self.0.iter().map(move |(monomial, coefficient)| {
            let factors = powers(monomial).map(|(index, power)| value(index).pow(power as isize));
            factors.fold(coefficient.clone(), |product, factor| product * factor)
        })
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let mut result = Self::default();
        for (monomial, value) in self.0.iter().filter(|term| exponent(term.0, variable) > 0) {
            let mut lowered = monomial.clone();
            lowered[variable] -= 1;
            result.add_term(trimmed(lowered), value * RBig::from(monomial[variable]));
        }
        result
    }

    /// The coefficient of each power of `variable`, lowest first.
    pub(crate) fn coefficients(&self, variable: usize) -> Vec<Self> {
        let mut result = vec![Self::default(); self.degree_in(variable) as usize + 1];
        for (monomial, value) in &self.0 {
            let mut rest = monomial.clone();
            let power = rest.get_mut(variable).map_or(0, std::mem::take);
            result[power as usize].add_term(trimmed(rest), value.clone());
        }
        result
    }

    fn add_term(&mut self, monomial: Monomial, value: RBig) {
        match self.0.entry(monomial) {
            _ if value.is_zero() => {}
            Entry::Vacant(entry) => {
                entry.insert(value);
            }
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += value;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }

    pub(crate) fn add(mut self, other: Self) -> Self {
        for (monomial, value) in other.0 {
            self.add_term(monomial, value);
        }
        self
    }

    pub(crate) fn sub(self, other: &Self) -> Self {
        self.add(other.scale(&RBig::NEG_ONE))
    }

    pub(crate) fn scale(&self, factor: &RBig) -> Self {
        let terms = self.0.iter().filter(|_| !factor.is_zero());
        Self(terms.map(|(monomial, value)| (monomial.clone(), value * factor)).collect())
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self, TooLarge> {
        if self.0.len() * other.0.len() > MAX_PAIRS {
            return Err(TooLarge);
        }
        let mut result = Self::default();
        for (a, x) in &self.0 {
            for (b, y) in &other.0 {
                let (monomial, value) = (product(a, b).ok_or(TooLarge)?, x * y);
                let bits = value.numerator().bit_len() + value.denominator().bit_len();
                if powers(&monomial).map(|(_, power)| power).sum::<u32>() > MAX_DEGREE
                    || bits > MAX_BITS
                {
                    return Err(TooLarge);
                }
                result.add_term(monomial, value);
            }
        }
        Ok(result)
    }

    /// The quotient, if the primitive `divisor` is found to divide exactly.
    pub(crate) fn divide(&self, divisor: &Self) -> Option<Self> {
        let (leading, unit) = divisor.0.last_key_value()?;
        // The lowest term of a product is the product of the lowest terms: a quick refusal.
        quotient(self.0.first_key_value()?.0, divisor.0.first_key_value()?.0)?;
        if self.0.len() > 8 && !self.may_be_multiple_of(divisor) {
            return None;
        }
        let (mut rest, mut result) = (self.clone(), Self::default());
        while let Some((monomial, value)) = rest.0.last_key_value() {
            if result.0.len() > 4 * self.0.len() + 16 {
                return None;
            }
            let (monomial, value) = (quotient(monomial, leading)?, value / unit);
            for (term, coefficient) in &divisor.0 {
                rest.add_term(product(term, &monomial)?, -(coefficient * &value));
            }
            result.add_term(monomial, value);
        }
        Some(result)
    }

    /// q and r with self = q·divisor + r, where the divisor's leading term divides no term of r.
    pub(crate) fn divide_with_rest(
        &self,
        divisor: &Self,
        budget: &mut Budget,
    ) -> Result<[Self; 2], TooLarge> {
        let (leading, unit) = divisor.0.last_key_value().ok_or(TooLarge)?;
        let (mut whole, mut rest) = (Self::default(), self.clone());
        let multiple = |(monomial, value): (&Monomial, &RBig)| {
            Some(Self::term(quotient(monomial, leading)?, value / unit))
        };
        while let Some(term) = rest.0.iter().rev().find_map(multiple) {
            rest = rest.sub(&budget.mul(&term, divisor)?);
            whole = whole.add(term);
        }
        Ok([whole, rest])
    }

    /// By Gauss's lemma a primitive divisor leaves an integer polynomial once the
    /// denominators are cleared, so its value at an integer point divides too.
    fn may_be_multiple_of(&self, divisor: &Self) -> bool {
        let at_point = |polynomial: &Self| {
            let power = |(index, power): (usize, u32)| {
                UBig::from(1009 + 90 * index * index).pow(power as usize)
            };
            let term = |(monomial, value): (&Monomial, &RBig)| {
                value * powers(monomial).map(power).product::<UBig>()
            };
            polynomial.0.iter().map(term).fold(RBig::ZERO, |sum, term| sum + term)
        };
        let below = at_point(divisor);
        below.is_zero() || (at_point(self) * self.common_denominator() / below).is_int()
    }

    fn common_denominator(&self) -> UBig {
        let denominators = self.0.values().map(RBig::denominator).filter(|next| !next.is_one());
        denominators.fold(UBig::ONE, |multiple, next| &multiple / (&multiple).gcd(next) * next)
    }

    /// Splits off a constant, leaving coprime integers with a positive leading one.
    pub(crate) fn primitive(&self) -> (RBig, Self) {
        let Some((_, leading)) = self.0.last_key_value() else {
            return (RBig::ZERO, Self::constant(RBig::ONE));
        };
        let numerators = self.0.values().map(|value| value.numerator().unsigned_abs());
        let common = numerators.fold(UBig::ZERO, |common, next| common.gcd(next));
        let content = RBig::from_parts(common.into(), self.common_denominator()) * leading.signum();
        let rest = self.scale(&(RBig::ONE / &content));
        (content, rest)
    }

    /// Splits off the variables that divide every term, each with its power.
    pub(crate) fn without_common_variables(&self) -> (Vec<(usize, u32)>, Self) {
        let lowest = |i| self.0.keys().map(|monomial| exponent(monomial, i)).min().unwrap_or(0);
        let common: Monomial = (0..self.0.keys().next().map_or(0, Vec::len)).map(lowest).collect();
        let lowered = |(monomial, value): (&Monomial, &RBig)| {
            Some((quotient(monomial, &common)?, value.clone()))
        };
        (powers(&common).collect(), Self(self.0.iter().filter_map(lowered).collect()))
    }
}

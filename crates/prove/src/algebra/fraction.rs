//! Rational functions. The denominator stays a product of factors, which makes sums
//! small and cancellation a matter of trial division.

use std::collections::{BTreeMap, BTreeSet};

use dashu_ratio::RBig;

use super::{Polynomial, TooLarge};

#[derive(Clone, Debug, Default)]
pub(crate) struct Fraction {
    pub(crate) top: Polynomial,
    /// Primitive, non-constant factors with their powers.
    pub(crate) bottom: BTreeMap<Polynomial, u32>,
}

impl From<Polynomial> for Fraction {
    fn from(top: Polynomial) -> Self {
        Self { top, bottom: BTreeMap::new() }
    }
}

impl From<RBig> for Fraction {
    fn from(value: RBig) -> Self {
        Polynomial::constant(value).into()
    }
}

impl Fraction {
    pub(crate) fn variable(index: usize) -> Self {
        Polynomial::variable(index).into()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.top.is_zero()
    }

    pub(crate) fn as_constant(&self) -> Option<RBig> {
        self.top.as_constant().filter(|_| self.bottom.is_empty())
    }

    pub(crate) fn variables(&self) -> BTreeSet<usize> {
        self.bottom.keys().chain([&self.top]).flat_map(Polynomial::variables).collect()
    }

    /// The terms in the factors of the denominator, a measure of the work it causes.
    pub(crate) fn bottom_terms(&self) -> usize {
        self.bottom.iter().map(|(factor, &power)| factor.terms().len() * power as usize).sum()
    }

    /// The same denominator under another numerator.
    pub(crate) fn with_top(&self, top: Polynomial) -> Self {
        Self { top, bottom: self.bottom.clone() }.cancelled()
    }

    pub(crate) fn scale(&self, factor: impl Into<RBig>) -> Self {
        let top = self.top.scale(&factor.into());
        let bottom = if top.is_zero() { BTreeMap::new() } else { self.bottom.clone() };
        Self { top, bottom }
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self, TooLarge> {
        let mut bottom = self.bottom.clone();
        for (factor, &power) in &other.bottom {
            let common = bottom.entry(factor.clone()).or_default();
            *common = power.max(*common);
        }
        let top = self.top_over(&bottom)?.add(other.top_over(&bottom)?);
        Ok(Self { top, bottom }.cancelled())
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self, TooLarge> {
        self.add(&other.scale(-1))
    }

    pub(crate) fn equals(&self, other: &Self) -> bool {
        self.sub(other).is_ok_and(|difference| difference.is_zero())
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self, TooLarge> {
        let (left, right) = (other.with_top(self.top.clone()), self.with_top(other.top.clone()));
        let mut bottom = left.bottom;
        for (factor, power) in right.bottom {
            let total = bottom.entry(factor).or_default();
            *total = total.checked_add(power).ok_or(TooLarge)?;
        }
        Ok(Self { top: left.top.mul(&right.top)?, bottom }.cancelled())
    }

    pub(crate) fn pow(&self, count: u32) -> Result<Self, TooLarge> {
        if count == 0 {
            return Ok(RBig::ONE.into());
        }
        let half = self.pow(count / 2)?;
        let even = half.mul(&half)?;
        if count.is_multiple_of(2) { Ok(even) } else { even.mul(self) }
    }

    /// One over this, with the new denominator split by those `likely` factors that divide
    /// it. One over zero is zero, as the formula that it stands for is nowhere defined.
    pub(crate) fn inverse(&self, likely: &[Polynomial]) -> Result<Self, TooLarge> {
        if self.is_zero() {
            return Ok(Self::default());
        }
        let (content, rest) = self.top.primitive();
        let (variables, mut rest) = rest.without_common_variables();
        let mut bottom: BTreeMap<_, _> = variables
            .into_iter()
            .map(|(index, power)| (Polynomial::variable(index), power))
            .collect();
        for factor in likely {
            while let Some(quotient) = rest.divide(factor) {
                *bottom.entry(factor.clone()).or_default() += 1;
                rest = quotient;
            }
        }
        // By Gauss's lemma the rest is primitive too, so a constant one is 1.
        if rest.as_constant().is_none() {
            *bottom.entry(rest).or_default() += 1;
        }
        let top = Self::from(RBig::ONE / content).top_over(&self.bottom)?;
        Ok(Self { top, bottom })
    }

    /// The numerator once the denominator is widened to `bottom`.
    pub(super) fn top_over(
        &self,
        bottom: &BTreeMap<Polynomial, u32>,
    ) -> Result<Polynomial, TooLarge> {
        let mut top = self.top.clone();
        for (factor, &power) in bottom.iter().filter(|_| !self.is_zero()) {
            for _ in self.bottom.get(factor).copied().unwrap_or(0)..power {
                top = top.mul(factor)?;
            }
        }
        Ok(top)
    }

    fn cancelled(mut self) -> Self {
        let top = &mut self.top;
        self.bottom.retain(|factor, power| {
            while *power > 0
                && let Some(quotient) = top.divide(factor)
            {
                *top = quotient;
                *power -= 1;
            }
            *power > 0 && !top.is_zero()
        });
        self
    }
}

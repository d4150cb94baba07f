//! Real roots of a polynomial in one variable. An irrational root is rounded, so these only guide
//! a search, and decide nothing.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;

/// The bits that a rounded number keeps. A sum that cancels to half as many counts as zero.
const BITS: usize = 320;

/// A rational number, or one that stands for an irrational number beside it.
#[derive(Clone, Debug)]
pub(crate) struct Real {
    pub(crate) value: RBig,
    pub(crate) is_rounded: bool,
}

/// About log₂ of the size.
fn magnitude(value: &RBig) -> isize {
    value.numerator().bit_len().cast_signed() - value.denominator().bit_len().cast_signed()
}

fn power_of_two(exponent: isize) -> RBig {
    RBig::from(2).pow(exponent)
}

fn is_lost(sum: &RBig, size: &RBig) -> bool {
    sum.is_zero() || !size.is_zero() && magnitude(size) - magnitude(sum) > BITS.cast_signed() / 2
}

impl Real {
    pub(crate) fn exact(value: RBig) -> Self {
        Self { value, is_rounded: false }
    }

    fn rounded(value: &RBig) -> Self {
        let unit = power_of_two(magnitude(value) - BITS.cast_signed());
        Self { value: RBig::from((value / &unit).round()) * unit, is_rounded: true }
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.value == other.value
            || (self.is_rounded || other.is_rounded)
                && is_lost(&(&self.value - &other.value), &self.value)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Univariate {
    /// Each coefficient, lowest power first, with the summed size of the terms that it came from.
    /// The last is not zero.
    coefficients: Vec<(RBig, RBig)>,
    is_rounded: bool,
}

impl Univariate {
    /// Each coefficient is given by the terms that add up to it.
    pub(crate) fn new(
        coefficients: impl Iterator<Item = impl Iterator<Item = RBig>>,
        is_rounded: bool,
    ) -> Self {
        let add_up = |terms: &mut dyn Iterator<Item = RBig>| {
            let (mut sum, mut size) = (RBig::ZERO, RBig::ZERO);
            for term in terms {
                sum += &term;
                if is_rounded {
                    size = size.max(term.abs());
                }
            }
            if is_lost(&sum, &size) {
                (RBig::ZERO, RBig::ZERO)
            } else {
                (sum.clone(), size.max(sum.abs()))
            }
        };
        let mut coefficients: Vec<_> = coefficients.map(|mut terms| add_up(&mut terms)).collect();
        while coefficients.pop_if(|(value, _)| value.is_zero()).is_some() {}
        Self { coefficients, is_rounded }
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn sign_at(&self, place: &Real) -> Ordering {
        let terms = || self.coefficients.iter().rev();
        let value = terms().fold(RBig::ZERO, |sum, (next, _)| sum * &place.value + next);
        let size = || {
            let distance = place.value.clone().abs();
            terms().fold(RBig::ZERO, |sum, (_, next)| sum * &distance + next)
        };
        if (self.is_rounded || place.is_rounded) && is_lost(&value, &size()) {
            Ordering::Equal
        } else {
            value.cmp(&RBig::ZERO)
        }
    }

    /// In ascending order. The polynomial is monotone between its turning points, so each piece
    /// has one root at most.
    pub(crate) fn roots(&self) -> Vec<Real> {
        match &self.coefficients[..] {
            [] | [_] => return Vec::new(),
            [(b, _), (a, _)] if self.is_rounded => return vec![Real::rounded(&(-b / a))],
            [(b, _), (a, _)] => return vec![Real::exact(-b / a)],
            _ => {}
        }
        let slope = |(power, (value, size)): (u32, &(RBig, RBig))| {
            (value * RBig::from(power), size * RBig::from(power))
        };
        let coefficients = (1..).zip(&self.coefficients[1..]).map(slope).collect();
        let turns = Self { coefficients, is_rounded: self.is_rounded }.roots();
        // By Cauchy's bound, every root but 0 lies between 2^-spread and 2^spread in size.
        let sizes = self
            .coefficients
            .iter()
            .filter(|term| !term.0.is_zero())
            .map(|term| magnitude(&term.0));
        let spread = sizes.clone().max().unwrap_or(0) - sizes.min().unwrap_or(0) + 3;
        let [low, high] = [-power_of_two(spread), power_of_two(spread)].map(Real::exact);
        let ends: Vec<(Ordering, Real)> = [low]
            .into_iter()
            .chain(turns)
            .chain([high])
            .map(|end| (self.sign_at(&end), end))
            .collect();
        let root = |pair: &[(Ordering, Real)]| match pair {
            [(Ordering::Equal, end), _] => Some(end.clone()),
            [(before, low), (after, high)] if *before == after.reverse() => {
                Some(self.bisect([&low.value, &high.value], *before, BITS + spread.unsigned_abs()))
            }
            _ => None,
        };
        ends.windows(2).filter_map(root).collect()
    }

    /// Works on whole multiples of 2^-shift, which needs no common divisors.
    fn bisect(&self, ends: [&RBig; 2], first: Ordering, shift: usize) -> Real {
        let common = self.coefficients.iter().fold(RBig::ONE, |common, (value, _)| {
            RBig::from((value * &common).denominator().clone()) * common
        });
        let whole: Vec<IBig> = (self.coefficients.iter().rev().enumerate())
            .map(|(below, (value, _))| (value * &common).round() << (shift * below))
            .collect();
        let scale = power_of_two(shift.cast_signed());
        let [mut low, mut high] = ends.map(|end| (end * &scale).round());
        while (&high - &low).bit_len() > low.bit_len().saturating_sub(BITS).max(1) {
            let middle = (&low + &high) >> 1;
            let value = whole.iter().fold(IBig::ZERO, |sum, next| sum * &middle + next);
            if value.cmp(&IBig::ZERO) == first { low = middle } else { high = middle }
        }
        // The denominator of a rational root divides the leading coefficient.
        let (root, leading) = (RBig::from(high) / scale, RBig::from(whole[0].clone()));
        let (fraction, root) =
            (Real::exact(RBig::from((&root * &leading).round()) / leading), Real::rounded(&root));
        let is_rational =
            !self.is_rounded && fraction.is_same(&root) && self.sign_at(&fraction).is_eq();
        if is_rational { fraction } else { root }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rational_roots_are_exact_and_double_ones_are_found() {
        // (3x - 1)(x² - 2)²
        let terms = [-4, 12, 4, -12, -1, 3].map(|value| std::iter::once(RBig::from(value)));
        let roots = Univariate::new(terms.into_iter(), false).roots();
        let found: Vec<_> =
            roots.iter().map(|root| (root.value.to_f64().value(), root.is_rounded)).collect();
        assert_eq!(found, [(-2f64.sqrt(), true), (1.0 / 3.0, false), (2f64.sqrt(), true)]);
    }
}

//! Factors of polynomials over the rationals.
//!
//! It finds every factor that lacks a variable or is linear in one, and those that it has met before.
//! A product of others, such as (x² + y² + 1)(x² + 2y²), stays whole. Each factor is found by exact
//! division, so the product is always right.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::{Budget, Polynomial, TooLarge, Univariate};

/// The most pairs of divisors that are tried for the two coefficients of a linear factor.
const MAX_CANDIDATES: usize = 4096;

/// Primitive factors with their powers.
pub(crate) type Factors = BTreeMap<Polynomial, u32>;

/// The factorisations found so far.
#[derive(Default)]
pub(crate) struct Factoring {
    known: BTreeMap<Polynomial, Factors>,
    /// The irreducible polynomials that are linear in no variable.
    curved: Vec<Polynomial>,
}

/// The value at a point that is fixed, and unlikely to be special.
fn sample(polynomial: &Polynomial) -> RBig {
    let count = polynomial.variables().last().map_or(0, |last| last + 1);
    let point: Vec<RBig> = (0..count).map(|index| RBig::from(41 + index * (index + 13))).collect();
    polynomial.term_values(|index| &point[index]).fold(RBig::ZERO, |sum, term| sum + term)
}

impl Factoring {
    /// A constant and factors whose product is the polynomial.
    pub(crate) fn of(
        &mut self,
        polynomial: &Polynomial,
        budget: &mut Budget,
    ) -> Result<(RBig, Factors), TooLarge> {
        budget.spend(polynomial.terms().len())?;
        let (content, whole) = polynomial.primitive();
        if let Some(known) = self.known.get(&whole) {
            return Ok((content, known.clone()));
        }
        let (variables, rest) = whole.without_common_variables();
        let mut factors: Factors = variables
            .into_iter()
            .map(|(index, power)| (Polynomial::variable(index), power))
            .collect();
        if let Some(parts) = self.split(&rest, budget)? {
            for part in parts {
                for (factor, power) in self.of(&part, budget)?.1 {
                    *factors.entry(factor).or_default() += power;
                }
            }
        } else if rest.as_constant().is_none() {
            if rest.variables().into_iter().all(|index| rest.degree_in(index) > 1) {
                self.curved.push(rest.clone());
            }
            factors.insert(rest, 1);
        }
        self.known.insert(whole, factors.clone());
        Ok((content, factors))
    }

    /// Two proper factors of a primitive polynomial that no variable divides.
    fn split(
        &mut self,
        whole: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Option<[Polynomial; 2]>, TooLarge> {
        let mut variables: Vec<usize> = whole.variables().into_iter().collect();
        variables.sort_by_key(|&index| whole.degree_in(index));
        for &index in &variables {
            // A factor without this variable divides each of its coefficients.
            let coefficients = whole.coefficients(index).into_iter().filter(|part| !part.is_zero());
            let smallest = coefficients.min_by_key(|part| part.terms().len()).unwrap_or_default();
            let found = dividing(whole, self.of(&smallest, budget)?.1.into_keys(), budget)?;
            if found.is_some() || whole.degree_in(index) == 1 {
                return Ok(found);
            }
        }
        for index in variables {
            let candidates = self.linear_candidates(&whole.coefficients(index), index, budget)?;
            if let found @ Some(_) = dividing(whole, candidates, budget)? {
                return Ok(found);
            }
        }
        dividing(whole, self.curved.iter().filter(|known| *known != whole).cloned(), budget)
    }

    /// In a factor A·x + k·B, A divides the leading coefficient and B the constant one. A rational
    /// root at the sample point gives the number k.
    fn linear_candidates(
        &mut self,
        coefficients: &[Polynomial],
        variable: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Polynomial>, TooLarge> {
        // Each derivative's roots are bisected too, in ever longer numbers, which tells from degree 8 on.
        let long_numbers = coefficients.len().pow(4).saturating_sub(9usize.pow(4));
        budget.spend(30 * coefficients.len().pow(2) + long_numbers)?;
        let image = coefficients.iter().map(|part| std::iter::once(sample(part)));
        let mut roots = Univariate::new(image, false).roots();
        roots.retain(|root| !root.is_rounded);
        let ([constant, .., leading], false) = (coefficients, roots.is_empty()) else {
            return Ok(Vec::new());
        };
        let (tops, bottoms) = (self.divisors(leading, budget)?, self.divisors(constant, budget)?);
        let pairs = tops.iter().flat_map(|a| bottoms.iter().map(move |b| (a, b)));
        let mut candidates = Vec::new();
        for ((a, a_value), (b, b_value)) in pairs.take(MAX_CANDIDATES) {
            for root in roots.iter().filter(|_| !b_value.is_zero()) {
                let top = budget.mul(a, &Polynomial::variable(variable))?;
                candidates
                    .push(top.sub(&b.scale(&(&root.value * a_value / b_value))).primitive().1);
            }
        }
        Ok(candidates)
    }

    /// Each divisor, with its value at the sample point.
    fn divisors(
        &mut self,
        whole: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Vec<(Polynomial, RBig)>, TooLarge> {
        let mut divisors = vec![(Polynomial::constant(RBig::ONE), RBig::ONE)];
        for (factor, power) in self.of(whole, budget)?.1 {
            let (count, value) = (divisors.len(), sample(&factor));
            for position in 0..(count * power as usize).min(MAX_CANDIDATES.saturating_sub(count)) {
                let (earlier, earlier_value) = &divisors[position];
                divisors.push((budget.mul(earlier, &factor)?, earlier_value * &value));
            }
        }
        Ok(divisors)
    }
}

/// The first of the primitive `candidates` that divides `whole`, and the quotient.
fn dividing(
    whole: &Polynomial,
    candidates: impl IntoIterator<Item = Polynomial>,
    budget: &mut Budget,
) -> Result<Option<[Polynomial; 2]>, TooLarge> {
    for candidate in candidates.into_iter().filter(|candidate| candidate.as_constant().is_none()) {
        budget.spend(whole.terms().len())?;
        if let Some(quotient) = whole.divide(&candidate) {
            return Ok(Some([candidate, quotient]));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Algebra;

    #[test]
    fn a_product_comes_apart_into_its_factors() {
        for parts in [
            &["a", "1 + a", "b - a - 1"][..],
            &["x - y", "x - y", "x + y", "3*x*y - 2*z + 1"],
            &["a*x + b*y^2", "b*x - a^2*y + 7"],
            &["x^2 + y^2 + 1", "2*x - 3", "y^2 - 2"],
            &["x^2 - 2*y^2"],
        ] {
            let mut algebra = Algebra::default();
            let mut read = |text: &str| algebra.normal(&text.parse().unwrap()).unwrap().top;
            let whole = read(&format!("-6*({})", parts.join(")*(")));
            let mut expected = Factors::new();
            for part in parts {
                *expected.entry(read(part).primitive().1).or_default() += 1;
            }
            let found = Factoring::default().of(&whole, &mut Budget::default()).unwrap();
            assert_eq!(found, (whole.primitive().0, expected), "{parts:?}");
        }
    }
}

//! The number of real roots of a polynomial in one variable, by Sturm's theorem.

use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use crate::algebra::{Budget, Polynomial, TooLarge};

/// The coefficients of the chain grow with the square of the degree.
const MAX_DEGREE: u32 = 24;

pub(super) enum Roots {
    /// All roots are simple, and so many are real.
    Simple(usize),
    /// This polynomial has the same roots, each once.
    Repeated(Polynomial),
}

/// The chain is p, p', and then minus the remainder of the two before. It ends in their greatest common
/// divisor, and loses one change of sign at each root.
pub(super) fn roots(polynomial: &Polynomial, variable: usize) -> Result<Roots, TooLarge> {
    if polynomial.degree() > MAX_DEGREE {
        return Err(TooLarge);
    }
    let mut budget = Budget::default();
    let (mut chain, mut next) = (vec![polynomial.clone()], polynomial.derivative(variable));
    while !next.is_zero() {
        let member = next.scale(&(RBig::ONE / next.primitive().0.abs()));
        let [_, rest] = chain[chain.len() - 1].divide_with_rest(&member, &mut budget)?;
        chain.push(member);
        next = rest.scale(&RBig::NEG_ONE);
    }
    let divisor = &chain[chain.len() - 1];
    if divisor.degree() > 0 {
        let [whole, _] = polynomial.divide_with_rest(divisor, &mut budget)?;
        return Ok(Roots::Repeated(whole));
    }
    let changes = |is_left: bool| {
        let is_negative = |member: &Polynomial| {
            (member.primitive().0 < RBig::ZERO) != (is_left && member.degree() % 2 == 1)
        };
        chain.windows(2).filter(|pair| is_negative(&pair[0]) != is_negative(&pair[1])).count()
    };
    Ok(Roots::Simple(changes(true) - changes(false)))
}

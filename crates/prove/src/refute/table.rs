//! The polynomials whose signs a proof speaks of, and identities among them.

use std::collections::BTreeMap;

use corrigenda_certificate::{self as certificate, Assumed, Signs};
use dashu_ratio::RBig;

use crate::algebra::{Polynomial, powers};

/// The number of a polynomial in the table.
pub(super) type Id = usize;

/// A polynomial in the table's polynomials that multiplies out to zero.
pub(super) type Identity = certificate::Polynomial;

#[derive(Clone)]
pub(super) struct Table {
    polynomials: Vec<Polynomial>,
    ids: BTreeMap<Polynomial, Id>,
    /// How many of them are the problem's own.
    pub(super) given: usize,
}

/// The checker's form of a polynomial in the search's.
pub(crate) fn imported(polynomial: &certificate::Polynomial) -> Polynomial {
    let term = |(variables, value): (&Vec<usize>, &RBig)| {
        let mut monomial = vec![0u8; variables.last().map_or(0, |last| last + 1)];
        variables.iter().for_each(|&index| monomial[index] = monomial[index].saturating_add(1));
        Polynomial::term(monomial, value.clone())
    };
    polynomial.terms().map(term).fold(Polynomial::default(), Polynomial::add)
}

impl std::ops::Index<Id> for Table {
    type Output = Polynomial;

    fn index(&self, id: Id) -> &Polynomial {
        &self.polynomials[id]
    }
}

impl Table {
    pub(super) fn new(given: &[certificate::Polynomial]) -> Self {
        let polynomials: Vec<Polynomial> = given.iter().map(imported).collect();
        Self {
            ids: polynomials.iter().cloned().zip(0..).collect(),
            given: given.len(),
            polynomials,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.polynomials.len()
    }

    /// The number of a primitive polynomial, which is added if it is new.
    pub(super) fn id(&mut self, polynomial: Polynomial) -> Id {
        *self.ids.entry(polynomial).or_insert_with_key(|new| {
            self.polynomials.push(new.clone());
            self.polynomials.len() - 1
        })
    }

    /// The variables of a monomial as polynomials of the table, with repeats.
    pub(super) fn variables(&mut self, monomial: &[u8]) -> Vec<Id> {
        let repeated = |(index, power): (usize, u32)| {
            std::iter::repeat_n(self.id(Polynomial::variable(index)), power as usize)
        };
        powers(monomial).flat_map(repeated).collect()
    }

    /// Adds `coefficient` times the product of `factors` to an identity.
    pub(super) fn add_term(
        &mut self,
        identity: &mut Identity,
        coefficient: &Polynomial,
        mut factors: Vec<Id>,
    ) {
        let (content, rest) = coefficient.primitive();
        if rest.as_constant().is_none() {
            factors.push(self.id(rest));
        }
        identity.add_term(content, factors);
    }

    /// Orders polynomials from the plainest. A factor comes before its product.
    pub(super) fn complexity(&self, id: Id) -> (u32, usize, Id) {
        (self[id].degree(), self[id].terms().len(), id)
    }

    /// As little of `assumed` as keeps an identity from being zero, or `None` if all of it does not.
    /// The polynomials that come first in `order` are the first to be let off.
    pub(super) fn weakest(
        identity: &Identity,
        mut assumed: Assumed,
        order: &[Id],
    ) -> Option<Assumed> {
        let is_absurd =
            |assumed: &Assumed| !identity.signs(|id| assumed[&id]).includes(Signs::ZERO);
        if !is_absurd(&assumed) {
            return None;
        }
        for more in [Signs::ANY, Signs::ZERO, Signs::POSITIVE, Signs::NEGATIVE] {
            for &id in order {
                let before = assumed[&id];
                if !before.includes(more) {
                    assumed.insert(id, before | more);
                    if !is_absurd(&assumed) {
                        assumed.insert(id, before);
                    }
                }
            }
        }
        assumed.retain(|_, signs| *signs != Signs::ANY);
        Some(assumed)
    }
}

/// The polynomials in an identity, each once.
pub(super) fn members(identity: &Identity) -> Vec<Id> {
    let mut ids: Vec<Id> = identity.terms().flat_map(|(ids, _)| ids).copied().collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}

//! One search for a certificate, in one order of the variables.
//!
//! It tries to build a solution. Where that fails it learns why, until it has a solution or a lemma
//! that assumes nothing. The scheme is that of Jovanović and de Moura's nlsat, with explanations that
//! are polynomial identities, so that the checker needs no theory of algebraic numbers.

use std::collections::BTreeSet;

use corrigenda_certificate::{Assumed, Signs};
use dashu_ratio::RBig;

use super::knowledge::{Ground, Knowledge};
use super::logic::Logic;
use super::projection::Move;
use super::sample::Sample;
use super::table::{Id, Identity, Table, members};
use super::{Outcome, combination, writing};
use crate::algebra::{Budget, Factoring, TooLarge, powers};

pub(super) struct Attempt<'a> {
    pub(super) assertions: &'a [Logic],
    pub(super) factoring: &'a mut Factoring,
    pub(super) budget: &'a mut Budget,
    pub(super) table: Table,
    pub(super) knowledge: Knowledge,
    pub(super) sample: Sample,
    /// The sets of facts that were given to the linear program; `None` if it is not to be used.
    pub(super) combined: Option<BTreeSet<Vec<(Id, Signs)>>>,
    /// How often an interval was cut at a number.
    pub(super) cuts: usize,
}

impl Attempt<'_> {
    pub(super) fn run(mut self) -> Result<Outcome, TooLarge> {
        let size: usize = self.assertions.iter().map(|part| part.comparisons().len()).sum();
        let (mut examined, mut pending) = (0, None);
        loop {
            self.budget.spend(1 + size / 4)?;
            if let Some(conflict) = self.knowledge.propagate(self.budget)? {
                if let Some(last) = self.knowledge.retreat(conflict) {
                    return Ok(Outcome::Impossible(writing::certificate(
                        &self.table,
                        &self.knowledge.lemmas,
                        last,
                    )));
                }
                pending = None;
            } else if self.follow_assertions() {
            } else if examined < self.table.len() {
                for id in std::mem::replace(&mut examined, self.table.len())..examined {
                    self.read_off_sign(id)?;
                }
            } else if let Some((id, signs)) = pending.and_then(|lemma| self.first_open(lemma)) {
                self.knowledge.suppose(id, signs);
            } else if let Some(impasse) =
                self.sample.meet(&self.table, self.knowledge.facts(), self.budget)?
            {
                match self.combine()?.map_or_else(|| self.project(&impasse), Ok)? {
                    Move::Learn(assumed, identity) => {
                        pending = Some(self.knowledge.learn(assumed, Ground::Identity(identity)));
                    }
                    Move::Split(id) => {
                        let may_be_positive = self.knowledge.signs(id).includes(Signs::POSITIVE);
                        self.knowledge.suppose(
                            id,
                            if may_be_positive { Signs::POSITIVE } else { Signs::NEGATIVE },
                        );
                    }
                }
            } else if let Some((id, signs)) = self.remedy()? {
                self.knowledge.suppose(id, signs);
            } else {
                return Ok(Outcome::Solution(
                    self.sample.values.into_iter().map(|(value, _)| value).collect(),
                ));
            }
        }
    }

    /// Whether the assertions force anything new.
    fn follow_assertions(&mut self) -> bool {
        let count = self.knowledge.lemmas.len();
        for (number, assertion) in self.assertions.iter().enumerate() {
            for assumed in assertion.forced(&|id| self.knowledge.signs(id)) {
                self.knowledge.learn(assumed, Ground::Assertion(number));
            }
        }
        self.knowledge.lemmas.len() > count
    }

    /// Learns the sign of a polynomial whose terms all have one sign.
    fn read_off_sign(&mut self, id: Id) -> Result<(), TooLarge> {
        let (polynomial, mut identity) = (self.table[id].clone(), Identity::default());
        self.budget.spend(polynomial.terms().len())?;
        for (monomial, value) in polynomial.terms() {
            identity.add_term(value.clone(), self.table.variables(monomial));
        }
        let signs = identity.signs(|variable| self.knowledge.signs(variable));
        let is_variable = polynomial
            .terms()
            .all(|(monomial, _)| powers(monomial).map(|(_, power)| power).sum::<u32>() == 1)
            && polynomial.terms().len() == 1;
        if signs != Signs::ANY && !is_variable {
            let order = members(&identity);
            let assumed: Assumed = order
                .iter()
                .map(|&variable| (variable, self.knowledge.signs(variable)))
                .chain([(id, !signs)])
                .collect();
            identity.add_term(RBig::NEG_ONE, vec![id]);
            if let Some(assumed) = Table::weakest(&identity, assumed, &order) {
                self.knowledge.learn(assumed, Ground::Identity(identity));
            }
        }
        Ok(())
    }

    /// What to suppose next, so that a new lemma comes to bear on the last of its polynomials.
    fn first_open(&mut self, lemma: usize) -> Option<(Id, Signs)> {
        let open = self.knowledge.open(lemma)?;
        open.min_by_key(|&(id, _)| (self.sample.level(&self.table, id), self.table.complexity(id)))
    }

    /// A comparison to suppose, if an assertion is false at the sample point. The last assertions
    /// are the claim itself, and come first.
    fn remedy(&mut self) -> Result<Option<(Id, Signs)>, TooLarge> {
        let signs = (0..self.table.given).map(|id| self.sample.sign(&self.table, id, self.budget));
        let signs: Vec<Signs> = signs.collect::<Result<_, _>>()?;
        let remedy =
            |assertion: &Logic| assertion.remedy(&|id| self.knowledge.signs(id), &|id| signs[id]);
        Ok(self.assertions.iter().rev().find_map(remedy))
    }

    /// One identity that makes what is known of the problem's own polynomials absurd.
    fn combine(&mut self) -> Result<Option<Move>, TooLarge> {
        let facts: Vec<_> =
            self.knowledge.facts().filter(|(id, _)| *id < self.table.given).collect();
        if !self.combined.as_mut().is_some_and(|tried| tried.insert(facts.clone())) {
            return Ok(None);
        }
        let found = combination::find(&mut self.table, &facts, self.budget)?;
        Ok(found.and_then(|identity| {
            let order = members(&identity);
            let assumed = order.iter().map(|&id| (id, self.knowledge.signs(id))).collect();
            Some(Move::Learn(Table::weakest(&identity, assumed, &order)?, identity))
        }))
    }
}

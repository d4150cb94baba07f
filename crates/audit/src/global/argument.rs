//! A proof about orbits in the making: steps that each rest on statements about one step of a map.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name};
use corrigenda_paper::Bindings;
use corrigenda_prove::Implication;

use crate::check::Context;
use crate::gate::ledger::Ledger;
use crate::gate::logic::built_in;
use crate::gate::statement::Theorem;
use crate::theorems::proof;
use crate::{Evidence, ProofStep, Prose};

/// A statement that survives the short search and is then not proved costs up to half a second, and one that
/// does not survive it milliseconds. So many of each may be tried for one claim.
const MAX_UNPROVED: usize = 8;
const MAX_SEARCHES: usize = 400;

/// A map, with the states that it moves.
#[derive(Clone)]
pub(super) struct Map {
    pub(super) state: Vec<Name>,
    pub(super) images: Vec<Expr>,
    pub(super) step: Option<Name>,
}

impl Map {
    pub(super) fn step(&self) -> Bindings {
        self.state.iter().cloned().zip(self.images.iter().cloned()).collect()
    }

    /// The formula one step later.
    pub(super) fn next(&self, formula: &Expr) -> Expr {
        formula.expanded().bind(&self.step()).named(format!("next({formula})"))
    }

    /// Whether the formula is the same all along an orbit.
    pub(super) fn is_constant(&self, formula: &Expr) -> bool {
        self.state.iter().chain(&self.step).all(|name| !formula.mentions(name))
    }

    pub(super) fn variables(&self) -> Vec<Expr> {
        self.state.iter().cloned().map(Expr::name).collect()
    }
}

pub(super) struct Argument<'a> {
    assumed: &'a Theorem,
    context: &'a Context<'a>,
    pub(super) ledger: Ledger,
    steps: Vec<Prose>,
    proved: Vec<Implication>,
    failed: BTreeSet<String>,
    searches: usize,
    unproved: usize,
}

impl<'a> Argument<'a> {
    pub(super) fn new(assumed: &'a Theorem, context: &'a Context<'a>) -> Self {
        let (ledger, steps, proved, failed) = Default::default();
        Self { assumed, context, ledger, steps, proved, failed, searches: 0, unproved: 0 }
    }

    pub(super) fn theorem(
        &self,
        given: &Condition,
        conclusion: &Condition,
        needed: &[Expr],
    ) -> Theorem {
        let needed = needed.iter().filter(|it| !it.hazards().is_empty()).cloned().collect();
        self.assumed.within(given.clone()).concluding(conclusion.clone(), needed)
    }

    /// Whether a short search finds no exception.
    pub(super) fn is_plausible(&mut self, given: &Condition, conclusion: &Condition) -> bool {
        self.searches += 1;
        self.searches <= MAX_SEARCHES
            && self.theorem(given, conclusion, &[]).forward().counterexample().is_none()
    }

    /// Whether it is proved that `given` implies `conclusion`, and that the `needed` formulas are defined.
    pub(super) fn proves(
        &mut self,
        given: &Condition,
        conclusion: &Condition,
        needed: &[Expr],
    ) -> bool {
        let theorem = self.theorem(given, conclusion, needed);
        let statement = theorem.forward();
        let known = statement.hypothesis.clone().into_conjuncts();
        let is_known = conclusion.clone().into_conjuncts().iter().all(|part| known.contains(part));
        if is_known && statement.plainly_defines(&statement.needed) {
            return true;
        }
        let key = format!("{given}: {conclusion}, {}", needed.len());
        if self.unproved >= MAX_UNPROVED
            || self.failed.contains(&key)
            || !self.is_plausible(given, conclusion)
        {
            self.failed.insert(key);
            return false;
        }
        let answer = self.ledger.lemma(&statement, self.context);
        self.unproved += usize::from(answer.is_none());
        if answer == Some(true) {
            self.proved.push(statement);
        } else {
            self.failed.insert(key);
        }
        answer == Some(true)
    }

    /// Enters that the truth is true, so that an argument of no further steps has a ground.
    pub(super) fn is_given(&mut self) -> bool {
        !self.ledger.bases().is_empty()
            || self.ledger.lemma(&Implication::default(), self.context) == Some(true)
    }

    /// Adds a sentence of the argument.
    pub(super) fn say(&mut self, sentence: Prose) {
        self.steps.push(sentence);
    }

    /// The result of `attempt`. If it has none, what it proved and said is not shown.
    pub(super) fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = (self.steps.len(), self.proved.len(), self.ledger.clone());
        let result = attempt(self);
        if result.is_none() {
            self.steps.truncate(before.0);
            self.proved.truncate(before.1);
            self.ledger = before.2;
        }
        result
    }

    /// The sentences, and then the proof of each statement that they use.
    pub(super) fn evidence(&self) -> Vec<Evidence> {
        let steps = self.steps.iter().map(|text| ProofStep {
            depth: 0,
            text: text.clone(),
            certificate: Vec::new(),
        });
        let lemmas = self.proved.iter().filter_map(|statement| {
            proof::evidence(&format!("Why {}", statement.conclusion), statement, &built_in())
        });
        [Evidence::Proof { title: "Proof".into(), steps: steps.collect() }]
            .into_iter()
            .chain(lemmas)
            .collect()
    }
}

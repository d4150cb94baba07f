//! A claimed number of solutions, followed through cases of the parameters.

use std::cell::Cell;

use corrigenda_expr::Condition;
use corrigenda_prove::{Implication, Prover};

use super::facts::Facts;
use super::system::System;
use super::tally::{Range, Tally};
use crate::ProofStep;
use crate::prose::prose;

/// How often a case may be split again.
const MAX_DEPTH: usize = 8;

/// That a number lies in a range, or that it does not.
#[derive(Clone, Copy)]
pub(crate) struct Claimed {
    pub(crate) range: Range,
    pub(crate) is_denied: bool,
}

impl Claimed {
    /// Whether it is true of a number within `bounds`, if they tell.
    pub(crate) fn holds(self, bounds: Range) -> Option<bool> {
        self.range.holds(bounds).map(|is_within| is_within != self.is_denied)
    }
}

/// Parameters for which the claim is not proved, and the bounds that are.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) given: Condition,
    pub(crate) tally: Tally,
}

/// A proof, if no case is open.
#[derive(Default)]
pub(crate) struct Argument {
    pub(crate) steps: Vec<ProofStep>,
    pub(crate) open: Vec<Case>,
    /// Whether an open case seems to refute the claim, so that the later ones were not looked at.
    is_cut_short: bool,
}

/// The prover, and the number of lemmas that may still be put to it.
pub(crate) struct Counter<'a> {
    pub(crate) prover: &'a Prover,
    pub(crate) label: &'a str,
    pub(crate) work: Cell<usize>,
}

impl Counter<'_> {
    /// The bounds for a system without parameters.
    pub(crate) fn count(&self, system: &System) -> Tally {
        system.count(&mut Facts::new(self.prover, self.label, &self.work, Condition::True))
    }

    pub(crate) fn argue(&self, system: &System, given: Condition, claimed: Claimed) -> Argument {
        let mut argument = Argument::default();
        let facts = Facts::new(self.prover, self.label, &self.work, given);
        argument.follow(system, claimed, facts, 0);
        argument
    }
}

impl Argument {
    fn follow(&mut self, system: &System, claimed: Claimed, mut facts: Facts<'_>, depth: usize) {
        let mut tally = system.count(&mut facts);
        let truth = claimed.holds(tally.range);
        if truth == Some(true) {
            tally.steps.iter_mut().for_each(|step| step.depth += depth);
            return self.steps.extend(tally.steps);
        }
        let may_split = truth.is_none() && depth < MAX_DEPTH;
        let Some(cases) = may_split.then(|| split(&mut facts)).flatten() else {
            let met = Implication { hypothesis: facts.given.clone(), ..Implication::default() };
            self.is_cut_short = truth.is_some() && met.example().is_some();
            return self.open.push(Case { given: facts.given, tally });
        };
        for case in cases {
            if !self.is_cut_short {
                let text = prose!["Case ", &case, ":"];
                self.steps.push(ProofStep { depth, text, certificate: Vec::new() });
                self.follow(system, claimed, facts.in_case(&case), depth + 1);
            }
        }
    }
}

/// The first wish whose alternatives cover all parameters, without those that cannot occur.
fn split(facts: &mut Facts<'_>) -> Option<Vec<Condition>> {
    let assumed = facts.given.clone().into_conjuncts();
    let mut cases = std::mem::take(&mut facts.wishes).into_iter().find(|cases| {
        cases.iter().all(|case| !assumed.contains(case))
            && facts.follows(&Condition::True, &Condition::Or(cases.clone()))
    })?;
    cases.retain(|case| !facts.is_impossible(case));
    Some(cases)
}

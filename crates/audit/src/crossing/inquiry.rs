//! Deciding the parts of a claim about a critical multiplier, and keeping what came of each.

use corrigenda_expr::Condition;
use corrigenda_prove::{Basis, Implication, Prover, Unproved, Witness};

use super::expansion::Expansion;
use super::normal_form::{Mode, Resolvent};
use super::samples::{example, plain, scattered};
use super::spectrum::{Critical, Seat};
use crate::Evidence;
use crate::check::Context;
use crate::gate::Judgement;
use crate::gate::ledger::Ledger;
use crate::gate::logic::{Ruling, Standing, weakest};
use crate::gate::statement::{Direction, Theorem};
use crate::theorems::evidence::sides;
use crate::theorems::grounds::{ground, joint_ground};
use crate::theorems::linearised::Linearised;
use crate::theorems::proof;

/// The most regions that one hypothesis is cut into, each with its own formula for the eigenvector.
const MAX_CHARTS: usize = 4;

/// The solver spends its whole budget in vain on a larger conclusion that the built-in prover leaves open.
const MAX_SOLVED_SIZE: u64 = 150;

/// The long search takes tens of seconds on a larger one, which gets the short search and scattered samples.
const MAX_SEARCHED_SIZE: u64 = 600;

/// A proof that the claim can do without is not tried on a larger one.
const MAX_TRIED_SIZE: u64 = 1500;

/// The symbols of a theorem's conclusion, written out.
fn size(theorem: &Theorem) -> u64 {
    sides(&theorem.base.conclusion).fold(0, |size, side| size.saturating_add(side.size()))
}

/// A refutation ends an inquiry.
pub(super) type Unrefuted = Result<(), Box<Judgement>>;

pub(super) struct Inquiry<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) linearised: &'a Linearised,
    pub(super) ledger: Ledger,
    /// A sentence for each part that was left open.
    pub(super) doubts: Vec<String>,
    /// A clause for each degeneracy that `generic` excuses.
    pub(super) excused: Vec<String>,
    /// One for each part that was only sampled.
    sampled: Vec<String>,
    pub(super) evidence: Vec<Evidence>,
    proved: Vec<(String, Implication, Basis)>,
}

/// One part, decided.
pub(super) struct Part {
    /// What it is about, as a noun: `the crossing speed`.
    about: String,
    theorem: Theorem,
    ruling: Ruling,
    witness: Option<Witness>,
}

/// A region in which one formula gives the critical eigenvector.
pub(super) struct Chart<'a> {
    pub(super) region: &'a Theorem,
    pub(super) seat: &'a Seat,
    /// Whether it is certainly this seat that is taken.
    pub(super) is_seated: bool,
    pub(super) mode: &'a Mode<'a>,
    /// The state in which the eigenvector is 1.
    pub(super) unit: &'a str,
}

impl Part {
    pub(super) fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    /// Whether it holds, and not only by sampling.
    pub(super) fn is_certain(&self) -> bool {
        let mut alone = Ledger::default();
        alone.enter(&self.ruling) && alone.is_certain()
    }

    pub(super) fn holds(&self) -> bool {
        matches!(self.ruling.standing(), Standing::Holds(_) | Standing::Vacuous(_))
    }
}

impl<'a> Inquiry<'a> {
    pub(super) fn new(context: &'a Context<'a>, linearised: &'a Linearised) -> Self {
        let (doubts, excused, sampled, evidence, proved) = Default::default();
        Self {
            context,
            linearised,
            ledger: Ledger::default(),
            doubts,
            excused,
            sampled,
            evidence,
            proved,
        }
    }

    pub(super) fn decide(&self, about: &str, theorem: Theorem) -> Part {
        let label = format!("{} ({about})", self.context.label);
        // Once a part is only sampled, no solver can make the whole a proof.
        let size = size(&theorem);
        let built_in = Prover::default();
        let prover = if self.sampled.is_empty() && size <= MAX_SOLVED_SIZE {
            self.context.prover
        } else {
            &built_in
        };
        let own = Context { label: &label, ..*self.context };
        let ruling = theorem.prove_briefly(&own).unwrap_or_else(|| {
            if size <= MAX_SEARCHED_SIZE {
                return theorem.decide(&Context { prover, ..own });
            }
            let exception = theorem.quick_exception(Direction::If, Condition::True);
            theorem.supported_by(&exception.map_or_else(|| scattered(&theorem), |it| vec![it]))
        });
        Part { about: about.into(), theorem, witness: ruling.witness().map(plain), ruling }
    }

    /// The part, if it is proved with little work.
    pub(super) fn prove_briefly(&self, about: &str, theorem: Theorem) -> Option<Part> {
        let ruling =
            (size(&theorem) <= MAX_TRIED_SIZE).then(|| theorem.prove_briefly(self.context))??;
        Some(Part { about: about.into(), theorem, ruling, witness: None })
    }

    /// The part if it is proved with little work, and otherwise what a short search shows.
    pub(super) fn glance(&self, about: &str, theorem: Theorem) -> Part {
        self.prove_briefly(about, theorem.clone()).unwrap_or_else(|| {
            let exception = theorem.quick_exception(Direction::If, Condition::True);
            let ruling = theorem.supported_by(exception.as_slice());
            Part { about: about.into(), theorem, witness: ruling.witness().map(plain), ruling }
        })
    }

    /// The part by scattered samples alone, which miss every thin set.
    pub(super) fn sample(about: &str, theorem: Theorem) -> Part {
        let ruling = theorem.supported_by(&scattered(&theorem));
        Part { about: about.into(), theorem, witness: ruling.witness().map(plain), ruling }
    }

    pub(super) fn ask(&self, about: &str, region: &Theorem, conclusion: Condition) -> Part {
        self.decide(about, region.concluding(conclusion, Vec::new()))
    }

    /// Enters a part that the claim needs. Whatever does not hold leaves the claim open.
    pub(super) fn enter(&mut self, part: Part) {
        let Part { about, theorem, ruling, .. } = part;
        if !self.ledger.enter(&ruling) {
            let summary = theorem.finding(&ruling, self.linearised).summary.clone();
            return self.doubt(format!("As to {about}: {}", lowered(&summary)));
        }
        let Standing::Holds(bases) = ruling.standing() else { return };
        match weakest(bases) {
            Some(basis @ Basis::Sampling { unproved, .. }) => self.sampled.push(format!(
                "As to {about}, the search found {}. That is not proved, because {}.",
                ground(basis),
                match unproved {
                    Unproved::NoSolver => "the built-in prover reached its limit".into(),
                    _ => theorem.why(unproved, self.linearised),
                }
            )),
            Some(basis) => self.proved.push((about, theorem.forward(), basis.clone())),
            None => {}
        }
    }

    /// Enters a part that the derivation uses if it is certain, without a word; and says whether it is.
    pub(super) fn rely_on(&mut self, part: &Part) -> bool {
        part.is_certain() && self.ledger.enter(&part.ruling)
    }

    pub(super) fn doubt(&mut self, sentence: String) {
        self.ledger.leave_open();
        if !self.doubts.contains(&sentence) {
            self.doubts.push(sentence);
        }
    }

    /// Whether nothing meets the theorem's hypothesis; the ground of that is entered.
    pub(super) fn is_empty(&mut self, theorem: &Theorem) -> bool {
        let label = format!("{} (a case)", self.context.label);
        theorem.unmet(&label, self.context).is_some_and(|ruling| self.ledger.enter(&ruling))
    }

    /// Enters that the map has the derivatives up to `order` that were used, all over the region.
    pub(super) fn require_smoothness(
        &mut self,
        region: &Theorem,
        expansion: &Expansion<'_>,
        order: usize,
    ) {
        let hazards = expansion.hazards(order);
        if !region.forward().plainly_defines(&hazards) {
            let part = self
                .decide("the smoothness of the map", region.concluding(Condition::True, hazards));
            self.enter(part);
        }
    }

    /// Visits charts that together cover the hypothesis, on which one of `seats` is taken.
    pub(super) fn chart(
        &mut self,
        theorem: &Theorem,
        expansion: &Expansion<'_>,
        (critical, seats): (Critical, &[Seat]),
        visit: &mut dyn FnMut(&mut Self, &Chart<'_>) -> Unrefuted,
    ) -> Unrefuted {
        // The formulas for a real multiplier are the same whichever block has it.
        let sure = seats.iter().position(|seat| seat.test.body().is(0)).unwrap_or(0);
        let is_seated = critical == Critical::Pair
            || seats.len() == 1
            || seats.get(sure).is_some_and(|seat| seat.test.body().is(0));
        let seats = if critical == Critical::Pair {
            seats
        } else {
            seats.get(sure..=sure).unwrap_or_default()
        };
        let resolvents: Vec<_> =
            seats.iter().map(|seat| Resolvent::new(expansion, critical, seat)).collect();
        let mut choices = Vec::new();
        for (seat, resolvent) in seats.iter().zip(&resolvents) {
            let is_taken = if seats.len() > 1 { seat.is_taken(false) } else { Condition::True };
            let is_sure = |choices: &[(_, _, _, Condition)]| {
                choices.last().is_some_and(|last| last.3 == is_taken)
            };
            for (pivot, is_pivot) in resolvent.pivots() {
                choices.push((
                    seat,
                    resolvent,
                    pivot,
                    Condition::all([is_taken.clone(), is_pivot]),
                ));
                if is_sure(&choices) {
                    break;
                }
            }
        }
        let mut rest = theorem.concluding(Condition::True, Vec::new());
        for _ in 0..MAX_CHARTS {
            let case = example(&rest);
            let fits =
                |valid: &Condition| case.as_ref().is_none_or(|it| it.holds(valid) != Some(false));
            let covers = |valid: &Condition| {
                *valid == Condition::True
                    || rest
                        .concluding(valid.clone(), Vec::new())
                        .forward()
                        .counterexample()
                        .is_none()
            };
            let fitting = || choices.iter().filter(|choice| fits(&choice.3));
            let Some((seat, resolvent, pivot, valid)) =
                fitting().find(|choice| covers(&choice.3)).or_else(|| fitting().next())
            else {
                break;
            };
            let is_whole = *valid == Condition::True || {
                let part = self.ask("the eigenvector", &rest, valid.clone());
                // Where no exception is found, a further chart would be searched for in vain.
                let holds = part.holds();
                if holds && !self.rely_on(&part) {
                    self.enter(part);
                }
                holds
            };
            let region = if is_whole { rest.clone() } else { rest.within(valid.clone()) };
            let unit = &expansion.family.variables[pivot[0]];
            visit(
                self,
                &Chart { region: &region, seat, is_seated, mode: &resolvent.mode(*pivot), unit },
            )?;
            rest = rest.within(!valid.clone());
            if is_whole || self.is_empty(&rest) {
                return Ok(());
            }
        }
        self.doubt("No formula was found for the critical eigenvector that holds wherever the hypothesis does.".into());
        Ok(())
    }

    /// The verdict. `claim` says what holds if every part does, as a sentence without its full stop.
    pub(super) fn conclude(self, claim: &str, is_given: bool) -> Judgement {
        let bases = self.ledger.bases();
        let summary = match weakest(bases) {
            _ if !self.doubts.is_empty() => self.doubts.join(" "),
            Some(Basis::Sampling { .. }) | None => {
                let sampled = if self.sampled.is_empty() {
                    "A part of it is not proved.".into()
                } else {
                    self.sampled.join(" ")
                };
                format!("No counterexample was found. {sampled}")
            }
            Some(_) if is_given => format!("{claim}: {}.", ground(&Basis::Arithmetic)),
            Some(Basis::Arithmetic) => format!("{claim}: proved by exact arithmetic."),
            Some(basis) => format!("{claim}: {}.", joint_ground(basis, bases)),
        };
        let is_shown = self.doubts.is_empty() && !is_given;
        let proofs =
            self.proved.iter().filter(|_| is_shown).filter_map(|(about, statement, basis)| {
                proof::evidence(&format!("Proof: {about}"), statement, basis)
            });
        self.ledger.judgement(is_given, summary).with(self.evidence.clone()).with(proofs)
    }
}

/// A sentence as it goes on after a colon.
fn lowered(sentence: &str) -> String {
    let mut letters = sentence.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

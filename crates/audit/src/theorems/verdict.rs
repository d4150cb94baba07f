//! The words and the evidence for a ruling on a theorem.

use corrigenda_expr::{Condition, Expr};
use corrigenda_prove::{Basis, Doubt, Implication, Unproved, Witness};

use super::evidence::{self, at_place, notable, place, sides, with_numbers};
use super::grounds::{ground, joint_ground};
use super::implicit::unplaced;
use super::undefined::{Undefined, undefined_among};
use super::{alternatives, proof, reach};
use crate::check::Context;
use crate::gate::Judgement;
use crate::gate::logic::{Ruling, Standing, weakest};
use crate::gate::statement::{Direction, Flaw, Premise, Theorem, assuming};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// What a kind says of its own conclusion.
pub(crate) trait Conclusion {
    /// The clause that follows "It holds" in the summary of a true claim.
    fn extent(&self) -> &'static str {
        "for all values that meet the hypothesis"
    }

    /// How things really stand at a witness, as a clause: "P is a source".
    fn state(&self, witness: &Witness) -> String;

    /// Labelled values that show it.
    fn facts(&self, _witness: &Witness) -> Vec<(String, Prose)> {
        Vec::new()
    }

    /// The formulas that the conclusion is made of, under names that a reader knows.
    fn parts(&self) -> Vec<Expr> {
        Vec::new()
    }

    /// What a proof works out first, and the conclusion in those terms.
    fn working(&self, _premise: &Premise) -> Option<(Evidence, Condition)> {
        None
    }

    /// Whether the conclusion's comparisons mean something to a reader.
    fn is_readable(&self) -> bool {
        true
    }
}

/// The most fixed points whose numbers are shown.
const MAX_CASES: usize = 4;

const UNSETTLED: &str = "Neither a proof nor a counterexample was found.";

impl Theorem {
    /// Decides the theorem, and words the verdict.
    pub(crate) fn judge(&self, conclusion: &dyn Conclusion, context: &Context<'_>) -> Judgement {
        self.judge_by(&self.decide(context), conclusion, context)
    }

    /// As [`finding`](Self::finding), with the alternatives of a true claim that cannot occur, or the
    /// reach of a false one.
    pub(crate) fn judge_by(
        &self,
        ruling: &Ruling,
        conclusion: &dyn Conclusion,
        context: &Context<'_>,
    ) -> Judgement {
        let finding = self.finding(ruling, conclusion);
        match ruling.standing() {
            Standing::Holds(_) => {}
            Standing::Fails(..) => return finding.with(reach::evidence(self, context)),
            _ => return finding,
        }
        alternatives::unmet(self, context).iter().fold(finding, |finding, (alternative, unmet)| {
            finding.continued(&match unmet.standing() {
                Standing::Vacuous(basis) => format!("The alternative {alternative} cannot occur under the rest of the hypothesis: {}.", ground(basis)),
                _ => format!("No values were found that meet the alternative {alternative}."),
            })
        })
    }

    /// The verdict, with the witness for a false claim and a missed case for a true one.
    pub(crate) fn finding(&self, ruling: &Ruling, conclusion: &dyn Conclusion) -> Judgement {
        match ruling.standing() {
            Standing::Holds(bases) => self.confirmed(ruling, bases, conclusion),
            Standing::Fails(witness, direction) => {
                let lead = match (&self.premise.condition, direction) {
                    (_, Direction::OnlyIf) => "the condition fails, yet ",
                    (Condition::True, _) => "",
                    _ => "the hypothesis holds, yet ",
                };
                let place = if witness.values().is_empty() {
                    "Here".into()
                } else {
                    format!("At {},", place(witness))
                };
                let finding =
                    ruling.judgement(format!("{place} {lead}{}.", conclusion.state(witness)));
                let is_outside = witness.holds(&self.tacit.typical[0]) == Some(false);
                let caution = is_outside.then_some("At these values the point lies outside the model's domain. Its `when` does not exclude that.");
                caution.into_iter().fold(
                    finding.with(self.case("Counterexample", witness, conclusion)),
                    Judgement::note,
                )
            }
            Standing::Vacuous(basis) => self.vacuous(ruling, basis, conclusion),
            Standing::Open(doubt, Direction::If) => ruling.judgement(self.doubt(doubt, conclusion)),
            Standing::Open(doubt, Direction::OnlyIf) => ruling
                .judgement(self.doubt(doubt, conclusion))
                .note("The doubt is about the direction \"only if\"."),
            Standing::Unearned(witness, flaw) => {
                let at = at_place(witness);
                let finding = ruling.judgement(match flaw {
                    Flaw::Unmet if self.tacit.always == Condition::True && self.tacit.timed(&self.premise.condition) == Condition::True => format!("It seems false{at}, but not all of its formulas could be evaluated there."),
                    Flaw::Unmet => format!("It seems false{at}, but those values were not shown to meet its assumptions at every step, and no others were found that do."),
                    Flaw::NoSubject => format!("The point is not fixed{at}, so it has no class there. Its formula or its `when` needs correcting first."),
                    Flaw::Absent | Flaw::Unlocated | Flaw::Ambiguous => unplaced(&self.tacit, witness.values(), *flaw),
                    Flaw::Borderline => format!("A multiplier lies on the unit circle{at}, where the linear part does not decide stability. No counterexample was found elsewhere."),
                });
                finding.with(if *flaw == Flaw::Borderline {
                    self.case("On the edge", witness, conclusion)
                } else {
                    Vec::new()
                })
            }
        }
    }

    /// The first formula of the claim that has no value at `witness`.
    fn undefined(&self, witness: &Witness, conclusion: &dyn Conclusion) -> Option<Undefined> {
        let (named, base) = (conclusion.parts(), &self.base);
        let written = sides(&self.premise.condition)
            .chain(&base.assumed_defined)
            .chain(&named)
            .chain(&base.needed);
        undefined_among(
            written.chain(sides(&base.conclusion)).chain(&self.tacit.coordinates),
            witness,
        )
    }

    /// "trace(P) is undefined (…) at r = 1"
    fn undefined_at(&self, witness: &Witness, conclusion: &dyn Conclusion) -> String {
        let what = self.undefined(witness, conclusion);
        let what = what.map_or_else(
            || "a formula of the claim is undefined or cannot be evaluated".to_owned(),
            |what| what.to_string(),
        );
        format!("{what}{}", at_place(witness))
    }

    pub(crate) fn why(&self, unproved: &Unproved, conclusion: &dyn Conclusion) -> String {
        match unproved {
            Unproved::NoSolver => "the built-in prover reached its limit, and there is neither a solver nor a record of one".into(),
            Unproved::SolverFailed => "the built-in prover reached its limit, and the solver failed".into(),
            Unproved::GaveUp => "the built-in prover and the solver reached their limits".into(),
            Unproved::TooLarge => "the formulas are too large to multiply out".into(),
            Unproved::Transcendental => {
                "the provers know too little about what is not algebraic, such as exp or whole steps".into()
            }
            Unproved::Undefined(Some(witness)) => {
                format!("{}, which the hypothesis allows", self.undefined_at(witness, conclusion))
            }
            Unproved::Undefined(None) => {
                "it was not shown that every formula is defined wherever the hypothesis holds".into()
            }
            _ => "no proof was found".into(),
        }
    }

    fn doubt(&self, doubt: &Doubt, conclusion: &dyn Conclusion) -> String {
        match doubt {
            Doubt::Unmet(unproved) => self.singular_condition(conclusion).unwrap_or_else(|| {
                format!("No values were found that meet the hypothesis, and it is not proved that there are none: {}.", self.why(unproved, conclusion))
            }),
            Doubt::Undefined(witness) => format!("The claim has no value at some values that it covers: {}.", self.undefined_at(witness, conclusion)),
            Doubt::Uncertified => "A prover, or the record, gives an exception that could not be certified.".into(),
            Doubt::TooClose => "Wherever the hypothesis was met, the conclusion was too close to call.".into(),
            Doubt::Touching(witness) => format!("It may fail{}, where two sides seem to touch, but that could not be certified.", at_place(witness)),
            Doubt::Scarce(points) => format!("There is no proof, and the search met the hypothesis at too few points ({points}) to support the claim."),
            _ => UNSETTLED.into(),
        }
    }

    /// A condition that only goes unmet by dividing by zero may be meant as a limit.
    fn singular_condition(&self, conclusion: &dyn Conclusion) -> Option<String> {
        let condition = &self.premise.condition;
        let used = sides(condition).flat_map(Expr::names).map(Expr::name).collect();
        let standing = Implication {
            conclusion: condition.clone(),
            assumed_defined: used,
            needed: Vec::new(),
            ..self.base.clone()
        };
        let witness = standing.example().filter(|witness| witness.holds(condition).is_none())?;
        undefined_among(sides(condition), &witness).filter(Undefined::is_singular)?;
        Some(format!(
            "Nothing was found to meet the hypothesis, and at some values it has none: {}.",
            self.undefined_at(&witness, conclusion)
        ))
    }

    fn confirmed(
        &self,
        ruling: &Ruling,
        bases: &[Basis],
        conclusion: &dyn Conclusion,
    ) -> Judgement {
        let Some(basis) = weakest(bases) else { return Judgement::undecided(UNSETTLED) };
        let is_implicit = !self.tacit.implicit.is_empty();
        let extent = if self.premise.is_iff { "in both directions" } else { conclusion.extent() };
        let finding = ruling.judgement(match basis {
            Basis::Proof { .. } => format!("It holds {extent}: {}.", joint_ground(basis, bases)),
            Basis::Sampling { unproved, .. }
                if is_implicit && self.open_names(&self.forward()).is_empty() =>
            {
                format!(
                    "The search found no counterexample among the fixed points at these values. It is not proved, because {}.",
                    self.why(unproved, conclusion)
                )
            }
            Basis::Arithmetic if is_implicit => {
                "It holds: certified at each fixed point, exactly or by an enclosure.".into()
            }
            Basis::Sampling { unproved, .. } => {
                let recorded =
                    bases.iter().find(|part| matches!(part, Basis::Proof { recorded: true, .. }));
                let part = recorded
                    .map(|part| format!(" A part of it was not sampled, but is {}.", ground(part)));
                format!(
                    "The search found {}. It is not proved, because {}.{}",
                    ground(basis),
                    self.why(unproved, conclusion),
                    part.unwrap_or_default()
                )
            }
            _ => format!("It holds: {}.", ground(basis)),
        });
        let finding =
            finding.with(self.given_case(basis, conclusion)).with(self.proofs(bases, conclusion));
        let is_one_way = !self.premise.is_iff && self.premise.condition != Condition::True;
        let Some(missed) =
            is_one_way.then(|| self.quick_exception(Direction::OnlyIf, Condition::True)).flatten()
        else {
            return finding;
        };
        let remark = match basis {
            Basis::Sampling { .. } => "The condition is not necessary.",
            _ => "The condition is sufficient but not necessary.",
        };
        finding.continued(remark).with(self.case(
            "A case that the condition misses",
            &missed,
            conclusion,
        ))
    }

    /// The steps of each direction, if the whole is proved. The first basis is that of "if".
    fn proofs(&self, bases: &[Basis], conclusion: &dyn Conclusion) -> Vec<Evidence> {
        let Some(basis @ Basis::Proof { .. }) = weakest(bases) else { return Vec::new() };
        let (mut shown, mut blocks) = (self.clone(), Vec::new());
        if let Some((working, criterion)) = conclusion.working(&self.premise) {
            shown.base.conclusion = criterion;
            blocks.push(working);
        }
        let forward = assuming(&shown.forward(), self.background(Direction::If));
        let own = bases.first().filter(|first| first.is_checked()).unwrap_or(basis);
        blocks.extend(proof::evidence(
            if self.premise.is_iff { "Proof of \"if\"" } else { "Proof" },
            &forward,
            own,
        ));
        if self.premise.is_iff {
            let converse = assuming(&shown.converse(), self.background(Direction::OnlyIf));
            blocks.extend(proof::evidence("Proof of \"only if\"", &converse, basis));
        }
        if let Some((_, subject)) = self.unassumed_subject() {
            let fixed = Implication { conclusion: subject.clone(), needed: Vec::new(), ..forward };
            let own = bases.last().filter(|last| last.is_checked()).unwrap_or(basis);
            blocks.extend(proof::evidence("The point is fixed", &fixed, own));
        }
        blocks
    }

    fn vacuous(&self, ruling: &Ruling, basis: &Basis, conclusion: &dyn Conclusion) -> Judgement {
        if let Some(summary) = self.singular_condition(conclusion) {
            return Judgement::undecided(summary);
        }
        let whole = Condition::all([self.forward().hypothesis, self.background(Direction::If)]);
        let absurd = Implication {
            hypothesis: whole.clone(),
            conclusion: !Condition::True,
            ..self.forward()
        };
        ruling
            .judgement(format!("No admissible values meet the hypothesis: {}.", ground(basis)))
            .note(prose!["These cannot all hold: ", whole, "."])
            .with(proof::evidence("Proof", &absurd, basis))
            .with(self.given_case(basis, conclusion))
    }

    /// The numbers behind a verdict that rests on the values of `with` alone.
    fn given_case(&self, basis: &Basis, conclusion: &dyn Conclusion) -> Vec<Evidence> {
        if matches!(basis, Basis::Arithmetic) && !self.tacit.implicit.is_empty() {
            let points = self.forward().solutions().found.into_iter().take(MAX_CASES);
            return points
                .flat_map(|at| self.case("At the given values", &at, conclusion))
                .collect();
        }
        let given = Witness::new(self.premise.with.clone());
        let is_complete =
            sides(&self.base.conclusion).all(|side| side.bind(given.values()).names().is_empty());
        if matches!(basis, Basis::Arithmetic) && is_complete {
            self.case("At the given values", &given, conclusion)
        } else {
            Vec::new()
        }
    }

    /// The values, the hypothesis and the conclusion at one point.
    pub(crate) fn case(
        &self,
        title: &str,
        witness: &Witness,
        conclusion: &dyn Conclusion,
    ) -> Vec<Evidence> {
        let hypothesis = Condition::all([
            notable(
                &Condition::all([self.base.hypothesis.clone(), self.tacit.domain.clone()]),
                witness,
            ),
            self.premise.condition.clone(),
        ]);
        let stated =
            if conclusion.is_readable() { &self.base.conclusion } else { &Condition::True };
        let mut items = evidence::values(witness, sides(&hypothesis).chain(sides(stated)));
        items.extend(conclusion.facts(witness));
        let facts = (!items.is_empty()).then(|| Evidence::Facts { title: title.into(), items });
        let tables = [
            with_numbers("The hypothesis there", &hypothesis, witness),
            with_numbers("The conclusion there", stated, witness),
        ];
        [facts].into_iter().chain(tables).flatten().collect()
    }
}

//! From the prover's decisions to a verdict and its words.

use corrigenda_expr::Condition;
use corrigenda_prove::{Basis, Decision, Doubt, Unproved, Witness};

use super::evidence::{self, at_values, notable, sides, with_numbers};
use super::theorem::{Outcome, Theorem};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose, Strength, Verdict};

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

    /// Whether the conclusion's comparisons mean something to a reader.
    fn is_readable(&self) -> bool {
        true
    }
}

const UNSETTLED: &str = "Neither a proof nor a counterexample was found.";

fn strength(basis: &Basis) -> Strength {
    match basis {
        Basis::Proof { .. } => Strength::Proved,
        Basis::Arithmetic => Strength::Certified,
        _ => Strength::Numerical,
    }
}

fn ground(basis: &Basis) -> String {
    match basis {
        Basis::Proof { solver, recorded: true } => format!("proved by {solver} (recorded)"),
        Basis::Proof { solver, recorded: false } => format!("proved by {solver}"),
        Basis::Arithmetic => "certified in exact arithmetic".into(),
        Basis::Sampling { points, .. } => format!("no counterexample at {points} sampled points"),
        _ => "no counterexample was found".into(),
    }
}

fn why(unproved: &Unproved) -> String {
    match unproved {
        Unproved::NoSolver => "there is neither a solver nor a record of one".into(),
        Unproved::SolverFailed => "the solver failed".into(),
        Unproved::GaveUp => "the solver reached its limit".into(),
        Unproved::TooLarge => "the formulas are too large for the solver".into(),
        Unproved::Transcendental => {
            "the solver is told too little about the functions that are not algebraic".into()
        }
        Unproved::Undefined(witness) => {
            let example =
                witness.as_ref().map(|witness| format!(", as{}", at_values(witness.values())));
            format!(
                "a formula is undefined at some values that the hypothesis allows{}",
                example.unwrap_or_default()
            )
        }
        _ => "no proof was found".into(),
    }
}

fn doubted(doubt: &Doubt) -> Judgement {
    Judgement::undecided(match doubt {
        Doubt::Unmet(unproved) => format!(
            "No values were found that meet the hypothesis, and it is not proved that there are none: {}.",
            why(unproved)
        ),
        Doubt::Undefined(witness) => format!(
            "A formula of the claim is undefined{}, which the hypothesis allows. A condition that excludes such values would settle it.",
            at_values(witness.values())
        ),
        Doubt::Uncertified => {
            "The solver finds an exception, but at irrational values that could not be certified."
                .into()
        }
        Doubt::TooClose => {
            "Wherever the hypothesis was met, the conclusion was too close to call.".into()
        }
        _ => UNSETTLED.into(),
    })
}

impl Theorem {
    /// The verdict, with the witness for a false claim and a missed case for a true one.
    pub(crate) fn finding(&self, outcome: &Outcome, conclusion: &dyn Conclusion) -> Judgement {
        if let Some(witness) = outcome.witness() {
            let lead = match (&self.premise.condition, outcome.fails_conversely()) {
                (_, true) => "the condition fails, yet ",
                (Condition::True, _) => "",
                _ => "the hypothesis holds, yet ",
            };
            let place = match witness.values() {
                [] => "Here".into(),
                values => format!("At {},", evidence::assignments(values)),
            };
            let summary = format!("{place} {lead}{}.", conclusion.state(witness));
            let shown = self.case("Counterexample", witness, conclusion);
            return Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary)
                .with(shown);
        }
        let basis = match (&outcome.forward, &outcome.converse) {
            (Decision::Open(doubt), _) => return doubted(doubt),
            (Decision::Vacuous(basis), _) => return self.vacuous(basis, conclusion),
            (_, Some(Decision::Open(doubt))) => {
                return doubted(doubt).note("The doubt is about the direction \"only if\".");
            }
            (Decision::Holds(a), Some(Decision::Holds(b) | Decision::Vacuous(b))) => a.weaker(b),
            (Decision::Holds(basis), _) => basis,
            _ => return Judgement::undecided(UNSETTLED),
        };
        let finding = self.confirmed(basis, conclusion);
        let Some(missed) = self.missed_case(outcome) else { return finding };
        let summary = format!("{} The condition is sufficient but not necessary.", finding.summary);
        finding.reworded(summary).with(self.case(
            "A case that the condition misses",
            &missed,
            conclusion,
        ))
    }

    fn confirmed(&self, basis: &Basis, conclusion: &dyn Conclusion) -> Judgement {
        let extent = if self.premise.is_iff { "in both directions" } else { conclusion.extent() };
        let summary = match basis {
            Basis::Proof { .. } => format!("It holds {extent}: {}.", ground(basis)),
            Basis::Sampling { unproved, .. } => {
                format!(
                    "The search found {}. It is not proved, because {}.",
                    ground(basis),
                    why(unproved)
                )
            }
            _ => format!("It holds: {}.", ground(basis)),
        };
        Judgement::unchecked(Verdict::Confirmed, strength(basis), summary)
            .with(self.given_case(basis, conclusion))
    }

    fn vacuous(&self, basis: &Basis, conclusion: &dyn Conclusion) -> Judgement {
        let summary = format!("No admissible values meet the hypothesis: {}.", ground(basis));
        let hypothesis = prose!["These cannot all hold: ", self.forward().hypothesis, "."];
        Judgement::unchecked(Verdict::Vacuous, strength(basis), summary)
            .note(hypothesis)
            .with(self.given_case(basis, conclusion))
    }

    /// The numbers behind a verdict that rests on the values of `with` alone.
    fn given_case(&self, basis: &Basis, conclusion: &dyn Conclusion) -> Vec<Evidence> {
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
            notable(&self.base.hypothesis, witness),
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

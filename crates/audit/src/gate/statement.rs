//! A theorem as written, and whether given values really contradict it.

use corrigenda_expr::{Condition, Expr};
use corrigenda_paper::Bindings;
use corrigenda_prove::{Implication, Witness};

use crate::assumptions::Tacit;

/// The keys that say where a conclusion is claimed.
#[derive(Clone, Default)]
pub(crate) struct Premise {
    pub(crate) condition: Condition,
    pub(crate) is_iff: bool,
    pub(crate) with: Bindings,
    /// A range in which the claim is said to hold, though it is false in general.
    pub(crate) unaffected: Option<Condition>,
}

/// A conclusion, claimed if (or exactly if) a condition holds, within standing assumptions.
#[derive(Clone)]
pub(crate) struct Theorem {
    /// The conclusion under the standing assumptions alone.
    pub(crate) base: Implication,
    pub(crate) premise: Premise,
    pub(crate) tacit: Tacit,
    /// Whether the condition and the conclusion each speak of all steps at once, as they do of a
    /// point. Otherwise `n` is one more name that they share.
    pub(crate) is_timeless: bool,
    /// A name for what the conclusion presupposes, and that condition: "P is fixed".
    pub(crate) subject: Option<(String, Condition)>,
    /// What rules the conclusion out, where its being false is not enough.
    pub(crate) exclusion: Option<Condition>,
    /// Whether "only if" is asked as "no condition, so no conclusion". A conclusion that may be
    /// undefined must be, as it would drop cases from a hypothesis unnoticed.
    pub(crate) is_contraposed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    If,
    OnlyIf,
}

/// Why values at which a direction seems to fail are no counterexample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It is not certain that they meet all that is assumed, at every step.
    Unmet,
    /// What the conclusion presupposes is false there.
    NoSubject,
    /// The conclusion is not established there, but not ruled out either.
    Borderline,
    /// No fixed point has the digits of a point that the claim uses.
    Absent,
    /// It is not certain which fixed points have them.
    Unlocated,
    /// Several have them, and the claim fares differently at those.
    Ambiguous,
}

impl Theorem {
    pub(crate) fn stating((base, tacit): (Implication, Tacit), premise: Premise) -> Self {
        Self {
            base,
            premise,
            tacit,
            is_timeless: false,
            subject: None,
            exclusion: None,
            is_contraposed: false,
        }
    }

    /// The theorem for the values that also meet `condition`.
    pub(crate) fn within(&self, condition: Condition) -> Self {
        Self { base: assuming(&self.base, condition), ..self.clone() }
    }

    /// The same hypothesis with another conclusion, which presupposes nothing.
    pub(crate) fn concluding(&self, conclusion: Condition, needed: Vec<Expr>) -> Self {
        let base = Implication { conclusion, needed, ..self.base.clone() };
        let premise = Premise { is_iff: false, ..self.premise.clone() };
        Self { base, premise, subject: None, exclusion: None, ..self.clone() }
    }

    /// The condition implies the conclusion.
    pub(crate) fn forward(&self) -> Implication {
        assuming(&self.base, self.premise.condition.clone())
    }

    /// The conclusion implies the condition.
    pub(crate) fn converse(&self) -> Implication {
        let base = self.base.clone();
        Implication {
            hypothesis: Condition::all([base.hypothesis, base.conclusion]),
            assumed_defined: [base.assumed_defined, base.needed].concat(),
            conclusion: self.premise.condition.clone(),
            needed: Vec::new(),
            ..base
        }
    }

    /// Without the condition, the conclusion is false.
    pub(super) fn contrapositive(&self) -> Implication {
        Implication {
            conclusion: !self.base.conclusion.clone(),
            assumed_defined: self.base.needed.clone(),
            ..assuming(&self.base, !self.premise.condition.clone())
        }
    }

    pub(super) fn is_condition_defined(&self) -> bool {
        let sides = self
            .premise
            .condition
            .comparisons()
            .into_iter()
            .flat_map(|(left, _, right)| [left, right]);
        let standing =
            Implication { assumed_defined: self.base.needed.clone(), ..self.base.clone() };
        standing.plainly_defines(&sides.cloned().collect::<Vec<Expr>>())
    }

    /// What the conclusion presupposes, unless the hypothesis says it, as it does of an implicit point.
    pub(crate) fn unassumed_subject(&self) -> Option<&(String, Condition)> {
        let parts = |condition: &Condition| condition.map(&mut Expr::expanded).into_conjuncts();
        self.subject.as_ref().filter(|(_, subject)| {
            !self.tacit.implicit.iter().any(|point| parts(&point.equations) == parts(subject))
        })
    }

    /// What a direction assumes of all steps, or of the point that it is about.
    pub(crate) fn throughout(&self, direction: Direction) -> Condition {
        let (tacit, subject) =
            (&self.tacit, self.subject.iter().map(|(_, subject)| subject.clone()));
        let own = match direction {
            _ if !self.is_timeless => Condition::True,
            Direction::If => tacit.timed(&self.premise.condition),
            Direction::OnlyIf => {
                Condition::all(subject.chain([tacit.timed(&self.base.conclusion)]))
            }
        };
        Condition::all([tacit.always.clone(), own])
    }

    /// What a direction assumes beyond the hypothesis of its implication, as far as it can be written out.
    pub(crate) fn background(&self, direction: Direction) -> Condition {
        let always = self.tacit.written_out(&self.throughout(direction), &self.base.fixed);
        Condition::all([self.tacit.domain.clone(), always])
    }

    /// Evaluates the theorem as written at `witness`, in certified arithmetic.
    pub(crate) fn flaw(&self, witness: &Witness, direction: Direction) -> Option<Flaw> {
        let Self { base, premise, tacit, .. } = self;
        let throughout = |condition: &Condition| match self.is_timeless {
            true => tacit.holds_always(condition, witness),
            false => witness.holds(condition),
        };
        let is_defined = |formula: &Expr| witness.value(formula).is_defined();
        let is_admissible = witness
            .holds(&Condition::all([base.hypothesis.clone(), tacit.domain.clone()]))
            == Some(true)
            && base.counters.iter().all(|step| witness.counts(step))
            && tacit.holds_always(&tacit.always, witness) == Some(true)
            && base.assumed_defined.iter().chain(&base.needed).all(is_defined);
        let (assumed, denied) = match direction {
            Direction::If => (&premise.condition, &base.conclusion),
            Direction::OnlyIf => (&base.conclusion, &premise.condition),
        };
        if !is_admissible
            || throughout(assumed) != Some(true)
            || witness.holds(denied) != Some(false)
        {
            return Some(Flaw::Unmet);
        }
        match self.subject.as_ref().map(|(_, subject)| throughout(subject)) {
            Some(Some(false)) => return Some(Flaw::NoSubject),
            // Without the step, all that can be open is a zero to 50 digits that algebra does not see.
            Some(None)
                if self
                    .subject
                    .iter()
                    .any(|(_, subject)| tacit.timed(subject) != Condition::True) =>
            {
                return Some(Flaw::Unmet);
            }
            _ => {}
        }
        let exclusion = self.exclusion.as_ref().filter(|_| direction == Direction::If);
        exclusion
            .is_some_and(|exclusion| witness.holds(exclusion) != Some(true))
            .then_some(Flaw::Borderline)
    }
}

/// The statement with one more condition in its hypothesis.
pub(crate) fn assuming(statement: &Implication, condition: Condition) -> Implication {
    Implication {
        hypothesis: Condition::all([statement.hypothesis.clone(), condition]),
        ..statement.clone()
    }
}

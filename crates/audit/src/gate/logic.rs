//! Verdicts on theorems, from the prover's decisions and from checked counterexamples.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_prove::{Basis, Decision, Doubt, Implication, Unproved, Witness};

use super::implicit::Choices;
use super::judgement::Judgement;
use super::statement::{Direction, Flaw, Theorem, assuming};
use crate::check::Context;
use crate::{Strength, Verdict};

/// How many steps may be added to a hypothesis, one at a time, as values are found to fail at them.
const MAX_ADDED_STEPS: usize = 6;

/// Fewer samples have not found their way into a hypothesis.
const MIN_SAMPLES: usize = 10;

/// What became of a theorem.
#[derive(Clone)]
pub(crate) enum Standing {
    /// With the ground of each part.
    Holds(Vec<Basis>),
    Fails(Witness, Direction),
    Vacuous(Basis),
    Open(Doubt, Direction),
    /// A direction seems to fail at these values, but they are no counterexample.
    Unearned(Witness, Flaw),
}

/// A standing that the gate has reached itself.
#[derive(Clone)]
pub(crate) struct Ruling(Standing);

impl Ruling {
    pub(crate) fn standing(&self) -> &Standing {
        &self.0
    }

    /// The counterexample to either direction.
    pub(crate) fn witness(&self) -> Option<&Witness> {
        if let Standing::Fails(witness, _) = &self.0 { Some(witness) } else { None }
    }

    /// The verdict, as firm as its weakest part.
    pub(crate) fn judgement(&self, summary: impl Into<String>) -> Judgement {
        let (verdict, strength) = match &self.0 {
            Standing::Holds(bases) => (Verdict::Confirmed, weakest(bases).map(strength)),
            Standing::Fails(..) => (Verdict::Refuted, Some(Strength::Certified)),
            Standing::Vacuous(basis) => (Verdict::Vacuous, Some(strength(basis))),
            Standing::Open(..) | Standing::Unearned(..) => (Verdict::Undecided, None),
        };
        Judgement::new(verdict, strength, summary)
    }

    /// The verdict on "the hypothesis of this theorem is met": refuted if it is vacuous.
    pub(crate) fn of_meeting(&self, summary: impl Into<String>) -> Judgement {
        match &self.0 {
            Standing::Vacuous(basis) => {
                Judgement::new(Verdict::Refuted, Some(strength(basis)), summary)
            }
            _ => Judgement::undecided(summary),
        }
    }
}

/// The ground of a lemma.
pub(crate) fn built_in() -> Basis {
    Basis::Proof { solver: "the built-in prover".into(), recorded: false }
}

pub(crate) fn weakest(bases: &[Basis]) -> Option<&Basis> {
    bases.iter().reduce(Basis::weaker)
}

fn strength(basis: &Basis) -> Strength {
    match basis {
        Basis::Proof { .. } => Strength::Proved,
        Basis::Arithmetic => Strength::Certified,
        _ => Strength::Numerical,
    }
}

impl Theorem {
    /// Decides the claim as stated. A printed point must exist, and if several fixed points have its
    /// digits, the claim must fare alike at all of them.
    pub(crate) fn decide(&self, context: &Context<'_>) -> Ruling {
        let unearned =
            |flaw| Ruling(Standing::Unearned(Witness::new(self.base.fixed.clone()), flaw));
        let choices = match Choices::of(&self.tacit.implicit, &self.base.fixed) {
            Ok(choices) => choices,
            Err(flaw) => return unearned(flaw),
        };
        let at = |choice: &Condition| match choice {
            Condition::True => self.in_each_direction(context),
            _ => Self { base: assuming(&self.base, choice.clone()), ..self.clone() }
                .in_each_direction(context),
        };
        let mut rulings: Vec<Ruling> = choices.conditions.iter().map(at).collect();
        let kind = |ruling: &Ruling| std::mem::discriminant(&ruling.0);
        if rulings.windows(2).any(|pair| kind(&pair[0]) != kind(&pair[1])) {
            return unearned(Flaw::Ambiguous);
        }
        let covers_all = choices.conditions == [Condition::True];
        match rulings.swap_remove(0) {
            Ruling(Standing::Fails(..)) if !choices.is_complete => unearned(Flaw::Unlocated),
            _ if !choices.is_complete && !covers_all => unearned(Flaw::Unlocated),
            Ruling(Standing::Holds(mut bases)) => {
                for other in rulings {
                    bases.extend(if let Standing::Holds(more) = other.0 {
                        more
                    } else {
                        Vec::new()
                    });
                }
                Ruling(Standing::Holds(bases))
            }
            ruling => ruling,
        }
    }

    fn in_each_direction(&self, context: &Context<'_>) -> Ruling {
        let mut standing = self.sufficiency(context);
        if self.premise.is_iff && !matches!(standing, Standing::Fails(..)) {
            standing = match (standing, self.necessity(context)) {
                (_, refutation @ Standing::Fails(..)) => refutation,
                (Standing::Vacuous(basis), _) => Standing::Vacuous(basis),
                (Standing::Holds(bases), Standing::Holds(more)) => {
                    Standing::Holds([bases, more].concat())
                }
                (Standing::Holds(bases), Standing::Vacuous(basis)) => {
                    Standing::Holds([bases, vec![basis]].concat())
                }
                (Standing::Holds(_), other) | (other, _) => other,
            };
        }
        Ruling(match self.where_points_exist(standing) {
            Standing::Holds(bases) => self.with_subject(bases, context),
            Standing::Fails(witness, direction) => {
                Standing::Fails(self.typical(witness, direction), direction)
            }
            other => other,
        })
    }

    /// A verdict on a point counts only at values that give it coordinates.
    fn where_points_exist(&self, standing: Standing) -> Standing {
        let coordinates = &self.tacit.coordinates;
        let is_missing = |at: &Witness| coordinates.iter().any(|it| at.value(it).is_undefined());
        let itself = |it: &Expr| Condition::Compare(it.clone(), Relation::Eq, it.clone());
        let exists = Condition::all(coordinates.iter().map(itself));
        match standing {
            Standing::Fails(witness, direction) if is_missing(&witness) => {
                match self.quick_exception(direction, exists) {
                    Some(other) => Standing::Fails(other, direction),
                    None => Standing::Open(Doubt::Undefined(witness), direction),
                }
            }
            // The conclusion of a `fixed_point` or `stability` claim holds the coordinates itself.
            Standing::Holds(_) if !coordinates.is_empty() && !self.is_timeless => {
                let names = coordinates.iter().flat_map(Expr::names).map(Expr::name).collect();
                let mentioned = Implication { assumed_defined: names, ..self.forward() };
                (assuming(&self.forward(), exists).example().is_none())
                    .then(|| mentioned.example().filter(is_missing))
                    .flatten()
                    .map_or(standing, |at| Standing::Open(Doubt::Undefined(at), Direction::If))
            }
            other => other,
        }
    }

    /// The proof, if the built-in prover finds one with little work. Nothing need meet the hypothesis.
    pub(crate) fn prove_briefly(&self, context: &Context<'_>) -> Option<Ruling> {
        let is_plain = self.subject.is_none() && !self.premise.is_iff;
        let is_proved =
            is_plain && context.prover.lemma(context.label, &self.forward()) == Some(true);
        is_proved.then(|| Ruling(Standing::Holds(vec![built_in()])))
    }

    /// The support of the `samples` at which the theorem certainly holds, if it is certainly false at none.
    pub(crate) fn supported_by(&self, samples: &[Witness]) -> Ruling {
        let whole = self.forward();
        if let Some(witness) = samples.iter().find(|it| self.flaw(it, Direction::If).is_none()) {
            return Ruling(Standing::Fails(witness.clone(), Direction::If));
        }
        let both = Condition::all([whole.hypothesis, whole.conclusion]);
        Ruling(match samples.iter().filter(|it| it.holds(&both) == Some(true)).count() {
            points @ ..MIN_SAMPLES => Standing::Open(Doubt::Scarce(points), Direction::If),
            points => {
                Standing::Holds(vec![Basis::Sampling { points, unproved: Unproved::TooLarge }])
            }
        })
    }

    /// Decides the direction "only if" alone.
    pub(crate) fn decide_converse(&self, context: &Context<'_>) -> Ruling {
        Ruling(self.necessity(context))
    }

    /// Whether anything meets the hypothesis: `None` if something does.
    pub(crate) fn unmet(&self, label: &str, context: &Context<'_>) -> Option<Ruling> {
        let decision = self.unmet_in(label, &self.forward(), context)?;
        Some(Ruling(self.checked(decision, Direction::If)))
    }

    /// Not every step can be written out, so those at which an example fails are added one by one.
    fn unmet_in(
        &self,
        label: &str,
        statement: &Implication,
        context: &Context<'_>,
    ) -> Option<Decision> {
        let always = self.tacit.timed(&self.throughout(Direction::If));
        let mut whole = assuming(statement, self.background(Direction::If));
        for _ in 0..MAX_ADDED_STEPS {
            if let Some(decision) = context.prover.unmet(label, &whole) {
                return Some(decision);
            }
            let example = (always != Condition::True).then(|| whole.example())??;
            match self.tacit.at_failing_step(&always, &example) {
                Some(at_step) => whole = assuming(&whole, at_step),
                None if self.tacit.fails_far_out(&always, &example) => break,
                None => return None,
            }
        }
        Some(Decision::Open(Doubt::Unmet(Unproved::Transcendental)))
    }

    /// A refutation in the same direction as `ruling`, by values that also meet `condition`.
    pub(crate) fn refuted_where(
        &self,
        ruling: &Ruling,
        condition: Condition,
        label: &str,
        context: &Context<'_>,
    ) -> Option<Ruling> {
        let Standing::Fails(_, direction) = ruling.0 else { return None };
        let narrowed = assuming(&self.direction(direction), condition);
        let standing = self.settle(label, &narrowed, direction, context);
        matches!(standing, Standing::Fails(..)).then_some(Ruling(standing))
    }

    /// Values at which a direction fails as written and `condition` holds, from a short search.
    pub(crate) fn quick_exception(
        &self,
        direction: Direction,
        condition: Condition,
    ) -> Option<Witness> {
        let statement = self.direction(direction);
        let search = |more: Condition| {
            assuming(&statement, Condition::all([condition.clone(), more])).counterexample()
        };
        let is_sound = |witness: &Witness| self.flaw(witness, direction).is_none();
        let first = search(Condition::True)?;
        if is_sound(&first) {
            Some(first)
        } else {
            search(self.background(direction)).filter(is_sound)
        }
    }

    fn direction(&self, direction: Direction) -> Implication {
        if direction == Direction::If { self.forward() } else { self.converse() }
    }

    fn sufficiency(&self, context: &Context<'_>) -> Standing {
        let standing = self.settle(context.label, &self.forward(), Direction::If, context);
        let (Standing::Unearned(_, Flaw::Borderline), Some(exclusion)) =
            (&standing, &self.exclusion)
        else {
            return standing;
        };
        let lenient = Implication { conclusion: !exclusion.clone(), ..self.forward() };
        let label = format!("{} (off the circle)", context.label);
        match self.settle(&label, &lenient, Direction::If, context) {
            refutation @ Standing::Fails(..) => refutation,
            _ => standing,
        }
    }

    /// Either form of "only if" passes over the values at which its hypothesis is undefined, so
    /// where both may be, both are asked.
    fn necessity(&self, context: &Context<'_>) -> Standing {
        let label = format!("{} (only if)", context.label);
        let settle = |statement| self.settle(&label, &statement, Direction::OnlyIf, context);
        if !self.is_contraposed {
            return settle(self.converse());
        }
        let contrapositive = settle(self.contrapositive());
        let mut bases = match contrapositive {
            _ if self.is_condition_defined() => return contrapositive,
            Standing::Holds(bases) => bases,
            Standing::Vacuous(basis) => vec![basis],
            other => return other,
        };
        match settle(self.converse()) {
            Standing::Holds(more) => bases.extend(more),
            other => return other,
        }
        Standing::Holds(bases)
    }

    /// The statement is first asked without the background, which keeps it small. A proof then
    /// stands if the background can be met, and a counterexample if it meets it.
    fn settle(
        &self,
        label: &str,
        statement: &Implication,
        direction: Direction,
        context: &Context<'_>,
    ) -> Standing {
        let (background, prover) = (self.background(direction), context.prover);
        let mut whole = assuming(statement, background.clone());
        let is_all_said = whole.hypothesis == statement.hypothesis;
        let decide = |label: &str, statement: &Implication| {
            let at_points = (!self.tacit.implicit.is_empty()).then(|| statement.at_each_solution());
            at_points.flatten().unwrap_or_else(|| prover.decide(label, statement))
        };
        let again = |whole: &Implication| decide(&format!("{label} (all assumptions)"), whole);
        let mut decision = match decide(label, statement) {
            decision @ Decision::Vacuous(_) => decision,
            Decision::Fails(witness) if witness.holds(&background) == Some(true) => {
                Decision::Fails(witness)
            }
            Decision::Holds(basis) if !may_be_proved_with_more(&basis) => Decision::Holds(basis),
            decision if is_all_said => decision,
            _ => again(&whole),
        };
        let always = self.tacit.timed(&self.throughout(direction));
        for _ in 0..MAX_ADDED_STEPS {
            let Decision::Fails(witness) = &decision else { break };
            let Some(at_step) = self.tacit.at_failing_step(&always, witness) else { break };
            whole = assuming(&whole, at_step);
            decision = again(&whole);
        }
        if matches!(decision, Decision::Holds(_)) && direction == Direction::If && !is_all_said {
            decision = self.unmet_in(label, statement, context).unwrap_or(decision);
        }
        match decision {
            Decision::Holds(Basis::Sampling { .. }) if self.is_given(statement) => {
                Standing::Holds(vec![Basis::Arithmetic])
            }
            Decision::Holds(Basis::Sampling { .. })
            | Decision::Open(Doubt::Touching(_) | Doubt::Uncertified)
                if let Some(witness) = self.exception_at_rest(&whole, direction) =>
            {
                Standing::Fails(witness, direction)
            }
            Decision::Holds(Basis::Sampling { .. }) | Decision::Open(_)
                if let Some(witness) = self.exception_on_any_branch(&whole, direction) =>
            {
                Standing::Fails(witness, direction)
            }
            _ => self.checked(decision, direction),
        }
    }

    fn exception_at_rest(&self, statement: &Implication, direction: Direction) -> Option<Witness> {
        let at = |rest: &Condition| assuming(statement, rest.clone()).counterexample();
        self.tacit.rests.iter().filter_map(at).find(|found| self.flaw(found, direction).is_none())
    }

    /// Whether the given values alone make the conclusion true at every step.
    fn is_given(&self, statement: &Implication) -> bool {
        let given = Witness::new(statement.fixed.clone());
        statement.needed.iter().all(|formula| given.value(formula).is_defined())
            && self.tacit.holds_always(&statement.conclusion, &given) == Some(true)
    }

    fn checked(&self, decision: Decision, direction: Direction) -> Standing {
        match decision {
            Decision::Holds(basis) => Standing::Holds(vec![basis]),
            Decision::Vacuous(basis) => Standing::Vacuous(basis),
            Decision::Fails(witness) => match self.flaw(&witness, direction) {
                None => Standing::Fails(witness, direction),
                Some(flaw) => Standing::Unearned(witness, flaw),
            },
            Decision::Open(doubt) => Standing::Open(doubt, direction),
            _ => Standing::Open(Doubt::TooClose, direction),
        }
    }

    /// A proof includes what the conclusion presupposes. Many claims share that for all values.
    fn with_subject(&self, mut bases: Vec<Basis>, context: &Context<'_>) -> Standing {
        let Some((name, subject)) = self.unassumed_subject() else { return Standing::Holds(bases) };
        let base =
            Implication { conclusion: subject.clone(), needed: Vec::new(), ..self.base.clone() };
        let given = base.fixed.iter().map(|(name, value)| format!(", {name} = {value}"));
        let key = format!("{name} {}{}", base.hypothesis, given.collect::<String>());
        let standing = match &*context.cached(&key, || context.prover.decide(name, &base)) {
            Decision::Holds(Basis::Sampling { .. }) if self.is_given(&base) => {
                Standing::Holds(vec![Basis::Arithmetic])
            }
            Decision::Holds(basis) if !may_be_proved_with_more(basis) => {
                Standing::Holds(vec![basis.clone()])
            }
            _ => {
                let own = Self { base, subject: None, exclusion: None, ..self.clone() };
                own.settle(
                    &format!("{} (fixed)", context.label),
                    &own.forward(),
                    Direction::If,
                    context,
                )
            }
        };
        match standing {
            Standing::Holds(more) => bases.extend(more),
            Standing::Fails(witness, _) => return Standing::Unearned(witness, Flaw::NoSubject),
            other => return other,
        }
        Standing::Holds(bases)
    }

    /// A counterexample with values like the paper's, if a short search finds one.
    fn typical(&self, witness: Witness, direction: Direction) -> Witness {
        let [inside, signs] = &self.tacit.typical;
        for wish in [Condition::all([inside.clone(), signs.clone()]), inside.clone()] {
            if witness.holds(&wish) == Some(true) {
                break;
            } else if let Some(better) = self.quick_exception(direction, wish) {
                return better;
            }
        }
        witness
    }
}

/// Whether a stronger hypothesis could turn this basis into a proof.
fn may_be_proved_with_more(basis: &Basis) -> bool {
    matches!(basis, Basis::Sampling { unproved, .. } if !matches!(unproved, Unproved::NoSolver))
}

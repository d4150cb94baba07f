//! "So Theorem N applies": the hypothesis of another claim holds at given values.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Name, Node, Relation};
use corrigenda_paper::{Alternative, Bindings, Kind, Map, Names, Resolver, Text};
use corrigenda_prove::{Implication, Witness};
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_values, notable, sides, with_numbers};
use super::fixed_point::FixedPoint;
use super::grounds::ground;
use super::holds::Holds;
use super::identity::Identity;
use super::implicit::unplaced;
use super::stability::Stability;
use super::theorem::Theorem;
use super::undefined::undefined_among;
use super::verdict::Conclusion;
use crate::Statement;
use crate::assumptions::Tacit;
use crate::check::{Check, Context};
use crate::crossing::kind::Bifurcation;
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::implicit::Choices;
use crate::gate::logic::Standing;
use crate::gate::statement::{Direction, Premise, assuming};
use crate::long_run::fixed_points::FixedPoints;
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// The hypothesis of a theorem holds at these values.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Applies")]
pub(crate) struct Source {
    /// The id of a `stability`, `holds`, `fixed_point` or `identity` claim, or of a count of `fixed_points`.
    claim: Text,
    /// The values of the example.
    with: Map<Text>,
}

pub(crate) struct Applies {
    claim: String,
    with: Bindings,
    /// The names of `with` that its other values use.
    shared: BTreeSet<Name>,
}

impl Kind for Applies {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let claim = resolver.claim(&source.claim);
        // The names are those of the other claim, which may declare its own.
        let keys = resolver.declare(source.with.iter().map(|(key, _)| key), &Names::constants())?;
        let mut names = Names::constants().with(keys);
        let with = resolver.bindings(&source.with, &mut names)?;
        let written = source.with.iter().filter_map(|(_, text)| resolver.formula(text, &mut names));
        let shared = written.flat_map(|value| value.names()).collect();
        Some(Self { claim: claim?, with, shared })
    }
}

fn theorem(statement: &Statement) -> Option<&Theorem> {
    (statement.downcast::<Stability>().map(|kind| &kind.fixed))
        .or_else(|| statement.downcast::<Bifurcation>()?.theorem())
        .or_else(|| statement.downcast::<Holds>().map(|kind| &kind.theorem))
        .or_else(|| statement.downcast::<FixedPoint>().map(|kind| &kind.theorem))
        .or_else(|| statement.downcast::<Identity>().map(|kind| &kind.theorem))
        .or_else(|| statement.downcast::<FixedPoints>()?.theorem())
}

/// The hypothesis of a theorem at the values of an example.
struct Example {
    /// The example's values, then those that the theorem fixes itself.
    point: Witness,
    /// The standing assumptions that bear on those values. The others can be met apart.
    standing: Condition,
    condition: Condition,
    /// All that is assumed, with the example's values given.
    whole: Theorem,
    /// A definition to which the example gives another value than its formula does.
    conflict: Option<(Name, Expr)>,
    /// How many choices of fixed points were found, of which `point` holds one.
    choices: usize,
}

impl Example {
    fn new(theorem: &Theorem, with: &Bindings) -> Self {
        let is_given = |name: &Name| with.iter().any(|(given, _)| given == name);
        let (restated, own): (Bindings, Bindings) =
            theorem.premise.with.iter().cloned().partition(|(name, _)| is_given(name));
        let own = own.into_iter().map(|(name, value)| (name, value.bind(with)));
        let values: Bindings = with.iter().cloned().chain(own).collect();
        let equation =
            |(name, value): (Name, Expr)| Condition::Compare(Expr::name(name), Relation::Eq, value);

        // A definition that is given a value becomes a name, tied to its formula by an equation.
        let mut defined = Bindings::new();
        let mut as_names = |condition: Condition| {
            condition.map(&mut |side| {
                side.fold(|part, operands| match part.node() {
                    Node::Named(name, body) if is_given(name) => {
                        defined.push((name.clone(), body.clone()));
                        Expr::name(name.clone())
                    }
                    _ => part.with_operands(operands),
                })
            })
        };
        let assumed = [theorem.base.hypothesis.clone(), theorem.background(Direction::If)];
        let assumed =
            as_names(Condition::all(assumed.into_iter().chain(restated.into_iter().map(equation))));
        let condition = as_names(theorem.tacit.written_out(&theorem.premise.condition, &values));
        let always = as_names(theorem.tacit.timed(&Condition::all([
            theorem.tacit.always.clone(),
            theorem.premise.condition.clone(),
        ])));
        let tacit = Tacit { always, step: theorem.tacit.step.clone(), ..Tacit::default() };
        let point = Witness::new(values.clone());
        let conflict =
            defined.iter().find(|&tie| point.holds(&equation(tie.clone())) == Some(false)).cloned();

        let is_closed = |part: &Condition| part.bind(&values).names().is_empty();
        let standing =
            Condition::all(assumed.clone().into_conjuncts().into_iter().filter(is_closed));
        let hypothesis =
            Condition::all([assumed].into_iter().chain(defined.into_iter().map(equation)));
        let base = Implication { hypothesis, fixed: values.clone(), ..theorem.base.clone() };
        let premise = Premise { condition: condition.clone(), with: values, ..Premise::default() };
        let whole = Theorem::stating((base, tacit), premise);
        let example = Self { point, standing, condition, whole, conflict, choices: 1 };
        if theorem.tacit.implicit.is_empty() { example } else { example.at_a_fixed_point(theorem) }
    }

    /// With the coordinates of the theorem's implicit points: those that meet its condition, if any do.
    fn at_a_fixed_point(self, theorem: &Theorem) -> Self {
        let choices = Choices::of(&theorem.tacit.implicit, &self.whole.base.fixed);
        let meant = Condition::Or(choices.map(|it| it.conditions).unwrap_or_default());
        let base = Implication { conclusion: Condition::True, ..self.whole.base.clone() };
        let solutions = assuming(&base, meant).solutions();
        let truths: Vec<_> = solutions.found.iter().map(|at| at.holds(&self.condition)).collect();
        let all_fail = solutions.is_complete && truths.iter().all(|truth| *truth == Some(false));
        let chosen = truths.iter().position(|truth| *truth == Some(true)).or(all_fail.then_some(0));
        match chosen.and_then(|position| solutions.found.into_iter().nth(position)) {
            Some(point) => Self { point, standing: base.hypothesis, choices: truths.len(), ..self },
            None => self,
        }
    }

    fn hypothesis(&self) -> Condition {
        Condition::all([self.standing.clone(), self.condition.clone()])
    }

    fn is_undefined(&self) -> bool {
        undefined_among(sides(&self.hypothesis()), &self.point).is_some()
    }

    /// The names of the condition that have no value.
    fn missing(&self) -> Vec<Name> {
        self.condition.bind(self.point.values()).names().into_iter().collect()
    }
}

impl Applies {
    /// The verdict on one reading of the theorem.
    fn judge(&self, theorem: &Theorem, example: &Example, context: &Context<'_>) -> Judgement {
        let says = |what: &str| format!("The hypothesis of {} {what}.", self.claim);
        if let Some((name, body)) = &example.conflict {
            return Judgement::undecided(format!(
                "By its definition {name} is {} at the other values, and not as `with` gives it.",
                shown_exact(&example.point.value(body))
            ));
        }
        let (points, values) = (&theorem.tacit.implicit, &example.whole.base.fixed);
        if let Err(flaw) = Choices::of(points, values) {
            return Judgement::undecided(unplaced(&theorem.tacit, values, flaw));
        }
        let finding =
            Judgement::at_point(&example.point, &example.hypothesis(), |truth| match truth {
                Some(true) => says("holds at these values"),
                Some(false) => says("fails at these values"),
                None => self.unsettled(example),
            });
        if finding.verdict == Verdict::Refuted {
            return finding;
        }
        let timed = example.whole.tacit.always.clone();
        let is_open = |part: &Condition| part.bind(example.point.values()).names().len() > 1;
        let timed =
            Condition::all(timed.into_conjuncts().into_iter().filter(|part| !is_open(part)));
        let unmet = example.whole.unmet(context.label, context);
        match &unmet {
            Some(ruling)
                if !example.is_undefined()
                    && let Standing::Vacuous(basis) = ruling.standing() =>
            {
                ruling.of_meeting(says(&format!(
                    "fails at these values, whatever the others are: {}",
                    ground(basis)
                )))
            }
            Some(_) if finding.verdict == Verdict::Confirmed => Judgement::undecided(says(
                "holds as far as these values go, but no values of the other names were found that meet the rest of it",
            )),
            None if finding.verdict == Verdict::Confirmed
                && theorem.tacit.holds_always(&timed, &example.point) != Some(true) =>
            {
                Judgement::undecided(says(
                    "holds at the first steps, but it is not certain that it holds at every step",
                ))
            }
            _ => finding,
        }
    }

    fn unsettled(&self, example: &Example) -> String {
        match (
            &example.missing()[..],
            undefined_among(sides(&example.hypothesis()), &example.point),
        ) {
            (_, Some(undefined)) => format!("At these values {undefined}."),
            ([], None) => "The hypothesis is too close to call at these values.".into(),
            (missing, None) => format!(
                "The hypothesis also depends on {}, which `with` does not give.",
                missing.join(", ")
            ),
        }
    }

    /// The names in `with` that mean nothing to the theorem, its model or the other values.
    fn strangers(&self, theorem: &Theorem) -> Vec<Name> {
        let (base, mut known) =
            (&theorem.base, BTreeSet::from_iter(theorem.base.order.iter().cloned()));
        let conditions = [&base.hypothesis, &base.conclusion, &theorem.premise.condition];
        let formulas: Vec<Expr> = conditions.into_iter().flat_map(sides).cloned().collect();
        Expr::fold_all(&formulas, |part, _| {
            if let Node::Name(name) | Node::Named(name, _) = part.node() {
                known.insert(name.clone());
            }
        });
        self.with
            .iter()
            .map(|(name, _)| name.clone())
            .filter(|name| !known.contains(name) && !self.shared.contains(name))
            .collect()
    }
}

impl Check for Applies {
    fn example(&self) -> &[(Name, Expr)] {
        &self.with
    }

    fn describe(&self) -> Prose {
        prose!["The hypothesis of ", &self.claim, " holds", at_values(&self.with), "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let target = context.claims.iter().find(|claim| claim.id == self.claim);
        let Some((target, stated)) =
            target.and_then(|claim| Some((claim, theorem(&claim.statement)?)))
        else {
            return Judgement::undecided(format!(
                "{} has no hypothesis: name a `stability`, `holds`, `fixed_point` or `identity` claim, or of a count of `fixed_points`.",
                self.claim
            ));
        };
        let example = Example::new(stated, &self.with);
        let strangers = self.strangers(stated).join(", ");
        let is_open =
            !example.whole.forward().hypothesis.bind(example.point.values()).names().is_empty();
        let mut finding = self.judge(stated, &example, context);
        if !strangers.is_empty() && is_open {
            return Judgement::undecided(format!(
                "`with` gives {strangers}, which the hypothesis of {} does not use, and leaves names of it open.",
                self.claim
            ));
        } else if finding.verdict == Verdict::Refuted {
            let read = |reading: &Alternative<Statement>| {
                let theorem = theorem(&reading.statement)?;
                Some(self.judge(theorem, &Example::new(theorem, &self.with), context))
            };
            let readings: Vec<Option<Judgement>> = target.readings.iter().map(read).collect();
            let is = |reading: &Option<Judgement>, verdict| {
                reading.as_ref().is_some_and(|reading| reading.verdict == verdict)
            };
            if let Some(Some(other)) =
                readings.iter().find(|reading| is(reading, Verdict::Confirmed))
            {
                finding = other.clone().on_assumption().reworded(format!("The hypothesis of {} holds at these values only under another reading than that of our copy.", self.claim));
            } else if !readings.iter().all(|reading| is(reading, Verdict::Refuted))
                || (readings.is_empty() && target.damaged.is_some())
            {
                finding = Judgement::not_checkable(format!(
                    "The hypothesis of {} fails here as printed in our copy, but its text is in doubt.",
                    self.claim
                ));
            }
        }
        if target.repaired.is_some() || target.ours.is_some() {
            finding = finding
                .on_assumption()
                .continued("That hypothesis is as we restored or completed it.");
        }
        if !strangers.is_empty() {
            finding = finding.note(format!("{} does not use {strangers}.", self.claim));
        }
        let Example { point, standing, condition, choices, .. } = example;
        let shown = Condition::all([notable(&standing, &point), condition]);
        let mut items = evidence::values(&point, sides(&shown));
        let has_class = |kind: &&Stability| {
            let is_fixed = &kind.fixed.base.conclusion;
            point.holds(is_fixed) != Some(false)
                && undefined_among(sides(is_fixed), &point).is_none()
        };
        let stability = target.statement.downcast::<Stability>().filter(has_class);
        let linearised = stability.and_then(|kind| kind.linearised().ok());
        if let Some(linearised) =
            linearised.filter(|linearised| linearised.multipliers.class_at(&point).is_some())
        {
            let coordinates = stated.tacit.implicit.iter().flat_map(|it| &it.at);
            let place: Vec<_> = coordinates.map(|x| shown_exact(&point.value(x))).collect();
            let there = match choices {
                1 => "There".to_owned(),
                _ => format!("At ({}), one of {choices} fixed points there,", place.join(", ")),
            };
            finding = finding.continued(&format!("{there} {}.", linearised.state(&point)));
            items.extend(linearised.facts(&point));
        }
        finding.with([Evidence::Facts { title: "The example".into(), items }]).with(with_numbers(
            "The hypothesis there",
            &shown,
            &point,
        ))
    }
}

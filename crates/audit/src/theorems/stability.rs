//! The class of a fixed point, for all parameters that meet a condition.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr};
use corrigenda_paper::{Kind, Map, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Basis, Class, Decision, Implication, Multipliers, Witness};
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{at_values, sides};
use super::linearised::{Linearised, class_name};
use super::slice;
use super::theorem::{Outcome, Premise, Theorem, is_fixed};
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The point is, or is never, of a class.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Stability")]
pub(crate) struct Source {
    /// One of the model's points.
    point: Text,
    /// What it is said to be.
    is: Option<Word>,
    /// What it is said not to be.
    is_not: Option<Word>,
    /// A sufficient condition.
    r#if: Option<Text>,
    /// A necessary and sufficient condition.
    iff: Option<Text>,
    /// Values of parameters.
    #[serde(default)]
    with: Map<Text>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "StabilityClass")]
enum Word {
    Sink,
    Source,
    Saddle,
    NonHyperbolic,
    Stable,
    Unstable,
}

impl Word {
    fn class(self) -> Option<Class> {
        match self {
            Self::Sink => Some(Class::Sink),
            Self::Source => Some(Class::Source),
            Self::Saddle => Some(Class::Saddle),
            Self::NonHyperbolic => Some(Class::NonHyperbolic),
            Self::Stable | Self::Unstable => None,
        }
    }
}

pub(crate) struct Stability {
    model: Arc<Model>,
    point: Point,
    word: Word,
    is_denied: bool,
    /// That the point is fixed, under the claim's hypothesis.
    pub(super) fixed: Theorem,
}

impl Kind for Stability {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let mut names = Names::of(&model);
        let point = resolver.point(&model, &source.point);
        let premise =
            Premise::resolve([&source.r#if, &source.iff], &source.with, &mut names, resolver);
        let Some(word) = source.is.xor(source.is_not) else {
            return resolver.fail(source.point.span(), "give exactly one of `is` and `is_not`");
        };
        let (point, premise) = (point?, premise?);
        let fixed = Theorem::at_point(
            &model,
            &point,
            &names,
            premise,
            is_fixed(&model, &model.state_at(&point)),
        );
        Some(Self { model, point, word, is_denied: source.is.is_none(), fixed })
    }
}

impl Stability {
    pub(super) fn linearised(&self) -> Option<Linearised> {
        Linearised::new(&self.model, &self.point, &self.fixed.premise.with)
    }

    fn claim(&self) -> Prose {
        let plain = if self.word == Word::Stable { "stable" } else { "unstable" };
        let not = if self.is_denied { "not " } else { "" };
        prose![
            Expr::name(self.point.name.clone()),
            format!(" is {not}{}", self.word.class().map_or(plain, class_name))
        ]
    }

    /// What establishes the claim at a point, and what rules it out. For "stable" and
    /// "unstable" there is a gap between the two, where the linear part does not decide.
    fn criteria(&self, multipliers: &Multipliers) -> (Condition, Condition) {
        let (sink, escape) = (multipliers.are(Class::Sink), multipliers.escape());
        let (yes, no) = match self.word.class() {
            Some(class) => (multipliers.are(class), !multipliers.are(class)),
            None if self.word == Word::Stable => (sink, escape),
            None => (escape, sink),
        };
        if self.is_denied { (no, yes) } else { (yes, no) }
    }

    fn theorem(&self, linearised: &Linearised, conclusion: Condition) -> Theorem {
        let at_start: Vec<_> =
            self.model.step().map(|step| (step, Expr::integer(0))).into_iter().collect();
        let images = sides(&self.fixed.base.conclusion).map(|side| side.bind(&at_start));
        let needed = linearised.matrix.iter().flatten().cloned().chain(images).collect();
        Theorem {
            base: Implication { conclusion, needed, ..self.fixed.base.clone() },
            ..self.fixed.clone()
        }
    }

    fn decide(
        &self,
        theorem: &Theorem,
        multipliers: &Multipliers,
        context: &Context<'_>,
    ) -> Outcome {
        if self.word.class().is_some_and(|class| multipliers.always_decide(class)) {
            return theorem.decide(context);
        }
        // An undefined hypothesis would drop cases from a proof unnoticed, so a criterion
        // that may be undefined stays in the conclusion.
        let base = theorem.base.clone();
        let contrapositive = Implication {
            hypothesis: Condition::all([base.hypothesis, !theorem.premise.condition.clone()]),
            conclusion: !base.conclusion,
            assumed_defined: base.needed.clone(),
            ..base
        };
        theorem.decide_with(context, &contrapositive)
    }

    /// A class only means something at a fixed point, so a proof includes that the point is one.
    fn require_fixed(&self, outcome: &mut Outcome, context: &Context<'_>) -> Result<(), Judgement> {
        let moved = |witness: &Witness| {
            Judgement::undecided(format!(
                "{} is not a fixed point{}, so it has no class there. The point's formula or its `when` needs correcting first.",
                self.point.name,
                at_values(witness.values())
            ))
        };
        if let Some(witness) = outcome.witness() {
            return if witness.holds(&self.fixed.base.conclusion) == Some(false) {
                Err(moved(witness))
            } else {
                Ok(())
            };
        }
        let Decision::Holds(basis) = &mut outcome.forward else { return Ok(()) };
        let label = format!("{} of {} is fixed", self.point.name, self.model.id);
        let key =
            format!("{label} {}{}", self.fixed.base.hypothesis, at_values(&self.fixed.base.fixed));
        let decision =
            match &*context.cached(&key, || context.prover.decide(&label, &self.fixed.base)) {
                Decision::Holds(basis) if !matches!(basis, Basis::Sampling { .. }) => {
                    Decision::Holds(basis.clone())
                }
                _ => context
                    .prover
                    .decide(&format!("{} (fixed)", context.label), &self.fixed.forward()),
            };
        match decision {
            Decision::Holds(other) => *basis = basis.weaker(&other).clone(),
            Decision::Fails(witness) => return Err(moved(&witness)),
            open => outcome.forward = open,
        }
        Ok(())
    }
}

/// Moves a counterexample off the unit circle if it can be, so that no definition is at
/// stake. Otherwise says that one is.
fn on_usage(
    theorem: &Theorem,
    outcome: &mut Outcome,
    multipliers: &Multipliers,
    word: Word,
    context: &Context<'_>,
) -> Option<&'static str> {
    if word == Word::NonHyperbolic
        || multipliers.class_at(outcome.witness()?)? != Class::NonHyperbolic
    {
        return None;
    }
    let (mut direction, decision) = match &mut outcome.converse {
        Some(decision) => (theorem.converse(), decision),
        None => (theorem.forward(), &mut outcome.forward),
    };
    direction.hypothesis =
        Condition::all([direction.hypothesis, !multipliers.are(Class::NonHyperbolic)]);
    let label = format!("{} (hyperbolic cases)", context.label);
    if let hyperbolic @ Decision::Fails(_) = context.prover.decide(&label, &direction) {
        *decision = hyperbolic;
        return None;
    }
    Some(
        "Counterexamples were found only where a multiplier lies on the unit circle. Such a point counts here as \
         non-hyperbolic, and not as a sink, a source or a saddle. Under a looser use of those words the verdict may differ.",
    )
}

impl Check for Stability {
    fn describe(&self) -> Prose {
        prose![self.claim(), self.fixed.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let Some(linearised) = self.linearised() else {
            return Judgement::undecided(
                "The Jacobian at the point changes with the step. Give the model a `period` of at most 12.",
            );
        };
        let multipliers = &linearised.multipliers;
        let (established, excluded) = self.criteria(multipliers);
        let theorem = self.theorem(&linearised, established);
        let mut outcome = self.decide(&theorem, multipliers, context);
        if let Decision::Fails(edge) = &outcome.forward
            && self.word.class().is_none()
            && edge.holds(&excluded) != Some(true)
        {
            let lenient = self.theorem(&linearised, !excluded).forward();
            let decision =
                context.prover.decide(&format!("{} (off the circle)", context.label), &lenient);
            if !matches!(decision, Decision::Fails(_)) {
                let summary = format!(
                    "A multiplier lies on the unit circle{}, where the linear part does not decide stability. No counterexample was found elsewhere.",
                    at_values(edge.values())
                );
                return Judgement::undecided(summary).with(theorem.case(
                    "On the edge",
                    edge,
                    &linearised,
                ));
            }
            outcome.forward = decision;
        }
        let usage = on_usage(&theorem, &mut outcome, multipliers, self.word, context);
        if let Err(finding) = self.require_fixed(&mut outcome, context) {
            return finding;
        }
        let picture = outcome
            .witness()
            .filter(|_| context.wants_plots)
            .and_then(|witness| slice::plot(&theorem, witness, &self.claim().to_string()));
        let reading = (self.word.class().is_none() && theorem.premise.is_iff).then_some(
            "Stability is read as linear: stable means every multiplier inside the unit circle, and unstable one outside.",
        );
        (theorem.finding(&outcome, &linearised))
            .with(usage.into_iter().chain(reading).map(|text| Evidence::Note { text: text.into() }))
            .with(picture.map(|plot| Evidence::Plot { plot }))
    }
}

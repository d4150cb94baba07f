//! The class of a fixed point, for all parameters that meet a condition.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name};
use corrigenda_paper::{Kind, Map, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Class, Implication, Multipliers};
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::sides;
use super::linearised::{Linearised, class_name};
use super::slice;
use super::theorem::{Premise, Theorem};
use crate::check::{Check, Context};
use crate::crossing::edge::Borderline;
use crate::gate::Judgement;
use crate::gate::logic::{Ruling, Standing};
use crate::gate::statement::Flaw;
use crate::prose::prose;
use crate::{Evidence, Prose, Strength, Verdict};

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
    /// For a false claim, a range in which it holds all the same. It is checked.
    unaffected: Option<Text>,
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
        let premise = Premise::resolve(
            [&source.r#if, &source.iff, &source.unaffected],
            &source.with,
            &mut names,
            resolver,
        );
        let Some(word) = source.is.xor(source.is_not) else {
            return resolver.fail(source.point.span(), "give exactly one of `is` and `is_not`");
        };
        let (point, premise) = (point?, premise?);
        let fixed = Theorem::fixing(&model, &point, &names, premise);
        Some(Self { model, point, word, is_denied: source.is.is_none(), fixed })
    }
}

impl Stability {
    pub(super) fn linearised(&self) -> Result<Linearised, String> {
        Linearised::new(&self.model, &self.point, &self.fixed.premise)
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

    fn theorem(&self, linearised: &Linearised) -> Theorem {
        let at_start: Vec<_> =
            self.model.step().map(|step| (step, Expr::integer(0))).into_iter().collect();
        let is_fixed = &self.fixed.base.conclusion;
        let images = sides(is_fixed).map(|side| side.bind(&at_start));
        let needed = linearised.matrix.iter().flatten().cloned().chain(images).collect();
        let (conclusion, exclusion) = self.criteria(&linearised.multipliers);
        let class = self.word.class();
        Theorem {
            base: Implication { conclusion, needed, ..self.fixed.base.clone() },
            subject: Some((
                format!("{} of {} is fixed", self.point.name, self.model.id),
                is_fixed.clone(),
            )),
            exclusion: class.is_none().then_some(exclusion),
            is_contraposed: !class.is_some_and(|class| linearised.multipliers.always_decide(class)),
            ..self.fixed.clone()
        }
    }

    /// The verdict by the normal form, if the linear part leaves "stable" or "unstable" open.
    fn on_the_circle(
        &self,
        theorem: &Theorem,
        ruling: &Ruling,
        linearised: &Linearised,
        context: &Context<'_>,
    ) -> Option<Judgement> {
        let Standing::Unearned(_, Flaw::Borderline) = ruling.standing() else { return None };
        let is_stable = (self.word == Word::Stable) != self.is_denied;
        let converse = theorem.premise.is_iff.then(|| theorem.decide_converse(context));
        Borderline { model: &self.model, point: &self.point, theorem, is_stable }.judge(
            linearised,
            converse.as_ref(),
            context,
        )
    }

    /// Moves a counterexample off the unit circle if it can be, so that no definition is at
    /// stake. Otherwise says that one is.
    fn on_usage(
        &self,
        theorem: &Theorem,
        ruling: &mut Ruling,
        multipliers: &Multipliers,
        context: &Context<'_>,
    ) -> Option<&'static str> {
        if self.word == Word::NonHyperbolic
            || multipliers.class_at(ruling.witness()?)? != Class::NonHyperbolic
        {
            return None;
        }
        let label = format!("{} (hyperbolic cases)", context.label);
        if let Some(hyperbolic) =
            theorem.refuted_where(ruling, !multipliers.are(Class::NonHyperbolic), &label, context)
        {
            *ruling = hyperbolic;
            return None;
        }
        self.word.class().and(Some(
            "Counterexamples were found only where a multiplier lies on the unit circle. Such a point counts here as \
             non-hyperbolic, and not as a sink, a source or a saddle. Under a looser use of those words the verdict may differ.",
        ))
    }
}

/// The verdict where it rests on a period that the file states and that could not be verified.
pub(super) fn on_belief(finding: Judgement, period: usize) -> Judgement {
    let finding = finding.continued(&format!("This takes the model's period {period} on trust: no exception was found, but it was not shown."));
    if finding.verdict == Verdict::Confirmed {
        finding.at_most(Strength::Numerical)
    } else {
        finding.withdrawn()
    }
}

impl Check for Stability {
    fn example(&self) -> &[(Name, Expr)] {
        &self.fixed.premise.with
    }

    fn describe(&self) -> Prose {
        prose![self.claim(), self.fixed.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let linearised = match self.linearised() {
            Ok(linearised) => {
                let criterion = self.criteria(&linearised.textbook().0).0;
                Linearised { criterion, ..linearised }
            }
            Err(reason) => return Judgement::undecided(reason),
        };
        let theorem = self.theorem(&linearised);
        let mut outcome = theorem.decide(context);
        let reading = (self.word.class().is_none() && theorem.premise.is_iff).then_some(
            "In \"only if\", stability is read as linear: stable means every multiplier inside the unit circle, and unstable one outside.",
        );
        if let Some(finding) = self.on_the_circle(&theorem, &outcome, &linearised, context) {
            return reading.into_iter().fold(finding, Judgement::note);
        }
        let usage = self.on_usage(&theorem, &mut outcome, &linearised.multipliers, context);
        let picture = outcome
            .witness()
            .filter(|_| context.wants_plots)
            .and_then(|witness| slice::plot(&theorem, witness, &self.claim().to_string()));
        (linearised
            .believed
            .into_iter()
            .fold(theorem.judge_by(&outcome, &linearised, context), on_belief))
        .with(usage.into_iter().chain(reading).map(|text| Evidence::Note { text: text.into() }))
        .with(picture.map(|plot| Evidence::Plot { plot }))
    }
}

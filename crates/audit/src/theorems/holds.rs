//! Any other statement about all values: an existence condition, a lemma, a step of a proof.

use corrigenda_expr::Condition;
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::implicit::coordinates;
use super::radius;
use super::theorem::{self, Premise, Theorem};
use super::verdict::Conclusion;
use crate::Prose;
use crate::assumptions::Assumptions;
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::prose::prose;

/// A condition holds for all values of its names.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Holds")]
pub(crate) struct Source {
    /// What is claimed.
    that: Text,
    /// A sufficient condition.
    r#if: Option<Text>,
    /// A necessary and sufficient condition.
    iff: Option<Text>,
    /// What is assumed in both directions, beside the model's `assume`.
    given: Option<Text>,
    /// A point whose `when` is assumed.
    point: Option<Text>,
    /// For a false claim, a range in which it holds all the same. It is checked.
    unaffected: Option<Text>,
    /// Values of names.
    #[serde(default)]
    with: Map<Text>,
    /// Further names, which stand for any real number.
    #[serde(default)]
    names: List<Text>,
}

pub(crate) struct Holds {
    given: Condition,
    pub(super) theorem: Theorem,
}

impl Kind for Holds {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = if source.point.is_some() {
            Some(resolver.model()?)
        } else {
            resolver.optional_model()?
        };
        let (mut names, declared) = theorem::names(model.as_deref(), &source.names, resolver)?;
        let that = radius::condition(Some(&source.that), &mut names, resolver);
        let given = radius::condition(source.given.as_ref(), &mut names, resolver);
        let premise = Premise::resolve(
            [&source.r#if, &source.iff, &source.unaffected],
            &source.with,
            &mut names,
            resolver,
        );
        let point = match (&model, &source.point) {
            (Some(model), Some(point)) => Some(resolver.point(model, point)?),
            _ => None,
        };
        let (that, given, premise) = (that?, given?, premise?);
        let used = || names.points().iter().copied().chain(&point);
        let state = coordinates(model.as_deref(), used(), [&that, &given], &premise);
        let (that, given, premise) = (that.bind(&state), given.bind(&state), premise.bind(&state));
        let assumptions = Assumptions::new(model.as_deref(), &premise.with)
            .declaring(&declared)
            .using(used())
            .and(given.clone());
        let theorem = Theorem::under(&assumptions, &premise, that);
        Some(Self {
            given: Condition::all(point.map(|point| point.when).into_iter().chain([given])),
            theorem,
        })
    }
}

impl Conclusion for Holds {
    fn state(&self, witness: &Witness) -> String {
        let holds = witness.holds(&self.theorem.base.conclusion) == Some(true);
        format!("the conclusion is {holds}")
    }
}

impl Check for Holds {
    fn describe(&self) -> Prose {
        let given = match &self.given {
            Condition::True => Prose::default(),
            given => prose!["Given ", given, ": "],
        };
        prose![given, &self.theorem.base.conclusion, self.theorem.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        self.theorem.judge(self, context)
    }
}

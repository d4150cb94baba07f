//! Two formulas that are equal: a printed Jacobian entry, a trace, a threshold.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use corrigenda_prove::{Witness, multiplied_out};
use schemars::JsonSchema;
use serde::Deserialize;

use super::implicit::coordinates;
use super::theorem::{self, Premise, Theorem};
use super::verdict::Conclusion;
use crate::Prose;
use crate::assumptions::Assumptions;
use crate::check::{Check, Context};
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::prose::prose;

/// A difference with more nodes than this explains nothing.
const MAX_SHOWN_SIZE: u64 = 80;

/// The two sides are equal wherever both are defined.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Identity")]
pub(crate) struct Source {
    /// A formula, usually one that is derived from the model, such as `trace(P)`.
    left: Text,
    /// The formula that it is said to equal.
    right: Text,
    /// A condition under which they are equal.
    r#if: Option<Text>,
    /// For a false claim, a range in which it holds all the same. It is checked.
    unaffected: Option<Text>,
    /// Values of names.
    #[serde(default)]
    with: Map<Text>,
    /// Further names, which stand for any real number.
    #[serde(default)]
    names: List<Text>,
}

pub(crate) struct Identity {
    sides: [Expr; 2],
    pub(super) theorem: Theorem,
}

impl Kind for Identity {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.optional_model()?;
        let (mut names, declared) = theorem::names(model.as_deref(), &source.names, resolver)?;
        let [left, right] =
            [&source.left, &source.right].map(|side| resolver.formula(side, &mut names));
        let premise = Premise::resolve(
            [&source.r#if, &None, &source.unaffected],
            &source.with,
            &mut names,
            resolver,
        );
        let sides = [left?, right?];
        let equality = Condition::Compare(sides[0].clone(), Relation::Eq, sides[1].clone());
        let (premise, used) = (premise?, names.points().iter().copied());
        let state = coordinates(model.as_deref(), used, [&equality], &premise);
        let (equality, premise) = (equality.bind(&state), premise.bind(&state));
        let sides = sides.map(|side| side.bind(&state));
        let assumptions = Assumptions::new(model.as_deref(), &premise.with)
            .declaring(&declared)
            .using(names.points().iter().copied());
        let mut theorem = Theorem::under(&assumptions, &premise, equality);
        theorem.base.assumed_defined = sides.to_vec();
        Some(Self { sides, theorem })
    }
}

impl Conclusion for Identity {
    fn extent(&self) -> &'static str {
        "for all admissible values at which both sides are defined"
    }

    fn state(&self, witness: &Witness) -> String {
        let [left, right] = self.sides.each_ref().map(|side| shown_exact(&witness.value(side)));
        if left == right {
            format!(
                "the sides differ by {}",
                shown_exact(&witness.value(&(&self.sides[0] - &self.sides[1])))
                    .trim_start_matches('-')
            )
        } else {
            format!("the left side is {left} and the right side {right}")
        }
    }
}

impl Check for Identity {
    fn describe(&self) -> Prose {
        prose![&self.theorem.base.conclusion, self.theorem.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let outcome = self.theorem.decide(context);
        let finding = self.theorem.judge_by(&outcome, self, context);
        let difference =
            outcome.witness().map(|_| multiplied_out(&(&self.sides[0] - &self.sides[1])));
        match difference.filter(|difference| difference.size() <= MAX_SHOWN_SIZE) {
            Some(difference) => finding.note(prose![
                "In general the left side minus the right is ",
                difference,
                "."
            ]),
            None => finding,
        }
    }
}

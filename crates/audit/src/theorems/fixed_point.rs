//! A point that the map leaves where it is.

use corrigenda_expr::{Condition, Expr};
use corrigenda_paper::{Implicit, Kind, Map, Names, Point, Printed, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::implicit::{absent, present};
use super::theorem::{Premise, Theorem};
use super::verdict::Conclusion;
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::gate::implicit::Absence;
use crate::prose::prose;
use crate::{Prose, Verdict};

/// The point is fixed for all parameters at which it exists.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "FixedPoint")]
pub(crate) struct Source {
    /// One of the model's points.
    point: Text,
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

pub(crate) struct FixedPoint {
    point: Point,
    pub(super) theorem: Theorem,
}

impl Kind for FixedPoint {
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
        let (point, premise) = (point?, premise?);
        let theorem = Theorem::fixing(&model, &point, &names, premise);
        Some(Self { point, theorem })
    }
}

impl Conclusion for FixedPoint {
    fn extent(&self) -> &'static str {
        "wherever the point is said to exist"
    }

    fn state(&self, witness: &Witness) -> String {
        let conclusion = &self.theorem.base.conclusion;
        // The first equations are the map's, and the rest say that no coordinate changes with the step.
        let images = conclusion.clone().into_conjuncts().into_iter().take(self.point.at.len());
        match witness.holds(conclusion) {
            Some(false) if witness.holds(&Condition::all(images)) == Some(true) => {
                format!("the point {} changes with the step", self.point.name)
            }
            Some(false) => format!("the map moves the point {}", self.point.name),
            _ => format!("the point {} is fixed", self.point.name),
        }
    }
}

impl Check for FixedPoint {
    fn describe(&self) -> Prose {
        let coordinates = match &self.point.implicit {
            Some(Implicit::Near(digits)) => {
                Prose::join(digits.iter().map(Printed::to_string), ", ")
            }
            _ => Prose::join(&self.point.at, ", "),
        };
        prose![
            Expr::name(self.point.name.clone()),
            " = (",
            coordinates,
            ") is a fixed point",
            self.theorem.premise.describe()
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        if let Some(absence) = Absence::of(&self.point, &self.theorem) {
            return absent(&self.point, &absence);
        }
        let finding = self.theorem.judge(self, context);
        match &self.point.implicit {
            _ if finding.verdict != Verdict::Confirmed => finding,
            Some(Implicit::Near(_)) => present(&self.point, &self.theorem.base.fixed, finding),
            Some(_) => finding.continued(
                "The point is fixed by its definition. Whether there is one is a claim for `fixed_points`.",
            ),
            None => finding,
        }
    }
}

//! `fixed_points`: the named points are all the fixed points in a box.

use corrigenda_dynamics::{FixedPoint, STEP};
use corrigenda_expr::{Expr, Interval};
use corrigenda_paper::{Kind, List, Map, Point, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::census::Survey;
use super::portrait::state;
use super::setting::{Setting, holds};
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Strength, Verdict};

/// The complete list of fixed points, at given parameter values.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "FixedPoints")]
pub(crate) struct Source {
    /// The points. One whose `when` fails at these values is not counted.
    are: List<Text>,
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The range `[low, high]` of each state variable. The model's `box` if left out.
    #[serde(rename = "box")]
    bounds: Option<Map<List<Text>>>,
}

pub(crate) struct FixedPoints {
    setting: Setting,
    points: Vec<Point>,
    bounds: Vec<[f64; 2]>,
}

impl Kind for FixedPoints {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let points: Vec<_> = source.are.iter().map(|name| resolver.point(&model, name)).collect();
        let bounds = match &source.bounds {
            Some(ranges) => resolver.state_box(&model, ranges),
            None => (model.search_box.clone()).or_else(|| {
                resolver.fail(resolver.here(), "`fixed_points` needs a `box`, here or in the model")
            }),
        };
        let setting = Setting::resolve(resolver, model, &source.with, None, &[])?;
        Some(Self { setting, points: points.into_iter().collect::<Option<_>>()?, bounds: bounds? })
    }
}

impl Check for FixedPoints {
    fn describe(&self) -> Prose {
        let names =
            Prose::join(self.points.iter().map(|point| Expr::name(point.name.clone())), ", ");
        let list = if names.is_empty() { prose!["none"] } else { prose!["exactly ", names] };
        let place = Survey::describe(&self.setting.model.state, &self.bounds);
        prose![
            format!("The fixed points in {place}"),
            self.setting.describe_values(),
            " are ",
            list,
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let survey = Survey::new(&self.setting, &self.bounds);
        let census = &survey.census;
        let is_listed = |found: &FixedPoint| {
            let answers: Vec<_> = self.points.iter().map(|named| survey.is(found, named)).collect();
            if answers.contains(&Some(true)) {
                Some(true)
            } else {
                (!answers.contains(&None)).then_some(false)
            }
        };
        let extra = census
            .points
            .iter()
            .find(|found| found.enclosure.is_some() && is_listed(found) == Some(false));
        let finding = if let Some(moved) =
            self.points.iter().find(|point| self.is_moved(point, &survey))
        {
            Judgement::unchecked(
                Verdict::Refuted,
                Strength::Certified,
                format!("{} is not a fixed point at these values.", moved.name),
            )
        } else if let Some(extra) = extra {
            let more = if census.continuum {
                " It lies on a whole curve or surface of fixed points."
            } else {
                ""
            };
            let summary = format!(
                "{} is also a fixed point, and is none of those listed.{more}",
                state(&extra.state)
            );
            Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary)
        } else if !census.points.iter().all(|found| is_listed(found) == Some(true)) {
            Judgement::undecided(
                "The search found a point that it could neither certify nor match with a listed one.",
            )
        } else if census.complete {
            let summary = match census.points.len() {
                0 => "The box holds no fixed point.".to_owned(),
                1 => "The box holds exactly one fixed point, which is listed.".to_owned(),
                count => format!("The box holds exactly {count} fixed points, all of them listed."),
            };
            let certain = census.points.iter().all(|found| found.enclosure.is_some());
            Judgement::unchecked(
                Verdict::Confirmed,
                if certain { Strength::Certified } else { Strength::Numerical },
                summary,
            )
        } else {
            Judgement::undecided(format!(
                "Every fixed point found is listed. {}",
                survey.completeness()
            ))
        };
        finding.with(survey.evidence())
    }
}

impl FixedPoints {
    /// Whether a point exists and some step of the map certainly moves it.
    fn is_moved(&self, point: &Point, survey: &Survey<'_>) -> bool {
        let model = &self.setting.model;
        let steps = model.period.unwrap_or(2).min(64) as i64;
        let moves = |(formula, x): (&Expr, &Expr)| {
            let shift = (formula.bind(&model.state_at(point)) - x.clone()).bind(&survey.parameters);
            (0..steps).any(|n| {
                let shift: Interval = shift.bind(&[(STEP.into(), Expr::integer(n))]).value();
                shift.lo() > 0.0 || shift.hi() < 0.0
            })
        };
        holds(&point.when.bind(&survey.parameters)) == Some(true)
            && model.map.iter().zip(&point.at).any(moves)
    }
}

//! `fixed_points`: the named points are all the fixed points in a box.

use corrigenda_expr::{Exact, Expr};
use corrigenda_paper::{Kind, List, Map, Point, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::census::coordinates;
use super::portrait::state;
use super::setting::Setting;
use crate::Prose;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::lists::{Ground, Survey};
use crate::prose::prose;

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
    bounds: Vec<[Expr; 2]>,
}

impl Kind for FixedPoints {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let points: Vec<_> = source.are.iter().map(|name| resolver.point(&model, name)).collect();
        let bounds = match &source.bounds {
            Some(ranges) => resolver.exact_box(&model, ranges),
            None => (model.exact_box.clone()).or_else(|| {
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
        let sides = (self.setting.model.state.iter().zip(&self.bounds))
            .map(|(name, [low, high])| format!("{} ≤ {name} ≤ {}", edge(low), edge(high)));
        let place = sides.collect::<Vec<_>>().join(", ");
        prose![
            format!("The fixed points in {place}"),
            self.setting.describe_values(),
            " are ",
            list,
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let survey = Survey::of(&self.setting, &self.bounds);
        let judgement = survey.judge(&self.points, |ground| summary(&survey, ground));
        judgement.with(survey.evidence()).with(self.setting.caveats())
    }
}

/// An end of the box, as written where six digits would move it.
fn edge(end: &Expr) -> String {
    let short = shown(end.value());
    let gap = short.parse::<Expr>().ok().and_then(|short| (end - short).value::<Exact>().sign());
    if gap.is_some_and(|sign| sign.is_eq()) { short } else { end.to_string() }
}

fn summary(survey: &Survey<'_>, ground: &Ground<'_>) -> String {
    match ground {
        Ground::Unreal(point) => format!("{} has no real coordinates at these values.", point.name),
        Ground::Moved(point, _) if point.free.is_empty() => {
            format!("{} is not a fixed point at these values.", point.name)
        }
        Ground::Moved(point, at) => {
            format!("{} belongs to {}, and is not a fixed point.", state(at), point.name)
        }
        Ground::Outside(point, at) => {
            format!("{} is at {}, which is outside the box.", point.name, state(at))
        }
        Ground::Omitted(extra) => {
            let more = match survey.census().continuum {
                true => " It lies on a whole curve or surface of fixed points.",
                false => "",
            };
            format!(
                "{} is also a fixed point, and is none of those listed.{more}",
                coordinates(extra)
            )
        }
        Ground::Unmatched => {
            "The search found a point that it could neither certify nor match with a listed one."
                .to_owned()
        }
        Ground::Unseen(point) => format!(
            "No fixed point is missing from the list, but {} was neither found in the box nor shown to move. The map may have no value there.",
            point.name
        ),
        Ground::Untested(point) => format!(
            "{} is fixed at the steps that were tested, but the forcing has no period and may move it at another.",
            point.name
        ),
        Ground::Incomplete => {
            format!("Every fixed point found is listed. {}", survey.completeness())
        }
        Ground::Complete(0) => "The box holds no fixed point.".to_owned(),
        Ground::Complete(1) => "The box holds exactly one fixed point, which is listed.".to_owned(),
        Ground::Complete(count) => {
            format!("The box holds exactly {count} fixed points, all of them listed.")
        }
    }
}

//! `fixed_points`: the named points are all the fixed points in a region, or there are so many.

use std::sync::Arc;

use corrigenda_expr::{Condition, Exact, Expr, Relation};
use corrigenda_paper::{Kind, List, Map, Model, Names, Point, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::census::coordinates;
use super::portrait::state;
use super::setting::Setting;
use crate::Prose;
use crate::check::{Check, Context};
use crate::counts::tally::{ENDLESS, Range};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::lists::{Ground, Survey};
use crate::prose::prose;
use crate::theorems::count::{CountClaim, Said};
use crate::theorems::theorem::{Premise, Theorem};

/// No paper counts further.
const MAX_COUNT: usize = 1000;

/// Which fixed points there are, or how many. Give `are`, `count`, or `at_least` and `at_most`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "FixedPoints")]
pub(crate) struct Source {
    /// The points. One whose `when` fails is not counted.
    are: Option<List<Text>>,
    /// Their exact number.
    count: Option<Text>,
    /// A lower bound on their number.
    at_least: Option<Text>,
    /// An upper bound on their number.
    at_most: Option<Text>,
    /// A condition on the state. Only fixed points that meet it are meant.
    r#where: Option<Text>,
    /// A sufficient condition on the parameters.
    r#if: Option<Text>,
    /// A condition on the parameters that is necessary and sufficient for the number.
    iff: Option<Text>,
    /// Values of parameters.
    #[serde(default)]
    with: Map<Text>,
    /// The range `[low, high]` of each state variable. For `are` without `where`, the model's `box` if left out.
    #[serde(rename = "box")]
    bounds: Option<Map<List<Text>>>,
}

pub(crate) enum FixedPoints {
    InBox(Box<InBox>),
    Counted(Box<CountClaim>),
}

/// Points with formulas, in a box, at given values.
pub(crate) struct InBox {
    setting: Setting,
    points: Vec<Point>,
    bounds: Vec<[Expr; 2]>,
}

impl FixedPoints {
    /// What the claim assumes, if it may be about all parameters.
    pub(crate) fn theorem(&self) -> Option<&Theorem> {
        if let Self::Counted(claim) = self { Some(&claim.theorem) } else { None }
    }

    fn as_check(&self) -> &dyn Check {
        match self {
            Self::InBox(claim) => &**claim,
            Self::Counted(claim) => &**claim,
        }
    }
}

impl Source {
    fn said(&self, model: &Model, resolver: &mut Resolver<'_>) -> Option<Said> {
        let mut number = |text: &Option<Text>, otherwise: usize| {
            text.as_ref().map_or(Some(otherwise), |text| resolver.count(text, 0..=MAX_COUNT))
        };
        match (&self.are, &self.count, self.at_least.as_ref().or(self.at_most.as_ref())) {
            (Some(are), None, None) => {
                let points: Vec<_> = are.iter().map(|name| resolver.point(model, name)).collect();
                Some(Said::List(points.into_iter().collect::<Option<_>>()?))
            }
            (None, Some(_), None) => Some(Said::Number(Range::exactly(number(&self.count, 0)?))),
            (None, None, Some(bound)) => {
                let (least, most) = (number(&self.at_least, 0), number(&self.at_most, ENDLESS));
                let range = Range { least: least?, most: most? };
                if range.is_empty() {
                    return resolver.fail(bound.span(), "`at_least` is more than `at_most`");
                }
                Some(Said::Number(range))
            }
            _ => resolver.fail(
                resolver.here(),
                "`fixed_points` takes one of `are`, `count`, and the bounds `at_least` and `at_most`",
            ),
        }
    }

    fn counted(
        &self,
        model: &Arc<Model>,
        said: Said,
        bounds: &[[Expr; 2]],
        resolver: &mut Resolver<'_>,
    ) -> Option<CountClaim> {
        let mut names = Names::of(model);
        let region = resolver.optional_condition(&self.r#where, &mut names);
        let premise =
            Premise::resolve([&self.r#if, &self.iff, &None], &self.with, &mut names, resolver);
        let (region, premise) = (region?, premise?);
        let given = premise
            .with
            .iter()
            .flat_map(|(name, value)| value.names().into_iter().chain([name.clone()]));
        let spoken: Vec<_> = given.chain(premise.condition.names()).collect();
        if let Some(name) = model.state.iter().find(|name| spoken.contains(name)) {
            let message = format!(
                "`{name}` is a state variable; a condition on the state goes under `where`"
            );
            return resolver.fail(resolver.here(), message);
        } else if let Said::List(points) = &said {
            if let Some(iff) = &self.iff {
                return resolver
                    .fail(iff.span(), "`iff` goes with a number of fixed points, not with `are`");
            } else if let Some(family) = points.iter().find(|point| !point.free.is_empty()) {
                let message = format!(
                    "`{}` is a family, which is listed only in a `box`, at given values and beside points with `at`",
                    family.name
                );
                return resolver.fail(resolver.here(), message);
            }
        }
        let sides = model.state.iter().zip(bounds).flat_map(|(name, [low, high])| {
            let x = Expr::name(name.clone());
            [(low.clone(), x.clone()), (x, high.clone())]
        });
        let in_box = sides.map(|(a, b)| Condition::Compare(a, Relation::Le, b));
        let region = Condition::all([region].into_iter().chain(in_box));
        Some(CountClaim::new(Arc::clone(model), region, said, &premise, names.points()))
    }
}

impl Kind for FixedPoints {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let said = source.said(&model, resolver);
        let bounds = match &source.bounds {
            Some(ranges) => Some(resolver.exact_box(&model, ranges)?),
            None => {
                model.exact_box.clone().filter(|_| source.are.is_some() && source.r#where.is_none())
            }
        };
        let is_plain = [&source.r#where, &source.r#if, &source.iff].iter().all(|key| key.is_none());
        match said? {
            Said::List(points)
                if is_plain && points.iter().all(|point| point.implicit.is_none()) =>
            {
                let bounds = bounds.or_else(|| {
                    resolver.fail(
                        resolver.here(),
                        "`fixed_points` needs a `box`, here or in the model, or `where`",
                    )
                });
                let setting = Setting::resolve(resolver, model, &source.with, None, &[])?;
                Some(Self::InBox(Box::new(InBox { setting, points, bounds: bounds? })))
            }
            said => {
                let claim = source.counted(&model, said, &bounds.unwrap_or_default(), resolver)?;
                Some(Self::Counted(Box::new(claim)))
            }
        }
    }
}

impl Check for FixedPoints {
    fn describe(&self) -> Prose {
        self.as_check().describe()
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        self.as_check().check(context)
    }
}

impl Check for InBox {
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

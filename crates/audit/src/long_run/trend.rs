//! `trend`: how the onset of chaos, or a bifurcation, moves as a second parameter grows.

use corrigenda_dynamics::{Branch, Trial};
use corrigenda_expr::Expr;
use corrigenda_paper::{Kind, List, Map, Resolver, Text};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;

use super::bifurcation::{Sort, kind_name};
use super::portrait::cycle_noun;
use super::scan::{LONGEST_PERIOD, decided, directed_range, to_accuracy};
use super::setting::Setting;
use crate::check::{Check, Context};
use crate::digits::{decimals, shown};
use crate::gate::Judgement;
use crate::plot::{Axis, Panel, Plot, Role, Shape};
use crate::prose::prose;
use crate::{Evidence, Prose};

/// The most values of the second parameter.
const MOST_VALUES: usize = 40;

/// The share of all pairs of values that must be in the claimed order for a tendency.
const TENDENCY: f64 = 0.75;

/// The claimed direction.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Direction {
    Falling,
    Rising,
}

/// How the first onset of chaos or bifurcation along `parameter` moves as another parameter grows.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Trend")]
pub(crate) struct Source {
    /// The kind of bifurcation that moves. The onset of chaos if left out.
    bifurcation: Option<Sort>,
    /// The least period of the cycle that bifurcates. 1 if left out.
    period: Option<Text>,
    /// The parameter along which the event is located.
    parameter: Text,
    /// `[first, last]`: the range of that parameter, in the direction of the search.
    between: List<Text>,
    /// The parameter that grows.
    against: Text,
    /// The rising values of it that are compared.
    values: List<Text>,
    /// Whether the event's value is `falling` or `rising`.
    is: Direction,
    /// Whether only a tendency is claimed, which allows exceptions.
    #[serde(default)]
    approximately: bool,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<List<Text>>,
}

pub(crate) struct Trend {
    setting: Setting,
    bifurcation: Option<(Sort, usize)>,
    parameter: usize,
    range: [f64; 2],
    against: usize,
    values: Vec<f64>,
    direction: Direction,
    approximately: bool,
}

/// A located event and its error.
type Located = Option<(f64, f64)>;

impl Kind for Trend {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let parameter = resolver.position("parameter", &source.parameter, &model.parameters);
        let against = resolver.position("parameter", &source.against, &model.parameters);
        let period =
            source.period.as_ref().map_or(Some(1), |text| resolver.count(text, 1..=LONGEST_PERIOD));
        let range = directed_range(resolver, &source.between);
        let values: Vec<Option<f64>> =
            source.values.iter().map(|text| resolver.number(text)).collect();
        let values: Vec<f64> = values.into_iter().collect::<Option<_>>()?;
        if !(2..=MOST_VALUES).contains(&values.len()) || !values.is_sorted_by(|a, b| a < b) {
            return resolver
                .fail(source.values.span(), format!("expected 2 to {MOST_VALUES} rising values"));
        }
        let (parameter, against, range) = (parameter?, against?, range?);
        if parameter == against {
            return resolver.fail(
                source.against.span(),
                "`against` must be another parameter than `parameter`",
            );
        }
        let varied = [(parameter, range[0].midpoint(range[1])), (against, values[0])];
        let setting =
            Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &varied)?;
        let bifurcation = source.bifurcation.zip(Some(period?));
        Some(Self {
            setting,
            bifurcation,
            parameter,
            range,
            against,
            values,
            direction: source.is,
            approximately: source.approximately,
        })
    }
}

impl Check for Trend {
    fn describe(&self) -> Prose {
        let name = |index: usize| Expr::name(self.setting.model.parameters[index].clone());
        let manner = if self.approximately { "on the whole " } else { "" };
        prose![
            "As ",
            name(self.against),
            " grows, the value of ",
            name(self.parameter),
            format!(" at {} {manner}{}", self.event(), self.verb()),
            self.setting.describe(),
            "."
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let trial = self.setting.trial();
        let mut located = self.locate(&trial, false, context);
        if self.bifurcation.is_some() && self.judge(&located).0 == Some(false) {
            located = self.locate(&trial, true, context);
        }
        let (mut holds, mut summary) = self.judge(&located);
        // The first attractor met may depend on the phase, and so may the order of two onsets.
        let phases =
            trial.with_value(self.against, self.values[self.values.len() - 1]).other_phases();
        let differs =
            |other: &Trial<'_>| self.judge(&self.locate(other, false, context)).0 != Some(false);
        if holds == Some(false) && self.bifurcation.is_none() && phases.iter().take(3).any(differs)
        {
            (holds, summary) =
                (None, format!("{summary} But that is not so in every phase of the forcing."));
        }
        let names = &self.setting.model.parameters;
        let (against, parameter) = (&*names[self.against], &*names[self.parameter]);
        let row = |(&x, y): (&f64, &Located)| {
            vec![shown(x).into(), y.map_or("not found".to_owned(), cell).into()]
        };
        let table = Evidence::Table {
            title: format!("The value of {parameter} at {}", self.event()),
            header: vec![against.to_owned(), parameter.to_owned()],
            rows: self.values.iter().zip(&located).map(row).collect(),
        };
        let points = self
            .values
            .iter()
            .zip(&located)
            .map(|(&x, y)| [x, y.map_or(f64::NAN, |(value, _)| value)]);
        let panel = Panel::new(Axis::fitted(against), Axis::fitted(parameter)).layer(
            self.event(),
            Role::Computed,
            Shape::Markers(points.collect()),
        );
        let plot = Plot::new(
            format!("The value of {parameter} at {}, against {against}.", self.event()),
            vec![panel],
        );
        decided(holds, summary)
            .with([table])
            .with((context.wants_plots && self.values.len() > 2).then_some(Evidence::Plot { plot }))
    }
}

/// A located value, to at most five digits or so.
fn cell((value, error): (f64, f64)) -> String {
    to_accuracy(value, error.max(1e-5 * value.abs()))
}

impl Trend {
    fn event(&self) -> String {
        match self.bifurcation {
            Some((sort, period)) => {
                format!("the first {} of the {}", kind_name(sort.event()), cycle_noun(period))
            }
            None => "the onset of chaos".to_owned(),
        }
    }

    fn verb(&self) -> &'static str {
        if self.direction == Direction::Falling { "falls" } else { "rises" }
    }

    /// The event at each value. A claim and its readings often share these.
    /// If `wary`, a bifurcation counts only after a close search for an earlier one.
    fn locate(&self, trial: &Trial<'_>, wary: bool, context: &Context<'_>) -> Vec<Located> {
        let Self { parameter, range, against, values, .. } = self;
        let at = |&value: &f64| {
            let trial = trial.with_value(*against, value);
            let Some((sort, period)) = self.bifurcation else {
                return trial.onset(*parameter, *range).map(|onset| (onset.value, onset.error));
            };
            let sorted = [range[0].min(range[1]), range[0].max(range[1])];
            let mut branches =
                trial.branches(*parameter, period, sorted, (sorted[1] - sorted[0]) / 2.2);
            let first = |branches: &[Branch]| {
                (branches.iter().flat_map(|branch| &branch.bifurcations))
                    .filter(|event| event.of_attractor && event.kind == sort.event())
                    .map(|event| (event.value, event.error))
                    .filter(|(value, _)| (sorted[0]..=sorted[1]).contains(value))
                    .min_by(|a, b| (a.0 - range[0]).abs().total_cmp(&(b.0 - range[0]).abs()))
            };
            if wary {
                // Right at either end a multiplier may be 1, where no cycle can be followed.
                let way = first(&branches)?.0 - range[0];
                let [a, b] = [0.01, 0.99].map(|share| range[0] + share * way);
                let window = [a.min(b), a.max(b)];
                trial.scrutinise(*parameter, period, sorted, window, &mut branches).ok()?;
            }
            first(&branches)
        };
        let key = format!(
            "{} {} {parameter} {range:?} {against} {values:?} {wary} {}{}",
            self.setting.model.id,
            self.event(),
            trial.phase,
            self.setting.describe()
        );
        context.cached(&key, || values.par_iter().map(at).collect::<Vec<Located>>()).to_vec()
    }

    fn judge(&self, located: &[Located]) -> (Option<bool>, String) {
        let name = &self.setting.model.parameters[self.against];
        let Some(found) = located.iter().copied().collect::<Option<Vec<_>>>() else {
            return (
                None,
                format!(
                    "The search did not find {} at every value of {name}. A wider `between` may find it.",
                    self.event()
                ),
            );
        };
        let sign = if self.direction == Direction::Rising { 1.0 } else { -1.0 };
        // Whether two events are in the claimed order; `None` if their errors overlap.
        let order = |i: usize, j: usize| {
            let change = sign * (found[j].0 - found[i].0);
            (change.abs() > 3.0 * (found[i].1 + found[j].1)).then_some(change > 0.0)
        };
        let pairs: Vec<(usize, usize)> =
            (0..found.len()).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
        let share = |wanted: bool| {
            pairs.iter().filter(|&&(i, j)| order(i, j) == Some(wanted)).count() as f64
                / pairs.len() as f64
        };
        let move_of = |i: usize, j: usize| {
            format!(
                "from {} at {name} = {} to {} at {}",
                cell(found[i]),
                shown(self.values[i]),
                cell(found[j]),
                shown(self.values[j])
            )
        };
        let subject = format!("The value at {}", self.event());
        let whole = move_of(0, found.len() - 1);
        let reversal = |&(i, j): &(usize, usize)| sign * (found[i].0 - found[j].0);
        let worst = pairs
            .iter()
            .filter(|&&(i, j)| order(i, j) == Some(false))
            .max_by(|a, b| reversal(a).total_cmp(&reversal(b)));
        let agreeing = format!(
            "{}% of the pairs of values are in the claimed order",
            decimals(100.0 * share(true), 0)
        );
        match worst {
            _ if share(true) == 1.0 => (
                Some(true),
                format!(
                    "{subject} {} at each of the {} values tried, {whole}.",
                    self.verb(),
                    found.len()
                ),
            ),
            _ if self.approximately => {
                let holds = [true, false].into_iter().find(|&wanted| share(wanted) >= TENDENCY);
                let exception = worst.map_or(String::new(), |&(i, j)| {
                    format!(" It is not monotone: it goes {}.", move_of(i, j))
                });
                (holds, format!("{subject} goes {whole}, and {agreeing}.{exception}"))
            }
            Some(&(i, j)) => (
                Some(false),
                format!("{subject} goes the other way {}; {agreeing}.", move_of(i, j)),
            ),
            None => (
                None,
                format!("{subject} goes {whole}, but some values are too close to put in order."),
            ),
        }
    }
}

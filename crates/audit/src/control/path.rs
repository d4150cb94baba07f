//! A claim about the optimal path: the least, greatest or mean value of a formula along it, or its phases.

use std::ops::RangeInclusive;
use std::sync::Arc;

use corrigenda_control::Trajectory;
use corrigenda_expr::{Condition, Expr, Interval, Name, Program};
use corrigenda_paper::{Kind, List, Names, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::cases::{Case, in_every_case};
use super::optimum::runs;
use super::phases::{Phase, PhaseSource, Stretches, truths};
use crate::Prose;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::digits::{Digits, Fit};
use crate::gate::measures::{Mark, Of, measured};
use crate::prose::prose;

/// The most steps that `between` and `lasts` may count.
const MAX_STEPS: usize = 100_000;

/// What the state and the controls do under the optimal control.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "OptimalPath")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
    /// A formula whose least value on the path is taken.
    min: Option<Text>,
    /// A formula whose greatest value on the path is taken.
    max: Option<Text>,
    /// A formula whose mean over the path is taken.
    mean: Option<Text>,
    /// That value as printed.
    printed: Option<Text>,
    /// Whether the printed value is given as approximate.
    #[serde(default)]
    approximately: bool,
    /// A constant that the value is above.
    above: Option<Text>,
    /// A constant that the value is below.
    below: Option<Text>,
    /// The stretches of consecutive steps that the path consists of, in order.
    phases: Option<List<PhaseSource>>,
    /// How many steps in all may belong to no phase; 0 if left out.
    between: Option<Text>,
    /// The first and the last step that count; all of them if left out.
    over: Option<List<Text>>,
}

#[derive(Clone, Copy)]
enum Summary {
    Least,
    Greatest,
    Mean,
}

enum Target {
    Printed(Digits),
    Above(Expr),
    Below(Expr),
}

enum Feature {
    Value(Summary, Expr, Target),
    Phases(Vec<Phase>, usize),
}

pub(crate) struct OptimalPath {
    problem: Arc<Problem>,
    feature: Feature,
    over: Option<[Expr; 2]>,
}

impl Kind for OptimalPath {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let problem = resolver.problem(&source.problem)?;
        let over = match &source.over {
            Some(ends) => {
                resolver.length(ends, 2, "`over` is `[first, last]`")?;
                let [first, last] = [0, 1].map(|end| constant(&ends[end], &problem, resolver));
                Some([first?, last?])
            }
            None => None,
        };
        let feature = source.feature(&problem, resolver)?;
        Some(Self { problem, feature, over })
    }
}

impl Source {
    fn feature(&self, problem: &Problem, resolver: &mut Resolver<'_>) -> Option<Feature> {
        let targets = (&self.printed, &self.above, &self.below);
        let (summary, of) = match (&self.min, &self.max, &self.mean, &self.phases) {
            (Some(of), None, None, None) => (Summary::Least, of),
            (None, Some(of), None, None) => (Summary::Greatest, of),
            (None, None, Some(of), None) => (Summary::Mean, of),
            (None, None, None, Some(phases)) if !phases.is_empty() => {
                if !matches!(targets, (None, None, None)) {
                    let message = "`phases` takes none of `printed`, `above` and `below`";
                    return resolver.fail(resolver.here(), message);
                }
                let between = self.between.as_ref();
                let between = between.map_or(Some(0), |text| resolver.count(text, 0..=MAX_STEPS));
                let phases = phases.iter().map(|phase| phase.resolve(problem, MAX_STEPS, resolver));
                return Some(Feature::Phases(phases.collect::<Option<_>>()?, between?));
            }
            _ => {
                let message = "give exactly one of `min`, `max`, `mean` and `phases`";
                return resolver.fail(resolver.here(), message);
            }
        };
        if let Some(text) = &self.between {
            return resolver.fail(text.span(), "`between` belongs with `phases`");
        }
        let target = match targets {
            (Some(text), None, None) => {
                let (printed, approximately) = (resolver.printed(text)?, self.approximately);
                Target::Printed(Digits { printed, approximately })
            }
            (None, Some(text), None) => Target::Above(constant(text, problem, resolver)?),
            (None, None, Some(text)) => Target::Below(constant(text, problem, resolver)?),
            _ => {
                let message = "give exactly one of `printed`, `above` and `below`";
                return resolver.fail(resolver.here(), message);
            }
        };
        Some(Feature::Value(summary, resolver.formula(of, &mut problem.names())?, target))
    }
}

/// A formula in the problem's stated, unstated and assumed values.
fn constant(text: &Text, problem: &Problem, resolver: &mut Resolver<'_>) -> Option<Expr> {
    let given = problem.with.iter().chain(&problem.assumed).map(|(name, _)| name);
    let unstated = problem.unstated.iter().map(|unstated| &unstated.name);
    resolver.formula(text, &mut Names::constants().with(given.chain(unstated).cloned()))
}

impl Summary {
    fn name(self) -> &'static str {
        match self {
            Self::Least => "least value",
            Self::Greatest => "greatest value",
            Self::Mean => "mean",
        }
    }

    /// NaN if any value is.
    fn of(self, values: &[f64]) -> f64 {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        match self {
            Self::Least if !mean.is_nan() => values.iter().copied().fold(mean, f64::min),
            Self::Greatest if !mean.is_nan() => values.iter().copied().fold(mean, f64::max),
            _ => mean,
        }
    }
}

impl Check for OptimalPath {
    fn describe(&self) -> Prose {
        let over =
            self.over.iter().map(|[first, last]| prose![", from step ", first, " to ", last]);
        let feature = match &self.feature {
            Feature::Value(summary, of, target) => {
                let target = match target {
                    Target::Printed(digits) => prose![digits.to_string()],
                    Target::Above(bound) => prose!["above ", bound],
                    Target::Below(bound) => prose!["below ", bound],
                };
                prose![format!("the {} of ", summary.name()), of, " is ", target]
            }
            Feature::Phases(phases, between) => {
                let rest = (*between > 0).then(|| format!(", with at most {between} other steps"));
                let phases = Prose::join(phases.iter().map(Phase::describe), ", then ");
                prose![phases, rest.unwrap_or_default()]
            }
        };
        prose!["On the optimal path", Prose::join(over, ""), ", ", feature, "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let finding = in_every_case(&self.problem, context, |case| {
            let finding = match &self.feature {
                Feature::Value(summary, of, target) => self.value(*summary, of, target, case),
                Feature::Phases(phases, between) => self.phases(phases, *between, case),
            };
            finding.with([runs(&case.instance, &case.best.path)])
        });
        match &self.feature {
            Feature::Value(_, _, Target::Printed(digits)) => finding.printed(&digits.printed),
            _ => finding,
        }
    }
}

const LOCAL: &str = "But that path is not shown to be the only optimal one.";

/// The best path with its controls on the bounds that they are within rounding of.
fn on_bounds(case: &Case) -> Trajectory {
    /// As a part of the largest control; Newton's method ends about this near a bound with no slope.
    const RESTS: f64 = 1e-10;
    let mut path = case.best.path.clone();
    let near = RESTS * path.controls.iter().fold(0.0, |size: f64, u| size.max(u.abs()));
    for (u, &(lower, upper)) in path.controls.iter_mut().zip(case.instance.bounds().iter().cycle())
    {
        *u = [lower, upper].into_iter().find(|bound| (*u - bound).abs() <= near).unwrap_or(*u);
    }
    path
}

const UNPLACED: &str =
    "It turns on steps that are discounted so far that the search does not place their controls.";

impl OptimalPath {
    /// How many of the `count` steps that count come before the first whose controls are not placed.
    fn placed(&self, count: usize, case: &Case) -> usize {
        if case.best.resolved == case.instance.steps() {
            return count;
        }
        let first = self.along(&[], case, &case.best.path).0;
        case.best.resolved.saturating_sub(first).min(count)
    }

    /// The steps that count, and the formulas' values at each of them. The final state has no control.
    fn along(&self, formulas: &[Expr], case: &Case, path: &Trajectory) -> (usize, Vec<Vec<f64>>) {
        let (model, controls) = (&self.problem.model, &self.problem.controls);
        let step = model.step().unwrap_or_else(|| "step index".into());
        let inputs: Vec<Name> = [&model.state[..], controls, &[step]].concat();
        let formulas: Vec<Expr> =
            formulas.iter().map(|formula| formula.bind(&case.values)).collect();
        let is_steered = formulas.iter().any(|it| controls.iter().any(|name| it.mentions(name)));
        let last = case.instance.steps() - usize::from(is_steered);
        let ends = self.over.as_ref().map(|ends| ends.each_ref().map(|end| end.bind(&case.values)));
        let [first, end] =
            ends.map_or([0.0, f64::INFINITY], |ends| ends.map(|end| end.value::<f64>()));
        let steps: RangeInclusive<usize> = first.ceil() as usize..=last.min(end as usize);
        let (program, d, m) =
            (Program::compile(&formulas, &inputs), model.state.len(), controls.len());
        let at = |n: usize| {
            let held = &path.controls[n.min(case.instance.steps() - 1) * m..][..m];
            program.eval(&[&path.states[n * d..][..d], held, &[n as f64]].concat())
        };
        (*steps.start(), steps.map(at).collect())
    }

    fn value(&self, summary: Summary, of: &Expr, target: &Target, case: &Case) -> Judgement {
        let series =
            |path: &Trajectory| self.along(std::slice::from_ref(of), case, path).1.concat();
        let own = series(&case.best.path);
        let value = summary.of(&own);
        if !value.is_finite() {
            return Judgement::undecided(
                "The formula has no value at some step of the best path found, or no step counts.",
            );
        }
        let error = case.best.precision * own.iter().fold(0.0, |size: f64, it| size.max(it.abs()));
        let placed = summary.of(&own[..self.placed(own.len(), case)]);
        if placed.is_nan() || (placed - value).abs() > error {
            return Judgement::undecided(UNPLACED);
        }
        let value = if value.abs() <= error { 0.0 } else { value };
        let rivals = case.best.rivals.iter().map(|path| summary.of(&series(path)));
        let [low, high] = rivals.fold([value; 2], |[low, high], it| [low.min(it), high.max(it)]);
        let bound = |formula: &Expr| formula.bind(&case.values).value();
        let mark = match target {
            Target::Printed(digits) => Mark::Printed(digits),
            Target::Above(formula) => Mark::Above(bound(formula)),
            Target::Below(formula) => Mark::Below(bound(formula)),
        };
        let values = Interval::new(low - error, high + error);
        let finding = measured(
            values,
            mark,
            Of::Path(&case.instance, &case.best),
            |fit, is_firm| {
                let (name, remark) = (summary.name(), mark.remark(fit));
                let lead = format!(
                    "On the best path found, the {name} of {of} is {}, {remark}.",
                    shown(value)
                );
                match fit {
                    Fit::Misses if !is_firm => format!("{lead} {LOCAL}"),
                    Fit::Unclear if high - low > error => {
                        format!(
                            "On the best path found, the {name} of {of} is {}, but paths that are as good, as far as the search can tell, give {} to {}.",
                            shown(value),
                            shown(low),
                            shown(high)
                        )
                    }
                    _ => lead,
                }
            },
        );
        if summary.of(&series(&on_bounds(case))).is_finite() {
            return finding.computed(shown(value));
        }
        let finding = finding.continued(
            "That figure is rounding: a control is on its bound there as far as the search can tell, and on the bound the formula has no finite value.",
        );
        if matches!(target, Target::Printed(_)) { finding.withdrawn() } else { finding }
    }

    fn phases(&self, phases: &[Phase], between: usize, case: &Case) -> Judgement {
        let conditions: Vec<&Condition> = phases.iter().map(|phase| &phase.that).collect();
        let compared = conditions.iter().flat_map(|condition| condition.comparisons());
        let sides: Vec<Expr> =
            compared.flat_map(|(left, _, right)| [left.clone(), right.clone()]).collect();
        let cut = |path, is_lenient| {
            let (first, rows) = self.along(&sides, case, path);
            Stretches::fit(
                phases,
                &truths(&conditions, &rows, case.best.precision, is_lenient),
                first,
            )
        };
        let (_, rows) = self.along(&sides, case, &case.best.path);
        let (placed, met) =
            (self.placed(rows.len(), case), truths(&conditions, &rows, case.best.precision, false));
        let changes = |own: &Vec<bool>| own[placed - 1..].windows(2).any(|two| two[0] != two[1]);
        if placed < rows.len() && (placed == 0 || met.iter().any(changes)) {
            return Judgement::undecided(UNPLACED);
        }
        let paths = || [&case.best.path].into_iter().chain(&case.best.rivals);
        let strays =
            |path, is_lenient| cut(path, is_lenient).map_or(f64::MAX, |it| it.strays as f64);
        let fewest = paths().map(|path| strays(path, true)).fold(f64::MAX, f64::min);
        let most = paths().map(|path| strays(path, false)).fold(0.0, f64::max);
        let (counts, mark) = (Interval::new(fewest, most), Mark::Below(between as f64 + 0.5));
        measured(counts, mark, Of::Path(&case.instance, &case.best), |fit, is_firm| {
            let lead = match cut(&case.best.path, false) {
                Some(stretches) => format!("On the best path found, {stretches}."),
                None => {
                    "On the best path found, the phases do not all occur in that order.".to_owned()
                }
            };
            match fit {
                Fit::Misses if !is_firm => format!("{lead} {LOCAL}"),
                Fit::Unclear => format!(
                    "{lead} The verdict turns on rounding, or on which of several equally good paths is taken."
                ),
                _ => lead,
            }
        })
    }
}

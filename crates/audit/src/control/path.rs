//! A claim about the optimal path: the least, greatest or mean value of a formula along it, or its phases.

use std::ops::RangeInclusive;
use std::sync::Arc;

use corrigenda_control::{Ties, Trajectory};
use corrigenda_expr::{Expr, Interval};
use corrigenda_paper::{Kind, List, Names, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::cases::{Probes, with_probes};
use super::continuum::{enclosed, is_shared};
use super::marks::marks;
use super::optimum::runs;
use super::phases::{Phase, PhaseSource, Row, Stretches, rows, truths};
use super::printed::{beside, resolving};
use super::solved::Case;
use super::spans::Span;
use super::summary::Summary;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::digits::{Digits, Fit};
use crate::gate::measures::{Mark, Of, measured};
use crate::prose::prose;
use crate::{Prose, Verdict};

/// The most steps that `between` and `lasts` may count.
const MAX_STEPS: usize = 100_000;
/// A value with a larger error is shown as a range. This only chooses the wording.
const ROUGH: f64 = 1e-3;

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
        let on_path = |case: &Case| match &self.feature {
            Feature::Value(summary, of, target) => self.value(*summary, of, target, case),
            Feature::Phases(phases, between) => self.phases(phases, *between, case),
        };
        let judge = |case: &Case| {
            let finding = on_path(case);
            let holds = |case: &Case| on_path(case).verdict == Verdict::Confirmed;
            let survives = |ties: Ties| {
                holds(&case.with(ties.loose.clone())) || {
                    let Feature::Value(summary, of, _) = &self.feature else { return false };
                    let steps = self.steps(std::slice::from_ref(of), case);
                    let mut all = ties.reordered.clone();
                    all.rivals.extend(ties.ends.iter().cloned());
                    is_shared(*summary, &of.bind(&case.values), steps, case, &ties)
                        && holds(&case.with(all))
                }
            };
            let is_open = finding.verdict == Verdict::Confirmed
                && !case.instance.ties(&case.best).is_none_or(survives);
            let finding = if is_open { finding.withdrawn().continued(TIED) } else { finding };
            finding.with([runs(&case.instance, &case.best.path)])
        };
        let marks: Vec<f64> = match &self.feature {
            Feature::Phases(phases, _) => {
                phases.iter().flat_map(|phase| marks(&phase.that, &self.problem)).collect()
            }
            Feature::Value(..) => Vec::new(),
        };
        let probes = Probes {
            margin: &|case| self.margin(case),
            marks: &marks,
            holds_across: &|span| self.holds_across(span),
        };
        let finding = with_probes(&self.problem, context, judge, &probes);
        match &self.feature {
            Feature::Value(_, _, Target::Printed(digits)) => finding.printed(&digits.printed),
            _ => finding,
        }
    }
}

const LOCAL: &str = "But that path is not shown to be the only optimal one.";

const TIED: &str =
    "But many other controls are as good, and the claim is not shown to hold for all of them.";

const UNPLACED: &str =
    "It turns on steps that count for so little that the search does not place their controls.";

impl OptimalPath {
    /// How many of the `count` steps that count come before the first whose controls are not placed.
    fn placed(&self, count: usize, case: &Case) -> usize {
        if case.best.resolved == case.instance.steps() {
            return count;
        }
        let first = *self.steps(&[], case).start();
        case.best.resolved.saturating_sub(first).min(count)
    }

    /// The steps that count for these formulas. The final state has no control.
    fn steps(&self, formulas: &[Expr], case: &Case) -> RangeInclusive<usize> {
        let is_steered = |it: &Expr| self.problem.controls.iter().any(|name| it.mentions(name));
        let is_steered = formulas.iter().any(|it| is_steered(&it.bind(&case.values)));
        let last = case.instance.steps() - usize::from(is_steered);
        let ends = self.over.as_ref().map(|ends| ends.each_ref().map(|end| end.bind(&case.values)));
        let [first, end] =
            ends.map_or([0.0, f64::INFINITY], |ends| ends.map(|end| end.value::<f64>()));
        first.ceil() as usize..=last.min(end as usize)
    }

    /// A formula's value at each step that counts, within the path's measured errors.
    fn series(&self, of: &Expr, case: &Case, path: &Trajectory) -> Vec<Interval> {
        let of = [of.bind(&case.values)];
        enclosed(&of, self.steps(&of, case), case, path).concat()
    }

    /// Whether phases hold on every path within a span of caps. True of any other claim.
    fn holds_across(&self, span: &Span<'_>) -> bool {
        let Feature::Phases(phases, between) = &self.feature else { return true };
        let gaps = Phase::gaps(phases);
        let rows = span.gaps(&gaps, self.steps(&gaps, span.ends[0])).into_iter();
        let cut = Stretches::fit(
            phases,
            &truths(phases, &Vec::from_iter(rows.map(Row::plain)), false),
            0,
        );
        cut.is_some_and(|it| it.strays <= *between)
    }

    /// By how much a claim about a value holds on the best path; NaN for any other claim.
    fn margin(&self, case: &Case) -> f64 {
        let Feature::Value(summary, of, target) = &self.feature else { return f64::NAN };
        let series = self.series(of, case, &case.best.path);
        let value = summary.of(&series).mid();
        match target {
            Target::Printed(digits) => {
                digits.reach() - (value - digits.printed.value().float()).abs()
            }
            Target::Above(bound) => value - bound.bind(&case.values).value::<f64>(),
            Target::Below(bound) => bound.bind(&case.values).value::<f64>() - value,
        }
    }

    fn value(&self, summary: Summary, of: &Expr, target: &Target, case: &Case) -> Judgement {
        let series = |path: &Trajectory| self.series(of, case, path);
        let series_of_best = series(&case.best.path);
        let own = summary.of(&series_of_best);
        let error = own.width();
        if !error.is_finite() {
            return Judgement::undecided(
                "The formula has no value at some step of the best path found, or within the error of that path, or no step counts.",
            );
        }
        let count = self.placed(series_of_best.len(), case);
        let placed = summary.of(&series_of_best[..count]);
        // A step that is placed can show that a greatest value is above a mark, or a least one below it.
        let bound = |formula: &Expr| formula.bind(&case.values).value::<f64>();
        let is_shown = match (summary, target) {
            (Summary::Greatest, Target::Above(mark) | Target::Below(mark)) => {
                placed.lo() > bound(mark)
            }
            (Summary::Least, Target::Above(mark) | Target::Below(mark)) => {
                placed.hi() < bound(mark)
            }
            _ => false,
        };
        if count < series_of_best.len() && !is_shown {
            return Judgement::undecided(UNPLACED);
        }
        let value = if own.contains(0.0) { 0.0 } else { own.mid() };
        let rivals: Vec<Interval> =
            case.best.rivals.iter().map(|path| summary.of(&series(path))).collect();
        if !rivals.iter().all(|rival| rival.is_defined()) {
            return Judgement::undecided(
                "The formula has no value at some step of a path that is as good as the best one found.",
            );
        }
        // A rival that agrees within its own errors is the same optimum, found less exactly.
        let is_loose = case.best.path.is_loose();
        let others = rivals.into_iter().filter(|rival| is_loose || !(*rival - own).contains(0.0));
        let [low, high] = others
            .fold([own.lo(), own.hi()], |[low, high], it| [low.min(it.lo()), high.max(it.hi())]);
        let (mark, written) = match target {
            Target::Printed(digits) if value.abs() >= 1e6 => {
                (Mark::Printed(digits), beside(value, &digits.printed))
            }
            Target::Printed(digits) => {
                (Mark::Printed(digits), resolving(value, digits.printed.unit().float()))
            }
            Target::Above(it) => {
                (Mark::Above(bound(it)), resolving(value, (value - bound(it)).abs().max(error)))
            }
            Target::Below(it) => {
                (Mark::Below(bound(it)), resolving(value, (value - bound(it)).abs().max(error)))
            }
        };
        let values = Interval::new(low, high);
        let finding = measured(
            values,
            mark,
            Of::Path(&case.instance, &case.best),
            |fit, is_firm| {
                let (name, remark) = (summary.name(), mark.remark(fit));
                let lead =
                    format!("On the best path found, the {name} of {of} is {written}, {remark}.");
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
                    Fit::Unclear if error > ROUGH * own.mid().abs() && error > ROUGH => format!(
                        "The best path found is known too roughly: the {name} of {of} lies between {} and {}.",
                        shown(low),
                        shown(high)
                    ),
                    _ => lead,
                }
            },
        );
        finding.computed(written)
    }

    fn phases(&self, phases: &[Phase], between: usize, case: &Case) -> Judgement {
        let gaps = Vec::from_iter(Phase::gaps(phases).iter().map(|gap| gap.bind(&case.values)));
        let steps = self.steps(&gaps, case);
        let (first, count) = (*steps.start(), steps.clone().count());
        let placed = self.placed(count, case);
        let cut = |path, is_lenient| {
            let mut rows = rows(&gaps, steps.clone(), case, path);
            // Nothing is known of a step whose controls are not placed.
            rows[placed..].fill(Row::plain(vec![Interval::UNDEFINED; gaps.len()]));
            Stretches::fit(phases, &truths(phases, &rows, is_lenient), first)
        };
        let is_placed = placed == count;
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
                Fit::Unclear if !is_placed => UNPLACED.to_owned(),
                Fit::Unclear => {
                    let values = enclosed(&gaps, steps.clone(), case, &case.best.path);
                    match values.iter().position(|row| row.iter().any(|gap| !gap.is_defined())) {
                        Some(at) => format!(
                            "{lead} A formula of the phases has no value at step {}, or within the error of the path there.",
                            first + at
                        ),
                        None => format!(
                            "{lead} The verdict turns on rounding, or on which of several equally good paths is taken."
                        ),
                    }
                }
                _ => lead,
            }
        })
    }
}

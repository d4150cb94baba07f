//! The claim that a problem has an optimal control.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Interval, Name, Program};
use corrigenda_paper::{Kind, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::admissible::Admissible;
use super::cases::{Probes, in_each_case};
use super::solved::Case;
use super::strict::strict_limits;
use super::study::compiled;
use super::{assumptions, listed, readings};
use crate::check::{Check, Context};
use crate::gate::measures::attained;
use crate::gate::{Judgement, bounds};
use crate::{Prose, Verdict};

/// An optimal control exists.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "OptimumExists")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
}

pub(crate) struct OptimumExists(Arc<Problem>);

impl Kind for OptimumExists {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        resolver.problem(&source.problem).map(Self)
    }
}

impl Check for OptimumExists {
    fn describe(&self) -> Prose {
        "An optimal control exists.".into()
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let mut broken = assumptions(&self.0).broken_at(&Vec::new());
        let varying = [&self.0.model.state[..], &self.0.controls].concat();
        broken.retain(|part| !varying.iter().any(|name| part.names().contains(name)));
        if !broken.is_empty() {
            let broken = listed(broken);
            return Judgement::undecided(format!(
                "The stated values break the assumption {broken}."
            ));
        }
        for unstated in &self.0.unstated {
            let own = Admissible::of(&self.0, unstated, &Vec::new(), Condition::True);
            if let Some(reason) = own.obstacle(&unstated.name).filter(|_| own.pieces.is_empty()) {
                return Judgement::undecided(reason);
            }
        }
        let problem = &readings(&self.0)[0];
        if problem.open_in_objective().is_empty()
            && problem.open_in_bounds().is_empty()
            && let Err(reason) = compiled(problem)
        {
            return Judgement::undecided(reason);
        }
        let always = bounds::always_exists(
            problem,
            "The map and the payoff are continuous everywhere and no state is forbidden, so the objective attains its optimum on the compact set of controls.",
        );
        let never = || {
            let [problem] = &readings(&self.0)[..] else { return None };
            bounds::none_feasible(&compiled(problem).ok()?)
        };
        always.filter(|_| self.is_posed(problem)).or_else(never).unwrap_or_else(|| {
            let judge = |case: &Case| {
                let summary = "A control is feasible, and intervals show that the map and the payoff are continuous on all that can be reached, or worsen without bound, so the objective attains its optimum on a compact set of feasible controls.";
                let finding = bounds::exists(&case.instance, &case.best.path, summary);
                let inner = || {
                    let summary = "The best control found keeps clear of the domain's edge, and a bound shows that none does better.";
                    case.instance.is_inner_optimum(&case.best).then(|| attained(&case.instance, &case.best, summary.to_owned()))?
                };
                finding.or_else(inner).map(|finding| self.within_open_limits(finding, case)).unwrap_or_else(|| {
                    Judgement::undecided(
                        "The orbits could not be shown to keep away from where a formula is undefined or a strict inequality of the domain fails, so the best value may not be attained.",
                    )
                })
            };
            in_each_case(&self.0, context, judge, &Probes::NONE)
        })
    }
}

impl OptimumExists {
    /// Whether the start has a value across the unstated ranges, and each control's bounds can be in order.
    fn is_posed(&self, problem: &corrigenda_control::Problem) -> bool {
        let side = |name: &Name| {
            let unstated = self.0.unstated.iter().find(|unstated| unstated.name == *name);
            let [low, high] = unstated.map_or([f64::NEG_INFINITY, f64::INFINITY], |it| it.range);
            Interval::new(low, high)
        };
        let range = |formula: &Expr| {
            let names = Vec::from_iter(formula.names());
            let sides = Vec::from_iter(names.iter().map(side));
            Program::compile(std::slice::from_ref(formula), &names).eval(&sides)[0]
        };
        let mut widths = problem.controls.iter().map(|u| range(&(&u.upper - &u.lower)));
        problem.start.iter().all(|x| range(x).is_defined())
            && widths.all(|width| !width.is_defined() || width.hi() >= 0.0)
    }

    /// `finding` is for the controls with the edges of their strict assumptions. The model's own, such as
    /// `h > 0`, give way to bounds that lie on them; from any other the optimum must keep clear.
    fn within_open_limits(&self, finding: Judgement, case: &Case) -> Judgement {
        let (Case { instance, best, .. }, limits) = (case, strict_limits(&self.0, case));
        let is_clear = limits.iter().all(|limit| limit.yields || limit.is_clear);
        let [yielded, open] = [true, false].map(|yields| {
            Vec::from_iter(limits.iter().filter(|it| it.yields == yields).map(|it| &it.part))
        });
        let finding = if open.is_empty() {
            finding
        } else {
            let open = listed(open);
            let summary = format!(
                "The best control found keeps clear of the edge of {open}, and a bound shows that none does better."
            );
            let finding = attained(instance, best, summary).filter(|_| is_clear);
            finding.unwrap_or_else(|| Judgement::undecided(format!(
                "An optimum exists if {open} may hold with equality. It is not shown to keep clear of that edge, so the best value may not be attained."
            )))
        };
        if yielded.is_empty() || finding.verdict != Verdict::Confirmed {
            return finding;
        }
        finding.continued(&format!(
            "The model's {} is taken to allow the bound on its edge.",
            listed(yielded)
        ))
    }
}

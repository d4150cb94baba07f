//! The claim that a problem has an optimal control.

use std::sync::Arc;

use corrigenda_paper::{Kind, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::cases::in_every_case;
use super::readings;
use super::study::compiled;
use crate::Prose;
use crate::check::{Check, Context};
use crate::gate::{Judgement, bounds};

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
        let always = bounds::always_exists(
            &readings(&self.0)[0],
            "The map and the payoff are continuous everywhere and no state is forbidden, so the objective attains its optimum on the compact set of controls.",
        );
        let never = || {
            let [problem] = &readings(&self.0)[..] else { return None };
            bounds::none_feasible(&compiled(problem).ok()?)
        };
        always.or_else(never).unwrap_or_else(|| {
            in_every_case(&self.0, context, |case| {
                let summary = "A control is feasible, and intervals show that the map and the payoff are continuous on all that can be reached, or worsen without bound, so the objective attains its optimum on a compact set of feasible controls.";
                bounds::exists(&case.instance, &case.best.path, summary).unwrap_or_else(|| {
                    Judgement::undecided(
                        "The orbits could not be shown to keep away from where a formula is undefined or a strict inequality of the domain fails, so the best value may not be attained.",
                    )
                })
            })
        })
    }
}

//! What an orbit is claimed to do, as a paper file says it and in words.

use corrigenda_expr::Expr;
use corrigenda_paper::{Model, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::cycle_noun;
use super::scan::LONGEST_PERIOD;
use super::statistic;
use crate::Prose;
use crate::gate::orbits::{Behaviour, Destination};
use crate::gate::statistics::Statistic;
use crate::prose::prose;

/// The keys that `attractor` and `region` share.
#[derive(Deserialize, JsonSchema)]
pub(super) struct Keys {
    /// The point that the orbit converges to.
    point: Option<Text>,
    /// The least period of the cycle that it converges to.
    period: Option<Text>,
    /// Whether it is chaotic.
    chaotic: Option<bool>,
    /// Whether it fills an invariant closed curve.
    #[serde(rename = "loop")]
    on_loop: Option<bool>,
    /// Whether it grows without bound, becomes undefined or leaves the model's domain.
    escapes: Option<bool>,
    /// A mean, least or greatest value in the long run.
    statistic: Option<statistic::Source>,
}

impl Behaviour {
    pub(super) fn resolve(keys: &Keys, model: &Model, resolver: &mut Resolver<'_>) -> Option<Self> {
        let statistic =
            keys.statistic.as_ref().map(|source| Statistic::resolve(source, model, resolver));
        let Keys { chaotic, on_loop, escapes, .. } = *keys;
        let stated = [
            keys.point
                .as_ref()
                .map(|name| resolver.point(model, name).map(Box::new).map(Destination::Point)),
            keys.period
                .as_ref()
                .map(|text| resolver.count(text, 1..=LONGEST_PERIOD).map(Destination::Period)),
            chaotic.map(|is| Some(Destination::Chaotic(is))),
            on_loop.map(|is| Some(Destination::Loop(is))),
            escapes.map(|is| Some(Destination::Escapes(is))),
        ];
        let mut stated = stated.into_iter().flatten();
        let destination = match (stated.next(), stated.next()) {
            (Some(only), None) => only?,
            (None, _) if statistic.is_some() => Destination::Any,
            _ => {
                let message = "say what the orbit does with exactly one of `point`, `period`, `chaotic`, `loop` and `escapes`";
                return resolver.fail(resolver.here(), message);
            }
        };
        Some(Self {
            destination,
            statistic: statistic.map_or(Some(None), |found| found.map(Some))?,
        })
    }

    /// What the orbit does, to follow "the orbit".
    pub(super) fn describe(&self) -> Prose {
        let does = match &self.destination {
            Destination::Point(point) => prose!["settles on ", Expr::name(point.name.clone())],
            Destination::Period(period) => prose![format!("settles on a {}", cycle_noun(*period))],
            Destination::Chaotic(true) => prose!["is chaotic"],
            Destination::Chaotic(false) => prose!["is not chaotic"],
            Destination::Loop(true) => prose!["fills an invariant loop"],
            Destination::Loop(false) => prose!["fills no invariant loop"],
            Destination::Escapes(true) => prose!["escapes"],
            Destination::Escapes(false) => prose!["does not escape"],
            Destination::Any => prose!["settles"],
        };
        match &self.statistic {
            Some(statistic) if matches!(self.destination, Destination::Any) => {
                prose!["is such that ", statistic.describe()]
            }
            Some(statistic) => prose![does, ", and ", statistic.describe()],
            None => does,
        }
    }
}

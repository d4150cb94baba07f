//! What an orbit is claimed to do, and whether a computed one does it.

use corrigenda_dynamics::{Attractor, Cycle, Doubt, Fate};
use corrigenda_expr::Expr;
use corrigenda_paper::{Bindings, Model, Point, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::portrait::cycle_noun;
use super::scan::LONGEST_PERIOD;
use super::setting::{holds, literal};
use super::statistic::{self, Statistic};
use crate::Prose;
use crate::prose::prose;

/// Below this period, locking on an invariant loop is not what a claim of a loop can mean.
const WEAK_RESONANCE: usize = 5;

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
    /// Whether it overflows or leaves the model's domain.
    escapes: Option<bool>,
    /// A mean, least or greatest value over the cycle that it converges to.
    statistic: Option<statistic::Source>,
}

pub(super) enum Destination {
    Point(Point),
    Period(usize),
    Chaotic(bool),
    Loop(bool),
    Escapes(bool),
    /// Some cycle, of which only a statistic is claimed.
    Cycle,
}

pub(super) struct Behaviour {
    pub(super) destination: Destination,
    pub(super) statistic: Option<Statistic>,
}

impl Behaviour {
    pub(super) fn resolve(keys: &Keys, model: &Model, resolver: &mut Resolver<'_>) -> Option<Self> {
        let statistic =
            keys.statistic.as_ref().map(|source| Statistic::resolve(source, model, resolver));
        let Keys { chaotic, on_loop, escapes, .. } = *keys;
        let stated = [
            keys.point.as_ref().map(|name| resolver.point(model, name).map(Destination::Point)),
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
            (None, _) if statistic.is_some() => Destination::Cycle,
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
            Destination::Cycle => prose!["settles on a cycle"],
        };
        match &self.statistic {
            Some(statistic) => prose![does, ", and ", statistic.describe()],
            None => does,
        }
    }

    /// Whether an orbit with this fate does as claimed; `None` if the fate cannot tell.
    pub(super) fn judge(&self, model: &Model, fate: &Fate, parameters: &Bindings) -> Option<bool> {
        let holds = match (&self.destination, &fate.attractor) {
            (Destination::Chaotic(false), Attractor::Unsettled(Doubt::Aperiodic)) => {
                let spectrum = fate.spectrum(1000, 8)?;
                (spectrum.exponents[0] < -4.0 * spectrum.errors[0]).then_some(true)
            }
            (_, Attractor::Unsettled(_)) => None,
            (_, Attractor::Cycle(cycle)) => {
                // A slow approach may yet stall at something smaller around the cycle.
                return self
                    .judge_cycle(model, cycle, parameters)
                    .filter(|&holds| holds || fate.arrived);
            }
            (Destination::Escapes(is), found) => Some(*is == matches!(found, Attractor::Escape(_))),
            (Destination::Chaotic(false) | Destination::Loop(false), Attractor::Escape(_)) => None,
            (Destination::Chaotic(is), _) => Some(*is == fate.is_chaos()),
            (Destination::Loop(is), found) => Some(*is == matches!(found, Attractor::Loop)),
            _ => Some(false),
        };
        holds.filter(|&holds| !holds || self.statistic.is_none())
    }

    /// Whether an orbit that settles on this cycle does as claimed.
    pub(super) fn judge_cycle(
        &self,
        model: &Model,
        cycle: &Cycle,
        parameters: &Bindings,
    ) -> Option<bool> {
        let arrives = match &self.destination {
            Destination::Point(_) if cycle.period() > 1 => false,
            Destination::Point(point) => {
                cycle.is_at(&member(point, parameters, &cycle.points()[0])?)
            }
            Destination::Period(period) => cycle.period() == *period,
            // The cycle may lie on a loop, which orbits then do not fill.
            Destination::Loop(_) if cycle.period() >= WEAK_RESONANCE && model.state.len() > 1 => {
                return None;
            }
            Destination::Chaotic(is) | Destination::Loop(is) | Destination::Escapes(is) => !is,
            Destination::Cycle => true,
        };
        match &self.statistic {
            Some(statistic) if arrives => statistic.judge(model, cycle, parameters).0,
            _ => Some(arrives),
        }
    }
}

/// The coordinates of a point; of a family, the member whose free coordinates are those of `near`.
/// `None` if it has no value there, or if a free name is not itself a coordinate.
pub(super) fn member(point: &Point, parameters: &Bindings, near: &[f64]) -> Option<Vec<f64>> {
    let mut values = parameters.clone();
    for name in &point.free {
        let coordinate = point.at.iter().position(|x| *x.body() == Expr::name(name.clone()))?;
        values.push((name.clone(), literal(near[coordinate])));
    }
    let state: Vec<f64> = point.at.iter().map(|x| x.bind(&values).value()).collect();
    let exists = point.free.is_empty() || holds(&point.when.bind(&values)) != Some(false);
    (exists && state.iter().all(|x| x.is_finite())).then_some(state)
}

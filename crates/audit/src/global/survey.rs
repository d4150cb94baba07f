//! Orbits from many starts at many parameters, in floats. They suggest counterexamples, and support a
//! claim that has no proof.

use corrigenda_dynamics::{Attractor, Effort, Fate, Reason, System, Trial};
use corrigenda_expr::{Condition, Expr, Name, Program, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::{Implication, Witness};

use super::claim::Global;
use crate::counts::samples::Sampler;
use crate::gate::fates::Property;

/// Random parameters and starts, besides those at the edges of the hypothesis.
const PARAMETERS: usize = 24;
const STARTS: usize = 8;
const STARTS_AT_GIVEN_VALUES: usize = 64;
/// A limit that a float orbit misses by this share of its own terms, or of the start, is not missed by rounding.
const TOLERANCE: f64 = 1e-7;
/// What a long float orbit may lose of a level's size.
const ROUNDING: f64 = 1e-13;

/// One orbit that was followed.
pub(super) struct Run {
    pub(super) parameters: Witness,
    pub(super) start: Bindings,
    pub(super) system: System,
    pub(super) values: Vec<f64>,
    pub(super) fate: Fate,
    /// Whether it seems to do as claimed; `None` if it did not settle.
    pub(super) agrees: Option<bool>,
}

impl Run {
    pub(super) fn trial(&self) -> Trial<'_> {
        let start: Vec<f64> = self.start.iter().map(|(_, value)| value.value()).collect();
        Trial::new(&self.system, &self.values, &start)
    }
}

impl Global {
    /// Values of all parameters that meet the hypothesis, each with the coordinates of its implicit points.
    fn parameters(&self) -> Vec<Witness> {
        let (with, whole) = (&self.assumed.premise.with, self.assumed.forward());
        let is_open = |name: &&Name| with.iter().all(|(given, _)| given != *name);
        let open: Vec<Name> = self.model.parameters.iter().filter(is_open).cloned().collect();
        let parts = whole.hypothesis.bind(with).into_conjuncts().into_iter();
        let hypothesis = Condition::all(
            parts.filter(|part| part.names().iter().all(|name| open.contains(name))),
        );
        let sampler = Sampler { parameters: &open, hypothesis };
        let drawn = (!open.is_empty()).then(|| sampler.edges().chain(sampler.random(PARAMETERS)));
        let samples = sampler
            .meeting(Condition::True, Vec::new())
            .into_iter()
            .chain(drawn.into_iter().flatten());
        let complete = |sample: Witness| {
            let given =
                with.iter().map(|(name, value)| (name.clone(), value.bind(sample.values())));
            let fixed: Bindings = sample.values().iter().cloned().chain(given).collect();
            let hypothesis = self.assumed.tacit.written_out(&whole.hypothesis, &fixed);
            match hypothesis.bind(&fixed).names().iter().all(|name| whole.counters.contains(name)) {
                true => vec![Witness::new(fixed)],
                false => Implication { fixed, hypothesis, ..whole.clone() }.solutions().found,
            }
        };
        let is_admitted =
            |it: &Witness| self.assumed.tacit.holds_always(&whole.hypothesis, it) == Some(true);
        samples.flat_map(complete).filter(is_admitted).collect()
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = Run> {
        let all = self.parameters();
        let count = if all.len() == 1 { STARTS_AT_GIVEN_VALUES } else { STARTS };
        all.into_iter().flat_map(move |parameters| {
            let sampler = Sampler {
                parameters: self.state(),
                hypothesis: self.starts.bind(parameters.values()),
            };
            let first = sampler.meeting(Condition::True, Vec::new());
            let mut starts: Vec<Bindings> = Vec::new();
            for start in first.into_iter().chain(sampler.edges()).chain(sampler.random(count)) {
                let value =
                    |name: &Name| (name.clone(), Expr::name(name.clone()).bind(start.values()));
                let start: Bindings = self.state().iter().map(value).collect();
                if !starts.contains(&start) {
                    starts.push(start);
                }
            }
            starts.into_iter().map(move |start| self.run(parameters.clone(), start))
        })
    }

    pub(super) fn run(&self, parameters: Witness, start: Bindings) -> Run {
        let written: Vec<Expr> = self
            .model
            .parameters
            .iter()
            .map(|name| Expr::name(name.clone()).bind(parameters.values()))
            .collect();
        let from: Vec<Expr> = start.iter().map(|(_, value)| value.clone()).collect();
        let system = System::new(
            self.state().to_vec(),
            self.model.parameters.clone(),
            self.model.map.clone(),
        )
        .with_written(&written, &from);
        let [values, first]: [Vec<f64>; 2] =
            [&written, &from].map(|all| all.iter().map(Expr::value).collect());
        let fate = Trial::new(&system, &values, &first).follow(Effort::Quick);
        let agrees = self.agrees(&parameters, &first, &fate);
        Run { parameters, start, system, values, fate, agrees }
    }

    fn agrees(&self, parameters: &Witness, start: &[f64], fate: &Fate) -> Option<bool> {
        let limits = match &fate.attractor {
            _ if fate.repeller.is_some() => fate.repeller.as_ref()?.points(),
            Attractor::Cycle(cycle) => cycle.points(),
            Attractor::Loop | Attractor::Chaos => fate.sample.clone(),
            Attractor::Escape(stop) if stop.reason == Reason::Underflow => return None,
            // A quantity may keep its bound while a state grows, but floats do not show that.
            Attractor::Escape(_) => return Some(false),
            _ => return None,
        };
        let size = start.iter().fold(0.0, |size, x| x.abs().max(size));
        let is_kept = |(quantity, side, level): &(Expr, Relation, Expr)| {
            let level = parameters.value(level).to_f64();
            let program = Program::compile(&[quantity.bind(parameters.values())], self.state());
            // The way that the orbit has to go sets the scale too, so that a far origin hides nothing.
            let way = (program.eval(start)[0] - level).abs();
            let scale = if level == 0.0 { size.min(1.0) } else { level.abs().min(way.max(1.0)) };
            let slack = TOLERANCE * scale + ROUNDING * level.abs();
            let mut values = limits.iter().map(|state| program.eval(state)[0]);
            match side {
                Relation::Le => values.all(|value| value <= level + slack),
                Relation::Ge => values.all(|value| value >= level - slack),
                // A population may dip far without dying out, but not stay that low.
                _ => {
                    values.clone().all(|value| value > 0.0)
                        && values.any(|value| value > slack * TOLERANCE)
                }
            }
        };
        Some(
            matches!(self.property, Property::Bounded)
                || self.property.bounds().iter().all(is_kept),
        )
    }
}

//! Certificates for an orbit that seems to break a claim: a cycle that it reaches, a region in which
//! it runs away, or a point that it can never reach.

use corrigenda_dynamics::{Attractor, Certificate, Reason};
use corrigenda_expr::{Condition, Expr, Interval, Number, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::{Class, Implication, Multipliers};

use super::argument::Argument;
use super::claim::{Global, compare, sign};
use super::lyapunov::is_at;
use super::region;
use super::survey::Run;
use crate::check::Context;
use crate::crossing::rim::closed;
use crate::digits::significant;
use crate::gate::Judgement;
use crate::gate::fates::{Property, Start};
use crate::gate::statement::{Direction, Theorem};
use crate::long_run::portrait::outcome;
use crate::theorems::evidence::place;

/// The steps after which an orbit that overflows is looked at. Exact arithmetic must follow it that far.
const LEADS: [usize; 4] = [0, 2, 6, 24];
/// In its region an orbit gains at least one part in this many of the region's edge at every step.
const GAIN: i64 = 1_000_000;
/// The longest cycle whose equations are solved exactly.
const MAX_EXACT_PERIOD: usize = 4;

impl Global {
    pub(super) fn by_trap(&self, run: &Run, context: &Context<'_>) -> Option<Judgement> {
        let start = Start {
            assumed: &self.assumed,
            starts: &self.starts,
            parameters: &run.parameters,
            state: &run.start,
        };
        let given = Theorem {
            base: Implication {
                fixed: run.parameters.exact_values().to_vec(),
                ..self.assumed.base.clone()
            },
            ..self.assumed.clone()
        };
        let argument = || Argument::new(&given, context);
        match &run.fate.attractor {
            Attractor::Cycle(_) => {
                let summary =
                    format!("{} {}, {}.", self.opening(run), outcome(&run.fate), self.shortfall());
                let certificate = self.reached(run);
                let certified = certificate.and_then(|it| {
                    start
                        .by_cycle(&self.property, &it, summary.clone())
                        .or_else(|| self.on_an_edge(&start, &given, &it, summary, argument()))
                });
                certified.or_else(|| self.by_repulsion(run, &start, argument()))
            }
            Attractor::Escape(stop) if stop.reason == Reason::Overflow => {
                self.by_escape(run, &start, argument())
            }
            _ => self.by_repulsion(run, &start, argument()),
        }
    }

    /// The certificate of the cycle that the exact start reaches.
    fn reached(&self, run: &Run) -> Option<Certificate> {
        let enclosed = |formula: &Expr| run.parameters.value(formula).to_interval();
        let values: Vec<Interval> =
            self.model.parameters.iter().map(|name| enclosed(&Expr::name(name.clone()))).collect();
        let from: Vec<Interval> = run.start.iter().map(|(_, value)| enclosed(value)).collect();
        run.trial().certify(run.fate.cycle()?, &values, &from).filter(|it| it.reached)
    }

    /// The confirmation of a claim about one orbit at given values, by the cycle that it reaches.
    pub(super) fn by_limit(&self, run: &Run, context: &Context<'_>) -> Option<Judgement> {
        self.given().filter(|_| self.is_one_start)?;
        let (certificate, mut argument) =
            (self.reached(run)?, Argument::new(&self.assumed, context));
        if let Property::Attracts(point) = &self.property {
            (self.is_fixed(&mut argument, point) && argument.is_given()).then_some(())?;
        }
        let start = Start {
            assumed: &self.assumed,
            starts: &self.starts,
            parameters: &run.parameters,
            state: &run.start,
        };
        start.confirmed_by(
            &self.property,
            &certificate,
            &argument.ledger,
            format!("{} {}.", self.opening(run), outcome(&run.fate)),
        )
    }

    /// **A sink on the edge.** A sink attracts all states near it. If the starts are a convex set and the
    /// sink lies in its closure, some of those states are starts.
    pub(super) fn by_sink_on_edge(&self) -> Option<Judgement> {
        let is_affine = |side: &Expr| {
            let is_free = |formula: &Expr| self.state().iter().all(|name| !formula.mentions(name));
            self.state().iter().all(|name| is_free(&side.derivative(name)))
                && side.hazards().iter().all(is_free)
        };
        let is_half_space = |part: &Condition| matches!(part, Condition::Compare(left, relation, right) if *relation != Relation::Ne && is_affine(&(left - right)));
        let is_convex = self.starts.clone().into_conjuncts().iter().all(is_half_space);
        (is_convex
            && self.period() == Some(1)
            && !self.model.is_forced()
            && !self.property.bounds().is_empty())
        .then_some(())?;
        let (map, jacobian) = (self.map(), self.model.jacobian());
        let is_sink = Condition::all([
            closed(&self.starts),
            is_at(&map.step()),
            Multipliers::of(jacobian).are(Class::Sink),
        ]);
        let theorem = self
            .assumed
            .within(is_sink)
            .concluding(self.property.admits(&[]), [map.images, jacobian.concat()].concat());
        let witness = theorem.quick_exception(Direction::If, Condition::True)?;
        let parameters: Bindings = witness
            .exact_values()
            .iter()
            .filter(|(name, _)| !self.state().contains(name))
            .cloned()
            .collect();
        let has_starts = self.starts.bind(&parameters);
        has_starts.names().iter().all(|name| self.state().contains(name)).then_some(())?;
        Implication { hypothesis: has_starts, ..Implication::default() }.example()?;
        let summary = format!(
            "At {}, that state is a sink, so it attracts the starts beside it; {}.",
            place(&witness),
            self.shortfall()
                .replacen("so it does not", "they do not", 1)
                .replacen("where", "there", 1)
        );
        theorem.refuted_at(&witness, summary)
    }

    /// `At r = 2, the orbit from 0.5`
    pub(super) fn opening(&self, run: &Run) -> String {
        let start =
            run.start.iter().map(|(_, value)| value.to_string()).collect::<Vec<_>>().join(", ");
        let start = if run.start.len() == 1 { start } else { format!("({start})") };
        match run.parameters.values() {
            [] => format!("The orbit from {start}"),
            _ => format!("At {}, the orbit from {start}", place(&run.parameters)),
        }
    }

    /// An enclosure cannot show that a population is zero on a cycle. But it holds only one cycle, so
    /// an exact one within it is that cycle.
    fn on_an_edge(
        &self,
        start: &Start<'_>,
        given: &Theorem,
        certificate: &Certificate,
        summary: String,
        mut argument: Argument<'_>,
    ) -> Option<Judgement> {
        let Property::Persists(quantities) = &self.property else { return None };
        let period = Some(certificate.points.len()).filter(|period| *period <= MAX_EXACT_PERIOD)?;
        let lap = self.unrolled(self.general_start(), period).pop()?;
        let closes =
            lap.iter().map(|(name, last)| compare(last, Relation::Eq, &Expr::name(name.clone())));
        let end = |end: f64| Some(Expr::rational(end.try_into().ok()?));
        let inside = self.map().variables().into_iter().zip(&certificate.points[0]).map(
            |(variable, range)| {
                Some(Condition::all([
                    compare(&variable, Relation::Ge, &end(range.lo())?),
                    compare(&variable, Relation::Le, &end(range.hi())?),
                ]))
            },
        );
        let cycle = Condition::all(inside.collect::<Option<Vec<_>>>()?.into_iter().chain(closes));
        let is_extinct = |quantity: &Expr| {
            !given
                .within(Condition::all([sign(quantity, Relation::Eq), cycle.clone()]))
                .forward()
                .solutions()
                .found
                .is_empty()
        };
        (quantities.iter().any(is_extinct) && argument.is_given())
            .then(|| start.by_proof(&argument.ledger, summary))?
    }

    /// **Running away.** If the map keeps the signs of the states and x ≥ L, and adds at least a fixed
    /// amount to x there, then x tends to infinity from every state of that region.
    fn by_escape(
        &self,
        run: &Run,
        start: &Start<'_>,
        mut argument: Argument<'_>,
    ) -> Option<Judgement> {
        let (map, states) = (self.map(), self.unrolled(run.start.clone(), LEADS[LEADS.len() - 1]));
        for lead in LEADS {
            let state: Vec<f64> = states[lead]
                .iter()
                .map(|(_, value)| run.parameters.value(value).to_f64())
                .collect();
            let side = |value: f64| if value < 0.0 { Relation::Le } else { Relation::Ge };
            let signs = Condition::all(
                map.variables()
                    .iter()
                    .zip(&state)
                    .map(|(variable, value)| sign(variable, side(*value))),
            );
            for (variable, &value) in map
                .variables()
                .iter()
                .zip(&state)
                .filter(|(it, value)| self.property.forbids_escape(it, **value > 0.0))
            {
                let Some(edge) = Number::decimal(&significant(0.9 * value, 2))
                    .filter(|it| it.float() != 0.0)
                    .map(Expr::from)
                else {
                    continue;
                };
                let region = Condition::all([signs.clone(), compare(variable, side(value), &edge)]);
                let gains = compare(
                    &map.next(variable),
                    side(value),
                    &(variable + &edge / Expr::integer(GAIN)),
                );
                let is_trapped = run.parameters.holds(&region.bind(&states[lead])) == Some(true)
                    && states[..=lead]
                        .iter()
                        .flatten()
                        .all(|(_, value)| run.parameters.value(value).is_defined())
                    && argument.proves(
                        &region,
                        &Condition::all([signs.bind(&map.step()), gains.clone()]),
                        &map.images,
                    );
                if is_trapped && argument.is_given() {
                    let summary = format!(
                        "{} has {region} at step {lead}. The map keeps that, with {gains}, so {variable} passes every bound.",
                        self.opening(run)
                    );
                    return start.by_proof(&argument.ledger, summary);
                }
            }
        }
        None
    }

    /// **A source.** An orbit that tends to a source lands on it. If no other state of a region that holds
    /// the orbit is taken to it, only the orbit of the source itself does.
    fn by_repulsion(
        &self,
        run: &Run,
        start: &Start<'_>,
        mut argument: Argument<'_>,
    ) -> Option<Judgement> {
        let (Property::Attracts(point), Some(named), Some(1)) =
            (&self.property, &self.point, self.period())
        else {
            return None;
        };
        let is = |condition: &Condition| run.parameters.holds(condition) == Some(true);
        let (map, is_point) = (self.map(), is_at(point));
        let lands: Condition = is_point.map(&mut |side| side.bind(&map.step()));
        let is_smooth = |formula: &Expr| {
            formula.hazards().iter().all(|it| run.parameters.value(&it.bind(point)).is_defined())
        };
        let is_source = is(&Multipliers::of(&self.model.jacobian_at(named)).are(Class::Source))
            && is(&lands.bind(point))
            && map.images.iter().all(is_smooth);
        (is_source && is(&!is_point.bind(&run.start))).then_some(())?;

        let region = region::invariant(&mut argument, &map, &is_at(&run.start))?;
        (argument.proves(&Condition::all([region.clone(), lands]), &is_point, &[])
            && argument.is_given())
        .then_some(())?;
        let within = if region == Condition::True {
            String::new()
        } else {
            format!(" with {region}, which the orbit keeps,")
        };
        let summary = format!(
            "{} never reaches {}: that is a source, and no other state{within} is taken to it.",
            self.opening(run),
            named.name
        );
        start.by_proof(&argument.ledger, summary)
    }
}

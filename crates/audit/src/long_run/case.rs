//! A claimed behaviour at one set of parameter values, and the excuses tried before refuting it.

use corrigenda_dynamics::{Attractor, Certificate, Cycle, Doubt, Effort, Fate, Trial};
use corrigenda_expr::Long;
use corrigenda_expr::{Expr, Interval};
use corrigenda_paper::{Bindings, Point};

use super::portrait::{coexistence, confinement, cycle_phrase, details, duration, origin, outcome};
use super::setting::{Setting, literal};
use super::{statistic, witness};
use crate::Strength;
use crate::digits::significant;
use crate::gate::Judgement;
use crate::gate::orbits::{Behaviour, Claimed, Destination, Observation, is_creeping};
use crate::gate::points::Placed;
use crate::gate::statistics::Measured;

/// The other starts tried beside a claim that holds, and before one is refuted.
pub(super) const FEW_STARTS: usize = 8;
pub(super) const MANY_STARTS: usize = 32;

/// The most coexisting attractors that seem to bear a claim out and are followed at length.
const RIVALS: usize = 3;

/// The same for the starts of a wider search, where transient chaos may use up a few.
const WITNESSES: usize = 8;

pub(super) struct Case<'a> {
    setting: &'a Setting,
    behaviour: &'a Behaviour,
    trial: Trial<'a>,
    parameters: Bindings,
}

/// What one run shows, with no excuse tried.
pub(super) struct Glance {
    /// Whether the orbit does as claimed.
    pub(super) holds: Option<bool>,
    /// The distance of a statistic from what is claimed of it.
    pub(super) gap: Option<f64>,
    pub(super) attractor: Attractor,
}

/// The fate of an orbit that a verdict rests on. Chaos and loops may be transients, and must last.
pub(super) fn lasting_fate(trial: &Trial<'_>) -> Fate {
    let fate = trial.follow(Effort::Normal);
    match fate.attractor {
        Attractor::Chaos | Attractor::Loop => trial.follow(Effort::Patient),
        _ => fate,
    }
}

/// Whether the exact orbit lands on a cycle that the same start in floating point does not keep
/// to, as every decimal does under the tent map. A paper's computation cannot have shown that cycle.
pub(super) fn is_missed_by_floats(trial: &Trial<'_>, fate: &Fate) -> bool {
    let is_missed = |cycle: &Cycle| {
        let floats = trial.settle(Effort::Quick);
        floats.is_chaos() && floats.repeller.is_none_or(|repeller| !repeller.is_same(cycle))
    };
    fate.constraint.is_some()
        && fate.cycle().is_some_and(|cycle| cycle.period() > 1 && is_missed(cycle))
}

impl<'a> Case<'a> {
    pub(super) fn new(setting: &'a Setting, behaviour: &'a Behaviour, trial: Trial<'a>) -> Self {
        Self { setting, behaviour, parameters: setting.exactly(&trial.values), trial }
    }

    fn claimed(&self) -> Claimed<'_> {
        Claimed {
            model: &self.setting.model,
            behaviour: self.behaviour,
            parameters: &self.parameters,
        }
    }

    pub(super) fn glance(&self, effort: Effort) -> Glance {
        let (trial, fate) = self.setting.meant(&self.trial, &|trial| trial.follow(effort));
        let seen = self.claimed().observe(&trial, &fate, effort);
        let (holds, gap) = (seen.holds(), seen.measured().map(|measured| measured.gap));
        Glance { holds, gap, attractor: fate.attractor }
    }

    pub(super) fn judgement(&self) -> Judgement {
        let (trial, fate) = self.setting.meant(&self.trial, &lasting_fate);
        Self::new(self.setting, self.behaviour, trial).judgement_of(fate)
    }

    fn judgement_of(&self, fate: Fate) -> Judgement {
        let mut seen = self.claimed().observe(&self.trial, &fate, Effort::Normal);
        let is_printed = self.behaviour.statistic.as_ref().is_some_and(|it| it.printed().is_some());
        let is_rough =
            |measured: &Measured| measured.sampled.is_some() && measured.estimate.error.is_finite();
        if is_printed && seen.holds().is_none() && seen.measured().is_some_and(is_rough) {
            seen = self.claimed().observe(&self.trial, &fate, Effort::Patient);
        }
        let starts = if seen.holds() == Some(true) { FEW_STARTS } else { MANY_STARTS };
        let others = self.trial.coexisting(&fate, starts);
        let own = self.report(&self.trial, &fate, &seen);
        let is_stated = self.setting.from.is_some();
        let judgement = if seen.holds() == Some(true) {
            own
        } else if self.claimed().is_misprinted() {
            own.continued("No fixed point was found that has the digits of the claimed one, so those need correcting first.")
        } else if let Some((trial, other)) = (!is_stated).then(|| self.rival(&others)).flatten() {
            self.report(trial, &other, &self.claimed().observe(trial, &other, Effort::Normal))
        } else if let Some((trial, other)) = (!is_stated).then(|| self.witness(&fate)).flatten() {
            self.report(&trial, &other, &self.claimed().observe(&trial, &other, Effort::Normal))
        } else if seen.holds().is_none() {
            let is_unmeasured = matches!(self.behaviour.destination, Destination::Any)
                && fate.arrived
                && seen.measured().is_none();
            let is_unmatched = fate.arrived
                && fate.cycle().is_some_and(|cycle| self.claimed().is_cycle(cycle).is_none())
                && matches!(&self.behaviour.destination, Destination::Point(it) if it.implicit.is_some());
            own.continued(match is_unmeasured {
                false if is_unmatched => "That is too near to the edge of the claimed point's condition to tell whether it meets it.",
                true => "The statistic's formula has no value there, or was still changing when the run ended.",
                false => "That does not settle the claim.",
            })
        } else if let Some(excuse) = self.excuse(&fate, &others) {
            own.withdrawn().continued(&excuse)
        } else if !is_stated {
            self.without_witness(own, &seen)
        } else if seen.measured().is_none() {
            let own =
                own.continued(&format!("The claim is that it {}.", self.behaviour.describe()));
            match &self.behaviour.destination {
                Destination::Point(point) if self.placed(point).is_ruled_out() => own
                    .continued(&format!("But the `when` of {} fails at these values.", point.name)),
                _ => own,
            }
        } else {
            own
        };
        let judgement = match is_stated.then(|| self.trial.recurrence(&fate)).flatten() {
            Some(recurrence) => self.behaviour.in_exact_arithmetic(recurrence, judgement),
            None => judgement,
        };
        judgement.with([coexistence(&others, starts)])
    }

    /// Another orbit that does as claimed.
    fn rival<'t>(&self, others: &'t [(Trial<'t>, Fate)]) -> Option<(&'t Trial<'t>, Fate)> {
        let holds = |trial: &Trial<'_>, fate: &Fate, effort| {
            self.claimed().observe(trial, fate, effort).holds()
        };
        // A rough cycle may be too rough to tell, so only a clear failure rules one out.
        (others.iter().filter(|(trial, fate)| holds(trial, fate, Effort::Quick) != Some(false)))
            .take(RIVALS)
            .map(|(trial, _)| (trial, lasting_fate(trial)))
            .filter(|(trial, fate)| {
                let is_sink = fate.cycle().is_some_and(|cycle| cycle.radius() < 1.0);
                self.setting.from.is_some()
                    || is_sink
                    || witness::counts(trial, fate, &self.behaviour.destination)
            })
            .find(|(trial, fate)| holds(trial, fate, Effort::Normal) == Some(true))
    }

    /// An orbit from a special or a distant start that does as claimed, or else one that never
    /// settles and so still may. `known` does not.
    fn witness(&self, known: &Fate) -> Option<(Trial<'a>, Fate)> {
        let destination = &self.behaviour.destination;
        let target = match destination {
            Destination::Point(point) => self.placed(point).near(&self.trial.start),
            _ => None,
        };
        let holds = |trial: &Trial<'_>, fate: &Fate, effort| {
            self.claimed().observe(trial, fate, effort).holds()
        };
        let is_slow = |fate: &Fate| matches!(fate.attractor, Attractor::Unsettled(Doubt::Slow));
        let (mut slow, mut followed) = (Vec::new(), 0);
        let starts = witness::starts(&self.trial, target.as_deref());
        for trial in self.beside_claimed_cycles().into_iter().chain(starts) {
            let fate = trial.follow(Effort::Quick);
            let is_known = fate.cycle().zip(known.cycle()).is_some_and(|(a, b)| a.is_same(b));
            if is_known || !witness::counts(&trial, &fate, destination) {
                continue;
            } else if is_slow(&fate) {
                slow.push(trial);
            } else if followed < WITNESSES && holds(&trial, &fate, Effort::Quick) == Some(true) {
                followed += 1;
                let fate = lasting_fate(&trial);
                if holds(&trial, &fate, Effort::Normal) == Some(true) {
                    return Some((trial, fate));
                }
            }
        }
        // A short run that has not settled has not shown that the attractor is absent.
        slow.retain(|_| known.arrived);
        let slow = slow.into_iter().rev().take(RIVALS).map(|trial| (lasting_fate(&trial), trial));
        let open = slow.filter(|(fate, trial)| {
            let holds = holds(trial, fate, Effort::Normal);
            witness::counts(trial, fate, destination)
                && (holds == Some(true) || holds.is_none() && is_slow(fate) && target.is_none())
        });
        open.min_by_key(|(fate, _)| is_slow(fate)).map(|(fate, trial)| (trial, fate))
    }

    /// What is left of the refutation of one orbit, where the claim names no start.
    fn without_witness(&self, own: Judgement, seen: &Observation<'_>) -> Judgement {
        let own = own.at_most(Strength::Numerical);
        let claim = format!("The claim is that it {}.", self.behaviour.describe());
        match &self.behaviour.destination {
            Destination::Point(_) if seen.measured().is_some() => own,
            Destination::Point(point) => {
                let (placed, name) = (self.placed(point), &point.name);
                let repeats = self.trial.system.period(&self.trial.values).is_some();
                if point.implicit.is_some() && placed.is_unreal() {
                    own.continued(&format!(
                        "{claim} But no fixed point meets the condition of {name}."
                    ))
                } else if placed.is_unreal() || repeats && placed.is_moved() {
                    own.continued(&format!("{claim} But {name} is not a fixed point."))
                } else if point.free.is_empty() && self.is_destination_unstable() {
                    own.continued(&format!(
                        "{claim} But {name} is unstable, so it is no attractor."
                    ))
                } else {
                    own.withdrawn().continued(&format!(
                        "{name} may attract other starts; state one with `from`."
                    ))
                }
            }
            Destination::Escapes(true) => {
                own.withdrawn().continued("No start that was tried escapes; state one with `from`.")
            }
            _ => own.continued(&format!(
                "{claim} A search from other starts found no attractor like that."
            )),
        }
    }

    /// Why an orbit that does not bear the claim out may not be the one that is meant.
    fn excuse(&self, fate: &Fate, others: &[(Trial<'_>, Fate)]) -> Option<String> {
        for trial in self.trial.other_phases() {
            let other = trial.follow(Effort::Normal);
            let is_transient = other.is_chaos() && matches!(fate.attractor, Attractor::Escape(_));
            let other = if is_transient { trial.follow(Effort::Patient) } else { other };
            if self.claimed().observe(&trial, &other, Effort::Normal).holds() != Some(false) {
                return Some(format!(
                    "Started at n = {} it {}, so the claim turns on the phase of the forcing.",
                    trial.phase,
                    outcome(&other)
                ));
            }
        }
        let (is_stated, destination) = (self.setting.from.is_some(), &self.behaviour.destination);
        let escapes = matches!(fate.attractor, Attractor::Escape(_));
        if matches!(destination, Destination::Chaotic(true))
            && is_missed_by_floats(&self.trial, fate)
        {
            return Some(
                "But floating point does not keep to that cycle, and shows chaos.".to_owned(),
            );
        }
        // With fewer digits the orbit's own cycle may pass for the claimed one.
        let is_elsewhere = |cycle: &&Cycle| {
            let is_own = |own: &Cycle| own.points().iter().all(|state| cycle.passes(state));
            cycle.radius() < 1.0 && !fate.cycle().is_some_and(is_own)
        };
        // These speak of one orbit; other claims may describe the map as a whole.
        let is_specific = is_stated
            && (matches!(
                destination,
                Destination::Point(_) | Destination::Escapes(_) | Destination::Any
            ) || fate.constraint.is_some()
                || escapes);
        if let Some((trial, other)) = (!is_specific).then(|| self.rival(others)).flatten() {
            Some(format!(
                "But the orbit {} {}, so the claim turns on the start.",
                origin(trial),
                outcome(&other)
            ))
        } else if (!is_specific || fate.is_chaos() && fate.constraint.is_none())
            && let Some(cycle) = self.claimed_cycles().iter().find(is_elsewhere)
        {
            Some(format!(
                "But {} is stable, and may be reached later or from another start.",
                cycle_phrase(cycle)
            ))
        } else {
            (!is_stated && escapes && others.is_empty())
                .then(|| "No start that was tried lasts; state one with `from`.".to_owned())
        }
    }

    /// The cycles of the claimed period, or the claimed point, as far as Newton's method finds them.
    fn claimed_cycles(&self) -> Vec<Cycle> {
        let mut trial = self.trial.clone();
        let period = match &self.behaviour.destination {
            Destination::Period(period) => *period,
            Destination::Point(point) if point.implicit.is_some() => {
                return self.implicit_cycles(point).unwrap_or_default();
            }
            Destination::Point(point) => {
                let Some(state) = self.placed(point).near(&trial.start) else { return Vec::new() };
                trial.start = state;
                1
            }
            _ => return Vec::new(),
        };
        let mut cycles = trial.cycles_of_period(period, 64);
        cycles.retain(|cycle| self.claimed().is_cycle(cycle) == Some(true));
        cycles
    }

    /// Starts next to the stable cycles of the claimed period, whose basins may be too small to hit.
    pub(super) fn beside_claimed_cycles(&self) -> Vec<Trial<'a>> {
        let is_period = matches!(self.behaviour.destination, Destination::Period(_));
        let cycles = if is_period { self.claimed_cycles() } else { Vec::new() };
        let beside = |cycle: &Cycle| {
            Trial::new(self.trial.system, &self.trial.values, &cycle.points()[0]).beside()
        };
        cycles.iter().filter(|cycle| cycle.radius() < 1.0).take(RIVALS).map(beside).collect()
    }

    /// Every fixed point that an implicit point stands for, if all are found.
    fn implicit_cycles(&self, point: &Point) -> Option<Vec<Cycle>> {
        let (members, is_complete) = self.placed(point).located();
        let cycle = |member: &Vec<Long>| {
            let mut trial = self.trial.clone();
            trial.start = member.iter().map(|x| x.to_f64()).collect();
            trial.cycles_of_period(1, 64).into_iter().find(|cycle| cycle.is_at(&trial.start))
        };
        is_complete.then(|| members.iter().map(cycle).collect())?
    }

    /// Whether the claimed point or cycles were found, and all repel beyond what rounding explains.
    pub(super) fn is_destination_unstable(&self) -> bool {
        let cycles = self.claimed_cycles();
        !cycles.is_empty() && cycles.iter().all(|cycle| cycle.radius() > 1.0 + 1e-7)
    }

    /// How far the orbit's limit is from the claimed point, where the digits shown may not tell.
    fn near_miss(&self, fate: &Fate) -> Option<String> {
        let Destination::Point(point) = &self.behaviour.destination else { return None };
        let limit = &fate.cycle().filter(|cycle| cycle.period() == 1)?.limit()?.points[0];
        let member = self.placed(point).member(limit)?;
        let gaps = limit.iter().zip(&member).map(|(&a, &b)| (a - b).to_f64().abs());
        let size = limit.iter().fold(0.0, |size, x| x.to_f64().abs().max(size));
        let gap =
            Some(gaps.fold(0.0, f64::max)).filter(|gap| (1e-25..1e-3).contains(&(gap / size)))?;
        Some(format!("With more digits, it is {} away from {}.", significant(gap, 2), point.name))
    }

    fn placed<'p>(&'p self, point: &'p Point) -> Placed<'p> {
        Placed { model: &self.setting.model, point, parameters: &self.parameters }
    }

    fn report(&self, trial: &Trial<'_>, fate: &Fate, seen: &Observation<'_>) -> Judgement {
        let certificate = certify(self.setting, trial, fate);
        let measured = self.behaviour.statistic.as_ref().zip(seen.measured());
        let measured = measured.filter(|_| !is_creeping(fate));
        let sentences = [
            Some(format!("The orbit {} {}.", origin(trial), outcome(fate))),
            duration(fate).filter(|_| measured.is_none()),
            measured.map(|(statistic, measured)| statistic.sentence(measured)),
            (seen.holds() != Some(true)).then(|| self.near_miss(fate)).flatten(),
            (fate.cycle())
                .filter(|cycle| seen.holds().is_none() && trial.is_faintly_forced(cycle))
                .map(|_| {
                    "The forcing may move it by less than the computation resolves.".to_owned()
                }),
            confinement(trial, fate),
        ];
        let summary = sentences.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let judgement =
            seen.judgement(certificate.as_ref(), summary).with(details(fate, certificate.as_ref()));
        match (measured, &self.behaviour.destination, fate.cycle()) {
            (Some((statistic, measured)), ..) => (statistic.printed().into_iter())
                .fold(judgement.computed(statistic::value(measured)), Judgement::printed),
            (_, Destination::Period(period), Some(cycle)) => judgement
                .printed(format!("period {period}"))
                .computed(format!("period {}", cycle.period())),
            _ => judgement,
        }
    }
}

/// What interval arithmetic shows of an orbit's cycle, at the exact values and start.
pub(super) fn certify(setting: &Setting, trial: &Trial<'_>, fate: &Fate) -> Option<Certificate> {
    let values: Vec<Interval> =
        setting.exactly(&trial.values).iter().map(|(_, value)| value.value()).collect();
    let start: Vec<Interval> = match &setting.from {
        Some(from) if trial.start == setting.start => from.iter().map(Expr::value).collect(),
        _ => trial.start.iter().map(|&x| literal(x).value()).collect(),
    };
    trial.certify(fate.cycle()?, &values, &start)
}

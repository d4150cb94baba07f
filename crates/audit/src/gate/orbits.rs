//! The fate of one orbit against what it is claimed to do.

use corrigenda_dynamics::{
    Attractor, Certificate, Cycle, Doubt, Effort, Fate, Limit, Multiplier, Recurrence, Trial,
};
use corrigenda_expr::{Exact, Expr, Interval, Long, Name, Wide};
use corrigenda_paper::{Bindings, Model, Point};
use corrigenda_prove::Witness;

use super::implicit::Located;
use super::judgement::Judgement;
use super::points::{Placed, is_rounding_of};
use super::statistics::{Measured, Statistic};
use crate::{Strength, Verdict};

/// Below this period, locking on an invariant loop is not what a claim of a loop can mean.
const WEAK_RESONANCE: usize = 5;

/// A limit that is known less well than this, relative to its size, is matched with a point only
/// if exact arithmetic does not move that point.
const SHARP: f64 = 1e-20;

/// At a double root, floats know a multiplier of 1 only this well.
const UNSEEN_RATE: f64 = 1e-7;

/// Rounding keeps an orbit at a sink within this share of it.
const AT_REST: f64 = 1e-12;

/// Without more digits, a slow approach leaves a fixed point unknown by this share of its size.
const ROUGH: f64 = 1e-3;

pub(crate) enum Destination {
    Point(Box<Point>),
    Period(usize),
    Chaotic(bool),
    Loop(bool),
    Escapes(bool),
    /// Some attractor, of which only a statistic is claimed.
    Any,
}

/// What an orbit is claimed to do.
pub(crate) struct Behaviour {
    pub(crate) destination: Destination,
    pub(crate) statistic: Option<Statistic>,
}

impl Behaviour {
    /// What is left of the judgement on the `typical` orbits, which are chaotic, for a start whose
    /// exact orbit may repeat.
    pub(crate) fn in_exact_arithmetic(
        &self,
        recurrence: Recurrence,
        typical: Judgement,
    ) -> Judgement {
        let (period, exact) = match recurrence {
            Recurrence::Period(period) => {
                (Some(period), format!("lands on a cycle of period {period}"))
            }
            Recurrence::Distant => {
                return typical.continued(
                    "That is what typical orbits beside this start do. Its exact orbit keeps to short fractions, and may repeat after thousands of steps.",
                );
            }
            _ => (None, "may land on a long cycle".to_owned()),
        };
        let remark =
            format!("That is what typical orbits beside this start do; its exact orbit {exact}.");
        match (&self.destination, period) {
            _ if self.statistic.is_some() => typical.withdrawn().continued(&remark),
            (Destination::Period(claimed), Some(period)) if *claimed == period => {
                let summary = format!(
                    "In exact arithmetic the orbit {exact}. Typical orbits beside it are chaotic."
                );
                Judgement::new(Verdict::Confirmed, Some(Strength::Numerical), summary)
            }
            (Destination::Chaotic(_), _)
            | (Destination::Period(_) | Destination::Point(_), None)
            | (Destination::Point(_), Some(1)) => typical.withdrawn().continued(&remark),
            _ => typical.continued(&remark),
        }
    }
}

/// A claimed behaviour at given parameter values.
#[derive(Clone, Copy)]
pub(crate) struct Claimed<'a> {
    pub(crate) model: &'a Model,
    pub(crate) behaviour: &'a Behaviour,
    pub(crate) parameters: &'a Bindings,
}

/// What the gate has seen of one orbit.
pub(crate) struct Observation<'a> {
    claimed: Claimed<'a>,
    fate: &'a Fate,
    measured: Option<Measured>,
    holds: Option<bool>,
}

impl<'a> Claimed<'a> {
    /// Compares the fate of `trial` with the claim. `effort` sets the length of a sample.
    pub(crate) fn observe(
        self,
        trial: &Trial<'_>,
        fate: &'a Fate,
        effort: Effort,
    ) -> Observation<'a> {
        let arrives = self.is_destination(trial, fate, effort);
        let statistic = self.behaviour.statistic.as_ref().filter(|_| arrives == Some(true));
        let measured = statistic.and_then(|statistic| {
            statistic.measure(&|formula| trial.statistics(fate, formula, effort), self.parameters)
        });
        let holds = match statistic {
            Some(_) => measured.as_ref().and_then(|measured| measured.holds),
            None => arrives,
        };
        // A slow approach may yet stall at something smaller around the cycle.
        let is_firm = fate.arrived || fate.cycle().is_none();
        // Where the motion is merely too slow to see, only a point that is fixed can be its end.
        let is_named = matches!(&self.behaviour.destination, Destination::Point(point) if point.free.is_empty());
        let holds = holds.filter(|_| is_named || !is_creeping(fate));
        let holds = holds.filter(|&holds| holds || !self.is_misprinted());
        Observation {
            claimed: self,
            fate,
            measured,
            holds: holds.filter(|&holds| holds || is_firm),
        }
    }

    /// Whether the destination is a printed point that does not exist. Nothing then refutes the claim.
    pub(crate) fn is_misprinted(self) -> bool {
        let Destination::Point(point) = &self.behaviour.destination else { return false };
        Placed { model: self.model, point, parameters: self.parameters }.is_misprinted()
    }

    fn is_destination(self, trial: &Trial<'_>, fate: &Fate, effort: Effort) -> Option<bool> {
        match (&self.behaviour.destination, &fate.attractor) {
            (Destination::Any, Attractor::Escape(_)) => Some(
                self.behaviour.statistic.as_ref().is_some_and(|it| trial.outgrows(fate, &it.of)),
            ),
            (Destination::Any, _) => Some(true),
            (Destination::Chaotic(is), Attractor::Unsettled(Doubt::Aperiodic)) => {
                contracts(fate).then_some(!is)
            }
            (Destination::Escapes(is), Attractor::Unsettled(Doubt::Aperiodic)) => {
                let is_steady = |name: &Name| {
                    trial.statistics(fate, &Expr::name(name.clone()), effort).is_some()
                };
                (contracts(fate) && self.model.state.iter().all(is_steady)).then_some(!is)
            }
            (Destination::Point(point), Attractor::Unsettled(Doubt::Aperiodic)) => {
                self.rests_at(trial, fate, point).then_some(true)
            }
            (
                Destination::Chaotic(is) | Destination::Escapes(is),
                Attractor::Unsettled(Doubt::Flat),
            ) => Some(!is),
            (_, Attractor::Unsettled(_)) => None,
            (Destination::Period(period), Attractor::Cycle(cycle))
                if period.is_multiple_of(cycle.period()) && trial.is_faintly_forced(cycle) =>
            {
                None
            }
            (Destination::Point(_), Attractor::Cycle(cycle)) => {
                self.is_cycle(cycle).filter(|&is| !is || !trial.is_faintly_forced(cycle))
            }
            (_, Attractor::Cycle(cycle)) => self.is_cycle(cycle),
            (Destination::Escapes(is), found) => Some(*is == matches!(found, Attractor::Escape(_))),
            (Destination::Chaotic(false) | Destination::Loop(false), Attractor::Escape(_)) => None,
            (Destination::Chaotic(is), _) => Some(*is == fate.is_chaos()),
            (Destination::Loop(is), found) => Some(*is == matches!(found, Attractor::Loop)),
            _ => Some(false),
        }
    }

    /// Whether an orbit under a forcing without a period has come to a point that every step fixes,
    /// to the last digits of floats, and is drawn to it there.
    fn rests_at(self, trial: &Trial<'_>, fate: &Fate, point: &Point) -> bool {
        if !point.free.is_empty() {
            return false;
        }
        let at: Vec<Exact> = point.at.iter().map(|x| x.bind(self.parameters).value()).collect();
        let values: Vec<Exact> = self.parameters.iter().map(|(_, value)| value.value()).collect();
        let is_there = |([low, high], x): (&[f64; 2], &Exact)| {
            (high - x.to_f64()).max(x.to_f64() - low) <= AT_REST * x.to_f64().abs()
        };
        !fate.sample.is_empty()
            && fate.ranges().iter().zip(&at).all(is_there)
            && trial.system.keeps_fixing(&values, &at)
            && contracts(fate)
    }

    /// Whether an orbit that settles on this cycle has reached the claimed destination.
    pub(crate) fn is_cycle(self, cycle: &Cycle) -> Option<bool> {
        match &self.behaviour.destination {
            Destination::Point(_) if cycle.period() > 1 => Some(false),
            Destination::Point(point) => {
                let placed = Placed { model: self.model, point, parameters: self.parameters };
                match cycle.limit() {
                    _ if point.implicit.is_some() => is_member(&placed, cycle),
                    _ if placed.is_unreal() => Some(false),
                    Some(limit) => is_limit(&placed, limit, cycle.is_asymptotic()),
                    None => {
                        Some(cycle.is_at(&placed.near(&cycle.points()[0])?) && !placed.is_moved())
                    }
                }
            }
            Destination::Period(period) => Some(cycle.period() == *period),
            // The cycle may lie on a loop, which orbits then do not fill.
            Destination::Loop(_) if cycle.period() >= WEAK_RESONANCE && spans_a_plane(cycle) => {
                None
            }
            Destination::Chaotic(is) | Destination::Loop(is) | Destination::Escapes(is) => {
                Some(!is)
            }
            Destination::Any => Some(true),
        }
    }
}

/// Whether the orbit is beside what floats take for a cycle with a multiplier of 1, and more digits
/// have found no limit there.
pub(crate) fn is_creeping(fate: &Fate) -> bool {
    let is_one = |z: &Multiplier| (z - 1.0).norm() < UNSEEN_RATE;
    fate.cycle().is_some_and(|cycle| {
        !fate.arrived && cycle.limit().is_none() && cycle.multipliers().iter().any(is_one)
    })
}

/// Whether the largest exponent is clearly negative.
fn contracts(fate: &Fate) -> bool {
    fate.spectrum(1000, 8).is_some_and(|spectrum| spectrum.exponents[0] < -4.0 * spectrum.errors[0])
}

/// Whether more than one variable changes along a cycle.
fn spans_a_plane(cycle: &Cycle) -> bool {
    let points = cycle.points();
    let error = |i: usize| cycle.limit().map_or(0.0, |limit| 2.0 * limit.errors[0][i]);
    let changes =
        |&i: &usize| points.iter().any(|point| (point[i] - points[0][i]).abs() > error(i));
    (0..points[0].len()).filter(changes).count() > 1
}

/// Whether a fixed point that an orbit converges to is one of those that an implicit point stands for.
/// Those are only solved for where the condition alone does not tell.
fn is_member(placed: &Placed<'_>, cycle: &Cycle) -> Option<bool> {
    let floats = |state: &[Long]| state.iter().map(|x| x.to_f64()).collect::<Vec<_>>();
    let (state, errors) = match cycle.limit() {
        Some(limit) => (floats(&limit.points[0]), limit.errors[0].clone()),
        None => {
            let state = cycle.points().swap_remove(0);
            let errors =
                vec![state.iter().fold(1.0, |size: f64, x| size.max(x.abs())) * ROUGH; state.len()];
            (state, errors)
        }
    };
    placed.selects(&state, &errors).or_else(|| {
        let (members, is_complete) = placed.located();
        let is_there = |member: &Vec<Long>| match cycle.limit() {
            Some(limit) => (0..member.len()).all(|i| {
                let rounding = member[i].to_wide().abs() * (1e3 * Long::EPSILON).into();
                (limit.points[0][i] - member[i]).to_wide().abs() <= limit.error(0, i) + rounding
            }),
            None => cycle.is_at(&floats(member)),
        };
        Some(members.iter().any(is_there)).filter(|&is_there| is_there || is_complete)
    })
}

/// Whether a fixed point that an orbit converges to is the named one, within its measured error.
/// Under a fading forcing it `is_asymptotic`, and need not be fixed at any step.
fn is_limit(placed: &Placed<'_>, limit: &Limit, is_asymptotic: bool) -> Option<bool> {
    let (state, errors) = (&limit.points[0], &limit.errors[0]);
    if placed.excludes(state, errors) {
        return Some(false);
    }
    let member = placed.member(state)?;
    let size = |i: usize| member[i].to_wide().abs();
    let mut slack: Vec<Wide> = (0..state.len())
        .map(|i| limit.error(0, i) + size(i) * (1e3 * Long::EPSILON).into())
        .collect();
    // The member of a family moves with the state that picks it.
    for i in (0..state.len()).filter(|_| !placed.point.free.is_empty()) {
        let mut moved = state.clone();
        moved[i] = moved[i] + errors[i].into();
        let changes = placed.member(&moved).into_iter().flatten().zip(&member);
        slack
            .iter_mut()
            .zip(changes)
            .for_each(|(slack, (a, &b))| *slack = *slack + (a - b).to_wide().abs());
    }
    let apart: Vec<usize> =
        (0..state.len()).filter(|&i| (state[i] - member[i]).to_wide().abs() > slack[i]).collect();
    if apart.is_empty() {
        let is_sharp = (0..state.len()).all(|i| slack[i] < size(i) * SHARP.into());
        return Some(is_sharp || is_asymptotic || !placed.is_moved());
    }
    let is_rounded = apart.iter().all(|&i| is_rounding_of(&placed.point.at[i], state[i].to_f64()));
    (!is_rounded).then_some(false)
}

impl Observation<'_> {
    /// Whether the orbit does as claimed; `None` if its fate cannot tell.
    pub(crate) fn holds(&self) -> Option<bool> {
        self.holds
    }

    pub(crate) fn measured(&self) -> Option<&Measured> {
        self.measured.as_ref()
    }

    /// The verdict on this orbit. `certificate` is what intervals show of its cycle.
    pub(crate) fn judgement(
        &self,
        certificate: Option<&Certificate>,
        summary: String,
    ) -> Judgement {
        let strength = match certificate {
            Some(certificate) if self.is_certain(certificate) => Strength::Certified,
            _ => Strength::Numerical,
        };
        match self.holds {
            Some(true) => Judgement::new(Verdict::Confirmed, Some(strength), summary),
            Some(false) if self.is_reviewed() => {
                Judgement::new(Verdict::Refuted, Some(strength), summary)
            }
            _ => Judgement::undecided(summary),
        }
    }

    /// Whether the fate is that of the start itself, and a cycle has been seen with more digits.
    fn is_reviewed(&self) -> bool {
        self.fate.repeller.is_none()
            && self.fate.cycle().is_none_or(|cycle| cycle.limit().is_some())
    }

    /// Whether the certified cycle settles the claim. It is certainly apart from a claimed point,
    /// or, where the claim holds, enclosed together with it to rounding.
    fn is_certain(&self, certificate: &Certificate) -> bool {
        let Claimed { behaviour, parameters, .. } = self.claimed;
        let Destination::Point(point) = &behaviour.destination else {
            return certificate.reached && self.measured.is_none();
        };
        if point.implicit.is_some() {
            let located = Located::new(point, parameters);
            let is_enclosed = |at: &Witness| {
                let claimed = point.at.iter().map(|x| at.value(x).to_interval());
                claimed
                    .zip(&certificate.points[0])
                    .all(|(a, b)| a.lo() <= b.hi() && b.lo() <= a.hi())
            };
            let is_there = certificate.points.len() == 1 && located.found.iter().any(is_enclosed);
            return certificate.reached
                && self.measured.is_none()
                && (is_there || located.is_complete)
                && self.holds == Some(is_there);
        }
        let claimed: Vec<Interval> = point.at.iter().map(|x| x.bind(parameters).value()).collect();
        let apart = (claimed.iter().zip(&certificate.points[0]))
            .any(|(a, b)| a.hi() < b.lo() || b.hi() < a.lo());
        certificate.reached
            && self.measured.is_none()
            && claimed.iter().all(|x| x.is_defined())
            && self.holds == Some(!apart && certificate.points.len() == 1)
    }
}

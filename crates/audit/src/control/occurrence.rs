//! A printed formula along feasible paths. Only a state and costates that occur there can refute it.

use std::cell::OnceCell;

use corrigenda_control::{Course, Law, LawFit, Origin, Route, Survey, Visit};
use corrigenda_expr::{Condition, Expr, Interval, Program};
use corrigenda_paper::Bindings;
use corrigenda_prove::multiplied_out;

use super::comparison::Comparison;
use super::conditions::{Cut, Subject};
use super::exhibit::{Exhibit, Place};
use super::limits::other_limits;
use super::settings::{Setting, extremes, settings};
use crate::check::Context;

/// Under how many choices of the open values a formula is followed.
const SETTINGS: usize = 3;
/// The most paths of one survey on which a failure seen in floats is put to intervals.
const MAX_ATTEMPTS: usize = 12;
/// The most steps of one path that are offered to the gate.
const MAX_OFFERS: usize = 4;
/// Sides of an assumption that differ by less than this part may be equal on the best path.
const APART: f64 = 1e-5;
/// The part by which the costates are moved off the best path: small, yet far beyond rounding.
const MOVED: f64 = 1e-4;

const NOT_AT_ENDS: &str = "It gives the best control found for some of the values that the paper leaves open, but is not seen to at the ends of their ranges.";

/// What the paths show.
pub(crate) enum Seen {
    Fails(Box<Exhibit>),
    /// No step contradicts it.
    Agrees(Tally),
    /// A law that fails elsewhere gives the best control found at every step of its path.
    FollowsBest,
    /// A law that fails elsewhere may do so, for this reason.
    Doubtful(&'static str),
    /// It fails in floats, but on no path that could be certified.
    Uncertified,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// How many paths there were.
    pub(crate) paths: usize,
    /// At how many steps it agreed; and of those, how many had the best control between its bounds.
    pub(crate) steps: usize,
    pub(crate) interior: usize,
    /// Whether it was undefined at most steps of the best path.
    pub(crate) is_mostly_undefined: bool,
    /// A costate that is zero on every path, and with any other value of which the formula fails.
    pub(crate) idle: Option<usize>,
    /// Whether a law breaks an assumption on the controls where it speaks of the best path.
    pub(crate) is_forbidden: bool,
    /// Whether a law without costates is not seen to give the control of the best path.
    pub(crate) departs: bool,
}

/// What is known of a law from the prover.
#[derive(Clone, Copy)]
pub(crate) struct Core {
    /// Whether it is the best control wherever that lies between the bounds.
    pub(crate) is_right: bool,
    /// Whether it is a stationary point of the Hamiltonian there, be that the best or not.
    pub(crate) is_stationary: bool,
}

/// The formula at one visit.
enum Outcome {
    Agrees {
        is_interior: bool,
    },
    /// With the best controls, for a law.
    Fails(Option<Vec<f64>>),
    Silent,
}

/// The formula, compiled for the visits of one survey.
pub(super) struct Probe<'a> {
    pub(super) comparison: &'a Comparison<'a>,
    pub(super) survey: &'a Survey,
    chosen: &'a Bindings,
    /// The printed formula, the derived one or else zero, and the costates in the paper's convention.
    program: Program,
    /// The printed formula less the derived one, multiplied out so that large equal terms cancel.
    difference: Program,
    law: Option<Law>,
    pub(super) is_cut: bool,
    /// Whether a law is printed without a cut, and so is not wrong merely for passing a bound.
    pub(super) is_bare: bool,
    pub(super) core: Core,
    /// The printed formula, in the values of a visit.
    printed: Expr,
    /// Whether a law that has solved for several controls is right at no step of the best path at which
    /// its own is between the bounds.
    is_never_right: OnceCell<bool>,
    course: OnceCell<Option<Course>>,
}

pub(crate) fn follow(comparison: &Comparison<'_>, core: Core, context: &Context<'_>) -> Seen {
    let source = &comparison.formula.problem;
    let mut tally = Tally::default();
    let (mut used, mut follows_best, mut is_uncertified) = (0, false, false);
    let (mut base, mut doubt) = (None, None);
    for setting in settings(source, comparison.reading, context) {
        let Some(Setting { chosen, survey }) = &*setting else { continue };
        let along = |survey: &Survey| Probe::new(comparison, survey, chosen, core).follow();
        let probe = Probe::new(comparison, survey, chosen, core);
        let mut seen = probe.follow();
        let is_lost =
            |seen: &Seen| matches!(seen, Seen::Uncertified | Seen::Agrees(Tally { paths: 0, .. }));
        if is_lost(&seen) {
            let shorter = std::iter::successors(survey.shortened(), Survey::shortened);
            let settled = shorter.map(|short| along(&short)).find(|seen| !is_lost(seen));
            seen = settled.filter(|seen| matches!(seen, Seen::Fails(_))).unwrap_or(seen);
        }
        match probe.reconciled(seen) {
            seen @ Seen::Fails(_) => return seen,
            Seen::Doubtful(reason) => doubt = Some(reason),
            Seen::Agrees(Tally { paths: 0, .. }) => continue,
            Seen::Agrees(more) => tally = tally.and(more),
            Seen::FollowsBest => follows_best = true,
            Seen::Uncertified => is_uncertified = true,
        }
        used += 1;
        base = base.or_else(|| comparison.depends_on(chosen).then(|| chosen.clone()));
        if used == SETTINGS || !comparison.depends_on(chosen) {
            break;
        }
    }
    for base in base.iter().filter(|_| doubt.is_none() && !source.unstated.is_empty()) {
        for setting in extremes(source, comparison.reading, base, context) {
            let Some(Setting { chosen, survey }) = &*setting else { continue };
            let probe = Probe::new(comparison, survey, chosen, core);
            match probe.reconciled(probe.follow()) {
                Seen::Fails(_) if follows_best => return Seen::Doubtful(NOT_AT_ENDS),
                seen @ Seen::Fails(_) => return seen,
                _ => {}
            }
        }
    }
    if let Some(reason) = doubt {
        return Seen::Doubtful(reason);
    }
    match (is_uncertified, follows_best) {
        (true, _) => Seen::Uncertified,
        (false, true) => Seen::FollowsBest,
        (false, false) => Seen::Agrees(tally),
    }
}

/// Whether a formula has no value at most steps of the best path, though the derived one has. An identity
/// that holds wherever it is defined then says nothing.
pub(crate) fn is_void(comparison: &Comparison<'_>, context: &Context<'_>) -> bool {
    /// Later steps may lose their values to underflow.
    const STEPS: usize = 32;
    let mut settings = settings(&comparison.formula.problem, comparison.reading, context);
    let is_void = settings.find_map(|setting| {
        let Setting { chosen, survey } = (*setting).as_ref()?;
        let core = Core { is_right: true, is_stationary: true };
        let probe = Probe::new(comparison, survey, chosen, core);
        let lacks = |route: &Route| -> Vec<bool> {
            let sides = probe.relevant(&route.visits).map(|it| probe.program.eval(&it.values));
            sides.take(STEPS).map(|it| !it[0].is_defined() && it[1].is_defined()).collect()
        };
        if !lacks(survey.routes().next()?).contains(&true) {
            return Some(false);
        }
        let lacks = lacks(survey.best()?);
        Some(2 * lacks.iter().filter(|it| **it).count() > lacks.len())
    });
    is_void == Some(true)
}

impl Tally {
    fn and(self, other: Self) -> Self {
        Self {
            paths: self.paths + other.paths,
            steps: self.steps + other.steps,
            interior: self.interior + other.interior,
            is_mostly_undefined: self.is_mostly_undefined || other.is_mostly_undefined,
            idle: self.idle.or(other.idle),
            is_forbidden: self.is_forbidden || other.is_forbidden,
            departs: self.departs || other.departs,
        }
    }
}

impl<'a> Probe<'a> {
    fn new(
        comparison: &'a Comparison<'a>,
        survey: &'a Survey,
        chosen: &'a Bindings,
        core: Core,
    ) -> Self {
        let (formula, unit) = (comparison.formula, comparison.derivation.unit());
        let own = formula.costates.iter().map(|name| Expr::name(name.clone()));
        let converted: Bindings =
            formula.costates.iter().cloned().zip(own.clone().map(|usual| usual / &unit)).collect();
        let sides = comparison.sides().unwrap_or([comparison.printed.clone(), Expr::integer(0)]);
        let outputs: Vec<Expr> = (sides.into_iter().chain(own))
            .map(|side| side.bind(&converted).bind(&formula.problem.with).bind(chosen))
            .collect();
        let difference = match comparison.control() {
            Some(_) => Expr::integer(0),
            None => multiplied_out(&(&outputs[0] - &outputs[1])),
        };
        Self {
            comparison,
            survey,
            chosen,
            program: survey.compile(&outputs, &formula.costates),
            difference: survey.compile(&[difference], &formula.costates),
            law: comparison.control().map(|j| survey.law(j, &outputs[0], &formula.costates)),
            is_cut: comparison.cuts() != [Cut::Neither],
            is_bare: comparison.derivation.is_bare(&comparison.printed),
            core,
            printed: outputs[0].clone(),
            is_never_right: OnceCell::new(),
            course: OnceCell::new(),
        }
    }

    fn is_never_right(&self, law: &Law) -> bool {
        *self.is_never_right.get_or_init(|| {
            let visits =
                self.survey.best().into_iter().flat_map(|best| self.relevant(&best.visits));
            let mut responses = visits.filter_map(|visit| self.survey.respond(law, visit));
            !responses.any(|response| response.is_interior && response.fit == LawFit::Best)
        })
    }

    /// Whether a law breaks an assumption on the controls that is no bound: at any step of the best
    /// path if it is cut off, and so claims them all, or else wherever it is between the bounds.
    fn is_forbidden(&self) -> bool {
        let (instance, Some(j)) = (self.survey.instance(), self.comparison.control()) else {
            return false;
        };
        let (problem, (lower, upper)) = (instance.problem(), instance.bounds()[j]);
        let mut limits = other_limits(problem, j);
        limits.retain(|_| problem.open_in_domain().is_empty());
        let Some(best) = limits.first().and_then(|_| self.survey.best()) else { return false };
        let limits = Condition::all(limits)
            .bind(&[(problem.controls[j].name.clone(), self.printed.clone())]);
        let sides = limits.comparisons().into_iter().flat_map(|(a, _, b)| [a.clone(), b.clone()]);
        let program =
            self.survey.compile(&Vec::from_iter(sides), &self.comparison.formula.costates);
        let breaks = |visit: &Visit| {
            let values = program.eval(&visit.values);
            let mut pairs = values.chunks(2).map(|pair| [pair[0].mid(), pair[1].mid()]);
            let truth = limits.decide(&mut |_, relation, _| {
                let [a, b] = pairs.next()?;
                let is_apart = (a - b).abs() > APART * a.abs().max(b.abs());
                is_apart.then(|| relation.holds(a.total_cmp(&b)))
            });
            truth == Some(false)
        };
        let is_claimed = |visit: &&Visit| {
            let value = self.program.eval(&visit.values)[0];
            self.is_cut || lower < value.lo() && value.hi() < upper
        };
        let broken: Vec<bool> =
            self.relevant(&best.visits).filter(is_claimed).map(breaks).collect();
        broken.contains(&true) && (self.is_cut || !broken.contains(&false))
    }

    /// The visits that the formula speaks of.
    fn relevant<'v>(&self, visits: &'v [Visit]) -> impl Iterator<Item = &'v Visit> + use<'v> {
        let is_final = matches!(self.comparison.formula.subject, Subject::FinalCostate(_));
        let last = self.survey.instance().steps();
        visits.iter().filter(move |visit| (visit.step == last) == is_final)
    }

    fn test(&self, visit: &Visit, origin: Origin) -> Outcome {
        let Some(law) = &self.law else {
            let sides = self.program.eval(&visit.values);
            let cancelled = self.difference.eval(&visit.values)[0];
            return match sides[0] - sides[1] {
                gap if !gap.width().is_finite() => Outcome::Silent,
                gap if gap.contains(0.0)
                    && (cancelled.contains(0.0) || !cancelled.is_defined()) =>
                {
                    Outcome::Agrees { is_interior: true }
                }
                _ => Outcome::Fails(None),
            };
        };
        let Some(response) = self.survey.respond(law, visit) else { return Outcome::Silent };
        let fails = match response.fit {
            LawFit::Best => return Outcome::Agrees { is_interior: response.is_interior },
            _ if self.is_bare && response.is_best_once_cut => false,
            // A law may leave out a bound that is never needed.
            LawFit::Uncut => self.is_cut && origin == Origin::Best,
            LawFit::Overruled => {
                origin == Origin::Best
                    && (self.is_cut
                        || !self.core.is_right
                        || response.is_interior && self.is_never_right(law))
            }
            _ if self.is_cut || response.is_interior => true,
            // A stationary point beyond the bounds claims nothing where the best control is on one.
            _ if self.core.is_stationary && origin != Origin::Best && self.is_outside(visit) => {
                false
            }
            _ => !self.core.is_right,
        };
        if fails { Outcome::Fails(Some(response.controls)) } else { Outcome::Silent }
    }

    fn is_outside(&self, visit: &Visit) -> bool {
        let value = self.program.eval(&visit.values)[0];
        self.comparison.control().is_some_and(|j| {
            let (lower, upper) = self.survey.instance().bounds()[j];
            value.hi() < lower || value.lo() > upper
        })
    }

    /// How a law fares beside the best control itself.
    pub(super) fn course(&self) -> Option<&Course> {
        self.course.get_or_init(|| self.survey.course(self.law.as_ref()?, self.is_cut)).as_ref()
    }

    /// Whether a law without costates differs at this step of the best path by no more than its errors,
    /// while it has a clear failure to show elsewhere.
    fn is_slight(&self, step: usize) -> bool {
        let departures = self.course().map_or(&[][..], |course| &course.departures);
        !departures.is_empty() && departures.binary_search_by_key(&step, |it| it.step).is_err()
    }

    fn follow(&self) -> Seen {
        let mut tally = Tally::default();
        let (mut attempts, mut is_uncertified) = (0, false);
        let is_timed = self.comparison.is_timed();
        for route in self.survey.routes() {
            tally.paths += 1;
            let mut suspects = Vec::new();
            let is_whole = is_timed || route.origin != Origin::Drawn;
            let is_tried = |visit: &&Visit| is_whole || self.survey.is_in_sample(visit.step);
            for visit in self.relevant(&route.visits).filter(is_tried) {
                match self.test(visit, route.origin) {
                    Outcome::Agrees { is_interior } => {
                        tally.steps += 1;
                        tally.interior += usize::from(is_interior);
                    }
                    Outcome::Fails(_)
                        if route.origin == Origin::Best
                            && self.is_feedback()
                            && self.is_slight(visit.step) => {}
                    Outcome::Fails(_) => suspects.push(visit.step),
                    Outcome::Silent => {}
                }
            }
            if suspects.is_empty() || attempts == MAX_ATTEMPTS {
                continue;
            }
            attempts += 1;
            let certain = self.survey.certified(route);
            let failing =
                certain.iter().filter(|visit| suspects.binary_search(&visit.step).is_ok());
            let failing: Vec<_> = (failing.map(|visit| (visit, self.test(visit, route.origin))))
                .filter_map(|(visit, outcome)| match outcome {
                    Outcome::Fails(best) => Some((visit, best)),
                    _ => None,
                })
                .collect();
            let mut offers = failing.iter().take(MAX_OFFERS);
            if let Some(exhibit) =
                offers.find_map(|(at, best)| self.exhibit(route, at, best.as_deref()))
            {
                return Seen::Fails(Box::new(exhibit));
            }
            // A suspicion that a narrow enclosure does not bear out was rounding.
            let is_cleared =
                |step: &usize| certain.binary_search_by_key(step, |it| it.step).is_ok();
            is_uncertified |= !(failing.is_empty() && suspects.iter().all(is_cleared));
        }
        if is_uncertified {
            return Seen::Uncertified;
        }
        let is_defined = |visit: &&Visit| self.program.eval(&visit.values)[0].is_defined();
        tally.is_mostly_undefined = self.survey.best().is_some_and(|best| {
            let visits = || self.relevant(&best.visits);
            2 * visits().filter(is_defined).count() < visits().count()
        });
        Seen::Agrees(Tally {
            idle: self.idle_costate(),
            is_forbidden: self.is_forbidden(),
            ..tally
        })
    }

    fn exhibit(&self, route: &Route, visit: &Visit, best: Option<&[f64]>) -> Option<Exhibit> {
        let (instance, outputs) = (self.survey.instance(), self.program.eval(&visit.values));
        let (state, rest) = visit.values.split_at(instance.problem().state.len());
        let middles =
            |values: &[Interval]| values.iter().map(|value| value.mid()).collect::<Vec<_>>();
        let place = Place {
            instance,
            route,
            step: visit.step,
            chosen: self.chosen,
            state: middles(state),
            controls: best.map_or_else(|| middles(&rest[..instance.bounds().len()]), Vec::from),
            costates: middles(&outputs[2..]),
        };
        Exhibit::at(self.comparison, &place)
    }

    /// Whether a law stays right at these steps of the best path when the costates move. It is then the
    /// Hamiltonian's own law, and fails only by a wrong cut.
    pub(super) fn is_miscut(&self, steps: &[usize]) -> bool {
        let visits = self.survey.best().into_iter().flat_map(|best| &best.visits);
        visits.filter(|visit| steps.binary_search(&visit.step).is_ok()).all(|visit| {
            let mut moved = visit.clone();
            let first = moved.values.len() - self.comparison.formula.costates.len();
            moved.values[first..].iter_mut().for_each(|p| *p = *p * Interval::point(1.0 + MOVED));
            matches!(self.test(&moved, Origin::Drawn), Outcome::Agrees { .. })
        })
    }

    /// A costate that the formula holds, and fails for but for its being zero on every path.
    fn idle_costate(&self) -> Option<usize> {
        let costates = &self.comparison.formula.costates;
        let visits = || self.survey.routes().flat_map(|route| self.relevant(&route.visits));
        let first = visits().next()?.values.len() - costates.len();
        let mut held =
            (0..costates.len()).filter(|&i| self.comparison.printed.mentions(&costates[i]));
        held.find(|i| {
            let fails_otherwise = |visit: &Visit| {
                let mut visit = visit.clone();
                visit.values[first + i] = Interval::point(1.0);
                matches!(self.test(&visit, Origin::Drawn), Outcome::Fails(_))
            };
            visits().all(|visit| visit.values[first + i].contains(0.0))
                && visits().any(fails_otherwise)
        })
    }
}

//! A printed formula along feasible paths. Only a state and costates that occur there can refute it.

use std::cell::OnceCell;

use corrigenda_control::{Law, LawFit, Origin, Route, Survey, Visit};
use corrigenda_expr::{Condition, Expr, Interval, Name, Program};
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
/// A law follows the best path if it keeps this near, as a part of the largest control. The direct
/// method stops at a slope of 1e-6, and is usually far better.
const FOLLOWS: f64 = 1e-5;
/// It must also keep this many times nearer than it was where it failed, or the error is merely small.
const CLOSER: f64 = 1e3;
/// The part by which the costates are moved off the best path: small, yet far beyond rounding.
const MOVED: f64 = 1e-4;
/// The controls of a step whose discount is below this are not found to those digits.
const NEGLIGIBLE_DISCOUNT: f64 = 1e-5;

/// What the paths show.
pub(crate) enum Seen {
    Fails(Box<Exhibit>),
    /// No step contradicts it.
    Agrees(Tally),
    /// A law that fails elsewhere gives the best control found at every step of its path.
    FollowsBest,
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
}

/// What is known of a law from the prover.
#[derive(Clone, Copy)]
pub(crate) struct Core {
    /// Whether it is the best control wherever that lies between the bounds.
    pub(crate) is_right: bool,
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
struct Probe<'a> {
    comparison: &'a Comparison<'a>,
    survey: &'a Survey,
    chosen: &'a Bindings,
    /// The printed formula, the derived one or else zero, and the costates in the paper's convention.
    program: Program,
    /// The printed formula less the derived one, multiplied out so that large equal terms cancel.
    difference: Program,
    law: Option<Law>,
    is_cut: bool,
    core: Core,
    /// The printed formula, in the values of a visit.
    printed: Expr,
    /// Whether a law that has solved for several controls is right at no step of the best path at which
    /// its own is between the bounds.
    is_never_right: OnceCell<bool>,
}

pub(crate) fn follow(comparison: &Comparison<'_>, core: Core, context: &Context<'_>) -> Seen {
    let source = &comparison.formula.problem;
    let mut tally = Tally::default();
    let (mut used, mut follows_best, mut is_uncertified) = (0, false, false);
    let mut base = None;
    for setting in settings(source, comparison.reading, context) {
        let Some(Setting { chosen, survey }) = &*setting else { continue };
        let along = |survey: &Survey| Probe::new(comparison, survey, chosen, core).follow();
        let mut seen = along(survey);
        let is_lost =
            |seen: &Seen| matches!(seen, Seen::Uncertified | Seen::Agrees(Tally { paths: 0, .. }));
        if is_lost(&seen) {
            let shorter = std::iter::successors(survey.shortened(), Survey::shortened);
            let settled = shorter.map(|short| along(&short)).find(|seen| !is_lost(seen));
            seen = settled.filter(|seen| matches!(seen, Seen::Fails(_))).unwrap_or(seen);
        }
        match seen {
            Seen::Fails(_) => return seen,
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
    for base in base.iter().filter(|_| !follows_best && !source.unstated.is_empty()) {
        for setting in extremes(source, comparison.reading, base, context) {
            let Some(Setting { chosen, survey }) = &*setting else { continue };
            if let seen @ Seen::Fails(_) = Probe::new(comparison, survey, chosen, core).follow() {
                return seen;
            }
        }
    }
    match (is_uncertified, follows_best) {
        (true, _) => Seen::Uncertified,
        (false, true) => Seen::FollowsBest,
        (false, false) => Seen::Agrees(tally),
    }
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
        }
    }
}

impl Comparison<'_> {
    fn depends_on(&self, chosen: &Bindings) -> bool {
        let problem = self.derivation.problem.with(&self.formula.problem.with);
        let open =
            &(&problem.open_in_objective() | &problem.open_in_bounds()) | &self.printed.names();
        chosen.iter().any(|(name, _)| open.contains(name) || problem.domain.names().contains(name))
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
            core,
            printed: outputs[0].clone(),
            is_never_right: OnceCell::new(),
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
                let is_apart = (a - b).abs() > FOLLOWS * a.abs().max(b.abs());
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
            // A law may leave out a bound that is never needed.
            LawFit::Uncut => self.is_cut && origin == Origin::Best,
            LawFit::Overruled => {
                origin == Origin::Best
                    && (self.is_cut
                        || !self.core.is_right
                        || response.is_interior && self.is_never_right(law))
            }
            _ => self.is_cut || response.is_interior || !self.core.is_right,
        };
        if fails { Outcome::Fails(Some(response.controls)) } else { Outcome::Silent }
    }

    fn follow(&self) -> Seen {
        let mut tally = Tally::default();
        let (mut attempts, mut is_uncertified) = (0, false);
        for route in self.survey.routes() {
            tally.paths += 1;
            let mut suspects = Vec::new();
            for visit in self.relevant(&route.visits) {
                match self.test(visit, route.origin) {
                    Outcome::Agrees { is_interior } => {
                        tally.steps += 1;
                        tally.interior += usize::from(is_interior);
                    }
                    Outcome::Fails(_) => suspects.push(visit.step),
                    Outcome::Silent => {}
                }
            }
            if suspects.is_empty() || attempts == MAX_ATTEMPTS {
                continue;
            }
            attempts += 1;
            let certain = self.survey.certified(route);
            let failing = certain.iter().filter(|visit| suspects.contains(&visit.step));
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
                let follows_best = self.follows_best(exhibit.error);
                return if follows_best {
                    Seen::FollowsBest
                } else {
                    Seen::Fails(Box::new(exhibit))
                };
            }
            // A suspicion that a narrow enclosure does not bear out was rounding.
            let is_cleared = |step: &usize| certain.iter().any(|visit| visit.step == *step);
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

    /// Whether a law gives the optimal control by some other way than the Hamiltonian's best point:
    /// as a feedback from the state, through a relation that holds on the optimal path alone, or where
    /// the optimum is only a stationary point of the Hamiltonian, as it can be in discrete time.
    /// `error` is how far it was off where it failed.
    fn follows_best(&self, error: f64) -> bool {
        let Some((j, best)) =
            self.comparison.control().and_then(|j| Some((j, self.survey.best()?)))
        else {
            return false;
        };
        let instance = self.survey.instance();
        let at = instance.problem().state.len() + j;
        let factors = instance.problem().discounts().into_iter().map(|discount| discount.ratio);
        let ratio = factors.take(1).fold(1.0, |_, ratio| ratio.value::<f64>());
        let visits: Vec<&Visit> = (self.relevant(&best.visits))
            .filter(|visit| ratio.powi(visit.step as i32) >= NEGLIGIBLE_DISCOUNT)
            .collect();
        let controls = || visits.iter().map(|visit| visit.values[at].mid());
        let size = controls().fold(0.0, |size: f64, u| size.max(u.abs()));
        let tolerance = (FOLLOWS * size).min(error / CLOSER);
        let (lower, upper) = instance.bounds()[j];
        let keeps_near = visits.iter().zip(controls()).all(|(visit, u)| {
            let value = self.program.eval(&visit.values)[0].mid();
            (if self.is_cut { value } else { value.clamp(lower, upper) } - u).abs() <= tolerance
        });
        let is_inside = |visit: &&Visit| {
            let u = visit.values[at].mid();
            (u - lower).min(upper - u) > FOLLOWS * size
        };
        let inside: Vec<&Visit> = visits.iter().copied().filter(is_inside).collect();
        // The Hamiltonian's own law stays right when the costates move, and fails only by a wrong cut.
        let stays_right = |visit: &&Visit| {
            let mut moved = (*visit).clone();
            let first = moved.values.len() - self.comparison.formula.costates.len();
            moved.values[first..].iter_mut().for_each(|p| *p = *p * Interval::point(1.0 + MOVED));
            matches!(self.test(&moved, Origin::Drawn), Outcome::Agrees { .. })
        };
        let interior = inside.len();
        let is_miscut = interior > 0 && inside.iter().all(stays_right);
        let mentions = |name: &Name| self.comparison.printed.mentions(name);
        let is_feedback = !self.comparison.formula.costates.iter().any(mentions);
        // Agreement on a bound says nothing of the formula inside the `min` and `max`.
        let is_telling = if is_feedback {
            interior > 0 || !self.is_cut || self.comparison.cuts() == [Cut::Both]
        } else {
            !self.core.is_right && 2 * interior > visits.len()
        };
        keeps_near && is_telling && !is_miscut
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

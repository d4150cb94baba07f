//! The states and costates that occur on feasible paths.
//!
//! A formula of the maximum principle is only ever used along a path, so values that no path has
//! say nothing against it. The costates of a path are the derivatives of the payoff to come; those
//! of an optimum on the domain's edge take in the prices of the edges that it rests on.

use std::sync::OnceLock;

use corrigenda_expr::{Expr, Interval, Name, Program};

use crate::enclose::magnitude;
use crate::instance::{Instance, Trajectory};
use crate::lagrangian::Lagrangians;
use crate::lead::Ledger;
use crate::optimum::Optimum;
use crate::problem::Problem;

/// A formula may fail at one step alone, so the best path and the constant ones are looked at in full. The
/// many drawn ones are up to this length, and beyond it at about as many steps.
const DRAWN_VISITS: usize = 4000;
/// How many steps at each end of a path are always looked at, and how many between them make a sample.
const SAMPLE: usize = 32;
/// The part of its size by which a float of a path is taken to be off, for a first look.
const ROUGH: f64 = 1e-12;
/// An enclosure that is wider than this part of its variable's size on the path says too little.
const SHARP: f64 = 1e-6;
/// Rounding that doubles with each step stays far below `SHARP` for the first of these horizons,
/// and a state that is squared at each step stays finite for the second.
const SHORT_HORIZONS: [usize; 2] = [12, 3];

/// One step of a path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Visit {
    /// The step; the number of steps, for the final state.
    pub step: usize,
    /// The state, the controls, the step, and the costates of the step after.
    pub values: Vec<Interval>,
}

/// How a path was come by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// Its controls are constant.
    Constant,
    /// It is the best that was found.
    Best,
    /// It is random, or was driven to an extreme of a state or a costate.
    Drawn,
}

/// A feasible path.
#[derive(Debug)]
#[non_exhaustive]
pub struct Route {
    /// How it was come by.
    pub origin: Origin,
    /// Its controls and states.
    pub path: Trajectory,
    /// Its paid steps and its final state, from floats. Of a long drawn path, only some.
    pub visits: Vec<Visit>,
    certain: OnceLock<Vec<Visit>>,
}

/// Feasible paths of a problem. Each group is worked out when it is first asked for.
#[derive(Debug)]
pub struct Survey {
    pub(crate) instance: Instance,
    pub(crate) lagrangians: Lagrangians,
    groups: [OnceLock<Vec<Route>>; 3],
    optimum: OnceLock<Option<Optimum>>,
    thorough: OnceLock<Option<Optimum>>,
}

impl Survey {
    /// The survey of one problem.
    pub fn new(instance: Instance) -> Self {
        let lagrangians = Lagrangians::new(&instance);
        Self {
            lagrangians,
            instance,
            groups: Default::default(),
            optimum: OnceLock::new(),
            thorough: OnceLock::new(),
        }
    }

    /// The problem.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The same problem cut to fewer steps, over which even a chaotic orbit can be certified.
    pub fn shortened(&self) -> Option<Self> {
        let steps = SHORT_HORIZONS.into_iter().find(|steps| *steps < self.instance.steps)?;
        let steps = Expr::integer(steps as i64);
        let short = Instance::new(&Problem { steps, ..self.instance.problem().clone() }).ok()?;
        Some(Self::new(short))
    }

    /// A program that reads the values of a [`Visit`], whose costates have these names.
    pub fn compile(&self, formulas: &[Expr], costates: &[Name]) -> Program {
        Program::compile(formulas, &[&self.instance.problem().inputs(), costates].concat())
    }

    /// A few constant controls, which are the easiest to retrace; the best control; then many others.
    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        let origins = [Origin::Constant, Origin::Best, Origin::Drawn];
        origins.into_iter().flat_map(|origin| self.group(origin))
    }

    /// The best path found.
    pub fn best(&self) -> Option<&Route> {
        self.group(Origin::Best).first()
    }

    pub(crate) fn optimum(&self) -> Option<&Optimum> {
        self.optimum.get_or_init(|| self.instance.optimum()).as_ref()
    }

    /// The optimum that a feedback is measured by. It is the plain one unless that falls short.
    pub(crate) fn thorough_optimum(&self) -> Option<&Optimum> {
        let plain = self.optimum()?;
        let differs = |best: &Optimum| {
            best.is_contested
                || best.resolved < plain.resolved
                || Ledger::new(&self.instance).outdoes(&best.path, &plain.path)
                || (best.path.value - plain.path.value).abs() > plain.tolerance()
        };
        let thorough =
            self.thorough.get_or_init(|| self.instance.thorough_optimum().filter(differs));
        thorough.as_ref().or(Some(plain))
    }

    fn group(&self, origin: Origin) -> &[Route] {
        self.groups[origin as usize].get_or_init(|| {
            let paths = match origin {
                Origin::Constant => self.instance.middling_constants(),
                Origin::Best => Vec::from_iter(self.optimum().map(|best| best.path.clone())),
                Origin::Drawn => self.drawn(),
            };
            paths.into_iter().map(|path| self.route(origin, path)).collect()
        })
    }

    fn route(&self, origin: Origin, path: Trajectory) -> Route {
        let (d, m) = self.instance.shape();
        let blurred = |(at, value): (usize, f64)| {
            let error = if (d..=d + m).contains(&at) { 0.0 } else { ROUGH * value.abs() };
            Interval::new(value - error, value + error)
        };
        let costates = self.costates(&path);
        let visit = |step: usize| {
            let next = costates.get(step + 1).cloned().unwrap_or_else(|| vec![0.0; d]);
            let values = self.instance.point(&path, step).into_iter().chain(next);
            Visit { step, values: values.enumerate().map(blurred).collect() }
        };
        let (first, last) = (self.instance.problem().sum_from, self.instance.steps);
        let stride = if origin == Origin::Drawn { last.div_ceil(DRAWN_VISITS) } else { 1 };
        let is_shown = |n: &usize| self.is_in_sample(*n) || n.is_multiple_of(stride);
        let visits = (first..=last).filter(is_shown).map(visit).collect();
        Route { origin, visits, path, certain: OnceLock::new() }
    }

    /// Whether a step is among the few that stand for a drawn path where no formula holds `n`.
    pub fn is_in_sample(&self, step: usize) -> bool {
        let last = self.instance.steps;
        step.min(last.saturating_sub(step)) < SAMPLE || step.is_multiple_of(last.div_ceil(SAMPLE))
    }

    /// The costates of each step.
    pub(crate) fn costates(&self, path: &Trajectory) -> Vec<Vec<f64>> {
        let point = |n| (self.instance.point(path, n), self.prices(path, n));
        let (states, sign) = (self.instance.start.len(), self.instance.sign());
        let gradients = self.lagrangians.gradients(0.0, point).into_iter();
        gradients.map(|gradient| gradient[..states].iter().map(|p| sign * p).collect()).collect()
    }

    /// Only an edge that the path rests on has a price.
    fn prices(&self, path: &Trajectory, n: usize) -> Vec<f64> {
        let mut prices = self.instance.prices(path, n);
        let rests = path.rests.iter().skip(n * prices.len());
        prices.iter_mut().zip(rests).for_each(|(price, rests)| *price *= f64::from(*rests));
        prices
    }

    /// Those visits of a route that outward-rounded arithmetic encloses narrowly; none unless it
    /// shows that the path is feasible.
    pub fn certified<'a>(&self, route: &'a Route) -> &'a [Visit] {
        route.certain.get_or_init(|| {
            let instance = &self.instance;
            let (d, m) = instance.shape();
            let controls = instance.enclosed_controls(&route.path);
            let (states, enclosure) = instance.enclose_orbit(&controls);
            if !(enclosure.in_domain && enclosure.value.is_defined()) {
                return Vec::new();
            }
            let point = |n: usize| {
                let held = &controls[n.min(instance.steps - 1) * m..][..m];
                [&states[n * d..][..d], held, &[Interval::point(n as f64)]].concat()
            };
            let prices = |n| self.prices(&route.path, n).into_iter().map(Interval::point).collect();
            let zero = Interval::point(0.0);
            let gradients = self.lagrangians.gradients(zero, |n| (point(n), prices(n)));
            let visit = |&Visit { step, .. }: &Visit| {
                let signed = |p: Interval| if instance.sign() > 0.0 { p } else { -p };
                let next = (0..d).map(|i| gradients.get(step + 1).map_or(zero, |p| signed(p[i])));
                Visit { step, values: point(step).into_iter().chain(next).collect() }
            };
            let sizes: Vec<f64> = (0..2 * d + m + 1)
                .map(|at| route.visits.iter().map(move |rough| magnitude(rough.values[at])))
                .map(|sizes| sizes.fold(0.0, f64::max))
                .collect();
            let is_sharp = |visit: &Visit| {
                let is_narrow = |(value, size): (&Interval, &f64)| {
                    value.width() <= SHARP * size || *size == 0.0 && value.width().is_finite()
                };
                visit.values.iter().zip(&sizes).all(is_narrow)
            };
            route.visits.iter().map(visit).filter(is_sharp).collect()
        })
    }
}

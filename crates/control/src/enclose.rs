//! The objective of a given control, in outward-rounded arithmetic.
//!
//! Iterating a map on boxes overestimates at every step, so the boxes can grow exponentially even
//! on a stable orbit. Where they do, the error is also carried as a zonotope, `centre + sum of
//! t_k * generator_k` with `|t_k| <= 1`. By the mean value theorem the map takes it into
//! `f(centre) + sum of t_k * A * generator_k`, with `A` the Jacobian over its bounding box, so it
//! grows only as fast as true perturbations of the orbit do.

use std::collections::VecDeque;

use corrigenda_expr::{Exact, Expr, Interval, Op, Program, Scalar};

use crate::instance::{Instance, Trajectory, gradients};
use crate::work::ZONOTOPE_STEP;

/// Boxes alone will do if they give the objective to this relative width.
const TIGHT: f64 = 1e-11;
/// For how many steps a rounding error keeps its own direction before it is boxed in with newer ones.
const MEMORY: usize = 64;
/// The products that a whole orbit's zonotopes may take; the memory is shortened to fit.
const MAX_WORK: usize = 20_000_000;

/// The operations that a whole orbit may take in exact arithmetic.
const MAX_EXACT_WORK: usize = 20_000;

/// A certified objective.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Enclosure {
    /// Contains `J`. Wide if the orbit is sensitive to rounding, undefined if `J` may not exist.
    pub value: Interval,
    /// Whether the orbit certainly stays in the domain.
    pub in_domain: bool,
}

impl Enclosure {
    fn is_tight(self) -> bool {
        let width = self.value.width();
        self.in_domain && width.is_finite() && width <= TIGHT * self.value.mid().abs()
    }
}

impl Instance {
    /// Encloses the objective when each control is held at the exact value of a constant formula.
    pub fn certify_held(&self, levels: &[Expr]) -> Enclosure {
        let enclosed: Vec<Interval> = levels.iter().map(Expr::value).collect();
        let rough = self.certify_controls(&enclosed.repeat(self.steps));
        self.narrowed(rough, levels)
    }

    /// An enclosure that is not tight, met with exact arithmetic on controls that repeat as needed.
    fn narrowed(&self, rough: Enclosure, controls: &[Expr]) -> Enclosure {
        let exact = (!rough.is_tight()).then(|| self.follow_exactly(controls)).flatten();
        exact.map_or(rough, |(value, in_domain)| {
            let value = value.to_interval();
            Enclosure {
                value: if rough.value.is_defined() { meet(rough.value, value) } else { value },
                in_domain: in_domain || rough.in_domain,
            }
        })
    }

    /// That objective in exact arithmetic, unless the horizon is too long for it.
    pub fn exactly_held(&self, levels: &[Expr]) -> Option<Exact> {
        self.follow_exactly(levels).map(|(value, _)| value)
    }

    /// The first step at which a constant control leads to a state that has no value, whether the payoff
    /// depends on that state or not. Intervals must fail there, and exact arithmetic or else floats too.
    pub fn undefined_step(&self, levels: &[Expr]) -> Option<usize> {
        let step = self.first_gap::<Interval>(levels, |x| x.is_defined())?;
        if self.steps * self.programs.step.at(1).instructions().len() <= MAX_EXACT_WORK {
            self.first_gap::<Exact>(levels, Exact::is_defined)
        } else {
            self.first_gap::<f64>(levels, |x| x.is_finite()).map(|own| own.max(step))
        }
    }

    fn first_gap<T: Scalar>(&self, levels: &[Expr], has_value: fn(&T) -> bool) -> Option<usize> {
        let values = |formulas: &[Expr]| formulas.iter().map(Expr::value).collect::<Vec<T>>();
        let (mut state, levels) = (values(&self.problem().start), values(levels));
        (1..=self.steps).find(|&next| {
            let input = [&state[..], &levels, &values(&[Expr::integer(next as i64 - 1)])].concat();
            state = self.programs.step.at(next - 1).eval(&input);
            state.pop();
            !state.iter().all(has_value)
        })
    }

    /// Also tells whether the orbit stays in the domain, be it on its very edge.
    fn follow_exactly(&self, levels: &[Expr]) -> Option<(Exact, bool)> {
        let work = self.steps * self.programs.step.at(1).instructions().len();
        (work <= MAX_EXACT_WORK).then_some(())?;
        let exact = |formulas: &[Expr]| formulas.iter().map(Expr::value).collect::<Vec<Exact>>();
        let (mut state, levels) = (exact(&self.problem().start), exact(levels));
        let (mut sum, mut in_domain) = (Expr::integer(0).value(), true);
        for (n, held) in (0..=self.steps).zip(levels.chunks(self.bounds.len()).cycle()) {
            let input = [state, held.to_vec(), exact(&[Expr::integer(n as i64)])].concat();
            in_domain &= self.domain(n).decide_exactly(&input) == Some(true);
            let programs = &self.programs;
            state =
                if n < self.steps { programs.step.at(n) } else { &programs.terminal }.eval(&input);
            sum = Exact::binary(Op::Add, &sum, &state.pop()?);
        }
        Some((sum, in_domain))
    }

    /// Encloses the objective of a trajectory's controls, cut to the exact bounds so that they are
    /// feasible whichever way the bounds were rounded.
    pub fn certify(&self, path: &Trajectory) -> Enclosure {
        let rough = self.certify_controls(&self.enclosed_controls(path));
        // Controls on their bounds may lead exactly to the domain's edge.
        let may_touch = !rough.in_domain && self.is_bang_bang(path);
        if rough.is_tight() || !(may_touch || self.is_far_from_origin(path)) {
            return rough;
        }
        let cut = |(u, (lower, upper)): (&f64, &(Expr, Expr))| {
            if let Some(bound) =
                [lower, upper].into_iter().find(|it| may_touch && it.value::<f64>() == *u)
            {
                return Some(bound.clone());
            }
            let exact = Expr::rational((*u).try_into().ok()?);
            Some(Expr::binary(Op::Min, &Expr::binary(Op::Max, &exact, lower), upper))
        };
        let controls = path.controls.iter().zip(self.exact_bounds.iter().cycle()).map(cut);
        controls.collect::<Option<Vec<_>>>().map_or(rough, |exact| self.narrowed(rough, &exact))
    }

    pub(crate) fn enclosed_controls(&self, path: &Trajectory) -> Vec<Interval> {
        let bounds = self.enclosed_bounds();
        let cut = |(u, (lower, upper)): (&f64, &(Interval, Interval))| {
            let raised = Interval::binary(Op::Max, &Interval::point(*u), lower);
            Interval::binary(Op::Min, &raised, upper)
        };
        path.controls.iter().zip(bounds.iter().cycle()).map(cut).collect()
    }

    pub(crate) fn enclosed_bounds(&self) -> Vec<(Interval, Interval)> {
        self.exact_bounds.iter().map(|(lower, upper)| (lower.value(), upper.value())).collect()
    }

    pub(crate) fn enclosed_start(&self) -> Vec<Interval> {
        self.problem().start.iter().map(Expr::value).collect()
    }

    fn certify_controls(&self, controls: &[Interval]) -> Enclosure {
        let plain = self.enclose(controls, None, &mut |_| {});
        if plain.is_tight() {
            return plain;
        }
        self.charge(ZONOTOPE_STEP * self.steps);
        self.enclose(controls, Some(&self.state_jacobian()), &mut |_| {})
    }

    /// The range of each control.
    pub(crate) fn control_box(&self) -> Vec<Interval> {
        let bounds = self.enclosed_bounds().into_iter();
        bounds.map(|(lower, upper)| Interval::new(lower.lo(), upper.hi())).collect()
    }

    /// Encloses the states under all controls at once, laid out as those of a trajectory.
    pub(crate) fn enclose_all_orbits(&self) -> Vec<Interval> {
        self.enclose_orbit(&self.control_box().repeat(self.steps)).0
    }

    /// The states, laid out as those of a trajectory, and the objective.
    pub(crate) fn enclose_orbit(&self, controls: &[Interval]) -> (Vec<Interval>, Enclosure) {
        let (jacobian, mut states) = (self.state_jacobian(), Vec::new());
        let enclosure = self.enclose(controls, Some(&jacobian), &mut |state| states.extend(state));
        (states, enclosure)
    }

    fn state_jacobian(&self) -> Program {
        let problem = self.problem();
        Program::compile(&gradients(&problem.map, &problem.state), &problem.inputs())
    }

    fn enclose(
        &self,
        controls: &[Interval],
        jacobian: Option<&Program>,
        visit: &mut dyn FnMut(&[Interval]),
    ) -> Enclosure {
        let (d, m) = self.shape();
        let mut state = self.enclosed_start();
        let mut error = Zonotope::around(&state);
        let memory = (MAX_WORK / (self.steps * d.pow(3)).max(1)).clamp(1, MEMORY);
        let mut result = Enclosure { value: Interval::point(0.0), in_domain: true };
        for n in 0..=self.steps {
            visit(&state);
            let held = &controls[n.min(self.steps - 1) * m..][..m];
            let input = |state: &[Interval]| [state, held, &[Interval::point(n as f64)]].concat();
            result.in_domain &= self.domain(n).decide(&input(&state)) == Some(true);
            if n == self.steps {
                result.value = result.value + self.programs.terminal.eval(&input(&state))[0];
                break;
            }
            let step = self.programs.step.at(n);
            state = step.eval(&input(&state));
            result.value = result.value + state.swap_remove(d);
            if let Some(jacobian) = jacobian {
                let image = step.eval(&input(&error.centre));
                error.advance(&image[..d], &jacobian.eval(&input(&error.hull())), memory);
                let hull = error.hull();
                if hull.iter().all(|side| side.width().is_finite()) {
                    state.iter_mut().zip(hull).for_each(|(side, other)| *side = meet(*side, other));
                } else {
                    // The map has a kink or a pole nearby; the box is still good.
                    error = Zonotope::around(&state);
                }
            }
        }
        result
    }
}

/// What two enclosures of one value have in common. An undefined `first` stays so.
pub(crate) fn meet(first: Interval, second: Interval) -> Interval {
    if first.is_defined() {
        Interval::new(first.lo().max(second.lo()), first.hi().min(second.hi()))
    } else {
        first
    }
}

/// Centre and generators hold single floats.
struct Zonotope {
    centre: Vec<Interval>,
    generators: VecDeque<Vec<Interval>>,
}

impl Zonotope {
    fn around(sides: &[Interval]) -> Self {
        let mut zonotope = Self { centre: Vec::new(), generators: VecDeque::new() };
        zonotope.recentre(sides);
        zonotope
    }

    fn hull(&self) -> Vec<Interval> {
        let mut sides = self.centre.clone();
        self.generators.iter().for_each(|generator| widen(&mut sides, generator));
        sides
    }

    fn advance(&mut self, image_of_centre: &[Interval], jacobian: &[Interval], memory: usize) {
        let d = self.centre.len();
        let mut rest = image_of_centre.to_vec();
        let mut image = rest.clone();
        for generator in &mut self.generators {
            for (entry, row) in image.iter_mut().zip(jacobian.chunks(d)) {
                let products = row.iter().zip(generator.iter()).map(|(a, g)| *a * *g);
                *entry = products.fold(Interval::point(0.0), |sum, product| sum + product);
            }
            for (kept, entry) in generator.iter_mut().zip(&mut image) {
                *kept = Interval::point(entry.mid());
                *entry = *entry - *kept;
            }
            widen(&mut rest, &image);
        }
        let excess = self.generators.len().saturating_sub(memory * d);
        self.generators.drain(..excess).for_each(|oldest| widen(&mut rest, &oldest));
        self.recentre(&rest);
    }

    /// Puts a box in place of the centre, with one new generator for each of its sides.
    fn recentre(&mut self, sides: &[Interval]) {
        self.centre = sides.iter().map(|side| Interval::point(side.mid())).collect();
        for (i, side) in sides.iter().enumerate() {
            let mut generator = vec![Interval::point(0.0); sides.len()];
            generator[i] = Interval::point(magnitude(*side - self.centre[i]));
            self.generators.push_back(generator);
        }
    }
}

/// Adds `[-1, 1] * direction`.
fn widen(sides: &mut [Interval], direction: &[Interval]) {
    for (side, entry) in sides.iter_mut().zip(direction) {
        let radius = magnitude(*entry);
        *side = *side + Interval::new(-radius, radius);
    }
}

pub(crate) fn magnitude(value: Interval) -> f64 {
    value.hi().max(-value.lo())
}

//! The forward-backward sweep: states forward, costates backward, controls from the costates.

use std::collections::VecDeque;

use corrigenda_expr::{Expr, Program};

use crate::instance::{Instance, Staged, Trajectory};
use crate::newton::{FLAT, ROUNDING};
use crate::problem::{Conditions, Problem};

/// The most steps that the iterations of one sweep may cover together.
const MAX_WORK: usize = 200_000;
/// The fewest iterations that a sweep is allowed, however long the horizon.
const LEAST_ITERATIONS: usize = 50;
/// A step must improve on the worst of this many recent values.
const MEMORY: usize = 10;
/// The controls have settled when they would move by less than this part of their size.
const SETTLED: f64 = 1e-8;

/// Where a sweep ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The last iterate.
    pub path: Trajectory,
    /// How many times the controls were updated.
    pub iterations: usize,
    /// Whether the last iterate satisfies the conditions that the sweep was given.
    pub converged: bool,
}

/// Compiled optimality conditions.
struct Rules {
    /// The costates at `n`; then for each control the gradient, its derivative and the law.
    step: Staged<Program>,
    last: Program,
    has_law: Vec<bool>,
}

/// What the conditions say of one control at one step.
#[derive(Clone, Copy, Default)]
struct Advice {
    /// The Hamiltonian's slope, positive if the control should rise.
    slope: f64,
    /// Its curvature, positive where it has a best point.
    stiffness: f64,
    law: f64,
}

impl Rules {
    fn new(problem: &Problem, conditions: &Conditions) -> Self {
        let compile = |outputs: &[Expr], of: &Conditions| {
            Program::compile(outputs, &[problem.inputs(), of.costates.clone()].concat())
        };
        let step = |of: &Conditions| {
            let mut outputs = of.adjoint.clone();
            for ((gradient, law), u) in of.gradient.iter().zip(&of.law).zip(&problem.controls) {
                let law = law.clone().unwrap_or_else(|| Expr::integer(0));
                outputs.extend([gradient.clone(), gradient.derivative(&u.name), law]);
            }
            compile(&outputs, of)
        };
        Self {
            step: Staged::new(problem, step(conditions), |unpaid| step(&derived(unpaid))),
            last: compile(&conditions.transversality, conditions),
            has_law: conditions.law.iter().map(Option::is_some).collect(),
        }
    }
}

fn derived(problem: &Problem) -> Conditions {
    let costates = problem.private_costates();
    problem.conditions(&problem.hamiltonian(&costates), &costates)
}

impl Instance {
    /// The sweep with the derived adjoints, from the best constant control.
    ///
    /// A fixed weight on the new control often makes the iterates oscillate. Here the weight is
    /// estimated from the last two iterates (Barzilai and Borwein's rule) and halved until `J`
    /// improves on its recent values, which makes the sweep a convergent projected-gradient method.
    /// `None` if no constant control has a finite objective.
    pub fn sweep(&self) -> Option<Sweep> {
        let rules = Rules::new(self.problem(), &derived(self.problem()));
        let mut path = self.best_constant()?;
        let mut advice = self.advise(&rules, &path)?;
        let floor = self.stiffness_floor(&path, &advice);
        let mut recent = VecDeque::new();
        let (mut weight, mut iterations) = (0.5, 0);
        while iterations < self.iteration_budget() && self.slope(&path, &advice) > SETTLED {
            recent.push_front(self.sign() * path.value);
            recent.truncate(MEMORY);
            let worst = recent.iter().copied().fold(f64::INFINITY, f64::min);
            let target = self.target(&path, &advice, &floor, weight);
            let promise: f64 = (target.iter().zip(&path.controls).zip(&advice))
                .map(|((new, old), advice)| (new - old) * advice.slope)
                .sum();
            let accepted = (0..40).map(|halvings| 0.5_f64.powi(halvings)).find_map(|share| {
                let trial = self.follow(&self.blend(&path.controls, &target, share)).ok()?;
                let needed = worst + 1e-4 * share * promise - ROUNDING * path.magnitude;
                (self.sign() * trial.value >= needed).then_some(())?;
                Some((self.advise(&rules, &trial)?, trial))
            });
            let Some((next_advice, next)) = accepted else { break };
            let (mut travelled, mut flattened) = (0.0, 0.0);
            for (at, after) in next_advice.iter().enumerate() {
                let moved = next.controls[at] - path.controls[at];
                travelled += moved * moved * after.stiffness.max(floor[at % floor.len()]);
                flattened += moved * (advice[at].slope - after.slope);
            }
            weight = if flattened > 0.0 { travelled / flattened } else { 4.0 * weight };
            weight = weight.clamp(1e-10, 1e6);
            (path, advice) = (next, next_advice);
            iterations += 1;
        }
        let converged = self.slope(&path, &advice) <= FLAT;
        Some(Sweep { path, iterations, converged })
    }

    /// The sweep with conditions that may be wrong, from a given trajectory.
    ///
    /// Such conditions belong to no objective, so `J` cannot steer the weight. It is halved whenever
    /// the iterates stop closing in. `None` if the conditions have no value along `from`.
    pub fn sweep_with(&self, conditions: &Conditions, from: &Trajectory) -> Option<Sweep> {
        const PATIENCE: usize = 40;
        let rules = Rules::new(self.problem(), conditions);
        let mut path = from.clone();
        let mut advice = self.advise(&rules, &path)?;
        let floor = self.stiffness_floor(&path, &advice);
        let (mut weight, mut closest, mut waited) = (0.25, f64::INFINITY, 0);
        let budget = self.iteration_budget();
        for iterations in 0..budget {
            let mut target = self.target(&path, &advice, &floor, 1.0);
            let scales = self.control_scales(&path);
            let mut distance: f64 = 0.0;
            for (at, u) in target.iter_mut().enumerate() {
                let (n, j) = (at / scales.len(), at % scales.len());
                if rules.has_law[j] && n >= self.problem().sum_from {
                    *u = advice[at].law.clamp(self.bounds[j].0, self.bounds[j].1);
                }
                distance = distance.max((*u - path.controls[at]).abs() / scales[j]);
            }
            if distance <= SETTLED {
                return Some(Sweep { path, iterations, converged: true });
            }
            waited = if distance < closest { 0 } else { waited + 1 };
            closest = closest.min(distance);
            let next = self.follow(&self.blend(&path.controls, &target, weight)).ok();
            match next.and_then(|next| Some((self.advise(&rules, &next)?, next))) {
                Some(next) if waited < PATIENCE => (advice, path) = next,
                _ => (weight, closest, waited) = (weight / 2.0, f64::INFINITY, 0),
            }
        }
        Some(Sweep { path, iterations: budget, converged: false })
    }

    /// The largest entry of `clamp(u + dJ/du) - u`, which vanishes at an optimum. The slope takes in
    /// the prices of the domain's edges, if the path has them.
    pub(crate) fn residual(&self, path: &Trajectory) -> f64 {
        let slopes: Vec<f64> = if path.prices.is_empty() {
            let rules = Rules::new(self.problem(), &derived(self.problem()));
            let Some(advice) = self.advise(&rules, path) else { return f64::INFINITY };
            advice.iter().map(|advice| advice.slope).collect()
        } else {
            let gradients = self.priced_gradients(path).into_iter();
            gradients.flat_map(|mut gradient| gradient.split_off(self.start.len())).collect()
        };
        (path.controls.iter().zip(slopes).zip(self.bounds.iter().cycle()))
            .map(|((u, slope), (lower, upper))| slope.clamp(lower - u, upper - u).abs())
            .fold(0.0, f64::max)
    }

    fn iteration_budget(&self) -> usize {
        (MAX_WORK / self.steps).max(LEAST_ITERATIONS)
    }

    /// The backward half of the sweep.
    fn advise(&self, rules: &Rules, path: &Trajectory) -> Option<Vec<Advice>> {
        let (d, m) = self.shape();
        let (mut input, mut output) = (vec![0.0; 2 * d + m + 1], vec![0.0; d + 3 * m]);
        let mut scratch = Vec::new();
        let mut advice = vec![Advice::default(); path.controls.len()];
        self.load(path, self.steps, &mut input);
        rules.last.run(&input, &mut scratch, &mut output[..d]);
        for (n, of_step) in advice.chunks_mut(m).enumerate().rev() {
            self.load(path, n, &mut input);
            input[d + m + 1..].copy_from_slice(&output[..d]);
            self.differentiate(rules.step.at(n), &mut input, &mut scratch, &mut output)
                .then_some(())?;
            for (advice, values) in of_step.iter_mut().zip(output[d..].chunks(3)) {
                let (slope, stiffness) = (self.sign() * values[0], -self.sign() * values[1]);
                *advice = Advice { slope, stiffness, law: values[2] };
            }
        }
        Some(advice)
    }

    /// For each control, the stiffness to use where the Hamiltonian has less, as a linear one has.
    fn stiffness_floor(&self, path: &Trajectory, advice: &[Advice]) -> Vec<f64> {
        let scales = self.control_scales(path);
        let payoff = (path.scale / self.steps as f64).max(1e-100);
        (scales.iter().enumerate())
            .map(|(j, scale)| {
                let mut own = advice[j..].iter().step_by(scales.len());
                let concave = own.any(|advice| advice.stiffness > 0.0);
                (if concave { 1e-2 } else { 1.0 }) * payoff / (scale * scale)
            })
            .collect()
    }

    /// The controls moved toward the Hamiltonian's best point. With weight 1 and a Hamiltonian
    /// quadratic in the control, this is the usual characterisation of the optimal control.
    fn target(&self, path: &Trajectory, advice: &[Advice], floor: &[f64], weight: f64) -> Vec<f64> {
        (path.controls.iter().zip(advice).zip(self.bounds.iter().zip(floor).cycle()))
            .map(|((u, advice), (&(lower, upper), &floor))| {
                (u + weight * advice.slope / advice.stiffness.max(floor)).clamp(lower, upper)
            })
            .collect()
    }

    pub(crate) fn blend(&self, old: &[f64], new: &[f64], share: f64) -> Vec<f64> {
        (old.iter().zip(new).zip(self.bounds.iter().cycle()))
            .map(|((old, new), &(lower, upper))| (old + share * (new - old)).clamp(lower, upper))
            .collect()
    }

    /// The largest first-order gain from moving one control by its own size, relative to `J`.
    fn slope(&self, path: &Trajectory, advice: &[Advice]) -> f64 {
        let scales = self.control_scales(path);
        (path.controls.iter().zip(advice).zip(self.bounds.iter().zip(&scales).cycle()))
            .map(|((u, advice), ((lower, upper), scale))| {
                advice.slope * scale.copysign(advice.slope).clamp(lower - u, upper - u)
            })
            .fold(0.0, f64::max)
            / path.scale.max(f64::MIN_POSITIVE)
    }
}

//! A problem with every value known, compiled for evaluation.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use corrigenda_expr::{Expr, Name, Program};

use crate::accuracy::Errors;
use crate::domain::{Domain, Domains};
use crate::edges::Edge;
use crate::problem::Problem;

/// The longest horizon that is simulated.
const MAX_STEPS: usize = 100_000;

/// Why a problem cannot be computed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Unusable {
    /// A name has no value.
    #[error("{0} has no value")]
    Open(Name),
    /// The horizon is not a usable count.
    #[error("the number of steps is {0}, not a whole number from 1 to {MAX_STEPS}")]
    Steps(f64),
    /// The bounds of a control are not finite or are in the wrong order.
    #[error("the bounds of {0} are not two finite numbers in rising order")]
    Bounds(Name),
}

/// Why an orbit has no objective value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Breakdown {
    /// The state or the payoff overflowed or was undefined at this step.
    #[error("the state or the payoff overflows or is undefined at step {0}")]
    NotFinite(usize),
    /// The state was outside the domain at this step.
    #[error("the orbit leaves the model's domain or breaks an assumption at step {0}")]
    LeftDomain(usize),
}

/// Controls, the orbit they produce and its objective.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trajectory {
    /// The controls of step 0, then those of step 1, and so on.
    pub controls: Vec<f64>,
    /// The states from step 0 to the last, laid out likewise.
    pub states: Vec<f64>,
    /// The objective `J`.
    pub value: f64,
    /// The sum of the payoffs' absolute values, which sets the rounding of `J`.
    pub(crate) magnitude: f64,
    /// What gains are judged against: the magnitude, or less where the controls move little of it.
    pub(crate) scale: f64,
    /// The multiplier of each edge of the domain at each step, if the path was found with them.
    pub(crate) prices: Vec<f64>,
    /// For each of those, whether the path rests on that edge.
    pub(crate) rests: Vec<bool>,
    /// At an optimum on a kink, the slope that each `|z|` takes at each step.
    pub(crate) leans: Vec<f64>,
    /// How far the optimum may be from it, if it is the path of one.
    pub(crate) errors: Errors,
}

impl Trajectory {
    /// Whether this is an optimum that the edge of the domain holds back.
    pub fn rests_on_edge(&self) -> bool {
        self.rests.contains(&true)
    }
}

/// One thing for the steps that count in the sum, and one for a first step that does not.
#[derive(Debug)]
pub(crate) struct Staged<T> {
    paid: T,
    unpaid: Option<T>,
}

impl<T> Staged<T> {
    pub(crate) fn new(problem: &Problem, paid: T, unpaid: impl FnOnce(&Problem) -> T) -> Self {
        Self { paid, unpaid: (problem.sum_from > 0).then(|| unpaid(&problem.unpaid())) }
    }

    pub(crate) fn build(problem: &Problem, build: impl Fn(&Problem) -> T) -> Self {
        Self::new(problem, build(problem), &build)
    }

    pub(crate) fn at(&self, n: usize) -> &T {
        self.unpaid.as_ref().filter(|_| n == 0).unwrap_or(&self.paid)
    }
}

/// The programs of a problem. Their inputs are the state, the controls, `n` and the costates.
#[derive(Debug)]
pub(crate) struct Programs {
    pub(crate) problem: Problem,
    /// The next state, then the payoff.
    pub(crate) step: Staged<Program>,
    pub(crate) terminal: Program,
    /// The map's Jacobian by state and controls, then the gradient and Hessian of the
    /// Hamiltonian, whose payoff carries the goal's sign.
    pub(crate) curvature: Staged<Program>,
    /// The gradient and Hessian of the signed terminal payoff.
    pub(crate) terminal_curvature: Program,
    domains: Domains,
    pub(crate) edges: Vec<Edge>,
}

/// A problem whose every name has a value, ready to be evaluated and solved.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) programs: Arc<Programs>,
    pub(crate) start: Vec<f64>,
    pub(crate) bounds: Vec<(f64, f64)>,
    pub(crate) exact_bounds: Vec<(Expr, Expr)>,
    pub(crate) steps: usize,
    /// The largest scale of a path.
    pub(crate) ceiling: f64,
    /// Whether the rounding of the states and controls is large enough to show in slopes and gains.
    pub(crate) counts_rounding: bool,
    /// Whether the search for the optimum goes on beyond its starts.
    pub(crate) is_thorough: bool,
    /// The work done on it and on its variants.
    pub(crate) work: Arc<AtomicUsize>,
}

impl Instance {
    /// Differentiates and compiles a problem.
    ///
    /// # Errors
    /// If a name has no value, or the horizon or the bounds make no sense.
    pub fn new(problem: &Problem) -> Result<Self, Unusable> {
        if let Some(name) = problem.open_in_objective().pop_first() {
            return Err(Unusable::Open(name));
        }
        let steps = constant(&problem.steps)?;
        let instance = Self {
            start: problem.start.iter().map(constant).collect::<Result<_, _>>()?,
            steps: whole_steps(steps).ok_or(Unusable::Steps(steps))?,
            programs: Arc::new(Programs::new(problem)),
            bounds: Vec::new(),
            exact_bounds: Vec::new(),
            ceiling: f64::INFINITY,
            counts_rounding: false,
            is_thorough: false,
            work: Arc::default(),
        };
        let bounds = problem.controls.iter().map(|u| (u.lower.clone(), u.upper.clone()));
        instance.with_bounds(bounds.collect())
    }

    /// The same compiled problem with another pair of bounds for each control.
    ///
    /// # Errors
    /// If a bound is not a finite constant, or a pair is in the wrong order.
    pub fn with_bounds(&self, exact_bounds: Vec<(Expr, Expr)>) -> Result<Self, Unusable> {
        let mut bounds = Vec::new();
        for ((lower, upper), control) in exact_bounds.iter().zip(&self.problem().controls) {
            let (lower, upper) = (constant(lower)?, constant(upper)?);
            if !((upper - lower).is_finite() && lower <= upper) {
                return Err(Unusable::Bounds(control.name.clone()));
            }
            bounds.push((lower, upper));
        }
        Ok(Self { bounds, exact_bounds, ..self.clone() })
    }

    /// Another problem in the same controls, with these bounds and this scale.
    pub(crate) fn variant(&self, problem: &Problem) -> Option<Self> {
        let other = Self::new(&problem.unbounded()).ok()?;
        Some(Self { programs: other.programs, start: other.start, ..self.clone() })
    }

    /// The problem that was compiled, with the bounds it had then.
    pub fn problem(&self) -> &Problem {
        &self.programs.problem
    }

    /// How many steps the orbit makes.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The least and greatest value of each control.
    pub fn bounds(&self) -> &[(f64, f64)] {
        &self.bounds
    }

    /// The orbit and objective when each control is held at its level, within the bounds or not.
    ///
    /// # Errors
    /// If the orbit overflows or leaves the domain.
    pub fn hold(&self, levels: &[f64]) -> Result<Trajectory, Breakdown> {
        self.follow(&levels.repeat(self.steps))
    }

    pub(crate) fn follow(&self, controls: &[f64]) -> Result<Trajectory, Breakdown> {
        let width = self.bounds.len();
        self.roll_out(|n, _, u| u.copy_from_slice(&controls[n * width..][..width]))
    }

    /// Runs the map under a policy, which writes the controls of step `n` given the state.
    pub(crate) fn roll_out(
        &self,
        mut policy: impl FnMut(usize, &[f64], &mut [f64]),
    ) -> Result<Trajectory, Breakdown> {
        let (d, m) = self.shape();
        self.charge(self.steps);
        let mut path = Trajectory::default();
        path.states.reserve((self.steps + 1) * d);
        path.controls.reserve(self.steps * m);
        let (mut input, mut output, mut scratch) = (vec![0.0; d + m + 1], vec![0.0; d + 1], vec![]);
        input[..d].copy_from_slice(&self.start);
        for n in 0..=self.steps {
            input[d + m] = n as f64;
            let (x, rest) = input.split_at_mut(d);
            path.states.extend_from_slice(x);
            if n < self.steps {
                policy(n, x, &mut rest[..m]);
                path.controls.extend_from_slice(&rest[..m]);
                self.programs.step.at(n).run(&input, &mut scratch, &mut output);
            } else {
                self.programs.terminal.run(&input, &mut scratch, &mut output[d..]);
            }
            if !self.domain(n).contains(&input, &mut scratch) {
                return Err(Breakdown::LeftDomain(n));
            }
            path.value += output[d];
            path.magnitude += output[d].abs();
            if !(path.magnitude.is_finite() && output.iter().all(|value| value.is_finite())) {
                return Err(Breakdown::NotFinite(n));
            }
            input[..d].copy_from_slice(&output[..d]);
        }
        path.scale = path.magnitude.min(self.ceiling);
        Ok(path)
    }

    /// The number of state variables and of controls.
    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.start.len(), self.bounds.len())
    }

    pub(crate) fn domain(&self, n: usize) -> &Domain {
        self.programs.domains.at(n, self.steps)
    }

    pub(crate) fn sign(&self) -> f64 {
        self.problem().goal.sign()
    }

    /// Writes the state, controls and index of step `n`. The last step repeats the controls before it.
    pub(crate) fn load(&self, path: &Trajectory, n: usize, input: &mut [f64]) {
        let (d, m) = self.shape();
        input[..d].copy_from_slice(&path.states[n * d..][..d]);
        input[d..d + m].copy_from_slice(&path.controls[n.min(self.steps - 1) * m..][..m]);
        input[d + m] = n as f64;
    }

    /// Runs a program of derivatives. Where they are infinite on a bound, as that of `sqrt(u)` is
    /// at 0, they are taken just inside it. False if they are still not finite.
    pub(crate) fn differentiate(
        &self,
        program: &Program,
        input: &mut [f64],
        scratch: &mut Vec<f64>,
        output: &mut [f64],
    ) -> bool {
        let finite = |values: &[f64]| values.iter().all(|value| value.is_finite());
        program.run(input, scratch, output);
        if finite(output) {
            return true;
        }
        for (u, &(lower, upper)) in input[self.start.len()..].iter_mut().zip(&self.bounds) {
            let margin = 1e-12 * (upper - lower);
            *u = u.max(lower + margin).min(upper - margin);
        }
        program.run(input, scratch, output);
        finite(output)
    }

    /// The size of each control: its largest value on the path, or a small part of its range.
    pub(crate) fn control_scales(&self, path: &Trajectory) -> Vec<f64> {
        let width = self.bounds.len();
        (self.bounds.iter().enumerate())
            .map(|(j, (lower, upper))| {
                let values = path.controls[j..].iter().step_by(width);
                let largest = values.fold(0.0, |largest: f64, u| largest.max(u.abs()));
                let range = upper - lower;
                largest.max(1e-3 * range).min(range).max(1e-100)
            })
            .collect()
    }
}

impl Programs {
    fn new(problem: &Problem) -> Self {
        let inputs = problem.inputs();
        let costates = problem.private_costates();
        let with_costates = [inputs.clone(), costates.clone()].concat();
        let variables = problem.variables();
        let curvature = |stage: &Problem| {
            let stage = stage.signed();
            let mut outputs = gradients(&stage.map, &variables);
            outputs.extend(gradient_and_hessian(&stage.hamiltonian(&costates), &variables));
            Program::compile(&outputs, &with_costates)
        };
        let terminal = gradient_and_hessian(&problem.signed().terminal, &problem.state);
        Self {
            problem: problem.clone(),
            step: Staged::build(problem, |stage| {
                let outputs = [&stage.map[..], std::slice::from_ref(&stage.running)].concat();
                Program::compile(&outputs, &inputs)
            }),
            terminal: Program::compile(std::slice::from_ref(&problem.terminal), &inputs),
            curvature: Staged::build(problem, curvature),
            terminal_curvature: Program::compile(&terminal, &with_costates),
            domains: Domains::new(problem, problem.domain_parts()),
            edges: problem.edges(),
        }
    }
}

/// The Jacobian, row by row.
pub(crate) fn gradients(formulas: &[Expr], variables: &[Name]) -> Vec<Expr> {
    (formulas.iter())
        .flat_map(|formula| variables.iter().map(|name| formula.derivative(name)))
        .collect()
}

pub(crate) fn gradient_and_hessian(formula: &Expr, variables: &[Name]) -> Vec<Expr> {
    let size = variables.len();
    let mut outputs = gradients(std::slice::from_ref(formula), variables);
    for row in 0..size {
        for (column, name) in variables.iter().enumerate() {
            outputs.push(if column < row {
                outputs[size + column * size + row].clone()
            } else {
                outputs[row].derivative(name)
            });
        }
    }
    outputs
}

/// The value of a formula that should hold no names.
fn constant(formula: &Expr) -> Result<f64, Unusable> {
    match formula.names().into_iter().next() {
        Some(name) => Err(Unusable::Open(name)),
        None => Ok(formula.value()),
    }
}

fn whole_steps(steps: f64) -> Option<usize> {
    let whole = steps.round();
    ((steps - whole).abs() < 1e-9 && (1.0..=MAX_STEPS as f64).contains(&whole))
        .then_some(whole as usize)
}

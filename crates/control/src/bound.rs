//! A certified limit on what any feasible control can reach.
//!
//! For any functions `p_n` of the state with `p_0 = 0`, the objective telescopes:
//!
//! ```text
//! J = sum of [running(x, u) + p_{n+1}(map(x, u)) - p_n(x)] + [terminal(x) - p_T(x)]
//! ```
//!
//! So `J` is at most the sum of each bracket's supremum over the controls and the reachable states
//! (Krotov's bound). Those are small problems, which interval branch and bound settles. With `p_n`
//! linear in the costates the bound is exact for concave problems; the quadratic model of the direct
//! method keeps it close for many others; and `p_n = 0` still excludes values far out of reach where
//! the costates are huge, as on a chaotic orbit. No property of `p_n` has to be trusted.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use corrigenda_expr::{Expr, Interval, Name, Program};

use crate::enclose::{magnitude, meet};
use crate::instance::{Instance, Staged, Trajectory, gradients};
use crate::newton::Policy;
use crate::problem::Problem;

/// The boxes that one choice of `p` may examine over the whole horizon.
const BOXES: usize = 40_000;
/// The boxes that may go into each side of a reachable set.
const REACH_BOXES: usize = 48;
/// The most reachable sets that are worked out one by one.
const MAX_REACH_STEPS: usize = 2_000;
/// From this step on, a reachable set that the map keeps stands for all later ones.
const SETTLING_STEPS: usize = 200;

impl Instance {
    /// A value that no feasible control betters, if one is found.
    ///
    /// `best` should be the best trajectory known. The work stops once the limit is short of `aim`.
    pub fn limit(&self, best: &Trajectory, aim: f64) -> Option<f64> {
        let aim = self.sign() * aim;
        let mut limit = self.tangent_limit(best).unwrap_or(f64::INFINITY);
        if limit >= aim {
            limit = limit.min(self.telescoped_limit(best, aim).unwrap_or(f64::INFINITY));
        }
        limit.is_finite().then_some(self.sign() * limit)
    }

    /// Krotov's bound on the signed objective; `aim` is signed too.
    fn telescoped_limit(&self, best: &Trajectory, aim: f64) -> Option<f64> {
        let (d, _) = self.shape();
        let reachable = self.reachable()?;
        let mut policy = Policy::default();
        let dampings = [1e-9, 1e-3, 1.0, 1e3];
        let has_model = dampings.iter().any(|&damping| self.backward(best, damping, &mut policy));
        // The weight of the model's curvature in `p`; `None` for no `p` at all.
        let bends: &[Option<f64>] = if has_model { &[Some(0.0), Some(1.0), None] } else { &[None] };
        let tolerance = (aim - self.sign() * best.value).abs() / (2 * self.steps) as f64;
        let problem = self.problem();
        let stage = Staged::build(problem, |stage| bracket(stage, &stage.running));
        let last = bracket(problem, &problem.terminal);

        let mut limit = f64::INFINITY;
        for bend in bends {
            let coefficients = |n: usize| -> Vec<f64> {
                let size = d + d * d;
                let Some(bend) = bend.filter(|_| (1..=self.steps).contains(&n)) else {
                    return vec![0.0; d + size];
                };
                let model = &policy.models[(self.steps - n) * size..][..size];
                let hessian: Vec<f64> = model[d..].iter().map(|entry| bend * entry).collect();
                [&best.states[n * d..][..d], &model[..d], &hessian].concat()
            };
            let mut sum = Interval::point(0.0);
            for (n, region) in reachable.iter().enumerate() {
                let fixed = [vec![n as f64], coefficients(n), coefficients(n + 1)].concat();
                let program = if n < self.steps { stage.at(n) } else { &last };
                let top = self.supremum(program, region, &fixed, tolerance, BOXES / self.steps);
                sum = sum + Interval::point(top);
            }
            limit = limit.min(sum.hi());
            if limit < aim {
                break;
            }
        }
        Some(limit)
    }

    /// For each step, a box around the states that feasible controls can lead to, then the bounds.
    fn reachable(&self) -> Option<Vec<Vec<Interval>>> {
        let problem = self.problem();
        let step_index = problem.inputs().pop()?;
        let is_autonomous = !problem.map.iter().any(|next| next.mentions(&step_index));
        let controls = self.control_box();
        let sides: Vec<[Program; 2]> = (problem.map.iter())
            .map(|next| [-next, next.clone()].map(|side| with_gradient(problem, side, &[])))
            .collect();
        let mut regions = vec![[self.enclosed_start(), controls.clone()].concat()];
        for n in 0..self.steps {
            (n < MAX_REACH_STEPS).then_some(())?;
            let mut next = Vec::new();
            for pair in &sides {
                let extent = |side| self.supremum(side, &regions[n], &[n as f64], 0.0, REACH_BOXES);
                let side = Interval::new(-extent(&pair[0]), extent(&pair[1]));
                (side.width() < 1e100).then_some(())?;
                next.push(side);
            }
            let is_kept = (next.iter().zip(&regions[n]))
                .all(|(side, before)| before.lo() <= side.lo() && side.hi() <= before.hi());
            let region = [next, controls.clone()].concat();
            if is_kept && is_autonomous && n >= SETTLING_STEPS {
                regions.resize(self.steps + 1, region);
                break;
            }
            regions.push(region);
        }
        Some(regions)
    }

    /// An upper bound of the program's first output over the part of `region` in the domain.
    fn supremum(
        &self,
        program: &Program,
        region: &[Interval],
        fixed: &[f64],
        tolerance: f64,
        budget: usize,
    ) -> f64 {
        let free = region.len();
        let mut attained = f64::NEG_INFINITY;
        let mut open = BinaryHeap::new();
        let mut pending = vec![
            region
                .iter()
                .copied()
                .chain(fixed.iter().map(|&v| Interval::point(v)))
                .collect::<Vec<_>>(),
        ];
        for spent in 0.. {
            for input in pending.drain(..) {
                if self.programs.domain.decide(&input) != Some(false) {
                    let (cell, inner) = Cell::examine(program, input, free);
                    attained = attained.max(inner);
                    open.push(cell);
                }
            }
            let Some(cell) = open.pop() else { break };
            let side = cell.input[cell.split];
            let settled = cell.top - attained <= tolerance.max(1e-12 * attained.abs());
            if (settled && attained.is_finite()) || 2 * spent >= budget || side.width() == 0.0 {
                return cell.top;
            }
            for half in [Interval::new(side.lo(), side.mid()), Interval::new(side.mid(), side.hi())]
            {
                let mut input = cell.input.clone();
                input[cell.split] = half;
                pending.push(input);
            }
        }
        f64::INFINITY
    }
}

/// A box, a bound on the function over it, and the side that is best halved next.
struct Cell {
    input: Vec<Interval>,
    top: f64,
    split: usize,
}

impl Cell {
    /// Also returns a value that the function reaches in the box.
    fn examine(program: &Program, mut input: Vec<Interval>, free: usize) -> (Self, f64) {
        let over_box = program.eval(&input);
        let slopes = &over_box[1..];
        // Along a side where the function is monotone, its supremum is at one end.
        for (side, slope) in input.iter_mut().zip(slopes).filter(|_| over_box[0].is_defined()) {
            if slope.lo() >= 0.0 {
                *side = Interval::point(side.hi());
            } else if slope.hi() <= 0.0 {
                *side = Interval::point(side.lo());
            }
        }
        let mut middle = input.clone();
        middle[..free].iter_mut().for_each(|side| *side = Interval::point(side.mid()));
        let at_middle = program.eval(&middle)[0];
        let mean_value =
            (0..free).fold(at_middle, |sum, i| sum + slopes[i] * (input[i] - middle[i]));
        let value = meet(over_box[0], Interval::new(f64::NEG_INFINITY, mean_value.hi()));
        let smooth = slopes.iter().all(|slope| slope.width().is_finite());
        let weight = |i: usize| input[i].width() * if smooth { magnitude(slopes[i]) } else { 1.0 };
        let split = (0..free).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0);
        let top = if value.is_defined() { value.hi() } else { f64::INFINITY };
        (Self { input, top, split }, at_middle.lo())
    }
}

impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        self.top.total_cmp(&other.top)
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}

/// `payoff + p_{n+1}(map) - p_n(state)`, the payoff signed so that more is better. The coefficients of
/// `p_n` and of `p_{n+1}` are the last inputs.
fn bracket(problem: &Problem, payoff: &Expr) -> Program {
    let state: Vec<Expr> = problem.state.iter().cloned().map(Expr::name).collect();
    let mut names = Vec::new();
    let now = potential(&state, &mut names);
    let next = potential(&problem.map, &mut names);
    with_gradient(problem, problem.goal.signed(payoff) + next - now, &names)
}

/// `g . (x - c) + (x - c) . H (x - c) / 2`, with new names for `c`, `g` and `H`, in that order.
fn potential(x: &[Expr], names: &mut Vec<Name>) -> Expr {
    let mut coefficient = || {
        names.push(format!("coefficient {}", names.len()).into());
        Expr::name(names[names.len() - 1].clone())
    };
    let offsets: Vec<Expr> = x.iter().map(|x| x - coefficient()).collect();
    let linear: Expr = offsets.iter().map(|offset| coefficient() * offset).sum();
    let pairs = offsets
        .iter()
        .flat_map(|a| offsets.iter().map(move |b| if a == b { a.powi(2) } else { a * b }));
    let quadratic: Expr = pairs.map(|product| coefficient() * product).sum();
    linear + quadratic / Expr::integer(2)
}

fn with_gradient(problem: &Problem, formula: Expr, more_inputs: &[Name]) -> Program {
    let mut outputs = vec![formula];
    outputs.extend(gradients(&outputs, &problem.variables()));
    Program::compile(&outputs, &[&problem.inputs(), more_inputs].concat())
}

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

use corrigenda_expr::{Expr, Interval, Name, Program};

use crate::edges::{Edge, side};
use crate::instance::{Instance, Staged, Trajectory, gradients};
use crate::lagrangian::{price_names, priced};
use crate::newton::Policy;
use crate::problem::Problem;
use crate::supremum::Search;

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
        self.limit_with(best, aim, false)
    }

    /// As [`limit`](Self::limit), with dynamic programming as a last resort. That can take a second.
    pub fn closest_limit(&self, best: &Trajectory, aim: f64) -> Option<f64> {
        self.limit_with(best, aim, true)
    }

    fn limit_with(&self, best: &Trajectory, aim: f64, uses_cells: bool) -> Option<f64> {
        let aim = self.sign() * aim;
        let mut limit = self.tangent_limit(best).unwrap_or(f64::INFINITY);
        let search = Search::new(self);
        if let Some(reachable) = (limit >= aim).then(|| self.reachable(&search)).flatten() {
            limit = limit.min(self.telescoped_limit(best, aim, &search, &reachable));
            if uses_cells && limit >= aim {
                limit = limit.min(self.cell_limit(best, aim, &search, &reachable).unwrap_or(limit));
            }
        }
        limit.is_finite().then_some(self.sign() * limit)
    }

    /// Krotov's bound on the signed objective; `aim` is signed too.
    fn telescoped_limit(
        &self,
        best: &Trajectory,
        aim: f64,
        search: &Search,
        reachable: &[Vec<Interval>],
    ) -> f64 {
        let (d, _) = self.shape();
        let models = self.models(best);
        // The weight of the model's curvature in `p`; `None` for no `p` at all.
        let bends: &[Option<f64>] = match &models {
            Some(_) if best.rests_on_edge() => &[Some(0.0), None],
            Some(_) => &[Some(0.0), Some(1.0), None],
            None => &[None],
        };
        let tolerance = (aim - self.sign() * best.value).abs() / (2 * self.steps) as f64;
        let (problem, edges) = (self.problem(), &self.programs.edges);
        let stage = Staged::build(problem, |stage| bracket(stage, edges, false));
        let last = bracket(problem, edges, true);

        let mut limit = f64::INFINITY;
        for bend in bends {
            let coefficients = |n: usize| -> Vec<f64> {
                let model = models.as_ref().and_then(|models| models.get(n)).filter(|_| n > 0);
                let Some((bend, model)) = bend.zip(model) else { return vec![0.0; 2 * d + d * d] };
                let hessian: Vec<f64> = model[d..].iter().map(|entry| bend * entry).collect();
                [&best.states[n * d..][..d], &model[..d], &hessian].concat()
            };
            let mut sum = Interval::point(0.0);
            for (n, region) in reachable.iter().enumerate() {
                let prices = self.prices(best, n);
                let fixed = [vec![n as f64], prices, coefficients(n), coefficients(n + 1)].concat();
                let program = if n < self.steps { stage.at(n) } else { &last };
                let top =
                    search.supremum(program, n, region, &fixed, tolerance, BOXES / self.steps);
                sum = sum + Interval::point(top);
            }
            limit = limit.min(sum.hi());
            if limit < aim {
                break;
            }
        }
        limit
    }

    /// For each step, the gradient and Hessian of the payoff to come. Beside an edge of the domain
    /// that has a kink, and only the costates are given.
    fn models(&self, best: &Trajectory) -> Option<Vec<Vec<f64>>> {
        let (d, _) = self.shape();
        let models: Vec<Vec<f64>> = if best.rests_on_edge() {
            let gradients = self.priced_gradients(best).into_iter();
            gradients.map(|gradient| [&gradient[..d], &vec![0.0; d * d]].concat()).collect()
        } else {
            let mut policy = Policy::default();
            let mut dampings = [1e-9, 1e-3, 1.0, 1e3].into_iter();
            dampings.find(|&damping| self.backward(best, damping, None, &mut policy))?;
            policy.models.chunks(d + d * d).rev().map(Vec::from).collect()
        };
        models[1..].iter().flatten().all(|entry| entry.is_finite()).then_some(models)
    }

    /// For each step, a box around the states that feasible controls can lead to, then the bounds.
    pub(crate) fn reachable(&self, search: &Search) -> Option<Vec<Vec<Interval>>> {
        let problem = self.problem();
        let step_index = problem.inputs().pop()?;
        let is_autonomous = !problem.map.iter().any(|next| next.mentions(&step_index))
            && !problem.domain.names().contains(&step_index);
        let controls = self.control_box();
        let sides: Vec<[Program; 2]> = (problem.map.iter())
            .map(|next| [-next, next.clone()].map(|side| with_gradient(problem, side, &[])))
            .collect();
        let mut regions = vec![search.confined([self.enclosed_start(), controls.clone()].concat())];
        for n in 0..self.steps {
            (n < MAX_REACH_STEPS).then_some(())?;
            let mut next = Vec::new();
            for pair in &sides {
                let extent =
                    |side| search.supremum(side, n, &regions[n], &[n as f64], 0.0, REACH_BOXES);
                next.push(Interval::new(-extent(&pair[0]), extent(&pair[1])));
            }
            let region = search.confined([next, controls.clone()].concat());
            region.iter().all(|side| side.width() < 1e100).then_some(())?;
            let is_kept = (region.iter().zip(&regions[n]))
                .all(|(side, before)| before.lo() <= side.lo() && side.hi() <= before.hi());
            if is_kept && is_autonomous && n >= SETTLING_STEPS {
                regions.resize(self.steps + 1, region);
                break;
            }
            regions.push(region);
        }
        Some(regions)
    }
}

/// `payoff + p_{n+1}(map) - p_n(state)`, the payoff signed so that more is better; the final state has
/// no `map`. The coefficients of `p_n` and of `p_{n+1}` are the last inputs, after the edges' prices.
fn bracket(problem: &Problem, edges: &[Edge], is_last: bool) -> Program {
    let state: Vec<Expr> = problem.state.iter().cloned().map(Expr::name).collect();
    let (mut names, variables) = (price_names(edges), problem.variables());
    let now = potential(&state, &mut names);
    let payoff = match problem.signed() {
        signed if is_last => signed.terminal,
        signed => signed.running + potential(&problem.map, &mut names),
    };
    // An edge that is a side of the box needs no price, and the bound is tighter without.
    let counts =
        |edge: &Edge| !(is_last && edge.is_steered) && side(&edge.gap, &variables).is_none();
    with_gradient(problem, payoff + priced(edges, counts) - now, &names)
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

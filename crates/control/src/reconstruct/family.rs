//! One reading of a problem with all its slips, arranged so that one simulation serves them all.
//!
//! A simulation keeps the running sum of every term of every candidate objective, so any horizon,
//! start of the sum, sign or factor can be read off afterwards. Unknowns that enter only the
//! objective, and linearly, need no simulation either: their coefficients are summed.

use corrigenda_expr::{Expr, Name, Op, Program, Scalar};

use super::lanes::{LANES, Lanes};
use super::slip::{Payoff, Term, Variant, payoffs, variants};
use super::{Row, Unknown};
use crate::problem::Problem;

/// The longest horizon that is reconstructed.
const MAX_HORIZON: f64 = 10_001.0;

/// A summed quantity, its weight in an objective, and the column that it belongs to: one for each
/// linear unknown, then one for the rest.
struct Share {
    feature: usize,
    column: usize,
    weight: f64,
}

pub(super) struct Family<'a> {
    pub(super) problem: &'a Problem,
    pub(super) payoffs: Vec<Payoff>,
    pub(super) variants: Vec<Variant>,
    /// The unknowns that need a simulation for each value.
    pub(super) simulated: Vec<usize>,
    /// The unknowns in which the objective is linear.
    pub(super) linear: Vec<usize>,
    /// The unknown that sets the number of steps and nothing else.
    pub(super) horizon: Option<usize>,
    rows: &'a [&'a Row],
    shares: Vec<Vec<Share>>,
    is_terminal: Vec<bool>,
    /// The next state, then the features.
    step: Program,
    start: Program,
    steps: Program,
}

/// The sums of one simulation.
#[derive(Default)]
pub(super) struct Sums {
    shortest: usize,
    /// By block of rows: the features at `n = 0`, then for each horizon their sums from `n = 1`.
    blocks: Vec<Vec<Lanes>>,
    /// How much arithmetic has gone through this buffer, in instructions.
    pub(super) work: usize,
    input: Vec<Lanes>,
    values: Vec<Lanes>,
}

impl<'a> Family<'a> {
    pub(super) fn new(problem: &'a Problem, unknowns: &[Unknown], rows: &'a [&'a Row]) -> Self {
        let payoffs = payoffs(problem);
        let mut terms: Vec<&Term> = Vec::new();
        for (_, term) in payoffs.iter().flat_map(|payoff| &payoff.terms) {
            if !terms.contains(&term) {
                terms.push(term);
            }
        }
        let (simulated, linear, horizon) = roles(problem, unknowns, &terms);
        let zeros: Vec<(Name, Expr)> =
            linear.iter().map(|&k| (unknowns[k].name.clone(), Expr::integer(0))).collect();
        let mut features: Vec<Term> = Vec::new();
        let mut shares_of = |weight: f64, term: &Term| -> Vec<Share> {
            let slopes = zeros.iter().map(|(name, _)| term.formula.derivative(name));
            let columns = slopes.chain([term.formula.bind(&zeros)]).map(|part| part.simplified());
            (columns.enumerate().filter(|(_, formula)| !formula.is(0)))
                .map(|(column, formula)| {
                    let part = Term { formula, terminal: term.terminal };
                    let feature =
                        features.iter().position(|known| *known == part).unwrap_or_else(|| {
                            features.push(part);
                            features.len() - 1
                        });
                    Share { feature, column, weight }
                })
                .collect()
        };
        let shares = (payoffs.iter())
            .map(|payoff| {
                payoff.terms.iter().flat_map(|(weight, term)| shares_of(*weight, term)).collect()
            })
            .collect();
        let names: Vec<Name> = unknowns.iter().map(|unknown| unknown.name.clone()).collect();
        let next = problem.map.iter().map(Expr::simplified);
        let outputs: Vec<Expr> =
            next.chain(features.iter().map(|term| term.formula.clone())).collect();
        Self {
            variants: variants(problem, payoffs.len()),
            is_terminal: features.iter().map(|term| term.terminal).collect(),
            step: Program::compile(&outputs, &[problem.inputs(), names.clone()].concat()),
            start: Program::compile(&problem.start, &names),
            steps: Program::compile(std::slice::from_ref(&problem.steps), &names),
            problem,
            payoffs,
            simulated,
            linear,
            horizon,
            rows,
            shares,
        }
    }

    /// The unknowns that matter in this reading, in their given order.
    pub(super) fn used(&self) -> Vec<usize> {
        let mut used = [&self.simulated, &self.linear, self.horizon.as_slice()].concat();
        used.sort_unstable();
        used
    }

    /// The stated number of steps at these values of the unknowns, unless out of reach.
    pub(super) fn steps(&self, values: &[f64]) -> Option<f64> {
        Some(self.steps.eval(values)[0]).filter(|steps| (1.0..MAX_HORIZON).contains(steps))
    }

    /// Runs every row, keeping the sums for horizons from `shortest` to `longest`.
    pub(super) fn simulate(
        &self,
        values: &[f64],
        shortest: usize,
        longest: usize,
        sums: &mut Sums,
    ) {
        let (d, m) = (self.problem.state.len(), self.problem.controls.len());
        let Sums { blocks, input, values: results, .. } = sums;
        let (next_state, features) = self.step.outputs().split_at(d);
        let start = self.start.eval(values);
        let mut totals = vec![Lanes::default(); features.len()];
        blocks.resize_with(self.rows.len().div_ceil(LANES), Vec::new);
        for (block, rows) in blocks.iter_mut().zip(self.rows.chunks(LANES)) {
            let control =
                |j: usize| Lanes(std::array::from_fn(|lane| rows[lane % rows.len()].controls[j]));
            input.clear();
            input.extend(start.iter().copied().map(Lanes::splat).chain((0..m).map(control)));
            input.extend([0.0].iter().chain(values).copied().map(Lanes::splat));
            totals.fill(Lanes::default());
            block.clear();
            for n in 0..=longest {
                input[d + m] = Lanes::splat(n as f64);
                self.step.run(input, results, &mut []);
                let each = || features.iter().map(|&at| results[at]).zip(&self.is_terminal);
                if n == 0 {
                    block.extend(
                        each().map(|(now, &last)| if last { Lanes::default() } else { now }),
                    );
                    // Keeps the layout when a slip asks for a horizon of 0, which fits nothing.
                    block.extend(each().filter(|_| shortest == 0).map(|_| Lanes::splat(f64::NAN)));
                } else {
                    if n >= shortest {
                        block.extend(
                            each()
                                .zip(&totals)
                                .map(|((now, &last), total)| if last { now } else { *total }),
                        );
                    }
                    for (total, &at) in totals.iter_mut().zip(features) {
                        *total = Lanes::binary(Op::Add, total, &results[at]);
                    }
                }
                input.iter_mut().zip(next_state).for_each(|(x, &at)| *x = results[at]);
            }
        }
        sums.shortest = shortest;
        sums.work += blocks.len() * (longest + 4) * (self.step.instructions().len() + 8);
    }

    /// Writes, for each row, the coefficients of the linear unknowns in `J` and then the rest of `J`.
    pub(super) fn coefficients(
        &self,
        sums: &Sums,
        variant: &Variant,
        steps: usize,
        table: &mut Vec<f64>,
    ) {
        let width = self.linear.len() + 1;
        let at = (1 + steps - sums.shortest) * self.is_terminal.len();
        table.clear();
        table.resize(self.rows.len() * width, 0.0);
        for (row, entries) in table.chunks_mut(width).enumerate() {
            let (block, lane) = (&sums.blocks[row / LANES], row % LANES);
            for share in &self.shares[variant.payoff] {
                let first = if variant.sum_from == 0 { block[share.feature].0[lane] } else { 0.0 };
                entries[share.column] += share.weight * (first + block[at + share.feature].0[lane]);
            }
        }
    }

    /// `J` for one row of [`coefficients`](Self::coefficients).
    pub(super) fn objective(&self, entries: &[f64], values: &[f64]) -> f64 {
        let linear: f64 =
            self.linear.iter().zip(entries).map(|(&k, entry)| values[k] * entry).sum();
        linear + entries[self.linear.len()]
    }

    /// By how much each row is missed, in halves of its last digit, so that -1 to 1 is a match.
    /// A fractional horizon is interpolated, which lets it be fitted like any other unknown.
    pub(super) fn misses(
        &self,
        variant: &Variant,
        values: &[f64],
        sums: &mut Sums,
    ) -> Option<Vec<f64>> {
        let steps = self.steps(values)? + f64::from(variant.extra_steps);
        let (below, share) = (steps.floor() as usize, steps.fract());
        self.simulate(values, below, below + 1, sums);
        let mut table = Vec::new();
        let mut objectives = vec![0.0; self.rows.len()];
        for (steps, weight) in
            [(below, 1.0 - share), (below + 1, share)].into_iter().filter(|(_, w)| *w > 0.0)
        {
            self.coefficients(sums, variant, steps, &mut table);
            for (sum, entries) in objectives.iter_mut().zip(table.chunks(self.linear.len() + 1)) {
                *sum += weight * self.objective(entries, values);
            }
        }
        let misses = objectives
            .iter()
            .zip(self.rows)
            .map(|(j, row)| row.printed.miss(*j, variant.truncated));
        Some(misses.collect())
    }
}

/// Sorts the unknowns that matter into simulated ones, linear ones and the horizon.
fn roles(
    problem: &Problem,
    unknowns: &[Unknown],
    terms: &[&Term],
) -> (Vec<usize>, Vec<usize>, Option<usize>) {
    let (mut simulated, mut linear, mut horizon) = (Vec::new(), Vec::<usize>::new(), None);
    for (k, Unknown { name, .. }) in unknowns.iter().enumerate() {
        let in_orbit =
            problem.map.iter().chain(&problem.start).any(|formula| formula.mentions(name));
        let in_steps = problem.steps.mentions(name);
        let in_payoff = terms.iter().any(|term| term.formula.mentions(name));
        let is_linear = || {
            terms.iter().all(|term| {
                let rest = term.formula.derivative(name).names();
                !rest.contains(name)
                    && linear.iter().all(|&other| !rest.contains(&unknowns[other].name))
            })
        };
        match (in_orbit, in_steps, in_payoff) {
            (false, false, false) => {}
            (false, true, false) if horizon.is_none() => horizon = Some(k),
            (false, false, true) if is_linear() => linear.push(k),
            _ => simulated.push(k),
        }
    }
    (simulated, linear, horizon)
}

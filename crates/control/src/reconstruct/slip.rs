//! The ways in which a computation commonly departs from its description.

use corrigenda_expr::{Expr, Name, Node, Op};

use crate::problem::Problem;
use crate::terms::terms;

const HORIZON: usize = 2;
const SUM_START: usize = 2;
const TRUNCATION: usize = 3;
const PAYOFF: usize = 4;
/// The most changes of an exponent that are tried in one term.
const MAX_EXPONENT_SLIPS: usize = 6;
/// Only this many terms, and only terms of this size, are tried with slips.
const MAX_SLIPPED_TERMS: usize = 8;
const MAX_SLIPPED_SIZE: u64 = 60;

/// One departure from the problem as stated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Slip {
    /// The orbit makes one step more.
    StepMore,
    /// The orbit makes one step fewer.
    StepFewer,
    /// The sum begins at this `n`.
    SumFrom(usize),
    /// One term of the objective has another sign, exponent or factor of 2.
    Term {
        /// The term as stated.
        stated: Expr,
        /// The term that gives the numbers.
        used: Expr,
    },
    /// The numbers are cut off, not rounded.
    Truncated,
}

/// A term of the running or the terminal payoff.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Term {
    pub(super) formula: Expr,
    pub(super) terminal: bool,
}

/// An objective as a weighted sum of terms, with the slip that makes it differ from the stated one.
pub(super) struct Payoff {
    pub(super) terms: Vec<(f64, Term)>,
    slip: Option<Slip>,
}

/// A combination of slips.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Variant {
    pub(super) cost: usize,
    /// Its place in the list of [`payoffs`].
    pub(super) payoff: usize,
    pub(super) extra_steps: i8,
    pub(super) sum_from: usize,
    pub(super) truncated: bool,
}

/// The stated objective, then every one that differs from it in one term.
pub(super) fn payoffs(problem: &Problem) -> Vec<Payoff> {
    let stated: Vec<(f64, Term)> = [(&problem.running, false), (&problem.terminal, true)]
        .into_iter()
        .flat_map(|(sum, terminal)| {
            terms(sum).into_iter().map(move |formula| (1.0, Term { formula, terminal }))
        })
        .collect();
    let mut payoffs = vec![Payoff { terms: stated.clone(), slip: None }];
    for (place, (_, term)) in stated.iter().enumerate().take(MAX_SLIPPED_TERMS) {
        let formula = &term.formula;
        let weights: &[f64] =
            if has_own_weight(problem, &stated, place) { &[-1.0] } else { &[-1.0, 2.0, 0.5] };
        let mut changes: Vec<(f64, Expr)> =
            weights.iter().map(|weight| (*weight, formula.clone())).collect();
        if formula.size() <= MAX_SLIPPED_SIZE {
            let others = other_exponents(formula, &problem.variables());
            changes.extend(others.into_iter().take(MAX_EXPONENT_SLIPS).map(|other| (1.0, other)));
        }
        for (weight, changed) in changes {
            let slip = Slip::Term { stated: formula.clone(), used: weighted(weight, &changed) };
            let mut terms = stated.clone();
            terms[place] = (weight, Term { formula: changed, terminal: term.terminal });
            payoffs.push(Payoff { terms, slip: Some(slip) });
        }
    }
    payoffs
}

/// Whether an unknown scales this term and does nothing else. A factor of 2 is then no slip, only
/// another value of that unknown.
fn has_own_weight(problem: &Problem, terms: &[(f64, Term)], place: usize) -> bool {
    let term = &terms[place].1.formula;
    let others = terms
        .iter()
        .enumerate()
        .filter(|(at, _)| *at != place)
        .map(|(_, (_, other))| &other.formula);
    let elsewhere = others.chain(&problem.map).chain(&problem.start).chain([&problem.steps]);
    problem.open_in_objective().into_iter().any(|name| {
        !elsewhere.clone().any(|formula| formula.mentions(&name))
            && !term.derivative(&name).mentions(&name)
            && term.bind(&[(name, Expr::integer(0))]).simplified().is(0)
    })
}

fn weighted(weight: f64, formula: &Expr) -> Expr {
    if weight < 0.0 {
        -formula
    } else if weight < 1.0 {
        formula / Expr::integer(2)
    } else {
        Expr::integer(weight as i64) * formula
    }
}

/// The formula with one whole exponent moved by one, or one state or control squared.
fn other_exponents(formula: &Expr, variables: &[Name]) -> Vec<Expr> {
    if let Node::Binary(Op::Pow, base, exponent) = formula.node()
        && let Some(exponent) = exponent.constant().and_then(|number| number.integer())
    {
        let moved = [exponent.saturating_sub(1), exponent.saturating_add(1)];
        return moved.into_iter().filter(|k| *k != 0).map(|k| base.powi(k)).collect();
    }
    match formula.node() {
        Node::Name(name) if variables.contains(name) => vec![formula.powi(2)],
        Node::Named(_, body) => other_exponents(body, variables),
        node => {
            let operands: Vec<Expr> = node.operands().cloned().collect();
            let mut changed = Vec::new();
            for (place, operand) in operands.iter().enumerate() {
                for other in other_exponents(operand, variables) {
                    let mut operands = operands.clone();
                    operands[place] = other;
                    changed.push(formula.with_operands(&operands));
                }
            }
            changed
        }
    }
}

/// Every combination of slips, cheapest first. An unstated horizon cannot be off by one.
pub(super) fn variants(problem: &Problem, payoffs: usize) -> Vec<Variant> {
    let shifts: &[i8] = if problem.steps.names().is_empty() { &[0, -1, 1] } else { &[0] };
    let mut variants = Vec::new();
    for payoff in 0..payoffs {
        for &extra_steps in shifts {
            for (sum_from, truncated) in [(0, false), (1, false), (0, true), (1, true)] {
                let (shifted, moved) = (extra_steps != 0, sum_from != problem.sum_from);
                // Numbering the start 1 and not 0, or the reverse, is one slip that does both.
                let renumbered = moved && isize::from(extra_steps) == 2 * sum_from as isize - 1;
                let cost = PAYOFF * usize::from(payoff > 0)
                    + HORIZON * usize::from(shifted)
                    + SUM_START * usize::from(moved && !renumbered)
                    + TRUNCATION * usize::from(truncated);
                variants.push(Variant { cost, payoff, extra_steps, sum_from, truncated });
            }
        }
    }
    variants.sort_by_key(|variant| variant.cost);
    variants
}

impl Variant {
    /// The problem with these slips made, and the list of them.
    pub(super) fn apply(&self, stated: &Problem, payoffs: &[Payoff]) -> (Problem, Vec<Slip>) {
        let mut problem = stated.clone();
        let mut slips = Vec::new();
        let payoff = &payoffs[self.payoff];
        if let Some(slip) = &payoff.slip {
            let sum = |terminal: bool| {
                let own = payoff.terms.iter().filter(|(_, term)| term.terminal == terminal);
                own.map(|(weight, term)| weighted(*weight, &term.formula)).sum()
            };
            (problem.running, problem.terminal) = (sum(false), sum(true));
            slips.push(slip.clone());
        }
        if self.extra_steps != 0 {
            problem.steps = &stated.steps + Expr::integer(self.extra_steps.into());
            slips.push(if self.extra_steps > 0 { Slip::StepMore } else { Slip::StepFewer });
        }
        problem.sum_from = self.sum_from;
        slips.extend((self.sum_from != stated.sum_from).then_some(Slip::SumFrom(self.sum_from)));
        slips.extend(self.truncated.then_some(Slip::Truncated));
        (problem, slips)
    }
}

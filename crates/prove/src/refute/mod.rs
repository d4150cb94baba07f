//! The built-in prover: a search for a certificate that a problem has no solution.
//!
//! Nothing here is trusted. What it finds counts only once `corrigenda-certificate` accepts it.

mod attempt;
mod combination;
mod knowledge;
mod logic;
mod projection;
mod sample;
mod table;
#[cfg(test)]
mod tests;
mod writing;

use std::collections::BTreeSet;

use corrigenda_certificate::{Problem, Signs};

use self::attempt::Attempt;
use self::knowledge::Knowledge;
use self::logic::Logic;
use self::sample::Sample;
use self::table::Table;
pub(crate) use self::table::imported;
use crate::algebra::{Budget, Factoring, Real, powers};

/// The work of a first attempt. Each later round of attempts gets four times as much.
const FIRST_SHARE: usize = 10_000;
/// The orders of the variables that one round tries.
const ORDERS: u64 = 5;

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    /// The lines of a certificate.
    Impossible(Vec<String>),
    /// A value for each variable that seems to solve the problem.
    Solution(Vec<Real>),
    Unknown,
}

/// A problem, ready for attempts.
pub(crate) struct Refuter<'a> {
    table: Table,
    assertions: Vec<Logic>,
    factoring: &'a mut Factoring,
}

impl<'a> Refuter<'a> {
    /// `None` if the problem is too large.
    pub(crate) fn new(text: &str, factoring: &'a mut Factoring) -> Option<Self> {
        let (problem, mut budget) = (Problem::read(text).ok()?, Budget(100_000));
        let assertions =
            problem.assertions.iter().map(|part| Logic::new(part, true, &mut budget).ok());
        Some(Self {
            table: Table::new(&problem.polynomials),
            assertions: assertions.collect::<Option<_>>()?,
            factoring,
        })
    }

    /// The cost turns on the order of the variables, so several short attempts come before long ones.
    pub(crate) fn search(&mut self, budget: &mut Budget) -> Outcome {
        for round in 0.. {
            let plans = (0..ORDERS)
                .map(|seed| (if seed < 2 { seed } else { seed + round * ORDERS }, false));
            for (seed, combines) in plans.chain((round > 0).then_some((0, true))) {
                let outcome = self.attempt(seed, combines, FIRST_SHARE << (2 * round), budget);
                if budget.0 == 0 || !matches!(outcome, Outcome::Unknown) {
                    return outcome;
                }
            }
            if FIRST_SHARE << (2 * round) > budget.0 {
                break;
            }
        }
        Outcome::Unknown
    }

    /// Other certificates of a problem that has one, from which a short one can be chosen.
    pub(crate) fn alternatives(&mut self, budget: &mut Budget) -> Vec<Vec<String>> {
        let plans = [(0, true), (1, false), (2, false), (3, false)].into_iter();
        let found = plans.map(|(seed, combines)| self.attempt(seed, combines, FIRST_SHARE, budget));
        found
            .filter_map(
                |outcome| if let Outcome::Impossible(lines) = outcome { Some(lines) } else { None },
            )
            .collect()
    }

    fn attempt(&mut self, seed: u64, combines: bool, share: usize, budget: &mut Budget) -> Outcome {
        let (share, sample) = (share.min(budget.0), Sample::new(self.order(seed)));
        let mut left = Budget(share);
        let attempt = Attempt {
            assertions: &self.assertions,
            factoring: self.factoring,
            budget: &mut left,
            table: self.table.clone(),
            knowledge: Knowledge::default(),
            sample,
            combined: combines.then(BTreeSet::new),
            cuts: 0,
        };
        let outcome = attempt.run().unwrap_or(Outcome::Unknown);
        budget.0 -= share - left.0;
        outcome
    }

    /// The variables, ending with the one to be eliminated first. By Brown's rule that is the one of
    /// lowest degree, in the fewest terms. Seed 1 prefers one that an equation gives, and later
    /// seeds are more and more random.
    fn order(&self, seed: u64) -> Vec<usize> {
        let polynomials = || (0..self.table.given).map(|id| &self.table[id]);
        let comparisons = self.assertions.iter().flat_map(Logic::comparisons);
        let equations: Vec<_> = comparisons
            .filter(|(_, signs)| *signs == Signs::ZERO)
            .map(|(id, _)| &self.table[id])
            .collect();
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut order = Vec::from_iter(
            polynomials().flat_map(|part| part.variables()).collect::<BTreeSet<_>>(),
        );
        order.sort_by_cached_key(|&variable| {
            let degree = polynomials().map(|part| part.degree_in(variable)).max().unwrap_or(0);
            let terms = polynomials().flat_map(|part| part.terms());
            let count =
                terms.filter(|term| powers(term.0).any(|(index, _)| index == variable)).count();
            let given = equations.iter().filter(|part| part.degree_in(variable) == 1).count();
            std::cmp::Reverse(match seed {
                0 => (degree, count),
                1 => (degree + u32::from(given == 0), usize::MAX - variable),
                _ => (degree + rng.u32(..=(seed % ORDERS) as u32 - 2), rng.usize(..)),
            })
        });
        // A constant polynomial is placed with the first variable, so there must be one.
        if order.is_empty() { vec![0] } else { order }
    }
}

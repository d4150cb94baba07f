//! Values at which a negative base has a power: those that make its exponent whole.

use corrigenda_expr::{Expr, Node, Op};

use super::{Effort, Search};
use crate::Witness;
use crate::goal::{Goal, States, Test};
use crate::smt::are_plainly_defined;

/// Odd and even, of both signs, and some larger ones.
const EXPONENTS: [i64; 10] = [3, 2, 1, -1, -2, -3, 4, 5, 11, 12];
const MAX_POWERS: usize = 2;

/// A witness with a negative base. Such values are isolated, so no other search falls on them.
pub(crate) fn with_negative_base(goal: &Goal) -> Option<Witness> {
    let mut powers: Vec<[Expr; 2]> = Vec::new();
    for hazard in goal.frame.formulas.iter().flat_map(Expr::hazards) {
        let everywhere = Goal { frame: goal.frame, test: only_bounds(goal) };
        if let Node::Binary(Op::Pow, base, exponent) = hazard.node()
            && powers.len() < MAX_POWERS
            && !exponent.names().is_empty()
            && powers.iter().all(|known| known[0] != *base)
            && !are_plainly_defined(&everywhere, vec![hazard.clone()])
        {
            powers.push([base.clone(), exponent.clone()]);
        }
    }
    let mut cases = powers.iter().flat_map(|power| EXPONENTS.map(|whole| (power, whole)));
    cases.find_map(|([base, exponent], whole)| {
        let (mut frame, mut tests) = (goal.frame.clone(), vec![goal.test.clone()]);
        tests.push(Test::Is(frame.add_difference(base, &Expr::integer(0)), States::NEGATIVE));
        tests.push(Test::Is(frame.add_difference(exponent, &Expr::integer(whole)), States::ZERO));
        Search::new(&Goal { frame: &frame, test: Test::All(tests) }, Effort::QUICK).witness()
    })
}

/// What the goal requires of formulas that are defined everywhere.
fn only_bounds(goal: &Goal) -> Test {
    let leaves = goal
        .test
        .leaves(true)
        .into_iter()
        .filter(|(index, _)| goal.frame.formulas[*index].hazards().is_empty());
    Test::All(leaves.map(|(index, states)| Test::Is(index, states)).collect())
}

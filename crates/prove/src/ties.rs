//! Whether sides that agree to all digits support a claim of `=`, `<=` or `>=`.

use std::cmp::Ordering;

use corrigenda_expr::{Exact, Expr, Func, Node, Op, Program, Relation, Scalar};

use crate::Witness;
use crate::goal::{Goal, States, Test};
use crate::implication::Tests;
use crate::search::{Effort, Search};
use crate::witness::bind_all;

/// A term of this share of a sum still shows in 57 digits, down to its fourth power.
const VISIBLE: f64 = 1e-12;

/// Whether the samples support the conclusion only by ties, in a case where those show nothing.
pub(crate) fn are_no_support(tests: &Tests) -> bool {
    let equalities = analytic_equalities(tests);
    let anywhere = |test: Test| Goal { frame: &tests.frame, test };
    let is_blind = |goal: &Goal| {
        let witness = Search::new(goal, Effort::QUICK).witness();
        witness.is_some_and(|witness| loses_a_term(&anywhere(tests.holds.clone()), &witness))
    };
    // Formulas without corners or branches that differ anywhere differ almost everywhere. So what
    // they do outside a hypothesis of inequalities, they do inside it, if by too little to see.
    let each = |states: States| equalities.iter().map(move |&index| Test::Is(index, states));
    let reaches_out = || {
        !equalities.is_empty()
            && tests.met.leaves(false).iter().all(|leaf| leaf.1 != States::ZERO)
            && tests.frame.counters.is_empty()
            && has_room(tests)
    };
    let differs = Test::Any(each(States::satisfying(Relation::Ne)).collect());
    if reaches_out() && Search::new(&anywhere(differs), Effort::QUICK).succeeds() {
        return true;
    }
    let allows_tie =
        |leaf: &(usize, States)| leaf.1.includes(States::ZERO) && !leaf.1.includes(States::DEFINED);
    tests.holds.leaves(false).iter().any(allows_tie)
        && is_blind(&tests.goal(&[]))
        && !Search::new(&tests.goal(&[&tests.holds]), Effort::THOROUGH).succeeds()
        && (!reaches_out() || is_blind(&anywhere(Test::All(each(States::DEFINED).collect()))))
}

/// Whether a tie at `witness` may be due to a term that rounding swallows, like the 1 of `1 + exp(200)`,
/// or that is too small for any enclosure.
pub(crate) fn loses_a_term(goal: &Goal, witness: &Witness) -> bool {
    let leaves = goal.test.leaves(false).into_iter().filter(|leaf| leaf.1 != States::DEFINED);
    let formulas: Vec<Expr> = leaves.map(|leaf| goal.frame.formulas[leaf.0].clone()).collect();
    let (mut pairs, mut powers) = (Vec::new(), Vec::new());
    Expr::fold_all(&bind_all(&formulas, witness.values()), |part, _| {
        match part.node() {
            Node::Binary(Op::Add | Op::Sub, a, b) => pairs.extend([a.clone(), b.clone()]),
            // These are series that start with 1 or with their argument.
            Node::Call(Func::Exp | Func::Sin | Func::Cos | Func::Tanh | Func::Sech, a) => {
                pairs.extend([a.clone(), Expr::integer(1)]);
            }
            _ => {}
        }
        match part.node() {
            // Far out, tanh is ±1 but for a term of this size.
            Node::Call(Func::Tanh, a) => {
                pairs.extend([a.call(Func::Sech).powi(2), Expr::integer(1)]);
                powers.extend([Expr::integer(1), a.call(Func::Sech)]);
            }
            Node::Call(Func::Exp | Func::Sech, _) => {
                powers.extend([Expr::integer(1), part.clone()])
            }
            Node::Binary(Op::Pow, base, _) => powers.extend([base.clone(), part.clone()]),
            _ => {}
        }
    });
    let is_lopsided = |pair: &[Exact]| {
        let ratio = Exact::binary(Op::Div, &pair[0], &pair[1]).to_f64().abs();
        pair.iter().all(|term| term.sign().is_some_and(Ordering::is_ne))
            && !(VISIBLE..1.0 / VISIBLE).contains(&ratio)
    };
    let underflows = |pair: &[Exact]| pair[0].sign().is_some() && pair[1].sign().is_none();
    let [pairs, powers] = [pairs, powers].map(|parts| Program::compile(&parts, &[]).eval(&[]));
    pairs.chunks(2).any(is_lopsided) || powers.chunks(2).any(underflows)
}

/// The formulas without corners or branches that the conclusion requires to vanish.
fn analytic_equalities(tests: &Tests) -> Vec<usize> {
    let is_analytic = |&(index, _): &(usize, States)| {
        tests.frame.formulas[index].fold(|part, operands: &[bool]| match part.node() {
            Node::Call(Func::Abs | Func::Sign | Func::Sqrt, _)
            | Node::Binary(Op::Min | Op::Max, ..) => false,
            Node::Binary(Op::Pow, _, exponent) => {
                operands[0] && exponent.constant().is_some_and(|power| power.integer().is_some())
            }
            _ => !operands.contains(&false),
        })
    };
    let required = tests.holds.leaves(true).into_iter();
    required.filter(|leaf| leaf.1 == States::ZERO && is_analytic(leaf)).map(|leaf| leaf.0).collect()
}

/// Whether the hypothesis can be met with all its inequalities strict.
fn has_room(tests: &Tests) -> bool {
    let weak = tests.met.leaves(false).into_iter().filter(|(_, states)| states.is_inequality());
    let off_edges = weak.map(|(index, _)| Test::Is(index, States::satisfying(Relation::Ne)));
    Search::new(&tests.goal(&[&Test::All(off_edges.collect())]), Effort::QUICK).succeeds()
}

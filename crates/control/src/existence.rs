//! That an optimum exists, by Weierstrass's theorem: the controls form a compact set, the feasible ones
//! a closed part of it that is not empty, and the objective is continuous there.

use corrigenda_expr::{Condition, Expr, Func, Interval, Program, Relation};

use crate::edges::{gap, is_always_defined};
use crate::instance::{Instance, Trajectory};
use crate::problem::Problem;
use crate::supremum::Search;

/// The boxes that the reachable set of one step may be cut into.
const MAX_BOXES: usize = 256;

impl Problem {
    /// Whether an optimum exists whatever the open values are, because no state is forbidden and no
    /// formula is undefined anywhere.
    pub fn always_has_optimum(&self) -> bool {
        let formulas = [&self.map[..], &[self.running.clone(), self.terminal.clone()]].concat();
        self.domain == Condition::True && is_always_defined(&formulas)
    }
}

impl Instance {
    /// Whether an optimum certainly exists: `feasible` is so in outward-rounded arithmetic, and on all
    /// that can be reached the formulas are defined and the domain's strict parts hold with room to spare.
    pub fn has_optimum(&self, feasible: &Trajectory) -> bool {
        let (problem, search) = (self.problem(), Search::new(self));
        let enclosure = self.certify(feasible);
        let is_feasible = enclosure.in_domain && enclosure.value.is_defined();
        let Some(reachable) = self.reachable(&search).filter(|_| is_feasible) else { return false };
        let is_closed = |part: &Condition| {
            matches!(part, Condition::Compare(_, Relation::Le | Relation::Ge | Relation::Eq, _))
        };
        // Each must be defined. A logarithm is so only where a strict inequality holds.
        let guards = |parts: &mut dyn Iterator<Item = Condition>| -> Option<Vec<Expr>> {
            let guard = |part: Condition| match part.comparisons()[..] {
                [(left, _, right)] if is_closed(&part) => Some(left - right),
                _ => Some(gap(&part)?.call(Func::Ln)),
            };
            parts.map(guard).collect()
        };
        let parts = problem.domain_parts();
        let on_state = parts.iter().filter(|part| !problem.is_steered(&part.names()));
        let (Some(during), Some(last)) =
            (guards(&mut parts.iter().cloned()), guards(&mut on_state.cloned()))
        else {
            return false;
        };
        let compile = |formulas: Vec<Expr>| Program::compile(&formulas, &problem.inputs());
        let during = compile([during, problem.map.clone(), vec![problem.running.clone()]].concat());
        let last = compile([last, vec![problem.terminal.clone()]].concat());
        problem.open_in_domain().is_empty()
            && reachable.iter().enumerate().all(|(n, region)| {
                is_defined_on(if n < self.steps { &during } else { &last }, region, n)
            })
    }
}

/// Halves the region along each side in turn until every output is defined on every part.
fn is_defined_on(program: &Program, region: &[Interval], n: usize) -> bool {
    let mut open = vec![([region, &[Interval::point(n as f64)]].concat(), 0)];
    for _ in 0..MAX_BOXES {
        let Some((input, depth)) = open.pop() else { return true };
        if !program.eval(&input).iter().all(|value| value.is_defined()) {
            let (at, side) = (depth % region.len(), input[depth % region.len()]);
            for half in [Interval::new(side.lo(), side.mid()), Interval::new(side.mid(), side.hi())]
            {
                open.push(([&input[..at], &[half], &input[at + 1..]].concat(), depth + 1));
            }
        }
    }
    false
}

//! That an optimum exists, by Weierstrass's theorem: the controls form a compact set, the feasible ones
//! a closed part of it that is not empty, and the objective is continuous there. A logarithm that only
//! makes the objective worse as its argument falls to zero does no harm: the good controls stay compact.

use corrigenda_expr::{Condition, Expr, Func, Interval, Node, Op, Program, Relation};

use crate::edges::{gap, is_always_defined};
use crate::instance::{Instance, Trajectory};
use crate::problem::Problem;
use crate::supremum::Search;
use crate::terms::terms;

/// The boxes that the reachable set of one step may be cut into.
const MAX_BOXES: usize = 256;

impl Problem {
    /// Whether an optimum exists whatever the open values are, because no state is forbidden and no
    /// formula is undefined anywhere.
    pub fn always_has_optimum(&self) -> bool {
        let formulas = [&self.map[..], &[self.running.clone(), self.terminal.clone()]].concat();
        self.domain == Condition::True && is_always_defined(&formulas)
    }

    /// Formulas that are defined only where each term of a payoff is, or else is a positive multiple of
    /// a logarithm that counts toward the goal.
    fn guards(&self, payoff: &Expr) -> Vec<Expr> {
        let (variables, terms) = (self.variables(), terms(&self.goal.signed(payoff)));
        let varies = |formula: &Expr| variables.iter().any(|name| formula.mentions(name));
        let logarithm = |term: &Expr| {
            let (weight, argument) = term.fold(|expr, parts: &[Option<(Expr, Expr)>]| {
                let scaled = |k: usize, scale: &dyn Fn(&Expr) -> Expr| {
                    parts[k].as_ref().map(|(weight, argument)| (scale(weight), argument.clone()))
                };
                match expr.node() {
                    Node::Call(Func::Ln, inner) if varies(inner) => {
                        Some((Expr::integer(1), inner.clone()))
                    }
                    Node::Named(..) => parts[0].clone(),
                    Node::Neg(_) => scaled(0, &|weight| -weight),
                    Node::Binary(Op::Mul, a, _) if !varies(a) => scaled(1, &|weight| a * weight),
                    Node::Binary(op @ (Op::Mul | Op::Div), _, b) if !varies(b) => {
                        scaled(0, &|weight| Expr::binary(*op, weight, b))
                    }
                    _ => None,
                }
            })?;
            let first = [(self.inputs().pop()?, Expr::integer(0))];
            (weight.bind(&first).value::<f64>() > 0.0)
                .then(|| vec![weight.call(Func::Ln), argument])
        };
        if terms.iter().all(|term| logarithm(term).is_none()) {
            return vec![payoff.clone()];
        }
        terms
            .iter()
            .flat_map(|term| logarithm(term).unwrap_or_else(|| vec![term.clone()]))
            .collect()
    }
}

impl Instance {
    /// A step at which intervals show every orbit to be outside the domain. A start that is outside it
    /// whatever the controls is not counted: the domain may not be meant for it.
    pub fn dead_end(&self) -> Option<usize> {
        let (states, controls) = (self.enclose_all_orbits(), self.control_box());
        let is_outside = |(n, state): (usize, &[Interval])| {
            let input = [state, &controls, &[Interval::point(n as f64)]].concat();
            self.domain(n).decide(&input) == Some(false)
        };
        let start = [&self.enclosed_start()[..], &controls, &[Interval::point(0.0)]].concat();
        let starts_inside = self.domain(self.steps).decide(&start) == Some(true);
        let first = states.chunks(self.start.len()).enumerate().position(is_outside);
        first.filter(|step| *step > 0 || starts_inside)
    }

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
        let during =
            compile([during, problem.map.clone(), problem.guards(&problem.running)].concat());
        let last = compile([last, problem.guards(&problem.terminal)].concat());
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

//! That an optimum exists, by Weierstrass's theorem: the controls form a compact set, the feasible ones
//! a closed part of it that is not empty, and the objective is continuous there. A logarithm that only
//! makes the objective worse as its argument falls to zero does no harm: the good controls stay compact.
//! The same goes for a pole such as `-1/z`, where `z` cannot be negative.
//! Nor does a strict bound on a state, if on its edge such an argument is zero or the next state breaks it.

use corrigenda_expr::{Condition, Expr, Func, Interval, Node, Op, Program, Relation};

use crate::edges::{gap, is_always_defined, side};
use crate::instance::{Instance, Trajectory};
use crate::optimum::Optimum;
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

    /// The weight and the argument of a term that is a positive multiple of a logarithm or, `with_poles`,
    /// a negative multiple of a negative power.
    fn logarithm(&self, term: &Expr, with_poles: bool) -> Option<(Expr, Expr)> {
        let variables = self.variables();
        let varies = |formula: &Expr| variables.iter().any(|name| formula.mentions(name));
        let (weight, argument) = term.fold(|expr, parts: &[Option<(Expr, Expr)>]| {
            let scaled = |k: usize, scale: &dyn Fn(&Expr) -> Expr| {
                parts[k].as_ref().map(|(weight, argument)| (scale(weight), argument.clone()))
            };
            match expr.node() {
                Node::Call(Func::Ln, inner) if varies(inner) => {
                    Some((Expr::integer(1), inner.clone()))
                }
                Node::Binary(Op::Div, a, b) if with_poles && !varies(a) && varies(b) => {
                    Some((-a, b.clone()))
                }
                Node::Binary(Op::Pow, base, power)
                    if with_poles
                        && varies(base)
                        && power.names().is_empty()
                        && power.value::<Interval>().hi() < 0.0 =>
                {
                    Some((Expr::integer(-1), base.clone()))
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
        (weight.bind(&first).value::<f64>() > 0.0).then_some((weight, argument))
    }

    /// Formulas on the edge of a strict bound on a state. If one is not positive there, good paths keep
    /// away from the edge: they are the arguments of the payoff's logarithms, and the next step's gap.
    fn on_edge(&self, gap: &Expr, payoff: &Expr, has_next: bool, with_poles: bool) -> Vec<Expr> {
        let Some((i, _)) = side(gap, &self.state) else { return Vec::new() };
        let x = &self.state[i];
        let root = -gap.bind(&[(x.clone(), Expr::integer(0))]) / gap.derivative(x);
        let next = has_next.then(|| gap.bind(&[(x.clone(), self.map[i].clone())]));
        let terms = terms(&self.goal.signed(payoff));
        let arguments = terms.iter().filter_map(|term| Some(self.logarithm(term, with_poles)?.1));
        arguments.chain(next).map(|it| it.bind(&[(x.clone(), root.clone())])).collect()
    }

    /// Formulas that are defined only where each term of a payoff is, or else is a positive multiple of
    /// a logarithm that counts toward the goal.
    fn guards(&self, payoff: &Expr, with_poles: bool) -> Vec<Expr> {
        let terms = terms(&self.goal.signed(payoff));
        let logarithm = |term: &Expr| {
            let (weight, argument) = self.logarithm(term, with_poles)?;
            // Past a pole the term is defined again, and rises without bound.
            let is_pole = self.logarithm(term, false).is_none();
            Some(vec![
                weight.call(Func::Ln),
                if is_pole { argument.call(Func::Sqrt) } else { argument },
            ])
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
        let compile = |formulas: &[Expr]| Program::compile(formulas, &problem.inputs());
        let holds =
            |steps: std::ops::Range<usize>, payoff: &Expr, map: &[Expr], with_poles: bool| {
                let is_last = map.is_empty();
                let is_safe = |part: &Condition| {
                    // Each guard must be defined. A logarithm is so only where a strict inequality holds.
                    let (guard, on_edge) = match gap(part) {
                        _ if is_closed(part) => {
                            let gaps = part.comparisons().into_iter().map(|(a, _, b)| a - b);
                            (gaps.collect(), Vec::new())
                        }
                        Some(gap) => (
                            vec![gap.clone().call(Func::Ln)],
                            problem.on_edge(&gap, payoff, !is_last, with_poles),
                        ),
                        _ => return false,
                    };
                    let (guard, on_edge) = (compile(&guard), compile(&on_edge));
                    steps.clone().all(|n| {
                        let input = [&reachable[n][..], &[Interval::point(n as f64)]].concat();
                        n > 0 && on_edge.eval(&input).iter().any(|value| value.hi() <= 0.0)
                            || is_defined_on(&guard, &reachable[n], n)
                    })
                };
                let mut parts = problem.domain_parts();
                parts.retain(|part| !(is_last && problem.is_steered(&part.names())));
                let formulas = compile(&[map, &problem.guards(payoff, with_poles)].concat());
                parts.iter().all(is_safe)
                    && steps.clone().all(|n| is_defined_on(&formulas, &reachable[n], n))
            };
        problem.open_in_domain().is_empty()
            && [false, true].into_iter().any(|with_poles| {
                holds(0..self.steps, &problem.running, &problem.map, with_poles)
                    && holds(self.steps..self.steps + 1, &problem.terminal, &[], with_poles)
            })
    }

    /// Whether `best` is a strict optimum of a concave problem, and within its errors the domain holds
    /// and the formulas are defined. What happens on the domain's edge then does not matter.
    pub fn is_inner_optimum(&self, best: &Optimum) -> bool {
        let (path, programs) = (&best.path, &self.programs);
        let is_clear = |n: usize| {
            let around = self.surroundings(path, n);
            let program = if n < self.steps { programs.step.at(n) } else { &programs.terminal };
            self.domain(n).decide(&around) == Some(true)
                && program.eval(&around).iter().all(|value| value.is_defined())
        };
        best.stationary
            && best.resolved == self.steps
            && !path.rests_on_edge()
            && path.leans.is_empty()
            && self.problem().open_in_domain().is_empty()
            && (0..=self.steps).all(is_clear)
            && self.is_strict(path)
            && self.tangent_limit(path).is_some()
    }
}

/// Whether a condition on continuous formulas holds on a closed set: finite unions and intersections
/// of closed sets are closed.
fn is_closed(part: &Condition) -> bool {
    match part {
        Condition::Compare(_, Relation::Le | Relation::Ge | Relation::Eq, _) => true,
        Condition::And(parts) | Condition::Or(parts) => parts.iter().all(is_closed),
        _ => false,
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

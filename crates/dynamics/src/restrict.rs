//! The map that is left where some variables are held, tied to others, or dying out.

use corrigenda_expr::{Expr, Func, Long, Name, Node, Op, Wide};

use crate::system::decimal;
use crate::{Constraint, System};

/// The size that stands for the largest of the dying variables, and the least ratio kept between
/// two of them. Both are beyond the digits of any cycle, and third derivatives still fit in floats.
const VANISHED: f64 = 1e-40;
const LEAST_RATIO: f64 = 1e-20;

/// The further decades that dying variables lose under a root, so that a hundredth root vanishes too.
const UNDER_ROOTS: i32 = 3000;

/// Whether a formula may take a root of one of these variables.
fn takes_root(formula: &Expr, variables: &[(Name, Expr)]) -> bool {
    let has_one = |base: &Expr| variables.iter().any(|(name, _)| base.mentions(name));
    let is_whole = |power: &Expr| power.constant().is_some_and(|power| power.integer().is_some());
    formula.fold(|part, operands: &[bool]| match part.node() {
        _ if operands.contains(&true) => true,
        Node::Call(Func::Sqrt, base) => has_one(base),
        Node::Binary(Op::Pow, base, power) => has_one(base) && !is_whole(power),
        _ => false,
    })
}

/// The formula that is `values[k]` at the steps `first + k` and repeats. Elsewhere the sine is at
/// least `2/length`, so each weight is exactly 0 or 1 in any arithmetic.
fn periodic(values: &[Expr], first: usize, step: &Expr) -> Expr {
    if values.iter().all(|value| *value == values[0]) {
        return values[0].clone();
    }
    let whole = |count: usize| Expr::integer(count as i64);
    let term = |(k, value): (usize, &Expr)| {
        let angle = Expr::new(Node::Pi) * (step - whole(first + k)) / whole(values.len());
        let bump = whole(2) - whole(2 * values.len()) * angle.call(Func::Sin).call(Func::Abs);
        value * Expr::binary(Op::Max, &whole(0), &Expr::binary(Op::Min, &whole(1), &bump))
    };
    values.iter().enumerate().map(term).sum()
}

impl System {
    /// The system on the set of a constraint, for an orbit from `start`. Held variables are given
    /// functions of the step, and no formula mentions them or the tied ones.
    pub(crate) fn within(&self, constraint: &Constraint, start: &[Expr]) -> Self {
        let (state, step) = (self.state(), Expr::name(self.inputs().pop().unwrap_or_default()));
        let course = |column: usize, step: &Expr| {
            let values: Vec<Expr> = constraint.lap.iter().map(|row| row[column].clone()).collect();
            periodic(&values, constraint.step, step)
        };
        let held = constraint.held.iter().enumerate();
        let tied = constraint.tied.iter().cloned();
        let bindings: Vec<(Name, Expr)> = (held.clone().map(|(k, &i)| (i, course(k, &step))))
            .chain(tied)
            .map(|(i, value)| (state[i].clone(), value))
            .collect();
        let mut map: Vec<Expr> = self.map().iter().map(|x| x.bind(&bindings)).collect();
        held.for_each(|(k, &i)| map[i] = course(k, &(&step + Expr::integer(1))));
        for i in (0..map.len()).filter(|&i| constraint.absent.iter().any(|row| row[i])) {
            let present: Vec<Expr> =
                constraint.absent.iter().map(|row| Expr::integer(i64::from(!row[i]))).collect();
            map[i] = periodic(&present, constraint.step, &(&step + Expr::integer(1))) * &map[i];
        }
        let images: Vec<(Name, Expr)> = state.iter().cloned().zip(map.iter().cloned()).collect();
        constraint.tied.iter().for_each(|(i, formula)| map[*i] = formula.bind(&images));
        self.rewritten(map, self.domain().bind(&bindings), start)
    }

    /// The system in the limit where the `dying` variables vanish in the proportions that they have
    /// in `state`. A ratio such as `y/(x + y)` keeps its value, and each decays at its own rate.
    pub(crate) fn in_the_limit(&self, dying: &[bool], state: &[Long]) -> Self {
        let size = |i: usize| state[i].to_wide().abs();
        let mut order: Vec<usize> = (0..dying.len()).filter(|&i| dying[i]).collect();
        order.sort_by(|&i, &j| size(j).ln_size().total_cmp(&size(i).ln_size()));
        let mut traces: Vec<(Name, Expr)> = Vec::new();
        let (mut trace, mut larger) = (VANISHED, size(order[0]));
        for &i in &order {
            trace *= (size(i) / larger).to_f64().max(LEAST_RATIO);
            larger = size(i);
            let sign = if state[i].to_wide() < Wide::default() { -1.0 } else { 1.0 };
            traces.push((self.state()[i].clone(), decimal(sign * trace)));
        }
        let mut map: Vec<Expr> = self.map().iter().map(|x| x.bind(&traces)).collect();
        let deeper = |(name, trace): &(Name, Expr)| {
            (name.clone(), trace * Expr::integer(10).powi(-UNDER_ROOTS))
        };
        let deep: Vec<(Name, Expr)> = traces.iter().map(deeper).collect();
        for i in (0..map.len()).filter(|&i| !dying[i] && takes_root(&self.map()[i], &traces)) {
            map[i] = self.map()[i].bind(&deep);
        }
        for (&i, (name, trace)) in order.iter().zip(&traces) {
            map[i] = Expr::name(name.clone()) * (&map[i] / trace);
        }
        self.rewritten(map, self.domain().bind(&traces), &[])
    }
}

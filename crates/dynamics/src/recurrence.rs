//! Starts whose exact orbit may repeat although the orbits around them are chaotic.
//!
//! A piecewise linear map with whole slopes keeps the denominator of a fraction, so a bounded orbit
//! has finitely many states. Angle doubling does the same to `sin(π·p/q)²` under the logistic map.

use corrigenda_expr::{Exact, Expr, Func, Node, Op, Program};

use crate::constraint::Known;
use crate::{Fate, Trial};

/// The exact steps in which a return is awaited.
const AWAITED: usize = 1 << 14;

/// What exact arithmetic shows of an orbit that is chaotic in floating point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recurrence {
    /// The whole state repeats with this least period.
    Period(usize),
    /// Some variables repeat, the start is a wave of a multiple of π, or a slope may be algebraic.
    Possible,
    /// Some variables stay short fractions, and have not repeated in the steps that were made.
    Distant,
}

fn has_wave_of_pi(formulas: &[Expr]) -> bool {
    let found = Expr::fold_all(formulas, |part, operands: &[[bool; 2]]| {
        let [has_pi, has_wave] = [0, 1].map(|k| operands.iter().any(|flags| flags[k]));
        let is_wave = matches!(part.node(), Node::Call(Func::Sin | Func::Cos, _));
        [has_pi || matches!(part.node(), Node::Pi), has_wave || is_wave && has_pi]
    });
    found.iter().any(|[_, has_wave]| *has_wave)
}

/// Whether a constant is an irrational root. A slope such as the golden ratio makes fractions repeat too.
fn has_surd(formulas: &[Expr]) -> bool {
    let found = Expr::fold_all(formulas, |part, operands: &[bool]| {
        let is_root = matches!(part.node(), Node::Call(Func::Sqrt, _) | Node::Binary(Op::Pow, ..));
        operands.contains(&true)
            || is_root && part.names().is_empty() && part.value::<Exact>().rational().is_none()
    });
    found.contains(&true)
}

impl Trial<'_> {
    /// How the exact orbit may differ from its chaotic `fate`; `None` if nothing suggests that it does.
    pub fn recurrence(&self, fate: &Fate) -> Option<Recurrence> {
        fate.is_chaos().then_some(())?;
        let start = self.system.exact_start(&self.start);
        let has_algebraic_slope =
            fate.walker.map.has_kinks() && has_surd(self.system.at_values(&self.values).map());
        if has_wave_of_pi(&start) || has_algebraic_slope {
            return Some(Recurrence::Possible);
        }
        let known = |x: &Expr| Known::<false>::kept(x.value::<Exact>());
        let map = Program::compile(self.system.map(), &self.system.inputs());
        let values: Vec<_> = self.system.exact_values(&self.values).iter().map(known).collect();
        let is_forced = self.system.map().iter().any(|formula| self.system.uses_step(formula));
        let ranges = fate.ranges();
        let is_held = |i: &usize| fate.constraint.as_ref().is_some_and(|it| it.held.contains(i));
        let mut free: Vec<usize> =
            (0..start.len()).filter(|i| !is_held(i) && ranges[*i][0] < ranges[*i][1]).collect();
        let mut state: Vec<_> = start.iter().map(known).collect();
        // Brent's method: each state is compared with that at the last power of two.
        let (mut mark, mut marked) = (state.clone(), 0);
        for k in 1..=AWAITED {
            let n = known(&Expr::integer((self.phase + k - 1) as i64));
            state = map.eval(&[&state[..], &values, &[n]].concat());
            free.retain(|&i| state[i].is_known());
            free.first()?;
            let repeats = |i: usize| state[i].is_same(&mark[i], false);
            if !is_forced && (0..state.len()).all(repeats) {
                return Some(Recurrence::Period(k - marked));
            } else if k > AWAITED / 2 && free.iter().copied().all(repeats) {
                // A variable that only follows the forcing repeats too, and is no cause of chaos.
                let is_own = |&i: &usize| self.system.map()[i].mentions(&self.system.state()[i]);
                return free.iter().any(is_own).then_some(Recurrence::Possible);
            } else if k.is_power_of_two() {
                (mark, marked) = (state.clone(), k);
            }
        }
        Some(Recurrence::Distant)
    }
}

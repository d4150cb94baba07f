//! What a problem assumes of its controls alone, which limits a control law as the bounds do.

use corrigenda_expr::{Condition, Expr, Name, Op, Relation};
use corrigenda_paper::{Formulation, Problem};

use super::symbolic;

/// One formulation, with each assumption such as `u <= 0.6` that may be tighter than a stated bound in
/// that bound's place. An unstated bound is taken to respect the assumptions.
pub(crate) fn narrowed(source: &Problem, formulation: &Formulation) -> corrigenda_control::Problem {
    let mut problem = symbolic(source, formulation);
    let varying: Vec<Name> =
        [&source.model.state[..], &source.controls, source.model.step().as_slice()].concat();
    let stated = |formula: &Expr| formula.bind(&source.with).value::<f64>();
    let mut parts = problem.domain.clone().into_conjuncts();
    parts.retain(|part| {
        let Some(gap) = gap(part) else { return true };
        let held: Vec<&Name> = varying.iter().filter(|name| gap.mentions(name)).collect();
        let Some(control) = problem.controls.iter_mut().find(|u| held == [&u.name]) else {
            return true;
        };
        let slope = gap.derivative(&control.name);
        let (bound, tighter) = match stated(&slope) {
            slope if slope > 0.0 => (&mut control.lower, Op::Max),
            slope if slope < 0.0 => (&mut control.upper, Op::Min),
            _ => return true,
        };
        let at_zero = gap.bind(&[(control.name.clone(), Expr::integer(0))]);
        let edge = (-at_zero / &slope).simplified();
        let inward = stated(&slope) * (stated(&edge) - stated(bound));
        if inward > 0.0 {
            *bound = edge;
        } else if inward.is_nan() && stated(bound).is_finite() {
            *bound = Expr::binary(tighter, bound, &edge);
        } else {
            return true;
        }
        false
    });
    problem.domain = Condition::all(parts);
    problem
}

/// The formula that a closed inequality keeps from being negative.
fn gap(part: &Condition) -> Option<Expr> {
    match part {
        Condition::Compare(a, Relation::Ge, b) | Condition::Compare(b, Relation::Le, a) => {
            Some(a - b)
        }
        _ => None,
    }
}

/// The assumptions on control `j` and on no state that no bound can stand for, such as `u + v <= 1`.
pub(crate) fn other_limits(problem: &corrigenda_control::Problem, j: usize) -> Vec<Condition> {
    let name = &problem.controls[j].name;
    let is_side = |part: &Condition| {
        let others = problem.controls.iter().filter(|u| u.name != *name);
        gap(part).is_some_and(|gap| {
            gap.derivative(name).names().is_empty()
                && !gap.mentions("n")
                && !others.into_iter().any(|u| gap.mentions(&u.name))
        })
    };
    let mut parts = problem.domain.clone().into_conjuncts();
    parts.retain(|part| {
        let names = part.names();
        names.contains(name) && !problem.state.iter().any(|x| names.contains(x)) && !is_side(part)
    });
    parts
}

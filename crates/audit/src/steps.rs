//! Formulas in the step index: when they repeat, and whether they hold at every step.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Number, Op, Relation};
use corrigenda_prove::{Witness, multiplied_out};

/// The longest period over which a condition is written out for the prover.
const MAX_WRITTEN_OUT: usize = 24;
/// The steps that stand in for all, where a condition has no such period.
pub(crate) const FIRST_STEPS: usize = 8;
/// A power of ten near the largest that certified arithmetic can still square.
const FAR_ORDER: i32 = 100_000;
/// The limit on the period of a forcing in a paper file.
pub(crate) const MAX_PERIOD: usize = 1000;

/// A period that the formulas have by their form: the step occurs only in powers of -1, and in
/// sines and cosines that advance by a rational multiple of π. It need not be the least.
pub(crate) fn period(formulas: &[Expr], step: &Name) -> Option<usize> {
    let periods = Expr::fold_all(formulas, |part, operands: &[Option<usize>]| match part.node() {
        Node::Name(name) if name == step => None,
        Node::Call(Func::Sin | Func::Cos, angle) if operands[0].is_none() => {
            half_turns(&(advance(angle, step)? / Expr::new(Node::Pi)))
        }
        Node::Binary(Op::Pow, base, exponent)
            if operands[1].is_none() && multiplied_out(base).is(-1) =>
        {
            half_turns(&advance(exponent, step)?)
        }
        _ => common(operands),
    });
    common(&periods)
}

/// By how much a formula grows in one step, if that is always the same.
fn advance(formula: &Expr, step: &Name) -> Option<Expr> {
    let later = [(step.clone(), Expr::name(step.clone()) + Expr::integer(1))];
    let growth = multiplied_out(&(formula.bind(&later) - formula));
    (!growth.mentions(step) && formula.hazards().iter().all(|part| !part.mentions(step)))
        .then_some(growth)
}

/// The steps after which this many half turns a step make whole turns.
fn half_turns(rate: &Expr) -> Option<usize> {
    let turns = multiplied_out(&(rate / Expr::integer(2))).constant()?;
    let steps = Number::new(turns.exact().denominator().clone().into()).integer()?;
    usize::try_from(steps).ok().filter(|&steps| steps <= MAX_PERIOD)
}

fn common(periods: &[Option<usize>]) -> Option<usize> {
    periods.iter().try_fold(1, |so_far: usize, period| {
        let period = (*period)?;
        (so_far..=MAX_PERIOD).step_by(so_far).find(|multiple| multiple.is_multiple_of(period))
    })
}

fn period_of(condition: &Condition, step: &Name, values: &[(Name, Expr)]) -> Option<usize> {
    let others: Vec<_> = values.iter().filter(|(name, _)| name != step).cloned().collect();
    let sides = condition.comparisons().into_iter().flat_map(|(left, _, right)| [left, right]);
    period(&sides.map(|side| side.bind(&others)).collect::<Vec<_>>(), step)
}

/// The condition at one step.
pub(crate) fn at_step(condition: &Condition, step: &Name, n: i64) -> Condition {
    condition.bind(&[(step.clone(), Expr::integer(n))])
}

/// What the condition says at each step of one period, or else at the first steps. It follows from
/// the condition at every step.
pub(crate) fn written_out(condition: &Condition, step: &Name, with: &[(Name, Expr)]) -> Condition {
    let parts = condition.clone().into_conjuncts().into_iter().map(|part| {
        let count = period_of(&part, step, with).filter(|&period| period <= MAX_WRITTEN_OUT);
        let each = || {
            Condition::all(
                (0..count.unwrap_or(FIRST_STEPS) as i64).map(|n| at_step(&part, step, n)),
            )
        };
        trend(&part, step).unwrap_or_else(each)
    });
    Condition::all(parts)
}

/// A comparison whose gap changes by the same amount each step holds at every step exactly if it
/// does at the first, and the gap never shrinks.
fn trend(condition: &Condition, step: &Name) -> Option<Condition> {
    let Condition::Compare(left, relation, right) = condition else { return None };
    let direction = match relation {
        Relation::Lt | Relation::Le => Relation::Le,
        Relation::Gt | Relation::Ge => Relation::Ge,
        Relation::Eq => Relation::Eq,
        _ => return None,
    };
    let growth = advance(&(left - right), step).filter(|growth| !growth.is(0))?;
    Some(Condition::all([
        at_step(condition, step, 0),
        Condition::Compare(growth, direction, Expr::integer(0)),
    ]))
}

/// A step at which the condition is certainly false, from the middle of such steps, where it is
/// likely to be most so. One period is searched; without one, the first steps and powers of ten.
pub(crate) fn failing_step(condition: &Condition, step: &Name, point: &Witness) -> Option<i64> {
    let values = point.exact_values();
    condition.clone().into_conjuncts().into_iter().find_map(|part| {
        let steps: Vec<i64> = match period_of(&part, step, values) {
            Some(period) => (0..period as i64).collect(),
            None if point.holds_at_every(step, &part) => return None,
            None => (0..MAX_PERIOD as i64).chain((3..=18).map(|power| 10_i64.pow(power))).collect(),
        };
        let failing: Vec<i64> = steps
            .into_iter()
            .filter(|&n| point.holds(&at_step(&part, step, n)) == Some(false))
            .collect();
        let first_run = failing.chunk_by(|a, b| a + 1 == *b).next()?;
        Some(first_run[first_run.len() / 2])
    })
}

/// Whether the condition is false at a step so late that even ln(n) has passed any round value.
pub(crate) fn fails_far_out(condition: &Condition, step: &Name, point: &Witness) -> bool {
    point.holds(&condition.bind(&[(step.clone(), Expr::integer(10).powi(FAR_ORDER))]))
        == Some(false)
}

/// Whether the condition holds at every step; `None` if that is not certain either way.
pub(crate) fn holds_always(condition: &Condition, step: &Name, point: &Witness) -> Option<bool> {
    let values = point.exact_values();
    let holds = |part: Condition| match (period_of(&part, step, values), trend(&part, step)) {
        (_, Some(equivalent)) => point.holds(&equivalent),
        (Some(period), _) => point
            .holds(&Condition::And((0..period as i64).map(|n| at_step(&part, step, n)).collect())),
        _ if point.holds_at_every(step, &part) => Some(true),
        _ => failing_step(&part, step, point).map(|_| false),
    };
    let truths: Vec<_> = condition.clone().into_conjuncts().into_iter().map(holds).collect();
    if truths.contains(&Some(false)) {
        Some(false)
    } else {
        (!truths.contains(&None)).then_some(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn periods_are_read_from_the_form() {
        for (formula, expected) in [
            ("a*x", Some(1)),
            ("(-1)^n", Some(2)),
            ("(-1)^(2*n + 1)", Some(1)),
            ("cos(2*pi*(n - 2)/3) + sin(pi*n/2 + a)", Some(12)),
            ("exp(sin(cos(pi*n)))", Some(2)),
            ("sin(n)", None),
            ("sin(w*n)", None),
            ("sin(pi*n^2/3)", None),
            ("n*cos(pi*n)", None),
            ("(-2)^n", None),
        ] {
            assert_eq!(period(&[formula.parse().unwrap()], &"n".into()), expected, "{formula}");
        }
    }

    #[test]
    fn the_first_steps_do_not_speak_for_all() {
        let holds = |text: &str| {
            holds_always(&text.parse().unwrap(), &"n".into(), &Witness::new(Vec::new()))
        };
        assert_eq!(holds("2 + sin(n) > 0 and 1/(n + 1) <= 1"), Some(true));
        assert_eq!(holds("cos(pi*n/50) > -0.999"), Some(false));
        assert_eq!(holds("n < 1000"), Some(false));
        assert_eq!(holds("(n - 5000)^2 > 0"), None);
    }
}

//! Strict assumptions on the controls. The search takes each with its edge, where the best value may lie.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Interval, Program};
use corrigenda_paper::Problem;

use super::solved::Case;
use super::{closed, listed, standing};
use crate::gate::Judgement;

/// A bound lies on an assumption's edge if they differ by this part of the range, which is rounding.
const ON_BOUND: f64 = 1e-12;

/// A strict assumption whose edge the bounds allow a control to reach.
pub(super) struct Strict {
    pub(super) part: Condition,
    is_joint: bool,
    /// Whether it is the model's, and gives way to a bound of the problem on its edge, as `h > 0` does.
    pub(super) yields: bool,
    /// Whether the best path keeps off the edge by more than its errors.
    pub(super) is_clear: bool,
}

pub(super) fn strict_limits(source: &Problem, case: &Case) -> Vec<Strict> {
    let Case { instance, best, values, .. } = case;
    let step = source.model.step().unwrap_or_else(|| "step index".into());
    let inputs = [&source.model.state[..], &source.controls, &[step]].concat();
    let mut all = instance.surroundings(&best.path, 0);
    let mut sides = instance.bounds().iter().map(|&(low, high)| Interval::new(low, high));
    let steps = Interval::new(0.0, instance.steps() as f64);
    all[source.model.state.len()..].fill_with(|| sides.next().unwrap_or(steps));
    let own = source.assume.clone().into_conjuncts();
    let limit = |part: Condition| {
        closed(source, &part)?;
        let (a, relation, b) = *part.comparisons().first()?;
        let margin = if relation.holds(Ordering::Less) { b - a } else { a - b }.bind(values);
        // One that holds a name without a value is no part of the search.
        margin.names().iter().all(|name| inputs.contains(name)).then_some(())?;
        let program = Program::compile(std::slice::from_ref(&margin), &inputs);
        let range = program.eval(&all)[0];
        let is_off = |n| program.eval(&instance.surroundings(&best.path, n))[0].lo() > 0.0;
        let is_joint = source.controls.iter().filter(|it| margin.mentions(it)).count() > 1;
        (!range.is_defined() || range.lo() <= 0.0).then(|| Strict {
            is_joint,
            yields: !is_joint && !own.contains(&part) && range.lo() >= -ON_BOUND * range.hi(),
            is_clear: best.resolved == instance.steps() && (0..instance.steps()).all(is_off),
            part,
        })
    };
    standing(source).into_iter().filter_map(limit).collect()
}

/// A finding on the best path, which says so if that may lie on such an edge. Only an assumption on one
/// control allows that.
pub(super) fn on_edges(finding: Judgement, source: &Problem, case: &Case) -> Judgement {
    let mut met = strict_limits(source, case);
    met.retain(|limit| !limit.is_clear && !limit.yields);
    let parts = listed(met.iter().map(|limit| &limit.part));
    if met.iter().any(|limit| limit.is_joint) {
        finding.withdrawn().continued(&format!(
            "That path may lie on the edge of {parts}, and then no control is optimal."
        ))
    } else if met.is_empty() {
        finding
    } else {
        finding.continued(&format!("That takes {parts} to allow its edge."))
    }
}

/// A finding on the optimal value, which says so if the problem assumes a strict inequality of its own.
pub(super) fn as_limit(finding: Judgement, source: &Problem) -> Judgement {
    let (own, mut parts) = (source.assume.clone().into_conjuncts(), standing(source));
    parts.retain(|part| own.contains(part) && closed(source, part).is_some());
    if parts.is_empty() {
        return finding;
    }
    finding.continued(&format!(
        "That takes {} to allow its edge; without it, the best value may only be approached.",
        listed(parts)
    ))
}

//! The levels of a control that a condition singles out, which an even grid may step over.

use corrigenda_expr::{Condition, Expr, Name, Number};
use corrigenda_paper::Problem;

/// The levels at which a comparison turns that is linear in one control and holds no other open name.
pub(super) fn marks(condition: &Condition, problem: &Problem) -> Vec<f64> {
    let root = |gap: &Expr, control: &Name| {
        let slope = gap.derivative(control);
        let at_zero = gap.bind(&[(control.clone(), Number::shortest(0.0)?.into())]);
        (slope.names().is_empty() && at_zero.names().is_empty())
            .then(|| -at_zero.value::<f64>() / slope.value::<f64>())
    };
    let mut marks = Vec::new();
    for (left, _, right) in condition.comparisons() {
        let gap = (left - right).bind(&problem.with);
        marks.extend(problem.controls.iter().filter_map(|control| root(&gap, control)));
    }
    marks
}

/// The finite `marks` in rising order, and the middle of each stretch between two.
pub(super) fn with_middles(mut marks: Vec<f64>) -> Vec<f64> {
    marks.retain(|mark| mark.is_finite());
    marks.sort_by(f64::total_cmp);
    marks.dedup();
    let pairs = marks.windows(2).flat_map(|pair| [pair[0], pair[0].midpoint(pair[1])]);
    pairs.chain(marks.last().copied()).collect()
}

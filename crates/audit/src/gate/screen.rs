//! The truth of a condition all over a box of inputs.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Number, Program, Relation, Scalar};
use corrigenda_prove::multiplied_out;

pub(super) struct Screen {
    /// The condition, with the position of each comparison as its left side.
    shape: Condition,
    /// Two forms of the difference in each comparison.
    gaps: Program,
}

impl Screen {
    /// A comparison in further names is left open.
    pub(super) fn new(condition: &Condition, names: &[Name]) -> Self {
        let mut gaps = Vec::new();
        let shape = numbered(condition, names, &mut gaps);
        Self { shape, gaps: Program::compile(&gaps, names) }
    }

    /// The truth wherever in the box the condition is defined; `None` if that is not certain.
    pub(super) fn truth(&self, inputs: &[[Number; 2]], is_precise: bool) -> Option<bool> {
        let gaps: Vec<Interval> = if is_precise {
            let gaps = self.gaps.eval(&Vec::from_iter(inputs.iter().map(exactly)));
            gaps.iter().map(Exact::to_interval).collect()
        } else {
            self.gaps.eval(&Vec::from_iter(inputs.iter().map(enclose)))
        };
        self.shape.decide(&mut |position, relation, _| {
            let position = usize::try_from(position.constant()?.integer()?).ok()?;
            gaps.get(position..position + 2)?.iter().find_map(|gap| throughout(*gap, relation))
        })
    }
}

fn throughout(gap: Interval, relation: Relation) -> Option<bool> {
    gap.is_defined().then_some(())?;
    let [low, high] = [gap.lo().partial_cmp(&0.0)?, gap.hi().partial_cmp(&0.0)?];
    let truth = relation.holds(low);
    let signs = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
    let mut possible = signs.filter(|sign| (low..=high).contains(sign));
    possible.all(|sign| relation.holds(sign) == truth).then_some(truth)
}

fn numbered(condition: &Condition, names: &[Name], gaps: &mut Vec<Expr>) -> Condition {
    let mut each = |parts: &[Condition]| parts.iter().map(|it| numbered(it, names, gaps)).collect();
    match condition {
        Condition::And(parts) => Condition::And(each(parts)),
        Condition::Or(parts) => Condition::Or(each(parts)),
        Condition::Not(part) => Condition::Not(numbered(part, names, gaps).into()),
        Condition::Compare(left, relation, right) => {
            let (gap, mut position) = (left - right, -1);
            if gap.names().iter().all(|name| names.contains(name)) {
                position = gaps.len() as i64;
                // The sides of an equation often share terms, which enclosures do not cancel.
                let normal = (*relation == Relation::Eq).then(|| multiplied_out(&gap));
                gaps.extend([normal.unwrap_or_else(|| gap.clone()), gap]);
            }
            Condition::Compare(Expr::integer(position), *relation, Expr::integer(0))
        }
        other => other.clone(),
    }
}

pub(super) fn is_identity(left: &Expr, right: &Expr) -> bool {
    multiplied_out(&(left - right)).is(0)
}

pub(super) fn enclose([low, high]: &[Number; 2]) -> Interval {
    Interval::new(Interval::number(low).lo(), Interval::number(high).hi())
}

pub(super) fn exactly([low, high]: &[Number; 2]) -> Exact {
    Exact::between(low.exact(), high.exact())
}

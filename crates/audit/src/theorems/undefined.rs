//! Which formula has no value at a point, and why.

use std::fmt;

use corrigenda_expr::{Expr, Func, Node, Op};
use corrigenda_prove::Witness;

/// A formula that is longer than this is not quoted in a summary.
const MAX_QUOTED: usize = 80;

/// A formula that is undefined, and the innermost part of it that is.
pub(crate) struct Undefined {
    formula: Expr,
    cause: Expr,
}

/// The first of `formulas` that certainly has no value at `point`. One with names that the point
/// leaves open is passed over.
pub(crate) fn undefined_among<'a>(
    formulas: impl IntoIterator<Item = &'a Expr>,
    point: &Witness,
) -> Option<Undefined> {
    let is_given = |name| point.values().iter().any(|(given, _)| *given == name);
    let is_undefined = |formula: &Expr| {
        formula.names().into_iter().all(is_given) && point.value(formula).is_undefined()
    };
    formulas.into_iter().filter(|formula| is_undefined(formula)).find_map(|formula| {
        let cause = formula.hazards().into_iter().find(is_undefined)?;
        Some(Undefined { formula: formula.clone(), cause })
    })
}

impl Undefined {
    /// Whether the formula may have a limit there, or one from each side.
    pub(crate) fn is_singular(&self) -> bool {
        matches!(self.cause.node(), Node::Binary(Op::Div, ..) | Node::Call(Func::Sign, _))
    }
}

fn quoted(formula: &Expr, otherwise: &str) -> String {
    Some(formula.to_string())
        .filter(|text| text.len() <= MAX_QUOTED)
        .unwrap_or_else(|| otherwise.to_owned())
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (role, operand, state) = match self.cause.node() {
            Node::Binary(Op::Div, _, divisor) => ("the divisor", divisor, "is 0"),
            Node::Binary(_, base, _) => ("the base of a power", base, "is not positive"),
            Node::Call(Func::Ln, argument) => ("the argument of ln", argument, "is not positive"),
            Node::Call(Func::Sqrt, argument) => ("the argument of sqrt", argument, "is negative"),
            Node::Call(_, argument) => {
                ("the difference at a corner of abs, min or max", argument, "is 0")
            }
            _ => ("a part", &self.cause, "has no value"),
        };
        let operand = Some(quoted(operand, ""))
            .filter(|text| !text.is_empty())
            .map(|text| format!(", {text},"));
        write!(
            f,
            "{} is undefined ({role}{} {state})",
            quoted(&self.formula, "a long formula"),
            operand.unwrap_or_default()
        )
    }
}

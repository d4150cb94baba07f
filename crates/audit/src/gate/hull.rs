//! The values that a formula takes on those parts of a box where it is defined.

use corrigenda_expr::{Expr, Func, Interval, Name, Node, Op, Scalar};

/// Each pole doubles the pieces.
const MAX_PIECES: usize = 16;

/// Intervals that together hold every such value; `None` if nothing can be said.
pub(super) fn where_defined(
    formula: &Expr,
    names: &[Name],
    ranges: &[Interval],
) -> Option<Vec<Interval>> {
    formula.fold(|part, operands: &[Option<Vec<Interval>>]| {
        let each = |at: usize| operands[at].clone().map(Vec::into_iter);
        let pieces: Vec<Interval> = match part.node() {
            Node::Name(name) => vec![ranges[names.iter().position(|known| known == name)?]],
            Node::Named(..) => each(0)?.collect(),
            Node::Neg(_) => each(0)?.map(|x| Interval::new(-x.hi(), -x.lo())).collect(),
            Node::Call(func, _) => each(0)?.filter_map(|x| call(*func, x)).collect(),
            Node::Binary(op, ..) => {
                let (op, right): (Op, Vec<Interval>) = match op {
                    Op::Div => (Op::Mul, each(1)?.flat_map(reciprocals).collect()),
                    _ => (*op, each(1)?.collect()),
                };
                each(0)?
                    .flat_map(|a| right.iter().map(move |b| Interval::binary(op, &a, b)))
                    .collect()
            }
            _ => vec![part.value()],
        };
        (pieces.len() <= MAX_PIECES && pieces.iter().all(|x| x.is_defined())).then_some(pieces)
    })
}

/// `None` if the function is defined nowhere on `x`.
fn call(func: Func, x: Interval) -> Option<Interval> {
    let on = |x: Interval| Interval::call(func, &x);
    match func {
        Func::Sqrt => (x.hi() >= 0.0).then(|| on(Interval::new(x.lo().max(0.0), x.hi()))),
        Func::Ln if x.lo() <= 0.0 && x.hi().is_finite() => (x.hi() > 0.0)
            .then(|| Interval::new(f64::NEG_INFINITY, on(Interval::point(x.hi())).hi())),
        _ => Some(on(x)),
    }
}

fn reciprocals(x: Interval) -> Vec<Interval> {
    if !x.contains(0.0) {
        return vec![Interval::binary(Op::Div, &Interval::point(1.0), &x)];
    }
    let below = (x.lo() < 0.0).then(|| Interval::new(f64::NEG_INFINITY, x.lo().recip().next_up()));
    let above = (x.hi() > 0.0).then(|| Interval::new(x.hi().recip().next_down(), f64::INFINITY));
    below.into_iter().chain(above).collect()
}

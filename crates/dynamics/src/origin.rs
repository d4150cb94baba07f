//! Undoing a shift of the origin.
//!
//! A map written as `u' = f(u - 5) + 5` loses all that `f` does within a rounding of 5, and hides
//! that `u = 5` is invariant. Its orbits are followed in `u - 5`.

use corrigenda_expr::{Expr, Name, Node, Op};

use crate::{System, Trial};

/// A formula as the sum of a part and a constant.
fn split(formula: &Expr) -> Option<(Expr, Expr)> {
    let constant = |part: &Expr| part.constant().map(Expr::from);
    match formula.body().node() {
        Node::Binary(Op::Add, a, b) => (constant(b).map(|by| (a.clone(), by)))
            .or_else(|| constant(a).map(|by| (b.clone(), by))),
        Node::Binary(Op::Sub, a, b) => Some((a.clone(), -constant(b)?)),
        _ => None,
    }
}

/// The formula with `name - offset` replaced by `inside`, and `name` elsewhere by `outside`.
fn replaced(formula: &Expr, name: &Name, offset: &Expr, [inside, outside]: [&Expr; 2]) -> Expr {
    let variable = Expr::name(name.clone());
    formula.fold(|part, operands: &[Expr]| match part.node() {
        Node::Name(_) if *part == variable => outside.clone(),
        Node::Binary(_, a, b)
            if (*a == variable || *b == variable)
                && split(part) == Some((variable.clone(), -offset)) =>
        {
            inside.clone()
        }
        _ => part.with_operands(operands),
    })
}

impl System {
    /// The constant that variable `i` is always measured from, if there is one.
    fn offset(&self, i: usize) -> Option<Expr> {
        let (name, (_, offset)) = (&self.state()[i], split(&self.map()[i])?);
        let marks = [&Expr::integer(1), &Expr::name(name.clone())];
        let is_hidden = |formula: &Expr| !replaced(formula, name, &offset, marks).mentions(name);
        self.map().iter().all(is_hidden).then_some(offset)
    }

    pub(crate) fn exact_origin(&self) -> Vec<Expr> {
        (0..self.dimension()).map(|i| self.offset(i).unwrap_or_else(|| Expr::integer(0))).collect()
    }

    /// The state that the formulas measure every variable from: 5 for `u' = f(u - 5) + 5`, and
    /// zero for most maps.
    pub fn origin(&self) -> Vec<f64> {
        self.exact_origin().iter().map(Expr::value).collect()
    }
}

impl Trial<'_> {
    /// What `study` makes of this orbit as measured from the system's origin.
    pub(crate) fn centred<T>(&self, study: impl FnOnce(&Trial<'_>) -> T) -> T {
        let (system, origin) = (self.system, self.system.exact_origin());
        if origin.iter().all(|offset| offset.is(0)) {
            return study(self);
        }
        let centre = |formula: &Expr| {
            let shifts = system.state().iter().zip(&origin).filter(|(_, offset)| !offset.is(0));
            shifts.fold(formula.clone(), |formula, (name, offset)| {
                let variable = Expr::name(name.clone());
                replaced(&formula, name, offset, [&variable, &(&variable + offset)])
            })
        };
        let unshifted = |(formula, offset): (&Expr, &Expr)| match split(formula) {
            Some((part, by)) if by == *offset => part,
            _ => (formula - offset).simplified(),
        };
        let own =
            |pair: (&Expr, &Expr)| if pair.1.is(0) { pair.0.clone() } else { unshifted(pair) };
        let map = system.map().iter().zip(&origin).map(own).map(|x| centre(&x)).collect();
        let start: Vec<Expr> =
            system.exact_start(&self.start).iter().zip(&origin).map(own).collect();
        let system = system.rewritten(map, system.domain().map(&mut |side| centre(side)), &start);
        let start = start.iter().map(Expr::value).collect();
        study(&Trial { system: &system, values: self.values.clone(), start, phase: self.phase })
    }
}

//! Undoing a shift of the origin.
//!
//! A map written as `u' = f(u - 5) + 5` loses all that `f` does within a rounding of 5, and hides
//! that `u = 5` is invariant. Its orbits are followed in `u - 5`.

use corrigenda_expr::{Expr, Name, Node, Op};

use crate::{System, Trial};

/// A formula as `factor·part + constant`, for ever smaller parts.
fn layers(formula: &Expr) -> impl Iterator<Item = [Expr; 3]> {
    let whole = [Expr::integer(1), formula.clone(), Expr::integer(0)];
    std::iter::successors(Some(whole), |[factor, part, constant]| {
        let Node::Binary(op, a, b) = part.body().node() else { return None };
        let number = |side: &Expr| side.constant().map(Expr::from);
        let (factor, constant) = (factor.clone(), constant.clone());
        Some(match (op, number(a), number(b)) {
            (Op::Add, Some(a), _) => [factor.clone(), b.clone(), constant + factor * a],
            (Op::Sub, Some(a), _) => [-&factor, b.clone(), constant + factor * a],
            (Op::Add | Op::Sub, _, Some(b)) => {
                [factor.clone(), a.clone(), Expr::binary(*op, &constant, &(factor * b))]
            }
            (Op::Mul, Some(a), _) => [factor * a, b.clone(), constant],
            (Op::Mul | Op::Div, _, Some(b)) => {
                [Expr::binary(*op, &factor, &b), a.clone(), constant]
            }
            _ => return None,
        })
    })
}

/// The formula with each multiple of `name - offset` made that multiple of `inside`, and `name`
/// elsewhere replaced by `outside`.
fn replaced(formula: &Expr, name: &Name, offset: &Expr, [inside, outside]: [&Expr; 2]) -> Expr {
    let variable = Expr::name(name.clone());
    formula.fold(|part, operands: &[Expr]| match layers(part).last() {
        _ if *part == variable => outside.clone(),
        Some([factor, core, constant])
            if *core.body() == variable && (&factor * offset + &constant).is(0) =>
        {
            factor * inside
        }
        _ => part.with_operands(operands),
    })
}

impl System {
    /// The constant that variable `i` is always measured from; zero if there is none.
    fn offset(&self, i: usize) -> Expr {
        let name = &self.state()[i];
        let marks = [&Expr::integer(1), &Expr::name(name.clone())];
        let is_origin = |offset: &Expr| {
            let is_hidden = |formula: &Expr| !replaced(formula, name, offset, marks).mentions(name);
            !offset.is(0) && self.map().iter().all(is_hidden)
        };
        let offsets = layers(&self.map()[i]).map(|[_, _, constant]| constant);
        offsets.filter(is_origin).last().unwrap_or_else(|| Expr::integer(0))
    }

    pub(crate) fn exact_origin(&self) -> &[Expr] {
        self.origin.get_or_init(|| (0..self.dimension()).map(|i| self.offset(i)).collect())
    }

    /// The state that the formulas measure every variable from: 5 for `u' = f(u - 5) + 5`, and
    /// zero for most maps.
    pub fn origin(&self) -> Vec<f64> {
        self.exact_origin().iter().map(Expr::value).collect()
    }

    /// The same system with the `values` of all but the `varied` parameters written into its
    /// formulas, if that shows an [`origin`](Self::origin), as `c` is in `u' = f(u - c) + c`.
    #[must_use]
    pub fn about_stated_origin(self, values: &[f64], varied: &[usize]) -> Self {
        let fixed: Vec<usize> = (0..values.len()).filter(|k| !varied.contains(k)).collect();
        let bound = self.with_values_of(&fixed, values);
        if bound.exact_origin() == self.exact_origin() { self } else { bound }
    }
}

impl Trial<'_> {
    /// The system measured from a state that its formulas subtract, such as a parameter, if the start
    /// is so near to that state that the difference has lost digits.
    pub(crate) fn about_nearby_origin(&self) -> Option<System> {
        const NEAR: f64 = 1e-3;
        let system = self.system.at_values(&self.values);
        let mut origin = self.system.exact_origin().to_vec();
        let mut gaps: Vec<f64> = self.start.iter().map(|x| NEAR * x.abs()).collect();
        Expr::fold_all(system.map(), |part, _: &[()]| {
            let Some([factor, core, constant]) = layers(part).last() else { return };
            let is_core = |name: &Name| *core.body() == Expr::name(name.clone());
            if let Some(i) = system.state().iter().position(is_core) {
                let offset = (-constant / factor).simplified();
                let gap = (self.start[i] - offset.value::<f64>()).abs();
                if gap < gaps[i] {
                    (origin[i], gaps[i]) = (offset, gap);
                }
            }
        });
        (origin != self.system.exact_origin()).then_some(())?;
        system.origin.set(origin).ok()?;
        Some(system)
    }

    /// The system measured from the constants that its formulas both add and subtract, as 1 is in
    /// `v' = 1 + (v - 1)*g`. An orbit that comes near them keeps its digits there.
    pub(crate) fn about_added_constants(&self) -> Option<System> {
        let system = self.system.at_values(&self.values);
        let offset = |(name, formula): (&Name, &Expr)| {
            let variable = Expr::name(name.clone());
            let is_subtracted = |offset: &Expr| {
                let with = |inside: &Expr| replaced(formula, name, offset, [inside, &variable]);
                with(&Expr::integer(1)) != with(&variable)
            };
            let added = layers(formula).map(|[_, _, constant]| constant);
            added.filter(is_subtracted).last().unwrap_or_else(|| Expr::integer(0))
        };
        let origin: Vec<Expr> = system.state().iter().zip(system.map()).map(offset).collect();
        (origin != self.system.exact_origin()).then_some(())?;
        system.origin.set(origin).ok()?;
        Some(system)
    }

    /// What `study` makes of this orbit as measured from the system's origin.
    pub(crate) fn centred<T>(&self, study: impl FnOnce(&Trial<'_>) -> T) -> T {
        let (system, origin) = (self.system, self.system.exact_origin());
        if origin.iter().all(|offset| offset.is(0)) {
            return study(self);
        }
        let centre = |formula: &Expr| {
            let shifts = system.state().iter().zip(origin).filter(|(_, offset)| !offset.is(0));
            shifts.fold(formula.clone(), |formula, (name, offset)| {
                let variable = Expr::name(name.clone());
                replaced(&formula, name, offset, [&variable, &(&variable + offset)])
            })
        };
        let own = |(formula, offset): (&Expr, &Expr)| match layers(formula)
            .find(|[_, _, constant]| constant == offset)
        {
            Some([factor, part, _]) => factor * part,
            None => (formula - offset).simplified(),
        };
        let map = system.map().iter().zip(origin).map(own).map(|x| centre(&x)).collect();
        let start: Vec<Expr> =
            system.exact_start(&self.start).iter().zip(origin).map(own).collect();
        let system = system.rewritten(map, system.domain().map(&mut |side| centre(side)), &start);
        let start = start.iter().map(Expr::value).collect();
        study(&Trial { system: &system, values: self.values.clone(), start, phase: self.phase })
    }
}

//! The inequalities of the domain that the controls can run into, such as a stock that must not
//! fall below zero.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Expr, Interval, Name, Program, Relation};

use crate::problem::Problem;

/// An inequality `gap >= 0` that every feasible path meets.
#[derive(Debug)]
pub(crate) struct Edge {
    pub(crate) gap: Expr,
    /// Whether it holds a control, and so says nothing of the final state.
    pub(crate) is_steered: bool,
}

impl Problem {
    /// The parts of the domain. Those that hold a name without a value, such as an unstated cap, are
    /// left out; [`open_in_domain`](Self::open_in_domain) names them.
    pub(crate) fn domain_parts(&self) -> Vec<Condition> {
        let inputs = self.inputs();
        let mut parts = self.domain.clone().into_conjuncts();
        parts.retain(|part| part.names().iter().all(|name| inputs.contains(name)));
        parts
    }

    /// The inequalities among the parts of the domain, without those on which no control bears.
    pub(crate) fn edges(&self) -> Vec<Edge> {
        let moved = self.moved_by_controls();
        let gaps = self.domain_parts().into_iter().filter_map(|part| gap(&part));
        gaps.filter(|gap| !gap.names().is_disjoint(&moved))
            .map(|gap| Edge { is_steered: self.is_steered(&gap.names()), gap })
            .collect()
    }

    pub(crate) fn is_steered(&self, names: &BTreeSet<Name>) -> bool {
        self.controls.iter().any(|control| names.contains(&control.name))
    }

    /// The positions of the state variables that the controls move and that bear on the payoff or on
    /// the domain.
    pub(crate) fn live_states(&self) -> Vec<usize> {
        let moved = self.moved_by_controls();
        let limits = self.domain_parts().into_iter().map(|part| part.names());
        let needed = self.bearing_on(limits.filter(|names| !names.is_disjoint(&moved)).flatten());
        let is_live =
            |i: &usize| moved.contains(&self.state[*i]) && needed.contains(&self.state[*i]);
        (0..self.state.len()).filter(is_live).collect()
    }

    /// The problem with those state variables held still that bear neither on the payoff nor on the
    /// domain, and whose next value is always defined. Their overflow then hinders nothing.
    #[must_use]
    pub fn without_bystanders(&self) -> Self {
        let partial =
            self.map.iter().filter(|next| !is_always_defined(std::slice::from_ref(*next)));
        let needed = self.bearing_on(partial.flat_map(Expr::names).chain(self.domain.names()));
        let kept = |(name, next): (&Name, &Expr)| {
            let is_kept = needed.contains(name) || !is_always_defined(std::slice::from_ref(next));
            if is_kept { next.clone() } else { Expr::name(name.clone()) }
        };
        Self { map: self.state.iter().zip(&self.map).map(kept).collect(), ..self.clone() }
    }

    /// The names that bear on the payoff or on `others`, after any number of steps.
    fn bearing_on(&self, others: impl Iterator<Item = Name>) -> BTreeSet<Name> {
        let mut needed = &self.running.names() | &self.terminal.names();
        needed.extend(others);
        for _ in &self.state {
            for (name, next) in self.state.iter().zip(&self.map) {
                if needed.contains(name) {
                    needed.extend(next.names());
                }
            }
        }
        needed
    }

    /// The controls, and the state variables that they reach in any number of steps.
    pub(crate) fn moved_by_controls(&self) -> BTreeSet<Name> {
        self.moved_by(self.controls.iter().map(|u| &u.name))
    }

    /// As [`moved_by_controls`](Self::moved_by_controls), for some of them.
    pub(crate) fn moved_by<'a>(
        &self,
        controls: impl IntoIterator<Item = &'a Name>,
    ) -> BTreeSet<Name> {
        let mut moved: BTreeSet<Name> = controls.into_iter().cloned().collect();
        let sources: Vec<BTreeSet<Name>> = self.map.iter().map(Expr::names).collect();
        for _ in &self.state {
            for (name, sources) in self.state.iter().zip(&sources) {
                if !sources.is_disjoint(&moved) {
                    moved.insert(name.clone());
                }
            }
        }
        moved
    }
}

/// Whether the formulas have a value for all real values of their names.
pub(crate) fn is_always_defined(formulas: &[Expr]) -> bool {
    let names = Vec::from_iter(formulas.iter().flat_map(Expr::names));
    let anything = vec![Interval::new(f64::NEG_INFINITY, f64::INFINITY); names.len()];
    Program::compile(formulas, &names).eval(&anything).iter().all(|value| value.is_defined())
}

/// The formula that an inequality keeps from being negative.
pub(crate) fn gap(part: &Condition) -> Option<Expr> {
    match part {
        Condition::Compare(a, Relation::Gt | Relation::Ge, b)
        | Condition::Compare(b, Relation::Lt | Relation::Le, a) => Some(a - b),
        Condition::Not(inner) => gap(inner).map(|gap| -gap),
        _ => None,
    }
}

/// For a gap that is a constant bound on one variable, that variable and a range that holds all
/// that the bound allows.
pub(crate) fn side(gap: &Expr, variables: &[Name]) -> Option<(usize, Interval)> {
    let [name] = &Vec::from_iter(gap.names())[..] else { return None };
    let position = variables.iter().position(|variable| variable == name)?;
    let slope: Interval = gap.derivative(name).value();
    let root = -gap.bind(&[(name.clone(), Expr::integer(0))]).value::<Interval>() / slope;
    let range = if slope.lo() > 0.0 {
        Interval::new(root.lo(), f64::INFINITY)
    } else {
        Interval::new(f64::NEG_INFINITY, root.hi())
    };
    range.is_defined().then_some((position, range))
}

//! The value of one parameter at which a named point bifurcates, with all others given.
//!
//! The equation for the critical multiplier is solved together with those of the point. Each solution
//! is a closed form or an enclosure, and what happens there is certified.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_paper::{Implicit, Model, Point};
use corrigenda_prove::{Implication, Solutions, Witness};

use super::event::{Happening, happening};
use super::expansion::{Expansion, Family};
use super::keys::{Criticality, Sort};
use super::place::{Place, from_to};
use super::rim::closed;
use super::spectrum::{Critical, Seat, sign};
use crate::gate::statement::Theorem;

/// A point that is printed beside a bifurcation was often computed at the rounded parameter. So its
/// digits may be off by this many percent, and only a point beyond the second share is certainly another.
pub(super) const NEAR_PERCENT: [i64; 2] = [1, 25];

pub(crate) struct Located {
    pub(super) model: Arc<Model>,
    pub(super) point: Point,
    pub(super) parameter: Name,
    pub(super) sort: Sort,
    pub(super) criticality: Option<Criticality>,
    pub(super) place: Place,
    /// The range in which the nearest true bifurcation is looked for.
    pub(super) limit: Option<[Expr; 2]>,
    /// That the point is fixed, at the given values.
    pub(super) fixed: Theorem,
}

/// Values at which the test of a critical multiplier is zero.
#[derive(Clone)]
pub(super) struct Solution {
    pub(super) witness: Witness,
    pub(super) critical: Critical,
    /// What must hold besides for the multiplier to be there.
    pub(super) is_real: Condition,
    pub(super) happening: Happening,
}

pub(super) struct Search {
    pub(super) systems: Vec<Solutions>,
    pub(super) found: Vec<Solution>,
}

impl Located {
    pub(super) fn moving(&self) -> Expr {
        Expr::name(self.parameter.clone())
    }

    pub(super) fn statement(&self, hypothesis: Condition) -> Implication {
        let assumed_defined =
            [self.moving()].into_iter().chain(self.point.at.iter().cloned()).collect();
        Implication {
            hypothesis,
            assumed_defined,
            conclusion: Condition::True,
            ..self.fixed.base.clone()
        }
    }

    /// What the coordinates of an implicit point meet. A point may appear on the edge of its condition.
    fn branch(&self, critical: Critical) -> Condition {
        let domain = closed(&self.model.domain.bind(&self.model.state_at(&self.point)));
        match &self.point.implicit {
            None => Condition::True,
            Some(Implicit::Near(_)) => Condition::all([domain, self.fixed.base.conclusion.clone()]),
            _ if critical == Critical::One => closed(&self.point.when),
            _ => self.point.when.clone(),
        }
    }

    /// What is assumed besides. Its edge counts.
    pub(super) fn standing(&self) -> Condition {
        let own = if self.point.implicit.is_some() {
            self.point.when.clone().into_conjuncts()
        } else {
            Vec::new()
        };
        closed(&Condition::all(
            self.fixed
                .base
                .hypothesis
                .clone()
                .into_conjuncts()
                .into_iter()
                .filter(|part| !own.contains(part)),
        ))
    }

    /// That a point given by digits is within `percent` of them, or two units of the last.
    pub(super) fn is_near(&self, percent: i64) -> Condition {
        let Some(Implicit::Near(digits)) = &self.point.implicit else { return Condition::True };
        Condition::all(digits.iter().zip(&self.point.at).map(|(digits, coordinate)| {
            let (value, unit) = (digits.value().exact(), digits.unit().exact());
            let share = value.clone().max(-value) * Number::new(percent.into()).exact()
                / Number::new(100.into()).exact();
            let reach = if digits.places() > 0 {
                share.max(unit + unit)
            } else {
                share.max(digits.rounding()[1].exact() - value)
            };
            from_to(&[value - &reach, value + &reach].map(Expr::rational), Relation::Le, coordinate)
        }))
    }

    pub(super) fn search(&self, family: &Family, critical: Critical, range: &Condition) -> Search {
        let derived = Expansion::as_derived(family);
        let given = Expansion::reduced(family, self.fixed.premise.with.clone());
        let (mut systems, mut found) = (Vec::new(), Vec::new());
        for seat in Seat::all(&derived, critical) {
            let test = sign(&seat.reduced(&given).test, Relation::Eq);
            let system = self
                .statement(Condition::all([self.branch(critical), range.clone(), test]))
                .solutions();
            let is_real = seat.is_complex(false);
            found.extend(system.found.iter().map(|witness| Solution {
                happening: happening(&derived, critical, &seat, witness),
                witness: witness.clone(),
                critical,
                is_real: is_real.clone(),
            }));
            systems.push(system);
        }
        Search { systems, found }
    }
}

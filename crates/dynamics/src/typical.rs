//! An orbit that may stand for the map, where nobody chose its start.
//!
//! Any fixed rule for a start meets maps on which it lies on a repeller or lands on one. Such an
//! orbit is told from the others by its neighbours, which exact arithmetic does not bind.

use crate::{Attractor, Constraint, Doubt, Fate, Trial};

impl Trial<'_> {
    /// This orbit with its fate by `follow`, or the one [beside](Self::beside) it if only this start
    /// is bound to an invariant set.
    pub fn typical(&self, follow: &dyn Fn(&Self) -> Fate) -> (Self, Fate) {
        let fate = follow(self);
        let is_sink = fate.cycle().is_some_and(|cycle| cycle.radius() < 1.0);
        let Some(own) = fate.constraint.clone().filter(|_| !is_sink) else {
            return (self.clone(), fate);
        };
        let mut beside = self.beside();
        // A start without float dust is shown in full, and so is not mistaken for this one.
        for (x, own) in beside.start.iter_mut().zip(&self.start) {
            *x = format!("{x:.14e}").parse().ok().filter(|short| short != own).unwrap_or(*x);
        }
        let other = follow(&beside);
        let is_outside =
            matches!(other.attractor, Attractor::Escape(stop) if stop.step == self.phase);
        if is_outside || beside.start == self.start {
            return (self.clone(), fate.unless_repelling());
        }
        match &other.constraint {
            Some(bound) if bound.step != own.step && !beside.collapses_into(bound) => {
                (beside, other.unless_repelling())
            }
            _ => (beside, other),
        }
    }

    /// Whether a flat piece takes a whole neighbourhood into the set. Otherwise the start gets there
    /// by its digits alone, as every decimal does under a slope of 10.
    fn collapses_into(&self, set: &Constraint) -> bool {
        let exponents = self.finite_time_exponents((set.step - self.phase).max(1));
        exponents.is_none_or(|exponents| exponents.iter().any(|x| !x.is_finite()))
    }
}

impl Fate {
    /// The same fate, in doubt if it is rest on an unstable cycle.
    fn unless_repelling(self) -> Self {
        match self.cycle().is_some_and(|cycle| !cycle.may_attract()) {
            true => Self { constraint: None, ..self.doubted(Doubt::Rounding) },
            false => self,
        }
    }
}

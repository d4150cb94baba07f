//! The kinds of claim. A new kind is one module that implements `Kind` and [`Check`],
//! and one entry in the list below.

mod applies;
mod fixed_point;
mod holds;
mod identity;
pub(crate) mod long_run;
mod not_checkable;
mod objective;
mod optimality;
mod stability;
mod value;

use std::any::Any;

pub(crate) use self::objective::{Objective, constant_levels};
pub(crate) use self::optimality::{Formula, Hamiltonian};
use crate::context::Context;
use crate::registry::registry;
use crate::{Finding, Prose};

/// A statement that can be judged.
pub(crate) trait Check: Any + Send + Sync {
    /// The statement in words and formulas, built from what is checked.
    fn describe(&self) -> Prose;

    /// The verdict and its evidence.
    fn check(&self, context: &Context<'_>) -> Finding;
}

registry! {
    /// What a claim states, whatever its kind.
    Statement("claim"): Check {
        /// A point is fixed.
        fixed_point: fixed_point::FixedPoint,
        /// Two formulas are equal.
        identity: identity::Identity,
        /// A formula has a printed value.
        value: value::Value,
        /// A fixed point is of a class.
        stability: stability::Stability,
        /// Any other statement about all values.
        holds: holds::Holds,
        /// The hypothesis of another claim holds at given values.
        applies: applies::Applies,
        /// A control problem's objective has a printed value.
        objective: objective::Objective,
        /// A formula is a control problem's Hamiltonian.
        hamiltonian: optimality::Hamiltonian,
        /// A formula is an adjoint equation, a final costate or an optimality condition.
        adjoint: optimality::Adjoint,
        /// A formula gives the optimal control.
        control_law: optimality::ControlLaw,
        /// What an orbit settles on.
        attractor: long_run::attractor::Attractor,
        /// Where a fixed point or cycle bifurcates.
        bifurcation: long_run::bifurcation::Bifurcation,
        /// The Lyapunov exponents of an attractor.
        lyapunov: long_run::lyapunov::Lyapunov,
        /// Where chaos sets in.
        onset: long_run::onset::Onset,
        /// Where a cycle is stable.
        window: long_run::window::Window,
        /// Where a chaotic attractor changes suddenly.
        crisis: long_run::crisis::Crisis,
        /// What orbits do over ranges of parameters.
        region: long_run::region::Region,
        /// How an event moves as a parameter grows.
        trend: long_run::trend::Trend,
        /// The complete list of fixed points in a box.
        fixed_points: long_run::fixed_points::FixedPoints,
        /// Why the claim cannot be checked.
        not_checkable: not_checkable::NotCheckable,
    }
}

impl Statement {
    pub(crate) fn as_check(&self) -> &dyn Check {
        &*self.inner
    }

    /// The statement as its own type, if it is of the kind `K`.
    pub(crate) fn downcast<K: Check>(&self) -> Option<&K> {
        (self.as_check() as &dyn Any).downcast_ref()
    }
}

//! The kinds of claim. A new kind is one module that implements `Kind` and `Check`,
//! and one entry in the list below.

use crate::control::{constant, existence, formula, path, row};
use crate::registry::registry;
use crate::theorems::{
    applies, fixed_point, holds, identity, jacobian, multipliers, solution, stability, value,
};
use crate::{Statement, crossing, global, long_run, not_checkable};

registry! {
    Statement("claim") {
        /// A point is fixed.
        fixed_point: fixed_point::FixedPoint,
        /// Two formulas are equal.
        identity: identity::Identity,
        /// A formula has a printed value.
        value: value::Value,
        /// A fixed point has the printed multipliers.
        multipliers: multipliers::Multipliers,
        /// A printed matrix is the Jacobian.
        jacobian: jacobian::Jacobian,
        /// A fixed point is of a class.
        stability: stability::Stability,
        /// Any other statement about all values.
        holds: holds::Holds,
        /// The orbit has a closed form.
        solution: solution::Solution,
        /// The hypothesis of another claim holds at given values.
        applies: applies::Applies,
        /// A control problem's objective has a printed value.
        objective: row::Objective,
        /// A formula is a control problem's Hamiltonian.
        hamiltonian: formula::Hamiltonian,
        /// A formula is an adjoint equation, a final costate or an optimality condition.
        adjoint: formula::Adjoint,
        /// A formula gives the optimal control.
        control_law: formula::ControlLaw,
        /// What the state and the controls do on the optimal path.
        optimal_path: path::OptimalPath,
        /// The best constant control, and whether it is optimal.
        best_constant: constant::BestConstant,
        /// A control problem has an optimal control.
        optimum_exists: existence::OptimumExists,
        /// What an orbit settles on.
        attractor: long_run::attractor::Attractor,
        /// Where a fixed point or cycle bifurcates.
        bifurcation: crossing::kind::Bifurcation,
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
        /// The complete list of fixed points, or their number.
        fixed_points: long_run::fixed_points::FixedPoints,
        /// What the orbit of every start in a set does.
        global: global::kind::Global,
        /// Why the claim cannot be checked.
        not_checkable: not_checkable::NotCheckable,
    }
}

//! The kinds of figure. A new kind is one module that implements `Kind` and `Draw`,
//! and one entry in the list below.

mod control;
mod density;
pub(crate) mod drawing;
mod not_drawable;
mod orbits;
mod sweeps;
#[cfg(test)]
mod tests;

use self::drawing::Drawing;
use crate::registry::registry;

registry! {
    Drawing("figure") {
        /// States against the step.
        time_series: orbits::time_series::TimeSeries,
        /// An orbit in the plane of two states.
        phase_portrait: orbits::phase_portrait::PhasePortrait,
        /// An orbit of one state, between the map's graph and the diagonal.
        cobweb: orbits::cobweb::Cobweb,
        /// The attractor against a parameter, with its largest Lyapunov exponent.
        bifurcation_diagram: sweeps::diagram::BifurcationDiagram,
        /// The sign of the largest Lyapunov exponent over two parameters.
        lyapunov_plane: sweeps::plane::LyapunovPlane,
        /// The optimal control at each step.
        optimal_control: control::OptimalControl,
        /// The states with and without the optimal control.
        controlled_states: control::ControlledStates,
        /// The optimum against the cap on the control.
        optimum_by_cap: control::OptimumByCap,
        /// The objective against a constant control.
        constant_controls: control::ConstantControls,
        /// Why the figure cannot be redrawn.
        not_drawable: not_drawable::NotDrawable,
    }
}

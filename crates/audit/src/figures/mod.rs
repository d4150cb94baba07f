//! The kinds of figure. A new kind is one module that implements `Kind` and [`Draw`],
//! and one entry in the list below.

mod control;
mod density;
mod not_drawable;
mod orbits;
mod sweeps;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use corrigenda_paper::{Resolver, Text};

use crate::ClaimAudit;
use crate::context::Context;
use crate::plot::Plot;
use crate::registry::registry;

/// A figure that can be computed.
pub(crate) trait Draw: Send + Sync {
    /// The plot, or why there is none. `claims` are the paper's findings, for marking.
    fn draw(&self, context: &Context<'_>, claims: &[ClaimAudit]) -> Result<Plot, String>;
}

registry! {
    /// What a figure shows, whatever its kind.
    Drawing("figure"): Draw {
        /// States against the step.
        time_series: orbits::TimeSeries,
        /// An orbit in the plane of two states.
        phase_portrait: orbits::PhasePortrait,
        /// An orbit of one state, between the map's graph and the diagonal.
        cobweb: orbits::Cobweb,
        /// The attractor against a parameter, with its largest Lyapunov exponent.
        bifurcation_diagram: sweeps::BifurcationDiagram,
        /// The sign of the largest Lyapunov exponent over two parameters.
        lyapunov_plane: sweeps::LyapunovPlane,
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

impl Drawing {
    pub(crate) fn as_draw(&self) -> &dyn Draw {
        &*self.inner
    }
}

/// A whole number within `allowed`, or `usual` if it is left out.
fn count_or(
    resolver: &mut Resolver<'_>,
    text: &Option<Text>,
    allowed: RangeInclusive<usize>,
    usual: usize,
) -> Option<usize> {
    text.as_ref().map_or(Some(usual), |text| resolver.count(text, allowed))
}

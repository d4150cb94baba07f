//! The kinds of figure. A new kind is one module that implements `Kind` and [`Draw`],
//! and one entry in the list below.

mod control;
mod not_drawable;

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

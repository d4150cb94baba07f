//! The loss of a chaotic attractor behind a periodic window.
//!
//! Windows are dense, so the last attractor that a bisection sees before a loss may be a cycle. The
//! window's own chaos may then lie inside the bracket, or the window may be too narrow to count.

use super::CrisisSurvey;
use super::examine::{CAPTURE, NARROW};
use crate::pursuit::{Bracket, LONGEST_RUNS, Outcome, Sign, has_left};
use crate::shape::{Nature, Shape};
use crate::trail::{TRANSIENT, WATCHED};

/// The shares of a cell of the closest scan at which chaos is sought before the loss of a cycle.
const BEHIND: [f64; 7] = [0.01, 0.03, 0.06, 0.12, 0.25, 0.5, 1.0];

/// A window within this share of a cell is far below the resolution. After a longer one, it is open
/// whether the chaos or a cycle is what a claim means to be destroyed.
const NEGLIGIBLE: f64 = 0.125;

/// A loss with chaos on the side before it.
pub(super) struct Veiled {
    pub(super) bracket: Bracket,
    pub(super) is_slight: bool,
}

impl CrisisSurvey<'_> {
    /// The chaos that is lost with the regular attractor of a bracket, if there is any.
    pub(super) fn chaos_before_loss(&self, bracket: &Bracket) -> Option<Veiled> {
        let Bracket { before, after } = bracket;
        let finest = NARROW * bracket.width();
        let budget = |part: &Bracket| if part.width() > finest { LONGEST_RUNS[0] } else { 0 };
        // Past the fold of a cycle, a chaotic transient may outlast the runs of a bisection.
        let lasts = |shape: &Shape| {
            let mut runner = shape.runner.clone();
            runner.skip(CAPTURE);
            let later = runner.watch(WATCHED);
            later.nature == Nature::Chaotic && later.covers(shape)
        };
        if before.bands > 1
            && let Outcome::Located(bracket) = Sign::Loss.pursue(None, [before, after], &budget)
            && bracket.before.nature == Nature::Chaotic
            && lasts(&bracket.before)
        {
            return Some(Veiled { bracket, is_slight: false });
        }
        let cell = self.resolution.copysign(after.value() - before.value());
        let (share, chaos) = BEHIND.into_iter().find_map(|share| {
            let mut runner = before.runner.carried(before.value() - share * cell);
            runner.skip(TRANSIENT);
            let shape = runner.watch(WATCHED);
            (shape.nature == Nature::Chaotic && lasts(&shape)).then_some((share, shape))
        })?;
        // The cycle may have fallen into chaos that coexists with it, and outlives it.
        let mut runner = chaos.runner.carried(after.value());
        runner.skip(CAPTURE);
        let onward = runner.watch(WATCHED);
        (onward.nature == Nature::Escaped || has_left(&chaos, &onward)).then(|| Veiled {
            bracket: Bracket { before: chaos, after: after.clone() },
            is_slight: share > NEGLIGIBLE,
        })
    }
}

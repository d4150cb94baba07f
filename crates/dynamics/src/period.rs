//! Where a cycle that is being followed changes its least period.
//!
//! The curve `F(x, μ) = x` of a lap also holds every cycle whose period divides the lap. In a smooth
//! map such curves cross at an angle. At a corner one runs on into the other: under a cap `h`, the
//! point `x = h` of a 2-cycle becomes a fixed point with no turn and no change of multiplier.

use crate::Cycle;
use crate::continuation::{Curve, Node};
use crate::linear::{Vector, distance};

/// The place of the change is narrowed to this many natural units.
const NARROWED: f64 = 1e-9;

/// The way over which the points are seen to approach each other: far more than the 1e-7 at which
/// they count as one, and short enough for the approach to be straight.
const APPROACH: f64 = 1e-4;

/// Points whose gap has shrunk by this factor over some way meet within a ninth of it, even if they
/// close in like a parabola.
const CLOSED_IN: f64 = 100.0;

/// The end of the part of a curve that has one least period.
pub(crate) struct PeriodChange {
    /// The last node with that period.
    pub(crate) last: Node,
    /// How far from there the points meet, in natural units, if a straight approach shows that.
    pub(crate) blur: Option<f64>,
}

/// The largest distance between points of a cycle that are `shift` steps apart.
fn gap(cycle: &Cycle, shift: usize, scale: &[f64]) -> f64 {
    let pairs = cycle.lap.iter().zip(&cycle.lap[shift..]);
    pairs.map(|(a, b)| distance(a, b, scale)).fold(0.0, f64::max)
}

impl Curve {
    /// The least period of the cycle at a point.
    pub(crate) fn period(&self, at: &Vector) -> Option<usize> {
        Some(self.root(at).cycle()?.period())
    }

    /// The end of `period` between two nodes, if the first has it and the second has not. `trail`
    /// gives the places passed before, the latest first.
    pub(crate) fn period_change(
        &mut self,
        nodes: [&Node; 2],
        period: usize,
        trail: impl FnOnce(&Self) -> Vec<Vector>,
    ) -> Option<PeriodChange> {
        let other = self.period(&nodes[1].at).filter(|&other| other != period)?;
        let has_period = |curve: &Self, node: &Node| curve.period(&node.at) == Some(period);
        let [last, beyond] = self.narrow(nodes.map(Node::clone), NARROWED, &has_period);
        // A tangent next to a corner is differenced across it, so chords are tried first.
        let (longer, places, tangent) = match other < period {
            true => (&last, trail(self), -&nodes[0].tangent),
            false => (&beyond, vec![nodes[1].at.clone()], nodes[1].tangent.clone()),
        };
        let chord = places.iter().map(|at| at - &longer.at).find(|chord| chord.norm() > APPROACH);
        let mut directions = chord.map(|chord| chord.normalize()).into_iter().chain([tangent]);
        // Points that close in like a parabola meet at twice the distance that a line gives.
        let blur = directions
            .find_map(|away| self.way_to_meeting(&longer.at, &away, other.min(period)))
            .map(|way| 2.0 * way + (&beyond.at - &last.at).norm() + NARROWED);
        Some(PeriodChange { last, blur })
    }

    /// How far from a place the points that are `shift` steps apart meet, if that is close by. They
    /// part in the direction `away`.
    fn way_to_meeting(&mut self, at: &Vector, away: &Vector, shift: usize) -> Option<f64> {
        let apart = self.correct(&(at + away * APPROACH), away)?;
        let [near, far] = [self.root(at).cycle()?, self.root(&apart.at).cycle()?];
        let [near, far] = [&near, &far].map(|cycle| gap(cycle, shift, &near.scale));
        (far > 2.0 * near).then(|| APPROACH * near / (far - near))
    }

    /// The change of the parameter, in its unit, within which points of the cycle at a place meet,
    /// judged from the `trail` that led there. Points on both sides of a corner shrink the natural
    /// units as they close in, so that steps end in rounding before they get there.
    pub(crate) fn closing_in(&self, at: &Vector, trail: &[Vector]) -> Option<f64> {
        let here = self.root(at).cycle()?;
        let shifts = || (1..here.period()).filter(|&k| here.period().is_multiple_of(k));
        let is_wider = |there: Cycle| {
            shifts().any(|k| gap(&there, k, &here.scale) > CLOSED_IN * gap(&here, k, &here.scale))
        };
        let earlier = trail.iter().find(|at| self.root(at).cycle().is_some_and(is_wider))?;
        let way = self.value(&(earlier - at)).abs() / self.parameter_unit();
        Some(way / (CLOSED_IN.sqrt() - 1.0) + NARROWED)
    }
}

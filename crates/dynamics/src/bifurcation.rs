//! The points at which a multiplier of a cycle crosses the unit circle.

use crate::Cycle;
use crate::continuation::{Curve, Node};
use crate::linear::Multiplier;
use crate::normal_form::NormalForm;

/// How a cycle changes at a bifurcation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A multiplier passes -1, and a cycle of twice the period branches off.
    Flip,
    /// Two cycles meet and vanish.
    Fold,
    /// A complex pair crosses the unit circle, and an invariant loop branches off.
    NeimarkSacker,
    /// Two cycles pass through each other.
    Transcritical,
    /// Two cycles of the same period branch off a third.
    Pitchfork,
    /// A multiplier passes 1 in none of these ways, as in a linear map.
    Degenerate,
    /// The cycle shrinks into one of half its period, at the flip of that one.
    Halving,
    /// A multiplier jumps across the unit circle, where the map has a corner.
    BorderCollision,
}

/// A located bifurcation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bifurcation {
    /// What happens.
    pub kind: Kind,
    /// The parameter's value.
    pub value: f64,
    /// An estimate of the error of that value.
    pub error: f64,
    /// The cycle there.
    pub cycle: Cycle,
    /// Whether the cycle is stable on one side.
    pub of_attractor: bool,
    /// The normal-form coefficient. Its size depends on the coordinates; its sign does not.
    pub coefficient: Option<f64>,
}

impl Bifurcation {
    /// Whether what branches off a flip or Neimark-Sacker point is stable in the critical
    /// direction. `None` for other kinds, and where the coefficient vanishes or does not apply.
    pub fn is_supercritical(&self) -> Option<bool> {
        let coefficient = self.coefficient.filter(|&c| c != 0.0)?;
        match self.kind {
            Kind::Flip => Some(coefficient > 0.0),
            Kind::NeimarkSacker => Some(coefficient < 0.0),
            _ => None,
        }
    }

    /// The bifurcation between two neighbouring nodes, `step` apart, if there is one.
    pub(crate) fn between(
        curve: &mut Curve,
        nodes: [&Node; 2],
        step: f64,
        scale: &[f64],
    ) -> Option<Self> {
        let [before, after] = nodes.map(Node::unstable);
        let turns = nodes[0].heading() * nodes[1].heading() < 0.0;
        let rank = before.min(after);
        let at = if before != after {
            // Where curves may cross, Newton's matrix is singular, so bisection stops early and
            // interpolation, whose error is the square of the gap, does the rest.
            let multiplier = nodes[0].multipliers[rank];
            let near_one = multiplier.re > 0.0 && multiplier.im.abs() < 1e-7;
            let finest = if near_one { 1e-4 * step } else { 1e-13 };
            curve.locate(nodes, finest, near_one, &|node| node.excess(rank))
        } else if turns {
            curve.locate(nodes, 4e-3 * step, true, &Node::heading)
        } else {
            return None;
        };
        let cycle = curve.cycle(&at, scale)?;
        let off_circle = |z: &Multiplier| (z.norm() - 1.0).abs();
        let critical = match before == after {
            true => *cycle
                .multipliers()
                .iter()
                .min_by(|a, b| (*a - 1.0).norm().total_cmp(&(*b - 1.0).norm()))?,
            false => cycle.multipliers()[rank],
        };
        // A normal form needs the critical multiplier, with its conjugate, to be alone on the circle.
        let on_circle = cycle.multipliers().iter().filter(|z| off_circle(z) < 1e-6).count();
        let is_simple = on_circle <= 1 + usize::from(critical.im.abs() > 1e-5);
        let form = NormalForm::new(&cycle, critical).filter(|_| is_simple);
        let (kind, coefficient) = if off_circle(&critical) > 1e-4 {
            (Kind::BorderCollision, None)
        } else if critical.im.abs() > 1e-5 {
            (Kind::NeimarkSacker, form.and_then(|form| form.neimark_sacker()))
        } else if critical.re < 0.0 {
            (Kind::Flip, form.and_then(|form| form.flip()))
        } else if before == after {
            (if is_halved(&cycle) { Kind::Halving } else { Kind::Pitchfork }, None)
        } else {
            let quadratic = form.as_ref().map(NormalForm::quadratic);
            let kind = match quadratic {
                _ if turns => Kind::Fold,
                Some(a) if a.abs() >= 1e-6 => Kind::Transcritical,
                _ if form.is_some_and(|form| !form.is_linear()) => Kind::Pitchfork,
                _ => Kind::Degenerate,
            };
            (kind, quadratic)
        };
        let value = curve.value(&at);
        // Where two curves cross, rounding is amplified on both.
        let is_regular = matches!(kind, Kind::Flip | Kind::Fold | Kind::NeimarkSacker);
        // The modulus is solved for to about 1e-12, which matters where it changes slowly.
        let excess = nodes.map(|node| node.excess(rank.min(node.multipliers.len() - 1)));
        let pace =
            (curve.value(&nodes[1].at) - curve.value(&nodes[0].at)) / (excess[1] - excess[0]);
        let blur = if is_regular { 3e-12 * pace.abs() } else { 0.0 };
        let error = blur.max(if is_regular { 1e-10 } else { 2e-8 } * value.abs());
        Some(Self { kind, value, error, cycle, of_attractor: rank == 0, coefficient })
    }
}

fn is_halved(cycle: &Cycle) -> bool {
    let length = cycle.lap.len();
    length.is_multiple_of(2)
        && crate::linear::distance(&cycle.lap[0], &cycle.lap[length / 2], &cycle.scale) < 1e-4
}

//! Where a strict comparison may fail by equality alone: on an edge of the hypothesis, or at an
//! extreme of its margin. Such places are too thin for samples, and lines meet them only in one name.

use std::collections::BTreeSet;

use super::surface::Surface;
use crate::goal::{Goal, States};

/// The most surfaces of each sort.
const MAX_SURFACES: usize = 6;

/// The formulas that the goal allows to be zero, and of one sign only. The conclusion's come first.
fn closed_margins(goal: &Goal) -> Vec<usize> {
    let is_closed = |states: &States| states.is_inequality() && states.includes(States::ZERO);
    let leaves = goal.test.leaves(false).into_iter().filter(|(_, states)| is_closed(states));
    leaves.map(|(index, _)| index).collect::<BTreeSet<_>>().into_iter().rev().collect()
}

/// The parts of `surface` on which a margin is stationary, then its edges with theirs.
pub(super) fn surfaces(goal: &Goal, surface: &Surface) -> Vec<Surface> {
    let margins = closed_margins(goal);
    if margins.is_empty() || surface.free.len() < 2 {
        return Vec::new();
    }
    let extremes = |surface: &Surface| -> Vec<Surface> {
        let each = margins.iter().flat_map(|&index| stationary(goal, surface, index));
        each.take(MAX_SURFACES).collect()
    };
    // A conclusion of many cases must not crowd out the hypothesis's own edges.
    let required = goal.test.leaves(true);
    let (own, others): (Vec<usize>, _) =
        margins.iter().partition(|&&index| required.iter().any(|leaf| leaf.0 == index));
    let edges_of = |margins: Vec<usize>| {
        let two_roots = |index| surface.zeros(index, 1, goal.frame).into_iter().take(2);
        margins.into_iter().flat_map(two_roots).take(MAX_SURFACES)
    };
    let edges: Vec<Surface> = edges_of(own).chain(edges_of(others)).collect();
    let on_edges: Vec<Surface> = edges.iter().flat_map(extremes).take(MAX_SURFACES).collect();
    [extremes(surface), edges, on_edges].concat()
}

/// Solves one slope of formula `index` after another for its own name, and gives every stage. The
/// state comes last among the names and is solved first, so the parameters stay free.
fn stationary(goal: &Goal, surface: &Surface, index: usize) -> Vec<Surface> {
    let (mut stages, mut latest) = (Vec::new(), vec![surface.clone()]);
    for name in surface.free.iter().rev().filter(|name| !goal.frame.counters.contains(name)) {
        let next = latest.iter().flat_map(|surface| surface.turning(index, name));
        let next: Vec<Surface> = next.take(2).collect();
        if !next.is_empty() {
            stages.extend(next.iter().cloned());
            latest = next;
        }
        if stages.len() >= MAX_SURFACES {
            break;
        }
    }
    stages
}

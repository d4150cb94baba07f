//! Following an attractor across a scan of a parameter.
//!
//! A crisis happens to an attractor and not to a start, which may merely leave a basin. So wherever
//! the orbits of two neighbouring values differ, each attractor is carried over to the other value.

use rayon::prelude::*;

use crate::pursuit::{has_left, kept};
use crate::shape::{Nature, Runner, Shape, is_jump};

/// The periods of the forcing that are skipped, and then watched, at each value of a scan.
pub(crate) const TRANSIENT: usize = 2048;
pub(crate) const WATCHED: usize = 4096;

/// Bands that join in one variable lie at least twice as deep on its values. This is half way.
const LAYERED: f64 = 1.5;

/// Bands that cover less than this share of a variable's range are the points of a cycle.
const THINNEST: f64 = 1e-6;

/// The cells of a scan.
#[derive(Clone, Copy)]
pub(crate) struct Grid {
    first: f64,
    pub(crate) cell: f64,
    cells: usize,
}

impl Grid {
    pub(crate) fn new([low, high]: [f64; 2], cells: usize) -> Self {
        let cell = (high - low) / cells as f64;
        // Off centre, since crises often lie on round values.
        Self { first: low + 0.4713 * cell, cell, cells }
    }

    /// The attractor in cell `k`, where `at` gives an orbit at each value. Windows are dense, so of
    /// up to three values the one with chaos in the fewest bands stands for the cell.
    fn shape(self, k: usize, at: &dyn Fn(f64) -> Runner) -> Shape {
        let rank = |shape: &Shape| match shape.nature {
            Nature::Chaotic => (0, shape.bands),
            Nature::Regular => (1, 0),
            Nature::Unknown => (2, 0),
            Nature::Escaped => (3, 0),
        };
        let watch = |offset: f64| {
            let mut runner = at(self.first + (k as f64 + offset) * self.cell);
            runner.skip(TRANSIENT);
            runner.watch(WATCHED)
        };
        [-0.33, 0.33].into_iter().fold(watch(0.0), |best, offset| {
            let is_plain = best.bands == 1 && best.nature != Nature::Unknown;
            if is_plain { best } else { std::cmp::min_by_key(best, watch(offset), rank) }
        })
    }

    pub(crate) fn of_start(self, start: &Runner, phase: usize) -> Vec<Shape> {
        let shape = |k: usize| self.shape(k, &|value| start.started(value, phase));
        (0..self.cells).into_par_iter().map(shape).collect()
    }

    /// The attractors met in one direction, and the pairs of them between which something changes.
    /// An attractor is kept while it lasts, and after that the one of the start is taken up.
    pub(crate) fn trail(self, own: &[Shape], order: &[usize]) -> (Vec<Shape>, Vec<Suspect>) {
        let mut trail = vec![own[order[0]].clone()];
        let mut suspects = Vec::new();
        for &k in &order[1..] {
            let (last, index) = (&trail[trail.len() - 1], trail.len() - 1);
            let mut next = own[k].clone();
            // A cycle may run through its cascade and lose the chaos that follows, all in one cell.
            let is_fragile = last.nature == Nature::Chaotic || last.bands > 1;
            let is_elsewhere =
                || last.nature != Nature::Chaotic && is_fragile && !next.covers(last);
            if last.nature != Nature::Escaped && (!last.is_like(&next) || is_elsewhere()) {
                let mut carried = self.shape(k, &|value| last.runner.carried(value));
                let is_gone = |carried: &Shape| {
                    carried.nature == Nature::Escaped || is_fragile && has_left(last, carried)
                };
                let mut is_lost = is_gone(&carried);
                if is_lost && let Some(kept) = kept(last, carried.value()) {
                    carried = kept.runner.watch(WATCHED);
                    is_lost = is_gone(&carried);
                }
                let grows = carried.nature == Nature::Chaotic && last.jump_to(&carried).is_some();
                if is_lost || grows {
                    suspects.push(Suspect { before: index, after: carried.clone(), is_lost });
                }
                let is_better = carried.nature == Nature::Chaotic
                    || next.nature != Nature::Chaotic && carried.nature != Nature::Escaped;
                next = if is_better { carried } else { next };
            }
            trail.push(next);
        }
        // Bands may merge behind a window that fills a cell or two.
        for (index, shape) in trail.iter().enumerate() {
            let is_major =
                |next: &&Shape| next.nature == Nature::Chaotic && next.bands <= shape.bands;
            let next = trail[index + 1..].iter().take(4).find(is_major);
            if let Some(next) = next.filter(|next| have_merged(shape, next))
                && !suspects.iter().any(|suspect| suspect.before == index)
            {
                suspects.push(Suspect { before: index, after: next.clone(), is_lost: false });
            }
        }
        (trail, suspects)
    }
}

/// Whether bands have joined, in the whole state or in a part of it.
pub(crate) fn have_merged(before: &Shape, after: &Shape) -> bool {
    [before, after].iter().all(|shape| shape.nature == Nature::Chaotic)
        && after.bands < before.bands
        && before.bands.is_multiple_of(after.bands)
        || have_merged_in_part(before, after)
}

/// Whether the bands of one variable have joined while another keeps their count, as a cycle that
/// it does not act on does. Each band then spreads over the values of the others in that variable.
pub(crate) fn have_merged_in_part(before: &Shape, after: &Shape) -> bool {
    let spreads = |i: usize| {
        let layers = |shape: &Shape| shape.lengths[i] / shape.sizes[i];
        before.sizes[i] > THINNEST * before.widths[i]
            && !is_jump(after.sizes[i], before.sizes[i])
            && layers(after) > LAYERED * layers(before)
    };
    let moving = || (0..before.sizes.len()).filter(|&i| before.moves(i) && after.moves(i));
    [before, after].iter().all(|shape| shape.nature == Nature::Chaotic)
        && after.bands == before.bands
        && moving().any(spreads)
        && !moving().all(spreads)
}

/// A change from an attractor of a trail.
pub(crate) struct Suspect {
    pub(crate) before: usize,
    pub(crate) after: Shape,
    pub(crate) is_lost: bool,
}

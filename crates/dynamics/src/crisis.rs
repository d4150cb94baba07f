//! Crises: sudden changes of a chaotic attractor along a parameter.

use rayon::prelude::*;

use crate::fate::ranges;
use crate::{Attractor, Effort, Fate, Trial};

/// The most bands that are told apart.
const MOST_BANDS: usize = 32;

/// The factor by which an attractor's size must jump.
const JUMP: f64 = 1.2;

/// What happens to a chaotic attractor at a crisis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Its size jumps: an interior crisis, or the merging of two attractors.
    Widening,
    /// Its bands join, with no jump in size.
    Merging,
    /// It is destroyed, and the orbit escapes or goes to a distant attractor.
    Boundary,
}

/// A located crisis.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Crisis {
    /// What happens.
    pub change: Change,
    /// The parameter's value.
    pub value: f64,
    /// An estimate of its error. Just past a crisis the change takes long to show.
    pub error: f64,
    /// The summed widths of the bands in the first variable, a little below and above the value.
    pub sizes: [f64; 2],
}

/// An attractor reduced to what a crisis changes.
#[derive(Clone)]
struct Shape {
    chaotic: bool,
    escapes: bool,
    /// The bounding box of each of the pieces that the orbit visits in turn.
    bands: Vec<Vec<[f64; 2]>>,
}

impl Shape {
    fn of(fate: &Fate) -> Self {
        let forcing = fate.walker.map.period.unwrap_or(1);
        let mut walker = fate.walker.clone();
        let mut sample = fate.sample.clone();
        let mut escapes = matches!(fate.attractor, Attractor::Escape(_));
        // A longer sample catches the rare bursts just past a crisis.
        while fate.is_chaos() && !escapes && sample.len() < 6144 {
            sample.push(walker.state());
            escapes = walker.step().is_err();
        }
        let split = |count: usize, length: usize| -> Vec<Vec<[f64; 2]>> {
            let sample = &sample[..length.min(sample.len())];
            let band =
                |first: usize| ranges(sample.iter().skip(first).step_by(count), fate.scale.len());
            (0..count).map(band).collect()
        };
        // Bands are distinct if, at some phase of the forcing, one of them is clear of the others.
        let is_split = |bands: &Vec<Vec<[f64; 2]>>| {
            (0..bands.len()).any(|k| {
                let mut others = (k % forcing..bands.len()).step_by(forcing).filter(|&j| j != k);
                others.all(|j| !overlap(&bands[k], &bands[j]))
            })
        };
        let counts = (1..=MOST_BANDS).rev().map(|laps| laps * forcing);
        let bands = match fate.is_chaos() {
            true => counts
                .filter(|&count| count <= MOST_BANDS && is_split(&split(count, 8 * count)))
                .map(|count| split(count, usize::MAX))
                .find(is_split),
            false => None,
        };
        Self {
            chaotic: fate.is_chaos() && !escapes,
            escapes,
            bands: bands.unwrap_or_else(|| split(forcing, usize::MAX)),
        }
    }

    /// The summed widths of the bands in variable `i`.
    fn size(&self, i: usize) -> f64 {
        self.bands.iter().map(|band| (band[i][1] - band[i][0]).max(0.0)).sum()
    }

    /// The change between this shape and that at a neighbouring parameter value.
    fn change_to(&self, other: &Self) -> Option<Change> {
        if self.chaotic && other.chaotic {
            let jumps = |i: usize| {
                self.size(i).max(other.size(i))
                    > JUMP * self.size(i).min(other.size(i)) + 1e-9 * self.size(0)
            };
            if (0..self.bands[0].len()).any(jumps) {
                return Some(Change::Widening);
            }
            return (self.bands.len() != other.bands.len()).then_some(Change::Merging);
        }
        let apart = self.bands.iter().all(|a| other.bands.iter().all(|b| !overlap(a, b)));
        let escapes = self.escapes || other.escapes;
        ((self.chaotic || other.chaotic) && (apart || escapes)).then_some(Change::Boundary)
    }
}

fn overlap(a: &[[f64; 2]], b: &[[f64; 2]]) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
}

impl Trial<'_> {
    /// Whether the attractor is of one kind, with no jump in its size or its bands, at the ends of
    /// `cells` equal steps across `range`.
    pub fn is_steady(&self, parameter: usize, range: [f64; 2], cells: usize) -> bool {
        let look = |k: usize| {
            let value = range[0] + (range[1] - range[0]) * k as f64 / cells as f64;
            let fate = self.with_value(parameter, value).settle(Effort::Quick);
            (Shape::of(&fate), fate)
        };
        let looks: Vec<(Shape, Fate)> = (0..=cells).into_par_iter().map(look).collect();
        looks.windows(2).all(|pair| {
            let [(shape, fate), (next_shape, next)] = [&pair[0], &pair[1]];
            match (&fate.attractor, &next.attractor) {
                (Attractor::Chaos, Attractor::Chaos) => shape.change_to(next_shape).is_none(),
                (Attractor::Cycle(a), Attractor::Cycle(b)) => a.period() == b.period(),
                (Attractor::Loop, Attractor::Loop) => true,
                _ => shape.escapes && next_shape.escapes,
            }
        })
    }

    /// The crises that a scan of `range` in `cells` steps shows. Every periodic window ends in
    /// a crisis and windows are dense, so only changes that last for two cells are listed.
    pub fn crises(&self, parameter: usize, range: [f64; 2], cells: usize) -> Vec<Crisis> {
        let cell = (range[1] - range[0]) / cells as f64;
        let shape_at =
            |value: f64| Shape::of(&self.with_value(parameter, value).settle(Effort::Quick));
        let value_at = |k: usize| range[0] + (k as f64 + 0.37) * cell;
        let shapes: Vec<Shape> =
            (0..cells).into_par_iter().map(|k| shape_at(value_at(k))).collect();
        let lasting = |k: &usize| {
            let change = |a: usize, b: usize| shapes[a].change_to(&shapes[b]).is_some();
            // A periodic window next to a crisis does not hide it, if the orbit escapes beyond.
            let is_final = shapes[*k].escapes != shapes[k + 1].escapes
                && (k - 1..k + 3).any(|j| shapes[j].chaotic);
            is_final || change(*k, k + 1) && change(k - 1, k + 1) && change(*k, k + 2)
        };
        let narrow = |k: usize| {
            let mut ends = [k, k + 1].map(|k| (value_at(k), shapes[k].clone()));
            for _ in 0..6 {
                let middle = f64::midpoint(ends[0].0, ends[1].0);
                // The middle may fall in a periodic window, which tells nothing.
                let both_chaotic = ends[0].1.chaotic && ends[1].1.chaotic;
                let probes = [0.0, 0.2, -0.2].map(|shift| middle + shift * (ends[1].0 - ends[0].0));
                let mut probes = probes.into_iter().map(|value| (value, shape_at(value)));
                let Some(probe) = probes.find(|(_, shape)| shape.chaotic || !both_chaotic) else {
                    break;
                };
                // The smaller attractor is the sharper reference: the larger one fills in slowly.
                let key = |end: &(f64, Shape)| (!end.1.chaotic, end.1.size(0));
                let small = usize::from(key(&ends[1]) < key(&ends[0]));
                let changed = match ends[0].1.escapes || ends[1].1.escapes {
                    true => probe.1.escapes != ends[small].1.escapes,
                    false => ends[small].1.change_to(&probe.1).is_some(),
                };
                ends[if changed { 1 - small } else { small }] = probe;
            }
            let is_final = ends[0].1.escapes != ends[1].1.escapes;
            // A change that has melted away was only steady growth.
            Some(Crisis {
                change: if is_final {
                    Change::Boundary
                } else {
                    ends[0].1.change_to(&ends[1].1)?
                },
                value: f64::midpoint(ends[0].0, ends[1].0),
                error: (ends[1].0 - ends[0].0).abs().max(cell.abs() / 4.0),
                // Right at the crisis the larger attractor has not filled in yet.
                sizes: [&shapes[k - 1], &shapes[k + 2]]
                    .map(|shape| if shape.escapes { 0.0 } else { shape.size(0) }),
            })
        };
        let candidates: Vec<usize> = (1..cells.saturating_sub(2)).filter(lasting).collect();
        candidates.into_par_iter().filter_map(narrow).collect()
    }
}

//! The starts that may bear out a claim which names none.

use corrigenda_dynamics::{Attractor, Cycle, Fate, Trial};

use crate::gate::orbits::Destination;

/// The starts far from the usual one.
const DISTANT_STARTS: usize = 96;

/// The shares of a claimed point at which starts lie on the line from the origin through it.
const SHARES: [f64; 2] = [0.9, 0.999];

/// The guesses from which short stable cycles are sought, the most that are used, and the relative
/// distances from them and from the origin at which starts lie.
const SINK_GUESSES: usize = 24;
const MOST_SINKS: usize = 6;
const NEXT_TO: [f64; 3] = [1e-9, 1e-14, 1e-60];

/// The relative distances from an unstable cycle at which starts lie, the most such cycles, and the
/// most starts at values that the formulas single out.
const OFF_REPELLER: [f64; 2] = [1e-5, -1e-5];
const MOST_REPELLERS: usize = 12;
const MARKED_STARTS: usize = 48;

/// Starts beside the claimed point, if there is one, and then distant ones. Those beside it keep
/// its zeros and its equal coordinates, so they lie in any invariant axis, face or diagonal with it.
pub(super) fn starts<'a>(trial: &Trial<'a>, target: Option<&[f64]>) -> Vec<Trial<'a>> {
    let origin = trial.system.origin();
    let from = |start: Vec<f64>| {
        let mut moved = trial.clone();
        moved.start = start;
        moved
    };
    let mut starts = Vec::new();
    if let Some(target) = target {
        for share in SHARES {
            let scaled =
                target.iter().zip(&origin).map(|(x, origin)| origin + share * (x - origin));
            starts.push(from(scaled.collect()));
        }
        for i in 0..target.len() {
            let mut along = target.to_vec();
            along[i] = target[i].midpoint(trial.start[i]);
            starts.push(from(along));
        }
        starts.retain(|trial| trial.start != target);
    }
    starts.extend(trial.distant_starts(DISTANT_STARTS));
    starts.extend(special_starts(trial));
    starts
}

/// Starts in basins that may be too small to hit: next to the origin, next to short cycles, since a
/// loop or chaos grows out of one that has lost its stability, and where the formulas suggest.
pub(super) fn special_starts<'a>(trial: &Trial<'a>) -> Vec<Trial<'a>> {
    let (origin, mut starts) = (trial.system.origin(), Vec::new());
    let cycles = (1..=2).flat_map(|period| trial.cycles_of_period(period, SINK_GUESSES));
    let (sinks, repellers): (Vec<_>, Vec<_>) = cycles.partition(|cycle| cycle.radius() < 1.0);
    let point = |cycle: &Cycle| cycle.points().remove(0);
    let sinks = sinks.iter().take(MOST_SINKS).map(point).chain([origin.clone()]);
    let repellers = repellers.iter().take(MOST_REPELLERS).map(|it| (point(it), &OFF_REPELLER[..]));
    for (centre, shares) in sinks.map(|centre| (centre, &NEXT_TO[..])).chain(repellers) {
        for share in shares {
            // Unequal shares part equal variables.
            let beside = |(i, ((x, origin), own)): (usize, ((&f64, &f64), &f64))| {
                let size = if x == origin { (own - origin).abs() } else { (x - origin).abs() };
                x + share * size * (1.0 + 0.37 * i as f64)
            };
            let mut moved = trial.clone();
            moved.start =
                centre.iter().zip(&origin).zip(&trial.start).enumerate().map(beside).collect();
            starts.push(moved);
        }
    }
    starts.extend(trial.marked_starts().into_iter().take(MARKED_STARTS));
    starts
}

/// Whether an orbit may stand for the map. One that begins outside the domain does not, nor one that
/// merely lands on a cycle, and one inside an invariant set speaks only for a named point.
/// That set is an axis or a face: a variable that is held elsewhere may merely sit on a repeller.
pub(super) fn counts(trial: &Trial<'_>, fate: &Fate, destination: &Destination) -> bool {
    match (&fate.attractor, &fate.constraint) {
        (Attractor::Escape(stop), _) => {
            stop.step > trial.phase && matches!(destination, Destination::Escapes(true))
        }
        (_, Some(constraint)) => {
            let origin = trial.system.origin();
            let is_absent = |&i: &usize| {
                trial.start[i] == origin[i] || fate.sample.iter().all(|state| state[i] == origin[i])
            };
            let is_sink = fate.cycle().is_some_and(|cycle| cycle.radius() < 1.0);
            constraint.held.len() < trial.start.len()
                && (is_sink || constraint.held.iter().all(is_absent))
                && matches!(destination, Destination::Point(_))
        }
        _ => true,
    }
}

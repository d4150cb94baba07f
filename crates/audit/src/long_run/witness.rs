//! The starts that may bear out a claim which names none.

use corrigenda_dynamics::{Attractor, Fate, Trial};

use crate::gate::orbits::Destination;

/// The starts far from the usual one.
const DISTANT_STARTS: usize = 96;

/// The shares of a claimed point at which starts lie on the line from the origin through it.
const SHARES: [f64; 2] = [0.9, 0.999];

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
    starts
}

/// Whether an orbit may stand for the map. One that begins outside the domain does not, nor one that
/// merely lands on a cycle, and one inside an invariant set speaks only for a named point.
pub(super) fn counts(trial: &Trial<'_>, fate: &Fate, destination: &Destination) -> bool {
    match (&fate.attractor, &fate.constraint) {
        (Attractor::Escape(stop), _) => {
            stop.step > trial.phase && matches!(destination, Destination::Escapes(true))
        }
        (_, Some(constraint)) => {
            constraint.held.len() < trial.start.len()
                && matches!(destination, Destination::Point(_))
        }
        _ => true,
    }
}

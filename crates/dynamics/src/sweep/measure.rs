//! Running one batch of orbits, and judging whether each exponent can be trusted.

use corrigenda_expr::batch::{Batch, Lanes};

use super::Growth;
use super::compiled::Compiled;
use super::points::Points;
use crate::map::Map;

/// The measured stretch is looked at between this many equal parts.
const PARTS: usize = 4;

/// Steps at the end of the transient in which a tangent vector turns to the fastest direction.
const ALIGNMENT: usize = 100;

/// A logarithm that changes by more than this in every part is drifting.
const DRIFT: f64 = 0.05;

/// Beyond this logarithm, in either direction, a float overflows or underflows.
const LN_RANGE: f64 = 708.0;

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) transient: usize,
    pub(super) steps: usize,
    /// The state that is sampled, for this many steps after the measurement.
    pub(super) variable: usize,
    pub(super) samples: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Settled(f64),
    /// The orbit went below the smallest float, and spends a long time coming back.
    Deep(f64),
    /// Logarithms do not suit the orbit: one is undefined, or falls for ever. A change of
    /// coordinates keeps the exponent only on an orbit that stays bounded in both.
    Unsuited,
    Escaped,
    Unsettled,
}

impl Outcome {
    pub(super) fn growth(self) -> Growth {
        match self {
            Self::Settled(exponent) | Self::Deep(exponent) => Growth::Exponent(exponent),
            Self::Escaped => Growth::Escaped,
            Self::Unsuited | Self::Unsettled => Growth::Unsettled,
        }
    }
}

/// The outcome at each of the points `indices`, and the sampled state step by step.
pub(super) fn batch(
    compiled: &Compiled,
    points: &Points,
    indices: &[usize],
    run: Run,
) -> (Vec<Outcome>, Vec<Lanes>) {
    let (dimension, carried) = (compiled.logged.len(), compiled.start.len());
    // Spare lanes repeat the last point.
    let lanes =
        |i| std::array::from_fn(|lane| points.value(indices[lane.min(indices.len() - 1)], i));
    let values: Vec<Lanes> = (0..compiled.parameters).map(lanes).collect();
    let parameter = |i: usize, lane: usize| values[i][lane];
    let whole = |steps: usize| steps.next_multiple_of(compiled.period);

    let alignment = if dimension > 1 { ALIGNMENT.min(run.transient) } else { 0 };
    let (settling, alignment) = (whole(run.transient - alignment), whole(alignment));
    let mut orbits = compiled.orbit.start(&|i, lane| match i.checked_sub(carried) {
        None => compiled.start[i],
        Some(i) => parameter(i, lane),
    });
    orbits.advance(settling);
    // Any direction will do that no symmetry of the map singles out.
    let direction: Vec<f64> = (1..=dimension).map(|i| (i as f64).cos()).collect();
    let mut batch = compiled.tangent.start(&|i, lane| match i.checked_sub(carried) {
        None => orbits.variable(i)[lane],
        Some(i) if i < dimension => direction[i],
        Some(i) => parameter(i - dimension, lane),
    });
    batch.advance(alignment);

    let state = |batch: &Batch| (0..dimension).map(|i| *batch.variable(i)).collect::<Vec<_>>();
    let log_length = |batch: &Batch, lane: usize| {
        let length: f64 = (0..dimension).map(|i| batch.variable(carried + i)[lane].abs()).sum();
        batch.log_scale(lane) + length.ln()
    };
    let before: Vec<f64> = (0..indices.len()).map(|lane| log_length(&batch, lane)).collect();
    let part = whole(run.steps.div_ceil(PARTS).max(1));
    let mut history = vec![state(&batch)];
    for _ in 0..PARTS {
        batch.advance(part);
        history.push(state(&batch));
    }

    let last_step = compiled.first_step + settling + alignment + PARTS * part;
    let mut domain = compiled.domain.clone();
    let outcomes = (before.iter().enumerate())
        .map(|(lane, &before)| {
            let gained = log_length(&batch, lane) - before;
            // A tangent that vanished while it was being aligned gains -inf - -inf.
            let gained = if before == f64::NEG_INFINITY { before } else { gained };
            let end = End { compiled, history: &history, batch: &batch, lane };
            let outcome = end.judge(gained / (PARTS * part) as f64);
            let settled = matches!(outcome, Outcome::Settled(_) | Outcome::Deep(_));
            let outside = |map| end.is_outside(map, &|i| parameter(i, lane), last_step);
            if settled && domain.as_mut().is_some_and(outside) { Outcome::Escaped } else { outcome }
        })
        .collect();

    let logged = compiled.logged[run.variable];
    let sample = |_| {
        batch.advance(1);
        batch.variable(run.variable).map(|x| if logged { x.exp() } else { x })
    };
    (outcomes, (0..run.samples).map(sample).collect())
}

/// One orbit at the end of the measurement.
struct End<'a> {
    compiled: &'a Compiled,
    /// The state before and after each part.
    history: &'a [Vec<Lanes>],
    batch: &'a Batch<'a>,
    lane: usize,
}

impl End<'_> {
    fn path(&self, variable: usize) -> [f64; PARTS + 1] {
        std::array::from_fn(|part| self.history[part][variable][self.lane])
    }

    fn judge(&self, exponent: f64) -> Outcome {
        let logged = &self.compiled.logged;
        let is_finite = |i| self.path(i)[PARTS].is_finite();
        if !(0..logged.len()).all(is_finite) {
            return if logged.contains(&true) { Outcome::Unsuited } else { Outcome::Escaped };
        }
        let mut outcome = Outcome::Settled(exponent);
        for i in (0..logged.len()).filter(|&i| logged[i]) {
            let path = self.path(i);
            let rises: [f64; PARTS] = std::array::from_fn(|part| path[part + 1] - path[part]);
            if path[PARTS] > LN_RANGE {
                return Outcome::Escaped;
            } else if rises.iter().all(|&rise| rise < -DRIFT) {
                return Outcome::Unsuited;
            } else if rises.iter().all(|&rise| rise > DRIFT && (rise / rises[0] - 1.0).abs() < 0.2)
            {
                return Outcome::Unsettled;
            } else if path.iter().any(|&value| value < -LN_RANGE) {
                outcome = Outcome::Deep(exponent);
            }
        }
        if exponent.is_nan() || (exponent > 0.0 && self.is_stuck_at_zero()) {
            return Outcome::Unsettled;
        }
        outcome
    }

    /// Whether the tangent grows along a variable that rounding has pinned to zero. The
    /// exponent is then the rate at which the true orbit would come back, and no sign of chaos.
    fn is_stuck_at_zero(&self) -> bool {
        let Compiled { logged, start, .. } = self.compiled;
        (0..logged.len()).any(|i| {
            let pinned = self.path(i)[PARTS - 1..].iter().all(|x| x.abs() < f64::MIN_POSITIVE);
            let share = self.batch.variable(start.len() + i)[self.lane].abs();
            !logged[i] && start[i] != 0.0 && pinned && share > 1e-30
        })
    }

    fn is_outside(&self, map: &mut Map, parameter: &dyn Fn(usize) -> f64, step: usize) -> bool {
        for i in 0..map.parameters().len() {
            map.set_parameter(i, parameter(i));
        }
        let Compiled { logged, start, .. } = self.compiled;
        let state: Vec<f64> = (0..logged.len())
            .map(|i| (i, self.path(i)[PARTS]))
            .map(|(i, x)| (i, if logged[i] { x.exp() } else { x }))
            // A variable that has decayed to zero is still on the side where it started.
            .map(|(i, x)| match x == 0.0 && (logged[i] || start[i] > 0.0) {
                true => f64::MIN_POSITIVE,
                false => x,
            })
            .collect();
        map.obstacle(&state, step).is_some()
    }
}

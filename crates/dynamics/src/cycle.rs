//! Periodic orbits: Newton's method, least period and multipliers.

use corrigenda_expr::{Interval, Long, Wide};

use crate::enclose::points;
use crate::linear::{Matrix, Multiplier, Vector, common_multiple, distance, eigenvalues, solve};
use crate::map::Map;

/// Two points closer than this, relative to their size, are one.
pub(crate) const SAME_POINT: f64 = 1e-7;

/// A multiplier this close to the unit circle is treated as lying on it.
const NEUTRAL: f64 = 1e-9;

/// How a cycle acts on the orbits near it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Every multiplier is inside the unit circle.
    Sink,
    /// Every multiplier is outside it.
    Source,
    /// Some are inside and the others outside.
    Saddle,
    /// One is on it, to within rounding.
    NonHyperbolic,
}

impl Class {
    /// The class of a cycle with these multipliers.
    pub fn of(multipliers: &[Multiplier]) -> Self {
        let inside = multipliers.iter().filter(|z| z.norm() < 1.0).count();
        if multipliers.iter().any(|z| (z.norm() - 1.0).abs() < NEUTRAL) {
            Self::NonHyperbolic
        } else if inside == multipliers.len() {
            Self::Sink
        } else if inside == 0 {
            Self::Source
        } else {
            Self::Saddle
        }
    }
}

/// A periodic orbit. A fixed point is one of period 1.
#[derive(Clone, Debug)]
pub struct Cycle {
    pub(crate) map: Map,
    /// One lap in working coordinates, from forcing phase 0 until state and phase both repeat.
    pub(crate) lap: Vec<Vec<f64>>,
    /// The size of each working coordinate.
    pub(crate) scale: Vec<f64>,
    multipliers: Vec<Multiplier>,
    pub(crate) period: usize,
    limit: Option<Limit>,
    pub(crate) is_asymptotic: bool,
}

/// The states that an orbit was found to converge to with twice the usual digits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limit {
    /// The states of [`Cycle::points`].
    pub points: Vec<Vec<Long>>,
    /// An estimate of the error of each of their coordinates.
    pub errors: Vec<Vec<f64>>,
    /// The relative error of each variable that was followed as its logarithm.
    pub(crate) shares: Vec<Option<f64>>,
}

impl Limit {
    /// The error of coordinate `i` of point `n`, also where that is beyond the range of floats.
    pub fn error(&self, n: usize, i: usize) -> Wide {
        match self.shares[i].filter(|_| !self.errors[n][i].is_normal()) {
            Some(share) => self.points[n][i].to_wide().abs() * share.into(),
            None => self.errors[n][i].into(),
        }
    }

    /// Whether floats can hold every coordinate.
    pub(crate) fn fits_floats(&self) -> bool {
        let fits = |(x, share): (&Long, &Option<f64>)| share.is_none() || x.to_f64().is_normal();
        self.points.iter().all(|point| point.iter().zip(&self.shares).all(fits))
    }
}

impl Cycle {
    /// Whether it is a cycle only of the map that is left once the forcing has faded.
    pub fn is_asymptotic(&self) -> bool {
        self.is_asymptotic
    }

    /// The least number of steps after which the state repeats.
    pub fn period(&self) -> usize {
        self.period
    }

    /// The states at `n = 0, 1, ...` until both the state and the forcing repeat.
    pub fn points(&self) -> Vec<Vec<f64>> {
        self.lap.iter().map(|point| self.map.to_state(point)).collect()
    }

    /// The points with more digits, on a cycle that [`Trial::follow`](crate::Trial::follow) has
    /// seen the orbit converge to.
    pub fn limit(&self) -> Option<&Limit> {
        self.limit.as_ref()
    }

    /// Coordinate `i` of point `n` of the limit, enclosed as the image of the point before it. That
    /// can tell a tiny coordinate from zero, where the limit's own error cannot.
    pub fn image_at(&self, n: usize, i: usize) -> Option<Interval> {
        let limit = self.limit.as_ref().filter(|_| !self.is_asymptotic)?;
        let before = n.checked_sub(1).unwrap_or(limit.points.len() - 1);
        let around = |x: f64, error: f64| {
            Interval::new((x - error).next_down().next_down(), (x + error).next_up().next_up())
        };
        let state = limit.points.get(before)?.iter().zip(&limit.errors[before]);
        let state: Vec<Interval> = state.map(|(x, &error)| around(x.to_f64(), error)).collect();
        let values: Vec<Interval> = self.map.parameters().iter().map(|&x| around(x, 0.0)).collect();
        let image = self.map.tangent_in(&self.map.lower(&state), &values, before, Interval::point);
        self.map.lift(&image[..state.len()]).get(i).copied()
    }

    /// The multipliers of one lap through [`points`](Self::points), by falling modulus.
    pub fn multipliers(&self) -> &[Multiplier] {
        &self.multipliers
    }

    /// The largest modulus of a multiplier.
    pub fn radius(&self) -> f64 {
        self.multipliers[0].norm()
    }

    /// Whether this is the fixed point `state`, up to the accuracy with which it is known.
    pub fn is_at(&self, state: &[f64]) -> bool {
        self.period == 1 && self.passes(state)
    }

    /// Whether the two are one orbit.
    pub fn is_same(&self, other: &Self) -> bool {
        self.period == other.period && self.passes(&other.map.to_state(&other.lap[0]))
    }

    /// Whether one of its points is `state`, to about six digits.
    pub fn passes(&self, state: &[f64]) -> bool {
        // At a multiplier of 1 the root is multiple, and only a root of the rounding is left.
        let accuracy = if self.is_degenerate() { 1e-4 } else { 10.0 * SAME_POINT };
        self.lap.iter().any(|point| {
            let here = self.map.to_state(point);
            let scale: Vec<f64> = (here.iter().zip(&self.scale).zip(&self.map.logged))
                .map(
                    |((x, &unit), &logged)| {
                        if logged { x.abs().max(f64::MIN_POSITIVE) } else { unit }
                    },
                )
                .collect();
            distance(&here, state, &scale) < accuracy
        })
    }

    /// The cycle that Newton's method finds from this one at other parameter values, stable or not.
    pub fn at_values(&self, values: &[f64]) -> Option<Self> {
        let mut map = self.map.clone();
        (values.len() == map.parameters().len()).then_some(())?;
        values.iter().enumerate().for_each(|(index, &value)| map.set_parameter(index, value));
        Self::refine(&mut map, &self.lap[0], self.lap.len(), &self.scale)
    }

    /// Whether no multiplier is clearly outside the unit circle.
    pub(crate) fn may_attract(&self) -> bool {
        let near_one = |z: &Multiplier| (z - 1.0).norm() < 1e-6;
        (self.multipliers.iter()).all(|z| z.norm() < 1.0 + NEUTRAL || near_one(z))
    }

    fn is_degenerate(&self) -> bool {
        self.multipliers.iter().any(|z| (z - 1.0).norm() < 1e-6)
    }

    /// The distance from a working point at phase 0 to the nearest point of that phase.
    pub(crate) fn distance_to(&self, point: &[f64]) -> f64 {
        let same_phase = self.lap.iter().step_by(self.map.period.unwrap_or(1));
        same_phase.map(|own| distance(own, point, &self.scale)).fold(f64::INFINITY, f64::min)
    }

    /// Whether the second lap from a working point at phase 0 retraces the first. Between bursts,
    /// a return can be closer than any tolerance and yet be out of step.
    pub(crate) fn keeps_step(&self, point: &[f64]) -> bool {
        let (mut map, length) = (self.map.clone(), self.lap.len());
        let (mut first, mut second) = (point.to_vec(), point.to_vec());
        (0..length).for_each(|n| map.apply(&mut second, n));
        (0..length).all(|n| {
            map.apply(&mut first, n);
            map.apply(&mut second, n);
            distance(&first, &second, &self.scale) < 1e-2
        })
    }

    /// Refines a guess at phase 0 to a cycle whose lap divides `length`, a multiple of the
    /// forcing period, and reduces it to its shortest lap.
    pub(crate) fn refine(
        map: &mut Map,
        guess: &[f64],
        length: usize,
        scale: &[f64],
    ) -> Option<Self> {
        let forcing = map.period?;
        let root = newton(map, guess, length, scale)?;
        let cycle = Self::through(map, &root, length, scale)?;
        let same = if cycle.is_degenerate() { 1e-4 } else { SAME_POINT };
        let shorter = (forcing..length)
            .step_by(forcing)
            .filter(|&part| length.is_multiple_of(part))
            // One near return is not enough: a cycle may linger near a fixed point between bursts.
            .filter(|&part| {
                (cycle.lap.iter().zip(&cycle.lap[part..]))
                    .all(|(a, b)| distance(a, b, scale) < same)
            })
            .find_map(|part| {
                let reduced = newton(map, &root, part, scale)?;
                (distance(&reduced, &root, scale) < same)
                    .then(|| Self::through(map, &reduced, part, scale))?
            });
        shorter.or(Some(cycle))
    }

    /// The cycle through a point that is known to return after `length` steps.
    pub(crate) fn through(
        map: &mut Map,
        root: &[f64],
        length: usize,
        scale: &[f64],
    ) -> Option<Self> {
        let multipliers = eigenvalues(&lap_map(map, root, length, scale).1)?;
        let mut point = root.to_vec();
        let lap: Vec<Vec<f64>> = (0..length)
            .map(|n| {
                let here = point.clone();
                map.apply(&mut point, n);
                here
            })
            .collect();
        let repeats_after = |period: usize| {
            (period..length).all(|n| distance(&lap[n], &lap[n - period], scale) < SAME_POINT)
        };
        let period = (1..=length).find(|&k| length.is_multiple_of(k) && repeats_after(k))?;
        Some(Self {
            map: map.clone(),
            lap,
            scale: scale.to_vec(),
            multipliers,
            period,
            limit: None,
            is_asymptotic: false,
        })
    }

    /// The cycle of a limit whose states repeat, up to their errors, with the end of its list.
    pub(crate) fn of_limit(map: &mut Map, limit: &Limit, scale: &[f64]) -> Option<Self> {
        let count = limit.points.len();
        let repeats_after = |period: &usize| {
            (*period..count).all(|n| {
                (0..scale.len()).all(|i| {
                    let gap = limit.points[n][i] - limit.points[n - period][i];
                    gap.to_wide().abs() <= limit.error(n, i) + limit.error(n - period, i)
                })
            })
        };
        let period = (1..=count).filter(|&k| count.is_multiple_of(k)).find(repeats_after)?;
        let length = common_multiple(period, map.period?);
        let limit = Limit {
            points: limit.points.iter().cycle().take(length).cloned().collect(),
            errors: limit.errors.iter().cycle().take(length).cloned().collect(),
            shares: limit.shares.clone(),
        };
        let working = |state: &Vec<Long>| map.lower(state).iter().map(|x| x.to_f64()).collect();
        let lap: Vec<Vec<f64>> = limit.points.iter().map(working).collect();
        let mut cycle = Self::through(map, &lap[0], length, scale)?;
        if let Some(finer) = long_multipliers(map, &limit, scale)
            && (finer[0].norm() - cycle.radius()).abs() > NEUTRAL * cycle.radius().max(1.0)
        {
            cycle.multipliers = finer;
        }
        Some(Self { lap, period, limit: Some(limit), ..cycle })
    }

    /// Whether a coordinate that is known not to be zero would be lost in the digits of `origin`.
    pub(crate) fn is_lost_beside(&self, origin: &[f64]) -> bool {
        /// Ten times the slack with which a point is matched.
        const LOST: f64 = 1e4 * Long::EPSILON;
        self.limit.as_ref().is_some_and(|limit| {
            limit.points.iter().enumerate().any(|(n, point)| {
                point.iter().zip(origin).enumerate().any(|(i, (x, offset))| {
                    let size = x.to_wide().abs();
                    size > limit.error(n, i) && size < (LOST * offset.abs()).into()
                })
            })
        })
    }

    /// The same cycle in a system whose states are greater by `origin`.
    pub(crate) fn translate(&mut self, origin: &[corrigenda_expr::Expr]) {
        self.map.origin = origin.to_vec();
        let Some(Limit { points, errors, .. }) = &mut self.limit else { return };
        for (i, offset) in origin.iter().map(|offset| offset.value::<Long>()).enumerate() {
            points.iter_mut().for_each(|point| point[i] = point[i] + offset);
            errors.iter_mut().for_each(|error| error[i] += Long::EPSILON * offset.to_f64().abs());
        }
    }

    /// Whether rounding is small at every step. Where large terms cancel, floating point has
    /// cycles that the map has not. An orbit that `is_long` has twice the digits to lose.
    pub(crate) fn is_resolved(&self, is_long: bool) -> bool {
        let allowed = if is_long { 1e-6 / f64::EPSILON.sqrt() } else { 1e-6 };
        let values = points(self.map.parameters());
        self.lap.iter().enumerate().all(|(n, point)| {
            let image = self.map.tangent_in(&points(point), &values, n, Interval::point);
            // A part that is too large for intervals is no sign of cancellation.
            let mut widths = image.iter().map(|x| x.width()).zip(&self.scale);
            self.overflows(point, n) || !widths.any(|(width, unit)| width > allowed * unit)
        })
    }

    fn overflows(&self, point: &[f64], n: usize) -> bool {
        let floats = self.map.tangent_in(point, self.map.parameters(), n, |x| x);
        floats.iter().any(|x| !x.is_finite())
    }

    /// Whether every point lies in the system's domain.
    pub(crate) fn is_admissible(&self) -> bool {
        let mut map = self.map.clone();
        self.lap.iter().enumerate().all(|(n, point)| {
            // A root on the edge of the domain may have been found a rounding outside it.
            let snapped: Vec<f64> = (point.iter().zip(&self.scale))
                .map(|(&x, unit)| if x.abs() < 1e-12 * unit { 0.0 } else { x })
                .collect();
            map.obstacle(&snapped, n).is_none()
        })
    }
}

/// The multipliers of a smooth map at a limit, with twice the digits for slopes whose terms cancel.
fn long_multipliers(map: &Map, limit: &Limit, scale: &[f64]) -> Option<Vec<Multiplier>> {
    (!map.has_kinks() && limit.points.len() > 1).then_some(())?;
    let values: Vec<Long> = map.parameters().iter().map(|&x| x.into()).collect();
    let (size, mut engine) = (scale.len(), map.long_engine(&values));
    let mut jacobian = vec![Long::default(); size * size];
    let mut product = Matrix::identity(size, size);
    for (n, state) in limit.points.iter().enumerate() {
        engine.step(&mut map.lower(state), map.phase(n), &mut jacobian);
        let entry = |i: usize, j: usize| jacobian[i * size + j].to_f64() * scale[j] / scale[i];
        product = Matrix::from_fn(size, size, entry) * product;
    }
    product.iter().all(|x| x.is_finite()).then(|| eigenvalues(&product))?
}

/// How far `length` steps from phase 0 move a point, and their Jacobian, both in units of `scale`.
pub(crate) fn lap_map(
    map: &mut Map,
    start: &[f64],
    length: usize,
    scale: &[f64],
) -> (Vector, Matrix) {
    let size = start.len();
    let mut point = start.to_vec();
    let mut product = Matrix::identity(size, size);
    let mut next = product.clone();
    for n in 0..length {
        let jacobian = map.apply_tangent(&mut point, n);
        let (old, new) = (product.as_slice(), next.as_mut_slice());
        for (column, new_column) in old.chunks(size).zip(new.chunks_mut(size)) {
            for (row, entry) in jacobian.chunks(size).zip(new_column) {
                *entry = row.iter().zip(column).map(|(a, b)| a * b).sum();
            }
        }
        std::mem::swap(&mut product, &mut next);
    }
    (
        Vector::from_fn(size, |i, _| (point[i] - start[i]) / scale[i]),
        Matrix::from_fn(size, size, |i, j| product[(i, j)] * scale[j] / scale[i]),
    )
}

/// A point that returns after `length` steps, by Newton's method.
pub(crate) fn newton(
    map: &mut Map,
    guess: &[f64],
    length: usize,
    scale: &[f64],
) -> Option<Vec<f64>> {
    let size = guess.len();
    let mut point = guess.to_vec();
    let mut best: Option<(f64, Vec<f64>)> = None;
    // A multiple root converges only linearly, hence the generous count.
    for _ in 0..60 {
        let (drift, jacobian) = lap_map(map, &point, length, scale);
        let residual = distance(drift.as_slice(), &vec![0.0; size], &vec![1.0; size]);
        if residual == 0.0 {
            return Some(point);
        } else if residual < best.as_ref().map_or(1e-14, |(least, _)| *least) {
            best = Some((residual, point.clone()));
        }
        let Some(step) = solve(Matrix::identity(size, size) - jacobian, &drift) else {
            break;
        };
        // On a continuum of cycles, a long step from no residual is rounding divided by zero.
        if residual < 1e-15 && step.amax() > 1e-6 {
            break;
        }
        let damping = 1.0 / step.amax().max(1.0);
        (0..size).for_each(|i| point[i] += damping * step[i] * scale[i]);
        if step.amax() < 1e-11 && residual < 1e-6 {
            return Some(point);
        }
    }
    best.map(|(_, point)| point)
}

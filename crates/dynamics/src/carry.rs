//! The errors of a cycle's points, carried around its lap.
//!
//! A lap that closes at one point need not be accurate at the others: a miss of 1e-35 beside a
//! repeller, or the digits that `1 - x` loses, may be stretched to any size before the lap ends.

use corrigenda_expr::{Func, Long, Scalar, Wide};

use crate::linear::Matrix;
use crate::lost::Gauge;
use crate::walker::Walker;
use crate::{Cycle, Limit};

/// Errors are added as if independent, and the sum is multiplied by this.
const SAFETY: f64 = 4.0;

/// A lap with an error above this share of a unit is not known to be near any cycle.
const VAGUE: f64 = 1e-3;

/// One lap with twice the digits.
struct Lap {
    /// The Jacobian of each step, row by row, and the rounding that the step adds.
    steps: Vec<(Vec<Wide>, Vec<Wide>)>,
    /// By how much it fails to close.
    miss: Vec<Wide>,
}

impl Lap {
    fn new(mut walker: Walker, length: usize) -> Option<Self> {
        let (first, mut gauge) = (walker.coordinates().to_vec(), Gauge::<true>::new(&walker));
        let (mut jacobian, mut steps) = (vec![Long::default(); first.len().pow(2)], Vec::new());
        // Where a formula is singular there is no first order to go by.
        let known = |x: Wide| if x.is_defined() { x } else { Wide::default() };
        for _ in 0..length {
            let rounding = gauge.step(&walker, &[]).iter().map(|x| known(x.error)).collect();
            walker.step_long(&mut jacobian).ok()?;
            steps.push((jacobian.iter().map(|x| known(x.to_wide())).collect(), rounding));
        }
        let miss = walker.coordinates().iter().zip(first).map(|(&a, b)| (a - b).to_wide().abs());
        Some(Self { steps, miss: miss.collect() })
    }

    /// The errors at each point and at the end, from those at the `first`. They are carried as a
    /// covariance, `C' = J C Jᵀ + diag(rounding²)`, which rotation does not inflate.
    fn carried(&self, first: &[Wide]) -> Vec<Vec<Wide>> {
        let (size, zero) = (first.len(), Wide::default());
        let times_transpose = |a: &[Wide], b: &[Wide]| -> Vec<Wide> {
            let dot = |row: &[Wide], other: &[Wide]| {
                row.iter().zip(other).fold(zero, |sum, (&x, &y)| sum + x * y)
            };
            a.chunks(size)
                .flat_map(|row| b.chunks(size).map(move |other| dot(row, other)))
                .collect()
        };
        let mut covariance = vec![zero; size * size];
        (0..size).for_each(|i| covariance[i * size + i] = first[i] * first[i]);
        let mut errors = vec![first.to_vec()];
        for (jacobian, rounding) in &self.steps {
            covariance = times_transpose(&times_transpose(jacobian, &covariance), jacobian);
            let error = |(i, &own): (usize, &Wide)| {
                let variance = &mut covariance[i * size + i];
                *variance = variance.abs() + own * own;
                Wide::call(Func::Sqrt, variance)
            };
            errors.push(rounding.iter().enumerate().map(error).collect());
        }
        errors
    }

    /// The errors of the points. `inverse` is that of the lap's Jacobian less the identity, in `units`,
    /// and turns what one lap leaves open into the distance from the cycle.
    fn errors(&self, inverse: Option<&Matrix>, units: &[f64]) -> Vec<Vec<Wide>> {
        let size = units.len();
        let gathered = self.carried(&vec![Wide::default(); size]).swap_remove(self.steps.len());
        let open: Vec<Wide> = gathered.iter().zip(&self.miss).map(|(&a, &b)| a + b).collect();
        let first = |i: usize| {
            let Some(inverse) = inverse else { return open[i] };
            let term = |j: usize| open[j] / units[j].into() * inverse[(i, j)].abs().into();
            (0..size).fold(Wide::default(), |sum, j| sum + term(j)) * units[i].into()
        };
        self.carried(&(0..size).map(first).collect::<Vec<_>>())
    }
}

fn units(point: &[f64], floor: &[f64]) -> Vec<f64> {
    point.iter().zip(floor).map(|(x, floor)| x.abs().max(*floor)).collect()
}

/// The lap of `length` steps from a walker at rest, with an `error` of at least this share of each
/// unit. A sink has an `inverse`, as for [`Lap::errors`]. `None` if the lap ends or is too vague.
pub(crate) fn limit(
    mut walker: Walker,
    length: usize,
    floor: &[f64],
    error: f64,
    inverse: Option<&Matrix>,
) -> Option<Limit> {
    let (logged, first) = (walker.map.logged.clone(), units(&walker.point, floor));
    let carried = Lap::new(walker.clone(), length)?.errors(inverse, &first);
    let shares = logged.iter().map(|logged| logged.then_some(0.0)).collect();
    let mut limit = Limit { points: Vec::new(), errors: Vec::new(), shares };
    for carried in &carried[..length] {
        let (state, mut errors) = (walker.centred(), Vec::new());
        for (i, unit) in units(&walker.point, floor).into_iter().enumerate() {
            let carried = SAFETY * carried[i].to_f64();
            (carried <= VAGUE.max(SAFETY * error) * unit).then_some(())?;
            let own = carried.max(error * unit);
            errors.push(match &mut limit.shares[i] {
                Some(share) => {
                    *share = own.max(*share);
                    own * state[i].to_f64()
                }
                // The error of a plain coordinate must not underflow to nothing.
                None => own.max(f64::MIN_POSITIVE),
            });
        }
        limit.errors.push(errors);
        limit.points.push(state);
        walker.step().ok()?;
    }
    Some(limit)
}

impl Cycle {
    /// Whether a cycle that was found in floats is too vague with twice the digits, at these `values`.
    pub(crate) fn is_vague(&self, values: &[Long]) -> bool {
        let mut walker = Walker::new(self.map.clone(), &self.points()[0], 0).lengthened(values);
        walker.place(self.lap[0].iter().map(|&x| x.into()).collect());
        Lap::new(walker, self.lap.len()).is_some_and(|lap| {
            lap.errors(None, &self.scale).iter().zip(&self.lap).any(|(errors, point)| {
                let mut pairs = errors.iter().zip(units(point, &self.scale));
                pairs.any(|(error, unit)| SAFETY * error.to_f64() > VAGUE * unit)
            })
        })
    }
}

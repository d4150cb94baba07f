//! The Lyapunov spectrum, by repeated QR factorisation along an orbit.

use crate::linear::Matrix;
use crate::walker::Walker;
use crate::{Attractor, Cycle, Doubt, Fate, Stop};

/// The steps that align the frame before several runs.
pub(crate) const WARM_UP: usize = 200;

/// Runs whose exponents agree to this share, or to the rounding of a logarithm, met the same slopes.
const SAME_SLOPE: f64 = 1e-9;
const ROUNDED_LOGARITHM: f64 = 8.0 * f64::EPSILON;

/// Lyapunov exponents per step, largest first.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spectrum {
    /// The estimates. Minus infinity stands for a direction that the map collapses.
    pub exponents: Vec<f64>,
    /// The standard error of each estimate.
    pub errors: Vec<f64>,
    /// The standard deviation of each exponent between single runs.
    pub scatter: Vec<f64>,
    /// The mean of `ln |det J|`, which the exponents must add up to.
    pub volume: f64,
    /// The number of steps in all runs together.
    pub steps: usize,
}

impl Spectrum {
    /// Whether the exponents add up to the mean of `ln |det J|`, computed apart from them.
    pub fn is_consistent(&self) -> bool {
        let sum: f64 = self.exponents.iter().sum();
        sum == self.volume || (sum - self.volume).abs() < 1e-4 * (1.0 + self.volume.abs())
    }

    /// The spectrum over the next `runs` stretches of `length` steps of an orbit.
    pub(crate) fn along(
        walker: &mut Walker,
        scale: &[f64],
        length: usize,
        runs: usize,
    ) -> Result<Self, Stop> {
        Self::measure(scale, length, runs, &mut |jacobian| walker.step_tangent(jacobian))
    }

    /// The spectrum of a cycle, with the scatter of runs of `length` steps around it.
    pub(crate) fn of_cycle(cycle: &Cycle, length: usize) -> Result<Self, Stop> {
        let lap = cycle.lap.len();
        let mut map = cycle.map.clone();
        let mut jacobians_at = |stretch: f64| -> Vec<Vec<f64>> {
            (cycle.lap.iter().enumerate())
                .map(|(n, point)| {
                    let mut point: Vec<f64> = (point.iter().zip(&cycle.scale))
                        .map(|(x, unit)| x + stretch * unit)
                        .collect();
                    map.apply_tangent(&mut point, n).to_vec()
                })
                .collect()
        };
        let (jacobians, beside) = (jacobians_at(0.0), jacobians_at(1e-13));
        let mut endless = jacobians.iter().cycle();
        let mut next = |jacobian: &mut [f64]| {
            endless.next().inspect(|next| jacobian.copy_from_slice(next));
            Ok(())
        };
        let mut spectrum = Self::measure(&cycle.scale, length.next_multiple_of(lap), 8, &mut next)?;

        // A determinant that changes wholly within the rounding of the point is zero.
        let size = cycle.scale.len();
        let det = |entries: &Vec<f64>| Matrix::from_row_slice(size, size, entries).determinant();
        let singular = (jacobians.iter().map(det).zip(beside.iter().map(det)))
            .any(|(here, near)| here.abs() <= (here - near).abs());
        // Multipliers are exact where the product of the Jacobians has not drowned them.
        for (i, multiplier) in cycle.multipliers().iter().enumerate() {
            let modulus = multiplier.norm();
            if singular && (i + 1 == size || cycle.radius() < 1e-7 && lap == 1) {
                spectrum.exponents[i] = f64::NEG_INFINITY;
                spectrum.volume = f64::NEG_INFINITY;
            } else if modulus > 1e-7 * cycle.radius() && modulus > 1e-200 {
                spectrum.exponents[i] = modulus.ln() / lap as f64;
            } else {
                continue;
            }
            spectrum.errors[i] = 0.0;
        }
        Ok(spectrum)
    }

    pub(crate) fn measure(
        scale: &[f64],
        length: usize,
        runs: usize,
        next: &mut dyn FnMut(&mut [f64]) -> Result<(), Stop>,
    ) -> Result<Self, Stop> {
        let size = scale.len();
        let mut frame = Frame::new(size);
        let mut jacobian = Matrix::zeros(size, size);
        let mut rates = vec![Vec::new(); size + 1];
        // With several runs, a short one goes first and only aligns the frame.
        let warm_up = (runs > 1 && size > 1).then_some(WARM_UP);
        for (run, steps) in warm_up.into_iter().chain(vec![length; runs]).enumerate() {
            let mut means = vec![LogMean::default(); size + 1];
            for _ in 0..steps {
                // Filled by rows, the matrix is the transpose, which has the same determinant.
                let entries = jacobian.as_mut_slice();
                next(entries)?;
                for (row, row_unit) in entries.chunks_mut(size).zip(scale) {
                    row.iter_mut().zip(scale).for_each(|(entry, unit)| *entry *= unit / row_unit);
                }
                frame.push(entries, &mut means);
                means[size].add(jacobian.determinant().abs());
            }
            if run > 0 || warm_up.is_none() {
                rates.iter_mut().zip(&means).for_each(|(rates, mean)| rates.push(mean.value()));
            }
        }
        let mut moments: Vec<(f64, f64)> = rates.iter().map(|rates| moments(rates)).collect();
        let mut volume = moments.pop().map_or(f64::NAN, |(mean, _)| mean);
        moments.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Of a Jacobian that is singular everywhere, the determinant is only rounding.
        let finite: f64 = moments.iter().map(|m| m.0).filter(|x| x.is_finite()).sum();
        if moments[size - 1].0 == f64::NEG_INFINITY && volume < finite - 25.0 {
            volume = f64::NEG_INFINITY;
        }
        Ok(Self {
            exponents: moments.iter().map(|m| m.0).collect(),
            errors: moments.iter().map(|m| m.1 / (runs as f64).sqrt()).collect(),
            scatter: moments.iter().map(|m| m.1).collect(),
            volume,
            steps: length * runs,
        })
    }
}

impl Fate {
    /// Whether exponent `i` of this orbit's spectrum has no measured error: the orbit has not
    /// settled and has shown one slope, while the map has others that it may yet meet.
    pub fn has_shown_one_slope(&self, spectrum: &Spectrum, i: usize) -> bool {
        let value = spectrum.exponents[i];
        let is_unsettled = match self.attractor {
            Attractor::Unsettled(Doubt::Slow) => true,
            // Such a forcing leaves every orbit unsettled, but one that contracts has forgotten its start.
            Attractor::Unsettled(Doubt::Aperiodic) => spectrum.exponents[0] > 0.0,
            _ => false,
        };
        let is_constant = spectrum.scatter[i] <= SAME_SLOPE * value.abs() + ROUNDED_LOGARITHM;
        if !(is_unsettled && is_constant && value.is_finite()) {
            return false;
        }
        let mut walker = self.walker.clone().dithered();
        if !walker.map.has_kinks() {
            // A smooth map must fold a bounded orbit that it stretches.
            return value > ROUNDED_LOGARITHM;
        }
        let sides = |walker: &mut Walker| -> Vec<bool> {
            walker.switches().into_iter().map(|x| x > 0.0.into()).collect()
        };
        let mut kept: Vec<Option<bool>> = sides(&mut walker).into_iter().map(Some).collect();
        for _ in 1..spectrum.steps {
            if walker.step().is_err() {
                break;
            }
            for (kept, side) in kept.iter_mut().zip(sides(&mut walker)) {
                *kept = kept.filter(|&first| first == side);
            }
        }
        kept.iter().any(Option::is_some)
    }
}

/// The mean and the sample standard deviation.
pub(crate) fn moments(samples: &[f64]) -> (f64, f64) {
    let count = samples.len() as f64;
    let mean = samples.iter().sum::<f64>() / count;
    let squares: f64 = samples.iter().map(|x| (x - mean).powi(2)).sum();
    let spread = (squares / (count - 1.0)).sqrt();
    (mean, if spread.is_finite() { spread } else { 0.0 })
}

/// The mean logarithm of factors, a few of which may be zero.
#[derive(Clone, Default)]
struct LogMean {
    sum: f64,
    count: usize,
    zeros: usize,
}

impl LogMean {
    fn add(&mut self, factor: f64) {
        if factor == 0.0 {
            self.zeros += 1;
        } else {
            self.sum += factor.ln();
            self.count += 1;
        }
    }

    /// One exact hit of a critical point is an accident of rounding; repeated hits are not.
    fn value(&self) -> f64 {
        if self.zeros > 1 || self.count == 0 {
            f64::NEG_INFINITY
        } else {
            self.sum / self.count as f64
        }
    }
}

/// An orthonormal frame carried along the orbit: the Q of the QR factorisation.
struct Frame {
    size: usize,
    vectors: Vec<f64>,
    image: Vec<f64>,
    random: fastrand::Rng,
}

impl Frame {
    /// A frame in general position, so that no invariant subspace can hold a vector back.
    fn new(size: usize) -> Self {
        let mut frame = Self {
            size,
            vectors: vec![0.0; size * size],
            image: vec![0.0; size],
            random: fastrand::Rng::with_seed(2),
        };
        (0..size).for_each(|k| frame.renew(k));
        frame
    }

    /// Applies a Jacobian, given by rows, and records how much each vector is stretched.
    fn push(&mut self, jacobian: &[f64], means: &mut [LogMean]) {
        let size = self.size;
        for (k, mean) in means.iter_mut().enumerate().take(size) {
            let vector = &self.vectors[k * size..][..size];
            for (entry, row) in self.image.iter_mut().zip(jacobian.chunks(size)) {
                *entry = dot(row, vector);
            }
            let stretch = self.adopt(k);
            if stretch == 0.0 {
                self.renew(k);
            }
            mean.add(stretch);
        }
    }

    /// Makes `image` vector `k`, orthonormal to those before it, and returns the length of
    /// its independent part: zero if that is no more than rounding.
    fn adopt(&mut self, k: usize) -> f64 {
        let (earlier, rest) = self.vectors.split_at_mut(k * self.size);
        let before = dot(&self.image, &self.image).sqrt();
        // Gram-Schmidt is orthogonal to rounding only when done twice.
        for other in earlier.chunks(self.size).chain(earlier.chunks(self.size)) {
            let overlap = dot(other, &self.image);
            self.image.iter_mut().zip(other).for_each(|(x, y)| *x -= overlap * y);
        }
        let length = dot(&self.image, &self.image).sqrt();
        if length <= 1e-14 * before {
            return 0.0;
        }
        rest.iter_mut().zip(&self.image).for_each(|(x, y)| *x = y / length);
        length
    }

    fn renew(&mut self, k: usize) {
        self.image.iter_mut().for_each(|x| *x = self.random.f64() - 0.5);
        self.adopt(k);
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

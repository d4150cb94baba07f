//! Bands that nearest neighbours do not tell apart.
//!
//! Each direction that an attractor fills, as a loop does, thins out a sample of it, until the
//! nearest neighbours of many states lie across the gap between two bands. But an orbit that visits
//! `k` bands in turn also has a rhythm: its mean depends on the lap modulo `k`, in the same way in
//! every part of the run. Once the bands have joined the orbit slips out of step, and the parts disagree.

use super::MOST_BANDS;

/// The factors by which a count is raised. A loop too often turns by nearly a multiple of `1/k` for
/// larger ones.
const FACTORS: [usize; 4] = [2, 3, 5, 7];

/// The laps of one part of a run. It is the same in all runs, so that a longer one is no more sensitive.
const PART: usize = 128;

/// Fewer parts than this may agree by chance.
const FEWEST_PARTS: usize = 5;

/// The agreement of a rhythm that is three times the scatter of its parts, or of an orbit that is
/// out of step for a fortieth of the run.
const STEADY: f64 = 0.95;

/// A rhythm of less than this share of a variable's range may be one of rounding.
const FAINTEST: f64 = 1e-6;

/// The multiple of `bands` that the rhythms of the variables show, and the agreement of each count
/// that was tried. Each variable has its values in every lap, in units of its range.
pub(super) fn refined(mut bands: usize, variables: &[Vec<f64>]) -> (usize, Vec<(usize, f64)>) {
    let mut tried = Vec::new();
    for factor in FACTORS {
        while bands * factor <= MOST_BANDS {
            let each = variables.iter().map(|series| agreement(series, bands, factor));
            let best = each.fold(0.0, f64::max);
            tried.push((bands * factor, best));
            if best < STEADY {
                break;
            }
            bands *= factor;
        }
    }
    (bands, tried)
}

/// How well the parts of a series agree on a rhythm of `factor` rounds of the `bands`: the length of
/// their mean pattern over the root mean square of their lengths, from 0 to 1.
fn agreement(series: &[f64], bands: usize, factor: usize) -> f64 {
    // Successive parts start in different rounds, so that what a slow drift leaves in them cancels.
    let rounds = (PART / bands).max(2 * factor).next_multiple_of(factor) + 1;
    let (count, parts) = (bands * factor, series.len() / (rounds * bands));
    if parts < FEWEST_PARTS {
        return 0.0;
    }
    let mean = |band: usize| {
        let values = series[band..].iter().step_by(bands);
        values.clone().sum::<f64>() / values.count() as f64
    };
    let means: Vec<f64> = (0..bands).map(mean).collect();
    // A tapered part takes up little of any other frequency, such as that of a loop.
    let taper = |round: usize| (std::f64::consts::PI * (round as f64 + 0.5) / rounds as f64).sin();
    let weights: Vec<f64> = (0..rounds).map(|k| taper(k).powi(2) / rounds as f64).collect();
    let (mut total, mut power) = (vec![0.0; count], 0.0);
    for (index, part) in series.chunks_exact(rounds * bands).enumerate() {
        let mut pattern = vec![0.0; count];
        for (round, values) in part.chunks_exact(bands).enumerate() {
            let sums = &mut pattern[(index * rounds + round) % factor * bands..];
            for ((sum, value), mean) in sums.iter_mut().zip(values).zip(&means) {
                *sum += weights[round] * (value - mean);
            }
        }
        for band in 0..bands {
            // What all rounds share belongs to the bands that are known.
            let shared = pattern[band..].iter().step_by(bands).sum::<f64>() / factor as f64;
            for k in (band..count).step_by(bands) {
                total[k] += (pattern[k] - shared) / parts as f64;
                power += (pattern[k] - shared).powi(2) / parts as f64;
            }
        }
    }
    let length = total.iter().map(|x| x * x).sum::<f64>().sqrt();
    if length > FAINTEST { length / power.sqrt() } else { 0.0 }
}

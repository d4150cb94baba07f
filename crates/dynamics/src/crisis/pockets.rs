//! Chaos and escapes that lie wholly between two cells of the closest scan.

use super::{CELLS, CrisisSurvey};
use crate::coefficients::resolving;
use crate::scales::ladder;
use crate::shape::{Nature, Shape};
use crate::sweep::{Growth, Sweep};

/// The values of a rough sweep across the window.
const VALUES: usize = 1000;

/// The exponent of a short run that is taken for a sign of chaos.
const CHAOTIC: f64 = 0.02;

/// The ratio of neighbouring values towards the small end of a wide window, and of the map's
/// coefficients at any neighbouring values.
const RATIO: f64 = 1.02;

/// Regular orbits whose rates of attraction differ by this much in a step are not alike.
const UNLIKE: f64 = 0.25;

/// A gap between unlike orbits is cut into this many parts, in each of so many rounds. That reaches
/// a billionth of the window.
const PARTS: usize = 16;
const ROUNDS: usize = 5;

/// The most gaps that are cut in a round. More come from a start on a fractal edge of its basin.
const MOST_GAPS: usize = 16;

/// Values this many steps apart belong to one pocket.
const JOINED: usize = 20;

/// The most pockets of chaos, and of escapes, that are scanned.
const MOST_POCKETS: [usize; 2] = [8, 4];

fn nature(growth: Growth) -> Nature {
    match growth {
        Growth::Escaped => Nature::Escaped,
        Growth::Exponent(exponent) if exponent > CHAOTIC => Nature::Chaotic,
        Growth::Exponent(_) => Nature::Regular,
        Growth::Unsettled => Nature::Unknown,
    }
}

/// Whether neither orbit is chaotic, and yet they differ so much that chaos may lie between them.
fn may_hide_chaos(a: Growth, b: Growth) -> bool {
    let rates = a.exponent().zip(b.exponent());
    ![a, b].map(nature).contains(&Nature::Chaotic)
        && rates.map_or(a != b, |(a, b)| (a.exp() - b.exp()).abs() > UNLIKE)
}

impl CrisisSurvey<'_> {
    /// Plans a scan of each range in which a rough sweep meets chaos or an escape that none of the
    /// nearby `shapes` has.
    pub(super) fn plan_pockets(&mut self, shapes: &[Shape]) {
        let samples = self.swept();
        let [chaos, escapes] =
            [Nature::Chaotic, Nature::Escaped].map(|sort| self.pockets(&samples, shapes, sort));
        if chaos.len() > MOST_POCKETS[0] {
            self.doubt_all();
        }
        let escapes = escapes.into_iter().take(MOST_POCKETS[1]);
        let pockets = escapes.chain(chaos.into_iter().take(MOST_POCKETS[0]));
        self.scans.extend(pockets.map(|pocket| (pocket, CELLS[0])));
    }

    /// The growth at rising values across the window, which gather wherever neighbours are unlike.
    fn swept(&self) -> Vec<(f64, Growth)> {
        let (trial, window) = (&self.trial, self.window());
        let spread = |[low, high]: [f64; 2], count: usize| {
            (0..count).map(move |k| low + (high - low) * (k as f64 + 0.4713) / count as f64)
        };
        // A change may lie between an end and the last even step.
        let mut values: Vec<f64> = spread(window, VALUES).chain(window).collect();
        values.extend(ladder(window, RATIO));
        values.extend(resolving(trial, self.parameter, window, &values, RATIO));
        let sweep = Sweep::new(trial.system, &trial.start).first_step(trial.phase);
        let mut samples: Vec<(f64, Growth)> = Vec::new();
        for _ in 0..=ROUNDS {
            let grid: Vec<_> =
                values.iter().map(|&x| trial.with_value(self.parameter, x).values).collect();
            samples.extend(values.into_iter().zip(sweep.exponents(&grid)));
            samples.sort_by(|a, b| a.0.total_cmp(&b.0));
            let unlike = samples.windows(2).filter(|pair| may_hide_chaos(pair[0].1, pair[1].1));
            let mut gaps: Vec<[f64; 2]> = unlike.map(|pair| [pair[0].0, pair[1].0]).collect();
            gaps.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
            values = gaps.into_iter().take(MOST_GAPS).flat_map(|gap| spread(gap, PARTS)).collect();
        }
        samples
    }

    /// The ranges in which the `samples` are of this `sort`, and none of the nearby `shapes` is.
    fn pockets(&self, samples: &[(f64, Growth)], shapes: &[Shape], sort: Nature) -> Vec<[f64; 2]> {
        let mut runs: Vec<[usize; 2]> = Vec::new();
        for (k, &(value, growth)) in samples.iter().enumerate() {
            let shows = |x: &Shape| x.nature == sort && (x.value() - value).abs() < self.resolution;
            if nature(growth) != sort || shapes.iter().any(shows) {
                continue;
            }
            match runs.last_mut() {
                Some([_, last])
                    if k - *last <= JOINED && value - samples[*last].0 < self.resolution =>
                {
                    *last = k;
                }
                _ => runs.push([k, k]),
            }
        }
        // The values at which a pocket begins and ends lie within two samples of it, and a scan
        // needs a few cells beyond them.
        let range = |[first, last]: [usize; 2]| {
            let [from, to] =
                [first.saturating_sub(2), (last + 2).min(samples.len() - 1)].map(|k| samples[k].0);
            let margin = 2.0 * (to - from) / CELLS[0] as f64;
            [from - margin, to + margin]
        };
        runs.into_iter().map(range).collect()
    }
}

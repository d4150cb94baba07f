//! A start for the orbits of a scan, where a claim states none.

use super::{Finder, Guess, POINTS_AT};
use crate::Trial;
use crate::coefficients::resolving;
use crate::linear::distance;
use crate::scales::ladder;

/// The even values at which starts are compared, and the ratio of those at other orders of magnitude.
const VALUES: usize = 32;
const RATIO: f64 = 1.5;

impl Trial<'_> {
    /// A start for a scan of `parameter` over `range`: the trial's own, unless a state beside a
    /// fixed point has orbits that keep moving at more values, or else last at more.
    pub fn lasting_start(&self, parameter: usize, range: [f64; 2]) -> Vec<f64> {
        let Some(forcing) = self.forcing_over(parameter, range) else { return self.start.clone() };
        let mut finder = Finder::new(self, 1, forcing, Some(parameter), &[]);
        let mut starts = vec![finder.start.clone()];
        for side in [0.0931, -0.0931, 0.531, -0.531] {
            starts.extend(finder.anchors.iter().map(|anchor| anchor.moved(|| side)));
        }
        starts.extend(finder.scattered(if starts.len() == 1 { 16 } else { 0 }).into_iter().skip(1));
        let even =
            |k: usize| range[0] + (k as f64 + 0.4713) / VALUES as f64 * (range[1] - range[0]);
        let rising = [range[0].min(range[1]), range[0].max(range[1])];
        let mut values: Vec<f64> = (0..VALUES).map(even).chain(ladder(rising, RATIO)).collect();
        values.extend(resolving(self, parameter, rising, &values, RATIO));
        let mut score = |start: &Guess| -> usize {
            let at = |&value: &f64| {
                finder.set_parameter(parameter, value);
                let mut point = start.point.clone();
                (0..128 * forcing).for_each(|n| finder.lap.map.apply(&mut point, n));
                let way = distance(&finder.lap.image(&point), &point, &start.units);
                let lasts = way.is_finite() && finder.lap.map.obstacle(&point, 0).is_none();
                usize::from(lasts) * (1 + values.len() * usize::from(way > POINTS_AT))
            };
            values.iter().map(at).sum()
        };
        let best = starts.iter().rev().max_by_key(|start| score(start));
        best.map_or_else(|| self.start.clone(), |start| finder.lap.map.to_state(&start.point))
    }
}

//! A start for the orbits of a scan, where a claim states none.

use super::{Finder, Guess, POINTS_AT};
use crate::Trial;
use crate::linear::distance;

impl Trial<'_> {
    /// A start for a scan of `parameter` over `range`: the trial's own, unless a state beside a
    /// fixed point has orbits that keep moving at more values, or else last at more.
    pub fn lasting_start(&self, parameter: usize, range: [f64; 2]) -> Vec<f64> {
        const VALUES: usize = 32;
        let Some(forcing) = self.forcing_over(parameter, range) else { return self.start.clone() };
        let mut finder = Finder::new(self, 1, forcing, Some(parameter), &[]);
        let mut starts = vec![finder.start.clone()];
        for side in [0.0931, -0.0931, 0.531, -0.531] {
            starts.extend(finder.anchors.iter().map(|anchor| anchor.moved(|| side)));
        }
        starts.extend(finder.scattered(if starts.len() == 1 { 16 } else { 0 }).into_iter().skip(1));
        let mut score = |start: &Guess| -> usize {
            let at = |k: usize| {
                let share = (k as f64 + 0.4713) / VALUES as f64;
                finder.set_parameter(parameter, range[0] + share * (range[1] - range[0]));
                let mut point = start.point.clone();
                (0..128 * forcing).for_each(|n| finder.lap.map.apply(&mut point, n));
                let way = distance(&finder.lap.image(&point), &point, &start.units);
                let lasts = way.is_finite() && finder.lap.map.obstacle(&point, 0).is_none();
                usize::from(lasts) * (1 + VALUES * usize::from(way > POINTS_AT))
            };
            (0..VALUES).map(at).sum()
        };
        let best = starts.iter().rev().max_by_key(|start| score(start));
        best.map_or_else(|| self.start.clone(), |start| finder.lap.map.to_state(&start.point))
    }
}

//! Stable windows of a smooth map in one variable.
//!
//! Where a critical point `c` returns to itself its cycle is superstable. `f^k(c) - c` changes sign
//! there, so a coarse grid brackets the window however narrow it is.

use std::ops::RangeInclusive;

use corrigenda_expr::Program;

use crate::System;

/// The cells of the grids in the parameter and in the state, and the brackets tried for one period.
const CELLS: usize = 64;
const BRACKETS: usize = 3;

/// The most critical points that are followed.
const CRITICAL_POINTS: usize = 4;

/// At a root a function falls below this share of its values a cell away. At a jump it does not.
const VANISHES: f64 = 1e-6;

/// The roots of `f` between neighbouring `places`.
fn roots<'a>(f: &'a dyn Fn(f64) -> f64, places: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    places.windows(2).filter_map(move |cell| {
        let (first, last) = (f(cell[0]), f(cell[1]));
        (first.is_finite() && last.is_finite() && (first < 0.0) != (last < 0.0)).then_some(())?;
        let ends = (0..64).fold([cell[0], cell[1]], |[a, b], _| {
            let middle = a.midpoint(b);
            if (f(middle) < 0.0) == (first < 0.0) { [middle, b] } else { [a, middle] }
        });
        let vanishes = |&x: &f64| f(x).abs() <= VANISHES * first.abs().max(last.abs());
        ends.iter().all(vanishes).then_some(ends[0])
    })
}

fn grid([low, high]: [f64; 2]) -> Vec<f64> {
    (0..=CELLS).map(|k| low + (high - low) * k as f64 / CELLS as f64).collect()
}

impl System {
    /// Values of one parameter in `range` at which a smooth critical point among the `states` of one
    /// `variable` returns to itself after one of the `periods`, each with that period, the shortest
    /// first. Empty unless the map is autonomous and no other variable acts on this one.
    pub fn superstable_values(
        &self,
        values: &[f64],
        [parameter, variable]: [usize; 2],
        [range, states]: [[f64; 2]; 2],
        periods: RangeInclusive<usize>,
        most: usize,
    ) -> Vec<(f64, usize)> {
        let (map, name) = (&self.map()[variable], &self.state()[variable]);
        if self.is_forced() || self.state().iter().any(|other| other != name && map.mentions(other))
        {
            return Vec::new();
        }
        let [map, slope] = [map.clone(), map.derivative(name)]
            .map(|formula| Program::compile(&[formula], &self.inputs()));
        let at = |program: &Program, x: f64, value: f64| {
            let mut inputs = [&vec![x; self.dimension()], values, &[0.0]].concat();
            inputs[self.dimension() + parameter] = value;
            program.eval(&inputs)[0]
        };
        let (range, states) = (grid(range), grid(states));
        let critical =
            |value: f64, which: usize| roots(&|x| at(&slope, x, value), &states).nth(which);
        let count =
            (0..CRITICAL_POINTS).take_while(|&k| critical(values[parameter], k).is_some()).count();
        let mut found = Vec::new();
        for (period, which) in periods.flat_map(|period| (0..count).map(move |k| (period, k))) {
            let miss = |value: f64| {
                let Some(first) = critical(value, which) else { return f64::NAN };
                (0..period).fold(first, |x, _| at(&map, x, value)) - first
            };
            found.extend(roots(&miss, &range).take(BRACKETS).map(|value| (value, period)));
            if found.len() >= most {
                break;
            }
        }
        found
    }
}

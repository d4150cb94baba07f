//! How far an orbit still has to go when its steps are lost in rounding and nothing contracts.
//!
//! Small steps do not make a limit: those of `ln n` vanish too. So the ways that each variable goes
//! while the drift falls by one factor, and by that factor again, must shrink like a geometric series.

use corrigenda_expr::Long;

/// The size of the drift at each point passed, in units, with that point.
pub(crate) type Trail = Vec<(f64, Vec<Long>)>;

/// The fall of the drift over which a way is measured.
const FALL: f64 = 1e6;

/// A root is simple, on a continuum, if that fall takes fewer strides than this.
const FEW_STRIDES: usize = 8;

/// At a root of multiplicity `m` the way shrinks like the `m`th root of the drift. This allows for 20,
/// and for the scatter of the strides.
const HIGHEST_ROOT: f64 = 27.0;

/// A bound on the way left after `trail`, whose last `drift` came after so many `steps`, and whether
/// the root is simple. `None` if the way of some variable is not seen to have an end.
pub(crate) fn remainder(
    trail: &[(f64, Vec<Long>)],
    drift: f64,
    units: &[f64],
    steps: f64,
) -> Option<(f64, bool)> {
    let last = trail.len() - 1;
    let above = |level: f64| trail.iter().rposition(|(size, _)| *size > level).unwrap_or(0);
    // The farthest that variable `i` is from its place at `to`, from `from` on.
    let way = |i: usize, from: usize, to: usize| {
        let gaps = trail[from..to].iter().map(|(_, point)| (point[i] - trail[to].1[i]).to_f64());
        gaps.fold(0.0, |most, gap| (gap.abs() / units[i]).max(most))
    };
    let far = above(FALL * drift);
    let mut left = (0..units.len()).map(|i| way(i, far, last)).fold(0.0, f64::max);
    let is_simple = trail.len() - far < FEW_STRIDES;
    if !is_simple {
        let peak = trail.iter().fold(drift, |most, (size, _)| size.max(most));
        let fall = FALL.min((peak / drift).sqrt());
        let (middle, first) = (above(fall * drift), above(fall * fall * drift));
        for (i, unit) in units.iter().enumerate() {
            let rounding = 4.0 * steps * Long::EPSILON * trail[last].1[i].to_f64().abs() / unit;
            let late = way(i, middle, last);
            if late > rounding {
                let ratio = late / way(i, first, middle);
                (ratio < fall.powf(-1.0 / HIGHEST_ROOT)).then_some(())?;
                left = left.max(late * ratio / (1.0 - ratio));
            }
        }
    }
    Some((2.0 * left, is_simple))
}

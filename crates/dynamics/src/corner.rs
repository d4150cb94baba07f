//! A point that is held beside a corner at zero stands for the limit of points ever nearer to it.
//! So what is read from it must not depend on how near it is held.

use crate::lap::Lap;
use crate::root::{BESIDE_ZERO, SAME_ROOT};
use crate::units::Signature;

/// The factors by which held variables are moved nearer where a slope needs that: for a result, and
/// for its error. Both leave a float, and a power as low as 0.05 of the first is near rounding.
pub(crate) const DEPTHS: [f64; 2] = [1e-240, 1e-190];

/// A multiplier that changes by less than this on the way to the corner has reached its limit.
const AT_LIMIT: f64 = 1e-12;

/// Whether a variable is held beside zero, where its distance from the corner is its unit.
fn is_beside_zero(x: f64, unit: f64, held: bool) -> bool {
    held && x.abs() < 4.0 * unit
}

/// A point and its units, with the variables that are held beside zero moved nearer by `factor`.
pub(crate) fn nearer(point: &[f64], units: &[f64], held: &[bool], factor: f64) -> [Vec<f64>; 2] {
    let factor = |i: usize| if is_beside_zero(point[i], units[i], held[i]) { factor } else { 1.0 };
    [point, units].map(|all| all.iter().enumerate().map(|(i, x)| x * factor(i)).collect())
}

impl Lap {
    /// Whether the multipliers still change nearer to the corner, as they do with `x^0.02`.
    pub(crate) fn needs_depth(&mut self, point: &[f64], units: &[f64], held: &[bool]) -> bool {
        let mut signature = |factor: f64| {
            let [point, units] = nearer(point, units, held, factor);
            let jacobian = self.linearised(&point, &units).1;
            Signature::of(&jacobian).filter(|_| jacobian.iter().all(|x| x.is_finite()))
        };
        held.contains(&true)
            && (signature(1.0).zip(signature(DEPTHS[0])))
                .is_some_and(|(here, deep)| here.change_to(&deep) > AT_LIMIT)
    }

    /// Whether the lap from a held point has a limit at the corner that is a cycle like it. At each
    /// step a held variable must stay next to zero, or be where it is from any nearer point.
    ///
    /// An orbit that climbs from 1e-30, overshoots and crashes seems to return, and is no cycle.
    pub(crate) fn closes_at_corner(&mut self, point: &[f64], units: &[f64], held: &[bool]) -> bool {
        let is_zero = |i: &usize| is_beside_zero(point[*i], units[*i], held[*i]);
        let zeros: Vec<usize> = (0..held.len()).filter(is_zero).collect();
        if zeros.is_empty() {
            return true;
        }
        let (mut here, [mut near, _]) = (point.to_vec(), nearer(point, units, held, BESIDE_ZERO));
        (0..self.length).all(|n| {
            self.map.apply(&mut here, n);
            self.map.apply(&mut near, n);
            zeros.iter().all(|&i| {
                let (x, y, ordinary) = (here[i], near[i], units[i] / BESIDE_ZERO);
                // Variables that die out at different rates may end as 0/0.
                let vanishes = x.abs() < SAME_ROOT * ordinary && (y.abs() <= x.abs() || y.is_nan());
                vanishes || (x - y).abs() < SAME_ROOT * x.abs()
            })
        })
    }

    /// Whether a held point has moved, after `steps`, only in variables that vanish in the limit.
    pub(crate) fn repeats_at_corner(
        &mut self,
        [point, units]: [&[f64]; 2],
        held: &[bool],
        steps: usize,
    ) -> bool {
        let [mut image, _] = nearer(point, units, held, BESIDE_ZERO);
        (0..steps).for_each(|n| self.map.apply(&mut image, n));
        let is_zero = |i: usize| is_beside_zero(point[i], units[i], held[i]);
        let is_back = |i: usize| match is_zero(i) {
            true => image[i].abs() < units[i],
            false => (image[i] - point[i]).abs() < SAME_ROOT * units[i],
        };
        (0..held.len()).any(is_zero) && (0..held.len()).all(is_back)
    }
}

//! The natural unit of each variable and of a parameter: the distance over which a map stops
//! being linear. It is read from the map, so the units and the origin of the paper do not matter.
//!
//! Units are powers of two, so that measuring in them rounds nothing.

use crate::lap::Lap;
use crate::linear::{Matrix, distance};

/// A unit is the distance over which the linearisation changes by this much.
pub(crate) const BENT: f64 = 0.5;

/// The first probe, as a share of the coordinate: some thousands of its last place.
pub(crate) const FIRST_PROBE: f64 = 1e-12;

/// Zero has no last place, so probes begin here; and they end at the reciprocal.
const SMALLEST_PROBE: f64 = 1e-40;

/// A change this large over the first probe is a jump, unless it shrinks with the probe.
const JUMP: f64 = 1e-3;

/// The parts of a Jacobian `J` that no change of units alters.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    diagonal: Vec<f64>,
    /// `det(I - J)` and `det(I + J)`, which hold every product around a loop of variables.
    determinants: [f64; 2],
}

impl Signature {
    /// `None` where the Jacobian is undefined.
    pub(crate) fn of(jacobian: &Matrix) -> Option<Self> {
        let identity = Matrix::identity(jacobian.nrows(), jacobian.nrows());
        (!jacobian.iter().any(|x| x.is_nan())).then(|| Self {
            diagonal: jacobian.diagonal().iter().copied().collect(),
            determinants: [&identity - jacobian, identity + jacobian].map(|m| m.determinant()),
        })
    }

    fn size(&self) -> f64 {
        self.determinants.iter().fold(1.0, |size, x| x.abs().max(size))
    }

    /// The largest relative change.
    pub(crate) fn change_to(&self, other: &Self) -> f64 {
        let sizes: Vec<f64> = self.diagonal.iter().map(|x| x.abs().max(1.0)).collect();
        let diagonal = distance(&self.diagonal, &other.diagonal, &sizes);
        diagonal.max(distance(&self.determinants, &other.determinants, &[self.size(); 2]))
    }
}

/// The nearest power of two.
pub(crate) fn binary(size: f64) -> f64 {
    size.log2().round().clamp(-1000.0, 1000.0).exp2()
}

/// The distance from `x` at which `change`, of a signed offset, first reaches [`BENT`] on either
/// side: infinite if it never does, and `None` if it jumps at `x`. An undefined side says nothing.
fn reach(x: f64, change: &mut dyn FnMut(f64) -> Option<f64>) -> Option<f64> {
    let mut bend = |offset: f64| {
        let sides = [change(offset), change(-offset)];
        sides.into_iter().flatten().reduce(f64::max).unwrap_or(f64::INFINITY)
    };
    let mut straight = binary(if x == 0.0 { SMALLEST_PROBE } else { FIRST_PROBE * x.abs() });
    let first = bend(straight);
    // Far from its origin a smooth map bends over the first probe too, but like a line or a parabola.
    if first > JUMP && !(first < BENT && (2.0..32.0).contains(&(first / bend(straight / 4.0)))) {
        return None;
    }
    // Long strides end at the first sign of a bend, or they might step over a whole wave.
    let mut last = 0.0;
    loop {
        let stride = if last < JUMP { 16.0 } else { 2.0 };
        let next = bend(stride * straight);
        if next < BENT {
            (straight, last) = (stride * straight, next.max(last));
        } else if last < JUMP {
            last = JUMP;
        } else {
            break;
        }
        if straight > x.abs().max(1.0) / SMALLEST_PROBE {
            return Some(f64::INFINITY);
        }
    }
    Some(2.0 * straight)
}

impl Lap {
    fn jacobian(&mut self, point: &[f64]) -> Matrix {
        self.linearised(point, &vec![1.0; point.len()]).1
    }

    /// The natural units at a point. A variable that is `held` keeps its unit in `known`, and one
    /// on which nothing nonlinear depends has at least that.
    ///
    /// # Errors
    ///
    /// The variables in which the point lies on a corner or on the edge of where the map is defined.
    pub(crate) fn units(
        &mut self,
        point: &[f64],
        known: &[f64],
        held: &[bool],
    ) -> Result<Vec<f64>, Vec<bool>> {
        let jacobian = self.jacobian(point);
        let here = Signature::of(&jacobian).filter(|_| jacobian.iter().all(|x| x.is_finite()));
        let here = here.ok_or_else(|| point.iter().map(|&x| x == 0.0).collect::<Vec<_>>())?;
        let moved = |i: usize, offset: f64| {
            let mut moved = point.to_vec();
            moved[i] += offset;
            moved
        };
        let size = point.len();
        let mut own = |i: usize| match held[i] {
            true => Some(known[i]),
            false => reach(point[i], &mut |offset| {
                Some(here.change_to(&Signature::of(&self.jacobian(&moved(i, offset)))?))
            }),
        };
        let own: Vec<Option<f64>> = (0..size).map(&mut own).collect();
        let units: Option<Vec<f64>> = own.iter().copied().collect();
        let mut units = units.ok_or_else(|| own.iter().map(Option::is_none).collect::<Vec<_>>())?;

        // A unit of one variable must not move another by many of its own.
        let gain = 2.0 * here.diagonal.iter().fold(here.size(), |gain, x| x.abs().max(gain));
        for j in (0..size * size).map(|k| k % size).filter(|&j| !held[j]) {
            let limits = (0..size).map(|i| gain * units[i] / jacobian[(i, j)].abs());
            units[j] = limits.fold(units[j], f64::min);
        }
        // What is left only follows the others, and needs room for how far they move it.
        let is_follower: Vec<bool> = units.iter().map(|unit| unit.is_infinite()).collect();
        let followers = || (0..size).filter(|&i| is_follower[i]);
        followers().for_each(|i| units[i] = known[i].max(1e-3 * point[i].abs()));
        if followers().next().is_some() {
            let image = self.image(point);
            for j in (0..size).filter(|&j| !is_follower[j]) {
                let other = self.image(&moved(j, units[j]));
                for i in followers().filter(|&i| other[i].is_finite()) {
                    units[i] = units[i].max((other[i] - image[i]).abs());
                }
            }
        }
        Ok(units.into_iter().map(binary).collect())
    }

    /// The change of a parameter that bends the lap at a point, or moves its image by one of
    /// `units`. Infinite if none does.
    pub(crate) fn parameter_unit(&mut self, parameter: usize, point: &[f64], units: &[f64]) -> f64 {
        let value = self.map.parameters()[parameter];
        let (drift, jacobian) = self.linearised(point, units);
        let Some(here) = Signature::of(&jacobian) else { return f64::INFINITY };
        let unit = reach(value, &mut |offset| {
            self.map.set_parameter(parameter, value + offset);
            let (moved, jacobian) = self.linearised(point, units);
            Some(here.change_to(&Signature::of(&jacobian)?).max(BENT * (moved - &drift).amax()))
        });
        self.map.set_parameter(parameter, value);
        unit.unwrap_or(f64::INFINITY)
    }
}

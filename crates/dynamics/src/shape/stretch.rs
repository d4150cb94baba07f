//! How much an orbit stretches a tangent vector, along the set to which it is confined.
//!
//! An orbit on an invariant axis or diagonal stays there even if that repels. The growth of a vector
//! that points out of the set says nothing about the motion in it, which may be a cycle or a loop.

use super::{LN_EXTINCT, LN_STRETCH, Runner, STRETCHED};

/// A variable that moves by `factor` times as much as its `leader`. It rests if the factor is zero.
struct Tie {
    variable: usize,
    leader: usize,
    factor: f64,
}

impl Runner {
    /// The logarithm of the factor by which the orbit from here stretches a tangent vector. It has
    /// come through the `states`, at phase 0.
    pub(super) fn stretch(&self, states: &[&[f64]]) -> f64 {
        let free = self.stretch_within(&[]);
        // The points of a stable cycle may be tied by a symmetry, without lying in an invariant set.
        if free < LN_STRETCH[0] {
            return free;
        }
        let is_point =
            |ties: &[Tie]| ties.iter().filter(|tie| tie.factor == 0.0).count() == self.point.len();
        let mut ties = self.ties(states);
        // A point lies in many sets, and rounding may have put the orbit there. The start tells which is meant.
        if is_point(&ties) {
            ties = self.ties(&[states[0], &self.first]);
        }
        if ties.is_empty() || is_point(&ties) { free } else { self.stretch_within(&ties) }
    }

    /// The variables that are exactly constant, equal or opposite in all of the `states`.
    fn ties(&self, states: &[&[f64]]) -> Vec<Tie> {
        let logged = &self.map.logged;
        let tie = |variable: usize| {
            if states.iter().all(|x| x[variable] == states[0][variable]) {
                return Some(Tie { variable, leader: variable, factor: 0.0 });
            }
            let leaders = (0..variable).filter(|&leader| logged[leader] == logged[variable]);
            let (leader, sign) = (leaders.flat_map(|leader| [(leader, 1.0), (leader, -1.0)]))
                .find(|&(leader, sign)| states.iter().all(|x| x[variable] == sign * x[leader]))?;
            Some(Tie { variable, leader, factor: if logged[variable] { 1.0 } else { sign } })
        };
        // A population may be too small for a float, and still move in its logarithm.
        let is_hidden = |i: usize| logged[i] && states[0][i] == 0.0 && self.point[i] > LN_EXTINCT;
        (0..self.point.len()).filter(|&i| !is_hidden(i)).filter_map(tie).collect()
    }

    /// The same for a vector that keeps to the `ties`.
    fn stretch_within(&self, ties: &[Tie]) -> f64 {
        let (mut map, mut point) = (self.map.clone(), self.point.clone());
        let mut vector: Vec<f64> = (0..point.len()).map(|i| 1.0 + 0.618 * i as f64).collect();
        let mut image = vector.clone();
        let (turning, mut total) = (STRETCHED / 8 * self.forcing, 0.0);
        for n in 0..turning + STRETCHED * self.forcing {
            let rows = map.apply_tangent(&mut point, n).chunks(vector.len());
            for (entry, row) in image.iter_mut().zip(rows) {
                *entry = row.iter().zip(&vector).map(|(a, b)| a * b).sum();
            }
            for i in (0..point.len()).filter(|&i| map.logged[i]) {
                if point[i] < LN_EXTINCT {
                    (point[i], image[i]) = (LN_EXTINCT, 0.0);
                }
            }
            if let Some(i) = self.absent {
                (point[i], image[i]) = (self.point[i], 0.0);
            }
            for tie in ties.iter().filter(|_| (n + 1).is_multiple_of(self.forcing)) {
                image[tie.variable] = tie.factor * image[tie.leader];
            }
            let length = image.iter().map(|x| x.abs()).sum::<f64>();
            if length == 0.0 {
                return f64::NEG_INFINITY;
            }
            vector.iter_mut().zip(&image).for_each(|(x, image)| *x = image / length);
            total += if n < turning { 0.0 } else { length.ln() };
        }
        total
    }
}

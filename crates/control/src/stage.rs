//! The quadratic model of one step of the direct method, and its maximum within the bounds.

use crate::linear::solve_positive;

/// `Q(dz) = slope . dz + dz . curvature . dz / 2`, where `dz` is the change of state and controls.
pub(crate) struct Stage {
    states: usize,
    size: usize,
    slope: Vec<f64>,
    curvature: Vec<f64>,
    /// How far each control may move down and up.
    room: Vec<(f64, f64)>,
    product: Vec<f64>,
    free: Vec<usize>,
    matrix: Vec<f64>,
    sides: Vec<f64>,
}

impl Stage {
    pub(crate) fn new(states: usize, controls: usize) -> Self {
        let size = states + controls;
        Self {
            states,
            size,
            slope: vec![0.0; size],
            curvature: vec![0.0; size * size],
            room: vec![(0.0, 0.0); controls],
            product: vec![0.0; states * size],
            free: Vec::new(),
            matrix: Vec::new(),
            sides: Vec::new(),
        }
    }

    /// With `F` the map's Jacobian and `V` the payoff to come, `Q' = H'` and `Q'' = H'' + F^T V'' F`.
    pub(crate) fn expand(&mut self, derivatives: &[f64], future: &[f64]) {
        let (d, z) = (self.states, self.size);
        let (jacobian, rest) = derivatives.split_at(d * z);
        self.slope.copy_from_slice(&rest[..z]);
        for i in 0..d {
            for b in 0..z {
                self.product[i * z + b] =
                    (0..d).map(|k| future[i * d + k] * jacobian[k * z + b]).sum();
            }
        }
        for a in 0..z {
            for b in 0..=a {
                let carried: f64 =
                    (0..d).map(|i| jacobian[i * z + a] * self.product[i * z + b]).sum();
                let entry = rest[z + a * z + b] + carried;
                self.curvature[a * z + b] = entry;
                self.curvature[b * z + a] = entry;
            }
        }
    }

    /// The slope and the curvature, for a barrier to add to.
    pub(crate) fn model(&mut self) -> (&mut [f64], &mut [f64]) {
        (&mut self.slope, &mut self.curvature)
    }

    /// Limits the move of control `j` and charges for its square.
    pub(crate) fn confine(&mut self, j: usize, down: f64, up: f64, damping: f64) {
        let at = self.states + j;
        self.room[j] = (down, up);
        self.curvature[at * self.size + at] -= damping;
    }

    /// The slope along control `j`, and the size of the curvature.
    pub(crate) fn along(&self, j: usize) -> (f64, f64) {
        let at = self.states + j;
        (self.slope[at], self.curvature[at * self.size + at].abs())
    }

    /// How much the slope along control `j` changes if each variable changes by its own size.
    pub(crate) fn sensitivity(&self, j: usize, point: &[f64]) -> f64 {
        let row = &self.curvature[(self.states + j) * self.size..][..self.size];
        row.iter().zip(point).map(|(bend, z)| (bend * z).abs()).sum()
    }

    /// The first-order gain from moving control `j` uphill by `reach`, or to its bound if nearer.
    pub(crate) fn slope(&self, j: usize, reach: f64) -> f64 {
        let (slope, (down, up)) = (self.slope[self.states + j], self.room[j]);
        slope * reach.copysign(slope).clamp(down, up)
    }

    /// Finds the best `shift` of the controls and its derivative `gain` by the state, and leaves the
    /// gradient and Hessian of the maximum in `model`. Returns the maximum, if there is one.
    pub(crate) fn maximise(
        &mut self,
        shift: &mut [f64],
        gain: &mut [f64],
        model: &mut [f64],
    ) -> Option<f64> {
        let (d, z, m) = (self.states, self.size, shift.len());
        self.ascend_coordinates(shift);
        self.solve_free(shift, gain)?;
        let q = |a: usize, b: usize| self.curvature[a * z + b];
        // The free controls' slope vanishes at the maximum and the others have no gain, so the
        // terms in `gain^T` drop out of both derivatives.
        for a in 0..d {
            model[a] = self.slope_after(a, shift);
            for b in 0..d {
                let through_controls: f64 = (0..m).map(|j| q(a, d + j) * gain[j * d + b]).sum();
                model[d + a * d + b] = q(a, b) + through_controls;
            }
        }
        let mean_slope = |j: usize| (self.slope[d + j] + self.slope_after(d + j, shift)) / 2.0;
        Some((0..m).map(|j| shift[j] * mean_slope(j)).sum())
    }

    /// The slope along variable `a` once the controls have moved.
    fn slope_after(&self, a: usize, shift: &[f64]) -> f64 {
        let row = &self.curvature[a * self.size + self.states..];
        self.slope[a] + shift.iter().zip(row).map(|(u, q)| u * q).sum::<f64>()
    }

    /// Maximises over one control at a time, which tells which of them rest on a bound. Along a
    /// control that is not concave the better end wins, so bang-bang controls can switch.
    fn ascend_coordinates(&self, shift: &mut [f64]) {
        shift.fill(0.0);
        let rounds = if shift.len() == 1 { 1 } else { 30 };
        for _ in 0..rounds {
            for (j, &(down, up)) in self.room.iter().enumerate() {
                let at = self.states + j;
                let bend = self.curvature[at * self.size + at];
                shift[j] = 0.0;
                let slope = self.slope_after(at, shift);
                let height = |u: f64| u * (slope + bend * u / 2.0);
                shift[j] = if bend < 0.0 {
                    (-slope / bend).clamp(down, up)
                } else if height(up) > height(down) {
                    up
                } else {
                    down
                };
            }
        }
    }

    /// Solves for the controls strictly inside their bounds, and for their response to the state.
    fn solve_free(&mut self, shift: &mut [f64], gain: &mut [f64]) -> Option<()> {
        let (d, z) = (self.states, self.size);
        self.free.clear();
        self.free.extend(
            (0..shift.len()).filter(|&j| self.room[j].0 < shift[j] && shift[j] < self.room[j].1),
        );
        self.matrix.clear();
        self.sides.clear();
        for &j in &self.free {
            let row = &self.curvature[(d + j) * z..][..z];
            self.matrix.extend(self.free.iter().map(|k| -row[d + k]));
            self.sides.extend_from_slice(&row[..d]);
            self.sides.push(self.slope_after(d + j, shift));
        }
        solve_positive(&mut self.matrix, &mut self.sides, self.free.len())?;
        gain.fill(0.0);
        for (&j, solved) in self.free.iter().zip(self.sides.chunks(d + 1)) {
            gain[j * d..][..d].copy_from_slice(&solved[..d]);
            shift[j] = (shift[j] + solved[d]).clamp(self.room[j].0, self.room[j].1);
        }
        Some(())
    }
}

//! Lists the round values at which linear functions of the unknowns are all small.
//!
//! If each of `k` functions and each of `p` unknowns, scaled to its range, lies in `[-1, 1]`, their
//! squares sum to at most `k + p`. A triangular factor of that quadratic form confines each unknown
//! to an interval once the later ones are chosen (the Fincke-Pohst enumeration).

use super::Unknown;
use super::lattice::Lattice;
use crate::linear::dot;

#[derive(Default)]
pub(super) struct Decoder {
    /// Rows of coefficients, each followed by its constant.
    rows: Vec<f64>,
    columns: Vec<f64>,
    /// Row `j` gives the centre of unknown `j` from the later ones; its diagonal is the stiffness.
    factor: Vec<f64>,
}

/// What is to be chosen, and from what.
#[derive(Clone, Copy)]
pub(super) struct Choice<'a> {
    pub(super) free: &'a [usize],
    pub(super) unknowns: &'a [Unknown],
    pub(super) lattices: &'a [Lattice],
}

/// Told each candidate and its cost; answers whether to go on. It is also told, with `None`, of
/// each value tried on the way, so that it can keep a budget.
pub(super) type Visit<'a> = dyn FnMut(Option<(&[f64], usize)>) -> bool + 'a;

impl Decoder {
    /// Adds a function: its coefficient for each free unknown, then its constant.
    pub(super) fn require(&mut self, entries: impl IntoIterator<Item = f64>) {
        self.rows.extend(entries);
    }

    /// Visits a superset of the choices that cost at most `budget` and keep every function within
    /// `[-1, 1]`, then forgets the functions. False if `visit` called a stop.
    pub(super) fn run(
        &mut self,
        choice: Choice,
        values: &mut [f64],
        budget: usize,
        visit: &mut Visit,
    ) -> bool {
        let room = self.factorise(choice);
        self.rows.clear();
        room.is_nan()
            || room < 0.0
            || self.descend(choice, choice.free.len(), room, values, (0, budget), visit)
    }

    /// Gram-Schmidt. Returns what is left of the allowed sum of squares at the best real values.
    fn factorise(&mut self, choice: Choice) -> f64 {
        let width = choice.free.len() + 1;
        for (j, &k) in choice.free.iter().enumerate() {
            let Unknown { lower, upper, .. } = choice.unknowns[k];
            let half = ((upper - lower) / 2.0).max(1e-9 * upper.abs()).max(1e-150);
            let at = self.rows.len();
            self.rows.resize(at + width, 0.0);
            (self.rows[at + j], self.rows[at + width - 1]) =
                (1.0 / half, -lower.midpoint(upper) / half);
        }
        let height = self.rows.len() / width;
        self.columns.clear();
        for j in 0..width {
            self.columns.extend(self.rows[j..].iter().step_by(width));
        }
        self.factor.resize(width * width, 0.0);
        for j in 0..width {
            let (column, later) = self.columns[j * height..].split_at_mut(height);
            let stiffness = dot(column, column);
            self.factor[j * width + j] = stiffness;
            for (offset, other) in later.chunks_mut(height).enumerate() {
                let share = dot(column, other) / stiffness;
                other.iter_mut().zip(column.iter()).for_each(|(entry, own)| *entry -= share * own);
                self.factor[j * width + j + 1 + offset] = share;
            }
        }
        height as f64 - self.factor[width * width - 1]
    }

    fn descend(
        &self,
        choice: Choice,
        left: usize,
        room: f64,
        values: &mut [f64],
        (spent, budget): (usize, usize),
        visit: &mut Visit,
    ) -> bool {
        let Some(j) = left.checked_sub(1) else { return visit(Some((values, spent))) };
        let width = choice.free.len() + 1;
        let row = &self.factor[j * width..][..width];
        let chosen: f64 =
            (left..width - 1).map(|later| row[later] * values[choice.free[later]]).sum();
        let centre = -chosen - row[width - 1];
        let reach = (room.max(0.0) / row[j]).sqrt();
        let k = choice.free[j];
        choice.lattices[k].between(centre - reach, centre + reach, budget - spent).all(
            |(cost, value)| {
                values[k] = value;
                let room = room - row[j] * (value - centre).powi(2);
                visit(None) && self.descend(choice, j, room, values, (spent + cost, budget), visit)
            },
        )
    }
}

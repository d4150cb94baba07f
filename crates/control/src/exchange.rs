//! Moves of one step's control across its whole range, which no climb makes if a valley lies between.

use crate::instance::{Instance, Trajectory};

/// Into how many parts a control's range is cut, and how often the bracket of a peak is halved.
pub(crate) const PARTS: usize = 32;
const HALVINGS: usize = 12;
/// The steps that the trials of the moves which the Hamiltonian favours may cover together.
const FAVOURED_STEPS: usize = 200_000;
/// The same for the others, which gain only where the payoff to come bends upward.
const OTHER_STEPS: usize = 10_000;

/// Another level for one entry of a path's controls.
pub(crate) struct Move {
    pub(crate) at: usize,
    pub(crate) level: f64,
    /// What the Hamiltonian of its step gains.
    pub(crate) promise: f64,
}

impl Instance {
    /// The path after every single move that gains more than `least`, if any does.
    pub(crate) fn exchanged(&self, path: &Trajectory, least: f64) -> Option<Trajectory> {
        let mut moves = self.moves(path);
        moves.sort_by(|a, b| b.promise.total_cmp(&a.promise));
        let (favoured, others) = moves.split_at(moves.partition_point(|it| it.promise > least));
        let favoured = favoured.iter().take(FAVOURED_STEPS / self.steps);
        let mut best = None::<Trajectory>;
        for step in favoured.chain(others.iter().take(OTHER_STEPS / self.steps)) {
            let held = best.as_ref().unwrap_or(path);
            let mut controls = held.controls.clone();
            controls[step.at] = step.level;
            let gains = |other: &Trajectory| self.sign() * (other.value - held.value) > least;
            best = self.follow(&controls).ok().filter(gains).or(best);
        }
        best
    }

    /// The bounds, and the other peaks of each step's Hamiltonian along each control.
    pub(crate) fn moves(&self, path: &Trajectory) -> Vec<Move> {
        let (d, m) = self.shape();
        let (size, programs) = (d + m, &self.programs);
        let (mut input, mut scratch) = (vec![0.0; size + 1 + d], Vec::new());
        let (mut slopes, mut next) = (vec![0.0; size * (d + 1 + size)], vec![0.0; d + 1]);
        self.load(path, self.steps, &mut input);
        programs.terminal_curvature.run(&input, &mut scratch, &mut slopes[..d * (d + 1)]);
        // Where a costate has no value the moves are only ranked less well.
        let finite = |slope: &f64| if slope.is_finite() { *slope } else { 0.0 };
        let mut costates: Vec<f64> = slopes[..d].iter().map(finite).collect();
        let mut moves = Vec::new();
        self.charge(PARTS * m * self.steps);
        for n in (0..self.steps).rev() {
            self.load(path, n, &mut input);
            for (j, &bounds) in self.bounds.iter().enumerate() {
                let (own, mut point) = (input[d + j], input[..=size].to_vec());
                let mut height = |level: f64| {
                    point[d + j] = level;
                    programs.step.at(n).run(&point, &mut scratch, &mut next);
                    let to_come: f64 = costates.iter().zip(&next).map(|(p, x)| p * x).sum();
                    let height = self.sign() * next[d] + to_come;
                    if height.is_finite() { height } else { f64::MIN }
                };
                let base = height(own);
                moves.extend(
                    other_peaks(bounds, own, &mut height).into_iter().map(|(level, top)| Move {
                        at: n * m + j,
                        level,
                        promise: top - base,
                    }),
                );
            }
            input[size + 1..].copy_from_slice(&costates);
            self.differentiate(programs.curvature.at(n), &mut input, &mut scratch, &mut slopes);
            costates = slopes[d * size..][..d].iter().map(finite).collect();
        }
        moves
    }
}

/// The bounds and the peaks between them, each with its height, except where `own` already is.
fn other_peaks(
    (lower, upper): (f64, f64),
    own: f64,
    height: &mut dyn FnMut(f64) -> f64,
) -> Vec<(f64, f64)> {
    let cell = (upper - lower) / PARTS as f64;
    let levels = (0..PARTS).map(|k| lower + cell * k as f64).chain([upper]);
    let grid: Vec<(f64, f64)> = levels.map(|level| (level, height(level))).collect();
    let mut peaks = vec![grid[0], grid[PARTS]];
    for three in grid.windows(3) {
        let mut top = three[1];
        if top.1 > three[0].1 && top.1 >= three[2].1 && (top.0 - own).abs() > cell {
            let mut reach = cell;
            for _ in 0..HALVINGS {
                reach /= 2.0;
                let beside = [top.0 - reach, top.0 + reach].map(|level| (level, height(level)));
                top = beside.into_iter().fold(top, |a, b| if b.1 > a.1 { b } else { a });
            }
            peaks.push(top);
        }
    }
    peaks.retain(|(level, _)| *level != own);
    peaks
}

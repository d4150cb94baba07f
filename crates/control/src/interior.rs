//! The direct method for an optimum on the edge of the domain: a primal-dual interior-point method.
//!
//! It maximises the objective plus a [barrier](crate::barrier) whose weight falls step by step. Each
//! path on the way is strictly feasible, so it can be certified, and the walls' prices tend to the
//! multipliers that a bound on the optimum needs.

use crate::barrier::{Barrier, KEPT, Walls};
use crate::instance::{Instance, Trajectory};
use crate::linear::dot;
use crate::newton::{MOST_DAMPING, Policy, ROUNDING, Summit};

/// The most Newton steps in all, and the most steps of the orbit that they may cover together.
const MAX_PASSES: usize = 600;
const MAX_WORK: usize = 1_500_000;
/// The most Newton steps at one weight.
const LEVEL_PASSES: usize = 150;
const MAX_HALVINGS: i32 = 30;
/// The factor from one weight to the next, and the most weights.
const THINNING: f64 = 0.1;
const MAX_LEVELS: usize = 24;
/// The shortfall that is aimed at, as a part of the objective's magnitude. It leaves the slacks
/// some thousand roundings wide on a horizon of a hundred steps.
const AIM: f64 = 1e-10;
/// A path counts as a local optimum if its shortfall is below this part. Rounding ends the descent early
/// where a slack is the small difference of large numbers.
const ENOUGH: f64 = 1e-4;
/// Newton's method doubles the digits with each step, so this many take one digit to rounding.
const POLISHING_PASSES: usize = 5;
/// The first damping, and the most under which a small step shows a maximum rather than the damping.
const FIRST_DAMPING: f64 = 1e-9;
const SLIGHT_DAMPING: f64 = 1e-3;

/// A path on its way to the barrier's maximum.
#[derive(Clone)]
struct Ascent<'a> {
    instance: &'a Instance,
    path: Trajectory,
    barrier: Barrier<'a>,
    damping: f64,
}

impl Instance {
    /// The local optimum that the barrier leads to from a path that keeps off every wall. The first
    /// weight is `share` of one step's payoff; the larger it is, the less the start matters.
    pub(crate) fn climb_inside(&self, walls: &Walls, path: Trajectory, share: f64) -> Summit {
        let weight = |path: &Trajectory| share * path.scale / self.steps as f64;
        let first = if path.magnitude > 0.0 { weight(&path) } else { share };
        let barrier = Barrier::new(self, walls, &path, first);
        let mut ascent = Ascent { instance: self, path, barrier, damping: 0.0 };
        let mut passes = MAX_PASSES.min(MAX_WORK / self.steps);
        let mut levels: Vec<Ascent> = Vec::new();
        while levels.len() < MAX_LEVELS && ascent.centre(&mut passes) {
            levels.push(ascent.clone());
            if ascent.barrier.shortfall() <= AIM * ascent.path.scale {
                break;
            }
            ascent.barrier.weight *= THINNING;
        }
        let magnitude = levels.iter().map(|level| level.path.scale).fold(f64::NAN, f64::min);
        let is_enough = |level: &Ascent| {
            levels.len() == MAX_LEVELS || level.barrier.shortfall() <= ENOUGH * magnitude
        };
        // Rounding, magnified along the orbit, can exceed the slacks of the last levels.
        let mut summits = (levels.windows(2).rev())
            .take_while(|pair| is_enough(&pair[1]))
            .map(|pair| pair[1].clone().summit(pair[0].clone()));
        let Some(highest) = summits.next() else {
            return Summit { path: ascent.path, stationary: false, shortfall: 0.0 };
        };
        let is_certain = |summit: &Summit| self.certify(&summit.path).in_domain;
        if is_certain(&highest) { highest } else { summits.find(is_certain).unwrap_or(highest) }
    }
}

impl Ascent<'_> {
    /// Goes to the maximum for the present weight. False if that fails.
    fn centre(&mut self, passes: &mut usize) -> bool {
        for _ in 0..LEVEL_PASSES {
            if *passes == 0 || self.damping > MOST_DAMPING {
                break;
            }
            *passes -= 1;
            if self.step() == Some(true) {
                return true;
            }
        }
        false
    }

    /// One step of Newton's method, and whether it began so near the maximum that it was taken whole.
    fn step(&mut self) -> Option<bool> {
        let instance = self.instance;
        let mut policy = Policy::default();
        let damping = self.damping;
        self.damping = (10.0 * damping).max(FIRST_DAMPING);
        instance.backward(&self.path, damping, Some(&self.barrier), &mut policy).then_some(())?;
        let changes = self.changes(&policy);
        let room = (self.barrier.slacks.iter().zip(&changes))
            .filter(|(_, change)| **change < 0.0)
            .fold(1.0, |room: f64, (slack, change)| room.min((KEPT - 1.0) * slack / change));
        // A promise below a quarter of the weight moves no slack by its own size. The model holds
        // there, while the gain may be lost in rounding.
        let noise = ROUNDING * self.path.magnitude;
        let is_near = policy.promise <= (self.barrier.weight / 4.0).max(ROUNDING * self.path.scale);
        let mut lengths = (0..MAX_HALVINGS).map(|halvings| room * 0.5_f64.powi(halvings));
        let (length, trial, slacks) = lengths.find_map(|length| {
            let trial = instance.forward(&self.path, &policy, length)?;
            let (slacks, relief) = self.barrier.at(instance, &trial)?;
            let gain = instance.sign() * (trial.value - self.path.value) + relief;
            let needed =
                if is_near { -self.barrier.weight } else { 1e-3 * length * policy.promise };
            (gain >= needed - noise).then_some((length, trial, slacks))
        })?;
        self.barrier.advance(slacks, &changes);
        self.path = trial;
        if length >= room / 8.0 {
            self.damping = if damping > FIRST_DAMPING { damping / 30.0 } else { 0.0 };
        }
        Some(is_near && length == 1.0 && damping <= SLIGHT_DAMPING)
    }

    /// The change of each slack under the whole step, to first order.
    fn changes(&self, policy: &Policy) -> Vec<f64> {
        let instance = self.instance;
        let (d, m) = instance.shape();
        let z = d + m;
        let (mut input, mut scratch) = (vec![0.0; z + 1 + d], Vec::new());
        let (mut moved, mut jacobian) = (vec![0.0; z], vec![0.0; d * z]);
        let mut changes = vec![0.0; self.barrier.slacks.len()];
        for n in 0..=instance.steps {
            instance.load(&self.path, n, &mut input);
            for j in 0..m {
                let at = n * m + j;
                let follows = |shift| shift + dot(&policy.gains[at * d..][..d], &moved[..d]);
                moved[d + j] = policy.shifts.get(at).map_or(0.0, follows);
            }
            self.barrier.each_wall(n, &input, |at, normal, _| changes[at] = dot(normal, &moved));
            instance.programs.curvature.at(n).run(&input, &mut scratch, &mut jacobian);
            let next: Vec<f64> = jacobian.chunks(z).map(|row| dot(row, &moved)).collect();
            moved[..d].copy_from_slice(&next);
        }
        changes
    }

    /// The path with its prices. It rests on the walls whose slack fell with the weight since `before`.
    fn summit(mut self, mut before: Self) -> Summit {
        let slacks = before.barrier.slacks.clone();
        for _ in 0..POLISHING_PASSES {
            self.step();
        }
        before.step();
        self.path.errors = self.instance.errors_by_barrier(&self.path, &before.path);
        let (barrier, edges) = (&self.barrier, self.instance.programs.edges.len());
        let fell = |(now, before): (&f64, &f64)| *now < 2.0 * THINNING * before;
        let rests: Vec<bool> = barrier.slacks.iter().zip(&slacks).map(fell).collect();
        self.path.prices = barrier.of_edges(&barrier.prices, edges);
        self.path.rests = barrier.of_edges(&rests, edges);
        Summit { path: self.path, stationary: true, shortfall: barrier.shortfall() }
    }
}

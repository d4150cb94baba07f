//! Dynamic programming forward on the controls that are on a bound, or that make the orbit land exactly on
//! an edge or a kink some steps later. Concave costs have their optima among those (Wagner and Whitin),
//! and a lattice, whose levels overshoot every landing a little, ranks them wrongly.

use corrigenda_expr::{Expr, Program};

use crate::instance::{Instance, Trajectory};
use crate::lattice::Front;

/// How many steps ahead a landing may be.
const LEAD: usize = 24;
/// The paths that go on from one step, and from all steps together.
const MOST_PATHS: usize = 48;
const ALL_PATHS: usize = 3_000;
/// So many cells only merge states that are about the same.
const CELLS: usize = 4_096;
/// The most secant steps toward a landing, and the most edges and kinks that are aimed at.
const SECANTS: usize = 8;
const MAX_TARGETS: usize = 4;
/// A landing keeps inside by this part of what the control can change, so that rounding leaves it feasible.
const MARGIN: f64 = 1e-12;

impl Instance {
    /// The best such path. `None` if there is nothing to land on.
    pub(crate) fn landing_pass(&self, known: &Trajectory) -> Option<Trajectory> {
        let ((d, m), problem) = (self.shape(), self.problem());
        let edges = self.programs.edges.iter().map(|edge| edge.gap.clone());
        let on_state = |gap: &Expr| {
            !problem.is_steered(&gap.names()) && problem.state.iter().any(|x| gap.mentions(x))
        };
        let targets =
            Vec::from_iter(edges.chain(problem.kinks()).filter(on_state).take(MAX_TARGETS));
        let width = MOST_PATHS.min(ALL_PATHS / self.steps / m);
        (!targets.is_empty() && width > 1).then_some(())?;
        let targets = Program::compile(&targets, &problem.inputs());
        let rest = Vec::from_iter(self.bounds.iter().map(|&(low, high)| 0.0_f64.clamp(low, high)));
        let (live, ranges) = (problem.live_states(), self.ranges(known));
        let (mut fronts, mut all) = (vec![Front::at(&self.start)], Front::default());
        let mut choices = Vec::new();
        for n in 0..self.steps {
            let (mut own, mut ends) = (Vec::new(), vec![0]);
            for state in fronts[n].states.chunks(d) {
                own.extend(&rest);
                for (j, &(lower, upper)) in self.bounds.iter().enumerate() {
                    let landings = self.landings(state, n, &rest, j, &targets);
                    for level in landings.into_iter().chain([lower, upper]) {
                        own.extend([&rest[..j], &[level], &rest[j + 1..]].concat());
                    }
                }
                ends.push(own.len() / m);
            }
            self.advance(&fronts[n], n, &own, |parent| ends[parent]..ends[parent + 1], &mut all);
            let place = |i: usize, x: f64| ((x - self.start[i]) / ranges[i]).asinh();
            let front = all.thinned(d, &live, CELLS, place);
            // Those nearest to a landing go on.
            let distance = |at: usize| {
                let input = [&front.states[at * d..][..d], &rest, &[n as f64 + 1.0]].concat();
                targets.eval(&input).into_iter().map(f64::abs).fold(f64::INFINITY, f64::min)
            };
            let mut order = Vec::from_iter((0..front.earned.len()).map(|at| (distance(at), at)));
            order.sort_by(|a, b| a.0.total_cmp(&b.0));
            fronts.push(front.only(d, order.into_iter().take(width).map(|(_, at)| at)));
            choices.push(own);
        }
        self.retraced(&fronts, &choices)
    }

    /// The levels of control `j` at step `n` after which, with the controls at `rest`, a target is zero.
    fn landings(
        &self,
        state: &[f64],
        n: usize,
        rest: &[f64],
        j: usize,
        targets: &Program,
    ) -> Vec<f64> {
        let ((d, m), (lower, upper), count) =
            (self.shape(), self.bounds[j], targets.outputs().len());
        let (mut input, mut output, mut scratch) = (vec![0.0; d + m + 1], vec![0.0; d + 1], vec![]);
        // The targets after each of the next `lead` steps.
        let mut ahead = |level: f64, lead: usize| {
            let mut gaps = vec![0.0; lead * count];
            input[..d].copy_from_slice(state);
            input[d..d + m].copy_from_slice(rest);
            (input[d + j], input[d + m]) = (level, n as f64);
            for (step, gaps) in (n..).zip(gaps.chunks_mut(count)) {
                self.programs.step.at(step).run(&input, &mut scratch, &mut output);
                input[..d].copy_from_slice(&output[..d]);
                (input[d + j], input[d + m]) = (rest[j], step as f64 + 1.0);
                targets.run(&input, &mut scratch, gaps);
            }
            gaps
        };
        let lead = LEAD.min(self.steps - n);
        let ends = ahead(lower, lead).into_iter().zip(ahead(upper, lead)).enumerate();
        let landing = |(at, (low, high)): (usize, (f64, f64))| {
            (low * high <= 0.0 && low != high).then_some(())?;
            let margin = MARGIN * (high - low).abs();
            let (mut before, mut last) = ((lower, low - margin), (upper, high - margin));
            for _ in 0..SECANTS {
                let level = last.0 - last.1 * (last.0 - before.0) / (last.1 - before.1);
                let level = Some(level.clamp(lower, upper)).filter(|it| it.is_finite())?;
                (before, last) = (last, (level, ahead(level, at / count + 1)[at] - margin));
                if last.1.abs() <= margin / 2.0 {
                    return Some(level);
                }
            }
            None
        };
        ends.filter_map(landing).collect()
    }
}

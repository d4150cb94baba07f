//! A path strictly inside the domain and the bounds, from which the interior-point method can start.

use corrigenda_expr::{Condition, Expr, Number, Op, Program};

use crate::barrier::Walls;
use crate::instance::{Instance, Trajectory};
use crate::problem::{Goal, Problem};

/// The margins that are sought in turn, as parts of each edge's size; also the parts of its range
/// by which a control is moved off its bounds.
const MARGINS: [f64; 4] = [1e-1, 1e-3, 1e-6, 1e-10];

impl Instance {
    /// The best constant control among those that touch the fewest walls, or else a control that is
    /// steered into the domain.
    pub(crate) fn foothold(&self, walls: &Walls) -> Option<Trajectory> {
        let constants = self.constants(true).into_iter();
        let ranked = constants.map(|path| (self.clearance(walls, &path), path));
        let best = ranked.max_by(|(a, one), (b, other)| {
            a.cmp(b).then((self.sign() * one.value).total_cmp(&(self.sign() * other.value)))
        });
        let is_off_bounds = |path: &Trajectory| {
            (path.controls.iter().zip(&self.bounds))
                .all(|(u, (lower, upper))| lower == upper || (lower < u && u < upper))
        };
        best.map(|(_, path)| path).filter(is_off_bounds).or_else(|| self.steered_inside())
    }

    /// A path near `path` that touches no more walls than `foothold` does.
    pub(crate) fn drawn_inside(
        &self,
        walls: &Walls,
        path: &Trajectory,
        foothold: &Trajectory,
    ) -> Option<Trajectory> {
        let needed = self.clearance(walls, foothold);
        [0.01, 0.1, 0.5].into_iter().find_map(|share| {
            let drawn = self.follow(&self.blend(&path.controls, &foothold.controls, share)).ok()?;
            (self.clearance(walls, &drawn) >= needed).then_some(drawn)
        })
    }

    fn clearance(&self, walls: &Walls, path: &Trajectory) -> usize {
        walls.slacks(self, path).into_iter().filter(|slack| *slack > 0.0).count()
    }

    /// Minimises the squares of what the edges lack of a margin, with the domain set aside.
    fn steered_inside(&self) -> Option<Trajectory> {
        let middle: Vec<f64> = self.bounds.iter().map(|(low, high)| low.midpoint(*high)).collect();
        MARGINS.into_iter().find_map(|margin| {
            let relaxed = Instance::new(&self.trespass(margin)?).ok()?;
            let path = relaxed.with_bounds(self.exact_bounds.clone()).ok()?.solve()?;
            let centre = middle.repeat(self.steps);
            let off_bounds = |share| self.follow(&self.blend(&path.controls, &centre, share)).ok();
            MARGINS.into_iter().find_map(off_bounds)
        })
    }

    fn trespass(&self, margin: f64) -> Option<Problem> {
        let (problem, edges) = (self.problem(), &self.programs.edges);
        let number = |value: f64| Number::shortest(value).map(Expr::from);
        let (mut running, mut terminal) = (Expr::integer(0), Expr::integer(0));
        for edge in edges {
            let lack = number(margin)? - &edge.gap / number(self.size_of(&edge.gap))?;
            let penalty = Expr::binary(Op::Max, &lack, &Expr::integer(0)).powi(2);
            if !edge.is_steered {
                terminal = terminal + &penalty;
            }
            running = running + penalty;
        }
        let (goal, domain) = (Goal::Minimize, Condition::True);
        Some(Problem { goal, running, terminal, sum_from: 0, domain, ..problem.unbounded() })
    }

    /// The size of a gap at the start, or if it starts at zero, one step on with the controls at
    /// their bounds.
    fn size_of(&self, gap: &Expr) -> f64 {
        let (d, inputs) = (self.start.len(), self.problem().inputs());
        let gap = Program::compile(std::slice::from_ref(gap), &inputs);
        let (lower, upper): (Vec<f64>, Vec<f64>) = self.bounds.iter().copied().unzip();
        let starts = [lower, upper].map(|controls| [&self.start, &controls, &[0.0][..]].concat());
        let next = starts.clone().map(|mut input| {
            let image = self.programs.step.at(0).eval(&input);
            input[..d].copy_from_slice(&image[..d]);
            input
        });
        let mut sizes = starts.iter().chain(&next).map(|input| gap.eval(input)[0].abs());
        sizes.find(|size| size.is_normal()).unwrap_or(1.0)
    }
}

//! Better peaks whose gain is too small a part of `J` for a search of the whole to see, as at late
//! discounted steps or in a control with a tiny weight.
//!
//! The rest of an optimal path is optimal from where it starts, and so is each control given the others.
//! So each faint part is solved as a problem of its own, at its own scale.

use corrigenda_expr::{Expr, Number};

use crate::instance::{Instance, Trajectory};
use crate::lead::Ledger;
use crate::optimum::Optimum;
use crate::problem::{Control, Problem};

/// A part is searched anew once it is this much of the last that held it. A search sees gains of 1e-9.
const FAINT: f64 = 1e-5;
/// Controls that reach at most this many times as much of the payoff are searched along with a faint one.
const ALIKE: f64 = 100.0;
/// Steps that hold this little of a part do not bear on the choice of peaks at its start.
const NEGLIGIBLE: f64 = FAINT * FAINT;
/// Below this, payoffs are about to underflow.
const LEAST: f64 = 1e-280;
/// The most parts, how many of them get the thorough search, and the steps that they may cover together.
const MAX_PARTS: usize = 32;
const THOROUGH_PARTS: usize = 2;
const PART_STEPS: usize = 20_000;
/// The steps that the trials of single moves may cover together.
const MOVE_STEPS: usize = 50_000;
/// Where between its bounds a control is put to size up terms that vanish on the path: at no round part.
const ASIDE: f64 = 0.381_966;
/// The most levels of a changing control that are tried as constants.
const MAX_LEVELS: usize = 16;

/// Some of the controls, from a step on.
struct Part {
    first: usize,
    free: Vec<usize>,
    /// The steps at which what is left of it is faint in its turn, and at which it is negligible.
    next: usize,
    end: usize,
}

/// How a constant control fares against other peaks, however little they gain.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Standing {
    /// Nothing was found that does better.
    Unbeaten,
    /// Another constant control does better, and nothing was found to beat that.
    Replaced(Trajectory),
    /// A control that changes beats every constant one tried, of which this is the best.
    Beaten(Trajectory),
    /// The search could not tell.
    Unclear,
}

impl Instance {
    /// `best` with its faint parts at their best peaks, or else counted as not placed.
    pub(crate) fn with_faint_parts(&self, mut best: Optimum) -> Optimum {
        if !best.stationary {
            return best;
        }
        let ledger = Ledger::new(self);
        let (better, searched) = ledger.improved(&best.path, best.resolved);
        best.resolved = searched;
        let Some(better) = better else { return best };
        let is_plain = !best.path.rests_on_edge() && best.path.leans.is_empty();
        match self.placed(&better).filter(|it| is_plain && ledger.outdoes(it, &best.path)) {
            Some(path) => {
                best.rivals.retain(|rival| !ledger.outdoes(&path, rival));
                best.tied = best.rivals.iter().any(|rival| self.differ(&path, rival));
                (best.residual, best.bang_bang) = (self.residual(&path), self.is_bang_bang(&path));
                best.path = Trajectory { scale: best.path.scale, ..path };
            }
            None => best.resolved = searched.min(ledger.parting(&better, &best.path).unwrap_or(0)),
        }
        best
    }

    /// Whether `best`, or another peak in a faint part, does better than a local optimum.
    pub(crate) fn is_outdone(&self, path: &Trajectory, best: &Optimum) -> bool {
        let ledger = Ledger::new(self);
        ledger.outdoes(&best.path, path) || ledger.improved(path, best.resolved).0.is_some()
    }

    /// The standing of a constant control whose objective is too near that of `best` to tell them apart.
    pub fn standing(&self, constant: &Trajectory, best: &Optimum) -> Standing {
        let ledger = Ledger::new(self);
        let measured = |held: &Trajectory| {
            let rough = || Trajectory { errors: self.errors_by_starts(held, &[]), ..held.clone() };
            self.placed(held).filter(|it| !self.changes(it)).unwrap_or_else(rough)
        };
        let mut top = measured(constant);
        let better = match ledger.outdoes(&best.path, &top) {
            true => best.path.clone(),
            false => match ledger.improved(&top, self.steps) {
                (Some(better), _) => better,
                (None, searched) if searched < self.steps => return Standing::Unclear,
                (None, _) => return Standing::Unbeaten,
            },
        };
        // The better control may only have found the levels of a better constant one.
        let mut held = Vec::<Trajectory>::new();
        for levels in better.controls.chunks(self.bounds.len()).rev() {
            let own = Trajectory { controls: levels.to_vec(), ..Trajectory::default() };
            if held.len() < MAX_LEVELS && held.iter().all(|it| ledger.parting(&own, it).is_some()) {
                held.extend(self.hold(levels).ok());
            }
        }
        for other in held.iter().map(measured) {
            let is_near = self.sign() * (better.value - other.value) <= best.tolerance();
            if is_near && !ledger.outdoes(&better, &other) {
                let is_beaten = self.is_outdone(&other, best);
                return if is_beaten { Standing::Unclear } else { Standing::Replaced(other) };
            }
            if ledger.outdoes(&other, &top) {
                top = other;
            }
        }
        Standing::Beaten(top)
    }

    /// The stationary path next to `path`, with its errors.
    pub(crate) fn placed(&self, path: &Trajectory) -> Option<Trajectory> {
        let mut settled = self.polish(self.settle(path)?);
        settled.errors = self.errors_by_newton(&settled)?;
        Some(settled)
    }

    /// The controls of `path` with those of a part at their best up to step `end`. The others are held still for the
    /// search, so the result is only a candidate.
    fn solved_part(
        &self,
        path: &Trajectory,
        part: &Part,
        end: usize,
        is_thorough: bool,
    ) -> Option<Vec<f64>> {
        let (whole, (d, m), Part { first, free, .. }) = (self.problem(), self.shape(), part);
        let exact = |value: &f64| Number::shortest(*value).map(Expr::from);
        let (point, step) = (self.point(path, *first), whole.inputs().pop()?);
        let mut values = vec![(step.clone(), Expr::name(step) + Expr::integer(*first as i64))];
        let mut controls = Vec::new();
        for (j, (lower, upper)) in self.exact_bounds.iter().cloned().enumerate() {
            let name = whole.controls[j].name.clone();
            match free.contains(&j) {
                true => controls.push(Control { name, lower, upper }),
                false => values.push((name, exact(&point[d + j])?)),
            }
        }
        let mut problem = Problem {
            controls,
            start: point[..d].iter().map(exact).collect::<Option<_>>()?,
            steps: Expr::integer((end - first) as i64),
            sum_from: whole.sum_from.saturating_sub(*first),
            ..whole.with(&values)
        };
        if end < self.steps {
            problem.terminal = Expr::integer(0);
        }
        let own = Self::new(&problem.without_inert_terms().unwrap_or(problem)).ok()?;
        let best = Self { is_thorough, ..own }.optimum_from(None)?;
        let mut controls = path.controls.clone();
        for (n, levels) in (*first..).zip(best.path.controls.chunks(free.len())) {
            free.iter().zip(levels).for_each(|(j, level)| controls[n * m + j] = *level);
        }
        Some(controls)
    }
}

impl Ledger<'_> {
    /// A path that outdoes a local optimum, if one is found; and how many of the first `steps` steps the
    /// budget let the search cover.
    fn improved(&self, path: &Trajectory, steps: usize) -> (Option<Trajectory>, usize) {
        let instance = self.instance;
        let mut parts = self.faint_parts(path);
        parts.retain(|part| part.first < steps);
        // A concave problem has no other peaks.
        if !parts.is_empty() && instance.tangent_limit(path).is_some() {
            return (None, steps);
        }
        let offer = |better: &mut Option<Trajectory>, controls: &[f64]| {
            let Ok(mut other) = instance.follow(controls) else { return };
            other.errors = path.errors.clone();
            if self.outdoes(&other, better.as_ref().unwrap_or(path)) {
                *better = Some(other);
            }
        };
        let (mut better, mut work, mut searched) = (None, 0, steps);
        for (count, part) in parts.iter().enumerate() {
            if count == MAX_PARTS || work > PART_STEPS {
                searched = part.first;
                break;
            }
            // Most parts are at their best already, which a short horizon shows.
            let held = better.as_ref().unwrap_or(path);
            let mut controls = instance.solved_part(held, part, part.end, count < THOROUGH_PARTS);
            work += part.end - part.first;
            if part.end < instance.steps {
                let short =
                    controls.map(|controls| Trajectory { controls, ..Trajectory::default() });
                if short.and_then(|it| self.parting(&it, held)).is_none_or(|n| n >= part.next) {
                    continue;
                }
                controls = instance.solved_part(held, part, instance.steps, count < THOROUGH_PARTS);
                work += instance.steps - part.first;
            }
            if let Some(controls) = controls {
                offer(&mut better, &controls);
            }
        }
        // Single moves serve where faint steps come before weighty ones, or two peaks all but tie.
        let mut moves = instance.moves(better.as_ref().unwrap_or(path));
        moves.retain(|it| it.promise >= 0.0 && it.at < steps * instance.bounds.len());
        moves.sort_by(|a, b| b.promise.total_cmp(&a.promise));
        for step in moves.iter().take(MOVE_STEPS / instance.steps) {
            let mut controls = better.as_ref().unwrap_or(path).controls.clone();
            controls[step.at] = step.level;
            offer(&mut better, &controls);
        }
        (better, searched)
    }

    /// The parts to search, in the order of their first steps.
    fn faint_parts(&self, path: &Trajectory) -> Vec<Part> {
        let reaches = self.reaches(path);
        let whole = reaches[0].iter().copied().fold(0.0, f64::max);
        // For each control, the size of the last part that held it.
        let (mut last, mut parts) = (vec![whole; reaches[0].len()], Vec::new());
        for (first, reach) in reaches[..self.instance.steps].iter().enumerate() {
            while let Some(top) = (reach.iter().zip(&last))
                .filter(|&(own, last)| LEAST < *own && *own < FAINT * last)
                .map(|(own, _)| *own)
                .reduce(f64::max)
            {
                let free = Vec::from_iter((0..reach.len()).filter(|&j| reach[j] <= ALIKE * top));
                free.iter().for_each(|&j| last[j] = last[j].min(top));
                let fallen = |share: f64| {
                    let is_below = |n: &usize| free.iter().all(|&j| reaches[*n][j] < share * top);
                    (first..self.instance.steps).find(is_below).unwrap_or(self.instance.steps)
                };
                parts.push(Part { first, next: fallen(FAINT), end: fallen(NEGLIGIBLE), free });
            }
        }
        parts
    }

    /// For each step and control, the size of the terms from there on that the control can move.
    fn reaches(&self, path: &Trajectory) -> Vec<Vec<f64>> {
        let (instance, (d, m)) = (self.instance, self.instance.shape());
        let problem = instance.problem();
        let moved = Vec::from_iter(problem.controls.iter().map(|u| problem.moved_by([&u.name])));
        let variables = problem.variables();
        let aside = |n: usize| {
            let mut point = instance.point(path, n);
            for (u, (lower, upper)) in point[d..].iter_mut().zip(&instance.bounds) {
                *u = lower + ASIDE * (upper - lower);
            }
            point
        };
        let (mut reaches, mut sums) = (Vec::new(), vec![0.0; m]);
        for n in (0..=instance.steps).rev() {
            let mut beside = aside(n);
            if let Some(before) = n.checked_sub(1) {
                let next = instance.programs.step.at(before).eval(&aside(before));
                beside[..d].copy_from_slice(&next[..d]);
            }
            for point in [instance.point(path, n), beside] {
                let Some(paid) = self.paid(n) else { break };
                let terms = paid.sources.iter().zip(paid.program.eval(&point));
                for (sources, value) in terms.filter(|(_, value)| value.is_finite()) {
                    let is_moved =
                        |j: &usize| sources.iter().any(|&at| moved[*j].contains(&variables[at]));
                    (0..m).filter(is_moved).for_each(|j| sums[j] += value.abs());
                }
            }
            reaches.push(sums.clone());
        }
        reaches.reverse();
        reaches
    }
}

//! The best control that can be found: several starts of the direct method, and the sweep.

use crate::barrier::Walls;
use crate::instance::{Instance, Trajectory};
use crate::newton::{ROUNDING, Summit};
use crate::sweep::Sweep;

/// How many constant controls are compared to choose the first start.
const CONSTANTS: usize = 16;
/// If no more of them are feasible than this, the bounds are too wide to show where to look.
const FEW_CONSTANTS: usize = 2;
/// Graded constants come within `4^-GRADES` of the range, which is about 1e-12.
const GRADES: i32 = 20;
const NARROW_PEAKS: usize = 3;
/// The steps that the climbs which are carried on along the domain's edge may cover together.
const EDGE_STEPS: usize = 400;
/// The barrier's first weight: one that keeps a climb near its start, and one that forgets it.
const LIGHT_BARRIER: f64 = 1e-3;
const HEAVY_BARRIER: f64 = 0.1;
/// The steps that the starts may cover together; it thins them out on long horizons.
const START_STEPS: usize = 20_000;
/// How often the search starts again from single moves that gain.
const RESTARTS: usize = 8;
const RANDOM_STARTS: usize = 6;
/// Two values of `J` that differ by less than this part of its scale are the same.
const SAME_VALUE: f64 = 1e-9;
/// Two controls that differ somewhere by more than this part of their size are different.
const OTHER_CONTROL: f64 = 0.05;

/// The best of several local optima. Nothing here shows that it is global.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// The best control found, with its orbit and objective.
    pub path: Trajectory,
    /// Whether the first-order conditions hold there.
    pub stationary: bool,
    /// How far the local optimum may lie beyond the path's objective: rounding, and what it costs to
    /// keep strictly inside the domain.
    pub shortfall: f64,
    /// About how exact the path is, as a part of its size: the root of the relative shortfall, since the
    /// objective is flat at its optimum.
    pub precision: f64,
    /// What gains in the objective are judged against: the sum of the payoffs' sizes, or what the
    /// controls have at stake if that is far less.
    pub scale: f64,
    /// How many steps from the start have their controls placed. Those of late discounted steps
    /// are not, on the domain's edge or where the discount underflows.
    pub resolved: usize,
    /// Other controls that are as good.
    pub rivals: Vec<Trajectory>,
    /// The largest entry of the projected gradient, `clamp(u + dJ/du) - u`.
    pub residual: f64,
    /// How many starts the direct method had.
    pub starts: usize,
    /// How many of them reached the best value.
    pub agreeing: usize,
    /// The objectives of the worse local optima that were met, best first.
    pub lesser: Vec<f64>,
    /// Whether a clearly different control reaches the same value.
    pub tied: bool,
    /// Whether there are several optima and independent searches do not agree on the best, so that a
    /// better one is likely. Only [`Instance::thorough_optimum`] looks into that.
    pub is_contested: bool,
    /// Whether every control rests on a bound at every step.
    pub bang_bang: bool,
    /// The forward-backward sweep, run apart from the direct method.
    pub sweep: Option<Sweep>,
    /// The same without the terms that no control moves, if they make up most of the objective.
    pub(crate) moved: Option<Box<(Instance, Optimum)>>,
}

impl Optimum {
    /// How far another path's objective may be from this one's and still be the same.
    pub(crate) fn tolerance(&self) -> f64 {
        SAME_VALUE * self.scale + self.shortfall
    }
}

impl Summit {
    /// How far another's objective may be from this one's and still be the same.
    pub(crate) fn tolerance(&self) -> f64 {
        let rounding = (ROUNDING * self.path.magnitude).max(f64::MIN_POSITIVE);
        (SAME_VALUE * self.path.scale).max(rounding) + self.shortfall
    }
}

impl Instance {
    /// One run of the direct method, from the best constant control.
    pub fn solve(&self) -> Option<Trajectory> {
        self.highest(self.best_constant())
    }

    /// Solves by both methods, and does no worse than the best constant control. `None` if no start has a finite objective.
    pub fn optimum(&self) -> Option<Optimum> {
        let mut best = self.optimum_from(None)?;
        let is_ahead =
            |held: &Trajectory| self.sign() * (held.value - best.path.value) > best.tolerance();
        if let Some(held) = self.best_held().map(|held| held.path).filter(is_ahead) {
            best = self.optimum_from(Some(held))?;
        }
        let moved = self.optimum_of_moved_part(&best.path);
        moved.or_else(|| Some(if self.is_thorough { self.with_faint_parts(best) } else { best }))
    }

    /// The local optimum that the controls of `path` lead to, cut to these bounds.
    pub fn optimum_near(&self, path: &Trajectory) -> Option<Optimum> {
        let ceiling = if path.scale < path.magnitude { path.scale } else { f64::INFINITY };
        let gauged = Self { ceiling, ..self.clone() };
        let mut summits = vec![gauged.climb(gauged.cut_to_bounds(path)?)];
        if !summits[0].stationary {
            gauged.pass_along_edges(&mut summits);
        }
        gauged.rank(&mut summits);
        gauged.pass_over_kinks(&mut summits);
        gauged.pass_over_valleys(&mut summits);
        gauged.conclude(summits, None)
    }

    /// As [`optimum`](Self::optimum), with one more start.
    pub(crate) fn optimum_from(&self, known: Option<Trajectory>) -> Option<Optimum> {
        let starts = self.starts();
        let ceiling = self.small_stake(&starts).unwrap_or(f64::INFINITY);
        let counts_rounding = starts.first().is_some_and(|path| self.is_far_from_origin(path));
        if ceiling.is_infinite() && !counts_rounding {
            return self.search(starts, known);
        }
        let gauged = Self { ceiling, counts_rounding, ..self.clone() };
        gauged.search(gauged.starts(), known.and_then(|path| gauged.follow(&path.controls).ok()))
    }

    fn search(&self, mut starts: Vec<Trajectory>, known: Option<Trajectory>) -> Option<Optimum> {
        let sweep = self.sweep();
        starts.extend(self.narrow_peaks());
        starts.extend(sweep.iter().map(|sweep| sweep.path.clone()).chain(known));
        let mut summits: Vec<Summit> = starts.into_iter().map(|path| self.climb(path)).collect();
        self.pass_along_edges(&mut summits);
        self.rank(&mut summits);
        self.search_wider(&mut summits);
        self.pass_over_kinks(&mut summits);
        self.pass_over_valleys(&mut summits);
        let is_contested = self.is_thorough && self.search_thoroughly(&mut summits);
        Some(Optimum { is_contested, ..self.conclude(summits, sweep)? })
    }

    /// Starts again while moving one step's control of the best summit gains.
    pub(crate) fn pass_over_valleys(&self, summits: &mut Vec<Summit>) {
        for _ in 0..RESTARTS {
            // A climb that has stalled, as on a chaotic orbit, is not taken for an optimum anyway.
            let Some(best) = summits.first().filter(|best| best.stationary) else { return };
            let start = self.exchanged(&best.path, best.tolerance() + best.shortfall);
            let Some(summit) = start.and_then(|start| self.summit(Some(start))) else { return };
            summits.push(summit);
            self.rank(summits);
        }
    }

    /// The optimum among summits that are ranked.
    fn conclude(&self, mut summits: Vec<Summit>, sweep: Option<Sweep>) -> Option<Optimum> {
        self.settle_highest(&mut summits);
        let first = summits.first()?;
        let tolerance = first.tolerance();
        let agreeing =
            summits.partition_point(|summit| self.height(first) - self.height(summit) <= tolerance);
        let (top, rest) = summits.split_at(agreeing);
        let best = top.iter().find(|summit| summit.stationary).unwrap_or(&top[0]);
        let mut lesser: Vec<f64> =
            rest.iter().filter(|s| s.stationary).map(|s| s.path.value).collect();
        lesser.dedup_by(|a, b| (*a - *b).abs() <= tolerance);
        let measured = |summit: &Summit| {
            let mut path = summit.path.clone();
            if summit.shortfall == 0.0 {
                if summit.stationary && std::ptr::eq(summit, best) {
                    path = self.polish(path);
                }
                let by_newton = summit.stationary.then(|| self.errors_by_newton(&path)).flatten();
                path.errors = by_newton.unwrap_or_else(|| {
                    let others = top.iter().map(|other| &other.path);
                    let is_near = |other: &&Trajectory| {
                        !std::ptr::eq(*other, &summit.path) && !self.differ(&path, other)
                    };
                    self.errors_by_starts(&path, &Vec::from_iter(others.filter(is_near)))
                });
            }
            path
        };
        let mut path = measured(best);
        if self.counts_rounding {
            // The float sum holds the states' rounding, which a narrow enclosure does not.
            let exact = self.certify(&path).value;
            if exact.width() <= tolerance && self.enclose_stepwise(&path).contains(exact.mid()) {
                path.value = exact.mid();
            }
        }
        let variants = self.idle_variants(&path, tolerance).into_iter();
        Some(Optimum {
            stationary: best.stationary,
            shortfall: best.shortfall + ROUNDING * best.path.magnitude,
            precision: (ROUNDING + best.shortfall / best.path.scale.max(f64::MIN_POSITIVE)).sqrt(),
            scale: best.path.scale,
            resolved: self.resolved_steps(best.shortfall, path.scale).min(self.felt_steps(best)),
            rivals: (top.iter().filter(|other| other.stationary && !std::ptr::eq(*other, best)))
                .map(measured)
                .chain(variants.map(|other| Trajectory { errors: path.errors.clone(), ..other }))
                .collect(),
            residual: self.residual(&best.path),
            starts: summits.len(),
            agreeing,
            lesser,
            tied: top.iter().any(|other| other.stationary && self.differ(&best.path, &other.path)),
            is_contested: false,
            bang_bang: self.is_bang_bang(&best.path),
            sweep,
            moved: None,
            path,
        })
    }

    /// The best local optimum that one start leads to.
    pub(crate) fn highest(&self, start: Option<Trajectory>) -> Option<Trajectory> {
        self.summit(start).map(|summit| summit.path)
    }

    /// Without a start, it is sought from well inside the domain.
    pub(crate) fn summit(&self, start: Option<Trajectory>) -> Option<Summit> {
        let mut summits: Vec<Summit> = start.into_iter().map(|path| self.climb(path)).collect();
        if !summits.iter().any(|summit| summit.stationary) {
            self.pass_along_edges(&mut summits);
        }
        self.rank(&mut summits);
        self.pass_over_kinks(&mut summits);
        summits.into_iter().next()
    }

    /// Where the starts do not all agree, there may be better optima than any of them leads to.
    fn search_wider(&self, summits: &mut Vec<Summit>) {
        let agrees = |summit: &Summit| {
            summit.stationary
                && self.height(&summits[0]) - self.height(summit) <= summit.tolerance()
        };
        if summits.is_empty() || !summits.iter().all(agrees) {
            let starts = self.beam(summits.first().map(|best| &best.path));
            let mut more: Vec<Summit> = starts.into_iter().map(|path| self.climb(path)).collect();
            if more.iter().any(|summit| !summit.stationary) {
                self.pass_along_edges(&mut more);
            }
            summits.extend(more);
            self.rank(summits);
        }
    }

    /// Places the controls of the best summits at the steps that add too little to `J` for a climb to.
    fn settle_highest(&self, summits: &mut [Summit]) {
        let Some(least) = summits.first().map(|it| self.height(it) - it.tolerance()) else {
            return;
        };
        for summit in summits.iter_mut().take_while(|summit| self.height(summit) >= least) {
            if summit.stationary
                && summit.shortfall == 0.0
                && let Some(path) = self.settle(&summit.path)
            {
                summit.path = path;
            }
        }
        self.rank(summits);
    }

    /// Best first, with the shortfall of a barrier made up.
    pub(crate) fn rank(&self, summits: &mut [Summit]) {
        summits.sort_by(|a, b| self.height(b).total_cmp(&self.height(a)));
    }

    pub(crate) fn height(&self, summit: &Summit) -> f64 {
        self.sign() * summit.path.value + summit.shortfall
    }

    /// Carries on the climbs that an edge of the domain may have stopped, and adds one from well inside.
    pub(crate) fn pass_along_edges(&self, summits: &mut Vec<Summit>) {
        if self.programs.edges.is_empty() {
            return;
        }
        let walls = Walls::new(self.problem(), &self.programs.edges);
        let Some(foothold) = self.foothold(&walls) else { return };
        let climb = |path, share| {
            let inside = self.climb_inside(&walls, path, share);
            if inside.path.rests_on_edge() {
                return inside;
            }
            // Where no edge matters, the plain method puts the controls on their bounds exactly.
            let plain = self.climb(inside.path.clone());
            if plain.stationary || !inside.stationary { plain } else { inside }
        };
        self.rank(summits);
        let stopped = summits.iter_mut().filter(|summit| !summit.stationary);
        for summit in stopped.take(EDGE_STEPS / self.steps) {
            let drawn = self.drawn_inside(&walls, &summit.path, &foothold);
            let passed = drawn.map(|path| climb(path, LIGHT_BARRIER));
            if let Some(passed) = passed.filter(|passed| self.height(passed) >= self.height(summit))
            {
                *summit = passed;
            }
        }
        summits.push(climb(foothold, HEAVY_BARRIER));
    }

    /// Feasible constant controls spread over the bounds, no control at all among them. With
    /// `is_graded`, also ones that close in on each bound and on zero, where only a sliver may be feasible.
    pub(crate) fn constants(&self, is_graded: bool) -> Vec<Trajectory> {
        let mut rules: Vec<(Option<f64>, f64)> =
            (0..=CONSTANTS).map(|k| (Some(k as f64 / CONSTANTS as f64), 0.0)).collect();
        rules.push((None, 0.0));
        for power in (3..GRADES).filter(|_| is_graded) {
            let share = 0.25_f64.powi(power);
            rules.extend([(Some(0.0), share), (Some(1.0), -share), (None, share), (None, -share)]);
        }
        let mut levels: Vec<Vec<f64>> = Vec::new();
        for (base, offset) in rules {
            let level = |&(lower, upper): &(f64, f64)| {
                let base = base.map_or(0.0, |share| lower + share * (upper - lower));
                (base + offset * (upper - lower)).clamp(lower, upper)
            };
            let level = self.bounds.iter().map(level).collect();
            if !levels.contains(&level) {
                levels.push(level);
            }
        }
        levels.iter().filter_map(|levels| self.hold(levels).ok()).collect()
    }

    pub(crate) fn feasible_constants(&self) -> Vec<Trajectory> {
        let constants = self.constants(false);
        if constants.len() > FEW_CONSTANTS { constants } else { self.constants(true) }
    }

    /// The best of a few constant controls.
    pub(crate) fn best_constant(&self) -> Option<Trajectory> {
        (self.feasible_constants().into_iter())
            .max_by(|a, b| (self.sign() * a.value).total_cmp(&(self.sign() * b.value)))
    }

    /// The best few graded constants that beat both their neighbours: peaks too narrow for an even
    /// grid, as one of width 1 is between bounds of 0 and 1e6.
    fn narrow_peaks(&self) -> Vec<Trajectory> {
        let width = self.bounds.len();
        let (even, mut graded) = (self.constants(false), self.constants(true));
        graded.sort_by(|a, b| a.controls[0].total_cmp(&b.controls[0]));
        let lead = |a: &Trajectory, b: &Trajectory| self.sign() * (a.value - b.value);
        let is_peak = |three: &&[Trajectory]| {
            let (peak, least) = (&three[1], SAME_VALUE * three[1].scale);
            lead(peak, &three[0]).min(lead(peak, &three[2])) > least
                && even.iter().all(|other| other.controls[..width] != peak.controls[..width])
        };
        let mut peaks: Vec<Trajectory> =
            graded.windows(3).filter(is_peak).map(|three| three[1].clone()).collect();
        peaks.sort_by(|a, b| (self.sign() * b.value).total_cmp(&(self.sign() * a.value)));
        peaks.truncate(NARROW_PEAKS);
        peaks
    }

    /// Constant, pulsed and random controls. One whose orbit breaks down is drawn toward the best
    /// constant control until it survives.
    pub(crate) fn starts(&self) -> Vec<Trajectory> {
        let anchor = self.best_constant();
        let mut random = fastrand::Rng::with_seed(1);
        let late = self.steps * 3 / 4;
        let count = (START_STEPS / self.steps).clamp(2, 6 + RANDOM_STARTS);
        let mut starts: Vec<Trajectory> = anchor.iter().cloned().collect();
        for pattern in 0..count {
            let mut controls = Vec::new();
            for n in 0..self.steps {
                for &(lower, upper) in &self.bounds {
                    let share = match pattern {
                        0 => 0.0,
                        1 => 0.5,
                        2 => 1.0,
                        3 => f64::from(n >= late),
                        4 => f64::from(n % 2 == 0),
                        5 => f64::from(n % 3 == 2),
                        _ if pattern % 2 == 0 => random.f64(),
                        _ => f64::from(random.bool()),
                    };
                    controls.push((lower + share * (upper - lower)).min(upper));
                }
            }
            starts.extend((0..8).find_map(|_| {
                let path = self.follow(&controls).ok();
                for (u, safe) in controls.iter_mut().zip(anchor.iter().flat_map(|a| &a.controls)) {
                    *u = u.midpoint(*safe);
                }
                path
            }));
        }
        starts
    }

    pub(crate) fn differ(&self, one: &Trajectory, other: &Trajectory) -> bool {
        self.differs_from_all(one, std::slice::from_ref(other), |_| false)
    }

    /// Entries of the controls that are `ignored` make no difference.
    pub(crate) fn differs_from_all(
        &self,
        one: &Trajectory,
        others: &[Trajectory],
        ignored: impl Fn(usize) -> bool,
    ) -> bool {
        let scales = self.control_scales(one);
        others.iter().all(|other| {
            (one.controls.iter().zip(&other.controls).zip(scales.iter().cycle()).enumerate())
                .any(|(at, ((a, b), scale))| (a - b).abs() > OTHER_CONTROL * scale && !ignored(at))
        })
    }

    pub(crate) fn is_bang_bang(&self, path: &Trajectory) -> bool {
        (path.controls.iter().zip(self.bounds.iter().cycle()))
            .all(|(u, (lower, upper))| (u - lower).min(upper - u) <= 1e-9 * (upper - lower))
    }
}

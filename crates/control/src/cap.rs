//! The optimum as a function of one number in the bounds, usually the cap on the control.

use corrigenda_expr::{Expr, Name, Number};

use crate::instance::{Instance, Trajectory};
use crate::optimum::Optimum;
use crate::problem::Control;

/// Into how many parts the range of caps is cut, and how many steps they may cover together.
const PARTS: usize = 20;
const PART_STEPS: usize = 40_000;
/// The relative precision of a cap at which the optimum crosses a value.
const PRECISION: f64 = 1e-5;
const MAX_HALVINGS: usize = 30;

/// Optimal controls for caps across a range.
#[derive(Clone, Debug)]
pub struct CapScan {
    instance: Instance,
    controls: Vec<Control>,
    name: Name,
    optima: Vec<(f64, Trajectory)>,
    widest: Option<Optimum>,
}

impl CapScan {
    /// Solves `instance` under the bounds of `controls`, with `name` going from `least` to `most`.
    ///
    /// Each cap is solved from its neighbours' optima and from the best constant control. Caps
    /// that give no usable bounds or no finite objective are passed over.
    pub fn new(
        instance: &Instance,
        controls: &[Control],
        name: &Name,
        least: f64,
        most: f64,
    ) -> Self {
        let (instance, controls) = (instance.clone(), controls.to_vec());
        let mut scan =
            Self { instance, controls, name: name.clone(), optima: Vec::new(), widest: None };
        let parts = (PART_STEPS / scan.instance.steps).clamp(2, PARTS);
        for part in 0..=parts {
            let cap = (least * (parts - part) as f64 + most * part as f64) / parts as f64;
            let Some(instance) = scan.at(cap) else { continue };
            let continued = scan.optima.last().and_then(|(_, below)| instance.resume(below));
            let found = if part == parts {
                scan.widest = instance.optimum_from(continued);
                scan.widest.as_ref().map(|optimum| optimum.path.clone())
            } else {
                instance.better(instance.solve(), continued)
            };

            scan.optima.extend(found.map(|path| (cap, path)));
        }
        for above in (1..scan.optima.len()).rev() {
            let (cap, known) = scan.optima[above - 1].clone();
            if let Some(instance) = scan.at(cap)
                && let Some(path) =
                    instance.better(Some(known), instance.resume(&scan.optima[above].1))
            {
                scan.optima[above - 1].1 = path;
            }
        }
        scan
    }

    /// Adds the optima at further caps, each solved from the nearest and, if that fails, afresh.
    pub fn include(&mut self, caps: &[f64]) {
        for &cap in caps {
            let Err(place) = self.optima.binary_search_by(|(own, _)| own.total_cmp(&cap)) else {
                continue;
            };
            if let Some(path) = self.solved_at(cap).or_else(|| self.at(cap)?.solve()) {
                self.optima.insert(place, (cap, path));
            }
        }
    }

    /// The problem at one cap.
    pub fn at(&self, cap: f64) -> Option<Instance> {
        let value = [(self.name.clone(), Expr::from(Number::shortest(cap)?))];
        let bounds = self.controls.iter().map(|u| (u.lower.bind(&value), u.upper.bind(&value)));
        self.instance.with_bounds(bounds.collect()).ok()
    }

    /// Each cap, rising, with the best control found for it.
    pub fn optima(&self) -> &[(f64, Trajectory)] {
        &self.optima
    }

    /// The best control found for one more cap, from the optimum of the nearest.
    pub fn solved_at(&self, cap: f64) -> Option<Trajectory> {
        let distance = |(other, _): &&(f64, Trajectory)| (other - cap).abs();
        let (_, nearest) = self.optima.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        self.at(cap)?.resume(nearest)
    }

    /// The search from several starts at the last cap.
    pub fn widest(&self) -> Option<&Optimum> {
        self.widest.as_ref()
    }

    /// The ranges of caps whose optimal control has a `score` between `low` and `high`.
    pub fn caps_giving(
        &self,
        low: f64,
        high: f64,
        score: &dyn Fn(&Trajectory) -> f64,
    ) -> Vec<(f64, f64)> {
        let (Some(first), Some(last)) = (self.optima.first(), self.optima.last()) else {
            return Vec::new();
        };
        let tests: [&dyn Fn(&Trajectory) -> bool; 2] =
            [&|path| score(path) >= low, &|path| score(path) > high];
        let within = |path| tests[0](path) && !tests[1](path);
        let mut edges = Vec::new();
        edges.extend(within(&first.1).then_some(first.0));
        for pair in self.optima.windows(2) {
            let crossed = tests.iter().filter(|test| test(&pair[0].1) != test(&pair[1].1));
            edges.extend(crossed.map(|test| self.crossing(&pair[0], &pair[1], test)));
        }
        edges.extend(within(&last.1).then_some(last.0));
        edges.sort_by(f64::total_cmp);
        edges.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
    }

    fn crossing(
        &self,
        below: &(f64, Trajectory),
        above: &(f64, Trajectory),
        test: &dyn Fn(&Trajectory) -> bool,
    ) -> f64 {
        let (mut left, mut right, mut nearest) = (below.0, above.0, above.1.clone());
        for _ in 0..MAX_HALVINGS {
            if right - left <= PRECISION * right.abs() {
                break;
            }
            let middle = left.midpoint(right);
            let Some(path) =
                self.at(middle).and_then(|at| at.resume(&nearest).or_else(|| at.solve()))
            else {
                break;
            };
            if test(&path) == test(&below.1) {
                left = middle;
            } else {
                (right, nearest) = (middle, path);
            }
        }
        left.midpoint(right)
    }
}

impl Instance {
    /// The objective here of controls found for another problem with as many steps.
    pub fn score(&self, path: &Trajectory) -> Option<f64> {
        (path.controls.len() == self.steps * self.bounds.len()).then_some(())?;
        Some(self.follow(&path.controls).ok()?.value)
    }

    /// Climbs from the controls of a neighbouring problem, cut to these bounds.
    fn resume(&self, path: &Trajectory) -> Option<Trajectory> {
        self.highest(self.cut_to_bounds(path))
    }

    pub(crate) fn cut_to_bounds(&self, path: &Trajectory) -> Option<Trajectory> {
        (path.controls.len() == self.steps * self.bounds.len()).then_some(())?;
        let cut: Vec<f64> = (path.controls.iter().zip(self.bounds.iter().cycle()))
            .map(|(u, &(lower, upper))| u.clamp(lower, upper))
            .collect();
        self.follow(&cut).ok()
    }

    fn better(&self, one: Option<Trajectory>, other: Option<Trajectory>) -> Option<Trajectory> {
        let height = |path: &Trajectory| self.sign() * path.value;
        one.into_iter().chain(other).max_by(|a, b| height(a).total_cmp(&height(b)))
    }
}

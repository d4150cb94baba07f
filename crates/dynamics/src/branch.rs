//! Branches of cycles: finding them, and following them through their bifurcations.

use crate::continuation::{Curve, Node};
use crate::linear::{Vector, common_multiple, distance};
use crate::map::Map;
use crate::{Bifurcation, Cycle, Effort, Kind, Trial};

/// The most nodes in each direction, and the most branches followed in one search.
const MOST_NODES: usize = 500;
const MOST_BRANCHES: usize = 16;

/// The most starts of Newton's method around the orbit's own.
const MOST_AROUND: usize = 64;

/// A cycle with a larger multiplier than this is too unstable to be worth following.
const HOPELESS: f64 = 40.0;

/// A family of cycles of one period along one parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// Its bifurcations, in their order along it.
    pub bifurcations: Vec<Bifurcation>,
    /// The ranges of the parameter on which it is stable.
    pub stable: Vec<Span>,
    /// The parameter and the first working state at each node.
    path: Vec<(f64, Vec<f64>)>,
    /// The parameter's values at which the continuation broke down or ran out of steps.
    loose_ends: Vec<f64>,
    map: Map,
}

/// A range of a parameter on which a cycle is stable.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Span {
    /// The lower end, then the upper.
    pub ends: [f64; 2],
    /// The bifurcation at each end; `None` where the branch was followed no further.
    pub kinds: [Option<Kind>; 2],
}

/// What is passed on the way along a curve.
enum Milestone {
    Node(Node),
    Bifurcation(Box<Bifurcation>),
}

impl Branch {
    pub(crate) fn through(seed: &Cycle, parameter: usize, range: [f64; 2]) -> Option<Self> {
        let units = [&seed.scale[..], &[(range[1] - range[0]) / 4.0]].concat();
        let (mut curve, at) = Curve::through(seed, 1, parameter, units);
        let first = curve.correct(&at, &Vector::zeros(seed.scale.len()).push(1.0))?;
        let (mut course, behind) = follow(&mut curve, first.reversed(), range, seed);
        course.reverse();
        course.push(Milestone::Node(first.clone()));
        let (onward, ahead) = follow(&mut curve, first, range, seed);
        course.extend(onward);

        let mut branch = Self {
            bifurcations: Vec::new(),
            stable: Vec::new(),
            path: Vec::new(),
            loose_ends: behind.into_iter().chain(ahead).collect(),
            map: seed.map.clone(),
        };
        let mut open: Option<(f64, Option<Kind>)> = None;
        let mut last = None;
        let mut close = |open: &mut Option<(f64, Option<Kind>)>, end: (f64, Option<Kind>)| {
            if let Some(begin) = open.take() {
                let [low, high] = if begin.0 < end.0 { [begin, end] } else { [end, begin] };
                branch.stable.push(Span { ends: [low.0, high.0], kinds: [low.1, high.1] });
            }
        };
        for milestone in course {
            let here = match milestone {
                Milestone::Node(node) => {
                    let here = (curve.value(&node.at), None);
                    if node.unstable() == 0 {
                        open = open.or(last).or(Some(here));
                    } else if let Some(last) = last {
                        close(&mut open, last);
                    }
                    branch.path.push((here.0, curve.state(&node.at)));
                    here
                }
                Milestone::Bifurcation(bifurcation) => {
                    let here = (bifurcation.value, Some(bifurcation.kind));
                    close(&mut open, here);
                    branch.bifurcations.push(*bifurcation);
                    here
                }
            };
            last = Some(here);
        }
        close(&mut open, last?);
        Some(branch)
    }

    /// Whether it was lost inside `window`, or on the way there after having been stable.
    /// A branch that turns back first is not lost.
    pub(crate) fn is_lost_before(&self, [low, high]: [f64; 2]) -> bool {
        let values = || self.path.iter().map(|(value, _)| *value);
        self.loose_ends.iter().any(|&end| {
            let is_nearest = end < low && values().all(|value| value <= end)
                || end > high && values().all(|value| value >= end);
            (low..=high).contains(&end) || is_nearest && !self.stable.is_empty()
        })
    }

    /// Whether a cycle found at `value` lies on this branch.
    pub(crate) fn holds(&self, cycle: &Cycle, value: f64) -> bool {
        let states: Vec<Vec<f64>> =
            cycle.points().iter().map(|state| self.map.to_working(state)).collect();
        self.path.windows(2).any(|pair| {
            let [(from, first), (to, second)] = [&pair[0], &pair[1]];
            let share = (value - from) / (to - from);
            (0.0..=1.0).contains(&share) && {
                let between: Vec<f64> =
                    first.iter().zip(second).map(|(a, b)| a + share * (b - a)).collect();
                let near = 0.2 * distance(first, second, &cycle.scale) + 1e-6;
                let mut same_phase = states.iter().step_by(self.map.period.unwrap_or(1));
                same_phase.any(|state| distance(state, &between, &cycle.scale) < near)
            }
        })
    }
}

/// At a multiplier of 1 it is unclear which way a curve goes, and which curve it is.
pub(crate) fn is_regular(seed: &Cycle) -> bool {
    seed.multipliers().iter().all(|z| (z - 1.0).norm() > 1e-5)
}

/// Follows the curve of `seed` from a node until it leaves `range`, ends or is hopelessly
/// unstable. If it is lost before that, the parameter's last value is returned too.
fn follow(
    curve: &mut Curve,
    mut node: Node,
    range: [f64; 2],
    seed: &Cycle,
) -> (Vec<Milestone>, Option<f64>) {
    let (scale, hopeless) = (&seed.scale, HOPELESS.max(2.0 * seed.radius()));
    let mut course = Vec::new();
    let mut step = 1e-3;
    while (range[0]..=range[1]).contains(&curve.value(&node.at))
        && node.multipliers[0].norm() < hopeless
    {
        let advanced = (course.len() < MOST_NODES).then(|| curve.advance(&node, step));
        let Some((next, taken)) = advanced.flatten() else {
            return (course, Some(curve.value(&node.at)));
        };
        if let Some(bifurcation) = Bifurcation::between(curve, [&node, &next], taken, scale) {
            // Past a halving the curve retraces itself, half a lap on.
            let ends = bifurcation.kind == Kind::Halving;
            course.push(Milestone::Bifurcation(Box::new(bifurcation)));
            if ends {
                break;
            }
        }
        course.push(Milestone::Node(next.clone()));
        (node, step) = (next, taken);
    }
    (course, None)
}

impl Trial<'_> {
    /// The branches of cycles of least period `period`, as `parameter` moves over `range`.
    ///
    /// They are sought on the attractors across the range and, by Newton's method from many
    /// points, within `reach` of the parameter's present value. The list may be incomplete.
    pub fn branches(
        &self,
        parameter: usize,
        period: usize,
        range: [f64; 2],
        reach: f64,
    ) -> Vec<Branch> {
        let centre = self.values[parameter];
        let width = range[1] - range[0];
        let Some(forcing) = self.forcing_over(parameter, range) else {
            return Vec::new();
        };
        let reach = reach.max(1e-6 * width);
        let near = [0.0, -1.0, 1.0, -0.3, 0.3].map(|share| (centre + share * reach, 24));
        let far = [1e-3, 4e-3, 0.012, 0.03, 0.06, 0.11, 0.17, 0.24, 0.4]
            .into_iter()
            .flat_map(|share| [(centre - share * width, 3), (centre + share * width, 3)]);
        let mut branches: Vec<Branch> = Vec::new();
        for (value, guesses) in near.into_iter().chain(far) {
            if !(range[0]..=range[1]).contains(&value) {
                continue;
            }
            let trial = self.with_value(parameter, value);
            let sample = trial.settle(Effort::Quick).sample;
            let mut seeds = trial.cycles(&sample, period, forcing, guesses, &[]);
            seeds.retain(|seed| seed.radius() < HOPELESS && is_regular(seed));
            for seed in seeds {
                // Stable cycles matter most, so unstable ones may use only half the budget.
                let room = if seed.radius() < 1.0 { MOST_BRANCHES } else { MOST_BRANCHES / 2 };
                if branches.len() < room
                    && !branches.iter().any(|branch| branch.holds(&seed, value))
                {
                    branches.extend(Branch::through(&seed, parameter, range));
                }
            }
        }
        branches
    }

    /// Cycles of least period `period`, stable or not, the most stable first. Newton's method
    /// is started from `guesses` points of the attractor and from others around the start.
    pub fn cycles_of_period(&self, period: usize, guesses: usize) -> Vec<Cycle> {
        self.period().map_or_else(Vec::new, |forcing| {
            self.cycles(&self.settle(Effort::Quick).sample, period, forcing, guesses, &[])
        })
    }

    /// The period of the forcing. At a special value, such as zero amplitude, it may seem absent.
    pub(crate) fn forcing_over(&self, parameter: usize, range: [f64; 2]) -> Option<usize> {
        self.with_value(parameter, self.values[parameter] + 0.0137 * (range[1] - range[0])).period()
    }

    /// The cycles that Newton's method finds from a `sample` of the attractor, from around the
    /// start, and from the `extra` states.
    pub(crate) fn cycles(
        &self,
        sample: &[Vec<f64>],
        period: usize,
        forcing: usize,
        guesses: usize,
        extra: &[Vec<f64>],
    ) -> Vec<Cycle> {
        let length = common_multiple(period, forcing);
        // The points of a long orbit that come nearest to returning are the best guesses.
        let units =
            self.start.iter().map(|&x| if x == 0.0 { 1.0 } else { x.abs() }).collect::<Vec<_>>();
        let miss = |n: usize| {
            sample.get(n + length).map_or(0.0, |later| distance(&sample[n], later, &units))
        };
        let usable =
            if sample.len() > 2 * length + 64 { sample.len() - length } else { sample.len() };
        let mut returns: Vec<(f64, usize)> =
            (0..usable).step_by(forcing).map(|n| (miss(n), n)).collect();
        returns.sort_by(|a, b| a.0.total_cmp(&b.0));
        let on_attractor = returns.iter().take(guesses).map(|&(_, n)| sample[n].clone());
        let around =
            self.other_starts(guesses.min(MOST_AROUND)).into_iter().map(|trial| trial.start);

        let mut plain = Map::plain(self.system, &self.values, Some(forcing));
        let mut logarithmic =
            Map::starting_at(self.system, &self.values, Some(forcing), &self.start);
        let mut cycles: Vec<Cycle> = Vec::new();
        for guess in on_attractor.chain([self.start.clone()]).chain(around).chain(extra.to_vec()) {
            // A fixed point may cross zero, which its logarithm cannot follow.
            let in_logs =
                period > 1 && logarithmic.to_working(&guess).iter().all(|x| x.is_finite());
            let map = if in_logs { &mut logarithmic } else { &mut plain };
            let found = self
                .refine_to_own_size(map, &guess, length)
                .filter(|cycle| cycle.period() == period && cycle.is_admissible())
                .filter(|cycle| !cycles.iter().any(|known| known.is_same(cycle)))
                .filter(Cycle::is_resolved);
            cycles.extend(found);
        }
        cycles.sort_by(|a, b| a.radius().total_cmp(&b.radius()));
        cycles
    }

    /// Beside a huge guess, such as a point of an escaping orbit, anything small passes for a
    /// root. So a root much smaller than its guess is refined again in units of its own size.
    fn refine_to_own_size(&self, map: &mut Map, guess: &[f64], length: usize) -> Option<Cycle> {
        let units = self.scale(map);
        let size = |point: &[f64]| -> Vec<f64> {
            units.iter().zip(point).map(|(unit, x)| unit.max(x.abs())).collect()
        };
        let mut point = map.to_working(guess);
        for _ in 0..3 {
            let cycle = Cycle::refine(map, &point, length, &size(&point))?;
            point.clone_from(&cycle.lap[0]);
            if cycle.scale.iter().zip(size(&point)).all(|(&used, own)| used < 30.0 * own) {
                return Some(cycle);
            }
        }
        None
    }
}

//! A branch of cycles, followed through its bifurcations.

use std::ops::Range;

use crate::continuation::{Curve, LONGEST_STEP, Node};
use crate::crossings::{Crossing, Crossings};
use crate::linear::{Vector, distance};
use crate::period::PeriodChange;
use crate::root::{Root, SAME_ROOT};
use crate::seeds::Seed;
use crate::{Bifurcation, Kind};

/// The most nodes in each direction.
const MOST_NODES: usize = 1000;

/// A cycle with a larger multiplier than this is too unstable to be worth following.
pub(crate) const HOPELESS: f64 = 40.0;

/// Steps need be no shorter than this to resolve a window. Two crossings that close together
/// leave the unit circle by a millionth.
const FINEST_STEP: f64 = 1e-3;

/// A branch on which the parameter moves this much slower than it did has come to an asymptote,
/// as `1 - 1/r` does at 0. If rounding stops it first, the second share is enough.
const STALLED: [f64; 2] = [1e-10, 1e-4];

/// A modulus this far from 1 is on its side of it whatever the rounding.
const CLEARLY: f64 = 1e-3;

/// Points that close in over this share of the range meet at a corner. A smooth map takes longer.
const ABOUT_TO: f64 = 1e-4;

/// A family of cycles of one period along one parameter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// Its bifurcations in the system's domain, in their order along it.
    pub bifurcations: Vec<Bifurcation>,
    /// The ranges of the parameter on which it is stable and in the domain.
    pub stable: Vec<Span>,
    path: Vec<Station>,
    /// For each span, its segments of the path, and its bifurcations.
    extents: Vec<(Range<usize>, Vec<usize>)>,
    /// The ranges of the parameter in which the continuation broke down or ran out of steps.
    loose: Vec<[f64; 2]>,
    seed: Root,
    parameter: usize,
}

/// A range of a parameter on which a cycle is stable.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Span {
    /// The lower end, then the upper.
    pub ends: [f64; 2],
    /// The bifurcation at each end; `None` where the cycle leaves the system's domain, or the
    /// branch was followed no further.
    pub kinds: [Option<Kind>; 2],
    /// The error of each end.
    pub errors: [f64; 2],
    /// Whether the orbit of the start was seen to settle on the cycle in this range.
    pub of_start: bool,
}

/// Where a branch is to be followed.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    pub(crate) parameter: usize,
    pub(crate) range: [f64; 2],
    /// The part of the range that is crossed in short steps.
    pub(crate) window: [f64; 2],
}

/// A point that is passed on the way along a curve.
#[derive(Clone, Debug)]
struct Station {
    value: f64,
    error: f64,
    point: Vec<f64>,
    /// Those of the state, then of the parameter.
    units: Vec<f64>,
    mark: Mark,
}

impl Station {
    /// Its coordinates in the present units of a curve.
    fn place(&self, curve: &Curve) -> Vector {
        let coordinates = self.point.iter().chain([&self.value]).zip(&curve.units);
        Vector::from_vec(coordinates.map(|(x, unit)| x / unit).collect())
    }
}

/// The places of the stations, the latest first.
fn trail(stations: &[Station], curve: &Curve) -> Vec<Vector> {
    stations.iter().rev().map(|station| station.place(curve)).collect()
}

#[derive(Clone, Debug)]
enum Mark {
    /// A node, and whether the cycle is stable and in the domain there.
    Node(bool),
    Bifurcation(Box<Bifurcation>),
    /// The end of a span that is no bifurcation in the domain.
    Edge,
}

impl Branch {
    pub(crate) fn through(seed: &Root, radius: f64, course: &Course) -> Option<Self> {
        let widest = (course.range[1] - course.range[0]) / 4.0;
        let (mut curve, at) = Curve::through(seed, course.parameter, widest);
        let first = curve.correct(&at, &curve.along_parameter(1.0))?;
        let hopeless = HOPELESS.max(2.0 * radius);
        let [mut behind, mut ahead] = [first.reversed(), first].map(|node| {
            let mut walk = Walk {
                curve: curve.clone(),
                course,
                stations: Vec::new(),
                loose: Vec::new(),
                stop: None,
            };
            walk.follow(node, hopeless);
            walk
        });
        behind.conclude(&ahead.stations);
        ahead.conclude(&behind.stations);
        let path: Vec<Station> =
            behind.stations.into_iter().skip(1).rev().chain(ahead.stations).collect();
        let mut branch = Self {
            bifurcations: Vec::new(),
            stable: Vec::new(),
            path,
            extents: Vec::new(),
            loose: [behind.loose, ahead.loose].concat(),
            seed: seed.clone(),
            parameter: course.parameter,
        };
        branch.divide();
        Some(branch)
    }

    /// Lists the bifurcations of the path, and the spans between them.
    fn divide(&mut self) {
        let path = &self.path;
        let is_stable = |k: usize| match (&path[k].mark, path.get(k + 1).map(|next| &next.mark)) {
            (Mark::Node(a), Some(Mark::Node(b))) => *a && *b,
            (Mark::Node(holds), Some(_)) | (_, Some(Mark::Node(holds))) => *holds,
            _ => false,
        };
        let event = |k: usize| match &path[k].mark {
            Mark::Bifurcation(event) => Some(&**event),
            _ => None,
        };
        self.bifurcations = (0..path.len()).filter_map(event).cloned().collect();
        let mut first = 0;
        while first < path.len() {
            let ends_at = |k: &usize| !matches!(path[*k].mark, Mark::Node(_)) || !is_stable(*k);
            let Some(last) = (first + 1..path.len()).find(ends_at).filter(|_| is_stable(first))
            else {
                first += 1;
                continue;
            };
            let ends =
                if path[first].value < path[last].value { [first, last] } else { [last, first] };
            self.stable.push(Span {
                ends: ends.map(|k| path[k].value),
                kinds: ends.map(|k| {
                    event(k).map(|event| event.kind).filter(|&kind| kind != Kind::NearMiss)
                }),
                errors: ends.map(|k| path[k].error),
                of_start: false,
            });
            let index = |k: usize| event(k).map(|_| (0..k).filter_map(event).count());
            self.extents.push((first..last, ends.into_iter().filter_map(index).collect()));
            first = last;
        }
    }

    /// Whether it was lost inside `window`, or on the way there after having been stable.
    /// A branch that turns back first is not lost.
    pub(crate) fn is_lost_before(&self, [low, high]: [f64; 2]) -> bool {
        let values = || self.path.iter().map(|station| station.value);
        self.loose.iter().any(|&[from, to]| {
            let is_nearest = to < low && values().all(|value| value <= to)
                || from > high && values().all(|value| value >= from);
            from <= high && low <= to || is_nearest && !self.stable.is_empty()
        })
    }

    /// Whether a cycle found at `value` lies on this branch. If it does, what is known of how the
    /// start is related to it is recorded.
    pub(crate) fn absorbs(&mut self, seed: &Seed, value: f64) -> bool {
        let Some(segment) = self.segment_of(seed, value) else { return false };
        let span = self.extents.iter().position(|(segments, _)| segments.contains(&segment));
        if let Some(span) = span.filter(|_| seed.is_reached) {
            self.stable[span].of_start = true;
            self.extents[span].1.iter().for_each(|&k| self.bifurcations[k].of_start = true);
        } else if seed.is_reached || seed.is_at_start {
            self.bifurcations.iter_mut().for_each(|event| event.of_start = true);
        }
        true
    }

    /// Whether a cycle found at `value` lies on this branch.
    pub(crate) fn contains(&self, seed: &Seed, value: f64) -> bool {
        self.segment_of(seed, value).is_some()
    }

    fn segment_of(&self, seed: &Seed, value: f64) -> Option<usize> {
        let Root { mut lap, held, .. } = self.seed.clone();
        lap.map.set_parameter(self.parameter, value);
        let points = seed.cycle.points();
        let rotations: Vec<Vec<f64>> =
            points.iter().step_by(lap.forcing()).map(|state| lap.map.to_working(state)).collect();
        self.path.windows(2).position(|pair| {
            let [from, to] = [&pair[0], &pair[1]];
            let share = (value - from.value) / (to.value - from.value);
            // A cycle of the other stability shows that the step has passed over two crossings.
            let is_overstepped = matches!((&from.mark, &to.mark), (Mark::Node(a), Mark::Node(b))
                if a == b && (seed.cycle.radius() - 1.0) * if *a { 1.0 } else { -1.0 } > CLEARLY);
            (0.0..=1.0).contains(&share) && !is_overstepped && {
                let units = from.units[..held.len()].to_vec();
                let chord = from.point.iter().zip(&to.point).map(|(a, b)| a + share * (b - a));
                let mut root =
                    Root { lap: lap.clone(), point: chord.collect(), units, held: held.clone() };
                let is_within = |root: &Root, gap: f64| {
                    rotations.iter().any(|point| root.distance_to(point) < gap)
                };
                // Next to a turn the curve is far from its chord, and Newton's method may fail.
                let length = distance(&from.point, &to.point, &root.units);
                is_within(&root, LONGEST_STEP)
                    && match root.lap.newton(&root.point, &root.units, &held) {
                        Some(point) => is_within(&Root { point, ..root }, SAME_ROOT),
                        None => is_within(&root, 0.5 * length + SAME_ROOT),
                    }
            }
        })
    }
}

/// One direction of a branch, while it is being followed.
struct Walk<'a> {
    curve: Curve,
    course: &'a Course,
    stations: Vec<Station>,
    loose: Vec<[f64; 2]>,
    stop: Option<Stop>,
}

/// A node in the domain from which a walk could not go on.
struct Stop {
    node: Node,
    /// Whether the branch is lost there, unless a corner explains it. At an asymptote it is not.
    is_loose: bool,
}

impl Walk<'_> {
    /// Follows the curve from a node until it leaves the range, ends, closes, changes its period, or
    /// has a multiplier beyond `hopeless`.
    fn follow(&mut self, mut node: Node, hopeless: f64) {
        let [low, high] = self.course.range;
        let mut is_inside = self.curve.is_admissible(&node.at);
        self.pass(&node.at, 0.0, Mark::Node(is_inside && node.unstable() == 0));
        let mut step = 0.01_f64;
        let behind = self.curve.correct(&(&node.at - &node.tangent * FINEST_STEP), &node.tangent);
        let mut wary = behind.map_or(f64::INFINITY, |behind| node.wary_step(&behind));
        let mut paces = Vec::new();
        let period = self.curve.period(&node.at);
        while (low..=high).contains(&self.curve.value(&node.at))
            && node.multipliers[0].norm() < hopeless
        {
            paces.push(node.heading().abs() * self.curve.parameter_unit());
            let largest = |paces: &[f64]| paces.iter().copied().fold(0.0, f64::max);
            let slowdown = largest(&paces[paces.len().saturating_sub(4)..]) / largest(&paces);
            if slowdown < STALLED[1]
                && is_inside
                && let Some(event) =
                    Bifurcation::at_infinity(&self.curve, &node, paces[paces.len() - 1])
            {
                return self.pass(&node.at, event.error, Mark::Bifurcation(event.into()));
            } else if slowdown < STALLED[0] {
                return;
            }
            let stride = (paces.len() < MOST_NODES)
                .then(|| self.stride(&node, (1.7 * step).min(wary)))
                .flatten();
            let Some((mut next, taken, found)) = stride else {
                self.stop = is_inside.then_some(Stop { node, is_loose: slowdown > STALLED[1] });
                return;
            };
            if let Some(change) = period.and_then(|period| {
                self.curve
                    .period_change([&node, &next], period, |curve| trail(&self.stations, curve))
            }) {
                return self.end_at(&node, &change);
            }
            let sides = [is_inside, self.curve.is_admissible(&next.at)];
            // Past a halving the curve retraces itself, half a lap on.
            let halves = found.found.iter().any(|crossing| crossing.event.kind == Kind::Halving);
            self.record([&node, &next], sides, found);
            if halves {
                return;
            }
            self.pass(&next.at, 0.0, Mark::Node(sides[1] && next.unstable() == 0));
            if paces.len() > 8 && self.is_back([&node, &next]) {
                return;
            }
            let ahead = &next.tangent * next.wary_step(&node).min(1.0);
            let units = self.curve.units.clone();
            self.curve.adapt(&mut next, taken);
            let rescaled = |i: usize, _| ahead[i] * units[i] / self.curve.units[i];
            wary = Vector::from_fn(units.len(), rescaled).norm();
            (node, step, is_inside) = (next, taken, sides[1]);
        }
    }

    /// Records the way from a node to where the period changes, which ends the branch.
    fn end_at(&mut self, node: &Node, PeriodChange { last, blur }: &PeriodChange) {
        let sides = [node, last].map(|node| self.curve.is_admissible(&node.at));
        let found = Crossings::between(&mut self.curve, [node, last]);
        self.record([node, last], sides, found);
        self.pass(&last.at, 0.0, Mark::Node(sides[1] && last.unstable() == 0));
        match blur.and_then(|blur| Bifurcation::at_corner(&self.curve, last, blur)) {
            _ if !sides[1] => {}
            Some(event) => self.pass(&last.at, event.error, Mark::Bifurcation(event.into())),
            None => self.stop = Some(Stop { node: last.clone(), is_loose: true }),
        }
    }

    /// Records why the walk broke down, if it did. One that began next to that place has seen too
    /// little, so the stations of the `other` direction count too.
    fn conclude(&mut self, other: &[Station]) {
        let Some(Stop { node, is_loose }) = self.stop.take() else { return };
        let (value, [low, high]) = (self.curve.value(&node.at), self.course.range);
        let is_near = |station: &&Station| (station.value - value).abs() < ABOUT_TO * (high - low);
        let near = self.stations.iter().rev().chain(other).take_while(is_near);
        let trail: Vec<Vector> = near.map(|station| station.place(&self.curve)).collect();
        let end = match self.curve.closing_in(&node.at, &trail) {
            Some(blur) => Bifurcation::at_corner(&self.curve, &node, blur),
            None => Bifurcation::at_continuum(&mut self.curve, &node),
        };
        match end {
            Some(event) => self.pass(&node.at, event.error, Mark::Bifurcation(event.into())),
            None => self.loose.extend(is_loose.then_some([value; 2])),
        }
    }

    /// The next node, the step to it, and the bifurcations on the way.
    fn stride(&mut self, node: &Node, most: f64) -> Option<(Node, f64, Crossings)> {
        let (value, [low, high]) = (self.curve.value(&node.at), self.course.window);
        let way = (low - value).max(value - high).max(0.0) + (high - low) / 8.0;
        let longest = way / (node.heading().abs() * self.curve.parameter_unit());
        match self.curve.advance(node, most.min(longest.max(FINEST_STEP))) {
            Some((next, taken)) => {
                let found = Crossings::between(&mut self.curve, [node, &next]);
                Some((next, taken, found))
            }
            None => {
                let next = self.curve.leap(node)?;
                let found = Crossings::in_leap(&self.curve, [node, &next]);
                Some((next, FINEST_STEP, found))
            }
        }
    }

    /// Records what lies between two nodes, of which `sides` says whether they are in the domain.
    fn record(&mut self, nodes: [&Node; 2], sides: [bool; 2], crossings: Crossings) {
        if !crossings.is_complete {
            let [a, b] = nodes.map(|node| self.curve.value(&node.at));
            self.loose.extend(sides.contains(&true).then_some([a.min(b), a.max(b)]));
            if crossings.found.is_empty() {
                return;
            }
        }
        // An exchange of stability often lies right on the edge of the domain.
        let nudge = (&nodes[1].at - &nodes[0].at).normalize() * SAME_ROOT;
        let is_inside =
            |at: &Vector| [at + &nudge, at - &nudge].iter().any(|at| self.curve.is_admissible(at));
        let mut marks: Vec<(Vector, f64, Mark)> = Vec::new();
        for Crossing { at, event, after, .. } in crossings.found {
            let counts = sides == [true; 2] || sides != [false; 2] && is_inside(&at);
            let error = event.error;
            marks.push((
                at,
                error,
                if counts { Mark::Bifurcation(event.into()) } else { Mark::Edge },
            ));
            marks.extend(after.map(|node| {
                let holds = node.unstable() == 0 && self.curve.is_admissible(&node.at);
                (node.at, 0.0, Mark::Node(holds))
            }));
        }
        if sides[0] != sides[1]
            && !marks.iter().any(|(.., mark)| matches!(mark, Mark::Bifurcation(_)))
        {
            let mut curve = self.curve.clone();
            let is_admissible = |curve: &Curve, node: &Node| curve.is_admissible(&node.at);
            let [a, b] = curve.narrow(nodes.map(Node::clone), 1e-9, &is_admissible);
            marks = vec![(a.at.clone(), curve.value(&(b.at - a.at)).abs(), Mark::Edge)];
        }
        marks.into_iter().for_each(|(at, error, mark)| self.pass(&at, error, mark));
    }

    fn pass(&mut self, at: &Vector, error: f64, mark: Mark) {
        let value = match &mark {
            Mark::Bifurcation(event) => event.value,
            _ => self.curve.value(at),
        };
        let (point, units) = (self.curve.state(at), self.curve.units.clone());
        self.stations.push(Station { value, error, point, units, mark });
    }

    /// Whether the step between two nodes passes the first station, so that the curve is closed.
    fn is_back(&self, [a, b]: [&Node; 2]) -> bool {
        let first = &self.stations[0];
        let start = first.place(&self.curve);
        let detour = (&start - &a.at).norm() + (&b.at - &start).norm();
        let rose = self.stations[1].value > first.value;
        detour < 1.01 * (&b.at - &a.at).norm() && rose == (b.heading() > 0.0)
    }
}

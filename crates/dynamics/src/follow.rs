//! The fate of an orbit, with every event of floating point put to a second arithmetic.

use corrigenda_expr::{Expr, Long};

use crate::constraint::Beginning;
use crate::leap::{Landing, Leaper};
use crate::linear::distance;
use crate::map::Map;
use crate::settle::LN_RARE;
use crate::system::decimal;
use crate::walker::Walker;
use crate::{Attractor, Constraint, Cycle, Doubt, Effort, Fate, Limit, Reason, Trial};

/// The error allowed in a stride as a share of it, at first and when a long way is gone again.
const TOLERANCES: [f64; 2] = [2e-2, 4e-3];

/// Strides that converge like Newton's method are no more than this many.
const FEW_STRIDES: usize = 12;

/// How often slow and fast motion may alternate.
const MOST_LEGS: usize = 3;

/// The relative error of a cycle on which ratios of dying variables are frozen at their last values.
const FROZEN_RATIO_ERROR: f64 = 1e-9;

impl Effort {
    /// Twice the digits take ten times as long.
    pub(crate) fn at_most_normal(self) -> Self {
        if self == Self::Patient { Self::Normal } else { self }
    }
}

impl Trial<'_> {
    /// The attractor of the orbits around this one. A start that stays on an unstable cycle is
    /// moved off it; [`follow`](Self::follow) never moves it.
    pub fn settle(&self, effort: Effort) -> Fate {
        let fate = self.reviewed(self.walker(), effort);
        let Some(repeller) = fate.cycle().filter(|cycle| !cycle.may_attract()) else {
            return fate;
        };
        let beside = self.beside();
        let mut moved = beside.reviewed(beside.walker(), effort);
        if moved.is_on_repeller() {
            moved = beside.run(beside.walker().dithered(), effort);
        }
        if moved.is_on_repeller() {
            moved = moved.doubted(Doubt::Slow);
        }
        Fate { repeller: Some(repeller.clone()), ..moved }
    }

    /// The fate of exactly this start, stable or not.
    ///
    /// An orbit ends only if it does so with twice the digits too, and stays on something unstable
    /// only if exact arithmetic binds it there. A cycle that it has `arrived` at has a [`Limit`].
    pub fn follow(&self, effort: Effort) -> Fate {
        let mut fate = self.centred(|trial| trial.follow_centred(effort));
        let origin = self.system.exact_origin();
        if origin.iter().any(|offset| !offset.is(0)) {
            if let Attractor::Cycle(cycle) = &mut fate.attractor {
                cycle.translate(&origin);
            }
            for (i, offset) in origin.iter().map(Expr::value::<f64>).enumerate() {
                fate.sample.iter_mut().for_each(|state| state[i] += offset);
            }
            fate.walker.map.origin = origin;
        }
        fate
    }

    fn follow_centred(&self, effort: Effort) -> Fate {
        let fate = self.follow_from(self.beginning(false), effort);
        if !matches!(fate.attractor, Attractor::Unsettled(Doubt::Rounding)) {
            return fate;
        }
        let known = fate.constraint.as_ref().map_or(0, Constraint::rank);
        match self.beginning(true) {
            Beginning::Bound(constraint) if constraint.rank() > known => {
                self.follow_from(Beginning::Bound(constraint), effort)
            }
            ends @ Beginning::Ends(_) => self.follow_from(ends, effort),
            _ => fate,
        }
    }

    fn follow_from(&self, beginning: Beginning, effort: Effort) -> Fate {
        let mut fate = match beginning {
            Beginning::Free => self.pursue(effort),
            Beginning::Bound(constraint) => self.pursue_within(constraint, effort),
            Beginning::Ends(stop) => return self.run(self.walker(), Effort::Quick).ended(stop),
        };
        if fate.constraint.is_some() || fate.cycle().is_some_and(|cycle| cycle.map.is_restricted) {
            let mut whole = Map::plain(self.system, &self.values, self.period());
            // The multipliers that matter to a reader include those across the constraint.
            let limit = fate.cycle().and_then(Cycle::limit).filter(|_| fate.constraint.is_some());
            let cycle =
                limit.and_then(|limit| Cycle::of_limit(&mut whole, limit, &fate.plain_scale()));
            match (cycle, &mut fate.attractor) {
                (Some(cycle), attractor) => *attractor = Attractor::Cycle(cycle),
                (None, Attractor::Cycle(cycle)) => cycle.map.is_restricted = true,
                _ => {}
            }
            fate.whole = Some(whole);
        }
        fate
    }

    fn pursue_within(&self, constraint: Constraint, effort: Effort) -> Fate {
        let mut start = self.system.exact_start(&self.start);
        if constraint.step > self.phase {
            let mut walker = self.long_walker();
            if (self.phase..constraint.step).any(|_| walker.step().is_err()) {
                return self.pursue(effort);
            }
            start = walker.centred().iter().map(|x| decimal(x.to_f64())).collect();
        }
        (constraint.held.iter().zip(&constraint.lap[0])).for_each(|(&i, x)| start[i] = x.clone());
        let system = self.system.within(&constraint, &start);
        let (values, start) = (self.values.clone(), start.iter().map(Expr::value).collect());
        let fate = Trial { system: &system, values, start, phase: constraint.step }.pursue(effort);
        Fate { constraint: Some(constraint), ..fate }
    }

    /// The fate of an orbit that nothing is known to bind.
    fn pursue(&self, effort: Effort) -> Fate {
        let mut fate = self.reviewed(self.walker(), effort);
        if fate.is_on_repeller() {
            fate = self.run(self.long_walker(), effort.at_most_normal());
        }
        for _ in 0..MOST_LEGS {
            match self.hasten(fate, effort) {
                Leg::Last(last) => return self.concluded(last, effort),
                Leg::Next(walker, steps) => {
                    fate = self.run(walker.shortened(), effort);
                    if let Attractor::Escape(stop) = &mut fate.attractor {
                        stop.step = stop.step.saturating_add(steps);
                    }
                }
            }
        }
        self.concluded(fate, effort)
    }

    fn concluded(&self, fate: Fate, effort: Effort) -> Fate {
        match &fate.attractor {
            _ if fate.is_on_repeller() => {
                // Doubling shifts the digits out of any float, and noise puts new ones in.
                let noisy = self.run(self.walker().dithered(), effort);
                let is_free = noisy.is_chaos() && fate.cycle().is_some() && !noisy.is_on_repeller();
                if is_free && self.loses_digits() { noisy } else { fate.doubted(Doubt::Rounding) }
            }
            Attractor::Cycle(cycle) if cycle.limit().is_none() => Fate { arrived: false, ..fate },
            Attractor::Cycle(cycle)
                if effort != Effort::Quick && self.is_reached_by_rounding(cycle) =>
            {
                fate.doubted(Doubt::Rounding)
            }
            Attractor::Chaos if effort == Effort::Patient => self.review_chaos(fate),
            _ => fate,
        }
    }

    /// Whether the orbit comes to rest at a step that grows with the digits it is computed with.
    fn loses_digits(&self) -> bool {
        let rest = |mut walker: Walker| {
            (0..4096).position(|_| {
                let before = walker.point.clone();
                walker.step().is_err() || before.iter().zip(&walker.point).any(|(a, b)| a == b)
            })
        };
        matches!((rest(self.walker()), rest(self.long_walker())), (Some(a), Some(b)) if b > a + 8)
    }

    /// What a walker from the start comes to, with an escape put to a second arithmetic.
    fn reviewed(&self, walker: Walker, effort: Effort) -> Fate {
        let fate = self.run(walker, effort);
        match fate.attractor {
            Attractor::Escape(stop) => self.review_escape(fate, stop, effort),
            _ => fate,
        }
    }

    /// Takes an orbit that is at a cycle, or slow, to its limit.
    fn hasten(&self, fate: Fate, effort: Effort) -> Leg {
        let Some((walker, lap, floor)) = self.takeoff(&fate) else { return Leg::Last(fate) };
        // Two laps, so that a multiplier near -1 is slow too.
        let leap = |tolerance: f64| self.leap(walker.clone(), 2 * lap, &floor, tolerance);
        let (mut leaper, landing) = leap(TOLERANCES[0]);
        let cycle = match landing {
            Landing::Lost if leaper.is_adrift() => return Leg::Last(fate.doubted(Doubt::Slow)),
            Landing::Rest { mut limit, strides, is_sure } => {
                let is_long = strides > FEW_STRIDES && effort != Effort::Quick;
                if is_long {
                    match leap(TOLERANCES[1]).1 {
                        Landing::Rest { limit: second, .. } if agree(&limit, &second) => {
                            limit = second
                        }
                        _ if leaper.has_left(&walker) => {
                            return Leg::Last(fate.doubted(Doubt::Slow));
                        }
                        _ => return Leg::Last(fate),
                    }
                }
                if leaper.walker.map.is_restricted {
                    let errors = limit.errors.iter_mut().flatten();
                    (errors.zip(limit.points.iter().flatten()))
                        .for_each(|(error, x)| *error += FROZEN_RATIO_ERROR * x.to_f64().abs());
                }
                let (logged, floor) = (&leaper.walker.map.logged, leaper.floor());
                let size =
                    |(i, x): (usize, &f64)| if logged[i] { 1.0 } else { x.abs().max(floor[i]) };
                let scale: Vec<f64> = leaper.walker.point.iter().enumerate().map(size).collect();
                Cycle::of_limit(&mut leaper.walker.map, &limit, &scale)
                    .map(|cycle| (cycle, is_sure))
            }
            // A stride may overshoot the edge of a root, which the orbit only converges to.
            Landing::Ends(stop)
                if stop.reason != Reason::Undefined
                    && matches!(leap(TOLERANCES[1]).1, Landing::Ends(_)) =>
            {
                return Leg::Last(fate.ended(stop));
            }
            Landing::Stuck if !fate.is_on_repeller() => {
                return Leg::Last(fate.doubted(Doubt::Rounding));
            }
            Landing::Ends(_) if leaper.has_left(&walker) => {
                return Leg::Last(fate.doubted(Doubt::Slow));
            }
            // The slow motion has led to something faster.
            Landing::Lost if leaper.has_left(&walker) && !walker.map.is_restricted => {
                return Leg::Next(leaper.walker, leaper.steps as usize);
            }
            _ => None,
        };
        Leg::Last(match cycle {
            Some((cycle, arrived)) => {
                Fate { sample: cycle.points(), attractor: Attractor::Cycle(cycle), arrived, ..fate }
            }
            None => fate,
        })
    }

    /// The walker to leap with, the steps after which it nearly returns, and its least units.
    fn takeoff(&self, fate: &Fate) -> Option<(Walker, usize, Vec<f64>)> {
        let mut walker = fate.walker.clone().lengthened(&self.long_values());
        let forcing = walker.map.period?;
        let (lap, scale) = match &fate.attractor {
            Attractor::Cycle(cycle) => {
                walker.change_map(cycle.map.clone());
                (cycle.lap.len(), &cycle.scale)
            }
            Attractor::Unsettled(Doubt::Slow) => {
                let (now, units) = (walker.state(), fate.plain_scale());
                let earlier = fate.sample.iter().rev().zip(1..=64 * forcing);
                let mut returns = earlier.filter(|(_, lag)| lag % forcing == 0);
                (returns.find(|(old, _)| distance(old, &now, &units) < 1e-3)?.1, &fate.scale)
            }
            _ => return None,
        };
        let floor = |(i, unit): (usize, &f64)| if walker.map.logged[i] { 1.0 } else { *unit };
        let floor = scale.iter().enumerate().map(floor).collect();
        Some((walker, lap, floor))
    }

    /// Leaps, and goes on in plain coordinates for each population that turns out to be dying.
    fn leap(
        &self,
        walker: Walker,
        length: usize,
        floor: &[f64],
        tolerance: f64,
    ) -> (Leaper, Landing) {
        let depths = walker.depths();
        let dying = |walker: &Walker, drift: &[Long], i: usize| {
            walker.map.logged[i]
                && !walker.map.is_restricted
                && walker.point[i] < depths[i] + LN_RARE / 2.0
                && drift[i].to_f64() < 0.0
        };
        let mut leaper = Leaper::new(walker, length, floor, tolerance);
        loop {
            let gone = std::cell::Cell::new(None);
            let landing = leaper.leap(&|walker, drift| {
                gone.set((0..drift.len()).find(|&i| dying(walker, drift, i)));
                gone.get().is_some()
            });
            let Some(i) = gone.get() else { return (leaper, landing) };
            let mut eligible = leaper.walker.map.logged.clone();
            eligible[i] = false;
            let map = Map::new(self.system, &self.values, leaper.walker.map.period, &eligible);
            leaper.change_map(map);
        }
    }
}

/// How one stretch of leaps ends.
enum Leg {
    Last(Fate),
    /// With an orbit to be iterated again, after this many steps were leapt over.
    Next(Walker, usize),
}

/// Whether two limits are one cycle, up to their errors.
fn agree(a: &Limit, b: &Limit) -> bool {
    b.points.iter().zip(&b.errors).any(|(point, errors)| {
        (0..point.len())
            .all(|i| (point[i] - a.points[0][i]).to_f64().abs() <= errors[i] + a.errors[0][i])
    })
}

impl Fate {
    /// Whether the orbit sits on an unstable cycle, or some of its variables have stopped changing
    /// at values that repel them. Rounding does both.
    fn is_on_repeller(&self) -> bool {
        match &self.attractor {
            Attractor::Cycle(cycle) => cycle.limit().is_none() && !cycle.may_attract(),
            Attractor::Chaos | Attractor::Loop => self.is_frozen_and_repelled(),
            _ => false,
        }
    }

    fn is_frozen_and_repelled(&self) -> bool {
        const STEPS: usize = 4096;
        let (size, ranges) = (self.scale.len(), self.ranges());
        let frozen: Vec<usize> = (0..size).filter(|&i| ranges[i][0] == ranges[i][1]).collect();
        if frozen.is_empty() {
            return false;
        }
        let (mut walker, mut jacobian) = (self.walker.clone().shortened(), vec![0.0; size * size]);
        let (mut offset, mut growth) = (vec![1.0; frozen.len()], 0.0);
        for _ in 0..STEPS {
            if walker.step_tangent(&mut jacobian).is_err() {
                return false;
            }
            let row = |&i: &usize| {
                frozen.iter().zip(&offset).map(|(j, x)| jacobian[i * size + j] * x).sum()
            };
            let image: Vec<f64> = frozen.iter().map(row).collect();
            let length: f64 = image.iter().map(|x| x.abs()).sum();
            offset = image.iter().map(|x| x / length).collect();
            growth += length.ln();
        }
        // A conserved variable grows by no more than a factor.
        growth > 10.0
    }
}

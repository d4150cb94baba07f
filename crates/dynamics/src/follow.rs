//! The fate of an orbit, with every event of floating point put to a second arithmetic.

use corrigenda_expr::{Exact, Expr};

use crate::constraint::Beginning;
use crate::escape::bears_out;
use crate::hasten::Leg;
use crate::map::Map;
use crate::system::decimal;
use crate::ties::WATCHED_STEPS;
use crate::walker::Walker;
use crate::{Attractor, Constraint, Cycle, Doubt, Effort, Fate, Stop, System, Trial};

/// How often slow and fast motion may alternate.
const MOST_LEGS: usize = 3;

/// A multiplier this near the unit circle may be on it.
const NEUTRAL: f64 = 1e-12;

/// The digits to which enclosures show that an irrational start returns, with some to spare.
const ENCLOSED_DIGITS: usize = 40;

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
        self.settle_by(effort, &|trial| trial.reviewed(effort))
    }

    /// As [`settle`](Self::settle), with `fate_of` to follow a start.
    pub(crate) fn settle_by(&self, effort: Effort, fate_of: &dyn Fn(&Self) -> Fate) -> Fate {
        let fate = fate_of(self);
        let Some(repeller) = fate.cycle().filter(|cycle| !cycle.may_attract()) else {
            return fate;
        };
        let beside = self.beside();
        let mut moved = fate_of(&beside);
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
    /// only if exact arithmetic binds it there. A cycle that it has `arrived` at has a
    /// [`limit`](Cycle::limit).
    pub fn follow(&self, effort: Effort) -> Fate {
        let fate = self.follow_about_origin(effort);
        let is_open = !fate.arrived && self.period().is_some();
        let is_blurred = matches!(
            fate.attractor,
            Attractor::Unsettled(Doubt::Rounding | Doubt::Leak | Doubt::Margin)
        );
        // The same map in another form may keep the digits that this one loses.
        let follow_as = |system: Option<System>| {
            let fate = Trial { system: &system?, ..self.clone() }.follow_about_origin(effort);
            fate.arrived.then_some(fate)
        };
        (is_open.then(|| follow_as(self.about_nearby_origin())).flatten())
            .or_else(|| (is_open || is_blurred).then(|| follow_as(self.with_terms_collected()))?)
            .or_else(|| is_blurred.then(|| follow_as(self.about_added_constants()))?)
            .unwrap_or(fate)
    }

    fn follow_about_origin(&self, effort: Effort) -> Fate {
        let mut fate = self.centred(|trial| {
            let fate = match trial.period() {
                Some(_) => trial.follow_centred(effort),
                None => trial.under_drift(effort, &|effort| trial.follow_centred(effort)),
            };
            // A tie or a neutral cycle is broken by any difference, however slight.
            let is_delicate = match &fate.constraint {
                Some(constraint) if !constraint.tied.is_empty() => true,
                Some(constraint) if constraint.held.len() == trial.start.len() => false,
                _ => fate.cycle().is_some_and(|cycle| (cycle.radius() - 1.0).abs() < NEUTRAL),
            };
            let is_irrational = |x: &Expr| x.value::<Exact>().rational().is_none();
            let is_unearned = fate.constraint.is_some()
                && trial.system.exact_start(&trial.start).iter().any(is_irrational)
                && trial.has_digits_beyond(ENCLOSED_DIGITS);
            // Floats take a cycle that is narrower than their last digit for a point.
            let is_collapsed = (fate.constraint.as_ref().zip(fate.cycle()))
                .is_some_and(|(constraint, cycle)| cycle.period() < constraint.period());
            if is_unearned || is_collapsed || is_delicate && trial.has_hidden_digits() {
                return Fate { constraint: None, ..fate.doubted(Doubt::Rounding) };
            }
            fate
        });
        let origin = self.system.exact_origin();
        if origin.iter().any(|offset| !offset.is(0)) {
            if fate.cycle().is_some_and(|cycle| cycle.is_lost_beside(&self.system.origin())) {
                fate = fate.doubted(Doubt::Rounding);
            }
            if let Attractor::Cycle(cycle) = &mut fate.attractor {
                cycle.translate(origin);
            }
            for (i, offset) in origin.iter().map(Expr::value::<f64>).enumerate() {
                fate.sample.iter_mut().for_each(|state| state[i] += offset);
            }
            fate.walker.map.origin = origin.to_vec();
        }
        fate
    }

    fn follow_centred(&self, effort: Effort) -> Fate {
        let fate = self.follow_from(self.beginning(false), effort);
        // Rounding adds up along a conserved total, and may open a way out that the start's level lacks.
        let may_be_off_level = || {
            fate.constraint.as_ref().is_none_or(|constraint| constraint.tied.is_empty())
                && !self.ties(true).is_empty()
        };
        let is_suspect = match fate.attractor {
            Attractor::Unsettled(Doubt::Rounding) => true,
            Attractor::Unsettled(Doubt::Leak | Doubt::Margin) => may_be_off_level(),
            Attractor::Escape(stop) => stop.step > self.phase + WATCHED_STEPS && may_be_off_level(),
            _ => false,
        };
        if !is_suspect {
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
        for (x, _) in
            start.iter_mut().zip(constraint.absent.iter().flatten()).filter(|(_, is)| **is)
        {
            *x = Expr::integer(0);
        }
        let system = self.system.within(&constraint, &start);
        let (values, start) = (self.values.clone(), start.iter().map(Expr::value).collect());
        let fate = Trial { system: &system, values, start, phase: constraint.step }.pursue(effort);
        Fate { constraint: Some(constraint), ..fate }
    }

    /// The fate of an orbit that nothing is known to bind.
    fn pursue(&self, effort: Effort) -> Fate {
        let mut fate = self.reviewed(effort);
        let is_lost = |fate: &Fate| matches!(fate.attractor, Attractor::Unsettled(Doubt::Rounding));
        // Terms that cancel, as in `1 - exp(-I/N)`, may leave enough of twice the digits.
        if fate.is_on_repeller() || is_lost(&fate) && is_lost(&self.run(self.walker(), effort)) {
            fate = self.run_long(effort);
        }
        for _ in 0..MOST_LEGS {
            match self.hasten(fate, effort) {
                Leg::Last(last) => return self.concluded(last, effort),
                Leg::Next(walker, steps) => {
                    fate = self.run(walker.clone().shortened(), effort);
                    if let Attractor::Escape(stop) = &mut fate.attractor {
                        // Leaps that skip little may have crossed what steps from the start do not.
                        let whole = Stop { step: stop.step.saturating_add(steps), ..*stop };
                        if !(bears_out(&walker, *stop) && bears_out(&self.long_walker(), whole)) {
                            return fate.doubted(Doubt::Rounding);
                        }
                        *stop = whole;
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
            _ if self.meets_flat_piece(&fate, effort) => {
                let doubt = if self.may_end_first(&fate) { Doubt::Leak } else { Doubt::Flat };
                fate.doubted(doubt)
            }
            Attractor::Cycle(cycle) if cycle.limit().is_none() && self.nears_repeller(&fate) => {
                fate.doubted(Doubt::Slow)
            }
            Attractor::Cycle(cycle) if !self.is_approached(cycle, fate.arrived, effort) => {
                fate.doubted(Doubt::Slow)
            }
            Attractor::Cycle(_) if fate.awaits_takeover() => fate.doubted(Doubt::Slow),
            Attractor::Cycle(cycle) if cycle.limit().is_none() => {
                match cycle.is_vague(&self.long_values()) {
                    true => fate.doubted(Doubt::Rounding),
                    false => Fate { arrived: false, ..fate },
                }
            }
            _ if effort != Effort::Quick && self.turns_on_lost_digits(&fate, effort) => {
                fate.doubted(Doubt::Rounding)
            }
            Attractor::Cycle(cycle)
                if effort != Effort::Quick && self.is_reached_by_rounding(cycle) =>
            {
                fate.doubted(Doubt::Rounding)
            }
            Attractor::Unsettled(Doubt::Slow) => self.winding_in(&fate, effort).unwrap_or(fate),
            Attractor::Chaos | Attractor::Loop
                if effort != Effort::Quick
                    && (self.creeps(&fate)
                        || self.mistakes_diagonal(&fate)
                        || fate.is_steered_by_rounding()) =>
            {
                fate.doubted(Doubt::Rounding)
            }
            Attractor::Chaos if effort == Effort::Patient => self.review_chaos(fate),
            _ => self.review_edge(self.review_remote(fate)),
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
    fn reviewed(&self, effort: Effort) -> Fate {
        let fate = self.run(self.walker(), effort);
        match fate.attractor {
            Attractor::Escape(stop) => self.review_escape(fate, stop, effort),
            _ => fate,
        }
    }
}

impl Fate {
    /// Whether the orbit sits on an unstable cycle, or some of its variables have stopped changing
    /// at values that repel them. Rounding does both.
    pub(crate) fn is_on_repeller(&self) -> bool {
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

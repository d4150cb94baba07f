//! The order in which the methods of proof are tried on a claim about all starts.

use corrigenda_expr::{Condition, Expr, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::argument::{Argument, Map};
use super::bounds::{LimitSet, bounded};
use super::claim::{Global, compare, sign};
use super::lyapunov::{confined, contracts, lasalle, usual};
use super::{boxes, interval, region};
use crate::assumptions::{Assumptions, Forcing};
use crate::gate::fates::{Bound, Property};
use crate::prose::prose;

/// How often the bounds on the limit set are tightened by each other.
const MAX_ROUNDS: usize = 3;

impl Global {
    pub(super) fn map(&self) -> Map {
        Map {
            state: self.model.state.clone(),
            images: self.model.map.clone(),
            step: self.model.step(),
        }
    }

    pub(super) fn period(&self) -> Option<usize> {
        match Assumptions::new(Some(&self.model), &self.assumed.premise.with).forcing() {
            Forcing::Repeats(period) => Some(period),
            _ => None,
        }
    }

    pub(super) fn prove(&self, argument: &mut Argument<'_>) -> Option<()> {
        let map = self.map();
        let region = region::invariant(argument, &map, &self.starts)?;
        if matches!(self.property, Property::Limsup(_) | Property::Liminf(_)) {
            let later = Condition::all(
                self.property
                    .bounds()
                    .iter()
                    .map(|(quantity, side, level)| compare(&map.next(quantity), *side, level)),
            );
            if argument.proves(&region, &later, &[]) {
                argument.say(prose![
                    "There ",
                    later,
                    ", so the bound holds from the first step on."
                ]);
                return Some(());
            }
        }
        let is_bounded = argument.attempt(|argument| bounded(argument, &map, &region)).is_some();
        if is_bounded && matches!(self.property, Property::Bounded) {
            return Some(());
        }
        self.period()?;
        let by_function = |argument: &mut Argument<'_>| {
            let mut functions = self.lyapunov.iter().cloned().chain(self.usual_functions(&map));
            functions.find_map(|function| confined(argument, &map, &region, &function))
        };
        let mut set = is_bounded
            .then(|| LimitSet::new(argument, &map, &region))
            .flatten()
            .or_else(|| by_function(argument))?;
        if self.lyapunov.is_some() && self.concludes(argument, &mut set) {
            return Some(());
        } else if self.given().is_some() && map.state.len() > 1 {
            // Boxes settle most claims at given values at once, and need only rough bounds.
            let mut rough = LimitSet { facts: set.facts.clone(), ..set };
            let by_boxes = |argument: &mut Argument<'_>| {
                rough.tighten(argument);
                self.by_boxes(argument, &rough)
            };
            if argument.attempt(by_boxes).is_some() {
                return Some(());
            }
        }
        for _ in 0..=MAX_ROUNDS {
            if self.concludes(argument, &mut set) {
                return Some(());
            } else if !set.tighten(argument) {
                break;
            }
        }
        if map.state.len() == 1 && self.by_boxes(argument, &set).is_some() {
            return Some(());
        }
        let mut set = by_function(argument)?;
        self.concludes(argument, &mut set).then_some(())
    }

    /// The values of all parameters and implicit points, if the claim determines them.
    pub(super) fn given(&self) -> Option<Witness> {
        let with = &self.assumed.premise.with;
        self.model
            .parameters
            .iter()
            .all(|name| Expr::name(name.clone()).bind(with).names().is_empty())
            .then_some(())?;
        let whole = self.assumed.forward();
        if whole.hypothesis.bind(with).names().is_empty() {
            return Some(Witness::new(with.clone()));
        }
        let mut solutions = whole.solutions();
        solutions.found.pop().filter(|_| solutions.is_complete && solutions.found.is_empty())
    }

    fn by_boxes(&self, argument: &mut Argument<'_>, set: &LimitSet<'_>) -> Option<()> {
        let values = self.given().filter(|_| self.period() == Some(1))?;
        let is_fixed = if let Property::Attracts(point) = &self.property {
            self.is_fixed(argument, point)
        } else {
            true
        };
        let cells = is_fixed.then(|| boxes::settle(set, &self.property, &values))??;
        let rest = if self.point.is_some() {
            "lies where the map contracts towards the point"
        } else {
            "meets the bounds"
        };
        argument.say(prose![format!(
            "A graph of {cells} interval boxes covers those bounds. Ω lies in one of its strongly connected parts, and each of those {rest}, or has a positive state that grows all over it."
        )]);
        Some(())
    }

    fn usual_functions(&self, map: &Map) -> Vec<Expr> {
        if let Property::Attracts(point) = &self.property { usual(map, point) } else { Vec::new() }
    }

    /// Whether what is known of the limit set gives the claim. What is shown on the way is kept.
    fn concludes(&self, argument: &mut Argument<'_>, set: &mut LimitSet<'_>) -> bool {
        let point = if let Property::Attracts(point) = &self.property { Some(point) } else { None };
        let is_autonomous = self.period() == Some(1);
        for ((name, level), variable) in point.into_iter().flatten().zip(set.map.variables()) {
            let is_in_region = set.region.names().contains(name);
            if is_in_region && !level.is(0) {
                set.persists(argument, &variable);
            }
        }
        if point
            .zip(self.lyapunov.as_ref())
            .is_some_and(|(point, function)| self.by_function(argument, set, point, function))
        {
            return true;
        }
        let mut open = self.property.bounds();
        loop {
            let before = open.len();
            open.retain(|bound| !shows(argument, set, bound));
            if open.is_empty() || open.len() == before {
                break;
            }
        }
        let Some(point) = point.filter(|_| !open.is_empty()) else { return open.is_empty() };
        let mut moving: Vec<_> =
            point.iter().filter(|(name, _)| open.iter().any(|it| it.0.mentions(name))).collect();
        if let [(name, _)] = moving[..]
            && is_autonomous
            && self.is_fixed(argument, point)
            && interval::attracts(argument, set, point, name).is_some()
        {
            return true;
        }
        moving.retain(|(name, level)| {
            let variable = Expr::name(name.clone());
            let is_known = [Relation::Le, Relation::Ge]
                .iter()
                .all(|side| set.knows(&compare(&variable, *side, level)));
            !is_known && !contracts(argument, set, &variable, level)
        });
        moving.is_empty()
            || usual(set.map, point)
                .iter()
                .any(|function| self.by_function(argument, set, point, function))
    }

    pub(super) fn is_fixed(&self, argument: &mut Argument<'_>, point: &Bindings) -> bool {
        let stays = self.model.map.iter().zip(point).map(|(image, (name, value))| {
            compare(&image.bind(point).named(format!("next({name})")), Relation::Eq, value)
        });
        argument.proves(&Condition::True, &Condition::all(stays), &[])
    }

    fn by_function(
        &self,
        argument: &mut Argument<'_>,
        set: &LimitSet<'_>,
        point: &Bindings,
        function: &Expr,
    ) -> bool {
        let shown = |argument: &mut Argument<'_>| {
            lasalle(argument, set, point, function, self.period() == Some(1))?;
            self.is_fixed(argument, point).then_some(())
        };
        argument.attempt(shown).is_some()
    }
}

fn shows(
    argument: &mut Argument<'_>,
    set: &mut LimitSet<'_>,
    (quantity, side, level): &Bound,
) -> bool {
    let fact = compare(quantity, *side, level);
    if set.knows(&fact) {
        return true;
    } else if argument.proves(&set.facts, &fact, &[]) {
        argument.say(prose!["Hence ", &fact, " on Ω."]);
        set.add(fact);
        return true;
    }
    match side {
        Relation::Gt => set.persists(argument, quantity),
        _ => {
            set.bound(argument, quantity, *side, level)
                || fact == sign(quantity, Relation::Le) && set.is_outgrown(argument, quantity)
        }
    }
}

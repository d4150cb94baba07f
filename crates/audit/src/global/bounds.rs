//! Bounds on orbits, and what holds on their limit sets.
//!
//! **Bounded orbits.** If V(next) ≤ M or V(next) ≤ V all over a region that an orbit stays in, then V never
//! exceeds the greater of M and its first value.
//!
//! **The limit set.** Let an orbit be bounded, and the map periodic in the step and continuous on a closed
//! region that holds the orbit. Then the set Ω of its limit points is compact and the map takes it onto
//! itself. The orbit tends to Ω, so the upper limit of a continuous V is its greatest value on Ω.
//!
//! **Comparison.** That value is V(next) at some point of Ω, and is no less than V there. So if
//! V(next) ≤ M or V(next) < V all over Ω, it is at most M. This covers comparison with a linear or a
//! one-dimensional map, and monotone convergence. A state that only remembers another has that one's
//! greatest value, so V(next) may be compared with it too.
//!
//! **Persistence.** Let next(x) = g·x with x > 0 along the orbit, where g is continuous and positive on Ω, and
//! above 1 where x = 0. By compactness g > 1 at late steps with a small x, and g has a positive floor at
//! all late steps. So x has a positive lower limit.

use corrigenda_expr::{Condition, Expr, Name, Node, Relation};
use corrigenda_prove::factored;

use super::argument::{Argument, Map};
use super::claim::{compare, sign};
use super::envelope::levels;
use crate::crossing::rim::closed;
use crate::prose::prose;

/// The quantity with each state that remembers it in its place, and itself.
pub(super) fn memories(map: &Map, quantity: &Expr) -> Vec<Expr> {
    let mut all = vec![quantity.clone()];
    let own: Vec<&Name> = map.state.iter().filter(|name| quantity.mentions(name)).collect();
    let [mut last] = own[..] else { return all };
    let first = last;
    for _ in 1..map.state.len() {
        let copies = |(_, image): &(&Name, &Expr)| matches!(image.body().node(), Node::Name(it) if it == last);
        let Some((name, _)) = map.state.iter().zip(&map.images).find(copies) else { break };
        all.push(quantity.expanded().bind(&[(first.clone(), Expr::name(name.clone()))]));
        last = name;
    }
    all
}

/// That the next value is on this `side` of `level`, or goes beyond an earlier one by `progress`.
fn heads_for(
    map: &Map,
    quantity: &Expr,
    [side, progress]: [Relation; 2],
    level: &Expr,
) -> Condition {
    let next = map.next(quantity);
    let earlier = memories(map, quantity).into_iter().map(|it| compare(&next, progress, &it));
    Condition::Or([compare(&next, side, level)].into_iter().chain(earlier).collect())
}

/// Each state, then the sums of two, and that of all.
pub(super) fn quantities(map: &Map) -> Vec<Expr> {
    let variables = map.variables();
    let pairs = (0..variables.len())
        .flat_map(|j| (0..j).map(move |i| (i, j)))
        .filter(|_| variables.len() <= 4);
    let sums = pairs.map(|(i, j)| &variables[i] + &variables[j]);
    variables
        .iter()
        .cloned()
        .chain(sums)
        .chain((variables.len() > 2).then(|| variables.iter().cloned().sum()))
        .collect()
}

/// Shows that every orbit in `region` is bounded. A bound that depends on the start gets a name of its own.
pub(super) fn bounded(argument: &mut Argument<'_>, map: &Map, region: &Condition) -> Option<()> {
    let mut known = region.clone();
    let sides = [[Relation::Le; 2], [Relation::Ge; 2]];
    let is_bound = |part: &Condition, variable: &Expr, side: Relation| match part {
        Condition::Compare(left, relation, right) => {
            let is_plain = |it: &Expr| map.state.iter().all(|name| !it.mentions(name));
            let is_upper = matches!(relation, Relation::Le | Relation::Lt);
            !matches!(relation, Relation::Eq | Relation::Ne)
                && (left == variable && is_plain(right) && is_upper == (side == Relation::Le)
                    || right == variable && is_plain(left) && is_upper != (side == Relation::Le))
        }
        _ => false,
    };
    let has = |known: &Condition, variable: &Expr, side| {
        known.clone().into_conjuncts().iter().any(|it| is_bound(it, variable, side))
    };
    loop {
        let parts = |quantity: &Expr| {
            map.variables()
                .into_iter()
                .filter(|it| it.names().is_subset(&quantity.names()))
                .collect::<Vec<_>>()
        };
        let mut open = quantities(map)
            .into_iter()
            .flat_map(|it| sides.map(|side| (it.clone(), side)))
            .filter(|(quantity, [side, _])| {
                let (parts, other) = (
                    parts(quantity),
                    if *side == Relation::Le { Relation::Ge } else { Relation::Le },
                );
                // A sum bounds its terms if they are bounded on the other side.
                parts.iter().any(|it| !has(&known, it, *side))
                    && (parts.len() == 1 || parts.iter().all(|it| has(&known, it, other)))
            })
            .peekable();
        if open.peek().is_none() {
            return Some(());
        }
        let (quantity, side, reason) = open.find_map(|(quantity, side)| {
            let reasons = levels(map, &quantity, &known)
                .into_iter()
                .map(|level| heads_for(map, &quantity, side, &level));
            let reason = reasons.into_iter().find(|reason| argument.proves(&known, reason, &[]))?;
            Some((quantity, side[0], reason))
        })?;
        let word = if side == Relation::Le { "sup" } else { "inf" };
        let bounded = memories(map, &quantity).iter().flat_map(parts).collect::<Vec<_>>();
        known = Condition::all([known.clone()].into_iter().chain(
            bounded.iter().map(|it| compare(it, side, &Expr::name(format!("{word}({it})")))),
        ));
        argument.say(prose![
            "At every step ",
            reason,
            ". So ",
            quantity,
            if side == Relation::Le { " is bounded above." } else { " is bounded below." }
        ]);
    }
}

/// What is known of the limit set of every orbit.
pub(super) struct LimitSet<'a> {
    pub(super) map: &'a Map,
    /// What the orbits meet.
    pub(super) region: &'a Condition,
    /// What their limit points meet.
    pub(super) facts: Condition,
}

impl<'a> LimitSet<'a> {
    /// For orbits that are bounded.
    pub(super) fn new(
        argument: &mut Argument<'_>,
        map: &'a Map,
        region: &'a Condition,
    ) -> Option<Self> {
        // Only an inequality between continuous sides passes to the limit.
        let is_continuous = |part: &Condition| {
            let is_plain = |side: &Expr| {
                side.hazards().iter().all(|it| map.state.iter().all(|name| !it.mentions(name)))
            };
            matches!(part, Condition::Compare(left, relation, right) if *relation != Relation::Ne && is_plain(left) && is_plain(right))
        };
        let facts = closed(&Condition::all(
            region.clone().into_conjuncts().into_iter().filter(is_continuous),
        ));
        argument.proves(&facts, &Condition::True, &map.images).then_some(())?;
        let within = if facts == Condition::True { prose![] } else { prose![" where ", &facts] };
        argument.say(prose![
            "The map is continuous",
            within,
            ". So an orbit's limit points form a compact set Ω, which the map takes onto itself."
        ]);
        Some(Self { map, region, facts })
    }

    pub(super) fn knows(&self, fact: &Condition) -> bool {
        self.facts.clone().into_conjuncts().contains(fact)
    }

    pub(super) fn add(&mut self, fact: Condition) {
        self.facts = Condition::all([self.facts.clone(), fact]);
    }

    /// Shows that `quantity` is on this `side` of `level`, by comparison.
    pub(super) fn bound(
        &mut self,
        argument: &mut Argument<'_>,
        quantity: &Expr,
        side: Relation,
        level: &Expr,
    ) -> bool {
        let (fact, is_upper) = (compare(quantity, side, level), side == Relation::Le);
        let reason = heads_for(
            self.map,
            quantity,
            [side, if is_upper { Relation::Lt } else { Relation::Gt }],
            level,
        );
        if self.knows(&fact) {
            return true;
        } else if !argument.proves(&self.facts, &reason, &[quantity.clone(), level.clone()]) {
            return false;
        }
        argument.say(prose![
            "On Ω, ",
            reason,
            ". So the ",
            if is_upper { "greatest" } else { "least" },
            " value there has ",
            &fact,
            "."
        ]);
        memories(self.map, quantity).iter().for_each(|it| self.add(compare(it, side, level)));
        true
    }

    /// Shows that `quantity` is positive on the limit set, as it grows where it is small.
    pub(super) fn persists(&mut self, argument: &mut Argument<'_>, quantity: &Expr) -> bool {
        let (fact, next) = (sign(quantity, Relation::Gt), self.map.next(quantity));
        if self.knows(&fact) {
            return true;
        }
        let reason = argument.attempt(|argument| {
            if argument.proves(
                &self.facts,
                &sign(&next, Relation::Gt),
                std::slice::from_ref(quantity),
            ) {
                return Some(prose![sign(&next, Relation::Gt)]);
            }
            let growth = factored(&(&next / quantity))?.named(format!("{next}/{quantity}"));
            let invades = Condition::Or(vec![
                fact.clone(),
                compare(&growth, Relation::Gt, &Expr::integer(1)),
            ]);
            let both = Condition::all([sign(&growth, Relation::Gt), invades]);
            let is_shown = argument.is_plausible(&self.facts, &both)
                && argument.proves(self.region, &fact, &[])
                && argument.proves(&self.facts, &both, std::slice::from_ref(quantity));
            is_shown.then(|| {
                prose![growth, " is positive, and above 1 where ", sign(quantity, Relation::Eq)]
            })
        });
        let Some(reason) = reason else { return false };
        argument.say(prose!["On Ω, ", reason, ". So ", quantity, " is positive on Ω."]);
        memories(self.map, quantity).iter().for_each(|it| self.add(sign(it, Relation::Gt)));
        true
    }

    /// Shows that `quantity` is zero on the limit set, as its ratio to a bounded state falls geometrically.
    pub(super) fn is_outgrown(&mut self, argument: &mut Argument<'_>, quantity: &Expr) -> bool {
        for rival in self.map.variables().iter().filter(|it| *it != quantity) {
            let ratio = quantity / rival;
            let Some(growth) = factored(&(self.map.next(&ratio) / &ratio)) else { continue };
            let falls = compare(
                &growth.named(format!("next({ratio})/({ratio})")),
                Relation::Lt,
                &Expr::integer(1),
            );
            let are_positive = Condition::all([quantity, rival].map(|it| sign(it, Relation::Gt)));
            if argument.is_plausible(&self.facts, &falls)
                && argument.proves(self.region, &are_positive, &[])
                && argument.proves(&self.facts, &falls, std::slice::from_ref(quantity))
            {
                argument.say(prose![
                    "On Ω, ",
                    falls,
                    ". So that ratio tends to 0, and so does ",
                    quantity,
                    "."
                ]);
                self.add(sign(quantity, Relation::Le));
                return true;
            }
        }
        false
    }

    /// Adds what comparison and persistence show of each quantity. False if that is nothing new.
    pub(super) fn tighten(&mut self, argument: &mut Argument<'_>) -> bool {
        let before = self.facts.clone();
        for (index, quantity) in quantities(self.map).iter().enumerate() {
            let is_state = index < self.map.state.len();
            if is_state && !self.knows(&sign(quantity, Relation::Le)) {
                self.persists(argument, quantity);
            }
            for side in [Relation::Le, Relation::Ge].into_iter().take(if is_state { 2 } else { 1 })
            {
                for level in levels(self.map, quantity, &self.facts) {
                    let is_new =
                        !argument.is_plausible(&self.facts, &compare(quantity, side, &level));
                    if is_new && self.bound(argument, quantity, side, &level) {
                        break;
                    }
                }
            }
        }
        self.facts != before
    }
}

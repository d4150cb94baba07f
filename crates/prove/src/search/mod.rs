//! The search for values that meet a goal. Floats propose, certified arithmetic decides.

mod line;
mod sample;
mod shrink;
mod surface;
mod walk;

use std::collections::BTreeMap;

use corrigenda_expr::Name;
use dashu_ratio::RBig;

use crate::Witness;
use crate::goal::{Goal, States, Test};
use surface::{Hit, Surface};
use walk::Walk;

/// The most surfaces that the required equalities, and then the optional ones, may give.
const MAX_SURFACES: usize = 12;

/// How much a search may do on one surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    samples: usize,
    lines: usize,
    /// Whether to use closed forms along lines, and to look below the resolution of floats.
    is_thorough: bool,
}

impl Effort {
    pub(crate) const QUICK: Self = Self { samples: 160, lines: 12, is_thorough: false };
    pub(crate) const THOROUGH: Self = Self { samples: 1600, lines: 160, is_thorough: true };
    /// For each of the surfaces of an equality that the goal allows but does not require.
    const ASIDE: Self = Self { samples: 80, lines: 24, is_thorough: false };
}

pub(crate) struct Search<'a> {
    goal: &'a Goal<'a>,
    effort: Effort,
    /// A test whose passes are counted on the way.
    counted: Option<&'a Test>,
    pub(crate) count: usize,
}

impl<'a> Search<'a> {
    pub(crate) fn new(goal: &'a Goal<'a>, effort: Effort) -> Self {
        Self { goal, effort, counted: None, count: 0 }
    }

    pub(crate) fn counting(self, test: &'a Test) -> Self {
        Self { counted: Some(test), ..self }
    }

    /// The roundest witness that the search finds.
    pub(crate) fn witness(&mut self) -> Option<Witness> {
        self.hit(true).map(|hit| shrink::shrink(hit, self.goal))
    }

    /// Whether the search finds a witness.
    pub(crate) fn succeeds(&mut self) -> bool {
        self.hit(false).is_some()
    }

    /// A witness at the values that a solver suggests, or beside them on an edge, since an
    /// irrational value only arrives as a decimal.
    pub(crate) fn near(&self, hint: &BTreeMap<Name, RBig>) -> Option<Witness> {
        let attempt = |surface: &Surface| {
            let value = |name| hint.get(name).cloned().unwrap_or(RBig::ONE);
            surface.certify(surface.free.iter().map(value).collect(), self.goal)
        };
        let main = self.required_surfaces();
        let is_edge =
            |states: States| states.includes(States::ZERO) && !states.includes(States::DEFINED);
        let hit = main
            .iter()
            .find_map(attempt)
            .or_else(|| self.cuts(&main, is_edge).find_map(|cut| attempt(&cut)))?;
        Some(shrink::shrink(hit, self.goal))
    }

    fn hit(&mut self, prefers_inside: bool) -> Option<Hit> {
        let main = self.required_surfaces();
        let aside: &[Surface] = if self.effort.is_thorough { &main } else { &[] };
        let aside =
            self.cuts(aside, |states| states == States::ZERO).map(|cut| (cut, Effort::ASIDE));
        let mut count = 0;
        let hit = main.iter().map(|surface| (surface.clone(), self.effort)).chain(aside).find_map(
            |(surface, effort)| {
                let mut walk = Walk::new(self.goal, &surface, effort, self.counted);
                let hit = walk.run(prefers_inside);
                count += walk.count;
                hit
            },
        );
        self.count = count;
        hit
    }

    /// The surfaces on which every required equality holds, as far as they can be solved.
    fn required_surfaces(&self) -> Vec<Surface> {
        let Goal { frame, test } = self.goal;
        let ways = if self.effort.is_thorough { 2 } else { 1 };
        let mut surfaces = vec![Surface::whole(frame)];
        for (index, _) in test.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO) {
            let cuts = surfaces.iter().flat_map(|surface| surface.zeros(index, ways, frame));
            // A formula that is zero throughout has no roots, so an uncut surface stays too.
            surfaces = cuts.take(MAX_SURFACES).chain(surfaces.first().cloned()).collect();
        }
        surfaces
    }

    /// The parts of `surfaces` where one more formula vanishes, among those tested for `wanted` states.
    fn cuts(
        &self,
        surfaces: &[Surface],
        wanted: fn(States) -> bool,
    ) -> impl Iterator<Item = Surface> {
        let Goal { frame, test } = self.goal;
        let leaves = test.leaves(false).into_iter().filter(|leaf| wanted(leaf.1));
        let mut edges: Vec<usize> = leaves.map(|(index, _)| index).collect();
        edges.sort_unstable();
        edges.dedup();
        let pairs = surfaces
            .iter()
            .flat_map(move |surface| edges.clone().into_iter().map(move |index| (surface, index)));
        pairs
            .take(2 * MAX_SURFACES)
            .flat_map(|(surface, index)| surface.zeros(index, 1, frame))
            .take(MAX_SURFACES)
    }
}

//! The search for values that meet a goal. Floats propose, certified arithmetic decides.

mod contact;
mod descent;
mod jointly;
mod line;
mod outskirts;
mod roam;
mod root;
mod sample;
mod scale;
mod shrink;
mod surface;
mod walk;
pub(crate) mod whole;

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_expr::{Expr, Name};
use dashu_ratio::RBig;
use fastrand::Rng;

use crate::Witness;
use crate::goal::{Goal, States, Test};
use descent::Found;
use roam::Roam;
use sample::{Range, Style};
use surface::{Glance, Hit, Surface, decimals};
use walk::Walk;

/// The most surfaces that the required equalities, and then the optional ones, may give.
const MAX_SURFACES: usize = 12;
const RETRIES: u64 = 3;
const PRECISE_SAMPLES: usize = 100;
/// The size of a surface up to which it gets a full search. The classes of a point in five
/// dimensions come to about this.
const FULL_EFFORT_SIZE: usize = 40_000;

/// How much a search may do on one surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    samples: usize,
    lines: usize,
    seed: u64,
    /// Whether to use closed forms along lines, and to look below the resolution of floats.
    is_thorough: bool,
}

impl Effort {
    pub(crate) const QUICK: Self = Self { samples: 160, lines: 12, seed: 160, is_thorough: false };
    pub(crate) const THOROUGH: Self =
        Self { samples: 1600, lines: 160, seed: 1600, is_thorough: true };
    /// In place of `QUICK`, where writing the problem for the solver would take longer than this.
    pub(crate) const BEFORE_LARGE: Self =
        Self { samples: 800, lines: 160, seed: 1600, is_thorough: false };
    /// Enough to see that most false guesses are false.
    pub(crate) const GLANCE: Self = Self { samples: 40, lines: 3, seed: 160, is_thorough: false };
    /// Enough to see both signs of a formula that has them.
    pub(crate) const SURVEY: Self = Self { samples: 240, lines: 48, seed: 240, is_thorough: false };
    /// For each of the surfaces of an equality that the goal allows but does not require.
    const ASIDE: Self = Self { samples: 80, lines: 24, seed: 80, is_thorough: false };
    /// For each boundary of the goal.
    const FACE: Self = Self { samples: 160, lines: 48, seed: 48, is_thorough: false };
    /// For each surface on which a comparison may fail by equality alone.
    const CONTACT: Self = Self { samples: 48, lines: 6, seed: 6, is_thorough: true };

    /// The effort on a surface of this size: beyond `FULL_EFFORT_SIZE` the work stays the same.
    fn for_size(self, size: usize) -> Self {
        let share = |count: usize| (count * FULL_EFFORT_SIZE / size.max(FULL_EFFORT_SIZE)).max(1);
        Self { samples: share(self.samples).max(16), lines: share(self.lines), ..self }
    }
}

/// What a search saw at those of its points that pass a test.
pub(crate) struct Tally {
    test: Test,
    pub(crate) points: usize,
    /// For each formula, the signs that it took there.
    pub(crate) signs: Vec<Vec<States>>,
    /// Values near a place that seems to meet the goal by touching zero, and was not certified.
    pub(crate) touching: Option<Witness>,
    /// Values that meet the goal to all digits, and were not certified.
    pub(crate) ties: Vec<Witness>,
    /// Whether all solutions of the goal's equations were found, at some values of the other names.
    pub(crate) has_solved: bool,
}

impl Tally {
    /// One that counts no point.
    fn empty(goal: &Goal) -> Self {
        let signs = vec![Vec::new(); goal.frame.formulas.len()];
        let test = Test::Any(Vec::new());
        Self { test, points: 0, signs, touching: None, ties: Vec::new(), has_solved: false }
    }

    fn note(&mut self, glance: &Glance) {
        if self.test.is_certain(&glance.likely) {
            self.points += 1;
            for (signs, states) in self.signs.iter_mut().zip(&glance.possible) {
                if [States::NEGATIVE, States::POSITIVE].contains(states) && !signs.contains(states)
                {
                    signs.push(*states);
                }
            }
        }
    }
}

pub(crate) struct Search<'a> {
    goal: &'a Goal<'a>,
    effort: Effort,
    pub(crate) tally: Tally,
}

impl<'a> Search<'a> {
    pub(crate) fn new(goal: &'a Goal<'a>, effort: Effort) -> Self {
        Self { goal, effort, tally: Tally::empty(goal) }
    }

    /// Keeps a tally of the points that pass `test`.
    pub(crate) fn counting(mut self, test: &Test) -> Self {
        self.tally.test = test.clone();
        self
    }

    /// The roundest witness that the search finds. Rounding one name at a time can get stuck
    /// far out, so a clumsy witness is set against those of a few fresh searches.
    pub(crate) fn witness(&mut self) -> Option<Witness> {
        let Some(hit) = self.hit(true) else { return self.jointly(false) };
        // The values beside a root cannot be made rounder one at a time.
        if let Some(rounder) = hit.witness.root().and_then(|_| self.jointly(true)) {
            return Some(rounder);
        }
        let mut best = shrink::shrink(hit, self.goal);
        for seed in 1..=RETRIES {
            if shrink::clumsiness(&best) == 0 {
                break;
            }
            let fresh = Search::new(self.goal, Effort { seed, ..Effort::SURVEY }).hit(true);
            let rivals = fresh.map(|hit| shrink::shrink(hit, self.goal));
            best = [best].into_iter().chain(rivals).min_by_key(shrink::clumsiness)?;
        }
        Some(best.witness)
    }

    /// Whether the search finds a witness.
    pub(crate) fn succeeds(&mut self) -> bool {
        self.hit(false).is_some() || self.jointly(false).is_some()
    }

    /// Where floats could tell nothing, samples in certified arithmetic: a witness, or else they are
    /// counted in the tally if they pass its test.
    pub(crate) fn precisely(&mut self) -> Option<Witness> {
        let support = Goal { frame: self.goal.frame, test: self.tally.test.clone() };
        let surface = self.required_surfaces().into_iter().next()?;
        let (ranges, mut rng) =
            (Range::of(self.goal, &surface.free), Rng::with_seed(PRECISE_SAMPLES as u64));
        let sample = |_| {
            ranges
                .iter()
                .map(|range| range.draw(&mut rng, Style::Moderate, &[]))
                .collect::<Vec<_>>()
        };
        let is_open =
            |point: &Vec<f64>| support.test.is_possible(&surface.glance(point, None).possible);
        for point in (0..self.effort.samples)
            .map(sample)
            .filter(is_open)
            .take(PRECISE_SAMPLES * FULL_EFFORT_SIZE / surface.size().max(FULL_EFFORT_SIZE))
        {
            if surface.certify(decimals(&point)?, &support).is_some() {
                self.tally.points += 1;
            } else if let Some(hit) = surface.certify(decimals(&point)?, self.goal) {
                return Some(hit.witness);
            }
        }
        None
    }

    /// A witness at the values that a solver suggests, or beside them on an edge or a line, since an
    /// irrational value only arrives as a decimal.
    pub(crate) fn near(&self, hint: &BTreeMap<Name, RBig>) -> Option<Witness> {
        let attempt = |surface: &Surface| {
            let value = |name| hint.get(name).cloned().unwrap_or(RBig::ONE);
            surface.certify(surface.free.iter().map(value).collect(), self.goal)
        };
        let along_lines = |surface: &Surface| {
            let value = |name| hint.get(name).map_or(1.0, |value| value.to_f64().value());
            let point: Vec<f64> = surface.free.iter().map(value).collect();
            let mut apart = Tally::empty(self.goal);
            Walk::new(self.goal, surface, self.effort, &mut apart).around(&point)
        };
        let main = self.required_surfaces();
        let is_edge =
            |states: States| states.includes(States::ZERO) && !states.includes(States::DEFINED);
        let hit = main
            .iter()
            .find_map(attempt)
            .or_else(|| cuts(self.goal, &main, is_edge).find_map(|cut| attempt(&cut)))
            .or_else(|| main.iter().find_map(along_lines))?;
        Some(shrink::shrink(hit, self.goal).witness)
    }

    /// Whether the goal is still met after a small step from `witness`, forward or back, in no special
    /// direction that its equalities allow.
    pub(crate) fn is_interior(&self, witness: &Witness) -> bool {
        let step = |surface: &Surface, direction: i64| {
            let moved = |(name, position): (&Name, i64)| {
                let value = witness.value(&Expr::name(name.clone()));
                let value = value.rational().cloned().or_else(|| Some(value.bounds()?.0))?;
                let is_counter = self.goal.frame.counters.contains(name);
                let step = RBig::from(direction) / RBig::from(999_999_937 + 271_828_183 * position);
                Some(if is_counter { value } else { value + step })
            };
            let point = surface.free.iter().zip(0..).map(moved).collect::<Option<_>>()?;
            surface.certify(point, self.goal)
        };
        let surfaces = self.required_surfaces();
        let is_only = surfaces.len() == 1;
        let mut wide = surfaces.iter().filter(|surface| is_only || !surface.free.is_empty());
        wide.any(|surface| [1, -1].into_iter().any(|direction| step(surface, direction).is_some()))
    }

    fn hit(&mut self, prefers_inside: bool) -> Option<Hit> {
        let (goal, effort, main) = (self.goal, self.effort, self.required_surfaces());
        let mut aside = cuts(goal, if effort.is_thorough { &main } else { &[] }, |states| {
            states == States::ZERO
        });
        let mut walk = |surface: &Surface, effort| {
            Walk::new(goal, surface, effort, &mut self.tally).run(prefers_inside)
        };
        (main.iter().find_map(|surface| walk(surface, effort)))
            .or_else(|| aside.find_map(|cut| walk(&cut, Effort::ASIDE)))
            .or_else(|| {
                let mut surfaces = main
                    .iter()
                    .filter(|surface| effort.is_thorough && surface.size() <= FULL_EFFORT_SIZE);
                surfaces.find_map(|surface| {
                    outskirts::search(goal, surface)
                        .or_else(|| self.beside_boundaries(surface))
                        .or_else(|| self.descend(surface))
                        .or_else(|| self.at_contacts(surface))
                        .or_else(|| self.comb(surface))
                })
            })
    }

    fn comb(&mut self, surface: &Surface) -> Option<Hit> {
        let is_equation = self.goal.test.leaves(true).iter().any(|leaf| leaf.1 == States::ZERO);
        is_equation.then(|| Walk::new(self.goal, surface, self.effort, &mut self.tally).comb())?
    }

    /// These points are special, so they do not count as samples.
    fn at_contacts(&mut self, surface: &Surface) -> Option<Hit> {
        let mut apart = Tally::empty(self.goal);
        let contacts = contact::surfaces(self.goal, surface).into_iter();
        let hit = contacts
            .filter(|contact| contact.size() <= FULL_EFFORT_SIZE)
            .find_map(|at| Walk::new(self.goal, &at, Effort::CONTACT, &mut apart).run(false));
        self.tally.touching = self.tally.touching.take().or(apart.touching);
        self.tally.ties.extend(apart.ties);
        hit
    }

    /// A goal lists its hypothesis first, and what else it asks after that.
    fn roam(&mut self, surface: &Surface) -> Result<Vec<Vec<f64>>, Box<Hit>> {
        let Goal { frame, test: Test::All(parts) } = self.goal else { return Ok(Vec::new()) };
        let Some(walls) = parts.first() else { return Ok(Vec::new()) };
        let roam = Roam { goal: self.goal, surface, walls };
        let start = roam.enter().or_else(|| {
            let hypothesis = Goal { frame, test: walls.clone() };
            let mut apart = Tally::empty(&hypothesis);
            let hit = Walk::new(&hypothesis, surface, Effort::FACE, &mut apart).run(true)?;
            Some(surface.coordinates(&hit.witness))
        });
        start.map_or(Ok(Vec::new()), |point| roam.run(point, &mut self.tally))
    }

    fn descend(&mut self, surface: &Surface) -> Option<Hit> {
        let inside = match self.roam(surface) {
            Ok(points) => points,
            Err(hit) => return Some(*hit),
        };
        match descent::search(self.goal, surface, inside)? {
            Found::Hit(hit) => return Some(*hit),
            Found::Touch(witness) => self.tally.touching = Some(witness),
        }
        None
    }

    /// A small region is easily missed by lines, but one of its boundaries has a dimension less.
    /// So each is searched for a place that meets the rest of the goal, and then the lines from there.
    fn beside_boundaries(&mut self, surface: &Surface) -> Option<Hit> {
        let Goal { frame, test } = self.goal;
        let leaves = test.leaves(false).into_iter().filter(|(_, states)| states.is_inequality());
        let boundaries: BTreeSet<usize> = leaves
            .map(|(index, _)| index)
            .filter(|&index| frame.formulas[index].names().len() > 1)
            .collect();
        let faces = boundaries.into_iter().rev().take(MAX_SURFACES).flat_map(|index| {
            surface.zeros(index, 1, frame).into_iter().map(move |face| (index, face))
        });
        faces.take(MAX_SURFACES).find_map(|(index, face)| {
            let relaxed = Goal { frame, test: test.replacing(index, States::DEFINED) };
            let mut apart = Tally::empty(&relaxed);
            let on_face = Walk::new(&relaxed, &face, Effort::FACE, &mut apart).run(true)?;
            Walk::new(self.goal, surface, self.effort, &mut self.tally)
                .around(&surface.coordinates(&on_face.witness))
        })
    }

    /// The surfaces on which every required equality holds, as far as they can be solved.
    fn required_surfaces(&self) -> Vec<Surface> {
        let Goal { frame, test } = self.goal;
        let ways = if self.effort.is_thorough { 2 } else { 1 };
        let whole = Surface::whole(frame);
        let mut surfaces = vec![whole.clone()];
        for (index, _) in test.leaves(true).into_iter().filter(|leaf| leaf.1 == States::ZERO) {
            // A formula without roots may be zero throughout, so then the surface stays.
            let cut = |surface: Surface| {
                let parts = surface.zeros(index, ways, frame);
                if parts.is_empty() { vec![surface] } else { parts }
            };
            surfaces = surfaces.into_iter().flat_map(cut).take(MAX_SURFACES).collect();
        }
        // Solving for one name can lose a branch, such as x = 0 of x(r - 1) = 0.
        if surfaces.iter().all(|surface| surface.free != whole.free) {
            surfaces.push(whole);
        }
        surfaces
    }
}

/// The parts of `surfaces` where one more formula vanishes, among those tested for `wanted` states.
fn cuts(
    goal: &Goal,
    surfaces: &[Surface],
    wanted: fn(States) -> bool,
) -> impl Iterator<Item = Surface> {
    let Goal { frame, test } = goal;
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

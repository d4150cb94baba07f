//! Samples miss thin and far parts of a hypothesis. Before they confirm a count, it is tried beside
//! the places where it can change, and at extreme values on each edge.

use corrigenda_expr::{Condition, Expr, Name, Number};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::{Count, Ground, Inquiry, SAMPLE_WORK};
use crate::counts::cases::Case;
use crate::counts::changes::{Place, places};

/// The sampled fixed points from which places are sought.
const MAX_STARTS: usize = 16;
/// The places beside which the points are counted: of one kind on one edge, and in all.
const PLACES_OF_A_KIND: usize = 2;
const MAX_PLACES: usize = 8;
/// The samples that combine an edge with an extreme value.
const MAX_EXTREMES: usize = 16;
/// Those of them whose count may stay inexact, which costs all the work of a search.
const MAX_INEXACT: usize = 3;
/// The relative distances from a place, in decimal places. A wedge at a cusp narrows as the power 3/2.
const DISTANCES: [usize; 5] = [2, 4, 6, 9, 11];
/// A place this far inside the hypothesis is not its own edge, seen through rounding: at a multiple
/// root, ten digits in the equations give only five in the place.
const WELL_INSIDE: usize = 4;
/// The finest distance at which a count must be settled, as a place is known little better.
const RESOLVED: usize = 9;
/// The decimal places to which a value is kept: all but those that hold rounding errors.
const KEPT: usize = 13;

impl Inquiry<'_> {
    /// What speaks against confirming by samples, if anything does.
    pub(super) fn objection(&self, whole: &Case) -> Option<Ground> {
        let (mut doubt, mut seen) = (None, Vec::new());
        let with = &self.counting.theorem.premise.with;
        let conditions = [&self.counting.is_fixed.bind(with), &self.region, &self.hypothesis];
        for kind in places([self.counting.state, &self.open], conditions, &self.starts()) {
            let most = MAX_PLACES.min(seen.len() + PLACES_OF_A_KIND);
            for place in kind {
                let key = self.beside(&place, None);
                if seen.len() == most || seen.contains(&key) {
                    continue;
                }
                let is_inside = |k: &&usize| self.straddles(&place, **k, RESOLVED, whole);
                let Some(&moved) = place.across.iter().find(is_inside) else { continue };
                seen.push(key);
                match self.across(&place, moved, whole) {
                    Some(refuted @ Ground::Refuted(_)) => return Some(refuted),
                    other => doubt = doubt.or(other),
                }
            }
        }
        let sampler = self.sampler(whole);
        let mut inexact = 0;
        for count in sampler.extremes().take(MAX_EXTREMES).filter_map(|at| self.count(&at, whole)) {
            inexact += usize::from(!count.tally.range.is_exact());
            if self.is_refuting(&count) {
                return Some(Ground::Refuted(count));
            } else if inexact == MAX_INEXACT {
                break;
            }
        }
        doubt
    }

    /// Keeps the points as starts; where there is none, a state of ones.
    pub(super) fn remember(&self, count: &Count) {
        let floats = |at: &Witness, names: &[Name]| -> Vec<f64> {
            names.iter().map(|name| at.value(&Expr::name(name.clone())).to_f64()).collect()
        };
        let (state, values) = (self.counting.state, floats(&count.at, &self.open));
        let points = count.points.iter().take(MAX_STARTS).map(|point| floats(point, state));
        let points = points.chain(count.points.is_empty().then(|| vec![1.0; state.len()]));
        self.sampled.borrow_mut().extend(points.map(|point| [point, values.clone()].concat()));
    }

    fn starts(&self) -> Vec<Vec<f64>> {
        let all = self.sampled.borrow();
        all.iter().step_by(all.len().div_ceil(MAX_STARTS).max(1)).cloned().collect()
    }

    /// Counts on both sides of a place.
    fn across(&self, place: &Place, moved: usize, whole: &Case) -> Option<Ground> {
        self.samples.work.set(SAMPLE_WORK);
        let there = self.admitted(self.beside(place, None), whole);
        // Counted roots that meet all but refute an exact number, so the nearest counts matter too.
        let is_strict = place.is_interior
            && there.is_some()
            && self.claimed.range.is_exact()
            && !self.claimed.is_denied;
        let (mut is_settled, mut open) = ([false; 2], [None, None]);
        // Where a side is settled and the counts turn inexact, nearer ones would only cost more.
        let mut is_done = [false; 2];
        for distance in DISTANCES {
            for (side, sign) in [-1.0, 1.0].into_iter().enumerate() {
                if is_done[side] {
                    continue;
                }
                let at = self.admitted(self.beside(place, Some((moved, sign, distance))), whole);
                let count = at.and_then(|at| self.count(&at, whole));
                let is_inexact = count.as_ref().is_some_and(|it| !it.tally.range.is_exact());
                match count {
                    Some(count) if self.is_refuting(&count) => return Some(Ground::Refuted(count)),
                    Some(count) if self.claimed.holds(count.tally.range) == Some(true) => {
                        is_settled[side] = true;
                    }
                    Some(count) if distance <= RESOLVED => _ = open[side].get_or_insert(count),
                    _ => {}
                }
                is_done[side] = is_settled[side] && is_inexact && !is_strict;
            }
        }
        let count = there.filter(|_| is_done != [true; 2]).and_then(|at| self.count(&at, whole));
        if let Some(count) = count.filter(|count| self.is_refuting(count)) {
            return Some(Ground::Refuted(count));
        }
        self.straddles(place, moved, WELL_INSIDE, whole).then_some(())?;
        let mut sides = open.into_iter().zip(is_settled);
        sides
            .find_map(|(open, is_settled)| open.filter(|_| is_strict || !is_settled))
            .map(Ground::Doubtful)
    }

    /// Whether the hypothesis holds on both sides of the place.
    fn straddles(&self, place: &Place, moved: usize, distance: usize, whole: &Case) -> bool {
        let side = |sign| self.beside(place, Some((moved, sign, distance)));
        [-1.0, 1.0].into_iter().all(|sign| self.admitted(side(sign), whole).is_some())
    }

    /// Decimals for a place, with one parameter moved to a side by a distance.
    fn beside(&self, place: &Place, shift: Option<(usize, f64, usize)>) -> Option<Bindings> {
        let decimal = |(k, (name, &value)): (usize, (&Name, &f64))| {
            let value = if value.abs() < 0.1f64.powi(KEPT as i32) { 0.0 } else { value };
            let (value, digits) = match shift {
                Some((moved, sign, distance)) if moved == k => {
                    let size = if value == 0.0 { 1.0 } else { value.abs() };
                    (value + sign * size * 0.1f64.powi(distance as i32), distance + 1)
                }
                _ => (value, KEPT),
            };
            let number = Number::shortest(format!("{value:.digits$e}").parse().ok()?)?;
            Some((name.clone(), Expr::from(number)))
        };
        self.open.iter().zip(&place.values).enumerate().map(decimal).collect()
    }

    fn admitted(&self, values: Option<Bindings>, whole: &Case) -> Option<Witness> {
        let at = Witness::new(values?);
        (at.holds(&whole.given) != Some(false)).then_some(())?;
        self.sampler(whole).meeting(Condition::True, at.values().to_vec())
    }
}

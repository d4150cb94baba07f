//! The paths between two neighbouring caps, among which a claim may fail though it holds at both.

use std::ops::RangeInclusive;

use corrigenda_expr::{Expr, Interval, Program};

use super::budget::CapSearch;
use super::continuum::{enclosed, hull};
use super::solved::Case;

/// How often a span is halved, which leaves a millionth of it, and the most caps that this may add.
const HALVINGS: usize = 20;
const MAX_CAPS: usize = 300;

pub(crate) struct Span<'a> {
    pub(super) ends: [&'a Case; 2],
    /// The next cap outside each end.
    beyond: [Option<&'a Case>; 2],
}

impl Span<'_> {
    /// The state, the controls and `n` at a step: between their values at the ends, or as far past those
    /// as the trends from both sides lead, since they may peak within.
    fn surroundings(&self, n: usize) -> Vec<Interval> {
        let at = |case: &Case| case.instance.surroundings(&case.best.path, n);
        let ends = self.ends.map(at);
        let trend = |side: usize| {
            let (outer, own) = (self.beyond[side]?, self.ends[side].level());
            let ratio = (self.ends[1 - side].level() - own) / (own - outer.level());
            let pairs = ends[side].iter().zip(at(outer));
            Some(Vec::from_iter(pairs.map(|(a, b)| a.mid() + ratio * (a.mid() - b.mid()))))
        };
        let trends = Vec::from_iter([0, 1].into_iter().filter_map(trend));
        let side = |k: usize| {
            let own = hull((ends[0][k], ends[1][k]));
            let led = |pick: fn(f64, f64) -> f64| {
                trends.iter().map(|trend| trend[k]).reduce(pick).unwrap_or(own.mid())
            };
            Interval::new(own.lo().min(led(f64::max)), own.hi().max(led(f64::min)))
        };
        (0..ends[0].len()).map(side).collect()
    }

    /// The gaps at each of the `steps`. One that is a tie at both ends, like `u - M`, is zero.
    pub(super) fn gaps(&self, gaps: &[Expr], steps: RangeInclusive<usize>) -> Vec<Vec<Interval>> {
        let bound = |values: &[_]| Vec::from_iter(gaps.iter().map(|gap| gap.bind(values)));
        let [low, high] =
            self.ends.map(|it| enclosed(&bound(&it.values), steps.clone(), it, &it.best.path));
        let (mut inputs, mut values) = (self.ends[0].inputs(), self.ends[0].values.clone());
        inputs.extend(self.ends[0].cap.iter().map(|(name, _)| name.clone()));
        values.retain(|(name, _)| !inputs.contains(name));
        let program = Program::compile(&bound(&values), &inputs);
        let caps = Interval::new(self.ends[0].level(), self.ends[1].level());
        let row = |(n, (low, high)): (usize, (Vec<Interval>, Vec<Interval>))| {
            let mut row = program.eval(&[self.surroundings(n), vec![caps]].concat());
            for (k, gap) in row.iter_mut().enumerate() {
                if low[k].contains(0.0) && high[k].contains(0.0) {
                    *gap = Interval::point(0.0);
                }
            }
            row
        };
        steps.zip(low.into_iter().zip(high)).map(row).collect()
    }
}

/// The middles of the spans among `known` across which a claim is not seen to hold, and so on within them.
pub(super) fn halved(
    search: &CapSearch<'_>,
    known: &[&Case],
    holds_across: &dyn Fn(&Span<'_>) -> bool,
) -> Vec<Case> {
    let mut added: Vec<Case> = Vec::new();
    let mut fresh = 0;
    for round in 0..HALVINGS {
        let mut cases = Vec::from_iter(known.iter().copied().chain(&added));
        cases.sort_by(|a, b| a.level().total_cmp(&b.level()));
        cases.dedup_by(|a, b| a.level() == b.level());
        let is_fresh = |end: &&Case| added[fresh..].iter().any(|it| it.level() == end.level());
        let middle = |k: usize| {
            let beyond = [k.checked_sub(2).map(|at| cases[at]), cases.get(k + 1).copied()];
            let span @ Span { ends: [low, high], .. } =
                Span { ends: [cases[k - 1], cases[k]], beyond };
            let is_open = (round == 0 || span.ends.iter().any(is_fresh)) && !holds_across(&span);
            let middle = is_open.then(|| high.moved(search, low.level().midpoint(high.level())))?;
            middle.filter(|case| case.level() != low.level())
        };
        let more = Vec::from_iter((1..cases.len()).filter_map(middle).take(MAX_CAPS - added.len()));
        fresh = added.len();
        added.extend(more);
    }
    added
}

//! The search that a verdict on the optimum of a problem without concavity must pass.

use crate::instance::{Instance, Trajectory};
use crate::newton::Summit;
use crate::optimum::Optimum;

/// The most passes over a lattice. The best value is borne out once so many more passes end there than
/// elsewhere.
const MAX_PASSES: u64 = 6;
const MAJORITY: usize = 3;
/// With no more worse optima than this, it is borne out too if most starts end there and no pass gains.
const FEW_OPTIMA: usize = 2;
/// How many passes over the patterns must all end at the best value, unless one tries them all.
const PATTERN_PASSES: usize = 3;
/// A tangent bound within this part of the scale leaves nothing to search for.
const CONCAVE: f64 = 1e-7;

impl Instance {
    /// As [`optimum`](Self::optimum), with a far wider search unless concavity shows it to be needless.
    /// That can take a second, and settles [`Optimum::is_contested`].
    pub fn thorough_optimum(&self) -> Option<Optimum> {
        Self { is_thorough: true, ..self.clone() }.optimum()
    }

    /// Adds better and tied summits to ranked ones. True if there are several optima and the searches
    /// do not agree on the best.
    pub(crate) fn search_thoroughly(&self, summits: &mut Vec<Summit>) -> bool {
        let Some(first) = summits.first().cloned() else { return false };
        let reaches = |height: f64, best: &Summit| {
            self.height(best) - height <= best.tolerance() + best.shortfall
        };
        let aim = self.height(&first) + CONCAVE * first.path.scale + 4.0 * first.shortfall;
        let mut heights = Vec::from_iter(summits.iter().map(|summit| self.height(summit)));
        let agreeing = heights.iter().filter(|height| reaches(**height, &first)).count();
        if self.tangent_limit(&first.path).is_some_and(|limit| first.stationary || limit <= aim) {
            return false;
        }
        let is_unanimous = agreeing == heights.len();
        let is_usual = 2 * agreeing > heights.len();
        heights = summits.iter().filter(|it| it.stationary).map(|it| self.height(it)).collect();
        heights.retain(|height| !reaches(*height, &first));
        heights.dedup_by(|a, b| *b - *a <= first.tolerance() + first.shortfall);

        let offer = |summits: &mut Vec<Summit>, start: Option<Trajectory>| {
            let mut summit = self.summit(Some(start?))?;
            let pinned = (!summit.stationary).then(|| self.summit_with_cusps(&summit.path));
            if let Some(pinned) = pinned.flatten().filter(|it| reaches(self.height(it), &summit)) {
                summit = pinned;
            }
            let (height, best) = (self.height(&summit), &summits[0]);
            let gains = !reaches(self.height(best), &summit);
            let adds =
                summit.stationary && !best.stationary || self.differ(&best.path, &summit.path);
            if gains || adds && reaches(height, best) {
                summits.push(summit);
                self.rank(summits);
            }
            if gains {
                self.pass_over_valleys(summits);
            }
            Some(height)
        };
        offer(summits, self.needle_held(Some(&first.path)));
        let needled = self.needled(&summits[0].path, first.tolerance() + first.shortfall);
        offer(summits, needled);
        let landed = (!is_unanimous || first.path.rests_on_edge())
            .then(|| self.landing_pass(&summits[0].path));
        let landed = offer(summits, landed.flatten());
        let (mut ends, mut is_contested) = (Vec::new(), true);
        for seed in 0..MAX_PASSES {
            let start = self.lattice_pass(&summits[0].path, seed, is_unanimous && seed == 0);
            ends.extend(offer(summits, start));
            let witnesses = ends.iter().filter(|end| reaches(**end, &summits[0])).count();
            let stands = is_usual && reaches(self.height(&first), &summits[0]);
            // The landings need no lattice, so it is enough that two lattices find nothing better.
            let is_landed = ends.len() > 1 && landed.is_some_and(|end| reaches(end, &summits[0]));
            if 2 * witnesses >= ends.len() + MAJORITY
                || stands && heights.is_empty()
                || seed > 0 && (is_landed || stands && heights.len() <= FEW_OPTIMA)
            {
                is_contested = false;
                break;
            }
        }
        // Starts that have only stalled are no sign of another optimum.
        if heights.is_empty() && reaches(self.height(&first), &summits[0]) {
            return false;
        }

        let known = summits[0].clone();
        let Some(patterns) = known.stationary.then(|| self.patterns(&known.path)).flatten() else {
            return is_contested;
        };
        let pass = |summits: &mut Vec<Summit>, seed: usize| {
            offer(summits, self.pattern_pass(&patterns, &known.path, seed))
        };
        let mut ends = vec![pass(summits, 0)];
        let gains = !reaches(self.height(&known), &summits[0]);
        let all_reach = |ends: &[Option<f64>], best: &Summit| {
            ends.iter().all(|end| end.is_some_and(|end| reaches(end, best)))
        };
        if patterns.is_exhaustive {
            // Where every optimum that was met is a vertex, the best of all vertices is borne out.
            let mut optima = summits.iter().filter(|it| it.stationary);
            let is_settled =
                optima.all(|it| self.is_bang_bang(&it.path)) && all_reach(&ends, &summits[0]);
            return !is_settled && (is_contested || gains);
        }
        if is_contested || !(gains || patterns.is_discrete && heights.len() > FEW_OPTIMA) {
            return is_contested;
        }
        ends.extend((1..PATTERN_PASSES).map(|seed| pass(summits, seed)));
        !all_reach(&ends, &summits[0])
    }
}

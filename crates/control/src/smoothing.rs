//! The direct method for an optimum at a kink, where Newton's method stalls.
//!
//! Each `|z|` becomes `sqrt(z^2 + w^2)`, and the width `w` falls level by level. The optimum of the
//! smooth problem is linear in `w` to first order, which predicts the next level and the limit.

use corrigenda_expr::{Expr, Func, Number, Program};

use crate::instance::{Instance, Trajectory, gradients};
use crate::newton::{Policy, Summit};

/// Level `k` has the width `THINNING^k`, as a part of what the controls can change `z` by.
const THINNING: f64 = 0.1;
/// The first level of a climb that forgets its start, and of one that keeps near it.
const WIDE: i32 = 1;
const NARROW: i32 = 3;
/// A climb must reach the first of these to count. At the second, `z` keeps five digits.
const ENOUGH: i32 = 5;
const FINEST: i32 = 10;
/// The level at which the slope of `|z|` is known best: rounding is `1e-16/w`, and extrapolation leaves `w^2`.
const LEANING: i32 = 6;
/// The most stalled climbs that are carried on, and the steps that they may cover together.
const MAX_CLIMBS: usize = 3;
const MAX_STEPS: usize = 600;
/// The longest horizon that is smoothed.
const MAX_HORIZON: usize = 5_000;

/// The optimum of one smooth problem.
struct Level {
    rank: i32,
    smooth: Instance,
    summit: Summit,
}

/// From the values at two levels, those at `share` of the later one's width.
fn extrapolated(before: &[f64], last: &[f64], share: f64) -> Vec<f64> {
    let reach = (1.0 - share) * THINNING / (1.0 - THINNING);
    before.iter().zip(last).map(|(before, last)| last + reach * (last - before)).collect()
}

impl Instance {
    /// Carries on the best few of the ranked climbs that a kink may have stopped.
    pub(crate) fn pass_over_kinks(&self, summits: &mut Vec<Summit>) {
        let kinks = self.problem().kinks();
        if kinks.is_empty() || self.steps > MAX_HORIZON {
            return;
        }
        let mut stalled: Vec<&Trajectory> = Vec::new();
        for summit in summits.iter().filter(|summit| !summit.stationary) {
            if stalled.iter().all(|other| self.differ(other, &summit.path)) {
                stalled.push(&summit.path);
            }
        }
        stalled.truncate((MAX_STEPS / self.steps).clamp(1, MAX_CLIMBS));
        let forgetful = stalled.first().map(|path| (*path, WIDE));
        let starts = stalled.iter().map(|path| (*path, NARROW)).chain(forgetful);
        let passed: Vec<Summit> =
            starts.filter_map(|(path, first)| self.climb_smoothed(&kinks, path, first)).collect();
        summits.extend(passed);
        self.rank(summits);
    }

    fn climb_smoothed(&self, kinks: &[Expr], start: &Trajectory, first: i32) -> Option<Summit> {
        let spans = self.spans(kinks, start);
        let mut levels: Vec<Level> = Vec::new();
        for rank in first..=FINEST {
            match self.level(&spans, rank, &levels, start) {
                Some(level) => levels.push(level),
                // A wide smoothing may leave the domain.
                None if rank < ENOUGH => levels.clear(),
                None => break,
            }
        }
        let [.., before, last] = &levels[..] else { return None };
        (last.rank >= ENOUGH).then_some(())?;
        let near = self.predicted(before, last, 1.0)?;
        let lead = |path: &Trajectory| self.sign() * (path.value - near.value);
        let limit = self.predicted(before, last, 0.0).filter(|path| lead(path) >= 0.0);
        let mut path = limit.unwrap_or_else(|| near.clone());
        let own = &last.summit.path;
        if !own.rests_on_edge() {
            // Where no kink matters, the plain method does better.
            let plain = self.climb(path.clone());
            if plain.stationary {
                return Some(plain);
            }
        }
        // The last level gained nine times what remains.
        let gained = self.predicted(before, last, 1.0 / THINNING).map_or_else(
            || (own.value - before.summit.path.value).abs(),
            |earlier| lead(&earlier).abs(),
        );
        let shortfall = gained / 2.0 + last.summit.shortfall + f64::MIN_POSITIVE;
        let mut errors = self.errors_by_barrier(own, &before.summit.path);
        if last.summit.shortfall > 0.0 {
            errors.add(&own.errors);
        } else {
            let by_newton = last.smooth.errors_by_newton(own);
            errors.add(&by_newton.unwrap_or_else(|| self.errors_by_starts(own, &[])));
        }
        let pair = levels.windows(2).min_by_key(|pair| (pair[1].rank - LEANING).abs())?;
        let [wider, finer] = [0, 1].map(|at| self.leans(kinks, &spans, &pair[at]));
        path.leans = extrapolated(&wider, &finer, 0.0);
        (path.errors, path.prices, path.rests) = (errors, own.prices.clone(), own.rests.clone());
        Some(Summit { path, stationary: true, shortfall })
    }

    fn level(&self, spans: &[f64], rank: i32, done: &[Level], start: &Trajectory) -> Option<Level> {
        let square = |span: &f64| Number::shortest((span * THINNING.powi(rank)).powi(2));
        let squares: Vec<Number> = spans.iter().map(square).collect::<Option<_>>()?;
        let size =
            |k: usize, z: Expr| (z.powi(2) + Expr::from(squares[k].clone())).call(Func::Sqrt);
        let smooth =
            Self { counts_rounding: true, ..self.variant(&self.problem().unkinked(size))? };
        let predicted = match done {
            [.., before, last] => smooth.predicted(before, last, THINNING),
            _ => None,
        };
        let latest = done.last().map_or(start, |level| &level.summit.path);
        let starts = predicted.into_iter().chain(smooth.follow(&latest.controls).ok());
        let path =
            starts.max_by(|a, b| (self.sign() * a.value).total_cmp(&(self.sign() * b.value)));
        let mut summits: Vec<Summit> = path.into_iter().map(|path| smooth.climb(path)).collect();
        if !summits.iter().any(|summit| summit.stationary) {
            smooth.pass_along_edges(&mut summits);
            smooth.rank(&mut summits);
        }
        let summit = summits.into_iter().find(|summit| summit.stationary)?;
        Some(Level { rank, smooth, summit })
    }

    /// The path of this problem that keeps to the one predicted for `share` of the last level's width.
    fn predicted(&self, before: &Level, last: &Level, share: f64) -> Option<Trajectory> {
        /// Enough damping for a model, and too little to weaken its feedback.
        const SLIGHT: f64 = 1e-6;
        let (wider, finer) = (&before.summit.path, &last.summit.path);
        let guess = Trajectory {
            states: extrapolated(&wider.states, &finer.states, share),
            controls: extrapolated(&wider.controls, &finer.controls, share),
            ..Trajectory::default()
        };
        let mut policy = Policy::default();
        let has_feedback =
            !finer.rests_on_edge() && last.smooth.backward(finer, SLIGHT, None, &mut policy);
        if !has_feedback {
            policy.shifts = vec![0.0; guess.controls.len()];
            policy.gains = vec![0.0; guess.controls.len() * self.start.len()];
        }
        self.forward(&guess, &policy, 0.0)
    }

    /// For each kink, about how far the controls can move its `z`.
    fn spans(&self, kinks: &[Expr], path: &Trajectory) -> Vec<f64> {
        let (problem, ranges) = (self.problem(), self.ranges(path));
        let span = |gap: &Expr| {
            let slopes = gradients(std::slice::from_ref(gap), &problem.variables());
            let program = Program::compile(&slopes, &problem.inputs());
            let at = |n: usize| -> f64 {
                let slopes = program.eval(&self.point(path, n));
                slopes.iter().zip(&ranges).map(|(slope, range)| (slope * range).abs()).sum()
            };
            (0..=self.steps).map(at).filter(|span| span.is_normal()).reduce(f64::max).unwrap_or(1.0)
        };
        kinks.iter().map(span).collect()
    }

    /// The slope of each smoothed `|z|` at each step.
    fn leans(&self, kinks: &[Expr], spans: &[f64], level: &Level) -> Vec<f64> {
        let program = Program::compile(kinks, &self.problem().inputs());
        let lean = |(z, span): (f64, &f64)| z / z.hypot(span * THINNING.powi(level.rank));
        let at = |n| program.eval(&self.point(&level.summit.path, n)).into_iter().zip(spans);
        (0..=self.steps).flat_map(at).map(lean).collect()
    }
}

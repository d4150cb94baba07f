//! Optima that are one among many, which a slight tilt of the payoff tells from those that are alone.

use corrigenda_expr::{Expr, Func, Interval, Number, Op};

use crate::instance::{Instance, Trajectory};
use crate::newton::{FLAT, Summit};
use crate::optimum::Optimum;
use crate::problem::Problem;
use crate::supremum::Search;

/// A tilt, as a part of the payoff, that the direct method does not take for flat.
const TILT: f64 = 100.0 * FLAT;
/// A variable is free among the optima if a tilt moves it by this part of its range, and one that is
/// `STEEPER` does not move it `FURTHER` times as far, as it would on a peak of an order up to 8.
const MOVED: f64 = 1e-3;
const STEEPER: f64 = 30.0;
const FURTHER: f64 = 1.5;
/// A smaller move counts down to this part of the range, a hundred times the error at a kink, if it is
/// beyond the path's errors and stays once the tilt is taken away.
const NARROW: f64 = 1e-6;
/// The frequencies of the tilts. Each orders the steps differently.
const WAVES: [i64; 3] = [1, 2, 5];
/// Where between the optimum and an end of its continuum others are taken: at no round part of the way.
const INNER: [f64; 2] = [0.276_393, 0.618_034];

/// What is known of the many controls that are as good as the best one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ties {
    /// The optimum, with its reorderings that are as good among its rivals.
    pub reordered: Optimum,
    /// The same, with each state and control that varies over a continuum of optima known only to lie
    /// within reach.
    pub loose: Optimum,
    /// Optima at the ends of that continuum, where slight tilts lead, and some on the way there.
    pub ends: Vec<Trajectory>,
    /// Some of the separate optima, if there are more than could be listed. `loose` covers the rest.
    pub samples: Vec<Trajectory>,
}

impl Instance {
    /// Whether an optimum stays where it is when the payoff is tilted a little, as one among many that
    /// are equally good does not. The starts may all have led to the same one of those.
    ///
    /// A tilt outweighs late discounted steps, so a strict optimum of a concave problem needs none.
    pub fn is_isolated(&self, best: &Trajectory) -> bool {
        let is_smooth = self.problem().kinks().is_empty();
        let stays = |tilt: f64| {
            let summit = self.tilted(best, tilt, &Expr::integer(1), 1);
            summit.is_some_and(|it| (is_smooth || it.stationary) && !self.differ(best, &it.path))
        };
        let is_felt = TILT * best.scale >= f64::EPSILON * best.magnitude;
        let is_firm = is_felt && [TILT, -TILT].into_iter().all(stays)
            || !best.rests_on_edge()
                && best.leans.is_empty()
                && self.is_strict(best)
                && self.tangent_limit(best).is_some();
        // Neither test sees a narrow continuum, or one that starts on a bound.
        is_firm && !self.free_variables(best).0.contains(&true)
    }

    /// `None` if no more optima are found than `best` knows of.
    pub fn ties(&self, best: &Optimum) -> Option<Ties> {
        let (part, own) = self.moved_part(best);
        let ((mut free, mut ends), (d, m)) = (part.free_variables(&own.path), self.shape());
        free.resize((self.steps + 1) * (d + m), false);
        let is_tilted = free.contains(&true);
        if is_tilted {
            ends = ends.into_iter().map(|end| part.levelled(end)).collect();
        }
        let last = (self.steps - 1) * (d + m);
        let idle = Vec::from_iter((0..m).filter_map(|j| Some((j, part.idle_ends(own, j)?))));
        for (j, pair) in &idle {
            free[last + d + j] = true;
            for (i, next) in self.problem().map.iter().enumerate() {
                free[last + d + m + i] |= next.mentions(&self.problem().controls[*j].name);
            }
            ends.extend(pair.iter().cloned());
        }
        if free.contains(&true) {
            let inner = ends.iter().flat_map(|end| INNER.map(|at| part.towards(own, end, at)));
            let inner = Vec::from_iter(inner.flatten());
            ends.extend(inner);
        }
        ends.iter_mut().for_each(|end| end.errors = best.path.errors.clone());
        let family = part.family(own, |at| free[at / m * (d + m) + d + at % m]);
        (free.contains(&true) || !family.members.is_empty() || family.has_strangers)
            .then_some(())?;
        let mut reordered = best.clone();
        reordered.rivals.extend(family.members);
        let is_endless = family.is_cut_short || family.has_strangers;
        let mut samples = if is_endless { reordered.rivals.clone() } else { Vec::new() };
        let (ranges, continuum) = (part.ranges(&own.path), free.clone());
        samples.retain(|other| {
            let moves = part.moves_between(&own.path, other, &ranges).into_iter().enumerate();
            let moved = Vec::from_iter(moves.filter(|&(at, by)| by > MOVED && !continuum[at]));
            for &(at, _) in &moved {
                // Optima of an unknown pattern may differ at any other step too.
                let (first, stride) =
                    if family.has_strangers { (at % (d + m), d + m) } else { (at, usize::MAX) };
                free[first..].iter_mut().step_by(stride).for_each(|is_free| *is_free = true);
            }
            !moved.is_empty()
        });
        let anything = Interval::new(f64::NEG_INFINITY, f64::INFINITY);
        let mut reach = self.reachable(&Search::new(self)).map_or_else(
            || {
                [vec![anything; self.start.len()], self.control_box()]
                    .concat()
                    .repeat(self.steps + 1)
            },
            |regions| regions.concat(),
        );
        let mut loose = reordered.clone();
        let is_free = |at: usize| free[at / m * (d + m) + d + at % m];
        loose
            .rivals
            .retain(|it| self.differs_from_all(it, std::slice::from_ref(&best.path), is_free));
        // One idle control of the only optimum ranges between its ends, and the final state follows it.
        if let [(j, pair)] = &idle[..]
            && !is_tilted
            && loose.rivals.is_empty()
            && !is_endless
        {
            let [least, most] = pair.each_ref().map(|end| end.controls[(self.steps - 1) * m + j]);
            let mut point = self.surroundings(&best.path, self.steps - 1);
            point[d + j] = Interval::new(least, most);
            reach[last + d + j] = point[d + j];
            let next = self.programs.step.at(self.steps - 1).eval(&point);
            reach[last + d + m..][..d].copy_from_slice(&next[..d]);
        }
        let free = Vec::from_iter(free.into_iter().zip(reach).map(|(is, side)| is.then_some(side)));
        for path in loose.rivals.iter_mut().chain([&mut loose.path]) {
            path.errors.free.clone_from(&free);
        }
        Some(Ties { reordered, loose, ends, samples })
    }

    /// The optimum next to a tilted one, without the bias of the tilt, unless an edge is in the way.
    fn levelled(&self, end: Trajectory) -> Trajectory {
        let summit = self.follow(&end.controls).ok().map(|path| self.climb(path));
        summit.filter(|it| it.stationary).map_or(end, |it| self.polish(it.path))
    }

    /// An optimum about a `share` of the way to `end`. The continuum may be curved.
    fn towards(&self, best: &Optimum, end: &Trajectory, share: f64) -> Option<Trajectory> {
        let pairs = best.path.controls.iter().zip(&end.controls);
        let controls = Vec::from_iter(pairs.map(|(own, far)| own + share * (far - own)));
        let path = self.levelled(self.follow(&controls).ok()?);
        let loss = self.sign() * (best.path.value - path.value);
        (loss <= best.tolerance() + TILT * TILT * best.scale).then_some(path)
    }

    /// Whether the best path is a strict optimum of a concave problem, off every edge and kink. It is
    /// then the only one, though `J` may be too near zero for a bound to show that.
    pub fn is_sole_optimum(&self, best: &Optimum) -> bool {
        let path = &best.path;
        best.stationary
            && !path.rests_on_edge()
            && path.leans.is_empty()
            && self.is_strict(path)
            && self.has_sure_slopes(path)
            && self.certify(path).in_domain
            && self.tangent_limit(path).is_some()
            && !self.free_variables(path).0.contains(&true)
    }

    /// For each state and control of each step, how far two paths are apart, as a part of its range.
    fn moves_between(&self, path: &Trajectory, other: &Trajectory, ranges: &[f64]) -> Vec<f64> {
        let at = |n| {
            let pairs = self.point(path, n).into_iter().zip(self.point(other, n));
            pairs.zip(ranges).map(|((a, b), range)| (a - b).abs() / range)
        };
        (0..=self.steps).flat_map(at).collect()
    }

    /// For each state and control of each step, whether it is free; and the slightly tilted optima. Both
    /// are empty for a strict optimum.
    fn free_variables(&self, path: &Trajectory) -> (Vec<bool>, Vec<Trajectory>) {
        let is_plain = !path.rests_on_edge() && path.leans.is_empty();
        if is_plain && self.is_strict_where_it_matters(path) && self.has_sure_slopes(path) {
            return (Vec::new(), Vec::new());
        }
        let ranges = self.ranges(path);
        let ratio = self.problem().discounts().into_iter().next().map(|it| it.ratio);
        let ratio = ratio.unwrap_or_else(|| Expr::integer(1));
        let tilted = |tilt: f64, wave: i64| Some(self.tilted(path, tilt, &ratio, wave)?.path);
        let moves = |other: &Trajectory| self.moves_between(path, other, &ranges);
        let mut free = vec![false; (self.steps + 1) * ranges.len()];
        let errors =
            (0..=self.steps).flat_map(|n| self.surroundings(path, n).into_iter().zip(&ranges));
        let least =
            Vec::from_iter(errors.map(|(it, range)| MOVED.min(NARROW.max(it.width() / range))));
        let mut ends = Vec::new();
        for wave in WAVES {
            for tilt in [TILT, -TILT] {
                let Some(end) = tilted(tilt, wave) else { continue };
                let slight = moves(&end);
                let mut moved = Vec::from_iter(
                    (0..free.len()).filter(|&at| slight[at] > least[at] && !free[at]),
                );
                if !moved.is_empty()
                    && let Some(steep) = tilted(STEEPER * tilt, wave)
                {
                    let steep = moves(&steep);
                    moved.retain(|&at| steep[at] < FURTHER * slight[at]);
                }
                // A bound next to a strict optimum stops both tilts alike, but the optimum comes back.
                if moved.iter().any(|&at| slight[at] <= MOVED) {
                    let level = moves(&self.levelled(end.clone()));
                    moved.retain(|&at| slight[at] > MOVED || level[at] > least[at]);
                }
                moved.into_iter().for_each(|at| free[at] = true);
                ends.push(end);
            }
            // The first wave alone may tilt two controls of a step alike.
            if wave != WAVES[0] && !free.contains(&true) {
                break;
            }
        }
        (free, ends)
    }

    /// The optimum that `best` leads to once each control earns `tilt * ratio^n * sin(wave*(n + j))`.
    fn tilted(&self, best: &Trajectory, tilt: f64, ratio: &Expr, wave: i64) -> Option<Summit> {
        let (problem, scales) = (self.problem(), self.control_scales(best));
        let step = Expr::name(problem.inputs().pop()?);
        let discount = Expr::binary(Op::Pow, ratio, &step);
        let weight: f64 = (0..self.steps).map(|n| ratio.value::<f64>().powi(n as i32)).sum();
        // An optimum of zero has no scale of its own.
        let typical = || self.typical_magnitude().unwrap_or(1.0);
        let is_zero = best.magnitude <= FLAT * FLAT * typical();
        let payoff = if is_zero { typical() } else { best.scale } / weight;
        let mut running = problem.running.clone();
        for (j, (control, scale)) in (1..).zip(problem.controls.iter().zip(&scales)) {
            let size = Expr::from(Number::shortest(tilt * payoff / scale)?) * &discount;
            let wave = (Expr::integer(wave) * (&step + Expr::integer(j))).call(Func::Sin);
            running = running + size * wave * Expr::name(control.name.clone());
        }
        let mut tilted = self.variant(&Problem { running, ..problem.clone() })?;
        if best.scale < best.magnitude {
            tilted.ceiling = best.scale;
        }
        tilted.summit(tilted.follow(&best.controls).ok())
    }

    /// The second least magnitude among the constant controls, since the least may be the optimum.
    fn typical_magnitude(&self) -> Option<f64> {
        let mut sizes: Vec<f64> = self.constants(false).iter().map(|path| path.magnitude).collect();
        sizes.retain(|size| size.is_normal());
        sizes.sort_by(f64::total_cmp);
        sizes.get(1).or(sizes.first()).copied()
    }
}

//! Continuous changes that a scan takes for crises.
//!
//! Sizes are compared by their ratio, and attractors in units of their own width. So whatever grows
//! from nothing beside a chaotic variable seems to jump: an invading population, or the cycle of a
//! part that only flips. Both are also slow, so that a run lags behind the parameter.

use super::examine::Unexplained;
use crate::fate::ranges;
use crate::pursuit::Bracket;
use crate::shape::{MOST_BANDS, Nature, Runner, Shape, covered, is_jump};
use crate::trail::{TRANSIENT, WATCHED};

/// The blocks of [`TRANSIENT`] periods of the forcing in a long run.
const BLOCKS: usize = 16;
const LONG: usize = BLOCKS * TRANSIENT;

/// A logarithm of growth in one lap beyond this is that of a variable with no linear law at zero.
const NONLINEAR: f64 = 20.0;

/// The standard errors by which a growth rate must differ from zero.
const SIGNIFICANT: f64 = 6.0;

/// The greatest value of a variable on an attractor varies between runs by less than `e` to this.
const LN_LEVEL: f64 = 2.0;

/// A variable that shrinks by `e` to this in a run is not seen in that run.
const LN_GONE: f64 = 50.0;

/// A variable whose size changes by less than this share takes no part in a change.
const UNMOVED: f64 = 0.05;

/// On a cycle, or on the slow way to one, second differences are at most this share of the first.
/// In chaos they are larger than the first.
const SMOOTH: f64 = 0.1;

/// The share of its steps that do not cancel on a cycle. A loop that shifts by a turn keeps under a quarter.
const IN_PHASE: f64 = 0.7;

/// A growth that keeps this share of its pace over half a transient outlasts the runs of a scan.
const UNSLOWED: f64 = 0.75;

/// Over this many brackets even a square root grows by several times what it does across one.
const FAR: f64 = 48.0;

/// The rate at which a variable grows while it is rare, and the least that counts as not zero.
fn invasion_rate(runner: &Runner, i: usize) -> Option<(f64, f64)> {
    let mut runner = runner.clone();
    (runner.growth_when_rare(i, TRANSIENT / 8).abs() < NONLINEAR).then_some(())?;
    let rates = [(); BLOCKS].map(|()| runner.growth_when_rare(i, TRANSIENT));
    let mean = rates.iter().sum::<f64>() / BLOCKS as f64;
    let scatter = rates.iter().map(|rate| (rate - mean).powi(2)).sum::<f64>().sqrt();
    let least = (SIGNIFICANT * scatter / BLOCKS as f64).max(2.0 * LN_LEVEL / LONG as f64);
    mean.is_finite().then_some((mean, least))
}

/// The logarithm of the greatest size of a variable, after a long run at `value`.
fn final_level(shape: &Shape, value: f64, i: usize) -> f64 {
    let mut runner = shape.runner.carried(value);
    runner.skip(LONG);
    runner.series(i, TRANSIENT).into_iter().fold(0.0, |most, x| x.abs().max(most)).ln()
}

/// Whether the two sides differ only in a variable that invades or dies out continuously.
///
/// # Errors
///
/// If it invades and then persists where it could not invade. That is a jump, but the lag of the
/// runs hides its place.
pub(super) fn is_invasion(bracket: &Bracket, after: &Shape) -> Result<bool, Unexplained> {
    let before = &bracket.before;
    let back = |widths: f64| before.value() + widths * (before.value() - bracket.after.value());
    for i in (0..before.sizes.len()).filter(|_| before.sizes.len() > 1) {
        let Some((rate, least)) = invasion_rate(&before.runner, i) else { continue };
        // Beside an extinction that attracts quickly, what was seen to live is another attractor.
        if rate < -least && -rate * before.laps as f64 > LN_GONE {
            continue;
        }
        let rests = [before, after].map(|shape| {
            let mut runner = shape.runner.without(i).carried(before.value());
            runner.skip(TRANSIENT);
            runner.watch(WATCHED)
        });
        // With no chaos left there is nothing that the attractor could continue as.
        if rests[0].nature != Nature::Chaotic || !rests[0].covers(&rests[1]) {
            continue;
        }
        let first = [before, after].map(|shape| shape.first_level(i));
        let last = [before, after].map(|shape| final_level(shape, before.value(), i));
        let is_gone = |k: usize| last[k] < first[0].max(first[1]) - LN_GONE;
        let is_passing = if rate > least {
            (0..2).any(|k| is_gone(k) || last[k] > first[k] + LN_LEVEL)
        } else {
            rate > -least || (0..2).all(|k| is_gone(k) || last[k] < first[k] - LN_LEVEL)
        };
        if !is_passing {
            continue;
        } else if first[0] > first[1] {
            return Ok(true);
        }
        let is_repelled = |value: &f64| {
            invasion_rate(&before.runner.carried(*value), i).is_some_and(|(x, least)| x < -least)
        };
        let value = (0..12).map(|k| back(3_f64.powi(k))).find(is_repelled).ok_or(Unexplained)?;
        let dies = final_level(after, value, i) < last[1] - LN_LEVEL || is_gone(1);
        return if dies { Ok(true) } else { Err(Unexplained) };
    }
    Ok(false)
}

/// The least period with which a variable repeats, up to a slow change. One on a loop does so too,
/// after the laps that make nearly a whole number of turns.
fn period(series: &[f64]) -> Option<usize> {
    let late = &series[series.len().saturating_sub(TRANSIENT)..];
    let swing: f64 = late.windows(2).map(|x| (x[1] - x[0]).abs()).sum();
    (1..=2 * MOST_BANDS).find(|&lag| {
        let (mut first, mut second, mut rounding) = (0.0, 0.0, 0.0);
        for x in late.windows(2 * lag + 1) {
            first += (x[lag] - x[0]).abs();
            second += (x[2 * lag] - 2.0 * x[lag] + x[0]).abs();
            rounding += 1e-12 * x[0].abs();
        }
        // A slow variable that drifts under a banded one is smooth too, but does not come back.
        second <= SMOOTH * first + rounding && (lag == 1 || first < SMOOTH * swing)
    })
}

/// Whether a variable of this `period` takes the same steps in every round, as on a cycle. On a loop
/// they shift, and cancel over the rounds.
fn keeps_its_phase(series: &[f64], period: usize) -> bool {
    let step = |x: &[f64]| x[1] - x[0];
    let net = |k: usize| series.windows(2).skip(k).step_by(period).map(step).sum::<f64>().abs();
    let gross: f64 = series.windows(2).map(|x| step(x).abs()).sum();
    (0..period).map(net).sum::<f64>() > IN_PHASE * gross
}

/// The length that a variable covers in bands of its own, which may be more than the attractor
/// shows. Zero on a cycle. A variable that is merely slow has period 1 and keeps its length.
fn own_size(series: &[f64]) -> f64 {
    let cover = |bands: usize| {
        let band = |k: usize| ranges(series.iter().skip(k).step_by(bands).map(|&x| [x]), 1)[0];
        covered((0..bands).map(band).collect())
    };
    match period(series) {
        Some(2..) => 0.0,
        // Every smaller count divides one of these.
        _ => (MOST_BANDS / 2 + 1..=MOST_BANDS).map(cover).fold(f64::INFINITY, f64::min),
    }
}

/// Whether some moving variable keeps its size, so that the chaos may be none of the change's.
pub(super) fn has_bystander(before: &Shape, after: &Shape) -> bool {
    let keeps = |(a, b): (&f64, &f64)| (a - b).abs() < UNMOVED * a;
    before.sizes.len() > 1 && before.sizes.iter().zip(&after.sizes).any(keeps)
}

/// Whether two chaotic orbits may differ only in a variable that is slow to follow the parameter.
/// At one value they then come together in a long run, or one of them is still on its way.
pub(super) fn is_relaxing(before: &Shape, after: &Shape) -> bool {
    let ends = [before, after].map(|shape| {
        let mut runner = shape.runner.carried(before.value());
        runner.skip(2 * LONG);
        runner.watch(WATCHED)
    });
    let drifts = |shape: &Shape, i: usize| {
        let series = shape.runner.clone().series(i, 2 * LONG);
        let parts: Vec<[f64; 2]> =
            series.chunks(LONG / 2).map(|part| ranges(part.iter().map(|&x| [x]), 1)[0]).collect();
        let ([first, last], size) = ([parts[0], parts[3]], |[a, b]: [f64; 2]| a.abs().max(b.abs()));
        let shift = (last[0] - first[0]).abs().min((last[1] - first[1]).abs());
        let goes =
            |way: f64| parts.windows(2).all(|x| (0..2).all(|k| way * (x[1][k] - x[0][k]) > 0.0));
        // A population that dies out is no longer on its way to the other attractor.
        let dies = size(last).ln() < size(first).ln() - LN_LEVEL;
        (goes(1.0) || goes(-1.0)) && shift > UNMOVED * (first[1] - first[0]) && !dies
    };
    ends.iter().all(|shape| shape.nature == Nature::Chaotic)
        && (ends[1].covers(&ends[0]) && ends[0].covers(&ends[1])
            || ends.iter().any(|shape| (0..shape.sizes.len()).any(|i| drifts(shape, i))))
}

/// Whether a variable beside chaos has passed its size at the `start`, and grows with hardly a sign
/// of slowing down.
pub(super) fn swells(shape: &Shape, start: &[f64]) -> bool {
    let grows = |i: usize| {
        let series = shape.runner.clone().series(i, TRANSIENT);
        let level = |part: &[f64]| part.iter().fold(0.0, |most, x| x.abs().max(most));
        let levels: Vec<f64> = series.chunks(TRANSIENT / 4).map(level).collect();
        let gains: Vec<f64> = levels.windows(2).map(|x| x[1] - x[0]).collect();
        levels[0] > start[i].abs()
            && gains.iter().all(|&gain| gain > 0.0)
            && gains[2] > UNSLOWED * gains[0]
    };
    shape.nature == Nature::Chaotic && (0..start.len()).any(|i| !shape.moves(i) && grows(i))
}

/// Whether the jump of variable `i` outlasts the transients, and is no mere start of a steady growth.
///
/// # Errors
///
/// If the orbit escapes where the growth that follows is measured. A size that tends to infinity
/// there is steep enough to pass for a jump.
pub(super) fn stays_a_jump(bracket: &Bracket, i: usize) -> Result<bool, Unexplained> {
    let Bracket { before, after } = bracket;
    let laps = (8 * after.laps).clamp(LONG / 2, 4 * LONG);
    let size = |shape: &Shape, widths: f64| {
        let way = after.value() - before.value();
        let mut runner = shape.runner.carried(shape.value() + widths * way);
        runner.skip(LONG);
        let series = runner.series(i, laps);
        (own_size(&series), runner.has_escaped())
    };
    let small = size(before, -1.0).0;
    // One value may lie in a periodic window.
    let large = size(after, 0.5).0.max(size(after, 1.0).0);
    if !is_jump(small, large) {
        return Ok(false);
    }
    let (far, has_escaped) = size(after, FAR);
    if has_escaped { Err(Unexplained) } else { Ok(far - large < 2.0 * (large - small)) }
}

/// Whether the bands that are lost are the points of a variable's own cycle, which halves its period.
pub(super) fn is_flip(before: &Shape, after: &Shape) -> bool {
    let halves = |i: usize| {
        let series = before.runner.clone().series(i, TRANSIENT);
        let is_lost = |k: usize| before.bands.is_multiple_of(k) && !after.bands.is_multiple_of(k);
        period(&series).is_some_and(|k| is_lost(k) && keeps_its_phase(&series, k))
            && period(&after.runner.clone().series(i, TRANSIENT)).is_some()
    };
    // Where every variable is smooth, the map only samples a flow finely.
    let is_rough = |i: usize| period(&before.runner.clone().series(i, TRANSIENT)).is_none();
    let all = || 0..before.sizes.len();
    all().len() > 1 && all().any(|i| before.moves(i) && halves(i)) && all().any(is_rough)
}

/// Whether the two sides differ only in variables that are on a cycle, and by less than that cycle
/// moves on the way to the bracket. Next to a flip, an orbit that is carried back only lags behind.
pub(super) fn is_lag(bracket: &Bracket, after: &Shape) -> bool {
    let before = &bracket.before;
    let mut far = before.runner.carried(before.value() + FAR * (before.value() - after.value()));
    far.skip(TRANSIENT);
    let lags = |i: usize| {
        let series = [&before.runner, &after.runner, &far].map(|x| x.clone().series(i, TRANSIENT));
        let [here, there, away] = series.each_ref().map(|x| ranges(x.iter().map(|&x| [x]), 1)[0]);
        let gap = |other: [f64; 2]| (here[0] - other[0]).abs().max((here[1] - other[1]).abs());
        match period(&series[0]).and(period(&series[1])) {
            Some(_) => (gap(there) <= gap(away)).then_some(true),
            None => (gap(there) < UNMOVED * (here[1] - here[0])).then_some(false),
        }
    };
    let all: Option<Vec<bool>> = (0..before.sizes.len()).map(lags).collect();
    // A variable that rests, as an extinct one does, explains no difference.
    all.is_some_and(|all| {
        all.contains(&false)
            && (0..all.len()).any(|i| all[i] && period(&far.clone().series(i, TRANSIENT)) > Some(1))
    })
}

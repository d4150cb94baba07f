//! From the near returns of an orbit to a cycle.

use crate::Cycle;
use crate::cycle::SAME_POINT;
use crate::fate::ranges;
use crate::linear::distance;
use crate::map::Map;

/// The last states kept of each stage of a run. Cycles up to half as long are found.
pub(crate) const TAIL: usize = 2048;

/// The size of each working coordinate over these ranges. One that tends to zero needs a floor.
pub(crate) fn units(sizes: &[f64], map: &Map, ranges: &[[f64; 2]]) -> Vec<f64> {
    let unit = |((start, [low, high]), &logged): ((f64, &[f64; 2]), &bool)| {
        if logged { 1.0 } else { low.abs().max(high.abs()).max(1e-3 * start.min(1.0)) }
    };
    sizes.iter().copied().zip(ranges).zip(&map.logged).map(unit).collect()
}

/// Refines the first near return of `point`, which follows `tail`, to a cycle.
pub(crate) fn search(
    sizes: &[f64],
    map: &mut Map,
    tail: &[f64],
    point: &[f64],
    late: bool,
) -> Option<(Cycle, f64)> {
    let forcing = map.period?;
    let scale = &units(sizes, map, &ranges(tail.chunks(point.len()), point.len()));
    let earlier = tail.chunks(point.len()).rev().zip(1..=TAIL / 2);
    let gaps: Vec<(usize, f64)> = (earlier.filter(|(_, lag)| lag % forcing == 0))
        .map(|(old, lag)| (lag, distance(old, point, scale)))
        .collect();
    let first_within = |bound: f64| gaps.iter().find(|(_, gap)| *gap < bound).map(|(lag, _)| *lag);
    // A slow spiral makes no close return, so late in a run the shortest lap is tried anyway.
    let lags = [
        first_within(f64::MIN_POSITIVE),
        first_within(1e-12),
        first_within(1e-6),
        first_within(1e-3).filter(|&lag| late && lag <= 64),
        late.then_some(forcing),
    ];
    let mut lags: Vec<usize> = lags.into_iter().flatten().collect();
    lags.dedup();
    lags.into_iter().find_map(|lag| {
        // The tail may begin with a huge transient, beside which any motion looks like rest.
        let lap = tail.chunks(point.len()).rev().take(lag - 1).chain([point]);
        let scale = units(sizes, map, &ranges(lap, point.len()));
        let cycle = Cycle::refine(map, point, lag, &scale)?;
        let gap = cycle.distance_to(point);
        let is_near = match cycle.may_attract() {
            true => gap < 1e-2 && (gap >= SAME_POINT || cycle.keeps_step(point)),
            false => gap < 1e-13,
        };
        is_near.then_some((cycle, gap))
    })
}

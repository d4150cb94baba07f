//! The first chaos along a parameter, and the cascade of flips that leads to it.

use crate::continuation::{Curve, Node};
use crate::linear::Vector;
use crate::normal_form::NormalForm;
use crate::sweep::Sweep;
use crate::{Bifurcation, Cycle, Effort, Kind, Trial};

/// The cells into which the parameter's range is divided.
const CELLS: usize = 200;

/// The flips followed in a cascade. Their gaps shrink by about 4.67 each.
const FLIPS: usize = 8;

/// Where the orbit of a start first becomes chaotic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Onset {
    /// The parameter's value.
    pub value: f64,
    /// An estimate of its error.
    pub error: f64,
    /// The period and parameter value of each flip followed. Empty if chaos does not set in
    /// through a cascade; the value then comes from bisection.
    pub cascade: Vec<(usize, f64)>,
    /// The spacing of the scan. Chaos on a narrower range may have been missed.
    pub resolution: f64,
}

impl Trial<'_> {
    /// The onset of chaos as `parameter` moves from the first end of `range` to the second.
    /// `None` if the scan finds no chaos, or nothing else.
    pub fn onset(&self, parameter: usize, range: [f64; 2]) -> Option<Onset> {
        let cell = (range[1] - range[0]) / CELLS as f64;
        let is_chaotic = |value: f64| {
            let trial = self.with_value(parameter, value);
            trial.settle(Effort::Quick).is_chaos() && trial.settle(Effort::Normal).is_chaos()
        };
        let value_at = |k: usize| range[0] + (k as f64 + 0.5) * cell;
        // A rough sweep passes over the values at which orbits clearly draw together.
        let grid: Vec<_> =
            (0..CELLS).map(|k| self.with_value(parameter, value_at(k)).values).collect();
        let growths = Sweep::new(self.system, &self.start).first_step(self.phase).exponents(&grid);
        let is_suspect =
            |k: &usize| growths[*k].exponent().is_none_or(|exponent| exponent > -0.002);
        let first =
            (0..CELLS).filter(is_suspect).find(|&k| is_chaotic(value_at(k))).filter(|&k| k > 0)?;

        // The cells just before may be windows inside the chaos, so the earliest cascade wins.
        let by_cascade = (first.saturating_sub(4)..first).find_map(|k| {
            let fate = self.with_value(parameter, value_at(k)).settle(Effort::Quick);
            let flips = cascade(fate.cycle()?, parameter, 8.0 * cell);
            let (value, error) = limit(&flips)?;
            let in_time = (value_at(first) - value) / cell >= 0.0;
            // The start must follow this cascade, and not belong to another attractor there.
            let shows =
                [0.01, 0.04, 0.11, 0.3].iter().any(|share| is_chaotic(value + share * cell));
            (in_time && shows).then_some(Onset {
                value,
                error,
                cascade: flips,
                resolution: cell.abs(),
            })
        });
        by_cascade.or_else(|| {
            let mut ends = [value_at(first - 1), value_at(first)];
            for _ in 0..10 {
                let middle = f64::midpoint(ends[0], ends[1]);
                ends[usize::from(is_chaotic(middle))] = middle;
            }
            Some(Onset {
                value: ends[1],
                error: cell.abs(),
                cascade: Vec::new(),
                resolution: cell.abs(),
            })
        })
    }
}

/// The successive flips of a stable cycle, the first of them within about `reach`.
fn cascade(cycle: &Cycle, parameter: usize, reach: f64) -> Vec<(usize, f64)> {
    let size = cycle.scale.len();
    let units = [&cycle.scale[..], &[reach.abs()]].concat();
    let (mut curve, at) = Curve::through(cycle, 1, parameter, units);
    let mut node = curve.correct(&at, &Vector::zeros(size).push(reach.signum()));
    let mut flips: Vec<(usize, f64)> = Vec::new();
    while let Some(flip) = node.take().and_then(|node| next_flip(&mut curve, node, &cycle.scale)) {
        let gap = flips.last().map_or(reach, |(_, last)| flip.value - last);
        flips.push((flip.cycle.period(), flip.value));
        let is_known = limit(&flips).is_some_and(|(value, error)| error < 1e-8 * value.abs());
        if is_known || flips.len() == FLIPS || flip.cycle.lap.len() >= 1024 || gap / reach <= 0.0 {
            break;
        }
        // The doubled cycle leaves along the critical direction, at first with no change of
        // parameter. It is smaller each time, so the units shrink with it.
        let Some(form) = NormalForm::new(&flip.cycle, (-1.0).into()) else {
            break;
        };
        let amplitude =
            flip.coefficient.filter(|&c| c > 0.0).map_or(1.0, |c| c.sqrt().recip().min(1.0));
        let mut units: Vec<f64> = cycle.scale.iter().map(|unit| 4.0 * amplitude * unit).collect();
        units.push(gap.abs());
        let direction = Vector::from_vec(form.direction()).push(0.0).normalize();
        let (doubled, at) = Curve::through(&flip.cycle, 2, parameter, units);
        curve = doubled;
        node = curve
            .correct(&(at + &direction * 0.02), &direction)
            .filter(|node| node.unstable() == 0);
    }
    flips
}

/// The next bifurcation along a curve, if it is a flip.
fn next_flip(curve: &mut Curve, mut node: Node, scale: &[f64]) -> Option<Bifurcation> {
    let mut step = 0.01;
    for _ in 0..200 {
        let (next, taken) = curve.advance(&node, step)?;
        if let Some(found) = Bifurcation::between(curve, [&node, &next], taken, scale) {
            return (found.kind == Kind::Flip).then_some(found);
        }
        (node, step) = (next, taken);
    }
    None
}

/// The limit of the flips by Aitken's extrapolation, with its last change as the error.
fn limit(flips: &[(usize, f64)]) -> Option<(f64, f64)> {
    let extrapolate = |three: &[(usize, f64)]| {
        let gap = three[2].1 - three[1].1;
        let ratio = (three[1].1 - three[0].1) / gap;
        (ratio > 2.0).then(|| three[2].1 + gap / (ratio - 1.0))
    };
    let last_four = flips.last_chunk::<4>()?;
    let (earlier, value) = (extrapolate(&last_four[..3])?, extrapolate(&last_four[1..])?);
    Some((value, (value - earlier).abs().max(1e-10 * value.abs())))
}

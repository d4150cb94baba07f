//! The mean, least and greatest value of a formula on an attractor.

use corrigenda_expr::{Condition, Expr, Func, Long, Prepared, Program, Scalar, Wide};

use crate::escape::RUN_OUT;
use crate::linear::common_multiple;
use crate::lyapunov::moments;
use crate::rim::Rim;
use crate::singular::with_even_roots;
use crate::takeover::{losers, whole_laps};
use crate::{Attractor, Cycle, Doubt, Effort, Fate, Trial};

/// The parts of a run whose differences give its errors.
const BATCHES: usize = 16;

/// The length of a sample for one of many orbits.
const SCANNED_STEPS: usize = 1 << 12;

/// The relative error of a cycle that has been refined in floating point only, where a multiplier
/// of 1 leaves the root of a rounding.
pub(crate) const ROUGH: f64 = 1e-7;

/// The most extreme batch of a bounded formula is next to the median one. Beyond the first of these
/// shares of the usual swing the extreme may be infinite, and beyond the second the mean too, or
/// its variance: a tail like `1/t²` puts the greatest of 16 batches at four times the median.
const OPEN_TAIL: f64 = 0.05;
const HEAVY_TAIL: f64 = 1.0;

/// The steps for which a dying orbit is left alone and then sampled, the relative error that its
/// logarithms gather meanwhile, and the digits of a difference between rates that so short a run shows.
const DYING_STEPS: usize = 1 << 14;
const DYING_ERROR: f64 = 1e-6;
const DYING_DIGITS: usize = 8;

/// The values of each batch that are computed again with twice the digits, for terms that cancel.
const RECOMPUTED: usize = 2;

/// One step of rounding moves a value by less than this share of it, and gathered rounding by less
/// than this share of its whole swing.
const ROUNDED_STEP: f64 = 1024.0 * f64::EPSILON;
const GATHERED_STEP: f64 = 1.0 / 16.0;

/// A computed value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// The value; beyond all floats if the formula grows without bound at a limit.
    pub value: Long,
    /// How far the true value may be from it; infinite if rare, large values decide it.
    pub error: f64,
}

/// The values of a formula in the long run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// Their mean.
    pub mean: Estimate,
    /// Their lower limit.
    pub least: Estimate,
    /// Their upper limit.
    pub greatest: Estimate,
    /// The steps that were sampled; `None` on a cycle.
    pub sampled: Option<usize>,
    /// The size of the formula at the start, against which an error of a limit of zero is small.
    pub initial: f64,
    /// A value that every quarter of a sample falls to, and one that it rises to.
    pub reached: Option<[f64; 2]>,
    /// Whether a sample swings from step to step by more than rounding explains.
    pub is_lively: bool,
}

impl Statistics {
    /// Those that come from a limit, and not from a sampled run.
    fn of_limit([mean, least, greatest]: [Estimate; 3], initial: f64) -> Self {
        Self { mean, least, greatest, sampled: None, initial, reached: None, is_lively: false }
    }

    /// The same with the error that the logarithms of very small or large variables gather.
    fn of_logarithms(mut self) -> Self {
        for estimate in [&mut self.mean, &mut self.least, &mut self.greatest] {
            estimate.error += DYING_ERROR * estimate.value.to_f64().abs();
        }
        Self { reached: None, is_lively: false, ..self }
    }
}

/// The mean, least and greatest of values that all exist.
fn summary(values: &[Long]) -> Option<[Long; 3]> {
    let sum = values.iter().fold(Long::default(), |sum, &x| sum + x);
    let least = values.iter().copied().reduce(|a, b| if b < a { b } else { a })?;
    let greatest = values.iter().copied().reduce(|a, b| if b > a { b } else { a })?;
    sum.to_f64().is_finite().then(|| [sum / (values.len() as f64).into(), least, greatest])
}

impl Trial<'_> {
    /// The statistics of a formula in the state, the parameters and the step, on the attractor of
    /// this trial. `None` if there is none, or if the formula has no value there or does not settle.
    pub fn statistics(&self, fate: &Fate, formula: &Expr, effort: Effort) -> Option<Statistics> {
        let program = Program::compile(std::slice::from_ref(formula), &self.system.inputs());
        let steps = match effort {
            Effort::Quick => SCANNED_STEPS,
            Effort::Normal => 1 << 20,
            Effort::Patient => 1 << 24,
        };
        if let Some(value) = self.divergence(fate, formula) {
            let estimates = [Estimate { value, error: 0.0 }; 3];
            let initial = self.initial(&program);
            return Some(Statistics::of_limit(estimates, initial));
        }
        match &fate.attractor {
            Attractor::Cycle(cycle) => {
                let formulas = vec![formula.clone(); self.start.len()];
                match self.system.rewritten(formulas, Condition::True, &[]).period(&self.values) {
                    Some(period) => {
                        let at_limit = self.on_cycle(fate, cycle, formula, period);
                        let is_blurred = |found: &Statistics| {
                            !found.mean.error.is_finite()
                                || found.mean.error > ROUGH * found.initial
                        };
                        let is_singular = at_limit.as_ref().is_none_or(is_blurred);
                        is_singular.then(|| self.while_dying(fate, &program)).flatten().or(at_limit)
                    }
                    None => {
                        // The orbit may have settled long before the formula's own transient ends.
                        let mut later = fate.clone();
                        let skipped = steps / BATCHES / later.walker.slowness();
                        (0..skipped).try_for_each(|_| later.walker.step()).ok()?;
                        self.on_sample(&later, &program, steps)
                    }
                }
            }
            _ if effort != Effort::Quick && self.has_hidden_drift(fate) => None,
            Attractor::Chaos | Attractor::Loop | Attractor::Unsettled(Doubt::Aperiodic) => {
                self.on_sample(fate, &program, steps)
            }
            Attractor::Escape(_) if self.outgrows(fate, formula) => self
                .on_sample(&fate.past_overflow()?, &program, DYING_STEPS)
                .map(Statistics::of_logarithms),
            _ => None,
        }
    }

    /// The statistics along an orbit on which variables die out exponentially. A ratio of them has
    /// a limit there, and no value on the cycle itself.
    fn while_dying(&self, fate: &Fate, program: &Program) -> Option<Statistics> {
        let cycle =
            fate.cycle().filter(|_| fate.arrived && !self.has_digits_beyond(DYING_DIGITS))?;
        let mut later = fate.clone();
        (0..DYING_STEPS).try_for_each(|_| later.walker.step()).ok()?;
        let is_gone = |depth: &f64| depth.is_finite() && *depth < f64::MIN_POSITIVE.ln();
        let is_centred = later.walker.map.origin.is_empty();
        (is_centred
            && later.walker.depths().iter().any(is_gone)
            && cycle.passes(&later.walker.state()))
        .then_some(())?;
        if let Some(walker) = later.walker.after_takeover(cycle) {
            later.walker = walker;
        }
        let batch = whole_laps(cycle, DYING_STEPS / BATCHES / later.walker.slowness());
        self.on_sample(&later, program, batch * BATCHES * later.walker.slowness())
            .map(Statistics::of_logarithms)
    }

    fn initial(&self, program: &Program) -> f64 {
        program.eval(&[&self.start[..], &self.values, &[self.phase as f64]].concat())[0].abs()
    }

    /// The error is what moving each coordinate by its own error does to the formula, or what
    /// intervals leave open.
    fn on_cycle(
        &self,
        fate: &Fate,
        cycle: &Cycle,
        formula: &Expr,
        period: usize,
    ) -> Option<Statistics> {
        let compile = |formula: Expr| Program::compile(&[formula], &self.system.inputs());
        let (program, extended) = (&compile(formula.clone()), compile(with_even_roots(formula)));
        let (points, errors) = match cycle.limit() {
            Some(limit) if !limit.fits_floats() => return None,
            Some(limit) => (limit.points.clone(), limit.errors.clone()),
            None => (cycle.points().iter())
                .map(|point| point.iter().map(|&x| (Long::from(x), ROUGH * x.abs())).unzip())
                .unzip(),
        };
        let size = self.start.len();
        let mut inputs = [&points[0][..], &self.long_values(), &[Long::default()]].concat();
        let step = inputs.len() - 1;
        let mut formula = Prepared::new(program, &inputs, |i| i < size || i == step);
        let (initial, sides) = (self.initial(program), fate.walker.state());
        let (mut values, mut error) = (Vec::new(), 0.0_f64);
        for n in 0..common_multiple(points.len(), period) {
            let (point, errors) = (&points[n % points.len()], &errors[n % points.len()]);
            inputs[..size].copy_from_slice(point);
            inputs[step] = (n as f64).into();
            let value = *formula.run(&inputs).next()?;
            let mut spread = 1e3 * Long::EPSILON * value.to_f64().abs();
            for i in 0..size {
                let mut change = |sign: f64| {
                    inputs[i] = point[i] + (sign * errors[i]).into();
                    formula.run(&inputs).next().map_or(0.0, |&x| (x - value).to_f64().abs())
                };
                spread += 4.0 * change(1.0).max(change(-1.0)).max(change(0.0));
            }
            let size = value.to_f64().abs().max(initial);
            spread = spread.max(self.enclosed_spread(&extended, (point, errors), &sides, n, size));
            values.push(value);
            error = error.max(spread);
        }
        let estimates = summary(&values)?.map(|value| Estimate { value, error });
        Some(Statistics::of_limit(estimates, initial))
    }

    /// The error of the mean is four standard errors of the batches. That of an extreme is twice
    /// the distance to the most modest batch, which also covers the way left to a limit of zero.
    fn on_sample(&self, fate: &Fate, program: &Program, steps: usize) -> Option<Statistics> {
        let size = self.start.len();
        let mut walker = fate.walker.clone();
        let offsets: Vec<Wide> =
            (0..size).map(|i| walker.map.offset(i).unwrap_or_default()).collect();
        let floats = self.start.iter().chain(&self.values).chain([&0.0]);
        let mut inputs: Vec<Wide> = floats.map(|&x| x.into()).collect();
        let step = inputs.len() - 1;
        let mut formula = Prepared::new(program, &inputs, |i| i < size || i == step);
        let length =
            (steps / BATCHES / walker.slowness()).next_multiple_of(walker.map.period.unwrap_or(1));
        let mut batches = [const { Vec::new() }; 3];
        let (mut lost, mut jump, mut last) = (0.0_f64, 0.0_f64, f64::NAN);
        let mut depths = vec![walker.depths()];
        for _ in 0..BATCHES {
            let (mut sum, mut least, mut greatest) = (0.0, f64::INFINITY, f64::NEG_INFINITY);
            for k in 0..length {
                walker.step().ok()?;
                for (i, x) in walker.coordinates().iter().map(|x| x.to_wide()).enumerate() {
                    let x = if walker.map.logged[i] { Wide::call(Func::Exp, &x) } else { x };
                    inputs[i] = x + offsets[i];
                }
                inputs[step] = (walker.n as f64).into();
                let value = formula.run(&inputs).next()?.to_f64();
                if k < RECOMPUTED {
                    let inputs: Vec<Long> = inputs.iter().map(|&x| x.into()).collect();
                    lost = lost.max((program.eval(&inputs)[0].to_f64() - value).abs());
                }
                (jump, last) = (jump.max((value - last).abs()), value);
                (sum, least, greatest) = (sum + value, least.min(value), greatest.max(value));
            }
            sum.is_finite().then_some(())?;
            depths.push(walker.depths());
            for (batches, value) in batches.iter_mut().zip([sum / length as f64, least, greatest]) {
                batches.push(value);
            }
        }
        let [means, lows, highs] = &batches;
        if batches.iter().any(|values| is_drifting(values)) {
            return None;
        }
        let range = |values: &[f64]| crate::fate::ranges(values.chunks(1), 1)[0];
        let ([least, modest_low], [modest_high, greatest]) = (range(lows), range(highs));
        // Rounding adds up along a conserved quantity.
        let magnitude = least.abs().max(greatest.abs());
        let rounding = steps as f64 * f64::EPSILON * magnitude + 2.0 * lost;
        // A ratio of dying variables is steady only if the takeover ahead leaves it in its range.
        let slack = rounding + DYING_ERROR * magnitude.max(self.initial(program));
        for (losers, loss) in losers(&depths) {
            let mut later = inputs.clone();
            for i in losers {
                later[i] =
                    (later[i] - offsets[i]) * Wide::call(Func::Exp, &loss.into()) + offsets[i];
            }
            let value = formula.run(&later).next()?.to_f64();
            (least - slack..=greatest + slack).contains(&value).then_some(())?;
        }
        let estimate =
            |value: f64, error: f64| Estimate { value: value.into(), error: error + rounding };
        let (mean, scatter) = moments(means);
        let (low, high) = (median(lows), median(highs));
        // The batches of a scan are too short to reach the ends of a bounded range.
        let is_short = steps <= SCANNED_STEPS;
        // The first batch of a formula that dies away is its most extreme, and is no tail.
        let tail = |batches: &[f64], excess: f64| {
            let is_fading = batches.is_sorted() || batches.iter().rev().is_sorted();
            let is_slight = excess <= rounding || is_short && excess <= HEAVY_TAIL * (high - low);
            if is_fading || is_slight { 0.0 } else { excess / (high - low) }
        };
        let (below, above) = (tail(lows, low - least), tail(highs, greatest - high));
        let unless = |is_open: bool, error: f64| if is_open { f64::INFINITY } else { error };
        let quarters = |batches: &[f64], side: usize| -> Vec<f64> {
            batches.chunks(BATCHES / 4).map(|quarter| range(quarter)[side]).collect()
        };
        let mean_error = 4.0 * scatter / (BATCHES as f64).sqrt();
        let ([lowest, highest], departs) = match fate.is_chaos() && !is_short {
            true => self.on_rim(fate, program)?,
            false => ([least, greatest], false),
        };
        let value_at =
            |state: &[f64], n: usize| program.eval(&[state, &self.values, &[n as f64]].concat())[0];
        let [lowest, highest] = match fate.is_chaos() {
            true => {
                let range = [lowest.min(least), highest.max(greatest)];
                fate.widened_by_cycles(range, &value_at, steps / walker.slowness())
            }
            false => [lowest, highest],
        };
        let low_error = 2.0 * (modest_low - least).max(least - lowest);
        let high_error = 2.0 * (greatest - modest_high).max(highest - greatest);
        Some(Statistics {
            mean: estimate(mean, unless(departs || below.max(above) > HEAVY_TAIL, mean_error)),
            least: estimate(least, unless(departs || below > OPEN_TAIL, low_error)),
            greatest: estimate(greatest, unless(departs || above > OPEN_TAIL, high_error)),
            reached: Some([
                range(&quarters(lows, 0))[1] + rounding,
                range(&quarters(highs, 1))[0] - rounding,
            ]),
            is_lively: jump
                > (ROUNDED_STEP * magnitude + 2.0 * lost).max(GATHERED_STEP * (greatest - least)),
            sampled: Some(length * BATCHES),
            initial: self.initial(program),
        })
    }

    /// The range of a formula on the orbits through the outermost points of a chaotic set, and
    /// whether one of them moves to a part of the attractor that a sample does not reach.
    fn on_rim(&self, fate: &Fate, program: &Program) -> Option<([f64; 2], bool)> {
        let (rim, values, walkers) = (Rim::new(fate)?, self.long_values(), self.outermost(fate)?);
        let mut seen = Vec::new();
        for walker in &walkers {
            let mut walker = walker.clone().lengthened(&values);
            for _ in 0..RUN_OUT {
                walker.step().ok()?;
                let state = walker.map.lift(walker.coordinates());
                let inputs = [&state[..], &values, &[(walker.n as f64).into()]].concat();
                seen.push([program.eval(&inputs)[0].to_f64()]);
            }
        }
        let departs = walkers.into_iter().any(|walker| rim.departed(walker, &values).is_some());
        Some((crate::fate::ranges(seen.iter(), 1)[0], departs))
    }
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}

/// Whether batches move steadily one way, and not by steps that are dying away.
fn is_drifting(values: &[f64]) -> bool {
    let changes: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_steady = changes.iter().all(|change| change * changes[0] > 0.0);
    is_steady && changes[changes.len() - 1].abs() > 1e-3 * changes[0].abs()
}

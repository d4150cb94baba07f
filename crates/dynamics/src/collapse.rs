//! Exponents that floats cannot measure: very negative ones, and those of a cycle on a kink.
//!
//! The exponents add up to the mean of `ln |det J|`, so the last follows from the others and a
//! determinant that is computed with more digits. It is minus infinity only if that vanishes.

use corrigenda_expr::{Exact, Expr, Long, Op, Program, Scalar, Wide, jacobian};

use crate::critical::{KNOWN, MAY_BE_ROUNDING};
use crate::lyapunov::{WARM_UP, moments};
use crate::system::decimal;
use crate::{Cycle, Fate, Limit, Spectrum, Trial, short_fraction};

/// A contraction by more than this logarithm in a step leaves a float few digits.
const STEEP: f64 = -23.0;

/// The most variables for which the determinant is expanded, and the instructions spent on it.
const LARGEST_EXPANDED: usize = 10;
const BUDGET: usize = 1 << 26;

/// Beside a critical variable, another may be so at this share of as many steps.
const RARER: f64 = 0.25;

/// The states of an orbit at which the determinant is checked exactly.
const CHECKED: usize = 8;

/// Constants of no more digits than this do not make a determinant vanish to 26 by accident.
const PLAIN_DIGITS: usize = 20;

/// How far beside a cycle kinks are looked for, in its units.
const BESIDE: f64 = 1e-12;

/// The determinant by Laplace's expansion, with one minor for each set of columns.
fn determinant(rows: &[Vec<Expr>]) -> Expr {
    let mut minors = vec![Expr::integer(1)];
    for set in 1_usize..1 << rows.len() {
        let row = &rows[set.count_ones() as usize - 1];
        let columns = (0..rows.len()).rev().filter(|j| set >> j & 1 == 1);
        let minor = columns.enumerate().fold(Expr::integer(0), |sum, (k, j)| {
            let term = &row[j] * &minors[set ^ 1 << j];
            if k % 2 == 0 { sum + term } else { sum - term }
        });
        minors.push(minor);
    }
    minors.swap_remove(minors.len() - 1)
}

/// The fraction with the digits of `x`. One beneath the range of floats is raised into it.
fn fraction(x: Long) -> Exact {
    if !x.to_wide().is_zero() && x.to_f64().abs() < 1e-290 {
        return decimal(1e-290_f64.copysign(x.to_f64())).value();
    }
    let head = decimal(x.to_f64());
    let rest = decimal((x - head.value()).to_f64());
    (head + rest).value()
}

fn may_be_zero(x: &Exact) -> bool {
    x.is_defined() && x.sign().is_none_or(|sign| sign.is_eq())
}

/// `ln |x|`, also beyond the range of floats.
fn ln_size(x: &Exact) -> f64 {
    use corrigenda_expr::Func::{Abs, Ln};
    Exact::call(Ln, &Exact::call(Abs, x)).to_f64()
}

impl Trial<'_> {
    /// [`Fate::spectrum`], with a second opinion where floats fail. An exponent that cannot be
    /// measured is NaN.
    pub fn spectrum(&self, fate: &Fate, length: usize, runs: usize) -> Option<Spectrum> {
        if fate.is_flattened() && self.start.len() == 1 {
            let (volume, steps) = (f64::NEG_INFINITY, length * runs);
            let (exponents, errors, scatter) = (vec![volume], vec![0.0], vec![0.0]);
            return Some(Spectrum { exponents, errors, scatter, volume, steps });
        }
        let mut spectrum = fate.spectrum(length, runs)?;
        let cycle = fate.cycle().filter(|cycle| !cycle.map.is_restricted);
        if let Some(cycle) = cycle.filter(|cycle| is_on_kink(cycle)) {
            return Some(on_kink(fate, cycle, spectrum, length, runs));
        }
        let last = spectrum.exponents.len() - 1;
        let lap = cycle.map_or(1, |cycle| cycle.lap.len()) as f64;
        let is_steep = spectrum.exponents[last] - spectrum.exponents[0].max(0.0) < STEEP
            || last == 0 && spectrum.exponents[0] * lap < STEEP && lap <= CHECKED as f64;
        let may_be_critical = cycle.is_none() && spectrum.exponents[last] < MAY_BE_ROUNDING;
        let program = ((is_steep || may_be_critical) && last < LARGEST_EXPANDED).then(|| {
            let slopes = jacobian(self.system.map(), self.system.state());
            Program::compile(&[determinant(&slopes)], &self.system.inputs())
        });
        let critical = (program.as_ref().filter(|_| may_be_critical))
            .and_then(|program| self.critical_steps(program, fate));
        if !is_steep && critical.is_none() {
            return Some(spectrum);
        }
        let volume = program.and_then(|program| match (cycle, &critical) {
            (Some(cycle), _) => Some((self.volume_of_cycle(&program, cycle.limit()?)?, 0.0)),
            (None, Some(critical)) => (critical.vanishes
                && !self.has_constant_beyond(PLAIN_DIGITS))
            .then_some((f64::NEG_INFINITY, 0.0)),
            (None, None) => self.volume_along(&program, fate, length, runs),
        });
        let (volume, scatter) = volume.unwrap_or((f64::NAN, 0.0));
        if let Some(critical) = critical {
            let may_be_rounding = |x: f64| x.is_finite() && x < STEEP * RARER * critical.share;
            for exponent in spectrum.exponents[..last].iter_mut().filter(|x| may_be_rounding(**x)) {
                *exponent = f64::NAN;
            }
        }
        // Of several exponents that floats have lost, the determinant gives only the sum.
        for i in 0..last {
            let is_lost = spectrum.exponents[i] == f64::NEG_INFINITY;
            let modulus = cycle.map(|cycle| cycle.multipliers()[i].norm());
            if is_lost && (volume != f64::NEG_INFINITY || modulus.is_some_and(|x| x > 0.0)) {
                spectrum.exponents[i] = f64::NAN;
            }
        }
        // Beside a multiplier of zero, the other one of a fixed point in the plane is the trace.
        if let Some(limit) = cycle.and_then(Cycle::limit)
            && (last, limit.points.len(), volume) == (1, 1, f64::NEG_INFINITY)
        {
            let slopes = jacobian(self.system.map(), self.system.state());
            let trace = Program::compile(&[&slopes[0][0] + &slopes[1][1]], &self.system.inputs());
            spectrum.exponents[0] = self.volume_of_cycle(&trace, limit).unwrap_or(f64::NAN);
        }
        let others: f64 = spectrum.exponents[..last].iter().sum();
        spectrum.volume = volume;
        spectrum.exponents[last] = if volume.is_finite() { volume - others } else { volume };
        let spread = scatter + spectrum.scatter[..last].iter().sum::<f64>();
        spectrum.scatter[last] = spread;
        spectrum.errors[last] = if cycle.is_some() { 0.0 } else { spread / (runs as f64).sqrt() };
        Some(spectrum)
    }

    fn exactly_at(&self, program: &Program, state: &[Exact], n: usize) -> Vec<Exact> {
        let rest = self.system.exact_values(&self.values).into_iter().chain([decimal(n as f64)]);
        program.eval(&state.iter().cloned().chain(rest.map(|x| x.value())).collect::<Vec<_>>())
    }

    /// The mean of `ln |det J|` on a cycle, if the errors of its points leave it known.
    fn volume_of_cycle(&self, determinant: &Program, limit: &Limit) -> Option<f64> {
        limit.fits_floats().then_some(())?;
        let mut sum = Some(0.0);
        for (n, (point, errors)) in limit.points.iter().zip(&limit.errors).enumerate() {
            let state: Vec<Exact> = point.iter().map(|&x| fraction(x)).collect();
            let here = self.exactly_at(determinant, &state, n).remove(0);
            let beside = |i: usize| {
                let mut moved = state.clone();
                moved[i] = fraction(point[i] + errors[i].into());
                self.exactly_at(determinant, &moved, n).remove(0)
            };
            let around: Vec<Exact> = (0..state.len()).map(beside).collect();
            let is_steady =
                |there: &Exact| (Exact::binary(Op::Div, there, &here).to_f64() - 1.0).abs() < KNOWN;
            let is_flat = may_be_zero(&here) && around.iter().all(may_be_zero);
            if !may_be_zero(&here) && around.iter().all(is_steady) {
                sum = sum.map(|sum| sum + ln_size(&here));
            } else if is_flat || self.is_critical(determinant, limit, n) {
                return Some(f64::NEG_INFINITY);
            } else {
                sum = None;
            }
        }
        Some(sum? / limit.points.len() as f64)
    }

    /// Whether the determinant, which is within its errors of zero at point `n`, is zero. A cycle of
    /// short fractions is tested exactly.
    fn is_critical(&self, determinant: &Program, limit: &Limit, n: usize) -> bool {
        let snapped = |n: usize| -> Option<Vec<Exact>> {
            let snap = |(&x, &error): (&Long, &f64)| {
                short_fraction(if x.to_f64().abs() <= error { Long::default() } else { x })
            };
            limit.points[n]
                .iter()
                .zip(&limit.errors[n])
                .map(|pair| Some(snap(pair)?.value()))
                .collect()
        };
        let Some(first) = snapped(n) else {
            let is_sharp = |(x, error): (&Long, &f64)| *error <= 1e-20 * x.to_f64().abs();
            return limit.points[n].iter().zip(&limit.errors[n]).all(is_sharp)
                && !self.has_digits_beyond(PLAIN_DIGITS);
        };
        let map = Program::compile(self.system.map(), &self.system.inputs());
        let steps = n..n + limit.points.len();
        let end = steps.fold(first.clone(), |state, n| self.exactly_at(&map, &state, n));
        may_be_zero(&self.exactly_at(determinant, &first, n)[0])
            && end.iter().zip(&first).all(|(a, b)| may_be_zero(&Exact::binary(Op::Sub, a, b)))
    }

    /// The mean of `ln |det J|` over the steps that gave the spectrum, and its scatter between runs.
    fn volume_along(
        &self,
        determinant: &Program,
        fate: &Fate,
        length: usize,
        runs: usize,
    ) -> Option<(f64, f64)> {
        let (mut walker, values) = (fate.walker.clone().dithered(), self.long_values());
        let warm_up = if runs > 1 && self.start.len() > 1 { WARM_UP } else { 0 };
        (0..warm_up).try_for_each(|_| walker.step()).ok()?;
        let mut means = vec![0.0; runs];
        for k in 0..length * runs {
            (k * determinant.instructions().len() < BUDGET).then_some(())?;
            let (mut state, n) = (walker.centred(), walker.map.phase(walker.n));
            for (i, x) in state.iter_mut().enumerate() {
                *x = walker.map.offset(i).map_or(*x, |offset: Long| *x + offset);
            }
            let here = determinant.eval(&[&state[..], &values, &[(n as f64).into()]].concat())[0];
            let size = here.to_wide().ln_size();
            if k < CHECKED || !size.is_finite() {
                let fits =
                    state.iter().all(|x| x.to_wide().is_zero() || x.to_f64().abs() >= 1e-290);
                let state: Vec<Exact> = state.into_iter().map(fraction).collect();
                let exact = self.exactly_at(determinant, &state, n).remove(0);
                if may_be_zero(&exact) && (fits || exact.sign().is_some()) {
                    return Some((f64::NEG_INFINITY, 0.0));
                }
                (size.is_finite() && (!fits || (ln_size(&exact) - size).abs() < KNOWN))
                    .then_some(())?;
            }
            means[k / length] += size / length as f64;
            walker.step().ok()?;
        }
        Some(moments(&means))
    }
}

/// The cycle with its points moved to one side in one coordinate, for each side and coordinate.
fn sides(cycle: &Cycle) -> impl Iterator<Item = Cycle> {
    let size = cycle.scale.len();
    (0..2 * size).map(move |k| {
        let (mut moved, i) = (cycle.clone(), k % size);
        let shift = if k < size { BESIDE } else { -BESIDE } * cycle.scale[i];
        moved.lap.iter_mut().for_each(|point| point[i] += shift);
        moved
    })
}

/// Whether different pieces of the map apply right beside a cycle.
fn is_on_kink(cycle: &Cycle) -> bool {
    let pieces = |mut cycle: Cycle| -> Vec<bool> {
        let mut pieces = Vec::new();
        for (n, point) in cycle.lap.iter().enumerate() {
            let point: Vec<Long> = point.iter().map(|&x| x.into()).collect();
            let phase = cycle.map.phase(n);
            pieces.extend(
                cycle.map.engine.switches(&point, phase).iter().map(|x| *x > Wide::default()),
            );
        }
        pieces
    };
    cycle.map.has_kinks() && {
        let own = pieces(cycle.clone());
        sides(cycle).any(|side| pieces(side) != own)
    }
}

/// The spectrum of a cycle on a kink: that of the orbit while it can be told from the cycle, as it
/// can at zero, and otherwise the exponents on which all sides agree.
fn on_kink(fate: &Fate, cycle: &Cycle, mut own: Spectrum, length: usize, runs: usize) -> Spectrum {
    let mut walker = fate.walker.clone();
    walker.change_map(cycle.map.clone());
    if let Ok(along) = Spectrum::along(&mut walker, &cycle.scale, length, runs)
        && walker.switches().iter().any(|x| !x.is_zero() && x.to_f64() == 0.0)
    {
        return along;
    }
    let measured = |side: Cycle| {
        let (mut map, mut n) = (side.map.clone(), 0);
        Spectrum::measure(&side.scale, length.next_multiple_of(side.lap.len()), 2, &mut |slopes| {
            slopes.copy_from_slice(map.apply_tangent(&mut side.lap[n % side.lap.len()].clone(), n));
            n += 1;
            Ok(())
        })
    };
    for side in sides(cycle).flat_map(measured) {
        for (own, other) in own.exponents.iter_mut().zip(side.exponents) {
            let agrees = *own == other || (*own - other).abs() < 1.0 / length as f64;
            *own = if agrees { *own } else { f64::NAN };
        }
    }
    own
}

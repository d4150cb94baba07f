//! Drawing values for one name: short decimals of every order of magnitude.
//!
//! Only `+ - * /` are used, so the same values are drawn on every processor.

use corrigenda_expr::Name;
use fastrand::Rng;

use super::scale;
use crate::goal::{Bounds, Goal};

/// The values that a reader likes best, in that order.
pub(super) const ROUND: [f64; 24] = [
    1.0, 2.0, 3.0, 0.5, 4.0, 5.0, 0.1, 0.2, 1.5, 2.5, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 0.25, 6.0, 7.0,
    8.0, 9.0, 10.0, 3.5, 0.0,
];

#[derive(Clone, Copy, Debug)]
pub(super) enum Style {
    Round,
    /// On a bound that is allowed, or at 0 or 1, where several terms vanish at once.
    Corner,
    /// From 0.01 to 100.
    Moderate,
    /// From 1e-9 to 1e9.
    Wide,
    /// Within a factor of ten of a constant in the formulas.
    Literal,
    /// A power of ten, with an exponent of either sign up to this.
    Far(u32),
}

impl Style {
    pub(super) fn draw(rng: &mut Rng) -> Self {
        [Self::Round, Self::Moderate, Self::Moderate, Self::Wide, Self::Literal][rng.usize(..5)]
    }
}

/// Where one name may lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    lower: Option<f64>,
    upper: Option<f64>,
    /// Whether its lower bound, or else its upper one, is strict.
    is_open: bool,
    pub(super) is_whole: bool,
    /// What its sizes are mostly drawn in.
    pub(super) unit: f64,
}

impl Range {
    /// The range of each of `names`.
    pub(super) fn of(goal: &Goal, names: &[Name]) -> Vec<Self> {
        let units =
            goal.frame.free.iter().zip(scale::units(&goal.frame.formulas, &goal.frame.free));
        let range = |(name, unit)| {
            Self::new(&goal.affine_bounds(name), goal.frame.counters.contains(name), unit)
        };
        units.filter(|(name, _)| names.contains(name)).map(range).collect()
    }

    fn new(bounds: &Bounds, is_whole: bool, unit: f64) -> Self {
        let [lower, upper] = [&bounds.lower, &bounds.upper]
            .map(|end| end.as_ref().map(|(end, _)| end.to_f64().value()));
        let is_open =
            bounds.lower.as_ref().or(bounds.upper.as_ref()).is_some_and(|(_, strict)| *strict);
        Self { lower, upper, is_open, is_whole, unit: if is_whole { 1.0 } else { unit } }
    }

    /// Values just outside the bounds, so that a cut close to one is bracketed. A bound at
    /// zero is approached by the draws themselves.
    pub(super) fn surroundings(&self) -> impl Iterator<Item = f64> {
        let outside = |(end, side): (Option<f64>, f64)| {
            end.filter(|&end| end != 0.0).map(|end| end + side * end.abs() / 64.0)
        };
        [(self.lower, -1.0), (self.upper, 1.0)].into_iter().filter_map(outside)
    }

    /// The value moved onto a bound that it is beyond, and to a whole number if it must be one.
    pub(super) fn nearest(&self, value: f64) -> f64 {
        let value = value.max(self.lower.unwrap_or(f64::MIN)).min(self.upper.unwrap_or(f64::MAX));
        if self.is_whole { value.round() } else { value }
    }

    /// A value a millionth inside the lower (0) or upper (1) bound, or else the other. A bound at zero
    /// is passed over, since little happens next to it.
    pub(super) fn just_inside(&self, side: usize) -> Option<f64> {
        let ends = [(self.lower, 1.0), (self.upper, -1.0)];
        let inside = |(end, inward): (Option<f64>, f64)| {
            let end = end.filter(|&end| end != 0.0 && !self.is_whole)?;
            Some(rounded(end + inward * 1e-6 * end.abs(), 9))
        };
        inside(ends[side]).or_else(|| inside(ends[1 - side]))
    }

    /// This many values across the range. Without two bounds they are spread as t/(1 - t) is, so half
    /// lie within a unit of the bound.
    pub(super) fn comb(&self, count: usize) -> Vec<f64> {
        let value = |tooth: usize| {
            let t = (tooth as f64 + 0.5) / count as f64;
            let size = |t: f64| self.unit * t / (1.0 - t.abs());
            match (self.lower, self.upper) {
                (Some(lower), Some(upper)) => lower + t * (upper - lower),
                (Some(lower), None) => lower + size(t),
                (None, Some(upper)) => upper - size(t),
                (None, None) => size(2.0 * t - 1.0),
            }
        };
        (0..count).map(value).collect()
    }

    pub(super) fn draw(&self, rng: &mut Rng, style: Style, literals: &[f64]) -> f64 {
        let size = match style {
            Style::Round => ROUND[rng.usize(..ROUND.len())],
            Style::Corner if !self.is_open && rng.bool() => 0.0,
            Style::Corner => ROUND[rng.usize(..4)],
            Style::Literal if !literals.is_empty() => {
                let (literal, size) =
                    (literals[rng.usize(..literals.len())].abs(), decimal(rng, 1));
                if literal == 0.0 || rng.bool() { size * literal } else { size / literal }
            }
            Style::Moderate | Style::Literal => {
                let orders = rng.u32(1..3);
                decimal(rng, orders)
            }
            Style::Wide => decimal(rng, 9),
            Style::Far(orders) => {
                let sign = if rng.bool() { "" } else { "-" };
                format!("1e{sign}{}", rng.u32(orders / 3..=orders)).parse().unwrap_or(1.0)
            }
        };
        let is_scaled = self.unit != 1.0 && self.lower.and(self.upper).is_none() && rng.u8(..8) > 0;
        let size = if is_scaled { rounded(size * self.unit, 15) } else { size };
        let value = match (self.lower, self.upper) {
            (Some(lower), Some(upper)) => {
                let inward = (upper - lower) * if size <= 1.0 { size } else { 1.0 / size };
                if rng.bool() { lower + inward } else { upper - inward }
            }
            (Some(lower), None) => lower + size,
            (None, Some(upper)) => upper - size,
            (None, None) if rng.u8(..5) < 2 => -size,
            (None, None) => size,
        };
        if self.is_whole { value.round() } else { value }
    }
}

/// A number of three digits, within `orders` powers of ten of 1.
fn decimal(rng: &mut Rng, orders: u32) -> f64 {
    // The square favours low leading digits, as a logarithmic scale does.
    let uniform = rng.f64();
    let digits = (100.0 + 900.0 * uniform * uniform).floor();
    let shift = rng.u32(..2 * orders);
    digits * 10u64.pow(shift.saturating_sub(orders)) as f64
        / 10u64.pow(2 + orders.saturating_sub(shift)) as f64
}

/// A decimal with few digits between `lo` and `hi`, and clear of both, as they are only estimates.
pub(super) fn short_between(lo: f64, hi: f64) -> Option<f64> {
    let middle = lo.midpoint(hi);
    let fewest = ((middle.abs() / (hi - lo)) as u64).checked_ilog10().unwrap_or(0).max(1) as usize;
    (fewest..18)
        .map(|digits| rounded(middle, digits))
        .find(|&value| (value - middle).abs() < 0.49 * (hi - lo))
}

/// The value to this many significant digits.
pub(super) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

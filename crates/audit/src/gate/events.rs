//! Verdicts on where along a parameter something happens.
//!
//! The evidence comes from the dynamics crate, whose types nothing else can make, and each located
//! event carries its measured error. An event found elsewhere refutes nothing by itself: the values
//! that the claim allows must have been examined too.

use corrigenda_dynamics::{Bifurcation, Calm, Change, Crisis, CrisisSurvey, Onset};
use corrigenda_expr::{Exact, Expr};

use super::digits::{APPROXIMATE_PERCENT, Digits, Fit, SHARP_SHARE};
use super::judgement::Judgement;
use crate::{Strength, Verdict};

/// The share of all pairs of values that must be in the claimed order for a tendency.
const TENDENCY: f64 = 0.75;

/// Events that agree to this share of the range searched are at one value. A paper that speaks of
/// a trend in that range means no smaller change.
const LEVEL: f64 = 1e-7;

/// The largest error, as a share of a range, with which an event is taken to be right on an end.
const ON_END: f64 = 1e-3;

/// An end with more decimals than this comes from a formula, as `1 + sqrt(6)`, and has no last
/// digit. An event that agrees with it to the share below of the range does not do so by chance.
const MOST_WRITTEN: usize = 13;
const ON_FORMULA: f64 = 1e-6;

/// An event matches an exact value if it is known to this share of it, so to more digits than agree by
/// chance. The values that are examined before a refutation reach a hundred times as far.
const EXACT_ERROR: f64 = 1e-8;
const EXACT_WINDOW: f64 = 100.0 * EXACT_ERROR;
/// An error is measured, not bounded, so only a gap of this many errors misses an exact value.
const EXACT_MARGIN: f64 = 100.0;
const APPROXIMATE_SHARE: f64 = APPROXIMATE_PERCENT as f64 / 100.0;

/// The largest error with which an event is taken to be on this `end` of a range. As for a round
/// printed value, that is a small share of its last digit: 4 is not on the end 3.9999.
fn sharpness(end: f64, width: f64) -> f64 {
    let text = format!("{:e}", end.abs());
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = digits.len().saturating_sub(2);
    if decimals > MOST_WRITTEN {
        return ON_FORMULA * width;
    }
    let last_digit = 10_f64.powi(exponent.parse().unwrap_or(0) - decimals as i32);
    (SHARP_SHARE * last_digit).min(ON_END * width)
}

/// Where an event is claimed to be.
#[derive(Clone)]
pub(crate) enum Place {
    At(Digits),
    /// At the value of a formula without names.
    Exactly {
        value: Expr,
        approximately: bool,
    },
    /// In this range, or on an end.
    Between([f64; 2]),
    /// Nowhere inside this range.
    Nowhere([f64; 2]),
}

impl Place {
    /// The values at which the fit changes, in order.
    pub(crate) fn edges(&self) -> Vec<f64> {
        match self {
            Self::At(digits) => digits.edges(),
            Self::Exactly { .. } => self.window().to_vec(),
            Self::Between(ends) | Self::Nowhere(ends) => ends.to_vec(),
        }
    }

    /// The values that do not miss.
    pub(crate) fn window(&self) -> [f64; 2] {
        match self {
            Self::At(digits) => digits.window(),
            Self::Exactly { approximately, .. } => {
                let share = if *approximately { 2.0 * APPROXIMATE_SHARE } else { EXACT_WINDOW };
                [-share, share].map(|share| self.centre() + share * self.size())
            }
            Self::Between(ends) | Self::Nowhere(ends) => *ends,
        }
    }

    pub(crate) fn centre(&self) -> f64 {
        match self {
            Self::At(digits) => digits.printed.value().float(),
            Self::Exactly { value, .. } => value.value::<Exact>().to_f64(),
            Self::Between([low, high]) | Self::Nowhere([low, high]) => low.midpoint(*high),
        }
    }

    /// What shares of an exact value are taken of.
    fn size(&self) -> f64 {
        if self.centre() == 0.0 { 1.0 } else { self.centre().abs() }
    }

    fn fit_exactly(&self, value: f64, error: f64, approximately: bool) -> Fit {
        let (size, gap) = (self.size(), (value - self.centre()).abs());
        let error = error.max(4.0 * f64::EPSILON * self.centre().abs());
        let slack = if approximately { APPROXIMATE_SHARE * self.centre().abs() } else { 0.0 };
        if gap <= error && error <= EXACT_ERROR * size {
            Fit::Rounds
        } else if gap + error <= slack {
            Fit::Approximates
        } else if gap > 2.0 * slack + EXACT_MARGIN * error {
            Fit::Misses
        } else {
            Fit::Unclear
        }
    }

    /// The error that is small enough on either end, if this is a range.
    pub(crate) fn sharpness(&self) -> Option<f64> {
        let (Self::Between([low, high]) | Self::Nowhere([low, high])) = *self else { return None };
        Some(sharpness(low, high - low).min(sharpness(high, high - low)))
    }

    /// Whether a value that was measured to within `error` lies here.
    pub(crate) fn fit(&self, value: f64, error: f64) -> Fit {
        if let Self::At(digits) = self {
            return digits.fit_measured(value, error);
        } else if let Self::Exactly { approximately, .. } = self {
            return self.fit_exactly(value, error, *approximately);
        }
        let [low, high] = self.window();
        let depth = (value - low).min(high - value);
        let end = if value - low < high - value { low } else { high };
        let is_inside = if depth.abs() > error {
            depth > 0.0
        } else if error <= sharpness(end, high - low) {
            matches!(self, Self::Between(_))
        } else {
            return Fit::Unclear;
        };
        if is_inside { Fit::Rounds } else { Fit::Misses }
    }

    /// Whether the claim holds, given whether the event is there.
    pub(super) fn claimed(&self, is_there: Option<bool>) -> Option<bool> {
        is_there.map(|is_there| is_there != matches!(self, Self::Nowhere(_)))
    }
}

/// What the evidence says of a claim, and the ground on which it does, still to be put in words.
pub(crate) struct Ruling<G> {
    holds: Option<bool>,
    pub(crate) ground: G,
}

impl<G> Ruling<G> {
    pub(super) fn new(holds: Option<bool>, ground: G) -> Self {
        Self { holds, ground }
    }

    pub(crate) fn holds(&self) -> Option<bool> {
        self.holds
    }

    pub(crate) fn worded(&self, summary: impl Into<String>) -> Judgement {
        match self.holds {
            Some(true) => Judgement::observed(summary),
            Some(false) => Judgement::new(Verdict::Refuted, Some(Strength::Numerical), summary),
            None => Judgement::undecided(summary),
        }
    }
}

/// The onset of chaos against its printed value.
pub(crate) fn onset(digits: &Digits, onset: &Onset) -> Ruling<Fit> {
    let fit = digits.fit_measured(onset.value, onset.error);
    Ruling::new(fit.holds(), fit)
}

/// An onset is refuted where the orbit is periodic throughout the printed digits and past them.
pub(crate) fn no_onset(digits: &Digits, calm: &Calm) -> Ruling<()> {
    let [low, high] = digits.window();
    Ruling::new((calm.range[0] < low && high < calm.range[1]).then_some(false), ())
}

/// What is claimed to happen to a chaotic attractor.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Upheaval {
    Any,
    Widens,
    /// Its bands join, or it joins another attractor.
    Merges,
    MergesAttractors,
    IsDestroyed,
}

impl Upheaval {
    /// Whether a change that was not examined could be it.
    pub(crate) fn may_be(self, change: Change) -> bool {
        match self {
            Self::Any => true,
            Self::Widens => change == Change::Widening,
            Self::Merges | Self::MergesAttractors => change != Change::Boundary,
            Self::IsDestroyed => change == Change::Boundary,
        }
    }

    fn is(self, crisis: &Crisis) -> bool {
        match self {
            Self::Merges => crisis.joins_bands || crisis.joins_attractors,
            Self::MergesAttractors => crisis.joins_attractors,
            _ => self.may_be(crisis.change),
        }
    }
}

/// The ground is the crisis of the `claimed` kind that fits best, if the survey has one.
pub(crate) fn crisis<'s>(
    place: &Place,
    claimed: Upheaval,
    survey: &'s CrisisSurvey<'_>,
) -> Ruling<Option<(&'s Crisis, Fit)>> {
    // Small crises are dense, so one that the claim hardly singles out settles nothing.
    let fit = |crisis: &Crisis| {
        let fit = place.fit(crisis.value, crisis.error);
        if crisis.is_slight { fit.max(Fit::Unclear) } else { fit }
    };
    let gap = |crisis: &Crisis| (crisis.value - place.centre()).abs() + crisis.error;
    let best = (survey.crises().iter().filter(|crisis| claimed.is(crisis)))
        .map(|crisis| (crisis, fit(crisis)))
        .min_by(|a, b| {
            (a.1, a.0.is_slight).cmp(&(b.1, b.0.is_slight)).then(gap(a.0).total_cmp(&gap(b.0)))
        });
    // Where no scan meets chaos, the attractor that a paper speaks of has not been found.
    let is_examined =
        survey.is_complete(place.window(), &|change| claimed.may_be(change)) && survey.has_chaos();
    let is_there = best.map_or(Some(false), |(_, fit)| fit.holds());
    Ruling::new(place.claimed(is_there.filter(|&is_there| is_there || is_examined)), best)
}

/// An event of a trend.
#[derive(Clone, Copy)]
pub(crate) struct Located {
    value: f64,
    error: f64,
}

impl Located {
    pub(crate) fn value(self) -> f64 {
        self.value
    }

    pub(crate) fn error(self) -> f64 {
        self.error
    }
}

impl From<&Onset> for Located {
    fn from(onset: &Onset) -> Self {
        Self { value: onset.value, error: onset.error }
    }
}

impl From<&Bifurcation> for Located {
    fn from(event: &Bifurcation) -> Self {
        Self { value: event.value, error: event.error }
    }
}

/// How a row of events is ordered.
pub(crate) struct Order {
    /// The share of all pairs that are in the claimed order by more than their errors.
    pub(crate) agreeing: f64,
    /// The pair that goes the other way most.
    pub(crate) worst: Option<(usize, usize)>,
    /// Whether all events are at one value.
    pub(crate) is_level: bool,
}

/// Whether `events`, found in a range of this `width`, rise (`sign` 1) or fall (-1).
pub(crate) fn trend(events: &[Located], width: f64, sign: f64, is_tendency: bool) -> Ruling<Order> {
    let change = |&(i, j): &(usize, usize)| sign * (events[j].value - events[i].value);
    let error = |&(i, j): &(usize, usize)| events[i].error + events[j].error;
    let pairs: Vec<(usize, usize)> =
        (0..events.len()).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    let ordered = |way: f64| pairs.iter().filter(move |pair| way * change(pair) > error(pair));
    let [agreeing, opposed] =
        [1.0, -1.0].map(|way| ordered(way).count() as f64 / pairs.len() as f64);
    let worst = ordered(-1.0).min_by(|a, b| change(a).total_cmp(&change(b))).copied();
    let is_level =
        agreeing + opposed == 0.0 && pairs.iter().all(|pair| error(pair) < LEVEL * width);
    let holds = if agreeing >= if is_tendency { TENDENCY } else { 1.0 } {
        Some(true)
    } else {
        (is_level || if is_tendency { opposed >= TENDENCY } else { opposed > 0.0 }).then_some(false)
    };
    Ruling::new(holds, Order { agreeing, worst, is_level })
}

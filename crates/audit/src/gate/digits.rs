//! Which values a printed number stands for.

use std::fmt;

use corrigenda_expr::{
    Condition, Exact, Expr, Func, Interval, Name, Node, Number, Op, Relation, Scalar,
};
use corrigenda_paper::{Names, Printed, Resolver, Text};

/// "Approximately" allows one unit of the last digit, or this many percent if that is more.
/// Up to twice as far, the verdict is left open.
pub(super) const APPROXIMATE_PERCENT: i64 = 1;

/// A measured value whose error is below this share of the last digit is known two digits further
/// than it is printed. If a round number lies within such an error, the value is taken to be it.
pub(super) const SHARP_SHARE: f64 = 0.01;

/// A number as a paper claims it.
#[derive(Clone, Debug)]
pub(crate) struct Digits {
    pub(crate) printed: Printed,
    pub(crate) approximately: bool,
}

/// What a `printed` key claims.
#[derive(Clone, Debug)]
pub(crate) enum Claimed {
    Digits(Digits),
    /// A formula, or a decimal with `exactly: true`. A value that equals it has the fit `Rounds`.
    Exact {
        value: Expr,
        approximately: bool,
    },
}

/// The keys `approximately` and `exactly`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Precision {
    pub(crate) approximately: bool,
    pub(crate) exactly: bool,
}

/// How a value compares with a printed one, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Rounds,
    Truncates,
    Approximates,
    /// Too near to refute, too far to confirm.
    Unclear,
    Misses,
}

impl Fit {
    pub(crate) fn holds(self) -> Option<bool> {
        (self != Self::Unclear).then_some(self != Self::Misses)
    }
}

/// A range of values that fit in one way.
#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub(crate) fit: Fit,
    pub(crate) ends: [Number; 2],
    /// Whether the ends belong to it.
    is_closed: bool,
}

impl Band {
    /// That `value` lies in the band.
    pub(crate) fn test(&self, value: &Expr) -> Condition {
        let [covers, _] = self.covers_and_meets([value, value]);
        covers
    }

    /// That all values from `low` to `high` lie in the band, and that some do.
    pub(crate) fn covers_and_meets(&self, [low, high]: [&Expr; 2]) -> [Condition; 2] {
        let [least, most] = self.ends.clone().map(Expr::from);
        let relation = if self.is_closed { Relation::Le } else { Relation::Lt };
        [[low, high], [high, low]].map(|[first, second]| {
            Condition::And(vec![
                Condition::Compare(least.clone(), relation, first.clone()),
                Condition::Compare(second.clone(), relation, most.clone()),
            ])
        })
    }

    fn is_ordered(&self, a: f64, b: f64) -> bool {
        a < b || self.is_closed && a == b
    }

    /// Whether all of `values` certainly lies in the band.
    pub(crate) fn contains(&self, values: Interval) -> bool {
        let [low, high] = self.ends.each_ref().map(Interval::number);
        values.is_defined()
            && self.is_ordered(low.hi(), values.lo())
            && self.is_ordered(values.hi(), high.lo())
    }

    /// Whether certainly none of `values` does.
    pub(crate) fn excludes(&self, values: Interval) -> bool {
        let [low, high] = self.ends.each_ref().map(Interval::number);
        values.is_defined()
            && !(self.is_ordered(low.lo(), values.hi()) && self.is_ordered(values.lo(), high.hi()))
    }
}

impl Digits {
    /// The values that do not miss, by how well they fit, best first. Together they are one interval.
    pub(crate) fn bands(&self) -> Vec<Band> {
        let rounding = Band { fit: Fit::Rounds, ends: self.printed.rounding(), is_closed: true };
        let mut bands = vec![rounding];
        bands.extend(self.truncation());
        if self.approximately {
            bands.extend([
                self.within_slack(1, Fit::Approximates),
                self.within_slack(2, Fit::Unclear),
            ]);
        }
        bands.sort_by_key(|band| band.fit);
        bands
    }

    /// Cutting off all but one digit can lose half of a value, as 1 does of 1.9, so it is no match.
    /// A lone digit misses. One after zeros, as in 0.05, may be a column cut to a fixed number of
    /// decimals, and is left open. Zeros alone, as in 0.00, say that the value is that small.
    fn truncation(&self) -> Option<Band> {
        let (value, unit) = (self.printed.value().float().abs(), self.printed.unit().float());
        let text = self.printed.to_string();
        let has_leading_zero = text.trim_start_matches(['-', '+']).starts_with(['0', '.']);
        let fit = match (value / unit).round() {
            10.0.. => Fit::Truncates,
            _ if !has_leading_zero || !text.contains('.') => return None,
            0.0 => Fit::Truncates,
            _ => Fit::Unclear,
        };
        let [low, high] = self.printed.truncation();
        let unit = self.printed.unit().exact();
        let ends = if value == 0.0 { [-unit, unit.clone()].map(Number::new) } else { [low, high] };
        Some(Band { fit, ends, is_closed: false })
    }

    /// The values within a multiple of what "approximately" allows.
    fn within_slack(&self, multiple: i64, fit: Fit) -> Band {
        let whole = |value: i64| Number::new(value.into()).exact().clone();
        let value = self.printed.value().exact();
        let share = value.clone().max(-value) * whole(APPROXIMATE_PERCENT) / whole(100);
        let slack = share.max(self.printed.unit().exact().clone()) * whole(multiple);
        Band { fit, ends: [value - &slack, value + &slack].map(Number::new), is_closed: true }
    }

    /// The values at which the fit changes, in order.
    pub(crate) fn edges(&self) -> Vec<f64> {
        let bands = self.bands();
        let mut edges: Vec<f64> =
            bands.iter().flat_map(|band| &band.ends).map(Number::float).collect();
        edges.sort_by(f64::total_cmp);
        edges
    }

    /// The values that do not miss.
    pub(crate) fn window(&self) -> [f64; 2] {
        let edges = self.edges();
        [edges[0], edges[edges.len() - 1]]
    }

    /// No value farther from the printed one than this is confirmed.
    pub(crate) fn reach(&self) -> f64 {
        let [low, high] = self.within_slack(1, Fit::Approximates).ends;
        if self.approximately {
            (high.float() - low.float()) / 2.0
        } else {
            self.printed.unit().float()
        }
    }

    /// The fit of a value that certainly lies in `values`.
    pub(crate) fn fit_enclosed(&self, values: Interval) -> Fit {
        enclosed(&self.bands(), values)
    }

    /// The fit of a value that was measured to within `error`.
    pub(crate) fn fit_measured(&self, value: f64, error: f64) -> Fit {
        self.fit_among(&self.bands(), value, error)
    }

    /// The fit of the value, measured to within `error`, that is nearest to the printed one in a
    /// range of which that is said to be a member. Cutting digits off a member of a range names no
    /// other member, so truncation does not count.
    pub(crate) fn fit_member(&self, value: f64, error: f64) -> Fit {
        let mut bands = self.bands();
        bands.retain(|band| band.is_closed);
        self.fit_among(&bands, value, error)
    }

    fn fit_among(&self, bands: &[Band], value: f64, error: f64) -> Fit {
        if !(value.is_finite() && error.is_finite()) {
            return Fit::Unclear;
        }
        let error = error.max(4.0 * f64::EPSILON * value.abs());
        let values = Interval::new(value - error, value + error);
        let fit = enclosed(bands, values);
        if fit != Fit::Unclear || error > SHARP_SHARE * self.printed.unit().float() {
            return fit;
        }
        // The value is on the end of a band, and counts as that end does.
        let mut ends = bands.iter().flat_map(|band| &band.ends);
        let Some(end) = ends.find(|end| (end.float() - value).abs() <= error) else { return fit };
        let holds = |band: &&Band| {
            let [low, high] = band.ends.each_ref().map(Number::exact);
            low < end.exact() && end.exact() < high
                || band.is_closed && (low == end.exact() || high == end.exact())
        };
        bands.iter().find(holds).map_or(Fit::Misses, |band| band.fit)
    }

    /// A clause that says how the value just named compares.
    pub(crate) fn remark(&self, fit: Fit) -> String {
        let printed = &self.printed;
        match fit {
            Fit::Rounds => format!("which rounds to the printed {printed}"),
            Fit::Truncates => format!("which truncates to the printed {printed}"),
            Fit::Approximates => format!("which is approximately the printed {printed}"),
            Fit::Unclear => {
                format!("too near the printed {printed} to refute it and too far to confirm it")
            }
            Fit::Misses => format!("not {self}"),
        }
    }
}

impl Precision {
    /// Reports a contradiction between the two keys at `text`.
    pub(crate) fn checked(self, text: &Text, resolver: &mut Resolver<'_>) -> Option<Self> {
        if self.approximately && self.exactly {
            return resolver.fail(text.span(), "give `exactly` or `approximately`, not both");
        }
        Some(self)
    }
}

impl Claimed {
    /// Reads digits, or else a formula in the names of `with`, whose values are put in.
    pub(crate) fn resolve(
        text: &Text,
        precision: Precision,
        with: &[(Name, Expr)],
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let Precision { approximately, exactly } = precision.checked(text, resolver)?;
        let value = if Printed::parse(&text.replace(',', ".")).is_some() {
            let printed = resolver.printed(text)?;
            if !exactly {
                return Some(Self::Digits(Digits { printed, approximately }));
            }
            printed.value().clone().into()
        } else {
            let mut names = Names::constants();
            with.iter().for_each(|(name, value)| names.define(name, value));
            resolver.formula(text, &mut names)?
        };
        if !value.value::<Exact>().is_defined() {
            return resolver.fail(text.span(), "this has no finite value");
        }
        Some(Self::Exact { value, approximately })
    }

    pub(crate) fn is_approximate(&self) -> bool {
        let (Self::Digits(Digits { approximately, .. }) | Self::Exact { approximately, .. }) = self;
        *approximately
    }

    /// The number that is printed.
    pub(crate) fn formula(&self) -> Expr {
        match self {
            Self::Digits(digits) => digits.printed.value().clone().into(),
            Self::Exact { value, .. } => value.clone(),
        }
    }

    /// The ways in which `value` may fit, best first: a formula that grows with it, and the band
    /// in which that must lie.
    pub(crate) fn tests(&self, value: &Expr) -> Vec<(Expr, Band)> {
        let (exact, approximately) = match self {
            Self::Digits(digits) => {
                return digits.bands().into_iter().map(|band| (value.clone(), band)).collect();
            }
            Self::Exact { value, approximately } => (value, *approximately),
        };
        let around = |fit, percent: i64| {
            let ends = [-percent, percent].map(|end| Number::new(end.into()));
            Band { fit, ends, is_closed: true }
        };
        let gap = Expr::new(Node::Binary(Op::Sub, value.clone(), exact.clone()));
        let mut tests = vec![(gap.clone(), around(Fit::Rounds, 0))];
        if approximately {
            let percent = Expr::integer(100) * gap / exact.call(Func::Abs);
            tests.push((percent.clone(), around(Fit::Approximates, APPROXIMATE_PERCENT)));
            tests.push((percent, around(Fit::Unclear, 2 * APPROXIMATE_PERCENT)));
        }
        tests
    }

    /// What a value with this fit does, as in "rounds to" the printed one.
    pub(crate) fn verb(&self, fit: Fit) -> &'static str {
        match (self, fit) {
            (Self::Digits(_), Fit::Rounds) => "rounds to",
            (_, Fit::Rounds) => "equals",
            (_, Fit::Truncates) => "is truncated, not rounded, to",
            _ => "is approximately",
        }
    }
}

impl fmt::Display for Claimed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.formula().fmt(f)
    }
}

fn enclosed(bands: &[Band], values: Interval) -> Fit {
    if bands.iter().all(|band| band.excludes(values)) {
        return Fit::Misses;
    }
    let at = |end: f64| {
        let band = bands.iter().find(|band| band.contains(Interval::point(end)));
        band.map_or(Fit::Unclear, |band| band.fit)
    };
    // The bands up to any fit make up one interval, so the ends speak for all between.
    if values.is_defined() { at(values.lo()).max(at(values.hi())) } else { Fit::Unclear }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.approximately { "about " } else { "" }, self.printed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn digits(text: &str) -> Digits {
        Digits { printed: Printed::parse(text).unwrap(), approximately: false }
    }

    #[test]
    fn truncation_needs_two_digits_and_never_reaches_the_next_round_value() {
        let cases = [
            ("2.9", 2.97, Fit::Truncates),
            ("2.9", 3.0 - 1e-12, Fit::Misses),
            ("2.9", 2.85 - 1e-12, Fit::Rounds),
            ("-2.9", -2.97, Fit::Truncates),
            ("2", 2.9, Fit::Misses),
            ("2e-3", 2.9e-3, Fit::Misses),
            ("0", 0.9, Fit::Misses),
            ("0.05", 0.058, Fit::Unclear),
            ("0.9", 1.0 - 1e-12, Fit::Misses),
            ("0.00", -0.009, Fit::Truncates),
        ];
        for (printed, value, fit) in cases {
            assert_eq!(digits(printed).fit_measured(value, 1e-9), fit, "{value} as {printed}");
        }
    }

    #[test]
    fn a_value_that_is_known_too_roughly_neither_matches_nor_misses() {
        assert_eq!(digits("2.9").fit_measured(2.99, 0.05), Fit::Unclear);
        assert_eq!(digits("2.9").fit_enclosed(Interval::new(2.999_999, 3.000_001)), Fit::Unclear);
        assert_eq!(digits("2.9").fit_enclosed(Interval::UNDEFINED), Fit::Unclear);
    }
}

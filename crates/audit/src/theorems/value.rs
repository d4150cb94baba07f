//! A printed number that a formula should give.

use corrigenda_expr::{Condition, Exact, Expr, Name, Number};
use corrigenda_paper::{Bindings, Kind, List, Map, Names, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_values};
use super::undefined::undefined_among;
use crate::assumptions::Assumptions;
use crate::check::{Check, Context};
use crate::digits::{shown_exact, significant};
use crate::gate::Judgement;
use crate::gate::digits::{Claimed, Fit, Precision};
use crate::gate::values::{Match, Rounded};
use crate::prose::prose;
use crate::{Evidence, Prose, Verdict};

/// A formula has the printed value, to the printed digits.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Value")]
pub(crate) struct Source {
    /// The formula.
    of: Text,
    /// The value of each of its names.
    #[serde(default)]
    with: Map<Text>,
    /// The number, with exactly the digits that the paper prints, or an exact formula like `80/19`.
    printed: Text,
    /// Names in `with` whose values are themselves rounded.
    #[serde(default)]
    rounded: List<Text>,
    /// Whether the paper says "approximately".
    #[serde(default)]
    approximately: bool,
    /// Whether a printed decimal is exact, and not rounded.
    #[serde(default)]
    exactly: bool,
}

pub(crate) struct Value {
    of: Expr,
    with: Bindings,
    claimed: Claimed,
    /// The formula in its rounded inputs, with every other one put in.
    rounded: Rounded,
    /// The standing assumptions that the values do not meet.
    broken: Vec<Condition>,
    /// The coordinates of the points that the formula uses.
    coordinates: Vec<Expr>,
}

impl Kind for Value {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.optional_model()?;
        let mut names = match &model {
            Some(model) => Names::of(model),
            None => {
                let keys = source.with.iter().map(|(key, _)| key);
                Names::constants().with(resolver.declare(keys, &Names::constants())?)
            }
        };
        let of = resolver.formula(&source.of, &mut names);
        let with = resolver.bindings(&source.with, &mut names);
        let precision = Precision { approximately: source.approximately, exactly: source.exactly };
        let known = with.as_deref().unwrap_or_default();
        let claimed = Claimed::resolve(&source.printed, precision, known, resolver);
        let (of, with) = (of?, with?);
        let at = if source.with.is_empty() { source.of.span() } else { source.with.span() };
        resolver.values(&with, &Vec::from_iter(of.unguarded().0.names()), at)?;

        let given: Vec<Name> = with.iter().map(|(name, _)| name.clone()).collect();
        let mut rounded = Vec::new();
        for name in source.rounded.iter() {
            let position = resolver.position("name in `with`", name, &given)?;
            rounded.push((
                given[position].clone(),
                resolver.printed(&source.with[position].1)?.rounding(),
            ));
        }
        // An exact input may be a formula in a rounded one, so the values are put in as written.
        let mut written = Vec::new();
        for ((_, text), name) in source.with.iter().zip(given) {
            if rounded.iter().all(|(other, _)| *other != name) {
                written.push((name, resolver.formula(text, &mut names)?));
            }
        }
        let formula = written.iter().fold(of.clone(), |formula, _| formula.bind(&written));
        let assumptions =
            Assumptions::new(model.as_deref(), &with).using(names.points().iter().copied());
        Some(Self {
            broken: assumptions.broken_at(&with),
            coordinates: assumptions.coordinates(),
            claimed: claimed?,
            rounded: Rounded { formula, inputs: rounded },
            of,
            with,
        })
    }
}

impl Value {
    /// The value with enough digits to tell it from the printed one.
    fn digits(&self, value: &Exact) -> String {
        let Claimed::Digits(digits) = &self.claimed else { return shown_exact(value) };
        let places = usize::try_from(digits.printed.places() + 2).unwrap_or(0);
        let size = value.to_f64().abs();
        let is_plain = (1e-3..1e6).contains(&size);
        let is_fine =
            if is_plain { places > 6 } else { digits.printed.unit().float() < 1e-4 * size };
        match (is_fine && size.is_normal() && size < 1e30).then(|| value.bounds()).flatten() {
            Some((low, _)) => Number::new(low).rounded(places),
            None => shown_exact(value),
        }
    }

    fn judge(&self, point: &Witness, computed: &str) -> Judgement {
        let (printed, found) =
            (&self.claimed, Match::of(&self.claimed, &self.of, point, &self.rounded));
        let words = printed.verb(found.fit());
        let gap = match printed {
            Claimed::Exact { value, .. } => {
                let gap = shown_exact(&point.value(&(&self.of - value)));
                format!(": they differ by {}", gap.trim_start_matches('-'))
            }
            Claimed::Digits(_) => String::new(),
        };
        found.judgement(match (found.fit(), found.is_by_rounding()) {
            _ if found.is_tie() => format!("The value {computed} agrees with the printed {printed} to about 50 digits, but they were not shown to be equal."),
            (Fit::Unclear, true) => format!("The value is {computed} at the inputs as printed. Whether their rounding allows the printed {printed} was not settled."),
            (Fit::Unclear, false) => format!("The value {computed} is too near the printed {printed} to refute it, and too far to confirm it."),
            (Fit::Misses, false) => format!("The value is {computed}, not the printed {printed}{gap}."),
            (Fit::Misses, true) => format!("The value is {computed}, not the printed {printed}. The rounding of the inputs does not account for the difference."),
            (_, false) => format!("The value {computed} {words} the printed {printed}."),
            (_, true) => format!("The value is {computed} at the inputs as printed, but within their rounding there is one that {words} the printed {printed}."),
        })
    }
}

impl Check for Value {
    fn describe(&self) -> Prose {
        let sign = if self.claimed.is_approximate() { " is approximately " } else { " = " };
        let printed = match &self.claimed {
            Claimed::Digits(digits) => Prose::from(digits.printed.to_string()),
            Claimed::Exact { value, .. } => value.into(),
        };
        prose![&self.of, sign, printed, at_values(&self.with), "."]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let point = Witness::new(self.with.clone());
        let value = point.value(&self.of);
        let is_missing = self.coordinates.iter().any(|it| point.value(it).is_undefined());
        let finding = if value.is_defined()
            && !is_missing
            && (value.sign().is_some() || value.to_interval().width().is_finite())
        {
            let computed = self.digits(&value);
            match self.judge(&point, &computed) {
                open if open.verdict == Verdict::Undecided && value.sign().is_none() => {
                    Judgement::undecided(format!(
                        "Its terms cancel to within {}, so it cannot be computed to the printed digits.",
                        significant(value.to_interval().width(), 1)
                    ))
                }
                finding => finding.computed(computed),
            }
        } else if value.is_undefined()
            && Match::of(&self.claimed, &self.of, &point, &self.rounded).fit() < Fit::Unclear
        {
            self.judge(&point, "undefined")
        } else if let Some(undefined) =
            undefined_among([&self.of].into_iter().chain(&self.coordinates), &point)
        {
            Judgement::undecided(format!(
                "At these values {undefined}, so there is nothing to compare."
            ))
            .computed("undefined")
        } else {
            Judgement::undecided(
                "The formula cannot be evaluated at these values: it is too large, or too close to being undefined.",
            )
        };
        let items = evidence::values(&point, [self.of.body()]);
        let facts = (!items.is_empty()).then(|| Evidence::Facts { title: String::new(), items });
        let outside = self
            .broken
            .iter()
            .map(|part| prose!["These values do not meet the assumption ", part, "."]);
        outside.fold(finding.printed(&self.claimed).with(facts), Judgement::note)
    }
}

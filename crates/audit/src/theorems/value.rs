//! A printed number that a formula should give.

use std::collections::VecDeque;

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Number, Program, Relation, Scalar};
use corrigenda_paper::{Bindings, Kind, List, Map, Names, Printed, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_values};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose, Strength, Verdict};

/// "Approximately" allows one unit of the last digit, or this many percent if that is more.
/// Up to twice as far, the verdict is left open.
const APPROXIMATE_PERCENT: i64 = 1;
/// The boxes into which the range of rounded inputs may be split.
const MAX_BOXES: usize = 4096;

/// A formula has the printed value, to the printed digits.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Value")]
pub(crate) struct Source {
    /// The formula.
    of: Text,
    /// The value of each of its names.
    #[serde(default)]
    with: Map<Text>,
    /// The number, with exactly the digits that the paper prints.
    printed: Text,
    /// Names in `with` whose values are themselves rounded.
    #[serde(default)]
    rounded: List<Text>,
    /// Whether the paper says "approximately".
    #[serde(default)]
    approximately: bool,
}

pub(crate) struct Value {
    of: Expr,
    with: Bindings,
    printed: Printed,
    /// Each rounded input with the ends of its range.
    rounded: Vec<(Name, [Number; 2])>,
    /// The formula with every other input put in.
    of_rounded: Expr,
    is_approximate: bool,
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
        let printed = resolver.printed(&source.printed);
        let (of, with) = (of?, with?);
        let at = if source.with.is_empty() { source.of.span() } else { source.with.span() };
        resolver.values(&with, &Vec::from_iter(of.names()), at)?;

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
        let of_rounded = written.iter().fold(of.clone(), |formula, _| formula.bind(&written));
        Some(Self {
            of,
            with,
            printed: printed?,
            rounded,
            of_rounded,
            is_approximate: source.approximately,
        })
    }
}

/// A range of values that count as matching the printed digits, and how they do.
struct Match {
    ends: [Number; 2],
    /// Between the lower end and a value, and between the value and the upper end.
    relations: [Relation; 2],
    words: &'static str,
}

impl Match {
    fn test(&self, value: &Expr) -> Condition {
        let [low, high] = self.ends.clone().map(Expr::from);
        Condition::And(vec![
            Condition::Compare(low, self.relations[0], value.clone()),
            Condition::Compare(value.clone(), self.relations[1], high),
        ])
    }
}

impl Value {
    fn matches(&self) -> Vec<Match> {
        let (printed, closed) = (&self.printed, [Relation::Le; 2]);
        let ends = printed.truncation();
        let relations = ends
            .each_ref()
            .map(|end| if end == printed.value() { Relation::Le } else { Relation::Lt });
        let mut matches = vec![
            Match { ends: printed.rounding(), relations: closed, words: "rounds to" },
            Match { ends, relations, words: "is truncated, not rounded, to" },
        ];
        matches.extend(self.is_approximate.then(|| self.within_slack(1)));
        matches
    }

    /// The values within a multiple of what "approximately" allows.
    fn within_slack(&self, multiple: i64) -> Match {
        let whole = |value: i64| Number::new(value.into()).exact().clone();
        let value = self.printed.value().exact();
        let share = value.clone().max(-value) * whole(APPROXIMATE_PERCENT) / whole(100);
        let slack = share.max(self.printed.unit().exact().clone()) * whole(multiple);
        let ends = [value - &slack, value + &slack].map(Number::new);
        Match { ends, relations: [Relation::Le; 2], words: "is approximately" }
    }

    /// Whether some inputs within their rounding give a match; `None` if that is not settled.
    ///
    /// Boxes whose values all miss are dropped, and the others halved, until none is left
    /// or one is found on which the formula is continuous and reaches the range.
    fn is_reached(&self, target: &Match) -> Option<bool> {
        let names: Vec<Name> = self.rounded.iter().map(|(name, _)| name.clone()).collect();
        let program = Program::compile(std::slice::from_ref(&self.of_rounded), &names);
        let value = |inputs: &[Interval]| program.eval(inputs)[0];
        let [low, high] = target.ends.each_ref().map(Interval::number);
        let ends = |(_, ends): &(Name, [Number; 2])| ends.each_ref().map(Interval::number);
        let allowed: Vec<[Interval; 2]> = self.rounded.iter().map(ends).collect();
        let whole: Vec<Interval> =
            allowed.iter().map(|[a, b]| Interval::new(a.lo(), b.hi())).collect();
        let mut pending = VecDeque::from([(whole, 0)]);
        for _ in 0..MAX_BOXES {
            let Some((inputs, depth)) = pending.pop_front() else { return Some(false) };
            let range = value(&inputs);
            if range.hi() < low.lo() || range.lo() > high.hi() {
                continue;
            }
            let sample = |pick: fn(Interval) -> f64| {
                let inside = |(&input, [a, b]): (&Interval, &[Interval; 2])| {
                    Interval::point(pick(input).max(a.hi()).min(b.lo()))
                };
                value(&inputs.iter().zip(&allowed).map(inside).collect::<Vec<_>>())
            };
            let samples = [Interval::lo, Interval::mid, Interval::hi].map(sample);
            if range.is_defined()
                && samples.iter().any(|at| at.lo() > low.hi())
                && samples.iter().any(|at| at.hi() < high.lo())
            {
                return Some(true);
            }
            let axis = depth % inputs.len();
            for half in [
                Interval::new(inputs[axis].lo(), inputs[axis].mid()),
                Interval::new(inputs[axis].mid(), inputs[axis].hi()),
            ] {
                let mut part = inputs.clone();
                part[axis] = half;
                pending.push_back((part, depth + 1));
            }
        }
        None
    }

    /// The value with enough digits to tell it from the printed one.
    fn digits(&self, value: &Exact) -> String {
        let places = usize::try_from(self.printed.places() + 2).unwrap_or(0);
        let size = value.to_f64().abs();
        let is_plain = (1e-3..1e6).contains(&size);
        let is_fine = if is_plain { places > 6 } else { self.printed.unit().float() < 1e-4 * size };
        match value.bounds() {
            Some((low, _)) if is_fine => Number::new(low).rounded(places),
            _ => shown(value.to_f64()),
        }
    }

    fn judge(&self, point: &Witness, computed: &str) -> Judgement {
        let (printed, matches) = (&self.printed, self.matches());
        let certified =
            |verdict, summary: String| Judgement::unchecked(verdict, Strength::Certified, summary);
        let mut results: Vec<Option<bool>> =
            matches.iter().map(|target| point.holds(&target.test(&self.of))).collect();
        if let Some(first) = results.iter().position(|result| *result == Some(true)) {
            return certified(
                Verdict::Confirmed,
                format!("The value {computed} {} the printed {printed}.", matches[first].words),
            );
        }
        if !self.rounded.is_empty() {
            results = matches.iter().map(|target| self.is_reached(target)).collect();
            if let Some(first) = results.iter().position(|result| *result == Some(true)) {
                let summary = format!(
                    "The value is {computed} at the inputs as printed, but within their rounding there is one that {} the printed {printed}.",
                    matches[first].words
                );
                return certified(Verdict::Confirmed, summary);
            }
        }
        let is_near =
            self.is_approximate && point.holds(&self.within_slack(2).test(&self.of)) != Some(false);
        if is_near || results.contains(&None) {
            return Judgement::undecided(format!(
                "The value {computed} is too near the printed {printed} to refute it, and too far to confirm it."
            ));
        }
        let carried = if self.rounded.is_empty() {
            ""
        } else {
            " The rounding of the inputs does not account for the difference."
        };
        certified(
            Verdict::Refuted,
            format!("The value is {computed}, not the printed {printed}.{carried}"),
        )
    }
}

impl Check for Value {
    fn describe(&self) -> Prose {
        let sign = if self.is_approximate { " is approximately " } else { " = " };
        prose![&self.of, sign, self.printed.to_string(), at_values(&self.with), "."]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        let point = Witness::new(self.with.clone());
        let value = point.value(&self.of);
        let finding = if value.is_defined() {
            let computed = self.digits(&value);
            self.judge(&point, &computed).computed(computed)
        } else if value.is_undefined() {
            Judgement::undecided(
                "The formula is undefined at these values, so there is nothing to compare.",
            )
            .computed("undefined")
        } else {
            Judgement::undecided(
                "The formula cannot be evaluated at these values: it is too large, or too close to being undefined.",
            )
        };
        let items = evidence::values(&point, [self.of.body()]);
        finding
            .printed(&self.printed)
            .with((!items.is_empty()).then(|| Evidence::Facts { title: String::new(), items }))
    }
}

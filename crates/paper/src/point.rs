//! A named point of a model: by its coordinates, by a condition, or by printed digits.

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::lags::{lag_name, repeated};
use crate::resolver::all;
use crate::uses::Uses;
use crate::{Bindings, Lag, List, Names, Printed, Resolver, Text};

/// A point of the state space, or a family of points. Give one of `at`, `where` and `near`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Point")]
pub(crate) struct PointSource {
    /// Its coordinates, as formulas in the parameters.
    at: Option<List<Text>>,
    /// A condition on the state. The point stands for every fixed point that meets it.
    r#where: Option<Text>,
    /// Its coordinates as printed. The point is the fixed point that has these digits.
    near: Option<List<Text>>,
    /// Names that vary along a family of points.
    #[serde(default)]
    free: List<Text>,
    /// When the paper says that it exists.
    when: Option<Text>,
}

/// A named point, or a family of points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Point {
    /// Its key under `points`.
    pub name: Name,
    /// Its coordinates, which never mention the state. Those of an implicit point are names of its own.
    pub at: Vec<Expr>,
    /// The names that vary along a family.
    pub free: Vec<Name>,
    /// When it exists; never mentions the state. For an implicit point it includes what determines
    /// the coordinates: that they are fixed, and the condition or the digits.
    pub when: Condition,
    /// How it is given, if not by formulas.
    pub implicit: Option<Implicit>,
    /// The part of `when` that the file states under that key.
    pub stated: Condition,
    /// The part that says that an implicit point meets its condition, or has its digits.
    pub selection: Condition,
    /// The part that says that an implicit point is fixed: one equation for each coordinate.
    pub equations: Condition,
}

/// What singles out a fixed point that has no formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Implicit {
    /// A condition on the state, as written.
    Where(Condition),
    /// The digits of each coordinate.
    Near(Vec<Printed>),
}

/// What of a model its points depend on.
pub(crate) struct Space<'a> {
    pub(crate) state: &'a [Name],
    pub(crate) lags: &'a [Lag],
    pub(crate) map: &'a [Expr],
    pub(crate) domain: &'a Condition,
}

impl Point {
    /// The point with these coordinates, which always exists.
    pub(crate) fn at(name: Name, at: Vec<Expr>) -> Self {
        Self {
            name,
            at,
            free: Vec::new(),
            when: Condition::True,
            implicit: None,
            stated: Condition::True,
            selection: Condition::True,
            equations: Condition::True,
        }
    }

    /// The names that stand for the coordinates of an implicit point; none for another.
    pub fn unknowns(&self) -> Vec<Name> {
        self.implicit.iter().flat_map(|_| &self.at).flat_map(Expr::names).collect()
    }
}

impl PointSource {
    pub(crate) fn is_implicit(&self) -> bool {
        self.at.is_none()
    }

    /// How many coordinates it lists, if it lists them.
    pub(crate) fn dimension(&self) -> Option<usize> {
        self.at.as_ref().or(self.near.as_ref()).map(|coordinates| coordinates.len())
    }

    pub(crate) fn uses(&self) -> Uses {
        let coordinates = self.at.iter().flat_map(|at| at.iter());
        let uses = coordinates.fold(Uses::default(), |uses, text| uses.formula(text));
        self.r#where.iter().chain(&self.when).fold(uses, |uses, text| uses.condition(text))
    }

    /// Zeros stand in for a point with errors, so that the claims on it are still checked.
    pub(crate) fn resolve(
        &self,
        name: &Text,
        space: &Space<'_>,
        names: &Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Point {
        let point = match (&self.at, &self.r#where, &self.near) {
            (Some(at), None, None) => self.explicit(name, at, space, names, resolver),
            (None, Some(_), None) | (None, None, Some(_)) if !self.free.is_empty() => {
                resolver.fail(self.free.span(), "only a point with `at` has `free` names")
            }
            (None, Some(_), None) | (None, None, Some(_)) => {
                self.implicit(name, space, &mut names.clone(), resolver)
            }
            _ => resolver.fail(name.span(), "give exactly one of `at`, `where` and `near`"),
        };
        point.unwrap_or_else(|| Point {
            name: name.as_str().into(),
            at: vec![Expr::integer(0); space.state.len()],
            free: self.free.iter().map(|name| name.as_str().into()).collect(),
            when: Condition::True,
            implicit: None,
            stated: Condition::True,
            selection: Condition::True,
            equations: Condition::True,
        })
    }

    fn explicit(
        &self,
        name: &Text,
        coordinates: &List<Text>,
        space: &Space<'_>,
        names: &Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Point> {
        let free = resolver.declare(self.free.iter(), names)?;
        let mut names = names.clone().with(free.clone());
        let state = space.state;
        let at = resolver.formulas(coordinates, space.written(), &mut names);
        let at = at.map(|at| repeated(at, space.lags));
        let when = resolver.optional_condition(&self.when, &mut names);
        // A coordinate may be written in terms of the others, as in (x*, 1 - x*).
        let written: Bindings = state.iter().cloned().zip(at?).collect();
        let keys: Vec<Text> =
            state.iter().map(|name| Text::new(name, coordinates.span())).collect();
        let at = resolver.closed(&keys.iter().collect::<Vec<_>>(), written)?;
        let when = when?.bind(&at);
        Some(Point {
            name: name.as_str().into(),
            at: at.into_iter().map(|(_, value)| value).collect(),
            free,
            stated: when.clone(),
            when,
            implicit: None,
            selection: Condition::True,
            equations: Condition::True,
        })
    }

    fn implicit(
        &self,
        name: &Text,
        space: &Space<'_>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Point> {
        let when = resolver.optional_condition(&self.when, names);
        let (implicit, selection) = if let Some(near) = &self.near {
            let rule = format!("the state has {} component(s)", space.written());
            resolver.length(near, space.written(), &rule)?;
            let digits = repeated(all(near.iter().map(|text| resolver.printed(text)))?, space.lags);
            let ranges = Condition::all(space.state.iter().zip(&digits).map(has_digits));
            (Implicit::Near(digits), ranges)
        } else {
            let condition = resolver.optional_condition(&self.r#where, names)?;
            (Implicit::Where(condition.clone()), space.selecting(condition))
        };
        let unknown = |state: &Name| {
            let mut unknown = format!("{state}_{name}");
            while names.is_declared(&unknown) {
                unknown.push('_');
            }
            unknown
        };
        let now: Vec<String> = space.state[..space.written()].iter().map(unknown).collect();
        let past = space.lags.iter().map(|lag| lag_name(&now[lag.of], lag.steps));
        let unknowns = now.iter().map(|name| name.as_str().into()).chain(past).map(Expr::name);
        let at: Bindings = space.state.iter().cloned().zip(unknowns).collect();
        let is_fixed = space.map.iter().zip(&at).map(|(image, (state, value))| {
            let image = image.expanded().bind(&at).named(format!("next({state})"));
            Condition::Compare(image, Relation::Eq, value.clone())
        });
        let equations = Condition::all(is_fixed);
        let [stated, selection] = [when?, selection].map(|condition| condition.bind(&at));
        Some(Point {
            name: name.as_str().into(),
            when: Condition::all([stated.clone(), selection.clone(), equations.clone()]),
            at: at.into_iter().map(|(_, value)| value).collect(),
            free: Vec::new(),
            implicit: Some(implicit),
            stated,
            selection,
            equations,
        })
    }
}

impl Space<'_> {
    /// How many state variables the file lists.
    fn written(&self) -> usize {
        self.state.len() - self.lags.len()
    }

    /// The condition within the domain. It may reach an open edge of the domain by an equation in that
    /// state, as in `y = 0`, or by naming that edge, as in `y >= 0`.
    pub(crate) fn selecting(&self, condition: Condition) -> Condition {
        let lags = self.state[self.written()..].iter().zip(self.lags);
        let present: Bindings = lags
            .map(|(name, lag)| (name.clone(), Expr::name(self.state[lag.of].clone())))
            .collect();
        let is_spoken = |part: &Condition| {
            let part = &part.bind(&present);
            let Condition::Compare(low, _, high) = part else { return false };
            let states: Vec<Name> =
                part.names().into_iter().filter(|name| self.state.contains(name)).collect();
            condition.comparisons().into_iter().any(|(left, relation, right)| match relation {
                Relation::Eq => {
                    states.iter().all(|name| left.mentions(name) || right.mentions(name))
                }
                Relation::Le | Relation::Ge => {
                    [left, right] == [low, high] || [right, left] == [low, high]
                }
                _ => false,
            })
        };
        let domain = self.domain.clone().into_conjuncts().into_iter().map(|part| match part {
            _ if !is_spoken(&part) => part,
            Condition::Compare(left, Relation::Lt, right) => {
                Condition::Compare(left, Relation::Le, right)
            }
            Condition::Compare(left, Relation::Gt, right) => {
                Condition::Compare(left, Relation::Ge, right)
            }
            _ => part,
        });
        Condition::all([condition.clone()].into_iter().chain(domain))
    }
}

/// That the state rounds or truncates to the digits. Truncation needs two significant digits, and zeros
/// alone, as in 0.00, say that the value is that small.
fn has_digits((state, digits): (&Name, &Printed)) -> Condition {
    let ([low, high], [cut_low, cut_high]) = (digits.rounding(), digits.truncation());
    let (state, unit) = (Expr::name(state.clone()), digits.unit());
    let ends = match (digits.value().float() / unit.float()).round() {
        10.0.. => [(Relation::Ge, low), (Relation::Lt, cut_high)],
        ..=-10.0 => [(Relation::Gt, cut_low), (Relation::Le, high)],
        0.0 if digits.places() > 0 => {
            [(Relation::Gt, Number::new(-unit.exact())), (Relation::Lt, unit.clone())]
        }
        _ => [(Relation::Ge, low), (Relation::Le, high)],
    };
    Condition::all(
        ends.map(|(relation, end)| Condition::Compare(state.clone(), relation, Expr::from(end))),
    )
}

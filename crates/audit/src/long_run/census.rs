//! The fixed points in a box, as evidence.

use corrigenda_dynamics::{Census, Class, FixedPoint};
use corrigenda_expr::Exact;
use corrigenda_paper::{Bindings, Point};

use super::behaviour::member;
use super::portrait::{multipliers, state};
use super::setting::{Setting, holds, literal};
use crate::digits::shown;
use crate::{Evidence, Prose};

/// The most fixed points that a table lists.
const LISTED: usize = 40;

/// A search for all fixed points in a box, at fixed parameter values.
pub(crate) struct Survey<'a> {
    setting: &'a Setting,
    bounds: &'a [[f64; 2]],
    pub(super) parameters: Bindings,
    pub(super) census: Census,
}

impl<'a> Survey<'a> {
    /// Searches the box, and leaves out the points that are outside the model's domain.
    pub(crate) fn new(setting: &'a Setting, bounds: &'a [[f64; 2]]) -> Self {
        let parameters = setting.exactly(&setting.values);
        let values: Vec<Exact> = parameters.iter().map(|(_, value)| value.value()).collect();
        let mut census = setting.system.fixed_points(&values, bounds);
        let domain = setting.model.domain.bind(&parameters);
        census.points.retain(|point| {
            // A coordinate whose enclosure holds zero is taken to lie on that edge of the domain.
            let on_edge =
                |i: usize| point.enclosure.as_ref().is_some_and(|cell| cell[i].contains(0.0));
            let coordinate = |i: usize| literal(if on_edge(i) { 0.0 } else { point.state[i] });
            let at: Bindings = setting
                .model
                .state
                .iter()
                .enumerate()
                .map(|(i, name)| (name.clone(), coordinate(i)))
                .collect();
            holds(&domain.bind(&at)) != Some(false)
        });
        Self { setting, bounds, parameters, census }
    }

    /// Whether a found point is the named one; `None` if that cannot be told.
    pub(super) fn is(&self, found: &FixedPoint, named: &Point) -> Option<bool> {
        if named.free.is_empty() && holds(&named.when.bind(&self.parameters)) == Some(false) {
            return Some(false);
        }
        let at = member(named, &self.parameters, &found.state)?;
        let near = |i: usize| match (&found.zone, self.bounds[i]) {
            (Some(zone), _) => zone[i].contains(at[i]),
            (None, [low, high]) => (at[i] - found.state[i]).abs() < 1e-4 * (high - low),
        };
        Some((0..at.len()).all(near))
    }

    /// `0 ≤ x ≤ 1, 0 ≤ y ≤ 2`
    pub(super) fn describe(names: &[corrigenda_expr::Name], bounds: &[[f64; 2]]) -> String {
        let each = names
            .iter()
            .zip(bounds)
            .map(|(name, [low, high])| format!("{} ≤ {name} ≤ {}", shown(*low), shown(*high)));
        each.collect::<Vec<_>>().join(", ")
    }

    /// Whether the list is complete, in a sentence.
    pub(super) fn completeness(&self) -> String {
        let names = &self.setting.model.state;
        match &self.census.unresolved {
            None => format!("Interval arithmetic shows that there are no others with {}.", Self::describe(names, self.bounds)),
            Some(_) if self.census.continuum => "They are not isolated: those listed are samples of a curve or surface of fixed points.".to_owned(),
            Some(left) => format!(
                "Interval arithmetic could not rule out others with {}, where a multiplier may be 1 or the map undefined or not smooth.",
                Self::describe(names, left)
            ),
        }
    }

    /// The table of the points, and how complete it is.
    pub(crate) fn evidence(&self) -> [Evidence; 2] {
        let row = |found: &FixedPoint| {
            let is_it = |named: &&Point| {
                self.is(found, named) == Some(true)
                    && agrees(found, member(named, &self.parameters, &found.state))
            };
            let names: Vec<&str> =
                self.setting.model.points.iter().filter(is_it).map(|named| &*named.name).collect();
            let class = match Class::of(&found.multipliers) {
                _ if found.multipliers.is_empty() => "unknown",
                _ if found.zone.is_none() => "non-hyperbolic",
                Class::Sink => "sink",
                Class::Source => "source",
                Class::Saddle => "saddle",
                _ => "non-hyperbolic",
            };
            let existence = if found.enclosure.is_some() { "certified" } else { "numerical" };
            [
                &*state(&found.state),
                &names.join(", "),
                class,
                &multipliers(&found.multipliers),
                existence,
            ]
            .map(Prose::from)
            .into()
        };
        let table = Evidence::Table {
            title: format!("Fixed points found: {}", self.census.points.len()),
            header: ["Point", "Name", "Class", "Multipliers", "Existence"]
                .map(str::to_owned)
                .into(),
            rows: self.census.points.iter().take(LISTED).map(row).collect(),
        };
        [table, Evidence::Note { text: self.completeness().into() }]
    }
}

/// Whether coordinates inside a found point's zone are that point to rounding, not merely near it.
fn agrees(found: &FixedPoint, at: Option<Vec<f64>>) -> bool {
    let size = found.state.iter().fold(0.0_f64, |size, x| size.max(x.abs()));
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-9 * size + 1e-15;
    found.zone.is_none() || at.is_some_and(|at| at.iter().zip(&found.state).all(is_close))
}

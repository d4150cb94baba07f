//! The fixed points in a box, as evidence.

use corrigenda_dynamics::{Class, FixedPoint};
use corrigenda_expr::Expr;
use corrigenda_paper::Point;

use super::portrait::{multipliers, state};
use super::setting::Setting;
use crate::digits::{shown, tuple};
use crate::gate::lists::Survey;
use crate::{Evidence, Prose};

/// The most fixed points that a table lists.
const LISTED: usize = 40;

impl<'a> Survey<'a> {
    pub(super) fn of(setting: &'a Setting, bounds: &[[Expr; 2]]) -> Self {
        Self::new(&setting.model, &setting.system, setting.exactly(&setting.values), bounds)
    }

    /// `0 ≤ x ≤ 1, 0 ≤ y ≤ 2`
    fn describe(names: &[corrigenda_expr::Name], bounds: &[[f64; 2]]) -> String {
        let each = names
            .iter()
            .zip(bounds)
            .map(|(name, [low, high])| format!("{} ≤ {name} ≤ {}", shown(*low), shown(*high)));
        each.collect::<Vec<_>>().join(", ")
    }

    /// Whether the list is complete, in a sentence.
    pub(super) fn completeness(&self) -> String {
        let names = &self.model.state;
        match &self.census().unresolved {
            None => format!("Interval arithmetic shows that there are no others with {}.", Self::describe(names, &self.bounds)),
            Some(_) if self.census().continuum => "They are not isolated: those listed are samples of a curve or surface of fixed points.".to_owned(),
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
                    && agrees(found, self.placed(named).near(&found.state))
            };
            let names: Vec<&str> =
                self.model.points.iter().filter(is_it).map(|named| &*named.name).collect();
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
                &*coordinates(found),
                &names.join(", "),
                class,
                &multipliers(&found.multipliers),
                existence,
            ]
            .map(Prose::from)
            .into()
        };
        let table = Evidence::Table {
            title: format!("Fixed points found: {}", self.census().points.len()),
            header: ["Point", "Name", "Class", "Multipliers", "Existence"]
                .map(str::to_owned)
                .into(),
            rows: self.census().points.iter().take(LISTED).map(row).collect(),
        };
        [table, Evidence::Note { text: self.completeness().into() }]
    }
}

/// A found point. Intervals have rid an isolated one of dust, so a tiny coordinate is its own.
pub(super) fn coordinates(found: &FixedPoint) -> String {
    if found.zone.is_some() { tuple(&found.state) } else { state(&found.state) }
}

/// Whether coordinates inside a found point's zone are that point to rounding, not merely near it.
fn agrees(found: &FixedPoint, at: Option<Vec<f64>>) -> bool {
    let size = found.state.iter().fold(0.0_f64, |size, x| size.max(x.abs()));
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-9 * size + 1e-15;
    found.zone.is_none() || at.is_some_and(|at| at.iter().zip(&found.state).all(is_close))
}

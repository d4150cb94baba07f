//! Claimed values drawn beside the computed ones. Both come from the claims' findings,
//! so a figure cannot disagree with the text.

use std::mem::take;

use corrigenda_paper::{List, Printed, Resolver, Text};

use crate::ClaimAudit;
use crate::digits::shown;
use crate::plot::{Panel, Plot, Role, Shape};

/// The ids of the marked claims.
pub(super) struct Marks(Vec<String>);

impl Marks {
    pub(super) fn resolve(ids: &List<Text>, resolver: &mut Resolver<'_>) -> Option<Self> {
        let ids: Vec<_> = ids.iter().map(|id| resolver.claim(id)).collect();
        ids.into_iter().collect::<Option<_>>().map(Self)
    }

    /// Draws the marks across every panel, and says in the caption which cannot be drawn.
    pub(super) fn draw(
        &self,
        mut plot: Plot,
        [low, high]: [f64; 2],
        claims: &[ClaimAudit],
    ) -> Plot {
        let marked = self.0.iter().filter_map(|id| claims.iter().find(|claim| claim.id == *id));
        for ClaimAudit { id, finding, .. } in marked {
            let claimed =
                if finding.verdict.is_discrepancy() { Role::Refuted } else { Role::Printed };
            let values = [
                ("printed", claimed, &finding.printed),
                ("computed", Role::Computed, &finding.computed),
            ];
            for (what, role, text) in values {
                // A range, such as a periodic window, is written `low to high`.
                let ends = text.as_deref().unwrap_or_default().split(" to ").map(Printed::parse);
                let Some(ends) = ends.collect::<Option<Vec<Printed>>>() else {
                    plot.caption += &format!(" Claim {id} has no {what} number to mark.");
                    continue;
                };
                let written = |end: &Printed| match role {
                    Role::Computed => shown(end.value().float()),
                    _ => end.to_string(),
                };
                // One entry in the legend is enough.
                let value = ends.iter().map(written).collect::<Vec<_>>().join(" to ");
                let mut label = format!("{what} {value} ({id})");
                for end in &ends {
                    let at = end.value().float();
                    if !(low..=high).contains(&at) {
                        let end = written(end);
                        plot.caption +=
                            &format!(" The {what} {end} of claim {id} is off the axis.");
                        continue;
                    }
                    let mark =
                        |panel: Panel| panel.layer(take(&mut label), role, Shape::Vertical(at));
                    plot.panels = plot.panels.into_iter().map(mark).collect();
                }
            }
        }
        plot
    }
}

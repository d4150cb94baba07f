//! Claimed values drawn beside the computed ones. Both come from the claims' findings,
//! so a figure cannot disagree with the text.

use corrigenda_paper::{List, Printed, Resolver, Text};

use crate::ClaimAudit;
use crate::plot::{Plot, Role, Shape};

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
            let values = [
                ("printed", Role::Printed, &finding.printed),
                ("computed", Role::Computed, &finding.computed),
            ];
            for (what, role, text) in values {
                let Some(value) = text.as_deref().and_then(Printed::parse) else {
                    plot.caption += &format!(" Claim {id} has no {what} number to mark.");
                    continue;
                };
                let at = value.value().float();
                if !(low..=high).contains(&at) {
                    plot.caption += &format!(" The {what} {value} of claim {id} is off the axis.");
                    continue;
                }
                // One entry in the legend is enough.
                let mut label = format!("{what} {value} ({id})");
                plot.panels = (plot.panels.into_iter())
                    .map(|panel| panel.layer(std::mem::take(&mut label), role, Shape::Vertical(at)))
                    .collect();
            }
        }
        plot
    }
}

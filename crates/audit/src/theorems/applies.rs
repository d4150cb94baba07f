//! "So Theorem N applies": the hypothesis of another claim holds at given values.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Kind, Map, Names, Resolver, Text};
use corrigenda_prove::Witness;
use schemars::JsonSchema;
use serde::Deserialize;

use super::evidence::{self, at_values, notable, sides, with_numbers};
use super::fixed_point::FixedPoint;
use super::holds::Holds;
use super::identity::Identity;
use super::stability::Stability;
use super::theorem::Theorem;
use super::verdict::Conclusion;
use crate::Statement;
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Evidence, Prose, Strength, Verdict};

/// The hypothesis of a theorem holds at these values.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Applies")]
pub(crate) struct Source {
    /// The id of a `stability`, `holds`, `fixed_point` or `identity` claim.
    claim: Text,
    /// The values of the example.
    with: Map<Text>,
}

pub(crate) struct Applies {
    claim: String,
    with: Bindings,
}

impl Kind for Applies {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let claim = resolver.claim(&source.claim);
        // The names are those of the other claim, which may declare its own.
        let keys = resolver.declare(source.with.iter().map(|(key, _)| key), &Names::constants())?;
        let with = resolver.bindings(&source.with, &mut Names::constants().with(keys));
        Some(Self { claim: claim?, with: with? })
    }
}

fn theorem(statement: &Statement) -> Option<&Theorem> {
    (statement.downcast::<Stability>().map(|kind| &kind.fixed))
        .or_else(|| statement.downcast::<Holds>().map(|kind| &kind.theorem))
        .or_else(|| statement.downcast::<FixedPoint>().map(|kind| &kind.theorem))
        .or_else(|| statement.downcast::<Identity>().map(|kind| &kind.theorem))
}

impl Applies {
    /// The example's values, then those that the theorem fixes itself.
    fn point(&self, theorem: &Theorem) -> Witness {
        let own = theorem
            .premise
            .with
            .iter()
            .filter(|(name, _)| self.with.iter().all(|(given, _)| given != name));
        let own = own.map(|(name, value)| (name.clone(), value.bind(&self.with)));
        Witness::new(self.with.iter().cloned().chain(own).collect())
    }

    /// The standing assumptions that bear on the example. Those on names it leaves open can be met apart.
    fn standing(&self, theorem: &Theorem) -> Condition {
        let fixed = theorem.premise.with.iter().map(|(name, value)| {
            Condition::Compare(Expr::name(name.clone()), Relation::Eq, value.clone())
        });
        let bears =
            |part: &Condition| self.with.iter().any(|(name, _)| part.names().contains(name));
        Condition::all(
            theorem.base.hypothesis.clone().into_conjuncts().into_iter().chain(fixed).filter(bears),
        )
    }

    fn hypothesis(&self, theorem: &Theorem) -> Condition {
        Condition::all([self.standing(theorem), theorem.premise.condition.clone()])
    }

    fn is_met(&self, theorem: &Theorem) -> Option<bool> {
        self.point(theorem).holds(&self.hypothesis(theorem))
    }

    fn unsettled(&self, theorem: &Theorem) -> Judgement {
        let point = self.point(theorem);
        let missing: Vec<Name> =
            self.hypothesis(theorem).bind(point.values()).names().into_iter().collect();
        Judgement::undecided(match missing[..] {
            [] => "A formula of the hypothesis is undefined at these values, or too close to call."
                .into(),
            _ => format!(
                "The hypothesis also depends on {}, which `with` does not give.",
                missing.join(", ")
            ),
        })
    }
}

impl Check for Applies {
    fn describe(&self) -> Prose {
        prose!["The hypothesis of ", &self.claim, " holds", at_values(&self.with), "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let target = context.claims.iter().find(|claim| claim.id == self.claim);
        let Some((target, stated)) =
            target.and_then(|claim| Some((claim, theorem(&claim.statement)?)))
        else {
            return Judgement::undecided(format!(
                "{} has no hypothesis: name a `stability`, `holds`, `fixed_point` or `identity` claim.",
                self.claim
            ));
        };
        let readings: Vec<Option<bool>> = target
            .readings
            .iter()
            .map(|reading| self.is_met(theorem(&reading.statement)?))
            .collect();
        let certified = |verdict, what: &str| {
            Judgement::unchecked(
                verdict,
                Strength::Certified,
                format!("The hypothesis of {} {what}.", self.claim),
            )
        };
        let mut finding = match self.is_met(stated) {
            None => self.unsettled(stated),
            Some(true) => certified(Verdict::Confirmed, "holds at these values"),
            Some(false) if readings.contains(&Some(true)) => certified(
                Verdict::Reconstructed,
                "holds at these values only under another reading than that of our copy",
            ),
            Some(false)
                if readings.contains(&None)
                    || (readings.is_empty() && target.damaged.is_some()) =>
            {
                Judgement::not_checkable(format!(
                    "The hypothesis of {} fails here as printed in our copy, but its text is in doubt.",
                    self.claim
                ))
            }
            Some(false) => certified(Verdict::Refuted, "fails at these values"),
        };
        let point = self.point(stated);
        let shown = Condition::all([
            notable(&self.standing(stated), &point),
            stated.premise.condition.clone(),
        ]);
        let mut items = evidence::values(&point, sides(&shown));
        let linearised = target.statement.downcast::<Stability>().and_then(Stability::linearised);
        if let Some(linearised) =
            linearised.filter(|linearised| linearised.multipliers.class_at(&point).is_some())
        {
            finding = finding.continued(&format!("There {}.", linearised.state(&point)));
            items.extend(linearised.facts(&point));
        }
        finding.with([Evidence::Facts { title: "The example".into(), items }]).with(with_numbers(
            "The hypothesis there",
            &shown,
            &point,
        ))
    }
}

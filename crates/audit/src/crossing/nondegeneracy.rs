//! What a bifurcation theorem claims once its multipliers are right: the kind of crossing, its speed,
//! the absence of resonances, and the sign of the coefficient.

use corrigenda_expr::{Condition, Expr, Relation};

use super::demands::{Degeneracy, avoided};
use super::event::{Happening, label};
use super::expansion::Expansion;
use super::inquiry::{Chart, Inquiry, Unrefuted};
use super::keys::Sort;
use super::samples::{example, plain};
use super::spectrum::sign;
use super::theorem::Trial;
use super::thin;
use crate::gate::Judgement;
use crate::gate::statement::Theorem;
use crate::prose::prose;
use crate::theorems::evidence::{assignments, at_place, place};
use crate::theorems::forms::length;
use crate::theorems::verdict::Conclusion;
use crate::{Evidence, Prose};

/// A formula with more symbols than this is shown by its value at an example.
const MAX_SHOWN_SIZE: u64 = 400;

impl Trial<'_> {
    /// Enters `conclusion`, whose failure shows another bifurcation than the claimed one.
    fn require(
        &self,
        inquiry: &mut Inquiry<'_>,
        about: &str,
        region: &Theorem,
        conclusion: Condition,
    ) -> Result<bool, Box<Judgement>> {
        let part = inquiry.ask(about, region, conclusion);
        let holds = part.holds();
        let Some(witness) = part.witness() else {
            inquiry.enter(part);
            return Ok(holds);
        };
        self.refute_by_event(inquiry, witness)?;
        inquiry.doubt(format!("As to {about}, the claim seems to fail{}, but what happens there could not be certified.", at_place(witness)));
        Ok(false)
    }

    pub(super) fn chart(
        &self,
        inquiry: &mut Inquiry<'_>,
        chart: &Chart<'_>,
        expansion: &Expansion<'_>,
        may_resonate: bool,
    ) -> Unrefuted {
        let sort = self.claim.sort;
        let demands = sort.demands(chart.mode, chart.seat);
        let regular = chart.region.within(avoided(&demands.degeneracies));
        if demands.necessary != Condition::True {
            if let Some(witness) =
                regular.concluding(demands.necessary.clone(), Vec::new()).forward().counterexample()
            {
                self.refute_by_event(inquiry, &plain(&witness))?;
            }
            if !self.require(
                inquiry,
                "the kind of crossing",
                chart.region,
                demands.necessary.clone(),
            )? {
                return Ok(());
            }
        }
        if demands.degeneracies.iter().any(|it| it.formula.body().is(0))
            && let Some(witness) = example(chart.region)
        {
            self.refute_by_event(inquiry, &witness)?;
        }
        let mut resonant = Vec::new();
        for resonance in demands.resonances.iter().filter(|_| may_resonate) {
            let formula = expansion.tidy(&resonance.formula).named(resonance.formula.to_string());
            let tidy = Degeneracy { formula, ..resonance.clone() };
            let about = tidy.meaning.replace("there is a", "the absence of the");
            resonant.extend((!self.avoid(inquiry, chart.region, &tidy, &about)).then_some(tidy));
        }
        for degeneracy in &demands.degeneracies {
            self.avoid(inquiry, chart.region, degeneracy, &degeneracy.formula.to_string());
        }
        let coefficient = sort.has_criticality().then(|| sort.coefficient(chart.mode));
        let region =
            chart.region.within(Condition::all([chart.seat.is_complex(false), avoided(&resonant)]));
        if let Some(coefficient) = coefficient.as_ref().filter(|_| self.needs_coefficient()) {
            self.sign(inquiry, &region, coefficient)?;
        }
        let quantities = chart
            .seat
            .t
            .iter()
            .chain(chart.seat.other.iter().filter(|_| chart.is_seated))
            .chain(demands.degeneracies.iter().map(|it| &it.formula));
        self.show(
            inquiry,
            chart,
            &region.within(avoided(&demands.degeneracies)),
            quantities.chain(&coefficient),
        )
    }

    /// Enters the claimed sign of the coefficient, or only that it is not zero.
    fn sign(&self, inquiry: &mut Inquiry<'_>, region: &Theorem, coefficient: &Expr) -> Unrefuted {
        const ABOUT: &str = "the sign of the coefficient";
        let (sort, zero) = (self.claim.sort, Degeneracy::of_coefficient(coefficient));
        if let Some(criticality) = self.claim.criticality {
            let strict = inquiry.ask(ABOUT, region, sign(coefficient, sort.relation(criticality)));
            let Some(witness) = strict.witness() else {
                inquiry.enter(strict);
                return Ok(());
            };
            self.refute_by_event(inquiry, witness)?;
            self.require(
                inquiry,
                ABOUT,
                region,
                sign(coefficient, sort.relation(criticality.opposite()).negated()),
            )?;
        }
        self.avoid(inquiry, region, &zero, "the coefficient");
        Ok(())
    }

    /// Enters that the degeneracy does not occur, or is excused. True in the first case.
    fn avoid(
        &self,
        inquiry: &mut Inquiry<'_>,
        region: &Theorem,
        degeneracy: &Degeneracy,
        about: &str,
    ) -> bool {
        let Degeneracy { formula, meaning } = degeneracy;
        let claim = region.concluding(sign(formula, Relation::Ne), Vec::new());
        // A zero that is excused anyway is worth only a short search.
        let part = if self.claim.is_generic {
            inquiry.glance(about, claim)
        } else {
            inquiry.decide(about, claim)
        };
        let is_excusable = self.claim.is_generic && !part.is_certain();
        if part.witness().is_none() && !is_excusable {
            let holds = part.holds();
            inquiry.enter(part);
            return holds;
        }
        let exceptions = thin::exceptions(region, formula);
        let place = match part.witness() {
            Some(_) if formula.body().is(0) => " throughout".to_owned(),
            Some(witness) if exceptions.is_empty() => at_place(witness).to_string(),
            _ => prose![" at ", Prose::join(&exceptions, " and at ")].to_string(),
        };
        if is_excusable && thin::is_thin(inquiry, region, formula) {
            let is_found = part.witness().is_some() || !exceptions.is_empty();
            inquiry.excused.extend(is_found.then(|| format!("{meaning}{place}")));
        } else if let Some(witness) = part.witness() {
            let instead = match self.happening(inquiry, witness) {
                Some(Happening::Bifurcation(event)) if self.claim.sort == Sort::Fold => {
                    format!(
                        " That is a {}, which is a fold only in a loose sense.",
                        event.sort.noun()
                    )
                }
                _ if self.claim.is_generic && !formula.body().is(0) => {
                    " That was not shown to be a thin set.".into()
                }
                _ => String::new(),
            };
            inquiry.doubt(format!(
                "{}{}{place}.{instead}",
                meaning[..1].to_uppercase(),
                &meaning[1..]
            ));
        } else {
            inquiry.enter(part);
        }
        false
    }

    /// The formulas of the chart, and an example. That is evaluated without them, so it checks them too.
    fn show<'q>(
        &self,
        inquiry: &mut Inquiry<'_>,
        chart: &Chart<'_>,
        regular: &Theorem,
        quantities: impl Iterator<Item = &'q Expr>,
    ) -> Unrefuted {
        let given = &self.written.base.fixed;
        let solved: Vec<_> = chart
            .region
            .base
            .fixed
            .iter()
            .filter(|(name, _)| given.iter().all(|(it, _)| it != name))
            .cloned()
            .collect();
        let mut items: Vec<(String, Prose)> = Vec::new();
        items.extend((!solved.is_empty()).then(|| ("With".into(), assignments(&solved))));
        for quantity in quantities {
            let formula = quantity.body().unguarded().0;
            let text = if length(&formula) <= MAX_SHOWN_SIZE {
                formula.into()
            } else {
                "too long to print".into()
            };
            items.push((label(quantity), text));
        }
        let sort = self.claim.sort;
        items.extend(
            sort.has_criticality()
                .then(|| ("Convention".into(), sort.convention(chart.unit).into())),
        );
        inquiry.evidence.push(Evidence::Facts { title: "On the claimed set".into(), items });
        let Some(witness) = example(regular) else { return Ok(()) };
        self.refute_by_event(inquiry, &witness)?;
        let mut items = vec![("Values".to_owned(), place(&witness))];
        items.extend(
            inquiry
                .linearised
                .facts(&witness)
                .into_iter()
                .filter(|(label, _)| ["Point", "Multipliers"].contains(&label.as_str())),
        );
        if let Some(Happening::Bifurcation(event)) = self.happening(inquiry, &witness) {
            items.push(("Bifurcation".into(), event.sort.qualified(event.criticality).into()));
            items.extend(event.facts.into_iter().filter(|(label, _)| label != "Convention"));
        }
        inquiry.evidence.push(Evidence::Facts { title: "An example".into(), items });
        Ok(())
    }
}

//! A bifurcation of a named point, for all parameters that meet a condition.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name};
use corrigenda_paper::{Model, Point};
use corrigenda_prove::Witness;

use super::demands::{avoided, resonances};
use super::entries::by_entries;
use super::event::{self, Happening};
use super::expansion::{Expansion, Family};
use super::inquiry::{Inquiry, Unrefuted};
use super::keys::{Criticality, Sort};
use super::reduction::{alternatives, reduced, stated_values};
use super::samples::{example, open_names};
use super::spectrum::{Critical, Seat, any};
use super::{picture, rim};
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::gate::logic::Standing;
use crate::gate::statement::{Premise, Theorem};
use crate::prose::prose;
use crate::theorems::evidence::{at_place, place};
use crate::theorems::linearised::Linearised;
use crate::theorems::verdict::Conclusion;
use crate::{Evidence, Prose, Verdict};

pub(crate) struct Crossing {
    pub(super) model: Arc<Model>,
    pub(super) point: Point,
    pub(super) parameter: Name,
    pub(super) sort: Sort,
    pub(super) criticality: Option<Criticality>,
    pub(super) is_generic: bool,
    /// That the point is fixed, under the claim's hypothesis.
    pub(crate) fixed: Theorem,
}

/// The claim with the hypothesis that its witnesses must meet.
pub(super) struct Trial<'a> {
    pub(super) claim: &'a Crossing,
    family: &'a Family,
    pub(super) written: &'a Theorem,
    /// Whether the hypothesis was widened to the edge of the point's existence.
    is_on_rim: bool,
}

impl Check for Crossing {
    fn describe(&self) -> Prose {
        prose![
            Expr::name(self.point.name.clone()),
            format!(
                " {}has a {} in ",
                if self.is_generic { "generically " } else { "" },
                self.sort.qualified(self.criticality)
            ),
            Expr::name(self.parameter.clone()),
            self.fixed.premise.describe()
        ]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let Self { model, point, parameter, fixed, .. } = self;
        let values = if model.is_forced() {
            stated_values(&fixed.premise)
        } else {
            fixed.premise.with.clone()
        };
        let family = Family::new(model, point, Some(parameter), &values);
        let (family, linearised) = match (family, Linearised::new(model, point, &fixed.premise)) {
            (Ok(family), Ok(linearised)) => (family, linearised),
            (Err(reason), _) | (_, Err(reason)) => return Judgement::undecided(reason),
        };
        let mut widened = None;
        if let Some(unmet) = fixed.unmet(context.label, context) {
            widened = (self.sort.critical() == Critical::One
                && matches!(unmet.standing(), Standing::Vacuous(_)))
            .then(|| rim::widened(fixed, point, &family))
            .flatten();
            if widened.is_none() {
                return fixed.finding(&unmet, &linearised);
            }
        }
        let written = widened.as_ref().map_or(fixed, |(theorem, _)| theorem);
        let trial = Trial { claim: self, family: &family, written, is_on_rim: widened.is_some() };
        let notes = widened.iter().map(|(_, edge)| Evidence::Note {
            text: prose![
                "The hypothesis is met only on the edge of ",
                edge,
                ". A point appears or meets another there, so that edge counts."
            ],
        });
        trial.judge(Inquiry::new(context, &linearised)).with(notes)
    }
}

impl Trial<'_> {
    fn judge(&self, mut inquiry: Inquiry<'_>) -> Judgement {
        let Crossing { point, sort, criticality, is_generic, .. } = self.claim;
        for condition in alternatives(&self.written.premise.condition) {
            let premise = Premise { condition, ..self.written.premise.clone() };
            let case = Theorem { premise, ..self.written.clone() };
            if inquiry.is_empty(&case) {
                let text = prose!["The alternative ", &case.premise.condition, " cannot occur."];
                inquiry.evidence.push(Evidence::Note { text });
            } else if let Err(refutation) = self.case(&mut inquiry, &case) {
                return *refutation;
            }
        }
        let shown = example(self.written);
        let picture = shown.as_ref().and_then(|it| self.picture(it, inquiry.context, false));
        let unknowns = point.unknowns();
        let is_given = open_names(self.written).iter().all(|name| unknowns.contains(name));
        let extent = match is_generic {
            _ if is_given => "at the given values",
            true => "wherever the hypothesis holds, apart from a thin set",
            false => "wherever the hypothesis holds",
        };
        let (name, kind) = (&point.name, sort.qualified(*criticality));
        let excused = std::mem::take(&mut inquiry.excused);
        let finding =
            inquiry.conclude(&format!("The point {name} has a {kind} {extent}"), is_given);
        let finding = match finding.verdict == Verdict::Confirmed && !excused.is_empty() {
            true => finding.continued(&format!("Excused: {}.", excused.join("; "))),
            false => finding,
        };
        finding.with(picture)
    }

    /// Otherwise it is only shown.
    pub(super) fn needs_coefficient(&self) -> bool {
        self.claim.criticality.is_some() || self.claim.sort == Sort::Pitchfork
    }

    fn picture(
        &self,
        witness: &Witness,
        context: &Context<'_>,
        is_refuted: bool,
    ) -> Option<Evidence> {
        let slice = picture::Slice {
            family: self.family,
            point: &self.claim.point,
            theorem: self.written,
            witness,
            is_refuted,
            claimed: None,
        };
        context.wants_plots.then(|| slice.plot()).flatten().map(|plot| Evidence::Plot { plot })
    }

    fn case(&self, inquiry: &mut Inquiry<'_>, case: &Theorem) -> Unrefuted {
        let is_fixed =
            Theorem { subject: self.subject(), ..case.concluding(Condition::True, Vec::new()) };
        let part = inquiry.decide("the point", is_fixed);
        if !inquiry.rely_on(&part) {
            let holds = part.holds();
            inquiry.enter(part);
            if !holds {
                return Ok(());
            }
        }
        let critical = self.claim.sort.critical();
        let is_plain = by_entries(
            inquiry,
            (self.family, &self.claim.point.name),
            case,
            critical,
            Seat::is_alone,
        );
        let is_in_tune =
            |seat: &Seat| Condition::all([seat.is_alone(), avoided(&resonances(seat))]);
        let may_resonate = !(is_plain
            && by_entries(
                inquiry,
                (self.family, &self.claim.point.name),
                case,
                critical,
                is_in_tune,
            ));
        let case = reduced(case, Some(&self.claim.parameter), inquiry);
        let family = self.family.holding(&case.base.fixed);
        let expansion = Expansion::reduced(&family, case.base.fixed.clone());
        let seats = Seat::all(&expansion, critical);
        if is_plain || self.multipliers(inquiry, &case, &seats)? {
            inquiry.chart(&case, &expansion, (critical, &seats), &mut |inquiry, chart| {
                self.chart(inquiry, chart, &expansion, may_resonate)
            })?;
            inquiry.require_smoothness(
                &case,
                &expansion,
                if self.needs_coefficient() { 3 } else { 2 },
            );
        }
        Ok(())
    }

    /// That the point is fixed, unless it is so by its definition.
    fn subject(&self) -> Option<(String, Condition)> {
        let Crossing { point, model, .. } = self.claim;
        let name = format!("{} of {} is fixed", point.name, model.id);
        point.implicit.is_none().then(|| (name, self.written.base.conclusion.clone()))
    }

    /// That the point has the right multipliers, in `theorem` with these `seats`.
    fn spectrum(
        &self,
        theorem: &Theorem,
        seats: &[Seat],
        condition: impl Fn(&Seat) -> Condition,
    ) -> Theorem {
        let derived = Expansion::as_derived(self.family);
        let needed = derived.jacobian().concat().into_iter().chain(derived.hazards(1));
        let needed = needed
            .chain(self.written.tacit.coordinates.iter().cloned())
            .filter(|it| !it.hazards().is_empty());
        theorem.concluding(any(seats.iter().map(condition)), needed.collect())
    }

    /// Whether the multipliers are as claimed throughout.
    fn multipliers(
        &self,
        inquiry: &mut Inquiry<'_>,
        case: &Theorem,
        seats: &[Seat],
    ) -> Result<bool, Box<Judgement>> {
        let part = inquiry.decide("the multipliers", self.spectrum(case, seats, Seat::is_alone));
        let Some(first) = part.witness() else {
            let holds = part.holds();
            inquiry.enter(part);
            return Ok(holds);
        };
        // A case without the critical multiplier says more than one with a second.
        let is_taken = |seat: &Seat| seat.is_taken(true);
        let is_plain = first.holds(&any(seats.iter().map(is_taken))) == Some(false);
        let plainer = (!is_plain).then(|| {
            inquiry.decide("the critical multiplier", self.spectrum(case, seats, is_taken))
        });
        let plainer = plainer.as_ref().and_then(|part| part.witness());
        let (witness, critical) = (plainer.unwrap_or(first), self.claim.sort.critical());
        let what = match event::at(self.family, witness) {
            Some((other, happening)) => {
                format!("{} {}", self.claim.point.name, happening.predicate(other))
            }
            None => format!(
                "{} and does not have {}",
                inquiry.linearised.state(witness),
                critical.noun()
            ),
        };
        let derived = Seat::all(&Expansion::as_derived(self.family), critical);
        let is_excusable =
            self.is_on_rim || self.claim.is_generic && !is_plain && plainer.is_none();
        if !is_excusable {
            self.refute(
                inquiry,
                &self.spectrum(self.written, &derived, Seat::is_alone),
                witness,
                &what,
                Vec::new(),
            )?;
        }
        inquiry.doubt(format!(
            "The multipliers are not those of a {}{}: there {what}. Exclude such values in `if`.",
            self.claim.sort.noun(),
            at_place(witness)
        ));
        Ok(false)
    }

    /// Ends the inquiry if `theorem` fails at `witness`, where the clause `what` is true.
    fn refute(
        &self,
        inquiry: &Inquiry<'_>,
        theorem: &Theorem,
        witness: &Witness,
        what: &str,
        facts: Vec<(String, Prose)>,
    ) -> Unrefuted {
        let summary = format!("At {}, the hypothesis holds, yet {what}.", place(witness));
        let Crossing { model, point, parameter, .. } = self.claim;
        if Family::new(model, point, Some(parameter), witness.values())
            .is_ok_and(|it| it.period != self.family.period)
        {
            return Ok(());
        }
        let theorem = Theorem { subject: self.subject(), ..theorem.clone() };
        let Some(finding) = theorem.refuted_at(witness, summary) else { return Ok(()) };
        let facts = match event::at(self.family, witness) {
            Some((_, Happening::Bifurcation(event))) if facts.is_empty() => event.facts,
            _ => facts,
        };
        let facts = (!facts.is_empty())
            .then(|| Evidence::Facts { title: "The bifurcation there".into(), items: facts });
        let case = theorem.case("Counterexample", witness, inquiry.linearised);
        Err(Box::new(finding.with(case).with(facts).with(self.picture(
            witness,
            inquiry.context,
            true,
        ))))
    }

    /// What happens at values that meet the hypothesis.
    pub(super) fn happening(&self, inquiry: &Inquiry<'_>, witness: &Witness) -> Option<Happening> {
        event::of_kind(
            self.family,
            self.claim.sort.critical(),
            witness,
            inquiry.ledger.is_certain(),
        )
    }

    /// Ends the inquiry if another kind of bifurcation, or the other criticality, is certified at `witness`.
    pub(super) fn refute_by_event(&self, inquiry: &Inquiry<'_>, witness: &Witness) -> Unrefuted {
        let Crossing { point, sort, criticality, .. } = self.claim;
        let Some(Happening::Bifurcation(event)) = self.happening(inquiry, witness) else {
            return Ok(());
        };
        let is_opposite = event.criticality.is_some()
            && event.criticality == criticality.map(Criticality::opposite);
        // Papers call any crossing of 1 a fold.
        if event.sort.noun() == sort.noun() && !is_opposite || *sort == Sort::Fold {
            return Ok(());
        }
        let what = format!("{} has a {}", point.name, event.sort.qualified(event.criticality));
        let denial = self.written.concluding(!event.condition, Vec::new());
        self.refute(inquiry, &denial, witness, &what, event.facts)
    }
}

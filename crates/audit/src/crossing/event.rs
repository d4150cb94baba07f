//! What happens to a fixed point at given values, in certified arithmetic.

use corrigenda_expr::{Condition, Expr};
use corrigenda_prove::Witness;

use super::demands::{Degeneracy, avoided};
use super::expansion::{Expansion, Family};
use super::keys::{Criticality, Sort};
use super::normal_form::Resolvent;
use super::spectrum::{Critical, SUM, Seat, sign};
use crate::Prose;
use crate::digits::shown_exact;
use crate::prose::prose;

/// A bifurcation that certainly takes place.
#[derive(Clone)]
pub(super) struct Event {
    pub(super) sort: Sort,
    pub(super) criticality: Option<Criticality>,
    /// All that makes it one, given that its block's test is zero.
    pub(super) condition: Condition,
    /// The quantities that show it, by name, and the convention of the coefficient.
    pub(super) facts: Vec<(String, Prose)>,
}

/// How things stand where a block has a critical multiplier.
#[derive(Clone)]
pub(super) enum Happening {
    Bifurcation(Event),
    /// Another multiplier is on the circle too.
    Crowded,
    /// The multipliers are right, but the theory does not apply, for the reason in this clause.
    Degenerate(&'static str),
}

const UNKNOWN: Happening = Happening::Degenerate("its kind could not be certified");

/// What happens at `witness`, where the test of `seat` is known to be zero.
pub(super) fn happening(
    expansion: &Expansion<'_>,
    critical: Critical,
    seat: &Seat,
    witness: &Witness,
) -> Happening {
    let is = |condition: &Condition| witness.holds(condition) == Some(true);
    let alone = Condition::all([seat.is_complex(false), seat.has_no_company()]);
    match witness.holds(&alone) {
        Some(true) => {}
        Some(false) => return Happening::Crowded,
        None => return UNKNOWN,
    }
    let resolvent = Resolvent::new(expansion, critical, seat);
    let Some((pivot, is_pivot)) = resolvent.pivots().find(|(_, condition)| is(condition)) else {
        return UNKNOWN;
    };
    let mode = resolvent.mode(pivot);
    let is_smooth =
        |order: usize| expansion.hazards(order).iter().all(|it| witness.value(it).is_defined());
    let mut reason = UNKNOWN;
    for &sort in Sort::with(critical) {
        let mut demands = sort.demands(&mode, seat);
        if !is_smooth(2) {
            return Happening::Degenerate("the map is not smooth there");
        }
        let coefficient =
            sort.has_criticality().then(|| sort.coefficient(&mode)).filter(|_| is_smooth(3));
        if sort == Sort::Pitchfork {
            let Some(coefficient) = &coefficient else { continue };
            demands.degeneracies.push(Degeneracy::of_coefficient(coefficient));
        }
        let degeneracies = || demands.resonances.iter().chain(&demands.degeneracies);
        let condition = Condition::all([
            alone.clone(),
            is_pivot.clone(),
            demands.necessary.clone(),
            avoided(degeneracies()),
        ]);
        if !is(&condition) {
            let zero = degeneracies().find(|it| witness.holds(&avoided([*it])) == Some(false));
            if let Some(zero) = zero.filter(|_| is(&demands.necessary)) {
                reason = Happening::Degenerate(zero.meaning);
            }
            continue;
        }
        let signed = |it: Criticality| Some((it, sign(coefficient.as_ref()?, sort.relation(it))));
        let (criticality, signed) =
            Criticality::BOTH.into_iter().filter_map(signed).find(|(_, it)| is(it)).unzip();
        let quantities = demands
            .degeneracies
            .iter()
            .map(|it| &it.formula)
            .chain(coefficient.iter().filter(|_| sort != Sort::Pitchfork));
        let mut facts: Vec<_> =
            quantities.map(|it| (label(it), prose![shown_exact(&witness.value(it))])).collect();
        let unit = &expansion.family.variables[pivot[0]];
        facts.extend(coefficient.map(|_| ("Convention".into(), sort.convention(unit).into())));
        let condition = Condition::all([condition].into_iter().chain(signed));
        return Happening::Bifurcation(Event { sort, criticality, condition, facts });
    }
    reason
}

/// `Crossing speed`, for the formula named `the crossing speed`.
pub(super) fn label(quantity: &Expr) -> String {
    let name = quantity.to_string();
    if name == SUM {
        return format!("Sum of the pair, {SUM}");
    }
    let name = name.trim_start_matches("the ");
    name[..1].to_uppercase() + &name[1..]
}

/// What happens at `witness`, if the critical multiplier is there. Where that `is_known`, it is enough
/// that only one block can have it.
pub(super) fn of_kind(
    family: &Family,
    critical: Critical,
    witness: &Witness,
    is_known: bool,
) -> Option<Happening> {
    let family = family.holding(witness.exact_values());
    let expansion = Expansion::as_derived(&family);
    let seats = Seat::all(&expansion, critical);
    let truths = seats.iter().map(|seat| (seat, witness.holds(&seat.is_taken(false))));
    let possible: Vec<_> = truths.filter(|(_, truth)| *truth != Some(false)).collect();
    let is_only = is_known && possible.len() == 1;
    let (seat, _) = possible.into_iter().find(|(_, truth)| is_only || truth.is_some())?;
    Some(happening(&expansion, critical, seat, witness))
}

/// What is on the circle at `witness`, and what happens; `None` if nothing is certainly on it.
pub(super) fn at(family: &Family, witness: &Witness) -> Option<(Critical, Happening)> {
    Critical::ALL
        .into_iter()
        .find_map(|critical| Some((critical, of_kind(family, critical, witness, false)?)))
}

impl Happening {
    /// `has a supercritical flip`
    pub(super) fn predicate(&self, critical: Critical) -> String {
        match self {
            Self::Bifurcation(event) => {
                format!("has a {}", event.sort.qualified(event.criticality))
            }
            Self::Crowded => {
                format!("has {} and a further multiplier on the circle", critical.noun())
            }
            Self::Degenerate(reason) => format!("has {}, but {reason}", critical.noun()),
        }
    }
}

//! Refutations of a claim about all starts, each from one start whose fate is certain.

use corrigenda_dynamics::Certificate;
use corrigenda_expr::{Condition, Expr, Interval, Name, Program, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::judgement::Judgement;
use super::ledger::Ledger;
use super::statement::Theorem;
use crate::{Strength, Verdict};

/// What is claimed of every orbit.
#[derive(Clone)]
pub(crate) enum Property {
    /// It tends to this state.
    Attracts(Bindings),
    Vanishes(Vec<Expr>),
    Persists(Vec<Expr>),
    Bounded,
    /// Each quantity with its bound.
    Limsup(Vec<(Expr, Expr)>),
    Liminf(Vec<(Expr, Expr)>),
    Invariant(Condition),
}

/// A quantity, and how its limit points compare with a level.
pub(crate) type Bound = (Expr, Relation, Expr);

impl Property {
    /// What every limit point of the orbit meets.
    pub(crate) fn bounds(&self) -> Vec<Bound> {
        let both = |quantity: &Expr, level: &Expr| {
            [Relation::Le, Relation::Ge].map(|side| (quantity.clone(), side, level.clone()))
        };
        let sided = |pairs: &[(Expr, Expr)], side| {
            pairs.iter().map(|(quantity, level)| (quantity.clone(), side, level.clone())).collect()
        };
        match self {
            Self::Attracts(point) => point
                .iter()
                .flat_map(|(name, level)| both(&Expr::name(name.clone()), level))
                .collect(),
            Self::Vanishes(quantities) => {
                quantities.iter().flat_map(|it| both(it, &Expr::integer(0))).collect()
            }
            Self::Persists(quantities) => {
                quantities.iter().map(|it| (it.clone(), Relation::Gt, Expr::integer(0))).collect()
            }
            Self::Limsup(pairs) => sided(pairs, Relation::Le),
            Self::Liminf(pairs) => sided(pairs, Relation::Ge),
            Self::Bounded | Self::Invariant(_) => Vec::new(),
        }
    }

    /// That `state` may be a limit point.
    pub(crate) fn admits(&self, state: &[(Name, Expr)]) -> Condition {
        let each = |(quantity, side, level): Bound| {
            Condition::Compare(quantity.expanded().bind(state), side, level)
        };
        Condition::all(self.bounds().into_iter().map(each))
    }

    /// Whether it fails if the state `variable` runs to infinity, upwards or not.
    pub(crate) fn forbids_escape(&self, variable: &Expr, is_upwards: bool) -> bool {
        let is_passed = |(quantity, side, _): Bound| {
            quantity == *variable && (side == Relation::Le) == is_upwards
        };
        matches!(self, Self::Bounded) || self.bounds().into_iter().any(is_passed)
    }
}

/// Parameters and a start.
pub(crate) struct Start<'a> {
    /// What the claim assumes of the parameters.
    pub(crate) assumed: &'a Theorem,
    /// What it asks of a start.
    pub(crate) starts: &'a Condition,
    pub(crate) parameters: &'a Witness,
    pub(crate) state: &'a Bindings,
}

impl Start<'_> {
    /// The refutation, if the claim covers this start.
    fn refutes(&self, summary: String) -> Option<Judgement> {
        let covered = self.assumed.within(self.starts.bind(self.state));
        covered.concluding(!Condition::True, Vec::new()).refuted_at(self.parameters, summary)
    }

    /// For each bound of the property, by how much each state of the cycle keeps it.
    fn margins(&self, property: &Property, certificate: &Certificate) -> Vec<Interval> {
        let given = self.parameters.values().iter().map(|(name, _)| name.clone());
        let values: Vec<Interval> = given
            .clone()
            .map(|name| self.parameters.value(&Expr::name(name)).to_interval())
            .collect();
        let names: Vec<Name> =
            self.state.iter().map(|(name, _)| name.clone()).chain(given).collect();
        let margin = |(quantity, side, level): Bound| {
            if side == Relation::Le { level - quantity } else { quantity - level }
        };
        let program = Program::compile(
            &property.bounds().into_iter().map(margin).collect::<Vec<_>>(),
            &names,
        );
        certificate
            .points
            .iter()
            .flat_map(|cell| program.eval(&[&cell[..], &values].concat()))
            .collect()
    }

    /// The refutation where the orbit reaches the cycle of `certificate`, and that breaks the property.
    pub(crate) fn by_cycle(
        &self,
        property: &Property,
        certificate: &Certificate,
        summary: String,
    ) -> Option<Judgement> {
        let is_broken =
            self.margins(property, certificate).iter().any(|it| it.is_defined() && it.hi() < 0.0);
        (certificate.reached && is_broken).then(|| self.refutes(summary))?
    }

    /// The confirmation where this is the only start. A point that `ledger` shows to be fixed, and that
    /// meets the enclosure of an attracting one, is that one.
    pub(crate) fn confirmed_by(
        &self,
        property: &Property,
        certificate: &Certificate,
        ledger: &Ledger,
        summary: String,
    ) -> Option<Judgement> {
        let is_kept = |margin: &Interval| match property {
            Property::Attracts(_) => {
                ledger.is_certain() && certificate.points.len() == 1 && margin.contains(0.0)
            }
            _ => margin.lo() > 0.0,
        };
        let holds = certificate.reached
            && self.margins(property, certificate).iter().all(|it| it.is_defined() && is_kept(it));
        holds.then(|| Judgement::new(Verdict::Confirmed, Some(Strength::Certified), summary))
    }

    /// The refutation where `ledger` holds the proof that the orbit does what the property forbids.
    pub(crate) fn by_proof(&self, ledger: &Ledger, summary: String) -> Option<Judgement> {
        ledger.is_certain().then(|| self.refutes(summary))?
    }
}

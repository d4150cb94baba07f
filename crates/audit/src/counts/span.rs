//! An open interval of one unknown, with ends that depend on the parameters.

use corrigenda_expr::{Condition, Expr, Name, Relation};

use super::facts::Facts;
use super::formulas::definedness;
use crate::Prose;
use crate::prose::prose;

/// Its ends are defined and in order for all parameters of the case at hand.
#[derive(Clone)]
pub(super) struct Span {
    pub(super) name: Name,
    /// `None` for an infinite end.
    pub(super) ends: [Option<Expr>; 2],
}

impl Span {
    pub(super) fn unknown(&self) -> Expr {
        Expr::name(self.name.clone())
    }

    fn holding(&self, value: &Expr) -> Vec<Condition> {
        let less = |a: &Expr, b: &Expr| Condition::Compare(a.clone(), Relation::Lt, b.clone());
        let [low, high] = &self.ends;
        low.iter()
            .map(|low| less(low, value))
            .chain(high.iter().map(|high| less(value, high)))
            .collect()
    }

    pub(super) fn condition(&self) -> Condition {
        Condition::all(self.holding(&self.unknown()))
    }

    /// `for 0 < x`
    pub(super) fn words(&self) -> Prose {
        match &self.ends {
            [None, None] => prose!["for all ", self.unknown()],
            [Some(low), None] => {
                prose!["for ", Condition::Compare(self.unknown(), Relation::Gt, low.clone())]
            }
            _ => prose!["for ", self.condition()],
        }
    }

    /// The first of the places that is proved to lie inside.
    pub(super) fn first_inside(&self, places: &[Expr], facts: &mut Facts<'_>) -> Option<Expr> {
        let mark = facts.wishes.len();
        let mut others = places.iter().filter(|&place| !self.ends.contains(&Some(place.clone())));
        let inside = others.find(|place| {
            facts.all_hold(&[definedness(place), self.holding(place)].concat()) == Some(true)
        })?;
        facts.wishes.truncate(mark);
        Some(inside.clone())
    }

    /// The parts below and above a place inside.
    pub(super) fn cut(&self, place: &Expr) -> [Self; 2] {
        let [low, high] = self.ends.clone();
        [[low, Some(place.clone())], [Some(place.clone()), high]]
            .map(|ends| Self { name: self.name.clone(), ends })
    }
}

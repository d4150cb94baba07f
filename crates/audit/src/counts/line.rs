//! One equation in one unknown: the line is cut until the side conditions are settled on each piece.

use corrigenda_expr::{Condition, Expr, Name, Node, Relation};

use super::facts::Facts;
use super::formulas::{is, smoothness, zeros};
use super::roots::roots;
use super::span::Span;
use super::tally::{Range, Tally};
use crate::prose::prose;

/// How often a piece may be cut again.
const MAX_CUTS: usize = 6;

/// The roots of `function` that meet all `sides`. It is defined wherever they hold.
pub(super) struct Line<'a> {
    pub(super) name: &'a Name,
    pub(super) function: &'a Expr,
    pub(super) sides: &'a [Condition],
}

impl Line<'_> {
    pub(super) fn count(&self, facts: &mut Facts<'_>) -> Tally {
        let tally = self.on(&Span { name: self.name.clone(), ends: [None, None] }, facts, 0);
        if self.function.is(0) {
            return tally.after(prose!["No equation is left, so consider the function 0."]);
        }
        let is_equation =
            |side: &&Condition| matches!(side, Condition::Compare(_, Relation::Eq, _));
        let others = Condition::all(self.sides.iter().filter(is_equation).cloned());
        let also =
            if others == Condition::True { prose![] } else { prose![" that also meet ", others] };
        // Roots that fail a condition are passed over without a step, so the total is stated.
        let needs_total = tally.range != Range::ANY && (tally.steps.is_empty() || !also.is_empty());
        let total = format!("The conditions leave {}.", tally.range.of("root"));
        let total = needs_total.then(|| Tally::because(Range::exactly(0), prose![total]));
        let tally =
            tally.after(prose!["It remains to count the roots of ", self.function, also, "."]);
        total.into_iter().fold(tally, Tally::plus)
    }

    fn on(&self, span: &Span, facts: &mut Facts<'_>, depth: usize) -> Tally {
        let (mark, place) = (facts.wishes.len(), span.condition());
        let within = Condition::all(self.sides.iter().cloned().chain([place.clone()]));
        if depth > 0 && facts.is_impossible(&within) {
            return Tally::new(Range::exactly(0));
        }
        let mut open: Vec<Condition> = self.sides.to_vec();
        open.retain(|side| !facts.follows(&place, side));
        // Bounds on the unknown itself come first, as they spare most other cuts.
        open.sort_by_key(|side| !self.is_bound(side));
        let mut rough = smoothness(self.function, self.name);
        rough.retain(|part| !facts.follows(&place, part));
        let places: Vec<Expr> = open.iter().chain(&rough).flat_map(|it| self.edges(it)).collect();
        let cut = (depth < MAX_CUTS).then(|| span.first_inside(&places, facts)).flatten();
        let tally = match cut {
            Some(cut) => {
                let [below, above] = span.cut(&cut).map(|part| self.on(&part, facts, depth + 1));
                below.plus(self.at(&cut, facts)).plus(above)
            }
            None if rough.is_empty() => self.uncut(span, open, facts),
            None => Tally::new(Range::ANY),
        };
        if tally.range.is_exact() {
            facts.wishes.truncate(mark);
        }
        tally
    }

    /// A piece on which the function is analytic, and the `open` conditions may hold only in part.
    fn uncut(&self, span: &Span, open: Vec<Condition>, facts: &mut Facts<'_>) -> Tally {
        let tally = roots(self.function, span, facts);
        if open.is_empty() || tally.range.most == 0 {
            return tally;
        }
        let at_roots = Condition::all([span.condition(), is(self.function, Relation::Eq)]);
        let all = Condition::all(open.clone());
        if open.iter().all(|side| facts.follows(&at_roots, side)) {
            tally.plus(Tally::because(Range::exactly(0), prose!["Each such root has ", all, "."]))
        } else if facts.is_impossible(&Condition::all([at_roots, all.clone()])) {
            Tally::because(Range::exactly(0), prose!["No root ", span.words(), " has ", all, "."])
        } else {
            tally.of_subset()
        }
    }

    fn at(&self, place: &Expr, facts: &mut Facts<'_>) -> Tally {
        let value = [(self.name.clone(), place.clone())];
        let all = self.sides.iter().cloned().chain([is(self.function, Relation::Eq)]);
        match facts.all_hold(&all.map(|part| part.bind(&value)).collect::<Vec<_>>()) {
            Some(true) => {
                Tally::because(Range::exactly(1), prose!["It has a root at ", place, "."])
            }
            Some(false) => Tally::new(Range::exactly(0)),
            None => Tally::because(Range::up_to(1), prose!["It may have a root at ", place, "."]),
        }
    }

    fn is_bound(&self, side: &Condition) -> bool {
        let is_unknown = |it: &Expr| matches!(it.node(), Node::Name(name) if name == self.name);
        matches!(side, Condition::Compare(a, _, b) if is_unknown(a) || is_unknown(b))
    }

    fn edges(&self, side: &Condition) -> Vec<Expr> {
        side.comparisons().into_iter().flat_map(|(a, _, b)| zeros(&(a - b), self.name)).collect()
    }
}

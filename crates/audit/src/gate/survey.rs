//! A theorem on a `where` point, tried on all fixed points at each of many parameter values.
//!
//! A search among parameters and coordinates together keeps to the branch of fixed points that is
//! easiest to reach, such as a symmetric one, and so says little of the others.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::Point;
use corrigenda_prove::{Implication, Witness};

use super::implicit::is_printed;
use super::statement::{Direction, Theorem};
use crate::counts::samples::Sampler;

/// The random values within the hypothesis.
const INSIDE: usize = 24;
/// The edges of the claim's own condition that are followed, and the random values along each. A
/// bound that is too generous fails there first.
const OWN_EDGES: usize = 3;
const ALONG_EDGE: usize = 12;
/// A list of fixed points that stays incomplete may have used all its work. So many end the survey.
const MAX_INCOMPLETE: usize = 24;

impl Theorem {
    /// The names of a statement that are neither given nor coordinates of an implicit point.
    pub(crate) fn open_names(&self, statement: &Implication) -> Vec<Name> {
        let unknowns: Vec<Name> = self.tacit.implicit.iter().flat_map(Point::unknowns).collect();
        let whole = [&statement.hypothesis, &statement.conclusion];
        let mut names = whole.map(|part| part.bind(&statement.fixed).names());
        let [names, more] = &mut names;
        names.append(more);
        let listed = statement.order.iter().filter_map(|name| names.take(name));
        let mut open: Vec<Name> = listed.collect();
        open.extend(names.iter().cloned());
        open.retain(|name| !unknowns.contains(name));
        open
    }

    /// A counterexample to `statement`, which is this direction of the theorem.
    pub(super) fn exception_on_any_branch(
        &self,
        statement: &Implication,
        direction: Direction,
    ) -> Option<Witness> {
        (!self.tacit.implicit.iter().all(is_printed)).then_some(())?;
        let (steps, parameters): (Vec<Name>, Vec<Name>) =
            self.open_names(statement).into_iter().partition(|it| statement.counters.contains(it));
        (!parameters.is_empty()).then_some(())?;
        let on_parameters = |condition: &Condition| {
            let parts = condition.bind(&statement.fixed).into_conjuncts().into_iter();
            Condition::all(parts.filter(|it| it.names().iter().all(|it| parameters.contains(it))))
        };
        let hypothesis = on_parameters(&statement.hypothesis);
        let sampler = |more: Condition| Sampler {
            parameters: &parameters,
            hypothesis: Condition::all([hypothesis.clone(), more]),
        };
        let own = on_parameters(&self.premise.condition);
        let edges = own.comparisons().into_iter().take(OWN_EDGES);
        let edges: Vec<Sampler<'_>> = edges
            .map(|(a, relation, b)| match direction {
                Direction::If => just_inside(a, relation, b),
                Direction::OnlyIf => just_outside(a, relation, b),
            })
            .map(sampler)
            .collect();
        let inside = sampler(Condition::True);
        let mut sources: Vec<Box<dyn Iterator<Item = Witness> + '_>> =
            vec![Box::new(inside.random(INSIDE).fuse()), Box::new(inside.edges().fuse())];
        for edge in &edges {
            sources.push(Box::new(edge.random(ALONG_EDGE).fuse()));
        }
        // The sources take turns, so that each has its share if the survey ends early.
        let count = sources.len();
        let samples = (0..INSIDE * count).filter_map(|turn| sources[turn % count].next());

        let (mut seen, mut incomplete) = (Vec::new(), 0);
        for (turn, sample) in samples.enumerate() {
            let mut values = sample.values().to_vec();
            if seen.contains(&values) {
                continue;
            }
            seen.push(values.clone());
            values.extend(steps.iter().map(|step| (step.clone(), Expr::integer(turn as i64))));
            let given = statement.fixed.iter().map(|(name, it)| (name.clone(), it.bind(&values)));
            let fixed = given.chain(values.clone()).collect();
            let solutions = Implication { fixed, ..statement.clone() }.solutions();
            incomplete += usize::from(!solutions.is_complete);
            let found = solutions.found.into_iter().find(|at| self.flaw(at, direction).is_none());
            if found.is_some() || incomplete == MAX_INCOMPLETE {
                return found;
            }
        }
        None
    }
}

/// That `a` exceeds `b` by so many thousandths.
fn apart(a: &Expr, b: &Expr, thousandths: i64) -> Condition {
    Condition::Compare(a - b, Relation::Eq, Expr::integer(thousandths) / Expr::integer(1000))
}

fn just_inside(a: &Expr, relation: Relation, b: &Expr) -> Condition {
    match relation {
        Relation::Lt => apart(a, b, -1),
        Relation::Gt | Relation::Ne => apart(a, b, 1),
        _ => apart(a, b, 0),
    }
}

fn just_outside(a: &Expr, relation: Relation, b: &Expr) -> Condition {
    match relation {
        Relation::Lt | Relation::Le | Relation::Eq => apart(a, b, 1),
        Relation::Ne => apart(a, b, 0),
        _ => apart(a, b, -1),
    }
}

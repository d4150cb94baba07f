//! Values of the parameters that meet a hypothesis: plain ones, those at its edges, and random ones.

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::{Implication, Witness};

use super::formulas::is;

/// The draws for each random sample that is wanted.
const DRAWS: usize = 4;
/// The comparisons of a hypothesis whose edges are visited.
const MAX_EDGES: usize = 12;
/// The size of an extreme value: the end of the range of the random ones.
const EXTREME: i64 = 1000;

pub(crate) struct Sampler<'a> {
    pub(crate) parameters: &'a [Name],
    pub(crate) hypothesis: Condition,
}

impl Sampler<'_> {
    /// Closed values for all names that meet the hypothesis and `more`, in certified arithmetic.
    pub(crate) fn meeting(&self, more: Condition, fixed: Bindings) -> Option<Witness> {
        let statement = Implication {
            order: self.parameters.to_vec(),
            hypothesis: Condition::all([self.hypothesis.clone(), more]),
            assumed_defined: self.parameters.iter().cloned().map(Expr::name).collect(),
            fixed,
            ..Implication::default()
        };
        let given = Witness::new(statement.fixed.clone());
        let is_met = |at: &Witness| at.holds(&statement.hypothesis) == Some(true);
        if statement.fixed.len() == self.parameters.len() && is_met(&given) {
            return Some(given);
        }
        Some(Witness::new(statement.example()?.values().to_vec())).filter(is_met)
    }

    /// Values on or just inside each edge, where roots meet or leave the region.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Witness> {
        self.gaps().filter_map(|gap| self.meeting(is(&gap, Relation::Eq), Vec::new()))
    }

    /// The same with one parameter large or small.
    pub(crate) fn extremes(&self) -> impl Iterator<Item = Witness> {
        let large = Expr::integer(EXTREME);
        let sizes = [large.clone(), Expr::integer(1) / &large, -large];
        let mut wishes = Vec::new();
        for gap in self.gaps() {
            for name in
                self.parameters.iter().filter(|name| gap.names().iter().any(|it| it != *name))
            {
                wishes.extend(sizes.iter().map(|size| (gap.clone(), (name.clone(), size.clone()))));
            }
        }
        let parts = self.hypothesis.clone().into_conjuncts();
        wishes.into_iter().filter_map(move |(gap, value)| {
            let given = Witness::new(vec![value.clone()]);
            parts.iter().all(|part| given.holds(part) != Some(false)).then_some(())?;
            self.meeting(is(&gap, Relation::Eq), vec![value])
        })
    }

    /// Formulas that are zero on or just inside an edge.
    fn gaps(&self) -> impl Iterator<Item = Expr> {
        let margin = Expr::integer(1) / Expr::integer(1000);
        let comparisons = self.hypothesis.comparisons().into_iter().rev().take(MAX_EDGES);
        comparisons.map(move |(a, relation, b)| match relation {
            Relation::Lt => b - a - &margin,
            Relation::Gt | Relation::Ne => a - b - &margin,
            _ => a - b,
        })
    }

    /// Short decimals of many sizes. Where they miss the hypothesis, some are left to the search.
    pub(crate) fn random(&self, count: usize) -> impl Iterator<Item = Witness> {
        let mut random = fastrand::Rng::with_seed(1);
        let draw = move |round: usize| {
            let decades = [1.0, 2.0, 1.0, 3.0][round % 4];
            let mut value = |name: &Name| {
                let size = 10f64.powf(decades * (2.0 * random.f64() - 1.0));
                let size = Expr::from(Number::shortest(format!("{size:.1e}").parse().ok()?)?);
                Some((name.clone(), if random.usize(..8) == 0 { -size } else { size }))
            };
            let mut values: Bindings = self.parameters.iter().filter_map(&mut value).collect();
            let parts = self.hypothesis.clone().into_conjuncts();
            loop {
                let given = Witness::new(values.clone());
                let Some(broken) = parts.iter().find(|part| given.holds(part) == Some(false))
                else {
                    return self.meeting(Condition::True, values);
                };
                let names = broken.names();
                let blamed: Vec<usize> =
                    (0..values.len()).filter(|&k| names.contains(&values[k].0)).collect();
                values.remove(random.choice(blamed)?);
            }
        };
        (0..DRAWS * count).filter_map(draw).take(count)
    }
}

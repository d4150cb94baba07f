//! What the kinds `fixed_point`, `identity`, `holds` and `stability` share: each is a
//! conclusion, claimed if (or exactly if) a condition holds, within standing assumptions.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{List, Map, Model, Names, Point, Resolver, Text};

use super::{evidence, radius};
use crate::Prose;
use crate::assumptions::Assumptions;
pub(crate) use crate::gate::statement::{Premise, Theorem};
use crate::prose::prose;

impl Premise {
    pub(crate) fn resolve(
        [only_if, iff, unaffected]: [&Option<Text>; 3],
        with: &Map<Text>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let conditions =
            [only_if, iff].map(|text| radius::condition(text.as_ref(), names, resolver));
        let with = resolver.bindings(with, names);
        // The points that the range mentions are no assumptions of the claim.
        let unaffected =
            unaffected.as_ref().map(|text| resolver.condition(text, &mut names.clone()));
        if let (Some(_), Some(second)) = (only_if, iff) {
            return resolver.fail(second.span(), "give `if` or `iff`, not both");
        }
        let [first, second] = conditions;
        Some(Self {
            condition: Condition::all([first?, second?]),
            is_iff: iff.is_some(),
            with: with?,
            unaffected: unaffected.map_or(Some(None), |range| range.map(Some))?,
        })
    }

    /// With formulas in place of some names.
    pub(super) fn bind(self, values: &[(Name, Expr)]) -> Self {
        let unaffected = self.unaffected.map(|range| range.bind(values));
        Self { condition: self.condition.bind(values), unaffected, ..self }
    }

    /// The end of a statement: " if … (with …)."
    pub(crate) fn describe(&self) -> Prose {
        let condition = match (&self.condition, self.is_iff) {
            (Condition::True, _) => Prose::default(),
            (condition, false) => prose![" if ", condition],
            (condition, true) => prose![" if and only if ", condition],
        };
        prose![condition, evidence::at_values(&self.with), "."]
    }
}

/// The model's names, if there is a model, with those of a `names` key; and the latter alone.
pub(crate) fn names<'m>(
    model: Option<&'m Model>,
    extra: &List<Text>,
    resolver: &mut Resolver<'_>,
) -> Option<(Names<'m>, Vec<Name>)> {
    let known = model.map_or_else(Names::constants, Names::of);
    let extra = resolver.declare(extra.iter(), &known)?;
    Some((known.with(extra.clone()), extra))
}

/// That the map leaves each coordinate of `point` as it is, and that none changes with the step.
fn is_fixed(model: &Model, point: &Point) -> Condition {
    let state = model.state_at(point);
    let equation = |(image, (name, value)): (&Expr, &(_, Expr))| {
        Condition::Compare(
            image.bind(&state).named(format!("next({name})")),
            Relation::Eq,
            value.clone(),
        )
    };
    let stays = |(name, value): &(Name, Expr)| {
        let step = model.step().filter(|step| value.mentions(step))?;
        let at_start = value.bind(&[(step, Expr::integer(0))]).named(format!("{name}(0)"));
        Some(Condition::Compare(value.clone(), Relation::Eq, at_start))
    };
    Condition::all(model.map.iter().zip(&state).map(equation).chain(state.iter().filter_map(stays)))
}

impl Theorem {
    /// `standing` is assumed together with what the model assumes.
    pub(crate) fn new(
        model: Option<&Model>,
        standing: Condition,
        premise: Premise,
        conclusion: Condition,
    ) -> Self {
        let assumptions = Assumptions::new(model, &premise.with).and(standing);
        Self::under(&assumptions, &premise, conclusion)
    }

    pub(crate) fn under(
        assumptions: &Assumptions<'_>,
        premise: &Premise,
        conclusion: Condition,
    ) -> Self {
        Self::stating(assumptions.implying(conclusion, &premise.condition), premise.clone())
    }

    /// That `point` is fixed, where it exists. A state name in the condition stands for the point's
    /// coordinate.
    pub(crate) fn fixing(
        model: &Model,
        point: &Point,
        names: &Names<'_>,
        premise: Premise,
    ) -> Self {
        let coordinates: Vec<_> = model
            .state_at(point)
            .into_iter()
            .map(|(name, value)| (name.clone(), value.named(name)))
            .collect();
        let premise = Premise { condition: premise.condition.bind(&coordinates), ..premise };
        let points = [point].into_iter().chain(names.points().iter().copied());
        let assumptions = Assumptions::new(Some(model), &premise.with).using(points);
        Self { is_timeless: true, ..Self::under(&assumptions, &premise, is_fixed(model, point)) }
    }
}

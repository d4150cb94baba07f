//! What a `global` claim states and assumes.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Kind, List, Map, Model, Names, Point, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Prose;
use crate::assumptions::Assumptions;
use crate::gate::fates::Property;
use crate::gate::statement::{Premise, Theorem};
use crate::prose::prose;

/// What every orbit from a set of starts does. Give one of `attracts`, `vanishes`, `persists`,
/// `bounded`, `limsup`, `liminf` and `invariant`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Global")]
pub(crate) struct Source {
    /// A point to which every orbit tends.
    attracts: Option<Text>,
    /// States, or formulas in them, that tend to 0.
    vanishes: Option<List<Text>>,
    /// States, or formulas in them, that have a positive lower limit.
    persists: Option<List<Text>>,
    /// `true` if every orbit is bounded.
    bounded: Option<bool>,
    /// For states, or formulas in them, a bound on the upper limit.
    limsup: Option<Map<Text>>,
    /// For states, or formulas in them, a bound on the lower limit.
    liminf: Option<Map<Text>>,
    /// A condition on the state that the map keeps.
    invariant: Option<Text>,
    /// The condition that the starts meet; the model's domain if left out.
    starts: Option<Text>,
    /// One start.
    from: Option<Start>,
    /// A sufficient condition on the parameters.
    r#if: Option<Text>,
    /// Values of parameters.
    #[serde(default)]
    with: Map<Text>,
    /// The paper's function that falls along orbits.
    lyapunov_function: Option<Text>,
}

pub(crate) struct Global {
    pub(super) model: Arc<Model>,
    pub(super) property: Property,
    /// The point that is said to attract.
    pub(super) point: Option<Point>,
    /// All that is asked of a start.
    pub(super) starts: Condition,
    /// The part of that which the claim itself writes.
    stated: Condition,
    /// Whether `from` gives the start.
    pub(super) is_one_start: bool,
    pub(super) lyapunov: Option<Expr>,
    /// What is assumed of the parameters, at every step. It says nothing of the state.
    pub(super) assumed: Theorem,
}

pub(super) fn compare(left: &Expr, relation: Relation, right: &Expr) -> Condition {
    Condition::Compare(left.clone(), relation, right.clone())
}

pub(super) fn sign(formula: &Expr, relation: Relation) -> Condition {
    compare(formula, relation, &Expr::integer(0))
}

fn each<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.collect::<Vec<_>>().into_iter().collect()
}

impl Source {
    fn property(
        &self,
        model: &Model,
        point: Option<&Point>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Property> {
        let step = model.step();
        let mut formula = |text: &Text, is_of_state: bool| {
            let formula = resolver.formula(text, names)?;
            let has_state = model.state.iter().any(|name| formula.mentions(name));
            if has_state != is_of_state || step.as_ref().is_some_and(|step| formula.mentions(step))
            {
                let expected = if is_of_state {
                    "a state, or a formula in the state"
                } else {
                    "a formula in the parameters"
                };
                return resolver
                    .fail(text.span(), format!("expected {expected}, without the step"));
            }
            Some(formula)
        };
        let mut found = Vec::new();
        for (list, make) in [
            (&self.vanishes, Property::Vanishes as fn(_) -> _),
            (&self.persists, Property::Persists),
        ] {
            found.extend(
                list.iter()
                    .filter(|list| !list.is_empty())
                    .map(|list| each(list.iter().map(|it| formula(it, true))).map(make)),
            );
        }
        for (map, make) in
            [(&self.limsup, Property::Limsup as fn(_) -> _), (&self.liminf, Property::Liminf)]
        {
            let mut pairs = |map: &Map<Text>| {
                each(map.iter().map(|(key, bound)| formula(key, true).zip(formula(bound, false))))
            };
            found.extend(map.iter().filter(|map| !map.is_empty()).map(|map| pairs(map).map(make)));
        }
        found.extend(
            self.attracts
                .iter()
                .map(|_| point.map(|point| Property::Attracts(model.state_at(point)))),
        );
        found.extend(self.bounded.filter(|is| *is).map(|_| Some(Property::Bounded)));
        found.extend(
            self.invariant
                .iter()
                .map(|text| resolver.condition(text, names).map(Property::Invariant)),
        );
        if found.len() == 1 && self.bounded != Some(false) {
            return found.pop()?;
        }
        resolver.fail(resolver.here(), "give exactly one of `attracts`, `vanishes`, `persists`, `bounded: true`, `limsup`, `liminf` and `invariant`")
    }
}

impl Kind for Global {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let mut names = Names::of(&model);
        let point = source.attracts.as_ref().and_then(|name| resolver.point(&model, name));
        let property = source.property(&model, point.as_ref(), &mut names, resolver);
        let stated = resolver.optional_condition(&source.starts, &mut names);
        let from = source
            .from
            .as_ref()
            .map_or(Some(Vec::new()), |list| resolver.state_vector(&model, list, &mut names));
        let premise =
            Premise::resolve([&source.r#if, &None, &None], &source.with, &mut names, resolver);
        // The points that the function mentions are no assumptions of the claim.
        let lyapunov = source
            .lyapunov_function
            .as_ref()
            .map(|text| resolver.formula(text, &mut names.clone()));
        if source.starts.is_some() && source.from.is_some() {
            return resolver.fail(resolver.here(), "give `starts` or `from`, not both");
        } else if source.invariant.is_some() && (source.starts.is_some() || source.from.is_some()) {
            return resolver.fail(resolver.here(), "an `invariant` set is its own set of starts");
        } else if point.as_ref().is_some_and(|point| !point.free.is_empty()) {
            return resolver.fail(
                resolver.here(),
                "a family of points cannot be what `attracts`; say which states `vanishes`",
            );
        } else if let Some(step) = model.step()
            && point
                .iter()
                .flat_map(|it| &it.at)
                .chain(lyapunov.iter().flatten())
                .any(|it| it.mentions(&step))
        {
            return resolver.fail(resolver.here(), "neither the point that `attracts` nor a `lyapunov_function` may change with the step");
        } else if let Some((key, _)) =
            source.with.iter().find(|(key, _)| !model.parameters.iter().any(|it| **it == **key))
        {
            return resolver
                .fail(key.span(), "`with` gives parameters here; a start goes under `from`");
        }
        let property = property.map(|property| match property {
            Property::Invariant(set) => Property::Invariant(model.with_past(set)),
            other => other,
        });
        let (property, premise, lyapunov) =
            (property?, premise?, lyapunov.map_or(Some(None), |it| it.map(Some))?);
        let at_from = model
            .state
            .iter()
            .zip(from?)
            .map(|(name, value)| compare(&Expr::name(name.clone()), Relation::Eq, &value));
        let stated = Condition::all([stated?].into_iter().chain(at_from));
        let parts =
            Condition::all([premise.condition.clone(), stated]).into_conjuncts().into_iter();
        let (stated, condition): (Vec<_>, Vec<_>) =
            parts.partition(|part| model.state.iter().any(|name| part.names().contains(name)));
        let premise = Premise { condition: Condition::all(condition), ..premise };
        let stated = Condition::all(stated);
        let at_start: Bindings =
            model.step().map(|step| (step, Expr::integer(0))).into_iter().collect();
        let starts = match &property {
            Property::Invariant(set) => {
                Condition::all([set.clone(), stated.clone(), model.domain.clone()])
            }
            _ if source.from.is_some() => {
                Condition::all([stated.clone(), model.domain.clone()]).bind(&at_start)
            }
            _ => Condition::all([
                model.with_past(stated.clone().bind(&at_start)),
                model.domain.bind(&at_start),
            ]),
        };
        let assumptions = Assumptions::new(Some(&model), &premise.with)
            .using(point.iter().chain(names.points().iter().copied()));
        let mut assumed = Theorem {
            is_timeless: true,
            ..Theorem::under(&assumptions, &premise, Condition::True)
        };
        // An orbit may leave the domain, so only its start is taken to lie in it.
        assumed.tacit.domain = Condition::True;
        Some(Self {
            model: model.clone(),
            property,
            point,
            starts,
            stated,
            is_one_start: source.from.is_some(),
            lyapunov,
            assumed,
        })
    }
}

impl Global {
    pub(super) fn state(&self) -> &[Name] {
        &self.model.state
    }

    /// What is wrong with a limit that the claim forbids, as a clause.
    pub(super) fn shortfall(&self) -> String {
        match &self.point {
            Some(point) => format!("so it does not tend to {}", point.name),
            None => {
                let bounds = self.property.bounds();
                let is_zero = matches!(self.property, Property::Vanishes(_));
                let each = bounds.iter().step_by(1 + usize::from(is_zero)).map(
                    |(quantity, side, level)| {
                        compare(quantity, if is_zero { Relation::Eq } else { *side }, level)
                    },
                );
                format!("where {} does not hold throughout", Condition::all(each))
            }
        }
    }

    pub(super) fn statement(&self) -> Prose {
        let list = |formulas: &[Expr], one: &str, many: &str| {
            prose![Prose::join(formulas, ", "), if formulas.len() == 1 { one } else { many }]
        };
        let limits = |pairs: &[(Expr, Expr)], limit: &str, side: &str| {
            Prose::join(
                pairs.iter().map(|(of, bound)| {
                    prose![format!("the {limit} limit of "), of, format!(" is at {side} "), bound]
                }),
                " and ",
            )
        };
        let what = match &self.property {
            Property::Invariant(set) => {
                return prose!["The map keeps ", set, self.assumed.premise.describe()];
            }
            Property::Attracts(_) => prose![
                "the state tends to ",
                Prose::join(self.point.iter().map(|it| Expr::name(it.name.clone())), "")
            ],
            Property::Vanishes(formulas) => list(formulas, " tends to 0", " tend to 0"),
            Property::Persists(formulas) => {
                list(formulas, " has a positive lower limit", " have positive lower limits")
            }
            Property::Bounded => "the state is bounded".into(),
            Property::Limsup(pairs) => limits(pairs, "upper", "most"),
            Property::Liminf(pairs) => limits(pairs, "lower", "least"),
        };
        let starts = if self.stated == Condition::True {
            Prose::default()
        } else {
            prose![" with ", &self.stated]
        };
        prose!["From every start", starts, ", ", what, self.assumed.premise.describe()]
    }
}

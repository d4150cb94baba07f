//! A model: a map, its parameters and its named points.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use corrigenda_expr::{Condition, Expr, Matrix, Name, jacobian};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::assembly::Assembly;
use crate::diagnostic::unknown;
use crate::lineage::Lineage;
use crate::point::{PointSource, Space};
use crate::values::Remark;
use crate::{Bindings, Lag, List, Map, Names, Point, Resolver, Span, Text, limits};

pub(crate) const STEP: &str = "n";

/// A discrete-time model.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Model")]
pub(crate) struct ModelSource {
    /// What the model describes.
    #[serde(default)]
    says: Remark,
    /// Another model, whose keys this one inherits, adds to and replaces.
    pub(crate) extends: Option<Text>,
    /// The names of the state variables.
    #[serde(default)]
    state: List<Text>,
    /// The names of the parameters.
    #[serde(default)]
    parameters: List<Text>,
    /// What the paper assumes throughout, like `r > 0`.
    pub(crate) assume: Option<Text>,
    /// Abbreviations. They may use the state, the parameters, `n`, each other, and functions
    /// like `trace(P)` and `diff(next(x), x)`.
    #[serde(default)]
    pub(crate) define: Map<Text>,
    /// The next value of each state variable; `n` is the step index, and `x(n-1)` a past value.
    /// With `extends`, `next(x)` is the other model's formula.
    #[serde(default)]
    pub(crate) map: Map<Text>,
    /// The period of the forcing in `n`; detected if left out.
    period: Option<Text>,
    /// The states that make sense, like `x >= 0`.
    pub(crate) domain: Option<Text>,
    /// Points that claims refer to by name.
    #[serde(default)]
    pub(crate) points: Map<PointSource>,
    /// Parameter values for `corrigenda analyze`.
    #[serde(default)]
    values: Map<Text>,
    /// The range of each state variable that `corrigenda analyze` searches.
    #[serde(rename = "box")]
    search_box: Option<Map<List<Text>>>,
}

/// A map with its parameters and named points. Definitions appear in its formulas as named nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// Its key under `models`.
    pub id: String,
    /// What it describes.
    pub says: Option<String>,
    /// The state variables: those that the file lists, and then their lags, named like `x(n-1)`.
    pub state: Vec<Name>,
    /// The past values that the map uses, as they end `state`: by variable, the latest first.
    pub lags: Vec<Lag>,
    /// The parameters.
    pub parameters: Vec<Name>,
    /// What is assumed of the parameters. Assumptions on the state are part of `domain`.
    pub assume: Condition,
    /// The abbreviations with their bodies, each after those that it uses.
    pub definitions: Vec<(Name, Expr)>,
    /// The next value of each state variable.
    pub map: Vec<Expr>,
    /// The stated period of the forcing.
    pub period: Option<usize>,
    /// The states that make sense.
    pub domain: Condition,
    /// The named points.
    pub points: Vec<Point>,
    /// Parameter values for an analysis.
    pub values: Bindings,
    /// The range of each state variable for an analysis.
    pub search_box: Option<Vec<[f64; 2]>>,
    /// The ends of those ranges as they are written.
    pub exact_box: Option<Vec<[Expr; 2]>>,
    /// What each definition brings into a formula that uses it.
    pub(crate) borrowed: BTreeMap<Name, Borrowed>,
    /// The points that could not be inherited, each with the reason.
    pub(crate) dropped_points: BTreeMap<String, String>,
    /// The same for definitions.
    pub(crate) dropped_names: BTreeMap<String, String>,
    jacobian: OnceLock<Matrix>,
}

/// What a definition takes from the rest of its model.
#[derive(Clone, Debug)]
pub(crate) struct Borrowed {
    /// The points that it uses.
    pub(crate) points: Vec<Name>,
    /// How much of its size is derived and not written.
    pub(crate) size: u64,
}

impl Model {
    /// The name of the step index, unless the model uses `n` for something else.
    pub fn step(&self) -> Option<Name> {
        let definitions = self.definitions.iter().map(|(name, _)| name);
        let free = self.points.iter().flat_map(|point| &point.free);
        let mut declared = self.state.iter().chain(&self.parameters).chain(definitions).chain(free);
        declared.all(|name| **name != *STEP).then(|| STEP.into())
    }

    /// Whether the map depends on the step index.
    pub fn is_forced(&self) -> bool {
        self.step().is_some() && self.map.iter().any(|formula| formula.mentions(STEP))
    }

    /// The Jacobian at a general state.
    pub fn jacobian(&self) -> &Matrix {
        self.jacobian.get_or_init(|| {
            jacobian(&self.map.iter().map(Expr::expanded).collect::<Vec<_>>(), &self.state)
        })
    }

    /// The Jacobian at `point`, with nothing folded, so that it is undefined where the map's is.
    pub fn jacobian_at(&self, point: &Point) -> Matrix {
        let state = self.state_at(point);
        self.jacobian()
            .iter()
            .map(|row| row.iter().map(|entry| entry.bind(&state)).collect())
            .collect()
    }

    /// Each state variable with its value at `point`.
    pub fn state_at(&self, point: &Point) -> Bindings {
        self.state.iter().cloned().zip(point.at.iter().cloned()).collect()
    }

    /// The point of this name.
    pub fn point(&self, name: &str) -> Option<&Point> {
        self.points.iter().find(|point| *point.name == *name)
    }

    /// A condition on the state within the domain, as a point's `where` is read.
    pub fn selecting(&self, condition: Condition) -> Condition {
        self.space().selecting(condition)
    }

    pub(crate) fn space(&self) -> Space<'_> {
        Space { state: &self.state, lags: &self.lags, map: &self.map, domain: &self.domain }
    }

    pub(crate) fn set_image(&mut self, position: usize, formula: Expr) {
        self.map[position] = formula;
        self.jacobian = OnceLock::new();
    }

    pub(crate) fn why_no_point(&self, name: &str) -> String {
        let known: Vec<&str> = self.points.iter().map(|point| &*point.name).collect();
        self.dropped_points.get(name).cloned().unwrap_or_else(|| unknown("point", name, &known))
    }
}

impl Lineage<'_> {
    /// Zeros stand in for formulas with errors, so that the claims on the model are still checked.
    pub(crate) fn resolve(&self, id: &str, resolver: &mut Resolver<'_>) -> Option<Model> {
        let own = self.own();
        for (key, span) in [("state", own.state.span()), ("map", own.map.span())] {
            if own.extends.is_none() && span == Span::default() {
                return resolver.fail(span, format!("the key `{key}` is missing"));
            }
        }
        let state = self.names(|source| &source.state);
        if !(1..=limits::DIMENSION).contains(&state.len()) {
            let message = format!(
                "a model needs a state variable, and the limit is {} of them",
                limits::DIMENSION
            );
            return resolver.fail(own.state.span(), message);
        }
        let state = resolver.declare(state, &Names::constants())?;
        let names = Names::constants().with(state.clone());
        let parameters = resolver.declare(self.names(|source| &source.parameters), &names)?;
        let defined = self.members(|source| Some(&source.define));
        resolver.within_limit(defined.iter().map(|member| member.key))?;
        resolver.declare(defined.iter().map(|member| member.key), &names.with(parameters.clone()));
        let points = self.members(|source| Some(&source.points));
        resolver.within_limit(points.iter().map(|member| member.key))?;
        resolver.within_limit(own.map.iter().map(|(key, _)| key))?;
        resolver.by_state(&state, &self.merged(|source| Some(&source.map)));

        let period = self.0.iter().rev().find_map(|source| source.period.as_ref());
        let values = self.merged(|source| Some(&source.values));
        let mut model = Model {
            id: id.to_owned(),
            says: own.says.0.clone(),
            values: resolver
                .bindings(&values, &mut Names::constants().with(parameters.clone()))
                .unwrap_or_default(),
            state,
            lags: Vec::new(),
            parameters,
            assume: Condition::True,
            definitions: Vec::new(),
            map: Vec::new(),
            period: period.and_then(|text| resolver.count(text, 1..=limits::PERIOD)),
            domain: Condition::True,
            points: Vec::new(),
            search_box: None,
            exact_box: None,
            borrowed: BTreeMap::new(),
            dropped_points: BTreeMap::new(),
            dropped_names: BTreeMap::new(),
            jacobian: OnceLock::new(),
        };
        Assembly::of(self).fill(&mut model, resolver)?;

        // An inherited box is of no use without a range for each added state.
        let ranges = self.merged(|source| source.search_box.as_ref());
        if own.search_box.is_some() || ranges.len() == model.written_state().len() {
            model.search_box = resolver.state_box(&model, &ranges);
            model.exact_box =
                model.search_box.as_ref().and_then(|_| resolver.exact_box(&model, &ranges));
        }
        Some(model)
    }
}

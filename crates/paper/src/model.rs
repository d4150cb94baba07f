//! A model: a map, its parameters and its named points.

use std::sync::OnceLock;

use corrigenda_expr::{Condition, Expr, Matrix, Name, jacobian};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::point::{PointSource, Space};
use crate::resolver::all;
use crate::values::Remark;
use crate::{Bindings, List, Map, Names, Point, Resolver, Text, limits};

pub(crate) const STEP: &str = "n";

/// A discrete-time model.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Model")]
pub(crate) struct ModelSource {
    /// What the model describes.
    #[serde(default)]
    says: Remark,
    /// The names of the state variables.
    state: List<Text>,
    /// The names of the parameters.
    #[serde(default)]
    parameters: List<Text>,
    /// What the paper assumes throughout, like `r > 0`.
    assume: Option<Text>,
    /// Abbreviations. They may use the state, the parameters, `n` and each other.
    #[serde(default)]
    define: Map<Text>,
    /// The next value of each state variable; `n` is the step index.
    map: Map<Text>,
    /// The period of the forcing in `n`; detected if left out.
    period: Option<Text>,
    /// The states that make sense, like `x >= 0`.
    domain: Option<Text>,
    /// Points that claims refer to by name.
    #[serde(default)]
    points: Map<PointSource>,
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
    /// The state variables.
    pub state: Vec<Name>,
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
    jacobian: OnceLock<Matrix>,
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
        Space { state: &self.state, map: &self.map, domain: &self.domain }.selecting(condition)
    }

    pub(crate) fn point_names(&self) -> Vec<&str> {
        self.points.iter().map(|point| &*point.name).collect()
    }

    pub(crate) fn state_names(&self) -> Vec<&str> {
        self.state.iter().map(|name| &**name).collect()
    }
}

impl ModelSource {
    /// Zeros stand in for formulas with errors, so that the claims on the model are still checked.
    pub(crate) fn resolve(&self, id: &str, resolver: &mut Resolver<'_>) -> Option<Model> {
        if !(1..=limits::DIMENSION).contains(&self.state.len()) {
            let message = format!(
                "a model needs a state variable, and the limit is {} of them",
                limits::DIMENSION
            );
            return resolver.fail(self.state.span(), message);
        }
        let state = resolver.declare(self.state.iter(), &Names::constants())?;
        let names = Names::constants().with(state.clone());
        let parameters = resolver.declare(self.parameters.iter(), &names)?;
        let declared = names.with(parameters.clone());
        let mut names = declared.clone().with([STEP.into()]);
        let definitions = self.definitions(resolver, &declared, &mut names);

        let zeros = || vec![Expr::integer(0); state.len()];
        let texts = resolver.by_state(&state, &self.map);
        let map = texts.and_then(|texts| {
            all(texts.into_iter().map(|text| resolver.formula(text, &mut names)))
        });
        let assume = resolver.optional_condition(&self.assume, &mut names).unwrap_or_default();
        let domain = resolver.optional_condition(&self.domain, &mut names).unwrap_or_default();
        let period = self.period.as_ref().and_then(|text| resolver.count(text, 1..=limits::PERIOD));
        resolver.within_limit(self.points.iter().map(|(name, _)| name))?;
        let map = map.unwrap_or_else(zeros);
        let definitions = definitions.unwrap_or_else(|| {
            self.define.iter().map(|(name, _)| (name.as_str().into(), Expr::integer(0))).collect()
        });
        let (on_state, on_parameters): (Vec<_>, Vec<_>) = (assume.into_conjuncts().into_iter())
            .partition(|part| part.names().iter().any(|name| state.contains(name)));
        let domain = Condition::all(on_state.into_iter().chain([domain]));
        let space = Space { state: &state, map: &map, domain: &domain };
        let points = (self.points.iter())
            .map(|(name, point)| point.resolve(name, &space, &names, resolver))
            .collect();
        let mut model = Model {
            id: id.to_owned(),
            says: self.says.0.clone(),
            values: resolver
                .bindings(&self.values, &mut Names::constants().with(parameters.clone()))
                .unwrap_or_default(),
            state,
            parameters,
            assume: Condition::all(on_parameters),
            definitions,
            map,
            period,
            domain,
            points,
            search_box: None,
            exact_box: None,
            jacobian: OnceLock::new(),
        };
        model.search_box =
            self.search_box.as_ref().and_then(|ranges| resolver.state_box(&model, ranges));
        let valid = self.search_box.as_ref().filter(|_| model.search_box.is_some());
        model.exact_box = valid.and_then(|ranges| resolver.exact_box(&model, ranges));
        Some(model)
    }

    /// Adds the definitions to `names`. After an error they stay there as bare variables,
    /// so that the formulas which use them are still checked.
    fn definitions(
        &self,
        resolver: &mut Resolver<'_>,
        declared: &Names<'_>,
        names: &mut Names<'_>,
    ) -> Option<Bindings> {
        let keys: Vec<&Text> = self.define.iter().map(|(key, _)| key).collect();
        let defined = resolver.declare(keys.iter().copied(), declared)?;
        *names = names.clone().with(defined.clone());
        // The order follows the names as written: `diff(f, x)` is 0 while `f` is a bare variable.
        let uses = all(self.define.iter().map(|(_, text)| {
            names.written.clear();
            resolver.formula(text, names)?;
            Some(names.written.iter().cloned().map(Expr::name).sum())
        }))?;
        let written: Bindings = defined.into_iter().zip(uses).collect();
        let mut definitions = Vec::new();
        for index in resolver.dependency_order(&keys, &written)? {
            let (name, body) = (&written[index].0, resolver.formula(&self.define[index].1, names)?);
            names.define(name, &body);
            definitions.push((name.clone(), body));
        }
        Some(definitions)
    }
}

//! An optimal-control problem on a model.

use std::collections::BTreeSet;
use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::resolver::all;
use crate::{Bindings, List, Map, Model, Names, Resolver, Start, Text, limits};

/// A sum over an orbit, to be maximised or minimised by the choice of controls.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Problem")]
pub(crate) struct ProblemSource {
    /// The model; may be left out where there is one.
    model: Option<Text>,
    /// The parameters of the model that are chosen anew at each step.
    control: List<Text>,
    /// `[low, high]`, or one such pair for each control.
    bounds: List<List<Text>>,
    #[serde(flatten)]
    formulation: FormulationSource,
    /// The start.
    from: Start,
    /// What the paper requires of this problem's values, and of its state and controls at every step.
    assume: Option<Text>,
    /// The values that the paper states.
    #[serde(default)]
    with: Map<Text>,
    /// A range for each value that the paper leaves unstated.
    #[serde(default)]
    unstated: Map<List<Text>>,
    /// The unstated values that are whole numbers; those used in `steps` always are.
    #[serde(default)]
    integers: List<Text>,
    /// Values chosen for illustration. They are labelled so, and no verdict rests on them.
    #[serde(default)]
    assumed: Map<Text>,
    /// Other ways to read the problem, for reconstruction to try.
    #[serde(default)]
    readings: List<ReadingSource>,
}

#[derive(Deserialize, JsonSchema)]
struct FormulationSource {
    /// The payoff of one step, if its sum is to be made large.
    maximize: Option<Text>,
    /// The cost of one step, if its sum is to be made small.
    minimize: Option<Text>,
    /// A further term, in the final state.
    terminal: Option<Text>,
    /// How many steps the orbit makes: n = 0 .. steps-1.
    steps: Option<Text>,
    /// The first n that counts in the sum: 0 (the default) or 1.
    sum_from: Option<Text>,
}

/// Another reading of a problem: the keys given replace the problem's own.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "ProblemReading")]
struct ReadingSource {
    /// What this reading takes the paper to mean.
    says: Text,
    #[serde(flatten)]
    formulation: FormulationSource,
}

/// Whether a larger or a smaller sum is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sense {
    /// Larger is better.
    Maximize,
    /// Smaller is better.
    Minimize,
}

/// What is summed, and over which steps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formulation {
    /// Whether the sum is maximised or minimised.
    pub sense: Sense,
    /// The term of one step.
    pub running: Expr,
    /// The term in the final state.
    pub terminal: Option<Expr>,
    /// How many steps the orbit makes.
    pub steps: Expr,
    /// The first step that counts in the sum.
    pub sum_from: usize,
}

/// A value that the paper does not state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unstated {
    /// Its name.
    pub name: Name,
    /// The range to search.
    pub range: [f64; 2],
    /// Whether it is a whole number.
    pub is_integer: bool,
}

/// An optimal-control problem. No value has been put into its formulas.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Its key under `problems`.
    pub id: String,
    /// The controlled model.
    pub model: Arc<Model>,
    /// The parameters that are controls.
    pub controls: Vec<Name>,
    /// The least and the greatest value of each control.
    pub bounds: Vec<[Expr; 2]>,
    /// The objective as printed.
    pub formulation: Formulation,
    /// The start.
    pub from: Vec<Expr>,
    /// What is required of its values, its state and its controls, beyond the model's assumptions.
    pub assume: Condition,
    /// The stated values.
    pub with: Bindings,
    /// The values that the paper leaves unstated.
    pub unstated: Vec<Unstated>,
    /// Values chosen for illustration; a name may also have an unstated range.
    pub assumed: Bindings,
    /// Other readings, each with what it says.
    pub readings: Vec<(String, Formulation)>,
}

impl Problem {
    /// The names that formulas about this problem may use.
    pub fn names(&self) -> Names<'_> {
        let given = self.with.iter().chain(&self.assumed).map(|(name, _)| name);
        let unstated = self.unstated.iter().map(|unstated| &unstated.name);
        Names::of(&self.model).with(given.chain(unstated).chain(&self.controls).cloned())
    }
}

impl ProblemSource {
    pub(crate) fn resolve(&self, id: &str, resolver: &mut Resolver<'_>) -> Option<Problem> {
        resolver.model = self.model.clone();
        let model = resolver.model()?;
        let own = self.own_names(&model, resolver)?;
        let mut names = Names::of(&model).with(own);
        let controls = self.controls(&model, resolver);
        let bounds = self.bounds(&mut names, resolver);
        let formulation = self.formulation.resolve(None, &mut names, resolver);
        let from = resolver.state_vector(&model, &self.from, &mut names);
        let with = resolver.bindings(&self.with, &mut names);
        let assumed = resolver.bindings(&self.assumed, &mut names);
        let assume = resolver.optional_condition(&self.assume, &mut names);
        let formulation = formulation?;
        let readings = all(self.readings.iter().map(|reading| {
            let formulation =
                reading.formulation.resolve(Some(&formulation), &mut names, resolver)?;
            Some((reading.says.to_string(), formulation))
        }));
        let unstated = self.unstated(&formulation.steps, resolver);
        let problem = Problem {
            id: id.to_owned(),
            model: model.clone(),
            controls: controls?,
            bounds: bounds?,
            formulation,
            from: from?,
            assume: assume?,
            with: with?,
            unstated: unstated?,
            assumed: assumed?,
            readings: readings?,
        };
        self.check_values(&problem, resolver).map(|()| problem)
    }

    /// The keys of `with`, `unstated` and `assumed` that are not the model's parameters.
    fn own_names(&self, model: &Model, resolver: &mut Resolver<'_>) -> Option<Vec<Name>> {
        let stated: Vec<&Text> = self.with.iter().map(|(key, _)| key).collect();
        let open =
            self.unstated.iter().map(|(key, _)| key).chain(self.assumed.iter().map(|(key, _)| key));
        resolver.within_limit(stated.iter().copied().chain(open.clone()))?;
        let mut keys = stated.clone();
        for key in open {
            if stated.iter().any(|stated| ***stated == **key) {
                return resolver.fail(key.span(), format!("`{key}` already has a value in `with`"));
            } else if !keys.iter().any(|known| ***known == **key) {
                keys.push(key);
            }
        }
        if let Some(key) =
            keys.iter().find(|key| self.control.iter().any(|control| **control == ****key))
        {
            return resolver
                .fail(key.span(), format!("`{key}` is a control, so it takes no value"));
        }
        keys.retain(|key| !model.parameters.iter().any(|parameter| **parameter == ***key));
        resolver.declare(keys, &Names::of(model))
    }

    fn controls(&self, model: &Model, resolver: &mut Resolver<'_>) -> Option<Vec<Name>> {
        if self.control.is_empty() {
            return resolver.fail(self.control.span(), "a problem needs a control");
        }
        all(self
            .control
            .iter()
            .map(|name| resolver.position("parameter", name, &model.parameters)))?;
        resolver.declare(self.control.iter(), &Names::constants())
    }

    fn bounds(&self, names: &mut Names<'_>, resolver: &mut Resolver<'_>) -> Option<Vec<[Expr; 2]>> {
        const PAIR: &str = "bounds are `[low, high]`";
        let pairs: Vec<[&Text; 2]> = if self.bounds.iter().all(|item| item.len() == 1) {
            resolver.length(&self.bounds, 2, PAIR)?;
            vec![[&self.bounds[0][0], &self.bounds[1][0]]; self.control.len()]
        } else {
            resolver.length(
                &self.bounds,
                self.control.len(),
                "each control takes one pair of bounds",
            )?;
            all(self
                .bounds
                .iter()
                .map(|pair| resolver.length(pair, 2, PAIR).map(|()| [&pair[0], &pair[1]])))?
        };
        all(pairs.into_iter().map(|pair| {
            let [low, high] = pair.map(|text| resolver.formula(text, names));
            Some([low?, high?])
        }))
    }

    fn unstated(&self, steps: &Expr, resolver: &mut Resolver<'_>) -> Option<Vec<Unstated>> {
        let keys: Vec<Name> = self.unstated.iter().map(|(key, _)| key.as_str().into()).collect();
        let integers =
            all(self.integers.iter().map(|name| resolver.position("unstated value", name, &keys)))?;
        all(self.unstated.iter().zip(keys).enumerate().map(|(index, ((_, range), name))| {
            let is_integer = integers.contains(&index) || steps.mentions(&name);
            Some(Unstated { range: resolver.range(range)?, is_integer, name })
        }))
    }

    /// Checks that every name gets a value, and that the stated values make sense.
    fn check_values(&self, problem: &Problem, resolver: &mut Resolver<'_>) -> Option<()> {
        let errors = resolver.diagnostics.len();
        let formulations =
            problem.readings.iter().map(|(_, reading)| reading).chain([&problem.formulation]);
        let mut fixed: Vec<&Expr> = problem.bounds.iter().flatten().chain(&problem.from).collect();
        let mut varying: Vec<&Expr> = problem.model.map.iter().collect();
        for formulation in formulations {
            fixed.push(&formulation.steps);
            varying.extend([&formulation.running].into_iter().chain(&formulation.terminal));
            self.check_steps(problem, &formulation.steps, resolver);
        }
        let open_names = |formulas: Vec<&Expr>| -> BTreeSet<Name> {
            let mut names: BTreeSet<Name> = formulas
                .iter()
                .flat_map(|formula| formula.bind(&problem.with).bind(&problem.assumed).names())
                .collect();
            names.retain(|name| problem.unstated.iter().all(|unstated| unstated.name != *name));
            names
        };
        let changes = |name: &Name| {
            problem.model.state.contains(name)
                || problem.controls.contains(name)
                || problem.model.step().as_ref() == Some(name)
        };
        for name in open_names(fixed)
            .into_iter()
            .chain(open_names(varying).into_iter().filter(|name| !changes(name)))
        {
            let message = if changes(&name) {
                format!(
                    "`{name}` changes along the orbit, so it cannot stand in `bounds`, `steps` or `from`"
                )
            } else {
                format!("`{name}` has no value: give one in `with`, or a range in `unstated`")
            };
            resolver.error(resolver.here(), message);
        }
        for [low, high] in &problem.bounds {
            if low.bind(&problem.with).value::<f64>() > high.bind(&problem.with).value::<f64>() {
                resolver.error(self.bounds.span(), "the lower bound is above the upper");
            }
        }
        (resolver.diagnostics.len() == errors).then_some(())
    }

    fn check_steps(&self, problem: &Problem, steps: &Expr, resolver: &mut Resolver<'_>) {
        let at_end = |end: usize| -> Bindings {
            let value = |unstated: &Unstated| Expr::integer(unstated.range[end].round() as i64);
            problem
                .unstated
                .iter()
                .map(|unstated| (unstated.name.clone(), value(unstated)))
                .collect()
        };
        let stated = steps.bind(&problem.with);
        let cases = [
            stated.bind(&at_end(0)).bind(&problem.assumed),
            stated.bind(&at_end(1)).bind(&problem.assumed),
            stated.bind(&problem.assumed),
        ];
        let least = if stated.names().is_empty() { 1.0 } else { -1.0 };
        let mut counts =
            cases.iter().filter(|case| case.names().is_empty()).map(Expr::value::<f64>);
        if counts
            .any(|count| count.fract() != 0.0 || !(least..=limits::HORIZON as f64).contains(&count))
        {
            let span = self.formulation.steps.as_ref().map_or(resolver.here(), Text::span);
            resolver.error(
                span,
                format!(
                    "the steps must be a whole number, at least 1; the limit is {}",
                    limits::HORIZON
                ),
            );
        }
    }
}

impl FormulationSource {
    /// Keys that are left out come from `base`.
    fn resolve(
        &self,
        base: Option<&Formulation>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Formulation> {
        let goal = match (&self.maximize, &self.minimize, base) {
            (Some(text), None, _) => {
                resolver.formula(text, names).map(|running| (Sense::Maximize, running))
            }
            (None, Some(text), _) => {
                resolver.formula(text, names).map(|running| (Sense::Minimize, running))
            }
            (None, None, Some(base)) => Some((base.sense, base.running.clone())),
            _ => resolver
                .fail(resolver.here(), "a problem takes exactly one of `maximize` and `minimize`"),
        };
        let terminal = match &self.terminal {
            Some(text) => resolver.formula(text, names).map(Some),
            None => Some(base.and_then(|base| base.terminal.clone())),
        };
        let steps = match (&self.steps, base) {
            (Some(text), _) => resolver.formula(text, names),
            (None, Some(base)) => Some(base.steps.clone()),
            (None, None) => resolver.fail(resolver.here(), "the key `steps` is missing"),
        };
        let sum_from = match &self.sum_from {
            Some(text) => resolver.count(text, 0..=1),
            None => Some(base.map_or(0, |base| base.sum_from)),
        };
        let (sense, running) = goal?;
        Some(Formulation {
            sense,
            running,
            terminal: terminal?,
            steps: steps?,
            sum_from: sum_from?,
        })
    }
}

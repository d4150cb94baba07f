//! A model made ready to iterate: its `with` values and its `from` state.

use std::sync::Arc;

use corrigenda_dynamics::{System, Trial};
use corrigenda_expr::{Condition, Expr, Name};
use corrigenda_paper::{Bindings, List, Map, Model, Names, Resolver, Text};

use crate::Prose;
use crate::assumptions::Assumptions;
use crate::digits::tuple;
use crate::prose::prose;

/// Sizes tried in turn for a start where none is stated.
const USUAL_STARTS: [f64; 6] = [0.37, 0.11, 0.013, 1.3, -0.11, 0.000_17];

#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) model: Arc<Model>,
    pub(crate) system: System,
    /// One for each of the system's parameters. A varied one has its provisional value.
    pub(crate) values: Vec<f64>,
    pub(crate) start: Vec<f64>,
    /// The values as written, which may depend on a varied parameter.
    pub(crate) with: Bindings,
    /// The start as written, if it is.
    pub(crate) from: Option<Vec<Expr>>,
}

impl Setting {
    /// `varied` gives the position and a provisional value of each parameter that `with` leaves open.
    pub(crate) fn resolve(
        resolver: &mut Resolver<'_>,
        model: Arc<Model>,
        with: &Map<Text>,
        from: Option<&List<Text>>,
        varied: &[(usize, f64)],
    ) -> Option<Self> {
        let mut names = Names::constants().with(model.parameters.clone());
        let bindings = resolver.bindings(with, &mut names);
        let start = from.map(|from| resolver.state_vector(&model, from, &mut names));
        let (bindings, start) = (bindings?, start.map_or(Some(None), |start| start.map(Some))?);
        let mut provisional = Bindings::new();
        for &(index, value) in varied {
            let name = &model.parameters[index];
            if let Some((key, _)) = with.iter().find(|(key, _)| **key == **name) {
                return resolver
                    .fail(key.span(), format!("`{name}` is varied, so `with` cannot fix it"));
            }
            provisional.push((name.clone(), literal(value)));
        }
        let closed = bindings.iter().map(|(name, value)| (name.clone(), value.bind(&provisional)));
        let closed: Bindings = closed.chain(provisional.iter().cloned()).collect();
        let values = resolver.values(&closed, &model.parameters, with.span())?;
        let start: Option<Vec<Expr>> =
            start.map(|start| start.iter().map(|x| x.bind(&bindings)).collect());
        if let (Some(start), Some(from)) = (&start, from)
            && !start.iter().all(|x| x.value::<f64>().is_finite())
        {
            return resolver.fail(
                from.span(),
                "the start needs finite values that depend on no varied parameter",
            );
        }
        Some(Self::new(model, bindings, values, start))
    }

    pub(crate) fn new(
        model: Arc<Model>,
        with: Bindings,
        values: Vec<f64>,
        from: Option<Vec<Expr>>,
    ) -> Self {
        // A value such as b = 2*r must move with r, so it becomes part of the map.
        let tied: Bindings =
            with.iter().filter(|(_, value)| !value.names().is_empty()).cloned().collect();
        let map = model.map.iter().map(|formula| formula.bind(&tied)).collect();
        let system = System::new(model.state.clone(), model.parameters.clone(), map)
            .with_period(model.period)
            .with_domain(model.domain.bind(&tied));
        let start = match &from {
            Some(from) => from.iter().map(Expr::value).collect(),
            None => usual_start(&system, &values),
        };
        Self { model, system, values, start, with, from }
    }

    pub(crate) fn trial(&self) -> Trial<'_> {
        Trial::new(&self.system, &self.values, &self.start)
    }

    /// Each parameter with its exact value, where the varied ones have those in `values`.
    pub(crate) fn exactly(&self, values: &[f64]) -> Bindings {
        let names = self.model.parameters.iter();
        let floats: Bindings =
            names.zip(values).map(|(name, &x)| (name.clone(), literal(x))).collect();
        let exact = |name: &Name| Expr::name(name.clone()).bind(&self.with).bind(&floats);
        self.model.parameters.iter().map(|name| (name.clone(), exact(name))).collect()
    }

    /// Whether these parameter values meet the model's `assume`.
    pub(crate) fn admits(&self, values: &[f64]) -> bool {
        Assumptions::new(Some(&self.model), &self.with).broken_at(&self.exactly(values)).is_empty()
    }

    /// ` with r = 2, a = 1`, or nothing.
    pub(crate) fn describe_values(&self) -> Prose {
        let each =
            self.with.iter().map(|(name, value)| prose![Expr::name(name.clone()), " = ", value]);
        if self.with.is_empty() { prose![] } else { prose![" with ", Prose::join(each, ", ")] }
    }

    /// The values and the stated start, to follow a statement.
    pub(crate) fn describe(&self) -> Prose {
        match self.from {
            Some(_) => prose![self.describe_values(), format!(" from {}", tuple(&self.start))],
            None => self.describe_values(),
        }
    }
}

/// The shortest decimal that rounds to a float; undefined if it is not finite.
pub(crate) fn literal(value: f64) -> Expr {
    corrigenda_expr::Number::shortest(value).map_or_else(|| Expr::name("undefined"), Expr::from)
}

/// The truth of a condition without variables, in floating point.
pub(crate) fn holds(condition: &Condition) -> Option<bool> {
    condition.decide(&mut |left, relation, right| {
        Some(relation.holds(left.value::<f64>().partial_cmp(&right.value())?))
    })
}

/// A start in general position whose orbit lasts, if one of the usual ones does.
fn usual_start(system: &System, values: &[f64]) -> Vec<f64> {
    let start = |size: f64| {
        (0..system.dimension()).map(|i| size * (1.0 + 0.1 * i as f64)).collect::<Vec<_>>()
    };
    // A parameter, such as a carrying capacity, often gives the scale of the state.
    let scaled = values.iter().map(|value| USUAL_STARTS[0] * value);
    let lasting = USUAL_STARTS
        .into_iter()
        .chain(scaled)
        .map(start)
        .find(|start| system.orbit(values, start, 300).stop.is_none());
    lasting.unwrap_or_else(|| start(USUAL_STARTS[0]))
}

//! A model made ready to iterate: its `with` values and its `from` state.

use std::sync::Arc;

use corrigenda_dynamics::{Fate, System, Trial};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{Bindings, Map, Model, Names, Resolver, Start, Text};

use crate::assumptions::Assumptions;
use crate::digits::tuple;
use crate::gate::points::Placed;
use crate::prose::prose;
use crate::{Evidence, Prose};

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
        from: Option<&Start>,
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
            .with_domain(model.domain.bind(&tied))
            .with_exact_zeros(&with);
        let mut setting = Self { model, system, values, start: Vec::new(), with, from };
        let parameters = setting.exactly(&setting.values);
        let written: Vec<Expr> = parameters.iter().map(|(_, value)| value.clone()).collect();
        setting.system =
            setting.system.with_written(&written, setting.from.as_deref().unwrap_or(&[]));
        setting.start = match &setting.from {
            Some(from) => from.iter().map(Expr::value).collect(),
            None => {
                setting.system.usual_start(&setting.values, &landmarks(&setting.model, &parameters))
            }
        };
        setting
    }

    /// The same with its orbits followed from an origin that `with` gives, if it gives one.
    pub(crate) fn about_stated_origin(self, varied: &[usize]) -> Self {
        Self { system: self.system.about_stated_origin(&self.values, varied), ..self }
    }

    /// A note on a stated period that the map does not have.
    pub(crate) fn period_caveat(&self) -> Option<Evidence> {
        let found = self.system.period(&self.values);
        let stated =
            self.model.period.filter(|stated| found.is_none_or(|found| stated % found != 0))?;
        let used = found
            .map_or("no period was found".to_owned(), |found| format!("it repeats after {found}"));
        let text =
            format!("The model's `period` is {stated}, which the map does not bear out: {used}.");
        Some(Evidence::Note { text: text.into() })
    }

    /// Notes on what the file declares and the claim's own values do not bear out.
    pub(crate) fn caveats(&self) -> impl Iterator<Item = Evidence> + use<> {
        let assumptions = Assumptions::new(Some(&self.model), &self.with);
        let broken = assumptions.broken_at(&self.exactly(&self.values)).into_iter().map(|part| {
            Evidence::Note { text: prose!["These values break the model's assumption ", part, "."] }
        });
        broken.chain(self.period_caveat())
    }

    pub(crate) fn trial(&self) -> Trial<'_> {
        Trial::new(&self.system, &self.values, &self.start)
    }

    /// The orbit that a claim is about, with its fate by `follow`. A start that the claim does not
    /// state speaks only if those beside it fare alike.
    pub(super) fn meant<'a>(
        &self,
        trial: &Trial<'a>,
        follow: &dyn Fn(&Trial<'a>) -> Fate,
    ) -> (Trial<'a>, Fate) {
        if self.from.is_some() { (trial.clone(), follow(trial)) } else { trial.typical(follow) }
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
            Some(_) if !self.model.lags.is_empty() => {
                let history =
                    (0..self.model.written_state().len()).flat_map(|of| self.model.history(of));
                let each = history.map(|i| {
                    prose![Expr::name(self.model.state[i].clone()), " = ", literal(self.start[i])]
                });
                prose![self.describe_values(), " from ", Prose::join(each, ", ")]
            }
            Some(_) => prose![self.describe_values(), format!(" from {}", tuple(&self.start))],
            None => self.describe_values(),
        }
    }
}

/// The shortest decimal that rounds to a float; undefined if it is not finite.
pub(crate) fn literal(value: f64) -> Expr {
    corrigenda_expr::Number::shortest(value).map_or_else(|| Expr::name("undefined"), Expr::from)
}

/// States beside the model's named points and inside its box.
fn landmarks(model: &Model, parameters: &Bindings) -> Vec<Vec<f64>> {
    let points = model
        .points
        .iter()
        .filter(|point| point.free.is_empty())
        .flat_map(|point| Placed { model, point, parameters }.states());
    let points =
        points.flat_map(|at| [0.987, 1.013].map(|share| at.iter().map(|x| share * x).collect()));
    let inside = model.search_box.iter().flat_map(|bounds| {
        [0.37, 0.53, 0.11]
            .map(|share| bounds.iter().map(|[low, high]| low + share * (high - low)).collect())
    });
    inside.chain(points).collect()
}

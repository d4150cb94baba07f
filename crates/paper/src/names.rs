//! What the names and functions in a formula mean.

use std::collections::BTreeMap;
use std::slice;

use corrigenda_expr::{
    Call, Condition, Expr, Name, Node, ParseError, Scope, Syntax, characteristic, determinant,
    trace,
};

use crate::diagnostic::{nearest, unknown};
use crate::model::STEP;
use crate::{Model, Point, derived};

/// How many symbols of one derivative, or of the derived parts of one definition, do not count
/// towards the limit on formulas. A normal-form coefficient of a plane map has about a tenth.
const MAX_EXCUSED: u64 = 5_000_000;

/// The names that a formula may use. It also notes the points that formulas refer to.
#[derive(Clone, Debug, Default)]
pub struct Names<'m> {
    meanings: BTreeMap<Name, Expr>,
    model: Option<&'m Model>,
    points: Vec<&'m Point>,
    derived_size: u64,
    /// Whether these are the names of the model's own formulas.
    is_within: bool,
    allows_open_radii: bool,
    /// Whether `n` is a further variable, and so not the step.
    pub(crate) declares_step: bool,
    /// What `next` gives within a map.
    pub(crate) images: BTreeMap<Name, Expr>,
}

pub(crate) type Lowered<T> = Result<T, Vec<ParseError>>;

pub(crate) fn fail<T>(at: &Syntax, message: String) -> Lowered<T> {
    Err(vec![ParseError::new(at.span(), message)])
}

impl<'m> Names<'m> {
    /// No names but `pi`.
    pub fn constants() -> Self {
        Self::default()
    }

    /// The model's state, parameters, definitions, step index and free names of points,
    /// and the functions `jacobian`, `trace`, `det`, `charpoly`, `radius`, `at`, `next` and `diff`.
    pub fn of(model: &'m Model) -> Self {
        let free = model.points.iter().flat_map(|point| &point.free);
        Self { is_within: false, ..Self::within(model) }.with(free.cloned())
    }

    /// The names for the model's own formulas.
    pub(crate) fn within(model: &'m Model) -> Self {
        let variables = model.state.iter().chain(&model.parameters).cloned().chain([STEP.into()]);
        let mut names =
            Self { model: Some(model), is_within: true, ..Self::default() }.with(variables);
        names.declares_step = false;
        for (name, body) in &model.definitions {
            names.define(name, body);
        }
        names
    }

    /// The model whose names these are.
    pub fn model(&self) -> Option<&'m Model> {
        self.model
    }

    /// Whether a spectral radius that has no formula is read as the variable [`Point::radius`],
    /// which the caller must then replace. Otherwise it is an error.
    pub fn allow_open_radii(&mut self, allows: bool) {
        self.allows_open_radii = allows;
    }

    /// These names and further variables.
    pub fn with(mut self, variables: impl IntoIterator<Item = Name>) -> Self {
        for name in variables {
            self.declares_step |= *name == *STEP;
            self.meanings.insert(name.clone(), Expr::name(name));
        }
        self
    }

    /// Lets `name` stand for `body`.
    pub fn define(&mut self, name: &Name, body: &Expr) {
        self.meanings.insert(name.clone(), body.clone().named(name.clone()));
    }

    /// The `when` of every point that the formulas read so far refer to.
    pub fn existence(&self) -> Condition {
        Condition::all(self.points.iter().map(|point| point.when.clone()))
    }

    /// The points that the formulas read so far refer to.
    pub fn points(&self) -> &[&'m Point] {
        &self.points
    }

    /// Whether the file has given `name` a meaning; the step index yields to any other.
    pub(crate) fn is_declared(&self, name: &str) -> bool {
        let is_step = name == STEP
            && !self.is_within
            && self.model.is_some_and(|model| !model.is_forced() && model.step().is_some());
        self.meanings.contains_key(name) && !is_step
    }

    pub(crate) fn variables(&self) -> Vec<&str> {
        let variables =
            self.meanings.iter().filter(|(_, meaning)| matches!(meaning.node(), Node::Name(_)));
        variables.map(|(name, _)| &**name).collect()
    }

    fn why_unknown(&self, name: &str) -> String {
        let known: Vec<&str> = self.meanings.keys().map(|name| &**name).collect();
        if let Some(reason) = self.model.and_then(|model| model.dropped_names.get(name)) {
            format!("`{name}` is not available, as {reason}")
        } else if let Some(factors) = as_product(name, &known) {
            format!("unknown name `{name}`: for a product write `{}`", factors.join("*"))
        } else if name == "e" && nearest(name, &known).is_none() {
            "unknown name `e`: write exp(x) for e^x, or declare `e` as a parameter".to_owned()
        } else if known.is_empty() {
            format!("expected a number here, but found the name `{name}`")
        } else {
            unknown("name", name, &known)
        }
    }

    fn point(&mut self, model: &'m Model, argument: &Syntax) -> Lowered<&'m Point> {
        let name = argument.as_name().unwrap_or("…");
        let Some(point) = model.point(name) else {
            return fail(argument, model.why_no_point(name));
        };
        self.note(point);
        Ok(point)
    }

    fn note(&mut self, point: &'m Point) {
        if !self.points.iter().any(|used| used.name == point.name) {
            self.points.push(point);
        }
    }

    fn excuse(&mut self, size: u64) {
        self.derived_size = self.derived_size.saturating_add(size.min(MAX_EXCUSED));
    }

    /// Takes over the points of the definition `name`, if it is one.
    fn borrow(&mut self, name: &str, meaning: Expr) -> Result<Expr, String> {
        let Some(model) = self.model else { return Ok(meaning) };
        let Some(borrowed) = model.borrowed.get(name) else { return Ok(meaning) };
        self.excuse(borrowed.size);
        borrowed.points.iter().filter_map(|name| model.point(name)).for_each(|it| self.note(it));
        match self.open_radius(&meaning).filter(|_| !self.allows_open_radii) {
            Some(radius) => Err(no_formula(&radius)),
            None => Ok(meaning),
        }
    }

    fn open_radius(&self, formula: &Expr) -> Option<Name> {
        let names = (!self.points.is_empty()).then(|| formula.names())?;
        self.points.iter().map(|point| point.radius()).find(|radius| names.contains(radius))
    }

    fn radius(&mut self, model: &'m Model, argument: &Syntax) -> Lowered<Expr> {
        let point = self.point(model, argument)?;
        let matrix = model.jacobian_at(point);
        let is_forced = (model.step())
            .is_some_and(|step| matrix.iter().flatten().any(|entry| entry.mentions(&step)));
        match derived::radius(&matrix).filter(|_| !is_forced) {
            Some(body) => {
                let body = within_domain(body, &model.map, &model.state, &model.state_at(point));
                self.excuse(body.size());
                Ok(body.named(point.radius()))
            }
            None if self.allows_open_radii => Ok(Expr::name(point.radius())),
            None => fail(argument, no_formula(&point.radius())),
        }
    }

    pub(crate) fn index(&mut self, argument: &Syntax, first: usize, last: usize) -> Lowered<usize> {
        let value = argument.formula(self)?.constant().and_then(|number| number.integer());
        match value.and_then(|value| usize::try_from(value).ok()) {
            Some(index) if (first..=last).contains(&index) => Ok(index),
            _ => fail(argument, format!("expected a whole number from {first} to {last}")),
        }
    }

    /// A function of the Jacobian, at a point if the first of the arguments names one.
    fn linearised(
        &mut self,
        model: &'m Model,
        function: &str,
        point: Option<&Syntax>,
        rest: &[Syntax],
    ) -> Lowered<Expr> {
        let point = point.map(|point| self.point(model, point)).transpose()?;
        let matrix =
            point.map_or_else(|| model.jacobian().clone(), |point| model.jacobian_at(point));
        let first = usize::from(function == "jacobian");
        let indices = rest.iter().map(|index| self.index(index, first, model.state.len()));
        let indices = indices.collect::<Lowered<Vec<usize>>>()?;
        let body = match indices[..] {
            [row, column] => matrix[row - 1][column - 1].clone(),
            [power] => characteristic(&matrix).swap_remove(power),
            _ if function == "trace" => trace(&matrix),
            _ => determinant(&matrix),
        };
        let rows = if let [row, _] = indices[..] { &model.map[row - 1..row] } else { &model.map };
        let state = point.map(|point| model.state_at(point)).unwrap_or_default();
        let by = if let [_, column] = indices[..] {
            &model.state[column - 1..column]
        } else {
            &model.state
        };
        let body = within_domain(body, rows, by, &state);
        self.derived_size = self.derived_size.saturating_add(body.size());
        let arguments = point.map(|point| point.name.to_string()).into_iter();
        let arguments: Vec<String> =
            arguments.chain(indices.iter().map(usize::to_string)).collect();
        Ok(body.named(format!("{function}({})", arguments.join(", "))))
    }

    fn at(&mut self, model: &'m Model, point: &Syntax, formula: &Syntax) -> Lowered<Expr> {
        let point = self.point(model, point)?;
        let formula = formula.formula(self)?;
        let value = formula.expanded().bind(&model.state_at(point));
        self.excuse(value.size().saturating_sub(formula.size()));
        Ok(value.named(format!("at({}, {formula})", point.name)))
    }

    /// The derivative by each of `variables` in turn.
    fn diff(&mut self, argument: &Syntax, variables: &[Syntax]) -> Lowered<Expr> {
        let mut formula = argument.formula(self)?;
        if let Some(radius) = self.open_radius(&formula) {
            return fail(argument, no_formula(&radius));
        }
        for by in variables {
            let indexed = by.as_name().is_none().then(|| by.formula(self)).transpose()?;
            let name = match indexed.as_ref().map(Expr::node) {
                Some(Node::Name(name)) => name,
                _ => by.as_name().unwrap_or("…"),
            };
            if !self.variables().contains(&name) {
                return fail(by, unknown("variable", name, &self.variables()));
            }
            let slope = derived::slope(&formula, name, self.model);
            if let Some(excess) = slope.excess(MAX_EXCUSED.saturating_add(self.derived_size)) {
                return fail(by, excess);
            }
            formula = within_domain(slope, slice::from_ref(&formula), &[name.into()], &[])
                .named(format!("diff({formula}, {name})"));
        }
        self.excuse(formula.size());
        Ok(formula)
    }
}

fn no_formula(radius: &str) -> String {
    format!(
        "{radius} has no formula, as the Jacobian has a block of three or more or changes with the \
         step: use it in `value`, or compare it with a number in a claim, as in `{radius} < 1`"
    )
}

/// A derivative of `formulas` by the variables `by`, taken at `state`, left undefined where they
/// are. A part that only holds names on which it does not depend says nothing about it.
fn within_domain(derivative: Expr, formulas: &[Expr], by: &[Name], state: &[(Name, Expr)]) -> Expr {
    let used = derivative.names();
    let bearing = formulas.iter().flat_map(Expr::hazards).filter_map(|hazard| {
        let moves = by.iter().any(|name| hazard.mentions(name));
        let hazard = hazard.bind(state);
        (moves || hazard.names().is_subset(&used)).then_some(hazard)
    });
    derivative.guarded(bearing.filter(|hazard| hazard.constant().is_none()))
}

/// Splits `rx` into the known names `r` and `x`, longest first.
fn as_product<'a>(word: &str, known: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut factors = Vec::new();
    let mut rest = word;
    while !rest.is_empty() && factors.len() < 8 {
        let factor =
            known.iter().filter(|name| rest.starts_with(**name)).max_by_key(|name| name.len())?;
        factors.push(*factor);
        rest = &rest[factor.len()..];
    }
    rest.is_empty().then_some(factors)
}

impl Scope for Names<'_> {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        if let Some(meaning) = self.meanings.get(name) {
            return self.borrow(name, meaning.clone());
        }
        match (name.to_lowercase().as_str(), self.model) {
            ("pi" | "π", _) => Ok(Expr::new(Node::Pi)),
            (function @ ("trace" | "det"), Some(model)) => {
                self.linearised(model, function, None, &[]).map_err(|_| self.why_unknown(name))
            }
            _ => Err(self.why_unknown(name)),
        }
    }

    fn call(&mut self, call: &Call<'_>) -> Option<Lowered<Expr>> {
        let function = call.name.to_lowercase();
        let usage = match function.as_str() {
            "jacobian" => "jacobian(point, row, column) or jacobian(row, column)",
            "charpoly" => "charpoly(point, power) or charpoly(power)",
            "trace" => "trace(point) or trace()",
            "det" => "det(point) or det()",
            "radius" => "radius(point)",
            "at" => "at(point, formula)",
            "next" => "next(formula) or next(formula, steps)",
            "diff" => "diff(formula, variable)",
            _ => return self.indexed(call),
        };
        Some(match (function.as_str(), self.model, call.arguments) {
            ("diff", _, [formula, by @ ..]) if !by.is_empty() => self.diff(formula, by),
            ("radius", Some(model), [point]) => self.radius(model, point),
            ("at", Some(model), [point, formula]) => self.at(model, point, formula),
            ("next", Some(model), [formula]) => self.next(model, formula, None),
            ("next", Some(model), [formula, count]) => self.next(model, formula, Some(count)),
            ("jacobian", Some(model), rest @ [_, _])
            | ("charpoly", Some(model), rest @ [_])
            | ("trace" | "det", Some(model), rest @ []) => {
                self.linearised(model, &function, None, rest)
            }
            ("jacobian", Some(model), [point, _, _])
            | ("charpoly", Some(model), [point, _])
            | ("trace" | "det", Some(model), [point]) => {
                self.linearised(model, &function, Some(point), &call.arguments[1..])
            }
            (_, None, _) if function != "diff" => {
                let message = format!("`{function}` can only be used in a claim about a model");
                Err(vec![ParseError::new(call.span.clone(), message)])
            }
            _ => Err(vec![ParseError::new(call.span.clone(), format!("write {usage}"))]),
        })
    }

    fn derived_size(&self) -> u64 {
        self.derived_size
    }
}

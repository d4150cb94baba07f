//! Turns the text of a source into checked values, and collects every error on the way.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name, ParseError, Syntax, is_name};

use crate::diagnostic::{Diagnostic, unknown};
use crate::lags::{repeated, respelt};
use crate::{List, Map, Model, Names, Point, Printed, Problem, Span, Text, limits};

/// Values of variables. No value mentions a variable that is itself given one.
pub type Bindings = Vec<(Name, Expr)>;

/// Things declared by id; `None` for one whose errors are already reported.
pub(crate) type Declared<T> = BTreeMap<String, Option<T>>;

/// Reads names, numbers and formulas for a [`Kind`](crate::Kind).
///
/// A method that returns `None` has reported why. Call several before the first `?`,
/// so that the file's author sees all errors at once.
#[derive(Debug, Default)]
pub struct Resolver<'a> {
    pub(crate) text: &'a str,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) models: Declared<Arc<Model>>,
    pub(crate) problems: Declared<Arc<Problem>>,
    pub(crate) claims: Declared<()>,
    /// The `model` key and the place of the claim or figure being read.
    pub(crate) model: Option<Text>,
    pub(crate) here: Span,
}

/// Every item, if none failed; unlike `collect`, it visits them all.
pub(crate) fn all<T>(items: impl IntoIterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.into_iter().collect::<Vec<_>>().into_iter().collect()
}

pub(crate) fn look_up<T: Clone>(
    what: &str,
    id: &Text,
    declared: &Declared<T>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<T> {
    declared.get(id.as_str()).cloned().unwrap_or_else(|| {
        let known: Vec<&str> = declared.keys().map(String::as_str).take(limits::NAMES).collect();
        diagnostics.push(Diagnostic::at(id.span(), unknown(what, id, &known)));
        None
    })
}

impl Resolver<'_> {
    /// Reports an error.
    pub fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.error(span, message);
        None
    }

    /// Reports an error and carries on. A key that was left out has no place, so
    /// its errors stand at the claim or figure.
    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        let span = if span == Span::default() { self.here } else { span };
        self.diagnostics.push(Diagnostic::at(span, message));
    }

    /// The place of the claim or figure being read.
    pub fn here(&self) -> Span {
        self.here
    }

    /// The model that the claim or figure names, or the file's only one.
    pub fn model(&mut self) -> Option<Arc<Model>> {
        self.optional_model()?.or_else(|| {
            let known: Vec<&str> = self.models.keys().map(String::as_str).take(40).collect();
            let message = match known[..] {
                [] => "this needs a model, and the file has none".to_owned(),
                _ => format!(
                    "say which model this is about: add `model:` with one of {}",
                    known.join(", ")
                ),
            };
            self.fail(self.here, message)
        })
    }

    /// As [`model`](Self::model), for a kind that can do without one.
    pub fn optional_model(&mut self) -> Option<Option<Arc<Model>>> {
        match &self.model {
            Some(id) => look_up("model", id, &self.models, &mut self.diagnostics).map(Some),
            None if self.models.len() == 1 => self.models.values().next()?.clone().map(Some),
            None => Some(None),
        }
    }

    /// The problem with this id.
    pub fn problem(&mut self, id: &Text) -> Option<Arc<Problem>> {
        look_up("problem", id, &self.problems, &mut self.diagnostics)
    }

    /// The id, if a claim has it.
    pub fn claim(&mut self, id: &Text) -> Option<String> {
        look_up("claim", id, &self.claims, &mut self.diagnostics).map(|()| id.to_string())
    }

    /// The model's point of this name.
    pub fn point(&mut self, model: &Model, name: &Text) -> Option<Point> {
        let point = model.point(name).cloned();
        point.or_else(|| self.fail(name.span(), model.why_no_point(name)))
    }

    /// The position of `name` among `candidates`, each of which is a `what`.
    pub fn position(&mut self, what: &str, name: &Text, candidates: &[Name]) -> Option<usize> {
        let spelt = respelt(name);
        candidates.iter().position(|candidate| **candidate == *spelt).or_else(|| {
            let known: Vec<&str> = candidates.iter().map(|name| &**name).collect();
            self.fail(name.span(), unknown(what, name, &known))
        })
    }

    /// New names, distinct from each other and from `taken`.
    pub fn declare<'t>(
        &mut self,
        new: impl IntoIterator<Item = &'t Text>,
        taken: &Names<'_>,
    ) -> Option<Vec<Name>> {
        let new: Vec<&Text> = new.into_iter().collect();
        self.within_limit(new.iter().copied())?;
        let mut seen = BTreeSet::new();
        all(new.into_iter().map(|name| {
            if !is_name(name) {
                let rule = "start with a letter, and go on with letters, digits and `_`";
                self.fail(name.span(), format!("`{name}` cannot be a name: {rule}"))
            } else if taken.is_declared(name) || !seen.insert(name.as_str()) {
                self.fail(name.span(), format!("`{name}` is declared twice"))
            } else {
                Some(name.as_str().into())
            }
        }))
    }

    pub(crate) fn within_limit<'t>(
        &mut self,
        mut names: impl Iterator<Item = &'t Text>,
    ) -> Option<()> {
        let Some(extra) = names.nth(limits::NAMES) else { return Some(()) };
        self.fail(extra.span(), format!("too many entries: the limit is {}", limits::NAMES))
    }

    /// A formula.
    pub fn formula(&mut self, text: &Text, names: &mut Names<'_>) -> Option<Expr> {
        self.parsed(text, |syntax| syntax.formula(names))
    }

    /// A condition.
    pub fn condition(&mut self, text: &Text, names: &mut Names<'_>) -> Option<Condition> {
        self.parsed(text, |syntax| syntax.condition(names))
    }

    /// A condition that is true when left out.
    pub fn optional_condition(
        &mut self,
        text: &Option<Text>,
        names: &mut Names<'_>,
    ) -> Option<Condition> {
        text.as_ref().map_or(Some(Condition::True), |text| self.condition(text, names))
    }

    fn parsed<T>(
        &mut self,
        text: &Text,
        lower: impl FnOnce(&Syntax) -> Result<T, Vec<ParseError>>,
    ) -> Option<T> {
        let result =
            Syntax::parse(text).map_err(|error| vec![error]).and_then(|syntax| lower(&syntax));
        let report = |errors: Vec<ParseError>| {
            for error in errors.into_iter().take(20) {
                self.error(self.locate(text, error.span), error.message);
            }
        };
        result.map_err(report).ok()
    }

    /// Folding a scalar over several lines changes its white space and nothing else.
    fn locate(&self, text: &Text, part: Range<usize>) -> Span {
        let marks = |text: &str| text.chars().filter(|c| !c.is_whitespace()).count();
        let origin = text.span().start;
        let mut places = self.text[origin..].char_indices().filter(|(_, c)| !c.is_whitespace());
        let start = places.nth(marks(&text[..part.start])).map_or(origin, |(at, _)| origin + at);
        Span { start, end: start + part.len() }
    }

    /// The value of a formula without names.
    pub fn number(&mut self, text: &Text) -> Option<f64> {
        let value: f64 = self.formula(text, &mut Names::constants())?.value();
        if value.is_finite() {
            Some(value)
        } else {
            self.fail(text.span(), "this has no finite value")
        }
    }

    /// A whole number within `allowed`.
    pub fn count(&mut self, text: &Text, allowed: RangeInclusive<usize>) -> Option<usize> {
        let value = self.number(text)?;
        if value.fract() == 0.0 && value >= 0.0 && allowed.contains(&(value as usize)) {
            return Some(value as usize);
        }
        let (least, most) = allowed.into_inner();
        self.fail(
            text.span(),
            format!("expected a whole number, at least {least}; the limit is {most}"),
        )
    }

    /// `[low, high]` with `low < high`.
    pub fn range(&mut self, list: &List<Text>) -> Option<[f64; 2]> {
        self.length(list, 2, "a range is `[low, high]`")?;
        let (low, high) = (self.number(&list[0]), self.number(&list[1]));
        let (low, high) = (low?, high?);
        if low < high {
            Some([low, high])
        } else {
            self.fail(list.span(), "the range's first end must be the lower")
        }
    }

    /// A range for each of the model's state variables, in their order. A lag has its variable's.
    pub fn state_box(&mut self, model: &Model, ranges: &Map<List<Text>>) -> Option<Vec<[f64; 2]>> {
        let ordered = self.by_state(model.written_state(), ranges)?;
        Some(repeated(all(ordered.into_iter().map(|range| self.range(range)))?, &model.lags))
    }

    /// The ends of a [`state_box`](Self::state_box) as they are written.
    pub fn exact_box(&mut self, model: &Model, ranges: &Map<List<Text>>) -> Option<Vec<[Expr; 2]>> {
        self.state_box(model, ranges)?;
        let ordered = self.by_state(model.written_state(), ranges)?;
        let mut end = |text: &Text| self.formula(text, &mut Names::constants());
        repeated(ordered, &model.lags)
            .into_iter()
            .map(|range| Some([end(&range[0])?, end(&range[1])?]))
            .collect()
    }

    /// The entries of a mapping that must have exactly the keys `state`, in that order.
    pub(crate) fn by_state<'m, T>(
        &mut self,
        state: &[Name],
        map: &'m Map<T>,
    ) -> Option<Vec<&'m T>> {
        let known: Vec<&str> = state.iter().map(|name| &**name).collect();
        all(map.iter().map(|(key, _)| match known.contains(&key.as_str()) {
            true => Some(()),
            false => self.fail(key.span(), unknown("state", key, &known)),
        }))?;
        all(state.iter().map(|name| {
            let entry = map.iter().find(|(key, _)| **key == **name).map(|(_, value)| value);
            entry.or_else(|| {
                self.fail(map.span(), format!("there is no entry for the state `{name}`"))
            })
        }))
    }

    /// A number as printed.
    pub fn printed(&mut self, text: &Text) -> Option<Printed> {
        Printed::parse(text).or_else(|| {
            let message = match Printed::parse(&text.replace(',', ".")) {
                Some(fix) => format!("a decimal comma is ambiguous: write {fix} with a point"),
                None => {
                    "expected a decimal number with the digits that the paper prints".to_owned()
                }
            };
            self.fail(text.span(), message)
        })
    }

    /// Checks that `list` has `expected` items; `rule` says why it must.
    pub fn length<T>(&mut self, list: &List<T>, expected: usize, rule: &str) -> Option<()> {
        let found = list.len();
        let hint = if found > expected {
            "; a decimal comma splits a number in two, so write a point"
        } else {
            ""
        };
        if found == expected {
            Some(())
        } else {
            self.fail(list.span(), format!("{rule}, but this list has {found}{hint}"))
        }
    }

    /// A formula of `map` for each state variable that the file lists, in their order.
    pub fn state_formulas(
        &mut self,
        model: &Model,
        map: &Map<Text>,
        names: &mut Names<'_>,
    ) -> Option<Vec<Expr>> {
        let ordered = self.by_state(model.written_state(), map)?;
        all(ordered.into_iter().map(|text| self.formula(text, names)))
    }

    /// One formula for each of the model's state variables, lags included. Only a list from a
    /// [`Start`](crate::Start) can give those.
    pub fn state_vector(
        &mut self,
        model: &Model,
        list: &List<Text>,
        names: &mut Names<'_>,
    ) -> Option<Vec<Expr>> {
        self.starts(model, list, names)
    }

    pub(crate) fn formulas(
        &mut self,
        list: &List<Text>,
        dimension: usize,
        names: &mut Names<'_>,
    ) -> Option<Vec<Expr>> {
        self.length(list, dimension, &format!("the state has {dimension} component(s)"))?;
        all(list.iter().map(|text| self.formula(text, names)))
    }

    /// A `with` mapping. Its keys are variables of `names`, and its values may use each other.
    pub fn bindings(&mut self, with: &Map<Text>, names: &mut Names<'_>) -> Option<Bindings> {
        self.within_limit(with.iter().map(|(key, _)| key))?;
        let variables: Vec<Name> = names.variables().into_iter().map(Name::from).collect();
        let written = all(with.iter().map(|(key, text)| {
            let (index, value) =
                (self.position("variable", key, &variables), self.formula(text, names));
            Some((variables[index?].clone(), value?))
        }))?;
        let keys: Vec<&Text> = with.iter().map(|(key, _)| key).collect();
        let is_repeat = |&index: &usize| written[..index].iter().any(|it| it.0 == written[index].0);
        if let Some(index) = (0..written.len()).find(is_repeat) {
            return self.fail(keys[index].span(), format!("`{}` has two values", written[index].0));
        }
        let closed = self.closed(&keys, written)?;
        all(keys.iter().zip(closed).map(|(key, (name, value))| {
            if value.names().is_empty() && !value.value::<f64>().is_finite() {
                return self.fail(key.span(), format!("`{name}` has no finite value"));
            }
            Some((name, value))
        }))
    }

    /// Puts values that mention each other into each other.
    pub(crate) fn closed(&mut self, keys: &[&Text], mut values: Bindings) -> Option<Bindings> {
        for index in self.dependency_order(keys, &values)? {
            let value = values[index].1.bind(&values);
            if let Some(excess) = value.excess(values[index].1.size()) {
                return self.fail(keys[index].span(), excess);
            }
            values[index].1 = value;
        }
        Some(values)
    }

    /// Positions of `definitions` such that each mentions only earlier ones.
    pub(crate) fn dependency_order(
        &mut self,
        keys: &[&Text],
        definitions: &Bindings,
    ) -> Option<Vec<usize>> {
        let mut waiting: BTreeSet<&Name> = definitions.iter().map(|(name, _)| name).collect();
        let uses: Vec<Vec<Name>> = (definitions.iter())
            .map(|(_, body)| {
                body.names().into_iter().filter(|name| waiting.contains(name)).collect()
            })
            .collect();
        let mut order = Vec::new();
        while !waiting.is_empty() {
            let before = order.len();
            for (index, (name, _)) in definitions.iter().enumerate() {
                if !uses[index].iter().any(|used| waiting.contains(used)) && waiting.remove(name) {
                    order.push(index);
                }
            }
            if order.len() == before {
                let stuck: Vec<&Text> = keys
                    .iter()
                    .copied()
                    .filter(|key| waiting.iter().any(|name| ***name == *respelt(key)))
                    .collect();
                let names: Vec<&str> = stuck.iter().take(10).map(|key| key.as_str()).collect();
                return self
                    .fail(stuck[0].span(), format!("circular definition: {}", names.join(", ")));
            }
        }
        Some(order)
    }

    /// The value of each of `needed`, which `with` must fix to a number.
    pub fn values(&mut self, with: &Bindings, needed: &[Name], at: Span) -> Option<Vec<f64>> {
        let values: Vec<f64> =
            needed.iter().map(|name| Expr::name(name.clone()).bind(with).value()).collect();
        let missing = needed.iter().zip(&values).filter(|(_, value)| !value.is_finite());
        let missing: Vec<String> = missing.map(|(name, _)| format!("`{name}`")).collect();
        if missing.is_empty() {
            Some(values)
        } else {
            self.fail(at, format!("`with` gives no number for {}", missing.join(", ")))
        }
    }
}

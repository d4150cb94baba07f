//! A model of a paper file at given values, to hold a typed model against.

use std::collections::BTreeMap;

use approx::relative_eq;
use corrigenda_expr::{Expr, Name, Program};
use corrigenda_model::Map;
use corrigenda_paper::Model;
use nalgebra::SVector;

/// Two encodings of one formula differ by rounding alone; this leaves room for cancellation.
pub(crate) const TOLERANCE: f64 = 1e-9;

/// A model of a paper file, with a value for each parameter.
#[derive(Clone, Debug)]
pub struct Instance<'a> {
    model: &'a Model,
    values: BTreeMap<Name, f64>,
}

impl<'a> Instance<'a> {
    pub(crate) fn new(model: &'a Model, values: &[(&str, f64)]) -> Self {
        Self { model, values: values.iter().map(|&(name, value)| (name.into(), value)).collect() }
    }

    /// Asserts that `typed` has the file's map and Jacobian at `state`.
    #[track_caller]
    pub fn assert_map<const N: usize>(&self, typed: &impl Map<N>, state: SVector<f64, N>) {
        let by_rows = typed.jacobian(&state).transpose();
        self.assert_step(state.as_slice(), typed.step(&state).as_slice(), by_rows.as_slice());
    }

    /// Asserts that the file's map takes `state` to `next`, with this Jacobian, given by rows.
    #[track_caller]
    pub fn assert_step(&self, state: &[f64], next: &[f64], jacobian: &[f64]) {
        let mut here = self.clone();
        here.set_state(state);
        here.assert_values("the map", &self.model.map, next);
        here.assert_values("the Jacobian", &self.model.jacobian().concat(), jacobian);
    }

    /// Asserts that the point `name` is at `typed`, or fails its `when` if `typed` is `None`.
    #[track_caller]
    pub fn assert_point<const N: usize>(&self, name: &str, typed: Option<SVector<f64, N>>) {
        let point = self.model.point(name).unwrap_or_else(|| panic!("there is no point `{name}`"));
        let exists = point.when.decide(&mut |left, relation, right| {
            Some(relation.holds(self.value(left).partial_cmp(&self.value(right))?))
        });
        assert_eq!(exists == Some(true), typed.is_some(), "whether {name} exists");
        if let Some(typed) = typed {
            self.assert_values(name, &point.at, typed.as_slice());
        }
    }

    /// Asserts that the abbreviation `name` of the model's `define` has the value `typed`.
    #[track_caller]
    pub fn assert_definition(&self, name: &str, typed: f64) {
        self.assert_values(name, std::slice::from_ref(self.body(name)), &[typed]);
    }

    /// The value of the abbreviation `name` of the model's `define`.
    #[track_caller]
    pub fn definition(&self, name: &str) -> f64 {
        self.value(self.body(name))
    }

    pub(crate) fn set(&mut self, name: &Name, value: f64) {
        self.values.insert(name.clone(), value);
    }

    #[track_caller]
    pub(crate) fn set_state(&mut self, state: &[f64]) {
        assert_eq!(state.len(), self.model.state.len(), "the dimension");
        self.values.extend(self.model.state.iter().cloned().zip(state.iter().copied()));
    }

    pub(crate) fn value(&self, formula: &Expr) -> f64 {
        let names: Vec<Name> = formula.names().into_iter().collect();
        let given =
            |name| *self.values.get(name).unwrap_or_else(|| panic!("`{name}` has no value"));
        let inputs: Vec<f64> = names.iter().map(given).collect();
        Program::compile(std::slice::from_ref(formula), &names).eval(&inputs)[0]
    }

    #[track_caller]
    fn body(&self, name: &str) -> &Expr {
        let found = self.model.definitions.iter().find(|(defined, _)| **defined == *name);
        &found.unwrap_or_else(|| panic!("`{name}` is not defined")).1
    }

    #[track_caller]
    fn assert_values(&self, what: &str, formulas: &[Expr], typed: &[f64]) {
        let in_file: Vec<f64> = formulas.iter().map(|formula| self.value(formula)).collect();
        assert!(
            relative_eq!(&in_file[..], typed, epsilon = TOLERANCE, max_relative = TOLERANCE),
            "{what} is {in_file:?} in the paper file and {typed:?} in the typed model, at {:?}",
            self.values,
        );
    }
}

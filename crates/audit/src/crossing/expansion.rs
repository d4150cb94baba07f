//! The Taylor expansion of a map at a fixed point, in the state and one parameter.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use corrigenda_expr::{Expr, Matrix, Name, Node, Op};
use corrigenda_paper::{Bindings, Model, Point};
use corrigenda_prove::Simplifier;

use super::ring::{Complex, Ring};
use crate::assumptions::{Assumptions, Forcing};
use crate::steps;

/// The conditions on multipliers are exact up to this many states.
const MAX_STATES: usize = 4;
/// The third derivatives of a longer composition are too large to be of use.
const MAX_PERIOD: usize = 4;
/// The work of simplifying all formulas of one expansion: about a second.
const WORK: usize = 1_200_000;

/// The map whose fixed point bifurcates: the model's, or its composition over a period of forcing.
#[derive(Clone)]
pub(super) struct Family {
    pub(super) map: Vec<Expr>,
    /// The state, and then the parameter that moves, if one does.
    pub(super) variables: Vec<Name>,
    /// The state at the point.
    pub(super) point: Bindings,
    /// The steps of the model that make one of this map.
    pub(super) period: usize,
}

impl Family {
    /// The values of `with` are put in first, so that one that is a formula in `parameter` moves with it.
    ///
    /// # Errors
    /// A sentence that says why there is no such map.
    pub(super) fn new(
        model: &Model,
        point: &Point,
        parameter: Option<&Name>,
        with: &[(Name, Expr)],
    ) -> Result<Self, String> {
        if model.state.len() > MAX_STATES {
            return Err(format!(
                "Normal forms are derived for up to {MAX_STATES} state variables."
            ));
        }
        let is_held =
            |(name, _): &&(Name, Expr)| Some(name) != parameter && model.parameters.contains(name);
        let held: Bindings = with.iter().filter(is_held).cloned().collect();
        // Values may switch the forcing off, and then a flip is no longer a pitchfork of the second step.
        let folded: Vec<Expr> = model.map.iter().map(|it| it.bind(&held).simplified()).collect();
        let forcing = match Assumptions::new(Some(model), &held).forcing() {
            Forcing::Repeats(period) => model
                .step()
                .and_then(|step| steps::period(&folded, &step))
                .filter(|least| period % least == 0)
                .or(Some(period)),
            _ => None,
        };
        let Some(period @ ..=MAX_PERIOD) = forcing else {
            return Err(format!(
                "The map changes with the step, and was not shown to repeat after at most {MAX_PERIOD} steps."
            ));
        };
        let start = model.state.iter().cloned().map(Expr::name).collect();
        let map = (0..period).fold(start, |state: Vec<Expr>, n| {
            let step = model.step().map(|step| (step, Expr::integer(n as i64)));
            let now: Bindings = model.state.iter().cloned().zip(state).chain(step).collect();
            model.map.iter().map(|formula| formula.expanded().bind(&held).bind(&now)).collect()
        });
        let variables = model.state.iter().chain(parameter).cloned().collect();
        Ok(Self { map, variables, point: model.state_at(point), period })
    }

    /// With those of `values` put in that are numbers and do not move. An exponent must be known to be
    /// whole before a power of zero has derivatives.
    pub(super) fn holding(&self, values: &[(Name, Expr)]) -> Self {
        let is_held = |(name, value): &&(Name, Expr)| {
            !self.variables.contains(name) && value.names().is_empty()
        };
        let held: Bindings = values.iter().filter(is_held).cloned().collect();
        Self { map: self.map.iter().map(|formula| formula.bind(&held)).collect(), ..self.clone() }
    }

    pub(super) fn dimension(&self) -> usize {
        self.map.len()
    }
}

/// Whether the formula is a quotient of polynomials in its names.
pub(super) fn is_rational(formula: &Expr) -> bool {
    formula.fold(|part, operands: &[bool]| match part.node() {
        _ if part.names().is_empty() => true,
        Node::Call(..) | Node::Binary(Op::Min | Op::Max, ..) => false,
        Node::Binary(Op::Pow, _, power) => {
            operands[0] && power.as_number().is_some_and(|it| it.integer().is_some())
        }
        _ => !operands.contains(&false),
    })
}

/// A row of the map, and the sorted variables by which it is differentiated.
type Partial = (usize, Vec<usize>);

pub(super) struct Expansion<'a> {
    pub(super) family: &'a Family,
    /// Values to put in, and the means to simplify; without them formulas stay as derived.
    reduction: Option<(Bindings, RefCell<Simplifier>)>,
    /// Each derivative at a general state, and at the point.
    derivatives: RefCell<BTreeMap<Partial, [Expr; 2]>>,
}

impl<'a> Expansion<'a> {
    /// Formulas that can be evaluated anywhere, and are undefined where the derivation is.
    pub(super) fn as_derived(family: &'a Family) -> Self {
        Self { family, reduction: None, derivatives: RefCell::default() }
    }

    /// Factored formulas that equal those where the names have these `values` and those are defined.
    pub(super) fn reduced(family: &'a Family, values: Bindings) -> Self {
        let reduction = Some((values, RefCell::new(Simplifier::new(WORK))));
        Self { reduction, ..Self::as_derived(family) }
    }

    pub(super) fn is_reduced(&self) -> bool {
        self.reduction.is_some()
    }

    pub(super) fn tidy(&self, formula: &Expr) -> Expr {
        match &self.reduction {
            Some((_, simplifier)) if formula.as_number().is_none() => {
                simplifier.borrow_mut().simplify(formula).unwrap_or_else(|| formula.clone())
            }
            _ => formula.clone(),
        }
    }

    pub(super) fn tidy_complex(&self, z: &Complex) -> Complex {
        Complex { u: self.tidy(&z.u), v: self.tidy(&z.v) }
    }

    /// A formula in the state, at the point.
    pub(super) fn at_point(&self, formula: &Expr) -> Expr {
        let formula = formula.bind(&self.family.point);
        match &self.reduction {
            Some((values, _)) => self.tidy(&formula.bind(values)),
            None => formula,
        }
    }

    fn derivative(&self, row: usize, by: &[usize]) -> [Expr; 2] {
        let key = (row, by.to_vec());
        if let Some(known) = self.derivatives.borrow().get(&key) {
            return known.clone();
        }
        let general = match by {
            [] => return [self.family.map[row].clone(), self.family.point[row].1.clone()],
            [rest @ .., last] => {
                self.derivative(row, rest)[0].derivative(&self.family.variables[*last])
            }
        };
        let both = [general.clone(), self.at_point(&general)];
        self.derivatives.borrow_mut().insert(key, both.clone());
        both
    }

    pub(super) fn jacobian(&self) -> Matrix {
        let size = self.family.dimension();
        let row = |i| (0..size).map(|j| self.derivative(i, &[j])[1].clone()).collect();
        (0..size).map(row).collect()
    }

    /// The derivative of the map as a multilinear form, at these further `values`. A vector's entry after
    /// those of the state is that of the parameter, and 0 if it has none.
    pub(super) fn form(
        &self,
        ring: &Ring,
        vectors: &[&[Complex]],
        values: &[(Name, Expr)],
    ) -> Vec<Complex> {
        let mut weights: BTreeMap<Vec<usize>, Complex> = BTreeMap::from([(Vec::new(), 1.into())]);
        for vector in vectors {
            let mut longer: BTreeMap<Vec<usize>, Complex> = BTreeMap::new();
            for (by, weight) in &weights {
                for (index, entry) in vector.iter().enumerate().filter(|(_, it)| !it.is_zero()) {
                    let mut by = [&by[..], &[index]].concat();
                    by.sort_unstable();
                    let sum = longer.entry(by).or_insert_with(|| 0.into());
                    *sum = sum.clone() + ring.product(weight, entry);
                }
            }
            weights = longer;
        }
        let row = |row: usize| {
            let term = |(by, weight): (&Vec<usize>, &Complex)| {
                weight.scaled(&self.derivative(row, by)[1].bind(values))
            };
            self.tidy_complex(&weights.iter().map(term).sum())
        };
        (0..self.family.dimension()).map(row).collect()
    }

    /// What must be defined at the point for the map to have the derivatives up to `order` that were
    /// used so far. A derivative drops parts of its formula, so those of the map count too.
    pub(super) fn hazards(&self, order: usize) -> Vec<Expr> {
        let derivatives = self.derivatives.borrow();
        let used = derivatives.iter().filter(|((_, by), _)| by.len() <= order);
        let general = used.map(|(_, [general, _])| general).chain(&self.family.map);
        let mut seen = BTreeSet::new();
        let at_point = general.flat_map(Expr::hazards).map(|it| it.bind(&self.family.point));
        at_point.filter(|it| it.constant().is_none() && seen.insert(it.to_string())).collect()
    }
}

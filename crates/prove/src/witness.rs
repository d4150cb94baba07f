//! Exact values for the names of a statement, and what is certain there.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Exact, Expr, Interval, Name, Node, Number, Op, Program};
use dashu_ratio::RBig;

use crate::System;
use crate::algebra::{Algebra, Budget, Polynomial};
use crate::goal::{States, Test};

/// The steps that are tried one by one before all later ones are enclosed together.
const FIRST_STEPS: i64 = 32;
/// An enclosure of zero that is this narrow has lost at most 17 of its 57 digits.
const TIE: f64 = 1e-40;
/// Looking for cancellation encloses every sum of a formula anew, so its cost is the size squared.
const MAX_CANCELLED_SIZE: u64 = 300;

type Values = Vec<(Name, Expr)>;

/// A value for each name, as a formula without names: `0.25`, `exp(2)`, `1 + sqrt(8)`.
/// One name may stand for a [`Root`] that has no such formula, or several for the zero of a [`System`].
#[derive(Clone, Debug)]
pub struct Witness {
    values: Vec<(Name, Expr)>,
    root: Option<Box<Root>>,
    /// With the values as formulas in its names.
    system: Option<Box<(System, Values)>>,
    /// Formulas that are defined and zero here, with the values put in.
    zeros: Vec<Expr>,
}

/// A zero of a formula in one name, known by a change of sign.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Root {
    /// The name.
    pub name: Name,
    /// The formula. It is defined, and so continuous, between the ends.
    pub formula: Expr,
    /// Values at which the formula has opposite signs.
    pub between: [Number; 2],
    /// The witness's values as formulas in the name.
    pub values: Vec<(Name, Expr)>,
}

impl Root {
    fn range(&self) -> Exact {
        Exact::between(self.between[0].exact(), self.between[1].exact())
    }

    fn is_certain(&self) -> bool {
        let program =
            Program::compile(std::slice::from_ref(&self.formula), std::slice::from_ref(&self.name));
        let at = |value: Exact| program.eval(&[value]).swap_remove(0);
        let [low, high] = self.between.each_ref().map(|end| at(end.exact().clone().into()).sign());
        low.zip(high).is_some_and(|(low, high)| low != high) && at(self.range()).is_defined()
    }
}

impl Witness {
    /// The point with these values.
    pub fn new(values: Vec<(Name, Expr)>) -> Self {
        Self { values, root: None, system: None, zeros: Vec::new() }
    }

    /// The point at a root, if the formula certainly has one there. `near` is shown for it.
    pub(crate) fn at_root(root: Root, near: Number) -> Option<Self> {
        let shown = [(root.name.clone(), Expr::from(near))];
        let values =
            root.values.iter().map(|(name, value)| (name.clone(), value.bind(&shown))).collect();
        let zeros = vec![root.formula.clone()];
        root.is_certain().then(|| Self { values, root: Some(Box::new(root)), system: None, zeros })
    }

    /// The point whose values are these formulas in the names of the system, if there is one.
    pub(crate) fn at_system(values: Vec<(Name, Expr)>, system: Option<System>) -> Self {
        let Some(system) = system else { return Self::new(values) };
        let zeros = system.formulas.clone();
        let exact =
            Self { system: Some(Box::new((system, values))), zeros, ..Self::new(Vec::new()) };
        let shown = |(name, value): &(Name, Expr)| {
            let decimal = (!value.names().is_empty()).then(|| exact.enclose(value).to_f64());
            (name.clone(), decimal.and_then(Number::shortest).map_or(value.clone(), Expr::from))
        };
        Self { values: exact.exact_values().iter().map(shown).collect(), ..exact }
    }

    /// The same point, at which the caller has shown these formulas to be defined and zero.
    pub(crate) fn knowing(mut self, zeros: Vec<Expr>) -> Self {
        self.zeros.extend(zeros);
        self
    }

    /// The system that some of the names stand for the zero of, if any do.
    pub fn system(&self) -> Option<&System> {
        self.system.as_ref().map(|system| &system.0)
    }

    /// Each name with its value; at a [`root`](Self::root) or a [`system`](Self::system), with a decimal
    /// in its place.
    pub fn values(&self) -> &[(Name, Expr)] {
        &self.values
    }

    /// The root that one of the names stands for, if one does.
    pub fn root(&self) -> Option<&Root> {
        self.root.as_deref()
    }

    /// The formula's value here. A rational that enclosures cannot pin down, such as
    /// `sqrt(2)^2` or `ln(exp(2))`, is recovered by algebra.
    pub fn value(&self, formula: &Expr) -> Exact {
        self.closed_value(formula.bind(self.exact_values()))
    }

    fn closed_value(&self, mut closed: Expr) -> Exact {
        let mut value = self.enclose(&closed);
        if States::of_exact(&value) == States::ANY && closed.size() <= MAX_CANCELLED_SIZE {
            closed = self.cancelled(&closed);
            value = self.enclose(&closed);
        }
        // The normal form has the formula's value only where that is defined.
        if !value.is_defined() || value.rational().is_some() {
            return value;
        } else if self.zeros.contains(&closed) {
            return RBig::ZERO.into();
        } else if self.system.is_some() && value.sign().is_some() && !closed.names().is_empty() {
            return value;
        }
        let mut algebra = Algebra::default();
        let reduced = self.without_zeros(&mut algebra, &closed);
        let Ok(normal) = algebra.normal(&reduced) else { return value };
        let collected =
            || (value.sign().is_none()).then(|| self.enclose(&algebra.formula(&normal)));
        let better = normal.as_constant().map(Exact::from).or_else(collected);
        better.filter(|better| better.sign().is_some()).unwrap_or(value)
    }

    /// Whether `name` is one of 0, 1, 2, … here, or has no value and so may be any of them.
    pub fn counts(&self, name: &Name) -> bool {
        let is_count = |value: &RBig| value.is_int() && *value >= RBig::ZERO;
        self.values.iter().all(|(given, _)| given != name)
            || self.value(&Expr::name(name.clone())).rational().is_some_and(is_count)
    }

    /// Whether the condition holds here; `None` if it is undefined or too close to call.
    pub fn holds(&self, condition: &Condition) -> Option<bool> {
        self.settle(&differences(condition), |possible| truth(condition, possible))
    }

    /// Whether the condition certainly holds here for `step` = 0, 1, 2, … Beyond the first steps
    /// each comparison must follow from one enclosure for all of them, or be an identity.
    pub fn holds_at_every(&self, step: &Name, condition: &Condition) -> bool {
        let holds_at =
            |n: i64| self.holds(&condition.bind(&[(step.clone(), Expr::integer(n))])) == Some(true);
        let mut others = self.exact_values().to_vec();
        others.retain(|(name, _)| name != step);
        let closed = bind_all(&differences(condition), &others);
        let (mut names, inputs) = self.unknown();
        names.push(step.clone());
        let later = Interval::new(FIRST_STEPS as f64, f64::INFINITY);
        let inputs: Vec<Interval> = inputs.iter().map(Exact::to_interval).chain([later]).collect();
        let mut algebra = Algebra::default();
        let states = |(formula, value): (&Expr, Interval)| match States::of_interval(value) {
            States::DEFINED if algebra.normal(formula).is_ok_and(|normal| normal.is_zero()) => {
                States::ZERO
            }
            States::DEFINED if value.lo() == 0.0 => States::NOT_NEGATIVE,
            States::DEFINED if value.hi() == 0.0 => States::NOT_NEGATIVE.mirrored(),
            known => known,
        };
        let possible: Vec<States> = closed
            .iter()
            .zip(Program::compile(&closed, &names).eval(&inputs))
            .map(states)
            .collect();
        truth(condition, &possible) == Some(true) && (0..FIRST_STEPS).all(holds_at)
    }

    /// Whether `test` certainly passes on `formulas` here.
    pub(crate) fn passes(&self, formulas: &[Expr], test: &Test) -> bool {
        let verdict = |possible: &[States]| {
            (test.is_certain(possible) == test.is_possible(possible))
                .then(|| test.is_certain(possible))
        };
        self.settle(formulas, verdict) == Some(true)
    }

    /// Whether `test` passes here if the formulas that vanish to all digits are zero.
    pub(crate) fn seems_to_pass(&self, formulas: &[Expr], test: &Test) -> bool {
        let (names, inputs) = self.unknown();
        let closed = bind_all(formulas, self.exact_values());
        let states = |value: &Exact| match States::of_exact(value) {
            States::DEFINED if value.to_interval().width() < TIE => States::ZERO,
            known => known,
        };
        let values = Program::compile(&closed, &names).eval(&inputs);
        test.is_certain(&values.iter().map(states).collect::<Vec<_>>())
    }

    /// Each name with its value, as a formula in the names of the root or the system if there is one.
    pub fn exact_values(&self) -> &[(Name, Expr)] {
        match (&self.root, &self.system) {
            (Some(root), _) => &root.values,
            (_, Some(system)) => &system.1,
            _ => &self.values,
        }
    }

    /// The names that are left in a formula once the values are put in, with their ranges.
    fn unknown(&self) -> (Vec<Name>, Vec<Exact>) {
        match self.system() {
            Some(system) => (system.names.clone(), system.ranges()),
            None => self.root.iter().map(|root| (root.name.clone(), root.range())).unzip(),
        }
    }

    /// Narrows down the states of the formulas until they give a verdict: by intervals of
    /// floats, then exactly, and last by algebra.
    fn settle(
        &self,
        formulas: &[Expr],
        verdict: impl Fn(&[States]) -> Option<bool>,
    ) -> Option<bool> {
        let closed = bind_all(formulas, self.exact_values());
        let (names, inputs) = self.unknown();
        let program = Program::compile(&closed, &names);
        let ranges: Vec<Interval> = inputs.iter().map(Exact::to_interval).collect();
        let rough: Vec<States> =
            program.eval(&ranges).into_iter().map(States::of_interval).collect();
        verdict(&rough).or_else(|| {
            let values = program.eval(&inputs);
            let mut possible: Vec<States> = values.iter().map(States::of_exact).collect();
            let mut algebra = Algebra::default();
            for index in 0..values.len() {
                if possible[index] == States::ANY && verdict(&possible).is_none() {
                    possible[index] = States::of_exact(&self.closed_value(closed[index].clone()));
                }
                if possible[index] == States::DEFINED && verdict(&possible).is_none() {
                    possible[index] =
                        self.sign(&mut algebra, &closed[index]).map_or(States::DEFINED, States::of);
                }
            }
            verdict(&possible)
        })
    }

    /// The formula with each sum that its enclosure cannot tell from zero multiplied out, so that
    /// `ln(1 - (1 - exp(-1000)))` has its value.
    fn cancelled(&self, closed: &Expr) -> Expr {
        let mut algebra = Algebra::default();
        closed.fold(|part, operands| {
            let part = part.with_operands(operands);
            let is_lost = matches!(part.node(), Node::Binary(Op::Add | Op::Sub, ..))
                && States::of_exact(&self.enclose(&part)) == States::DEFINED;
            let normal = is_lost.then(|| algebra.normal(&part).ok()).flatten();
            normal.map_or(part, |normal| algebra.formula(&normal))
        })
    }

    /// The sign of a formula that is defined here, by algebra.
    fn sign(&self, algebra: &mut Algebra, closed: &Expr) -> Option<Ordering> {
        if self.zeros.contains(closed) {
            return Some(Ordering::Equal);
        }
        let reduced = self.without_zeros(algebra, closed);
        let normal = algebra.normal(&reduced).ok()?;
        algebra.sign(&normal, |part| self.enclose(part)).or_else(|| {
            let top = algebra.formula(&normal.top.primitive().1.into());
            let mut forms = [top, reduced].into_iter().filter(|form| form.names().is_empty());
            forms.any(|form| algebra.is_below_all_but_zero(&form)).then_some(Ordering::Equal)
        })
    }

    fn enclose(&self, closed: &Expr) -> Exact {
        let (names, inputs) = self.unknown();
        Program::compile(std::slice::from_ref(closed), &names).eval(&inputs).swap_remove(0)
    }

    /// The formula with 0 in place of each part that is a multiple of a formula that vanishes here,
    /// or a sum of such multiples that division finds.
    fn without_zeros(&self, algebra: &mut Algebra, closed: &Expr) -> Expr {
        let tops = self.zeros.iter().filter_map(|zero| Some(algebra.normal(zero).ok()?.top));
        let factors: Vec<Polynomial> =
            tops.filter(|top| top.as_constant().is_none()).map(|top| top.primitive().1).collect();
        if factors.is_empty() {
            return closed.clone();
        }
        let mut budget = Budget::SMALL;
        let remainder = |rest: Polynomial, factor| {
            rest.divide_with_rest(factor, &mut budget).ok().map(|[_, rest]| rest)
        };
        let whole = algebra.normal(closed).ok().filter(|_| self.root.is_none());
        let rest =
            whole.and_then(|whole| factors.iter().chain(&factors).try_fold(whole.top, remainder));
        if rest.is_some_and(|rest| rest.is_zero()) {
            return Expr::integer(0);
        }
        closed.fold(|part, operands| {
            let is_multiple = algebra.normal(part).is_ok_and(|normal| {
                factors.iter().any(|factor| normal.top.divide(factor).is_some())
            });
            if is_multiple { Expr::integer(0) } else { part.with_operands(operands) }
        })
    }
}

/// The left side less the right one, of each comparison.
fn differences(condition: &Condition) -> Vec<Expr> {
    let difference = |(left, _, right): (&Expr, _, &Expr)| {
        Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone()))
    };
    condition.comparisons().into_iter().map(difference).collect()
}

/// The truth of a condition whose differences are in one of these states each, if that is certain.
fn truth(condition: &Condition, possible: &[States]) -> Option<bool> {
    let mut possible = possible.iter();
    condition.decide(&mut |_, relation, _| {
        let states = *possible.next()?;
        let is_certain = |relation| States::satisfying(relation).includes(states);
        (is_certain(relation) || is_certain(relation.negated())).then(|| is_certain(relation))
    })
}

/// Puts values into formulas, and keeps the parts that the formulas share shared.
pub(crate) fn bind_all(formulas: &[Expr], values: &[(Name, Expr)]) -> Vec<Expr> {
    Expr::fold_all(formulas, |part, operands| match part.node() {
        Node::Name(name) => {
            values.iter().find(|(bound, _)| bound == name).map_or(part, |(_, value)| value).clone()
        }
        _ => part.with_operands(operands),
    })
}

//! A change of variables, and what it does to a formula.

use std::collections::{BTreeMap, BTreeSet};

use corrigenda_expr::{Expr, Number};
use corrigenda_paper::Printed;

use crate::errors::formula::{Term, rewrite};

/// The state that a bystander adds. It stands first, so that every index moves.
pub(super) const BYSTANDER: &str = "bystander";

/// The new variable `name` is `shift + 10^power * old`.
#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) power: i32,
    pub(super) shift: i32,
}

impl Variable {
    pub(super) fn named(name: &str) -> Self {
        Self { name: name.to_owned(), power: 0, shift: 0 }
    }

    /// The new variable's value where the old one has this. A number keeps its precision.
    pub(super) fn new_value(&self, old: &str) -> String {
        let scaled = scaled(old, self.power);
        match (self.shift, Number::decimal(&scaled).and(Printed::parse(&scaled))) {
            (0, _) => scaled,
            (shift, None) => format!("{shift} + ({scaled})"),
            (shift, Some(number)) => {
                let sum = number.value().exact() + Number::new(shift.into()).exact();
                Number::new(sum).rounded(usize::try_from(number.places()).unwrap_or(0))
            }
        }
    }

    /// The old variable's value where the new one has this, as an operand.
    fn old_value(&self, new: &str) -> String {
        let moved = match self.shift {
            0 => new.to_owned(),
            ..0 => format!("({new} + {})", -self.shift),
            _ => format!("({new} - {})", self.shift),
        };
        times_power(&moved, -self.power)
    }
}

/// A formula times a power of ten. A number keeps its digits.
pub(super) fn scaled(formula: &str, power: i32) -> String {
    if power == 0 {
        return formula.to_owned();
    } else if Number::decimal(formula).is_none() {
        return format!("1e{power}*({formula})");
    }
    let (digits, exponent) = formula.split_once(['e', 'E']).unwrap_or((formula, "0"));
    format!("{digits}e{}", exponent.parse().unwrap_or(0) + power)
}

fn times_power(operand: &str, power: i32) -> String {
    match power {
        0 => operand.to_owned(),
        ..0 => format!("({operand}/1e{})", -power),
        _ => format!("(1e{power}*{operand})"),
    }
}

#[derive(Clone, Default)]
pub(super) struct Change {
    /// The old names of the state, in their old order.
    pub(super) state: Vec<String>,
    /// The model's old names, which hide the functions `trace` and `det`.
    pub(super) declared: BTreeSet<String>,
    /// What takes the place of each old name.
    pub(super) variables: BTreeMap<String, Variable>,
    /// Names that give way to their values.
    pub(super) typed: BTreeMap<String, String>,
    pub(super) is_reversed: bool,
    /// The multiplier of the bystander, if there is one.
    pub(super) bystander: Option<Number>,
    /// The power of ten by which a statistic or a `value` is multiplied.
    pub(super) quantity_power: i32,
}

impl Change {
    pub(super) fn variable(&self, old: &str) -> Variable {
        self.variables.get(old).cloned().unwrap_or_else(|| Variable::named(old))
    }

    /// The same quantity or condition, in the new variables.
    pub(super) fn formula(&self, old: &str) -> String {
        rewrite(old, &mut |term| match term {
            Term::Name(name) if self.typed.contains_key(name) => {
                format!("({})", self.formula(&self.typed[name]))
            }
            Term::Name(function @ ("trace" | "det")) if !self.declared.contains(function) => {
                self.look_up(function, &[])
            }
            Term::Name(name) => {
                let variable = self.variable(name);
                variable.old_value(&variable.name)
            }
            Term::LookUp(function, arguments) => self.look_up(function, &arguments),
        })
    }

    /// The value of the variable that replaces `name`, where that had the value `old`.
    pub(super) fn value(&self, name: &str, old: &str) -> String {
        self.variable(name).new_value(&self.formula(old))
    }

    /// One item for each old state, put into the new order.
    pub(super) fn ordered<T>(&self, items: impl IntoIterator<Item = T>, bystander: T) -> Vec<T> {
        let mut items = Vec::from_iter(items);
        if self.is_reversed {
            items.reverse();
        }
        self.bystander.as_ref().map(|_| bystander).into_iter().chain(items).collect()
    }

    fn look_up(&self, function: &str, arguments: &[&str]) -> String {
        let call = |point: &[&str], indices: &[usize]| {
            let indices = indices.iter().map(usize::to_string);
            let all: Vec<String> = point.iter().map(|&name| name.into()).chain(indices).collect();
            format!("{function}({})", all.join(", "))
        };
        let whole =
            |index: &str| index.parse::<Expr>().map_or(0, |index| index.value::<f64>() as usize);
        match (function, arguments, &self.bystander) {
            ("at", [point, formula], _) => format!("at({point}, {})", self.formula(formula)),
            ("next", [state], _) => {
                let variable = self.variable(state);
                variable.old_value(&format!("next({})", variable.name))
            }
            ("diff", [formula, by @ ..], _) => {
                let by: Vec<Variable> = by.iter().map(|name| self.variable(name)).collect();
                let names: Vec<&str> = by.iter().map(|variable| variable.name.as_str()).collect();
                let derivative = format!("diff({}, {})", self.formula(formula), names.join(", "));
                times_power(&derivative, by.iter().map(|variable| variable.power).sum())
            }
            ("jacobian", [point @ .., row, column], _) => {
                let order = self.ordered(1..=self.state.len(), 0);
                let [(row, above), (column, below)] = [row, column].map(|index| {
                    let old = whole(index);
                    let new = order.iter().position(|&other| other == old).map_or(0, |at| at + 1);
                    let name = self.state.get(old.wrapping_sub(1));
                    (new, name.map_or(0, |name| self.variable(name).power))
                });
                times_power(&call(point, &[row, column]), below - above)
            }
            ("trace", point, Some(rate)) => format!("({} - {rate})", call(point, &[])),
            ("det", point, Some(rate)) => format!("({}/{rate})", call(point, &[])),
            // The old polynomial is the new one over λ - rate, and Horner's rule divides.
            ("charpoly", [point @ .., power], Some(rate)) => {
                (whole(power) + 1..=self.state.len()).rev().fold("1".to_owned(), |above, k| {
                    format!("({} + {rate}*{above})", call(point, &[k]))
                })
            }
            // Similar matrices have the same trace, determinant, polynomial and radius.
            _ => call(arguments, &[]),
        }
    }
}

//! Conditions: comparisons of formulas joined by `and`, `or` and `not`.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::{Expr, Name};

/// How two formulas compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `<`
    Lt,
    /// `<=`
    Le,
    /// `>`
    Gt,
    /// `>=`
    Ge,
    /// `=`
    Eq,
    /// `!=`
    Ne,
}

impl Relation {
    /// Whether the relation holds between sides that are ordered so.
    pub fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Lt => ordering.is_lt(),
            Self::Le => ordering.is_le(),
            Self::Gt => ordering.is_gt(),
            Self::Ge => ordering.is_ge(),
            Self::Eq => ordering.is_eq(),
            Self::Ne => ordering.is_ne(),
        }
    }

    /// The relation that holds exactly when this one fails.
    pub fn negated(self) -> Self {
        match self {
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Gt => Self::Le,
            Self::Ge => Self::Lt,
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
        }
    }

    /// The sign that formulas use.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Lt => "<",
            Self::Le => "<=",
            Self::Gt => ">",
            Self::Ge => ">=",
            Self::Eq => "=",
            Self::Ne => "!=",
        }
    }
}

/// A statement about the values of names. The chain `a < b < c` is an `And`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// No condition at all.
    #[default]
    True,
    /// A comparison.
    Compare(Expr, Relation, Expr),
    /// Every part holds.
    And(Vec<Condition>),
    /// Some part holds; false if there is none.
    Or(Vec<Condition>),
    /// The part fails.
    Not(Box<Condition>),
}

impl Condition {
    /// The conjunction of `parts`, flattened and without repeats.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts.into_iter().flat_map(Self::into_conjuncts) {
            if !flat.contains(&part) {
                flat.push(part);
            }
        }
        match flat.len() {
            0 => Self::True,
            1 => flat.swap_remove(0),
            _ => Self::And(flat),
        }
    }

    /// The parts that must all hold.
    pub fn into_conjuncts(self) -> Vec<Self> {
        match self {
            Self::True => Vec::new(),
            Self::And(parts) => parts.into_iter().flat_map(Self::into_conjuncts).collect(),
            other => vec![other],
        }
    }

    /// Every comparison, left to right.
    pub fn comparisons(&self) -> Vec<(&Expr, Relation, &Expr)> {
        match self {
            Self::True => Vec::new(),
            Self::Compare(left, relation, right) => vec![(left, *relation, right)],
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().flat_map(Self::comparisons).collect()
            }
            Self::Not(part) => part.comparisons(),
        }
    }

    /// The same condition on changed formulas.
    pub fn map(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Self {
        match self {
            Self::True => Self::True,
            Self::Compare(left, relation, right) => {
                Self::Compare(change(left), *relation, change(right))
            }
            Self::And(parts) => Self::And(parts.iter().map(|part| part.map(change)).collect()),
            Self::Or(parts) => Self::Or(parts.iter().map(|part| part.map(change)).collect()),
            Self::Not(part) => Self::Not(Box::new(part.map(change))),
        }
    }

    /// Replaces each variable named in `values`.
    pub fn bind(&self, values: &[(Name, Expr)]) -> Self {
        self.map(&mut |expr| expr.bind(values))
    }

    /// The variables that occur.
    pub fn names(&self) -> BTreeSet<Name> {
        let sides = self.comparisons().into_iter().flat_map(|(left, _, right)| [left, right]);
        sides.flat_map(Expr::names).collect()
    }

    /// The truth value in three-valued logic, where `None` is unknown.
    ///
    /// `compare` is asked about every comparison, in the order of [`comparisons`](Self::comparisons).
    pub fn decide(
        &self,
        compare: &mut dyn FnMut(&Expr, Relation, &Expr) -> Option<bool>,
    ) -> Option<bool> {
        let (parts, decisive) = match self {
            Self::True => return Some(true),
            Self::Compare(left, relation, right) => return compare(left, *relation, right),
            Self::Not(part) => return part.decide(compare).map(|truth| !truth),
            Self::And(parts) => (parts, false),
            Self::Or(parts) => (parts, true),
        };
        let mut result = Some(!decisive);
        for part in parts {
            let truth = part.decide(compare);
            if result != Some(decisive) && truth != Some(!decisive) {
                result = truth;
            }
        }
        result
    }
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}

//! What the search and the solver are both asked: are there values that make this true?
//!
//! At any values a formula is negative, zero, positive or undefined. A goal is an and/or
//! of tests "this formula is in one of these states", so it has an exact complement, and
//! "false" and "not true" stay different things where a formula is undefined.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Exact, Expr, Func, Interval, Name, Node, Op, Relation};
use dashu_ratio::RBig;

/// How deep `min`, `max` and `abs` at the top of a side are split into cases.
const MAX_SPLITS: u32 = 6;
/// A larger formula is not examined for being a bound.
const MAX_AFFINE_SIZE: u64 = 32;

/// A set of the four states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct States(u8);

impl States {
    pub(crate) const NEGATIVE: Self = Self(1);
    pub(crate) const ZERO: Self = Self(2);
    pub(crate) const POSITIVE: Self = Self(4);
    pub(crate) const UNDEFINED: Self = Self(8);
    pub(crate) const NOT_NEGATIVE: Self = Self(6);
    pub(crate) const DEFINED: Self = Self(7);
    pub(crate) const ANY: Self = Self(15);

    pub(crate) fn of(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }

    /// The states that a value in this interval may be in.
    pub(crate) fn of_interval(value: Interval) -> Self {
        match value {
            _ if !value.is_defined() => Self::ANY,
            _ if value.lo() > 0.0 => Self::POSITIVE,
            _ if value.hi() < 0.0 => Self::NEGATIVE,
            _ if value.width() == 0.0 => Self::ZERO,
            _ => Self::DEFINED,
        }
    }

    /// The state that a float seems to be in.
    pub(crate) fn of_float(value: f64) -> Self {
        value.partial_cmp(&0.0).filter(|_| value.is_finite()).map_or(Self::UNDEFINED, Self::of)
    }

    /// Whether it has one sign and not the other.
    pub(crate) fn is_inequality(self) -> bool {
        self.includes(Self::POSITIVE) != self.includes(Self::NEGATIVE)
    }

    pub(crate) fn of_exact(value: &Exact) -> Self {
        match value.sign() {
            Some(sign) => Self::of(sign),
            None if value.is_defined() => Self::DEFINED,
            None if value.is_undefined() => Self::UNDEFINED,
            None => Self::ANY,
        }
    }

    pub(crate) fn satisfying(relation: Relation) -> Self {
        let signs = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        Self(
            signs
                .into_iter()
                .filter(|&sign| relation.holds(sign))
                .map(|sign| Self::of(sign).0)
                .sum(),
        )
    }

    pub(crate) fn includes(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub(crate) fn complement(self) -> Self {
        Self(Self::ANY.0 ^ self.0)
    }

    fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The states of the formula's negative.
    pub(crate) fn mirrored(self) -> Self {
        Self(self.0 & 0b1010 | (self.0 & 1) << 2 | (self.0 & 4) >> 2)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    /// The formula at this position is in one of these states.
    Is(usize, States),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    pub(crate) fn complement(&self) -> Self {
        match self {
            Self::Is(index, states) => Self::Is(*index, states.complement()),
            Self::All(parts) => Self::Any(parts.iter().map(Self::complement).collect()),
            Self::Any(parts) => Self::All(parts.iter().map(Self::complement).collect()),
        }
    }

    /// The test with nothing asked of formula `index` but what `states` asks.
    pub(crate) fn replacing(&self, index: usize, states: States) -> Self {
        let each =
            |parts: &[Self]| parts.iter().map(|part| part.replacing(index, states)).collect();
        match self {
            Self::Is(other, own) => Self::Is(*other, if *other == index { states } else { *own }),
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
        }
    }

    /// Whether the test passes whichever of its `possible` states each formula is in.
    pub(crate) fn is_certain(&self, possible: &[States]) -> bool {
        self.passes(&|index, states| states.includes(possible[index]))
    }

    /// Whether nothing that is known rules the test out.
    pub(crate) fn is_possible(&self, possible: &[States]) -> bool {
        self.passes(&|index, states| states.meets(possible[index]))
    }

    fn passes(&self, leaf: &impl Fn(usize, States) -> bool) -> bool {
        match self {
            Self::Is(index, states) => leaf(*index, *states),
            Self::All(parts) => parts.iter().all(|part| part.passes(leaf)),
            Self::Any(parts) => parts.iter().any(|part| part.passes(leaf)),
        }
    }

    /// From 0 to 1, how much of the test passes; it steers the search.
    pub(crate) fn progress(&self, possible: &[States]) -> f64 {
        let of = |part: &Self| part.progress(possible);
        match self {
            Self::All(parts) if !parts.is_empty() => {
                parts.iter().map(of).sum::<f64>() / parts.len() as f64
            }
            Self::Any(parts) => parts.iter().map(of).fold(0.0, f64::max),
            _ => f64::from(self.is_certain(possible)),
        }
    }

    /// Every single test, or only those that must pass for the whole to pass.
    pub(crate) fn leaves(&self, required_only: bool) -> Vec<(usize, States)> {
        match self {
            Self::Is(index, states) => vec![(*index, *states)],
            Self::Any(parts) if required_only && parts.len() != 1 => Vec::new(),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().flat_map(|part| part.leaves(required_only)).collect()
            }
        }
    }
}

/// The constant bounds on one name, each with whether it is strict.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds {
    pub(crate) lower: Option<(RBig, bool)>,
    pub(crate) upper: Option<(RBig, bool)>,
}

impl Bounds {
    pub(crate) fn is_positive(&self) -> bool {
        self.lower.as_ref().is_some_and(|lower| *lower > (RBig::ZERO, false))
    }

    pub(crate) fn is_empty(&self) -> bool {
        let ends = self.lower.as_ref().zip(self.upper.as_ref());
        ends.is_some_and(|(lower, upper)| {
            lower.0 > upper.0 || (lower.0 == upper.0 && (lower.1 || upper.1))
        })
    }

    /// Takes in that the name minus `value` is in one of `states`.
    fn tighten(&mut self, value: &RBig, states: States) {
        let end = Some((value.clone(), !states.includes(States::ZERO)));
        if !states.includes(States::NEGATIVE) {
            self.lower = self.lower.take().max(end.clone());
        }
        if !states.includes(States::POSITIVE) {
            let ends = self.upper.take().into_iter().chain(end);
            self.upper = ends.min_by_key(|(value, strict)| (value.clone(), !strict));
        }
    }
}

/// The names of a statement and the formulas that its tests look at.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    pub(crate) free: Vec<Name>,
    /// Those of the free names that only take the values 0, 1, 2, …
    pub(crate) counters: Vec<Name>,
    /// Names with given values, which are already put into the formulas.
    pub(crate) fixed: Vec<(Name, Expr)>,
    pub(crate) formulas: Vec<Expr>,
    /// For each formula, whether some test looks at its sign.
    pub(crate) is_compared: Vec<bool>,
}

impl Frame {
    /// The test that `condition` is defined and has the truth value `truth`.
    pub(crate) fn test(&mut self, condition: &Condition, truth: bool) -> Test {
        let mut join = |parts: &[Condition], all: bool| {
            let parts = parts.iter().map(|part| self.test(part, truth)).collect();
            if all { Test::All(parts) } else { Test::Any(parts) }
        };
        match condition {
            Condition::And(parts) => join(parts, truth),
            Condition::Or(parts) => join(parts, !truth),
            Condition::True => join(&[], truth),
            Condition::Not(part) => self.test(part, !truth),
            Condition::Compare(left, relation, right) => {
                let relation = if truth { *relation } else { relation.negated() };
                self.compare(left, relation, right, MAX_SPLITS)
            }
            _ => Test::Any(Vec::new()),
        }
    }

    pub(crate) fn defined(&mut self, formulas: &[Expr]) -> Test {
        Test::All(formulas.iter().map(|formula| self.leaf(formula, States::DEFINED)).collect())
    }

    /// Adds `left - right` as a formula of its own, and gives its position.
    pub(crate) fn add_difference(&mut self, left: &Expr, right: &Expr) -> usize {
        self.formulas.push(Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone())));
        self.is_compared.push(true);
        self.formulas.len() - 1
    }

    fn leaf(&mut self, formula: &Expr, states: States) -> Test {
        let formula =
            if self.fixed.is_empty() { formula.clone() } else { formula.bind(&self.fixed) };
        let index = self.formulas.iter().position(|known| *known == formula).unwrap_or_else(|| {
            self.formulas.push(formula);
            self.is_compared.push(false);
            self.formulas.len() - 1
        });
        self.is_compared[index] |= states != States::DEFINED;
        Test::Is(index, states)
    }

    /// `x < min(a, b)` becomes `x < a and x < b`, which costs the solver no new variable.
    fn compare(&mut self, left: &Expr, relation: Relation, right: &Expr, splits: u32) -> Test {
        let difference = Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone()));
        let states = States::satisfying(relation);
        let split = |side: &Expr| match side.body().node() {
            Node::Binary(op @ (Op::Min | Op::Max), a, b) => {
                Some((*op == Op::Max, [a.clone(), b.clone()]))
            }
            Node::Call(Func::Abs, a) => Some((true, [a.clone(), -a])),
            _ => None,
        };
        let is_above = states.includes(States::POSITIVE);
        let is_order = is_above != states.includes(States::NEGATIVE);
        let (one_is_enough, cases) = match (split(left), split(right)) {
            _ if !is_order || splits == 0 => return self.leaf(&difference, states),
            (Some((is_max, parts)), _) => {
                (is_max == is_above, parts.map(|part| (part, right.clone())))
            }
            (_, Some((is_max, parts))) => {
                (is_max != is_above, parts.map(|part| (left.clone(), part)))
            }
            (None, None) => return self.leaf(&difference, states),
        };
        let cases = cases.iter().map(|(a, b)| self.compare(a, relation, b, splits - 1)).collect();
        if one_is_enough {
            Test::All(vec![self.leaf(&difference, States::DEFINED), Test::Any(cases)])
        } else {
            Test::All(cases)
        }
    }
}

/// A test on the formulas of a frame.
#[derive(Clone, Debug)]
pub(crate) struct Goal<'a> {
    pub(crate) frame: &'a Frame,
    pub(crate) test: Test,
}

impl Goal<'_> {
    /// The names that the goal requires to exceed a formula in other names.
    pub(crate) fn floors(&self) -> Vec<(Name, Expr)> {
        let floor = |(index, states): (usize, States)| {
            let Node::Binary(Op::Sub, left, right) = self.frame.formulas[index].node() else {
                return None;
            };
            let (above, below) = match states {
                States::POSITIVE => (left, right),
                States::NEGATIVE => (right, left),
                _ => return None,
            };
            let Node::Name(name) = above.body().node() else { return None };
            (below.constant().is_none() && !self.frame.counters.contains(name))
                .then(|| (name.clone(), below.clone()))
        };
        self.test.leaves(true).into_iter().filter_map(floor).collect()
    }

    /// As [`bounds`](Self::bounds), with those on a constant multiple of the name plus a constant.
    pub(crate) fn affine_bounds(&self, name: &Name) -> Bounds {
        let mut bounds = self.bounds(name);
        for (index, states) in self.test.leaves(true) {
            let formula = &self.frame.formulas[index];
            if formula.size() <= MAX_AFFINE_SIZE
                && !states.includes(States::UNDEFINED)
                && formula.hazards().is_empty()
                && let Some(slope) =
                    formula.derivative(name).constant().filter(|slope| !slope.exact().is_zero())
                && let offset = formula.bind(&[(name.clone(), Expr::integer(0))])
                && offset.names().is_empty()
                && let Some(offset) = offset.value::<Exact>().rational()
            {
                let states = if slope.is_negative() { states.mirrored() } else { states };
                bounds.tighten(&(-offset / slope.exact()), states);
            }
        }
        if self.frame.counters.contains(name) {
            let first = |(end, is_strict): (RBig, bool)| match is_strict {
                true => (RBig::from(end.floor()) + RBig::ONE, false),
                false => (RBig::from(end.ceil()), false),
            };
            bounds.lower = bounds.lower.map(first);
        }
        bounds
    }

    /// What the goal requires of `name` by comparing it with constants.
    pub(crate) fn bounds(&self, name: &Name) -> Bounds {
        let is_name =
            |side: &Expr| matches!(side.body().node(), Node::Name(other) if other == name);
        let mut bounds = Bounds::default();
        if self.frame.counters.contains(name) {
            bounds.lower = Some((RBig::ZERO, false));
        }
        for (index, states) in self.test.leaves(true) {
            let Node::Binary(Op::Sub, left, right) = self.frame.formulas[index].node() else {
                continue;
            };
            for (side, other, states) in [(left, right, states), (right, left, states.mirrored())] {
                if is_name(side)
                    && let Some(value) = other.constant()
                {
                    bounds.tighten(value.exact(), states);
                }
            }
        }
        bounds
    }
}

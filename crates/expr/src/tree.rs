//! The formula tree and the walks over it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use dashu_ratio::RBig;

use crate::Number;

/// The name of a state, a parameter or a definition.
pub type Name = Arc<str>;

/// An operation on two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Op {
    /// `a + b`
    Add,
    /// `a - b`
    Sub,
    /// `a * b`
    Mul,
    /// `a / b`
    Div,
    /// `a ^ b`
    Pow,
    /// `min(a, b)`
    Min,
    /// `max(a, b)`
    Max,
}

/// A function of one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Func {
    /// The exponential.
    Exp,
    /// The natural logarithm.
    Ln,
    /// The non-negative square root.
    Sqrt,
    /// The absolute value.
    Abs,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The derivative of `abs`: 0 at 0 in floats, undefined there in certified arithmetic.
    Sign,
    /// The hyperbolic tangent.
    Tanh,
    /// The hyperbolic secant. Its square is the slope of `tanh`, where `1 - tanh²` would cancel.
    Sech,
}

impl Func {
    /// The name that formulas use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Sign => "sign",
            Self::Tanh => "tanh",
            Self::Sech => "sech",
        }
    }
}

/// The top of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// A literal.
    Number(Number),
    /// The constant 3.14159…
    Pi,
    /// A variable.
    Name(Name),
    /// A definition: printed as its name, computed as its body.
    Named(Name, Expr),
    /// A negation.
    Neg(Expr),
    /// An operation.
    Binary(Op, Expr, Expr),
    /// A function call.
    Call(Func, Expr),
}

impl Node {
    /// The operands, left to right.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let (first, second) = match self {
            Self::Number(_) | Self::Pi | Self::Name(_) => (None, None),
            Self::Named(_, a) | Self::Neg(a) | Self::Call(_, a) => (Some(a), None),
            Self::Binary(_, a, b) => (Some(a), Some(b)),
        };
        first.into_iter().chain(second)
    }
}

/// A formula. Clones share their tree, and equality is structural.
///
/// [`Expr::new`] keeps a formula as written; the arithmetic operators also fold constants.
#[derive(Clone)]
pub struct Expr(Arc<Shared>);

struct Shared {
    node: Node,
    hash: u64,
    size: u64,
    depth: u32,
}

impl Expr {
    /// The formula with exactly this top.
    pub fn new(node: Node) -> Self {
        let mut hasher = DefaultHasher::new();
        node.hash(&mut hasher);
        let size = node.operands().fold(1u64, |size, operand| size.saturating_add(operand.size()));
        let depth = 1 + node.operands().map(Self::depth).max().unwrap_or(0);
        Self(Arc::new(Shared { hash: hasher.finish(), size, depth, node }))
    }

    /// A variable.
    pub fn name(name: impl Into<Name>) -> Self {
        Self::new(Node::Name(name.into()))
    }

    /// A whole number.
    pub fn integer(value: i64) -> Self {
        Self::rational(value.into())
    }

    /// A rational number.
    pub fn rational(value: RBig) -> Self {
        Number::new(value).into()
    }

    /// This formula, printed as `name`.
    pub fn named(self, name: impl Into<Name>) -> Self {
        Self::new(Node::Named(name.into(), self))
    }

    /// The top of the tree.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The formula behind any definition names at its top.
    pub fn body(&self) -> &Self {
        match self.node() {
            Node::Named(_, body) => body.body(),
            _ => self,
        }
    }

    /// The number of nodes with every shared part written out.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    /// The length of the longest path from the top to a leaf.
    pub fn depth(&self) -> u32 {
        self.0.depth
    }

    /// Computes a value bottom-up. `visit` gets each distinct node once, with its operands' values.
    pub fn fold<T: Clone>(&self, visit: impl FnMut(&Self, &[T]) -> T) -> T {
        Self::fold_all(std::slice::from_ref(self), visit).swap_remove(0)
    }

    /// As [`fold`](Self::fold), for formulas that may share parts.
    pub fn fold_all<T: Clone>(roots: &[Self], mut visit: impl FnMut(&Self, &[T]) -> T) -> Vec<T> {
        let key = |expr: &Self| Arc::as_ptr(&expr.0);
        let mut done: HashMap<*const Shared, T> = HashMap::new();
        let mut pending: Vec<(&Self, bool)> =
            roots.iter().rev().map(|root| (root, false)).collect();
        let mut operands = Vec::new();
        while let Some((expr, operands_done)) = pending.pop() {
            if operands_done {
                operands.clear();
                operands.extend(expr.node().operands().map(|operand| done[&key(operand)].clone()));
                done.insert(key(expr), visit(expr, &operands));
            } else if !done.contains_key(&key(expr)) {
                pending.push((expr, true));
                pending.extend(expr.node().operands().rev().map(|operand| (operand, false)));
            }
        }
        roots.iter().map(|root| done[&key(root)].clone()).collect()
    }

    /// The variables that the value depends on, those inside definitions included.
    pub fn names(&self) -> BTreeSet<Name> {
        let mut names = BTreeSet::new();
        self.fold(|expr, _| {
            if let Node::Name(name) = expr.node() {
                names.insert(name.clone());
            }
        });
        names
    }

    /// Whether the variable `name` occurs.
    pub fn mentions(&self, name: &str) -> bool {
        self.names().contains(name)
    }

    /// The same top over other operands, with nothing folded.
    pub fn with_operands(&self, operands: &[Self]) -> Self {
        if self.node().operands().zip(operands).all(|(old, new)| Arc::ptr_eq(&old.0, &new.0)) {
            return self.clone();
        }
        let first = operands[0].clone();
        Self::new(match self.node() {
            Node::Named(name, _) => Node::Named(name.clone(), first),
            Node::Neg(_) => Node::Neg(first),
            Node::Call(func, _) => Node::Call(*func, first),
            Node::Binary(op, ..) => Node::Binary(*op, first, operands[1].clone()),
            leaf => leaf.clone(),
        })
    }

    /// Replaces variables, all at once, and folds nothing.
    pub fn substitute(&self, mut replacement: impl FnMut(&str) -> Option<Self>) -> Self {
        self.fold(|expr, operands| match expr.node() {
            Node::Name(name) => replacement(name).unwrap_or_else(|| expr.clone()),
            _ => expr.with_operands(operands),
        })
    }

    /// Replaces each variable named in `values`.
    pub fn bind(&self, values: &[(Name, Self)]) -> Self {
        self.substitute(|name| {
            values.iter().find(|(bound, _)| **bound == *name).map(|(_, value)| value.clone())
        })
    }

    /// The formula with every definition written out.
    pub fn expanded(&self) -> Self {
        self.fold(|expr, operands: &[Self]| match expr.node() {
            Node::Named(..) => operands[0].clone(),
            _ => expr.with_operands(operands),
        })
    }
}

impl From<Number> for Expr {
    fn from(number: Number) -> Self {
        Self::new(Node::Number(number))
    }
}

/// Up to this size, comparing shared parts again is cheaper than remembering them.
const PLAINLY_COMPARED: u64 = 256;

impl Expr {
    /// Each pair of shared parts is compared once: written out, they can be exponentially many.
    fn equals_by_parts(&self, other: &Self) -> bool {
        let (mut seen, mut pending) = (HashSet::new(), vec![(self, other)]);
        while let Some((a, b)) = pending.pop() {
            if Arc::ptr_eq(&a.0, &b.0) || !seen.insert((Arc::as_ptr(&a.0), Arc::as_ptr(&b.0))) {
                continue;
            }
            let is_alike = match (a.node(), b.node()) {
                (Node::Named(a, _), Node::Named(b, _)) => a == b,
                (Node::Neg(_), Node::Neg(_)) => true,
                (Node::Binary(a, ..), Node::Binary(b, ..)) => a == b,
                (Node::Call(a, _), Node::Call(b, _)) => a == b,
                (a, b) => a == b,
            };
            if !is_alike {
                return false;
            }
            pending.extend(a.node().operands().zip(b.node().operands()));
        }
        true
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.hash == other.0.hash
                && if self.size() <= PLAINLY_COMPARED {
                    self.node() == other.node()
                } else {
                    self.equals_by_parts(other)
                }
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

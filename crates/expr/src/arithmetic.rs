//! Building formulas with constants, zeros and ones folded away.
//!
//! Folding keeps the value wherever the formula is defined, but may widen its
//! domain: `0*(1/x)` becomes `0`.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_ratio::RBig;

use crate::{Expr, Func, Node, Number, Op};

/// Larger constants stay unfolded, so that `9^9^9` costs nothing.
const MAX_FOLDED_BITS: usize = 8192;

impl Expr {
    /// The literal that this formula is, if it is one.
    pub fn as_number(&self) -> Option<&Number> {
        match self.node() {
            Node::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether this is the literal `value`.
    pub fn is(&self, value: i32) -> bool {
        self.as_number().and_then(Number::integer) == Some(value)
    }

    /// The exact value of a formula made of literals and rational operations.
    pub fn constant(&self) -> Option<Number> {
        self.fold(|expr, operands: &[Option<Number>]| match expr.node() {
            Node::Number(number) => Some(number.clone()),
            Node::Named(..) => operands[0].clone(),
            Node::Neg(_) => Some(Number::new(-operands[0].as_ref()?.exact())),
            Node::Binary(op, ..) => exactly(*op, operands[0].as_ref()?, operands[1].as_ref()?),
            Node::Pi | Node::Name(_) | Node::Call(..) => None,
        })
    }

    /// The formula with definitions written out and constants folded.
    pub fn simplified(&self) -> Self {
        self.fold(|expr, operands: &[Self]| match expr.node() {
            Node::Named(..) => operands[0].clone(),
            Node::Neg(_) => -&operands[0],
            Node::Binary(op, ..) => Self::binary(*op, &operands[0], &operands[1]),
            Node::Call(func, _) => operands[0].call(*func),
            Node::Number(_) | Node::Pi | Node::Name(_) => expr.clone(),
        })
    }

    /// `a op b`, folded.
    pub fn binary(op: Op, a: &Self, b: &Self) -> Self {
        if let (Some(a), Some(b)) = (a.as_number(), b.as_number())
            && let Some(result) = exactly(op, a, b)
        {
            return result.into();
        }
        match (op, a.negated(), b.negated()) {
            (Op::Add, ..) if a.is(0) => b.clone(),
            (Op::Add | Op::Sub, ..) if b.is(0) => a.clone(),
            (Op::Sub, ..) if a.is(0) => -b,
            (Op::Sub, ..) if a == b => Self::integer(0),
            (Op::Add, _, Some(b)) => a - b,
            (Op::Sub, _, Some(b)) => a + b,
            (Op::Mul, ..) if a.is(0) || b.is(0) => Self::integer(0),
            (Op::Div, ..) if a.is(0) && !b.is(0) => Self::integer(0),
            (Op::Mul, ..) if a.is(1) => b.clone(),
            (Op::Mul | Op::Div | Op::Pow, ..) if b.is(1) => a.clone(),
            (Op::Mul | Op::Div, Some(a), _) => -Self::binary(op, &a, b),
            (Op::Mul | Op::Div, _, Some(b)) => -Self::binary(op, a, &b),
            (Op::Pow, ..) if b.is(0) => Self::integer(1),
            _ => Self::new(Node::Binary(op, a.clone(), b.clone())),
        }
    }

    /// `func(self)`, folded.
    pub fn call(&self, func: Func) -> Self {
        match func {
            Func::Exp | Func::Cos | Func::Sech if self.is(0) => Self::integer(1),
            Func::Sqrt | Func::Abs | Func::Sin | Func::Tanh if self.is(0) => Self::integer(0),
            Func::Ln if self.is(1) => Self::integer(0),
            _ => Self::new(Node::Call(func, self.clone())),
        }
    }

    /// `self ^ exponent`, folded.
    pub fn powi(&self, exponent: i32) -> Self {
        Self::binary(Op::Pow, self, &Self::integer(exponent.into()))
    }

    /// `a`, if this is written as `-a`.
    fn negated(&self) -> Option<Self> {
        match self.node() {
            Node::Neg(operand) => Some(operand.clone()),
            Node::Number(number) if number.is_negative() => Some(Self::rational(-number.exact())),
            _ => None,
        }
    }
}

fn exactly(op: Op, left: &Number, right: &Number) -> Option<Number> {
    if left.bits() + right.bits() > MAX_FOLDED_BITS {
        return None;
    }
    let (a, b) = (left.exact(), right.exact());
    Some(Number::new(match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div => (!b.is_zero()).then(|| a / b)?,
        Op::Min => a.min(b).clone(),
        Op::Max => a.max(b).clone(),
        Op::Pow => {
            let exponent = right.integer()?;
            let count = exponent.unsigned_abs() as usize;
            if left.bits() * count > MAX_FOLDED_BITS || (exponent < 0 && a.is_zero()) {
                return None;
            }
            let power = RBig::from_parts(a.numerator().pow(count), a.denominator().pow(count));
            if exponent < 0 { RBig::ONE / power } else { power }
        }
    }))
}

impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        match self.node() {
            Node::Number(number) => Expr::rational(-number.exact()),
            Node::Neg(operand) => operand.clone(),
            _ => Expr::new(Node::Neg(self.clone())),
        }
    }
}

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

macro_rules! operator {
    ($op:ident, $method:ident) => {
        operator!($op, $method, Expr, Expr);
        operator!($op, $method, Expr, &Expr);
        operator!($op, $method, &Expr, Expr);
        operator!($op, $method, &Expr, &Expr);
    };
    ($op:ident, $method:ident, $left:ty, $right:ty) => {
        impl $op<$right> for $left {
            type Output = Expr;

            fn $method(self, other: $right) -> Expr {
                Expr::binary(Op::$op, &self, &other)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::integer(0), |sum, term| sum + term)
    }
}

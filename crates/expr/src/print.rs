//! Formulas and conditions as text that parses back to the same value.

use std::fmt::{self, Debug, Display, Formatter};

use crate::{Condition, Expr, Node, Op};

/// How tightly the top of a formula binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Binding {
    /// A sum or difference.
    Sum,
    /// A leading minus sign.
    Negation,
    /// A product or quotient.
    Product,
    /// A power.
    Power,
    /// A name, a number or a call.
    Atom,
}

impl Expr {
    /// How tightly the printed form binds; a looser operand needs parentheses.
    pub fn binding(&self) -> Binding {
        match self.node() {
            Node::Binary(Op::Add | Op::Sub, ..) => Binding::Sum,
            Node::Binary(Op::Mul | Op::Div, left, _) if left.binding() == Binding::Negation => {
                Binding::Negation
            }
            Node::Binary(Op::Mul | Op::Div, ..) => Binding::Product,
            Node::Binary(Op::Pow, ..) => Binding::Power,
            Node::Neg(_) => Binding::Negation,
            Node::Number(number) if number.is_negative() => Binding::Negation,
            Node::Number(number) if number.is_fraction() => Binding::Product,
            _ => Binding::Atom,
        }
    }
}

/// A formula in a place that needs at least this binding.
struct Operand<'a>(&'a Expr, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.binding() < self.1 { write!(f, "({})", self.0) } else { Display::fmt(self.0, f) }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        use Binding::{Atom, Negation, Power, Product};
        match self.node() {
            Node::Number(number) => Display::fmt(number, f),
            Node::Pi => f.write_str("pi"),
            Node::Name(name) | Node::Named(name, _) => f.write_str(name),
            Node::Neg(a) => write!(f, "-{}", Operand(a, Product)),
            Node::Call(func, a) => write!(f, "{}({a})", func.name()),
            Node::Binary(op, a, b) => match op {
                Op::Add => write!(f, "{a} + {}", Operand(b, Product)),
                Op::Sub => write!(f, "{a} - {}", Operand(b, Product)),
                Op::Mul => write!(f, "{}*{}", Operand(a, Negation), Operand(b, Product)),
                Op::Div => write!(f, "{}/{}", Operand(a, Negation), Operand(b, Power)),
                Op::Pow => write!(f, "{}^{}", Operand(a, Atom), Operand(b, Atom)),
                Op::Min => write!(f, "min({a}, {b})"),
                Op::Max => write!(f, "max({a}, {b})"),
            },
        }
    }
}

impl Debug for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}

impl Condition {
    /// Whether this comparison carries on a chain that `previous` ends, as in `a < b <= c`.
    pub fn continues(&self, previous: &Self) -> bool {
        use crate::Relation::{Ge, Gt, Le, Lt};
        match (previous, self) {
            (Self::Compare(_, Lt | Le, end), Self::Compare(start, Lt | Le, _))
            | (Self::Compare(_, Gt | Ge, end), Self::Compare(start, Gt | Ge, _)) => {
                end == start && end.as_number().is_none()
            }
            _ => false,
        }
    }
}

impl Display for Condition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (parts, word) = match self {
            Self::Compare(a, relation, b) => return write!(f, "{a} {} {b}", relation.symbol()),
            Self::Not(part) => return write!(f, "not ({part})"),
            Self::Or(parts) if parts.is_empty() => return f.write_str("false"),
            Self::Or(parts) => (parts, " or "),
            Self::And(parts) if !parts.is_empty() => (parts, " and "),
            Self::And(_) | Self::True => return f.write_str("true"),
        };
        let is_conjunction = matches!(self, Self::And(_));
        for (index, part) in parts.iter().enumerate() {
            let word = if index == 0 { "" } else { word };
            match part {
                Self::Compare(_, relation, end)
                    if is_conjunction && index > 0 && part.continues(&parts[index - 1]) =>
                {
                    write!(f, " {} {end}", relation.symbol())?;
                }
                Self::And(_) if is_conjunction => write!(f, "{word}{part}")?,
                Self::And(_) | Self::Or(_) => write!(f, "{word}({part})")?,
                _ => write!(f, "{word}{part}")?,
            }
        }
        Ok(())
    }
}

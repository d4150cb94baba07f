//! Text with formulas in it, so that each output can typeset them in its own way.

use std::fmt;

use corrigenda_expr::{Condition, Expr};
use serde::{Serialize, Serializer};

/// A part of a [`Prose`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// Plain text, never markup.
    Text(String),
    /// A formula.
    Formula(Expr),
    /// A condition.
    Condition(Condition),
}

/// Text with formulas in it. It displays and serializes as plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(Vec<Piece>);

/// Joins strings, formulas, conditions and other prose: `prose!["if ", &condition, "."]`.
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        $crate::Prose::default()$(.then($part))*
    };
}

pub(crate) use prose;

impl Prose {
    /// The parts, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// Whether it has no parts.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// This prose followed by `next`.
    pub fn then(mut self, next: impl Into<Self>) -> Self {
        self.0.extend(next.into().0);
        self
    }

    /// The parts with `separator` between them.
    pub fn join(parts: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        let parts = parts.into_iter().map(Into::into);
        parts.reduce(|all, part: Self| prose![all, separator, part]).unwrap_or_default()
    }
}

macro_rules! conversions {
    ($($from:ty => $piece:ident),*) => {$(
        impl From<$from> for Prose {
            fn from(part: $from) -> Self {
                Self(vec![Piece::$piece(part.to_owned())])
            }
        }
    )*};
}

conversions!(&str => Text, String => Text, &String => Text);
conversions!(Expr => Formula, &Expr => Formula, Condition => Condition, &Condition => Condition);

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => f.write_str(text),
            Piece::Formula(formula) => write!(f, "{formula}"),
            Piece::Condition(condition) => write!(f, "{condition}"),
        })
    }
}

impl Serialize for Prose {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

//! Text to trees in three steps: tokens, syntax, and names resolved in a [`Scope`].

mod grammar;
mod lower;
mod token;

use std::ops::Range;
use std::str::FromStr;

pub use grammar::Syntax;
pub use lower::{Call, Scope};
pub use token::is_name;

use crate::{Condition, Expr};

/// Why a text is not a formula or a condition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct ParseError {
    /// The bytes of the text that are at fault.
    pub span: Range<usize>,
    /// The cause and, where there is one, the fix.
    pub message: String,
}

impl ParseError {
    /// An error at `span`.
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span, message: message.into() }
    }
}

/// The scope in which every name but `pi` is a variable.
struct AnyName;

impl Scope for AnyName {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        Ok(if name == "pi" { Expr::new(crate::Node::Pi) } else { Expr::name(name) })
    }
}

impl FromStr for Expr {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Syntax::parse(text)?.formula(&mut AnyName).map_err(|mut errors| errors.swap_remove(0))
    }
}

impl FromStr for Condition {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Syntax::parse(text)?.condition(&mut AnyName).map_err(|mut errors| errors.swap_remove(0))
    }
}

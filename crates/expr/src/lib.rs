//! Formulas and conditions. A formula is parsed once into an [`Expr`], and that
//! one tree is differentiated, evaluated and printed.
//!
//! ```
//! use corrigenda_expr::{Expr, Program};
//!
//! let logistic: Expr = "r*x*(1 - x)".parse()?;
//! let slope = logistic.derivative("x");
//! assert_eq!(slope.to_string(), "r*(1 - x) - r*x");
//!
//! let program = Program::compile(&[logistic, slope], &["r".into(), "x".into()]);
//! assert_eq!(program.eval(&[4.0, 0.25]), [0.75, 2.0]);
//! # Ok::<(), corrigenda_expr::ParseError>(())
//! ```

mod arithmetic;
pub mod batch;
mod calculus;
mod condition;
mod domain;
mod enclosure;
mod exact;
mod hyperbolic;
mod interval;
mod long;
mod number;
mod parse;
mod prepared;
mod print;
mod program;
mod scalar;
mod tree;
mod wide;

pub use calculus::{Matrix, characteristic, determinant, jacobian, trace};
pub use condition::{Condition, Relation};
pub use exact::Exact;
pub use interval::Interval;
pub use long::Long;
pub use number::Number;
pub use parse::{Call, ParseError, Scope, Syntax, is_name};
pub use prepared::Prepared;
pub use print::Binding;
pub use program::{Instruction, Program};
pub use scalar::Scalar;
pub use tree::{Expr, Func, Name, Node, Op};
pub use wide::Wide;

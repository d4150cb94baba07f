//! Checks, in exact rationals, that polynomial conditions have no real solution.
//!
//! The problem is SMT-LIB text. Its polynomials are called `p0`, `p1`, … in the order in which they
//! first appear. A certificate is a list of steps, numbered from 0, each of which shows that some
//! signs of polynomials cannot occur together at a solution. The last must assume no sign at all.
//!
//! | Line | Meaning |
//! |---|---|
//! | `(polynomial TERM)` | No step: the next `p` is this term in the variables. |
//! | `(assertion K SIGNS…)` | With these signs, assertion `K` of the problem is false. |
//! | `(identity TERM SIGNS…)` | This term in the `p`s multiplies out to 0, but with these signs it is not 0. |
//! | `(cases A P B Q C …)` | Steps `A` and `B` are cases of the sign of `P`; that result and step `C` of `Q`; … |
//!
//! ```
//! // x > 1 and x² ≤ 1 contradict each other, as (x² - 1) - (x - 1)² - 2(x - 1) = 0.
//! let problem = "(assert (> (+ v0 (- 1)) 0)) (assert (<= (+ (* v0 v0) (- 1)) 0))";
//! let certificate = "
//!     (assertion 0 (<= p0))
//!     (assertion 1 (> p1))
//!     (identity (+ p1 (- (* p0 p0)) (* -2 p0)) (> p0) (<= p1))
//!     (cases 2 p0 0 p1 1)";
//! assert!(corrigenda_certificate::verify(problem, certificate).is_ok());
//! ```

mod polynomial;
mod problem;
mod proof;
mod signs;
mod text;

pub use polynomial::Polynomial;
pub use problem::{Formula, Problem};
pub use proof::{Assumed, Proof, Reason, Step, joined, verify};
pub use signs::Signs;

/// Why a certificate proves nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// The problem or the certificate cannot be read.
    #[error("it is not well formed")]
    Malformed,
    /// Checking it would take too much work.
    #[error("it is too large to check")]
    TooLarge,
    /// The step with this number is wrong.
    #[error("step {0} does not follow")]
    Step(usize),
    /// The last step still assumes something.
    #[error("it leaves a case open")]
    Incomplete,
}

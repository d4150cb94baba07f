//! What the tests of the paper crates share.
//!
//! A paper crate's test file starts with [`paper_tests!`], which audits its `paper.yaml`
//! and checks the expectations and the snapshot. The rest of this crate holds the typed
//! model against that file, against printed numbers and against nalgebra's eigenvalues.
//!
//! ```
//! use corrigenda_model::Class;
//! use corrigenda_testkit::{assert_classifies, assert_prints_as};
//! use nalgebra::Matrix1;
//!
//! // The interior point of the logistic map has the multiplier 2 - r.
//! assert_prints_as(1.0 - 1.0 / 3.0, "0.6667");
//! assert_classifies(1.0..4.0, &[Class::Sink, Class::Source], |r| {
//!     Some((Matrix1::new(2.0 - r), Class::sink_below(r, 3.0)))
//! });
//! ```

mod instance;
mod paper;
mod printed;
mod property;
mod snapshot;

pub use corrigenda::{Finding, Strength, Verdict};
pub use instance::Instance;
pub use paper::Paper;
pub use printed::assert_prints_as;
pub use property::{assert_classifies, assert_non_hyperbolic, for_all, moduli, positive};

/// Defines `PAPER`, the calling crate's [`Paper`], and the two tests that every paper has.
///
/// After an intended change, `INSTA_UPDATE=always cargo test` rewrites the snapshot.
#[macro_export]
macro_rules! paper_tests {
    () => {
        static PAPER: $crate::Paper = $crate::Paper::in_directory(env!("CARGO_MANIFEST_DIR"));

        #[test]
        fn every_verdict_is_as_expected() {
            PAPER.assert_expectations();
        }

        #[test]
        fn findings_match_the_snapshot() {
            PAPER.assert_snapshot();
        }
    };
}

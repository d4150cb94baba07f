//! The small steps of a longer argument, most of which are only tried.

use crate::goal::Test;
use crate::inquiry::{Inquiry, Reply};
use crate::search::{Effort, Search};
use crate::{Implication, Prover, Witness};

impl Prover {
    /// Whether the conclusion is defined and true wherever the hypothesis holds, which may be nowhere.
    ///
    /// `Some(true)` rests on certified arithmetic or on a checked certificate of the built-in prover.
    /// `Some(false)` only says that there seems to be an exception, and `None` that a quarter of the
    /// usual work settled nothing. No solver is asked.
    pub fn lemma(&self, name: &str, statement: &Implication) -> Option<bool> {
        let tests = statement.tests();
        let exception = tests.goal(&[&tests.holds.complement()]);
        if tests.frame.free.is_empty() {
            let passes = |test: &Test| Witness::new(Vec::new()).passes(&tests.frame.formulas, test);
            if passes(&exception.test.complement()) {
                return Some(true);
            } else if passes(&exception.test) {
                return Some(false);
            }
        } else if Search::new(&exception, Effort::GLANCE).succeeds() {
            return Some(false);
        }
        match Inquiry::new(self).brief_reply(name, &exception) {
            Reply::Impossible(_) => Some(true),
            Reply::Possible { .. } => Some(false),
            Reply::Silent(_) => None,
        }
    }
}

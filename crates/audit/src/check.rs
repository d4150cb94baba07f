//! What every kind of claim implements, and what it may see beyond its own statement.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use corrigenda_expr::{Expr, Name};
use corrigenda_paper::Claim;

use crate::cache::Cache;
use crate::gate::Judgement;
use crate::{Progress, Prose, Prover};

/// A statement that can be judged.
pub(crate) trait Check: Any + Send + Sync {
    /// The statement in words and formulas, built from what is checked.
    fn describe(&self) -> Prose;

    /// The verdict and its evidence.
    fn check(&self, context: &Context<'_>) -> Judgement;

    /// The values of its parameters, if it is about a worked example.
    fn example(&self) -> &[(Name, Expr)] {
        &[]
    }
}

/// What a claim states, whatever its kind.
#[derive(Clone)]
pub struct Statement {
    pub(crate) key: &'static str,
    pub(crate) inner: Arc<dyn Check>,
}

impl Statement {
    /// The key that names its kind in a paper file.
    pub fn kind(&self) -> &'static str {
        self.key
    }

    pub(crate) fn as_check(&self) -> &dyn Check {
        &*self.inner
    }

    /// The statement as its own type, if it is of the kind `K`.
    pub(crate) fn downcast<K: Any>(&self) -> Option<&K> {
        (self.as_check() as &dyn Any).downcast_ref()
    }
}

impl fmt::Debug for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The id of what is being checked, like `theorem-2` or `theorem-2/correction`.
    pub(crate) label: &'a str,
    /// All claims of the paper.
    pub(crate) claims: &'a [Claim<Statement>],
    pub(crate) prover: &'a Prover,
    /// Whether plots will be shown. No verdict may depend on it.
    pub(crate) wants_plots: bool,
    pub(crate) progress: &'a dyn Progress,
    pub(crate) cache: &'a Cache,
}

impl Context<'_> {
    /// The result of `compute`, which runs once a paper for each type and key.
    ///
    /// Never call this from a rayon task: a worker that waits here may be the one that
    /// `compute` is waiting for.
    pub(crate) fn cached<T: Any + Send + Sync>(
        &self,
        key: &str,
        compute: impl FnOnce() -> T,
    ) -> Arc<T> {
        self.cache.get_or_compute(key, compute)
    }
}

//! What a check may see beyond its own statement.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use corrigenda_paper::Claim;

use crate::{Progress, Prover, Statement};

type Slot = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

/// Results that several claims or figures of one paper share.
#[derive(Default)]
pub(crate) struct Cache(Mutex<HashMap<(TypeId, String), Slot>>);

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
        let slot = {
            let mut slots = self.cache.0.lock().unwrap_or_else(PoisonError::into_inner);
            Arc::clone(slots.entry((TypeId::of::<T>(), key.to_owned())).or_default())
        };
        let value = Arc::clone(slot.get_or_init(|| Arc::new(compute())));
        value.downcast().unwrap_or_else(|_| unreachable!("slots are keyed by their type"))
    }
}

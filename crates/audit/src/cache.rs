//! Results that several claims or figures of one paper share.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

type Slot = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

#[derive(Default)]
pub(crate) struct Cache(Mutex<HashMap<(TypeId, String), Slot>>);

impl Cache {
    pub(crate) fn get_or_compute<T: Any + Send + Sync>(
        &self,
        key: &str,
        compute: impl FnOnce() -> T,
    ) -> Arc<T> {
        let slot = {
            let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            Arc::clone(slots.entry((TypeId::of::<T>(), key.to_owned())).or_default())
        };
        let value = Arc::clone(slot.get_or_init(|| Arc::new(compute())));
        value.downcast().unwrap_or_else(|_| unreachable!("slots are keyed by their type"))
    }
}

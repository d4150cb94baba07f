//! A problem with its optimum.

use corrigenda_control::{Instance, Optimum};
use corrigenda_expr::Name;
use corrigenda_paper::Bindings;

/// The problem with a value for every name.
pub(crate) struct Case {
    /// All of those values.
    pub(crate) values: Bindings,
    pub(crate) instance: Instance,
    pub(crate) best: Optimum,
    /// The cap, if it is one of several.
    pub(super) cap: Option<(Name, f64)>,
}

impl Case {
    /// The names of a step's state, controls and index.
    pub(super) fn inputs(&self) -> Vec<Name> {
        self.instance.problem().inputs()
    }

    /// The case with another account of its optimum.
    pub(super) fn with(&self, best: Optimum) -> Self {
        let (values, instance) = (self.values.clone(), self.instance.clone());
        Self { values, instance, best, cap: self.cap.clone() }
    }
}

//! A formula that stays moderate while the state grows without bound, as a ratio may.

use corrigenda_expr::{Expr, Program};

use crate::{Attractor, Fate, Reason, Trial};

/// A formula that is beyond this size when a variable passes 1e150 has grown with it.
const MODERATE: f64 = 1e30;

/// The steps for which such an orbit is left alone.
const SKIPPED: usize = 1 << 14;

/// A logarithm below this size holds its variable to nine digits.
const DEEPEST: f64 = 1e6;

impl Trial<'_> {
    /// Whether the orbit overflows, and a formula does not grow with it.
    pub fn outgrows(&self, fate: &Fate, formula: &Expr) -> bool {
        let walker = &fate.walker;
        let value = || {
            let state = walker.map.lift(walker.coordinates());
            let inputs = [state, self.long_values(), vec![(walker.n as f64).into()]].concat();
            Program::compile(std::slice::from_ref(formula), &self.system.inputs()).eval(&inputs)[0]
        };
        matches!(fate.attractor, Attractor::Escape(stop) if stop.reason == Reason::Overflow)
            && walker.point.iter().enumerate().any(|(i, &x)| walker.map.is_huge(i, x))
            && value().to_f64().abs() < MODERATE
    }
}

impl Fate {
    /// The same orbit well past its overflow, unless it grows too fast for its digits to last.
    pub(crate) fn past_overflow(&self) -> Option<Self> {
        let mut walker = self.walker.clone().unbounded();
        (0..SKIPPED).try_for_each(|_| walker.step()).ok()?;
        let is_held = walker.depths().iter().all(|&depth| depth < DEEPEST);
        is_held.then(|| Self { walker, ..self.clone() })
    }
}

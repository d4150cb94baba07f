//! Reports of how far an audit has come.

/// Hears how far an audit has come. `()` ignores it.
pub trait Progress: Sync {
    /// `count` more units of work lie ahead.
    fn expect(&self, _count: usize) {}

    /// One unit of work, on the claim or figure `label`, is done.
    fn advance(&self, _label: &str) {}
}

impl Progress for () {}

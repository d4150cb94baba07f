//! What every kind of figure implements.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use corrigenda_paper::{Resolver, Text};

use crate::ClaimAudit;
use crate::check::Context;
use crate::plot::Plot;

/// A figure that can be computed.
pub(crate) trait Draw: Send + Sync {
    /// The plot, or why there is none. `claims` are the paper's findings, for marking.
    fn draw(&self, context: &Context<'_>, claims: &[ClaimAudit]) -> Result<Plot, String>;
}

/// What a figure shows, whatever its kind.
#[derive(Clone)]
pub struct Drawing {
    pub(super) key: &'static str,
    pub(super) inner: Arc<dyn Draw>,
}

impl Drawing {
    /// The key that names its kind in a paper file.
    pub fn kind(&self) -> &'static str {
        self.key
    }

    pub(crate) fn as_draw(&self) -> &dyn Draw {
        &*self.inner
    }
}

impl fmt::Debug for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key)
    }
}

/// A whole number within `allowed`, or `usual` if it is left out.
pub(super) fn count_or(
    resolver: &mut Resolver<'_>,
    text: &Option<Text>,
    allowed: RangeInclusive<usize>,
    usual: usize,
) -> Option<usize> {
    text.as_ref().map_or(Some(usual), |text| resolver.count(text, allowed))
}

//! A figure that is listed, with the reason why it cannot be redrawn.

use corrigenda_paper::{Kind, Resolver, Text};

use super::drawing::Draw;
use crate::ClaimAudit;
use crate::check::Context;
use crate::plot::Plot;

pub(crate) struct NotDrawable {
    reason: String,
}

impl Kind for NotDrawable {
    type Source = Text;

    fn resolve(reason: &Text, _: &mut Resolver<'_>) -> Option<Self> {
        Some(Self { reason: reason.to_string() })
    }
}

impl Draw for NotDrawable {
    fn draw(&self, _: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        Err(self.reason.clone())
    }
}

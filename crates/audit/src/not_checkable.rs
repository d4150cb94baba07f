//! A claim that is listed, with the reason why it cannot be checked.

use corrigenda_paper::{Kind, Resolver, Text};

use crate::Prose;
use crate::check::{Check, Context};
use crate::gate::Judgement;

pub(crate) struct NotCheckable {
    reason: String,
}

impl Kind for NotCheckable {
    type Source = Text;

    fn resolve(reason: &Text, _: &mut Resolver<'_>) -> Option<Self> {
        Some(Self { reason: reason.to_string() })
    }
}

impl Check for NotCheckable {
    fn describe(&self) -> Prose {
        Prose::default()
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        Judgement::not_checkable(&self.reason)
    }
}

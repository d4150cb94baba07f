//! `attractor`: what the orbit of a start settles on.

use corrigenda_paper::{Kind, Map, Resolver, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::behaviour::Keys;
use super::case::Case;
use super::portrait::first_steps;
use super::setting::Setting;
use crate::Prose;
use crate::check::{Check, Context};
use crate::gate::Judgement;
use crate::gate::orbits::Behaviour;
use crate::prose::prose;

/// What an orbit settles on. Give one of `point`, `period`, `chaotic`, `loop` and `escapes`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Attractor")]
pub(crate) struct Source {
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start. Without it, the claim is that some attractor does this.
    from: Option<Start>,
    #[serde(flatten)]
    behaviour: Keys,
}

pub(crate) struct Attractor {
    setting: Setting,
    behaviour: Behaviour,
}

impl Kind for Attractor {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let behaviour = Behaviour::resolve(&source.behaviour, &model, resolver);
        let setting = Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &[]);
        Some(Self { setting: setting?, behaviour: behaviour? })
    }
}

impl Check for Attractor {
    fn describe(&self) -> Prose {
        prose!["The orbit", self.setting.describe(), " ", self.behaviour.describe(), "."]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let judgement = Case::new(&self.setting, &self.behaviour, self.setting.trial()).judgement();
        let plot = context.wants_plots.then(|| first_steps(&self.setting)).flatten();
        judgement.with(self.setting.caveats()).with(plot)
    }
}

//! Figures of a single orbit.

pub(super) mod cobweb;
pub(super) mod phase_portrait;
pub(super) mod time_series;

use corrigenda_paper::{List, Map, Resolver, Start, Text, limits};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::long_run::setting::Setting;

/// An orbit.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Orbit")]
pub(crate) struct OrbitSource {
    /// The value of each parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The state at n = 0.
    from: Start,
    /// The number of steps drawn.
    steps: Text,
    /// The number of steps made before the drawing begins; 0 if left out.
    skip: Option<Text>,
}

struct Orbit {
    setting: Setting,
    steps: usize,
    skip: usize,
}

/// The part of an orbit that is drawn.
struct Trace {
    /// The states from `n = skip` on; at least one.
    points: Vec<Vec<f64>>,
    caption: String,
}

impl Orbit {
    fn resolve(source: &OrbitSource, most: usize, resolver: &mut Resolver<'_>) -> Option<Self> {
        let steps = resolver.count(&source.steps, 1..=most);
        let skip = super::drawing::count_or(resolver, &source.skip, 0..=limits::FIGURE_STEPS, 0);
        let model = resolver.model()?;
        let setting = Setting::resolve(resolver, model, &source.with, Some(&source.from), &[]);
        Some(Self { setting: setting?, steps: steps?, skip: skip? })
    }

    fn trace(&self) -> Result<Trace, String> {
        let Setting { system, values, start, .. } = &self.setting;
        let mut orbit = system.orbit(values, start, self.skip + self.steps);
        let ending = orbit.stop.map(|stop| format!("The orbit {stop}."));
        let Some(last) = orbit.points.len().checked_sub(1).filter(|&last| last >= self.skip) else {
            return Err(ending.unwrap_or_default());
        };
        let caption = format!("Steps {} to {last}{}.", self.skip, self.setting.describe());
        Ok(Trace {
            points: orbit.points.split_off(self.skip),
            caption: [caption].into_iter().chain(ending).collect::<Vec<_>>().join(" "),
        })
    }

    /// The positions of the states named in `show`; all states if it is empty.
    fn shown(&self, show: &List<Text>, resolver: &mut Resolver<'_>) -> Option<Vec<usize>> {
        let state = &self.setting.model.state;
        let mut shown = Vec::new();
        for name in show.iter() {
            let position = resolver.position("state", name, state)?;
            if shown.contains(&position) {
                return resolver.fail(name.span(), format!("`{name}` is shown twice"));
            }
            shown.push(position);
        }
        Some(if shown.is_empty() { (0..state.len()).collect() } else { shown })
    }

    fn name(&self, position: usize) -> &str {
        &self.setting.model.state[position]
    }
}

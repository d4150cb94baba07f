//! `time_series`: states against the step.

use corrigenda_paper::{Kind, List, Resolver, Text, limits};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Orbit, OrbitSource};
use crate::ClaimAudit;
use crate::check::Context;
use crate::figures::drawing::Draw;
use crate::plot::{Axis, Panel, Plot, Role, Shape};

/// Up to this many steps, each is marked with a dot.
const MOST_DOTTED: usize = 100;

/// States against the step.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "TimeSeries")]
pub(crate) struct Source {
    #[serde(flatten)]
    orbit: OrbitSource,
    /// The states to draw; all if left out.
    #[serde(default)]
    show: List<Text>,
}

pub(crate) struct TimeSeries {
    orbit: Orbit,
    show: Vec<usize>,
}

impl Kind for TimeSeries {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let orbit = Orbit::resolve(&source.orbit, limits::JOINED_STEPS, resolver)?;
        let mut show = orbit.shown(&source.show, resolver)?;
        if source.show.is_empty() {
            // A lag would only repeat its variable's line.
            show.truncate(orbit.setting.model.written_state().len());
        }
        Some(Self { show, orbit })
    }
}

impl Draw for TimeSeries {
    fn draw(&self, _: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let trace = self.orbit.trace()?;
        let names: Vec<&str> = self.show.iter().map(|&state| self.orbit.name(state)).collect();
        let mut panel = Panel::new(Axis::fitted("step n"), Axis::fitted(names.join(", ")));
        for (name, &state) in names.into_iter().zip(&self.show) {
            let steps = trace.points.iter().zip(self.orbit.skip..);
            let points: Vec<_> = steps.map(|(point, n)| [n as f64, point[state]]).collect();
            panel = panel.layer(name, Role::Series(state), Shape::Line(points.clone()));
            if self.orbit.steps <= MOST_DOTTED {
                panel = panel.layer("", Role::Series(state), Shape::Dots(points));
            }
        }
        Ok(Plot::new(trace.caption, vec![panel]))
    }
}

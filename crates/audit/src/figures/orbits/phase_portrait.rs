//! `phase_portrait`: an orbit in the plane of two states.

use corrigenda_paper::{Kind, List, Resolver, Text, limits};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Orbit, OrbitSource};
use crate::ClaimAudit;
use crate::check::Context;
use crate::figures::density::{density, extent};
use crate::figures::drawing::Draw;
use crate::plot::{Axis, Panel, Plot, Role, Shape};

/// Up to this many points are joined, so that their order shows.
const MOST_JOINED: usize = 501;
/// More points than this become a picture of `RASTER` cells.
const MOST_DOTS: usize = 2001;
const RASTER: [usize; 2] = [390, 260];

/// An orbit in the plane of two states.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "PhasePortrait")]
pub(crate) struct Source {
    #[serde(flatten)]
    orbit: OrbitSource,
    /// The horizontal state, then the vertical state of each panel; all states if left out.
    #[serde(default)]
    show: List<Text>,
}

pub(crate) struct PhasePortrait {
    orbit: Orbit,
    show: Vec<usize>,
}

impl Kind for PhasePortrait {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let orbit = Orbit::resolve(&source.orbit, limits::FIGURE_STEPS, resolver)?;
        let show = orbit.shown(&source.show, resolver)?;
        if show.len() < 2 {
            let message = "a phase portrait needs two states; for one, use `cobweb`";
            return resolver.fail(source.show.span(), message);
        }
        Some(Self { orbit, show })
    }
}

impl Draw for PhasePortrait {
    fn draw(&self, _: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let trace = self.orbit.trace()?;
        let panels = self.show[1..].iter().map(|&y| self.panel(&trace.points, [self.show[0], y]));
        Ok(Plot::new(trace.caption, panels.collect()))
    }
}

impl PhasePortrait {
    fn panel(&self, states: &[Vec<f64>], axes: [usize; 2]) -> Panel {
        let points: Vec<[f64; 2]> = states.iter().map(|state| axes.map(|i| state[i])).collect();
        let ranges = [0, 1].map(|i| extent(points.iter().map(|p| p[i])).unwrap_or([0.0, 1.0]));
        let [x, y] = [0, 1].map(|i| Axis::spanning(self.orbit.name(axes[i]), ranges[i]));
        let mut panel = Panel::new(x, y);
        if points.len() <= MOST_JOINED {
            panel = panel.layer("", Role::Guide, Shape::Line(points.clone()));
        }
        let cloud = if points.len() <= MOST_DOTS {
            Shape::Dots(points.clone())
        } else {
            density(points.iter().copied(), ranges, RASTER)
        };
        let ends = [(0, Role::Series(1)), (points.len() - 1, Role::Series(2))];
        ends.into_iter().fold(panel.layer("orbit", Role::Series(0), cloud), |panel, (i, role)| {
            let label = format!("n = {}", self.orbit.skip + i);
            panel.layer(label, role, Shape::Markers(vec![points[i]]))
        })
    }
}

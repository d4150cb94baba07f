//! `cobweb`: the graph of a map of one state, with an orbit's path between it and the diagonal.

use corrigenda_expr::Program;
use corrigenda_paper::{Kind, Resolver, limits};

use super::{Orbit, OrbitSource};
use crate::ClaimAudit;
use crate::check::Context;
use crate::figures::density::extent;
use crate::figures::drawing::Draw;
use crate::long_run::setting::Setting;
use crate::plot::{Axis, Panel, Plot, Role, Shape};

const GRAPH_SEGMENTS: usize = 240;

/// A forced map has a graph for each phase. More than this many would hide the orbit.
const MOST_GRAPHS: usize = 4;

pub(crate) struct Cobweb(Orbit);

impl Kind for Cobweb {
    type Source = OrbitSource;

    fn resolve(source: &OrbitSource, resolver: &mut Resolver<'_>) -> Option<Self> {
        let orbit = Orbit::resolve(source, limits::JOINED_STEPS, resolver)?;
        if orbit.setting.system.dimension() > 1 {
            let message = "a cobweb needs a model of one state; for more, use `phase_portrait`";
            return resolver.fail(resolver.here(), message);
        }
        Some(Self(orbit))
    }
}

impl Draw for Cobweb {
    fn draw(&self, _: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let Setting { system, values, .. } = &self.0.setting;
        let period =
            system.period(values).filter(|&period| period <= MOST_GRAPHS).ok_or(format!(
                "A cobweb needs a map that repeats within {MOST_GRAPHS} steps; use a time series."
            ))?;
        let trace = self.0.trace()?;
        let orbit: Vec<f64> = trace.points.iter().map(|point| point[0]).collect();

        // The origin and some room beyond the orbit show the shape of the map.
        let reach = orbit.iter().map(|x| 1.15 * x).chain([0.0]);
        let range @ [low, high] = extent(reach).unwrap_or([0.0, 1.0]);
        let name = self.0.name(0);
        let [x, y] = ["n", "n + 1"].map(|step| Axis::spanning(format!("{name}({step})"), range));
        let diagonal = Shape::Line(vec![[low, low], [high, high]]);
        let mut panel = Panel::new(x, y).layer("diagonal", Role::Guide, diagonal);

        let map = Program::compile(system.map(), &system.inputs());
        for phase in 0..period {
            let graph = (0..=GRAPH_SEGMENTS).map(|i| {
                let x = low + (high - low) * i as f64 / GRAPH_SEGMENTS as f64;
                let y = map.eval(&[&[x], &values[..], &[phase as f64]].concat())[0];
                [x, if (low..=high).contains(&y) { y } else { f64::NAN }]
            });
            let label = match period {
                1 => "map".to_owned(),
                _ => format!("map at n = {phase}, {}, …", phase + period),
            };
            panel = panel.layer(label, Role::Series(1 + phase), Shape::Line(graph.collect()));
        }

        let start = [orbit[0], orbit[0]];
        let turns = orbit.windows(2).flat_map(|step| [[step[0], step[1]], [step[1], step[1]]]);
        let path = Shape::Line([start].into_iter().chain(turns).collect());
        let panel = panel.layer("orbit", Role::Series(0), path);
        let label = format!("n = {}", self.0.skip);
        let panel = panel.layer(label, Role::Series(0), Shape::Markers(vec![start]));
        Ok(Plot::new(trace.caption, vec![panel]))
    }
}

//! `bifurcation_diagram`: the attractor against a parameter, with its exponent beneath.

use corrigenda_dynamics::sweep::Column;
use corrigenda_paper::{Kind, List, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Swept, SweptSource, Varied, VariedSource};
use crate::ClaimAudit;
use crate::check::Context;
use crate::digits::shown;
use crate::figures::density::{density, extent};
use crate::figures::drawing::Draw;
use crate::plot::{Axis, Panel, Plot, Role, Shape};

const USUAL_COLUMNS: usize = 640;
const ROWS: usize = 200;
const SAMPLES: usize = 256;

/// Exponents fall to minus infinity at superstable orbits, and are drawn no lower than this.
const LOWEST_EXPONENT: f64 = -2.0;

/// The attractor against a parameter.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "BifurcationDiagram")]
pub(crate) struct Source {
    #[serde(flatten)]
    varied: VariedSource,
    #[serde(flatten)]
    swept: SweptSource,
    /// The state to draw; the first if left out.
    show: Option<Text>,
    /// The range of that state to draw; fitted to the attractors if left out.
    within: Option<List<Text>>,
    /// Whether to draw the largest Lyapunov exponent beneath; true if left out.
    exponent: Option<bool>,
    /// The number of parameter values; 640 if left out.
    columns: Option<Text>,
}

pub(crate) struct BifurcationDiagram {
    varied: Varied,
    swept: Swept,
    show: usize,
    within: Option<[f64; 2]>,
    exponent: bool,
}

impl Kind for BifurcationDiagram {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let within = source.within.as_ref().map(|range| resolver.range(range));
        let model = resolver.model()?;
        let show = source.show.as_ref().map(|name| resolver.position("state", name, &model.state));
        let varied = Varied::resolve(&source.varied, &source.columns, USUAL_COLUMNS, resolver)?;
        Some(Self {
            swept: Swept::resolve(&source.swept, &[&varied], resolver)?,
            varied,
            show: show.unwrap_or(Some(0))?,
            within: within.map_or(Some(None), |range| range.map(Some))?,
            exponent: source.exponent.unwrap_or(true),
        })
    }
}

impl Draw for BifurcationDiagram {
    fn draw(&self, context: &Context<'_>, claims: &[ClaimAudit]) -> Result<Plot, String> {
        let span = self.varied.span();
        let columns = self
            .swept
            .run(context, |sweep, values| sweep.diagram(values, span, self.show, SAMPLES));
        let extremes: Vec<f64> = columns.iter().filter_map(Column::extremes).flatten().collect();
        let fitted = bulk(extremes.clone())
            .ok_or("No orbit in this range settles: each escapes or is still drifting.")?;
        let range @ [low, high] = self.within.unwrap_or(fitted);

        let mut caption = self.swept.caption();
        if columns.iter().any(|column| column.samples.is_empty()) {
            caption += " Where the orbit escapes or does not settle, nothing is drawn.";
        }
        if extremes.iter().any(|y| !(low..=high).contains(y)) {
            caption += " Some states lie beyond the vertical axis.";
        }
        let name = &self.swept.setting.model.state[self.show];
        let placed = columns.iter().enumerate().map(|(i, column)| (span.value(i), column));
        let points = placed.flat_map(|(x, column)| column.samples.iter().map(move |&y| [x, y]));
        let cloud = density(points, [self.varied.range, range], [self.varied.cells, ROWS]);
        let attractor = Panel::new(self.varied.axis(), Axis::spanning(&**name, range));
        let mut panels = vec![attractor.layer("", Role::Series(0), cloud)];
        if self.exponent {
            panels.push(self.exponent_panel(&columns, &mut caption));
        }
        Ok(self.swept.marks.draw(Plot::new(caption, panels), self.varied.range, claims))
    }
}

impl BifurcationDiagram {
    fn exponent_panel(&self, columns: &[Column], caption: &mut String) -> Panel {
        let span = self.varied.span();
        let exponents = columns.iter().map(|column| column.growth.exponent());
        if exponents.clone().flatten().any(|exponent| exponent < LOWEST_EXPONENT) {
            *caption += &format!(" Lower exponents are drawn at {}.", shown(LOWEST_EXPONENT));
        }
        let drawn = exponents.map(|found| found.map_or(f64::NAN, |x| x.max(LOWEST_EXPONENT)));
        let line: Vec<[f64; 2]> = drawn.enumerate().map(|(i, y)| [span.value(i), y]).collect();
        let range = extent(line.iter().map(|[_, y]| *y).chain([0.0])).unwrap_or([-1.0, 1.0]);
        Panel::new(self.varied.axis(), Axis::spanning("largest Lyapunov exponent", range))
            .layer("zero", Role::Guide, Shape::Horizontal(0.0))
            .layer("exponent", Role::Series(0), Shape::Line(line))
    }
}

/// An axis for all values but those far from the central 96%, which would flatten the rest.
fn bulk(mut values: Vec<f64>) -> Option<[f64; 2]> {
    let (tail, last) = (values.len() / 50, values.len().checked_sub(1)?);
    let [low, high] =
        [tail, last - tail].map(|i| *values.select_nth_unstable_by(i, f64::total_cmp).1);
    let reach = if high > low { 3.0 * (high - low) } else { f64::INFINITY };
    extent(values.into_iter().filter(|value| (low - reach..=high + reach).contains(value)))
}

//! `lyapunov_plane`: the sign of the largest exponent over two parameters.

use corrigenda_dynamics::sweep::Growth;
use corrigenda_paper::{Kind, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Swept, SweptSource, Varied, VariedSource};
use crate::ClaimAudit;
use crate::check::Context;
use crate::digits::shown;
use crate::figures::drawing::Draw;
use crate::plot::{Fill, Panel, Plot, Raster, Role, Shape};

const USUAL_CELLS: [usize; 2] = [480, 300];

/// Without chaos, a tangent can still swell or shrink by a bounded factor. An exponent that
/// amounts to less than e to this power over the whole run is not told from zero.
const BOUNDED_GROWTH: f64 = 5.0;

/// The sign of the largest Lyapunov exponent over two parameters.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "LyapunovPlane")]
pub(crate) struct Source {
    /// The horizontal axis.
    x: VariedSource,
    /// The vertical axis.
    y: VariedSource,
    #[serde(flatten)]
    swept: SweptSource,
    /// The number of cells across; 480 if left out.
    columns: Option<Text>,
    /// The number of cells up; 300 if left out.
    rows: Option<Text>,
}

pub(crate) struct LyapunovPlane {
    x: Varied,
    y: Varied,
    swept: Swept,
}

impl Kind for LyapunovPlane {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let x = Varied::resolve(&source.x, &source.columns, USUAL_CELLS[0], resolver);
        let y = Varied::resolve(&source.y, &source.rows, USUAL_CELLS[1], resolver);
        let (x, y) = (x?, y?);
        if x.position == y.position {
            return resolver.fail(source.y.parameter.span(), "both axes have the same parameter");
        }
        Some(Self { swept: Swept::resolve(&source.swept, &[&x, &y], resolver)?, x, y })
    }
}

impl Draw for LyapunovPlane {
    fn draw(&self, context: &Context<'_>, claims: &[ClaimAudit]) -> Result<Plot, String> {
        let Self { x, y, swept } = self;
        let plane = swept.run(context, |sweep, values| sweep.plane(values, x.span(), y.span()));
        let zero = BOUNDED_GROWTH / swept.steps as f64;
        let legend = [
            ("negative exponent: fixed point or cycle".to_owned(), Fill::Light),
            (format!("exponent within {} of zero", shown(zero)), Fill::Medium),
            ("positive exponent: chaos".to_owned(), Fill::Dark),
            ("the orbit escapes".to_owned(), Fill::Muted),
            ("not settled".to_owned(), Fill::Blank),
        ];
        let cells: Vec<u8> = (plane.into_iter())
            .map(|growth| match growth {
                Growth::Exponent(exponent) if exponent < -zero => 0,
                Growth::Exponent(exponent) if exponent <= zero => 1,
                Growth::Exponent(_) => 2,
                Growth::Escaped => 3,
                _ => 4,
            })
            .collect();
        let classes = (legend.into_iter().zip(0..))
            .map(|((label, fill), i)| {
                (if cells.contains(&i) { label } else { String::new() }, fill)
            })
            .collect();
        let raster = Shape::Raster(Raster::new(x.cells, cells, classes));
        let panel = Panel::new(x.axis(), y.axis()).layer("", Role::Series(0), raster);
        let caption = format!("{} × {} cells. {}", x.cells, y.cells, swept.caption());
        Ok(swept.marks.draw(Plot::new(caption, vec![panel]), x.range, claims))
    }
}

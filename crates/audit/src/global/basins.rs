//! Pictures of a counterexample: its orbit, and in two dimensions the starts that share its fate.

use corrigenda_expr::{Expr, Name, Program, Relation};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::claim::Global;
use crate::Evidence;
use crate::long_run::portrait::first_steps;
use crate::long_run::setting::Setting;
use crate::plot::{Axis, Fill, Panel, Plot, Raster, Role, Shape};

const CELLS: [usize; 2] = [60, 40];
const STEPS: usize = 200;
const DRAWN_STEPS: usize = 60;
/// An axis reaches this many times as far as the orbit and the claimed limit.
const REACH: f64 = 1.5;
/// After so few steps a limit is only met to this share of the picture's size.
const NEAR: f64 = 0.02;

impl Global {
    pub(super) fn pictures(&self, parameters: &Witness, start: &Bindings) -> Vec<Evidence> {
        let value =
            |name: &Name| (name.clone(), Expr::name(name.clone()).bind(parameters.values()));
        let with: Bindings = self.model.parameters.iter().map(value).collect();
        let values: Vec<f64> = with.iter().map(|(_, value)| value.value()).collect();
        if !values.iter().all(|it| it.is_finite()) {
            return Vec::new();
        }
        let from = start.iter().map(|(_, value)| value.clone()).collect();
        let setting = Setting::new(self.model.clone(), with, values, Some(from));
        first_steps(&setting)
            .into_iter()
            .chain(self.basins(&setting, parameters).map(|plot| Evidence::Plot { plot }))
            .collect()
    }

    fn basins(&self, setting: &Setting, parameters: &Witness) -> Option<Plot> {
        let ([across, up], bounds) = (
            self.state().first_chunk().filter(|_| self.state().len() == 2)?,
            self.property.bounds(),
        );
        let orbit = setting.system.orbit(&setting.values, &setting.start, DRAWN_STEPS).points;
        let range = |axis: usize| {
            let levels = bounds
                .iter()
                .filter(|it| it.0.mentions(&self.state()[axis]))
                .map(|it| parameters.value(&it.2).to_f64());
            match orbit
                .iter()
                .map(|it| it[axis])
                .chain(levels)
                .fold([0.0, 0.0], |[low, high]: [f64; 2], x| [low.min(x), high.max(x)])
            {
                [0.0, 0.0] => [0.0, 1.0],
                ends => ends.map(|end| REACH * end),
            }
        };
        let ranges = [range(0), range(1)];
        let slack =
            NEAR * ranges.iter().map(|[low, high]| high - low).fold(f64::INFINITY, f64::min);
        (slack.is_finite() && !bounds.is_empty()).then_some(())?;
        let given: Bindings = parameters
            .values()
            .iter()
            .filter(|(name, _)| !self.state().contains(name))
            .cloned()
            .collect();
        let gaps = Program::compile(
            &bounds
                .iter()
                .map(|(quantity, _, level)| (quantity - level).bind(&given))
                .collect::<Vec<_>>(),
            self.state(),
        );
        let class = |cell: usize| {
            let place = |axis: usize, index: usize| {
                ranges[axis][0]
                    + (ranges[axis][1] - ranges[axis][0]) * (index as f64 + 0.5)
                        / CELLS[axis] as f64
            };
            let orbit = setting.system.orbit(
                &setting.values,
                &[place(0, cell % CELLS[0]), place(1, cell / CELLS[0])],
                STEPS,
            );
            let is_met = |state: &Vec<f64>| {
                bounds.iter().zip(gaps.eval(state)).all(|((_, side, _), gap)| match side {
                    Relation::Le => gap <= slack,
                    Relation::Ge => gap >= -slack,
                    _ => gap > NEAR * slack,
                })
            };
            u8::from(
                orbit.stop.is_some() || !orbit.points.iter().rev().take(STEPS / 10).all(is_met),
            )
        };
        let classes =
            vec![("as claimed".into(), Fill::Medium), ("not as claimed".into(), Fill::Alert)];
        let raster = Raster::new(CELLS[0], (0..CELLS[0] * CELLS[1]).map(class).collect(), classes);
        let panel =
            Panel::new(Axis::spanning(&**across, ranges[0]), Axis::spanning(&**up, ranges[1]))
                .layer("", Role::Series(0), Shape::Raster(raster))
                .layer(
                    "counterexample",
                    Role::Witness,
                    Shape::Markers(vec![[setting.start[0], setting.start[1]]]),
                );
        Some(Plot::new(
            format!(
                "Where the orbit of each start is after {STEPS} steps, at the values of the counterexample."
            ),
            vec![panel],
        ))
    }
}

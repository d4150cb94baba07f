//! Figures of the long run over one or two parameters.

pub(super) mod diagram;
mod marks;
pub(super) mod plane;

use std::sync::atomic::{AtomicUsize, Ordering};

use corrigenda_dynamics::sweep::{Span, Sweep};
use corrigenda_expr::{Name, Program};
use corrigenda_paper::{List, Map, Resolver, Start, Text, limits};
use schemars::JsonSchema;
use serde::Deserialize;

use super::drawing::count_or;
use crate::check::Context;
use crate::long_run::setting::Setting;
use crate::plot::Axis;
use marks::Marks;

/// Steps of one orbit that count as much progress as one claim: about a tenth of a second.
const STEPS_TO_A_UNIT: usize = 50_000_000;

/// A parameter that varies along an axis.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "SweptParameter")]
pub(crate) struct VariedSource {
    /// The parameter's name.
    parameter: Text,
    /// Its lowest and highest value.
    range: List<Text>,
}

/// The orbits of a sweep.
#[derive(Deserialize, JsonSchema)]
pub(crate) struct SweptSource {
    /// The value of each other parameter; it may depend on the varied ones.
    #[serde(default)]
    with: Map<Text>,
    /// The state at n = 0.
    from: Start,
    /// Steps before the measurement begins; 500 if left out.
    transient: Option<Text>,
    /// Steps that the exponent is averaged over; 1000 if left out.
    steps: Option<Text>,
    /// Claims whose printed and computed values are marked on the horizontal axis.
    #[serde(default)]
    mark: List<Text>,
}

struct Varied {
    name: Name,
    position: usize,
    range: [f64; 2],
    cells: usize,
}

impl Varied {
    /// `cells` is the number of cells along the axis, and `usual` stands in if it is left out.
    fn resolve(
        source: &VariedSource,
        cells: &Option<Text>,
        usual: usize,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let cells = count_or(resolver, cells, 2..=limits::GRID_SIDE, usual);
        let range = resolver.range(&source.range);
        let model = resolver.model()?;
        let position = resolver.position("parameter", &source.parameter, &model.parameters)?;
        let range @ [low, high] = range?;
        if !(high - low).is_finite() {
            return resolver.fail(source.range.span(), "this range is too wide to draw");
        }
        Some(Self { name: model.parameters[position].clone(), position, range, cells: cells? })
    }

    /// The centres of the cells.
    fn span(&self) -> Span {
        let [low, high] = self.range;
        let half = (high - low) / (2 * self.cells) as f64;
        Span::new(self.position, [low + half, high - half], self.cells)
    }

    fn axis(&self) -> Axis {
        Axis::spanning(&*self.name, self.range)
    }
}

struct Swept {
    setting: Setting,
    transient: usize,
    steps: usize,
    cells: usize,
    marks: Marks,
}

impl Swept {
    fn resolve(
        source: &SweptSource,
        axes: &[&Varied],
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let transient = count_or(resolver, &source.transient, 0..=limits::FIGURE_STEPS, 500);
        let steps = count_or(resolver, &source.steps, 1..=limits::FIGURE_STEPS, 1000);
        let marks = Marks::resolve(&source.mark, resolver);
        let model = resolver.model()?;
        let varied: Vec<_> =
            axes.iter().map(|axis| (axis.position, axis.span().value(0))).collect();
        let setting = Setting::resolve(resolver, model, &source.with, Some(&source.from), &varied)?;
        let (transient, steps) = (transient?, steps?);

        let cells: usize = axes.iter().map(|axis| axis.cells).product();
        let system = &setting.system;
        let operations = Program::compile(system.map(), &system.inputs()).instructions().len();
        let work = cells as f64 * (transient + steps) as f64 * operations as f64;
        if work > limits::SWEEP_OPERATIONS {
            let message = format!(
                "{cells} cells of {} steps of {operations} operations are {work:.1e} in all, and \
                 the limit is {:e}: use fewer cells or steps",
                transient + steps,
                limits::SWEEP_OPERATIONS,
            );
            return resolver.fail(resolver.here(), message);
        }
        Some(Self { setting, transient, steps, cells, marks: marks? })
    }

    /// Hands `run` the sweep, set to report its progress.
    fn run<T>(&self, context: &Context<'_>, run: impl FnOnce(Sweep, &[f64]) -> T) -> T {
        let Context { progress, label, .. } = *context;
        let units = self.cells * (self.transient + self.steps) / STEPS_TO_A_UNIT;
        progress.expect(units);
        let reported = AtomicUsize::new(0);
        let report = |done: usize, total: usize| {
            let reached = done * units / total;
            for _ in reported.fetch_max(reached, Ordering::Relaxed)..reached {
                progress.advance(label);
            }
        };
        let Setting { system, start, values, .. } = &self.setting;
        let sweep = Sweep::new(system, start).transient(self.transient).steps(self.steps);
        run(sweep.progress(&report), values)
    }

    fn caption(&self) -> String {
        let Self { setting, transient, steps, .. } = self;
        format!("Each orbit{} runs {transient} steps, then {steps} that count.", setting.describe())
    }
}

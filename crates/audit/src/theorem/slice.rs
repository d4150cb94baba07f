//! A slice of parameter space through a counterexample: the claimed region over the true one.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Expr, Name, Program};
use corrigenda_prove::Witness;

use super::Theorem;
use super::evidence::assignments;
use crate::plot::{Axis, Fill, Panel, Plot, Raster, Role, Shape};

const CELLS: [usize; 2] = [144, 96];
/// The grid on which the possible views are compared.
const TRIAL_CELLS: [usize; 2] = [12, 12];
/// How far past the witness an axis may run, as a multiple of its value.
const REACHES: [f64; 2] = [2.3, 5.3];
const MAX_AXES: usize = 9;
const CLASSES: usize = 5;

/// One or two names that vary, by position, each with its range.
type View = Vec<(usize, [f64; 2])>;

struct Slicer<'a> {
    /// The standing assumptions, the claim's condition and its conclusion.
    conditions: [&'a Condition; 3],
    /// Left minus right of each of their comparisons.
    program: Program,
    centre: Vec<f64>,
}

impl Slicer<'_> {
    /// The class of each cell: 0 outside the assumptions, else 1, plus 1 if the conclusion
    /// holds, plus 2 if the condition does.
    fn cells(&self, view: &View, [columns, rows]: [usize; 2]) -> Vec<u8> {
        let rows = if view.len() == 1 { 1 } else { rows };
        let count = self.program.outputs().len();
        let (mut point, mut scratch) = (self.centre.clone(), Vec::new());
        let mut values = vec![0.0; columns * rows * count];
        for (cell, out) in values.chunks_mut(count).enumerate() {
            for (&(axis, [lo, hi]), (index, size)) in
                view.iter().zip([(cell % columns, columns), (cell / columns, rows)])
            {
                point[axis] = lo + (hi - lo) * (index as f64 + 0.5) / size as f64;
            }
            self.program.run(&point, &mut scratch, out);
        }
        let class = |cell: usize| {
            let (column, row) = (cell % columns, cell / columns);
            let steps =
                [(1, 0 < column && column + 1 < columns), (columns, 0 < row && row + 1 < rows)];
            let mut indices = 0..count;
            let [stands, claimed, holds] = self.conditions.map(|condition| {
                condition.decide(&mut |_, relation, _| {
                    let index = indices.next()?;
                    let at = |cell: usize| values[cell * count + index];
                    // A curve has no area, so an equality holds in the cells that it crosses.
                    // At a pole the sign changes too, but the values grow towards it.
                    let is_crossed = |&(step, is_inner): &(usize, bool)| {
                        is_inner
                            && at(cell) * at(cell + step) < 0.0
                            && at(cell).abs() < at(cell - step).abs()
                    };
                    let is_equality =
                        relation.holds(Ordering::Less) == relation.holds(Ordering::Greater);
                    let is_zero =
                        at(cell).abs() < 1e-11 || (is_equality && steps.iter().any(is_crossed));
                    Some(relation.holds(if is_zero {
                        Ordering::Equal
                    } else {
                        at(cell).partial_cmp(&0.0)?
                    }))
                }) == Some(true)
            });
            u8::from(stands) * (1 + u8::from(holds) + 2 * u8::from(claimed))
        };
        (0..columns * rows).map(class).collect()
    }

    /// Higher for a view that shows more kinds of cell, more evenly.
    fn interest(&self, view: &View) -> u64 {
        let mut counts = [0u64; CLASSES];
        self.cells(view, TRIAL_CELLS).into_iter().for_each(|class| counts[usize::from(class)] += 1);
        counts[1..].iter().map(|count| (100 * count).isqrt()).sum()
    }

    fn best_view(&self, axes: &[usize]) -> Option<View> {
        let ranges = |axis: usize| {
            let value = self.centre[axis];
            REACHES.map(|reach| {
                (
                    axis,
                    if value > 0.0 {
                        [0.0, reach * value]
                    } else {
                        [-1.0, 1.0]
                            .map(|side| side * reach * if value < 0.0 { -value } else { 1.0 })
                    },
                )
            })
        };
        let mut views: Vec<View> = Vec::new();
        for (position, &x) in axes.iter().enumerate() {
            for &y in &axes[position + 1..] {
                views.extend(ranges(x).into_iter().flat_map(|x| ranges(y).map(|y| vec![x, y])));
            }
        }
        if let [only] = axes {
            views.extend(ranges(*only).map(|x| vec![x]));
        }
        views.into_iter().rev().max_by_key(|view| self.interest(view))
    }
}

/// The picture for a refuted theorem whose conclusion reads `conclusion`, if any name varies.
pub(crate) fn plot(theorem: &Theorem, witness: &Witness, conclusion: &str) -> Option<Plot> {
    let conditions =
        [&theorem.base.hypothesis, &theorem.premise.condition, &theorem.base.conclusion];
    let comparisons = conditions.into_iter().flat_map(Condition::comparisons);
    let differences: Vec<Expr> = comparisons.map(|(left, _, right)| left - right).collect();
    let names: Vec<Name> = witness.values().iter().map(|(name, _)| name.clone()).collect();
    let centre: Vec<f64> = witness.values().iter().map(|(_, value)| value.value()).collect();
    let used: Vec<Name> = conditions[1..].iter().flat_map(|condition| condition.names()).collect();
    let varies = |&axis: &usize| used.contains(&names[axis]) && centre[axis].abs() < 1e300;
    let axes: Vec<usize> = (0..names.len()).filter(varies).take(MAX_AXES).collect();
    let slicer = Slicer { conditions, program: Program::compile(&differences, &names), centre };
    let view = slicer.best_view(&axes)?;

    let left_out = if theorem.premise.is_iff { Fill::Dark } else { Fill::Light };
    let classes: [_; CLASSES] = [
        ("outside the assumptions", Fill::Muted),
        ("neither claimed nor true", Fill::Blank),
        ("true, not claimed", left_out),
        ("claimed, not true", Fill::Alert),
        ("claimed and true", Fill::Medium),
    ];
    let cells = slicer.cells(&view, CELLS);
    let legend = |(class, (label, fill)): (u8, (&str, Fill))| {
        (if cells.contains(&class) { label } else { "" }.into(), fill)
    };
    let legend = (0..).zip(classes).map(legend).collect();
    let raster = Raster::new(CELLS[0], cells, legend);
    let axis = |position: usize| match view.get(position) {
        Some(&(axis, range)) => (Axis::spanning(&*names[axis], range), slicer.centre[axis]),
        None => (Axis::spanning("", [0.0, 1.0]), 0.5),
    };
    let ((x, at_x), (y, at_y)) = (axis(0), axis(1));
    let panel = Panel::new(x, y).layer("", Role::Series(0), Shape::Raster(raster)).layer(
        "counterexample",
        Role::Witness,
        Shape::Markers(vec![[at_x, at_y]]),
    );
    let is_held = |(position, _): &(usize, _)| view.iter().all(|(axis, _)| axis != position);
    let held: Vec<_> = witness
        .values()
        .iter()
        .cloned()
        .enumerate()
        .filter(is_held)
        .map(|(_, value)| value)
        .collect();
    let held =
        if held.is_empty() { String::new() } else { format!(", for {}", assignments(&held)) };
    Some(Plot::new(
        format!("Where it is claimed that {conclusion}, and where that is true{held}."),
        vec![panel],
    ))
}

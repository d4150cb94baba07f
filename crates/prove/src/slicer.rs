//! Where a claim's condition and its conclusion hold, on a slice of parameter space.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Expr, Name, Program};

/// The grid on which the possible views are compared.
const TRIAL_CELLS: [usize; 2] = [12, 12];
/// How far past the centre an axis may run, as a multiple of its value.
const REACHES: [f64; 2] = [2.3, 5.3];

/// One or two names that vary, by position, each with its range.
pub type View = Vec<(usize, [f64; 2])>;

/// Evaluates a theorem's conditions in floats on grids through one point, for a picture.
#[derive(Debug)]
pub struct Slicer<'a> {
    conditions: [&'a Condition; 3],
    /// Left minus right of each of their comparisons.
    program: Program,
    centre: Vec<f64>,
}

impl<'a> Slicer<'a> {
    /// How many classes of cell there are.
    pub const CLASSES: usize = 5;

    /// `conditions` are the standing assumptions, the claim's condition and its conclusion;
    /// `centre` has a value for each of `names`.
    pub fn new(conditions: [&'a Condition; 3], names: &[Name], centre: Vec<f64>) -> Self {
        let comparisons = conditions.into_iter().flat_map(Condition::comparisons);
        let differences: Vec<Expr> = comparisons.map(|(left, _, right)| left - right).collect();
        Self { conditions, program: Program::compile(&differences, names), centre }
    }

    /// The class of each cell: 0 outside the assumptions, else 1, plus 1 if the conclusion
    /// holds, plus 2 if the condition does.
    pub fn cells(&self, view: &View, [columns, rows]: [usize; 2]) -> Vec<u8> {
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
        let mut counts = [0u64; Self::CLASSES];
        self.cells(view, TRIAL_CELLS).into_iter().for_each(|class| counts[usize::from(class)] += 1);
        counts[1..].iter().map(|count| (100 * count).isqrt()).sum()
    }

    /// The view along one or two of `axes` that shows the most.
    pub fn best_view(&self, axes: &[usize]) -> Option<View> {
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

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

/// The differences at the middle of each cell, by rows.
struct Grid {
    columns: usize,
    rows: usize,
    count: usize,
    values: Vec<f64>,
}

impl Grid {
    fn len(&self) -> usize {
        self.columns * self.rows
    }

    fn at(&self, cell: usize) -> &[f64] {
        &self.values[cell * self.count..][..self.count]
    }

    /// The cell and those that touch it.
    fn around(&self, cell: usize) -> impl Iterator<Item = usize> {
        let near = |index: usize, size: usize| index.saturating_sub(1)..(index + 2).min(size);
        let (columns, across) = (self.columns, near(cell % self.columns, self.columns));
        near(cell / columns, self.rows)
            .flat_map(move |row| across.clone().map(move |column| row * columns + column))
    }

    /// Whether a difference passes through zero towards the next cell. At a pole the sign changes
    /// too, but the values grow towards it.
    fn is_crossed(&self, cell: usize, index: usize) -> bool {
        let (column, row) = (cell % self.columns, cell / self.columns);
        let at = |cell: usize| self.at(cell)[index];
        let steps = [
            (1, 0 < column && column + 1 < self.columns),
            (self.columns, 0 < row && row + 1 < self.rows),
        ];
        steps.into_iter().any(|(step, is_inner)| {
            is_inner && at(cell) * at(cell + step) < 0.0 && at(cell).abs() < at(cell - step).abs()
        })
    }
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
    pub fn cells(&self, view: &View, size: [usize; 2]) -> Vec<u8> {
        let grid = self.grid(view, size);
        (0..grid.len())
            .map(|cell| self.class(grid.at(cell), |index| grid.is_crossed(cell, index)))
            .collect()
    }

    /// As [`cells`](Self::cells), with each cut into `side` by `side` pixels. Only those beside a
    /// change of class are evaluated again, so edges are smooth at little cost.
    pub fn pixels(&self, view: &View, size: [usize; 2], side: usize) -> Vec<u8> {
        let (grid, classes) = (self.grid(view, size), self.cells(view, size));
        let (columns, tall) = (grid.columns, if view.len() == 1 { 1 } else { side });
        let mut pixels = vec![0; classes.len() * side * tall];
        let (mut scratch, mut values) = (Vec::new(), vec![0.0; grid.count]);
        for (cell, &class) in classes.iter().enumerate() {
            let is_plain = grid.around(cell).all(|other| classes[other] == class);
            // Half the change across a cell, so that a curve is drawn one cell wide.
            let reach = |index: usize| {
                let change = |other: usize| (grid.at(other)[index] - grid.at(cell)[index]).abs();
                let is_near = grid.around(cell).any(|other| grid.is_crossed(other, index));
                if is_near { 0.4 * grid.around(cell).map(change).fold(0.0, f64::max) } else { 0.0 }
            };
            let reaches: Vec<f64> = (0..if is_plain { 0 } else { grid.count }).map(reach).collect();
            for (across, up) in (0..side * tall).map(|pixel| (pixel % side, pixel / side)) {
                let place = [cell % columns * side + across, cell / columns * tall + up];
                pixels[place[1] * columns * side + place[0]] = if is_plain {
                    class
                } else {
                    self.program.run(
                        &self.point(view, place, size.map(|cells| cells * side)),
                        &mut scratch,
                        &mut values,
                    );
                    self.class(&values, |index| values[index].abs() < reaches[index])
                };
            }
        }
        pixels
    }

    /// The middle of the cell at `place` in a grid of this size.
    fn point(&self, view: &View, place: [usize; 2], size: [usize; 2]) -> Vec<f64> {
        let mut point = self.centre.clone();
        for (&(axis, [lo, hi]), (index, size)) in view.iter().zip(place.into_iter().zip(size)) {
            point[axis] = lo + (hi - lo) * (index as f64 + 0.5) / size as f64;
        }
        point
    }

    fn grid(&self, view: &View, [columns, rows]: [usize; 2]) -> Grid {
        let (rows, count) = (if view.len() == 1 { 1 } else { rows }, self.program.outputs().len());
        let (mut values, mut scratch) = (vec![0.0; columns * rows * count], Vec::new());
        for (cell, out) in values.chunks_mut(count).enumerate() {
            self.program.run(
                &self.point(view, [cell % columns, cell / columns], [columns, rows]),
                &mut scratch,
                out,
            );
        }
        Grid { columns, rows, count, values }
    }

    /// A curve has no area, so an equality holds wherever `is_on_curve` says so of its difference.
    fn class(&self, differences: &[f64], is_on_curve: impl Fn(usize) -> bool) -> u8 {
        let mut indices = 0..differences.len();
        let [stands, claimed, holds] = self.conditions.map(|condition| {
            condition.decide(&mut |_, relation, _| {
                let index = indices.next()?;
                let is_equality =
                    relation.holds(Ordering::Less) == relation.holds(Ordering::Greater);
                let is_zero =
                    differences[index].abs() < 1e-11 || (is_equality && is_on_curve(index));
                Some(relation.holds(if is_zero {
                    Ordering::Equal
                } else {
                    differences[index].partial_cmp(&0.0)?
                }))
            }) == Some(true)
        });
        u8::from(stands) * (1 + u8::from(holds) + 2 * u8::from(claimed))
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

//! Curves through the zeros of a quantity that is known on a grid.

/// Zeros on the edges of neighbouring cells are less than this many cells apart.
const LONGEST_LINK: f64 = 2.0;

/// Cells by rows from the bottom.
pub(super) struct Grid {
    pub(super) size: [usize; 2],
    pub(super) ranges: [[f64; 2]; 2],
}

impl Grid {
    pub(super) fn len(&self) -> usize {
        self.size[0] * self.size[1]
    }

    fn side(&self, axis: usize) -> f64 {
        (self.ranges[axis][1] - self.ranges[axis][0]) / self.size[axis] as f64
    }

    pub(super) fn middle(&self, cell: usize) -> [f64; 2] {
        let indices = [cell % self.size[0], cell / self.size[0]];
        [0, 1].map(|axis| self.ranges[axis][0] + (indices[axis] as f64 + 0.5) * self.side(axis))
    }

    pub(super) fn cell_at(&self, place: [f64; 2]) -> usize {
        let index = |axis: usize| {
            (((place[axis] - self.ranges[axis][0]) / self.side(axis)) as usize)
                .min(self.size[axis] - 1)
        };
        index(1) * self.size[0] + index(0)
    }

    pub(super) fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> {
        let (columns, column) = (self.size[0], cell % self.size[0]);
        let beside = [(column > 0).then(|| cell - 1), (column + 1 < columns).then_some(cell + 1)];
        let above = Some(cell + columns).filter(|&above| above < self.len());
        beside.into_iter().chain([cell.checked_sub(columns), above]).flatten()
    }

    /// Each pair of neighbours, once.
    pub(super) fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.len()).flat_map(|cell| {
            self.neighbours(cell).filter(move |&next| next > cell).map(move |next| [cell, next])
        })
    }

    /// Where a quantity with these values in two cells changes sign between them, if it does.
    pub(super) fn zero(&self, cells: [usize; 2], [first, second]: [f64; 2]) -> Option<[f64; 2]> {
        let ([from, to], share) = (cells.map(|cell| self.middle(cell)), first / (first - second));
        (first * second < 0.0)
            .then(|| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])))
    }
}

/// The points in the order of the curves that they lie on, with a break between curves.
pub(super) fn chained(grid: &Grid, mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let gap = |a: [f64; 2], b: [f64; 2]| {
        ((a[0] - b[0]) / grid.side(0)).hypot((a[1] - b[1]) / grid.side(1))
    };
    let mut line = Vec::new();
    while let Some(start) = points.pop() {
        let mut curve = vec![start];
        for _ in ["forwards", "backwards"] {
            while let Some(&last) = curve.last()
                && let Some((index, distance)) = points
                    .iter()
                    .map(|&it| gap(it, last))
                    .enumerate()
                    .min_by(|a, b| a.1.total_cmp(&b.1))
                && distance < LONGEST_LINK
            {
                curve.push(points.swap_remove(index));
            }
            curve.reverse();
        }
        line.extend(curve.into_iter().chain([[f64::NAN; 2]]));
    }
    line
}

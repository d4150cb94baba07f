//! A graph of interval boxes that pins down the limit set, at given values of the parameters.
//!
//! **The graph.** Cover the limit set Ω by closed cells, and let an edge lead from a cell to each that the
//! enclosure of its image meets. Ω is chain transitive, so the cells that meet it lie in one strongly connected part.
//! The parts that are not settled are cut finer. A part is settled in one of three ways.
//!
//! **Growth.** If x > 0 along the orbit and next(x) = g·x with g > 1 on all its cells, the orbit would be unbounded.
//!
//! **Bounds.** All its cells meet the claimed bounds.
//!
//! **Contraction.** Q and Q - JᵀQJ are positive definite for every Jacobian J in an enclosure over a box that
//! holds the part and the fixed point P. Then the map brings each point of the box nearer to P in the norm of Q, and
//! as it takes Ω onto itself, Ω is P.

use std::collections::BTreeMap;

use corrigenda_expr::{Condition, Expr, Interval, Node, Op, Program, Relation, jacobian};
use corrigenda_prove::{Witness, factored};
use nalgebra::DMatrix;

use super::bounds::LimitSet;
use super::claim::sign;
use super::graph::recurrent_parts;
use crate::gate::fates::Property;

/// Each cut makes 2ⁿ cells of one.
const MAX_STATES: usize = 3;
/// A cell or an edge costs about 20 and 0.5 microseconds, so this is about two seconds.
const MAX_WORK: usize = 4_000_000;
const CELL_WORK: usize = 40;
const MAX_CUTS: u32 = 24;
/// Q is the sum of 2^this many terms (Aᵀ)ᵏAᵏ.
const DOUBLINGS: usize = 14;

type Cell = Vec<u32>;
type Square = Vec<Vec<Interval>>;

struct Cover {
    /// A box that holds the limit set.
    whole: Vec<[f64; 2]>,
    /// The map, then its Jacobian by rows.
    map: Program,
    /// next(x)/x for each state that is positive along the orbits.
    growth: Program,
    /// Those of them that stay zero once they are. Their g is a mean of the slope ∂next(x)/∂x from 0 to x.
    faces: Vec<usize>,
    /// Each claimed bound, as a margin that must be positive.
    margins: Program,
    /// The fixed point that is said to attract, and a norm in which its Jacobian contracts.
    target: Option<(Vec<Interval>, Square)>,
}

/// The number of cells that show the property of every limit set, if so many can. The point of an
/// `attracts` must be known to be fixed.
pub(super) fn settle(set: &LimitSet<'_>, property: &Property, values: &Witness) -> Option<usize> {
    let cover = Cover::new(set, property, values)?;
    let (mut cells, mut work, mut count): (Vec<Cell>, _, _) =
        (vec![vec![0; cover.whole.len()]], 0, 0);
    for cuts in 1..=MAX_CUTS {
        cells = (0..cover.whole.len()).fold(cells, |cells, axis| {
            let halves = |cell: Cell| {
                [0, 1].map(|half| {
                    [&cell[..axis], &[2 * cell[axis] + half], &cell[axis + 1..]].concat()
                })
            };
            cells.into_iter().flat_map(halves).collect()
        });
        count += cells.len();
        let places: BTreeMap<&Cell, usize> = cells.iter().zip(0..).collect();
        let boxes: Vec<Vec<Interval>> =
            cells.iter().map(|cell| cover.enclosure(cell, cuts)).collect();
        let mut edges = Vec::new();
        for enclosure in &boxes {
            let [first, last] = cover.reach(&cover.image(enclosure), cuts);
            let is_met = |cell: &Cell| {
                (0..cell.len()).all(|axis| (first[axis]..=last[axis]).contains(&cell[axis]))
            };
            // One row at a time, so that cells far off in the second state are not visited.
            let rows = (first[0]..=last[0])
                .map(|row| [&first, &last].map(|end| [&[row], &end[1..]].concat()));
            let near: Vec<_> = rows
                .take(MAX_WORK)
                .filter(|[from, to]| from <= to)
                .flat_map(|[from, to]| places.range::<Cell, _>(&from..=&to).collect::<Vec<_>>())
                .collect();
            work += CELL_WORK + near.len() + last[0].saturating_sub(first[0]) as usize;
            (work <= MAX_WORK).then_some(())?;
            edges.push(
                near.into_iter()
                    .filter(|(cell, _)| is_met(cell))
                    .map(|(_, &place)| place)
                    .collect(),
            );
        }
        let is_open = |part: &Vec<usize>| {
            !cover.is_settled(&part.iter().map(|&place| &boxes[place][..]).collect::<Vec<_>>())
        };
        cells = recurrent_parts(&edges)
            .into_iter()
            .filter(is_open)
            .flatten()
            .map(|place| cells[place].clone())
            .collect();
        if cells.is_empty() {
            return Some(count);
        }
    }
    None
}

impl Cover {
    fn new(set: &LimitSet<'_>, property: &Property, values: &Witness) -> Option<Self> {
        let (state, variables) = (&set.map.state, set.map.variables());
        let whole =
            variables.iter().map(|it| range(&set.facts, it, values)).collect::<Option<Vec<_>>>()?;
        let compiled = |formulas: Vec<Expr>| {
            Program::compile(
                &formulas.iter().map(|it| it.bind(values.exact_values())).collect::<Vec<_>>(),
                state,
            )
        };
        let images: Vec<Expr> = set.map.images.iter().map(Expr::expanded).collect();
        let is_positive = |variable: &Expr| {
            set.region.clone().into_conjuncts().contains(&sign(variable, Relation::Gt))
        };
        let growing: Vec<usize> =
            (0..state.len()).filter(|&i| is_positive(&variables[i])).collect();
        let growth = growing.iter().filter_map(|&i| factored(&(&images[i] / &variables[i])));
        let is_kept = |&i: &usize| {
            factored(&images[i].bind(&[(state[i].clone(), Expr::integer(0))]))
                .is_some_and(|it| it.is(0))
        };
        let margin = |(quantity, side, level): (Expr, Relation, Expr)| {
            if side == Relation::Le { level - quantity } else { quantity - level }
        };
        let mut cover = Self {
            whole,
            map: compiled([images.clone(), jacobian(&images, state).concat()].concat()),
            growth: compiled(growth.collect()),
            faces: growing.iter().copied().filter(is_kept).collect(),
            margins: compiled(property.bounds().into_iter().map(margin).collect()),
            target: None,
        };
        if let Property::Attracts(point) = property {
            let point: Vec<Interval> =
                point.iter().map(|(_, it)| values.value(it).to_interval()).collect();
            let norm = norm(&cover.slopes(&point));
            cover.target = Some((point, norm));
            cover.contracts(&[]).then_some(())?;
        }
        (state.len() <= MAX_STATES
            && !matches!(property, Property::Vanishes(_) | Property::Bounded))
        .then_some(cover)
    }

    fn side(&self, axis: usize, cuts: u32) -> Interval {
        let [low, high] = self.whole[axis].map(Interval::point);
        (high - low) / Interval::point(f64::from(1u32 << cuts))
    }

    fn enclosure(&self, cell: &Cell, cuts: u32) -> Vec<Interval> {
        let along = |(axis, &index): (usize, &u32)| {
            let [low, high] = self.whole[axis];
            let range = Interval::point(low)
                + self.side(axis, cuts) * Interval::new(f64::from(index), f64::from(index + 1));
            Interval::new(range.lo().max(low), range.hi().min(high))
        };
        cell.iter().enumerate().map(along).collect()
    }

    /// The first and the last cell that `image` may meet; the first is beyond the last if there is none.
    fn reach(&self, image: &[Interval], cuts: u32) -> [Cell; 2] {
        let most = f64::from((1u32 << cuts) - 1);
        let ends = |(axis, range): (usize, &Interval)| {
            let place = (*range - Interval::point(self.whole[axis][0])) / self.side(axis, cuts);
            match place.is_defined() {
                false => (0, most as u32),
                true if place.hi() < 0.0 => (1, 0),
                true => {
                    ((place.lo().ceil() - 1.0).max(0.0) as u32, place.hi().floor().min(most) as u32)
                }
            }
        };
        <(Cell, Cell)>::from_iter(image.iter().enumerate().map(ends)).into()
    }

    fn slopes(&self, enclosure: &[Interval]) -> Square {
        self.map.eval(enclosure)[enclosure.len()..]
            .chunks(enclosure.len())
            .map(<[_]>::to_vec)
            .collect()
    }

    /// The tighter of the plain enclosure and that by the mean value theorem.
    fn image(&self, enclosure: &[Interval]) -> Vec<Interval> {
        let size = enclosure.len();
        let middle: Vec<Interval> =
            enclosure.iter().map(|it| Interval::point(it.lo().midpoint(it.hi()))).collect();
        let (over, at) = (self.map.eval(enclosure), self.map.eval(&middle));
        let row = |i: usize| {
            let mean = (0..size)
                .fold(at[i], |sum, j| sum + over[size * (i + 1) + j] * (enclosure[j] - middle[j]));
            match over[i].is_defined() && mean.is_defined() {
                true => Interval::new(over[i].lo().max(mean.lo()), over[i].hi().min(mean.hi())),
                false => over[i],
            }
        };
        (0..size).map(row).collect()
    }

    fn is_settled(&self, part: &[&[Interval]]) -> bool {
        let exceed = |program: &Program, level: f64| {
            let all = part.iter().map(|cell| {
                program
                    .eval(cell)
                    .iter()
                    .map(|it| it.is_defined() && it.lo() > level)
                    .collect::<Vec<_>>()
            });
            all.reduce(|a, b| a.iter().zip(b).map(|(a, b)| *a && b).collect()).unwrap_or_default()
        };
        let is_steep = |&i: &usize| {
            part.iter().all(|cell| {
                let mut down = cell.to_vec();
                down[i] = Interval::new(0.0, cell[i].hi().max(0.0));
                let values = self.map.eval(&down);
                let slope = values[cell.len() * (i + 1) + i];
                values[i].is_defined() && slope.is_defined() && slope.lo() > 1.0
            })
        };
        exceed(&self.growth, 1.0).contains(&true)
            || self.faces.iter().any(is_steep)
            || if self.target.is_some() {
                self.contracts(part)
            } else {
                !exceed(&self.margins, 0.0).contains(&false)
            }
    }

    fn contracts(&self, part: &[&[Interval]]) -> bool {
        let Some((point, q)) = &self.target else { return false };
        let widened = |hull: Vec<Interval>, cell: &&[Interval]| {
            hull.iter()
                .zip(*cell)
                .map(|(a, b)| Interval::new(a.lo().min(b.lo()), a.hi().max(b.hi())))
                .collect()
        };
        let hull = part.iter().fold(point.clone(), widened);
        let (j, size) = (self.slopes(&hull), hull.len());
        let pairs = || (0..size).flat_map(|k| (0..size).map(move |l| (k, l)));
        let loss = |a: usize, b: usize| {
            pairs().fold(q[a][b], |sum, (k, l)| sum - j[k][a] * q[k][l] * j[l][b])
        };
        let is_smooth = point.iter().chain(&self.map.eval(&hull)).all(|it| it.is_defined());
        is_smooth
            && is_definite(q.clone())
            && is_definite((0..size).map(|a| (0..size).map(|b| loss(a, b)).collect()).collect())
    }
}

/// The ends that `facts` give a state, if both are numbers. Equal ends are moved apart.
fn range(facts: &Condition, variable: &Expr, values: &Witness) -> Option<[f64; 2]> {
    let mut ends = [f64::NEG_INFINITY, f64::INFINITY];
    for part in facts.clone().into_conjuncts() {
        let (Condition::Compare(low, Relation::Le | Relation::Lt, high)
        | Condition::Compare(high, Relation::Ge | Relation::Gt, low)) = part
        else {
            continue;
        };
        let has = |side: &Expr| {
            side == variable
                || matches!(side.node(), Node::Binary(Op::Add, ..))
                    && is_bounded_by(side, variable, facts)
        };
        let [least, most] = [&low, &high].map(|it| values.value(it).to_interval());
        ends[0] =
            if high == *variable && least.is_defined() { ends[0].max(least.lo()) } else { ends[0] };
        ends[1] = if has(&low) && most.is_defined() { ends[1].min(most.hi()) } else { ends[1] };
    }
    ends[1] += if ends[0] == ends[1] { ends[0].abs().max(1.0) } else { 0.0 };
    (ends[0] < ends[1] && ends.iter().all(|end| end.is_finite())).then_some(ends)
}

/// Whether `sum` is `variable` plus states that are not negative.
fn is_bounded_by(sum: &Expr, variable: &Expr, facts: &Condition) -> bool {
    let (known, terms) =
        (facts.clone().into_conjuncts(), Vec::from_iter(sum.names().into_iter().map(Expr::name)));
    let is_sum = factored(&(sum - terms.iter().cloned().sum::<Expr>())).is_some_and(|it| it.is(0));
    is_sum
        && terms.contains(variable)
        && terms.iter().all(|it| known.contains(&sign(it, Relation::Ge)))
}

/// A symmetric Q for which Q - AᵀQA is about the identity, if A is a sink's Jacobian.
fn norm(slopes: &Square) -> Square {
    let size = slopes.len();
    let mut power = DMatrix::from_fn(size, size, |i, j| slopes[i][j].lo());
    let mut sum = DMatrix::identity(size, size);
    for _ in 0..DOUBLINGS {
        sum += power.transpose() * &sum * &power;
        power = &power * &power;
    }
    (0..size)
        .map(|i| (0..size).map(|j| Interval::point(sum[(i.min(j), i.max(j))])).collect())
        .collect()
}

/// Whether every symmetric matrix within is positive definite: Gauss's elimination has only positive pivots.
fn is_definite(mut matrix: Square) -> bool {
    for k in 0..matrix.len() {
        let row = matrix[k].clone();
        if !(row[k].is_defined() && row[k].lo() > 0.0) {
            return false;
        }
        for later in &mut matrix[k + 1..] {
            let factor = later[k] / row[k];
            later.iter_mut().zip(&row).for_each(|(entry, above)| *entry = *entry - factor * *above);
        }
    }
    true
}

//! All zeros of a system in a region, by cutting it into boxes.
//!
//! A box is dropped if an enclosure shows that nothing in it passes the test, or if the system is
//! one-to-one on a box that holds both it and a known zero.

use std::collections::VecDeque;

use corrigenda_expr::{Expr, Interval, Name, Number, Program, Scalar, jacobian};
use dashu_ratio::RBig;

use super::hull::{Growth, Hull};
use super::singular::singular_zeros;
use crate::algebra::Budget;
use crate::goal::{Bounds, States, Test};
use crate::system::{MAX_UNKNOWNS, System, Zero};

/// A box is not cut at a size beyond this or below its reciprocal, where squares leave the floats.
const MAX_SIZE: f64 = 1e150;
/// Nor if it is this narrow for its size, where rounding outweighs the width.
const MIN_SHARE: f64 = 1e-13;
/// The work of one box beside its formulas, and of a certification, in evaluations of the system.
const OVERHEAD: usize = 40;
const CERTIFICATION: usize = 500;
/// A simple zero of a regular box is reached in fewer of Newton's steps.
const NEWTON_STEPS: usize = 12;
/// After so many boxes that can be neither cut nor dropped, there is a curve of zeros.
const MAX_STUCK: usize = 200;

/// More zeros than this are those of a sine or the like, and have no end.
const MAX_ZEROS: usize = 64;

type Region = Vec<Interval>;

/// Where to look, and what the zeros must meet.
pub(super) struct Scope<'a> {
    pub(super) names: &'a [Name],
    pub(super) region: Region,
    pub(super) formulas: Vec<Expr>,
    /// A test on the formulas, each of which it requires to be defined.
    pub(super) test: Test,
}

pub(super) struct Boxes<'a> {
    scope: &'a Scope<'a>,
    equations: &'a [Expr],
    tested: Program,
    values: Program,
    slopes: Program,
    simple: Vec<(System, Region)>,
    /// Zeros of one formula that are not simple, each with a range that holds no other zero.
    multiple: Vec<(RBig, Interval)>,
}

/// The system on a box, to first order.
struct Linear {
    /// Krawczyk's box, which holds every zero in the box.
    image: Region,
    is_one_to_one: bool,
}

impl<'a> Boxes<'a> {
    pub(super) fn new(scope: &'a Scope<'a>, equations: &'a [Expr]) -> Self {
        let compiled = |formulas: &[Expr]| Program::compile(formulas, scope.names);
        Self {
            scope,
            equations,
            tested: compiled(&scope.formulas),
            values: compiled(equations),
            slopes: compiled(&jacobian(equations, scope.names).concat()),
            simple: Vec::new(),
            multiple: Vec::new(),
        }
    }

    /// Distinct zeros, and whether every zero that passes the test is among them.
    pub(super) fn zeros(mut self, budget: &mut Budget) -> (Vec<Zero>, bool) {
        if let ([name], [formula]) = (self.scope.names, self.equations) {
            self.multiple = singular_zeros(formula, name, self.scope.region[0]);
        }
        let programs = [&self.tested, &self.values, &self.slopes];
        let cost = OVERHEAD + programs.iter().map(|part| part.instructions().len()).sum::<usize>();
        let (mut pending, mut stuck) = (VecDeque::from([(self.scope.region.clone(), 0)]), 0);
        while stuck < MAX_STUCK
            && self.simple.len() < MAX_ZEROS
            && budget.spend(cost).is_ok()
            && let Some((region, turn)) = pending.pop_front()
        {
            let known = self.simple.len();
            let (left, has_certified) = self.narrowed(region);
            if has_certified && self.simple.len() == known {
                let _ = budget.spend(CERTIFICATION * cost);
            }
            let Some(region) = left else { continue };
            let axes = (turn..turn + region.len()).map(|axis| axis % region.len());
            match axes.into_iter().find_map(|axis| Some((axis, cut(region[axis])?))) {
                Some((axis, halves)) => pending.extend(halves.map(|half| {
                    let mut part = region.clone();
                    part[axis] = half;
                    (part, axis + 1)
                })),
                None => stuck += 1,
            }
        }
        let name = &self.scope.names[0];
        let multiple = self.multiple.into_iter().map(|(place, _)| Zero {
            closed: vec![(name.clone(), Expr::rational(place))],
            rest: None,
        });
        let simple = self.simple.into_iter().map(|(system, _)| system.simplest());
        (multiple.chain(simple).collect(), pending.is_empty() && stuck == 0)
    }

    /// The part of the box that may hold an unknown zero, and whether a certification was tried.
    fn narrowed(&mut self, region: Region) -> (Option<Region>, bool) {
        if self.is_excluded(&region) || self.is_beside_multiple_zero(&region) {
            return (None, false);
        }
        let Some(linear) = self.linear(&region) else { return (Some(region), false) };
        let Some(region) = common(&region, &linear.image) else { return (None, false) };
        if !linear.is_one_to_one {
            return (Some(region), false);
        } else if self.is_beside_simple_zero(&region) {
            return (None, false);
        }
        let Some(start) = self.new_zero(&region) else { return (Some(region), false) };
        if let Some(system) = System::near(self.scope.names, self.equations, start)
            && self.simple.iter().all(|(known, _)| known.is_apart_from(&system))
            && let place = system.intervals()
            && self.multiple.iter().all(|(_, known)| common(&[*known], &place).is_none())
        {
            self.simple.push((system, place));
        }
        ((!self.is_beside_simple_zero(&region)).then_some(region), true)
    }

    fn is_excluded(&self, region: &[Interval]) -> bool {
        let fails = |states: Vec<States>| !self.scope.test.is_possible(&states);
        let fails_on = |region: &[Interval]| {
            let inputs: Vec<Hull> = region.iter().map(|&side| Hull(Some(side))).collect();
            fails(self.tested.eval(&inputs).iter().map(Hull::states).collect())
        };
        let fails_towards_the_end = |(axis, side): (usize, &Interval)| {
            let sign = if side.lo() < 0.0 { -1.0 } else { 1.0 };
            let size = if side.lo() < 0.0 { -*side } else { *side };
            let mut inputs: Vec<Growth> = region.iter().copied().map(Growth::steady).collect();
            if size.lo() >= 1.0 && size.hi().is_infinite() {
                inputs[axis] = Growth::leading(sign, 1.0, size.lo());
            } else if size.lo() == 0.0 && (1.0 / MAX_SIZE..1.0).contains(&size.hi()) {
                // No t gives 0 itself.
                let mut face = region.to_vec();
                face[axis] = Interval::point(0.0);
                if !fails_on(&face) {
                    return false;
                }
                inputs[axis] = Growth::leading(sign, -1.0, (1.0 / size.hi()).next_down().max(1.0));
            } else {
                return false;
            }
            fails(self.tested.eval(&inputs).iter().map(Growth::states).collect())
        };
        fails_on(region) || region.iter().enumerate().any(fails_towards_the_end)
    }

    fn is_beside_simple_zero(&self, region: &[Interval]) -> bool {
        let mut hulls = self.simple.iter().map(|(_, place)| hull(region, place));
        hulls.any(|both| self.linear(&both).is_some_and(|linear| linear.is_one_to_one))
    }

    fn is_beside_multiple_zero(&self, region: &[Interval]) -> bool {
        self.multiple.iter().any(|(_, range)| hull(region, &[*range]) == [*range])
    }

    /// `None` unless the system is square, and differentiable on the box.
    fn linear(&self, region: &[Interval]) -> Option<Linear> {
        let size = region.len();
        let is_defined = |values: &[Interval]| values.iter().all(|x| x.width().is_finite());
        if self.equations.len() != size || size > MAX_UNKNOWNS || !is_defined(region) {
            return None;
        }
        let slopes = self.slopes.eval(region);
        if !is_defined(&slopes) || !is_defined(&self.values.eval(region)) {
            return None;
        }
        let centre: Region = region.iter().map(|side| Interval::point(side.mid())).collect();
        let values = self.values.eval(&centre);
        let offsets: Region = region.iter().zip(&centre).map(|(&x, &c)| x - c).collect();
        let mut rows = values.iter().zip(slopes.chunks(size));
        if rows.any(|(&value, row)| {
            let range = value + dot(row, offsets.iter());
            range.is_defined() && !range.contains(0.0)
        }) {
            return Some(Linear { image: vec![Interval::UNDEFINED; size], is_one_to_one: false });
        }
        let inverse = inverse(&slopes.iter().map(|slope| slope.mid()).collect::<Vec<_>>())?;
        let entry = |i: usize, j: usize| {
            Interval::point(f64::from(i == j)) - dot(&inverse[i], slopes[j..].iter().step_by(size))
        };
        let rest: Vec<Region> =
            (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect();
        let side =
            |i: usize| centre[i] - dot(&inverse[i], values.iter()) + dot(&rest[i], offsets.iter());
        let image: Region = (0..size).map(side).collect();
        is_defined(&image).then(|| Linear { image, is_one_to_one: contracts(&rest) })
    }

    /// Where Newton's method settles from the middle of the box, unless that zero is known.
    fn new_zero(&self, region: &[Interval]) -> Option<Vec<RBig>> {
        let mut point: Region = region.iter().map(|side| Interval::point(side.mid())).collect();
        for _ in 0..NEWTON_STEPS {
            let values = self.values.eval(&point);
            if values.iter().all(|value| value.contains(0.0)) {
                break;
            }
            let slopes: Vec<f64> = self.slopes.eval(&point).iter().map(|x| x.mid()).collect();
            for (x, row) in point.iter_mut().zip(inverse(&slopes)?) {
                *x = Interval::point((*x - dot(&row, values.iter())).mid());
            }
        }
        let is_near = |(x, side): (&Interval, &Interval)| {
            (x.lo() - side.mid()).abs() <= 2.0 * side.width() + MIN_SHARE * x.lo().abs()
        };
        (point.iter().zip(region).all(is_near) && !self.is_beside_simple_zero(&point))
            .then(|| point.iter().map(|x| RBig::try_from(x.lo()).ok()).collect())?
    }
}

fn dot<'a>(row: &[Interval], column: impl Iterator<Item = &'a Interval>) -> Interval {
    row.iter().zip(column).fold(Interval::point(0.0), |sum, (&a, &b)| sum + a * b)
}

/// Whether |M| w < w for some positive weights w. Then every matrix in M has a norm below 1, and with
/// M = I - Y f'(X) every matrix in f'(X) is regular. Powers of |M| lead to the best weights.
fn contracts(matrix: &[Region]) -> bool {
    let size = |x: &Interval| Interval::point(x.hi().max(-x.lo()));
    let sizes: Vec<Region> = matrix.iter().map(|row| row.iter().map(size).collect()).collect();
    let mut weights = vec![Interval::point(1.0); matrix.len()];
    (0..2 * matrix.len()).any(|_| {
        let images: Region = sizes.iter().map(|row| dot(row, weights.iter())).collect();
        let shrinks = images.iter().zip(&weights).all(|(image, weight)| image.hi() < weight.lo());
        weights = images.iter().map(|image| Interval::point(1.0 + 1.01 * image.hi())).collect();
        shrinks
    })
}

/// About the inverse of a square matrix that is given row after row.
fn inverse(entries: &[f64]) -> Option<Vec<Region>> {
    let size = entries.len().isqrt();
    let widened = |(i, row): (usize, &[f64])| {
        let scale = row.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let unit = (0..size).map(|j| f64::from(i == j));
        row.iter().copied().chain(unit).map(|x| x / scale).collect()
    };
    let mut rows: Vec<Vec<f64>> = entries.chunks(size).enumerate().map(widened).collect();
    for column in 0..size {
        let by_size =
            |&i: &usize, &j: &usize| rows[i][column].abs().total_cmp(&rows[j][column].abs());
        let pivot = (column..size).max_by(by_size)?;
        rows.swap(column, pivot);
        let lead: Vec<f64> = rows[column].iter().map(|x| x / rows[column][column]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&lead).map(|(x, y)| x - y * row[column]).collect();
        }
        rows[column] = lead;
    }
    let entry = |&x: &f64| x.is_finite().then(|| Interval::point(x));
    rows.iter().map(|row| row[size..].iter().map(entry).collect()).collect()
}

fn hull(a: &[Interval], b: &[Interval]) -> Region {
    a.iter().zip(b).map(|(a, b)| Interval::new(a.lo().min(b.lo()), a.hi().max(b.hi()))).collect()
}

/// The common part; none if a side of `b` is undefined.
fn common(a: &[Interval], b: &[Interval]) -> Option<Region> {
    let side = |(a, b): (&Interval, &Interval)| {
        let both = Interval::new(a.lo().max(b.lo()), a.hi().min(b.hi()));
        (b.is_defined() && both.is_defined()).then_some(both)
    };
    a.iter().zip(b).map(side).collect()
}

/// Halves by sign, then by order of magnitude, and last by length, so that no unit is favoured.
fn cut(side: Interval) -> Option<[Interval; 2]> {
    let (low, high) = (side.lo(), side.hi());
    if high <= 0.0 && low < 0.0 {
        return cut(-side).map(|halves| halves.map(|half| -half));
    }
    let place = match (low == 0.0, high.is_infinite()) {
        _ if low < 0.0 => 0.0,
        _ if low < 1.0 && high > 4.0 => 1.0,
        (_, true) => low * low.sqrt().max(4.0),
        (true, _) => high * high.sqrt().min(0.25),
        _ if high > 4.0 * low => low.sqrt() * high.sqrt(),
        _ => side.mid(),
    };
    let is_worthwhile =
        (1.0 / MAX_SIZE..MAX_SIZE).contains(&place) && side.width() > MIN_SHARE * place;
    (low < 0.0 || is_worthwhile).then(|| [Interval::new(low, place), Interval::new(place, high)])
}

/// The range that constant bounds leave to a name.
pub(super) fn side(bounds: &Bounds) -> Interval {
    let end = |end: &Option<(RBig, bool)>| {
        end.as_ref().map(|(value, _)| Interval::number(&Number::new(value.clone())))
    };
    let low = end(&bounds.lower).map_or(f64::NAN, Interval::lo).max(f64::NEG_INFINITY);
    Interval::new(low, end(&bounds.upper).map_or(f64::NAN, Interval::hi).min(f64::INFINITY))
}

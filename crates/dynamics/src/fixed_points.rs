//! All fixed points in a box, by interval branch and prune.
//!
//! A cell is dropped once intervals show that it holds no fixed point, or that it lies in a
//! zone where the Krawczyk test has found exactly one. If no cell is left, the list is complete.

use std::collections::VecDeque;

use corrigenda_expr::{Exact, Interval, Long, Number, Program, Scalar};

use crate::certify::exact_period;
use crate::cycle::{lap_map, newton};
use crate::enclose::{Enclosed, are_disjoint, ball, is_inside, middles};
use crate::linear::{Matrix, Vector, distance, eigenvalues};
use crate::map::Map;
use crate::{Multiplier, System, Trial};

/// The most cells examined, and the most fixed points listed.
const MOST_CELLS: usize = 30_000;
const MOST_POINTS: usize = 200;

/// Cells narrower than this share of the box are given up.
const NARROWEST: f64 = 1e-13;

/// How often the search is repeated on what is left, where that is below this share of the box.
const ZOOMS: usize = 3;
const ZOOMS_ON_A_LINE: usize = 16;
const SPECK: f64 = 1e-6;

/// Without a period, floats are trusted with the angles of only this many steps.
const CHECKED_IN_FLOATS: usize = 16;

/// A fixed point, for a forced map one that every phase fixes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FixedPoint {
    /// Its coordinates.
    pub state: Vec<f64>,
    /// A box that certainly holds it. `None` if the point rests on floating point alone, as one
    /// with a multiplier of 1 may.
    pub enclosure: Option<Vec<Interval>>,
    /// A larger box that holds no other fixed point, where one is known.
    pub zone: Option<Vec<Interval>>,
    /// The multipliers over one period of the forcing; empty if the map has no derivative there.
    pub multipliers: Vec<Multiplier>,
}

/// The result of a search for all fixed points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// The fixed points found, in lexicographic order.
    pub points: Vec<FixedPoint>,
    /// Whether it is certain that the box holds no others.
    pub complete: bool,
    /// Whether the points without a zone look like samples of a curve or surface of them.
    pub continuum: bool,
    /// The bounding box of what could not be cleared.
    pub unresolved: Option<Vec<[f64; 2]>>,
    /// The number of cells examined.
    pub cells: usize,
}

impl System {
    /// Finds the fixed points in a box, at exact parameter values.
    pub fn fixed_points(&self, values: &[Exact], bounds: &[[f64; 2]]) -> Census {
        let floats: Vec<f64> = values.iter().map(Exact::to_f64).collect();
        let intervals: Vec<Interval> = values.iter().map(Exact::to_interval).collect();
        let phases = exact_period(self).or(self.period(&floats));
        // A point that every step fixes is among those that any few fix.
        let steps: Vec<usize> = match phases {
            Some(phases) => (0..phases).collect(),
            None => self.telling_steps(&floats).into_iter().flat_map(usize::try_from).collect(),
        };
        let map = Map::plain(self, &floats, phases);
        let mut search = Search {
            system: self,
            values,
            enclosed: Enclosed { map: &map, values: &intervals },
            steps,
            bounds,
            scale: bounds.iter().map(|[low, high]| (high - low).max(f64::MIN_POSITIVE)).collect(),
            points: Vec::new(),
            cleared: Vec::new(),
        };
        let (left, cells) = search.prune_closely();
        let isolated = search.points.len();
        // Spread over what is left, since a continuum leaves thousands of cells.
        for cell in left.iter().step_by(left.len().div_ceil(24).max(1)) {
            search.add_degenerate(&middles(cell));
        }
        // Around a very flat root, floating point alone would see a continuum too.
        let continuum =
            search.points[isolated..].iter().filter(|point| point.enclosure.is_some()).count() >= 6;
        if !continuum {
            search.thin_out(isolated);
        }
        let mut points = search.points;
        points.sort_by(|a, b| a.state.partial_cmp(&b.state).unwrap_or(std::cmp::Ordering::Equal));
        let corners = left.iter().flat_map(|cell| {
            [Interval::lo, Interval::hi].map(|end| cell.iter().map(|&x| end(x)).collect::<Vec<_>>())
        });
        Census {
            points,
            complete: left.is_empty(),
            continuum,
            unresolved: (!left.is_empty()).then(|| crate::fate::ranges(corners, bounds.len())),
            cells,
        }
    }
}

impl Trial<'_> {
    /// The simple fixed point next to the start, to twice the usual digits.
    pub fn refined_root(&self) -> Option<Vec<Long>> {
        let size = self.start.len();
        let map = Map::plain(self.system, &self.values, None);
        let mut engine = map.long_engine(&self.long_values());
        let mut root: Vec<Long> = self.start.iter().map(|&x| x.into()).collect();
        // Each of Newton's steps gains the digits of its floating-point matrix.
        for _ in 0..4 {
            let (mut image, mut slopes) = (root.clone(), vec![Long::default(); size * size]);
            engine.step(&mut image, 0, &mut slopes);
            let entry = |i, j| (Long::from(f64::from(i == j)) - slopes[i * size + j]).to_f64();
            let drift = Vector::from_fn(size, |i, _| (image[i] - root[i]).to_f64());
            let step = crate::linear::solve(Matrix::from_fn(size, size, entry), &drift)?;
            root.iter_mut().zip(&step).for_each(|(x, &by)| *x = *x + by.into());
        }
        Some(root)
    }
}

/// An end of the box, moved past the number that it was rounded from. Zero is exact.
fn outward(end: f64, direction: f64) -> f64 {
    end + direction * 2.0 * f64::EPSILON * end.abs()
}

struct Search<'a> {
    system: &'a System,
    values: &'a [Exact],
    enclosed: Enclosed<'a>,
    steps: Vec<usize>,
    bounds: &'a [[f64; 2]],
    scale: Vec<f64>,
    points: Vec<FixedPoint>,
    /// Zones whose only fixed point of the first phase has been dealt with.
    cleared: Vec<Vec<Interval>>,
}

impl Search<'_> {
    /// Works through the box, and again in smaller units through a speck that is left next to zero,
    /// where floats have digits to spare. Returns the cells left and the number seen.
    fn prune_closely(&mut self) -> (Vec<Vec<Interval>>, usize) {
        let side = |&[low, high]: &[f64; 2]| Interval::new(outward(low, -1.0), outward(high, 1.0));
        let (mut left, mut seen) = self.prune(self.bounds.iter().map(side).collect());
        let scale = self.scale.clone();
        for zoom in 0..if scale.len() == 1 { ZOOMS_ON_A_LINE } else { ZOOMS } {
            if zoom >= ZOOMS && self.isolate_zero(&left).is_some() {
                break;
            }
            let Some(first) = left.first().filter(|_| seen < MOST_CELLS) else { break };
            let hull = |i: usize| {
                left.iter().fold(first[i], |hull, cell| {
                    Interval::new(hull.lo().min(cell[i].lo()), hull.hi().max(cell[i].hi()))
                })
            };
            let speck: Vec<Interval> = (0..scale.len()).map(hull).collect();
            let is_speck = |(x, unit): (&Interval, &f64)| {
                x.width() < SPECK * unit && x.width() > SPECK * x.mid().abs()
            };
            if !speck.iter().zip(&self.scale).all(is_speck) {
                break;
            }
            self.scale = speck.iter().map(|x| x.width()).collect();
            let (still_left, more) = self.prune(speck);
            (left, seen) = (still_left, seen + more);
        }
        self.scale = scale;
        if self.isolate_zero(&left).is_some() {
            left.clear();
        }
        (left, seen)
    }

    /// Clears the cells that are `left`, if leading powers show that only zero may be fixed in them.
    fn isolate_zero(&mut self, left: &[Vec<Interval>]) -> Option<()> {
        let end = left.iter().map(|cell| cell[0].hi()).reduce(f64::max)?;
        let is_sliver = left.iter().all(|cell| cell[0].lo() >= 0.0) && self.bounds[0][0] == 0.0;
        (is_sliver && self.system.moves_all_up_to(self.values, end)).then_some(())?;
        if self.system.is_undefined_at_zero(self.values) {
            return Some(());
        }
        let zero = self.exact_root(&[0.0])?;
        if self.points.iter().all(|known| known.state != zero) {
            self.record(
                zero,
                Some(vec![Interval::point(0.0)]),
                Some(vec![Interval::new(0.0, end)]),
            );
        }
        Some(())
    }

    /// Works through one cell, widest parts first. Returns the cells left and the number seen.
    fn prune(&mut self, whole: Vec<Interval>) -> (Vec<Vec<Interval>>, usize) {
        let mut queue = VecDeque::from([whole]);
        let mut left = Vec::new();
        let mut seen = 0;
        while seen < MOST_CELLS && self.points.len() < MOST_POINTS {
            let Some(cell) = queue.pop_front() else { break };
            seen += 1;
            if self.is_cleared(&cell) || self.is_empty(&cell) {
                continue;
            }
            let cell = match self.enclosed.krawczyk(&cell, 1) {
                Some(image) if are_disjoint(&image, &cell) => continue,
                Some(image) => {
                    // A contracting operator means that Newton's method will converge.
                    if seen < 200
                        || image
                            .iter()
                            .zip(&cell)
                            .all(|(a, b)| a.width() <= b.width() + 1e-9 * a.mid().abs())
                    {
                        self.add_isolated(&middles(&cell));
                    }
                    let meet = |(a, b): (&Interval, &Interval)| {
                        Interval::new(a.lo().max(b.lo()), a.hi().min(b.hi()))
                    };
                    image.iter().zip(&cell).map(meet).collect()
                }
                None => cell,
            };
            let share = |i: usize| cell[i].width() / self.scale[i];
            let widest =
                (0..cell.len()).max_by(|&i, &j| share(i).total_cmp(&share(j))).unwrap_or(0);
            if share(widest) < NARROWEST {
                self.add_isolated(&middles(&cell));
                left.push(cell);
                continue;
            }
            // Off centre, so that round fixed points do not fall on the cuts.
            let side = cell[widest];
            let cut = side.lo() + 0.4871 * (side.hi() - side.lo());
            for half in [Interval::new(side.lo(), cut), Interval::new(cut, side.hi())] {
                let mut part = cell.clone();
                part[widest] = half;
                queue.push_back(part);
            }
        }
        left.extend(queue);
        left.retain(|cell| !self.is_cleared(cell));
        (left, seen)
    }

    fn is_cleared(&self, cell: &[Interval]) -> bool {
        self.cleared.iter().any(|zone| is_inside(cell, zone))
    }

    /// Whether some phase certainly moves every point of the cell.
    fn is_empty(&self, cell: &[Interval]) -> bool {
        self.steps.iter().any(|&n| are_disjoint(&self.enclosed.step(cell, n).0, cell))
    }

    /// The size of a point's coordinates, for a point far smaller than the box too.
    fn units(&self, point: &[f64]) -> Vec<f64> {
        point.iter().zip(&self.scale).map(|(x, width)| x.abs().max(1e-6 * width)).collect()
    }

    /// Runs Newton's method, and records a new root with the widest zone that isolates it.
    fn add_isolated(&mut self, guess: &[f64]) -> Option<()> {
        let root = newton(&mut self.enclosed.map.clone(), guess, 1, &self.scale)?;
        (!self.is_cleared(&crate::enclose::points(&root))).then_some(())?;
        let enclosure = self.enclosed.isolate(&root, 1, &self.units(&root))?;
        // If every Jacobian of x - F(x) on a box is regular, no two points of it are both fixed.
        let zone = (1..44).map(|k| ball(&root, 0.5_f64.powi(k), &self.scale)).find(|zone| {
            let slope = self.enclosed.step(zone, 0).1.complement();
            let inverse =
                slope.middle().lu().try_inverse().map(|y| crate::enclose::Enclosure::exactly(&y));
            let defect = inverse.map(|y| y.times(&slope).complement());
            // A power of the defect is small whatever the units of the variables.
            let power = defect.map(|d| (0..3).fold(d.in_units(&self.scale), |d, _| d.times(&d)));
            is_inside(&enclosure, zone) && power.is_some_and(|power| power.norm() < 1.0)
        })?;
        let outside = enclosure
            .iter()
            .zip(self.bounds)
            .any(|(x, [low, high])| x.hi() < outward(*low, -1.0) || x.lo() > outward(*high, 1.0));
        self.cleared.push(zone.clone());
        if outside || self.is_empty(&enclosure) {
            return None;
        }
        let root = self.enclosed.sharpened(&root, &enclosure);
        // Intervals cannot show that the root of one phase is exactly that of another.
        let in_zone = |point: &Vec<f64>| point.iter().zip(&zone).all(|(&x, side)| side.contains(x));
        let exact = self.exact_root(&root).filter(in_zone);
        let certain = exact.is_some() || !self.system.is_forced();
        self.record(exact.unwrap_or(root), certain.then_some(enclosure), Some(zone));
        Some(())
    }

    /// Looks for a fixed point that intervals cannot isolate, by damped least squares.
    fn add_degenerate(&mut self, guess: &[f64]) -> Option<()> {
        let size = guess.len();
        let mut map = self.enclosed.map.clone();
        // Starting from short decimals makes it likely that a point of a continuum is exact.
        let mut point = self.rounded(guess, 3);
        for _ in 0..100 {
            let (drift, jacobian) = lap_map(&mut map, &point, 1, &self.scale);
            let slope = Matrix::identity(size, size) - jacobian;
            let normal = slope.transpose() * &slope
                + Matrix::identity(size, size) * (1e-3 * drift.norm() + 1e-30);
            let step = crate::linear::solve(normal, &(slope.transpose() * drift))
                .unwrap_or(Vector::zeros(size));
            (0..size).for_each(|i| point[i] += step[i] * self.scale[i]);
        }
        let exact = self.exact_root(&point);
        let point = exact.clone().unwrap_or(point);
        let is_fixed =
            self.steps.iter().take(CHECKED_IN_FLOATS.max(map.period.unwrap_or(0))).all(|&n| {
                let mut image = point.clone();
                map.apply(&mut image, n);
                distance(&image, &point, &self.units(&point)) < 1e-13
            });
        let is_inside =
            (point.iter().zip(self.bounds)).all(|(x, [low, high])| (low..=high).contains(&x));
        let is_new =
            self.points.iter().all(|known| distance(&known.state, &point, &self.scale) > 1e-4);
        let enclosure = exact.map(|root| root.into_iter().map(Interval::around).collect());
        (is_fixed && is_inside && is_new).then(|| self.record(point, enclosure, None))
    }

    /// Drops the points from `first` on that rest on floating point alone, if a certain one
    /// among them explains them, and otherwise keeps a few.
    fn thin_out(&mut self, first: usize) {
        let mut rest = self.points.split_off(first);
        if rest.iter().any(|point| point.enclosure.is_some()) {
            rest.retain(|point| point.enclosure.is_some());
        }
        self.points.extend(rest.into_iter().take(6));
    }

    /// The point cut to this many decimal places of the box's width.
    fn rounded(&self, point: &[f64], digits: i32) -> Vec<f64> {
        let round = |(x, width): (&f64, &f64)| {
            let exponent = width.log10().floor() as i32 - digits;
            let count = (x / 10_f64.powi(exponent)).round() + 0.0;
            format!("{count}e{exponent}").parse().unwrap_or(*x)
        };
        point.iter().zip(&self.scale).map(round).collect()
    }

    /// A short decimal point next to `point` that is fixed in exact arithmetic.
    fn exact_root(&self, point: &[f64]) -> Option<Vec<f64>> {
        let is_periodic = exact_period(self.system).is_some();
        let program = Program::compile(self.system.map(), &self.system.inputs());
        let exactly = |x: f64| Number::shortest(x).map(|number| Exact::number(&number));
        let is_fixed = |candidate: &Vec<f64>| {
            if !is_periodic {
                let state: Option<Vec<Exact>> = candidate.iter().map(|&x| exactly(x)).collect();
                return state.is_some_and(|state| self.system.always_fixes(self.values, &state));
            }
            self.steps.iter().all(|&n| {
                let state: Option<Vec<Exact>> =
                    candidate.iter().chain([&(n as f64)]).map(|&x| exactly(x)).collect();
                state.is_some_and(|mut inputs| {
                    inputs.splice(point.len()..point.len(), self.values.iter().cloned());
                    let mut pairs = program.eval(&inputs).into_iter().zip(&inputs);
                    pairs.all(|(image, x)| {
                        image.rational().is_some() && image.rational() == x.rational()
                    })
                })
            })
        };
        [10, 4, 1].into_iter().map(|digits| self.rounded(point, digits)).find(is_fixed)
    }

    fn record(
        &mut self,
        state: Vec<f64>,
        enclosure: Option<Vec<Interval>>,
        zone: Option<Vec<Interval>>,
    ) {
        let mut map = self.enclosed.map.clone();
        let laps = self.system.period(map.parameters());
        let jacobian = laps.map(|laps| lap_map(&mut map, &state, laps, &self.scale).1);
        let multipliers = jacobian.and_then(|jacobian| eigenvalues(&jacobian)).unwrap_or_default();
        self.points.push(FixedPoint { state, enclosure, zone, multipliers });
    }
}

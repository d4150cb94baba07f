//! A solution of as many equations as unknowns, known by a box that holds it and no other.
//!
//! Krawczyk's test: let f be differentiable on a box X with the centre c, and Y any matrix. By the mean
//! value theorem x - Y f(x) maps X into K = c - Y f(c) + (I - Y f'(X))(X - c). If K lies strictly inside
//! X, that map is a contraction and Y is regular, so f has exactly one zero in X.

use corrigenda_expr::{Exact, Expr, Interval, Name, Number, Op, Program, Scalar, jacobian};
use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;

use crate::Witness;
use crate::algebra::Algebra;
use crate::witness::bind_all;

/// The most unknowns of a system.
pub(crate) const MAX_UNKNOWNS: usize = 5;
/// The digits of a box. Enclosures have 57, and rounding in the formulas takes some.
const DIGITS: isize = 50;
/// The digits that Newton's method works with.
const WORKING_DIGITS: isize = 56;
/// Each step doubles the digits, and the start has a few.
const NEWTON_STEPS: usize = 7;
/// How often a box is widened to the image that did not fit into it.
const WIDENINGS: usize = 4;
/// The simplest fraction in a box of 50 digits has about 166 bits, unless it is the solution.
const MAX_GUESS_BITS: usize = 120;

/// The common zero of some formulas in as many names, which has no closed form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct System {
    /// The names.
    pub names: Vec<Name>,
    /// The formulas.
    pub formulas: Vec<Expr>,
    /// For each name, the ends of a box in which the formulas have exactly one common zero.
    pub between: Vec<[Number; 2]>,
}

/// A zero of a system: the names that have a closed form, and the system for the others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Zero {
    pub(crate) closed: Vec<(Name, Expr)>,
    pub(crate) rest: Option<System>,
}

impl System {
    /// The zero that Newton's method reaches from `start`, if it passes Krawczyk's test.
    pub(crate) fn near(names: &[Name], formulas: &[Expr], start: Vec<RBig>) -> Option<Self> {
        let equations = Equations::new(names, formulas)?;
        let centre = equations.refined(start)?;
        let mut radii: Vec<RBig> = centre.iter().map(|x| unit(x, DIGITS)).collect();
        for _ in 0..WIDENINGS {
            let reach = equations.reach(&centre, &radii)?;
            if reach.iter().zip(&radii).all(|(reach, radius)| reach < radius) {
                let ends = |(x, radius): (&RBig, &RBig)| [x - radius, x + radius].map(Number::new);
                let between = centre.iter().zip(&radii).map(ends).collect();
                return Some(Self { names: names.to_vec(), formulas: formulas.to_vec(), between });
            }
            for (radius, reach) in radii.iter_mut().zip(reach).filter(|pair| !pair.1.is_zero()) {
                *radius = unit(&reach, -2).max(radius.clone());
            }
        }
        None
    }

    pub(crate) fn ranges(&self) -> Vec<Exact> {
        self.between.iter().map(|[low, high]| Exact::between(low.exact(), high.exact())).collect()
    }

    pub(crate) fn intervals(&self) -> Vec<Interval> {
        self.ranges().iter().map(Exact::to_interval).collect()
    }

    /// Whether the boxes have no point in common.
    pub(crate) fn is_apart_from(&self, other: &Self) -> bool {
        let mut sides = self.between.iter().zip(&other.between);
        sides.any(|([a, b], [c, d])| b.exact() < c.exact() || d.exact() < a.exact())
    }

    /// The same zero, with each coordinate that is shown to be a simple fraction written as one.
    pub(crate) fn simplest(self) -> Zero {
        self.with_fractions().unwrap_or(Zero { closed: Vec::new(), rest: Some(self) })
    }

    /// If the fractions make as many formulas vanish throughout, a zero of the others in the rest of
    /// the box is a zero of all, and the box has only one.
    fn with_fractions(&self) -> Option<Zero> {
        let (mut closed, mut names, mut between) = (Vec::new(), Vec::new(), Vec::new());
        for (name, ends @ [low, high]) in self.names.iter().zip(&self.between) {
            let guess = match low.is_negative() == high.is_negative() {
                true => Number::new(RBig::simplest_in(low.exact().clone(), high.exact().clone())),
                false => Number::new(RBig::ZERO),
            };
            if guess.bits() <= MAX_GUESS_BITS {
                closed.push((name.clone(), Expr::from(guess)));
            } else {
                names.push(name.clone());
                between.push(ends.clone());
            }
        }
        if closed.is_empty() {
            return None;
        }
        let mut formulas = bind_all(&self.formulas, &closed);
        formulas.retain(|formula| {
            !Algebra::default().normal(formula).is_ok_and(|normal| normal.is_zero())
                && Witness::new(Vec::new()).value(formula).rational() != Some(&RBig::ZERO)
        });
        if names.is_empty() {
            return formulas.is_empty().then_some(Zero { closed, rest: None });
        }
        let half = |[low, high]: &[Number; 2]| {
            let radius = (high.exact() - low.exact()) / RBig::from(2);
            (low.exact() + &radius, radius)
        };
        let (centre, radii): (Vec<_>, Vec<_>) = between.iter().map(half).unzip();
        let reach = Equations::new(&names, &formulas)?.reach(&centre, &radii)?;
        let fits = reach.iter().zip(&radii).all(|(reach, radius)| reach < radius);
        fits.then_some(Zero { closed, rest: Some(Self { names, formulas, between }) })
    }
}

struct Equations {
    values: Program,
    slopes: Program,
}

impl Equations {
    fn new(names: &[Name], formulas: &[Expr]) -> Option<Self> {
        (names.len() == formulas.len() && (1..=MAX_UNKNOWNS).contains(&names.len())).then(|| Self {
            values: Program::compile(formulas, names),
            slopes: Program::compile(&jacobian(formulas, names).concat(), names),
        })
    }

    fn refined(&self, mut point: Vec<RBig>) -> Option<Vec<RBig>> {
        for _ in 0..NEWTON_STEPS {
            let at: Vec<Exact> = point.iter().cloned().map(Exact::from).collect();
            let values = middles(&self.values.eval(&at))?;
            let mut has_settled = true;
            for (x, row) in point.iter_mut().zip(inverse(&middles(&self.slopes.eval(&at))?)?) {
                let step = row.iter().zip(&values).fold(RBig::ZERO, |sum, (a, b)| sum + a * b);
                // The error after a step is about its square.
                has_settled &= step.clone().abs() <= unit(x, DIGITS * 2 / 3);
                *x = rounded(&(&*x - step));
            }
            if has_settled {
                break;
            }
        }
        Some(point)
    }

    /// How far K reaches from the centre, in each coordinate.
    fn reach(&self, centre: &[RBig], radii: &[RBig]) -> Option<Vec<RBig>> {
        let around = |(x, radius): (&RBig, &RBig)| Exact::between(&(x - radius), &(x + radius));
        let whole: Vec<Exact> = centre.iter().zip(radii).map(around).collect();
        if !self.values.eval(&whole).iter().all(Exact::is_defined) {
            return None;
        }
        let slopes = self.slopes.eval(&whole);
        let values = self.values.eval(&centre.iter().cloned().map(Exact::from).collect::<Vec<_>>());
        // The size of `start` less the product of a row and a column.
        let size = |start: bool, row: &[RBig], column: &mut dyn Iterator<Item = &Exact>| {
            let start = Exact::from(RBig::from(u8::from(start)));
            let rest = row.iter().zip(column).fold(start, |rest, (a, b)| {
                Exact::binary(Op::Sub, &rest, &Exact::binary(Op::Mul, &a.clone().into(), b))
            });
            rest.bounds().map(|(low, high)| high.max(-low))
        };
        let along = |(i, row): (usize, &Vec<RBig>)| {
            let step = size(false, row, &mut values.iter())?;
            radii.iter().enumerate().try_fold(step, |sum, (j, radius)| {
                let mut column = slopes[j..].iter().step_by(radii.len());
                Some(sum + size(i == j, row, &mut column)? * radius)
            })
        };
        inverse(&middles(&slopes)?)?.iter().enumerate().map(along).collect()
    }
}

/// Sizes beyond 10 to this power, either way, are zero or out of reach to Newton's method.
const MAX_ORDER: isize = 400;

/// About log₁₀ of the size.
fn order(value: &RBig) -> isize {
    let bits =
        value.numerator().bit_len().cast_signed() - value.denominator().bit_len().cast_signed();
    if value.is_zero() { -MAX_ORDER } else { (bits * 30_103).div_euclid(100_000) }
}

/// The power of ten that lies about `digits` places below the size of `value`.
fn unit(value: &RBig, digits: isize) -> RBig {
    RBig::from(10).pow(order(value).max(-MAX_ORDER) - digits)
}

fn rounded(value: &RBig) -> RBig {
    let unit = unit(value, WORKING_DIGITS);
    RBig::from((value / &unit).round()) * unit
}

fn middles(values: &[Exact]) -> Option<Vec<RBig>> {
    let middle = |value: &Exact| {
        let (low, high) = value.bounds().filter(|(_, high)| order(high) < MAX_ORDER)?;
        Some(rounded(&((low + high) / RBig::from(2))))
    };
    values.iter().map(middle).collect()
}

/// About the inverse of a square matrix that is given row after row.
fn inverse(entries: &[RBig]) -> Option<Vec<Vec<RBig>>> {
    let size = entries.len().isqrt();
    let widened = |(i, row): (usize, &[RBig])| {
        row.iter().cloned().chain((0..size).map(|j| RBig::from(u8::from(i == j)))).collect()
    };
    let mut rows: Vec<Vec<RBig>> = entries.chunks(size).enumerate().map(widened).collect();
    for column in 0..size {
        let pivot = (column..size).find(|&i| !rows[i][column].is_zero())?;
        rows.swap(column, pivot);
        let lead: Vec<RBig> = rows[column].iter().map(|x| x / &rows[column][column]).collect();
        for row in &mut rows {
            *row = row.iter().zip(&lead).map(|(x, y)| x - y * &row[column]).collect();
        }
        rows[column] = lead;
    }
    Some(rows.iter().map(|row| row[size..].iter().map(rounded).collect()).collect())
}

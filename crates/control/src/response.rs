//! The controls that are best for the Hamiltonian at one step, and how a printed law compares.

use corrigenda_expr::{Expr, Interval, Name, Program};

use crate::enclose::{magnitude, meet};
use crate::survey::{Survey, Visit};

/// Into how many parts a control's range is cut, to tell the Hamiltonian's maxima apart.
const PARTS: usize = 12;
/// Bisection alone takes this many steps from a range of 1e9 to the last digit of 1e-9.
const MAX_ROOT_STEPS: usize = 120;
/// The most rounds over several controls.
const MAX_ROUNDS: usize = 80;
/// A move below this part of a control's value ends a search.
const SETTLED: f64 = 1e-14;
/// The radii, as parts of the controls' sizes, of the boxes in which the maximum is sought.
const RADII: [f64; 3] = [1e-10, 1e-7, 1e-4];

/// A formula for one control.
#[derive(Debug)]
pub struct Law {
    pub(crate) control: usize,
    pub(crate) program: Program,
    /// Whether it is free of the costates.
    pub(crate) is_feedback: bool,
    /// Whether it is an equation for the control, which it holds on both sides.
    is_implicit: bool,
    /// The controls on which the best value of this one depends, though the formula is free of them.
    solved_for: Vec<usize>,
    /// Whether the comparison depends on the exact place of the maximum.
    needs_maximum: bool,
}

/// How a law's value compares with the best control at one step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum LawFit {
    /// It is as good, as far as intervals can tell.
    Best,
    /// It would be, were it not for a bound.
    Uncut,
    /// It is not, but the law has solved for several controls, and one of them rests on a bound.
    Overruled,
    /// It is certainly outside the bounds or worse.
    Worse,
}

/// A law beside the best controls.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Response {
    /// How the law compares.
    pub fit: LawFit,
    /// The best value of each control.
    pub controls: Vec<f64>,
    /// Whether the one in question is strictly between its bounds.
    pub is_interior: bool,
    /// Whether the law's value is beyond a bound, and that bound is as good as the best control.
    pub is_best_once_cut: bool,
}

impl Survey {
    /// Compiles a formula for control number `control`, in which the costates have these names.
    pub fn law(&self, control: usize, formula: &Expr, costates: &[Name]) -> Law {
        let problem = self.instance.problem();
        let slope = problem.hamiltonian(costates).derivative(&problem.controls[control].name);
        let name = |k: usize| &problem.controls[k].name;
        let coupled: Vec<usize> = (0..problem.controls.len())
            .filter(|&k| k != control && slope.mentions(name(k)))
            .collect();
        Law {
            control,
            program: self.compile(std::slice::from_ref(formula), costates),
            is_feedback: !costates.iter().any(|name| formula.mentions(name)),
            is_implicit: formula.mentions(name(control)),
            needs_maximum: !coupled.is_empty() || problem.is_steered(&formula.names()),
            solved_for: coupled.into_iter().filter(|&k| !formula.mentions(name(k))).collect(),
        }
    }

    /// Compares a law with the controls that are best for the state and the costates of a visit.
    /// `None` if the law is undefined there, or differs from a best control that the domain forbids.
    pub fn respond(&self, law: &Law, visit: &Visit) -> Option<Response> {
        let (step, j) = (Step::new(self, visit), law.control);
        let controls = step.best()?;
        let point = || controls.iter().map(|&u| Interval::point(u)).collect();
        let best = step.enclose(&controls).or_else(|| (!law.needs_maximum).then(point))?;
        let value = law.program.eval(&step.with(&visit.values, &best))[0];
        value.is_defined().then_some(())?;
        let is_inside = |k: usize| {
            let (lower, upper) = self.instance.bounds[k];
            lower < controls[k] && controls[k] < upper
        };
        let (lower, upper) = self.instance.enclosed_bounds()[j];
        let taking = |u: Interval| step.hamiltonian(&[&best[..j], &[u], &best[j + 1..]].concat());
        let is_worse = |u: Interval, theirs: &Heights| {
            let slope = theirs.slopes[j];
            slope.lo() > 0.0 && u.hi() < upper.lo()
                || slope.hi() < 0.0 && u.lo() > lower.hi()
                || step.hamiltonian(&best).value.lo() > theirs.value.hi()
        };
        let passed = (value.hi() < lower.lo())
            .then_some(lower)
            .or((value.lo() > upper.hi()).then_some(upper));
        // Judged on the bound alone: beyond it the map and the payoff may be singular.
        let is_best_once_cut = passed.is_some_and(|bound| {
            let theirs = taking(bound);
            meet(bound, best[j]).is_defined()
                || theirs.value.is_defined() && !is_worse(bound, &theirs)
        });
        let fit = if meet(value, best[j]).is_defined() {
            LawFit::Best
        } else {
            let (is_outside, theirs) = (passed.is_some(), taking(value));
            // At a singularity, as where a zero costate makes the slope 0/0, it may be stationary.
            let may_be_stationary = theirs.slopes[j].contains(0.0)
                || !theirs.slopes[j].is_defined()
                || !theirs.value.is_defined();
            if !(is_outside || is_worse(value, &theirs)) {
                LawFit::Best
            } else if !step.is_allowed(&best) {
                return None;
            } else {
                let is_beyond = is_outside && !is_inside(j) && {
                    let is_above = value.lo() > upper.hi();
                    is_above == (controls[j] == self.instance.bounds[j].1)
                };
                if !law.solved_for.iter().all(|&k| is_inside(k))
                    || is_beyond && !law.solved_for.is_empty()
                {
                    LawFit::Overruled
                } else if is_beyond && (law.is_implicit || may_be_stationary) {
                    LawFit::Uncut
                } else {
                    LawFit::Worse
                }
            }
        };
        Some(Response { fit, is_interior: is_inside(j), is_best_once_cut, controls })
    }
}

/// The Hamiltonian over a box, signed so that more is better, and its slope along each control.
struct Heights {
    value: Interval,
    slopes: Vec<Interval>,
}

/// The Hamiltonian of one visit, as a function of the controls.
struct Step<'a> {
    survey: &'a Survey,
    n: usize,
    /// The visit with its costates signed, then a price of zero for each edge.
    input: Vec<Interval>,
    floats: Vec<f64>,
}

impl<'a> Step<'a> {
    fn new(survey: &'a Survey, visit: &Visit) -> Self {
        let (d, m) = survey.instance.shape();
        let mut input = visit.values.clone();
        if survey.instance.sign() < 0.0 {
            input[d + m + 1..].iter_mut().for_each(|costate| *costate = -*costate);
        }
        input.extend(survey.instance.programs.edges.iter().map(|_| Interval::point(0.0)));
        Self { survey, n: visit.step, floats: input.iter().map(|side| side.mid()).collect(), input }
    }

    fn with<T: Copy>(&self, input: &[T], controls: &[T]) -> Vec<T> {
        let mut input = input.to_vec();
        input[self.survey.instance.start.len()..][..controls.len()].copy_from_slice(controls);
        input
    }

    fn hamiltonian(&self, controls: &[Interval]) -> Heights {
        let program = &self.survey.lagrangians.at(self.n).with_gradient;
        let output = program.eval(&self.with(&self.input, controls));
        Heights { value: output[0], slopes: output[output.len() - controls.len()..].to_vec() }
    }

    /// The first and second derivative by control `j`.
    fn bend(&self, controls: &[f64], j: usize) -> (f64, f64) {
        let (d, m) = self.survey.instance.shape();
        let program = self.survey.instance.programs.curvature.at(self.n);
        let (z, output) = (d + m, program.eval(&self.with(&self.floats, controls)));
        (output[d * z + d + j], output[d * z + z + (d + j) * (z + 1)])
    }

    /// Maximises over one control at a time, from those of the path.
    fn best(&self) -> Option<Vec<f64>> {
        let (d, m) = self.survey.instance.shape();
        let mut controls = self.floats[d..d + m].to_vec();
        for round in 0..if m == 1 { 1 } else { MAX_ROUNDS } {
            let before = controls.clone();
            for j in 0..m {
                controls[j] = self.best_along(&controls, j, if round < 2 { PARTS } else { 1 })?;
            }
            if controls.iter().zip(before).all(|(u, old)| (u - old).abs() <= SETTLED * u.abs()) {
                break;
            }
        }
        Some(controls)
    }

    /// The best of the bounds, the present value, and the maxima between the ends of `parts` parts.
    fn best_along(&self, controls: &[f64], j: usize, parts: usize) -> Option<f64> {
        let (lower, upper) = self.survey.instance.bounds[j];
        let moved = |u: f64| [&controls[..j], &[u], &controls[j + 1..]].concat();
        let inner = (1..parts).map(|k| lower + (upper - lower) * k as f64 / parts as f64);
        let mut grid: Vec<f64> = inner.chain([lower, upper, controls[j]]).collect();
        grid.sort_by(f64::total_cmp);
        let slopes: Vec<f64> = grid.iter().map(|&u| self.bend(&moved(u), j).0).collect();
        // A slope that is undefined at an end, as that of `sqrt(u*x)` is at 0, may point either way.
        let peaks = (1..grid.len())
            .filter(|&k| slopes[k - 1].is_nan() || slopes[k - 1] > 0.0)
            .filter(|&k| slopes[k].is_nan() || slopes[k] <= 0.0)
            .map(|k| summit(grid[k - 1], grid[k], |u| self.bend(&moved(u), j)));
        let program = &self.survey.lagrangians.at(self.n).alone;
        let height = |u: f64| program.eval(&self.with(&self.floats, &moved(u)))[0];
        let candidates = peaks.chain([lower, upper]).map(|u| (height(u), u));
        let finite = candidates.filter(|(height, _)| height.is_finite());
        finite.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, u)| u)
    }

    /// A box around `controls` that holds a point with the first-order conditions: on each face the
    /// slope points inward or into a bound (Poincare and Miranda). Radii in inverse proportion to the
    /// root of the curvature keep the other controls from tilting a face.
    fn enclose(&self, controls: &[f64]) -> Option<Vec<Interval>> {
        let instance = &self.survey.instance;
        let exact = instance.enclosed_bounds();
        let stiffness: Vec<f64> =
            (0..controls.len()).map(|j| self.bend(controls, j).1.abs().sqrt()).collect();
        let size = (controls.iter().zip(&stiffness).zip(&instance.bounds))
            .map(|((&u, stiffness), (lower, upper))| {
                stiffness * if u == 0.0 { upper - lower } else { u.abs() }
            })
            .filter(|size| size.is_finite())
            .fold(0.0, f64::max);
        RADII.into_iter().find_map(|share| {
            let side = |j: usize| match (controls[j], share * size / stiffness[j]) {
                (u, _) if u == instance.bounds[j].0 => exact[j].0,
                (u, _) if u == instance.bounds[j].1 => exact[j].1,
                (u, radius) => Interval::new(u - radius, u + radius),
            };
            let sides: Vec<Interval> = (0..controls.len()).map(side).collect();
            let slope = |j: usize, face: Interval| {
                self.hamiltonian(&[&sides[..j], &[face], &sides[j + 1..]].concat()).slopes[j]
            };
            let holds = |(j, &side): (usize, &Interval)| match exact[j] {
                (lower, upper) if lower == upper => true,
                (lower, _) if side == lower => slope(j, side).hi() <= 0.0,
                (_, upper) if side == upper => slope(j, side).lo() >= 0.0,
                _ => {
                    let [low, high] = [side.lo(), side.hi()].map(|u| slope(j, Interval::point(u)));
                    low.lo() > 0.0 && high.hi() < 0.0 && magnitude(side).is_finite()
                }
            };
            sides.iter().enumerate().all(holds).then(|| sides.clone())
        })
    }

    /// Whether the domain allows these controls, and the state that they lead to.
    fn is_allowed(&self, controls: &[Interval]) -> bool {
        let instance = &self.survey.instance;
        let (d, m) = instance.shape();
        let mut input = self.with(&self.input, controls);
        let is_inside = instance.domain(self.n).decide(&input) == Some(true);
        let next = instance.programs.step.at(self.n).eval(&input);
        input[..d].copy_from_slice(&next[..d]);
        input[d + m] = Interval::point((self.n + 1) as f64);
        is_inside && instance.domain(instance.steps).decide(&input) == Some(true)
    }
}

/// Where a slope that is positive at `low` and not at `high` vanishes: Newton's method, with
/// bisection where that leaves the bracket.
fn summit(mut low: f64, mut high: f64, bend: impl Fn(f64) -> (f64, f64)) -> f64 {
    let mut u = low.midpoint(high);
    for _ in 0..MAX_ROOT_STEPS {
        let (slope, curvature) = bend(u);
        *if slope > 0.0 { &mut low } else { &mut high } = u;
        let newton = u - slope / curvature;
        let next = if (low..=high).contains(&newton) { newton } else { low.midpoint(high) };
        if (next - std::mem::replace(&mut u, next)).abs() <= SETTLED * next.abs() {
            break;
        }
    }
    u
}

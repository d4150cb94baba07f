//! The part of the space of values on which some formulas vanish.
//!
//! Random values never meet an equality. So it is solved for one name, and the search
//! goes on in the others; the solved name keeps its closed form, and the equality can
//! be certified exactly.

use std::cell::LazyCell;
use std::ops::Range;

use corrigenda_expr::{Exact, Expr, Func, Interval, Name, Node, Number, Program};
use dashu_ratio::RBig;

use super::root;
use super::sample::rounded;
use crate::algebra::{Algebra, Budget, multiplied_out};
use crate::goal::{Frame, Goal, States, Test};
use crate::witness::{Root, Witness, bind_all};

/// A closed form with more nodes than this is not worth following.
const MAX_ROOT_SIZE: u64 = 20_000;

/// A cut of a line is this near its root, as a share of its size: ten times the precision of lines.
const BLUR: f64 = 1e-12;

#[derive(Clone)]
pub(super) struct Surface {
    pub(super) free: Vec<Name>,
    /// The other names, as formulas in the free ones.
    solved: Vec<(Name, Expr)>,
    /// The formulas that those make zero.
    vanishing: Vec<usize>,
    formulas: Vec<Expr>,
    pub(super) program: Program,
}

impl Surface {
    /// The whole space.
    pub(super) fn whole(frame: &Frame) -> Self {
        let (free, formulas) = (frame.free.clone(), frame.formulas.clone());
        let program = Program::compile(&formulas, &free);
        Self { free, solved: Vec::new(), vanishing: Vec::new(), formulas, program }
    }

    /// The floats of a witness's values for the free names.
    pub(super) fn coordinates(&self, witness: &Witness) -> Vec<f64> {
        let value = |name: &Name| Expr::name(name.clone()).bind(witness.values()).value();
        self.free.iter().map(value).collect()
    }

    /// How many equations hold throughout.
    pub(super) fn solved_equations(&self) -> usize {
        self.vanishing.len()
    }

    /// The work of one line: an evaluation, times the pieces into which the formulas cut it.
    pub(super) fn size(&self) -> usize {
        self.program.instructions().len() * self.formulas.len()
    }

    /// The arguments of the sines and cosines in which the free name `axis` occurs.
    pub(super) fn angles(&self, axis: usize) -> Vec<Expr> {
        let mut angles = Vec::new();
        Expr::fold_all(&self.formulas, |part, _| {
            if let Node::Call(Func::Sin | Func::Cos, angle) = part.node() {
                angles.extend(angle.mentions(&self.free[axis]).then(|| angle.clone()));
            }
        });
        angles
    }

    /// How fast the fastest of them turns at `point`.
    pub(super) fn frequency(&self, axis: usize, point: &[f64]) -> f64 {
        let slopes: Vec<Expr> =
            self.angles(axis).iter().map(|angle| angle.derivative(&self.free[axis])).collect();
        let speeds = Program::compile(&slopes, &self.free).eval(point).into_iter().map(f64::abs);
        speeds.filter(|speed| speed.is_normal()).reduce(f64::max).unwrap_or(1.0)
    }

    /// The parts of this surface where formula `index` vanishes, solved for at most
    /// `ways` different names: first those that give one root, and a plain one.
    pub(super) fn zeros(&self, index: usize, ways: usize, frame: &Frame) -> Vec<Self> {
        let mut algebra = Algebra::new(Budget::SMALL);
        let names = self.free.iter().filter(|name| !frame.counters.contains(name));
        let mut solutions: Vec<(&Name, Vec<Expr>)> = names
            .map(|name| (name, algebra.solve(&self.formulas[index], name)))
            .filter(|(_, roots)| {
                roots.iter().all(|root| root.size() <= MAX_ROOT_SIZE) && !roots.is_empty()
            })
            .collect();
        solutions.sort_by_key(|(_, roots)| {
            let useful = roots.iter().filter(|root| !root.is(0));
            (
                useful.clone().count().wrapping_sub(1),
                roots.iter().any(has_logarithm),
                useful.map(Expr::size).sum::<u64>(),
            )
        });
        let chosen = solutions.into_iter().take(ways);
        chosen
            .flat_map(|(name, roots)| {
                roots.into_iter().map(move |root| {
                    let mut part = self.with(&[(name.clone(), root)]);
                    part.vanishing.push(index);
                    part.without_zero_roots()
                })
            })
            .collect()
    }

    /// The surface with 0 for each square root of a formula that vanishes on it, as a discriminant does
    /// on a fold. Rounding would make the root undefined there.
    fn without_zero_roots(self) -> Self {
        let mut algebra = Algebra::new(Budget::SMALL);
        let formulas = Expr::fold_all(&self.formulas, |part, operands| match part.node() {
            Node::Call(Func::Sqrt, radicand)
                if algebra.normal(radicand).is_ok_and(|normal| normal.is_zero()) =>
            {
                Expr::integer(0)
            }
            _ => part.with_operands(operands),
        });
        Self { program: Program::compile(&formulas, &self.free), formulas, ..self }
    }

    /// The parts of this surface where formula `index` turns along `name`, as far as closed forms tell.
    pub(super) fn turning(&self, index: usize, name: &Name) -> Vec<Self> {
        let formula = &self.formulas[index];
        if formula.size() > MAX_ROOT_SIZE {
            return Vec::new();
        }
        let roots = Algebra::new(Budget::SMALL).solve(&formula.derivative(name), name).into_iter();
        let roots = roots.filter(|root| root.size() <= MAX_ROOT_SIZE);
        roots.map(|root| self.with(&[(name.clone(), multiplied_out(&root))])).collect()
    }

    /// The part of this surface where some free names are formulas in the remaining ones.
    fn with(&self, values: &[(Name, Expr)]) -> Self {
        let earlier = self.solved.iter().map(|(name, value)| (name.clone(), value.bind(values)));
        let is_free = |free: &&Name| values.iter().all(|(name, _)| name != *free);
        let free: Vec<Name> = self.free.iter().filter(is_free).cloned().collect();
        let formulas = bind_all(&self.formulas, values);
        Self {
            program: Program::compile(&formulas, &free),
            solved: earlier.chain(values.iter().cloned()).collect(),
            vanishing: self.vanishing.clone(),
            free,
            formulas,
        }
    }

    /// For each free name, where the formulas vanish along it, as far as closed forms tell.
    pub(super) fn crossings(&self) -> Vec<Program> {
        let mut algebra = Algebra::new(Budget::SMALL);
        let along = |name: &Name| {
            let roots = self.formulas.iter().flat_map(|formula| algebra.solve(formula, name));
            Program::compile(&roots.collect::<Vec<_>>(), &self.free)
        };
        self.free.iter().map(along).collect()
    }

    /// What floats can tell of each formula at the decimals that `point` stands for. The
    /// coordinate `blurred` is only near the root that is meant.
    pub(super) fn glance(&self, point: &[f64], blurred: Option<usize>) -> Glance {
        let values = self.enclose(point, blurred.map(|axis| (axis, BLUR)));
        let possible: Vec<States> = values.iter().copied().map(States::of_interval).collect();
        // The blur of a large coordinate is wide, and so is what it leaves of a zero.
        let scale = blurred.map_or(1.0, |axis| (1e-3 * point[axis].abs()).max(1.0));
        // In any unit, an enclosure that widens with the blur is not wide from rounding.
        let wider = LazyCell::new(|| self.enclose(point, blurred.map(|axis| (axis, 100.0 * BLUR))));
        let is_blur = |index: usize| {
            blurred.is_some()
                && (50.0..200.0).contains(&(wider[index].width() / values[index].width()))
        };
        let likely = |index: usize| match possible[index] {
            States::ANY => States::UNDEFINED,
            States::DEFINED if values[index].width() < 1e-6 * scale || is_blur(index) => {
                States::ZERO
            }
            known => known,
        };
        let likely = (0..values.len()).map(likely).collect();
        Glance { likely, possible }
    }

    /// The formulas at `point`, with one coordinate blurred by a share of its size.
    fn enclose(&self, point: &[f64], blur: Option<(usize, f64)>) -> Vec<Interval> {
        let input = |(axis, &value): (usize, &f64)| match blur {
            Some((blurred, share)) if blurred == axis => {
                let radius = share * (value.abs() + 0.1);
                Interval::new(value - radius, value + radius)
            }
            _ if (value * 16.0).fract() == 0.0 && value.abs() < 1e9 => Interval::point(value),
            _ => Interval::around(value),
        };
        self.program.eval(&point.iter().enumerate().map(input).collect::<Vec<_>>())
    }

    /// A hit where formula `index` vanishes along `axis` from `point`. If it has no closed
    /// form in general, it may have one once the other names are numbers.
    pub(super) fn certify_root(
        &self,
        index: usize,
        point: &[f64],
        axis: usize,
        goal: &Goal,
    ) -> Option<Hit> {
        let name = &self.free[axis];
        let solve = |formula: &Expr| Algebra::new(Budget::SMALL).solve(formula, name);
        let others = |digits: usize| {
            let others = point.iter().enumerate().filter(|(other, _)| *other != axis);
            decimals(&others.map(|(_, &value)| rounded(value, digits)).collect::<Vec<_>>())
        };
        let general = solve(&self.formulas[index]);
        let is_near = |root: &Expr| {
            let value = Program::compile(std::slice::from_ref(root), &self.free).eval(point)[0];
            (value - point[axis]).abs() <= 1e-9 * (value.abs() + 0.1)
        };
        if let Some(root) = general.into_iter().find(is_near) {
            return self.with(&[(name.clone(), root)]).certify(others(15)?, goal);
        }
        let closed = [3, 15].into_iter().find_map(|digits| {
            let line = self.line(point, axis, digits)?;
            solve(&line.formulas[index])
                .into_iter()
                .find_map(|root| line.certify_values(vec![root], goal))
        });
        closed.or_else(|| self.certify_located(index, point, axis, goal))
    }

    /// As [`certify_root`](Self::certify_root), for a root that no equation's solution gives.
    fn certify_located(
        &self,
        index: usize,
        point: &[f64],
        axis: usize,
        goal: &Goal,
    ) -> Option<Hit> {
        let (line, place) = (self.line(point, axis, 15)?, point[axis]);
        root::guesses(place)
            .into_iter()
            .find_map(|guess| line.certify_values(vec![guess], goal))
            .or_else(|| {
                let name = &self.free[axis];
                let changes = root::sign_changes(
                    &line.formulas[index],
                    name,
                    place,
                    BLUR * (place.abs() + 0.1),
                );
                changes.into_iter().find_map(|(formula, between, near)| {
                    let values = line.values(&[(name.clone(), Expr::name(name.clone()))], goal);
                    let witness = Witness::at_root(
                        Root { name: name.clone(), formula, between, values },
                        near.clone(),
                    )?;
                    line.with(&[(name.clone(), near.into())]).hit(Vec::new(), witness, goal)
                })
            })
    }

    /// The values near `point` if formula `index` touches zero there along each of `axes`, and the
    /// `rest` of the goal holds all around.
    pub(super) fn touching(
        &self,
        index: usize,
        point: &[f64],
        axes: Range<usize>,
        rest: &Test,
        goal: &Goal,
    ) -> Option<Witness> {
        let around = |&x: &f64| {
            Interval::new(x - root::TOUCH_STEP * x.abs(), x + root::TOUCH_STEP * x.abs())
        };
        let values = self.program.eval(&point.iter().map(around).collect::<Vec<_>>());
        let touches = |axis: usize| {
            self.line(point, axis, 17).is_some_and(|line| {
                root::touches_zero(&line.formulas[index], &self.free[axis], point[axis])
            })
        };
        let near = |(name, &x): (&Name, &f64)| {
            Some((name.clone(), Number::shortest(rounded(x, 8))?.into()))
        };
        let near: Vec<_> = self.free.iter().zip(point).map(near).collect::<Option<_>>()?;
        let states = |(at, value): (usize, Interval)| match States::of_interval(value) {
            States::DEFINED if self.vanishing.contains(&at) => States::ZERO,
            known => known,
        };
        (rest.is_certain(&values.into_iter().enumerate().map(states).collect::<Vec<_>>())
            && axes.into_iter().all(touches))
        .then(|| Witness::new(self.values(&near, goal)))
    }

    /// The line along `axis` through `point`, whose other coordinates keep this many digits.
    pub(super) fn line(&self, point: &[f64], axis: usize, digits: usize) -> Option<Self> {
        let others = self.free.iter().zip(point).enumerate().filter(|(other, _)| *other != axis);
        let value = |(_, (name, &x)): (usize, (&Name, &f64))| {
            Some((name.clone(), Number::shortest(rounded(x, digits))?.into()))
        };
        Some(self.with(&others.map(value).collect::<Option<Vec<_>>>()?))
    }

    /// Where the formulas vanish on a line, as far as closed forms tell.
    pub(super) fn closed_roots(&self) -> Vec<Expr> {
        let mut algebra = Algebra::new(Budget::SMALL);
        self.formulas.iter().flat_map(|formula| algebra.solve(formula, &self.free[0])).collect()
    }

    /// The hit at these formulas for the free names.
    pub(super) fn certify_values(&self, values: Vec<Expr>, goal: &Goal) -> Option<Hit> {
        let is_real = self.free.iter().all(|name| !goal.frame.counters.contains(name));
        let values: Vec<_> = self.free.iter().cloned().zip(values).collect();
        is_real.then(|| self.with(&values).certify(Vec::new(), goal))?
    }

    /// For each free name, the slopes along it of the formulas that are `compared`.
    pub(super) fn slopes(&self, compared: &[bool]) -> Vec<Program> {
        let formulas = self
            .formulas
            .iter()
            .zip(compared)
            .filter(|(formula, compared)| **compared && formula.size() <= MAX_ROOT_SIZE);
        let along = |name: &Name| {
            let slopes = formulas.clone().map(|(formula, _)| formula.derivative(name));
            Program::compile(
                &slopes.filter(|slope| slope.mentions(name)).collect::<Vec<_>>(),
                &self.free,
            )
        };
        self.free.iter().map(along).collect()
    }

    /// The hit at these values of the free names, if they certainly meet the goal.
    pub(super) fn certify(&self, point: Vec<RBig>, goal: &Goal) -> Option<Hit> {
        let given: Vec<_> =
            self.free.iter().cloned().zip(point.iter().cloned().map(Expr::rational)).collect();
        self.hit(point, Witness::new(self.values(&given, goal)), goal)
    }

    /// Values at a closed form of the zero of formula `index` near `point`, if they meet the goal to
    /// all digits.
    pub(super) fn tie(
        &self,
        index: usize,
        point: &[f64],
        axis: usize,
        goal: &Goal,
    ) -> Option<Witness> {
        let line = self.line(point, axis, 15)?;
        let roots = Algebra::new(Budget::SMALL).solve(&line.formulas[index], &self.free[axis]);
        roots.into_iter().find_map(|root| line.tie_at(&[(self.free[axis].clone(), root)], goal))
    }

    /// The witness at these values of the free names, if they meet the goal to all digits.
    pub(super) fn tie_at(&self, given: &[(Name, Expr)], goal: &Goal) -> Option<Witness> {
        let witness = Witness::new(self.values(given, goal));
        let is_counted = goal.frame.counters.iter().all(|name| witness.counts(name));
        (is_counted && witness.seems_to_pass(&goal.frame.formulas, &goal.test)).then_some(witness)
    }

    /// The value of every name, from those of the free ones.
    fn values(&self, given: &[(Name, Expr)], goal: &Goal) -> Vec<(Name, Expr)> {
        let frame = goal.frame;
        let solved = self
            .solved
            .iter()
            .map(|(name, value)| (name.clone(), multiplied_out(&value.bind(given))));
        let mut values: Vec<_> = solved.chain(given.iter().cloned()).collect();
        values.sort_by_key(|(name, _)| frame.free.iter().position(|free| free == name));
        let fixed = frame.fixed.iter().map(|(name, value)| (name.clone(), value.bind(&values)));
        fixed.chain(values.iter().cloned()).collect()
    }

    fn hit(&self, point: Vec<RBig>, witness: Witness, goal: &Goal) -> Option<Hit> {
        let exists = |(_, value): &(Name, Expr)| value.value::<Exact>().is_defined();
        let is_counted = goal.frame.counters.iter().all(|name| witness.counts(name));
        (is_counted
            && witness.values().iter().all(exists)
            && witness.passes(&goal.frame.formulas, &goal.test))
        .then(|| Hit { surface: self.clone(), point, witness })
    }
}

/// A certified point of a surface.
pub(super) struct Hit {
    pub(super) surface: Surface,
    pub(super) point: Vec<RBig>,
    pub(super) witness: Witness,
}

/// The states of the formulas at a point, by interval arithmetic.
pub(super) struct Glance {
    /// With what is within rounding of zero taken as zero.
    pub(super) likely: Vec<States>,
    pub(super) possible: Vec<States>,
}

/// The shortest decimals that round to these floats.
pub(super) fn decimals(point: &[f64]) -> Option<Vec<RBig>> {
    point.iter().map(|&value| Some(Number::shortest(value)?.exact().clone())).collect()
}

fn has_logarithm(formula: &Expr) -> bool {
    formula.fold(|part, inside: &[bool]| {
        inside.contains(&true) || matches!(part.node(), Node::Call(Func::Ln, _))
    })
}

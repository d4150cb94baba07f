//! A named point or family at given parameter values, against computed states.

use corrigenda_expr::{Condition, Exact, Expr, Interval, Long, Name, Node, Op, Program, Wide};
use corrigenda_paper::{Bindings, Model, Point, Printed};
use corrigenda_prove::Witness;

use super::implicit::{Located, is_printed};

/// The steps of a forced map at which a point is tested for being moved.
const TESTED_STEPS: i64 = 16;

/// A decimal of this many digits may be a paper's rounding of a value. Shorter ones are exact.
const ROUNDED_DIGITS: f64 = 1e3;

/// Whether a formula is a long decimal that `value` rounds to.
pub(crate) fn is_rounding_of(formula: &Expr, value: f64) -> bool {
    let (formula, value) = match formula.body().node() {
        Node::Neg(inner) => (inner, -value),
        _ => (formula.body(), value),
    };
    formula.as_number().and_then(|number| Printed::parse(&number.to_string())).is_some_and(
        |digits| {
            let count = digits.value().float().abs() / digits.unit().float();
            digits.places() > 0 && count >= ROUNDED_DIGITS && digits.rounds_from(value)
        },
    )
}

/// A point with its parameters given.
pub(crate) struct Placed<'a> {
    pub(crate) model: &'a Model,
    pub(crate) point: &'a Point,
    pub(crate) parameters: &'a Bindings,
}

impl Placed<'_> {
    fn at(&self) -> Vec<Expr> {
        self.point.at.iter().map(|x| x.bind(self.parameters)).collect()
    }

    /// The values of the free names for the member of a family that lies beside `state`. Each is
    /// solved for from a coordinate in which it is the only unknown, by the secant method.
    pub(crate) fn free_values(&self, state: &[Long]) -> Option<Vec<Long>> {
        let (free, at) = (&self.point.free, self.at());
        let mut values = vec![Long::from(1.0); free.len()];
        let mut open: Vec<usize> = (0..free.len()).collect();
        while !open.is_empty() {
            let unknowns = |i: usize| open.iter().filter(|&&k| at[i].mentions(&free[k])).count();
            let simplest =
                (0..at.len()).filter(|&i| unknowns(i) == 1).min_by_key(|&i| at[i].size())?;
            let k = open.remove(open.iter().position(|&k| at[simplest].mentions(&free[k]))?);
            let program = Program::compile(&at[simplest..=simplest], free);
            let mut miss = |value: Long| {
                values[k] = value;
                (value, program.eval(&values)[0] - state[simplest])
            };
            let mut last = [miss(0.5.into()), miss(1.0.into())];
            for _ in 0..40 {
                let [(a, at_a), (b, at_b)] = last;
                if at_b == at_a || at_b.to_wide().is_zero() {
                    break;
                }
                last = [(b, at_b), miss(b - at_b * (b - a) / (at_b - at_a))];
            }
            (last[1].1.to_f64().abs() <= 1e-25 * state[simplest].to_f64().abs().max(1.0))
                .then_some(())?;
        }
        Some(values)
    }

    /// The fixed points that an implicit point stands for, and whether those are all.
    pub(crate) fn located(&self) -> (Vec<Vec<Long>>, bool) {
        let located = Located::new(self.point, self.parameters);
        let coordinates = |at: &Witness| {
            let coordinate = |x: &Expr| Some(Expr::rational(at.value(x).bounds()?.0).value());
            self.point.at.iter().map(coordinate).collect()
        };
        let members: Vec<_> = located.found.iter().filter_map(coordinates).collect();
        let is_complete = located.is_complete && members.len() == located.found.len();
        (members, is_complete)
    }

    /// The states that a point which is no family stands for, in floats.
    pub(crate) fn states(&self) -> Vec<Vec<f64>> {
        if self.point.implicit.is_none() {
            return vec![self.at().iter().map(Expr::value).collect()];
        }
        self.located().0.iter().map(|state| state.iter().map(|x| x.to_f64()).collect()).collect()
    }

    /// Whether every state within `errors` of `state` meets the condition of a `where` point, or none.
    pub(crate) fn selects(&self, state: &[f64], errors: &[f64]) -> Option<bool> {
        let around = |(x, error): (&f64, &f64)| {
            Interval::new((x - 2.0 * error).next_down(), (x + 2.0 * error).next_up())
        };
        let ranges: Vec<Interval> = state.iter().zip(errors).map(around).collect();
        let condition = Condition::all([self.point.selection.clone(), self.point.stated.clone()]);
        let condition = (!is_printed(self.point)).then(|| condition.bind(self.parameters))?;
        holds_on(&condition, &self.point.unknowns(), &ranges)
    }

    /// Whether the parameters alone break the `when` of an implicit point.
    pub(crate) fn is_ruled_out(&self) -> bool {
        let given = Witness::new(self.parameters.clone());
        let parts = self.point.stated.bind(self.parameters).into_conjuncts();
        parts.iter().any(|part| part.names().is_empty() && given.holds(part) == Some(false))
    }

    /// Whether this is a printed point whose digits no fixed point was found to have.
    pub(crate) fn is_misprinted(&self) -> bool {
        is_printed(self.point) && self.located().0.is_empty()
    }

    /// The coordinates; of a family or an implicit point, those of the member beside `state`. `None` if
    /// there are none.
    pub(crate) fn member(&self, state: &[Long]) -> Option<Vec<Long>> {
        if self.point.implicit.is_some() {
            let distance = |member: &[Long]| {
                member.iter().zip(state).map(|(&a, &b)| (a - b).to_f64()).fold(0.0, f64::hypot)
            };
            return self.located().0.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        }
        let (free, values) = (&self.point.free, self.free_values(state)?);
        let value = |formula: Expr| Program::compile(&[formula], free).eval(&values)[0];
        let exists = self.point.when.bind(self.parameters).decide(&mut |left, is, right| {
            let gap = value(Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone())));
            Some(is.holds(gap.to_wide().partial_cmp(&Wide::default())?))
        });
        let member = Program::compile(&self.at(), free).eval(&values);
        let is_defined = member.iter().all(|x| x.to_wide().is_defined());
        (is_defined && (free.is_empty() || exists != Some(false))).then_some(member)
    }

    /// Whether a family's `when` fails for every state within `errors` of `state`. Each free name must
    /// be a coordinate, so that no other value of it gives the same member.
    pub(crate) fn excludes(&self, state: &[Long], errors: &[f64]) -> bool {
        let (free, when) = (&self.point.free, self.point.when.bind(self.parameters));
        let range = |name: &Name| {
            let is_named = |x: &Expr| matches!(x.node(), Node::Name(it) if it == name);
            let i = self.point.at.iter().position(is_named)?;
            let (x, error) = (state[i].to_f64(), 2.0 * errors[i]);
            Some(Interval::new((x - error).next_down(), (x + error).next_up()))
        };
        let Some(ranges) = free.iter().map(range).collect::<Option<Vec<_>>>() else { return false };
        !free.is_empty() && holds_on(&when, free, &ranges) == Some(false)
    }

    /// [`member`](Self::member) in floats.
    pub(crate) fn near(&self, state: &[f64]) -> Option<Vec<f64>> {
        let state: Vec<Long> = state.iter().map(|&x| x.into()).collect();
        self.member(&state)?.iter().map(|x| Some(x.to_f64()).filter(|x| x.is_finite())).collect()
    }

    /// Whether a coordinate certainly has no real value, or no fixed point meets the condition.
    pub(crate) fn is_unreal(&self) -> bool {
        if self.point.implicit.is_some() {
            return !is_printed(self.point) && Located::new(self.point, self.parameters).is_empty();
        }
        self.point.free.is_empty() && self.at().iter().any(|x| x.value::<Exact>().is_undefined())
    }

    /// Whether this is no family, and some step certainly moves it.
    pub(crate) fn is_moved(&self) -> bool {
        self.point.free.is_empty()
            && self.point.implicit.is_none()
            && is_fixed(self.model, self.parameters, &self.at()) == Some(false)
    }
}

/// The truth of a condition, if it is the same throughout the ranges of its names.
fn holds_on(condition: &Condition, names: &[Name], ranges: &[Interval]) -> Option<bool> {
    condition.decide(&mut |left, is, right| {
        let gap = Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone()));
        let gap = Program::compile(&[gap], names).eval(ranges)[0];
        (gap.lo() > 0.0 || gap.hi() < 0.0).then(|| is.holds(gap.lo().total_cmp(&0.0)))
    })
}

/// The parameters and a state, to evaluate formulas and conditions at exactly.
pub(super) fn witness(model: &Model, parameters: &Bindings, state: &[Expr]) -> Witness {
    let state = model.state.iter().cloned().zip(state.iter().cloned());
    Witness::new(parameters.iter().cloned().chain(state).collect())
}

/// Whether the map certainly fixes or certainly moves a state; `None` where 57 digits show no
/// movement but are not exact, and where the map has no value.
pub(super) fn is_fixed(model: &Model, parameters: &Bindings, state: &[Expr]) -> Option<bool> {
    is_fixed_at(model, parameters, state, 0..TESTED_STEPS)
}

/// [`is_fixed`] at these steps of a forced map.
pub(super) fn is_fixed_at(
    model: &Model,
    parameters: &Bindings,
    state: &[Expr],
    steps: impl Iterator<Item = i64>,
) -> Option<bool> {
    let at = witness(model, parameters, state);
    let steps: Vec<Vec<(Name, Expr)>> = match model.step().filter(|_| model.is_forced()) {
        Some(step) => steps.map(|n| vec![(step.clone(), Expr::integer(n))]).collect(),
        None => vec![Vec::new()],
    };
    let mut is_exact = true;
    for step in &steps {
        for (formula, name) in model.map.iter().zip(&model.state) {
            let shift =
                Expr::new(Node::Binary(Op::Sub, formula.bind(step), Expr::name(name.clone())));
            match at.value(&shift).sign() {
                Some(sign) if sign.is_ne() => return Some(false),
                sign => is_exact &= sign.is_some(),
            }
        }
    }
    is_exact.then_some(true)
}

//! What exact arithmetic shows of the beginning of an orbit.
//!
//! An absent species stays absent, a start on a repeller stays there, and equal patches stay equal.
//! Floating point may fall off such a set, or onto it, so only exact arithmetic says that an orbit
//! is bound to one.

use std::cmp::Ordering;

use corrigenda_expr::{Exact, Expr, Func, Long, Node, Number, Op, Program, Scalar};

use crate::certify::exact_period;
use crate::{Reason, Stop, Trial};

/// The longest cycle that variables can be found to keep to.
const LONGEST_HELD: usize = 32;

/// Fractions are given up at this size, unless enclosures are allowed. An orbit that repeats stays short.
const MOST_BITS: usize = 512;

/// A set that an orbit never leaves, as exact arithmetic shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constraint {
    /// The step from which the orbit is in it.
    pub step: usize,
    /// The variables that repeat exactly, whatever the others do.
    pub held: Vec<usize>,
    /// Each variable that always equals an earlier one, with that one.
    pub tied: Vec<[usize; 2]>,
    /// The values of the held variables from `step` on, until they repeat.
    pub(crate) lap: Vec<Vec<Expr>>,
}

/// How an orbit begins.
pub(crate) enum Beginning {
    Free,
    Bound(Constraint),
    Ends(Stop),
}

/// A value that is the same whatever the unknown variables are. Without `ENCLOSE`, only short
/// fractions are computed.
#[derive(Clone)]
struct Known<const ENCLOSE: bool>(Option<Exact>);

impl<const ENCLOSE: bool> Known<ENCLOSE> {
    fn kept(value: Exact) -> Self {
        let is_short = |x: &_| Number::new(Clone::clone(x)).bits() <= MOST_BITS;
        let is_kept = ENCLOSE && value.is_defined() || value.rational().is_some_and(is_short);
        Self((is_kept || value.is_undefined()).then_some(value))
    }

    fn sign(&self) -> Option<Ordering> {
        self.0.as_ref()?.sign()
    }

    fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    fn is_undefined(&self) -> bool {
        self.0.as_ref().is_some_and(Exact::is_undefined)
    }

    /// An irrational start can only be seen to return to itself within 45 digits.
    fn is_same(&self, other: &Self, is_start: bool) -> bool {
        let (Some(a), Some(b)) = (&self.0, &other.0) else { return false };
        if let (Some(a), Some(b)) = (a.rational(), b.rational()) {
            return a == b;
        }
        let gap = || Exact::binary(Op::Sub, a, b).to_interval();
        is_start && gap().contains(0.0) && gap().width() < 1e-45 * a.to_f64().abs()
    }
}

impl<const ENCLOSE: bool> Scalar for Known<ENCLOSE> {
    fn number(number: &Number) -> Self {
        Self(Some(Exact::number(number)))
    }

    fn pi() -> Self {
        Self(ENCLOSE.then(Exact::pi))
    }

    fn negate(&self) -> Self {
        Self(self.0.as_ref().map(Exact::negate))
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        let is_whole = |x: &Exact| x.rational().is_some_and(|x| x.is_int());
        match (&a.0, &b.0) {
            _ if a.is_undefined() => a.clone(),
            _ if b.is_undefined() || op == Op::Mul && b.is_zero() => b.clone(),
            _ if matches!(op, Op::Mul | Op::Div) && a.is_zero() && !b.is_zero() => a.clone(),
            (Some(base), _) if op == Op::Pow && base.rational().is_some_and(|x| x.is_one()) => {
                a.clone()
            }
            (_, Some(power)) if op == Op::Pow && !(ENCLOSE || a.is_zero() || is_whole(power)) => {
                Self(None)
            }
            (Some(a), Some(b)) => Self::kept(Exact::binary(op, a, b)),
            _ => Self(None),
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        self.0.as_ref().map_or(Self(None), |x| Self::kept(x.powi(exponent)))
    }

    fn call(func: Func, a: &Self) -> Self {
        let Some(x) = &a.0 else { return Self(None) };
        let may_be_rational = match func {
            Func::Exp | Func::Sin | Func::Cos => a.is_zero(),
            Func::Ln => x.rational().is_some_and(|x| x.is_one()) || x.to_f64() <= 0.0,
            _ => true,
        };
        if ENCLOSE || may_be_rational { Self::kept(Exact::call(func, x)) } else { Self(None) }
    }
}

/// The steps of one trial in exact arithmetic.
struct Tracer<const ENCLOSE: bool> {
    map: Program,
    values: Vec<Known<ENCLOSE>>,
    phase: usize,
    /// The period of the forcing where the formulas show it.
    forcing: Option<usize>,
}

impl<const ENCLOSE: bool> Tracer<ENCLOSE> {
    fn inputs(&self, state: &[Known<ENCLOSE>], k: Option<usize>) -> Vec<Known<ENCLOSE>> {
        let n = Known(k.map(|k| Expr::integer((self.phase + k) as i64).value()));
        [state, &self.values, &[n]].concat()
    }

    /// The variables among `held` that return to `states[first]` at the end of `states`, whatever
    /// the other variables and an unknown forcing do.
    fn closed(&self, states: &[Vec<Known<ENCLOSE>>], first: usize, held: Vec<usize>) -> Vec<usize> {
        let masked = |state: &[Known<ENCLOSE>]| -> Vec<_> {
            let mask = |i: usize| if held.contains(&i) { state[i].clone() } else { Known(None) };
            (0..state.len()).map(mask).collect()
        };
        let length = states.len() - 1 - first;
        let is_in_step = self.forcing.is_some_and(|forcing| length.is_multiple_of(forcing));
        let end = (first..first + length).fold(masked(&states[first]), |state, k| {
            masked(&self.map.eval(&self.inputs(&state, is_in_step.then_some(k))))
        });
        let returns = |i: &usize| end[*i].is_same(&states[first][*i], first == 0);
        let fewer: Vec<usize> = held.iter().copied().filter(returns).collect();
        if fewer.len() == held.len() || fewer.is_empty() {
            fewer
        } else {
            self.closed(states, first, fewer)
        }
    }
}

impl Trial<'_> {
    /// How the orbit begins, as far as short fractions show. `thorough` goes further, in enclosures.
    pub(crate) fn beginning(&self, thorough: bool) -> Beginning {
        let start: Vec<Exact> =
            self.system.exact_start(&self.start).iter().map(Expr::value).collect();
        let traced = match (thorough, start.iter().all(|x| x.rational().is_some())) {
            (true, _) => self.trace::<true>(&start, 128),
            (false, false) => self.trace::<true>(&start, 8),
            (false, true) => self.trace::<false>(&start, 48),
        };
        match traced {
            Beginning::Free => match self.ties() {
                tied if tied.is_empty() => Beginning::Free,
                tied => {
                    let (held, lap) = (Vec::new(), vec![Vec::new()]);
                    Beginning::Bound(Constraint { step: self.phase, held, tied, lap })
                }
            },
            Beginning::Bound(constraint) => {
                let is_free = |pair: &[usize; 2]| !pair.iter().any(|i| constraint.held.contains(i));
                let tied = self.ties().into_iter().filter(is_free).collect();
                Beginning::Bound(Constraint { tied, ..constraint })
            }
            ends @ Beginning::Ends(_) => ends,
        }
    }

    fn trace<const ENCLOSE: bool>(&self, start: &[Exact], steps: usize) -> Beginning {
        let (system, names) = (self.system, self.system.inputs());
        let values = system.exact_values(&self.values);
        let tracer = Tracer::<ENCLOSE> {
            map: Program::compile(system.map(), &names),
            values: values.iter().map(|value| Known(Some(value.value()))).collect(),
            phase: self.phase,
            forcing: exact_period(system),
        };
        let gaps: Vec<Expr> = (system.domain().comparisons().into_iter())
            .map(|(left, _, right)| Expr::new(Node::Binary(Op::Sub, left.clone(), right.clone())))
            .collect();
        let gaps = Program::compile(&gaps, &names);
        let mut states = vec![start.iter().map(|x| Known(Some(x.clone()))).collect::<Vec<_>>()];
        let mut best: Option<Constraint> = None;
        for k in 0..steps {
            let inputs = tracer.inputs(&states[k], Some(k));
            let mut signs = gaps.eval(&inputs).into_iter().map(|gap| gap.sign());
            let inside = system.domain().decide(&mut |_, is, _| Some(is.holds(signs.next()??)));
            let is_undefined = states[k].iter().any(Known::is_undefined);
            if is_undefined || inside == Some(false) {
                let reason = if is_undefined { Reason::Undefined } else { Reason::LeftDomain };
                return Beginning::Ends(Stop { step: self.phase + k, reason });
            }
            let known = states[k].iter().filter(|x| x.0.is_some()).count();
            if known <= best.as_ref().map_or(0, |best| best.held.len()) {
                break;
            }
            states.push(tracer.map.eval(&inputs));
            for first in ((k + 1).saturating_sub(LONGEST_HELD)..=k).rev() {
                let repeats = |i: &usize| states[k + 1][*i].is_same(&states[first][*i], first == 0);
                let same: Vec<usize> = (0..start.len()).filter(repeats).collect();
                let most = best.as_ref().map_or(0, |best| best.held.len());
                let held =
                    if same.len() > most { tracer.closed(&states, first, same) } else { same };
                if held.len() > most {
                    let literal =
                        |x: &Known<ENCLOSE>| Some(Expr::rational(x.0.as_ref()?.bounds()?.0));
                    let row = |state: &Vec<_>| held.iter().map(|&i| literal(&state[i])).collect();
                    let lap = states[first..=k].iter().map(row).collect::<Option<_>>();
                    let step = self.phase + first;
                    best = lap.map(|lap| Constraint { step, held, tied: Vec::new(), lap }).or(best);
                }
            }
        }
        best.map_or(Beginning::Free, Beginning::Bound)
    }

    /// The pairs of variables that start equal, and whose formulas agree to 28 digits at
    /// unrelated states where they are equal.
    fn ties(&self) -> Vec<[usize; 2]> {
        let size = self.start.len();
        let first_like = |i: usize| (0..i).find(|&j| self.start[j] == self.start[i]).unwrap_or(i);
        let mut leaders: Vec<usize> = (0..size).map(first_like).collect();
        if leaders.iter().enumerate().all(|(i, &leader)| i == leader) {
            return Vec::new();
        }
        let program = Program::compile(self.system.map(), &self.system.inputs());
        let start: Vec<Long> =
            self.system.exact_start(&self.start).iter().map(Expr::value).collect();
        let values = self.long_values();
        let mut random = fastrand::Rng::with_seed(4);
        loop {
            let mut probes = vec![start.clone()];
            for k in 0..12 {
                let reach = [0.1, 1.0, 5.0][k % 3];
                let unit = |x: f64| if x == 0.0 { 0.3 } else { x };
                let free: Vec<f64> = (self.start.iter())
                    .map(|&x| unit(x) * (reach * (2.0 * random.f64() - 1.0)).exp())
                    .collect();
                let state: Vec<Long> = leaders.iter().map(|&leader| free[leader].into()).collect();
                probes.push(program.eval(&[&state[..], &values, &[(k as f64).into()]].concat()));
            }
            let agree = |i: usize, j: usize| {
                let is_near = |x: &Vec<Long>| {
                    (x[i] - x[j]).to_wide().abs() <= x[i].to_wide().abs() * 1e-28.into()
                };
                leaders[i] == leaders[j] && probes.iter().all(is_near)
            };
            let finer: Vec<usize> =
                (0..size).map(|i| (0..i).find(|&j| agree(i, j)).unwrap_or(i)).collect();
            if finer == leaders {
                let pairs = leaders.into_iter().enumerate().filter(|(i, leader)| i != leader);
                return pairs.map(Into::into).collect();
            }
            leaders = finer;
        }
    }
}

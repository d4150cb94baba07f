//! What exact arithmetic shows of the beginning of an orbit.
//!
//! An absent species stays absent, a start on a repeller stays there, and equal patches stay equal.
//! Floating point may fall off such a set, or onto it, so only exact arithmetic says that an orbit
//! is bound to one.

use std::cmp::Ordering;

use corrigenda_expr::{Exact, Expr, Func, Name, Node, Number, Op, Program, Scalar};

use crate::certify::exact_period;
use crate::{Reason, Stop, System, Trial};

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
    /// Each variable that keeps to a linear formula in earlier ones, with that formula.
    pub tied: Vec<(usize, Expr)>,
    /// The values of the held variables from `step` on, until they repeat.
    pub(crate) lap: Vec<Vec<Expr>>,
    /// Which variables are zero at each step from `step` on, until that repeats. Empty unless they
    /// take turns, as the age classes of a single cohort do.
    pub(crate) absent: Vec<Vec<bool>>,
}

impl Constraint {
    /// The number of variables that it binds.
    pub(crate) fn rank(&self) -> usize {
        self.held.len() + self.tied.len() + self.intermittent().len()
    }

    /// The variables that are zero at some steps of each lap, and not at others.
    pub fn intermittent(&self) -> Vec<usize> {
        let size = self.absent.first().map_or(0, Vec::len);
        (0..size).filter(|&i| self.absent.iter().any(|row| row[i] != self.absent[0][i])).collect()
    }

    /// The steps after which the held variables repeat.
    pub fn period(&self) -> usize {
        (1..self.lap.len()).find(|&k| self.lap[k] == self.lap[0]).unwrap_or(self.lap.len())
    }
}

/// How an orbit begins.
pub(crate) enum Beginning {
    Free,
    Bound(Constraint),
    Ends(Stop),
}

/// A value that is the same whatever the unknown variables are. Without `ENCLOSE`, only short
/// fractions and such multiples of π are computed.
#[derive(Clone)]
pub(crate) struct Known<const ENCLOSE: bool>(Option<Exact>);

impl<const ENCLOSE: bool> Known<ENCLOSE> {
    pub(crate) fn kept(value: Exact) -> Self {
        let is_short =
            |x: &Exact| x.rational().is_some_and(|x| Number::new(x.clone()).bits() <= MOST_BITS);
        let is_kept = ENCLOSE && value.is_defined()
            || is_short(&value)
            || value.rational().is_none()
                && is_short(&Exact::binary(Op::Div, &value, &Exact::pi()));
        Self((is_kept || value.is_undefined()).then_some(value))
    }

    fn sign(&self) -> Option<Ordering> {
        self.0.as_ref()?.sign()
    }

    pub(crate) fn is_known(&self) -> bool {
        self.0.is_some()
    }

    fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    fn is_undefined(&self) -> bool {
        self.0.as_ref().is_some_and(Exact::is_undefined)
    }

    /// An irrational start can only be seen to return to itself within 45 digits.
    pub(crate) fn is_same(&self, other: &Self, is_start: bool) -> bool {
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
        Self(Some(Exact::pi()))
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
            Func::Exp | Func::Tanh | Func::Sech => a.is_zero(),
            Func::Sin | Func::Cos => a.is_zero() || x.rational().is_none(),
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

    /// The steps after which the zeros of a state take turns, and their pattern from then on.
    fn turns(&self, state: &[Known<ENCLOSE>]) -> Option<(usize, Vec<Vec<bool>>)> {
        let mut patterns: Vec<Vec<bool>> = vec![state.iter().map(Known::is_zero).collect()];
        for _ in 0..LONGEST_HELD {
            let state = patterns.last()?.iter().map(|zero| zero.then(|| Expr::integer(0).value()));
            let image = self.map.eval(&self.inputs(&state.map(Known).collect::<Vec<_>>(), None));
            let next: Vec<bool> = image.iter().map(Known::is_zero).collect();
            if let Some(first) = patterns.iter().position(|old| *old == next) {
                return (patterns.len() > first + 1).then(|| (first, patterns.split_off(first)));
            }
            patterns.push(next);
        }
        None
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

impl System {
    /// Whether a rational state is fixed whatever the step is, as zero is under `x·f(n)`.
    pub(crate) fn always_fixes(&self, values: &[Exact], state: &[Exact]) -> bool {
        let known = state.iter().chain(values).map(|x| Some(x.clone()));
        let inputs: Vec<Known<true>> = known.chain([None]).map(Known).collect();
        let image = Program::compile(self.map(), &self.inputs()).eval(&inputs);
        image.iter().zip(&inputs).all(|(new, old)| new.is_same(old, false))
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
        let constraint = match traced {
            Beginning::Bound(constraint) => constraint,
            Beginning::Free => Constraint {
                step: self.phase,
                held: Vec::new(),
                tied: Vec::new(),
                lap: vec![Vec::new()],
                absent: Vec::new(),
            },
            ends @ Beginning::Ends(_) => return ends,
        };
        // A pattern of zeros takes the place of the held variables, and covers those that are zero.
        let is_covered = constraint.lap.iter().flatten().all(|x| x.is(0));
        if constraint.held.len() < start.len()
            && (thorough || is_covered)
            && let Some((step, absent)) = self.first_turns(&start, thorough)
        {
            let (held, tied, lap) = (Vec::new(), self.ties(thorough), vec![Vec::new()]);
            return Beginning::Bound(Constraint { step, held, tied, lap, absent });
        }
        let is_held =
            |name: &Name| constraint.held.iter().any(|&i| self.system.state()[i] == *name);
        let mut tied = self.ties(thorough);
        tied.retain(|(i, _)| !constraint.held.contains(i));
        // The relations hold only together.
        if tied.iter().any(|(_, formula)| formula.names().iter().any(is_held)) {
            tied.clear();
        }
        match tied.is_empty() && constraint.held.is_empty() {
            true => Beginning::Free,
            false => Beginning::Bound(Constraint { tied, ..constraint }),
        }
    }

    /// The step from which zeros pass from variable to variable whatever the other values are, and
    /// their pattern. `thorough` also looks at zeros that the first steps make, as a harvest may.
    fn first_turns(&self, start: &[Exact], thorough: bool) -> Option<(usize, Vec<Vec<bool>>)> {
        let mut state: Vec<Known<true>> = start.iter().map(|x| Known(Some(x.clone()))).collect();
        (start.len() > 1 && (thorough || state.iter().any(Known::is_zero))).then_some(())?;
        let values = self.system.exact_values(&self.values);
        let tracer = Tracer::<true> {
            map: Program::compile(self.system.map(), &self.system.inputs()),
            values: values.iter().map(|value| Known(Some(value.value()))).collect(),
            phase: self.phase,
            forcing: None,
        };
        for k in 0..LONGEST_HELD {
            let turns = tracer.turns(&state).map(|(wait, absent)| (self.phase + k + wait, absent));
            if turns.is_some() || !thorough {
                return turns;
            }
            state = tracer.map.eval(&tracer.inputs(&state, Some(k)));
        }
        None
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
                    best = lap
                        .map(|lap| Constraint {
                            step,
                            held,
                            tied: Vec::new(),
                            lap,
                            absent: Vec::new(),
                        })
                        .or(best);
                }
            }
        }
        best.map_or(Beginning::Free, Beginning::Bound)
    }
}

//! The period of a map's forcing.

use corrigenda_expr::{Condition, Exact, Expr, Func, Long, Node, Op, Program, Wide};

use crate::System;
use crate::landmarks::{landmarks, marked_steps};

/// The longest period that is found without being declared.
const LONGEST_DETECTED: usize = 366;

/// Distant steps catch a forcing that only sets in late, such as `max(n, 500)`.
const DISTANT_STEPS: [usize; 3] = [1_000, 1_001, 30_011];

/// An angle is rounded in proportion to `n`. This share of the forcing's swing for each step
/// allows for that, and is far below what a rounded constant such as 3.14159265 causes.
const DRIFT: f64 = 1e-11;

/// With twice the digits, the forcing must be the same to this share after this many periods.
const SAME_FORCING: f64 = 1e-22;
const CHECKED_LAPS: usize = 1000;

/// It must also be the same near these steps, to a share that grows as the rounding of an angle does.
const LATE_STEPS: [f64; 4] = [1e5, 1e8, 1e11, 1e14];

/// The last step at which twice the digits still hold an angle well enough to compare it.
const LAST_STEP: f64 = 1e15;

/// The first steps at which a point is tested for being moved by a forcing without a period.
const FIRST_STEPS: usize = 16;

/// A shift that 57 digits bound by this share of a coordinate is zero.
const NO_SHIFT: f64 = 1e-30;

impl System {
    /// The steps at which to look for a change of the map: the first, late ones, and those that its
    /// formulas single out.
    pub fn telling_steps(&self, values: &[f64]) -> Vec<u64> {
        let first = (0..FIRST_STEPS).chain(DISTANT_STEPS).map(|n| n as f64);
        let late = LATE_STEPS.into_iter().flat_map(|n| [n, n + 1.0]);
        let steps = first.chain(late).chain(marked_steps(self, values));
        steps.filter(|&n| n <= LAST_STEP).map(|n| n as u64).collect()
    }

    /// Whether a state is fixed at all steps at once, as far as enclosures over them show.
    pub fn keeps_fixing(&self, values: &[Exact], state: &[Exact]) -> bool {
        let steps = Exact::between(&0.into(), &(LAST_STEP as u64).into());
        let names = self.state().iter().map(|name| Expr::name(name.clone()));
        let shifts: Vec<Expr> = self.map().iter().zip(names).map(|(new, old)| new - old).collect();
        let inputs = [state, values, &[steps]].concat();
        let is_nil = |(shift, x): (&Exact, &Exact)| {
            crate::enclose::magnitude(shift.to_interval()) <= NO_SHIFT * x.to_f64().abs()
        };
        self.always_fixes(values, state)
            || Program::compile(&shifts, &self.inputs()).eval(&inputs).iter().zip(state).all(is_nil)
    }

    /// The least period of the forcing at these parameter values: 1 where the map does not
    /// change with `n`, and `None` where it never repeats.
    pub fn period(&self, values: &[f64]) -> Option<usize> {
        if !self.is_forced() {
            return Some(1);
        }
        // States of several sizes, so that no one of them can hide the forcing.
        let sizes = [0.37, 3.1e-4, 290.0, -0.61, 4.3e7, 2.3e-9];
        (self.least_period(&self.forcing_terms(values), values, &sizes[..1])).or_else(|| {
            // At zero a term that is added shows in any units, and a factor does at the model's own sizes.
            let marks = landmarks(self, values).concat();
            let own = marks.iter().filter(|&&mark| mark != 1.0).map(|mark| sizes[0] * mark);
            self.least_period(self.map(), values, &sizes.into_iter().chain(own).collect::<Vec<_>>())
        })
    }

    /// The least period of the map and the domain together.
    pub(crate) fn period_with_domain(&self, values: &[f64]) -> Option<usize> {
        let own = self.period(values)?;
        let Some(edges) = self.moving_edges() else { return Some(own) };
        Some(crate::linear::common_multiple(own, edges.period(values)?))
    }

    /// The system with the gaps of the domain's comparisons for formulas, if any mentions the step.
    /// It is only for examining them as a forcing.
    pub(crate) fn moving_edges(&self) -> Option<Self> {
        let comparisons = self.domain().comparisons().into_iter();
        let moving = comparisons.filter(|(a, _, b)| self.uses_step(a) || self.uses_step(b));
        let gaps: Vec<Expr> = moving.map(|(left, _, right)| left - right).collect();
        (!gaps.is_empty()).then(|| self.rewritten(gaps, Condition::True, &[]))
    }

    /// The parts of the map that depend on the step and not on the state. Constant terms and
    /// factors are taken off, so that a forcing shows however weak it is.
    fn forcing_terms(&self, values: &[f64]) -> Vec<Expr> {
        let zeros = self.parameters().iter().zip(values).filter(|(_, value)| **value == 0.0);
        let zeros: Vec<_> = zeros.map(|(name, _)| (name.clone(), Expr::integer(0))).collect();
        let map: Vec<Expr> = self.map().iter().map(|x| x.bind(&zeros).simplified()).collect();
        let mut terms = Vec::new();
        // For each part: whether it mentions the state, and otherwise its core that mentions `n`.
        let roots = Expr::fold_all(&map, |part, operands: &[(bool, Option<Expr>)]| {
            let cores: Vec<Expr> = operands.iter().filter_map(|(_, core)| core.clone()).collect();
            match part.node() {
                Node::Name(name) if self.state().contains(name) => (true, None),
                Node::Name(_) => (false, self.uses_step(part).then(|| part.clone())),
                _ if operands.iter().any(|(has_state, _)| *has_state) => {
                    terms.extend(cores);
                    (true, None)
                }
                Node::Neg(_)
                | Node::Call(Func::Exp | Func::Ln, _)
                | Node::Binary(Op::Add | Op::Sub | Op::Mul | Op::Div, ..)
                    if cores.len() == 1 =>
                {
                    (false, cores.into_iter().next())
                }
                _ => (false, (!cores.is_empty()).then(|| part.clone())),
            }
        });
        terms.into_iter().chain(roots.into_iter().filter_map(|(_, core)| core)).collect()
    }

    /// The least period that `formulas` show at states of these sizes.
    fn least_period(&self, formulas: &[Expr], values: &[f64], sizes: &[f64]) -> Option<usize> {
        let program = Program::compile(formulas, &self.inputs());
        let state = |size: f64| (0..self.dimension()).map(move |i| size * (1.0 + 0.13 * i as f64));
        let at = |n: usize| -> Vec<f64> {
            let outputs = sizes.iter().flat_map(|&size| {
                let inputs = state(size).chain(values.iter().copied()).chain([n as f64]);
                program.eval(&inputs.map(Wide::from).collect::<Vec<_>>())
            });
            outputs.map(Wide::to_f64).collect()
        };
        let mut early = vec![at(0), at(1)];
        if !formulas.is_empty() && !early[0].iter().any(|x| x.is_finite()) {
            return None;
        }
        let repeats = |&period: &usize| {
            while early.len() < 2 * period + 2 {
                early.push(at(early.len()));
            }
            let swings = crate::fate::ranges(early.iter(), early[0].len());
            let agree = |here: &[f64], there: &[f64], n: usize| {
                (here.iter().zip(there).zip(&swings)).all(|((a, b), [low, high])| {
                    let rounding = 16.0 * f64::EPSILON * a.abs().max(b.abs());
                    let slack = (1 + n) as f64 * (DRIFT * (high - low) + rounding);
                    a == b || a.is_nan() && b.is_nan() || (a - b).abs() <= slack
                })
            };
            (period..early.len()).all(|n| agree(&early[n], &early[n - period], n))
                && DISTANT_STEPS.iter().all(|&n| agree(&at(n), &early[n % period], n))
        };
        let declared = self.declared_period.filter(|&period| period > LONGEST_DETECTED);
        let period = (1..=LONGEST_DETECTED).chain(declared).find(repeats)?;

        // Floats cannot tell 0.5235987756 from π/6.
        let exact: Vec<Long> = self.exact_values(values).iter().map(Expr::value).collect();
        let precisely = |n: f64| -> Vec<Long> {
            let outputs = sizes.iter().flat_map(|&size| {
                let inputs = state(size).map(Long::from).chain(exact.iter().copied());
                program.eval(&inputs.chain([n.into()]).collect::<Vec<_>>())
            });
            outputs.collect()
        };
        let ranges = crate::fate::ranges(early.iter(), early[0].len());
        let differs = |n: f64| {
            let laps = (n / period as f64).floor();
            let pairs = precisely(n - laps * period as f64).into_iter().zip(precisely(n));
            let share = SAME_FORCING * (laps / CHECKED_LAPS as f64).max(1.0);
            pairs.zip(&ranges).any(|((a, b), [low, high])| {
                let (own, swing) = (a.to_wide().abs(), Wide::from(low.abs().max(high.abs())));
                let size = if swing > own { swing } else { own };
                // An exponential has the absolute error of its exponent as its relative one.
                let slack = share * size.ln_size().abs().clamp(1.0, 1e15);
                (a - b).to_wide().abs() > size * slack.into()
            })
        };
        let late = LATE_STEPS.map(|step| (step / period as f64).round());
        let laps = [CHECKED_LAPS as f64].into_iter().chain(late);
        let steps = laps.flat_map(|laps| [1.0, 2.0].map(|n| n + laps * period as f64));
        let marked = marked_steps(self, values).into_iter();
        let mut steps = steps.chain(marked.filter(|n| (period as f64..LAST_STEP).contains(n)));
        (!steps.any(differs)).then_some(period)
    }
}

//! The period of a map's forcing.

use corrigenda_expr::{Expr, Func, Long, Node, Op, Program, Wide};

use crate::System;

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

impl System {
    /// The least period of the forcing at these parameter values: 1 where the map does not
    /// change with `n`, and `None` where it never repeats.
    pub fn period(&self, values: &[f64]) -> Option<usize> {
        if !self.is_forced() {
            return Some(1);
        }
        // States of several sizes, so that no one of them can hide the forcing.
        let sizes = [0.37, 3.1e-4, 290.0, -0.61, 4.3e7, 2.3e-9];
        (self.least_period(&self.forcing_terms(values), values, &sizes[..1]))
            .or_else(|| self.least_period(self.map(), values, &sizes))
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
        let at = |n: usize| -> Vec<f64> {
            let outputs = sizes.iter().flat_map(|size| {
                let state = (0..self.dimension()).map(|i| size * (1.0 + 0.13 * i as f64));
                let inputs = state.chain(values.iter().copied()).chain([n as f64]);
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
        let values: Vec<Long> = self.exact_values(values).iter().map(Expr::value).collect();
        let precisely = |n: f64| {
            let state = (0..self.dimension()).map(|i| (sizes[0] * (1.0 + 0.13 * i as f64)).into());
            let inputs = state.chain(values.iter().copied()).chain([n.into()]);
            program.eval(&inputs.collect::<Vec<Long>>())
        };
        let ranges = crate::fate::ranges(early.iter(), early[0].len());
        let differs = |n: f64, laps: f64| {
            let pairs = precisely(n).into_iter().zip(precisely(n + laps * period as f64));
            let share = SAME_FORCING * (laps / CHECKED_LAPS as f64).max(1.0);
            pairs.zip(&ranges).any(|((a, b), [low, high])| {
                (a - b).to_f64().abs() > share * low.abs().max(high.abs()).max(1e-3)
            })
        };
        let late = LATE_STEPS.map(|step| (step / period as f64).round());
        let mut laps = [CHECKED_LAPS as f64].into_iter().chain(late);
        (!laps.any(|laps| differs(1.0, laps) || differs(2.0, laps))).then_some(period)
    }
}

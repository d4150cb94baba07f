//! A system and its tangent map, compiled for batches.

use corrigenda_expr::batch::Recurrence;
use corrigenda_expr::{Condition, Expr, Name, Program, jacobian};

use super::Sweep;
use crate::System;
use crate::map::Map;

/// Up to this period each phase of the forcing is compiled apart, with its `n` put in, so
/// that the forcing is computed outside the loop. Beyond it, `n` is one more variable.
const LONGEST_UNROLLED_PERIOD: usize = 16;

/// How far the start is moved, relative to itself. At a critical point the move is squared,
/// and must still be more than rounding.
const NUDGE: f64 = 1e-6;

pub(super) struct Compiled {
    /// The state, then `n` if it is a variable.
    pub(super) orbit: Recurrence,
    /// The same, then a tangent vector.
    pub(super) tangent: Recurrence,
    /// The first values of the variables of `orbit`.
    pub(super) start: Vec<f64>,
    /// Which states are replaced by their logarithms.
    pub(super) logged: Vec<bool>,
    /// The period of the forcing, or 1 if it has none.
    pub(super) period: usize,
    /// The map in its own coordinates, if it has a domain to check.
    pub(super) domain: Option<Map>,
    pub(super) first_step: usize,
    /// The number of parameters.
    pub(super) parameters: usize,
}

impl Compiled {
    /// With `in_logarithms`, a factor that is positive at any probe is taken to be positive.
    /// Where it is not, its logarithm is undefined, and the orbit is run again without.
    pub(super) fn new(sweep: &Sweep, probes: &[Vec<f64>], in_logarithms: bool) -> Self {
        let Sweep { system, first_step, .. } = *sweep;
        let period = common_period(system, probes);
        let eligible: Vec<bool> = sweep.start.iter().map(|&x| in_logarithms && x > 0.0).collect();
        let rewritten = system.logarithmic(&eligible, &|formula| {
            let program = Program::compile(std::slice::from_ref(formula), &system.inputs());
            probes.iter().any(|values| {
                program.eval(&[sweep.start, values, &[first_step as f64]].concat())[0] > 0.0
            })
        });

        let mut start: Vec<f64> = (sweep.start.iter().zip(&rewritten.logged).enumerate())
            .map(|(i, (x, &logged))| (x * (1.0 - NUDGE * (1.0 + i as f64).sqrt()), logged))
            .map(|(x, logged)| if logged { x.ln() } else { x })
            .collect();
        let step = system.inputs().swap_remove(system.dimension() + system.parameters().len());
        let (mut variables, mut next) = (system.state().to_vec(), rewritten.map.clone());
        let unrolled = period.filter(|&period| period <= LONGEST_UNROLLED_PERIOD);
        if unrolled.is_none() {
            variables.push(step.clone());
            next.push(Expr::name(step.clone()) + Expr::integer(1));
            start.push(first_step as f64);
        }

        let compile = |variables: &[Name], next: &[Expr], scaled| {
            let inputs = [variables, system.parameters()].concat();
            let program = |n: usize| {
                let at_phase = [(step.clone(), Expr::integer(n as i64))];
                let next: Vec<Expr> = next.iter().map(|formula| formula.bind(&at_phase)).collect();
                Program::compile(&next, &inputs)
            };
            let phases = match unrolled {
                Some(period) => (0..period).map(|k| program((first_step + k) % period)).collect(),
                None => vec![Program::compile(next, &inputs)],
            };
            sweep.vectors.into_iter().fold(Recurrence::compile(&phases, scaled), Recurrence::on)
        };
        let orbit = compile(&variables, &next, 0);

        // No formula can contain a prime, so these names are free.
        let direction: Vec<Name> = system.state().iter().map(|x| format!("{x}'").into()).collect();
        next.extend(jacobian(&rewritten.map, system.state()).iter().map(|row| {
            row.iter().zip(&direction).map(|(slope, v)| slope * Expr::name(v.clone())).sum::<Expr>()
        }));
        variables.extend(direction);
        let bounded = !matches!(system.domain(), Condition::True);
        Self {
            orbit,
            tangent: compile(&variables, &next, system.dimension()),
            start,
            logged: rewritten.logged,
            period: period.unwrap_or(1),
            domain: bounded.then(|| Map::plain(system, &probes[0], period)),
            first_step,
            parameters: system.parameters().len(),
        }
    }
}

/// A period of the forcing that serves at every probe.
fn common_period(system: &System, probes: &[Vec<f64>]) -> Option<usize> {
    let periods: Vec<usize> = probes.iter().map(|at| system.period(at)).collect::<Option<_>>()?;
    let longest = periods.iter().copied().max()?;
    periods.iter().all(|period| longest % period == 0).then_some(longest)
}

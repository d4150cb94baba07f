//! Iterating a map, and what can stop an orbit.

use std::fmt;

use corrigenda_expr::{Exact, Program};

use crate::System;
use crate::map::Map;
use crate::walker::Walker;

/// Why an orbit cannot be continued.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// A variable passed 1e150 and kept growing.
    Overflow,
    /// A positive variable became too small to hold, even as a logarithm.
    Underflow,
    /// A formula has no value, as 0/0 or the root of a negative number has none.
    Undefined,
    /// The state is outside the system's domain.
    LeftDomain,
}

/// The early end of an orbit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// The first `n` at which the state is unusable.
    pub step: usize,
    /// What is wrong with it.
    pub reason: Reason,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let event = match self.reason {
            Reason::Overflow => "overflows",
            Reason::Underflow => "underflows",
            Reason::Undefined => "becomes undefined",
            Reason::LeftDomain => "leaves the model's domain",
        };
        // No run is this long, so the steps were leapt over and their count is rough.
        match self.step {
            100_000_000.. => write!(f, "{event} after about {:.0e} steps", self.step),
            step => write!(f, "{event} at step {step}"),
        }
    }
}

/// The states of an orbit from its start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// The states at `n = 0, 1, ...`, as far as they are usable.
    pub points: Vec<Vec<f64>>,
    /// Set if the orbit ended early.
    pub stop: Option<Stop>,
}

impl System {
    /// Makes `steps` steps from `start`, in logarithms where the map allows it.
    pub fn orbit(&self, values: &[f64], start: &[f64], steps: usize) -> Orbit {
        let map = Map::starting_at(self, values, self.period_with_domain(values), start);
        let mut walker = Walker::new(map, start, 0);
        let mut points = Vec::new();
        let mut walk = || {
            walker.inspect()?;
            points.push(start.to_vec());
            for _ in 0..steps {
                walker.step()?;
                points.push(walker.state());
            }
            Ok(())
        };
        let stop = walk().err();
        Orbit { points, stop }
    }

    /// The step at which an orbit of an autonomous map lands on a cycle in exact arithmetic, with
    /// that cycle's states. `None` unless it does so early, while its numbers are short fractions.
    pub fn landing(&self, values: &[Exact], start: &[Exact]) -> Option<(usize, Vec<Vec<f64>>)> {
        const MOST_STEPS: usize = 64;
        if self.map().iter().any(|formula| self.uses_step(formula)) {
            return None;
        }
        let program = Program::compile(self.map(), &[self.state(), self.parameters()].concat());
        let mut states = vec![start.to_vec()];
        while states.len() <= MOST_STEPS && states.last()?.iter().all(|x| x.rational().is_some()) {
            let next = program.eval(&[states.last()?, values].concat());
            let is_next = |old: &Vec<Exact>| {
                old.iter().map(Exact::rational).eq(next.iter().map(Exact::rational))
            };
            if let Some(step) = states.iter().position(is_next) {
                let floats = |state: &Vec<Exact>| state.iter().map(Exact::to_f64).collect();
                return Some((step, states[step..].iter().map(floats).collect()));
            }
            states.push(next);
        }
        None
    }
}

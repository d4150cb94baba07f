//! Iterating a [`Program`] for many parameter values at once, on vector instructions.
//!
//! The program is interpreted, but each instruction works on [`LANES`] values, so
//! decoding it costs next to nothing. Sums and products are regrouped and fused, so
//! results differ from [`Program::run`] as if the operands had been moved by a few
//! units in their last place, and differ as much between processors. A lane's
//! result never depends on its neighbours.

mod elementary;
mod graph;
mod machine;
mod tape;
#[cfg(test)]
mod tests;

use std::f64::consts::LN_2;

use crate::Program;
use graph::{Graph, Value};
pub use machine::Vectors;
use machine::{Operation, Register};
use tape::Tape;

/// The number of orbits in a [`Batch`].
pub const LANES: usize = 128;

const FLUSH_INTERVAL: usize = 32;

/// One value for each orbit of a [`Batch`].
pub type Lanes = [f64; LANES];

/// A rule for the next values of some variables, compiled for batches.
#[derive(Clone, Debug)]
pub struct Recurrence {
    tape: Tape,
    vectors: Vectors,
}

impl Recurrence {
    /// Compiles programs that are applied in turn, over and over.
    ///
    /// The outputs of each are the next values of its first inputs, the variables.
    /// The other inputs are parameters, and whatever depends on them alone is
    /// computed once a batch.
    ///
    /// The last `scaled` variables must enter linearly, as a tangent vector does.
    /// After each step they are divided by a common power of two, which is exact,
    /// so that only a single step's factor has to fit a float: see [`Batch::log_scale`].
    ///
    /// # Panics
    /// If there is no program, or they differ in their number of outputs.
    pub fn compile(phases: &[Program], scaled: usize) -> Self {
        let variables = phases[0].outputs().len();
        assert!(phases.iter().all(|phase| phase.outputs().len() == variables));
        let mut graph = Graph::default();
        let outputs: Vec<_> = phases.iter().map(|phase| graph.lower(phase)).collect();
        Self { tape: Tape::new(&graph, &outputs, scaled), vectors: Vectors::best() }
    }

    /// The same recurrence on other instructions than the processor's best.
    pub fn on(self, vectors: Vectors) -> Self {
        Self { vectors, ..self }
    }

    /// A batch before its first step, where `input(position, lane)` is each input's value.
    pub fn start(&self, input: &dyn Fn(usize, usize) -> f64) -> Batch<'_> {
        let mut registers = vec![Register([0.0; LANES]); self.tape.registers];
        for &(register, value) in &self.tape.loads {
            registers[register].0 = match value {
                Value::Constant(bits) => [f64::from_bits(bits); LANES],
                Value::Input(position) => std::array::from_fn(|lane| input(position, lane)),
            };
        }
        self.vectors.run(&self.tape.setup, &mut registers);
        Batch { recurrence: self, registers, phase: 0 }
    }
}

/// [`LANES`] orbits of a [`Recurrence`], advancing together.
#[derive(Clone)]
pub struct Batch<'a> {
    recurrence: &'a Recurrence,
    registers: Vec<Register>,
    phase: usize,
}

impl Batch<'_> {
    /// Makes `steps` steps.
    ///
    /// Every so often, variables that have become subnormal are set to zero. A decaying
    /// one would stick at the smallest float, where arithmetic is fifty times slower.
    pub fn advance(&mut self, steps: usize) {
        let Recurrence { tape, vectors } = self.recurrence;
        for step in 1..=steps {
            vectors.run(&tape.steps[self.phase], &mut self.registers);
            self.phase = if self.phase + 1 == tape.steps.len() { 0 } else { self.phase + 1 };
            if step % FLUSH_INTERVAL == 0 {
                vectors.run(&[Operation::Flush(tape.bank(self.phase))], &mut self.registers);
            }
        }
    }

    /// The present values of a variable.
    pub fn variable(&self, position: usize) -> &Lanes {
        &self.registers[self.recurrence.tape.variable(self.phase, position)].0
    }

    /// The logarithm of all that the scaled variables of a lane have been divided by.
    pub fn log_scale(&self, lane: usize) -> f64 {
        self.registers[tape::SCALE].0[lane].to_bits().cast_signed() as f64 * LN_2
    }
}

//! A program whose constant parts are computed once.

use std::sync::Arc;

use crate::{Instruction, Program, Scalar};

/// A [`Program`] in one arithmetic, for many runs in which only some inputs change.
#[derive(Clone, Debug)]
pub struct Prepared<T> {
    plan: Arc<Plan>,
    values: Vec<T>,
}

/// Instructions with their positions. Literals are in neither list.
#[derive(Debug)]
struct Plan {
    fixed: Vec<(usize, Instruction)>,
    moving: Vec<(usize, Instruction)>,
    outputs: Vec<usize>,
}

impl<T: Scalar> Prepared<T> {
    /// Computes from `inputs` whatever depends on no input at a position for which `moves` holds.
    pub fn new(program: &Program, inputs: &[T], moves: impl Fn(usize) -> bool) -> Self {
        let mut plan =
            Plan { fixed: Vec::new(), moving: Vec::new(), outputs: program.outputs().to_vec() };
        let (mut values, mut is_moving) = (Vec::new(), Vec::<bool>::new());
        for (position, &instruction) in program.instructions().iter().enumerate() {
            let (value, moves) = match instruction {
                Instruction::Number(index) => (Some(T::number(&program.numbers()[index])), false),
                Instruction::Pi => (Some(T::pi()), false),
                Instruction::Input(index) => (None, moves(index)),
                Instruction::Binary(_, a, b) => (None, is_moving[a] || is_moving[b]),
                Instruction::Neg(a) | Instruction::Powi(a, _) | Instruction::Call(_, a) => {
                    (None, is_moving[a])
                }
            };
            if value.is_none() {
                if moves { &mut plan.moving } else { &mut plan.fixed }
                    .push((position, instruction));
            }
            values.push(value.unwrap_or_else(T::pi));
            is_moving.push(moves);
        }
        let mut prepared = Self { plan: Arc::new(plan), values };
        prepared.refix(inputs);
        prepared
    }

    /// Takes new values of the inputs that do not move.
    pub fn refix(&mut self, inputs: &[T]) {
        execute(&self.plan.fixed, inputs, &mut self.values);
    }

    /// The outputs at new values of the inputs that move.
    #[inline]
    pub fn run(&mut self, inputs: &[T]) -> impl Iterator<Item = &T> + use<'_, T> {
        execute(&self.plan.moving, inputs, &mut self.values);
        self.plan.outputs.iter().map(|&output| &self.values[output])
    }
}

#[inline]
fn execute<T: Scalar>(steps: &[(usize, Instruction)], inputs: &[T], values: &mut [T]) {
    for &(position, instruction) in steps {
        values[position] = match instruction {
            Instruction::Input(index) => inputs[index].clone(),
            Instruction::Neg(a) => values[a].negate(),
            Instruction::Binary(op, a, b) => T::binary(op, &values[a], &values[b]),
            Instruction::Powi(a, exponent) => values[a].powi(exponent),
            Instruction::Call(func, a) => T::call(func, &values[a]),
            Instruction::Number(_) | Instruction::Pi => continue,
        };
    }
}

//! Formulas flattened to a list of instructions, each distinct part computed once.

use std::collections::HashMap;

use crate::{Expr, Func, Name, Node, Number, Op, Scalar};

/// One step of a [`Program`]. Operands are the positions of earlier instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instruction {
    /// The input at this position.
    Input(usize),
    /// The entry of [`Program::numbers`] at this position.
    Number(usize),
    /// The constant 3.14159…
    Pi,
    /// A negation.
    Neg(usize),
    /// An operation.
    Binary(Op, usize, usize),
    /// A power with a constant whole exponent.
    Powi(usize, i32),
    /// A function call.
    Call(Func, usize),
}

/// Formulas ready for repeated evaluation in any [`Scalar`] arithmetic.
#[derive(Clone, Debug)]
pub struct Program {
    instructions: Vec<Instruction>,
    numbers: Vec<Number>,
    outputs: Vec<usize>,
}

impl Program {
    /// Compiles `outputs` as functions of `inputs`.
    ///
    /// A variable that is not among the inputs is undefined, like 0/0.
    pub fn compile(outputs: &[Expr], inputs: &[Name]) -> Self {
        let mut builder = Builder::default();
        let outputs = Expr::fold_all(outputs, |expr, operands: &[usize]| {
            let instruction = match expr.node() {
                Node::Named(..) => return operands[0],
                Node::Number(number) => return builder.number(number),
                Node::Pi => Instruction::Pi,
                Node::Name(name) => match inputs.iter().position(|input| input == name) {
                    Some(position) => Instruction::Input(position),
                    None => {
                        let zero = builder.number(&Number::new(0.into()));
                        Instruction::Binary(Op::Div, zero, zero)
                    }
                },
                Node::Neg(_) => Instruction::Neg(operands[0]),
                Node::Call(func, _) => Instruction::Call(*func, operands[0]),
                Node::Binary(op, _, right) => {
                    match (*op == Op::Pow).then(|| right.constant()?.integer()).flatten() {
                        Some(exponent) => Instruction::Powi(operands[0], exponent),
                        None => Instruction::Binary(*op, operands[0], operands[1]),
                    }
                }
            };
            builder.push(instruction)
        });
        Self { instructions: builder.instructions, numbers: builder.numbers, outputs }
    }

    /// The instructions, in the order of evaluation.
    pub fn instructions(&self) -> &[Instruction] {
        &self.instructions
    }

    /// The literals.
    pub fn numbers(&self) -> &[Number] {
        &self.numbers
    }

    /// The position of the instruction that computes each output.
    pub fn outputs(&self) -> &[usize] {
        &self.outputs
    }

    /// Evaluates into `out`. `values` is scratch space, and ends as each instruction's result.
    ///
    /// # Panics
    /// If `inputs` is shorter than the list that the program was compiled for.
    #[inline]
    pub fn run<T: Scalar>(&self, inputs: &[T], values: &mut Vec<T>, out: &mut [T]) {
        values.clear();
        values.reserve(self.instructions.len());
        for instruction in &self.instructions {
            let value = match *instruction {
                Instruction::Input(position) => inputs[position].clone(),
                Instruction::Number(position) => T::number(&self.numbers[position]),
                Instruction::Pi => T::pi(),
                Instruction::Neg(a) => values[a].negate(),
                Instruction::Binary(op, a, b) => T::binary(op, &values[a], &values[b]),
                Instruction::Powi(a, exponent) => values[a].powi(exponent),
                Instruction::Call(func, a) => T::call(func, &values[a]),
            };
            values.push(value);
        }
        for (slot, &output) in out.iter_mut().zip(&self.outputs) {
            *slot = values[output].clone();
        }
    }

    /// The outputs at `inputs`. In a loop, [`run`](Self::run) saves the allocations.
    pub fn eval<T: Scalar>(&self, inputs: &[T]) -> Vec<T> {
        let mut values = Vec::new();
        self.run(inputs, &mut values, &mut []);
        self.outputs.iter().map(|&output| values[output].clone()).collect()
    }
}

impl Expr {
    /// The value of a formula without variables; undefined if it has one.
    pub fn value<T: Scalar>(&self) -> T {
        Program::compile(std::slice::from_ref(self), &[]).eval(&[]).swap_remove(0)
    }
}

#[derive(Default)]
struct Builder {
    instructions: Vec<Instruction>,
    positions: HashMap<Instruction, usize>,
    numbers: Vec<Number>,
    number_positions: HashMap<Number, usize>,
}

impl Builder {
    fn push(&mut self, instruction: Instruction) -> usize {
        *self.positions.entry(instruction).or_insert_with(|| {
            self.instructions.push(instruction);
            self.instructions.len() - 1
        })
    }

    fn number(&mut self, number: &Number) -> usize {
        let position = *self.number_positions.entry(number.clone()).or_insert_with(|| {
            self.numbers.push(number.clone());
            self.numbers.len() - 1
        });
        self.push(Instruction::Number(position))
    }
}

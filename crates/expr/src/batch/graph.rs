//! Regrouping programs so that as much as possible depends on the parameters alone.

use std::collections::HashMap;

use super::machine::Kernel;
use crate::{Instruction, Op, Program};

/// A position in [`Graph::nodes`].
pub(super) type Id = usize;

/// What a register holds before anything has run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Input(usize),
    /// The bits of a float.
    Constant(u64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Leaf(Value),
    Apply(Kernel, Vec<Id>),
}

/// Distinct computations, each after its operands.
#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    /// Whether each node depends on a variable, and so changes from step to step.
    pub(super) varies: Vec<bool>,
    ids: HashMap<Node, Id>,
    variables: usize,
}

/// `scale*core + offset`, not yet computed, where only the core may vary.
///
/// Operations with invariants pile up in the scale and the offset, outside the loop.
/// So `r*(1 - x/K)` costs one multiply-add a step, with the scale `-r/K` and the offset `r`.
#[derive(Clone, Copy)]
struct Affine {
    core: Id,
    scale: Option<Id>,
    offset: Option<Id>,
}

impl From<Id> for Affine {
    fn from(core: Id) -> Self {
        Self { core, scale: None, offset: None }
    }
}

impl Graph {
    /// Adds the program, and returns the node of each output.
    pub(super) fn lower(&mut self, program: &Program) -> Vec<Id> {
        self.variables = program.outputs().len();
        let mut values: Vec<Affine> = Vec::new();
        for instruction in program.instructions() {
            let value = match *instruction {
                Instruction::Input(position) => {
                    self.push(Node::Leaf(Value::Input(position))).into()
                }
                Instruction::Number(position) => self.constant(program.numbers()[position].float()),
                Instruction::Pi => self.constant(std::f64::consts::PI),
                Instruction::Neg(a) => self.negation(values[a]),
                Instruction::Binary(op, a, b) => self.binary(op, values[a], values[b]),
                Instruction::Powi(a, exponent) => self.power(values[a], exponent),
                Instruction::Call(func, a) => self.computed(Kernel::Call(func), &[values[a]]),
            };
            values.push(value);
        }
        program.outputs().iter().map(|&output| self.compute(values[output])).collect()
    }

    fn push(&mut self, node: Node) -> Id {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.varies.push(match node {
                Node::Leaf(Value::Input(position)) => *position < self.variables,
                Node::Leaf(Value::Constant(_)) => false,
                Node::Apply(_, operands) => operands.iter().any(|&operand| self.varies[operand]),
            });
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn constant(&mut self, value: f64) -> Affine {
        self.push(Node::Leaf(Value::Constant(value.to_bits()))).into()
    }

    fn apply(&mut self, op: Op, a: Id, b: Id) -> Id {
        let commutes = matches!(op, Op::Add | Op::Mul);
        let operands = if commutes && b < a { vec![b, a] } else { vec![a, b] };
        self.push(Node::Apply(Kernel::Binary(op), operands))
    }

    /// `a op b`, where an absent operand is the neutral element.
    fn merge(&mut self, op: Op, a: Option<Id>, b: Option<Id>) -> Option<Id> {
        a.zip(b).map(|(a, b)| self.apply(op, a, b)).or(a).or(b)
    }

    fn compute(&mut self, Affine { core, scale, offset }: Affine) -> Id {
        match (scale, offset) {
            (None, None) => core,
            (Some(scale), None) => self.apply(Op::Mul, scale, core),
            (None, Some(offset)) => self.apply(Op::Add, core, offset),
            (Some(scale), Some(offset)) => {
                self.push(Node::Apply(Kernel::MulAdd, vec![scale, core, offset]))
            }
        }
    }

    fn computed(&mut self, kernel: Kernel, operands: &[Affine]) -> Affine {
        let operands = operands.iter().map(|&operand| self.compute(operand)).collect();
        self.push(Node::Apply(kernel, operands)).into()
    }

    fn binary(&mut self, op: Op, a: Affine, b: Affine) -> Affine {
        match (op, self.varies[a.core], self.varies[b.core]) {
            (_, false, false) => self.apply(op, a.core, b.core).into(),
            (Op::Add | Op::Mul, false, true) => self.binary(op, b, a),
            (Op::Add, _, false) => Affine { offset: self.merge(op, a.offset, Some(b.core)), ..a },
            (Op::Add, ..) => self.sum(a, b),
            (Op::Sub, ..) => {
                let negated = self.negation(b);
                self.binary(Op::Add, a, negated)
            }
            (Op::Mul, _, false) => Affine {
                core: a.core,
                scale: self.merge(op, a.scale, Some(b.core)),
                offset: a.offset.map(|offset| self.apply(op, offset, b.core)),
            },
            (Op::Div, _, false) => {
                let inverse = self.power(b, -1);
                self.binary(Op::Mul, a, inverse)
            }
            (Op::Mul, ..) => {
                let (a, b) = (self.factored(a), self.factored(b));
                let scale = self.merge(op, a.scale, b.scale);
                Affine { scale, ..self.apply(op, a.core, b.core).into() }
            }
            (Op::Div, ..) => {
                let (a, b) = (self.factored(a), self.compute(b));
                Affine { core: self.apply(op, a.core, b), ..a }
            }
            _ => self.computed(Kernel::Binary(op), &[a, b]),
        }
    }

    /// The sum of two varying values. A scale on one of them is free, in a multiply-add.
    fn sum(&mut self, a: Affine, b: Affine) -> Affine {
        let offset = self.merge(Op::Add, a.offset, b.offset);
        if a.scale == b.scale {
            return Affine { core: self.apply(Op::Add, a.core, b.core), scale: a.scale, offset };
        }
        let (a, b) = if a.scale.is_some() { (a, b) } else { (b, a) };
        let addend = self.compute(Affine { offset: None, ..b });
        let core = self.compute(Affine { offset: Some(addend), ..a });
        Affine { core, scale: None, offset }
    }

    /// The same value without an offset.
    fn factored(&mut self, a: Affine) -> Affine {
        if a.offset.is_some() { self.compute(a).into() } else { a }
    }

    fn negation(&mut self, a: Affine) -> Affine {
        let minus_one = self.constant(-1.0);
        self.binary(Op::Mul, a, minus_one)
    }

    /// A whole power, by repeated squaring.
    fn power(&mut self, base: Affine, exponent: i32) -> Affine {
        let one = self.constant(1.0);
        let count = exponent.unsigned_abs();
        let Some(top_bit) = count.checked_ilog2() else { return one };
        let base = self.compute(base);
        let mut power = base;
        for bit in (0..top_bit).rev() {
            power = self.apply(Op::Mul, power, power);
            if count >> bit & 1 == 1 {
                power = self.apply(Op::Mul, power, base);
            }
        }
        if exponent < 0 { self.apply(Op::Div, one.core, power) } else { power }.into()
    }
}

//! From a graph to instructions on registers: hoisting, fusing and reusing registers.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::graph::{Graph, Id, Node, Value};
use super::machine::{Kernel, Operation};
use crate::Op;

/// The register whose bits count the halvings of the scaled variables, as integers.
pub(super) const SCALE: usize = 0;

/// After [`SCALE`] come two banks of variables. A step reads one and writes the other,
/// so nothing is copied, and no operation writes a register that it reads.
#[derive(Clone, Debug)]
pub(super) struct Tape {
    pub(super) registers: usize,
    pub(super) loads: Vec<(usize, Value)>,
    /// Computes the invariants.
    pub(super) setup: Vec<Operation>,
    /// An even number of steps, which leave the variables in the first bank again.
    pub(super) steps: Vec<Vec<Operation>>,
    variables: usize,
}

/// The varying nodes that a step computes, in order, with their kernels and operands.
type Plan = BTreeMap<Id, (Kernel, Vec<Id>)>;

impl Tape {
    /// `phases` holds the output nodes of each phase.
    pub(super) fn new(graph: &Graph, phases: &[Vec<Id>], scaled: usize) -> Self {
        let variables = phases[0].len();
        let mut tape = Self {
            registers: 1 + 2 * variables,
            loads: Vec::new(),
            setup: Vec::new(),
            steps: Vec::new(),
            variables,
        };
        tape.loads = (0..variables).map(|i| (tape.variable(0, i), Value::Input(i))).collect();
        let invariants = tape.hoist(graph);
        let first_temporary = tape.registers;
        for step in 0..phases.len() * (1 + phases.len() % 2) {
            let outputs = &phases[step % phases.len()];
            let mut operations = tape.allocate(graph, outputs, step, &invariants, first_temporary);
            if scaled > 0 {
                let first = tape.variable(step + 1, variables - scaled);
                operations.push(Operation::Rescale(first..first + scaled));
            }
            tape.steps.push(operations);
        }
        tape
    }

    /// The register of a variable after this many steps.
    pub(super) fn variable(&self, steps: usize, position: usize) -> usize {
        1 + steps % 2 * self.variables + position
    }

    /// The registers of all variables after this many steps.
    pub(super) fn bank(&self, steps: usize) -> Range<usize> {
        self.variable(steps, 0)..self.variable(steps, self.variables)
    }

    /// Gives each invariant a register for good.
    fn hoist(&mut self, graph: &Graph) -> HashMap<Id, usize> {
        let mut homes = HashMap::new();
        for (id, node) in graph.nodes.iter().enumerate().filter(|&(id, _)| !graph.varies[id]) {
            let out = self.registers;
            self.registers += 1;
            homes.insert(id, out);
            match node {
                Node::Leaf(value) => self.loads.push((out, *value)),
                Node::Apply(kernel, operands) => {
                    self.setup.push(Operation::new(
                        *kernel,
                        out,
                        operands.iter().map(|a| homes[a]),
                    ));
                }
            }
        }
        homes
    }

    /// The operations of one step. A temporary is free again after its last use, which
    /// keeps the loop's registers in the first-level cache.
    fn allocate(
        &mut self,
        graph: &Graph,
        outputs: &[Id],
        step: usize,
        invariants: &HashMap<Id, usize>,
        first_temporary: usize,
    ) -> Vec<Operation> {
        let plan = fused(needed(graph, outputs), outputs);
        let mut uses = uses(&plan, outputs);
        let mut homes = invariants.clone();
        for (id, node) in graph.nodes.iter().enumerate().filter(|&(id, _)| graph.varies[id]) {
            if let Node::Leaf(Value::Input(position)) = node {
                homes.insert(id, self.variable(step, *position));
            }
        }

        let mut free: Vec<usize> = (first_temporary..self.registers).rev().collect();
        let mut operations = Vec::new();
        for (id, (kernel, operands)) in &plan {
            let position = outputs.iter().position(|output| output == id);
            let variable = position.map(|position| self.variable(step + 1, position));
            let out = variable.or_else(|| free.pop()).unwrap_or(self.registers);
            self.registers = self.registers.max(out + 1);
            homes.insert(*id, out);
            operations.push(Operation::new(*kernel, out, operands.iter().map(|a| homes[a])));
            for operand in operands {
                let left = uses.entry(*operand).and_modify(|left| *left -= 1).or_default();
                if *left == 0 && homes[operand] >= first_temporary {
                    free.push(homes[operand]);
                }
            }
        }
        for (position, output) in outputs.iter().enumerate() {
            let out = self.variable(step + 1, position);
            if homes[output] != out {
                operations.push(Operation::new(Kernel::Copy, out, [homes[output]]));
            }
        }
        operations
    }
}

fn needed(graph: &Graph, outputs: &[Id]) -> Plan {
    let mut plan = Plan::new();
    let mut pending = outputs.to_vec();
    while let Some(id) = pending.pop() {
        if let Node::Apply(kernel, operands) = &graph.nodes[id]
            && graph.varies[id]
            && plan.insert(id, (*kernel, operands.clone())).is_none()
        {
            pending.extend(operands);
        }
    }
    plan
}

fn uses(plan: &Plan, outputs: &[Id]) -> HashMap<Id, usize> {
    let mut uses = HashMap::new();
    for &id in plan.values().flat_map(|(_, operands)| operands).chain(outputs) {
        *uses.entry(id).or_default() += 1;
    }
    uses
}

/// Merges each sum or product with an operand that nothing else uses, to save a store and a load.
fn fused(mut plan: Plan, outputs: &[Id]) -> Plan {
    let uses = uses(&plan, outputs);
    for id in plan.keys().copied().collect::<Vec<_>>() {
        let (Kernel::Binary(outer), operands) = &plan[&id] else { continue };
        let fusion = [(operands[0], operands[1]), (operands[1], operands[0])]
            .into_iter()
            .filter(|(inner, _)| uses[inner] == 1)
            .find_map(|(inner, other)| {
                let (kernel, operands) = plan.get(&inner)?;
                let kernel = match (kernel, outer) {
                    (Kernel::Binary(Op::Mul), Op::Add) => Kernel::MulAdd,
                    (Kernel::MulAdd, Op::Add) => Kernel::MulAddAdd,
                    (Kernel::MulAdd, Op::Mul) => Kernel::MulAddMul,
                    _ => return None,
                };
                Some((inner, (kernel, [operands.as_slice(), &[other]].concat())))
            });
        if let Some((inner, merged)) = fusion {
            plan.remove(&inner);
            plan.insert(id, merged);
        }
    }
    plan
}

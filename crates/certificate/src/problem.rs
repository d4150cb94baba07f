//! The conditions that a certificate is about.

use std::collections::BTreeMap;

use crate::polynomial::Work;
use crate::text::{Tree, read};
use crate::{Flaw, Polynomial, Signs};

/// A condition on the signs of a problem's polynomials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Formula {
    /// The polynomial with this number has one of these signs.
    Is(usize, Signs),
    /// The part is false.
    Not(Box<Formula>),
    /// Every part is true.
    All(Vec<Formula>),
    /// Some part is true.
    Any(Vec<Formula>),
    /// Exactly one of the two is true.
    Either(Box<[Formula; 2]>),
}

impl Formula {
    /// The truth value, if it is the same whichever of its `signs` each polynomial has.
    pub(crate) fn truth(&self, signs: &impl Fn(usize) -> Signs) -> Option<bool> {
        let (parts, decisive) = match self {
            Self::Is(index, own) if own.includes(signs(*index)) => return Some(true),
            Self::Is(index, own) => return (!*own).includes(signs(*index)).then_some(false),
            Self::Not(part) => return part.truth(signs).map(|truth| !truth),
            Self::Either(parts) => return Some(parts[0].truth(signs)? != parts[1].truth(signs)?),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        let truths: Vec<_> = parts.iter().map(|part| part.truth(signs)).collect();
        if truths.contains(&Some(decisive)) {
            Some(decisive)
        } else {
            (!truths.contains(&None)).then_some(!decisive)
        }
    }

    pub(crate) fn size(&self) -> usize {
        1 + match self {
            Self::Is(..) => 0,
            Self::Not(part) => part.size(),
            Self::Either(parts) => parts.iter().map(Self::size).sum(),
            Self::All(parts) | Self::Any(parts) => parts.iter().map(Self::size).sum(),
        }
    }
}

/// Assertions on real variables `v0`, `v1`, …
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Problem {
    /// The different polynomials that are compared with zero, in order of appearance.
    pub polynomials: Vec<Polynomial>,
    /// What a solution must make true.
    pub assertions: Vec<Formula>,
}

impl Problem {
    /// Reads SMT-LIB in which every comparison has a polynomial on the left and 0 on the right.
    pub fn read(text: &str) -> Result<Self, Flaw> {
        let mut reader =
            Reader { problem: Self::default(), known: BTreeMap::new(), work: Work::new() };
        for tree in read(text)? {
            match &tree {
                Tree::List("assert", operands) if operands.len() == 1 => {
                    let assertion = reader.formula(&operands[0])?;
                    reader.problem.assertions.push(assertion);
                }
                Tree::List("set-logic" | "declare-const" | "check-sat", _) => {}
                _ => return Err(Flaw::Malformed),
            }
        }
        Ok(reader.problem)
    }
}

struct Reader {
    problem: Problem,
    known: BTreeMap<Polynomial, usize>,
    work: Work,
}

impl Reader {
    fn formula(&mut self, tree: &Tree) -> Result<Formula, Flaw> {
        let (head, operands) = match tree {
            Tree::Word("true") => return Ok(Formula::All(Vec::new())),
            Tree::Word("false") => return Ok(Formula::Any(Vec::new())),
            Tree::Word(_) => return Err(Flaw::Malformed),
            Tree::List(head, operands) => (*head, &operands[..]),
        };
        Ok(match (head, operands) {
            ("and", parts) => Formula::All(self.formulas(parts)?),
            ("or", parts) => Formula::Any(self.formulas(parts)?),
            ("not", [part]) => Formula::Not(Box::new(self.formula(part)?)),
            ("xor", [a, b]) => Formula::Either(Box::new([self.formula(a)?, self.formula(b)?])),
            (symbol, [term, Tree::Word("0")]) => {
                let signs = Signs::named(symbol).ok_or(Flaw::Malformed)?;
                let polynomial = Polynomial::read(term, "v", &mut self.work)?;
                let polynomials = &mut self.problem.polynomials;
                let index = self.known.entry(polynomial).or_insert_with_key(|new| {
                    polynomials.push(new.clone());
                    polynomials.len() - 1
                });
                Formula::Is(*index, signs)
            }
            _ => return Err(Flaw::Malformed),
        })
    }

    fn formulas(&mut self, trees: &[Tree]) -> Result<Vec<Formula>, Flaw> {
        trees.iter().map(|tree| self.formula(tree)).collect()
    }
}

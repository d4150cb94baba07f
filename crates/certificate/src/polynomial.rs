//! Polynomials with rational coefficients, multiplied out in the plainest way.

use std::collections::BTreeMap;

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

use crate::text::Tree;
use crate::{Flaw, Signs};

/// What is left of the work that one check may do, in products of two machine words.
pub(crate) struct Work(usize);

impl Work {
    pub(crate) fn new() -> Self {
        Self(20_000_000)
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Flaw> {
        self.0 = self.0.checked_sub(work).ok_or(Flaw::TooLarge)?;
        Ok(())
    }
}

/// A sum of terms. Each is a non-zero coefficient times a sorted list of variables, with repeats.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(BTreeMap<Vec<usize>, RBig>);

impl Polynomial {
    /// Adds `coefficient` times the product of `variables`.
    pub fn add_term(&mut self, coefficient: RBig, mut variables: Vec<usize>) {
        variables.sort_unstable();
        let sum = self.0.remove(&variables).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.0.insert(variables, sum);
        }
    }

    /// The variables and the coefficient of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Vec<usize>, &RBig)> {
        self.0.iter()
    }

    /// Includes every sign that it can have while each variable has one of its `signs`.
    pub fn signs(&self, signs: impl Fn(usize) -> Signs) -> Signs {
        let term = |(variables, coefficient): (&Vec<usize>, &RBig)| {
            let powers =
                variables.chunk_by(|a, b| a == b).map(|run| signs(run[0]).power(run.len()));
            powers.fold(Signs::of(coefficient.cmp(&RBig::ZERO)), Signs::times)
        };
        self.terms().map(term).fold(Signs::ZERO, Signs::plus)
    }

    fn term(coefficient: RBig, variables: Vec<usize>) -> Self {
        let mut term = Self::default();
        term.add_term(coefficient, variables);
        term
    }

    /// A term built from numbers, `+`, `*` and negation, whose variables are `prefix` and a number.
    pub(crate) fn read(tree: &Tree, prefix: &str, work: &mut Work) -> Result<Self, Flaw> {
        let (head, operands) = match tree {
            Tree::List(head, operands) => (*head, operands),
            Tree::Word(word) if word.starts_with(prefix) => {
                return Ok(Self::term(RBig::ONE, vec![tree.index(prefix)?]));
            }
            Tree::Word(word) => return Ok(Self::term(number(word)?, Vec::new())),
        };
        let mut result = match (head, operands.len()) {
            ("+", _) => Self::default(),
            ("*", _) => Self::term(RBig::ONE, Vec::new()),
            ("-", 1) => Self::term(RBig::NEG_ONE, Vec::new()),
            _ => return Err(Flaw::Malformed),
        };
        for operand in operands {
            let operand = Self::read(operand, prefix, work)?;
            result = if head == "+" {
                result.plus(operand, work)?
            } else {
                result.times(&operand, work)?
            };
        }
        Ok(result)
    }

    /// The polynomial with variable `i` replaced by `values[i]`.
    pub(crate) fn at(&self, values: &[Self], work: &mut Work) -> Result<Self, Flaw> {
        let mut sum = Self::default();
        for (variables, coefficient) in self.terms() {
            let mut product = Self::term(coefficient.clone(), Vec::new());
            for &variable in variables {
                product = product.times(values.get(variable).ok_or(Flaw::Malformed)?, work)?;
            }
            sum = sum.plus(product, work)?;
        }
        Ok(sum)
    }

    fn plus(mut self, other: Self, work: &mut Work) -> Result<Self, Flaw> {
        for (variables, coefficient) in other.0 {
            work.spend(words(&coefficient) * self.0.get(&variables).map_or(1, words))?;
            self.add_term(coefficient, variables);
        }
        Ok(self)
    }

    fn times(&self, other: &Self, work: &mut Work) -> Result<Self, Flaw> {
        let mut product = Self::default();
        for (a, x) in self.terms() {
            for (b, y) in other.terms() {
                work.spend(words(x) * words(y) + a.len() + b.len())?;
                product = product.plus(Self::term(x * y, [&a[..], b].concat()), work)?;
            }
        }
        Ok(product)
    }
}

fn words(number: &RBig) -> usize {
    1 + (number.numerator().bit_len() + number.denominator().bit_len()) / 64
}

/// `-3` or `3/4`
fn number(word: &str) -> Result<RBig, Flaw> {
    let (top, bottom) = word.split_once('/').unwrap_or((word, "1"));
    match (top.parse(), bottom.parse::<dashu_int::UBig>()) {
        (Ok(top), Ok(bottom)) if !bottom.is_zero() => Ok(RBig::from_parts(top, bottom)),
        _ => Err(Flaw::Malformed),
    }
}

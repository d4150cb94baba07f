//! The three rules, and the check of a whole certificate.
//!
//! The invariant: no solution of the problem gives the polynomials the signs that an accepted step
//! assumes. A step that assumes nothing therefore shows that there is no solution.

use std::collections::BTreeMap;

use crate::polynomial::Work;
use crate::text::{Tree, read};
use crate::{Flaw, Polynomial, Problem, Signs};

/// Signs of polynomials, by their numbers. One that is not listed may have any sign.
pub type Assumed = BTreeMap<usize, Signs>;

/// Why some signs cannot occur together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Reason {
    /// They make the assertion with this number false.
    Assertion(usize),
    /// They keep this polynomial in the polynomials from being zero, which it is.
    Identity(Polynomial),
    /// These earlier steps cover all cases.
    Cases(Vec<usize>),
}

/// Signs that no solution has.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The signs.
    pub assumed: Assumed,
    /// Why not.
    pub reason: Reason,
}

/// An accepted certificate. Only [`verify`] makes one.
#[derive(Clone, Debug)]
pub struct Proof {
    polynomials: Vec<Polynomial>,
    steps: Vec<Step>,
}

/// Checks that `certificate` shows `problem` to have no real solution.
pub fn verify(problem: &str, certificate: &str) -> Result<Proof, Flaw> {
    let Problem { polynomials, assertions } = Problem::read(problem)?;
    let (mut proof, mut work) = (Proof { polynomials, steps: Vec::new() }, Work::new());
    for line in read(certificate)? {
        let Tree::List(rule, operands) = line else { return Err(Flaw::Malformed) };
        let (step, follows) = match (rule, &operands[..]) {
            ("polynomial", [term]) => {
                proof.polynomials.push(Polynomial::read(term, "v", &mut work)?);
                continue;
            }
            ("assertion", [number, signs @ ..]) => {
                let (number, assumed) = (number.index("")?, proof.assumed(signs)?);
                let assertion = assertions.get(number).ok_or(Flaw::Malformed)?;
                work.spend(assertion.size())?;
                let is_false = assertion.truth(&|index| sign(&assumed, index)) == Some(false);
                (Step { assumed, reason: Reason::Assertion(number) }, is_false)
            }
            ("identity", [term, signs @ ..]) => {
                let (sum, assumed) =
                    (Polynomial::read(term, "p", &mut work)?, proof.assumed(signs)?);
                let is_zero = sum.at(&proof.polynomials, &mut work)? == Polynomial::default();
                let may_be_zero = sum.signs(|index| sign(&assumed, index)).includes(Signs::ZERO);
                (Step { assumed, reason: Reason::Identity(sum) }, is_zero && !may_be_zero)
            }
            ("cases", [first, rest @ ..]) => (proof.cases(first, rest, &mut work)?, true),
            _ => return Err(Flaw::Malformed),
        };
        if !follows {
            return Err(Flaw::Step(proof.steps.len()));
        }
        proof.steps.push(step);
    }
    let is_complete = proof.steps.last().is_some_and(|last| last.assumed.is_empty());
    if is_complete { Ok(proof) } else { Err(Flaw::Incomplete) }
}

fn sign(assumed: &Assumed, index: usize) -> Signs {
    assumed.get(&index).copied().unwrap_or(Signs::ANY)
}

/// What two steps rule out between them: polynomial `on` has a sign that either assumes, and every
/// other has a sign that both assume. Values with those signs meet all that one of the two assumes.
pub fn joined(a: &Assumed, b: &Assumed, on: usize) -> Assumed {
    let join = |&index: &usize| {
        let (a, b) = (sign(a, index), sign(b, index));
        (index, if index == on { a | b } else { a & b })
    };
    a.keys().chain(b.keys()).map(join).filter(|(_, signs)| *signs != Signs::ANY).collect()
}

impl Proof {
    /// The problem's polynomials, and then the certificate's.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The steps. The last assumes nothing.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Reads `(> p0) (<= p3) …`.
    fn assumed(&self, signs: &[Tree]) -> Result<Assumed, Flaw> {
        let one = |tree: &Tree| match tree {
            Tree::List(symbol, name) if name.len() == 1 => {
                let index = name[0].index("p").ok().filter(|&index| index < self.polynomials.len());
                index.zip(Signs::named(symbol)).ok_or(Flaw::Malformed)
            }
            _ => Err(Flaw::Malformed),
        };
        signs.iter().map(one).collect()
    }

    fn cases(&self, first: &Tree, rest: &[Tree], work: &mut Work) -> Result<Step, Flaw> {
        let earlier = |number: usize| self.steps.get(number).ok_or(Flaw::Step(self.steps.len()));
        let mut numbers = vec![first.index("")?];
        let mut assumed = earlier(numbers[0])?.assumed.clone();
        work.spend(assumed.len())?;
        for pair in rest.chunks(2) {
            let [on, number] = pair else { return Err(Flaw::Malformed) };
            let number = number.index("")?;
            let other = &earlier(number)?.assumed;
            work.spend(assumed.len() + other.len())?;
            assumed = joined(&assumed, other, on.index("p")?);
            numbers.push(number);
        }
        Ok(Step { assumed, reason: Reason::Cases(numbers) })
    }
}

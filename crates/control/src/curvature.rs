//! A proof that a formula is concave wherever it is defined.
//!
//! The formula is collected, with exact coefficients, into a quadratic plus multiples of parts that are
//! not polynomials of that degree. It is concave if the quadratic is negative semidefinite and each
//! part bends the right way by the rules of composition. Those rules also keep the domain convex.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use corrigenda_expr::{Exact, Func, Instruction, Number, Op, Program, Scalar};

/// Whether the program's first output is certainly concave in its first `free` inputs, the others
/// having the values in `inputs`.
pub(crate) fn is_concave(program: &Program, inputs: &[Exact], free: usize) -> bool {
    let mut walk = Walk { free, forms: Vec::new(), parts: BTreeMap::new() };
    for &instruction in program.instructions() {
        let form = match instruction {
            Instruction::Input(i) if i < free => Form::single(Term::Linear(i), whole(1)),
            Instruction::Input(i) => Form::single(Term::One, inputs[i].clone()),
            Instruction::Number(i) => Form::single(Term::One, Exact::number(&program.numbers()[i])),
            Instruction::Pi => Form::single(Term::One, Exact::pi()),
            _ => walk.collected(instruction).unwrap_or_else(|| walk.part(instruction)),
        };
        walk.forms.push(form);
    }
    walk.bends(&walk.forms[program.outputs()[0]], CONCAVE)
}

/// The sign of a second derivative.
type Bend = Ordering;
const CONCAVE: Bend = Ordering::Less;
const CONVEX: Bend = Ordering::Greater;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Term {
    One,
    Linear(usize),
    /// Two variables, the lower one first.
    Product(usize, usize),
    /// The result of the instruction at this position.
    Part(usize),
}

/// A sum of terms, without those whose coefficient is certainly zero.
#[derive(Clone, Default)]
struct Form(BTreeMap<Term, Exact>);

impl Form {
    fn single(term: Term, coefficient: Exact) -> Self {
        let mut form = Self::default();
        form.add(term, coefficient);
        form
    }

    fn add(&mut self, term: Term, mut coefficient: Exact) {
        if let Some(known) = self.0.remove(&term) {
            coefficient = Exact::binary(Op::Add, &known, &coefficient);
        }
        if !is_zero(&coefficient) {
            self.0.insert(term, coefficient);
        }
    }

    /// `self + factor * other`
    fn plus(mut self, factor: &Exact, other: &Self) -> Self {
        for (term, coefficient) in &other.0 {
            self.add(*term, Exact::binary(Op::Mul, factor, coefficient));
        }
        self
    }

    fn coefficient(&self, term: Term) -> Exact {
        self.0.get(&term).cloned().unwrap_or_else(|| whole(0))
    }

    fn constant(&self) -> Option<Exact> {
        self.0.keys().all(|term| *term == Term::One).then(|| self.coefficient(Term::One))
    }

    fn is_affine(&self) -> bool {
        self.0.keys().all(|term| matches!(term, Term::One | Term::Linear(_)))
    }

    /// The product, if a factor is constant or both are affine.
    fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (&left, a) in &self.0 {
            for (&right, b) in &other.0 {
                let term = match (left, right) {
                    (Term::One, term) | (term, Term::One) => term,
                    (Term::Linear(i), Term::Linear(j)) => Term::Product(i.min(j), i.max(j)),
                    _ => return None,
                };
                product.add(term, Exact::binary(Op::Mul, a, b));
            }
        }
        Some(product)
    }
}

/// What is known of a result that is not multiplied out.
struct Part {
    bend: Option<Bend>,
    /// The position of the affine formula that it is the square of.
    square_of: Option<usize>,
    /// The position of the affine formula that it is the logarithm of.
    logarithm_of: Option<usize>,
}

struct Walk {
    free: usize,
    /// The result of each instruction so far.
    forms: Vec<Form>,
    parts: BTreeMap<usize, Part>,
}

impl Walk {
    /// The result as a sum of terms that are already known, if it is one.
    fn collected(&self, instruction: Instruction) -> Option<Form> {
        let forms = &self.forms;
        let constant = match instruction {
            Instruction::Neg(a) => return Some(Form::default().plus(&whole(-1), &forms[a])),
            Instruction::Binary(op @ (Op::Add | Op::Sub), a, b) => {
                let sign = whole(if op == Op::Add { 1 } else { -1 });
                return Some(forms[a].clone().plus(&sign, &forms[b]));
            }
            Instruction::Binary(Op::Mul, a, b) => return forms[a].times(&forms[b]),
            Instruction::Binary(Op::Div, a, b) => {
                return Some(Form::default().plus(&forms[b].constant()?.powi(-1), &forms[a]));
            }
            Instruction::Powi(a, 1) => return Some(forms[a].clone()),
            Instruction::Powi(a, exponent) => forms[a].constant()?.powi(exponent),
            Instruction::Binary(op, a, b) => {
                Exact::binary(op, &forms[a].constant()?, &forms[b].constant()?)
            }
            Instruction::Call(func, a) => Exact::call(func, &forms[a].constant()?),
            _ => return None,
        };
        Some(Form::single(Term::One, constant))
    }

    fn part(&mut self, instruction: Instruction) -> Form {
        let square_of = match instruction {
            Instruction::Powi(a, 2) if self.forms[a].is_affine() => Some(a),
            _ => None,
        };
        let logarithm_of = match instruction {
            Instruction::Call(Func::Ln, a) if self.forms[a].is_affine() => Some(a),
            _ => None,
        };
        let position = self.forms.len();
        self.parts
            .insert(position, Part { bend: self.composed(instruction), square_of, logarithm_of });
        Form::single(Term::Part(position), whole(1))
    }

    /// A rising function passes on a bend that it shares with its argument; any function passes on its
    /// own bend from an affine argument.
    fn composed(&self, instruction: Instruction) -> Option<Bend> {
        let rising = |a: usize, bend| self.bends(&self.forms[a], bend).then_some(bend);
        let convex_of_affine = |a: usize| self.forms[a].is_affine().then_some(CONVEX);
        match instruction {
            Instruction::Call(Func::Exp, a) => rising(a, CONVEX),
            Instruction::Call(Func::Ln | Func::Sqrt, a) => rising(a, CONCAVE),
            Instruction::Call(Func::Abs, a) => convex_of_affine(a),
            Instruction::Powi(a, exponent) if exponent > 0 && exponent % 2 == 0 => {
                convex_of_affine(a)
            }
            Instruction::Binary(Op::Mul, a, b) => self.entropy(a, b).or_else(|| self.entropy(b, a)),
            Instruction::Binary(Op::Max, a, b) => rising(a, CONVEX).and(rising(b, CONVEX)),
            Instruction::Binary(Op::Min, a, b) => rising(a, CONCAVE).and(rising(b, CONCAVE)),
            Instruction::Binary(Op::Pow, a, b) => {
                if let Some(base) = self.forms[a].constant() {
                    return convex_of_affine(b).filter(|_| base.sign() == Some(Ordering::Greater));
                }
                // Only a fractional exponent confines the base to one side of zero.
                let exponent = self.forms[b].constant()?;
                exponent.rational().filter(|exponent| !exponent.is_int())?;
                let above_one = Exact::binary(Op::Sub, &exponent, &whole(1)).sign()?;
                if exponent.sign()? == above_one { convex_of_affine(a) } else { rising(a, CONCAVE) }
            }
            _ => None,
        }
    }

    /// The bend of a product that is a multiple of `z ln z`, which is convex, for an affine `z`.
    fn entropy(&self, factor: usize, logarithm: usize) -> Option<Bend> {
        let [(Term::Part(position), weight)] = Vec::from_iter(&self.forms[logarithm].0)[..] else {
            return None;
        };
        let (argument, factor) =
            (&self.forms[self.parts[position].logarithm_of?], &self.forms[factor]);
        let (term, coefficient) = argument.0.first_key_value()?;
        let ratio = Exact::binary(Op::Div, &factor.coefficient(*term), coefficient);
        factor.clone().plus(&ratio.negate(), argument).0.is_empty().then_some(())?;
        Exact::binary(Op::Mul, &ratio, weight).sign().filter(|sign| sign.is_ne())
    }

    /// Squares are first taken whole: multiplied out with irrational weights, they would leave pivots
    /// that cannot be told from zero.
    fn bends(&self, form: &Form, bend: Bend) -> bool {
        self.bends_termwise(form, bend) || self.bends_termwise(&self.multiplied_out(form), bend)
    }

    fn multiplied_out(&self, form: &Form) -> Form {
        let mut result = Form::default();
        for (&term, weight) in &form.0 {
            let square = match term {
                Term::Part(position) => self.parts[&position].square_of,
                _ => None,
            };
            match square.and_then(|a| self.forms[a].times(&self.forms[a])) {
                Some(square) => result = result.plus(weight, &square),
                None => result.add(term, weight.clone()),
            }
        }
        result
    }

    fn bends_termwise(&self, form: &Form, bend: Bend) -> bool {
        let agrees = |(term, weight): (&Term, &Exact)| match term {
            Term::Part(position) => self.parts[position].bend.is_some_and(|own| {
                weight.sign() == Some(if own == bend { Ordering::Greater } else { Ordering::Less })
            }),
            _ => true,
        };
        form.0.iter().all(agrees) && self.is_semidefinite(form, bend)
    }

    /// Symmetric elimination of the Hessian: each pivot has the given sign, or its whole row is zero.
    fn is_semidefinite(&self, form: &Form, bend: Bend) -> bool {
        if !form.0.keys().any(|term| matches!(term, Term::Product(..))) {
            return true;
        }
        let entry = |i: usize, j: usize| {
            let coefficient = form.coefficient(Term::Product(i.min(j), i.max(j)));
            if i == j { Exact::binary(Op::Add, &coefficient, &coefficient) } else { coefficient }
        };
        let mut rows: Vec<Vec<Exact>> =
            (0..self.free).map(|i| (0..=i).map(|j| entry(i, j)).collect()).collect();
        while let Some(last) = rows.pop() {
            if last.iter().all(is_zero) {
                continue;
            }
            let pivot = &last[rows.len()];
            if pivot.sign() != Some(bend) {
                return false;
            }
            for (row, coupling) in rows.iter_mut().zip(&last) {
                let factor = Exact::binary(Op::Div, coupling, pivot);
                for (entry, other) in row.iter_mut().zip(&last) {
                    *entry = Exact::binary(Op::Sub, entry, &Exact::binary(Op::Mul, &factor, other));
                }
            }
        }
        true
    }
}

fn whole(value: i32) -> Exact {
    Exact::number(&Number::new(value.into()))
}

fn is_zero(value: &Exact) -> bool {
    value.sign() == Some(Ordering::Equal)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn concave(formula: &str) -> bool {
        let program =
            Program::compile(&[formula.parse().unwrap()], &["x", "u", "n"].map(Into::into));
        is_concave(&program, &[1, 1, 3].map(whole), 2)
    }

    #[test]
    fn concave_formulas_are_recognised() {
        for formula in [
            "n*x - u/7 + sin(n)",
            "2*x*u - x^2 - u^2",
            "x*(1 - x) - u^4",
            "x^2 - 2*(x + u)^2 - 2*u*u",
            "-exp(-n/20)*(x - u)^2",
            "ln(x - u^2) + sqrt(u) + u^0.3 - x^1.5 - x^-0.5",
            "min(x, 1 - u^2) - abs(x - u) - max(0, exp(x)) - 0.5^u",
            "-u*ln(u) + ln(1 - x)*(2*x - 2)",
            "(x + sin(u))/3 - sin(u)/3",
        ] {
            assert!(concave(formula), "{formula}");
        }
    }

    #[test]
    fn other_formulas_are_not() {
        for formula in [
            "x*u",
            "x*u - u^2",
            "2.000000000000000000001*x*u - x^2 - u^2",
            "(n - 2)*x^2",
            "-x^3",
            "-x^n",
            "-x^-2",
            "-1/x",
            "-(x^2 - 1)^2",
            "-abs(x^2 - 1)",
            "-exp(-x^2)",
            "sqrt(x^2 + 1)",
            "-sqrt(x)",
            "x^1.5",
            "x^-0.5",
            "max(x, u)",
            "min(x^2, u)",
            "x*ln(u)",
            "u*ln(u)",
            "-(u + 1)*ln(u)",
            "sin(x)",
        ] {
            assert!(!concave(formula), "{formula}");
        }
    }
}

//! A goal as an SMT-LIB 2 problem in polynomial arithmetic.
//!
//! Soundness rests on one rule: any values that meet the goal extend to a solution of the
//! problem, so `unsat` proves that there are none. SMT-LIB lets `x/0` be any number, so no
//! division is written: signs are those of numerators and denominators, and a formula's
//! domain is a condition of its own.

mod domain;
mod facts;
mod fragments;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use corrigenda_expr::{Expr, Name, Relation};
use dashu_ratio::RBig;

pub(crate) use self::domain::are_plainly_defined;
pub(crate) use self::fragments::Fragments;
use crate::algebra::{Algebra, Budget, Fraction, Laws, Polynomial, TooLarge, powers};
use crate::goal::{Frame, Goal, States, Test};

/// Beyond this many bytes no solver is likely to finish.
const MAX_LENGTH: usize = 1 << 20;
const MAX_FACTORS: usize = 32;

/// How much the solver is told about `exp` and `ln`. Fewer facts are often faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// Signs and monotonicity.
    Order,
    /// Also products, tangents and values at constants.
    Size,
    /// Signs and monotonicity, and the tangents and chords between any two.
    Convexity,
    /// As `Size`, with every function taken apart by its laws, and with counters that are whole.
    Laws,
}

impl Detail {
    /// In the order in which they are tried, each with what it adds to an obligation's name.
    pub(crate) const ALL: [(Self, &str); 4] = [
        (Self::Order, ""),
        (Self::Size, ", with bounds"),
        (Self::Convexity, ", with convexity"),
        (Self::Laws, ", with all laws"),
    ];
}

pub(crate) struct Problem {
    /// Declarations and assertions. They name variables by number only, so no text from a
    /// paper file reaches the solver.
    pub(crate) text: String,
    /// Comments on what each variable stands for.
    pub(crate) legend: String,
    /// The free names; name `i` is variable `v{i}`.
    pub(crate) names: Vec<Name>,
    /// Names whose variable is their excess over a formula in unchanged or earlier ones.
    floors: Vec<(Name, Expr)>,
    /// Whether a solution of the problem also meets the goal.
    pub(crate) is_exact: bool,
    /// Whether the goal denies equations, and the normal form settles them all.
    pub(crate) is_identity: bool,
}

impl Problem {
    pub(crate) fn new(goal: &Goal, detail: Detail) -> Result<Self, TooLarge> {
        let frame = goal.frame;
        let (mut encoder, floors) = Encoder::new(goal);
        encoder.prepare(detail);
        encoder.used.extend(0..frame.free.len());
        let parts = match &goal.test {
            Test::All(parts) => parts.as_slice(),
            whole => std::slice::from_ref(whole),
        };
        let goals: Vec<String> =
            parts.iter().map(|part| encoder.test(part)).collect::<Result<_, _>>()?;
        let facts = encoder.facts(detail)?;

        let (mut text, mut legend) = (String::from("(set-logic QF_NRA)\n"), String::new());
        for &index in &encoder.used {
            let _ = writeln!(text, "(declare-const v{index} Real)");
            let formula = &encoder.algebra.variables[index].formula;
            if formula.size() < 200 {
                legend += &comment(&format!("v{index} stands for {formula}"));
            }
        }
        for assertion in facts.iter().chain(&goals).filter(|part| *part != "true") {
            let _ = writeln!(text, "(assert {assertion})");
        }
        let (names, is_identity) = (frame.free.clone(), encoder.is_identity == Some(true));
        let problem = Self { text, legend, names, floors, is_exact: encoder.is_exact, is_identity };
        if problem.text.len() > MAX_LENGTH { Err(TooLarge) } else { Ok(problem) }
    }

    /// The value of each name in a solution, given that of each variable `v{i}`.
    pub(crate) fn solution(
        &self,
        variable: impl Fn(usize) -> Option<RBig>,
    ) -> BTreeMap<Name, RBig> {
        let value =
            |(index, name): (usize, &Name)| (name.clone(), variable(index).unwrap_or(RBig::ONE));
        let mut values: BTreeMap<Name, RBig> = self.names.iter().enumerate().map(value).collect();
        for (name, floor) in &self.floors {
            let floor =
                floor.substitute(|other| values.get(other).cloned().map(Expr::rational)).constant();
            if let (Some(value), Some(floor)) = (values.get_mut(name), floor) {
                *value += floor.exact();
            }
        }
        values
    }
}

/// One comment line, whatever the text holds.
pub(crate) fn comment(text: &str) -> String {
    format!("; {}\n", text.replace(char::is_control, " "))
}

struct Encoder<'a> {
    goal: &'a Goal<'a>,
    algebra: Algebra,
    /// The variables written so far.
    used: BTreeSet<usize>,
    /// The first polynomials written, as possible factors of later ones.
    written: Vec<Polynomial>,
    is_exact: bool,
    /// `None` until an equation is denied.
    is_identity: Option<bool>,
}

impl<'a> Encoder<'a> {
    /// The encoder, and the names that it measures from a floor.
    fn new(goal: &'a Goal<'a>) -> (Self, Vec<(Name, Expr)>) {
        let (mut encoder, mut floors) = (Self::unshifted(goal, Budget::default()), goal.floors());
        floors.retain(|(name, floor)| encoder.algebra.measure_from(name, floor));
        (encoder, floors)
    }

    /// An encoder in which variable `i` is free name `i` itself.
    fn unshifted(goal: &'a Goal<'a>, budget: Budget) -> Self {
        let mut algebra = Algebra::new(budget);
        for name in &goal.frame.free {
            algebra.declare(name, goal.bounds(name).is_positive());
        }
        let (used, written, is_exact) =
            (BTreeSet::new(), Vec::new(), goal.frame.counters.is_empty());
        Self { goal, algebra, used, written, is_exact, is_identity: None }
    }

    /// Tells the laws, if they are wanted, which names are whole and which signs the goal requires.
    fn prepare(&mut self, detail: Detail) {
        if detail != Detail::Laws {
            return;
        }
        let Frame { free, counters, formulas, .. } = self.goal.frame;
        let laws = self.algebra.laws.insert(Laws::default());
        for (index, name) in free.iter().enumerate() {
            laws.whole.extend(counters.contains(name).then_some(index));
            let lower = self.goal.bounds(name).lower;
            laws.not_negative.extend(lower.filter(|(end, _)| *end >= RBig::ZERO).map(|_| index));
        }
        for (index, states) in self.goal.test.leaves(true) {
            let sign = [(States::POSITIVE, 1), (States::NEGATIVE, -1)]
                .into_iter()
                .find(|(strict, _)| *strict == states);
            if let Some((_, sign)) = sign
                && let Ok(normal) = self.algebra.normal(&formulas[index])
            {
                self.algebra.require_positive(&normal.scale(sign));
            }
        }
    }

    fn test(&mut self, test: &Test) -> Result<String, TooLarge> {
        let mut each = |parts: &[Test]| {
            parts.iter().map(|part| self.test(part)).collect::<Result<Vec<_>, _>>()
        };
        let (index, states) = match test {
            Test::All(parts) => return Ok(all(each(parts)?)),
            Test::Any(parts) => return Ok(any(each(parts)?)),
            Test::Is(index, states) => (*index, *states),
        };
        let formula = &self.goal.frame.formulas[index];
        let sign = match states {
            _ if states.includes(States::DEFINED) => "true".into(),
            States::UNDEFINED => "false".into(),
            _ => {
                let normal = self.algebra.normal(formula)?;
                if states == States::ZERO.complement() {
                    self.is_identity = Some(self.is_identity != Some(false) && normal.is_zero());
                }
                self.sign(&normal, states)
            }
        };
        let domain = self.domain(formula)?;
        Ok(if states.includes(States::UNDEFINED) {
            any([not(domain.at_least), sign])
        } else {
            all([domain.at_most, sign])
        })
    }

    /// `a relation b`, where their denominators are not zero.
    fn compare(
        &mut self,
        a: &Fraction,
        relation: Relation,
        b: &Fraction,
    ) -> Result<String, TooLarge> {
        Ok(self.sign(&a.sub(b)?, States::satisfying(relation)))
    }

    /// That the fraction is in one of `states`, where its denominator is not zero.
    /// Factors that are plainly positive are left out.
    fn sign(&mut self, fraction: &Fraction, states: States) -> String {
        if fraction.is_zero() {
            return states.includes(States::ZERO).to_string();
        }
        let (content, top) = fraction.top.primitive();
        let states = if content < RBig::ZERO { states.mirrored() } else { states };
        let [below, zero, above] =
            [States::NEGATIVE, States::ZERO, States::POSITIVE].map(|state| states.includes(state));
        let (common, rest) = top.without_common_variables();
        let split = self.split(rest);
        let common = common.into_iter().flat_map(|(index, power)| {
            std::iter::repeat_n(Polynomial::variable(index), 2 - power as usize % 2)
        });
        let odd = fraction.bottom.iter().filter(|(_, power)| below != above && *power % 2 == 1);
        let mut factors: Vec<Polynomial> =
            common.chain(split).chain(odd.map(|(factor, _)| factor.clone())).collect();
        factors.retain(|factor| !self.algebra.is_positive_polynomial(factor));
        let factors: Vec<String> = factors.iter().map(|factor| self.polynomial(factor)).collect();
        // One comparison for each factor lets the solver see that two tests share one.
        let is_zero = any(factors.iter().map(|factor| format!("(= {factor} 0)")));
        let negatives = factors.iter().map(|factor| format!("(< {factor} 0)"));
        let is_negative =
            negatives.reduce(|a, b| format!("(xor {a} {b})")).unwrap_or("false".into());
        let with_sign = |sign: String| {
            if zero { any([is_zero.clone(), sign]) } else { all([not(is_zero.clone()), sign]) }
        };
        match (&factors[..], below, zero, above) {
            ([only], true, _, false) => format!("({} {only} 0)", if zero { "<=" } else { "<" }),
            ([only], false, _, true) => format!("({} {only} 0)", if zero { ">=" } else { ">" }),
            (_, true, _, false) => with_sign(is_negative),
            (_, false, _, true) => with_sign(not(is_negative)),
            (_, either, ..) => with_sign(either.to_string()),
        }
    }

    /// Splits off the polynomials already written as factors. A sign that follows from the
    /// hypothesis factor by factor then needs no arithmetic of the solver.
    fn split(&mut self, mut rest: Polynomial) -> Vec<Polynomial> {
        let mut factors = Vec::new();
        for known in &self.written {
            while let Some(quotient) = rest.divide(known) {
                factors.push(known.clone());
                rest = quotient;
            }
        }
        if rest.terms().len() > 1 && self.written.len() < MAX_FACTORS {
            self.written.push(rest.clone());
        }
        factors.push(rest);
        factors
    }

    /// Writes a primitive polynomial, whose coefficients are integers.
    fn polynomial(&mut self, polynomial: &Polynomial) -> String {
        self.used.extend(polynomial.variables());
        let term = |(monomial, value): (&Vec<u8>, &RBig)| {
            let is_negative = *value < RBig::ZERO;
            let size = if is_negative { -value } else { value.clone() };
            let coefficient = (!size.is_one() || monomial.is_empty()).then(|| size.to_string());
            let variables = powers(monomial)
                .flat_map(|(i, power)| std::iter::repeat_n(format!("v{i}"), power as usize));
            let product = apply("*", coefficient.into_iter().chain(variables).collect());
            if is_negative { format!("(- {product})") } else { product }
        };
        apply("+", polynomial.terms().map(term).collect())
    }
}

pub(crate) fn apply(operator: &str, mut operands: Vec<String>) -> String {
    match operands.len() {
        1 => operands.swap_remove(0),
        _ => format!("({operator} {})", operands.join(" ")),
    }
}

fn join(operator: &str, neutral: bool, parts: impl IntoIterator<Item = String>) -> String {
    let (neutral, decisive) = (neutral.to_string(), (!neutral).to_string());
    let mut kept = Vec::new();
    for part in parts {
        if part == decisive {
            return part;
        }
        if part != neutral && !kept.contains(&part) {
            kept.push(part);
        }
    }
    if kept.is_empty() { neutral } else { apply(operator, kept) }
}

fn all(parts: impl IntoIterator<Item = String>) -> String {
    join("and", true, parts)
}

fn any(parts: impl IntoIterator<Item = String>) -> String {
    join("or", false, parts)
}

fn not(part: String) -> String {
    part.parse::<bool>().map_or_else(|_| format!("(not {part})"), |truth| (!truth).to_string())
}

fn implies(premise: String, consequence: String) -> String {
    any([not(premise), consequence])
}

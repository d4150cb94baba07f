//! The sign of a function just inside an end of an interval on which it is analytic.

use std::cmp::Ordering;

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op};
use corrigenda_prove::multiplied_out;

use super::facts::Facts;
use super::formulas::{at, coefficients, smoothness, tidy};
use super::span::Span;
use crate::Prose;
use crate::prose::prose;

/// The derivatives that are tried at an end, for a function that is no polynomial.
const MAX_ORDER: usize = 3;
/// The parts of formulas that one limit may look at.
const MAX_PARTS: usize = 600;

/// A strict sign, and a phrase that gives it with its reason.
pub(super) struct End {
    pub(super) sign: Ordering,
    pub(super) words: Prose,
}

pub(super) fn sign_word(sign: Ordering) -> &'static str {
    if sign.is_gt() { "positive" } else { "negative" }
}

/// The signs beside the lower and the upper end, as far as they are proved.
pub(super) fn ends(function: &Expr, span: &Span, facts: &mut Facts<'_>) -> [Option<End>; 2] {
    [0, 1].map(|side| beside(function, span, side, facts))
}

/// Taylor: where a function is analytic, the first derivative that is not zero gives its sign on each
/// side. A polynomial has that of its leading term far out. Otherwise the leading term is derived.
fn beside(function: &Expr, span: &Span, side: usize, facts: &mut Facts<'_>) -> Option<End> {
    let (name, x) = (&span.name, span.unknown());
    let polynomial = coefficients(function, &x);
    let turned = |sign: Ordering, is_turned: bool| if is_turned { sign.reverse() } else { sign };
    let Some(end) = &span.ends[side] else {
        let sign = match polynomial {
            Some(terms) => {
                let signs = terms.iter().enumerate().rev();
                let mut signs = signs.map(|(power, term)| (power, facts.sign(term)));
                let (power, sign) = signs.find(|(_, sign)| *sign != Some(Ordering::Equal))?;
                turned(sign?, side == 0 && power % 2 == 1)
            }
            None => {
                far_out(&at(function, name, &if side == 0 { -&x } else { x.clone() }), name, facts)?
            }
        };
        let far = if side == 0 { " → -∞" } else { " → ∞" };
        return Some(End { sign, words: prose![sign_word(sign), " as ", x, far] });
    };
    let place = |sign| prose![sign_word(sign), [" just above ", " just below "][side], end];
    let is_smooth = Condition::all(smoothness(function, name)).bind(&[(name.clone(), end.clone())]);
    if !facts.follows(&Condition::True, &is_smooth) {
        let near = Expr::binary([Op::Add, Op::Sub][side], end, &(Expr::integer(1) / &x));
        let sign = far_out(&at(function, name, &near), name, facts)?;
        return Some(End { sign, words: prose![place(sign), ", by its leading term"] });
    }
    let mut derivative = function.clone();
    for order in 0..polynomial.map_or(MAX_ORDER + 1, |terms| terms.len()) {
        let value = tidy(&at(&derivative, name, end));
        let sign = turned(facts.sign(&value)?, side == 1 && order % 2 == 1);
        if sign.is_ne() {
            let what = match order {
                0 => "it is ".to_owned(),
                1 => "it is 0 with the slope ".to_owned(),
                _ => format!("its first derivative other than 0, of order {order}, is "),
            };
            return Some(End { sign, words: prose![place(sign), " (where ", what, value, ")"] });
        }
        derivative = multiplied_out(&derivative.derivative(name));
    }
    None
}

fn far_out(function: &Expr, name: &Name, facts: &mut Facts<'_>) -> Option<Ordering> {
    let mut limit = Limit { name, facts, parts: MAX_PARTS };
    let factor = limit.leading(function)?.factor;
    facts.sign(&factor).filter(|sign| sign.is_ne())
}

/// `(factor + o(1)) * exp(exponent) * t^power * ln(t)^logs` as t grows. Only the exponent depends on t.
/// The factor may be zero, so whatever divides by it or takes its sign must show that it is not.
#[derive(Clone)]
struct Term {
    factor: Expr,
    exponent: Expr,
    power: Expr,
    logs: Expr,
}

impl Term {
    fn constant(factor: Expr) -> Self {
        let zero = Expr::integer(0);
        Self { factor, exponent: zero.clone(), power: zero.clone(), logs: zero }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            factor: &self.factor * &other.factor,
            exponent: &self.exponent + &other.exponent,
            power: &self.power + &other.power,
            logs: &self.logs + &other.logs,
        }
    }

    fn raised(&self, to: &Expr) -> Self {
        Self {
            factor: Expr::binary(Op::Pow, &self.factor, to),
            exponent: &self.exponent * to,
            power: &self.power * to,
            logs: &self.logs * to,
        }
    }
}

struct Limit<'a, 'f> {
    name: &'a Name,
    facts: &'a mut Facts<'f>,
    parts: usize,
}

impl Limit<'_, '_> {
    /// The leading term of a formula that is defined for all large values of the name.
    fn leading(&mut self, formula: &Expr) -> Option<Term> {
        self.parts = self.parts.checked_sub(1)?;
        if !formula.mentions(self.name) {
            return Some(Term::constant(formula.clone()));
        }
        let one = Term::constant(Expr::integer(1));
        match formula.node() {
            Node::Name(_) => Some(Term { power: Expr::integer(1), ..one }),
            Node::Neg(a) => Some(self.leading(a)?.times(&Term::constant(Expr::integer(-1)))),
            Node::Binary(Op::Add, a, b) => self.sum(a, b),
            Node::Binary(Op::Sub, a, b) => self.sum(a, &-b),
            Node::Binary(Op::Mul, a, b) => Some(self.leading(a)?.times(&self.leading(b)?)),
            Node::Binary(Op::Div, a, b) => {
                Some(self.leading(a)?.times(&self.power(b, &Expr::integer(-1))?))
            }
            Node::Binary(Op::Pow, a, b) if b.mentions(self.name) => {
                self.exp(&(b * a.call(Func::Ln)))
            }
            Node::Binary(Op::Pow, a, b) => self.power(a, b),
            Node::Call(Func::Sqrt, a) => self.power(a, &(Expr::integer(1) / Expr::integer(2))),
            Node::Call(Func::Exp, a) => self.exp(a),
            Node::Call(Func::Ln, a) => self.ln(a),
            Node::Call(func @ (Func::Tanh | Func::Sech), a) => {
                let (up, down) = (a.call(Func::Exp), (-a).call(Func::Exp));
                let top = if *func == Func::Tanh { &up - &down } else { Expr::integer(2) };
                self.leading(&(top / (up + down)))
            }
            // A bounded function is o(ln t).
            Node::Call(Func::Sin | Func::Cos, _) => {
                Some(Term { logs: Expr::integer(1), ..Term::constant(Expr::integer(0)) })
            }
            _ => None,
        }
    }

    fn sum(&mut self, a: &Expr, b: &Expr) -> Option<Term> {
        if self.has_zero_factor(a) {
            return self.leading(b);
        } else if self.has_zero_factor(b) {
            return self.leading(a);
        }
        let (a, b) = (self.leading(a)?, self.leading(b)?);
        let scale = |term: &Term| Term { factor: Expr::integer(1), ..term.clone() };
        let ratio = scale(&a).times(&scale(&b).raised(&Expr::integer(-1)));
        Some(match self.growth(&ratio)? {
            (Ordering::Greater, _) => a,
            (Ordering::Less, _) => b,
            (Ordering::Equal, limit) => Term { factor: a.factor * limit + &b.factor, ..b },
        })
    }

    fn has_zero_factor(&mut self, formula: &Expr) -> bool {
        match formula.node() {
            _ if !formula.mentions(self.name) => {
                self.facts.has_sign(&Condition::True, formula, Ordering::Equal)
            }
            Node::Neg(a) => self.has_zero_factor(a),
            Node::Binary(Op::Mul, a, b) => self.has_zero_factor(a) || self.has_zero_factor(b),
            _ => false,
        }
    }

    /// Whether a term without its factor tends to infinity, to zero, or to the positive limit given.
    fn growth(&mut self, term: &Term) -> Option<(Ordering, Expr)> {
        let exponent = self.leading(&multiplied_out(&term.exponent))?;
        let Some(limit) = self.finite(&exponent)? else {
            return Some((self.outgrowing(&exponent)?, Expr::integer(1)));
        };
        let order = match self.facts.sign(&term.power)? {
            Ordering::Equal => self.facts.sign(&term.logs)?,
            order => order,
        };
        Some((order, limit.call(Func::Exp)))
    }

    /// The limit, or `Some(None)` if the term without its factor is unbounded.
    fn finite(&mut self, term: &Term) -> Option<Option<Expr>> {
        if [&term.exponent, &term.power, &term.logs].iter().all(|part| part.is(0)) {
            return Some(Some(term.factor.clone()));
        }
        Some(match self.growth(term)? {
            (Ordering::Greater, _) => None,
            (Ordering::Less, _) => Some(Expr::integer(0)),
            (Ordering::Equal, limit) => Some(&term.factor * limit),
        })
    }

    /// The sign of a term that outgrows every multiple of ln(t), so that its exponential outweighs powers.
    fn outgrowing(&mut self, term: &Term) -> Option<Ordering> {
        let over_log = Term { logs: &term.logs - Expr::integer(1), ..term.clone() };
        self.finite(&over_log)?.is_none().then_some(())?;
        self.facts.sign(&term.factor).filter(|sign| sign.is_ne())
    }

    fn power(&mut self, base: &Expr, to: &Expr) -> Option<Term> {
        let base = self.leading(base)?;
        let is_allowed = match to.constant().and_then(|number| number.integer()) {
            Some(1..) => true,
            Some(_) => self.facts.sign(&base.factor)?.is_ne(),
            None => self.facts.sign(&base.factor)?.is_gt(),
        };
        is_allowed.then(|| base.raised(to))
    }

    fn exp(&mut self, exponent: &Expr) -> Option<Term> {
        let inside = self.leading(exponent)?;
        Some(match self.finite(&inside)? {
            Some(limit) => Term::constant(limit.call(Func::Exp)),
            None => Term { exponent: exponent.clone(), ..Term::constant(Expr::integer(1)) },
        })
    }

    fn ln(&mut self, value: &Expr) -> Option<Term> {
        let inside = self.leading(value)?;
        self.facts.sign(&inside.factor)?.is_gt().then_some(())?;
        if !inside.exponent.is(0) {
            let exponent = self.leading(&inside.exponent)?;
            return self.outgrowing(&exponent).map(|_| exponent);
        } else if self.facts.sign(&inside.power)?.is_ne() {
            return Some(Term { logs: Expr::integer(1), ..Term::constant(inside.power) });
        }
        self.facts.sign(&inside.logs)?.is_eq().then_some(())?;
        match tidy(&inside.factor).is(1) {
            true => self.leading(&multiplied_out(&(value - Expr::integer(1)))),
            false => Some(Term::constant(inside.factor.call(Func::Ln))),
        }
    }
}

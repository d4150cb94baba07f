//! Formulas taken apart. Each result equals its formula wherever that is defined.

use corrigenda_expr::{Condition, Expr, Func, Name, Node, Op, Relation};
use corrigenda_prove::{factored, multiplied_out};

/// Polynomials of a higher degree are treated like any other function.
const MAX_DEGREE: usize = 12;
/// How many functions may be undone on the way to a name.
const MAX_UNDONE: usize = 3;
/// A larger formula takes too long to multiply out for a step that is only tried.
pub(super) const MAX_SIZE: u64 = 4000;

/// `formula relation 0`
pub(crate) fn is(formula: &Expr, relation: Relation) -> Condition {
    Condition::Compare(formula.clone(), relation, Expr::integer(0))
}

pub(super) fn tidy(formula: &Expr) -> Expr {
    factored(formula).unwrap_or_else(|| multiplied_out(formula))
}

/// With `1/exp(-a)` written as `exp(a)`.
pub(crate) fn plainly(formula: &Expr) -> Expr {
    formula.fold(|part, operands: &[Expr]| {
        if let (Node::Binary(Op::Div, ..), [top, bottom]) = (part.node(), operands)
            && let Node::Call(Func::Exp, power) = bottom.node()
            && top.is(1)
        {
            return tidy(&-power).call(Func::Exp);
        }
        part.with_operands(operands)
    })
}

pub(super) fn at(formula: &Expr, name: &Name, value: &Expr) -> Expr {
    formula.bind(&[(name.clone(), value.clone())])
}

fn whole(exponent: &Expr) -> Option<i32> {
    exponent.constant()?.integer()
}

/// The distinct factors above and below the line, other than numbers that are not zero. Where the
/// formula is defined, it is zero exactly if one of the first is.
pub(super) fn factors(formula: &Expr) -> [Vec<Expr>; 2] {
    let (mut sides, mut pending) = ([Vec::new(), Vec::new()], vec![(tidy(formula), 0)]);
    while let Some((part, side)) = pending.pop() {
        match part.node() {
            Node::Neg(a) => pending.push((a.clone(), side)),
            Node::Binary(Op::Mul, a, b) => pending.extend([(b.clone(), side), (a.clone(), side)]),
            Node::Binary(Op::Div, a, b) => pending.extend([(b.clone(), 1), (a.clone(), side)]),
            Node::Binary(Op::Pow, a, b) if whole(b) > Some(0) => pending.push((a.clone(), side)),
            Node::Number(_) if !part.is(0) => {}
            _ if sides[side].contains(&part) => {}
            _ => sides[side].push(part),
        }
    }
    sides
}

/// The coefficients from the constant one up, if the formula is a polynomial in this part of it.
/// The last is not the number 0.
pub(super) fn coefficients(formula: &Expr, variable: &Expr) -> Option<Vec<Expr>> {
    let product = |a: &[Expr], b: &[Expr]| {
        let terms = |k: usize| (0..=k).filter_map(|i| Some(a.get(i)? * b.get(k - i)?)).sum();
        let count = a.len() + b.len() - 1;
        (count <= MAX_DEGREE + 1).then(|| (0..count).map(terms).collect::<Vec<Expr>>())
    };
    let all = formula.fold(|part, operands: &[Option<Vec<Expr>>]| {
        if part == variable {
            return Some(vec![Expr::integer(0), Expr::integer(1)]);
        }
        let operands: Vec<&Vec<Expr>> =
            operands.iter().map(Option::as_ref).collect::<Option<_>>()?;
        match (part.node(), &operands[..]) {
            _ if operands.iter().all(|it| it.len() == 1) => Some(vec![part.clone()]),
            (Node::Neg(_), [a]) => Some(a.iter().map(|term| -term).collect()),
            (Node::Binary(op @ (Op::Add | Op::Sub), ..), [a, b]) => {
                let term = |of: &[Expr], k: usize| of.get(k).cloned().unwrap_or(Expr::integer(0));
                let sum = |k| Expr::binary(*op, &term(a, k), &term(b, k));
                Some((0..a.len().max(b.len())).map(sum).collect())
            }
            (Node::Binary(Op::Mul, ..), [a, b]) => product(a, b),
            (Node::Binary(Op::Div, ..), [a, b]) if b.len() == 1 => {
                Some(a.iter().map(|term| term / &b[0]).collect())
            }
            (Node::Binary(Op::Pow, _, exponent), [a, _]) => {
                let count = whole(exponent).filter(|count| *count > 0)?;
                (1..count).try_fold((*a).clone(), |power, _| product(&power, a))
            }
            _ => None,
        }
    })?;
    let mut all: Vec<Expr> = all.iter().map(tidy).collect();
    while all.last().is_some_and(|last| last.is(0)) {
        all.pop();
    }
    Some(all)
}

/// `[b, a]` if the formula is `b + a*variable`.
pub(super) fn linear(formula: &Expr, variable: &Expr) -> Option<[Expr; 2]> {
    coefficients(formula, variable)?.try_into().ok()
}

/// The distinct parts that pass the test, inner ones first.
pub(super) fn parts(formula: &Expr, test: impl Fn(&Expr) -> bool) -> Vec<Expr> {
    let mut found = Vec::new();
    formula.fold(|part, _| {
        if test(part) && !found.contains(part) {
            found.push(part.clone());
        }
    });
    found
}

/// The exponentials, logarithms, roots and powers in which the name occurs.
pub(super) fn atoms(formula: &Expr, name: &Name) -> Vec<Expr> {
    parts(formula, |part| match part.node() {
        Node::Call(Func::Exp | Func::Ln | Func::Sqrt, _) => part.mentions(name),
        Node::Binary(Op::Pow, _, exponent) => whole(exponent).is_none() && part.mentions(name),
        _ => false,
    })
}

pub(super) fn is_root(atom: &Expr) -> bool {
    matches!(atom.node(), Node::Call(Func::Sqrt, _))
}

/// The remainder of one polynomial by another, whose leading coefficient is not zero.
pub(super) fn remainder(dividend: &[Expr], divisor: &[Expr]) -> Option<Vec<Expr>> {
    let (mut rest, leading) = (dividend.to_vec(), divisor.last()?);
    while rest.len() >= divisor.len() {
        let ratio = rest.pop()? / leading;
        let shift = rest.len() + 1 - divisor.len();
        for (term, part) in rest[shift..].iter_mut().zip(divisor) {
            *term = Some(tidy(&(&*term - &ratio * part))).filter(|it| it.size() <= MAX_SIZE)?;
        }
    }
    Some(rest)
}

/// The polynomial with these coefficients.
pub(super) fn written(terms: &[Expr], variable: &Expr) -> Expr {
    (0..).zip(terms).map(|(power, term)| term * variable.powi(power)).sum()
}

/// An equation `atom = value` with the atom's function undone.
pub(super) struct Undone {
    /// Has the sign of `atom - value`, where the two conditions hold.
    pub(super) gap: Expr,
    /// What the value must meet for the equation to hold.
    pub(super) range: Condition,
    /// What is presupposed of the atom.
    pub(super) proviso: Condition,
}

pub(super) fn undone(atom: &Expr, value: &Expr) -> Option<Undone> {
    let (positive, not_negative) = (is(value, Relation::Gt), is(value, Relation::Ge));
    let plain = |gap, range| Some(Undone { gap, range, proviso: Condition::True });
    match atom.node() {
        Node::Call(Func::Exp, inside) => plain(inside - value.call(Func::Ln), positive),
        Node::Call(Func::Ln, inside) => plain(inside - value.call(Func::Exp), Condition::True),
        Node::Call(Func::Sqrt, inside) => plain(inside - value.powi(2), not_negative),
        Node::Binary(Op::Pow, base, exponent) => Some(Undone {
            gap: exponent * base.call(Func::Ln) - value.call(Func::Ln),
            range: positive,
            proviso: is(base, Relation::Gt),
        }),
        _ => None,
    }
}

/// Closed forms at which the formula may change its sign, as the name moves. They are only candidates.
pub(super) fn zeros(formula: &Expr, name: &Name) -> Vec<Expr> {
    zeros_within(formula, name, MAX_UNDONE)
}

fn zeros_within(formula: &Expr, name: &Name, depth: usize) -> Vec<Expr> {
    let of_factor = |factor: &Expr| match coefficients(factor, &Expr::name(name.clone())).as_deref()
    {
        Some([b, a]) => vec![tidy(&(-b / a))],
        Some([c, b, a]) => {
            let root = tidy(&(b * b - Expr::integer(4) * a * c)).call(Func::Sqrt);
            [-b - &root, &root - b].map(|top| tidy(&(top / (Expr::integer(2) * a)))).into()
        }
        None if depth > 0 => {
            let inner = |atom: &Expr| {
                let [b, a] = linear(factor, atom)?;
                let is_alone = is_root(atom) || !a.mentions(name) && !b.mentions(name);
                let gap = undone(atom, &tidy(&(-b / a))).filter(|_| is_alone)?.gap;
                Some(zeros_within(&gap, name, depth - 1))
            };
            atoms(factor, name).iter().find_map(inner).unwrap_or_default()
        }
        _ => Vec::new(),
    };
    factors(formula).iter().flatten().filter(|it| it.mentions(name)).flat_map(of_factor).collect()
}

/// Conditions that all hold exactly where the formula is defined, inner ones first.
pub(crate) fn definedness(formula: &Expr) -> Vec<Condition> {
    formula.hazards().iter().map(avoiding).collect()
}

fn avoiding(hazard: &Expr) -> Condition {
    match hazard.node() {
        Node::Binary(Op::Div, _, a) | Node::Call(Func::Sign, a) => is(a, Relation::Ne),
        Node::Call(Func::Ln, a) => is(a, Relation::Gt),
        Node::Call(Func::Sqrt, a) => is(a, Relation::Ge),
        _ => Condition::Compare(hazard.clone(), Relation::Eq, hazard.clone()),
    }
}

/// Conditions under which the formula is defined and analytic in the name, near its value.
pub(super) fn smoothness(formula: &Expr, name: &Name) -> Vec<Condition> {
    let strictly = |hazard: &Expr| match hazard.node() {
        Node::Call(Func::Sqrt, a) | Node::Binary(Op::Pow, a, _) if hazard.mentions(name) => {
            is(a, Relation::Gt)
        }
        _ => avoiding(hazard),
    };
    let kinks = parts(formula, |part| kink(part).is_some() && part.mentions(name));
    let off_kinks = kinks.iter().filter_map(kink).map(|(switch, _)| is(&switch, Relation::Ne));
    formula.hazards().iter().map(strictly).chain(off_kinks).collect()
}

/// For `abs`, `min` and `max`: a formula, and the values where it is not negative and where it is.
pub(super) fn kink(part: &Expr) -> Option<(Expr, [Expr; 2])> {
    match part.node() {
        Node::Call(Func::Abs, a) => Some((a.clone(), [a.clone(), -a])),
        Node::Binary(Op::Max, a, b) => Some((a - b, [a.clone(), b.clone()])),
        Node::Binary(Op::Min, a, b) => Some((a - b, [b.clone(), a.clone()])),
        _ => None,
    }
}

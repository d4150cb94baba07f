//! That a matrix has a critical multiplier, once, and no other on the unit circle.
//!
//! The characteristic polynomial F of a diagonal block is divided by λ + 1, λ - 1 or λ² - tλ + 1. The
//! remainder must vanish, and neither the quotient nor another block may have a root on the circle.

use corrigenda_expr::{Condition, Expr, Matrix, Node, Op, Relation, characteristic};
use corrigenda_prove::{Class, Multipliers};

use super::expansion::Expansion;

/// The sum of a pair e^{±iθ}. No file can declare this name.
pub(super) const SUM: &str = "2 cos θ";

/// What lies on the circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Critical {
    MinusOne,
    One,
    Pair,
}

impl Critical {
    pub(super) const ALL: [Self; 3] = [Self::MinusOne, Self::One, Self::Pair];

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::MinusOne => "the multiplier -1",
            Self::One => "the multiplier 1",
            Self::Pair => "a complex pair of multipliers on the unit circle",
        }
    }
}

/// The way in which one block can hold the critical multiplier.
#[derive(Clone)]
pub(super) struct Seat {
    /// Zero when it does.
    pub(super) test: Expr,
    /// For a pair, its sum.
    pub(super) t: Option<Expr>,
    /// The polynomial of the remaining multipliers of the whole matrix, lowest power first.
    pub(super) rest: Vec<Expr>,
    /// The remaining multipliers of the whole matrix.
    others: Multipliers,
    /// The remaining multiplier, if the matrix has just one.
    pub(super) other: Option<Expr>,
}

pub(super) fn sign(formula: &Expr, relation: Relation) -> Condition {
    Condition::Compare(formula.clone(), relation, Expr::integer(0))
}

/// One part alone is not wrapped, so that its equations stay in sight.
pub(super) fn any(parts: impl IntoIterator<Item = Condition>) -> Condition {
    let mut parts: Vec<Condition> = parts.into_iter().collect();
    if parts.len() == 1 { parts.remove(0) } else { Condition::Or(parts) }
}

impl Seat {
    /// Every block that is large enough.
    pub(super) fn all(expansion: &Expansion<'_>, critical: Critical) -> Vec<Self> {
        let matrix = expansion.jacobian();
        let blocks = Multipliers::of(&matrix).textbook("").1;
        let part = |rows: &[usize]| -> Matrix {
            rows.iter().map(|&i| rows.iter().map(|&j| matrix[i][j].clone()).collect()).collect()
        };
        let seat = |rows: &[usize]| {
            let p: Vec<Expr> =
                characteristic(&part(rows)).iter().map(|c| expansion.tidy(c)).collect();
            let (test, t, quotient) = divided(&p, critical, expansion)?;
            let outside: Vec<usize> = (0..matrix.len()).filter(|i| !rows.contains(i)).collect();
            let rest = beside(companion(&quotient), part(&outside));
            let other = (rest.len() == 1).then(|| rest[0][0].clone().named("the other multiplier"));
            Some(Self {
                test,
                t,
                rest: characteristic(&rest),
                others: Multipliers::of(&rest),
                other,
            })
        };
        blocks.iter().filter_map(|block| seat(&block.rows)).collect()
    }

    /// The same seat, with its test and its pair's sum as a reduced expansion writes them.
    pub(super) fn reduced(&self, expansion: &Expansion<'_>) -> Self {
        let tidy = |formula: &Expr| expansion.at_point(formula.body()).named(formula.to_string());
        let rest = self.rest.iter().map(|it| expansion.at_point(it)).collect();
        Self { rest, test: tidy(&self.test), t: self.t.as_ref().map(tidy), ..self.clone() }
    }

    /// That the block has the critical multiplier. With `is_weak`, a pair may have met at 1 or -1.
    pub(super) fn is_taken(&self, is_weak: bool) -> Condition {
        Condition::all([sign(&self.test, Relation::Eq), self.is_complex(is_weak)])
    }

    /// That a pair whose product is 1 is not real.
    pub(super) fn is_complex(&self, is_weak: bool) -> Condition {
        let below = if is_weak { Relation::Le } else { Relation::Lt };
        let bounds = self.t.iter().flat_map(|t| {
            [
                Condition::Compare(Expr::integer(-2), below, t.clone()),
                Condition::Compare(t.clone(), below, Expr::integer(2)),
            ]
        });
        Condition::all(bounds)
    }

    /// That the block has the critical multiplier, and no other is on the circle.
    pub(super) fn is_alone(&self) -> Condition {
        Condition::all([self.is_taken(false), self.has_no_company()])
    }

    pub(super) fn has_no_company(&self) -> Condition {
        match (&self.other, self.others.are(Class::NonHyperbolic)) {
            (Some(other), _) => Condition::all(
                [1, -1]
                    .map(|end| Condition::Compare(other.clone(), Relation::Ne, Expr::integer(end))),
            ),
            (None, Condition::Or(blocks)) if blocks.is_empty() => Condition::True,
            (None, touches) => !touches,
        }
    }

    /// That all other multipliers are inside the circle.
    pub(super) fn attracts_otherwise(&self) -> Condition {
        Condition::all(self.others.are(Class::Sink).into_conjuncts())
    }
}

/// The test, the sum of a pair, and the quotient where the test vanishes. All are lowest power first.
fn divided(
    p: &[Expr],
    critical: Critical,
    expansion: &Expansion<'_>,
) -> Option<(Expr, Option<Expr>, Vec<Expr>)> {
    let one = || Expr::integer(1);
    if critical != Critical::Pair {
        let root = if critical == Critical::One { 1 } else { -1 };
        let mut horner: Vec<Expr> = vec![one()];
        for coefficient in p.iter().rev().skip(1) {
            horner.insert(0, expansion.tidy(&(Expr::integer(root) * &horner[0] + coefficient)));
        }
        return Some((horner.remove(0).named(format!("F({root})")), None, horner));
    }
    // Comparing F with (λ² - tλ + 1)·Q gives t and Q from all coefficients but one, which is the test.
    let (test, t, quotient) = match p {
        [p0, p1, _] => ((one() - p0, "1 - det J"), -p1, vec![one()]),
        [p0, p1, p2, _] => {
            let t = p0 - p2;
            ((p1 - one() + &t * p0, "the remainder of F"), t, vec![p0.clone(), one()])
        }
        [p0, p1, p2, p3, _] => {
            let (top, bottom) = (p1 - p3, one() - p0);
            let test = (p2 - p0 - one()) * bottom.powi(2) + &top * (p3 * &bottom + &top);
            let t = Expr::new(Node::Binary(Op::Div, top, bottom));
            ((test, "the remainder of F"), t.clone(), vec![p0.clone(), p3 + t, one()])
        }
        _ => return None,
    };
    // A quotient that cancels must stay undefined where its divisor is zero.
    let t = expansion.tidy(&t).guarded(if p.len() == 5 { t.hazards().pop() } else { None });
    Some((expansion.tidy(&test.0).named(test.1), Some(t.named(SUM)), quotient))
}

/// A matrix whose characteristic polynomial is the given one.
fn companion(polynomial: &[Expr]) -> Matrix {
    let size = polynomial.len() - 1;
    let entry = |i: usize, j: usize| {
        if i + 1 == size { -&polynomial[j] } else { Expr::integer((j == i + 1).into()) }
    };
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

/// The block-diagonal matrix of the two.
fn beside(first: Matrix, second: Matrix) -> Matrix {
    let zeros = |count: usize| vec![Expr::integer(0); count];
    let (before, after) = (first.len(), second.len());
    let upper = first.into_iter().map(|row| [row, zeros(after)].concat());
    upper.chain(second.into_iter().map(|row| [zeros(before), row].concat())).collect()
}

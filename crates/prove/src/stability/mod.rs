//! The class of a fixed point as a condition on the entries of its Jacobian.
//!
//! The map λ = (1 + s)/(1 - s) takes the unit disc to the left half plane. It turns the
//! characteristic polynomial p into b(s) = (1 - s)ⁿ p(λ) = Σ bₖ sᵏ, with b₀ = p(1) and
//! bₙ = (-1)ⁿ p(-1), and Hurwitz's determinants Δₖ of b locate the roots. In dimension 2
//! and 3 the results are Jury's conditions.

mod textbook;

use corrigenda_expr::{Condition, Expr, Node, Op, Relation, characteristic, determinant};

pub use self::textbook::Quantities;
use crate::Witness;
use crate::algebra::Algebra;

/// Where the multipliers of a fixed point lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// All inside the unit circle.
    Sink,
    /// All outside.
    Source,
    /// Some inside, some outside, none on it.
    Saddle,
    /// At least one on it.
    NonHyperbolic,
}

impl Class {
    /// The four classes. Every matrix is in exactly one.
    pub const ALL: [Self; 4] = [Self::Sink, Self::Source, Self::Saddle, Self::NonHyperbolic];
}

/// The multipliers of a matrix of formulas, known through conditions on its entries.
#[derive(Clone, Debug)]
pub struct Multipliers {
    blocks: Vec<Block>,
    /// Whether the conditions are those of [`textbook`](Self::textbook).
    is_textbook: bool,
}

impl Multipliers {
    /// Splits a square matrix into the diagonal blocks of its block-triangular form.
    pub fn of(matrix: &[Vec<Expr>]) -> Self {
        let mut algebra = Algebra::default();
        let mut is_nonzero =
            |entry: &Expr| !algebra.normal(entry).is_ok_and(|normal| normal.is_zero());
        let size = matrix.len();
        let mut reaches: Vec<Vec<bool>> = (0..size)
            .map(|i| (0..size).map(|j| i == j || is_nonzero(&matrix[i][j])).collect())
            .collect();
        for via in 0..size {
            let onward = reaches[via].clone();
            for row in reaches.iter_mut().filter(|row| row[via]) {
                row.iter_mut().zip(&onward).for_each(|(reached, onward)| *reached |= onward);
            }
        }
        let block = |first: usize| {
            let members: Vec<usize> =
                (0..size).filter(|&j| reaches[first][j] && reaches[j][first]).collect();
            let row = |&i: &usize| members.iter().map(|&j| matrix[i][j].clone()).collect();
            (members[0] == first)
                .then(|| Block::of(&members.iter().map(row).collect::<Vec<_>>(), members.clone()))
        };
        Self { blocks: (0..size).filter_map(block).collect(), is_textbook: false }
    }

    /// The condition for being in `class`.
    pub fn are(&self, class: Class) -> Condition {
        let each = |condition: fn(&Block) -> Condition| self.blocks.iter().map(condition).collect();
        match class {
            Class::Source if self.is_textbook => Condition::And(each(Block::is_plainly_outside)),
            Class::Saddle if self.is_textbook && self.blocks.len() <= textbook::MAX_BLOCKS => {
                self.mixtures()
            }
            Class::Sink => Condition::And(each(Block::is_inside)),
            Class::Source => Condition::And(each(Block::is_outside)),
            Class::NonHyperbolic => Condition::Or(each(Block::touches)),
            Class::Saddle => {
                let others = [Class::NonHyperbolic, Class::Sink, Class::Source];
                !Condition::Or(others.map(|other| self.are(other)).into())
            }
        }
    }

    /// Whether the condition for `class` is defined wherever the matrix is. If not, it is
    /// undefined where a block of five or more has two pairs of multipliers with product 1.
    pub fn always_decide(&self, class: Class) -> bool {
        matches!(class, Class::Sink | Class::Source)
            || self.blocks.iter().all(|block| block.degree() <= 4)
    }

    /// The condition for a multiplier strictly outside the circle. It is undefined where that is
    /// not known: if a block of five or more has a multiplier on the circle, and no test shows one
    /// outside.
    ///
    /// By continuity, multipliers in the closed disc meet the inequalities of a sink weakly.
    pub fn escape(&self) -> Condition {
        let tests = self.blocks.iter().flat_map(Block::positive_inside);
        let broken = tests.map(|test| compare(&test, Relation::Lt));
        if self.is_textbook && self.blocks.iter().all(|block| block.degree() <= 3) {
            return Condition::Or(broken.collect());
        }
        let hyperbolic =
            !Condition::Or(vec![self.are(Class::Sink), self.are(Class::NonHyperbolic)]);
        let hidden = self.blocks.iter().filter_map(Block::hidden_escape);
        Condition::Or(broken.chain([hyperbolic]).chain(hidden).collect())
    }

    /// The class at a point, if it can be certified.
    pub fn class_at(&self, point: &Witness) -> Option<Class> {
        Class::ALL.into_iter().find(|&class| point.holds(&self.are(class)) == Some(true))
    }
}

fn compare(formula: &Expr, relation: Relation) -> Condition {
    Condition::Compare(formula.clone(), relation, Expr::integer(0))
}

fn same_sign(a: &Expr, b: &Expr) -> Condition {
    let both = |relation| Condition::And(vec![compare(a, relation), compare(b, relation)]);
    Condition::Or(vec![both(Relation::Gt), both(Relation::Lt)])
}

/// An irreducible diagonal block.
#[derive(Clone, Debug)]
struct Block {
    /// Its rows in the whole matrix.
    members: Vec<usize>,
    /// The characteristic polynomial, lowest power first.
    p: Vec<Expr>,
    /// b₀ … bₙ
    b: Vec<Expr>,
    /// Δ₀ = 1, Δ₁ … Δₙ₋₁
    hurwitz: Vec<Expr>,
}

impl Block {
    fn of(matrix: &[Vec<Expr>], members: Vec<usize>) -> Self {
        let (n, p) = (matrix.len(), characteristic(matrix));
        let mut b = vec![Expr::integer(0); n + 1];
        for (power, coefficient) in p.iter().enumerate() {
            // The coefficients of (1 + s)^power (1 - s)^(n - power).
            let mut weights = vec![0; n + 1];
            weights[0] = 1;
            for factor in 0..n {
                for k in (1..=n).rev() {
                    weights[k] += if factor < power { weights[k - 1] } else { -weights[k - 1] };
                }
            }
            for (sum, weight) in b.iter_mut().zip(weights) {
                *sum = &*sum + Expr::integer(weight) * coefficient;
            }
        }
        let entry = |i: usize, j: usize| {
            let known = (n + i).checked_sub(2 * j + 1).and_then(|k| b.get(k));
            known.cloned().unwrap_or_else(|| Expr::integer(0))
        };
        let minor = |size: usize| {
            determinant(
                &(0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect::<Vec<_>>(),
            )
        };
        Self { hurwitz: (0..n).map(minor).collect(), b, p, members }
    }

    fn degree(&self) -> usize {
        self.b.len() - 1
    }

    /// The orders n-1, n-3, … of the determinants that Liénard and Chipart's criterion needs.
    fn orders(&self) -> impl Iterator<Item = usize> {
        (2..self.degree()).rev().step_by(2)
    }

    /// What is positive exactly when every root of b is in the left half plane.
    fn positive_inside(&self) -> Vec<Expr> {
        self.b.iter().chain(self.orders().map(|k| &self.hurwitz[k])).cloned().collect()
    }

    fn is_inside(&self) -> Condition {
        Condition::And(
            self.positive_inside().iter().map(|test| compare(test, Relation::Gt)).collect(),
        )
    }

    /// When a root has a positive real part although no test of a sink is negative. Up to degree 3
    /// that cannot be. In degree 4 it needs an even b whose roots s² are not real.
    fn hidden_escape(&self) -> Option<Condition> {
        let b = &self.b;
        match self.degree() {
            ..=3 => None,
            4 => Some(Condition::And(vec![
                compare(&b[1], Relation::Eq),
                compare(&b[3], Relation::Eq),
                compare(&self.even_discriminant(), Relation::Lt),
            ])),
            _ => {
                let unknown = Expr::new(Node::Binary(Op::Div, Expr::integer(1), Expr::integer(0)));
                let is_off_circle_or_unknown =
                    Condition::Or(vec![!self.touches(), compare(&unknown, Relation::Gt)]);
                Some(Condition::And(vec![!self.is_inside(), is_off_circle_or_unknown]))
            }
        }
    }

    /// That of b₄t² + b₂t + b₀.
    fn even_discriminant(&self) -> Expr {
        &self.b[2] * &self.b[2] - Expr::integer(4) * &self.b[0] * &self.b[4]
    }

    /// The same criterion for b(-s) or its negative. Flipping bₙ₋₁, bₙ₋₃, … multiplies Δₖ
    /// by (-1)^⌈k/2⌉, and flipping every coefficient multiplies it by (-1)^k.
    fn is_outside(&self) -> Condition {
        let signed = |test: &Expr, flips: usize| {
            compare(test, if flips.is_multiple_of(2) { Relation::Gt } else { Relation::Lt })
        };
        let case = |negated: usize| {
            let coefficients = self.b.iter().rev().enumerate().map(|(k, b)| signed(b, k + negated));
            let minors =
                self.orders().map(|k| signed(&self.hurwitz[k], k.div_ceil(2) + k * negated));
            Condition::And(coefficients.chain(minors).collect())
        };
        Condition::Or(vec![case(0), case(1)])
    }

    /// A multiplier 1 or -1, or else a pair of roots s = ±iω. By Orlando's formula Δₙ₋₁ = 0
    /// exactly when two roots add up to zero; it remains to ask whether ω² is positive.
    fn touches(&self) -> Condition {
        let (n, b, hurwitz) = (self.degree(), &self.b, &self.hurwitz);
        let is_imaginary = match n {
            1 => Condition::Or(Vec::new()),
            2 => same_sign(&b[0], &b[2]),
            3 => same_sign(&b[1], &b[3]),
            // The odd part gives b₃ω² = b₁. If it vanishes, b₄ω⁴ - b₂ω² + b₀ needs a positive root.
            4 => Condition::Or(vec![
                same_sign(&b[1], &b[3]),
                Condition::And(vec![
                    compare(&b[1], Relation::Eq),
                    compare(&b[3], Relation::Eq),
                    compare(&self.even_discriminant(), Relation::Ge),
                    Condition::Or(vec![!same_sign(&b[0], &b[4]), same_sign(&b[2], &b[4])]),
                ]),
            ]),
            // The last rows of Routh's table give Δₙ₋₂ω² = b₀Δₙ₋₃.
            _ => {
                let top = &b[0] * &hurwitz[n - 3];
                let ratio = Node::Binary(Op::Div, top, hurwitz[n - 2].clone());
                compare(&Expr::new(ratio), Relation::Gt)
            }
        };
        let pair = Condition::And(vec![compare(&hurwitz[n - 1], Relation::Eq), is_imaginary]);
        Condition::Or(vec![compare(&b[0], Relation::Eq), compare(&b[n], Relation::Eq), pair])
    }
}

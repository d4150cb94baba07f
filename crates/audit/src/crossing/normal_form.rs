//! The coefficients of a bifurcation's normal form, as formulas, by projection on the critical mode.
//!
//! A, B and C are the first three derivatives of the map at the point. λ is a simple multiplier of A on
//! the unit circle, and no other is on it but its conjugate. Aq = λq, pA = λp and p·q = 1. The formulas
//! are those of Kuznetsov's *Elements of Applied Bifurcation Theory*, section 5.4, and of Sotomayor's theorem.
//!
//! With F(z) = det(zI - A), the adjugate of zI - A is F(z)(zI - A)⁻¹. At λ it is F'(λ)·q·p, so any
//! entry of it that is not zero picks q from its column and p from its row.

use corrigenda_expr::{Condition, Expr, Matrix, Name, Relation, characteristic};
use corrigenda_prove::{candidate_zeros, factored};

use super::expansion::{Expansion, is_rational};
use super::ring::{Complex, Ring};
use super::spectrum::{Critical, SUM, Seat, any, sign};

/// A parameter as a rational formula in the others and the sum `t` of the pair. Every divisor of the
/// derivation is a polynomial in that sum, so in its terms all formulas stay far smaller.
fn exchange(t: &Expr) -> Option<(Name, Expr)> {
    let solved = |name: Name| match &candidate_zeros(&(t - Expr::name(SUM)), &name)[..] {
        [value] if is_rational(value) && value.mentions(SUM) => Some((name, factored(value)?)),
        _ => None,
    };
    t.names()
        .into_iter()
        .filter(|_| is_rational(t))
        .filter_map(solved)
        .min_by_key(|(_, value)| value.size())
}

/// The adjugate of zI - A and its determinant, as polynomials in z.
pub(super) struct Resolvent<'a> {
    expansion: &'a Expansion<'a>,
    ring: Ring,
    /// A parameter as a formula in [`SUM`], if one is exchanged for it; and what that stands for.
    exchange: Vec<(Name, Expr)>,
    sum: [(Name, Expr); 1],
    lambda: Complex,
    /// The coefficients of F, lowest power first.
    polynomial: Vec<Expr>,
    /// Those of the adjugate: Mₙ₋₁ = I and Mₖ₋₁ = A·Mₖ + Fₖ·I.
    adjugate: Vec<Matrix>,
}

/// The critical mode, with the coordinate `unit` of q set to 1.
pub(super) struct Mode<'a> {
    resolvent: &'a Resolvent<'a>,
    q: Vec<Complex>,
    p: Vec<Complex>,
}

impl<'a> Resolvent<'a> {
    pub(super) fn new(expansion: &'a Expansion<'a>, critical: Critical, seat: &Seat) -> Self {
        let actual = seat.t.as_ref().map_or_else(|| Expr::integer(0), |t| t.body().unguarded().0);
        let exchange = Vec::from_iter(exchange(&actual).filter(|_| expansion.is_reduced()));
        let t = if exchange.is_empty() { actual.clone() } else { Expr::name(SUM) };
        let exchanged = |formula: &Expr| expansion.tidy(&formula.bind(&exchange));
        let a: Matrix =
            expansion.jacobian().iter().map(|row| row.iter().map(exchanged).collect()).collect();
        let size = a.len();
        let polynomial = match critical {
            Critical::Pair => {
                let rest = |power: usize, by: usize| {
                    power
                        .checked_sub(by)
                        .and_then(|k| seat.rest.get(k))
                        .cloned()
                        .unwrap_or_else(|| Expr::integer(0))
                };
                (0..=size)
                    .map(|power| rest(power, 0) - &t * rest(power, 1) + rest(power, 2))
                    .collect()
            }
            _ => characteristic(&a),
        };
        let polynomial: Vec<Expr> = polynomial.iter().map(exchanged).collect();
        let square = |entry: &dyn Fn(usize, usize) -> Expr| -> Matrix {
            (0..size).map(|i| (0..size).map(|j| expansion.tidy(&entry(i, j))).collect()).collect()
        };
        let mut adjugate = vec![square(&|i, j| Expr::integer((i == j).into()))];
        for coefficient in polynomial[1..size].iter().rev() {
            let next = square(&|i, j| {
                let product: Expr = (0..size).map(|k| &a[i][k] * &adjugate[0][k][j]).sum();
                if i == j { product + coefficient } else { product }
            });
            adjugate.insert(0, next);
        }
        let lambda = match critical {
            Critical::MinusOne => (-1).into(),
            Critical::One => 1.into(),
            Critical::Pair => Complex::lambda(),
        };
        let sum = [(SUM.into(), actual.named(SUM))];
        Self { expansion, ring: Ring { t }, exchange, sum, lambda, polynomial, adjugate }
    }

    /// A result in the model's own names, with the sum of the pair abbreviated if that is much shorter.
    fn finished(&self, formula: Expr) -> Expr {
        let formula = self.expansion.tidy(&formula);
        if !formula.mentions(SUM) {
            return formula;
        }
        let abbreviated = formula.bind(&self.sum);
        let whole = self.expansion.tidy(&abbreviated);
        if whole.size() <= 2 * formula.size() { whole } else { abbreviated }
    }

    fn entry(&self, [i, j]: [usize; 2], z: &Complex) -> Complex {
        let coefficients = self.adjugate.iter().map(|matrix| matrix[i][j].clone());
        self.expansion.tidy_complex(&self.ring.polynomial(coefficients, z))
    }

    /// Each entry of the adjugate at λ that may not be zero, with the condition that it is not.
    pub(super) fn pivots(&self) -> impl Iterator<Item = ([usize; 2], Condition)> {
        let size = self.adjugate.len();
        let mut places: Vec<[usize; 2]> =
            (0..size * size).map(|index| [index / size, index % size]).collect();
        // For a pair, an entry off the diagonal is often real, and then simpler to divide by.
        places.sort_by_key(|[i, j]| i == j && !self.lambda.v.is(0));
        places.into_iter().filter_map(move |place| {
            let Complex { u, v } = self.entry(place, &self.lambda);
            let parts: Vec<Expr> = [u, v]
                .into_iter()
                .map(|part| self.finished(part))
                .filter(|part| !part.is(0))
                .collect();
            if parts.iter().any(|part| part.as_number().is_some()) {
                return Some((place, Condition::True));
            }
            (!parts.is_empty()).then(|| (place, any(parts.iter().map(|it| sign(it, Relation::Ne)))))
        })
    }

    pub(super) fn mode(&'a self, pivot: [usize; 2]) -> Mode<'a> {
        let (size, lambda) = (self.adjugate.len(), &self.lambda);
        let column = (0..size).map(|i| self.entry([i, pivot[1]], lambda));
        let mut q = self.over(column, &self.entry(pivot, lambda));
        q[pivot[0]] = 1.into();
        let row = (0..size).map(|j| self.entry([pivot[0], j], lambda));
        Mode {
            resolvent: self,
            q,
            p: self.over(row, &self.ring.polynomial(slopes(&self.polynomial), lambda)),
        }
    }

    fn over(&self, vector: impl Iterator<Item = Complex>, divisor: &Complex) -> Vec<Complex> {
        let divisor = self.expansion.tidy_complex(divisor);
        let (top, bottom) = match divisor.v.is(0) {
            true => (1.into(), divisor.u),
            false => {
                (self.ring.conjugate(&divisor), self.expansion.tidy(&self.ring.norm(&divisor)))
            }
        };
        let divided = |z: Complex| {
            let Complex { u, v } = self.ring.product(&z, &top);
            self.expansion.tidy_complex(&Complex { u: u / &bottom, v: v / &bottom })
        };
        vector.map(divided).collect()
    }

    /// (zI - A)⁻¹w, where z is no multiplier.
    fn solve(&self, z: &Complex, w: &[Complex]) -> Vec<Complex> {
        let row = |i: usize| (0..w.len()).map(|j| self.entry([i, j], z)).collect::<Vec<_>>();
        let images = (0..w.len()).map(|i| self.ring.dot(&row(i), w));
        self.over(images, &self.ring.polynomial(self.polynomial.iter().cloned(), z))
    }

    /// A solution of (I - A)v = w, where λ = 1 and p·w = 0. Then the adjugate times w vanishes at
    /// z = 1 as F does, and the limit of their quotient is that of their slopes.
    fn solve_singular(&self, w: &[Complex]) -> Vec<Complex> {
        let entry = |i: usize, j: usize| -> Complex {
            slopes(&self.adjugate.iter().map(|matrix| matrix[i][j].clone()).collect::<Vec<_>>())
                .sum::<Expr>()
                .into()
        };
        let row = |i: usize| (0..w.len()).map(|j| entry(i, j)).collect::<Vec<_>>();
        let images = (0..w.len()).map(|i| self.ring.dot(&row(i), w));
        self.over(images, &slopes(&self.polynomial).sum::<Expr>().into())
    }
}

/// The coefficients of a polynomial's derivative.
fn slopes(coefficients: &[Expr]) -> impl DoubleEndedIterator<Item = Expr> {
    (1..coefficients.len()).map(|power| Expr::integer(power as i64) * &coefficients[power])
}

impl Mode<'_> {
    fn form(&self, vectors: &[&[Complex]]) -> Vec<Complex> {
        self.resolvent.expansion.form(&self.resolvent.ring, vectors, &self.resolvent.exchange)
    }

    /// Re(λ̄ p·form): the part of a term of the expansion that changes the size of the mode.
    fn radial(&self, vectors: &[&[Complex]]) -> Expr {
        let Resolvent { expansion, ring, lambda, .. } = self.resolvent;
        let along = expansion.tidy_complex(&ring.dot(&self.p, &self.form(vectors)));
        expansion.tidy(&ring.real_part(&ring.product(&ring.conjugate(lambda), &along)))
    }

    fn finished(&self, formula: Expr) -> Expr {
        self.resolvent.finished(formula)
    }

    fn is_one(&self) -> bool {
        self.resolvent.lambda.u.is(1)
    }

    fn solve_at_one(&self, w: &[Complex]) -> Vec<Complex> {
        if self.is_one() {
            self.resolvent.solve_singular(w)
        } else {
            self.resolvent.solve(&1.into(), w)
        }
    }

    /// The direction in which only the parameter moves.
    fn parameter(&self) -> Vec<Complex> {
        (0..=self.q.len()).map(|index| i64::from(index == self.q.len()).into()).collect()
    }

    /// How the point moves with the parameter, by (I - A)x' = f_μ, followed by the parameter's own 1.
    fn tangent(&self) -> Vec<Complex> {
        [self.solve_at_one(&self.form(&[&self.parameter()])), vec![1.into()]].concat()
    }

    /// The slope along q of a function with this gradient, by the two parts of a complex number.
    pub(super) fn along(&self, gradient: &[Expr]) -> [Expr; 2] {
        let Complex { u, v } = self
            .q
            .iter()
            .zip(gradient)
            .map(|(z, slope)| z.scaled(&slope.bind(&self.resolvent.exchange)))
            .sum();
        [u, v].map(|part| self.finished(part))
    }

    /// d|λ|/dμ along the branch, as λ' = p·A'·q. For λ = 1 it needs that `push` is zero.
    pub(super) fn speed(&self) -> Expr {
        self.finished(self.radial(&[&self.q, &self.tangent()]))
    }

    /// For λ = 1, p·f_μ: the term in μ alone of the map on the centre manifold.
    pub(super) fn push(&self) -> Expr {
        self.radial(&[&self.parameter()])
    }

    /// For λ = 1, the b of ξ ↦ ξ + bξ².
    pub(super) fn quadratic(&self) -> Expr {
        self.finished(self.radial(&[&self.q, &self.q]) / Expr::integer(2))
    }

    /// For λ = 1 without a `push`, the discriminant of the terms of second order in ξ and μ. If it is
    /// positive, two branches cross, and it is the square of the speed of λ along either.
    pub(super) fn discriminant(&self) -> Expr {
        let tangent = self.tangent();
        let [mixed, bend] = [&self.q, &tangent].map(|vector| self.radial(&[vector, &tangent]));
        self.finished(mixed.powi(2) - Expr::integer(2) * self.quadratic() * bend)
    }

    /// The g of |ξ| ↦ |ξ|(1 + g|ξ|²) at the bifurcation, where the state is the point plus ξq, and
    /// for a pair plus its conjugate too. For λ = 1 it needs that `quadratic` is zero, and for a pair
    /// that there is no strong resonance.
    pub(super) fn cubic(&self) -> Expr {
        let Resolvent { ring, lambda, .. } = self.resolvent;
        let (q, whole) = (&self.q[..], Expr::integer);
        if lambda.v.is(0) {
            let bend = self.solve_at_one(&self.form(&[q, q]));
            return self.finished(
                self.radial(&[q, q, q]) / whole(6) + self.radial(&[q, &bend]) / whole(2),
            );
        }
        let conjugate: Vec<Complex> =
            q.iter().map(|z| self.resolvent.expansion.tidy_complex(&ring.conjugate(z))).collect();
        let shift = self.solve_at_one(&self.form(&[q, &conjugate]));
        let overtone = self.resolvent.solve(&ring.product(lambda, lambda), &self.form(&[q, q]));
        let halved = self.radial(&[q, q, &conjugate]) + self.radial(&[&conjugate, &overtone]);
        self.finished(halved / whole(2) + self.radial(&[q, &shift]))
    }
}

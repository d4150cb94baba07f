//! Normal-form coefficients, by projection on the critical eigenvector.
//!
//! Write one lap as `x + Aξ + B(ξ,ξ)/2 + C(ξ,ξ,ξ)/6`, with `Aq = λq`, `Aᵀp = λ̄p`, `⟨p,q⟩ = 1`.
//!
//! | bifurcation    | coefficient                                                            | supercritical |
//! |----------------|------------------------------------------------------------------------|---------------|
//! | λ = 1          | `a = ⟨p, B(q,q)⟩/2`                                                    |               |
//! | λ = -1         | `c = ⟨p, C(q,q,q) + 3B(q, (I-A)⁻¹B(q,q))⟩/6`                           | `c > 0`       |
//! | λ = e^(iθ)     | `d = Re λ̄⟨p, C(q,q,q̄) + 2B(q, (I-A)⁻¹B(q,q̄)) + B(q̄, (λ²I-A)⁻¹B(q,q))⟩/2` | `d < 0`       |
//!
//! Where `a` vanishes, the cubic term at λ = 1 is that of λ = -1 with `I - A` inverted off `q`.
//! Everything is in the root's natural units, in which the terms of a nonlinear map are about 1.

use nalgebra::DVector;

use crate::jet::Jet;
use crate::lap::Lap;
use crate::linear::{Matrix, Multiplier, eigenvector, resolvent};
use crate::meeting::Reduced;
use crate::root::Root;

type Direction = DVector<Multiplier>;

/// The lap of a cycle, expanded at its first point along a critical direction.
pub(crate) struct NormalForm<'a> {
    root: &'a Root,
    /// The error of the root's place.
    blur: f64,
    jacobian: Matrix,
    multiplier: Multiplier,
    q: Direction,
    p: Direction,
}

impl<'a> NormalForm<'a> {
    pub(crate) fn new(root: &'a Root, multiplier: Multiplier, blur: f64) -> Option<Self> {
        let jacobian = root.lap.clone().linearised(&root.point, &root.units).1;
        let q = eigenvector(&jacobian, multiplier)?;
        let p = eigenvector(&jacobian.transpose(), multiplier.conj())?;
        let p = &p / p.dotc(&q).conj();
        Some(Self { root, blur, jacobian, multiplier, q, p })
    }

    /// The critical direction of a real multiplier, in the root's units.
    pub(crate) fn direction(&self) -> Vec<f64> {
        self.q.iter().map(|z| z.re).collect()
    }

    /// The quadratic and the cubic coefficient at a multiplier of 1; zero where they are no more
    /// than their error.
    pub(crate) fn at_one(&self) -> Option<[f64; 2]> {
        let (q, p) = (&self.q, &self.p);
        let second = self.form(&[q, q]);
        let quadratic = p.dotc(&second).re / 2.0;
        // Moving the multiplier 1 to 0 leaves the other directions as they are.
        let deflated = &self.jacobian - (q * p.adjoint()).map(|z| z.re);
        let across = &second - q * Multiplier::from(2.0 * quadratic);
        let cubic = self.cubic(&deflated, &across).unwrap_or(0.0);
        // Off the point by `blur`, a cubic term `c` looks like a quadratic one of `3c·blur`.
        let error = self.noise() * (1.0 + cubic.abs() + p.norm() * second.norm());
        quadratic
            .is_finite()
            .then_some([if quadratic.abs() > error { quadratic } else { 0.0 }, cubic])
    }

    /// The distance by which two branches that seem to cross at a multiplier of 1 miss each other.
    /// `parameter` is the one that moves, with its unit.
    pub(crate) fn gap(&self, parameter: (usize, f64)) -> Option<f64> {
        (!self.root.held.contains(&true)).then_some(())?;
        let q = self.q.map(|z| z.re);
        let p = self.p.map(|z| z.re);
        let p = &p / p.dot(&q);
        Reduced { root: self.root, parameter, jacobian: &self.jacobian, q, p }.gap(self.blur)
    }

    /// The cubic coefficient of a flip; zero where its terms cancel to rounding.
    pub(crate) fn flip(&self) -> Option<f64> {
        self.cubic(&self.jacobian, &self.form(&[&self.q, &self.q]))
    }

    fn cubic(&self, jacobian: &Matrix, second: &Direction) -> Option<f64> {
        let q = &self.q;
        let bend = resolvent(jacobian, 1.0.into(), second)?;
        let terms = [(1.0 / 6.0, self.form(&[q, q, q])), (0.5, self.form(&[q, &bend]))];
        self.combine(1.0.into(), &terms)
    }

    /// How much a term of size 1 may be off, as the next derivative is at most some tens.
    fn noise(&self) -> f64 {
        1e-12 + 30.0 * self.blur
    }

    /// The first Lyapunov coefficient; `None` at a strong resonance, where it does not apply.
    pub(crate) fn neimark_sacker(&self) -> Option<f64> {
        let (q, z) = (&self.q, self.multiplier);
        if (1..=4).any(|k| (z.powi(k) - 1.0).norm() < 1e-6) {
            return None;
        }
        let bar = q.conjugate();
        let mean = resolvent(&self.jacobian, 1.0.into(), &self.form(&[q, &bar]))?;
        let overtone = resolvent(&self.jacobian, z * z, &self.form(&[q, q]))?;
        let terms = [
            (0.5, self.form(&[q, q, &bar])),
            (1.0, self.form(&[q, &mean])),
            (0.5, self.form(&[&bar, &overtone])),
        ];
        self.combine(z.conj(), &terms)
    }

    fn combine(&self, factor: Multiplier, terms: &[(f64, Direction)]) -> Option<f64> {
        let parts = terms.iter().map(|(weight, term)| factor * self.p.dotc(term) * weight);
        let (total, size) = parts.fold((0.0, 0.0), |(sum, size), z| (sum + z.re, size + z.norm()));
        let error = 1e-7 * size + self.noise() * (1.0 + size);
        total.is_finite().then_some(if total.abs() < error { 0.0 } else { total })
    }

    /// `B` or `C` on complex arguments, by linearity in each real and imaginary part.
    fn form(&self, arguments: &[&Direction]) -> Direction {
        let mut total = Direction::zeros(self.q.len());
        for choice in 0..1_u32 << arguments.len() {
            let part = |(k, v): (usize, &&Direction)| -> Vec<f64> {
                v.iter().map(|z| if choice >> k & 1 == 1 { z.im } else { z.re }).collect()
            };
            let parts: Vec<Vec<f64>> = arguments.iter().enumerate().map(part).collect();
            let weight = Multiplier::i().powu(choice.count_ones());
            total.iter_mut().zip(self.real_form(&parts)).for_each(|(sum, x)| *sum += weight * x);
        }
        total
    }

    /// A symmetric form of order `k` from its diagonal, by the polarisation identity
    /// `D(v₁..v_k) = 2⁻ᵏ Σ ε₁⋯ε_k · [tᵏ] F(x + t Σ εᵢvᵢ)` over all signs.
    fn real_form(&self, arguments: &[Vec<f64>]) -> Vec<f64> {
        let order = arguments.len();
        let Root { lap: Lap { map, length }, point: base, units: scale, .. } = self.root;
        let mut total = vec![0.0; scale.len()];
        // Unit arguments keep a long one from drowning a short one.
        let lengths: Vec<f64> = arguments.iter().map(|v| v.iter().map(|x| x.abs()).sum()).collect();
        if lengths.contains(&0.0) {
            return total;
        }
        let values: Vec<Jet> = map.parameters().iter().map(|&x| Jet::constant(x)).collect();
        for signs in 0..1_u32 << order {
            let sign = |k: usize| if signs >> k & 1 == 1 { -1.0 } else { 1.0 };
            let along =
                |i: usize| (0..order).map(|k| sign(k) * arguments[k][i] / lengths[k]).sum::<f64>();
            let mut point: Vec<Jet> =
                (0..scale.len()).map(|i| Jet([base[i], along(i) * scale[i], 0.0, 0.0])).collect();
            for n in 0..*length {
                point = map.tangent_in(&point, &values, n, Jet::constant);
                point.truncate(scale.len());
            }
            let weight: f64 = (0..order).map(|k| sign(k) * lengths[k] / 2.0).product();
            (0..scale.len()).for_each(|i| total[i] += weight * point[i].0[order] / scale[i]);
        }
        total
    }
}

//! Enclosures of the eigenvalues of a matrix, multiple ones included.

use std::array;
use std::ops::{Add, Mul, Sub};

use corrigenda_dynamics::Multiplier;
use corrigenda_expr::{
    Condition, Exact, Expr, Func, Matrix, Name, Number, Op, Program, Relation, Scalar,
    characteristic,
};
use corrigenda_prove::{Multipliers, Witness};

/// Weierstrass's iteration in floats needs some tens of steps from a circle around the roots.
const FLOAT_STEPS: usize = 300;
/// After that each step doubles the digits of a simple root, and adds a bit to a double one.
const PRECISE_STEPS: usize = 40;
/// Corrections below this share of the largest root are lost in 57 digits.
const CONVERGED: f64 = 1e-53;
/// Approximations are moved by this share of the largest, as the enclosure needs distinct ones.
const NUDGE: f64 = 1e-13;
/// A root that has at most this many decimals is recognised, and so is exact.
const SHORT_DECIMALS: usize = 12;

/// A complex number whose parts are formulas.
#[derive(Clone, Debug)]
pub(crate) struct Complex(pub(crate) [Expr; 2]);

impl From<Expr> for Complex {
    fn from(real: Expr) -> Self {
        Self([real, Expr::integer(0)])
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex(array::from_fn(|part| &self.0[part] + &other.0[part]))
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex(array::from_fn(|part| &self.0[part] - &other.0[part]))
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        let ([a, b], [c, d]) = (&self.0, &other.0);
        Complex([a * c - b * d, a * d + b * c])
    }
}

impl Complex {
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        let [c, d] = &divisor.0;
        if d.is(0) {
            return Self(self.0.each_ref().map(|part| part / c));
        }
        let norm = c.powi(2) + d.powi(2);
        Self((self * &Self([c.clone(), -d])).0.map(|part| part / &norm))
    }

    /// The quotient and the remainder of two polynomials, lowest power first. The divisor is monic.
    pub(crate) fn divided(polynomial: &[Self], divisor: &[Self]) -> (Vec<Self>, Vec<Self>) {
        let (mut rest, degree) = (polynomial.to_vec(), divisor.len() - 1);
        for top in (degree..rest.len()).rev() {
            for (power, coefficient) in divisor[..degree].iter().enumerate() {
                let at = top - degree + power;
                rest[at] = &rest[at] - &(&rest[top] * coefficient);
            }
        }
        (rest.split_off(degree.min(rest.len())), rest)
    }

    /// The polynomial λ - self.
    pub(crate) fn factor(&self) -> Vec<Self> {
        vec![Self(self.0.each_ref().map(|part| -part)), Expr::integer(1).into()]
    }
}

/// The lower and upper ends of the real and of the imaginary part. They are one formula where a
/// part is known exactly, and otherwise two numbers.
#[derive(Clone, Debug)]
pub(crate) struct Eigenvalue(pub(super) [[Expr; 2]; 2]);

impl From<Complex> for Eigenvalue {
    fn from(value: Complex) -> Self {
        Self(value.0.map(|part| [part.clone(), part]))
    }
}

impl Eigenvalue {
    /// Its real and imaginary part.
    pub(crate) fn parts(&self, point: &Witness) -> [Exact; 2] {
        self.0.each_ref().map(|[low, high]| match low.as_number().zip(high.as_number()) {
            Some((low, high)) => Exact::between(low.exact(), high.exact()),
            None => point.value(low),
        })
    }

    /// Its modulus as a formula, if it is known exactly.
    pub(super) fn modulus(&self) -> Option<Expr> {
        let [real, imaginary] = self.0.each_ref().map(|[low, high]| (low == high).then_some(low));
        let (real, imaginary) = (real?, imaginary?);
        Some(match imaginary.is(0) {
            true => real.call(Func::Abs),
            false => (real.powi(2) + imaginary.powi(2)).call(Func::Sqrt),
        })
    }
}

/// The characteristic polynomials of the diagonal blocks of the block-triangular form.
pub(super) fn polynomials(matrix: &Matrix) -> Vec<Vec<Expr>> {
    let (_, blocks) = Multipliers::of(matrix).textbook("");
    let block = |rows: &[usize]| -> Matrix {
        rows.iter().map(|&i| rows.iter().map(|&j| matrix[i][j].clone()).collect()).collect()
    };
    blocks.iter().map(|quantities| characteristic(&block(&quantities.rows))).collect()
}

/// The roots of a monic polynomial at `point`. Those among `guesses` are recognised.
pub(super) fn roots(
    polynomial: &[Expr],
    point: &Witness,
    guesses: &[Complex],
) -> Option<Vec<Eigenvalue>> {
    if let Some(roots) = by_formula(polynomial, point) {
        return Some(roots.into_iter().map(Eigenvalue::from).collect());
    }
    let coefficients: Vec<Exact> = polynomial.iter().map(|it| point.value(it)).collect();
    let mut roots = Vec::new();
    for (enclosure, count) in clusters(&coefficients, PRECISE_STEPS)? {
        let short = enclosure.0.each_ref().map(|[low, _]| {
            let decimal = Number::decimal(&low.as_number()?.rounded(SHORT_DECIMALS))?;
            Some(Expr::rational(decimal.exact().clone()))
        });
        let short = short[0].clone().zip(short[1].clone()).map(|(a, b)| Complex([a, b]));
        let is_inside = |guess: &&Complex| {
            let within = enclosure.0.iter().zip(&guess.0).flat_map(|([low, high], part)| {
                [[low, part], [part, high]]
                    .map(|[a, b]| Condition::Compare(a.clone(), Relation::Le, b.clone()))
            });
            point.holds(&Condition::all(within)) == Some(true)
        };
        let counted = |guess| (guess, multiplicity(polynomial, guess, point).min(count));
        let known = guesses.iter().chain(&short).filter(is_inside).map(counted);
        let start = roots.len();
        if let Some((guess, times)) = known.max_by_key(|(_, times)| *times) {
            roots.resize(start + times, guess.clone().into());
        }
        roots.resize(start + count, enclosure);
    }
    Some(roots)
}

fn by_formula(polynomial: &[Expr], point: &Witness) -> Option<Vec<Complex>> {
    let [det, linear, _] = polynomial else {
        return (polynomial.len() == 2).then(|| vec![(-&polynomial[0]).into()]);
    };
    let middle = -linear / Expr::integer(2);
    let spread = middle.powi(2) - det;
    let is = |relation| {
        point.holds(&Condition::Compare(spread.clone(), relation, Expr::integer(0))) == Some(true)
    };
    let offset = match [Relation::Gt, Relation::Lt, Relation::Eq].into_iter().find(|it| is(*it))? {
        Relation::Gt => spread.call(Func::Sqrt).into(),
        Relation::Lt => Complex([Expr::integer(0), (-&spread).call(Func::Sqrt)]),
        _ => Expr::integer(0).into(),
    };
    let middle = Complex::from(middle);
    Some(vec![&middle + &offset, &middle - &offset])
}

/// How often `root` certainly is one.
fn multiplicity(polynomial: &[Expr], root: &Complex, point: &Witness) -> usize {
    let mut rest: Vec<Complex> = polynomial.iter().cloned().map(Complex::from).collect();
    let divides = |_: &usize| {
        let remainder;
        (rest, remainder) = Complex::divided(&rest, &root.factor());
        let is_zero =
            |part: &Expr| Condition::Compare(part.clone(), Relation::Eq, Expr::integer(0));
        point.holds(&Condition::all(remainder[0].0.iter().map(is_zero))) == Some(true)
    };
    (1..polynomial.len()).take_while(divides).count()
}

/// Disjoint boxes, each with the number of roots in it, for every monic polynomial whose
/// coefficients lie in the given enclosures.
///
/// For distinct z₁ … zₙ let Wᵢ = p(zᵢ)/Π(zᵢ - zⱼ). Then p is the characteristic polynomial of
/// diag(z) - W·(1 … 1), so by Gerschgorin's theorem the discs of radius n|Wᵢ| around the zᵢ hold all
/// roots, and k of them that meet no other hold exactly k.
pub(super) fn clusters(coefficients: &[Exact], steps: usize) -> Option<Vec<(Eigenvalue, usize)>> {
    let (degree, rough) = (coefficients.len() - 1, approximations(coefficients));
    let scale = rough.iter().map(|z| z.norm()).fold(0.0, f64::max);
    let mut centres: Vec<Exact> = (rough.iter().flat_map(|z| [z.re, z.im]))
        .map(|part| Number::shortest(part).map(|part| Exact::number(&part)))
        .collect::<Option<_>>()?;
    let program = corrections(degree);
    let correct = |centres: &[Exact]| program.eval(&[coefficients, centres].concat());
    let mut shifts = correct(&centres);
    for _ in 0..steps {
        if shifts.iter().all(|shift| shift.to_f64().abs() <= CONVERGED * scale) {
            break;
        }
        let moved = centres.iter().zip(&shifts).map(|(z, shift)| Exact::binary(Op::Sub, z, shift));
        let Some(moved) = moved.map(|z| trimmed(&z)).collect::<Option<Vec<_>>>() else { break };
        let further = correct(&moved);
        if !further.iter().all(Exact::is_defined) {
            break;
        }
        (centres, shifts) = (moved, further);
    }
    let mut boxes: Vec<(Rectangle, usize)> = Vec::new();
    for (centre, shift) in centres.chunks(2).zip(shifts.chunks(2)) {
        let [a, b] = [0, 1].map(|part| Exact::call(Func::Abs, &shift[part]).bounds());
        let radius = (a?.1 + b?.1) * Number::new(degree.into()).exact();
        let side = |part: &Exact| {
            let (low, high) = part.bounds()?;
            Some([low - &radius, high + &radius].map(Number::new))
        };
        let (mut hull, mut count) = ([side(&centre[0])?, side(&centre[1])?], 1);
        while let Some(index) = boxes.iter().position(|(other, _)| meet(other, &hull)) {
            let (other, more) = boxes.swap_remove(index);
            (hull, count) = (joined(&hull, &other), count + more);
        }
        boxes.push((hull, count));
    }
    // A lone root whose mirror image can lie in no other box is its own conjugate.
    let enclosure = |(index, ([real, imaginary], count)): (usize, &(Rectangle, usize))| {
        let mirror = [real.clone(), [1, 0].map(|end| Number::new(-imaginary[end].exact()))];
        let is_real = *count == 1
            && (0..boxes.len()).all(|other| other == index || !meet(&boxes[other].0, &mirror));
        let [real, imaginary] = [real, imaginary].map(|side| side.clone().map(Expr::from));
        (Eigenvalue([real, if is_real { [0, 0].map(Expr::integer) } else { imaginary }]), *count)
    };
    Some(boxes.iter().enumerate().map(enclosure).collect())
}

type Rectangle = [[Number; 2]; 2];

fn meet(a: &Rectangle, b: &Rectangle) -> bool {
    a.iter().zip(b).all(|(a, b)| a[0].exact() <= b[1].exact() && b[0].exact() <= a[1].exact())
}

fn joined(a: &Rectangle, b: &Rectangle) -> Rectangle {
    array::from_fn(|part| {
        let ([a, b], [c, d]) = (&a[part], &b[part]);
        [a.exact().min(c.exact()), b.exact().max(d.exact())].map(|end| Number::new(end.clone()))
    })
}

/// A rational of 192 bits near the value.
fn trimmed(value: &Exact) -> Option<Exact> {
    let (low, _) = value.bounds()?;
    let above = &low + low.clone().max(-&low);
    Some(Exact::between(&low, &above).bounds()?.0.into())
}

/// The parts of each Wᵢ, from the coefficients and then the parts of each zᵢ.
fn corrections(degree: usize) -> Program {
    let names: Vec<Name> = (0..=3 * degree).map(|index| format!("v{index}").into()).collect();
    let inputs: Vec<Expr> = names.iter().cloned().map(Expr::name).collect();
    let (coefficients, parts) = inputs.split_at(degree + 1);
    let centres: Vec<Complex> =
        parts.chunks(2).map(|parts| Complex([parts[0].clone(), parts[1].clone()])).collect();
    let one = Complex::from(Expr::integer(1));
    let correction = |(index, z): (usize, &Complex)| {
        let value = (coefficients[..degree].iter().rev())
            .fold(one.clone(), |sum, coefficient| &(&sum * z) + &coefficient.clone().into());
        let others = centres.iter().enumerate().filter(|(other, _)| *other != index);
        value.over(&others.fold(one.clone(), |product, (_, other)| &product * &(z - other))).0
    };
    Program::compile(&Vec::from_iter(centres.iter().enumerate().flat_map(correction)), &names)
}

/// The roots in floats. Nothing rests on their being right.
fn approximations(coefficients: &[Exact]) -> Vec<Multiplier> {
    let lower: Vec<f64> = coefficients.iter().rev().skip(1).map(Exact::to_f64).collect();
    let bound = (1..).zip(&lower).map(|(k, it)| it.abs().powf(1.0 / f64::from(k)));
    let scale = Some(bound.fold(0.0, f64::max)).filter(|bound| *bound > 0.0).unwrap_or(1.0);
    // No power of this is real, so the starts are distinct and not symmetric.
    let start = |index: usize| Multiplier::new(0.4, 0.9).powi(index as i32 + 1) * scale;
    let mut roots: Vec<Multiplier> = (0..lower.len()).map(start).collect();
    for index in (0..lower.len()).cycle().take(FLOAT_STEPS * lower.len()) {
        let z = roots[index];
        let value = lower.iter().fold(Multiplier::new(1.0, 0.0), |sum, it| sum * z + it);
        let others = (0..roots.len()).filter(|other| *other != index);
        let shift = others.fold(value, |shift, other| shift / (z - roots[other]));
        if shift.is_finite() {
            roots[index] = z - shift;
        }
    }
    roots.iter().enumerate().map(|(index, z)| z + start(index) * NUDGE).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_root_is_one_narrow_box_of_two() {
        // (λ - √2)²(λ + 1)
        let coefficients = ["2", "2 - sqrt(8)", "1 - sqrt(8)", "1"]
            .map(|text| text.parse::<Expr>().unwrap().value::<Exact>());
        let found = clusters(&coefficients, PRECISE_STEPS).unwrap();
        assert_eq!(found.len(), 2);
        for (enclosure, count) in found {
            let real = enclosure.parts(&Witness::new(Vec::new()))[0].to_interval();
            let root = if count == 2 { 2f64.sqrt() } else { -1.0 };
            assert!(real.lo() <= root && root <= real.hi() && real.width() < 1e-14);
        }
    }
}

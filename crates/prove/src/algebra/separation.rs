//! Showing that an algebraic constant is zero, from how small it is.
//!
//! The constant is written as U/L with algebraic integers whose conjugates are at most u >= 1 and l in
//! size, in a field of degree at most D. The conjugates of a U that is not zero multiply to a whole
//! number, so |U/L| >= 1/(l u^(D - 1)). This is the bound of Burnikel, Funke, Mehlhorn, Schirra and
//! Schmitt, with 2cos(q pi) and 2sin(q pi) added: they are algebraic integers with conjugates up to 2.

use std::collections::HashSet;

use corrigenda_expr::{Exact, Expr, Func, Node, Op};
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;

use super::Algebra;

/// Angles with a larger denominator give a degree that no enclosure could meet.
const MAX_DENOMINATOR: u32 = 1000;

/// The binary logarithms of u and l.
#[derive(Clone, Copy)]
struct Heights(f64, f64);

impl Heights {
    fn of(value: &RBig) -> Self {
        let bits = |count: usize| if count > 1 { count as f64 } else { 0.0 };
        Self(bits(value.numerator().unsigned_abs().bit_len()), bits(value.denominator().bit_len()))
    }

    /// The k-th root of U/L is that of U L^(k - 1), over L.
    fn root(self, k: f64) -> Self {
        Self((self.0 + (k - 1.0) * self.1) / k, self.1)
    }

    fn power(self, m: f64) -> Self {
        let Self(u, l) = if m < 0.0 { Self(self.1, self.0) } else { self };
        Self(u * m.abs(), l * m.abs())
    }
}

/// What generates the field.
#[derive(Default)]
struct Field {
    roots: HashSet<(Expr, u32)>,
    /// Every sine and cosine is the cosine of a multiple of pi over one of these.
    denominators: Vec<u32>,
}

impl Field {
    fn degree(&self) -> Option<f64> {
        let common = (1..=MAX_DENOMINATOR)
            .find(|&n| self.denominators.iter().all(|&d| n.is_multiple_of(d)))?;
        // cos(pi/N) has the degree phi(2N)/2: the odd numbers up to N that share no factor with it.
        let is_coprime = |&k: &u32| (2..=k).all(|d| k % d != 0 || common % d != 0);
        let angles = (1..=common).step_by(2).filter(is_coprime).count() as f64;
        Some(self.roots.iter().map(|&(_, k)| f64::from(k)).product::<f64>() * angles)
    }
}

impl Algebra {
    /// Whether a formula without names is algebraic, and smaller than any such that is not zero.
    pub(crate) fn is_below_all_but_zero(&mut self, constant: &Expr) -> bool {
        let mut field = Field::default();
        let heights = constant.fold(|part, operands| self.heights(part, operands, &mut field));
        let (Some(Heights(u, l)), Some(degree)) = (heights, field.degree()) else { return false };
        // One bit more covers the rounding of the logarithms.
        let bound = (-(l + u * (degree - 1.0)).ceil() - 1.0).exp2();
        let value = constant.value::<Exact>().to_interval();
        bound.is_normal() && -bound < value.lo() && value.hi() < bound
    }

    fn heights(
        &mut self,
        part: &Expr,
        operands: &[Option<Heights>],
        field: &mut Field,
    ) -> Option<Heights> {
        let pair = || operands[0].zip(operands[1]);
        Some(match part.node() {
            Node::Number(number) => Heights::of(number.exact()),
            Node::Named(..) | Node::Neg(_) | Node::Call(Func::Abs, _) => operands[0]?,
            Node::Binary(Op::Add | Op::Sub, ..) => {
                pair().map(|(a, b)| Heights((a.0 + b.1).max(a.1 + b.0) + 1.0, a.1 + b.1))?
            }
            Node::Binary(Op::Mul, ..) => pair().map(|(a, b)| Heights(a.0 + b.0, a.1 + b.1))?,
            Node::Binary(Op::Div, ..) => pair().map(|(a, b)| Heights(a.0 + b.1, a.1 + b.0))?,
            Node::Binary(Op::Pow, base, exponent) => {
                let exponent = exponent.constant()?;
                let m = i32::try_from(exponent.exact().numerator()).ok()?;
                let k = u32::try_from(exponent.exact().denominator()).ok()?;
                field.roots.insert((base.clone(), k));
                operands[0]?.root(k.into()).power(m.into())
            }
            Node::Call(Func::Sqrt, base) => {
                field.roots.insert((base.clone(), 2));
                operands[0]?.root(2.0)
            }
            Node::Call(func @ (Func::Sin | Func::Cos), angle) => {
                let angle = self.normal(angle).ok()?;
                let half = RBig::from(u8::from(*func == Func::Sin)) / RBig::from(2);
                let multiple = self.multiple_of_pi(&angle)? - half;
                field.denominators.push(u32::try_from(multiple.denominator()).ok()?);
                Heights(1.0, 1.0)
            }
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeros_are_told_from_small_numbers() {
        for (constant, is_zero) in [
            ("sqrt(3 + sqrt(8)) - 1 - sqrt(2)", true),
            ("4*cos(2*pi/5) + 1 - sqrt(5)", true),
            ("cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2", true),
            ("2*sin(pi/10) - (sqrt(5) - 1)/2", true),
            ("(2 + sqrt(5))^(1/3) - (1 + sqrt(5))/2", true),
            // About 5e-71, which the enclosure cannot tell from zero.
            ("sqrt(1 + 1e-70) - 1", false),
            ("(sqrt(2) - 1)^200 + sqrt(2) - sqrt(2)", false),
            ("exp(1e-70) - 1", false),
            ("cos(1e-40*pi) - 1", false),
        ] {
            let found = Algebra::default().is_below_all_but_zero(&constant.parse().unwrap());
            assert_eq!(found, is_zero, "{constant}");
        }
    }
}

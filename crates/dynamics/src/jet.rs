//! Taylor polynomials of degree three, for the derivatives that normal forms need.

use corrigenda_expr::{Func, Number, Op, Scalar};

/// The coefficients of `1, t, t², t³` of a quantity along a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet(pub(crate) [f64; 4]);

impl Jet {
    pub(crate) fn constant(value: f64) -> Self {
        Self([value, 0.0, 0.0, 0.0])
    }

    /// A value without derivatives, as `abs` has at zero.
    fn corner(value: f64) -> Self {
        Self([value, f64::NAN, f64::NAN, f64::NAN])
    }

    fn is_constant(self) -> bool {
        self.0[1..] == [0.0; 3]
    }

    /// `f(self)`, given `f` and its first three derivatives at the constant term.
    fn compose(self, [f0, f1, f2, f3]: [f64; 4]) -> Self {
        if self.is_constant() {
            return Self::constant(f0);
        }
        let [_, a, b, c] = self.0;
        Self([f0, f1 * a, f1 * b + f2 * a * a / 2.0, f1 * c + f2 * a * b + f3 * a * a * a / 6.0])
    }

    fn power(self, p: f64) -> Self {
        let factors = [1.0, p, p * (p - 1.0), p * (p - 1.0) * (p - 2.0)];
        self.compose(std::array::from_fn(|k| match factors[k] {
            0.0 => 0.0,
            factor => factor * self.0[0].powf(p - k as f64),
        }))
    }

    fn times(self, other: Self) -> Self {
        Self(std::array::from_fn(|k| (0..=k).map(|i| self.0[i] * other.0[k - i]).sum()))
    }
}

impl Scalar for Jet {
    fn number(number: &Number) -> Self {
        Self::constant(number.float())
    }

    fn pi() -> Self {
        Self::constant(std::f64::consts::PI)
    }

    fn negate(&self) -> Self {
        Self(self.0.map(|c| -c))
    }

    fn binary(op: Op, &a: &Self, &b: &Self) -> Self {
        match op {
            Op::Add => Self(std::array::from_fn(|k| a.0[k] + b.0[k])),
            Op::Sub => Self(std::array::from_fn(|k| a.0[k] - b.0[k])),
            Op::Mul => a.times(b),
            Op::Div => a.times(b.power(-1.0)),
            Op::Pow if b.is_constant() => a.power(b.0[0]),
            Op::Pow => Self::call(Func::Exp, &b.times(Self::call(Func::Ln, &a))),
            Op::Min | Op::Max if a.0[0] == b.0[0] && a.0 != b.0 => Self::corner(a.0[0]),
            Op::Min => {
                if a.0[0] <= b.0[0] {
                    a
                } else {
                    b
                }
            }
            Op::Max => {
                if a.0[0] >= b.0[0] {
                    a
                } else {
                    b
                }
            }
            _ => Self::constant(f64::NAN),
        }
    }

    fn powi(&self, exponent: i32) -> Self {
        self.power(exponent.into())
    }

    fn call(func: Func, &a: &Self) -> Self {
        let x = a.0[0];
        let value = f64::call(func, &x);
        a.compose(match func {
            Func::Exp => [value; 4],
            Func::Ln => [value, 1.0 / x, -1.0 / (x * x), 2.0 / (x * x * x)],
            Func::Sqrt => return a.power(0.5),
            Func::Abs | Func::Sign if x == 0.0 => Self::corner(value).0,
            Func::Abs => [value, x.signum(), 0.0, 0.0],
            Func::Sin => [value, x.cos(), -value, -x.cos()],
            Func::Cos => [value, -x.sin(), -value, x.sin()],
            Func::Tanh => {
                let slope = f64::call(Func::Sech, &x).powi(2);
                [value, slope, -2.0 * value * slope, slope * (6.0 * value * value - 2.0)]
            }
            Func::Sech => {
                let t = x.tanh();
                [1.0, -t, 2.0 * t * t - 1.0, t * (5.0 - 6.0 * t * t)].map(|share| share * value)
            }
            Func::Sign => [value, 0.0, 0.0, 0.0],
            _ => [f64::NAN; 4],
        })
    }
}

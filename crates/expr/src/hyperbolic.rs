//! `tanh` and `sech` in rounded arithmetic, from formulas in which nothing cancels or overflows.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Func, Scalar};

pub(crate) trait Field:
    Scalar
    + Copy
    + PartialOrd
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
}

impl Field for f64 {}
impl Field for crate::Wide {}
impl Field for crate::Long {}

/// With e = exp(-|x|), sech x = 2e/(1 + e²).
pub(crate) fn sech<T: Field>(x: T) -> T {
    let e = T::call(Func::Exp, &-T::call(Func::Abs, &x));
    (e + e) / (T::from(1.0) + e * e)
}

/// Below 1/2 it is sinh x · sech x, where the series of sinh has 32 digits after the power 25. From
/// there on e² < 0.37, so (1 - e²)/(1 + e²) loses less than a bit.
pub(crate) fn tanh<T: Field>(x: T) -> T {
    let (size, one) = (T::call(Func::Abs, &x), T::from(1.0));
    if size < T::from(0.5) {
        let series = (1..=12).rev().fold(one, |inner, k: u16| {
            one + x * x * inner / T::from(f64::from(2 * k * (2 * k + 1)))
        });
        return x * series * sech(x);
    }
    let square = T::call(Func::Exp, &-(size + size));
    T::call(Func::Sign, &x) * (one - square) / (one + square)
}

#[cfg(test)]
mod tests {
    use crate::{Exact, Expr, Interval, Long, Wide};

    fn formula(text: &str) -> Expr {
        text.parse().unwrap()
    }

    #[test]
    fn every_arithmetic_agrees_with_the_exponentials() {
        for x in ["1e-30", "-1e-9", "0.01", "0.49", "-0.51", "3", "-19", "40", "300"] {
            let (up, down) = (format!("exp({x})"), format!("exp(-({x}))"));
            for (name, top) in [("tanh", format!("({up} - {down})")), ("sech", "2".into())] {
                let own = formula(&format!("{name}({x})"));
                let known = formula(&format!("{top}/({up} + {down})"));
                let value = known.value::<Exact>().to_f64();
                let rough = [
                    own.value::<f64>(),
                    own.value::<Wide>().to_f64(),
                    own.value::<Long>().to_f64(),
                ];
                assert!(rough.iter().all(|it| (it / value - 1.0).abs() < 1e-15), "{own}");
                assert!(own.value::<Interval>().contains(value), "{own}");
                let error = (&own / &known - Expr::integer(1)).value::<Exact>().to_f64();
                assert!(error.abs() < 1e-25, "{own}");
            }
        }
    }

    #[test]
    fn the_far_ends_keep_their_digits() {
        for text in ["tanh(1e-400)*1e400", "tanh(1e300)", "sech(1000)*exp(1000)/2"] {
            let one = formula(text);
            let values = [
                one.value::<Exact>().to_f64(),
                one.value::<Wide>().to_f64(),
                one.value::<Long>().to_f64(),
            ];
            assert!(values.iter().all(|it| (it - 1.0).abs() < 1e-14), "{text}");
        }
        // tanh(2u) = 2 tanh(u)/(1 + tanh(u)^2) ties the two formulas together.
        let gap = formula("tanh(0.8) - 2*tanh(0.4)/(1 + tanh(0.4)^2)").value::<Long>();
        assert!(gap.to_f64().abs() < 1e-30);
    }
}

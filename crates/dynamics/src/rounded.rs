//! An arithmetic that carries a first-order bound on its own rounding.

use corrigenda_expr::{Func, Long, Number, Op, Scalar, Wide};

/// A value as a walker computes it, with twice the digits if `LONG`, and how far off it may be.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounded<const LONG: bool> {
    value: Long,
    pub(crate) error: Wide,
    /// Whether a sum on the way to it has cancelled to less than its error.
    pub(crate) is_lost: bool,
}

fn size(x: Long) -> Wide {
    x.to_wide().abs()
}

/// The size of the second word. Only that is rounded in a sum, so `1 - 1e-500` keeps 16 digits of the gap.
fn tail(x: Long) -> Wide {
    size(x - x.to_wide().into())
}

fn least(a: Wide, b: Wide) -> Wide {
    if b < a || !a.is_defined() { b } else { a }
}

impl<const LONG: bool> Rounded<LONG> {
    /// The relative error of a product, a quotient or a function.
    const UNIT: f64 = if LONG { Long::EPSILON } else { f64::EPSILON };

    pub(crate) fn new(value: Long, error: Wide) -> Self {
        Self { value: if LONG { value } else { value.to_wide().into() }, error, is_lost: false }
    }

    /// A constant, which is exact if it fits in one word.
    pub(crate) fn constant(value: Long) -> Self {
        let is_exact = tail(value).is_zero();
        Self::new(value, if is_exact { Wide::default() } else { size(value) * Self::UNIT.into() })
    }
}

impl<const LONG: bool> Scalar for Rounded<LONG> {
    fn number(number: &Number) -> Self {
        Self::constant(Long::number(number))
    }

    fn pi() -> Self {
        Self::constant(Long::pi())
    }

    fn negate(&self) -> Self {
        Self { value: -self.value, ..*self }
    }

    fn binary(op: Op, a: &Self, b: &Self) -> Self {
        let value = match LONG {
            true => Long::binary(op, &a.value, &b.value),
            false => Wide::binary(op, &a.value.to_wide(), &b.value.to_wide()).into(),
        };
        let (own, is_sum) = (size(value) * Self::UNIT.into(), matches!(op, Op::Add | Op::Sub));
        let error = match op {
            Op::Add | Op::Sub if LONG => {
                let words = tail(a.value) + tail(b.value) + tail(value);
                a.error + b.error + words * f64::EPSILON.into()
            }
            Op::Add | Op::Sub => a.error + b.error + own,
            Op::Mul => a.error * (size(b.value) + b.error) + b.error * size(a.value) + own,
            Op::Div => (a.error + b.error * size(value)) / size(b.value) + own,
            Op::Pow if size(a.value).is_zero() => Wide::binary(op, &a.error, &size(b.value)),
            Op::Pow => {
                let logarithm = Wide::from(size(a.value).ln_size().abs());
                let share = size(b.value) * a.error / size(a.value) + logarithm * b.error;
                size(value) * share + own * (logarithm * size(b.value) + 1.0.into())
            }
            Op::Min | Op::Max if size(a.value - b.value) <= a.error + b.error => a.error + b.error,
            Op::Min | Op::Max => return if value == a.value { *a } else { *b },
            _ => Wide::UNDEFINED,
        };
        let cancels = is_sum && !error.is_zero() && error >= size(value);
        Self { value, error, is_lost: a.is_lost || b.is_lost || cancels }
    }

    fn powi(&self, exponent: i32) -> Self {
        let power =
            |x: Long| if LONG { x.powi(exponent) } else { x.to_wide().powi(exponent).into() };
        let value = power(self.value);
        let error = match size(self.value).is_zero() {
            true => self.error.powi(exponent.max(1)),
            false => {
                let share = self.error / size(self.value) + Self::UNIT.into();
                size(value) * share * f64::from(exponent).abs().into()
            }
        };
        Self { value, error, ..*self }
    }

    fn call(func: Func, a: &Self) -> Self {
        let value = match LONG {
            true => Long::call(func, &a.value),
            false => Wide::call(func, &a.value.to_wide()).into(),
        };
        let (unit, one) = (Wide::from(Self::UNIT), Wide::from(1.0));
        let error = match func {
            Func::Exp => {
                let own = unit * (one + size(a.value));
                // Next to 1, the second word holds the whole excess.
                let own = if LONG { least(own, size(a.value) * f64::EPSILON.into()) } else { own };
                size(value) * (a.error + own)
            }
            Func::Ln => a.error / size(a.value) + unit * (size(value) + one),
            Func::Sqrt => {
                least(a.error / size(value), Wide::call(func, &a.error)) + unit * size(value)
            }
            Func::Sin | Func::Cos => a.error + unit * (size(a.value) + size(value)),
            // The slope of tanh is largest at the point of the error's range that is nearest to 0.
            Func::Tanh => {
                let nearest = size(a.value) - least(a.error, size(a.value));
                let slope = Wide::call(Func::Sech, &nearest).powi(2);
                slope * a.error + unit * Wide::from(4.0) * size(value)
            }
            Func::Sech => size(value) * (a.error + unit * (Wide::from(4.0) + size(a.value))),
            Func::Abs => a.error,
            Func::Sign => Wide::default(),
            _ => Wide::UNDEFINED,
        };
        Self { value, error, ..*a }
    }
}

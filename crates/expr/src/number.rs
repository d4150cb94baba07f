//! A literal: an exact rational that remembers how it was written.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The most digits, and the largest power of ten, that a literal may have.
const MAX_DIGITS: usize = 400;

/// An exact rational number with its nearest float.
#[derive(Clone, Debug)]
pub struct Number {
    exact: RBig,
    float: f64,
    is_float: bool,
    text: Option<Arc<str>>,
}

impl Number {
    /// The number with this exact value.
    pub fn new(exact: RBig) -> Self {
        let float = exact.to_f64().value();
        let is_float = RBig::try_from(float).is_ok_and(|back| back == exact);
        Self { exact, float, is_float, text: None }
    }

    /// The shortest decimal that rounds to `value`, so 0.1 becomes 1/10. `None` unless finite.
    pub fn shortest(value: f64) -> Option<Self> {
        Self::decimal(&format!("{value:e}")).map(|number| Self::new(number.exact))
    }

    /// Reads `12`, `-0.50` or `1.5e-3`. `None` for other text and for absurdly long numbers.
    pub fn decimal(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
            None => (text, 0),
        };
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = format!("{whole}{fraction}");
        let too_long = digits.len().max(exponent.unsigned_abs() as usize) > MAX_DIGITS;
        if too_long || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let magnitude = RBig::from(digits.parse::<UBig>().ok()?);
        let shift = exponent - fraction.len() as i32;
        let scale = RBig::from(UBig::from(10u8).pow(shift.unsigned_abs() as usize));
        let magnitude = if shift < 0 { magnitude / scale } else { magnitude * scale };
        let exact = if mantissa.starts_with('-') { -magnitude } else { magnitude };
        Some(Self { text: Some(text.into()), ..Self::new(exact) })
    }

    /// The exact value.
    pub fn exact(&self) -> &RBig {
        &self.exact
    }

    /// The nearest float; infinite beyond the range of floats.
    pub fn float(&self) -> f64 {
        self.float
    }

    /// Whether [`float`](Self::float) is the exact value.
    pub fn is_float(&self) -> bool {
        self.is_float
    }

    /// The value, if it is a small whole number.
    pub fn integer(&self) -> Option<i32> {
        self.exact.is_int().then(|| i32::try_from(self.exact.numerator()).ok())?
    }

    /// Whether the value is below zero.
    pub fn is_negative(&self) -> bool {
        *self.exact.numerator() < IBig::ZERO
    }

    /// The size of the fraction in bits.
    pub fn bits(&self) -> usize {
        self.exact.numerator().unsigned_abs().bit_len() + self.exact.denominator().bit_len()
    }

    /// Whether it is printed as `p/q`, having no finite decimal form.
    pub fn is_fraction(&self) -> bool {
        self.text.is_none() && self.decimal_places().is_none()
    }

    /// The value rounded to `places` decimals.
    pub fn rounded(&self, places: usize) -> String {
        let scaled = (&self.exact * RBig::from(UBig::from(10u8).pow(places))).round();
        let sign = if scaled < IBig::ZERO { "-" } else { "" };
        let digits = format!("{:0>1$}", scaled.unsigned_abs().to_string(), places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." })
    }

    /// A denominator 2^a 5^b divides 10^max(a, b), and no other divides a power of ten.
    fn decimal_places(&self) -> Option<usize> {
        let mut rest = self.exact.denominator().clone();
        let twos = rest.remove(&UBig::from(2u8))?;
        let fives = rest.remove(&UBig::from(5u8))?;
        rest.is_one().then_some(twos.max(fives))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.exact == other.exact
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.float.to_bits().hash(state);
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(text) = &self.text {
            return f.write_str(text);
        }
        match self.decimal_places() {
            Some(places) => f.write_str(&self.rounded(places)),
            None => write!(f, "{}", self.exact),
        }
    }
}

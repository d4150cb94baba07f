//! A number as a paper prints it: its digits say how precise it is.

use std::fmt;

use corrigenda_expr::Number;

/// A printed number. `0.7010` stands for [0.70095, 0.70105].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Printed {
    value: Number,
    unit: Number,
    places: i32,
}

impl Printed {
    /// Reads `0.7010`, `−.47`, `1.5e-3`, `1.5×10^-3` or `2.5×1000`.
    pub fn parse(text: &str) -> Option<Self> {
        let mut plain = text.replace(['−', '–'], "-");
        for times in ["×", "·", "*", "x"] {
            if let Some((mantissa, power)) = plain.split_once(times) {
                plain = format!("{}e{}", mantissa.trim(), exponent_of(power.trim())?);
            }
        }
        let value = Number::decimal(&plain)?;
        let (mantissa, exponent) = plain.split_once(['e', 'E']).unwrap_or((&plain, "0"));
        let decimals = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
        let places = decimals - exponent.parse::<i32>().ok()?;
        let unit = Number::new(Number::decimal(&format!("1e{}", -places))?.exact().clone());
        value.float().is_finite().then_some(Self { value, unit, places })
    }

    /// The number that the digits spell.
    pub fn value(&self) -> &Number {
        &self.value
    }

    /// One unit of the last digit.
    pub fn unit(&self) -> &Number {
        &self.unit
    }

    /// The decimal place of the last digit: 4 for `0.7010`, -2 for `3e2`.
    pub fn places(&self) -> i32 {
        self.places
    }

    /// The closed interval of values that round to these digits.
    pub fn rounding(&self) -> [Number; 2] {
        let half = self.unit.exact() / Number::new(2.into()).exact();
        [self.value.exact() - &half, self.value.exact() + &half].map(Number::new)
    }

    /// The interval of values that truncate to these digits; the end away from zero is open.
    pub fn truncation(&self) -> [Number; 2] {
        let (value, unit) = (self.value.exact(), self.unit.exact());
        let is_negative = self.to_string().starts_with('-');
        if is_negative { [value - unit, value.clone()] } else { [value.clone(), value + unit] }
            .map(Number::new)
    }

    /// Whether `computed` rounds to these digits.
    pub fn rounds_from(&self, computed: f64) -> bool {
        let [low, high] = self.rounding();
        (low.float()..=high.float()).contains(&computed)
    }

    /// Whether `computed` truncates to these digits.
    pub fn truncates_from(&self, computed: f64) -> bool {
        let [low, high] = self.truncation();
        computed == self.value.float() || (low.float() < computed && computed < high.float())
    }
}

/// The exponent of a power of ten, which is written with one or as a 1 with zeros.
fn exponent_of(power: &str) -> Option<String> {
    let rest = power.strip_prefix("10")?;
    if rest.chars().all(|digit| digit == '0') {
        return Some((rest.len() + 1).to_string());
    }
    Some(
        rest.trim_start_matches(['^', '*']).trim_matches(['(', ')']).chars().map(lowered).collect(),
    )
}

fn lowered(raised: char) -> char {
    let position = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|c| c == raised);
    position.map_or(raised, |index| char::from(b"0123456789-"[index]))
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

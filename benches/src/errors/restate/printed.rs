//! Printed values and matrices under a change of variables, with the precision that they had.

use corrigenda_paper::Printed;
use serde_json::{Value, json};

use super::change::{Change, scaled};
use crate::errors::document::{items, word};

/// More decimals than any neighbour has, since the fewest in a matrix set an integer's precision.
const MANY_PLACES: usize = 12;

pub(super) fn is_integer(text: &str) -> bool {
    Printed::parse(text).is_some_and(|number| !number.to_string().contains(['.', 'e', 'E']))
}

impl Change {
    /// Digits or an exact formula, in units that are `10^power` times as small.
    pub(super) fn printed(&self, old: &str, power: i32) -> String {
        match Printed::parse(old) {
            Some(_) if power == 0 => old.to_owned(),
            Some(digits) => scaled(&digits.to_string(), power),
            None => scaled(&self.formula(old), power),
        }
    }

    /// The rows of the new Jacobian. `None` if an integer that stands for digits would be scaled, as
    /// it takes its precision from neighbours that are scaled otherwise.
    pub(super) fn matrix(&self, old: &Value) -> Option<Value> {
        let all = || items(old).iter().flat_map(items).map(word);
        let is_digits =
            all().all(|entry| Printed::parse(entry).is_some()) && !all().all(is_integer);
        let powers = || self.state.iter().map(|name| self.variable(name).power);
        let entry = |old: &str, power: i32| match is_integer(old) && power != 0 {
            true => (!is_digits).then(|| scaled(&format!("({old})"), power)),
            false => Some(self.printed(old, power)),
        };
        let row = |(row, above): (&Value, i32)| {
            let new = items(row).iter().zip(powers());
            let new = new.map(|(old, below)| entry(word(old), above - below));
            Some(self.ordered(new.collect::<Option<Vec<_>>>()?, "0".to_owned()))
        };
        let rows = items(old).iter().zip(powers()).map(row).collect::<Option<Vec<_>>>()?;
        let rate = self.bystander.as_ref().map(|rate| match is_digits {
            true => rate.rounded(MANY_PLACES),
            false => format!("({rate})"),
        });
        let own = self.ordered(vec!["0".to_owned(); rows.len()], rate.unwrap_or_default());
        Some(json!(self.ordered(rows, own)))
    }

    /// Whether the digits of a `near` point select the same states after the change.
    pub(super) fn keeps_digits(&self, near: &Value) -> bool {
        self.state.iter().zip(items(near).iter().map(word)).all(|(name, old)| {
            let variable = self.variable(name);
            let [before, after] = [old, &variable.new_value(old)].map(Printed::parse);
            // Truncation is toward zero, and needs two significant digits.
            let truncates_alike = before.zip(after).is_some_and(|(before, after)| {
                let is_long = |x: &Printed| x.value().float().abs() > 9.5 * x.unit().float();
                before.value().is_negative() == after.value().is_negative()
                    && is_long(&before) == is_long(&after)
            });
            // A whole number may be exact, and a multiple of a power of ten may not.
            truncates_alike && (variable.power == 0 || !is_integer(old))
        })
    }
}

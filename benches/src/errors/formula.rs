//! Formulas as text. Editing them here keeps the engine's algebra out of the test of it.

use std::collections::BTreeSet;

use corrigenda_expr::is_name;
use serde_json::Value;

/// Their arguments are indices and names of things, not quantities.
pub(super) const LOOK_UPS: [&str; 8] =
    ["jacobian", "charpoly", "trace", "det", "radius", "at", "next", "diff"];

pub(super) enum Term<'a> {
    Name(&'a str),
    /// One of [`LOOK_UPS`], with its arguments as written.
    LookUp(&'static str, Vec<&'a str>),
}

/// Replaces each name and each look-up by what `replacement` gives for it.
pub(super) fn rewrite(formula: &str, replacement: &mut dyn FnMut(Term<'_>) -> String) -> String {
    let mut result = String::new();
    let mut rest = formula;
    while let Some(first) = rest.chars().next() {
        let is_word = is_name(&first.to_string());
        let length = match first {
            '0'..='9' => number_length(rest),
            _ if is_word => rest.find(|c| !is_name(&format!("_{c}"))).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        let look_up = LOOK_UPS.into_iter().find(|name| token.eq_ignore_ascii_case(name));
        match (rest.trim_start().strip_prefix('('), look_up) {
            (Some(inside), Some(function)) => {
                let listed;
                (listed, rest) = arguments(inside);
                result += &replacement(Term::LookUp(function, listed));
            }
            (None, _) if is_name(token) => result += &replacement(Term::Name(token)),
            _ => result += token,
        }
    }
    result
}

/// With its exponent, whose `e` is no name.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.len() - text.trim_start_matches(is_numeral).len();
    let mantissa = digits(text);
    let exponent = text[mantissa..].strip_prefix(['e', 'E']).unwrap_or_default();
    let unsigned = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
    match digits(unsigned) {
        0 => mantissa,
        length => text.len() - unsigned.len() + length,
    }
}

pub(super) fn is_numeral(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

/// The arguments up to the closing parenthesis, and what follows it.
fn arguments(text: &str) -> (Vec<&str>, &str) {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        match c {
            ',' | ')' if depth == 0 => {
                arguments.extend(Some(text[start..at].trim()).filter(|text| !text.is_empty()));
                start = at + 1;
                if c == ')' {
                    break;
                }
            }
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    (arguments, &text[start..])
}

/// Shows `see` every name and look-up in the texts of `value`, nested ones too.
pub(super) fn visit(value: &Value, see: &mut dyn FnMut(&Term<'_>)) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| visit(item, see)),
        Value::Object(mapping) => mapping.values().for_each(|item| visit(item, see)),
        Value::String(formula) => {
            rewrite(formula, &mut |term| {
                see(&term);
                if let Term::LookUp(_, arguments) = term {
                    visit(&arguments.into(), see);
                }
                String::new()
            });
        }
        _ => {}
    }
}

/// The names and look-up functions in the texts of `value`.
pub(super) fn words(value: &Value) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    visit(value, &mut |(Term::Name(word) | Term::LookUp(word, _))| {
        words.insert((*word).to_owned());
    });
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_and_look_ups_are_replaced() {
        let marked =
            rewrite("1e-3*e + exp(x²) < At(P, min(x, 2)) or det()", &mut |term| match term {
                Term::Name(name) => format!("<{name}>"),
                Term::LookUp(function, arguments) => format!("{function}{arguments:?}"),
            });
        assert_eq!(marked, r#"1e-3*<e> + exp(<x>²) < at["P", "min(x, 2)"] or det[]"#);
    }
}

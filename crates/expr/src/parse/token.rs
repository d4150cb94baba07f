//! Tokens, in the spellings that people type and paste.

use std::ops::Range;

use super::ParseError;
use crate::{Number, Relation};

const MAX_TOKENS: usize = 4000;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Number),
    Name(String),
    Relation(Relation),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Open,
    Close,
    Comma,
    And,
    Or,
    Not,
}

pub(super) type Spanned = (Token, Range<usize>);

/// Longer spellings stand before their prefixes.
const SYMBOLS: [(&[&str], Token); 17] = [
    (&["<=", "≤", "⩽", "≦"], Token::Relation(Relation::Le)),
    (&[">=", "≥", "⩾", "≧"], Token::Relation(Relation::Ge)),
    (&["!=", "<>", "≠"], Token::Relation(Relation::Ne)),
    (&["==", "="], Token::Relation(Relation::Eq)),
    (&["<"], Token::Relation(Relation::Lt)),
    (&[">"], Token::Relation(Relation::Gt)),
    (&["**", "^"], Token::Caret),
    (&["*", "×", "·", "⋅", "∙", "∗"], Token::Times),
    (&["/", "÷", "∕", "⁄"], Token::Over),
    (&["+"], Token::Plus),
    (&["-", "−", "–", "‐", "‑"], Token::Minus),
    (&["("], Token::Open),
    (&[")"], Token::Close),
    (&[","], Token::Comma),
    (&["&&", "∧"], Token::And),
    (&["||", "∨"], Token::Or),
    (&["¬"], Token::Not),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const ON_THE_LINE: &[u8] = b"0123456789-";

/// Whether `text` can be declared as a name: a letter or `_`, then letters, digits and `_`.
pub fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name) && keyword(text).is_none()
}

/// Raised letters count as alphabetic in Unicode, but `xⁿ` is not a name.
fn starts_name(c: char) -> bool {
    let is_raised = matches!(c, 'ⁿ' | 'ⁱ' | 'ʰ'..='ˤ' | 'ᴬ'..='ᵡ' | 'ᶛ'..='ᶿ');
    c == '_' || (c.is_alphabetic() && !is_raised)
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\u{300}'..='\u{36f}')
}

fn keyword(word: &str) -> Option<Token> {
    let keywords = [("and", Token::And), ("or", Token::Or), ("not", Token::Not)];
    keywords.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, token)| token)
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let mantissa = run_length(text, |c| c.is_ascii_digit() || c == '.');
    let Some(exponent) = text[mantissa..].strip_prefix(['e', 'E']) else { return mantissa };
    let unsigned = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
    match run_length(unsigned, |c| c.is_ascii_digit()) {
        0 => mantissa,
        digits => text.len() - unsigned.len() + digits,
    }
}

fn number(text: &str, span: &Range<usize>) -> Result<Token, ParseError> {
    Number::decimal(text).map(Token::Number).ok_or_else(|| {
        let message = "this is not a usable number: write it like 0.25 or 1.5e-3, \
                       with at most 400 digits and an exponent within ±400";
        ParseError::new(span.clone(), message)
    })
}

/// Whether the text starts with a step in square brackets, like `[n - 1]`.
fn is_index(text: &str) -> bool {
    let Some(shift) = text[1..].trim_start().strip_prefix('n') else { return false };
    let length =
        run_length(shift, |c| c.is_alphanumeric() || c.is_whitespace() || "+-−–".contains(c));
    !shift.starts_with(continues_name) && shift[length..].starts_with(']')
}

pub(super) fn tokens(text: &str) -> Result<Vec<Spanned>, ParseError> {
    let mut tokens = Vec::new();
    let (mut start, mut is_in_index) = (0, false);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let mut span = start..start + first.len_utf8();
        let token = if first.is_whitespace()
            || matches!(first, '\u{200b}' | '\u{2060}' | '\u{feff}')
        {
            None
        } else if first.is_ascii_digit() || first == '.' {
            span.end = start + number_length(rest);
            Some(number(&text[span.clone()].replace('−', "-"), &span)?)
        } else if SUPERSCRIPTS.contains(first) {
            span.end = start + run_length(rest, |c| SUPERSCRIPTS.contains(c));
            let lowered = text[span.clone()].chars().filter_map(|raised| {
                SUPERSCRIPTS.chars().position(|c| c == raised).map(|i| char::from(ON_THE_LINE[i]))
            });
            tokens.push((Token::Caret, span.clone()));
            Some(number(&lowered.collect::<String>(), &span)?)
        } else if starts_name(first) {
            span.end = start + run_length(rest, continues_name);
            let word = &text[span.clone()];
            Some(keyword(word).unwrap_or_else(|| Token::Name(word.to_owned())))
        } else if first == '['
            && matches!(tokens.last(), Some((Token::Name(_), _)))
            && is_index(rest)
        {
            is_in_index = true;
            Some(Token::Open)
        } else if first == ']' && std::mem::take(&mut is_in_index) {
            Some(Token::Close)
        } else {
            let symbol = SYMBOLS.into_iter().find_map(|(spellings, token)| {
                spellings
                    .iter()
                    .find(|spelling| rest.starts_with(**spelling))
                    .map(|s| (s.len(), token))
            });
            let (length, token) =
                symbol.ok_or_else(|| ParseError::new(span.clone(), stray(first)))?;
            span.end = start + length;
            Some(token)
        };
        if token.is_some() && tokens.len() >= MAX_TOKENS {
            let message = format!("the formula is too long: the limit is {MAX_TOKENS} symbols");
            return Err(ParseError::new(span, message));
        }
        start = span.end;
        tokens.extend(token.map(|token| (token, span)));
    }
    Ok(tokens)
}

fn stray(c: char) -> String {
    let fix = match c {
        '[' | ']' | '{' | '}' => ": group with round parentheses",
        '|' => ": write abs(x) for an absolute value and `or` between conditions",
        '&' => ": write `and`",
        '!' => ": write `not` or `!=`",
        '√' => ": write sqrt(x)",
        '%' => ": write a percentage as a fraction, like 0.05",
        '∞' => ": leave out a bound that is infinite",
        '∈' | '∉' => ": write an interval as a chain, like 0 < r < 2",
        '\\' | '$' => ": write formulas in plain text, like a/(1 + b), not in TeX",
        _ => "",
    };
    format!("`{}` cannot stand in a formula{fix}", c.escape_debug())
}

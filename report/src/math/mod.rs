//! Prose as HTML, with its formulas as MathML, and with the difference from other prose marked.
//!
//! Prose is first laid out as a flat list of tokens. Two such lists can be compared like the
//! lines of two files, and a list can be cut into several `<math>` elements, which is the only
//! way to make a browser wrap a formula.

mod formula;
mod inline;
mod name;

use corrigenda_audit::{Piece, Prose};
use serde::Serialize;
use similar::{Algorithm, DiffTag, capture_diff_slices};

pub(crate) use self::inline::Vocabulary;

/// A formula may wrap once this many symbols have gone by.
const SYMBOLS_BEFORE_WRAP: usize = 6;

/// Markup in which all text has been escaped.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Html(String);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Token {
    /// A word, or a single other character, of running text.
    Word(String),
    /// Identifiers, numbers and operators: an element with its attributes and its text.
    Symbol(&'static str, &'static str, String),
    Open(&'static str),
    Close(&'static str),
    /// A place where the line may break, unless it lies inside an element.
    Wrap,
}

impl Token {
    /// Whether a reader sees it, so that a difference in it counts.
    fn is_visible(&self) -> bool {
        match self {
            Self::Word(word) => !word.trim().is_empty(),
            Self::Symbol(..) | Self::Open("mfrac" | "msqrt") => true,
            _ => false,
        }
    }
}

/// The prose as HTML.
pub(crate) fn typeset(prose: &Prose) -> Html {
    let tokens = tokens(prose);
    write(&tokens, &vec![false; tokens.len()])
}

/// Both as HTML, each with what the other lacks marked.
pub(crate) fn compare(old: &Prose, new: &Prose) -> [Html; 2] {
    let sides = [tokens(old), tokens(new)];
    let visible = sides.each_ref().map(|tokens| {
        tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| token.is_visible())
            .unzip::<_, _, Vec<_>, Vec<_>>()
    });
    let mut marks = sides.each_ref().map(|tokens| vec![false; tokens.len()]);
    for change in capture_diff_slices(Algorithm::Myers, &visible[0].1, &visible[1].1) {
        let (tag, old, new) = change.as_tag_tuple();
        for (side, range) in [old, new].into_iter().enumerate() {
            for &position in &visible[side].0[range] {
                marks[side][position] = tag != DiffTag::Equal;
            }
        }
    }
    [0, 1].map(|side| write(&sides[side], &marks[side]))
}

fn tokens(prose: &Prose) -> Vec<Token> {
    let mut tokens = Vec::new();
    for piece in prose.pieces() {
        match piece {
            Piece::Text(text) => tokens.extend(words(text)),
            Piece::Formula(formula) => tokens.extend(formula::formula(formula)),
            Piece::Condition(condition) => tokens.extend(formula::condition(condition)),
            _ => {}
        }
    }
    tokens
}

/// A decimal number is one word, so that it is marked as a whole.
fn words(text: &str) -> Vec<Token> {
    let mut words: Vec<Token> = Vec::new();
    let mut is_inside = false;
    for (index, c) in text.char_indices() {
        let is_point = c == '.' && text[index + 1..].starts_with(|c: char| c.is_ascii_digit());
        let belongs = c.is_alphanumeric() || is_point;
        match words.last_mut() {
            Some(Token::Word(word)) if is_inside && belongs => word.push(c),
            _ => words.push(Token::Word(c.into())),
        }
        is_inside = belongs;
    }
    words
}

fn write(tokens: &[Token], marks: &[bool]) -> Html {
    let mut html = String::new();
    let (mut is_math, mut depth, mut symbols) = (false, 0_usize, 0);
    for (token, &is_marked) in tokens.iter().zip(marks) {
        if is_math == matches!(token, Token::Word(_)) {
            html.push_str(if is_math { "</math>" } else { "<math>" });
            (is_math, symbols) = (!is_math, 0);
        }
        let class = if is_marked { r#" class="differs""# } else { "" };
        match token {
            Token::Word(word) if is_marked => html.extend(["<mark>", &escape(word), "</mark>"]),
            Token::Word(word) => html.push_str(&escape(word)),
            Token::Symbol(tag, attributes, text) => {
                html.extend(["<", tag, attributes, class, ">", &escape(text), "</", tag, ">"]);
                symbols += 1;
            }
            Token::Open(tag) => {
                html.extend(["<", tag, class, ">"]);
                depth += 1;
            }
            Token::Close(tag) => {
                html.extend(["</", tag, ">"]);
                depth -= 1;
            }
            Token::Wrap if depth == 0 && symbols >= SYMBOLS_BEFORE_WRAP => {
                html.push_str("</math><wbr><math>");
                symbols = 0;
            }
            Token::Wrap => {}
        }
    }
    html.push_str(if is_math { "</math>" } else { "" });
    Html(html.replace("</mark> <mark>", " ").replace("</mark><mark>", ""))
}

fn escape(text: &str) -> String {
    if !text.contains(['&', '<', '>']) {
        return text.to_owned();
    }
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests;

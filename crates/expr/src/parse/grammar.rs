//! One grammar for formulas and conditions, so that a parenthesis never needs backtracking.

use std::ops::Range;

use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::ParseError;
use super::token::{Spanned, Token, tokens};
use crate::{Number, Op, Relation};

/// With this and the limit on tokens, no recursion over a formula can exhaust a thread's stack.
const MAX_NESTING: usize = 100;

/// A parsed text whose names have no meaning yet.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub(super) form: Form,
    span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) enum Form {
    Number(Number),
    Name(String),
    Call(String, Vec<Syntax>),
    Group(Box<Syntax>),
    Neg(Box<Syntax>),
    Not(Box<Syntax>),
    Infix(Infix, Box<[Syntax; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Infix {
    Arithmetic(Op),
    Compare(Relation),
    And,
    Or,
}

impl Syntax {
    /// Parses a formula or a condition.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let tokens = tokens(text)?;
        check_nesting(&tokens)?;
        let bare: Vec<Token> = tokens.iter().map(|(token, _)| token.clone()).collect();
        let parsed = grammar(&tokens).parse(&bare[..]).into_result();
        parsed.map_err(|errors| explain(text, &tokens, errors[0].span().start))
    }

    /// The bytes of the text that this part covers.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The name, if this is a bare name.
    pub fn as_name(&self) -> Option<&str> {
        match &self.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }
}

type Failure = extra::Err<Cheap>;

fn grammar<'a>(tokens: &'a [Spanned]) -> impl Parser<'a, &'a [Token], Syntax, Failure> {
    let at = move |form: Form, span: SimpleSpan| Syntax {
        form,
        span: tokens[span.start].1.start..tokens[span.end - 1].1.end,
    };
    let join = |a: Syntax, infix: Infix, b: Syntax| Syntax {
        span: a.span.start..b.span.end,
        form: Form::Infix(infix, Box::new([a, b])),
    };
    let operator = |meaning: fn(&Token) -> Option<Infix>| {
        any::<&'a [Token], Failure>().filter_map(move |token| meaning(&token))
    };
    recursive(move |whole| {
        let name = select! { Token::Name(name) => name };
        let arguments = whole.clone().separated_by(just(Token::Comma)).collect();
        let arguments = arguments.delimited_by(just(Token::Open), just(Token::Close));
        let group = whole.delimited_by(just(Token::Open), just(Token::Close));
        let atom = choice((
            select! { Token::Number(number) => Form::Number(number) },
            name.then(arguments.or_not()).map(|(name, arguments)| match arguments {
                Some(arguments) => Form::Call(name, arguments),
                None => Form::Name(name),
            }),
            group.map(|inner| Form::Group(Box::new(inner))),
        ));
        let level = |associativity, meaning| {
            infix(associativity, operator(meaning), move |a, op, b, _| join(a, op, b))
        };
        let sign = one_of([Token::Plus, Token::Minus]);
        atom.map_with(move |form, extra| at(form, extra.span())).boxed().pratt((
            level(left(1), |token| (*token == Token::Or).then_some(Infix::Or)),
            level(left(2), |token| (*token == Token::And).then_some(Infix::And)),
            prefix(3, just(Token::Not), move |_, a, extra| {
                at(Form::Not(Box::new(a)), extra.span())
            }),
            level(left(4), |token| match token {
                Token::Relation(relation) => Some(Infix::Compare(*relation)),
                _ => None,
            }),
            level(left(5), |token| match token {
                Token::Plus => Some(Infix::Arithmetic(Op::Add)),
                Token::Minus => Some(Infix::Arithmetic(Op::Sub)),
                _ => None,
            }),
            level(left(6), |token| match token {
                Token::Times => Some(Infix::Arithmetic(Op::Mul)),
                Token::Over => Some(Infix::Arithmetic(Op::Div)),
                _ => None,
            }),
            prefix(7, sign, move |sign, a, extra| match sign {
                Token::Minus => at(Form::Neg(Box::new(a)), extra.span()),
                _ => a,
            }),
            level(right(8), |token| (*token == Token::Caret).then_some(Infix::Arithmetic(Op::Pow))),
        ))
    })
}

fn ends_operand(token: &Token) -> bool {
    matches!(token, Token::Number(_) | Token::Name(_) | Token::Close)
}

/// Bounds the parser's recursion: each open parenthesis and each unfinished sign,
/// power or `not` is one level.
fn check_nesting(tokens: &[Spanned]) -> Result<(), ParseError> {
    let mut enclosing = Vec::new();
    let (mut outside, mut nots, mut signs) = (0, 0, 0);
    for (index, (token, span)) in tokens.iter().enumerate() {
        let follows_operand = index > 0 && ends_operand(&tokens[index - 1].0);
        match token {
            Token::Open => {
                enclosing.push((outside, nots, signs));
                (outside, nots, signs) = (outside + nots + signs + 1, 0, 0);
            }
            Token::Close => (outside, nots, signs) = enclosing.pop().unwrap_or_default(),
            Token::Not => (nots, signs) = (nots + signs + 1, 0),
            Token::And | Token::Or | Token::Comma => (nots, signs) = (0, 0),
            Token::Caret => signs += 1,
            Token::Plus | Token::Minus if !follows_operand => signs += 1,
            Token::Number(_) | Token::Name(_) => {}
            _ => signs = 0,
        }
        if outside + nots + signs > MAX_NESTING {
            let message =
                format!("the formula is nested too deeply: the limit is {MAX_NESTING} levels");
            return Err(ParseError::new(span.clone(), message));
        }
    }
    Ok(())
}

/// Names the likely cause of a failure at the token with this index.
fn explain(text: &str, tokens: &[Spanned], index: usize) -> ParseError {
    let mut unclosed = Vec::new();
    for (token, span) in tokens.iter().take(index) {
        match token {
            Token::Open => unclosed.push(span.clone()),
            Token::Close => drop(unclosed.pop()),
            _ => {}
        }
    }
    let previous = index.checked_sub(1).and_then(|index| tokens.get(index));
    let spelling = |span: &Range<usize>| &text[span.clone()];
    let (span, message) = match (previous, tokens.get(index)) {
        (None, None) => (0..text.len(), "the formula is empty".to_owned()),
        (Some((last, span)), None) => match unclosed.pop() {
            Some(open) if ends_operand(last) => (open, "this `(` is never closed".to_owned()),
            _ => (span.clone(), format!("the formula ends after `{}`", spelling(span))),
        },
        (Some((Token::Number(whole), before)), Some((Token::Comma, comma)))
            if text[comma.end..].starts_with(|c: char| c.is_ascii_digit()) =>
        {
            let after = &tokens[index + 1].1;
            let fix = format!("{whole}.{}", spelling(after));
            let message = format!("a decimal comma is ambiguous: write {fix} with a point");
            (before.start..after.end, message)
        }
        (_, Some((Token::Comma, span))) => {
            let message =
                "a comma only separates a function's arguments: join conditions with `and`";
            (span.clone(), message.to_owned())
        }
        (_, Some((Token::Close, span))) if unclosed.is_empty() => {
            (span.clone(), "this `)` closes nothing".to_owned())
        }
        (Some((last, before)), Some((Token::Number(_) | Token::Name(_) | Token::Open, span)))
            if ends_operand(last) =>
        {
            let (a, b) = (spelling(before), spelling(span));
            let message =
                format!("an operator is missing before `{b}`: for a product write `{a}*{b}`");
            (span.clone(), message)
        }
        (_, Some((_, span))) => {
            (span.clone(), format!("expected a number, a name or `(`, found `{}`", spelling(span)))
        }
    };
    ParseError::new(span, message)
}

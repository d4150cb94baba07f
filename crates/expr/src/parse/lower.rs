//! Syntax to formulas and conditions, with names looked up in a scope.

use std::ops::Range;

use super::ParseError;
use super::grammar::{Form, Infix, Syntax};
use crate::{Condition, Expr, Func, Node, Op};

/// Limits on a formula with its definitions written out.
const MAX_SIZE: u64 = 200_000;
const MAX_DEPTH: u32 = 500;

const FUNCTIONS: [Func; 8] =
    [Func::Exp, Func::Ln, Func::Sqrt, Func::Abs, Func::Sin, Func::Cos, Func::Tanh, Func::Sech];

type Lowered<T> = Result<T, Vec<ParseError>>;

/// A call of a function that is not built in.
#[derive(Debug)]
#[non_exhaustive]
pub struct Call<'a> {
    /// The function's name as written.
    pub name: &'a str,
    /// Its arguments.
    pub arguments: &'a [Syntax],
    /// The bytes of the whole call.
    pub span: Range<usize>,
}

/// What the names of a text mean.
pub trait Scope {
    /// The meaning of `name`, or why it has none.
    fn name(&mut self, name: &str) -> Result<Expr, String>;

    /// The meaning of a further function; `None` if there is no such function.
    fn call(&mut self, _call: &Call<'_>) -> Option<Result<Expr, Vec<ParseError>>> {
        None
    }

    /// The size of the formulas that [`call`](Self::call) derived, which the size limit excuses.
    fn derived_size(&self) -> u64 {
        0
    }
}

/// Both results, or the errors of both.
fn both<A, B>(a: Lowered<A>, b: Lowered<B>) -> Lowered<(A, B)> {
    match (a, b) {
        (Ok(a), Ok(b)) => Ok((a, b)),
        (a, b) => Err(a.err().into_iter().chain(b.err()).flatten().collect()),
    }
}

impl Expr {
    /// Which limit on formulas this one is past, not counting `excused` symbols.
    pub fn excess(&self, excused: u64) -> Option<String> {
        let fault = if self.size() > MAX_SIZE.saturating_add(excused) {
            format!("large: the limit is {MAX_SIZE} symbols")
        } else if self.depth() > MAX_DEPTH {
            format!("deep: the limit is {MAX_DEPTH} levels")
        } else {
            return None;
        };
        Some(format!("with its definitions written out the formula is too {fault}"))
    }
}

impl Syntax {
    /// The formula that this text is in `scope`, or every error in it.
    pub fn formula(&self, scope: &mut dyn Scope) -> Result<Expr, Vec<ParseError>> {
        // A long sum leans left; walking that spine in a loop keeps the recursion shallow.
        let mut spine = Vec::new();
        let mut first = self;
        while let Form::Infix(Infix::Arithmetic(op), operands) = &first.form {
            spine.push((*op, &operands[1]));
            first = &operands[0];
        }
        let mut result = first.operand(scope);
        for (op, right) in spine.into_iter().rev() {
            result =
                both(result, right.formula(scope)).map(|(a, b)| Expr::new(Node::Binary(op, a, b)));
        }
        let expr = result?;
        expr.excess(scope.derived_size()).map_or(Ok(expr), |message| self.fail(message))
    }

    /// The condition that this text is in `scope`, or every error in it.
    pub fn condition(&self, scope: &mut dyn Scope) -> Result<Condition, Vec<ParseError>> {
        let (first, links) = match &self.form {
            Form::Group(inner) => return inner.condition(scope),
            Form::Not(inner) => return inner.condition(scope).map(|inner| !inner),
            Form::Name(word) if word.eq_ignore_ascii_case("true") => return Ok(Condition::True),
            Form::Name(word) if word.eq_ignore_ascii_case("false") => {
                return Ok(Condition::Or(Vec::new()));
            }
            Form::Infix(Infix::Compare(_), _) => return self.chain(scope),
            Form::Infix(joint @ (Infix::And | Infix::Or), _) => self.links(|infix| infix == *joint),
            _ => return self.fail("expected a condition, like `r > 0`, but found a formula"),
        };
        let mut parts = first.condition(scope).map(|part| vec![part]);
        for (_, link) in &links {
            parts = both(parts, link.condition(scope)).map(|(mut parts, part)| {
                parts.push(part);
                parts
            });
        }
        parts.map(if links[0].0 == Infix::And { Condition::all } else { Condition::Or })
    }

    fn chain(&self, scope: &mut dyn Scope) -> Lowered<Condition> {
        let (first, links) = self.links(|infix| matches!(infix, Infix::Compare(_)));
        let mut chain = first.formula(scope).map(|side| (Vec::new(), side));
        for (infix, link) in links {
            chain = both(chain, link.formula(scope)).map(|((mut parts, left), right)| {
                if let Infix::Compare(relation) = infix {
                    parts.push(Condition::Compare(left, relation, right.clone()));
                }
                (parts, right)
            });
        }
        chain.map(|(parts, _)| Condition::all(parts))
    }

    /// Splits `a ∘ b ∘ c` into `a` and the later operands, each with the operator before it.
    fn links(&self, belongs: impl Fn(Infix) -> bool) -> (&Self, Vec<(Infix, &Self)>) {
        let mut links = Vec::new();
        let mut first = self;
        while let Form::Infix(infix, operands) = &first.form
            && belongs(*infix)
        {
            links.push((*infix, &operands[1]));
            first = &operands[0];
        }
        links.reverse();
        (first, links)
    }

    fn operand(&self, scope: &mut dyn Scope) -> Lowered<Expr> {
        match &self.form {
            Form::Number(number) => Ok(number.clone().into()),
            Form::Name(name) => scope.name(name).or_else(|message| self.fail(message)),
            Form::Group(inner) => inner.formula(scope),
            Form::Neg(inner) => Ok(Expr::new(Node::Neg(inner.formula(scope)?))),
            Form::Call(name, arguments) => self.call(name, arguments, scope),
            Form::Not(_) | Form::Infix(..) => {
                self.fail("expected a formula, but found a condition")
            }
        }
    }

    fn call(&self, name: &str, arguments: &[Self], scope: &mut dyn Scope) -> Lowered<Expr> {
        let word = name.to_ascii_lowercase();
        if let Some(func) = FUNCTIONS.into_iter().find(|func| func.name() == word) {
            return match arguments {
                [argument] => Ok(Expr::new(Node::Call(func, argument.formula(scope)?))),
                _ => self.fail(format!(
                    "`{word}` takes one argument; decimals are written with a point"
                )),
            };
        }
        if let "min" | "max" = word.as_str() {
            let [first, rest @ ..] = arguments else { return self.too_few(&word) };
            if rest.is_empty() {
                return self.too_few(&word);
            }
            let op = if word == "min" { Op::Min } else { Op::Max };
            return rest.iter().fold(first.formula(scope), |result, next| {
                both(result, next.formula(scope)).map(|(a, b)| Expr::new(Node::Binary(op, a, b)))
            });
        }
        if let Some(result) = scope.call(&Call { name, arguments, span: self.span() }) {
            return result;
        }
        self.fail(if word == "log" {
            "the base of `log` is ambiguous: write ln(x), or ln(x)/ln(10)".to_owned()
        } else if scope.name(name).is_ok() {
            format!("`{name}` is not a function: for a product write `{name}*(…)`")
        } else {
            format!(
                "unknown function `{name}`: there are exp, ln, sqrt, abs, min, max, sin, cos, tanh and sech"
            )
        })
    }

    fn too_few(&self, function: &str) -> Lowered<Expr> {
        self.fail(format!("`{function}` takes two or more arguments"))
    }

    fn fail<T>(&self, message: impl Into<String>) -> Lowered<T> {
        Err(vec![ParseError::new(self.span(), message)])
    }
}

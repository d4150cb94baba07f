//! The numbers of a printed list or matrix: real or complex, as digits or as formulas.

use std::ops::Range;

use corrigenda_expr::{Call, Expr, Func, Name, Node, Op, ParseError, Scope, Syntax};
use corrigenda_paper::{Names, Printed, Resolver, Text};
use corrigenda_prove::Witness;

use crate::Prose;
use crate::gate::digits::{Claimed, Digits, Precision};
use crate::gate::eigenvalues::Complex;
use crate::gate::values::Entry;

/// The name of the imaginary unit inside formulas.
pub(super) const UNIT: &str = "imaginary_unit";
/// A one-digit integer is held to at least this many decimals.
const LEAST_PLACES: i32 = 2;
/// A complex number may be raised to a whole power up to this.
const MAX_POWER: i32 = 16;

/// How precise the numbers of one claim are.
#[derive(Clone, Copy)]
pub(super) struct Style {
    precision: Precision,
    /// The fewest decimals of any number that has some.
    places: Option<i32>,
    are_integers_exact: bool,
}

pub(super) fn is_integer(printed: &Printed) -> bool {
    !printed.to_string().contains(['.', 'e', 'E'])
}

impl Style {
    pub(super) fn of<'a>(
        numbers: impl Iterator<Item = &'a Printed>,
        are_integers_exact: bool,
        precision: Precision,
    ) -> Self {
        let places = numbers.filter(|printed| !is_integer(printed)).map(Printed::places).min();
        Self { precision, places, are_integers_exact }
    }

    pub(super) fn exact(self, value: Expr) -> Entry {
        let approximately = self.precision.approximately;
        Entry { claimed: Claimed::Exact { value, approximately }, lenient: None }
    }

    /// The same, with every number taken as exact.
    pub(super) fn exactly(self) -> Self {
        Self { precision: Precision { approximately: false, exactly: true }, ..self }
    }

    pub(super) fn is_approximate(self) -> bool {
        self.precision.approximately
    }

    pub(super) fn is_exact(self, printed: &Printed) -> bool {
        self.precision.exactly || self.are_integers_exact && is_integer(printed)
    }

    /// A bare 0 or -1 in a list seldom means anything within a half of it, so it must match to the
    /// decimals of its neighbours. It is refuted if it misses even their first one.
    pub(super) fn digits(self, printed: &Printed) -> Entry {
        if self.is_exact(printed) {
            self.exact(printed.value().clone().into())
        } else if is_integer(printed) && printed.value().float().abs() < 10.0 {
            let places = self.places.unwrap_or(0).max(LEAST_PLACES);
            self.padded(&printed.to_string(), places, self.places.is_some().into())
        } else {
            Entry { claimed: self.claimed(printed.clone()), lenient: None }
        }
    }

    /// The part of a complex number that is left out beside `other`.
    fn omitted(self, other: &Entry) -> Entry {
        match &other.claimed {
            Claimed::Digits(Digits { printed, .. }) => {
                self.padded("0", printed.places() + 1, printed.places())
            }
            Claimed::Exact { .. } => {
                Self { precision: Precision::default(), ..self }.exact(Expr::integer(0))
            }
        }
    }

    fn claimed(self, printed: Printed) -> Claimed {
        Claimed::Digits(Digits { printed, approximately: self.precision.approximately })
    }

    /// An integer that matches to `fine` decimals, and is not refuted within `coarse` ones.
    fn padded(self, integer: &str, fine: i32, coarse: i32) -> Entry {
        let [fine, coarse] = [fine, coarse].map(|places| {
            let text = match usize::try_from(places) {
                Ok(places @ 1..) => format!("{integer}.{}", "0".repeat(places)),
                _ if integer == "0" => format!("0e{}", -places),
                _ => integer.to_owned(),
            };
            Printed::parse(&text).map(|printed| self.claimed(printed))
        });
        let whole = || Expr::integer(integer.parse().unwrap_or(0));
        Entry { claimed: fine.unwrap_or_else(|| self.exact(whole()).claimed), lenient: coarse }
    }
}

/// One printed multiplier.
pub(super) struct Written {
    /// The real and the imaginary part, where they are digits.
    pub(super) digits: [Option<Printed>; 2],
    /// The whole number, in [`UNIT`], unless it is all digits.
    pub(super) formula: Option<Expr>,
}

impl Written {
    /// One number, or two if the text has a ±. `state` is put into formulas.
    pub(super) fn read(
        text: &Text,
        state: &[(Name, Expr)],
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Vec<Self>> {
        let mut plain = text.replace(['−', '–', '‐', '‑'], "-");
        for (spelling, sign) in [("+/-", "±"), ("-/+", "∓"), ("+-", "±"), ("-+", "∓")] {
            plain = plain.replace(spelling, sign);
        }
        let mut units = ["i", "j"].into_iter();
        if let Some(unit) =
            units.find(|unit| reads_as_unit(&plain, unit) && names.name(unit).is_ok())
        {
            return resolver.fail(text.span(), format!(
                "the model declares `{unit}`, so this is ambiguous: write ({unit}) for that name, and 0.5{unit} or (b){unit} for an imaginary part"
            ));
        }
        let signs: &[[&str; 2]] =
            if plain.contains(['±', '∓']) { &[["+", "-"], ["-", "+"]] } else { &[["", ""]] };
        let one = |[upper, lower]: &[&str; 2]| {
            let written = Self::one(&plain.replace('±', upper).replace('∓', lower), names)?;
            Ok(Self { formula: written.formula.map(|formula| formula.bind(state)), ..written })
        };
        let read: Result<Vec<Self>, String> = signs.iter().map(one).collect();
        read.map_or_else(|message| resolver.fail(text.span(), message), Some)
    }

    fn one(text: &str, names: &mut Names<'_>) -> Result<Self, String> {
        let (mut digits, nowhere) = ([None, None], Witness::new(Vec::new()));
        if let Some((part, printed)) = term(text, names) {
            digits[part] = Some(printed);
            return Ok(Self { digits, formula: None });
        }
        let halves = halves(text);
        for [left, right] in &halves {
            if let Some(((a, left), (b, right))) = term(left, names).zip(term(right, names))
                && a != b
            {
                (digits[a], digits[b]) = (Some(left), Some(right));
                return Ok(Self { digits, formula: None });
            }
        }
        let whole = formula(text, names)?;
        split(&whole, &nowhere).ok_or("the imaginary unit can only stand in sums, products, quotients, whole powers and `exp`")?;
        // In 1/2 + 0.866i one part is exact, and the other is digits.
        for [own, other] in halves.iter().flat_map(|&[left, right]| [[left, right], [right, left]])
        {
            if let Some((part, printed)) = term(own, names).filter(|(_, it)| !is_integer(it))
                && let Ok(other) = formula(other, names)
                && split(&other, &nowhere).is_some_and(|other| other.0[part].is(0))
            {
                digits[part] = Some(printed);
            }
        }
        Ok(Self { digits, formula: Some(whole) })
    }

    /// The number with its digits taken as exact. A root of what is negative at `point` is imaginary.
    pub(super) fn value(&self, point: &Witness) -> Complex {
        let part = |digits: &Option<Printed>| {
            digits.as_ref().map_or_else(|| Expr::integer(0), |it| it.value().clone().into())
        };
        match &self.formula {
            Some(formula) => split(formula, point).unwrap_or_else(|| formula.clone().into()),
            None => Complex(self.digits.each_ref().map(part)),
        }
    }

    pub(super) fn entries(&self, style: Style, point: &Witness) -> [Entry; 2] {
        let Complex(value) = self.value(point);
        let [real, imaginary] = [0, 1].map(|part| match &self.digits[part] {
            Some(printed) => Some(style.digits(printed)),
            None if self.formula.is_none() || part == 1 && value[1].is(0) => None,
            None => Some(style.exact(value[part].clone())),
        });
        let filled = |own: &Option<Entry>, other: &Option<Entry>| {
            let omitted = || other.as_ref().map(|other| style.omitted(other));
            own.clone().or_else(omitted).unwrap_or_else(|| style.exact(Expr::integer(0)))
        };
        [filled(&real, &imaginary), filled(&imaginary, &real)]
    }

    pub(super) fn shown(&self) -> Prose {
        match &self.formula {
            Some(formula) => formula.bind(&[(UNIT.into(), Expr::name("i"))]).into(),
            None => {
                complex(self.digits.each_ref().map(|it| it.as_ref().map(Printed::to_string))).into()
            }
        }
    }
}

/// `0.5 - 0.3i`, from the parts that are there.
pub(super) fn complex(parts: [Option<String>; 2]) -> String {
    let [real, Some(imaginary)] = parts else { return parts[0].clone().unwrap_or_default() };
    let (is_negative, size) = (imaginary.starts_with('-'), imaginary.trim_start_matches('-'));
    let size = if size == "1" { "" } else { size };
    match real {
        Some(real) => format!("{real} {} {size}i", if is_negative { '-' } else { '+' }),
        None => format!("{}{size}i", if is_negative { "-" } else { "" }),
    }
}

/// Whether the letter stands where only the imaginary unit usually does: as the first or last factor
/// after a ±, or as a factor of digits.
fn reads_as_unit(text: &str, unit: &str) -> bool {
    let bare = text.replace(' ', "");
    let is_last = bare.ends_with(&format!("*{unit}"));
    match bare.split_once(['±', '∓']) {
        Some((_, rest)) => is_last || rest == unit || rest.starts_with(&format!("{unit}*")),
        None => {
            is_last
                && Written::one(text, &mut Names::constants()).is_ok_and(|it| it.formula.is_none())
        }
    }
}

/// Each way to cut the text before a sign that adds or subtracts outside all brackets.
fn halves(text: &str) -> Vec<[&str; 2]> {
    let mut depth = 0;
    let is_cut = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let follows_operand =
            text[..at].trim_end().ends_with(|c: char| c.is_alphanumeric() || ").".contains(c));
        depth == 0 && matches!(c, '+' | '-') && follows_operand
    };
    let cuts: Vec<usize> = text.char_indices().filter(is_cut).map(|(at, _)| at).collect();
    // A term of digits has at most one sign inside, in its exponent.
    let outer = cuts.iter().take(2).chain(cuts.iter().skip(2).rev().take(2));
    outer.map(|&at| [&text[..at], &text[at..]]).collect()
}

/// Signed digits, with 0 if they are real and 1 if they are imaginary.
fn term(text: &str, names: &mut Names<'_>) -> Option<(usize, Printed)> {
    let text = text.trim();
    let sign = if text.starts_with('-') { "-" } else { "" };
    let body = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
    let digits = |body: &str| {
        Printed::parse(&format!("{sign}{body}")).filter(|_| !body.starts_with(['+', '-']))
    };
    let imaginary = |unit: &str| {
        let factor = body.strip_suffix(unit).or_else(|| body.strip_prefix(unit))?.trim();
        let bare = factor.trim_matches(['*', '·', '×', '⋅']).trim();
        // Where the model declares the letter, only `0.5i` cannot mean that name.
        let is_suffix = bare == factor && !bare.is_empty() && body.ends_with(unit);
        let bare = if factor.is_empty() { "1" } else { bare };
        digits(bare).filter(|_| is_suffix || names.name(unit).is_err())
    };
    digits(body)
        .map(|real| (0, real))
        .or_else(|| Some((1, ["i", "j"].into_iter().find_map(imaginary)?)))
}

/// The names of a claim, and the imaginary unit.
struct WithUnit<'a, 'm>(&'a mut Names<'m>);

impl Scope for WithUnit<'_, '_> {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        let is_unit = ["i", "j", UNIT].contains(&name);
        self.0.name(name).or_else(|why| if is_unit { Ok(Expr::name(UNIT)) } else { Err(why) })
    }

    fn call(&mut self, call: &Call<'_>) -> Option<Result<Expr, Vec<ParseError>>> {
        self.0.call(call)
    }

    fn derived_size(&self) -> u64 {
        self.0.derived_size()
    }
}

/// Reads a formula in which `2i` and `sqrt(3)i` need no `*`.
fn formula(text: &str, names: &mut Names<'_>) -> Result<Expr, String> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    let is_suffix = |Range { start, end }| {
        let before: &str = text[..start].trim_end();
        let word = before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_number = word.len() < before.len() && !word.ends_with(in_word);
        (is_number || before.ends_with(')')) && !text[end..].starts_with(in_word)
    };
    let spelled = text.char_indices().map(|(at, c)| match c {
        'i' | 'j' if is_suffix(at..at + 1) => format!("*{UNIT}"),
        _ => c.to_string(),
    });
    let spelled: String = spelled.collect();
    let syntax = Syntax::parse(spelled.trim().trim_start_matches('+')).map_err(|it| it.message)?;
    syntax.formula(&mut WithUnit(names)).map_err(|mut errors| errors.swap_remove(0).message)
}

/// The real and imaginary part of a formula in [`UNIT`].
fn split(formula: &Expr, point: &Witness) -> Option<Complex> {
    let imaginary = |size: Expr| Complex([Expr::integer(0), size]);
    formula.fold(|part, operands: &[Option<Complex>]| {
        let operands: Vec<&Complex> = operands.iter().map(Option::as_ref).collect::<Option<_>>()?;
        let is_real = operands.iter().all(|operand| operand.0[1].is(0));
        Some(match (part.node(), &operands[..]) {
            (Node::Name(name), _) if **name == *UNIT => imaginary(Expr::integer(1)),
            (Node::Call(Func::Sqrt, _), [Complex([a, _])])
                if is_real && point.value(a).sign().is_some_and(|sign| sign.is_lt()) =>
            {
                imaginary((-a).call(Func::Sqrt))
            }
            _ if is_real => part
                .with_operands(&Vec::from_iter(operands.iter().map(|it| it.0[0].clone())))
                .into(),
            (Node::Named(..), &[a]) => a.clone(),
            (Node::Neg(_), [a]) => Complex(a.0.each_ref().map(|part| -part)),
            (Node::Binary(Op::Add, ..), &[a, b]) => a + b,
            (Node::Binary(Op::Sub, ..), &[a, b]) => a - b,
            (Node::Binary(Op::Mul, ..), &[a, b]) => a * b,
            (Node::Binary(Op::Div, ..), &[a, b]) => a.over(b),
            (Node::Binary(Op::Pow, _, exponent), &[a, _]) => {
                let count =
                    exponent.constant()?.integer().filter(|it| (1..=MAX_POWER).contains(it))?;
                (1..count).fold(a.clone(), |power, _| &power * a)
            }
            (Node::Call(Func::Exp, _), [Complex([a, b])]) => {
                Complex([Func::Cos, Func::Sin].map(|wave| a.call(Func::Exp) * b.call(wave)))
            }
            _ => return None,
        })
    })
}

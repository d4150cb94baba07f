//! Formulas and conditions as MathML tokens.

use corrigenda_expr::{
    Binding, Call, Condition, Expr, Func, Node, Op, ParseError, Relation, Scope, Syntax, is_name,
};

use super::Token;
use super::name::Spelling;

/// A formula is cut short after this many tokens: shared subtrees can make it vast in print.
const MOST_TOKENS: usize = 6000;

/// Brackets around more tokens than this do not grow, so that the line can break between them.
const LONGEST_UNBROKEN: usize = 48;

/// Reads this part of a label. A function of the model inside it is a label again.
struct Labels<'a>(&'a str);

impl Scope for Labels<'_> {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        Ok(if name == "pi" { Expr::new(Node::Pi) } else { Expr::name(name) })
    }

    fn call(&mut self, call: &Call<'_>) -> Option<Result<Expr, Vec<ParseError>>> {
        Some(Ok(Expr::name(self.0.get(call.span.clone())?)))
    }
}

/// An operator at the end of a line would otherwise be spaced as a postfix.
const INFIX: &str = r#" form="infix""#;

pub(super) fn formula(formula: &Expr) -> Vec<Token> {
    let mut line = Line::default();
    line.formula(formula);
    line.0
}

pub(super) fn condition(condition: &Condition) -> Vec<Token> {
    let mut line = Line::default();
    line.condition(condition);
    line.0
}

#[derive(Default)]
struct Line(Vec<Token>);

impl Line {
    fn symbol(&mut self, tag: &'static str, text: &str) {
        self.0.push(Token::Symbol(tag, "", text.to_owned()));
    }

    fn infix(&mut self, operator: &str) {
        self.0.extend([Token::Symbol("mo", INFIX, operator.to_owned()), Token::Wrap]);
    }

    fn words(&mut self, text: &str) {
        self.0.extend(super::words(text));
    }

    /// An element with one row for each part.
    fn element(&mut self, tag: &'static str, parts: &[&dyn Fn(&mut Self)]) {
        self.0.push(Token::Open(tag));
        for part in parts {
            let start = self.0.len();
            part(self);
            if self.0.len() != start + 1 {
                self.0.insert(start, Token::Open("mrow"));
                self.0.push(Token::Close("mrow"));
            }
        }
        self.0.push(Token::Close(tag));
    }

    fn bracketed(&mut self, brackets: [&str; 2], inside: impl FnOnce(&mut Self)) {
        let start = self.0.len();
        inside(self);
        let inside = &self.0[start..];
        let is_tall = inside.contains(&Token::Open("mfrac"));
        let grows = is_tall && inside.len() <= LONGEST_UNBROKEN;
        let attributes = if grows { "" } else { r#" stretchy="false""# };
        let [open, close] = brackets.map(|text| Token::Symbol("mo", attributes, text.to_owned()));
        if inside.len() <= LONGEST_UNBROKEN {
            self.0.splice(start..start, [Token::Open("mrow"), open]);
            self.0.extend([close, Token::Close("mrow")]);
        } else {
            self.0.insert(start, open);
            self.0.push(close);
        }
    }

    fn call(&mut self, function: &str, arguments: &[&Expr]) {
        self.0.push(Token::Symbol("mo", r#" lspace="0" rspace="0""#, function.to_owned()));
        self.bracketed(["(", ")"], |line| {
            for (index, argument) in arguments.iter().enumerate() {
                if index > 0 {
                    line.infix(",");
                }
                line.formula(argument);
            }
        });
    }

    fn operand(&mut self, formula: &Expr, least: Binding) {
        if formula.binding() < least {
            self.bracketed(["(", ")"], |line| line.formula(formula));
        } else {
            self.formula(formula);
        }
    }

    fn minus(&mut self) {
        self.0.push(Token::Symbol("mo", r#" form="prefix""#, "−".to_owned()));
    }

    fn formula(&mut self, formula: &Expr) {
        if self.0.len() > MOST_TOKENS {
            return self.symbol("mi", "…");
        }
        match formula.node() {
            Node::Number(number) => self.number(&number.to_string()),
            Node::Pi => self.symbol("mi", "π"),
            Node::Name(name) | Node::Named(name, _) => self.label(name),
            Node::Neg(a) => {
                self.minus();
                self.operand(a, Binding::Product);
            }
            Node::Call(Func::Sqrt, a) => self.element("msqrt", &[&|line| line.formula(a)]),
            Node::Call(Func::Abs, a) => self.bracketed(["|", "|"], |line| line.formula(a)),
            Node::Call(func, a) => self.call(func.name(), &[a]),
            Node::Binary(op, a, b) => self.binary(formula, *op, a, b),
            _ => self.symbol("mtext", &formula.to_string()),
        }
    }

    fn binary(&mut self, whole: &Expr, op: Op, a: &Expr, b: &Expr) {
        match op {
            Op::Add | Op::Sub => {
                self.formula(a);
                self.infix(if op == Op::Add { "+" } else { "−" });
                self.operand(b, Binding::Product);
            }
            Op::Mul => {
                self.operand(a, Binding::Negation);
                self.times(a, b);
                self.operand(b, Binding::Product);
            }
            Op::Div => self.element("mfrac", &[&|line| line.formula(a), &|line| line.formula(b)]),
            Op::Pow => {
                // The 10 of 2e3 has an exponent already.
                let is_scientific =
                    a.as_number().is_some_and(|n| n.to_string().contains(['e', 'E']));
                let base = |line: &mut Self| match is_scientific {
                    true => line.bracketed(["(", ")"], |line| line.formula(a)),
                    false => line.operand(a, Binding::Atom),
                };
                self.element("msup", &[&base, &|line| line.formula(b)]);
            }
            Op::Min => self.call("min", &[a, b]),
            Op::Max => self.call("max", &[a, b]),
            _ => self.symbol("mtext", &whole.to_string()),
        }
    }

    /// Factors stand side by side, unless they would then read as one number or one name.
    fn times(&mut self, a: &Expr, b: &Expr) {
        let (before, after) = (edge(a, |_, right| right), edge(b, |left, _| left));
        let is_word = |factor: &Expr| match factor.node() {
            Node::Name(name) | Node::Named(name, _) => {
                is_name(name) && Spelling::of(name).is_word()
            }
            _ => false,
        };
        let is_fraction = matches!(after.node(), Node::Binary(Op::Div, ..));
        if after.as_number().is_some() || is_fraction || is_word(before) || is_word(after) {
            self.infix("⋅");
        } else {
            let is_call = |factor: &Expr| matches!(factor.node(), Node::Call(..));
            if is_call(before) || is_call(after) {
                self.0.push(Token::Symbol("mspace", r#" width=".17em""#, String::new()));
            }
            // With no sign to carry it, a break is plain only before a bracket or a function.
            if is_call(after) || after.binding() == Binding::Sum {
                self.0.push(Token::Wrap);
            }
        }
    }

    fn number(&mut self, text: &str) {
        if let Some(magnitude) = text.strip_prefix('-') {
            self.minus();
            self.number(magnitude);
        } else if let Some((above, below)) = text.split_once('/') {
            self.element("mfrac", &[&|line| line.number(above), &|line| line.number(below)]);
        } else if let Some((digits, exponent)) = text.split_once(['e', 'E']) {
            self.symbol("mn", digits);
            self.symbol("mo", "×");
            let exponent = exponent.trim_start_matches('+');
            self.element("msup", &[&|line| line.number("10"), &|line| line.number(exponent)]);
        } else {
            self.symbol("mn", text);
        }
    }

    /// A name, or the label of a derived formula such as `jacobian(P, 1, 2)`.
    fn label(&mut self, label: &str) {
        let call = label.strip_suffix(')').and_then(|call| call.split_once('('));
        let Some((function, inside)) = call else { return self.name(label) };
        let arguments: Vec<&str> = inside.split(", ").filter(|text| !text.is_empty()).collect();
        let parsed = |text: &str| Syntax::parse(text).ok()?.formula(&mut Labels(text)).ok();
        match (function, &arguments[..]) {
            ("jacobian", [point @ .., row, column]) => {
                self.name(&format!("J_{row}_{column}"));
                self.at(point);
            }
            ("trace" | "det", point) => {
                let operator = if function == "det" { "det" } else { "tr" };
                self.0.push(Token::Symbol("mo", r#" lspace="0" rspace=".17em""#, operator.into()));
                self.name("J");
                self.at(point);
            }
            ("next", [state]) if is_name(state) => self.name(&format!("{state}_n+1")),
            ("next", [state, steps]) if is_name(state) => self.name(&format!("{state}_n+{steps}")),
            ("next", [_, .., steps])
                if let Some(formula) =
                    inside.rsplit_once(", ").and_then(|(text, _)| parsed(text)) =>
            {
                self.call("next", &[&formula, &Expr::name(*steps)]);
            }
            (_, [index]) if is_index(index) => {
                self.name(&format!("{function}_{}", index.replace(' ', "").replace('-', "−")));
            }
            ("at", [point, ..])
                if let Some(formula) = parsed(&inside[point.len()..].replacen(", ", "", 1)) =>
            {
                let value =
                    |line: &mut Self| line.bracketed(["[", "]"], |line| line.formula(&formula));
                self.element("msub", &[&value, &|line| line.name(point)]);
            }
            ("diff", [.., by])
                if let Some(formula) =
                    inside.rsplit_once(", ").and_then(|(text, _)| parsed(text)) =>
            {
                let partial = |line: &mut Self, of: &Expr| {
                    line.symbol("mi", "∂");
                    line.operand(of, Binding::Atom);
                };
                let by = Expr::name(*by);
                self.element(
                    "mfrac",
                    &[&|line| partial(line, &formula), &|line| partial(line, &by)],
                );
            }
            (_, [only]) if let Some(argument) = parsed(only) => {
                self.name(function);
                self.bracketed(["(", ")"], |line| line.formula(&argument));
            }
            _ => self.symbol("mtext", label),
        }
    }

    fn at(&mut self, point: &[&str]) {
        if let [point] = point {
            self.bracketed(["(", ")"], |line| line.name(point));
        }
    }

    fn name(&mut self, name: &str) {
        let Spelling { stem, subscripts, is_starred } = Spelling::of(name);
        let stem = |line: &mut Self| line.symbol("mi", &stem);
        let star = |line: &mut Self| line.symbol("mo", "∗");
        let below = |line: &mut Self| {
            for part in subscripts.join(",").split_inclusive([',', '+', '−']) {
                let (text, mark) = part.split_at(part.trim_end_matches([',', '+', '−']).len());
                line.symbol(if text.starts_with(char::is_numeric) { "mn" } else { "mi" }, text);
                if !mark.is_empty() {
                    line.symbol("mtext", mark);
                }
            }
        };
        match (subscripts.is_empty(), is_starred) {
            (true, false) => stem(self),
            (true, true) => self.element("msup", &[&stem, &star]),
            (false, false) => self.element("msub", &[&stem, &below]),
            (false, true) => self.element("msubsup", &[&stem, &below, &star]),
        }
    }

    fn condition(&mut self, condition: &Condition) {
        match condition {
            Condition::Compare(left, relation, right) => {
                self.formula(left);
                self.relation(*relation, right);
            }
            Condition::Not(part) => {
                self.words("not (");
                self.condition(part);
                self.words(")");
            }
            Condition::And(parts) if !parts.is_empty() => self.junction(parts, true),
            Condition::Or(parts) if !parts.is_empty() => self.junction(parts, false),
            _ => self.words(&condition.to_string()),
        }
    }

    fn relation(&mut self, relation: Relation, right: &Expr) {
        self.infix(match relation {
            Relation::Le => "≤",
            Relation::Ge => "≥",
            Relation::Ne => "≠",
            _ => relation.symbol(),
        });
        self.formula(right);
    }

    fn junction(&mut self, parts: &[Condition], is_conjunction: bool) {
        for (index, part) in parts.iter().enumerate() {
            if let Condition::Compare(_, relation, end) = part
                && is_conjunction
                && index > 0
                && part.continues(&parts[index - 1])
            {
                self.relation(*relation, end);
                continue;
            }
            if index > 0 {
                self.words(if is_conjunction { " and " } else { " or " });
            }
            let is_nested = matches!(part, Condition::Or(_))
                || (matches!(part, Condition::And(_)) && !is_conjunction);
            self.words(if is_nested { "(" } else { "" });
            self.condition(part);
            self.words(if is_nested { ")" } else { "" });
        }
    }
}

/// Whether the text is a step like `n-1`.
fn is_index(text: &str) -> bool {
    let shift = text.strip_prefix('n').and_then(|rest| rest.trim_start().strip_prefix(['-', '+']));
    text == "n" || shift.is_some_and(|steps| steps.trim_start().parse::<u32>().is_ok())
}

/// The first or last thing that a product shows.
fn edge<'a>(mut formula: &'a Expr, side: fn(&'a Expr, &'a Expr) -> &'a Expr) -> &'a Expr {
    loop {
        formula = match formula.node() {
            Node::Binary(Op::Mul, left, right) => side(left, right),
            Node::Binary(Op::Pow, base, _) => base,
            _ => return formula,
        };
    }
}

//! Finding the formulas in running text, so that titles, summaries and captions are typeset too.
//!
//! A formula is a run of words that hold only operators, numbers and the paper's own names, and that
//! parses. Anything else stays text, so a wrong guess can only leave a formula plain.

use std::collections::BTreeSet;

use corrigenda_audit::{PaperAudit, Piece, Prose};
use corrigenda_expr::{Call, Expr, Name, Node, ParseError, Scope, Syntax};

use super::{Html, typeset};

/// Names that are also English words. Alone and before another word, they are read so.
const WORDS: [&str; 3] = ["a", "A", "I"];
const FUNCTIONS: [&str; 15] = [
    "exp", "ln", "sqrt", "abs", "min", "max", "sin", "cos", "jacobian", "trace", "det", "charpoly",
    "at", "next", "diff",
];

/// The names that the formulas of one paper use.
#[derive(Default)]
pub(crate) struct Vocabulary(BTreeSet<Name>);

impl Vocabulary {
    pub(crate) fn of(paper: &PaperAudit) -> Self {
        let mut names: BTreeSet<Name> = ["n", "pi", "J"].map(Name::from).into();
        for model in &paper.models {
            let defined = model.definitions.iter().map(|(name, _)| name);
            // A point that is named by a word, like `interior`, is mostly meant as that word.
            let points = model
                .points
                .iter()
                .map(|point| &point.name)
                .filter(|name| name.chars().count() < 3);
            names.extend(
                model.state.iter().chain(&model.parameters).chain(defined).chain(points).cloned(),
            );
        }
        for problem in &paper.problems {
            names.extend(problem.unstated.iter().map(|unstated| unstated.name.clone()));
            names.extend(problem.with.iter().chain(&problem.assumed).map(|(name, _)| name.clone()));
        }
        for piece in paper.claims.iter().flat_map(|claim| claim.statement.pieces()) {
            match piece {
                Piece::Formula(formula) if !matches!(formula.node(), Node::Name(_)) => {
                    names.extend(formula.names())
                }
                Piece::Condition(condition) => names.extend(condition.names()),
                _ => {}
            }
        }
        Self(names)
    }

    /// The text as HTML, with its formulas typeset.
    pub(crate) fn text(&self, text: &str) -> Html {
        typeset(&self.read(text))
    }

    /// The prose as HTML, with the formulas in its plain parts typeset too.
    pub(crate) fn prose(&self, prose: &Prose) -> Html {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => self.read(text),
            Piece::Formula(formula) => formula.into(),
            Piece::Condition(condition) => condition.into(),
            _ => Prose::default(),
        };
        typeset(&Prose::join(prose.pieces().iter().map(piece), ""))
    }

    fn read(&self, text: &str) -> Prose {
        let words: Vec<&str> = text.split_inclusive(' ').collect();
        let (mut prose, mut start) = (Prose::default(), 0);
        while start < words.len() {
            let end = self.end_of_run(&words, start);
            let run = words[start..end.max(start + 1)].concat();
            prose = prose.then(
                (end > start)
                    .then(|| self.formula_in(&run))
                    .flatten()
                    .unwrap_or_else(|| run.into()),
            );
            start = end.max(start + 1);
        }
        prose
    }

    /// The end of the longest run from `start` in which operators join the words, up to an operand.
    fn end_of_run(&self, words: &[&str], start: usize) -> usize {
        let is_operator = |c: char| "+-*/^<>=!".contains(c);
        let (mut end, mut depth, mut awaits_operand) = (start, 0, true);
        for (index, word) in words.iter().map(|word| word.trim_end()).enumerate().skip(start) {
            let is_joint = word.chars().all(is_operator);
            if is_joint == awaits_operand || !self.is_mathematical(word) {
                break;
            }
            // Only the brackets of a call hold a comma.
            let call =
                word.find('(').filter(|&at| at > 0 && word[..at].ends_with(char::is_alphabetic));
            depth += if call.is_some() || depth > 0 {
                word.matches('(').count() as i32 - word.matches(')').count() as i32
            } else {
                0
            };
            awaits_operand = is_joint || depth > 0 && word.ends_with(',');
            if !awaits_operand {
                end = index + 1;
                if word.ends_with([',', '.', ';', ':']) {
                    break;
                }
            }
        }
        end
    }

    fn is_mathematical(&self, word: &str) -> bool {
        let is_known = |part: &str| {
            part.is_empty()
                || part.starts_with(|c: char| c.is_ascii_digit())
                || self.0.contains(part)
                || is_indexed_letter(part)
                || word.contains(&format!("{part}("))
                    && (FUNCTIONS.contains(&part) || part.len() == 1)
        };
        word.split(|c: char| !c.is_alphanumeric() && c != '_').all(is_known)
    }

    /// The run with its formula parsed, and the punctuation and unmatched brackets around it as text.
    fn formula_in(&self, run: &str) -> Option<Prose> {
        let core = run.trim_end_matches([' ', ',', '.', ';', ':']).trim_start_matches('+');
        let surplus =
            |text: &str| text.matches('(').count() as i32 - text.matches(')').count() as i32;
        let inner = core.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let readings = match surplus(core) {
            0 => [inner, Some(core)],
            1.. => [core.strip_prefix('('), None],
            _ => [core.strip_suffix(')'), None],
        };
        readings.into_iter().flatten().find_map(|formula| {
            let at = formula.as_ptr() as usize - run.as_ptr() as usize;
            let (syntax, mut scope) = (Syntax::parse(formula).ok()?, Written(formula));
            let parsed: Prose = syntax
                .formula(&mut scope)
                .map(Prose::from)
                .or_else(|_| syntax.condition(&mut scope).map(Prose::from))
                .ok()?;
            let has_name = formula
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|part| part.starts_with(char::is_alphabetic));
            (has_name && !(WORDS.contains(&formula) && run.strip_suffix(' ') == Some(formula)))
                .then(|| Prose::from(&run[..at]).then(parsed).then(&run[at + formula.len()..]))
        })
    }
}

/// Like `k2` or `I1`, which no English word is. The solver's name is none.
fn is_indexed_letter(word: &str) -> bool {
    matches!(word.as_bytes(), [letter, digit] if letter.is_ascii_alphabetic() && digit.is_ascii_digit())
        && word != "Z3"
}

/// The scope in which a name is itself, and a call is shown as it is written.
struct Written<'a>(&'a str);

impl Scope for Written<'_> {
    fn name(&mut self, name: &str) -> Result<Expr, String> {
        Ok(if name == "pi" { Expr::new(Node::Pi) } else { Expr::name(name) })
    }

    fn call(&mut self, call: &Call<'_>) -> Option<Result<Expr, Vec<ParseError>>> {
        Some(Ok(Expr::integer(0).named(self.0.get(call.span.clone())?)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_told_from_the_words_around_them() {
        let vocabulary = Vocabulary(["a", "b", "r", "k1", "E2"].map(Name::from).into());
        for (text, marked) in [
            ("At r = 2.5, a = 1, E2 is a sink.", "At {r = 2.5}, {a = 1}, {E2} is a sink."),
            ("It lacks a < b - 2 (see Theorem 5(1)).", "It lacks {a < b - 2} (see Theorem 5(1))."),
            (
                "k1 has (r*b - 2*r)^2 + 16*r*b under a root",
                "{k1} has {(r*b - 2*r)^2 + 16*r*b} under a root",
            ),
            ("so F(-1) > 0 and min(a, b) < 1", "so {F(-1) > 0} and {min(a, b) < 1}"),
            ("Z3 finds +k3 and a factor a.", "Z3 finds +{k3} and a factor {a}."),
            ("a 2-cycle (r = 3) - or <b>", "a 2-cycle ({r = 3}) - or <b>"),
        ] {
            let piece = |piece: &Piece| match piece {
                Piece::Formula(formula) => format!("{{{formula}}}"),
                Piece::Condition(condition) => format!("{{{condition}}}"),
                Piece::Text(text) => text.clone(),
                _ => String::new(),
            };
            assert_eq!(
                vocabulary.read(text).pieces().iter().map(piece).collect::<String>(),
                marked
            );
        }
    }
}

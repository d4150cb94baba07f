//! Nested lists of words, as SMT-LIB writes them.

use crate::Flaw;

/// Everything that reads a tree is recursive, so its depth is bounded.
const MAX_DEPTH: usize = 200;
/// Reading a number takes time quadratic in its length.
const MAX_WORD: usize = 20_000;

pub(crate) enum Tree<'a> {
    Word(&'a str),
    /// `(head operand …)`
    List(&'a str, Vec<Tree<'a>>),
}

impl Tree<'_> {
    /// The number in a word such as `p12`.
    pub(crate) fn index(&self, prefix: &str) -> Result<usize, Flaw> {
        let Self::Word(word) = self else { return Err(Flaw::Malformed) };
        word.strip_prefix(prefix).and_then(|digits| digits.parse().ok()).ok_or(Flaw::Malformed)
    }
}

/// The trees of a text, whose comments run from `;` to the end of the line.
pub(crate) fn read(text: &str) -> Result<Vec<Tree<'_>>, Flaw> {
    let lines = text.lines().map(|line| line.split_once(';').map_or(line, |(code, _)| code));
    let pieces = lines.flat_map(|line| line.split_inclusive(['(', ')']));
    let (mut outer, mut trees) = (Vec::new(), Vec::new());
    for piece in pieces {
        for word in piece.trim_end_matches(['(', ')']).split_whitespace() {
            if word.len() > MAX_WORD {
                return Err(Flaw::TooLarge);
            }
            trees.push(Tree::Word(word));
        }
        if piece.ends_with('(') {
            outer.push(std::mem::take(&mut trees));
        } else if piece.ends_with(')') {
            let mut inner =
                std::mem::replace(&mut trees, outer.pop().ok_or(Flaw::Malformed)?).into_iter();
            let Some(Tree::Word(head)) = inner.next() else { return Err(Flaw::Malformed) };
            trees.push(Tree::List(head, inner.collect()));
        }
        if outer.len() > MAX_DEPTH {
            return Err(Flaw::TooLarge);
        }
    }
    if outer.is_empty() { Ok(trees) } else { Err(Flaw::Malformed) }
}

//! YAML to a tree whose scalars keep their text and their place.
//!
//! serde_yaml hands over `0.7010` as written only when asked for a string, and one cannot
//! ask before knowing that a scalar comes next. So a first pass takes the outline and
//! enforces the limits, and a second asks for each node as what it is. The strings of that
//! pass point into the file's text, which gives their positions.

use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::diagnostic::{Diagnostic, Span};
use crate::{Text, limits};

#[derive(Debug)]
pub(crate) enum Node {
    Scalar(Text),
    List(Vec<Node>),
    Map(Vec<(Text, Node)>),
}

impl Node {
    /// The place of the first scalar within.
    pub(crate) fn span(&self) -> Option<Span> {
        match self {
            Self::Scalar(text) => Some(text.span()),
            Self::List(items) => items.first()?.span(),
            Self::Map(entries) => Some(entries.first()?.0.span()),
        }
    }
}

pub(crate) fn parse(text: &str) -> Result<Node, Diagnostic> {
    // The YAML reader refuses these too, but cannot say on which line.
    if let Some((start, c)) =
        text.char_indices().find(|&(_, c)| c.is_control() && !c.is_ascii_whitespace())
    {
        let message = format!("remove the control character {}", c.escape_unicode());
        return Err(Diagnostic::at(Span { start, end: start + c.len_utf8() }, message));
    }
    refuse_slow_input(text)?;
    let budget = Budget { nodes: Cell::new(0), bytes: Cell::new(0) };
    let cursor = Cell::new(0);
    let document = || serde_yaml::Deserializer::from_str(text);
    Outliner { budget: &budget, depth: 0 }
        .deserialize(document())
        .and_then(|outline| {
            Reader { outline: &outline, text, cursor: &cursor }.deserialize(document())
        })
        .map_err(|error| explain(text, &error))
}

/// The scanner takes quadratic time in nested brackets, and reads a long number anew for
/// each alias of it, all before any visitor could object.
fn refuse_slow_input(text: &str) -> Result<(), Diagnostic> {
    // Prose may leave brackets open, as in [0, 1), so this is far above the nesting limit.
    const OPEN_BRACKETS: usize = 250;
    const DIGITS: usize = 500;
    let (mut open, mut digits, mut hidden_until, mut previous) = (0usize, 0, None, b'\n');
    for (start, byte) in text.bytes().enumerate() {
        match (byte, hidden_until) {
            (b'[' | b'{', _) => open += 1,
            (_, Some(end)) if byte == end && (end != b'"' || previous != b'\\') => {
                hidden_until = None
            }
            (_, Some(_)) => {}
            (b']' | b'}', None) => open = open.saturating_sub(1),
            (b'"' | b'\'', None) if open > 0 && b"[{,:'".contains(&previous) => {
                hidden_until = Some(byte)
            }
            (b'#', None) if open > 0 => hidden_until = Some(b'\n'),
            _ => {}
        }
        digits = if byte.is_ascii_hexdigit() { digits + 1 } else { 0 };
        if !byte.is_ascii_whitespace() {
            previous = byte;
        }
        let here = Span { start, end: start + 1 };
        if open > OPEN_BRACKETS {
            return Err(Diagnostic::at(here, too_deep()));
        } else if digits > DIGITS {
            return Err(Diagnostic::at(here, "the number is too long: the limit is 400 digits"));
        }
    }
    Ok(())
}

fn too_deep() -> String {
    format!("the YAML is nested too deeply: the limit is {} levels", limits::NESTING)
}

fn too_many() -> String {
    format!("a list or mapping has too many entries: the limit is {}", limits::ENTRIES)
}

fn too_large() -> String {
    let (nodes, mebibytes) = (limits::NODES, limits::TEXT_BYTES >> 20);
    format!(
        "with its aliases expanded the file is too large: the limit is {nodes} values and {mebibytes} MiB"
    )
}

fn explain(text: &str, error: &serde_yaml::Error) -> Diagnostic {
    let full = error.to_string();
    let start = error.location().map(|location| text.floor_char_boundary(location.index()));
    let line = start.map_or("", |start| {
        text[text[..start].rfind('\n').map_or(0, |at| at + 1)..].lines().next().unwrap_or_default()
    });
    let has = |phrase: &str| full.contains(phrase);
    let advice = if line.trim_start_matches(' ').starts_with('\t') {
        "; indent with spaces, not tabs"
    } else if line.starts_with("```") {
        "; remove the Markdown fences around the file"
    } else if has("mapping values are not allowed") {
        "; check the indentation, and put text that contains `: ` in quotes"
    } else if has("expected ',' or") {
        "; close the bracket, and put text that contains brackets or `: ` in quotes"
    } else if has("expected key") || has("expected '-'") || has("expected ':'") {
        "; check the indentation, and that a space follows each key's colon"
    } else if has("anchor") || has("alias") || has("tag") || has("cannot start any token") {
        "; put text that starts with a sign like * & ! % @ in quotes"
    } else {
        ""
    };
    let message = if has("repetition limit") || has(&too_large()) {
        too_large()
    } else if has(&too_many()) {
        too_many()
    } else if has("recursion limit") || has(&too_deep()) {
        too_deep()
    } else if text.trim().is_empty() {
        "the file is empty: `corrigenda new` writes one to start from".to_owned()
    } else if has("more than one document") {
        "a paper file is one YAML document: remove the second `---`".to_owned()
    } else {
        format!("invalid YAML: {full}{advice}")
    };
    Diagnostic { span: start.map(|start| Span { start, end: start + 1 }), message }
}

enum Outline {
    Scalar,
    List(Vec<Outline>),
    Map(Vec<Outline>),
}

struct Budget {
    nodes: Cell<usize>,
    bytes: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Outliner<'a> {
    budget: &'a Budget,
    depth: usize,
}

impl<'de> DeserializeSeed<'de> for Outliner<'_> {
    type Value = Outline;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Outline, D::Error> {
        self.budget.nodes.update(|nodes| nodes + 1);
        if self.budget.nodes.get() > limits::NODES || self.budget.bytes.get() > limits::TEXT_BYTES {
            return Err(de::Error::custom(too_large()));
        } else if self.depth > limits::NESTING {
            return Err(de::Error::custom(too_deep()));
        }
        deserializer.deserialize_any(Self { depth: self.depth + 1, ..self })
    }
}

fn push<E: de::Error>(entries: &mut Vec<Outline>, entry: Outline) -> Result<(), E> {
    entries.push(entry);
    if entries.len() > limits::ENTRIES { Err(E::custom(too_many())) } else { Ok(()) }
}

macro_rules! scalars {
    ($($method:ident($($kind:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $kind)?) -> Result<Outline, E> {
            Ok(Outline::Scalar)
        }
    )*};
}

impl<'de> Visitor<'de> for Outliner<'_> {
    type Value = Outline;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value without a tag")
    }

    scalars!(visit_unit(), visit_none(), visit_bool(bool), visit_f64(f64));
    scalars!(visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));

    fn visit_str<E>(self, text: &str) -> Result<Outline, E> {
        self.budget.bytes.update(|bytes| bytes + text.len());
        Ok(Outline::Scalar)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Outline, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element_seed(self)? {
            push(&mut items, item)?;
        }
        Ok(Outline::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Outline, A::Error> {
        let mut values = Vec::new();
        while let Some((_, value)) = access.next_entry_seed(self, self)? {
            push(&mut values, value)?;
        }
        Ok(Outline::Map(values))
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    outline: &'a Outline,
    text: &'a str,
    /// The end of the last scalar.
    cursor: &'a Cell<usize>,
}

impl Reader<'_> {
    fn scalar(self, value: &str, start: usize, length: usize) -> Node {
        let end = self.text.floor_char_boundary(start + length);
        self.cursor.set(end);
        Node::Scalar(Text::new(value.trim(), Span { start, end }))
    }

    fn children(&self) -> impl Iterator<Item = Self> {
        let children = match self.outline {
            Outline::Scalar => &[][..],
            Outline::List(children) | Outline::Map(children) => children,
        };
        children.iter().map(|outline| Self { outline, ..*self })
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.outline {
            Outline::Scalar => deserializer.deserialize_str(self),
            Outline::List(_) => deserializer.deserialize_seq(self),
            Outline::Map(_) => deserializer.deserialize_map(self),
        }
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key or a value")
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<Node, E> {
        match (value.as_ptr() as usize).checked_sub(self.text.as_ptr() as usize) {
            Some(start) if self.text.is_char_boundary(start) => {
                Ok(self.scalar(value, start, value.len()))
            }
            _ => self.visit_str(value),
        }
    }

    /// Folded and escaped scalars are copies; their first word shows where they stand.
    fn visit_str<E>(self, value: &str) -> Result<Node, E> {
        let from = self.cursor.get();
        let ahead = &self.text[from..self.text.floor_char_boundary(from + 500)];
        let word = value.split_whitespace().next().unwrap_or_default();
        let offset = if word.len() > ahead.len() { None } else { ahead.find(word) };
        Ok(self.scalar(value, from + offset.unwrap_or(0), value.trim().len()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let items = self.children().filter_map(|child| access.next_element_seed(child).transpose());
        items.collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let key = Self { outline: &Outline::Scalar, ..self };
        let mut entries = Vec::new();
        for child in self.children() {
            if let Some((Node::Scalar(key), value)) = access.next_entry_seed(key, child)? {
                entries.push((key, value));
            }
        }
        Ok(Node::Map(entries))
    }
}

//! Errors in a paper file, shown with their line and a caret.

use std::fmt;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde::{Deserialize, Serialize};

/// More errors than these are only counted.
const MAX_SHOWN: usize = 100;

/// A range of bytes in a file's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Diagnostic {
    /// `None` where the fault is the whole file's.
    pub(crate) span: Option<Span>,
    pub(crate) message: String,
}

impl Diagnostic {
    pub(crate) fn at(span: Span, message: impl Into<String>) -> Self {
        Self { span: Some(span), message: message.into() }
    }
}

/// Everything that is wrong with a paper file.
#[derive(Clone, Debug, thiserror::Error)]
pub struct LoadError {
    file: String,
    text: String,
    diagnostics: Vec<Diagnostic>,
}

impl LoadError {
    pub(crate) fn new(file: &str, text: String, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort();
        diagnostics.dedup();
        Self { file: file.to_owned(), text, diagnostics }
    }

    /// The errors as [`Display`](fmt::Display) shows them, in terminal colours.
    pub fn coloured(&self) -> String {
        self.render(&Renderer::styled())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let shown = self.diagnostics.iter().take(MAX_SHOWN);
        let mut parts: Vec<String> = shown.map(|each| self.render_one(each, renderer)).collect();
        if let Some(rest @ 1..) = self.diagnostics.len().checked_sub(MAX_SHOWN) {
            parts.push(format!("{}: and {rest} more errors", self.file));
        }
        parts.join("\n\n")
    }

    fn render_one(&self, diagnostic: &Diagnostic, renderer: &Renderer) -> String {
        let Some(span) = diagnostic.span else {
            let title =
                Level::ERROR.primary_title(format!("{}: {}", self.file, diagnostic.message));
            return renderer.render(&[annotate_snippets::Group::with_title(title)]);
        };
        let text = self.text.as_str();
        let start = text.floor_char_boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        // The renderer's cost grows with the line, and a whole file may be one line.
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(2000)));
        let to = text.floor_char_boundary(line_end.min(start + 200));
        let end = text.floor_char_boundary(span.end.clamp(start, to));
        let line = 1 + text.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count();
        let snippet = Snippet::source(format!("{} ", &text[from..to]))
            .line_start(line)
            .path(&self.file)
            .annotation(AnnotationKind::Primary.span(start - from..end - from));
        renderer.render(&[Level::ERROR.primary_title(&diagnostic.message).element(snippet)])
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    if word.len() > 64 {
        return None;
    }
    let lower = word.to_lowercase();
    let allowed = (word.chars().count() + 1) / 3;
    let similar = candidates.iter().filter(|candidate| candidate.len().abs_diff(word.len()) <= 8);
    similar
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), *candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// The message for an unknown `what`, with the nearest candidate or a list of them.
pub fn unknown(what: &str, word: &str, candidates: &[&str]) -> String {
    let advice = match nearest(word, candidates) {
        Some(near) => format!("did you mean `{near}`?"),
        None if candidates.is_empty() => "there is none here".to_owned(),
        None => {
            let more = if candidates.len() > 40 { ", …" } else { "" };
            format!("expected one of {}{more}", candidates[..candidates.len().min(40)].join(", "))
        }
    };
    let word: String = word.chars().take(80).collect();
    format!("unknown {what} `{word}`: {advice}")
}

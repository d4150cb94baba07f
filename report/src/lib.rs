//! Findings as HTML, JSON, JUnit, Markdown and terminal text.

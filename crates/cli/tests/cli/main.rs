//! The `corrigenda` command, run as a user runs it.

mod commands;
mod diagnostics;
mod documents;
mod frozen;
mod limits;
mod spellings;
mod user;

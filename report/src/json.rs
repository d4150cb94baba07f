//! The findings for programs.

use corrigenda_audit::PaperAudit;
use serde::Serialize;

use crate::Unreadable;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    papers: &'a [PaperAudit],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    errors: &'a [Unreadable],
}

/// The findings as one JSON document of format 1.
pub fn json(papers: &[PaperAudit], errors: &[Unreadable]) -> String {
    serde_json::to_string_pretty(&Document { format: 1, papers, errors })
        .expect("findings hold only strings, lists and structs")
        + "\n"
}

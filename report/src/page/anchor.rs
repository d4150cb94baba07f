//! The `id` of each part of the page: unique and safe in an address, whatever the files call things.

use std::collections::HashMap;

use corrigenda_audit::PaperAudit;
use serde::Serialize;

/// The ids that the templates use themselves.
const RESERVED: [&str; 3] = ["overview", "method", "filter"];

/// Names joined by dots. Within a name, all but ASCII letters, digits and `-` is written as its
/// code between underscores, so that different names never meet.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Anchor(String);

impl Anchor {
    /// A paper whose id is taken gets `_2`, `_3` and so on, which no name can end in.
    pub(super) fn of_papers(papers: &[PaperAudit]) -> Vec<Self> {
        let mut uses: HashMap<&str, usize> =
            RESERVED.into_iter().chain([""]).map(|id| (id, 1)).collect();
        let anchors = papers.iter().map(|paper| {
            let count = uses.entry(&paper.about.id).and_modify(|count| *count += 1).or_insert(1);
            let suffix = if *count > 1 { format!("_{count}") } else { String::new() };
            Self(encoded(&paper.about.id) + &suffix)
        });
        anchors.collect()
    }

    pub(super) fn claim(&self, id: &str) -> Self {
        Self(format!("{}.{}", self.0, encoded(id)))
    }

    /// Anything else within a paper, such as a finding or a figure.
    pub(super) fn part(&self, kind: &str, id: &str) -> Self {
        self.claim(kind).claim(id)
    }
}

fn encoded(name: &str) -> String {
    let encode = |c: char| match c.is_ascii_alphanumeric() || c == '-' {
        true => c.to_string(),
        false => format!("_{:x}_", u32::from(c)),
    };
    name.chars().map(encode).collect()
}

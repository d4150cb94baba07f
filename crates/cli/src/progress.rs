//! A progress bar on standard error, shown only on a terminal.

use corrigenda_audit::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// The progress of one paper's audit. It clears itself when dropped.
#[derive(Debug)]
pub struct Bar(ProgressBar);

impl Bar {
    /// An empty bar, labelled `title`.
    pub fn new(title: &str) -> Self {
        let style = ProgressStyle::with_template("{prefix} [{bar:30}] {pos}/{len} {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        Self(
            ProgressBar::new(0)
                .with_style(style)
                .with_prefix(printable(title))
                .with_finish(ProgressFinish::AndClear),
        )
    }
}

fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

impl Progress for Bar {
    fn expect(&self, count: usize) {
        self.0.inc_length(count as u64);
    }

    fn advance(&self, label: &str) {
        self.0.set_message(printable(label));
        self.0.inc(1);
    }
}

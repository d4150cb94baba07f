//! A verdict on one statement, with its evidence.

use std::fmt;

use serde::Serialize;

use crate::plot::Plot;
use crate::{Prose, Verdict};

/// How firm a verdict is, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Strength {
    /// From floating-point arithmetic or sampling.
    Numerical,
    /// From exact or outward-rounded arithmetic at a point.
    Certified,
    /// For all parameters.
    Proved,
}

impl fmt::Display for Strength {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Numerical => "numerical",
            Self::Certified => "certified",
            Self::Proved => "proved",
        })
    }
}

/// One block of evidence. Every output can show every block, so a kind needs no template.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Evidence {
    /// A paragraph.
    Note {
        /// Its text.
        text: Prose,
    },
    /// Labelled values, such as the parts of a witness.
    Facts {
        /// What they are; may be empty.
        title: String,
        /// Each label with its value.
        items: Vec<(String, Prose)>,
    },
    /// A table.
    Table {
        /// What it shows.
        title: String,
        /// The heads of the columns.
        header: Vec<String>,
        /// The cells, by rows.
        rows: Vec<Vec<Prose>>,
    },
    /// The steps of a proof.
    Proof {
        /// What they show.
        title: String,
        /// In order.
        steps: Vec<ProofStep>,
    },
    /// A picture; present only where plots were asked for.
    Plot {
        /// Its data.
        #[serde(skip)]
        plot: Plot,
    },
}

/// One sentence of a proof.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProofStep {
    /// Within how many cases it stands. A case lasts until the next step that is no deeper than it.
    pub depth: usize,
    /// What holds, and why.
    pub text: Prose,
    /// The lines of its certificate, numbered from 1, if the sentence does not say it all.
    pub certificate: Vec<Prose>,
}

/// A verdict with its evidence.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The conclusion.
    pub verdict: Verdict,
    /// How firm it is; `None` where nothing was settled.
    pub strength: Option<Strength>,
    /// The conclusion and its ground in a sentence or two.
    pub summary: String,
    /// The value as printed, for a claim about a value.
    pub printed: Option<String>,
    /// The value as computed.
    pub computed: Option<String>,
    /// What a reader needs to check the conclusion.
    pub evidence: Vec<Evidence>,
}

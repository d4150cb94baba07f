//! The keys of a `bifurcation` claim.

use corrigenda_paper::{List, Map, Start, Text};
use schemars::JsonSchema;
use serde::Deserialize;

/// How a cycle changes.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "BifurcationKind")]
pub(crate) enum Sort {
    Flip,
    Fold,
    NeimarkSacker,
    Hopf,
    Transcritical,
    Pitchfork,
}

/// Whether what branches off is stable.
#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Criticality {
    Supercritical,
    Subcritical,
}

/// A bifurcation of a fixed point or cycle. For a theorem give `point` and `if`; at given values,
/// `printed`, `between` or both.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Bifurcation")]
pub(crate) struct Source {
    /// The kind of bifurcation; `hopf` is `neimark_sacker`.
    pub(crate) kind: Sort,
    /// The named point that bifurcates.
    pub(crate) point: Option<Text>,
    /// The least period of the cycle that bifurcates, not of the one that a flip creates. 1 if left out.
    pub(crate) period: Option<Text>,
    /// The parameter that moves.
    pub(crate) parameter: Text,
    /// The parameters at which the point bifurcates.
    pub(crate) r#if: Option<Text>,
    /// Whether the theorem excuses resonances and zero coefficients on a thin set.
    #[serde(default)]
    pub(crate) generic: bool,
    /// Values of parameters; outside a theorem, of each but the one that moves.
    #[serde(default)]
    pub(crate) with: Map<Text>,
    /// A start whose orbit settles on the cycle, or that lies next to it.
    pub(crate) from: Option<Start>,
    /// The parameter's value as printed: digits, or an exact formula.
    pub(crate) printed: Option<Text>,
    /// Whether that value is given as approximate.
    #[serde(default)]
    pub(crate) approximately: bool,
    /// Whether a printed decimal is meant exactly.
    #[serde(default)]
    pub(crate) exactly: bool,
    /// The range `[low, high]` in which the bifurcation lies, or is looked for.
    pub(crate) between: Option<List<Text>>,
    /// Whether the claim is that there is none inside `between`.
    #[serde(default)]
    pub(crate) absent: bool,
    /// For a flip, a Neimark-Sacker bifurcation or the pitchfork of a `point`, its claimed criticality.
    pub(crate) criticality: Option<Criticality>,
}

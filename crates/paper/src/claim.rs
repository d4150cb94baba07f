//! What every claim has, whatever its kind.

use std::fmt;

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::resolver::{Declared, all, look_up};
use crate::values::{Entry, Remark};
use crate::{List, Resolver, Text};

/// A kind of claim or figure: its keys in the file, and how they are checked on loading.
pub trait Kind: Sized {
    /// The keys as written. Doc comments become the descriptions of the JSON Schema.
    type Source: DeserializeOwned + JsonSchema;

    /// The checked form; `None` after reporting errors to `resolver`.
    fn resolve(source: &Self::Source, resolver: &mut Resolver<'_>) -> Option<Self>;
}

/// What an audit concludes about a claim.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// False as printed.
    Refuted,
    /// No parameters meet the hypothesis.
    Vacuous,
    /// Matches only with values or a reading that the paper does not state.
    Reconstructed,
    /// Tried, and not settled.
    Undecided,
    /// Qualitative, under-specified, or damaged in the copy at hand.
    NotCheckable,
    /// True as printed.
    Confirmed,
}

impl Verdict {
    /// Every verdict, discrepancies first.
    pub const ALL: &[Self] = &[
        Self::Refuted,
        Self::Vacuous,
        Self::Reconstructed,
        Self::Undecided,
        Self::NotCheckable,
        Self::Confirmed,
    ];

    /// The keyword that files and outputs use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Refuted => "refuted",
            Self::Vacuous => "vacuous",
            Self::Reconstructed => "reconstructed",
            Self::Undecided => "undecided",
            Self::NotCheckable => "not_checkable",
            Self::Confirmed => "confirmed",
        }
    }

    /// Whether the claim is wrong as printed: refuted or vacuous.
    pub fn is_discrepancy(self) -> bool {
        matches!(self, Self::Refuted | Self::Vacuous)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How much a root cause matters.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Impact {
    /// It changes a conclusion.
    Conclusion,
    /// A slip of notation that leaves the conclusions as they are.
    Notation,
    /// Damage in the copy that was transcribed, perhaps not in the paper.
    Copy,
}

/// One fault that several claims may share.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Cause")]
pub(crate) struct CauseSource {
    /// The fault in a line.
    title: Text,
    /// The fault at more length.
    #[serde(default)]
    says: Remark,
    /// How much it matters.
    impact: Impact,
}

/// One fault that several claims may share.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// Its key under `causes`.
    pub id: String,
    /// The fault in a line.
    pub title: String,
    /// The fault at more length.
    pub says: Option<String>,
    /// How much it matters.
    pub impact: Impact,
}

impl CauseSource {
    pub(crate) fn resolve(&self, id: &str) -> Cause {
        Cause {
            id: id.to_owned(),
            title: self.title.to_string(),
            says: self.says.0.clone(),
            impact: self.impact,
        }
    }
}

/// One statement of the paper. It takes exactly one of the keys that name a kind of claim.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Claim")]
pub(crate) struct ClaimSource<S> {
    /// A name for the claim, unique in the file.
    pub(crate) id: Text,
    /// Its place in the paper, like `Theorem 2(ii)`.
    #[serde(default, rename = "where")]
    place: Remark,
    /// A short paraphrase.
    #[serde(default)]
    says: Remark,
    /// The model; may be left out where there is one.
    model: Option<Text>,
    /// The key under `causes` of the fault behind it.
    cause: Option<Text>,
    /// Whether it is a headline result of the paper.
    #[serde(default)]
    headline: bool,
    /// Whether it is the auditor's addition and not the paper's. It must then be confirmed.
    #[serde(default)]
    supplement: bool,
    /// What is wrong with the transcribed copy at this place.
    damaged: Option<Text>,
    /// What you changed or restored to state it. It is then never confirmed or refuted as printed.
    repaired: Option<Text>,
    /// A threshold or value in it that you chose, with the same effect as `repaired`.
    ours: Option<Text>,
    #[serde(flatten)]
    statement: S,
    /// Other ways to read the claim. It is refuted only if all of them are.
    #[serde(default = "List::<Entry<AlternativeSource<S>>>::default")]
    readings: List<Entry<AlternativeSource<S>>>,
    /// The statement as it should be.
    correction: Option<Entry<AlternativeSource<S>>>,
    /// The known verdict. It only sets the exit status of `corrigenda check`.
    pub(crate) expect: Option<Verdict>,
}

/// A correction or another reading of a claim.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Alternative")]
struct AlternativeSource<S> {
    /// A short paraphrase.
    #[serde(default)]
    says: Remark,
    /// The model, if it is not the claim's.
    model: Option<Text>,
    #[serde(flatten)]
    statement: S,
}

/// A statement of the paper, without its expected verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Claim<S> {
    /// Its name, unique in the file.
    pub id: String,
    /// Its place in the paper.
    pub place: Option<String>,
    /// A paraphrase.
    pub says: Option<String>,
    /// The id of its model, if the file names one for it.
    pub model: Option<String>,
    /// The id of its root cause.
    pub cause: Option<String>,
    /// Whether it is a headline result.
    pub headline: bool,
    /// Whether it is the auditor's addition.
    pub supplement: bool,
    /// What is wrong with the transcribed copy here.
    pub damaged: Option<String>,
    /// What was changed or restored to state it.
    pub repaired: Option<String>,
    /// What the auditor chose, where the paper gives no value.
    pub ours: Option<String>,
    /// The statement as printed.
    pub statement: S,
    /// Other readings.
    pub readings: Vec<Alternative<S>>,
    /// The statement as it should be.
    pub correction: Option<Alternative<S>>,
}

/// A correction or another reading of a claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Alternative<S> {
    /// A paraphrase.
    pub says: Option<String>,
    /// The statement.
    pub statement: S,
}

impl<Source> ClaimSource<Source> {
    pub(crate) fn resolve<S>(
        &self,
        causes: &Declared<Cause>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Claim<S>>
    where
        S: Kind<Source = Source>,
    {
        let statement = resolver.kind(&self.statement, self.model.as_ref(), self.id.span());
        let mut alternative = |entry: &Entry<AlternativeSource<Source>>| {
            let source = entry.as_ref()?;
            let model = source.model.as_ref().or(self.model.as_ref());
            Some(Alternative {
                statement: resolver.kind(&source.statement, model, entry.span())?,
                says: source.says.0.clone(),
            })
        };
        let readings = all(self.readings.iter().map(&mut alternative));
        let correction =
            self.correction.as_ref().map_or(Some(None), |entry| alternative(entry).map(Some));
        if let Some(id) = &self.cause {
            look_up("cause", id, causes, &mut resolver.diagnostics)?;
        }
        Some(Claim {
            id: self.id.to_string(),
            place: self.place.0.clone(),
            says: self.says.0.clone(),
            model: self.model.as_ref().map(Text::to_string),
            cause: self.cause.as_ref().map(Text::to_string),
            headline: self.headline,
            supplement: self.supplement,
            damaged: self.damaged.as_ref().map(Text::to_string),
            repaired: self.repaired.as_ref().map(Text::to_string),
            ours: self.ours.as_ref().map(Text::to_string),
            statement: statement?,
            readings: readings?,
            correction: correction?,
        })
    }
}

impl Resolver<'_> {
    pub(crate) fn kind<K: Kind>(
        &mut self,
        source: &K::Source,
        model: Option<&Text>,
        here: crate::Span,
    ) -> Option<K> {
        (self.model, self.here) = (model.cloned(), here);
        // A misspelt model is an error even where the kind needs none.
        self.optional_model().or(model.is_none().then_some(None))?;
        K::resolve(source, self)
    }
}

//! The whole file.

use std::collections::BTreeMap;
use std::sync::Arc;

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::claim::{CauseSource, ClaimSource};
use crate::diagnostic::Diagnostic;
use crate::figure::FigureSource;
use crate::lineage::resolve_models;
use crate::model::ModelSource;
use crate::problem::ProblemSource;
use crate::resolver::{Declared, all};
use crate::shape::{Shaper, keyword};
use crate::values::{Entry, Remark};
use crate::yaml::Node;
use crate::{
    Cause, Claim, Figure, Kind, List, LoadError, Map, Model, Problem, Resolver, Span, Text,
    Verdict, decode, yaml,
};

/// A paper on a discrete-time model, written down as printed.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Corrigenda paper file", extend("required" = ["format", "id"]))]
struct PaperSource<S, F> {
    /// The version of the file format: 1.
    #[serde(rename = "format")]
    _format: Option<Text>,
    /// A short name for the paper.
    id: Option<Text>,
    /// The paper's title.
    #[serde(default)]
    title: Remark,
    /// A few words that name the paper in a page's navigation.
    #[serde(default)]
    short_title: Remark,
    /// The paper's authors.
    #[serde(default)]
    authors: List<Text>,
    /// Where and when it appeared.
    #[serde(default)]
    published: Remark,
    /// Its DOI.
    #[serde(default)]
    doi: Remark,
    /// Remarks on the copy and on the transcription.
    #[serde(default)]
    notes: Remark,
    /// The models, by name.
    #[serde(default)]
    models: Map<Entry<ModelSource>>,
    /// The optimal-control problems, by name.
    #[serde(default)]
    problems: Map<Entry<ProblemSource>>,
    /// The root causes that group claims in the report, by name.
    #[serde(default)]
    causes: Map<Entry<CauseSource>>,
    /// The claims, in the paper's order.
    #[serde(default = "List::<Entry<ClaimSource<S>>>::default")]
    claims: List<Entry<ClaimSource<S>>>,
    /// The figures to draw.
    #[serde(default = "List::<Entry<FigureSource<F>>>::default")]
    figures: List<Entry<FigureSource<F>>>,
}

/// Which paper a file is about.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct About {
    /// A short name.
    pub id: String,
    /// The title, or the id where the file gives none.
    pub title: String,
    /// A few words that name it, or the id where the file gives none.
    pub short_title: String,
    /// The authors.
    pub authors: Vec<String>,
    /// Where and when it appeared.
    pub published: Option<String>,
    /// Its DOI.
    pub doi: Option<String>,
    /// Remarks on the copy and on the transcription.
    pub notes: Option<String>,
    /// The SHA-256 of the file's text as UTF-8 with `\n` line ends, in hexadecimal.
    pub sha256: String,
}

/// A checked paper file, with claims of the kinds `S` and figures of the kinds `F`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Paper<S, F> {
    /// The name under which the file was read.
    pub file: String,
    /// Which paper it is.
    pub about: About,
    /// The models, in the file's order.
    pub models: Vec<Arc<Model>>,
    /// The control problems, in the file's order.
    pub problems: Vec<Arc<Problem>>,
    /// The root causes, in the file's order.
    pub causes: Vec<Cause>,
    /// The claims, in the file's order.
    pub claims: Vec<Claim<S>>,
    /// The figures, in the file's order.
    pub figures: Vec<Figure<F>>,
    /// The `expect` of claims by id. It stands apart so that no check can see it.
    pub expected: BTreeMap<String, Verdict>,
}

impl<S: Kind, F: Kind> Paper<S, F> {
    /// Reads the contents of a paper file; `file` names it in errors.
    pub fn read(file: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        let text = decode::decode(bytes).map_err(|message| {
            LoadError::new(file, String::new(), vec![Diagnostic { span: None, message }])
        })?;
        Self::from_text(file, &text).map_err(|diagnostics| LoadError::new(file, text, diagnostics))
    }

    /// The JSON Schema of paper files.
    pub fn schema() -> Value {
        let close = |schema: &mut Schema| {
            if schema.get("properties").is_some() {
                schema.insert("additionalProperties".to_owned(), false.into());
            }
        };
        let settings = SchemaSettings::draft2020_12().with_transform(RecursiveTransform(close));
        settings
            .into_generator()
            .into_root_schema_for::<PaperSource<S::Source, F::Source>>()
            .to_value()
    }

    fn from_text(file: &str, text: &str) -> Result<Self, Vec<Diagnostic>> {
        let Node::Map(entries) = yaml::parse(text).map_err(|error| vec![error])? else {
            let message = "a paper file is a YAML mapping that starts with `format: 1`";
            return Err(vec![Diagnostic::at(Span::default(), message)]);
        };
        // The keys of another format mean nothing here, so this error stands alone.
        if let Some((_, Node::Scalar(version))) =
            entries.iter().find(|(key, _)| keyword(key) == "format")
            && version.parse() != Ok(1.0)
        {
            let message =
                format!("unknown format version `{version}`: this release reads format 1");
            return Err(vec![Diagnostic::at(version.span(), message)]);
        }
        let mut resolver = Resolver { text, ..Resolver::default() };
        let shaped = Shaper { root: &Self::schema(), text, diagnostics: &mut resolver.diagnostics }
            .document(&entries);
        let paper = match serde_json::from_value(shaped) {
            Ok(source) => Self::resolve(file, &source, &mut resolver),
            Err(error) => resolver.fail(Span::default(), error.to_string()),
        };
        match paper {
            Some(paper) if resolver.diagnostics.is_empty() => Ok(paper),
            _ => Err(resolver.diagnostics),
        }
    }

    fn resolve(
        file: &str,
        source: &PaperSource<S::Source, F::Source>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let (models, declared) = resolve_models(&source.models, resolver);
        resolver.models = declared;
        let (problems, declared) = by_id(&source.problems, resolver, |problem, id, resolver| {
            problem.resolve(id, resolver).map(Arc::new)
        });
        resolver.problems = declared;
        let (causes, declared_causes) =
            by_id(&source.causes, resolver, |cause, id, _| Some(cause.resolve(id)));

        let sound_claims = || source.claims.iter().filter_map(|entry| entry.as_ref());
        resolver.claims = unique("claim", sound_claims().map(|claim| &claim.id), resolver);
        unique(
            "figure",
            source.figures.iter().filter_map(|entry| Some(&entry.as_ref()?.id)),
            resolver,
        );
        let claims = all(source
            .claims
            .iter()
            .map(|entry| entry.as_ref()?.resolve(&declared_causes, resolver)));
        let figures = all(source.figures.iter().map(|entry| entry.as_ref()?.resolve(resolver)));

        let id = source.id.as_ref()?.to_string();
        let about = About {
            title: source.title.0.clone().unwrap_or_else(|| id.clone()),
            short_title: source.short_title.0.clone().unwrap_or_else(|| id.clone()),
            id,
            authors: source.authors.iter().map(Text::to_string).collect(),
            published: source.published.0.clone(),
            doi: source.doi.0.clone(),
            notes: source.notes.0.clone(),
            sha256: Sha256::digest(resolver.text)
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect(),
        };
        let expected = sound_claims()
            .filter_map(|claim| Some((claim.id.to_string(), claim.expect?)))
            .collect();
        Some(Self {
            file: file.to_owned(),
            about,
            models: models?,
            problems: problems?,
            causes: causes?,
            claims: claims?,
            figures: figures?,
            expected,
        })
    }
}

/// Resolves the entries of a mapping: all of them in order, and each by its key.
fn by_id<Source, T: Clone>(
    entries: &Map<Entry<Source>>,
    resolver: &mut Resolver<'_>,
    resolve: impl Fn(&Source, &str, &mut Resolver<'_>) -> Option<T>,
) -> (Option<Vec<T>>, Declared<T>) {
    let mut declared = Declared::new();
    let items = all(entries.iter().map(|(id, entry)| {
        resolver.here = id.span();
        let item = entry.as_ref().and_then(|source| resolve(source, id, resolver));
        declared.insert(id.to_string(), item.clone());
        item
    }));
    (items, declared)
}

fn unique<'a>(
    what: &str,
    ids: impl Iterator<Item = &'a Text>,
    resolver: &mut Resolver<'_>,
) -> Declared<()> {
    let mut declared = Declared::new();
    for id in ids {
        if declared.insert(id.to_string(), Some(())).is_some() {
            resolver.error(id.span(), format!("duplicate {what} id `{id}`"));
        }
    }
    declared
}

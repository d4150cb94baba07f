//! The findings as one HTML page that needs no other file and no network.
//!
//! The modules here turn audits into plain views, and the templates lay the views out.
//! Templates escape all text; only [`Html`](crate::math::Html) and plots pass as markup.

mod anchor;
mod claim;
mod overview;
mod paper;
mod setting;
mod statement;

use corrigenda_audit::PaperAudit;
use plotters::drawing::DrawingAreaErrorKind;
use tera::{Context, Tera};

use self::anchor::Anchor;
use self::overview::Overview;
use self::paper::PaperView;

macro_rules! embedded {
    ($name:literal) => {
        include_str!(concat!("../../templates/", $name))
    };
}

const TEMPLATES: [(&str, &str); 5] = [
    ("page.html", embedded!("page.html")),
    ("overview.html", embedded!("overview.html")),
    ("paper.html", embedded!("paper.html")),
    ("claim.html", embedded!("claim.html")),
    ("method.html", embedded!("method.html")),
];

/// Why the page could not be made. No paper file should be able to cause this.
#[derive(Debug, thiserror::Error)]
#[error("the page could not be made: {0}")]
pub struct Error(Box<dyn std::error::Error + Send + Sync>);

macro_rules! causes {
    ($($cause:ty),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self(cause.into())
            }
        }
    )*};
}

causes!(tera::Error, png::EncodingError, DrawingAreaErrorKind<std::io::Error>);

/// The report on `papers`. It has plots only if the audits were asked for them.
pub fn html(papers: &[PaperAudit]) -> Result<String, Error> {
    let anchors = Anchor::of_papers(papers);
    let views = (papers.iter().zip(&anchors).zip(1..))
        .map(|((paper, anchor), number)| PaperView::new(paper, anchor, number))
        .collect::<Result<Vec<_>, _>>()?;
    let mut context = Context::new();
    context.insert("overview", &Overview::new(papers, &views));
    context.insert("papers", &views);
    context.insert("version", env!("CARGO_PKG_VERSION"));
    context.insert(
        "style",
        concat!(embedded!("page.css"), embedded!("claim.css"), embedded!("print.css")),
    );
    context.insert("script", embedded!("filter.js"));
    let mut tera = Tera::new();
    // Indentation would be a tenth of the page.
    let unindented =
        |source: &str| source.lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
    tera.add_raw_templates(TEMPLATES.map(|(name, source)| (name, unindented(source))))?;
    Ok(tera.render("page.html", &context)?)
}

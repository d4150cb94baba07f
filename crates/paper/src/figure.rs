//! What every figure has, whatever its kind.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::values::Remark;
use crate::{Kind, List, Resolver, Text};

/// A figure to draw. It takes exactly one of the keys that name a kind of figure.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Figure")]
pub(crate) struct FigureSource<F> {
    /// A name for the figure, unique among the file's figures.
    pub(crate) id: Text,
    /// Its place in the paper, like `Figure 2`.
    #[serde(default, rename = "where")]
    place: Remark,
    /// What it shows.
    #[serde(default)]
    caption: Remark,
    /// The model; may be left out where there is one.
    model: Option<Text>,
    /// What was chosen for the drawing because the paper does not state it.
    #[serde(default)]
    assumed: List<Text>,
    #[serde(flatten)]
    drawing: F,
}

/// A figure to draw.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure<F> {
    /// Its name.
    pub id: String,
    /// Its place in the paper.
    pub place: Option<String>,
    /// What it shows.
    pub caption: Option<String>,
    /// What was chosen because the paper does not state it.
    pub assumed: Vec<String>,
    /// What to draw.
    pub drawing: F,
}

impl<Source> FigureSource<Source> {
    pub(crate) fn resolve<F: Kind<Source = Source>>(
        &self,
        resolver: &mut Resolver<'_>,
    ) -> Option<Figure<F>> {
        Some(Figure {
            drawing: resolver.kind(&self.drawing, self.model.as_ref(), self.id.span())?,
            id: self.id.to_string(),
            place: self.place.0.clone(),
            caption: self.caption.0.clone(),
            assumed: self.assumed.iter().map(Text::to_string).collect(),
        })
    }
}

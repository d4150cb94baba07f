//! Plots as SVG, drawn for a light background. The style sheet inverts them in dark mode.

mod bitmap;
mod geometry;
mod panel;
mod scale;
mod style;

use corrigenda_audit::plot::Plot;
use serde::Serialize;

use crate::Error;
use crate::math::{Html, Vocabulary};

/// A plot, drawn.
#[derive(Debug, Serialize)]
pub(crate) struct Picture {
    caption: Html,
    panels: Vec<Drawn>,
}

#[derive(Debug, Serialize)]
struct Drawn {
    /// What a screen reader says of it.
    description: String,
    svg: String,
    legend: Vec<Key>,
}

/// An entry of a legend.
#[derive(Debug, PartialEq, Serialize)]
struct Key {
    /// Markup: a sample of the line, marker or fill.
    swatch: String,
    label: String,
}

pub(crate) fn draw(plot: &Plot, vocabulary: &Vocabulary) -> Result<Picture, Error> {
    let mut panels = panel::draw_stack(&plot.panels)?;
    // Panels with the same legend share the one beneath them.
    for index in 1..panels.len() {
        if panels[index - 1].legend == panels[index].legend {
            panels[index - 1].legend.clear();
        }
    }
    Ok(Picture { caption: vocabulary.text(&plot.caption), panels })
}

#[cfg(test)]
mod tests;

//! Plots as data. The report crate chooses the colours and draws them.

/// A figure of one or more panels.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Plot {
    /// What was computed, with the values used.
    pub caption: String,
    /// The panels, top to bottom.
    pub panels: Vec<Panel>,
}

/// A pair of axes and what is drawn on them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Panel {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// What is drawn, back to front.
    pub layers: Vec<Layer>,
}

/// An axis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Axis {
    /// What it measures.
    pub label: String,
    /// Its ends; fitted to the data if `None`.
    pub range: Option<[f64; 2]>,
}

/// One thing drawn on a panel.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layer {
    /// Its entry in the legend; none if empty.
    pub label: String,
    /// What it stands for.
    pub role: Role,
    /// Its geometry.
    pub shape: Shape,
}

/// What a layer stands for, which decides its colour, dashes and marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The n-th of several series of data.
    Series(usize),
    /// A value as the paper prints it.
    Printed,
    /// The value computed for it.
    Computed,
    /// A counterexample.
    Witness,
    /// A guide, such as a diagonal or a zero line.
    Guide,
    /// A printed value that is refuted.
    Refuted,
}

/// The geometry of a layer. Points that are not finite are left out, and break a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// Points joined in order.
    Line(Vec<[f64; 2]>),
    /// Small dots.
    Dots(Vec<[f64; 2]>),
    /// A few large markers.
    Markers(Vec<[f64; 2]>),
    /// A vertical line at this x.
    Vertical(f64),
    /// A horizontal line at this y.
    Horizontal(f64),
    /// A grid of cells that fills the panel, whose axes must both have ranges.
    Raster(Raster),
}

/// A grid of cells, by rows from the bottom.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Raster {
    /// The number of cells in a row.
    pub columns: usize,
    /// Each cell's position in `classes`, or its darkness (0 to 255) if there are none.
    pub cells: Vec<u8>,
    /// The legend: each class's label, none if empty, and its fill.
    pub classes: Vec<(String, Fill)>,
}

/// How a class of cells is filled. Fills differ in lightness or pattern, not only in hue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// Nothing: the background.
    Blank,
    /// A neutral grey, for cells that do not count.
    Muted,
    /// A light tint.
    Light,
    /// A medium tint.
    Medium,
    /// A dark tint.
    Dark,
    /// Hatched in a warning colour, for cells where a claim fails.
    Alert,
}

impl Plot {
    /// A plot of these panels.
    pub fn new(caption: impl Into<String>, panels: Vec<Panel>) -> Self {
        Self { caption: caption.into(), panels }
    }
}

impl Panel {
    /// Empty axes.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, layers: Vec::new() }
    }

    /// The panel with one more layer in front.
    pub fn layer(mut self, label: impl Into<String>, role: Role, shape: Shape) -> Self {
        self.layers.push(Layer { label: label.into(), role, shape });
        self
    }
}

impl Axis {
    /// An axis that fits the data.
    pub fn fitted(label: impl Into<String>) -> Self {
        Self { label: label.into(), range: None }
    }

    /// An axis with these ends.
    pub fn spanning(label: impl Into<String>, range: [f64; 2]) -> Self {
        Self { label: label.into(), range: Some(range) }
    }
}

impl Raster {
    /// A grid of classes, or of darkness if `classes` is empty.
    pub fn new(columns: usize, cells: Vec<u8>, classes: Vec<(String, Fill)>) -> Self {
        Self { columns, cells, classes }
    }
}

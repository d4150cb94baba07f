//! One pair of axes with its layers and its legend.

use std::collections::BTreeSet;
use std::ops::Range;

use corrigenda_audit::plot::{Layer, Panel, Shape};
use plotters::coord::Shift;
use plotters::prelude::*;

use super::bitmap::Bitmap;
use super::geometry::{Point, Trace, extent};
use super::scale::Scale;
use super::style::{INK, Pen};
use super::{Drawn, Key};
use crate::Error;

// Plotters rounds to whole units, so a unit is a third of a pixel at the usual size.
const WIDTH: u32 = 1440;
const HEIGHT: u32 = 940;
const STACKED_HEIGHT: u32 = 640;
const STRIP_HEIGHT: u32 = 360;
const FONT_SIZE: u32 = 50;
const DIGIT_WIDTH: u32 = 24;
const SWATCH: (u32, u32) = (96, 54);

/// A layer with more dots or corners than these becomes a bitmap.
const MOST_DOTS: usize = 400;
const MOST_CORNERS: usize = 2500;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// The units that the unit square covers, across and down.
type Frame = (Range<i32>, Range<i32>);

/// Draws panels so that their axes line up when they stand one above the other.
pub(super) fn draw_stack(panels: &[Panel]) -> Result<Vec<Drawn>, Error> {
    let scales: Vec<_> = panels.iter().map(scales).collect();
    let digits = scales.iter().map(|[_, y]| y.label_length()).max().unwrap_or(1);
    let indent = 96 + DIGIT_WIDTH * digits as u32;
    let height = if panels.len() == 1 { HEIGHT } else { STACKED_HEIGHT };
    panels.iter().zip(&scales).map(|(panel, scales)| draw(panel, scales, indent, height)).collect()
}

/// A vertical axis with no label measures nothing: the panel shows one variable.
fn is_strip(panel: &Panel) -> bool {
    panel.y.label.is_empty()
}

fn scales(panel: &Panel) -> [Scale; 2] {
    let values = |axis| panel.layers.iter().flat_map(move |layer| extent(&layer.shape, axis));
    let room = (WIDTH * 5 / 6 / DIGIT_WIDTH) as usize;
    [Scale::new(panel.x.range, values(0), Some(room)), Scale::new(panel.y.range, values(1), None)]
}

fn draw(panel: &Panel, scales: &[Scale; 2], indent: u32, height: u32) -> Result<Drawn, Error> {
    let height = if is_strip(panel) { STRIP_HEIGHT } else { height };
    let (mut images, mut legend) = (String::new(), Vec::new());
    let svg = svg((WIDTH, height), &panel.layers, |area| {
        let frame = axes(area, panel, scales, indent)?;
        for layer in &panel.layers {
            let (pen, trace) = (Pen::of(layer.role), Trace::of(&layer.shape, scales));
            let bitmap = match (&layer.shape, &trace) {
                (Shape::Raster(raster), _) => Bitmap::of(raster, pen.colour),
                (_, Some(trace)) => dense(trace, pen, &frame),
                _ => None,
            };
            match (bitmap, &trace) {
                (Some(bitmap), _) => images += &image(&bitmap, &frame)?,
                (None, Some(trace)) => paint(area, trace, pen, &frame)?,
                (None, None) => {}
            }
            for key in keys(layer, trace.as_ref())? {
                if !legend.contains(&key) {
                    legend.push(key);
                }
            }
        }
        Ok(())
    })?;
    // Images go first, beneath everything that plotters drew.
    let svg = svg.replacen('>', &format!(">{images}"), 1);
    let relation = if is_strip(panel) { "a strip along" } else { " against" };
    let description = format!("{}{relation} {}", panel.y.label, panel.x.label);
    Ok(Drawn { description, svg, legend })
}

/// Runs `draw`, adds the dashes that plotters cannot write, and drops needless attributes.
fn svg(
    size: (u32, u32),
    layers: &[Layer],
    draw: impl FnOnce(&Area<'_>) -> Result<(), Error>,
) -> Result<String, Error> {
    let mut svg = String::new();
    draw(&SVGBackend::with_string(&mut svg, size).into_drawing_area())?;
    let font = format!(r#" font-family="sans-serif" font-size="{}""#, f64::from(FONT_SIZE) / 1.24);
    for needless in [r#" xmlns="http://www.w3.org/2000/svg""#, r#" opacity="1""#, &font, "\n"] {
        svg = svg.replace(needless, "");
    }
    for Pen { colour: RGBColor(red, green, blue), dashes, .. } in
        layers.iter().map(|layer| Pen::of(layer.role))
    {
        let stroke = format!(r##"fill="none" stroke="#{red:02X}{green:02X}{blue:02X}""##);
        let dashed = format!(r#"<polyline stroke-dasharray="{dashes}" {stroke}"#);
        svg = svg.replace(&format!("<polyline {stroke}"), &dashed);
    }
    Ok(svg)
}

fn axes(area: &Area<'_>, panel: &Panel, [x, y]: &[Scale; 2], indent: u32) -> Result<Frame, Error> {
    let mut chart = ChartBuilder::on(area)
        .margin_top(30)
        .margin_right(60)
        .margin_left(if is_strip(panel) { indent + 6 } else { 6 })
        .margin_bottom(6)
        .x_label_area_size(124)
        .y_label_area_size(if is_strip(panel) { 0 } else { indent })
        .build_cartesian_2d(x.clone(), y.clone())?;
    chart
        .configure_mesh()
        .disable_mesh()
        .set_all_tick_mark_size(12)
        .axis_style(INK.stroke_width(2))
        .label_style(("sans-serif", FONT_SIZE, &INK))
        .x_desc(&panel.x.label)
        .y_desc(&panel.y.label)
        .draw()?;
    Ok(chart.plotting_area().get_pixel_range())
}

fn paint(area: &Area<'_>, trace: &Trace, pen: Pen, (across, down): &Frame) -> Result<(), Error> {
    let along = |range: &Range<i32>, fraction: f64| {
        range.start + (fraction * (range.len() - 1) as f64).round() as i32
    };
    let place = |point: &Point| (along(across, point[0]), along(down, 1.0 - point[1]));
    let dot = |centre| area.draw(&Circle::new(centre, 7, pen.colour.filled()));
    match trace {
        Trace::Dots(points) => {
            points.iter().map(place).collect::<BTreeSet<_>>().into_iter().try_for_each(dot)?
        }
        Trace::Lines(runs) => {
            for run in runs {
                let mut corners: Vec<_> = run.iter().map(place).collect();
                corners.dedup();
                match corners.len() {
                    1 => dot(corners[0])?,
                    _ => {
                        area.draw(&PathElement::new(corners, pen.colour.stroke_width(pen.width)))?
                    }
                }
            }
        }
        Trace::Markers(points) => {
            for (x, y) in points.iter().map(place) {
                let corners: Vec<_> = pen.marker.iter().map(|(dx, dy)| (x + dx, y + dy)).collect();
                area.draw(&Polygon::new(corners, pen.colour))?;
            }
        }
    }
    Ok(())
}

/// The trace as a bitmap, if it has too many points for SVG.
fn dense(trace: &Trace, pen: Pen, (across, down): &Frame) -> Option<Bitmap> {
    let canvas = || Bitmap::canvas([across.len() * 2 / 3, down.len() * 2 / 3], pen.colour);
    match trace {
        Trace::Dots(points) if points.len() > MOST_DOTS => {
            let mut bitmap = canvas();
            let side = if points.len() > 5000 { 2 } else { 5 };
            points.iter().for_each(|point| bitmap.dot(*point, side));
            Some(bitmap)
        }
        Trace::Lines(runs) if runs.iter().map(Vec::len).sum::<usize>() > MOST_CORNERS => {
            let mut bitmap = canvas();
            for run in runs {
                bitmap.dot(run[0], 2);
                run.windows(2).for_each(|ends| bitmap.segment(ends[0], ends[1]));
            }
            Some(bitmap)
        }
        _ => None,
    }
}

fn image(bitmap: &Bitmap, (across, down): &Frame) -> Result<String, Error> {
    // Smoothing would blend classes into colours that the legend does not have.
    Ok(format!(
        r#"<image x="{}" y="{}" width="{}" height="{}" preserveAspectRatio="none" href="{}"/>"#,
        across.start,
        down.start,
        across.len(),
        down.len(),
        bitmap.address()?,
    ))
}

fn keys(layer: &Layer, trace: Option<&Trace>) -> Result<Vec<Key>, Error> {
    if let Shape::Raster(raster) = &layer.shape
        && !raster.classes.is_empty()
    {
        let labelled = raster.classes.iter().filter(|(label, _)| !label.is_empty());
        let key = |(label, fill): &(String, _)| {
            let swatch = format!(r#"<img alt="" src="{}">"#, Bitmap::swatch(*fill).address()?);
            Ok(Key { swatch, label: label.clone() })
        };
        return labelled.map(key).collect();
    }
    if layer.label.is_empty() {
        return Ok(Vec::new());
    }
    let sample = match trace {
        Some(Trace::Lines(_)) => Trace::Lines(vec![vec![[0.0, 0.5], [1.0, 0.5]]]),
        Some(Trace::Markers(_)) => Trace::Markers(vec![[0.5, 0.5]]),
        _ => Trace::Dots(vec![[0.25, 0.5], [0.5, 0.5], [0.75, 0.5]]),
    };
    let frame = (0..SWATCH.0 as i32, 0..SWATCH.1 as i32);
    let paint = |area: &Area<'_>| paint(area, &sample, Pen::of(layer.role), &frame);
    let swatch = svg(SWATCH, std::slice::from_ref(layer), paint)?;
    let remark = if trace.is_some_and(Trace::is_empty) { " (not within these axes)" } else { "" };
    Ok(vec![Key { swatch, label: format!("{}{remark}", layer.label) }])
}

//! A slice of parameter space through a counterexample: the claimed region over the true one.

use corrigenda_expr::Name;
use corrigenda_prove::{Slicer, Witness};

use super::evidence::assignments;
use super::theorem::Theorem;
use crate::plot::{Axis, Fill, Panel, Plot, Raster, Role, Shape};

/// The grid on which the picture is sampled, and the pixels a side into which a cell on an edge is cut.
const CELLS: [usize; 2] = [96, 64];
const PIXELS: usize = 6;
const MAX_AXES: usize = 9;

/// The picture for a refuted theorem whose conclusion reads `conclusion`, if any name varies.
pub(crate) fn plot(theorem: &Theorem, witness: &Witness, conclusion: &str) -> Option<Plot> {
    // A point without a formula would have to move with the axes.
    if !theorem.tacit.implicit.is_empty() {
        return None;
    }
    let conditions =
        [&theorem.base.hypothesis, &theorem.premise.condition, &theorem.base.conclusion];
    let names: Vec<Name> = witness.values().iter().map(|(name, _)| name.clone()).collect();
    let centre: Vec<f64> = witness.values().iter().map(|(_, value)| value.value()).collect();
    let used: Vec<Name> = conditions[1..].iter().flat_map(|condition| condition.names()).collect();
    let varies = |&axis: &usize| used.contains(&names[axis]) && centre[axis].abs() < 1e300;
    let axes: Vec<usize> = (0..names.len()).filter(varies).take(MAX_AXES).collect();
    let slicer = Slicer::new(conditions, &names, centre.clone());
    let view = slicer.best_view(&axes)?;

    let left_out = if theorem.premise.is_iff { Fill::Dark } else { Fill::Light };
    let classes: [_; Slicer::CLASSES] = [
        ("outside the assumptions", Fill::Muted),
        ("neither claimed nor true", Fill::Blank),
        ("true, not claimed", left_out),
        ("claimed, not true", Fill::Alert),
        ("claimed and true", Fill::Medium),
    ];
    let cells = slicer.pixels(&view, CELLS, PIXELS);
    let legend = |(class, (label, fill)): (u8, (&str, Fill))| {
        (if cells.contains(&class) { label } else { "" }.into(), fill)
    };
    let legend = (0..).zip(classes).map(legend).collect();
    let raster = Raster::new(CELLS[0] * PIXELS, cells, legend);
    let axis = |position: usize| match view.get(position) {
        Some(&(axis, range)) => (Axis::spanning(&*names[axis], range), centre[axis]),
        None => (Axis::spanning("", [0.0, 1.0]), 0.5),
    };
    let ((x, at_x), (y, at_y)) = (axis(0), axis(1));
    let panel = Panel::new(x, y).layer("", Role::Series(0), Shape::Raster(raster)).layer(
        "counterexample",
        Role::Witness,
        Shape::Markers(vec![[at_x, at_y]]),
    );
    let is_held = |(position, _): &(usize, _)| view.iter().all(|(axis, _)| axis != position);
    let held: Vec<_> = witness
        .values()
        .iter()
        .cloned()
        .enumerate()
        .filter(is_held)
        .map(|(_, value)| value)
        .collect();
    let held =
        if held.is_empty() { String::new() } else { format!(", for {}", assignments(&held)) };
    Some(Plot::new(
        format!("Where it is claimed that {conclusion}, and where that is true{held}."),
        vec![panel],
    ))
}

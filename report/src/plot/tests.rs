use corrigenda_audit::plot::{Axis, Fill, Panel, Raster, Role, Shape};

use super::*;

fn drawn(panel: Panel) -> Drawn {
    draw(&Plot::new("", vec![panel]), &Vocabulary::default()).unwrap().panels.remove(0)
}

fn unit_panel() -> Panel {
    Panel::new(Axis::spanning("x", [0.0, 1.0]), Axis::spanning("y", [0.0, 1.0]))
}

fn number(element: &str, attribute: &str) -> f64 {
    let (_, rest) = element.split_once(&format!(" {attribute}=\"")).unwrap();
    rest.split('"').next().unwrap().parse().unwrap()
}

#[test]
fn a_dot_lands_on_the_raster_cell_that_holds_it() {
    let raster = Raster::new(1, vec![0], vec![("all".to_owned(), Fill::Light)]);
    let panel = unit_panel().layer("", Role::Guide, Shape::Raster(raster));
    let svg = drawn(panel.layer("", Role::Witness, Shape::Dots(vec![[0.25, 0.75]]))).svg;
    let [image, dot] = ["<image", "<circle"].map(|tag| &svg[svg.find(tag).unwrap()..]);
    let across = (number(dot, "cx") - number(image, "x")) / number(image, "width");
    let down = (number(dot, "cy") - number(image, "y")) / number(image, "height");
    assert!((across - 0.25).abs() < 2e-3 && (down - 0.25).abs() < 2e-3, "{across} {down}");
}

#[test]
fn data_that_cannot_be_drawn_leave_empty_axes() {
    let points = vec![[f64::NAN, 0.0], [0.5, f64::INFINITY], [f64::MAX, -f64::MAX]];
    for range in [[0.0, f64::INFINITY], [f64::NAN, 1.0], [1.0, 1.0], [1.0, 0.0]] {
        let svg = drawn(
            Panel::new(Axis::spanning("x", range), Axis::fitted("y"))
                .layer("", Role::Series(0), Shape::Line(points.clone()))
                .layer("", Role::Series(7), Shape::Dots(points.clone()))
                .layer("", Role::Witness, Shape::Markers(points.clone()))
                .layer("", Role::Printed, Shape::Vertical(f64::NAN))
                .layer("", Role::Guide, Shape::Raster(Raster::new(0, Vec::new(), Vec::new()))),
        )
        .svg;
        assert!(svg.contains("<text"));
        for trace in ["NaN", "inf", "<circle", "<polygon", "<image", "dasharray"] {
            assert!(!svg.contains(trace), "{trace} for {range:?}");
        }
    }
}

#[test]
fn printed_and_computed_lines_differ_in_more_than_colour() {
    let Drawn { svg, legend, .. } = drawn(
        unit_panel()
            .layer("printed", Role::Refuted, Shape::Vertical(0.3))
            .layer("computed", Role::Computed, Shape::Vertical(0.6))
            .layer("other", Role::Guide, Shape::Vertical(7.0)),
    );
    assert_eq!(svg.matches(r#"stroke-dasharray="18 12""#).count(), 1);
    assert_eq!(svg.matches(r#"stroke-dasharray="none""#).count(), 1);
    assert!(legend[0].swatch.contains(r#"stroke-dasharray="18 12""#));
    assert_eq!(legend[2].label, "other (not within these axes)");
}

#[test]
fn dense_layers_stay_small() {
    let angles = (0..20_000).map(|step| f64::from(step) * 1e-3);
    let loop_: Vec<_> = angles.map(|t| [0.5 + 0.4 * t.cos(), 0.5 + 0.4 * t.sin()]).collect();
    let panel = unit_panel().layer("", Role::Series(0), Shape::Dots(loop_.clone()));
    let svg = drawn(panel.layer("", Role::Series(1), Shape::Line(loop_))).svg;
    assert_eq!(svg.matches("<image").count(), 2);
    assert!(svg.len() < 25_000, "{}", svg.len());
}

use approx::assert_abs_diff_eq;

use crate::plot::{Panel, Plot, Raster, Role, Shape};
use crate::{Auditor, Paper, Prover, Record};

const MODELS: &str = "
format: 1
id: figures
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  forced: {state: [x], parameters: [a], map: {x: x/2 + a*(-1)^n}}
  line: {state: [x], parameters: [a, b], map: {x: (a + b)*x - 1}}
  turn: {state: [x, y, z], map: {x: y, y: -x, z: z/2}}
claims:
  - {id: flip, model: logistic, value: {of: 1 + sqrt(6), printed: 3.6}}
  - {id: right, model: logistic, value: {of: 1 + sqrt(6), printed: 3.4}}
  - {id: aim, not_checkable: It is an aim.}
figures:
";

fn read(model: &str, figure: &str) -> Result<Paper, String> {
    let file = format!("{MODELS}  - {{id: f, model: {model}, {figure}}}\n");
    Paper::read("figures.yaml", file.as_bytes()).map_err(|error| error.to_string())
}

fn draw(model: &str, figure: &str) -> Result<Plot, String> {
    let prover = Prover::new(None, Record::default());
    Auditor::new(&prover).plots(true).audit(&read(model, figure).unwrap()).figures.remove(0).plot
}

fn points<'a>(panel: &'a Panel, label: &str) -> &'a [[f64; 2]] {
    match &panel.layers.iter().find(|layer| layer.label == label).unwrap().shape {
        Shape::Line(points) | Shape::Dots(points) | Shape::Markers(points) => points,
        other => panic!("{other:?}"),
    }
}

fn raster(panel: &Panel) -> &Raster {
    let Shape::Raster(raster) = &panel.layers[0].shape else { panic!("no raster") };
    raster
}

#[test]
fn a_time_series_keeps_the_step_numbers_after_a_skip() {
    let plot = draw("turn", "time_series: {from: [1, 0, -8], skip: 1, steps: 2, show: z}").unwrap();
    assert_eq!(points(&plot.panels[0], "z"), [[1.0, -4.0], [2.0, -2.0], [3.0, -1.0]]);
}

#[test]
fn an_escaping_orbit_is_drawn_as_far_as_it_goes() {
    let series =
        |skip| format!("time_series: {{with: {{r: 5}}, from: 0.5, steps: 99, skip: {skip}}}");
    let plot = draw("logistic", &series(0)).unwrap();
    assert!(plot.caption.contains("overflows"), "{}", plot.caption);
    assert!(points(&plot.panels[0], "x").iter().all(|[_, x]| x.is_finite()));
    assert!(draw("logistic", &series(50)).unwrap_err().contains("overflows"));
}

#[test]
fn three_states_make_two_panels_and_a_long_orbit_a_raster() {
    let plot = draw("turn", "phase_portrait: {from: [1, 0, -8], steps: 2}").unwrap();
    assert_eq!(points(&plot.panels[0], "orbit"), [[1.0, 0.0], [0.0, -1.0], [-1.0, 0.0]]);
    assert_eq!(points(&plot.panels[1], "n = 2"), [[-1.0, -2.0]]);

    let plot =
        draw("turn", "phase_portrait: {from: [1, 0, 0], steps: 3000, show: [x, y]}").unwrap();
    assert_eq!(raster(&plot.panels[0]).cells.iter().filter(|&&cell| cell > 0).count(), 4);
}

#[test]
fn a_cobweb_turns_on_the_graph_of_each_phase() {
    let plot = draw("forced", "cobweb: {with: {a: 1}, from: 4, steps: 2}").unwrap();
    let panel = &plot.panels[0];
    assert_eq!(
        points(panel, "orbit"),
        [[4.0, 4.0], [4.0, 3.0], [3.0, 3.0], [3.0, 0.5], [0.5, 0.5]]
    );
    let &[x, y] = points(panel, "map at n = 1, 3, …").last().unwrap();
    assert_abs_diff_eq!(y, x / 2.0 - 1.0);
}

#[test]
fn a_diagram_doubles_its_branches_and_marks_both_values_of_a_claim() {
    // The three columns are at r = 2.9, 3.2 and 3.5.
    let figure = "bifurcation_diagram: {parameter: r, range: [2.75, 3.65], columns: 3, from: 0.3, \
                  mark: [flip, right, aim]}";
    let plot = draw("logistic", figure).unwrap();
    let cells = &raster(&plot.panels[0]).cells;
    let branches = |column| cells.iter().skip(column).step_by(3).filter(|&&cell| cell > 0).count();
    assert_eq!([0, 1, 2].map(branches), [1, 2, 4]);
    assert_abs_diff_eq!(points(&plot.panels[1], "exponent")[0][1], 0.9f64.ln(), epsilon = 1e-9);

    for (role, value) in
        [(Role::Refuted, 3.6), (Role::Printed, 3.4), (Role::Computed, 1.0 + 6f64.sqrt())]
    {
        for panel in &plot.panels {
            let layer = panel.layers.iter().find(|layer| layer.role == role).unwrap();
            assert!(matches!(layer.shape, Shape::Vertical(at) if (at - value).abs() < 1e-3));
        }
    }
    assert!(plot.caption.contains("aim has no printed number"), "{}", plot.caption);
}

#[test]
fn a_plane_runs_by_rows_from_the_bottom() {
    // The multipliers are 0.5, 1.5 and 2.5 in the lower row, and 1 more in the upper.
    let figure = "lyapunov_plane: {x: {parameter: a, range: [-1, 2]}, columns: 3, \
                  y: {parameter: b, range: [0.5, 2.5]}, rows: 2, from: 0, transient: 2000}";
    let plot = draw("line", figure).unwrap();
    let Raster { cells, classes, columns, .. } = raster(&plot.panels[0]);
    let is_stable = |&cell: &u8| classes[usize::from(cell)].0.starts_with("negative");
    assert_eq!(*columns, 3);
    assert!(is_stable(&cells[0]));
    assert!(cells[1..].iter().all(|&cell| classes[usize::from(cell)].0.contains("escapes")));
}

#[test]
fn faulty_and_oversized_figures_are_refused_when_read() {
    let plane = "lyapunov_plane: {from: 0, x: {parameter: a, range: [0, 1]}, y: {range: [0, 1]";
    let cases = [
        ("turn", "time_series: {from: [1, 0, 0], steps: 10001}".to_owned(), "limit is 10000"),
        ("turn", "time_series: {from: [1, 0, 0], steps: 1, show: [x, x]}".into(), "twice"),
        ("turn", "cobweb: {from: [1, 0, 0], steps: 1}".into(), "one state"),
        ("logistic", "phase_portrait: {with: {r: 1}, from: 0, steps: 1}".into(), "two states"),
        ("line", "bifurcation_diagram: {parameter: a, range: [0, 1], from: 0}".into(), "`b`"),
        ("line", format!("{plane}, parameter: a}}}}"), "same parameter"),
        ("line", format!("{plane}, parameter: b}}, mark: flop}}"), "flip"),
        ("line", format!("{plane}, parameter: b}}, rows: 2001}}"), "limit is 2000"),
        ("line", format!("{plane}, parameter: b}}, steps: 200000}}"), "fewer cells or steps"),
    ];
    for (model, figure, cause) in cases {
        let error = read(model, &figure).map(|_| ()).unwrap_err();
        assert!(error.contains(cause) && error.contains("figures.yaml:14"), "{error}");
    }
}

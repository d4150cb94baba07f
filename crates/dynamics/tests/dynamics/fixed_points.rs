use approx::assert_abs_diff_eq;
use corrigenda_dynamics::{Census, Class};

use crate::system;

fn census(state: &str, map: &[&str], side: [f64; 2]) -> Census {
    system(state, "", map).fixed_points(&[], &vec![side; map.len()])
}

#[test]
fn every_root_is_found_once_also_on_the_edge_of_the_box() {
    let found = census("x", &["x + sin(pi*x)"], [0.0, 20.0]);
    assert!(found.complete);
    let states: Vec<f64> = found.points.iter().map(|point| point.state[0]).collect();
    assert_abs_diff_eq!(
        &states[..],
        &(0..=20).map(f64::from).collect::<Vec<_>>()[..],
        epsilon = 1e-12
    );
}

#[test]
fn competing_species_have_their_four_points() {
    let found = census("x y", &["x*exp(1 - x - y/2)", "y*exp(1 - y - x/2)"], [0.0, 50.0]);
    assert!(found.complete);
    let classes: Vec<Class> =
        found.points.iter().map(|point| Class::of(&point.multipliers)).collect();
    assert_eq!(classes, [Class::Source, Class::Saddle, Class::Sink, Class::Saddle]);
}

#[test]
fn six_dimensions_are_searched_completely() {
    let map = ["2.5*f*(1 - f)", "a/2 + b/2", "b/2 + c/2", "c/2 + d/2", "d/2 + e/2", "e/2 + f/2"];
    let found = census("a b c d e f", &map, [-1.0, 2.0]);
    assert!(found.complete);
    assert_eq!(found.points.len(), 2);
    assert_abs_diff_eq!(&found.points[1].state[..], &[0.6; 6][..], epsilon = 1e-12);
}

#[test]
fn a_double_root_or_a_pole_is_never_called_complete() {
    let double = census("x", &["x + (x - 0.25)^2"], [0.0, 1.0]);
    assert!(!double.complete && !double.continuum);
    assert_eq!(double.points.len(), 1);
    assert!(!census("x", &["1/(x - 0.5)"], [0.0, 1.0]).complete);
    assert!(census("x", &["x + (x - 0.25)^2 + 1e-9"], [0.0, 1.0]).complete);
}

use approx::assert_abs_diff_eq;
use corrigenda_dynamics::{Bifurcation, Change, Crisis, Kind, System, Trial};

use crate::{henon, logistic, ricker, system};

/// The bifurcation of an attracting cycle that is nearest to the first parameter's value.
fn nearest(
    system: &System,
    values: &[f64],
    start: &[f64],
    period: usize,
    kind: Kind,
) -> Bifurcation {
    let centre = values[0];
    let branches =
        Trial::new(system, values, start).branches(0, period, [centre - 1.0, centre + 1.0], 0.01);
    let found = branches.into_iter().flat_map(|branch| branch.bifurcations);
    let found = found.filter(|found| found.kind == kind && found.of_attractor);
    found.min_by(|a, b| (a.value - centre).abs().total_cmp(&(b.value - centre).abs())).unwrap()
}

#[test]
fn bifurcations_match_their_closed_forms_also_from_a_seed_exactly_on_them() {
    let cases = [
        (1, Kind::Transcritical, 1.0),
        (1, Kind::Flip, 3.0),
        (2, Kind::Halving, 3.0),
        (2, Kind::Flip, 1.0 + 6_f64.sqrt()),
        (3, Kind::Fold, 1.0 + 8_f64.sqrt()),
    ];
    for (period, kind, exact) in cases {
        for offset in [0.0, 0.004, -0.07] {
            let found = nearest(&logistic(), &[exact + offset], &[0.3], period, kind);
            assert_abs_diff_eq!(found.value, exact, epsilon = 1e-10);
        }
    }
    for b in [-0.4, 0.1, 0.3] {
        let exact = (1.0 - b) * (1.0 - b) + (1.0 + b) * (1.0 + b) / 4.0;
        let found = nearest(&henon(), &[exact - 0.1, b], &[0.1, 0.1], 2, Kind::Flip);
        assert_abs_diff_eq!(found.value, exact, epsilon = 1e-10);
    }
}

#[test]
fn the_criticality_of_a_flip_changes_with_the_schwarzian() {
    // For -x + a x² + b x³ the coefficient is a² + b.
    let system = system("x", "m a b", &["m*x + a*x^2 + b*x^3"]);
    for (b, supercritical) in [(-0.99, Some(true)), (-1.0, None), (-1.01, Some(false))] {
        let flip = nearest(&system, &[-0.9, 1.0, b], &[0.01], 1, Kind::Flip);
        assert_eq!(flip.is_supercritical(), supercritical, "b = {b}");
    }
}

#[test]
fn the_criticality_of_a_neimark_sacker_point_survives_a_change_of_coordinates() {
    // The normal form z(m + c|z|²)·(0.6 + 0.8i) in z = x + iv, seen through y = v + x².
    let (v, gain) = ("(y - x^2)", "(m + c*(x^2 + (y - x^2)^2))");
    let next_x = format!("{gain}*(0.6*x - 0.8*{v})");
    let next_y = format!("{gain}*(0.8*x + 0.6*{v}) + ({next_x})^2");
    let system = system("x y", "m c", &[&next_x, &next_y]);
    for (c, supercritical) in [(-0.01, Some(true)), (0.0, None), (0.01, Some(false))] {
        let found = nearest(&system, &[0.9, c], &[0.1, 0.1], 1, Kind::NeimarkSacker);
        assert_abs_diff_eq!(found.value, 1.0, epsilon = 1e-10);
        assert_eq!(found.is_supercritical(), supercritical, "c = {c}");
    }
}

#[test]
fn cascades_end_at_their_known_limits() {
    let onset = Trial::new(&logistic(), &[3.0], &[0.3]).onset(0, [2.0, 4.0]).unwrap();
    assert_abs_diff_eq!(onset.value, 3.569_945_672, epsilon = 1e-8);
    assert!(onset.error < 1e-7);

    for (period, expected) in [(1, 2.0), (2, 2.526_468), (4, 2.656_353), (8, 2.684_623)] {
        let flip = nearest(&ricker(), &[expected - 0.001], &[0.4], period, Kind::Flip);
        assert_abs_diff_eq!(flip.value, expected, epsilon = 1e-6);
    }
}

#[test]
fn the_true_value_lies_within_the_measured_error_at_any_origin_and_unit() {
    let cases = [
        (1, Kind::Transcritical, 1.0),
        (2, Kind::Halving, 3.0),
        (2, Kind::Flip, 1.0 + 6_f64.sqrt()),
        (3, Kind::Fold, 1.0 + 8_f64.sqrt()),
    ];
    for (origin, unit, worst) in [(0.0, 1.0, 1e-10), (0.0, 1e-9, 1e-10), (-4e8, 1e6, 1e-7)] {
        let u = format!("(x/{unit:e} - {:e})", origin / unit);
        let system =
            system("x", "r", &[&format!("{unit:e}*(r*{u}*(1 - {u}) + {:e})", origin / unit)]);
        for (period, kind, exact) in cases {
            let found = nearest(&system, &[exact + 0.004], &[origin + 0.3 * unit], period, kind);
            let case = format!("{kind:?} in units of {unit}: {} ± {}", found.value, found.error);
            assert!((found.value - exact).abs() <= found.error && found.error < worst, "{case}");
        }
    }
}

#[test]
fn crises_lie_within_their_errors() {
    let tent = system("x", "s", &["1 - s*abs(x)"]);
    let cubic = system("x", "a", &["a*x - x^3"]);
    // The logistic bands meet at the real root of r³ - 2r² - 4r - 8.
    let cases = [
        (&logistic(), Change::Merging, 3.678_573_510_428),
        (&logistic(), Change::Boundary, 4.0),
        (&tent, Change::Merging, 2_f64.sqrt()),
        (&cubic, Change::Widening, 27_f64.sqrt() / 2.0),
    ];
    for (system, change, exact) in cases {
        let crises =
            Trial::new(system, &[exact], &[0.3]).crises(0, [exact - 0.03, exact + 0.02], 10);
        let is_it = |crisis: &Crisis| {
            crisis.change == change
                && (crisis.value - exact).abs() <= crisis.error
                && crisis.error < 1e-3
        };
        assert!(crises.iter().any(is_it), "{exact}: {crises:?}");
    }
}

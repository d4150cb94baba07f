use approx::assert_abs_diff_eq;
use corrigenda_dynamics::{Cycle, Effort, Trial};
use corrigenda_expr::Interval;

use crate::{forced_ricker, henon, logistic, ricker, system};

fn intervals(values: &[f64]) -> Vec<Interval> {
    values.iter().map(|&x| Interval::around(x)).collect()
}

#[test]
fn a_start_on_a_repeller_is_reported_beside_the_attractor() {
    let system = ricker();
    let fate = Trial::new(&system, &[2.3], &[1.0]).settle(Effort::Normal);
    assert_abs_diff_eq!(fate.repeller.as_ref().unwrap().multipliers()[0].re, -1.3, epsilon = 1e-12);
    assert_eq!(fate.cycle().map(Cycle::period), Some(2));
    assert_abs_diff_eq!(fate.spectrum(1000, 8).unwrap().exponents[0], -0.901, epsilon = 5e-4);
}

#[test]
fn the_double_roots_of_period_three_are_found() {
    let system = logistic();
    let fate = Trial::new(&system, &[1.0 + 8_f64.sqrt()], &[0.3]).settle(Effort::Normal);
    let mut points = fate.cycle().unwrap().points().concat();
    points.sort_by(f64::total_cmp);
    assert_abs_diff_eq!(&points[..], &[0.159_928_8, 0.514_355_3, 0.956_317_8][..], epsilon = 1e-7);
}

#[test]
fn a_cycle_coexists_with_chaos() {
    let system = forced_ricker();
    let trial = Trial::new(&system, &[2.65, 0.1], &[0.5]);
    let fate = trial.settle(Effort::Normal);
    assert!(fate.is_chaos());
    let others = trial.coexisting(&fate, 8);
    let periods: Vec<_> = others.iter().map(|(_, fate)| fate.cycle().map(Cycle::period)).collect();
    assert_eq!(periods, [Some(2)]);
}

#[test]
fn the_exponents_of_henons_map_add_up_to_its_contraction() {
    let system = henon();
    let fate = Trial::new(&system, &[1.4, 0.3], &[0.0, 0.0]).settle(Effort::Quick);
    let spectrum = fate.spectrum(1000, 100).unwrap();
    assert_abs_diff_eq!(spectrum.exponents[0], 0.4192, epsilon = 0.006);
    assert!((2e-4..3e-3).contains(&spectrum.errors[0]));
    assert_abs_diff_eq!(spectrum.exponents.iter().sum::<f64>(), 0.3_f64.ln(), epsilon = 1e-9);
    assert!(spectrum.is_consistent());
}

#[test]
fn a_certificate_encloses_the_cycle_in_closed_form() {
    let system = logistic();
    let trial = Trial::new(&system, &[3.2], &[0.3]);
    let fate = trial.settle(Effort::Normal);
    let certificate =
        trial.certify(fate.cycle().unwrap(), &intervals(&[3.2]), &intervals(&[0.3])).unwrap();
    assert!(certificate.attracts && certificate.reached);
    for sign in [-1.0, 1.0] {
        let root = (4.2 + sign * (0.2_f64 * 4.2).sqrt()) / 6.4;
        assert!(
            certificate.points.iter().any(|cell| cell[0].contains(root) && cell[0].width() < 1e-12)
        );
    }
}

#[test]
fn a_spiral_is_followed_without_the_boxes_swelling() {
    let system = system("x y", "r", &["y", "r*y*(1 - x)"]);
    let trial = Trial::new(&system, &[1.95], &[0.3, 0.3]);
    let fate = trial.settle(Effort::Normal);
    let certificate =
        trial.certify(fate.cycle().unwrap(), &intervals(&[1.95]), &intervals(&[0.3, 0.3]));
    assert!(certificate.unwrap().reached);
}

#[test]
fn nothing_false_is_certified() {
    let system = logistic();
    let trial = Trial::new(&system, &[3.5], &[0.3]);
    let unstable = &trial.cycles_of_period(2, 8)[0];
    assert!(!trial.certify(unstable, &intervals(&[3.5]), &intervals(&[0.3])).unwrap().attracts);
    assert!(trial.certify(unstable, &intervals(&[2.9]), &intervals(&[0.3])).is_none());

    let allee = crate::system("x", "", &["3*x^2/(2 + x^2)"]);
    let high = Trial::new(&allee, &[], &[1.5]);
    let fate = high.settle(Effort::Normal);
    let from_other_basin = high.certify(fate.cycle().unwrap(), &[], &intervals(&[0.9])).unwrap();
    assert!(from_other_basin.attracts && !from_other_basin.reached);
}

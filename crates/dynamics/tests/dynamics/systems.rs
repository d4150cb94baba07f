use approx::assert_relative_eq;
use corrigenda_dynamics::Reason;
use corrigenda_expr::Expr;

use crate::{forced_ricker, logistic, system};

#[test]
fn the_forcing_period_is_the_least_one_that_holds() {
    let period = |formula| system("x", "", &[formula]).period(&[]);
    assert_eq!(period("x/2"), Some(1));
    assert_eq!(period("x/2 + cos(2*pi*n/12)"), Some(12));
    assert_eq!(period("x/2 + sin(n)"), None);
    assert_eq!(period("x/2 + max(n, 500)"), None);
    assert_eq!(forced_ricker().period(&[1.0, 0.1]), Some(2));
    assert_eq!(forced_ricker().period(&[1.0, 0.0]), Some(1));
    assert_eq!(forced_ricker().with_period(Some(3)).period(&[1.0, 0.1]), Some(2));
    assert_eq!(system("x", "n", &["n*x"]).period(&[2.0]), Some(1));
}

#[test]
fn logarithms_are_taken_only_of_variables_that_stay_positive() {
    let cases: [(&[&str], [bool; 2]); 4] = [
        (&["x*exp(1 - x - y)", "x*y - y/2"], [true, false]),
        (&["y", "y*exp(2 - x)"], [true, true]),
        (&["2*x/(1 + x) + x*y", "y^2/(1 + x)"], [true, true]),
        (&["x*y", "1 - x"], [false, false]),
    ];
    for (map, logged) in cases {
        let system = system("x y", "", map);
        let is_positive = |constant: &Expr| constant.value::<f64>() > 0.0;
        assert_eq!(system.logarithmic(&[true, true], &is_positive).logged, logged, "{map:?}");
        let at = [("x".into(), "0.3".parse().unwrap()), ("y".into(), "0.7".parse().unwrap())];
        for (formula, next) in system.map().iter().zip(&system.orbit(&[], &[0.3, 0.7], 1).points[1])
        {
            assert_relative_eq!(formula.bind(&at).value::<f64>(), next, max_relative = 1e-14);
        }
    }
}

#[test]
fn a_population_recovers_from_below_the_smallest_float() {
    let orbit = forced_ricker().orbit(&[1.0, 0.999], &[2.0], 3000);
    assert_eq!(orbit.points[2][0], 0.0);
    assert!(orbit.points[3000][0] > 1e-4);
}

#[test]
fn an_orbit_stops_where_it_becomes_unusable() {
    let reason = |orbit: corrigenda_dynamics::Orbit| {
        orbit.stop.map(|stop| (stop.reason, orbit.points.len()))
    };
    let bounded = logistic().with_domain("0 <= x <= 1".parse().unwrap());
    assert_eq!(reason(bounded.orbit(&[4.5], &[0.5], 50)), Some((Reason::LeftDomain, 1)));
    assert_eq!(
        reason(system("x", "", &["sqrt(x) - 1"]).orbit(&[], &[4.0], 50)),
        Some((Reason::Undefined, 4))
    );
    assert_eq!(
        reason(system("x", "", &["x^2 + 1"]).orbit(&[], &[1e100], 50)),
        Some((Reason::Overflow, 1))
    );
    assert_eq!(reason(bounded.orbit(&[3.0], &[0.5], 50)), None);
}

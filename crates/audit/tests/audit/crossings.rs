//! The normal forms of bifurcations against orbits, and what their findings say.

use corrigenda_audit::{Auditor, Evidence, Finding, Paper, Prover, Strength, Verdict};

fn finding(model: &str, claim: &str) -> Finding {
    let file = format!(
        "format: 1\nid: test\nmodels:\n  only: {model}\nclaims:\n  - {{id: claim, bifurcation: {claim}}}\n"
    );
    let paper = Paper::read("test.yaml", file.as_bytes()).unwrap_or_else(|error| panic!("{error}"));
    Auditor::new(&Prover::default()).audit(&paper).claims.remove(0).finding
}

fn fact(finding: &Finding, label: &str) -> String {
    let items = finding.evidence.iter().flat_map(|block| match block {
        Evidence::Facts { items, .. } => &items[..],
        _ => &[],
    });
    items.filter(|item| item.0 == label).map(|item| item.1.to_string()).next_back().unwrap()
}

/// Just past the bifurcation the mode settles where its growth, the speed times the excess, meets the cubic
/// term. `map` is written out again here, and takes the parameter and the state.
fn assert_amplitude(
    kind: &str,
    model: &str,
    critical: f64,
    rest: impl Fn(f64) -> Vec<f64>,
    map: impl Fn(f64, &[f64]) -> Vec<f64>,
) {
    const EXCESS: f64 = 1e-4;
    let range = format!("[{}, {}]", critical - 0.01, critical + 0.01);
    let finding = finding(
        model,
        &format!(
            "{{kind: {kind}, point: P, parameter: r, between: {range}, criticality: supercritical}}"
        ),
    );
    assert_eq!(
        (finding.verdict, finding.strength),
        (Verdict::Confirmed, Some(Strength::Certified)),
        "{}",
        finding.summary
    );
    assert!(fact(&finding, "Convention").contains("x-coordinate"));
    let [speed, coefficient] = ["Crossing speed", "Coefficient"]
        .map(|label| fact(&finding, label).parse::<f64>().unwrap());
    let predicted =
        (speed * EXCESS / coefficient.abs()).sqrt() * if kind == "hopf" { 2.0 } else { 1.0 };

    let (r, rest) = (critical + EXCESS, rest(critical + EXCESS));
    let mut state = rest.clone();
    state[0] += 1e-3;
    let mut tail = Vec::new();
    for step in 0..200_000 {
        state = map(r, &state);
        tail.extend((step >= 198_000).then_some(state[0]));
    }
    // The mean square drops the overtones of second order. A pitchfork's new point does not swing.
    let spread =
        (tail.iter().map(|x| (x - rest[0]).powi(2)).sum::<f64>() / tail.len() as f64).sqrt();
    let observed = spread * if kind == "hopf" { 2f64.sqrt() } else { 1.0 };
    assert!((observed / predicted - 1.0).abs() < 0.005, "{observed} against {predicted}");
}

#[test]
fn the_coefficient_gives_the_size_of_the_cycle_after_a_flip() {
    let ricker =
        "{state: [x], parameters: [r], map: {x: x*exp(r*(1 - x))}, points: {P: {at: [1]}}}";
    assert_amplitude(
        "flip",
        ricker,
        2.0,
        |_| vec![1.0],
        |r, s| vec![s[0] * (r * (1.0 - s[0])).exp()],
    );
    let henon = "{state: [x, y], parameters: [r], map: {x: 1 - r*x^2 + y, y: 0.3*x}, points: {P: {where: x > 0}}}";
    let rest = |r: f64| {
        [1.0, 0.3].map(|share| share * ((0.49 + 4.0 * r).sqrt() - 0.7) / (2.0 * r)).to_vec()
    };
    assert_amplitude("flip", henon, 0.3675, rest, |r, s| {
        vec![1.0 - r * s[0] * s[0] + s[1], 0.3 * s[0]]
    });
}

#[test]
fn the_coefficient_gives_the_distance_of_the_points_after_a_pitchfork() {
    let model = "{state: [x, y], parameters: [r], map: {x: r*x - x*y + x^3, y: y/2 + x^2}, points: {P: {at: [0, 0]}}}";
    let map =
        |r: f64, s: &[f64]| vec![r * s[0] - s[0] * s[1] + s[0].powi(3), s[1] / 2.0 + s[0] * s[0]];
    assert_amplitude("pitchfork", model, 1.0, |_| vec![0.0; 2], map);
}

/// Ricker maps with a lag of one to three steps.
#[test]
fn the_coefficient_gives_the_size_of_the_loop_in_two_to_four_dimensions() {
    for lag in 1..=3 {
        let names = &["x", "y", "z", "w"][..=lag];
        let shifts: Vec<String> =
            names.windows(2).map(|pair| format!("{}: {}", pair[1], pair[0])).collect();
        let model = format!(
            "{{state: [{}], parameters: [r], map: {{x: x*exp(r*(1 - 0.9*{} - 0.1*x)), {}}}, points: {{P: {{at: {:?}}}}}}}",
            names.join(", "),
            names[lag],
            shifts.join(", "),
            vec![1; lag + 1]
        );
        let map = |r: f64, s: &[f64]| {
            [&[s[0] * (r * (1.0 - 0.9 * s[lag] - 0.1 * s[0])).exp()], &s[..lag]].concat()
        };
        assert_amplitude("hopf", &model, critical_with_lag(lag), |_| vec![1.0; lag + 1], map);
    }
}

/// The r at which λ = 1 - 0.1r - 0.9rλ⁻ᵏ has a root e^{iθ}. Its imaginary part gives r, and its real part θ.
fn critical_with_lag(lag: usize) -> f64 {
    let k = lag as f64;
    let r = |angle: f64| angle.sin() / (0.9 * (k * angle).sin());
    let excess = |angle: f64| angle.cos() - 1.0 + r(angle) * (0.1 + 0.9 * (k * angle).cos());
    let mut ends = [0.01, 0.9 * std::f64::consts::PI / k];
    for _ in 0..60 {
        let middle = f64::midpoint(ends[0], ends[1]);
        ends[usize::from(excess(middle) < 0.0)] = middle;
    }
    r(ends[0])
}

#[test]
fn a_finding_names_the_true_kind_and_the_resonances() {
    let model = "{state: [x, y], parameters: [a, b], assume: a > 0 and b > 0, map: {x: a*x*(1 - x) - x*y, y: x*y/b}, \
                 points: {P: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}}}";
    let claim = |rest: &str| {
        finding(
            model,
            &format!("{{point: P, parameter: a, if: a = 1/(1 - 2*b) and b < 4/9, {rest}}}"),
        )
    };
    assert!(
        claim("kind: flip").summary.contains("P has a supercritical Neimark-Sacker bifurcation")
    );
    let (open, excused) = (claim("kind: hopf"), claim("kind: hopf, generic: true"));
    assert_eq!((open.verdict, excused.strength), (Verdict::Undecided, Some(Strength::Proved)));
    for summary in [open.summary, excused.summary] {
        assert!(
            summary.contains("1:4 at b = 2/5") && summary.contains("1:3 at b = 3/7"),
            "{summary}"
        );
    }
}

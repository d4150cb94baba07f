//! Hidden maps with known attractors.

use serde_json::{Value, json};

use super::Draft;

/// The logistic map drives the rest: it flips at 3 and 1 + √6, and has period 4 up to 3.544.
pub(super) fn logistic(draft: &mut Draft) {
    draft.model(&["r*u0*(1 - u0)"], &["p"]);
    let from = draft.state(&["0.3"]);
    let (period, r) = match draft.rng.u8(..3) {
        0 => (2, draft.hundredths(302, 343)),
        1 => (4, draft.hundredths(346, 353)),
        _ => (3, draft.hundredths(383, 384)),
    };
    let cycle = json!({"with": {"p": draft.p(r)}, "from": from, "period": period});
    draft.pair("attractor", cycle, "period", 2 * period);

    let r = draft.hundredths(401, 450);
    draft.pair(
        "attractor",
        json!({"with": {"p": draft.p(r)}, "from": from, "escapes": true}),
        "escapes",
        false,
    );

    // The cycle of period 2 is (r + 1 ± √((r - 3)(r + 1)))/(2r), with the multiplier 4 + 2r - r².
    let r = draft.hundredths(302, 343);
    let orbit = json!({"with": {"p": draft.p(r)}, "from": from});
    let (root, slip) = ("sqrt((r - 3)*(r + 1))", draft.slip(5));
    let greatest = draft.digits((r + 1.0 + ((r - 3.0) * (r + 1.0)).sqrt()) / (2.0 * r), 5);
    let [right, wrong] = match draft.turn % 3 {
        0 => ["0", &slip].map(|e| json!({"mean": "u0", "equals": format!("(r + 1)/(2*r) + {e}")})),
        1 => greatest.map(|digits| json!({"max": "u0", "printed": digits})),
        _ => ["+", "-"].map(
            |sign| json!({"min": "u0", "below": format!("(r + 1 - {root})/(2*r) {sign} {slip}")}),
        ),
    };
    let mut statistic = orbit.clone();
    statistic["statistic"] = right;
    draft.pair("attractor", statistic, "statistic", wrong);
    spectrum(draft, orbit, &[(4.0 + 2.0 * r - r * r).abs().sqrt()]);
}

/// A tent map of slope r is chaotic with the exponent ln r.
pub(super) fn tent(draft: &mut Draft) {
    draft.model(&["1 - r*abs(u0)"], &["p"]);
    let r = draft.hundredths(145, 195);
    let (with, from) = (json!({"p": draft.p(r)}), draft.state(&["0.3"]));
    draft.pair("attractor", json!({"with": with, "from": from, "chaotic": true}), "chaotic", false);
    spectrum(draft, json!({"with": with, "from": from}), &[r]);
}

/// The exponents of an orbit whose leading coordinates stretch by these factors a step.
/// The others are those of the rates.
fn spectrum(draft: &mut Draft, mut orbit: Value, leading: &[f64]) {
    let factors = draft.rates[leading.len()..].iter().chain(leading);
    let mut exponents: Vec<f64> = factors.map(|x| x.abs().ln()).collect();
    exponents.sort_by(|a, b| b.total_cmp(a));
    let printed = |all: &[f64]| all.iter().map(|x| format!("{x:.3}")).collect::<Vec<_>>();
    orbit["printed"] = json!(printed(&exponents));
    exponents[0] += 0.05;
    draft.pair("lyapunov", orbit, "printed", printed(&exponents));
}

/// z goes to r·z(1 + c|z|²) times (3 + 4i)/5, which turns by no rational part of a circle.
pub(super) fn turning(c: impl std::fmt::Display) -> [String; 2] {
    ["0.6*u0 - 0.8*u1", "0.8*u0 + 0.6*u1"].map(|z| format!("r*({z})*(1 + {c}*(u0^2 + u1^2))"))
}

/// For 1 < r < 2 the circle |z|² = 1 - 1/r attracts, with the radial multiplier 3 - 2r.
pub(super) fn rotation(draft: &mut Draft) {
    if draft.dimension() == 1 {
        return;
    }
    let [first, second] = turning(-1.0);
    draft.model(&[&first, &second], &["p"]);
    let (above, below) = (draft.hundredths(105, 140), draft.hundredths(50, 99));
    let orbit = json!({"with": {"p": draft.p(above)}, "from": draft.state(&["0.3"])});
    let mut circle = orbit.clone();
    circle["loop"] = json!(true);
    draft.pair("attractor", circle, "with", json!({"p": draft.p(below)}));
    spectrum(draft, orbit, &[1.0, 3.0 - 2.0 * above]);
}

/// The logistic map has period 2 exactly from 3 to 1 + √6; a tent is chaotic from slope 1 to 2.
pub(super) fn regions(draft: &mut Draft) {
    let beyond = draft.hundredths(1, 5);
    let (map, (key, value), right, wrong) = match draft.turn % 3 {
        0 => ("r*u0*(1 - u0)", ("period", json!(2)), [3.0, 3.44], [3.0, 3.45 + beyond]),
        1 => ("1 - r*abs(u0)", ("chaotic", json!(true)), [1.2, 1.99], [1.0 - beyond, 1.99]),
        _ => ("r*u0*(1 - u0)", ("escapes", json!(false)), [2.5, 3.5], [2.5, 4.0 + beyond]),
    };
    draft.model(&[map], &["p"]);
    let [right, wrong] = [right, wrong].map(|[low, high]| json!({"p": draft.range(low, high)}));
    let region = json!({"over": right, "from": draft.state(&["0.3"]), key: value});
    draft.pair("region", region.clone(), "over", wrong.clone());

    // Where a behaviour does not fill a range, another is found somewhere in it.
    let other = value.as_bool().map_or(json!(4), |is_so| json!(!is_so));
    let somewhere = json!({"over": wrong, "from": region["from"], key: other, "somewhere": true});
    draft.pair("region", somewhere, "somewhere", false);
}

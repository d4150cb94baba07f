//! The hidden maps, and what textbook theory says of each.

use serde_json::json;

use super::Draft;

pub(super) const ALL: [fn(&mut Draft); 5] =
    [linear_part, logistic, tent, local_bifurcation, regulator];

/// The multipliers at P are r, or a complex pair of squared modulus r, and the rates.
fn linear_part(draft: &mut Draft) {
    let is_pair = draft.dimension() > 1 && draft.rng.bool();
    // λ² - λ + r has both roots inside exactly for 0 < r < 1, and 1 and 0 as roots at r = 0.
    let (leading, low): (&[&str], f64) = match is_pair {
        true => (&["u1", "u1 - r*u0 + u0*u1"], 0.0),
        false => (&["r*u0/(1 + u0^2)"], -1.0),
    };
    draft.model(leading, &["p"]);
    let rates = draft.rates[leading.len()..].to_vec();
    let slip = 10f64.powi(-draft.rng.i32(1..=9));

    draft.document["models"]["m"]["points"]["Q"] = json!({"at": draft.state(&[&slip.to_string()])});
    draft.pair("fixed_point", json!({"point": "P"}), "point", "Q");

    let sink = json!({"point": "P", "is": "sink", "iff": draft.between(low, 1.0)});
    draft.pair("stability", sink, "iff", draft.between(low, 1.0 - slip));
    let sink = json!({"point": "P", "is": "sink", "if": draft.between(low + 0.5, 1.0)});
    draft.pair("stability", sink, "if", draft.between(low - slip, 1.0));
    let (outer, other) = if rates.is_empty() { ("source", "saddle") } else { ("saddle", "source") };
    draft.pair("stability", json!({"point": "P", "is": outer, "if": "r > 1"}), "is", other);
    let edge = json!({"point": "P", "is": "non_hyperbolic", "if": "r = 1"});
    draft.pair("stability", edge, "if", format!("r = 1 + {slip}"));

    let product = rates.iter().fold("r".to_owned(), |all, rate| format!("{all}*({rate})"));
    let identity = json!({"left": "det(P)", "right": product});
    draft.pair("identity", identity, "right", format!("{product} + {slip}*p"));

    let r = draft.hundredths(10, 90);
    let with = json!({"p": draft.p(r)});
    let trace = rates.iter().sum::<f64>() + if is_pair { 1.0 } else { r };
    draft.printed_pair("value", json!({"of": "exp(trace(P))", "with": with}), trace.exp(), 5);

    let from = draft.state(&["0.01"]);
    draft.claim(true, "attractor", json!({"with": with, "from": from, "point": "P"}));
    draft.claim(false, "attractor", json!({"with": with, "from": from, "period": 2}));
}

/// The logistic map drives the rest: it flips at 3 and 1 + √6, and has period 4 up to 3.544.
fn logistic(draft: &mut Draft) {
    draft.model(&["r*u0*(1 - u0)"], &["p"]);
    let from = draft.state(&["0.3"]);
    let (period, r) = match draft.rng.u8(..3) {
        0 => (2, draft.hundredths(302, 343)),
        1 => (4, draft.hundredths(346, 353)),
        _ => (3, draft.hundredths(383, 384)),
    };
    let cycle = json!({"with": {"p": draft.p(r)}, "from": from, "period": period});
    draft.pair("attractor", cycle, "period", 2 * period);

    let (period, r) = if draft.rng.bool() { (1, 3.0) } else { (2, 1.0 + 6f64.sqrt()) };
    bifurcation(draft, "flip", period, r, &from);
}

/// A tent map of slope r is chaotic with the exponent ln r; the others are those of the rates.
fn tent(draft: &mut Draft) {
    draft.model(&["1 - r*abs(u0)"], &["p"]);
    let r = draft.hundredths(145, 195);
    let (with, from) = (json!({"p": draft.p(r)}), draft.state(&["0.3"]));
    draft.pair("attractor", json!({"with": with, "from": from, "chaotic": true}), "chaotic", false);

    let mut exponents: Vec<f64> =
        draft.rates[1..].iter().chain([&r]).map(|x| x.abs().ln()).collect();
    exponents.sort_by(|a, b| b.total_cmp(a));
    let printed = |all: &[f64]| all.iter().map(|x| format!("{x:.3}")).collect::<Vec<_>>();
    let spectrum = json!({"with": with, "from": from, "printed": printed(&exponents)});
    exponents[0] += 0.05;
    draft.pair("lyapunov", spectrum, "printed", printed(&exponents));
}

/// The delayed logistic map has a Neimark-Sacker point at r = 2; r + u² has a fold at r = 1/4.
fn local_bifurcation(draft: &mut Draft) {
    if draft.dimension() > 1 && draft.rng.bool() {
        draft.model(&["u1", "r*u1*(1 - u0)"], &["p"]);
        bifurcation(draft, "neimark_sacker", 1, 2.0, &draft.state(&["0.4", "0.4"]));
    } else {
        draft.model(&["r + u0^2"], &["p"]);
        bifurcation(draft, "fold", 1, 0.25, &draft.state(&["0.3"]));
    }
}

fn bifurcation(draft: &mut Draft, kind: &str, period: usize, r: f64, from: &[String]) {
    let body = json!({"kind": kind, "period": period, "parameter": "p", "from": from});
    // Four decimals of r.
    let places = (4.0 + draft.gain.abs().log10().round()) as usize;
    draft.printed_pair("bifurcation", body, (r - draft.bias) / draft.gain, places);
}

/// Minimise the sum of u² + cp² under u' = au + p, whose optimum the Riccati recursion gives.
fn regulator(draft: &mut Draft) {
    let [a, c, start, constant] = [(-120, 120), (10, 300), (20, 100), (-20, 20)]
        .map(|(low, high)| draft.hundredths(low, high));
    let steps = draft.rng.usize(2..=12);
    draft.model(&[&format!("{a}*u0 + p")], &["p"]);
    // The optimal feedback is at most |a| times a state that stays below the start.
    draft.document["problems"] = json!({"regulator": {
        "model": "m", "control": "p", "bounds": [-2, 2], "minimize": format!("u0^2 + {c}*p^2"),
        "steps": steps, "from": draft.state(&[&start.to_string()]),
    }});

    let states = std::iter::successors(Some(start), |u| Some(a * u + constant)).take(steps);
    let cost = states.map(|u| u * u + c * constant * constant).sum();
    draft.printed_pair("objective", json!({"problem": "regulator", "control": constant}), cost, 4);

    let riccati = (0..steps).fold(0.0, |next, _| 1.0 + a * a * next * c / (c + next));
    let optimal = json!({"problem": "regulator", "control": "optimal"});
    draft.printed_pair("objective", optimal, riccati * start * start, 4);
}

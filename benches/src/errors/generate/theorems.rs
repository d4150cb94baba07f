//! Hidden maps with known fixed points and multipliers, and theorems about them.

use serde_json::{Value, json};

use super::Draft;

/// The multipliers at P are r, or a complex pair of squared modulus r, and the rates.
pub(super) fn linear_part(draft: &mut Draft) {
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

    let mut sink = json!({"point": "P", "is": "sink", "iff": draft.between(low, 1.0)});
    let theorem = draft.claim(true, "stability", sink.clone());
    sink["iff"] = json!(draft.between(low, 1.0 - slip));
    draft.claim(false, "stability", sink);
    let sink = json!({"point": "P", "is": "sink", "if": draft.between(low + 0.5, 1.0)});
    draft.pair("stability", sink, "if", draft.between(low - slip, 1.0));
    let (outer, other) = if rates.is_empty() { ("source", "saddle") } else { ("saddle", "source") };
    draft.pair("stability", json!({"point": "P", "is": outer, "if": "r > 1"}), "is", other);
    let edge = json!({"point": "P", "is": "non_hyperbolic", "if": "r = 1"});
    draft.pair("stability", edge, "if", format!("r = 1 + {slip}"));

    let example = json!({"claim": theorem, "with": {"p": draft.p(format!("1 - {slip}"))}});
    draft.pair("applies", example, "with", json!({"p": draft.p(1)}));

    let product = rates.iter().fold("r".to_owned(), |all, rate| format!("{all}*({rate})"));
    let identity = json!({"left": "det(P)", "right": product});
    draft.pair("identity", identity, "right", format!("{product} + {slip}*p"));

    let r = draft.hundredths(10, 90);
    let with = json!({"p": draft.p(r)});
    let trace = rates.iter().sum::<f64>() + if is_pair { 1.0 } else { r };
    let digits = draft.digits(trace.exp(), 5);
    draft.printed_pair("value", json!({"of": "exp(trace(P))", "with": with}), digits);

    let from = draft.state(&["0.01"]);
    draft.claim(true, "attractor", json!({"with": with, "from": from, "point": "P"}));
    draft.claim(false, "attractor", json!({"with": with, "from": from, "period": 2}));
}

/// The logistic map peaks at r/4, and its only fixed points are 0 and 1 - 1/r.
pub(super) fn quadratic(draft: &mut Draft) {
    draft.model(&["r*u0*(1 - u0)"], &["p"]);
    let slip = draft.slip(9);

    let next_u0 = (0..draft.dimension()).rev().fold("0".to_owned(), |further, i| {
        let (shift, scale, shear) = (draft.shift[i], draft.scale[i], draft.shear[i]);
        format!("((next(x{i}) - {shift})/{scale} - {shear}*{further})")
    });
    let peak = json!({"that": format!("{next_u0} <= r/4"), "if": "r > 0"});
    draft.pair("holds", peak, "that", format!("{next_u0} <= r/4 - {slip}"));
    let falls =
        json!({"that": format!("{next_u0} < u0"), "iff": "r*(1 - u0) < 1", "given": "u0 > 0"});
    draft.pair("holds", falls, "iff", format!("r*(1 - u0) < 1 + {slip}"));

    // A follower rests where u = rate*u + driver²/4.
    let mut interior = vec!["1 - 1/r".to_owned()];
    for rate in &draft.rates[1..] {
        interior.push(format!("({})^2/(4*(1 - {rate}))", interior[interior.len() - 1]));
    }
    let point = |draft: &Draft, u: &[String]| json!({"at": draft.state(&u.iter().map(String::as_str).collect::<Vec<_>>())});
    draft.document["models"]["m"]["points"]["Q"] = point(draft, &interior);
    interior[0] += &format!(" + {slip}");
    draft.document["models"]["m"]["points"]["R"] = point(draft, &interior);

    // Both points have every |u| below 1, and no shear is larger than 1.
    let range = |i: usize| [-2.0, 2.0].map(|side| draft.shift[i] + side * draft.scale[i].abs());
    let ranges: Value =
        (0..draft.dimension()).map(|i| (format!("x{i}"), json!(range(i)))).collect();
    let r = draft.hundredths(110, 400);
    let all = json!({"are": ["P", "Q"], "with": {"p": draft.p(r)}, "box": ranges});
    let wrong: &[&str] = [&["P"][..], &["Q"], &["P", "R"], &["P", "Q", "R"]][draft.turn % 4];
    draft.pair("fixed_points", all, "are", wrong);

    // A rounded input stands for all that lies within half a unit of its last digit.
    let k = draft.hundredths(110, 190);
    let reached = (k + 0.004).powi(2);
    let square = json!({"of": "p^2", "with": {"p": format!("{k:.2}")}, "rounded": ["p"]});
    let missed = (k + 0.006).powi(2);
    draft.printed_pair("value", square, [reached, missed].map(|x| format!("{x:.4}")));
}

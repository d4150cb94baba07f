//! Hidden maps whose bifurcations, windows and crises lie at known values.

use serde_json::json;

use super::Draft;
use super::orbits::turning;

/// Of the logistic map: the limit of its flips, and the flip and the crisis of its 3-cycle.
const ACCUMULATION: f64 = 3.569_945_672;
const THIRD_FLIPS: f64 = 3.841_499_008;
const THIRD_WIDENS: f64 = 3.856_800_652;

/// The delayed logistic map has a Neimark-Sacker point at r = 2, and r + u² a fold at r = 1/4.
/// The logistic map flips at 3 and at 1 + √6.
pub(super) fn local_bifurcation(draft: &mut Draft) {
    let (map, from, kind, period, r): (&[&str], &[&str], _, _, _) = match draft.turn % 4 {
        0 if draft.dimension() > 1 => {
            (&["u1", "r*u1*(1 - u0)"], &["0.4", "0.4"], "neimark_sacker", 1, 2.0)
        }
        0 | 1 => (&["r + u0^2"], &["0.3"], "fold", 1, 0.25),
        2 => (&["r*u0*(1 - u0)"], &["0.3"], "flip", 1, 3.0),
        _ => (&["r*u0*(1 - u0)"], &["0.3"], "flip", 2, 1.0 + 6f64.sqrt()),
    };
    draft.model(map, &["p"]);
    let mut body =
        json!({"kind": kind, "period": period, "parameter": "p", "from": draft.state(from)});
    let digits = draft.digits_of_p(r, 4);
    draft.printed_pair("bifurcation", body.clone(), digits);
    if draft.turn.is_multiple_of(3) {
        (body["absent"], body["between"]) = (json!(true), json!(draft.range(r - 0.2, r - 0.01)));
        draft.pair("bifurcation", body, "between", draft.range(r - 0.2, r + 0.01).to_vec());
    }
}

/// Normal forms, whose origin bifurcates at r = 1. The twin has the other type at the same value.
pub(super) fn normal_form(draft: &mut Draft) {
    let c = draft.hundredths(20, 300) * if draft.rng.bool() { 1.0 } else { -1.0 };
    // The new cycle or loop is stable if the cubic term pulls toward the origin.
    let criticality = if c < 0.0 { ["super", "sub"] } else { ["sub", "super"] };
    let criticality = criticality.map(|prefix| format!("{prefix}critical"));
    let kinds = |right: &str, wrong: &str| [right.to_owned(), wrong.to_owned()];
    let (map, kind, key, [right, wrong]) = match draft.turn % 4 {
        0 if draft.dimension() > 1 => {
            (turning(c).to_vec(), "neimark_sacker", "criticality", criticality)
        }
        0 | 1 => (vec![format!("-r*u0*(1 + {c}*u0^2)")], "flip", "criticality", criticality),
        2 => (vec![format!("r*u0 + {c}*u0^2")], "", "kind", kinds("transcritical", "pitchfork")),
        _ => (vec![format!("r*u0 + {c}*u0^3")], "", "kind", kinds("pitchfork", "transcritical")),
    };
    draft.model(&map.iter().map(String::as_str).collect::<Vec<_>>(), &["p"]);
    let [printed, _] = draft.digits_of_p(1.0, 4);
    let from = draft.state(&["0.05"]);
    let mut body = json!({"kind": kind, "parameter": "p", "from": from, "printed": printed});
    body[key] = json!(right);
    draft.pair("bifurcation", body, key, wrong);
}

/// The logistic map at r + e, so that every event comes earlier in r as e grows.
pub(super) fn cascade(draft: &mut Draft) {
    draft.model(&["(r + e)*u0*(1 - u0)"], &["p", "e"]);
    let (from, between) = (draft.state(&["0.3"]), [draft.p(2.7), draft.p(3.7)]);
    let along = json!({"parameter": "p", "with": {"e": 0}, "from": from});

    let mut onset = along.clone();
    onset["between"] = json!(between);
    let digits = draft.digits_of_p(ACCUMULATION, 4);
    draft.printed_pair("onset", onset, digits);

    let (period, at, digits) = match draft.turn % 4 {
        0 => (3, "start", draft.digits_of_p(1.0 + 8f64.sqrt(), 4)),
        1 => (3, "end", draft.digits_of_p(THIRD_FLIPS, 4)),
        2 => (2, "end", draft.digits_of_p(1.0 + 6f64.sqrt(), 4)),
        _ => (3, "inside", [3.835, 3.825].map(|r| draft.digits_of_p(r, 4)[0].clone())),
    };
    let mut window = along;
    (window["period"], window["at"]) = (json!(period), json!(at));
    draft.printed_pair("window", window, digits);

    let [right, wrong] =
        if draft.gain > 0.0 { ["falling", "rising"] } else { ["rising", "falling"] };
    let mut trend = json!({
        "parameter": "p", "between": between, "from": from,
        "against": "e", "values": [0, 0.1, 0.2], "is": right,
    });
    if !draft.turn.is_multiple_of(3) {
        trend["bifurcation"] = json!("flip");
    }
    draft.pair("trend", trend, "is", wrong);
}

/// A tent has no windows: its last two bands join at slope √2, and it is destroyed at 2.
/// The two attractors of ru - u³ keep their signs until its peak maps to 0, at r = √27/2.
/// The logistic map's small crises are dense, so that twin lies where its 3-cycle is stable.
pub(super) fn crisis(draft: &mut Draft) {
    let (map, kind, [low, high], digits) = match draft.turn % 4 {
        0 => ("1 - r*abs(u0)", "merging", [1.3, 1.6], draft.digits_of_p(2f64.sqrt(), 3)),
        1 => ("1 - r*abs(u0)", "boundary", [1.8, 2.2], draft.digits_of_p(2.0, 3)),
        2 => {
            let digits = [27f64.sqrt() / 2.0, 2.58].map(|r| draft.digits_of_p(r, 3)[0].clone());
            ("r*u0 - u0^3", "attractor_merging", [2.5, 2.7], digits)
        }
        _ => {
            let digits = [THIRD_WIDENS, 3.835].map(|r| draft.digits_of_p(r, 3)[0].clone());
            ("r*u0*(1 - u0)", "widening", [3.8, 3.9], digits)
        }
    };
    draft.model(&[map], &["p"]);
    let (between, from) = (draft.range(low, high), draft.state(&["0.3"]));
    let body = json!({"kind": kind, "parameter": "p", "between": between, "from": from});
    draft.printed_pair("crisis", body, digits);
}

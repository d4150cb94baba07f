//! Hidden maps for theorems on one point: its bifurcations, multipliers and Jacobian. And counts.

use serde_json::json;

use super::Draft;
use super::orbits::turning;

/// The most states that a named point's bifurcation may have.
const MOST_STATES: usize = 4;

/// Normal forms whose point bifurcates at r = 1, supercritically for c < 0.
pub(super) fn crossing(draft: &mut Draft) {
    if draft.dimension() > MOST_STATES {
        return;
    }
    let (map, kind) = match draft.turn % 5 {
        2 if draft.dimension() > 1 => (turning("c").to_vec(), "neimark_sacker"),
        // The coefficient of -u + a*u² + b*u³ is a² + b.
        1 | 2 => (vec!["-r*u0 + u0^2 - (1 + c)*u0^3".into()], "flip"),
        3 => (vec!["r*u0 + c*u0^3".into()], "pitchfork"),
        4 => (vec!["r*u0 + c*u0^2".into()], "transcritical"),
        _ => (vec!["u0 + r - 1 + c*u0^2".into()], "fold"),
    };
    draft.model(&map.iter().map(String::as_str).collect::<Vec<_>>(), &["p", "c"]);
    if kind == "fold" {
        draft.document["models"]["m"]["points"]["P"] = json!({"where": "u0 >= 0"});
    }
    let slip = draft.slip(9);

    let mut theorem =
        json!({"kind": kind, "point": "P", "parameter": "p", "if": "r = 1 and c < 0"});
    draft.pair("bifurcation", theorem.clone(), "if", format!("r = 1 + {slip} and c < 0"));
    if matches!(kind, "fold" | "transcritical") {
        draft.pair("bifurcation", theorem, "kind", "pitchfork");
    } else {
        theorem["criticality"] = json!("supercritical");
        draft.pair("bifurcation", theorem, "if", format!("r = 1 and c < {slip}"));
    }

    let with = json!({"c": -draft.hundredths(20, 300)});
    let place = json!({"kind": kind, "point": "P", "parameter": "p", "with": with});
    let digits = draft.digits_of_p(1.0, 4);
    draft.printed_pair("bifurcation", place.clone(), digits);
    let formulas = [draft.p(1), draft.p(format!("1 + {slip}"))];
    draft.printed_pair("bifurcation", place, formulas);
}

/// The multipliers at P are r, or r ± i/2, and the rates.
pub(super) fn linearisation(draft: &mut Draft) {
    let is_pair = draft.dimension() > 1 && draft.turn.is_multiple_of(2);
    let (leading, block): (&[&str], &[&[&str]]) = match is_pair {
        true => (&["r*u0 - u1/2 + u0*u1", "u0/2 + r*sin(u1)"], &[&["r", "-1/2"], &["1/2", "r"]]),
        false => (&["r*u0*exp(-u0)"], &[&["r"]]),
    };
    draft.model(leading, &["p"]);
    let rates = draft.rates[leading.len()..].to_vec();
    let slip = draft.slip(9);

    let listed = |first: &str, half: &str| {
        let first = if is_pair { format!("{first} ± {half}") } else { first.to_owned() };
        Vec::from_iter(rates.iter().map(|rate| format!("{rate:.3}")).chain([first]))
    };
    let formulas = json!({"point": "P", "printed": listed("r", "i/2")});
    draft.pair("multipliers", formulas, "printed", listed(&format!("r + {slip}"), "i/2"));

    // This r is larger than every rate.
    let r = draft.hundredths(60, 190);
    let with = json!({"p": draft.p(r)});
    let [right, wrong] = draft.digits(r, 3).map(|digits| listed(&digits, "0.500i"));
    let digits = json!({"point": "P", "with": with, "printed": right});
    draft.pair("multipliers", digits, "printed", wrong);
    let radius = draft.digits(if is_pair { r.hypot(0.5) } else { r }, 5);
    draft.printed_pair("value", json!({"of": "radius(P)", "with": with}), radius);

    let mut matrix = jacobian(draft, block);
    let body = json!({"point": "P", "printed": matrix});
    let [row, column] = [(); 2].map(|()| draft.rng.usize(..matrix.len()));
    matrix[row][column] += &format!(" + {slip}");
    draft.pair("jacobian", body, "printed", matrix);
}

/// T A T⁻¹, where x = shift + T u, and A has this block and then the rates on its diagonal.
fn jacobian(draft: &Draft, block: &[&[&str]]) -> Vec<Vec<String>> {
    let Draft { scale, shear, rates, .. } = draft;
    let dimension = draft.dimension();
    let hidden = |k: usize, l: usize| match block.get(k) {
        Some(row) => row.get(l).map(|&entry| entry.to_owned()),
        None => (k == l).then(|| rates[k].to_string()),
    };
    let entry = |i: usize, j: usize| {
        let mut sum = "0".to_owned();
        for (k, weight) in [(i, 1.0), (i + 1, shear[i])].into_iter().filter(|(k, _)| *k < dimension)
        {
            for (l, a) in (0..=j).filter_map(|l| Some((l, hidden(k, l)?))) {
                let inverse: f64 = shear[l..j].iter().map(|shear| -shear).product();
                sum += &format!(" + ({})*({a})", weight * inverse);
            }
        }
        format!("({})*({sum})/({})", scale[i], scale[j])
    };
    (0..dimension).map(|i| (0..dimension).map(|j| entry(i, j)).collect()).collect()
}

/// Each follower has one rest for each u0, so the first hidden map gives the number of fixed points.
pub(super) fn counts(draft: &mut Draft) {
    // The map, the region, and the numbers of fixed points there for r ≤ 1 and for r > 1.
    let (map, region, few, many) = match draft.turn % 3 {
        0 => ("r*u0 - u0^3", "u0^2 >= 0", 1, 3),
        1 => ("u0 + r - 1 - u0^2", "u0 != 0", 0, 2),
        // u + ln(1 + u) = r - 1, and the left side rises from 0.
        _ => ("u0*exp(r - 1 - u0)/(1 + u0)", "u0 > 0", 0, 1),
    };
    draft.model(&[map], &["p"]);
    let slip = draft.slip(9);
    let exact = json!({"count": many, "where": region, "iff": "r > 1"});
    draft.pair("fixed_points", exact, "iff", format!("r > 1 + {slip}"));
    let lower = json!({"at_least": many, "where": region, "if": "r > 1"});
    draft.pair("fixed_points", lower, "if", "r >= 1");
    let upper = json!({"at_most": few, "where": region, "with": {"p": draft.p(1)}});
    draft.pair("fixed_points", upper, "with", json!({"p": draft.p(format!("1 + {slip}"))}));
}

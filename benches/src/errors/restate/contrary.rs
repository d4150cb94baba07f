//! For a claim, another that cannot be true with it, or cannot be false with it, or both.

use corrigenda_audit::Verdict;
use corrigenda_expr::{Condition, Expr, Number, Relation};
use corrigenda_paper::{Bindings, Printed};
use corrigenda_prove::Witness;
use serde_json::{Value, json};

use super::printed::is_integer;
use crate::errors::case::{Case, kind, target};
use crate::errors::document::{entries, items, load, without, word};
use crate::errors::formula::{LOOK_UPS, words};

pub(super) struct Contrary {
    /// The case with the contrary in the claim's place.
    pub(super) case: Case,
    is_exclusive: bool,
    is_exhaustive: bool,
}

impl Contrary {
    /// `None` where the format cannot deny the claim.
    pub(super) fn of(case: &Case, index: usize) -> Option<Self> {
        let claim = &case.claims()[index];
        let (mut kind, old) = kind(claim);
        let mut document = case.document.clone();
        let mut body = old.as_object().map(|_| sufficient(old))?;
        let (mut is_exclusive, mut is_exhaustive) = (true, false);
        match kind {
            "holds" | "identity" | "fixed_point" | "stability" => {
                (kind, body) = denied(kind, body, case.model(claim));
                is_exhaustive = old["iff"].is_null() && is_at_one_point(case, claim);
            }
            "applies" => {
                let target = target(old, &case.document)?;
                // The hypothesis may hold at one of several points, and its denial at another.
                is_exclusive = !case.has_implicit_point(target);
                let (kind, theorem) = self::kind(target);
                let mut denied = without(target, &["readings", "damaged"]);
                denied[kind] = sufficient(theorem);
                denied[kind]["if"] = json!(format!("not ({})", denied[kind]["if"].as_str()?));
                document["claims"][case.size] = denied;
            }
            "value" if old["rounded"].is_null() => body["printed"] = rival(old, 1.0)?,
            "multipliers" if old["rounded"].is_null() => {
                // Two complete lists with different sums cannot both be right.
                let mut list = items(&old["printed"]).to_vec();
                let is_two =
                    |x: &&Value| ["±", "∓", "+-", "+/-"].iter().any(|s| word(x).contains(s));
                let length = list.len() + list.iter().filter(is_two).count();
                is_exclusive = length == items(&case.model(claim)["state"]).len();
                list[0] = other_entry(old, list.first()?)?;
                body["printed"] = list.into();
            }
            "jacobian" if old["rounded"].is_null() => {
                let mut rows: Vec<_> =
                    items(&old["printed"]).iter().map(|row| items(row).to_vec()).collect();
                let corner = rows.last_mut()?.first_mut()?;
                *corner = other_entry(old, corner)?;
                body["printed"] = json!(rows);
            }
            "objective" if case.problem(claim)["unstated"].is_null() => {
                body["printed"] = rival(old, 1.0)?;
            }
            "optimal_path" if old["phases"].is_null() => body = other_statistic(old)?,
            "optimal_path" => {
                // No step is in any of the phases.
                let phases = items(&old["phases"]).iter().map(|phase| word(&phase["that"]));
                let any: Vec<String> = phases.map(|that| format!("({that})")).collect();
                body["phases"] = json!([{"that": format!("not ({})", any.join(" or "))}]);
                body = without(&body, &["between"]);
            }
            "best_constant" => match ["level", "objective"].iter().find(|&k| old[k].is_string()) {
                Some(key) => {
                    let number =
                        json!({"printed": old[key], "approximately": old["approximately"]});
                    body[key] = rival(&number, 1.0)?;
                }
                None => {
                    (body["is_optimal"], is_exhaustive) =
                        (json!(!old["is_optimal"].as_bool()?), true)
                }
            },
            "onset" => body["printed"] = rival(old, 1.0)?,
            "hamiltonian" | "adjoint" | "control_law" => {
                body["printed"] = json!(format!("{} + 1", word(&old["printed"])));
            }
            "attractor" | "region" => {
                (body, is_exhaustive) = other_behaviour(old)?;
                if kind == "region" {
                    body["somewhere"] = json!(old["somewhere"] != true);
                }
                // Without a start, the claim is that some orbit does this.
                is_exclusive = !old["from"].is_null();
            }
            "lyapunov" if !old["from"].is_null() => {
                let largest = Printed::parse(word(items(&old["printed"]).first()?));
                body["printed"] = json!(match largest.filter(|x| x.value().float() != 0.0) {
                    Some(x) if x.value().is_negative() => x.to_string()[1..].to_owned(),
                    Some(x) => format!("-{}", x.to_string().trim_start_matches('+')),
                    None => "5.00".to_owned(),
                });
            }
            "bifurcation" if old["printed"].is_null() && old["between"].is_null() => {
                // A theorem allows one simple multiplier or pair on the circle.
                match old["criticality"].as_str() {
                    Some(claimed) => body["criticality"] = other_criticality(claimed),
                    None => {
                        body["kind"] = json!(if old["kind"] == "flip" { "fold" } else { "flip" })
                    }
                }
            }
            "bifurcation" | "window" | "crisis" => (body, is_exhaustive) = other_event(kind, old)?,
            "trend" => body["is"] = json!(if old["is"] == "rising" { "falling" } else { "rising" }),
            "fixed_points" if is_counted(case, claim) => {
                (body, is_exhaustive) = other_count(case, claim)?;
            }
            "fixed_points" => {
                let dropped = indispensable(case, claim)?;
                body["are"] =
                    items(&old["are"]).iter().filter(|&p| p != dropped).cloned().collect();
            }
            _ => return None,
        }
        let mut contrary = without(claim, &[self::kind(claim).0, "readings", "damaged", "expect"]);
        contrary[kind] = body;
        document["claims"][index] = contrary;
        let case = Case { document, ..case.clone() };
        (is_exclusive || is_exhaustive).then_some(Self { case, is_exclusive, is_exhaustive })
    }

    /// Whether these verdicts on the claim and on its contrary cannot both be right.
    pub(super) fn clashes(&self, first: Verdict, second: Verdict) -> bool {
        match (first, second) {
            (Verdict::Confirmed, Verdict::Confirmed) => self.is_exclusive,
            (Verdict::Refuted, Verdict::Refuted) => self.is_exhaustive,
            _ => false,
        }
    }
}

/// The denial of an event or of its absence, and whether one of the two must hold.
fn other_event(kind: &str, old: &Value) -> Option<(Value, bool)> {
    let mut body = without(old, &["absent", "at", "printed", "approximately", "exactly"]);
    if old["absent"] == true && kind == "window" {
        // A window is claimed at a value, so this one is the middle of the range.
        let [low, high] = [0, 1].map(|end| word(&old["between"][end]).parse::<Expr>());
        let middle = (low.ok()?.value::<f64>() + high.ok()?.value::<f64>()) / 2.0;
        body["printed"] = json!(format!("{middle:.9e}"));
        return Some((without(&body, &["between"]), false));
    } else if old["absent"] == true {
        body["between"] = inset(&old["between"], "1e-6");
        return Some((body, true));
    } else if let Some(criticality) = old["criticality"].as_str() {
        // This takes it that only one cycle bifurcates there.
        body = old.clone();
        body["criticality"] = other_criticality(criticality);
        return Some((body, false));
    }
    body["absent"] = json!(true);
    body["between"] = match old["printed"] {
        Value::Null => inset(&old["between"], "-1e-6"),
        // A range takes no names.
        _ if words(&old["printed"]).iter().any(|name| old["with"].get(name).is_some()) => {
            return None;
        }
        _ => json!([rival(old, -1.0)?, rival(old, 1.0)?]),
    };
    Some((body, old["printed"].is_null()))
}

fn other_criticality(claimed: &str) -> Value {
    json!(if claimed == "subcritical" { "supercritical" } else { "subcritical" })
}

/// Whether a `fixed_points` claim is more than a list of formulas in a box.
fn is_counted(case: &Case, claim: &Value) -> bool {
    let body = kind(claim).1;
    body["are"].is_null()
        || ["where", "if"].iter().any(|&key| body[key].is_string())
        || case.has_implicit_point(claim)
}

/// More fixed points than the claim allows, or else fewer; and whether one of the two must hold.
fn other_count(case: &Case, claim: &Value) -> Option<(Value, bool)> {
    let (model, old) = (case.model(claim), kind(claim).1);
    let mut body = without(&sufficient(old), &["are", "count", "at_least", "at_most"]);
    let number = |key: &str| word(&old[key]).parse::<usize>().ok();
    let listed = old.get("are").map(|points| items(points).len());
    if listed.is_some() {
        // A `where` point stands for any number.
        case.points_by("where", claim).is_empty().then_some(())?;
        if old["where"].is_null() && old["box"].is_null() && model["box"].is_object() {
            body["box"] = model["box"].clone();
        }
    }
    match listed.or(number("count")).or(number("at_most")) {
        Some(most) => body["at_least"] = json!((most + 1).to_string()),
        None => body["at_most"] = json!(number("at_least")?.checked_sub(1)?.to_string()),
    }
    let is_one_sided = number("at_least").is_some() != number("at_most").is_some();
    let is_given = words(&model["parameters"]).iter().all(|name| !old["with"][name].is_null());
    Some((body, is_one_sided && is_given && old["iff"].is_null()))
}

/// A number of a list or a matrix that cannot be right if this one is.
fn other_entry(body: &Value, entry: &Value) -> Option<Value> {
    match Printed::parse(word(entry)) {
        Some(_) if !is_integer(word(entry)) => {
            rival(&json!({"printed": entry, "approximately": body["approximately"]}), 1.0)
        }
        // The spelling `j0.5` cannot stand in a formula.
        _ if words(entry).contains("j0") => None,
        _ => Some(json!(format!("{} + 1", word(entry)))),
    }
}

/// A range with each end moved inward by this share of it. An event on an end lies in a range, and is
/// absent from its inside, so a denial must not share the ends.
fn inset(range: &Value, share: &str) -> Value {
    let [low, high] = [0, 1].map(|end| word(&range[end]));
    json!([(low, high), (high, low)].map(|(end, far)| format!("{end} + {share}*({far} - ({end}))")))
}

/// An equivalence cut down to the direction that starts from its condition.
fn sufficient(body: &Value) -> Value {
    let key = |key| if key == "iff" { "if" } else { key };
    entries(body).map(|(name, value)| (key(name), value.clone())).collect()
}

/// The opposite conclusion under the same hypothesis.
fn denied(kind: &str, mut body: Value, model: &Value) -> (&'static str, Value) {
    let that = match kind {
        "stability" => {
            let key = |key| match key {
                "is" => "is_not",
                "is_not" => "is",
                _ => key,
            };
            return ("stability", entries(&body).map(|(k, v)| (key(k), v.clone())).collect());
        }
        "identity" => format!("{} != {}", word(&body["left"]), word(&body["right"])),
        "fixed_point" => {
            let point = word(&body["point"]).to_owned();
            let state = || items(&model["state"]).iter().map(word);
            // In the condition of a `fixed_point`, a state name stands for the point's coordinate.
            if body["if"].is_string() {
                let there: Vec<_> = state().map(|x| format!("{x} = at({point}, {x})")).collect();
                body["given"] = json!(there.join(" and "));
            }
            let moves: Vec<_> =
                state().map(|x| format!("at({point}, next({x}) - {x}) != 0")).collect();
            moves.join(" or ")
        }
        _ => format!("not ({})", word(&body["that"])),
    };
    body["that"] = json!(that);
    ("holds", without(&body, &["left", "right"]))
}

/// Whether `with` leaves nothing open, so that the claim or its denial is true.
fn is_at_one_point(case: &Case, claim: &Value) -> bool {
    let (model, (kind, body)) = (case.model(claim), kind(claim));
    // It may stand for several, with the claim true at one and false at another.
    if case.has_implicit_point(claim) {
        return false;
    }
    let mut used = case.reach(claim, body);
    let is_at_point = matches!(kind, "stability" | "fixed_point");
    if is_at_point || LOOK_UPS.iter().any(|&function| used.contains(function)) {
        used.extend(case.reach(claim, &model["map"]));
    }
    let free: Vec<&Value> = entries(&model["points"]).map(|(_, point)| &point["free"]).collect();
    let state = (!is_at_point).then(|| &model["state"]);
    let variables = words(&json!([model["parameters"], body["names"], free, state, "n"]));
    used.intersection(&variables).all(|name| !body["with"][name].is_null())
}

/// Digits or a formula above (`side` 1) or below (-1) what is printed. No value matches both.
fn rival(body: &Value, side: f64) -> Option<Value> {
    let text = body["printed"].as_str()?;
    let Some(printed) = Printed::parse(text) else {
        let share = if body["approximately"] == true { "0.05" } else { "1e-6" };
        return Some(json!(format!("{text} + ({side})*({share}*abs({text}) + 1e-12)")));
    };
    let (value, unit) = (printed.value().exact(), printed.unit().exact());
    // Each of the two reaches one unit toward the other, or 1% if it is approximate.
    let percent = (printed.value().float() / printed.unit().float()).abs() / 100.0;
    let units = if body["approximately"] == true { 3.0 * percent.max(1.0) } else { 3.0 };
    let moved = value / unit + Number::shortest(side * units.ceil())?.exact();
    let moved = Number::new(moved);
    Some(json!(match usize::try_from(printed.places()) {
        Ok(places) => Number::new(moved.exact() * unit).rounded(places),
        Err(_) => format!("{}e{}", moved.rounded(0), -printed.places()),
    }))
}

/// What an orbit cannot do as well, and whether it must do one of the two.
fn other_behaviour(old: &Value) -> Option<(Value, bool)> {
    let mut body = without(old, &["statistic", "point"]);
    if let Some(statistic) = old.get("statistic") {
        body = old.clone();
        body["statistic"] = other_statistic(statistic)?;
    } else if let Some(key) = ["chaotic", "loop", "escapes"].iter().find(|&k| old[k].is_boolean()) {
        body[key] = json!(old[key] == false);
        return Some((body, true));
    } else {
        let period: usize = old["period"].as_str().map_or(Some(1), |text| text.parse().ok())?;
        let other = if period.is_multiple_of(2) { period / 2 } else { 2 * period };
        body["period"] = json!(other.to_string());
    }
    Some((body, false))
}

/// The other side of a bound, or other digits.
fn other_statistic(statistic: &Value) -> Option<Value> {
    let mut other = without(statistic, &["below", "above", "equals"]);
    match statistic.get("above") {
        Some(bound) => other["below"] = bound.clone(),
        None if statistic["printed"].is_string() => other["printed"] = rival(statistic, 1.0)?,
        None => other["above"] = statistic.get("below").or(statistic.get("equals"))?.clone(),
    }
    Some(other)
}

/// A listed point that counts, and that no other entry stands for.
fn indispensable<'a>(case: &Case, claim: &'a Value) -> Option<&'a Value> {
    let (body, paper) = (kind(claim).1, load(&case.document).ok()?);
    let model = paper.models.iter().find(|model| model.id == claim["model"])?;
    let parsed = |text: &Value| word(text).parse::<Expr>().ok();
    let with = entries(&body["with"]).map(|(name, value)| Some((name.into(), parsed(value)?)));
    let with: Bindings = with.collect::<Option<_>>()?;
    let closed = with.iter().map(|(name, value)| (name.clone(), value.bind(&with).bind(&with)));
    let values = Witness::new(closed.collect());
    let ranges = body.get("box").unwrap_or(&case.model(claim)["box"]);
    let points = items(&body["are"]).iter().map(|name| model.point(word(name)));
    let points: Vec<_> = points.collect::<Option<_>>()?;
    let counts = |index: usize| {
        let point = points[index];
        let mut needed = vec![point.when.clone(), model.domain.bind(&model.state_at(point))];
        for (name, x) in model.state.iter().zip(&point.at) {
            let range = &ranges[&**name];
            needed.push(Condition::Compare(parsed(&range[0])?, Relation::Le, x.clone()));
            needed.push(Condition::Compare(x.clone(), Relation::Le, parsed(&range[1])?));
        }
        for (_, other) in points.iter().enumerate().filter(|(other, _)| *other != index) {
            let differs =
                |(x, y): (&Expr, &Expr)| Condition::Compare(x.clone(), Relation::Ne, y.clone());
            needed.push(Condition::Or(point.at.iter().zip(&other.at).map(differs).collect()));
        }
        values.holds(&Condition::all(needed))
    };
    (0..points.len()).rfind(|&index| counts(index) == Some(true)).map(|i| &items(&body["are"])[i])
}

//! Attractors in words and tables.

use corrigenda_dynamics::{Attractor, Certificate, Cycle, Doubt, Effort, Fate, Multiplier, Trial};
use corrigenda_expr::{Exact, Expr, Long};

use super::setting::{Setting, literal};
use crate::digits::{decimals, shown, significant, tuple, within};
use crate::gate::orbits::is_creeping;
use crate::plot::{Axis, Panel, Plot, Role, Shape};
use crate::{Evidence, Prose};

/// The most points of a cycle that are listed.
const LISTED_POINTS: usize = 8;

/// A number that is shown in fewer characters than this looks exact.
const ROUND_LENGTH: usize = 6;

/// Below this size a float holds every whole number.
const WHOLE_DIGITS: f64 = 1e15;

/// Floats do not tell a multiplier below this size from zero.
const FAINT: f64 = 1e-10;

/// The steps of an orbit that are drawn beside a claim about it.
const DRAWN_STEPS: usize = 80;

/// `fixed point` or `cycle of period 4`.
pub(super) fn cycle_noun(period: usize) -> String {
    if period == 1 { "fixed point".to_owned() } else { format!("cycle of period {period}") }
}

/// The cycle with an article, and its place if it is a point.
pub(super) fn cycle_phrase(cycle: &Cycle) -> String {
    match cycle.period() {
        1 => format!("the fixed point {}", place(cycle, 0)),
        period => format!("a {}", cycle_noun(period)),
    }
}

/// The states of a cycle, with zero for a coordinate that is within its error of it.
fn points(cycle: &Cycle) -> Vec<Vec<f64>> {
    let mut points = cycle.points();
    let errors = cycle.limit().into_iter().flat_map(|limit| limit.errors.iter().flatten());
    for (x, error) in points.iter_mut().flatten().zip(errors) {
        *x = if x.abs() <= *error { 0.0 } else { *x };
    }
    points
}

/// Point `n` of a cycle. A coordinate that is known not to be zero is shown, whatever its size.
fn place(cycle: &Cycle, n: usize) -> String {
    let Some(limit) = cycle.limit() else { return state(&points(cycle)[n]) };
    let coordinate = |(i, x): (usize, &Long)| match x.to_wide() {
        x if x.abs() <= limit.error(n, i) => tiny(cycle, n, i).unwrap_or_else(|| "0".to_owned()),
        x if is_beside_round(x.to_f64(), limit.errors[n][i]) => decimals(x.to_f64(), 0),
        x if x.to_f64().is_normal() => within(x.to_f64(), limit.errors[n][i]),
        x => {
            let order = x.ln_size() / std::f64::consts::LN_10;
            let digits = 10_f64.powf(order - order.floor()).copysign(x.to_f64());
            format!("{}e{}", significant(digits, 3), order.floor())
        }
    };
    let each: Vec<String> = limit.points[n].iter().enumerate().map(coordinate).collect();
    if each.len() == 1 { each.concat() } else { format!("({})", each.join(", ")) }
}

/// A coordinate that is within its error of zero, if the map's image shows that it is not zero.
fn tiny(cycle: &Cycle, n: usize, i: usize) -> Option<String> {
    let image = cycle.image_at(n, i)?;
    let middle = image.lo().midpoint(image.hi());
    (middle.is_normal() && image.width() < middle.abs()).then(|| within(middle, image.width()))
}

/// Whether a large number would be shown as a round one that is whole units away, as 1e9 + 2 would.
fn is_beside_round(x: f64, error: f64) -> bool {
    let text = shown(x);
    let is_apart = text.parse().is_ok_and(|round: f64| (round - x).abs() >= 1.0);
    text.len() < ROUND_LENGTH && is_apart && error < 0.5 && x.abs() < WHOLE_DIGITS
}

/// A state. Newton's method leaves dust where a coordinate is zero, which is not shown.
pub(super) fn state(point: &[f64]) -> String {
    let largest = point.iter().fold(1e-10_f64, |largest, x| largest.max(x.abs()));
    tuple(
        &point.iter().map(|&x| if x.abs() < 1e-14 * largest { 0.0 } else { x }).collect::<Vec<_>>(),
    )
}

/// What an orbit does, to follow "The orbit".
pub(crate) fn outcome(fate: &Fate) -> String {
    match &fate.attractor {
        Attractor::Cycle(cycle) if fate.arrived => format!("settles on {}", cycle_phrase(cycle)),
        Attractor::Cycle(cycle) if is_creeping(fate) => {
            format!("moves too slowly near {} for its limit to be found", place(cycle, 0))
        }
        Attractor::Cycle(cycle) => format!("is slowly approaching {}", cycle_phrase(cycle)),
        Attractor::Loop => "fills an invariant loop".to_owned(),
        Attractor::Chaos => "is chaotic: bounded, with a positive Lyapunov exponent".to_owned(),
        Attractor::Escape(stop) => stop.to_string(),
        Attractor::Unsettled(Doubt::Underflow) => "underflows in floating point".to_owned(),
        Attractor::Unsettled(Doubt::Rounding) => "is lost in rounding errors".to_owned(),
        Attractor::Unsettled(Doubt::Leak) => {
            "is chaotic as far as it was followed, on a set from which other orbits escape"
                .to_owned()
        }
        Attractor::Unsettled(Doubt::Margin) => {
            "comes too near to an edge or another way out to tell whether it stays".to_owned()
        }
        Attractor::Unsettled(Doubt::Aperiodic)
            if !fate.sample.is_empty() && fate.ranges().iter().all(|[low, high]| shown(*low) == shown(*high)) =>
        {
            format!("ends its run at {}, under a forcing for which no period was found", tuple(&fate.sample[0]))
        }
        Attractor::Unsettled(Doubt::Aperiodic) => {
            "is driven by a forcing for which no period was found, and shows no chaos".to_owned()
        }
        Attractor::Unsettled(Doubt::Drift) => {
            "is driven by a forcing that is still changing when the run ends".to_owned()
        }
        Attractor::Unsettled(Doubt::Flat) => {
            "is on a set that reaches a flat piece of the map, where chaos ends in a regular motion that rounding hides"
                .to_owned()
        }
        Attractor::Unsettled(Doubt::Remote) => {
            "becomes too small or too large to follow, and may yet be turned back".to_owned()
        }
        _ => "has not settled within the budget of steps".to_owned(),
    }
}

/// `from 0.5`, with the phase where it is not the first.
pub(crate) fn origin(trial: &Trial<'_>) -> String {
    let phase = if trial.phase == 0 { String::new() } else { format!(" at n = {}", trial.phase) };
    // A start next to a round number may fare quite unlike that number.
    let coordinate = |(&x, exact): (&f64, Expr)| match shown(x) {
        text if text.len() < ROUND_LENGTH
            && exact.constant().is_some()
            && is_beyond_floats(&exact, x) =>
        {
            exact.to_string()
        }
        text if text.len() < ROUND_LENGTH && text.parse() != Ok(x) && is_typed(x) => format!("{x}"),
        text => text,
    };
    let each: Vec<String> =
        trial.start.iter().zip(trial.system.exact_start(&trial.start)).map(coordinate).collect();
    let start = if each.len() == 1 { each.concat() } else { format!("({})", each.join(", ")) };
    // `from` lists a lagged variable's starts in another order than the state does.
    let names = trial.system.state();
    if !names.iter().all(|name| corrigenda_expr::is_name(name)) {
        return format!("from ({}) = {start}{phase}", names.join(", "));
    }
    format!("from {start}{phase}")
}

/// Whether a number has digits that its float `x` does not show.
fn is_beyond_floats(exact: &Expr, x: f64) -> bool {
    (exact - literal(x)).value::<Exact>().sign().is_some_and(|sign| sign.is_ne())
}

/// Whether a number has fewer digits than a computed one.
fn is_typed(x: f64) -> bool {
    format!("{x:.14e}").parse() == Ok(x)
}

/// How long chaos was seen to last. No run excludes a longer transient.
pub(super) fn duration(fate: &Fate) -> Option<String> {
    let steps = significant(fate.steps as f64, 1);
    fate.is_chaos().then(|| format!("That was observed for about {steps} steps."))
}

pub(super) fn multipliers(values: &[Multiplier]) -> String {
    let part = |x: f64| shown(if x.abs() < FAINT { 0.0 } else { x });
    let each = values.iter().filter(|z| z.im > -1e-7).map(|z| match z.im < 1e-7 {
        true => part(z.re),
        false => format!("{} ± {}i", part(z.re), part(z.im)),
    });
    each.collect::<Vec<_>>().join(", ")
}

/// What binds the exact orbit, and what an orbit beside it does, if that is something else.
pub(super) fn confinement(trial: &Trial<'_>, fate: &Fate) -> Option<String> {
    let constraint = fate.constraint.as_ref()?;
    let beside = outcome(&trial.beside().follow(Effort::Normal));
    let names = trial.system.state();
    let verb = if constraint.period() == 1 { "is constant" } else { "is periodic" };
    let held = constraint.held.iter().map(|&i| format!("{} {verb}", names[i]));
    let tied = constraint.tied.iter().map(|(i, formula)| format!("{} equals {formula}", names[*i]));
    let turns = constraint.intermittent().into_iter();
    let turns = turns.map(|i| format!("{} is zero at regular steps", names[i]));
    (beside != outcome(fate)).then(|| {
        format!(
            "In exact arithmetic, from step {} on {}. From a start moved by one part in a million, the orbit {beside}.",
            constraint.step,
            held.chain(tied).chain(turns).collect::<Vec<_>>().join(" and "),
        )
    })
}

/// The evidence on one orbit's attractor.
pub(crate) fn details(fate: &Fate, certificate: Option<&Certificate>) -> Option<Evidence> {
    fate.cycle().map(|cycle| cycle_facts(cycle, certificate))
}

fn cycle_facts(cycle: &Cycle, certificate: Option<&Certificate>) -> Evidence {
    let points = points(cycle);
    // Which point an orbit reaches first may depend on rounding; the least comes first here.
    let least =
        (0..points.len()).min_by(|&a, &b| points[a][0].total_cmp(&points[b][0])).unwrap_or(0);
    let in_order = (0..points.len()).cycle().skip(least).take(cycle.period().min(LISTED_POINTS));
    let mut listed: Vec<String> = in_order.map(|n| place(cycle, n)).collect();
    if cycle.period() > LISTED_POINTS {
        listed.push("…".to_owned());
    }
    let exponent = |radius: f64| radius.ln() / points.len() as f64;
    let (multipliers, exponent) = match cycle.radius() < FAINT {
        true => (
            format!("below {FAINT:e} in modulus"),
            format!("below {}", decimals(exponent(FAINT), 1)),
        ),
        false => (multipliers(cycle.multipliers()), decimals(exponent(cycle.radius()), 6)),
    };
    let shown_by_intervals = match certificate {
        Some(Certificate { reached: true, .. }) => {
            "it exists with this least period, attracts, and is reached from the start"
        }
        Some(Certificate { attracts: true, .. }) => {
            "it exists with this least period, and attracts"
        }
        Some(_) => "it exists with this least period",
        None => "nothing; the cycle rests on floating point",
    };
    let items = [
        ("least period", cycle.period().to_string()),
        ("points", listed.join(" → ")),
        ("multipliers", multipliers),
        ("largest exponent", exponent),
        ("interval arithmetic shows", shown_by_intervals.to_owned()),
    ];
    let items = items.map(|(label, value)| (label.to_owned(), value.into())).into();
    Evidence::Facts { title: "The attractor".to_owned(), items }
}

/// A picture of the beginning of a setting's orbit, unless it ends at once.
pub(crate) fn first_steps(setting: &Setting) -> Option<Evidence> {
    let points = setting.system.orbit(&setting.values, &setting.start, DRAWN_STEPS).points;
    let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
    let names = &setting.model.state;
    let axes = Panel::new(Axis::fitted("step n"), Axis::fitted(names.join(", ")));
    let panel = names.iter().enumerate().fold(axes, |panel, (i, name)| {
        let line = points.iter().enumerate().map(|(n, point)| [n as f64, point[i]]);
        panel.layer(&**name, Role::Series(i), Shape::Line(line.collect()))
    });
    let caption = format!("The first {last} steps {}.", origin(&setting.trial()));
    Some(Evidence::Plot { plot: Plot::new(caption, vec![panel]) })
}

/// A table of the other attractors that were found, or a note that there were none.
pub(crate) fn coexistence(others: &[(Trial<'_>, Fate)], starts: usize) -> Evidence {
    if others.is_empty() {
        let text = format!(
            "No other attractor was found from {starts} other starts or in another phase of any forcing."
        );
        return Evidence::Note { text: text.into() };
    }
    let row =
        |(trial, fate): &(Trial<'_>, Fate)| vec![Prose::from(origin(trial)), outcome(fate).into()];
    Evidence::Table {
        title: "Coexisting attractors".to_owned(),
        header: vec!["The orbit".to_owned(), "What it does".to_owned()],
        rows: others.iter().map(row).collect(),
    }
}

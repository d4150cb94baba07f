//! The verdict on a claimed optimum of a problem whose every value is known.

use corrigenda_control::{Goal, Instance, Optimum, Problem, Trajectory};
use corrigenda_expr::Interval;
use corrigenda_paper::Printed;

use super::listed;
use super::study::{NO_FINITE_OBJECTIVE, compiled};
use super::window::{Window, beside, prints_as};
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::{Evidence, Strength, Verdict};

/// The most runs of equal controls that are listed.
const MAX_RUNS: usize = 24;

pub(crate) fn stated(problem: &Problem, printed: &Printed) -> Judgement {
    compiled(problem).map_or_else(Judgement::undecided, |instance| judge(&instance, printed))
}

pub(crate) fn judge(instance: &Instance, printed: &Printed) -> Judgement {
    let Some(best) = instance.optimum() else { return Judgement::undecided(NO_FINITE_OBJECTIVE) };
    let (goal, window) = (instance.problem().goal, Window::widest(printed));
    let enclosure = instance.certify(&best.path);
    let reached = if enclosure.in_domain { enclosure.value } else { Interval::UNDEFINED };
    let found = beside(best.path.value, printed);
    let finding = if window.is_beaten_by(reached, goal) {
        let summary =
            format!("{printed} is not the optimum: a feasible control does better, with {found}.");
        Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary)
    } else if prints_as(best.path.value, printed) {
        matching(instance, &best, reached, printed)
    } else if window.is_beaten_by(Interval::point(best.path.value), goal) {
        Judgement::undecided(format!(
            "A control gives {found} in floating-point arithmetic, which is better than {printed}, but its orbit is too sensitive to rounding or too near the domain's edge to certify."
        ))
    } else {
        let [worse, _] = window.worse_and_better(goal);
        match instance
            .limit(&best.path, worse)
            .filter(|limit| window.beats(Interval::point(*limit), goal))
        {
            Some(limit) => {
                let summary = format!(
                    "{printed} is not attainable: no feasible control gives {} than {}. The best one found gives {found}.",
                    more(goal),
                    outward(limit, goal, printed)
                );
                Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary)
            }
            None => Judgement::undecided(format!(
                "No control was found that attains {printed}; the best gives {found}. That optimum is only known to be local, so a bound or the paper's control is needed to settle it."
            )),
        }
    };
    finding.computed(found).with([search(&best), runs(instance, &best.path)])
}

/// The best control found gives the printed digits.
fn matching(
    instance: &Instance,
    best: &Optimum,
    reached: Interval,
    printed: &Printed,
) -> Judgement {
    let (goal, found) = (instance.problem().goal, beside(best.path.value, printed));
    let (window, how) = if printed.rounds_from(best.path.value) {
        (Window::rounding(printed), "")
    } else {
        (Window::widest(printed), " by truncation")
    };
    let [_, better] = window.worse_and_better(goal);
    let limit =
        instance.limit(&best.path, better).filter(|limit| window.contains(Interval::point(*limit)));
    if limit.is_some() && window.contains(reached) {
        let summary = format!(
            "It is the global optimum{how}: a feasible control gives {found}, and a bound shows that none does better in the printed digits."
        );
        Judgement::unchecked(Verdict::Confirmed, Strength::Certified, summary)
    } else if best.stationary {
        let summary = format!(
            "It matches{how} the best of {} starts, {found}. That is a local optimum; nothing shows it to be global.",
            best.starts
        );
        Judgement::unchecked(Verdict::Confirmed, Strength::Numerical, summary)
    } else {
        Judgement::undecided(format!(
            "It is attainable, as the best control found gives {found}, but the projected gradient does not vanish there, so that control may not be optimal."
        ))
    }
}

fn more(goal: Goal) -> &'static str {
    if goal == Goal::Maximize { "more" } else { "less" }
}

/// A limit, moved outward so that the rounded figure is a limit too.
fn outward(limit: f64, goal: Goal, printed: &Printed) -> String {
    let mut slack = 1e-16 * limit.abs();
    loop {
        let text = beside(limit + goal.sign() * slack, printed);
        if !text.parse::<f64>().is_ok_and(|rounded| goal.sign() * (rounded - limit) < 0.0) {
            return text;
        }
        slack *= 2.0;
    }
}

/// How the optimum was found, and what kind it is.
pub(crate) fn search(best: &Optimum) -> Evidence {
    // The digits of a vanishing residual are rounding, and differ between processors.
    let below = [1e-9, 1e-6, 1e-3].into_iter().find(|size| best.residual < *size);
    let residual =
        below.map_or_else(|| format!("{:.0e}", best.residual), |size| format!("below {size:e}"));
    let sweep = match &best.sweep {
        // Which of many local optima a sweep ends at can turn on the last bit of an `exp`.
        Some(sweep) if sweep.converged && shown(sweep.path.value) != shown(best.path.value) => {
            "converges to another local optimum".to_owned()
        }
        Some(sweep) if sweep.converged => format!("converges to {}", shown(sweep.path.value)),
        _ => "does not converge within its budget".to_owned(),
    };
    let mut items = vec![
        (
            "Direct method",
            format!("{}, from {} of {} starts", shown(best.path.value), best.agreeing, best.starts),
        ),
        ("Forward-backward sweep", sweep),
        ("Projected gradient", residual),
    ];
    if !best.lesser.is_empty() {
        let rest = (best.lesser.len() > 3).then(|| "others".to_owned());
        items.push((
            "Worse local optima",
            listed(best.lesser.iter().take(3).map(|value| shown(*value)).chain(rest)),
        ));
    }
    items.extend(
        best.bang_bang.then(|| ("Bang-bang", "the control is on a bound at every step".to_owned())),
    );
    items.extend(
        best.tied.then(|| ("Tied", "a different control gives the same objective".to_owned())),
    );
    Evidence::Facts {
        title: "The search for the optimum".to_owned(),
        items: items.into_iter().map(|(label, text)| (label.to_owned(), text.into())).collect(),
    }
}

/// The control, with steps of equal value joined.
fn runs(instance: &Instance, path: &Trajectory) -> Evidence {
    let controls = &instance.problem().controls;
    let largest = path.controls.iter().fold(0.0, |largest: f64, u| largest.max(u.abs()));
    let tidy = |u: &f64| significant(if u.abs() < 1e-7 * largest { 0.0 } else { *u }, 4);
    let steps: Vec<String> =
        path.controls.chunks(controls.len()).map(|step| listed(step.iter().map(tidy))).collect();
    let mut runs = Vec::new();
    let mut first = 0;
    for run in steps.chunk_by(|a, b| a == b) {
        let last = first + run.len() - 1;
        let span = if last == first { first.to_string() } else { format!("{first} to {last}") };
        runs.push(format!("{} at n = {span}", run[0]));
        first = last + 1;
    }
    if runs.len() > MAX_RUNS {
        runs.splice(MAX_RUNS / 2..runs.len() - MAX_RUNS / 2, ["…".to_owned()]);
    }
    let names = listed(controls.iter().map(|control| &control.name));
    Evidence::Note {
        text: format!("The best {names} found, to four digits: {}.", runs.join("; ")).into(),
    }
}

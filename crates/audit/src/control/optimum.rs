//! The verdict on a claimed optimum of a problem whose every value is known.

use corrigenda_control::{Goal, Instance, Optimum, Problem, Trajectory};
use corrigenda_expr::Name;
use corrigenda_paper::Printed;

use super::listed;
use super::printed::{beside, digits};
use super::study::{NO_FINITE_OBJECTIVE, compiled};
use crate::Evidence;
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::gate::bounds::{self, Standing};
use crate::gate::digits::Fit;

/// The most runs of equal controls that are listed.
const MAX_RUNS: usize = 24;

pub(crate) fn stated(problem: &Problem, printed: &Printed) -> Judgement {
    compiled(&problem.without_bystanders())
        .map_or_else(Judgement::undecided, |instance| judge(&instance, printed))
}

pub(crate) fn judge(instance: &Instance, printed: &Printed) -> Judgement {
    let Some(best) = instance.thorough_optimum() else {
        return bounds::none_feasible(instance)
            .unwrap_or_else(|| Judgement::undecided(NO_FINITE_OBJECTIVE));
    };
    let (goal, found) = (instance.problem().goal, beside(best.path.value, printed));
    let how = |fit| if fit == Fit::Truncates { " by truncation" } else { "" };
    let mut needs_domain = true;
    let finding = bounds::optimum(instance, &best, &digits(printed), |standing| match standing {
        Standing::Beaten => {
            format!("{printed} is not the optimum: a feasible control does better, with {found}.")
        }
        Standing::SeemsBeaten => format!(
            "A control gives {found} in floating-point arithmetic, which is better than {printed}, but its orbit is too sensitive to rounding or too near the domain's edge to certify."
        ),
        Standing::OutOfReach(limit) => {
            needs_domain = false;
            format!(
                "{printed} is not attainable: no feasible control gives {} than {}. The best one found gives {found}.",
                more(goal),
                outward(limit, goal, printed)
            )
        }
        Standing::Unattained => format!(
            "No control was found that attains {printed}; the best gives {found}. That optimum is only known to be local, so a bound or the paper's control is needed to settle it."
        ),
        Standing::Global(fit) => format!(
            "It is the global optimum{}: a feasible control gives {found}, and a bound shows that none does better in the printed digits.",
            how(fit)
        ),
        Standing::Local(fit) => format!(
            "It matches{} the best of {} starts, {found}. That is a local optimum; nothing shows it to be global.",
            how(fit),
            best.starts
        ),
        Standing::Contested => format!(
            "It matches the best control found, which gives {found}. But the problem has many local optima, independent searches do not agree on the best, and no bound shows this one to be global."
        ),
        Standing::SeemsAttained => format!(
            "A control gives {found} in floating-point arithmetic, but it is not shown to be feasible, nor to be optimal."
        ),
        Standing::Attained => format!(
            "It is attainable, as the best control found gives {found}, but the projected gradient does not vanish there, so that control may not be optimal."
        ),
        Standing::Unclear => {
            format!(
                "The best control found gives {found}, {}.",
                digits(printed).remark(Fit::Unclear)
            )
        }
    });
    let open = instance.problem().open_in_domain();
    let finding = if needs_domain && !open.is_empty() {
        let open = listed(open);
        finding.withdrawn().continued(&format!(
            "That leaves out the part of the domain that depends on {open}, whose value would settle it."
        ))
    } else {
        finding
    };
    let finding = sign_changes(instance, &best.path).into_iter().fold(finding, Judgement::note);
    finding.computed(found).with([search(&best), runs(instance, &best.path)])
}

/// A remark on the states that start positive and turn negative, as a population cannot.
pub(crate) fn sign_changes(instance: &Instance, path: &Trajectory) -> Option<String> {
    let (problem, states) = (instance.problem(), &path.states);
    let turns = |&(i, name): &(usize, &Name)| {
        // Less than this part of the start is where a state was steered to zero.
        let is_negative = |x: &f64| *x < -1e-6 * states[i];
        states[i] > 0.0
            && states[i..].iter().step_by(problem.state.len()).any(is_negative)
            && !problem.domain.names().contains(name)
    };
    let names = listed(problem.state.iter().enumerate().filter(turns).map(|(_, name)| name));
    (!names.is_empty()).then(|| {
        format!("The best control found takes {names} from above zero to below it. If the model is not meant to allow that, its `domain` should say so.")
    })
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
        if best.path.rests_on_edge() {
            (
                "On the edge",
                "the domain holds the optimum back, and its multipliers count".to_owned(),
            )
        } else {
            ("Forward-backward sweep", sweep)
        },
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
pub(crate) fn runs(instance: &Instance, path: &Trajectory) -> Evidence {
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

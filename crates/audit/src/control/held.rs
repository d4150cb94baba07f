//! The verdict on the objective of a constant control.

use corrigenda_control::{Breakdown, Problem};
use corrigenda_expr::Expr;
use corrigenda_paper::Printed;

use super::explanation::{departures, evidence, odds, unexplained};
use super::study::{Study, compiled};
use super::window::{Window, as_floats, beside, prints_as};
use crate::gate::Judgement;
use crate::{Strength, Verdict};

/// The verdict where every value is stated.
pub(crate) fn stated(problem: &Problem, levels: &[Expr], printed: &Printed) -> Judgement {
    let instance = match compiled(&problem.unconstrained()) {
        Ok(instance) => instance,
        Err(reason) => return Judgement::undecided(reason),
    };
    let floats: Vec<f64> = levels.iter().map(Expr::value).collect();
    let enclosure = instance.certify_held(levels).value;
    let is_excluded = Window::widest(printed).excludes(enclosure);
    let value = match instance.hold(&floats) {
        Ok(path) => path.value,
        Err(breakdown) if is_excluded => {
            let summary = format!("The objective is not {printed}: {breakdown}.");
            return Judgement::unchecked(Verdict::Refuted, Strength::Certified, summary);
        }
        Err(breakdown) => {
            return Judgement::undecided(format!("The objective cannot be computed: {breakdown}."));
        }
    };
    let computed = beside(value, printed);
    let confirmed = |strength, how: &str| {
        Judgement::unchecked(
            Verdict::Confirmed,
            strength,
            format!("The objective is {computed}, which {how}."),
        )
    };
    let finding = if Window::rounding(printed).contains(enclosure) {
        confirmed(Strength::Certified, "rounds to the printed value")
    } else if Window::widest(printed).contains(enclosure)
        && Window::rounding(printed).excludes(enclosure)
    {
        confirmed(Strength::Certified, "matches the printed value by truncation")
    } else if is_excluded {
        Judgement::unchecked(
            Verdict::Refuted,
            Strength::Certified,
            format!("The objective is {computed}, not {printed}."),
        )
    } else if enclosure.width() > printed.unit().float() || !enclosure.is_defined() {
        Judgement::undecided(format!(
            "Floating-point arithmetic gives {computed}, but the orbit is too sensitive to rounding for the printed digits to be checked."
        ))
    } else if prints_as(value, printed) {
        confirmed(Strength::Numerical, "matches the printed value")
    } else {
        Judgement::undecided(format!(
            "The objective is {computed}, at the very edge of what the printed digits can stand for."
        ))
    };
    cautions(problem, &floats).into_iter().fold(finding.computed(&computed), Judgement::note)
}

/// What makes the control infeasible, though it has an objective.
fn cautions(problem: &Problem, levels: &[f64]) -> Vec<String> {
    let mut cautions = Vec::new();
    for (control, level) in problem.controls.iter().zip(levels) {
        if *level < control.lower.value() || *level > control.upper.value() {
            cautions.push(format!("This value of {} is outside its bounds.", control.name));
        }
    }
    if let Ok(Err(breakdown @ Breakdown::LeftDomain(_))) =
        compiled(&problem.unbounded()).map(|instance| instance.hold(levels))
    {
        cautions.push(format!("Under this control {breakdown}; the sum is continued beyond it."));
    }
    cautions
}

/// The verdict that the problem's other printed numbers support. It is never a refutation.
pub(crate) fn reconstructed(study: &Study, levels: &[Expr], printed: &Printed) -> Judgement {
    let (Some(found), Some(best)) = (&study.reconstruction, study.explanation()) else {
        return Judgement::undecided(unexplained(study)).with(evidence(study));
    };
    let levels: Vec<f64> = levels.iter().map(Expr::value).collect();
    let value = objective(&best.problem, &levels);
    let (assumed, computed) = (departures(study, best, true), beside(value, printed));
    let finding = if best.gives(as_floats(printed), value) {
        let rivals = if found.explanations.len() > 1 { " Other explanations fit too." } else { "" };
        let summary = format!(
            "It matches with {assumed}, which the paper does not state. That explains {} printed numbers together; luck would do so {}.{rivals}",
            found.numbers,
            odds(best.chance)
        );
        Judgement::unchecked(Verdict::Reconstructed, Strength::Numerical, summary)
    } else {
        Judgement::undecided(format!(
            "It disagrees with {} other printed numbers: they match with {assumed}, which gives {computed} here. The values that were used would settle it.",
            found.numbers
        ))
    };
    cautions(&best.problem, &levels)
        .into_iter()
        .fold(finding.computed(computed), Judgement::note)
        .with(evidence(study))
}

fn objective(problem: &Problem, levels: &[f64]) -> f64 {
    let path =
        compiled(&problem.unconstrained()).ok().and_then(|instance| instance.hold(levels).ok());
    path.map_or(f64::NAN, |path| path.value)
}

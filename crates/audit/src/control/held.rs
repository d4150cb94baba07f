//! The verdict on the objective of a constant control.

use corrigenda_control::{Breakdown, Problem};
use corrigenda_expr::Expr;
use corrigenda_paper::Printed;

use super::explanation::{evidence, odds, unexplained};
use super::printed::{as_floats, beside, digits};
use super::study::{Study, compiled};
use crate::gate::digits::Fit;
use crate::gate::{Judgement, bounds};

/// The verdict where every value is stated.
pub(crate) fn stated(problem: &Problem, levels: &[Expr], printed: &Printed) -> Judgement {
    let instance = match compiled(&problem.unconstrained()) {
        Ok(instance) => instance,
        Err(reason) => return Judgement::undecided(reason),
    };
    let floats = instance.hold(&levels.iter().map(Expr::value).collect::<Vec<_>>());
    let mut computed = None;
    let finding = bounds::held(&instance, levels, &digits(printed), |fit, enclosure| {
        let is_sharp = enclosure.width() <= printed.unit().float();
        let value = match floats {
            Ok(path) if !enclosure.is_defined() || enclosure.contains(path.value) => path.value,
            _ if enclosure.width().is_finite() => enclosure.mid(),
            Ok(path) => path.value,
            Err(breakdown) if fit == Fit::Misses => {
                return format!("The objective is not {printed}: {breakdown}.");
            }
            Err(breakdown) => return format!("The objective cannot be computed: {breakdown}."),
        };
        let value = computed.insert(beside(value, printed));
        match fit {
            Fit::Truncates => {
                format!("The objective is {value}, which matches the printed value by truncation.")
            }
            Fit::Misses => format!("The objective is {value}, not {printed}."),
            Fit::Unclear if is_sharp => {
                format!("The objective is {value}, {}.", digits(printed).remark(fit))
            }
            Fit::Unclear => format!(
                "The objective is computed as {value}, but the orbit is too sensitive to rounding for the printed digits to be checked."
            ),
            _ => format!("The objective is {value}, which rounds to the printed value."),
        }
    });
    let finding = computed.into_iter().fold(finding, Judgement::computed);
    cautions(problem, levels).iter().fold(finding, |finding, caution| finding.continued(caution))
}

/// What makes the control infeasible, though it has an objective.
fn cautions(problem: &Problem, levels: &[Expr]) -> Vec<String> {
    let mut cautions = Vec::new();
    let floats: Vec<f64> = levels.iter().map(Expr::value).collect();
    for (control, level) in problem.controls.iter().zip(&floats) {
        if *level < control.lower.value() || *level > control.upper.value() {
            cautions.push(format!("This value of {} is outside its bounds.", control.name));
        }
    }
    if let Ok(instance) = compiled(&problem.unbounded())
        && let Err(breakdown @ Breakdown::LeftDomain(_)) = instance.hold(&floats)
        && !instance.certify_held(levels).in_domain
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
    let value = objective(&best.problem, &levels.iter().map(Expr::value).collect::<Vec<_>>());
    let (assumed, computed) = (study.departures(best, true), beside(value, printed));
    let is_match = digits(printed).fit_measured(value, 0.0) < Fit::Unclear;
    let finding = if is_match && best.gives(as_floats(printed), value) {
        let rivals = if found.explanations.len() > 1 { " Other explanations fit too." } else { "" };
        let summary = format!(
            "It matches with {assumed}, which the paper does not state. That explains {} printed numbers together; luck would do so {}.{rivals}",
            found.numbers,
            odds(best.chance)
        );
        Judgement::observed(summary).on_assumption()
    } else {
        Judgement::undecided(format!(
            "It disagrees with {} other printed numbers: they match with {assumed}, which gives {computed} here. The values that were used would settle it.",
            found.numbers
        ))
    };
    cautions(&best.problem, levels)
        .into_iter()
        .fold(finding.computed(computed), Judgement::note)
        .with(evidence(study))
}

fn objective(problem: &Problem, levels: &[f64]) -> f64 {
    let path =
        compiled(&problem.unconstrained()).ok().and_then(|instance| instance.hold(levels).ok());
    path.map_or(f64::NAN, |path| path.value)
}

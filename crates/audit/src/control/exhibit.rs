//! One step of a feasible path at which a printed formula fails, as a witness for the gate.

use corrigenda_control::{Instance, Origin, Route};
use corrigenda_expr::{Expr, Name, Number};
use corrigenda_paper::Bindings;
use corrigenda_prove::Witness;

use super::comparison::{Comparison, Scope};
use super::conditions::{Cut, Subject};
use super::printed::resolving;
use super::{assignments, listed};
use crate::Evidence;
use crate::digits::{shown, significant};
use crate::gate::Judgement;

/// The significant digits of a witness: as few as keep the failure, and enough to keep the place.
const DIGITS: [usize; 3] = [6, 11, 17];
/// The part of the way to the middle of its range by which a control is moved off a bound that a
/// strict assumption excludes.
const NUDGE: f64 = 1e-6;
/// The part of the error that rounding the witness may change.
const KEPT: f64 = 0.01;

/// A step at which intervals around the path's true values show a failure.
pub(crate) struct Place<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) route: &'a Route,
    pub(crate) step: usize,
    pub(crate) chosen: &'a Bindings,
    pub(crate) state: Vec<f64>,
    /// The path's controls; for a law, the best ones.
    pub(crate) controls: Vec<f64>,
    pub(crate) costates: Vec<f64>,
}

pub(crate) struct Exhibit {
    /// The refutation, whose summary says where and how the formula fails.
    pub(crate) refutation: Judgement,
}

impl Exhibit {
    /// `None` unless the gate accepts the place's values, rounded, against the statement as written.
    pub(crate) fn at(comparison: &Comparison<'_>, place: &Place<'_>) -> Option<Self> {
        let requirement = match comparison.control() {
            Some(j) => comparison.derivation.is_best(j, &comparison.printed),
            None => comparison.requirement(Cut::Both),
        };
        let is_law = comparison.control().is_some();
        let mut statement = comparison.theorem(requirement, Scope::Stated);
        if is_law {
            // Outside the bounds, the Hamiltonian need not be defined at the law's value.
            statement.base.assumed_defined = vec![comparison.printed.clone()];
        }
        let nudges: &[f64] = if is_law { &[0.0, NUDGE] } else { &[0.0] };
        let mut attempts = nudges.iter().flat_map(|nudge| DIGITS.map(|digits| (digits, *nudge)));
        attempts.find_map(|(digits, nudge)| {
            let values = place.values(comparison, digits, nudge)?;
            let witness =
                Witness::new([&comparison.formula.problem.with, &values].map(Vec::clone).concat());
            (digits == DIGITS[2] || place.is_kept(comparison, &witness)).then_some(())?;
            let (summary, facts) = place.words(comparison, &witness, &values);
            let refutation = statement.refuted_at(&witness, summary)?;
            Some(Self { refutation: refutation.with([facts]) })
        })
    }
}

impl Place<'_> {
    fn values(&self, comparison: &Comparison<'_>, digits: usize, nudge: f64) -> Option<Bindings> {
        let (formula, problem) = (comparison.formula, self.instance.problem());
        let rounded = |value: f64| {
            Some(Expr::from(Number::shortest(format!("{value:.0$e}", digits - 1).parse().ok()?)?))
        };
        let named = |names: &[Name], values: &[f64]| -> Option<Bindings> {
            names
                .iter()
                .zip(values)
                .map(|(name, value)| Some((name.clone(), rounded(*value)?)))
                .collect()
        };
        let mut values = [self.chosen.clone(), named(&problem.state, &self.state)?].concat();
        let controls = problem.controls.iter().zip(&self.controls).zip(self.instance.bounds());
        for ((control, &u), &(lower, upper)) in controls {
            let value = rounded(u + nudge * (lower.midpoint(upper) - u))?;
            let value = match value.value::<f64>() {
                moved if moved <= lower || nudge == 0.0 && u == lower => control.lower.simplified(),
                moved if moved >= upper || nudge == 0.0 && u == upper => control.upper.simplified(),
                _ => value,
            };
            values.push((control.name.clone(), value));
        }
        values.extend(formula.problem.model.step().map(|n| (n, Expr::integer(self.step as i64))));
        values.extend(named(&formula.costates, &self.costates)?);
        Some(values)
    }

    /// Whether rounding has left the printed formula's error as it is at the place itself. It does not
    /// where a state is a small distance from a large origin.
    fn is_kept(&self, comparison: &Comparison<'_>, rounded: &Witness) -> bool {
        let Some(values) = self.values(comparison, DIGITS[2], 0.0) else { return true };
        let full = Witness::new([comparison.formula.problem.with.clone(), values].concat());
        let [printed, derived] = comparison.sides().unwrap_or_else(|| {
            let own = &self.instance.problem().controls[comparison.control().unwrap_or_default()];
            [comparison.printed.clone(), Expr::name(own.name.clone())]
        });
        let [near, exact] = [rounded, &full].map(|at| at.value(&(&printed - &derived)).to_f64());
        (near - exact).abs() <= KEPT * exact.abs()
    }

    /// The summary and the evidence.
    fn words(
        &self,
        comparison: &Comparison<'_>,
        witness: &Witness,
        values: &Bindings,
    ) -> (String, Evidence) {
        let problem = self.instance.problem();
        let (sides, other) = match (comparison.control(), comparison.sides()) {
            (_, Some(sides)) => (sides, "derived formula".to_owned()),
            (j, None) => {
                let name = &problem.controls[j.unwrap_or_default()].name;
                ([comparison.printed.clone(), Expr::name(name.clone())], format!("best {name}"))
            }
        };
        let error = witness.value(&(&sides[0] - &sides[1])).to_f64().abs();
        let written = |side: &Expr| match witness.value(side).to_f64() {
            // A control that the search leaves next to a kink at zero is zero.
            value if comparison.control().is_some() && value.abs() < f64::EPSILON * error => {
                shown(0.0)
            }
            value => resolving(value, error),
        };
        let [printed, derived] = sides.each_ref().map(written);
        let failure = match comparison.control() {
            _ if printed == derived => format!("it is off by {}", shown(error)),
            Some(_) => format!("it gives {printed}, but the {other} is {derived}"),
            None => format!("it gives {printed} and the {other} {derived}"),
        };

        let mut used = &sides[0].names() | &sides[1].names();
        if comparison.control().is_some() {
            used.extend(problem.state.iter().chain(&comparison.formula.costates).cloned());
            used.retain(|name| problem.controls.iter().all(|control| control.name != *name));
        }
        let mut there = values[self.chosen.len()..].to_vec();
        there.retain(|(name, _)| used.contains(name));
        let there = assignments(&there);
        let clause = if there.is_empty() { String::new() } else { format!(", where {there}") };
        let step = match comparison.formula.subject {
            Subject::FinalCostate(_) => "the last step".to_owned(),
            _ => format!("step {}", self.step),
        };
        let summary = format!("At {step} of a feasible path{clause}, {failure}.");

        let items = [
            ("Path", self.path(comparison)),
            ("Values that the paper leaves open", assignments(self.chosen)),
            ("Step", self.step.to_string()),
            ("Values there, rounded", there),
            ("The printed formula", printed),
            (&format!("The {other}"), derived),
        ];
        let items = items.into_iter().filter(|(_, text)| !text.is_empty());
        let items = items.map(|(label, text)| (label.to_owned(), text.into())).collect();
        (summary, Evidence::Facts { title: "Counterexample".to_owned(), items })
    }

    fn path(&self, comparison: &Comparison<'_>) -> String {
        let (controls, path) = (&self.instance.problem().controls, &self.route.path);
        let levels = controls.iter().zip(&path.controls);
        let which = match self.route.origin {
            Origin::Constant => {
                let levels =
                    levels.map(|(control, u)| format!("{} = {}", control.name, significant(*u, 6)));
                format!("{} at every step", listed(levels))
            }
            Origin::Best if path.rests_on_edge() => {
                "the best control found, with the multipliers of the domain's edge in its costates"
                    .into()
            }
            Origin::Best => "the best control found".to_owned(),
            _ => "a control within the bounds that changes from step to step".to_owned(),
        };
        let steps = comparison.derivation.problem.steps.bind(&comparison.formula.problem.with);
        match self.instance.steps() {
            short if (short as f64) < steps.bind(self.chosen).value() => {
                format!(
                    "{which}, over {short} steps; no path of the full length could be certified"
                )
            }
            _ => which,
        }
    }
}

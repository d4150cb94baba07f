//! What is known of one problem from all the claims about it, worked out once.

use std::sync::{Arc, OnceLock};

use corrigenda_control::{
    Explanation, Instance, Optimum, Reconstruction, Row, Slip, Table, Unknown,
};
use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_paper::{Claim, Printed, Problem, Unstated};

use super::admissible::Admissible;
use super::printed::as_floats;
use super::row::Objective;
use super::{assignments, assumptions, listed, readings};
use crate::check::Context;
use crate::{Paper, Statement};

/// A problem's printed objectives and the search for what explains them.
pub(crate) struct Study {
    pub(crate) source: Arc<Problem>,
    /// The problem as printed, then its other readings, with the stated values put in.
    pub(crate) readings: Vec<corrigenda_control::Problem>,
    /// Each constant control with its printed objective.
    pub(crate) rows: Vec<(Vec<f64>, Printed)>,
    /// The printed optimum, in its longest form.
    pub(crate) optimum: Option<Printed>,
    /// `None` if the objective holds a name that has neither a value nor a range.
    pub(crate) reconstruction: Option<Reconstruction>,
    caps: OnceLock<Admissible>,
}

/// The objective as printed, solved with reconstructed or assumed values where none is stated.
pub(crate) struct Solved {
    /// All values that are not stated.
    pub(crate) values: Vec<(Name, Expr)>,
    pub(crate) instance: Instance,
    pub(crate) best: Optimum,
    /// Sentences, each after a space, that say where those values come from.
    pub(crate) provenance: String,
}

impl Study {
    pub(crate) fn of(source: &Arc<Problem>, context: &Context<'_>) -> Arc<Self> {
        context.cached(&source.id, || {
            let mut study = Self::gather(source, context.claims);
            study.reconstruction = study.table().map(|table| table.reconstruct());
            if let Some(found) = &mut study.reconstruction {
                // The ranges and the odds are those of the simplest explanation, so the rest go with it.
                if found.explanations.first().is_some_and(|best| !is_admissible(source, best)) {
                    found.explanations.clear();
                }
                found.explanations.retain(|it| is_admissible(source, it));
            }
            study
        })
    }

    fn gather(source: &Arc<Problem>, claims: &[Claim<Statement>]) -> Self {
        let claims = claims.iter().filter(|claim| !claim.supplement);
        let objectives = claims.filter_map(|claim| claim.statement.downcast::<Objective>());
        let (mut rows, mut optimum) = (Vec::new(), None::<Printed>);
        for Objective { problem, levels, printed } in objectives {
            match levels {
                _ if problem.id != source.id => {}
                Some(levels) => {
                    rows.push((levels.iter().map(Expr::value).collect(), printed.clone()))
                }
                None if optimum
                    .as_ref()
                    .is_some_and(|known| known.places() >= printed.places()) => {}
                None => optimum = Some(printed.clone()),
            }
        }
        Self {
            source: source.clone(),
            readings: readings(source),
            rows,
            optimum,
            reconstruction: None,
            caps: OnceLock::new(),
        }
    }

    fn table(&self) -> Option<Table> {
        let unstated = &self.source.unstated;
        let mut open = self.readings.iter().flat_map(|reading| reading.open_in_objective());
        open.all(|name| unstated.iter().any(|unstated| unstated.name == name)).then(|| Table {
            readings: self.readings.clone(),
            unknowns: (unstated.iter())
                .map(|unstated| {
                    let own = Admissible::of(&self.source, unstated, &Vec::new(), Condition::True);
                    let [lower, upper] = own.hull().unwrap_or(unstated.range);
                    Unknown {
                        name: unstated.name.clone(),
                        lower,
                        upper,
                        integer: unstated.is_integer,
                    }
                })
                .collect(),
            rows: (self.rows.iter())
                .map(|(levels, printed)| Row {
                    controls: levels.clone(),
                    printed: as_floats(printed),
                })
                .collect(),
            optimum: self.optimum.as_ref().map(as_floats),
        })
    }

    /// The explanation of the printed objectives, if there is a convincing one that adds anything.
    pub(crate) fn explanation(&self) -> Option<&Explanation> {
        let best = self.reconstruction.as_ref()?.convincing()?;
        (best.reading > 0 || !best.values.is_empty() || !best.slips.is_empty()).then_some(best)
    }

    /// The values that the explanation gives to what is unstated.
    pub(crate) fn reconstructed(&self) -> Vec<(Name, Expr)> {
        let values = self.explanation().into_iter().flat_map(|explanation| &explanation.values);
        values.map(|(name, value)| (name.clone(), value.clone().into())).collect()
    }

    /// The objective as printed, with the explanation's values and horizon if there is one.
    pub(crate) fn as_printed(&self) -> corrigenda_control::Problem {
        let mut problem = self.readings[0].with(&self.reconstructed());
        if let Some(explanation) = self.explanation() {
            problem.steps = explanation.problem.steps.clone();
            problem.sum_from = explanation.problem.sum_from;
        }
        problem
    }

    /// The one name that is left open in the bounds, if it has a range and the objective is free of it.
    pub(crate) fn cap(&self) -> Option<&Unstated> {
        let problem = self.as_printed();
        let [name] = &Vec::from_iter(problem.open_in_bounds())[..] else { return None };
        let unstated = self.source.unstated.iter().find(|unstated| unstated.name == *name);
        unstated.filter(|_| !problem.open_in_objective().contains(name))
    }

    /// The values of an unstated name that meet the assumptions, given those that are reconstructed.
    pub(super) fn allowed(&self, unstated: &Unstated) -> Admissible {
        Admissible::of(&self.source, unstated, &self.reconstructed(), Condition::True)
    }

    /// The allowed values of the [cap](Self::cap) that, if any does, admit the paper's own constant controls.
    pub(super) fn caps(&self) -> Option<&Admissible> {
        let cap = self.cap()?;
        Some(self.caps.get_or_init(|| {
            let held =
                self.rows.iter().flat_map(|(levels, _)| levels.iter().zip(&self.source.bounds));
            let admits = held.filter_map(|(level, [lower, upper])| {
                let level = Expr::from(Number::shortest(*level)?);
                let pairs = [(lower.clone(), level.clone()), (level, upper.clone())];
                Some(pairs.map(|(a, b)| Condition::Compare(a, Relation::Le, b)))
            });
            let admits = Condition::all(admits.flatten());
            let admitting = Admissible::of(&self.source, cap, &self.reconstructed(), admits);
            if admitting.pieces.is_empty() { self.allowed(cap) } else { admitting }
        }))
    }

    /// The problem that gives the printed numbers, if its objective is not the printed one.
    pub(crate) fn as_computed(&self) -> Option<&corrigenda_control::Problem> {
        let (used, printed) = (&self.explanation()?.problem, self.as_printed());
        (used.running != printed.running || used.terminal != printed.terminal).then_some(used)
    }

    /// Values for the names that `problem` leaves open: the file's assumptions, and for a bound
    /// without one, the end of its range that leaves the control the most room.
    pub(crate) fn assumptions(&self, problem: &corrigenda_control::Problem) -> Vec<(Name, Expr)> {
        let (in_objective, in_bounds) = (problem.open_in_objective(), problem.open_in_bounds());
        let assume = |name: &Name| {
            let assumed = self.source.assumed.iter().find(|(assumed, _)| assumed == name);
            assumed.cloned().or_else(|| {
                let unstated =
                    self.source.unstated.iter().find(|unstated| unstated.name == *name)?;
                let is_cap = problem.controls.iter().any(|control| control.upper.mentions(name));
                let end = Number::shortest(self.allowed(unstated).inner()?[usize::from(is_cap)])?;
                (!in_objective.contains(name)).then(|| (name.clone(), end.into()))
            })
        };
        in_objective.union(&in_bounds).filter_map(assume).collect()
    }

    /// The values and slips of an explanation, like `c = 0.2 and 19 steps in place of 20`.
    /// Changes to the objective's terms and to the rounding are left out unless `whole`.
    pub(crate) fn departures(&self, explanation: &Explanation, whole: bool) -> String {
        let mut parts = Vec::new();
        parts.extend((!explanation.values.is_empty()).then(|| assignments(&explanation.values)));
        if let Some(reading) = explanation.reading.checked_sub(1) {
            parts.push(format!(
                "the reading \"{}\"",
                self.source.readings[reading].0.trim_end_matches('.')
            ));
        }
        let steps: f64 = explanation.problem.steps.value();
        parts.extend(explanation.slips.iter().filter_map(|slip| match slip {
            Slip::StepMore => Some(format!("{steps} steps in place of {}", steps - 1.0)),
            Slip::StepFewer => Some(format!("{steps} steps in place of {}", steps + 1.0)),
            Slip::SumFrom(first) => Some(format!("the sum taken from n = {first}")),
            Slip::Term { stated, used } => {
                whole.then(|| format!("the term {used} in place of {stated}"))
            }
            Slip::Truncated => whole.then(|| "digits cut off rather than rounded".to_owned()),
            other => Some(format!("the slip {other:?}")),
        }));
        listed(parts)
    }

    /// Sentences, each after a space, on the values that the paper does not state.
    /// Slips in the objective's terms are named only if `whole`.
    pub(crate) fn provenance(&self, assumptions: &[(Name, Expr)], whole: bool) -> String {
        let mut text = String::new();
        let found = self.explanation().map(|explanation| self.departures(explanation, whole));
        if let Some(found) = found.filter(|found| !found.is_empty()) {
            text += &format!(" Reconstructed from the printed objectives: {found}.");
        }
        if !assumptions.is_empty() {
            text += &format!(" Assumed: {}.", assignments(assumptions));
        }
        text
    }

    /// The solution that figures and costs use, or why there is none.
    pub(crate) fn solved(&self, context: &Context<'_>) -> Arc<Result<Solved, String>> {
        context.cached(&self.source.id, || {
            let problem = self.as_printed();
            let assumptions = self.assumptions(&problem);
            let instance = compiled(&problem.with(&assumptions))?;
            let best = instance.optimum().ok_or(NO_FINITE_OBJECTIVE)?;
            let provenance = self.provenance(&assumptions, false);
            Ok(Solved {
                values: [self.reconstructed(), assumptions].concat(),
                instance,
                best,
                provenance,
            })
        })
    }
}

/// Whether an explanation's values break no assumption that the stated ones leave unbroken.
fn is_admissible(source: &Problem, explanation: &Explanation) -> bool {
    let values =
        explanation.values.iter().map(|(name, value)| (name.clone(), value.clone().into()));
    let [before, after] =
        [Vec::new(), values.collect()].map(|at| assumptions(source).broken_at(&at).len());
    before == after
}

pub(crate) const NO_FINITE_OBJECTIVE: &str = "Under every control that was tried, the orbit goes beyond the range of floats, is undefined, leaves the model's domain or breaks an assumption.";

/// The instance, or a sentence on what stands in the way.
pub(crate) fn compiled(problem: &corrigenda_control::Problem) -> Result<Instance, String> {
    let open = &problem.open_in_objective() | &problem.open_in_bounds();
    if !open.is_empty() {
        return Err(format!("No value is stated, reconstructed or assumed for {}.", listed(open)));
    }
    Instance::new(problem).map_err(|reason| format!("The problem cannot be computed: {reason}."))
}

/// What reconstruction is given for each problem of which the paper prints constant controls' objectives.
pub fn objective_tables(paper: &Paper) -> Vec<Table> {
    let tables =
        paper.problems.iter().filter_map(|problem| Study::gather(problem, &paper.claims).table());
    tables.filter(|table| !table.rows.is_empty()).collect()
}

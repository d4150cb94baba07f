//! The verdict on a printed value of a control problem's objective.

use corrigenda_expr::Expr;

use super::caps::Caps;
use super::explanation::{evidence, unexplained};
use super::row::Objective;
use super::strict::as_limit;
use super::study::Study;
use super::{accounts, assumptions, held, listed, optimum, readings};
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::prose::prose;
use crate::{Prose, Strength, Verdict};

impl Check for Objective {
    fn describe(&self) -> Prose {
        let Some(levels) = &self.levels else {
            return format!("The optimal control gives J = {}.", self.printed).into();
        };
        let each = self.problem.controls.iter().zip(levels);
        let held = each.map(|(name, level)| prose![Expr::name(name.clone()), " = ", level]);
        prose!["Holding ", Prose::join(held, " and "), format!(" gives J = {}.", self.printed)]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let readings = readings(&self.problem);
        let finding = match self.as_stated(&readings[0]) {
            Some(finding) if finding.verdict == Verdict::Confirmed => finding,
            Some(finding) => self.otherwise(finding, &readings[1..], context),
            None => self.inferred(&Study::of(&self.problem, context), context),
        };
        let finding =
            if self.levels.is_none() { as_limit(finding, &self.problem) } else { finding };
        let broken = assumptions(&self.problem).broken_at(&Vec::new()).into_iter();
        let notes = broken.map(|part| prose!["The stated values break the assumption ", part, "."]);
        notes.fold(finding, Judgement::note).printed(&self.printed)
    }
}

impl Objective {
    /// The verdict under one reading, unless that leaves something open.
    fn as_stated(&self, reading: &corrigenda_control::Problem) -> Option<Judgement> {
        let is_closed = reading.open_in_objective().is_empty();
        match &self.levels {
            Some(levels) => is_closed.then(|| held::stated(reading, levels, &self.printed)),
            None => (is_closed && reading.open_in_bounds().is_empty())
                .then(|| optimum::stated(reading, &self.printed)),
        }
    }

    /// A value that does not hold as stated may hold under another reading, or with a slip that the
    /// problem's other numbers share.
    fn otherwise(
        &self,
        stated: Judgement,
        others: &[corrigenda_control::Problem],
        context: &Context<'_>,
    ) -> Judgement {
        let literal = format!("As stated: {}", stated.summary);
        let others: Vec<Option<Judgement>> =
            others.iter().map(|reading| self.as_stated(reading)).collect();
        let is = |finding: &Option<Judgement>, verdict| {
            finding.as_ref().is_some_and(|finding| finding.verdict == verdict)
        };
        for (finding, (says, _)) in others.iter().zip(&self.problem.readings) {
            if let Some(finding) =
                finding.clone().filter(|finding| finding.verdict == Verdict::Confirmed)
            {
                let summary = format!("It holds only under another reading of the problem: {says}");
                let own = finding.summary.clone();
                return finding.on_assumption().reworded(summary).note(own).note(literal);
            }
        }
        let study = Study::of(&self.problem, context);
        let inferred = study.explanation().map(|_| self.inferred(&study, context));
        if is(&inferred, Verdict::Reconstructed) {
            return inferred.unwrap_or(stated).note(literal);
        }
        if stated.verdict == Verdict::Refuted
            && !others.iter().all(|finding| is(finding, Verdict::Refuted))
        {
            let summary = "It fails as stated, but another reading of the problem is not settled.";
            return stated.withdrawn().reworded(summary).note(literal);
        }
        self.coincidence(&study).into_iter().fold(stated, Judgement::note)
    }

    /// A slip that would give this number, where the evidence for it is too thin to count.
    fn coincidence(&self, study: &Study) -> Option<String> {
        let levels: Vec<f64> = self.levels.as_ref()?.iter().map(Expr::value).collect();
        let row = study.rows.iter().position(|row| row.0 == levels && row.1 == self.printed)?;
        let best = study.reconstruction.as_ref()?.explanations.first()?;
        (best.explained[row] && !best.slips.is_empty()).then(|| {
            format!(
                "It would match with {}, but too few digits bear that out.",
                study.departures(best, true)
            )
        })
    }

    /// The verdict that rests on the problem's other printed numbers.
    fn inferred(&self, study: &Study, context: &Context<'_>) -> Judgement {
        if let Some(levels) = &self.levels {
            return held::reconstructed(study, levels, &self.printed);
        }
        let explanation = study.explanation();
        let problem = explanation.map_or(&study.readings[0], |explanation| &explanation.problem);
        if !problem.open_in_objective().is_empty() {
            return illustrated(Judgement::undecided(unexplained(study)), study, context)
                .with(evidence(study));
        }
        let open = problem.open_in_bounds();
        let finding = if open.is_empty() {
            let finding = optimum::stated(problem, &self.printed);
            let holds = finding.verdict == Verdict::Confirmed;
            if holds {
                finding.on_assumption().at_most(Strength::Numerical)
            } else {
                finding.withdrawn()
            }
        } else if let Some(caps) = &*Caps::of(study, context) {
            let is_all_stated = explanation.is_none() && study.readings.len() == 1;
            let refutation = is_all_stated.then(|| caps.refutation(&self.printed)).flatten();
            refutation.unwrap_or_else(|| accounts::answer(caps, study, &self.printed, context))
        } else if let Some(reason) = study.cap().and_then(|cap| study.caps()?.obstacle(&cap.name)) {
            Judgement::undecided(reason)
        } else {
            let summary = format!(
                "It depends on {}, which the paper does not state. The bounds would settle it.",
                listed(open)
            );
            illustrated(Judgement::undecided(summary), study, context)
        };
        if explanation.is_none() {
            return finding;
        }
        let what = if study.as_computed().is_some() { "values and an objective" } else { "values" };
        let summary = format!(
            "{} This uses {what} reconstructed from the constant controls.",
            finding.summary
        );
        finding.reworded(summary).with(evidence(study))
    }
}

/// Adds the optimum under assumed values, where the file gives them.
fn illustrated(finding: Judgement, study: &Study, context: &Context<'_>) -> Judgement {
    match &*study.solved(context) {
        Ok(solved) => finding.note(format!(
            "For illustration only, the optimum is {}.{}",
            shown(solved.best.path.value),
            solved.provenance
        )),
        Err(_) => finding,
    }
}

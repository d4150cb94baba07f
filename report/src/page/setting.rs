//! A paper's models and control problems, as labelled lines.

use corrigenda_audit::{Model, Problem, Prose};
use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Formulation, Implicit, Sense};
use serde::Serialize;

use super::anchor::Anchor;
use crate::definitions::{equation, equations};
use crate::math::{Html, Vocabulary, typeset};

#[derive(Serialize)]
pub(super) struct Setting<'a> {
    kind: &'static str,
    anchor: Anchor,
    id: &'a str,
    says: Option<Html>,
    rows: Vec<(&'static str, Vec<Html>)>,
}

impl<'a> Setting<'a> {
    pub(super) fn of_model(paper: &Anchor, model: &'a Model, words: &Vocabulary) -> Self {
        let indexed = |name: &Name| (name.clone(), Expr::name(format!("{name}_n")));
        let current: Vec<_> = model.written_state().iter().map(indexed).collect();
        let map = (model.written_state().iter().zip(&model.map))
            .map(|(name, next)| equation(&(format!("next({name})").into(), next.bind(&current))));
        let written = model.written_state().len();
        let points = model.points.iter().map(|point| {
            let name = Prose::from(Expr::name(point.name.clone()));
            let mut line = name.then(" = ").then(tuple(&point.at[..written]));
            match &point.implicit {
                Some(Implicit::Where(condition)) => {
                    line = line.then(", any fixed point with ").then(condition);
                }
                Some(Implicit::Near(digits)) => {
                    let digits: Vec<String> =
                        digits[..written].iter().map(ToString::to_string).collect();
                    line = line.then(format!(", the fixed point near ({})", digits.join(", ")));
                }
                _ => {}
            }
            if !point.free.is_empty() {
                line = line.then(" for any ").then(names(&point.free));
            }
            match point.stated {
                Condition::True => line,
                _ => line.then(", when ").then(&point.stated),
            }
        });
        Self {
            kind: "Model",
            anchor: paper.part("model", &model.id),
            id: &model.id,
            says: model.says.as_deref().map(|says| words.text(says)),
            rows: Vec::new(),
        }
        .row("Map", map)
        .row("Parameters", [names(&model.parameters)])
        .row("Assumptions", stated(&model.assume))
        .row("Domain", stated(&model.domain))
        .row("Period in n", model.period.map(|period| period.to_string().into()))
        .row("Definitions", model.definitions.iter().map(equation))
        .row("Points", points)
    }

    pub(super) fn of_problem(paper: &Anchor, problem: &'a Problem) -> Self {
        let bounds = problem.controls.iter().zip(&problem.bounds).map(|(control, [low, high])| {
            let at_most =
                |a: &Expr, b: &Expr| Condition::Compare(a.clone(), Relation::Le, b.clone());
            let control = Expr::name(control.clone());
            Condition::And(vec![at_most(low, &control), at_most(&control, high)]).into()
        });
        let unstated = problem.unstated.iter().map(|unstated| {
            let [low, high] = unstated.range;
            let kind = if unstated.is_integer { ", whole" } else { "" };
            Prose::from(Expr::name(unstated.name.clone()))
                .then(format!(" sought in [{low}, {high}]{kind}"))
        });
        let readings = (problem.readings.iter())
            .map(|(says, reading)| Prose::from(says).then(" ").then(objective(reading)));
        Self {
            kind: "Control problem",
            anchor: paper.part("problem", &problem.id),
            id: &problem.id,
            says: None,
            rows: Vec::new(),
        }
        .row("Model", [Prose::from(&problem.model.id)])
        .row("Objective", [objective(&problem.formulation)])
        .row("Controls", bounds)
        .row("Start", [tuple(&problem.from)])
        .row("Stated", [equations(&problem.with)])
        .row("Not stated", unstated)
        .row("Assumed by us", [equations(&problem.assumed)])
        .row("Other readings", readings)
    }

    fn row(mut self, label: &'static str, lines: impl IntoIterator<Item = Prose>) -> Self {
        let lines = lines.into_iter().filter(|line| !line.is_empty());
        let lines: Vec<_> = lines.map(|line| typeset(&line)).collect();
        self.rows.extend((!lines.is_empty()).then_some((label, lines)));
        self
    }
}

fn names(names: &[Name]) -> Prose {
    Prose::join(names.iter().cloned().map(Expr::name), ", ")
}

fn tuple(coordinates: &[Expr]) -> Prose {
    match coordinates {
        [only] => only.into(),
        _ => Prose::from("(").then(Prose::join(coordinates, ", ")).then(")"),
    }
}

fn stated(condition: &Condition) -> Option<Prose> {
    (*condition != Condition::True).then(|| condition.into())
}

fn objective(formulation: &Formulation) -> Prose {
    let verb = if formulation.sense == Sense::Maximize { "Maximise" } else { "Minimise" };
    let (first, step) = (Expr::integer(formulation.sum_from as i64), Expr::name("n"));
    let range = Condition::And(vec![
        Condition::Compare(first, Relation::Le, step.clone()),
        Condition::Compare(step, Relation::Lt, formulation.steps.clone()),
    ]);
    let sum = Prose::from(format!("{verb} the sum of ")).then(&formulation.running);
    let sum = sum.then(" over the steps ").then(range);
    match &formulation.terminal {
        Some(terminal) => sum.then(", plus ").then(terminal).then(" at the final state."),
        None => sum.then("."),
    }
}

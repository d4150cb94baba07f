//! The figures of a control problem: its optimal control, its states, and its objective.

use std::sync::Arc;

use corrigenda_control::{Instance, Trajectory};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{Kind, List, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::drawing::Draw;
use crate::ClaimAudit;
use crate::check::Context;
use crate::control::caps::{AS_PRINTED, Caps, RECONSTRUCTED};
use crate::control::listed;
use crate::control::row::constant_levels;
use crate::control::study::{Solved, Study, compiled};
use crate::digits::{shown, tuple};
use crate::plot::{Axis, Panel, Plot, Role, Shape};

/// How many constant controls make a curve, and how many steps they may take together.
const LEVELS: usize = 120;
const MAX_WORK: usize = 2_000_000;

/// A figure of a control problem.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "ProblemFigure")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
}

/// The states under the optimal control, beside those under none.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "ControlledStates")]
pub(crate) struct StatesSource {
    /// The problem.
    problem: Text,
    /// The state variables to show; all of them if left out.
    #[serde(default)]
    show: List<Text>,
    /// A constant value of each control, to compare with too.
    constant: Option<List<Text>>,
}

/// Defines the kinds that take nothing but a problem.
macro_rules! of_a_problem {
    ($($kind:ident),*) => {$(
        pub(crate) struct $kind(Arc<Problem>);

        impl Kind for $kind {
            type Source = Source;

            fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
                resolver.problem(&source.problem).map(Self)
            }
        }
    )*};
}

of_a_problem!(OptimalControl, OptimumByCap, ConstantControls);

pub(crate) struct ControlledStates {
    problem: Arc<Problem>,
    show: Vec<usize>,
    constant: Option<Vec<f64>>,
}

impl Kind for ControlledStates {
    type Source = StatesSource;

    fn resolve(source: &StatesSource, resolver: &mut Resolver<'_>) -> Option<Self> {
        let problem = resolver.problem(&source.problem)?;
        let state = &problem.model.state;
        let mut show: Vec<usize> = source
            .show
            .iter()
            .map(|name| resolver.position("state", name, state))
            .collect::<Option<_>>()?;
        if show.is_empty() {
            show.extend(0..state.len());
        }
        let constant = match &source.constant {
            Some(levels) => {
                Some(constant_levels(&problem, levels, resolver)?.iter().map(Expr::value).collect())
            }
            None => None,
        };
        Some(Self { problem, show, constant })
    }
}

impl Draw for OptimalControl {
    fn draw(&self, context: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let solved = Study::of(&self.0, context).solved(context);
        let solved = solved.as_ref().as_ref()?;
        let controls = &self.0.controls;
        let panel = |(j, name): (usize, &Name)| {
            let line = series(&solved.best.path.controls, j, controls.len());
            over_time(name).layer("optimal control", Role::Series(0), line)
        };
        Ok(Plot::new(caption(solved), controls.iter().enumerate().map(panel).collect()))
    }
}

impl Draw for ControlledStates {
    fn draw(&self, context: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let solved = Study::of(&self.problem, context).solved(context);
        let solved = solved.as_ref().as_ref()?;
        let (state, controls) = (&self.problem.model.state, &self.problem.controls);
        let mut caption = caption(solved);
        let mut orbits: Vec<(String, Trajectory)> =
            vec![("optimal control".to_owned(), solved.best.path.clone())];
        let constant = self
            .constant
            .iter()
            .map(|levels| (format!("{} = {}", listed(controls), tuple(levels)), levels.clone()));
        for (label, levels) in
            [("no control".to_owned(), vec![0.0; controls.len()])].into_iter().chain(constant)
        {
            match solved.instance.hold(&levels) {
                Ok(path) => orbits.push((label, path)),
                Err(breakdown) => caption += &format!(" With {label}, {breakdown}."),
            }
        }
        let panel = |&i: &usize| {
            orbits.iter().enumerate().fold(over_time(&state[i]), |panel, (k, (label, path))| {
                panel.layer(label, Role::Series(k), series(&path.states, i, state.len()))
            })
        };
        Ok(Plot::new(caption, self.show.iter().map(panel).collect()))
    }
}

impl Draw for OptimumByCap {
    fn draw(&self, context: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let study = Study::of(&self.0, context);
        let (unstated, stated);
        unstated = Caps::of(&study, context);
        let (caps, assumptions) = match &*unstated {
            Some(caps) => (caps, Vec::new()),
            None => {
                let assumptions = study.assumptions(&study.as_printed());
                stated = up_to_the_bound(&study, &assumptions)?;
                (&stated, assumptions)
            }
        };
        Ok(caps.plot(study.optimum.as_ref(), &study.provenance(&assumptions, true)))
    }
}

/// The optimum as the first control's upper bound rises from its lower bound to its own value.
fn up_to_the_bound(study: &Study, assumptions: &[(Name, Expr)]) -> Result<Caps, String> {
    let mut printed = study.as_printed().with(assumptions);
    let (least, most) = compiled(&printed)?.bounds()[0];
    let name: Name = format!("cap on {}", printed.controls[0].name).into();
    printed.controls[0].upper = Expr::name(name.clone());
    let computed = study.as_computed().map(|problem| problem.with(assumptions));
    Caps::new(computed.as_ref(), &printed, &name, [least, most])
        .ok_or_else(|| "The problem cannot be computed.".to_owned())
}

impl Draw for ConstantControls {
    fn draw(&self, context: &Context<'_>, _: &[ClaimAudit]) -> Result<Plot, String> {
        let study = Study::of(&self.0, context);
        let [control] = &self.0.controls[..] else {
            return Err("This figure needs a problem with one control.".to_owned());
        };
        let printed = study.as_printed();
        let mut assumptions = study.assumptions(&printed);
        let instance = compiled(&printed.with(&assumptions))?;
        let rows: Vec<[f64; 2]> = study
            .rows
            .iter()
            .map(|(levels, printed)| [levels[0], printed.value().float()])
            .collect();
        let range = around(&rows, instance.bounds()[0]);
        let mut panel = Panel::new(Axis::fitted(format!("constant {control}")), Axis::fitted("J"));
        if let Some(computed) = study.as_computed() {
            panel = panel.layer(
                RECONSTRUCTED,
                Role::Series(0),
                held(&compiled(&computed.with(&assumptions))?, range),
            );
            panel = panel.layer(AS_PRINTED, Role::Series(1), held(&instance, range));
        } else {
            panel = panel.layer("computed", Role::Series(0), held(&instance, range));
        }
        if !rows.is_empty() {
            panel = panel.layer("printed", Role::Printed, Shape::Markers(rows));
        }
        assumptions.retain(|(name, _)| printed.open_in_objective().contains(name));
        let caption = "The objective when the control is held constant.".to_owned()
            + &study.provenance(&assumptions, true);
        Ok(Plot::new(caption, vec![panel]))
    }
}

/// The range of the printed rows with half as much on either side, or else the bounds.
fn around(rows: &[[f64; 2]], (lower, upper): (f64, f64)) -> [f64; 2] {
    let least = rows.iter().map(|row| row[0]).fold(f64::INFINITY, f64::min);
    let most = rows.iter().map(|row| row[0]).fold(f64::NEG_INFINITY, f64::max);
    let margin = (most - least) / 2.0;
    if margin > 0.0 {
        [(least - margin).max(lower).min(least), (most + margin).min(upper).max(most)]
    } else {
        [lower, upper]
    }
}

fn held(instance: &Instance, [least, most]: [f64; 2]) -> Shape {
    let parts = (MAX_WORK / instance.steps()).clamp(1, LEVELS);
    let point = |part: usize| {
        let level = least + (most - least) * part as f64 / parts as f64;
        [level, instance.hold(&[level]).map_or(f64::NAN, |path| path.value)]
    };
    Shape::Line((0..=parts).map(point).collect())
}

fn over_time(name: &Name) -> Panel {
    Panel::new(Axis::fitted("n"), Axis::fitted(&**name))
}

/// Entry `index` of each step, where a step has `width` entries.
fn series(values: &[f64], index: usize, width: usize) -> Shape {
    Shape::Line(values.chunks(width).enumerate().map(|(n, step)| [n as f64, step[index]]).collect())
}

fn caption(solved: &Solved) -> String {
    format!(
        "The best control found for the objective as printed gives J = {}.{}",
        shown(solved.best.path.value),
        solved.provenance
    )
}

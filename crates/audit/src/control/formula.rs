//! A printed Hamiltonian, adjoint equation or control law, as a paper file gives it.

use std::sync::Arc;

use corrigenda_expr::{Expr, Name};
use corrigenda_paper::{Kind, List, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::conditions::Subject;

/// A problem's Hamiltonian as printed.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Hamiltonian")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
    /// A name for each state's costate at step n + 1.
    costates: List<Text>,
    /// A name for each state's costate at step n, if the formula uses them.
    current: Option<List<Text>>,
    /// The formula.
    printed: Text,
}

/// An adjoint equation, a transversality condition or an optimality condition as printed.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Adjoint")]
pub(crate) struct AdjointSource {
    #[serde(flatten)]
    formula: Source,
    /// A state, for its costate at step n; or a control, for the Hamiltonian's derivative by it.
    of: Text,
    /// Whether the formula is the costate's value at the last step.
    #[serde(default)]
    terminal: bool,
}

/// The optimal control in terms of the state and the costates, as printed.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "ControlLaw")]
pub(crate) struct LawSource {
    #[serde(flatten)]
    formula: Source,
    /// The control; may be left out where there is one.
    of: Option<Text>,
}

/// A formula that a paper prints for one part of the maximum principle.
pub(crate) struct Formula {
    pub(crate) problem: Arc<Problem>,
    pub(crate) subject: Subject,
    pub(crate) costates: Vec<Name>,
    pub(crate) current: Vec<Name>,
    pub(crate) printed: Expr,
}

impl Formula {
    fn resolve(
        source: &Source,
        resolver: &mut Resolver<'_>,
        subject: impl FnOnce(&Problem, &mut Resolver<'_>) -> Option<Subject>,
    ) -> Option<Self> {
        let problem = resolver.problem(&source.problem)?;
        let subject = subject(&problem, resolver);
        let dimension = problem.model.state.len();
        let lists = || [&source.costates].into_iter().chain(&source.current);
        for list in lists() {
            resolver.length(list, dimension, &format!("the state has {dimension} component(s)"))?;
        }
        let mut costates =
            resolver.declare(lists().flat_map(|list| list.iter()), &problem.names())?;
        let printed =
            resolver.formula(&source.printed, &mut problem.names().with(costates.clone()))?;
        let current = costates.split_off(dimension);
        Some(Self { subject: subject?, costates, current, printed, problem })
    }

    /// What the formula is said to be.
    pub(crate) fn title(&self) -> String {
        let (state, controls) = (&self.problem.model.state, &self.problem.controls);
        match self.subject {
            Subject::Hamiltonian => "The Hamiltonian".to_owned(),
            Subject::Costate(i) => format!("The costate of {} at step n", state[i]),
            Subject::FinalCostate(i) => format!("The costate of {} at the last step", state[i]),
            Subject::Gradient(j) => format!("The derivative of the Hamiltonian by {}", controls[j]),
            Subject::Law(j) => format!("The optimal {}", controls[j]),
        }
    }
}

pub(crate) struct Hamiltonian(pub(crate) Formula);
pub(crate) struct Adjoint(pub(crate) Formula);
pub(crate) struct ControlLaw(pub(crate) Formula);

impl Kind for Hamiltonian {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        Formula::resolve(source, resolver, |_, _| Some(Subject::Hamiltonian)).map(Self)
    }
}

impl Kind for Adjoint {
    type Source = AdjointSource;

    fn resolve(source: &AdjointSource, resolver: &mut Resolver<'_>) -> Option<Self> {
        let subject = |problem: &Problem, resolver: &mut Resolver<'_>| {
            let state = &problem.model.state;
            if source.terminal {
                return resolver.position("state", &source.of, state).map(Subject::FinalCostate);
            }
            let at = resolver.position(
                "state or control",
                &source.of,
                &[&state[..], &problem.controls].concat(),
            )?;
            Some(at.checked_sub(state.len()).map_or(Subject::Costate(at), Subject::Gradient))
        };
        Formula::resolve(&source.formula, resolver, subject).map(Self)
    }
}

impl Kind for ControlLaw {
    type Source = LawSource;

    fn resolve(source: &LawSource, resolver: &mut Resolver<'_>) -> Option<Self> {
        let subject = |problem: &Problem, resolver: &mut Resolver<'_>| match &source.of {
            Some(name) => resolver.position("control", name, &problem.controls).map(Subject::Law),
            None if problem.controls.len() == 1 => Some(Subject::Law(0)),
            None => resolver.fail(
                source.formula.printed.span(),
                "the problem has several controls: say which with `of`",
            ),
        };
        Formula::resolve(&source.formula, resolver, subject).map(Self)
    }
}

//! A printed value of a control problem's objective, as a paper file gives it: one row of a table.

use std::sync::Arc;

use corrigenda_expr::Expr;
use corrigenda_paper::{Kind, List, Names, Printed, Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

/// The value of a problem's objective under one control.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Objective")]
pub(crate) struct Source {
    /// The problem.
    problem: Text,
    /// `optimal`, or the constant value of each control.
    control: List<Text>,
    /// The objective, with the digits that the paper prints.
    printed: Text,
}

pub(crate) struct Objective {
    pub(crate) problem: Arc<Problem>,
    /// The constant value of each control; `None` for the optimal control.
    pub(crate) levels: Option<Vec<Expr>>,
    pub(crate) printed: Printed,
}

impl Kind for Objective {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let (problem, printed) =
            (resolver.problem(&source.problem), resolver.printed(&source.printed));
        let problem = problem?;
        let levels = match &source.control[..] {
            [word] if word.eq_ignore_ascii_case("optimal") => None,
            _ => Some(constant_levels(&problem, &source.control, resolver)?),
        };
        Some(Self { problem, levels, printed: printed? })
    }
}

/// One finite constant for each control. It may use the problem's stated values.
pub(crate) fn constant_levels(
    problem: &Problem,
    texts: &List<Text>,
    resolver: &mut Resolver<'_>,
) -> Option<Vec<Expr>> {
    let count = problem.controls.len();
    resolver.length(texts, count, &format!("the problem has {count} control(s)"))?;
    let mut names = Names::constants().with(problem.with.iter().map(|(name, _)| name.clone()));
    let mut level = |text: &Text| {
        let level = resolver.formula(text, &mut names)?.bind(&problem.with);
        if level.value::<f64>().is_finite() {
            Some(level)
        } else {
            resolver.fail(text.span(), "this has no finite value")
        }
    };
    texts.iter().map(&mut level).collect()
}

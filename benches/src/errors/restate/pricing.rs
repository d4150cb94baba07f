//! How the costates enter a printed Hamiltonian. A restatement must add its terms in the same way.

use corrigenda_expr::{Expr, Name, Syntax};
use serde_json::Value;

use crate::errors::case::Case;
use crate::errors::document::{items, load, word};

/// Two floats from short formulas are the same number if they are this close, relatively.
const SAME: f64 = 1e-10;

/// The Hamiltonian has the terms `factor * costate * map`, or with `map - state` for increments.
pub(super) struct Pricing {
    factor: f64,
    is_of_increments: bool,
}

impl Pricing {
    /// Read off the slope along a costate. `None` if the factor is no short decimal.
    pub(super) fn of(case: &Case, body: &Value) -> Option<Self> {
        let paper = load(&case.document).ok()?;
        let problem = paper.problems.iter().find(|problem| problem.id == body["problem"])?;
        let costates = items(&body["costates"]);
        let own = costates.iter().chain(items(&body["current"])).map(|name| Name::from(word(name)));
        let printed = Syntax::parse(word(&body["printed"])).ok()?;
        let printed = printed.formula(&mut problem.names().with(own)).ok()?.expanded();
        let model = &problem.model;
        for ((costate, next), state) in costates.iter().zip(&model.map).zip(&model.state) {
            for is_of_increments in [false, true] {
                let priced =
                    if is_of_increments { next - Expr::name(state.clone()) } else { next.clone() };
                let ratio = (printed.derivative(word(costate)) / priced).bind(&problem.with);
                let factor = sample(&ratio, |_| false);
                let is_same = |other: f64| (other - factor).abs() < SAME * factor.abs();
                if is_same(sample(&ratio, |name| model.state.contains(name))) {
                    let short = (factor * 1e6).round() / 1e6;
                    let is_constant = is_same(short) && is_same(sample(&ratio, |_| true));
                    return is_constant.then_some(Self { factor: short, is_of_increments });
                }
            }
        }
        // It is wrong in every convention, and stays wrong.
        Some(Self { factor: 1.0, is_of_increments: false })
    }

    /// The term for a part `state` of a state variable, whose next value is `next`.
    pub(super) fn term(&self, costate: &str, next: &str, state: &str) -> String {
        let priced =
            if self.is_of_increments { format!("{next} - ({state})") } else { next.into() };
        format!(" + ({})*{costate}*({priced})", self.factor)
    }
}

/// The value at unrelated fractions, which are others for the names that are moved.
fn sample(formula: &Expr, is_moved: impl Fn(&Name) -> bool) -> f64 {
    let value = |(name, index): (Name, i64)| {
        let above = if &*name == "n" { 101 } else { 29 + 6 * index };
        let above = if is_moved(&name) { 2 * above } else { above };
        (name, Expr::integer(above) / Expr::integer(101))
    };
    formula.bind(&formula.names().into_iter().zip(0..).map(value).collect::<Vec<_>>()).value()
}

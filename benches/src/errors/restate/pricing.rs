//! How the costates enter a printed Hamiltonian. A restatement must add its terms in the same way.

use corrigenda_expr::{Expr, Name, Syntax};
use corrigenda_paper::Bindings;
use serde_json::Value;

use crate::errors::case::Case;
use crate::errors::document::{items, load, word};

/// Two floats from short formulas are the same number if they are this close, relatively.
const SAME: f64 = 1e-10;

/// The Hamiltonian has the terms `factor * costate * map`, or with `map - state` for increments.
pub(super) struct Pricing {
    /// A sign, or a discount.
    factor: Expr,
    is_of_increments: bool,
}

impl Pricing {
    /// Read off the slope along a costate.
    pub(super) fn of(case: &Case, body: &Value) -> Option<Self> {
        let paper = load(&case.document).ok()?;
        let problem = paper.problems.iter().find(|problem| problem.id == body["problem"])?;
        let costates = items(&body["costates"]);
        let own = costates.iter().chain(items(&body["current"])).map(|name| Name::from(word(name)));
        let printed = Syntax::parse(word(&body["printed"])).ok()?;
        let printed = printed.formula(&mut problem.names().with(own)).ok()?.expanded();
        let model = &problem.model;
        let varying = [&model.state[..], &problem.controls].concat();
        for ((costate, next), state) in costates.iter().zip(&model.map).zip(&model.state) {
            for is_of_increments in [false, true] {
                let priced =
                    if is_of_increments { next - Expr::name(state.clone()) } else { next.clone() };
                let ratio =
                    (printed.derivative(word(costate)) / priced.expanded()).bind(&problem.with);
                let [factor, other] = [29, 43].map(|first| ratio.bind(&fractions(&varying, first)));
                let rest = fractions(&Vec::from_iter(factor.names()), 59);
                let [value, other] = [&factor, &other].map(|x| x.bind(&rest).value::<f64>());
                let is_near = |other: f64| (other - value).abs() < SAME * value.abs();
                if is_near(other) {
                    let sign = [1, -1].into_iter().find(|&sign| is_near(sign as f64));
                    return Some(Self {
                        factor: sign.map_or(factor, Expr::integer),
                        is_of_increments,
                    });
                }
            }
        }
        // It is wrong in every convention, and stays wrong.
        Some(Self { factor: Expr::integer(1), is_of_increments: false })
    }

    /// The term for a part `state` of a state variable, whose next value is `next`.
    pub(super) fn term(&self, costate: &str, next: &str, state: &str) -> String {
        let priced =
            if self.is_of_increments { format!("{next} - ({state})") } else { next.into() };
        format!(" + ({})*{costate}*({priced})", self.factor)
    }
}

/// Unrelated values between 0 and 1, or a little above.
fn fractions(names: &[Name], first: i64) -> Bindings {
    let fraction = |index: i64| Expr::integer(first + 6 * index) / Expr::integer(101);
    names.iter().cloned().zip((0..).map(fraction)).collect()
}

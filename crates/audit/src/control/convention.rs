//! The ways in which the maximum principle is written. All lead to the same optimal control.

use corrigenda_control::Discount;
use corrigenda_expr::Expr;

/// The signs of the Hamiltonian's parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    Usual,
    NegatedPayoff,
    NegatedCostates,
    Increments,
}

/// In the money of which step the costates of step `n + 1` are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Valuation {
    /// Of step 0: they hold the discount.
    Present,
    /// Of their own step, under this one of the payoff's discounts.
    Current(usize),
    /// Of step `n`, like the multiplier of that step's constraint in a discounted Lagrangian.
    Lagged(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Convention {
    pub(crate) signs: Signs,
    pub(crate) valuation: Valuation,
}

impl Convention {
    pub(crate) const USUAL: Self = Self { signs: Signs::Usual, valuation: Valuation::Present };

    /// Those that a payoff with so many discounts allows, the commonest first.
    pub(crate) fn all(discounts: usize) -> Vec<Self> {
        let current = (0..discounts).flat_map(|k| [Valuation::Current(k), Valuation::Lagged(k)]);
        let valuations = [Valuation::Present].into_iter().chain(current);
        let signs = [Signs::Usual, Signs::NegatedPayoff, Signs::NegatedCostates, Signs::Increments];
        let with_signs = |signs| valuations.clone().map(move |valuation| Self { signs, valuation });
        signs.into_iter().flat_map(with_signs).collect()
    }

    pub(crate) fn flips_costates(self) -> bool {
        matches!(self.signs, Signs::NegatedPayoff | Signs::NegatedCostates)
    }

    /// The position of the discount that is taken out of the payoff.
    pub(crate) fn discount(self) -> Option<usize> {
        match self.valuation {
            Valuation::Present => None,
            Valuation::Current(k) | Valuation::Lagged(k) => Some(k),
        }
    }

    /// The factor that the costates carry in the Hamiltonian.
    pub(crate) fn weight(self, discount: Option<&Discount>) -> Expr {
        match (self.valuation, discount) {
            (Valuation::Current(_), Some(discount)) => discount.ratio.clone(),
            _ => Expr::integer(1),
        }
    }

    pub(crate) fn form(self, discount: Option<&Discount>) -> String {
        let weight = self.weight(discount);
        let costates =
            if weight.is(1) { "costates".into() } else { format!("({weight})·costates") };
        let form = match self.signs {
            Signs::Usual => format!("H = payoff + {costates}·map"),
            Signs::NegatedPayoff => format!("H = -payoff + {costates}·map"),
            Signs::NegatedCostates => format!("H = payoff - {costates}·map"),
            Signs::Increments => format!("H = payoff + {costates}·(map - state)"),
        };
        let Some(Discount { factor, .. }) = discount else { return form };
        let step = if weight.is(1) { "the step before" } else { "their own step" };
        format!(
            "{form} in current value: the payoff is without {factor}, and the costates are divided by that factor at {step}"
        )
    }
}

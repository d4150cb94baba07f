//! What each kind of bifurcation demands beyond its multipliers.

use corrigenda_expr::{Condition, Expr, Relation};

use super::keys::{Criticality, Sort};
use super::normal_form::Mode;
use super::spectrum::{Critical, Seat, sign};

/// A formula whose zeros are degenerate cases: the theory says nothing there.
#[derive(Clone)]
pub(super) struct Degeneracy {
    pub(super) formula: Expr,
    /// What happens at a zero, as a clause.
    pub(super) meaning: &'static str,
}

pub(super) struct Demands {
    /// Without this the bifurcation is of another kind.
    pub(super) necessary: Condition,
    pub(super) resonances: Vec<Degeneracy>,
    pub(super) degeneracies: Vec<Degeneracy>,
}

impl Sort {
    pub(super) fn critical(self) -> Critical {
        match self {
            Self::Flip => Critical::MinusOne,
            Self::NeimarkSacker | Self::Hopf => Critical::Pair,
            Self::Fold | Self::Transcritical | Self::Pitchfork => Critical::One,
        }
    }

    /// The kinds that have this critical multiplier.
    pub(super) fn with(critical: Critical) -> &'static [Self] {
        match critical {
            Critical::MinusOne => &[Self::Flip],
            Critical::Pair => &[Self::NeimarkSacker],
            Critical::One => &[Self::Fold, Self::Transcritical, Self::Pitchfork],
        }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Flip => "flip",
            Self::Fold => "fold",
            Self::NeimarkSacker | Self::Hopf => "Neimark-Sacker bifurcation",
            Self::Transcritical => "transcritical bifurcation",
            Self::Pitchfork => "pitchfork bifurcation",
        }
    }

    /// `supercritical flip`
    pub(super) fn qualified(self, criticality: Option<Criticality>) -> String {
        criticality
            .map_or_else(|| self.noun().into(), |it| format!("{} {}", it.adjective(), self.noun()))
    }

    pub(super) fn has_criticality(self) -> bool {
        !matches!(self, Self::Fold | Self::Transcritical)
    }

    /// The coefficient that decides the criticality, in the sign of the usual normal form.
    pub(super) fn coefficient(self, mode: &Mode<'_>) -> Expr {
        let cubic = mode.cubic();
        if self == Self::Flip { -cubic } else { cubic }.named("the coefficient")
    }

    /// How the coefficient compares with zero for this criticality.
    pub(super) fn relation(self, criticality: Criticality) -> Relation {
        let is_positive = (self == Self::Flip) == (criticality == Criticality::Supercritical);
        if is_positive { Relation::Gt } else { Relation::Lt }
    }

    /// The normal form that gives the coefficient its meaning. `unit` is the state in which q is 1.
    pub(super) fn convention(self, unit: &str) -> String {
        let (form, supercritical, offset) = match self {
            Self::Flip => ("c of ξ ↦ -ξ + cξ³", "c > 0", "ξq"),
            Self::Pitchfork => ("c of ξ ↦ ξ + cξ³", "c < 0", "ξq"),
            _ => ("d of |z| ↦ |z|(1 + d|z|²)", "d < 0", "2 Re(zq)"),
        };
        format!(
            "The {form} on the centre manifold; {supercritical} is supercritical. The state is the point plus {offset} \
             to first order, where the eigenvector q has the {unit}-coordinate 1. Another scale of q changes its size, and not its sign. \
             The crossing speed is the slope of the multiplier's modulus in the parameter."
        )
    }

    pub(super) fn demands(self, mode: &Mode<'_>, seat: &Seat) -> Demands {
        let zero_of = |formula: Expr, name: &str, meaning| Degeneracy {
            formula: formula.named(name),
            meaning,
        };
        let speed = || zero_of(mode.speed(), "the crossing speed", "the crossing speed is zero");
        let push = |meaning| zero_of(mode.push(), "the term in the parameter alone", meaning);
        let quadratic = || {
            zero_of(
                mode.quadratic(),
                "the quadratic coefficient",
                "the quadratic coefficient is zero",
            )
        };
        let vanishes = |it: Degeneracy| sign(&it.formula, Relation::Eq);
        let (necessary, degeneracies) = match self {
            Self::Fold => (
                Condition::True,
                vec![push("the parameter leaves the point fixed to first order"), quadratic()],
            ),
            Self::Transcritical => {
                let crossing = zero_of(
                    mode.discriminant(),
                    "the square of the crossing speed",
                    "the crossing speed is zero",
                );
                let necessary = [vanishes(push("")), sign(&crossing.formula, Relation::Ge)];
                (Condition::all(necessary), vec![crossing, quadratic()])
            }
            Self::Pitchfork => {
                (Condition::all([push(""), quadratic()].map(vanishes)), vec![speed()])
            }
            _ => (Condition::True, vec![speed()]),
        };
        Demands { necessary, resonances: resonances(seat), degeneracies }
    }
}

/// A pair with the sum 0 or -1 is a fourth or third root of unity. The sums ±2 are no pair.
pub(super) fn resonances(seat: &Seat) -> Vec<Degeneracy> {
    let each = |t: &Expr| {
        [
            Degeneracy { formula: t.clone(), meaning: "there is a strong resonance 1:4" },
            Degeneracy {
                formula: Expr::integer(1) + t,
                meaning: "there is a strong resonance 1:3",
            },
        ]
    };
    seat.t.iter().flat_map(each).collect()
}

/// That none of them occurs.
pub(super) fn avoided<'a>(degeneracies: impl IntoIterator<Item = &'a Degeneracy>) -> Condition {
    Condition::all(degeneracies.into_iter().map(|it| sign(&it.formula, Relation::Ne)))
}

impl Degeneracy {
    pub(super) fn of_coefficient(coefficient: &Expr) -> Self {
        Self { formula: coefficient.clone(), meaning: "the normal-form coefficient is zero" }
    }
}

impl Criticality {
    pub(super) const BOTH: [Self; 2] = [Self::Supercritical, Self::Subcritical];

    pub(super) fn adjective(self) -> &'static str {
        if self == Self::Supercritical { "supercritical" } else { "subcritical" }
    }

    pub(super) fn opposite(self) -> Self {
        if self == Self::Supercritical { Self::Subcritical } else { Self::Supercritical }
    }
}

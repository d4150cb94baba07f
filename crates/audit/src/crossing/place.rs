//! Where along a parameter something is claimed to happen, as exact conditions.

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, List, Names, Resolver, Text};
use corrigenda_prove::Witness;

use super::keys::Source;
use crate::Prose;
use crate::gate::digits::{Claimed, Fit, Precision};
use crate::prose::prose;

/// An exact value is looked for within this many percent, which takes in all that "approximately" leaves open.
const SEARCHED_PERCENT: i64 = 2;

pub(super) enum Place {
    At(Claimed),
    /// In this range, or on an end.
    Between([Expr; 2]),
    /// Nowhere inside this range.
    Nowhere([Expr; 2]),
}

pub(super) fn from_to([low, high]: &[Expr; 2], relation: Relation, value: &Expr) -> Condition {
    Condition::And(vec![
        Condition::Compare(low.clone(), relation, value.clone()),
        Condition::Compare(value.clone(), relation, high.clone()),
    ])
}

impl Place {
    /// The place, and the range to search if `between` limits it beside a printed value.
    pub(super) fn resolve(
        source: &Source,
        with: &Bindings,
        resolver: &mut Resolver<'_>,
    ) -> Option<(Self, Option<[Expr; 2]>)> {
        let precision = Precision { approximately: source.approximately, exactly: source.exactly };
        let printed =
            source.printed.as_ref().map(|text| Claimed::resolve(text, precision, with, resolver));
        let mut range = |list: &List<Text>| {
            resolver.range(list)?;
            let [low, high] =
                [0, 1].map(|end| resolver.formula(&list[end], &mut Names::constants()));
            Some([low?, high?])
        };
        match (printed, source.between.as_ref().map(&mut range)) {
            (None, Some(range)) if source.absent => Some((Self::Nowhere(range?), None)),
            _ if source.absent => {
                resolver.fail(resolver.here(), "`absent` needs `between`, and no `printed`")
            }
            (Some(printed), Some(range)) => Some((Self::At(printed?), Some(range?))),
            (Some(printed), None) => Some((Self::At(printed?), None)),
            (None, range) => Some((Self::Between(range??), None)),
        }
    }

    /// The ends of a range that holds every value that does not miss.
    pub(super) fn window(&self) -> [Expr; 2] {
        match self {
            Self::Between(ends) | Self::Nowhere(ends) => ends.clone(),
            Self::At(Claimed::Digits(digits)) => {
                let mut ends: Vec<_> =
                    digits.bands().into_iter().flat_map(|band| band.ends).collect();
                ends.sort_by(|a, b| a.exact().cmp(b.exact()));
                [0, ends.len() - 1].map(|end| ends[end].clone().into())
            }
            Self::At(Claimed::Exact { value, .. }) => {
                let float = value.value::<f64>();
                let size = if float == 0.0 {
                    Expr::integer(1)
                } else {
                    value * Expr::integer(float.signum() as i64)
                };
                let reach = size * Expr::integer(SEARCHED_PERCENT) / Expr::integer(100);
                [value - &reach, value + &reach]
            }
        }
    }

    pub(super) fn centre(&self) -> f64 {
        match self {
            Self::At(claimed) => claimed.formula().value(),
            Self::Between([low, high]) | Self::Nowhere([low, high]) => {
                low.value::<f64>().midpoint(high.value())
            }
        }
    }

    /// Each way in which `value` may lie here, best first.
    pub(super) fn tests(&self, value: &Expr) -> Vec<(Fit, Condition)> {
        match self {
            Self::At(claimed) => claimed
                .tests(value)
                .iter()
                .map(|(value, band)| (band.fit, band.test(value)))
                .collect(),
            Self::Between(ends) => vec![(Fit::Rounds, from_to(ends, Relation::Le, value))],
            Self::Nowhere(ends) => vec![(Fit::Rounds, from_to(ends, Relation::Lt, value))],
        }
    }

    /// That `value` does not miss.
    pub(super) fn fits(&self, value: &Expr) -> Condition {
        Condition::Or(self.tests(value).into_iter().map(|test| test.1).collect())
    }

    /// Whether an exact value can be neither told from `value` nor shown to equal it.
    pub(super) fn is_tied(&self, value: &Expr, witness: &Witness) -> bool {
        let Self::At(Claimed::Exact { value: exact, .. }) = self else { return false };
        let gap = witness.value(&(value - exact));
        gap.is_defined() && gap.sign().is_none()
    }

    /// ` at r = 2` or ` for r between 1 and 3`
    pub(super) fn describe(&self, parameter: &Name) -> Prose {
        let name = Expr::name(parameter.clone());
        match self {
            Self::At(claimed) => prose![
                " at ",
                name,
                if claimed.is_approximate() { " ≈ " } else { " = " },
                claimed.formula()
            ],
            Self::Between([low, high]) | Self::Nowhere([low, high]) => {
                prose![" for ", name, " between ", low, " and ", high]
            }
        }
    }

    /// A clause that says how a value with this fit compares.
    pub(super) fn remark(&self, fit: Fit) -> String {
        match (self, fit) {
            (Self::At(claimed), Fit::Unclear) => {
                format!("too near the printed {claimed} to refute it and too far to confirm it")
            }
            (Self::At(claimed), _) => format!("which {} the printed {claimed}", claimed.verb(fit)),
            _ => "within the claimed range".into(),
        }
    }
}

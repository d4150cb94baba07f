//! One number for a formula's values along a path.

use corrigenda_expr::Interval;

#[derive(Clone, Copy)]
pub(super) enum Summary {
    Least,
    Greatest,
    Mean,
}

impl Summary {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Least => "least value",
            Self::Greatest => "greatest value",
            Self::Mean => "mean",
        }
    }

    /// Undefined if any value is, or if there is none.
    pub(super) fn of(self, values: &[Interval]) -> Interval {
        let ends = |pick: fn(f64, f64) -> f64| {
            move |a: Interval, b: Interval| {
                Interval::new(pick(a.lo(), b.lo()), pick(a.hi(), b.hi()))
            }
        };
        let each = values.iter().copied();
        let summary = match self {
            _ if !values.iter().all(|value| value.is_defined()) => None,
            Self::Least => each.reduce(ends(f64::min)),
            Self::Greatest => each.reduce(ends(f64::max)),
            Self::Mean => {
                each.reduce(|a, b| a + b).map(|sum| sum / Interval::point(values.len() as f64))
            }
        };
        summary.unwrap_or(Interval::UNDEFINED)
    }
}

//! Points that are given by a condition or by digits, at given parameter values.

use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_paper::{Implicit, Point, Printed};
use corrigenda_prove::{Implication, Witness, multiplied_out};

use super::digits::Digits;
use super::judgement::Judgement;
use super::statement::{Flaw, Theorem};
use crate::{Strength, Verdict};

/// Fixed points that share their digits are told apart by this share of the last digit.
const APART: f64 = 1e-9;

/// The fixed points that an implicit point stands for.
#[derive(Default)]
pub(crate) struct Located {
    pub(crate) found: Vec<Witness>,
    /// Whether it is certain that there are no others.
    pub(crate) is_complete: bool,
    /// Whether more than one fixed point has the digits, be it meant or not.
    is_crowded: bool,
}

fn digits(point: &Point) -> Option<&[Printed]> {
    if let Some(Implicit::Near(digits)) = &point.implicit { Some(digits) } else { None }
}

pub(crate) fn is_printed(point: &Point) -> bool {
    digits(point).is_some()
}

impl Located {
    pub(crate) fn new(point: &Point, parameters: &[(Name, Expr)]) -> Self {
        let Some(digits) = digits(point) else {
            let condition = Condition::all([point.selection.clone(), point.stated.clone()]);
            return Self::meeting(point, condition, parameters);
        };
        let mut located = Self::meeting(point, point.selection.clone(), parameters);
        located.is_crowded = located.found.len() > 1;
        // A whole number has a wide range, but is most likely meant exactly.
        let whole = point.at.iter().zip(digits).filter(|(_, digits)| digits.places() <= 0);
        let exactly = whole.map(|(x, digits)| {
            Condition::Compare(x.clone(), Relation::Eq, digits.value().clone().into())
        });
        for wish in [point.stated.clone(), Condition::all(exactly)] {
            let meets = |at: &Witness| at.holds(&wish) == Some(true);
            if located.found.iter().any(meets) {
                located.found.retain(meets);
            }
        }
        located
    }

    /// The fixed points that meet a condition on the point's coordinates.
    fn meeting(point: &Point, condition: Condition, parameters: &[(Name, Expr)]) -> Self {
        let (order, equations) = (point.unknowns(), point.equations.comparisons().into_iter());
        let equations = equations.map(|(image, _, x)| {
            Condition::Compare(reduced((image - x).bind(parameters), &order), Relation::Eq, zero())
        });
        let hypothesis = Condition::all(equations.chain([condition]));
        if hypothesis.bind(parameters).names().iter().any(|name| !order.contains(name)) {
            return Self::default();
        }
        let statement =
            Implication { order, hypothesis, fixed: parameters.to_vec(), ..Implication::default() };
        let solutions = statement.solutions();
        Self { found: solutions.found, is_complete: solutions.is_complete, is_crowded: false }
    }

    /// Whether there is certainly none.
    pub(crate) fn is_empty(&self) -> bool {
        self.is_complete && self.found.is_empty()
    }
}

fn zero() -> Expr {
    Expr::integer(0)
}

/// The shift of a coordinate without a factor in other names, such as the length of an Euler step
/// or a forcing, which has no bearing on where the fixed points are.
fn reduced(shift: Expr, unknowns: &[Name]) -> Expr {
    let mut open = shift.names();
    open.retain(|name| !unknowns.contains(name));
    if open.is_empty() {
        return shift;
    }
    let without_factor = |any: Expr| {
        let values: Vec<_> = open.iter().map(|name| (name.clone(), any.clone())).collect();
        let sample = shift.bind(&values);
        let is_undefined = |part: &Expr| {
            part.names().is_empty() && Witness::new(Vec::new()).value(part).is_undefined()
        };
        (!sample.hazards().iter().any(is_undefined) && !multiplied_out(&sample).is(0))
            .then_some(())?;
        let factor = multiplied_out(&(&shift / &sample));
        (!factor.is(0) && !unknowns.iter().any(|name| factor.mentions(name))).then_some(sample)
    };
    // A forcing such as (-1)^n has values only at whole numbers, and may vanish at every other one.
    let tried = [Expr::integer(17) / Expr::integer(23), Expr::integer(2), Expr::integer(3)];
    tried.into_iter().find_map(without_factor).unwrap_or_else(|| shift.clone())
}

/// That the point is this one of those that have its digits.
fn is_at(point: &Point, place: &Witness) -> Condition {
    let sides = point.at.iter().zip(digits(point).unwrap_or_default()).flat_map(|(x, digits)| {
        let (range, slack) = (place.value(x).to_interval(), APART * digits.unit().float());
        let ends = [
            (Relation::Gt, (range.lo() - slack).next_down()),
            (Relation::Lt, (range.hi() + slack).next_up()),
        ];
        ends.into_iter().filter_map(|(relation, end)| {
            Some(Condition::Compare(x.clone(), relation, Number::shortest(end)?.into()))
        })
    });
    Condition::all(sides)
}

/// The ways to read the printed points of a theorem.
pub(crate) struct Choices {
    /// A condition that singles out each.
    pub(crate) conditions: Vec<Condition>,
    /// Whether it is certain that there are no more.
    pub(crate) is_complete: bool,
}

impl Choices {
    /// # Errors
    /// Why one of the printed points was not found.
    pub(crate) fn of(points: &[Point], parameters: &[(Name, Expr)]) -> Result<Self, Flaw> {
        let mut choices = Self { conditions: vec![Condition::True], is_complete: true };
        for point in points.iter().filter(|point| is_printed(point)) {
            let located = Located::new(point, parameters);
            if located.found.is_empty() {
                return Err(if located.is_complete { Flaw::Absent } else { Flaw::Unlocated });
            }
            choices.is_complete &= located.is_complete;
            if located.is_crowded {
                let earlier = std::mem::take(&mut choices.conditions);
                for own in located.found.iter().map(|place| is_at(point, place)) {
                    let both = |other: &Condition| Condition::all([other.clone(), own.clone()]);
                    choices.conditions.extend(earlier.iter().map(both));
                }
            }
        }
        Ok(choices)
    }
}

/// It is certain that no fixed point has a point's digits, at values that the claim covers.
pub(crate) struct Absence {
    /// The nearest of the fixed points that were found.
    pub(crate) nearest: Option<Witness>,
    /// Whether all were.
    pub(crate) is_complete: bool,
}

impl Absence {
    /// For the theorem that `point` is fixed.
    pub(crate) fn of(point: &Point, theorem: &Theorem) -> Option<Self> {
        let (digits, parameters) = (digits(point)?, &theorem.base.fixed);
        // Digits that may be cut, as those of 0.05, neither match nor miss.
        let may_fit = point.at.iter().zip(digits).map(|(x, printed)| {
            let bands = Digits { printed: printed.clone(), approximately: false }.bands();
            let (value, unit) =
                (Expr::from(printed.value().clone()), Expr::from(printed.unit().clone()));
            Condition::all([
                Condition::Compare(x.clone(), Relation::Ge, &value - &unit),
                Condition::Compare(x.clone(), Relation::Le, value + unit),
                Condition::Or(bands.iter().map(|band| band.test(x)).collect()),
            ])
        });
        Located::meeting(point, Condition::all(may_fit), parameters).is_empty().then_some(())?;

        let values = digits.iter().map(|printed| Expr::from(printed.value().clone()));
        let as_printed: Vec<_> = point.unknowns().into_iter().zip(values).collect();
        let (forward, own) = (theorem.forward(), point.equations.clone().into_conjuncts());
        let rest = forward.hypothesis.into_conjuncts().into_iter().filter(|it| !own.contains(it));
        let hypothesis = Condition::all(rest.chain([theorem.tacit.domain.clone()]));
        let covered = Implication {
            hypothesis: hypothesis.bind(&as_printed),
            conclusion: Condition::True,
            ..forward
        };
        covered.example().filter(|_| theorem.tacit.always == Condition::True)?;

        let all = Located::meeting(point, Condition::True, parameters);
        let distance = |at: &Witness| -> f64 {
            let gap =
                |(x, printed): (&Expr, &Printed)| at.value(x).to_f64() - printed.value().float();
            point.at.iter().zip(digits).map(gap).fold(0.0, f64::hypot)
        };
        let nearest = all.found.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Some(Self { nearest, is_complete: all.is_complete })
    }

    pub(crate) fn judgement(&self, summary: String) -> Judgement {
        Judgement::new(Verdict::Refuted, Some(Strength::Certified), summary)
    }
}

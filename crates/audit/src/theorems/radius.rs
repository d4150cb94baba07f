//! The multipliers of a named point, and its spectral radius where that has no formula.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Exact, Expr, Matrix, Name, Node, Relation};
use corrigenda_paper::{Bindings, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Class, Multipliers, Witness};

use super::linearised::Linearised;
use super::period;
use crate::gate::statement::{Direction, Premise, Theorem};

/// The Jacobian at the point, or its product over a period.
pub(super) fn linearised(
    model: &Model,
    point: &Point,
    with: &Bindings,
) -> Result<Linearised, String> {
    Linearised::over_period(model, point, &Premise { with: with.clone(), ..Premise::default() })
}

/// The formula with each radius that has a formula, which is that of one step, taken over a period.
pub(super) fn per_period(formula: &Expr, model: &Model, with: &Bindings) -> Expr {
    if !model.is_forced() {
        return formula.clone();
    }
    let premise = Premise { with: with.clone(), ..Premise::default() };
    formula.fold(|part, operands: &[Expr]| {
        if let Node::Named(name, body) = part.node()
            && let Some(point) = model.points.iter().find(|point| point.radius() == *name)
            && let Ok(Some(period @ 2..)) = period::of_model(model, point, &premise)
        {
            return body.powi(period as i32).named(name.clone());
        }
        part.with_operands(operands)
    })
}

/// The names that the multipliers of the point depend on, as far as the formulas show.
pub(super) fn names_in(model: &Model, point: &Point) -> BTreeSet<Name> {
    let mut names: BTreeSet<Name> =
        model.jacobian_at(point).iter().flatten().flat_map(Expr::names).collect();
    names.retain(|name| Some(name) != model.step().as_ref());
    names
}

/// Whether `formula` uses the radius of `point`, with a formula or without.
pub(super) fn uses(formula: &Expr, point: &Point) -> bool {
    let radius = point.radius();
    formula.fold(|part, inner: &[bool]| {
        inner.contains(&true)
            || matches!(part.node(), Node::Name(name) | Node::Named(name, _) if *name == radius)
    })
}

/// The point whose radius this formula is, and whether that has a formula.
fn owner<'m>(formula: &Expr, model: &'m Model) -> Option<(&'m Point, bool)> {
    let of = |name: &Name| model.points.iter().find(|point| point.radius() == *name);
    match formula.node() {
        Node::Name(name) => Some((of(name)?, false)),
        Node::Named(name, body) => {
            of(name).map(|point| (point, true)).or_else(|| owner(body, model))
        }
        _ => None,
    }
}

/// A condition that is true when left out. It may compare any radius with a positive number.
pub(super) fn condition(
    text: Option<&Text>,
    names: &mut Names<'_>,
    resolver: &mut Resolver<'_>,
) -> Option<Condition> {
    let Some(text) = text else { return Some(Condition::True) };
    names.allow_open_radii(true);
    let written = resolver.condition(text, names);
    names.allow_open_radii(false);
    let Some(model) = names.model() else { return written };
    let written = written?.map(&mut |side| per_period(side, model, &Vec::new()));
    let condition = by_sink_conditions(&written, model);
    let used = condition.names();
    match names.points().iter().map(|point| point.radius()).find(|radius| used.contains(radius)) {
        None => Some(condition),
        Some(radius) => resolver.fail(text.span(), format!(
            "{radius} has no formula here, so a condition can only compare it with a positive number, as in `{radius} < 1`; a forcing needs a period of at most 12"
        )),
    }
}

/// The condition with each comparison of a radius that has no formula written in the coefficients.
pub(super) fn by_sink_conditions(condition: &Condition, model: &Model) -> Condition {
    let each = |parts: &[Condition]| parts.iter().map(|it| by_sink_conditions(it, model)).collect();
    match condition {
        Condition::And(parts) => Condition::And(each(parts)),
        Condition::Or(parts) => Condition::Or(each(parts)),
        Condition::Not(part) => Condition::Not(by_sink_conditions(part, model).into()),
        Condition::Compare(left, relation, right) => {
            let turned = match relation {
                Relation::Lt => Relation::Gt,
                Relation::Le => Relation::Ge,
                Relation::Gt => Relation::Lt,
                Relation::Ge => Relation::Le,
                same => *same,
            };
            (compared(left, *relation, right, model))
                .or_else(|| compared(right, turned, left, model))
                .unwrap_or_else(|| condition.clone())
        }
        _ => condition.clone(),
    }
}

/// The radius of J is below c > 0 exactly if J/c is the matrix of a sink, and above it exactly if
/// J/c has a multiplier outside the unit circle.
fn compared(radius: &Expr, relation: Relation, bound: &Expr, model: &Model) -> Option<Condition> {
    let (point, _) = owner(radius, model).filter(|(_, has_formula)| !has_formula)?;
    bound.value::<Exact>().sign().filter(|sign| sign.is_gt())?;
    // All powers of a matrix compare alike with 1, so the shortest product will do.
    let product = if bound.is(1) { Linearised::new } else { Linearised::over_period };
    let whole =
        product(model, point, &Premise::default()).ok().filter(|it| it.believed.is_none())?;
    let scaled: Matrix =
        whole.matrix.iter().map(|row| row.iter().map(|entry| entry / bound).collect()).collect();
    let (multipliers, _) = Multipliers::of(&scaled).textbook(&point.name);
    let (below, above) = (multipliers.are(Class::Sink), multipliers.escape());
    Some(match relation {
        Relation::Lt => below,
        Relation::Ge => !below,
        Relation::Gt => above,
        Relation::Le => !above,
        Relation::Ne => Condition::Or(vec![below, above]),
        _ => Condition::all([!below, !above]),
    })
}

/// The matrix of a point in the rounded inputs, given the others in terms of them.
pub(super) fn in_rounded(model: &Model, point: &Point, exact: &Bindings) -> Option<Matrix> {
    let whole = linearised(model, point, exact).ok()?;
    Some(whole.matrix.iter().map(|row| row.iter().map(|it| it.bind(exact)).collect()).collect())
}

/// A sentence if the point has no multipliers at `at`. `fixed` says that it is fixed.
pub(super) fn why_none(point: &Point, fixed: &Theorem, at: &Witness) -> Option<String> {
    let (name, is_fixed) = (&point.name, &fixed.base.conclusion);
    let moves = match fixed.tacit.holds_always(is_fixed, at) {
        _ if point.implicit.is_some() => false,
        Some(holds) => !holds,
        None if fixed.quick_exception(Direction::If, Condition::True).is_some() => true,
        // Without the step, all that can be open is a zero to 50 digits, or a name that cancels.
        None if fixed.tacit.timed(is_fixed) == Condition::True => false,
        None => return Some(format!("The point {name} was not shown to be fixed at every step.")),
    };
    moves.then(|| format!(
        "The point {name} is not fixed at these values, so it has no multipliers. Its formula needs correcting first; rounded coordinates belong under `near`."
    ))
}

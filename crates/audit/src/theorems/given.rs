//! What `value`, `multipliers` and `jacobian` share: given values, some perhaps rounded, and the
//! fixed points that they determine.

use std::collections::BTreeSet;

use corrigenda_expr::{
    Condition, Exact, Expr, Matrix, Name, Node, Number, Op, Program, Relation, Scalar, determinant,
};
use corrigenda_paper::{Bindings, Implicit, List, Map, Model, Names, Point, Resolver, Text};
use corrigenda_prove::{Implication, Witness};

use super::evidence::assignments;
use super::undefined::undefined_among;
use crate::assumptions::Assumptions;
use crate::check::Context;
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::digits::Claimed;
use crate::gate::places::{self, Selection};
use crate::gate::rounding::Rounding;
use crate::gate::statement::Premise;
use crate::prose::prose;
use crate::{Verdict, steps};

/// Enclosures have 57 digits, so further decimals would not be known.
const MAX_PLACES: f64 = 50.0;

pub(super) struct Given {
    pub(super) with: Bindings,
    /// The rounded names, each with the values that round to it.
    inputs: Vec<(Name, [Number; 2])>,
    /// The other names, as formulas in the rounded ones.
    pub(super) exact: Bindings,
    /// The names of the coordinates that have no formula.
    unknowns: Vec<Name>,
    /// What determines those.
    determining: Condition,
    selection: Selection,
    /// The standing assumptions that the values do not meet.
    broken: Vec<Condition>,
    /// All standing assumptions.
    standing: Condition,
    step: Option<Name>,
    /// The points without a formula, each with I - J, whose determinant divides its derivatives.
    shifted: Vec<(Name, Matrix)>,
    /// The coordinates of the points in use.
    pub(super) coordinates: Vec<Expr>,
}

impl Given {
    /// `with` is the reading of `written`. The claim uses `point` and the points in `names`.
    pub(super) fn resolve(
        (written, with): (&Map<Text>, &Bindings),
        rounded: &List<Text>,
        point: Option<&Point>,
        names: &mut Names<'_>,
        resolver: &mut Resolver<'_>,
    ) -> Option<Self> {
        let given: Vec<Name> = with.iter().map(|(name, _)| name.clone()).collect();
        let mut inputs = Vec::new();
        for name in rounded.iter() {
            let position = resolver.position("name in `with`", name, &given)?;
            let ends = resolver.printed(&written[position].1)?.rounding();
            inputs.push((given[position].clone(), ends));
        }
        // An exact input may be a formula in a rounded one, so the values are put in as written.
        let mut exact = Vec::new();
        for ((_, text), name) in written.iter().zip(given) {
            if inputs.iter().all(|(other, _)| *other != name) {
                exact.push((name, resolver.formula(text, names)?));
            }
        }
        let closed = |value: &Expr| exact.iter().fold(value.clone(), |value, _| value.bind(&exact));
        let exact = match inputs.is_empty() {
            true => with.clone(),
            false => exact.iter().map(|(name, value)| (name.clone(), closed(value))).collect(),
        };

        let (model, points) =
            (names.model(), Vec::from_iter(names.points().iter().copied().chain(point)));
        let mentioned: BTreeSet<Name> = points.iter().flat_map(|it| it.when.names()).collect();
        let implicit: Vec<&Point> = (model.iter().flat_map(|model| &model.points))
            .filter(|point| point.unknowns().iter().any(|name| mentioned.contains(name)))
            .collect();
        let mut determining = Condition::all(implicit.iter().map(|point| point.when.clone()));
        let step = model.and_then(|model| model.step());
        if let Some(step) = step.clone().filter(|step| determining.names().contains(step)) {
            determining = steps::written_out(&determining, &step, with);
        }
        let selection = implicit.iter().map(|point| match point.implicit {
            Some(Implicit::Near(_)) => Selection::Near,
            _ => Selection::Where,
        });
        let assumed = model.map(|model| model.assume.clone());
        let standing = Condition::all(points.iter().map(|it| it.when.clone()).chain(assumed));
        let shifted = |point: &&Point| Some((point.name.clone(), shifted(model?, point)));
        let assumptions = Assumptions::new(model, with).using(points);
        Some(Self {
            with: with.clone(),
            inputs,
            exact,
            standing,
            step,
            shifted: implicit.iter().filter_map(shifted).collect(),
            unknowns: implicit.iter().flat_map(|point| point.unknowns()).collect(),
            determining,
            selection: selection.max().unwrap_or(Selection::Formula),
            broken: assumptions.broken_at(with),
            coordinates: assumptions.coordinates(),
        })
    }

    /// The names that must have a number for `used` to be determined.
    pub(super) fn needed(&self, used: impl IntoIterator<Item = Name>) -> Vec<Name> {
        let mut names = self.determining.names();
        names.extend(used);
        names.into_iter().filter(|name| !self.unknowns.contains(name)).collect()
    }

    pub(super) fn determines(&self, used: impl IntoIterator<Item = Name>) -> bool {
        self.needed(used)
            .into_iter()
            .all(|name| Expr::name(name).bind(&self.with).names().is_empty())
    }

    /// The rounded inputs, unless a point without a formula moves with them.
    pub(super) fn inputs(&self) -> &[(Name, [Number; 2])] {
        if self.selection == Selection::Formula { &self.inputs } else { &[] }
    }

    pub(super) fn is_rounded(&self) -> bool {
        !self.inputs.is_empty()
    }

    /// The rounded inputs. A choice of them must meet `condition`, keep the points `fixed`, and
    /// break no standing assumption that the printed ones meet.
    pub(super) fn rounding(&self, condition: &Condition, fixed: &Condition) -> Rounding {
        if self.inputs().is_empty() {
            return Rounding::default();
        }
        let always = |condition: &Condition| {
            let written_out = |step| steps::written_out(condition, step, &self.with);
            self.step.as_ref().map_or_else(|| condition.clone(), written_out).bind(&self.exact)
        };
        let printed = Witness::new(self.with.clone());
        let mut parts = always(&self.standing).into_conjuncts();
        parts.retain(|part| !part.names().is_empty() && printed.holds(part) == Some(true));
        parts.push(condition.bind(&self.exact));
        Rounding {
            inputs: self.inputs.clone(),
            hypothesis: Condition::all(parts),
            fixed: always(fixed),
            defined: self.coordinates.iter().map(|it| it.bind(&self.exact)).collect(),
        }
    }

    /// The verdict wherever the values and `condition` put the claim, from that at one place.
    pub(super) fn judge(
        &self,
        condition: &Condition,
        context: &Context<'_>,
        at: impl Fn(&Witness) -> Judgement,
    ) -> Judgement {
        let statement = Implication {
            order: self.unknowns.clone(),
            fixed: self.with.clone(),
            hypothesis: Condition::all([self.determining.clone(), condition.clone()]),
            ..Implication::default()
        };
        let located = |point: &Witness| {
            let coordinate = |name: &Name| {
                format!("{name} = {}", shown_exact(&point.value(&Expr::name(name.clone()))))
            };
            match Vec::from_iter(self.unknowns.iter().map(coordinate)).join(", ") {
                place if place.is_empty() => at(point),
                place => at(point).continued(&format!("The fixed point has {place}.")),
            }
        };
        let mut finding = places::at_each(&statement, self.selection, context, located);
        if self.inputs().len() < self.inputs.len() && finding.verdict != Verdict::Confirmed {
            let rounded =
                self.with.iter().filter(|it| self.exact.iter().all(|exact| exact.0 != it.0));
            finding = finding.withdrawn().continued(&format!(
                "This takes {} as exact: a point without a formula is not followed through the rounding of inputs.",
                assignments(&Vec::from_iter(rounded.cloned()))
            ));
        }
        if finding.verdict == Verdict::Vacuous && self.may_meet(condition) {
            finding = finding
                .withdrawn()
                .continued("But inputs that round to them may meet it. Give such inputs exactly.");
        }
        let outside = |part| prose!["These values do not meet the assumption ", part, "."];
        self.broken.iter().map(outside).fold(finding, Judgement::note)
    }

    /// Whether `condition` depends on a rounded input, and is not false all over their ranges.
    fn may_meet(&self, condition: &Condition) -> bool {
        let names: Vec<Name> = self.inputs.iter().map(|(name, _)| name.clone()).collect();
        let ranges: Vec<Exact> = self
            .inputs
            .iter()
            .map(|(_, [low, high])| Exact::between(low.exact(), high.exact()))
            .collect();
        let truth = condition.bind(&self.exact).decide(&mut |left, relation, right| {
            Some(relation.holds(Program::compile(&[left - right], &names).eval(&ranges)[0].sign()?))
        });
        !names.is_empty() && truth != Some(false)
    }

    /// Why there is nothing to compare, if one of `formulas` or a coordinate has no value.
    pub(super) fn undefined<'a>(
        &'a self,
        formulas: impl IntoIterator<Item = &'a Expr>,
        point: &Witness,
    ) -> Option<Judgement> {
        let formulas = Vec::from_iter(formulas.into_iter().chain(&self.coordinates));
        let undefined = undefined_among(formulas.iter().copied(), point)?;
        let is_derivative = |formula: &&Expr| {
            formula.fold(|part, inner: &[bool]| {
                inner.contains(&true)
                    || matches!(part.node(), Node::Named(name, _) if name.starts_with("diff("))
            })
        };
        let may_move = undefined.is_singular() && formulas.iter().any(is_derivative);
        let is_degenerate = |(_, matrix): &&(Name, Matrix)| {
            may_move && point.value(&determinant(matrix)).sign().is_some_and(|sign| sign.is_eq())
        };
        if let Some((name, _)) = self.shifted.iter().find(is_degenerate) {
            return Some(Judgement::undecided(format!(
                "At these values {name} has the multiplier 1, so its being fixed does not determine how it moves with a parameter. Give the point by formulas under `at`."
            )));
        }
        let summary = format!("At these values {undefined}, so there is nothing to compare.");
        Some(Judgement::undecided(summary).computed("undefined"))
    }
}

fn shifted(model: &Model, point: &Point) -> Matrix {
    let mut matrix = model.jacobian_at(point);
    for (i, row) in matrix.iter_mut().enumerate() {
        for (j, entry) in row.iter_mut().enumerate() {
            *entry = Expr::integer((i == j).into()) - &*entry;
        }
    }
    matrix
}

/// The value with the decimals that show its difference from `exact`, if the usual ones hide that.
fn apart_from(exact: &Expr, value: &Exact) -> Option<String> {
    let exact: Exact = exact.names().is_empty().then(|| exact.value())?;
    let gap = Exact::binary(Op::Sub, value, &exact);
    gap.sign().filter(|sign| sign.is_ne() && shown_exact(value) == shown_exact(&exact))?;
    let places = (2.0 - gap.to_f64().abs().log10().floor()).max(0.0);
    let (low, _) =
        value.bounds().filter(|_| places <= MAX_PLACES && value.to_f64().abs() < 1e30)?;
    Some(Number::new(low).rounded(places as usize))
}

/// Whether a claim gives some name a number, under `with` or by an equation. Its decimals may then
/// be rounded.
pub(super) fn gives_values(premise: &Premise) -> bool {
    let is_value = |(left, relation, right): (&Expr, Relation, &Expr)| {
        relation == Relation::Eq && (left.names().is_empty() || right.names().is_empty())
    };
    !premise.with.is_empty() || premise.condition.comparisons().into_iter().any(is_value)
}

/// The value with enough digits to tell it from the printed one.
pub(super) fn beside(claimed: &Claimed, value: &Exact) -> String {
    let Claimed::Digits(digits) = claimed else {
        return apart_from(&claimed.formula(), value).unwrap_or_else(|| shown_exact(value));
    };
    let places = usize::try_from(digits.printed.places() + 2).unwrap_or(0);
    let size = value.to_f64().abs();
    let is_plain = (1e-3..1e6).contains(&size);
    let is_fine = if is_plain { places > 6 } else { digits.printed.unit().float() < 1e-4 * size };
    match (is_fine && size.is_normal() && size < 1e30).then(|| value.bounds()).flatten() {
        Some((low, _)) => Number::new(low).rounded(places),
        None => shown_exact(value),
    }
}

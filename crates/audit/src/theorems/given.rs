//! What `value`, `multipliers` and `jacobian` share: given values, some perhaps rounded, and the
//! fixed points that they determine.

use std::collections::BTreeSet;

use corrigenda_expr::{Condition, Exact, Expr, Name, Number, Program, Relation};
use corrigenda_paper::{Bindings, Implicit, List, Map, Names, Point, Resolver, Text};
use corrigenda_prove::{Implication, Witness};

use super::evidence::assignments;
use super::undefined::undefined_among;
use crate::assumptions::Assumptions;
use crate::check::Context;
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::digits::Claimed;
use crate::gate::places::{self, Selection};
use crate::gate::statement::Premise;
use crate::gate::values::Rounded;
use crate::prose::prose;
use crate::{Verdict, steps};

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
        if let Some(step) = step.filter(|step| determining.names().contains(step)) {
            determining = steps::written_out(&determining, &step, with);
        }
        let selection = implicit.iter().map(|point| match point.implicit {
            Some(Implicit::Near(_)) => Selection::Near,
            _ => Selection::Where,
        });
        let assumptions = Assumptions::new(model, with).using(points);
        Some(Self {
            with: with.clone(),
            inputs,
            exact,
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

    /// The formula in the rounded inputs, with every other one put in.
    pub(super) fn rounded(&self, formula: &Expr) -> Rounded {
        Rounded { formula: formula.bind(&self.exact), inputs: self.inputs().to_vec() }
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
        let undefined = undefined_among(formulas.into_iter().chain(&self.coordinates), point)?;
        let summary = format!("At these values {undefined}, so there is nothing to compare.");
        Some(Judgement::undecided(summary).computed("undefined"))
    }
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
    let Claimed::Digits(digits) = claimed else { return shown_exact(value) };
    let places = usize::try_from(digits.printed.places() + 2).unwrap_or(0);
    let size = value.to_f64().abs();
    let is_plain = (1e-3..1e6).contains(&size);
    let is_fine = if is_plain { places > 6 } else { digits.printed.unit().float() < 1e-4 * size };
    match (is_fine && size.is_normal() && size < 1e30).then(|| value.bounds()).flatten() {
        Some((low, _)) => Number::new(low).rounded(places),
        None => shown_exact(value),
    }
}

//! Values like the paper's for all of a problem's names, and the feasible paths that they give.

use std::sync::Arc;

use corrigenda_control::{Instance, Survey};
use corrigenda_expr::{Condition, Expr, Name, Number, Relation};
use corrigenda_paper::{Bindings, Problem, Unstated};

use super::admissible::Admissible;
use super::comparison::Comparison;
use super::limits::narrowed;
use super::study::Study;
use super::{assignments, assumptions, formulations};
use crate::check::Context;

/// Where in their ranges the open values are taken. After the middle come places that no formula is
/// likely to single out, and then ever smaller ones, at which more orbits stay finite.
const PLACES: [f64; 8] = [0.5, 0.29, 0.73, 0.13, 0.41, 0.071, 0.023, 0.0037];

/// How far inside its range a value is taken, as a part of it, where the end is zero or not admissible.
const INSIDE: f64 = 1e-3;
/// The most unstated values that are taken to the ends of their ranges one by one.
const MAX_MOVED: usize = 6;
/// A whole number is usually the horizon, and a longer one than this costs much and shows little more.
const MAX_WHOLE: f64 = 200.0;

/// A problem with a value for every name.
pub(crate) struct Setting {
    /// The values that the paper does not state.
    pub(crate) chosen: Bindings,
    pub(crate) survey: Survey,
}

/// One reading of a problem, under each of a few choices of its open values that meet the assumptions.
/// The first takes those that the printed objectives reveal.
pub(crate) fn settings<'a>(
    source: &'a Arc<Problem>,
    reading: usize,
    context: &'a Context<'_>,
) -> impl Iterator<Item = Arc<Option<Setting>>> + 'a {
    let open = open_names(source);
    (0..if open.is_empty() { 1 } else { PLACES.len() + 1 }).map(move |choice| {
        context.cached(&format!("{choice} {reading} {}", source.id), || {
            let chosen = match PLACES.get(choice) {
                Some(_) if choice == 0 && !source.unstated.is_empty() => {
                    let known = Study::of(source, context).reconstructed();
                    let mut rest = placed(source, &open, choice)?;
                    rest.retain(|(name, _)| known.iter().all(|(own, _)| own != name));
                    [known, rest].concat()
                }
                Some(_) => placed(source, &open, choice)?,
                None => searched(source, &open)?,
            };
            Setting::new(source, reading, chosen)
        })
    })
}

impl Setting {
    fn new(source: &Problem, reading: usize, chosen: Bindings) -> Option<Self> {
        assumptions(source).broken_at(&chosen).is_empty().then_some(())?;
        let is_fraction = |(name, value): &(Name, Expr)| {
            let is_whole = source.unstated.iter().any(|it| it.is_integer && it.name == *name);
            is_whole && value.value::<f64>().fract() != 0.0
        };
        (!chosen.iter().any(is_fraction)).then_some(())?;
        let problem = narrowed(source, formulations(source)[reading]);
        let instance = Instance::new(&problem.with(&source.with).with(&chosen)).ok()?;
        Some(Self { chosen, survey: Survey::new(instance) })
    }
}

/// `base` with the unstated values at the ends of their ranges, each alone and then all together. That is
/// where a bound binds that middling values keep clear of. Reconstructed values stay.
pub(crate) fn extremes<'a>(
    source: &'a Arc<Problem>,
    reading: usize,
    base: &'a Bindings,
    context: &'a Context<'_>,
) -> impl Iterator<Item = Arc<Option<Setting>>> + 'a {
    let known = Study::of(source, context).reconstructed();
    let free: Vec<&Unstated> = (source.unstated.iter())
        .filter(|it| known.iter().all(|(name, _)| *name != it.name))
        .collect();
    let alone = free.iter().take(MAX_MOVED).map(|it| vec![*it]);
    let groups: Vec<_> = alone.chain((free.len() > 1).then(|| free.clone())).collect();
    let moves = groups.into_iter().flat_map(|group| [(group.clone(), 0), (group, 1)]);
    moves.enumerate().map(move |(choice, (group, side))| {
        let at = |share: f64| {
            let mut chosen = base.clone();
            for (name, value) in &mut chosen {
                let Some(own) = group.iter().find(|it| it.name == *name) else { continue };
                let admissible = allowed(source, own);
                let [low, high] = admissible.hull()?;
                let ends = [if high > 0.0 { low.max(0.0) } else { low }, high];
                let share = if ends[side] == 0.0 { INSIDE } else { share };
                let end = ends[side] + share * (ends[1 - side] - ends[side]);
                let end = if own.is_integer {
                    end.min(MAX_WHOLE.max(low)).ceil().min(high.floor())
                } else {
                    end
                };
                let end = if share > 0.0 { admissible.nearest(end)? } else { end };
                *value = Number::shortest(format!("{end:.11e}").parse().ok()?)?.into();
            }
            Setting::new(source, reading, chosen)
        };
        let key = format!("end {choice} {reading} {} {}", source.id, assignments(base));
        context.cached(&key, || at(0.0).or_else(|| at(INSIDE)))
    })
}

fn allowed(source: &Problem, unstated: &Unstated) -> Admissible {
    Admissible::of(source, unstated, &Vec::new(), Condition::True)
}

fn open_names(source: &Problem) -> Vec<Name> {
    let unstated = source.unstated.iter().map(|unstated| &unstated.name);
    let assumed = source.assumed.iter().map(|(name, _)| name);
    let mut names: Vec<Name> = Vec::new();
    for name in source.model.parameters.iter().chain(unstated).chain(assumed) {
        let is_stated = source.with.iter().any(|(stated, _)| stated == name);
        if !(is_stated || source.controls.contains(name) || names.contains(name)) {
            names.push(name.clone());
        }
    }
    names
}

/// The first choice takes the assumed values. Of a range, the positive part is used if it has one.
fn placed(source: &Problem, open: &[Name], choice: usize) -> Option<Bindings> {
    let value = |(position, name): (usize, &Name)| {
        let assumed = source.assumed.iter().find(|(assumed, _)| assumed == name);
        let assumed = assumed.map(|(_, value)| value.bind(&source.with));
        let unstated = source.unstated.iter().find(|unstated| unstated.name == *name);
        let is_whole = unstated.is_some_and(|unstated| unstated.is_integer)
            || formulations(source).iter().any(|own| own.steps.mentions(name));
        let admissible = unstated.map(|unstated| allowed(source, unstated));
        let [low, high] = match (&admissible, assumed) {
            (_, Some(value)) if choice == 0 || is_whole => return Some((name.clone(), value)),
            (Some(admissible), _) => admissible.hull()?,
            (None, assumed) => {
                let double = assumed.map_or(1.0, |value| 2.0 * value.value::<f64>());
                [double.min(0.0), double.max(0.0)]
            }
        };
        let low = if high > 0.0 { low.max(0.0) } else { low };
        // Names with the same range get different values, so that one cannot pass for another.
        let value = low + (high - low) * PLACES[choice] * (1.0 - 0.16 * (position % 5) as f64);
        let short: f64 =
            if is_whole { value.ceil() } else { format!("{value:.1e}").parse().ok()? };
        let value = if (low..=high).contains(&short) { short } else { value };
        let value = admissible.map_or(Some(value), |it| it.nearest(value))?;
        Some((name.clone(), Number::shortest(value)?.into()))
    };
    open.iter().enumerate().map(value).collect()
}

/// Any values within the ranges that meet the assumptions.
fn searched(source: &Problem, open: &[Name]) -> Option<Bindings> {
    let first = placed(source, open, 0)?;
    let in_range = source.unstated.iter().flat_map(|unstated| {
        let own = Expr::name(unstated.name.clone());
        let ends = unstated.range.into_iter().zip([Relation::Ge, Relation::Le]);
        ends.filter_map(move |(end, relation)| {
            Some(Condition::Compare(own.clone(), relation, Number::shortest(end)?.into()))
        })
    });
    let assumptions = assumptions(source);
    let never = Condition::Or(Vec::new());
    let (found, _) = assumptions.and(Condition::all(in_range)).implying(never, &Condition::True);
    let found = found.counterexample()?;
    let is_assumed =
        |name: &Name| (&source.model.assume.names() | &source.assume.names()).contains(name);
    let value = |(name, value): (Name, Expr)| {
        let known = found.values().iter().find(|(known, _)| *known == name && is_assumed(known));
        known.cloned().unwrap_or((name, value))
    };
    Some(first.into_iter().map(value).collect())
}

impl Comparison<'_> {
    /// Whether any of these values bears on it.
    pub(super) fn depends_on(&self, chosen: &Bindings) -> bool {
        let problem = self.derivation.problem.with(&self.formula.problem.with);
        let open =
            &(&problem.open_in_objective() | &problem.open_in_bounds()) | &self.printed.names();
        chosen.iter().any(|(name, _)| open.contains(name) || problem.domain.names().contains(name))
    }

    /// Whether the formula or the problem holds the step, so that one step may differ from all others.
    pub(super) fn is_timed(&self) -> bool {
        let problem = &self.derivation.problem;
        let mut formulas = problem.map.iter().chain([&problem.running, &self.printed]);
        self.formula.problem.model.step().is_some_and(|n| formulas.any(|it| it.mentions(&n)))
    }
}

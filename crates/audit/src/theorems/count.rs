//! How many fixed points meet a condition, or which ones, for all parameters that meet a hypothesis.

use std::sync::Arc;

use corrigenda_expr::{Condition, Expr, Name, Relation};
use corrigenda_paper::{Bindings, Implicit, Model, Point};
use corrigenda_prove::Witness;

use super::evidence::{self, assignments, at_place};
use super::grounds::ground;
use super::theorem::{Premise, Theorem};
use crate::assumptions::{Assumptions, Forcing};
use crate::check::{Check, Context};
use crate::counts::cases::Claimed;
use crate::counts::facts::opposite;
use crate::counts::formulas::definedness;
use crate::counts::tally::{ENDLESS, Range, Tally};
use crate::digits::shown_exact;
use crate::gate::Judgement;
use crate::gate::counts::{Count, Counting, Ground, Outcome, Part};
use crate::gate::logic::Standing;
use crate::prose::prose;
use crate::{Evidence, Prose};

/// A forced map gives its equations once for each step of the period, of at most this length.
const MAX_PERIOD: usize = 12;
/// The most fixed points that a table lists.
const LISTED: usize = 40;
/// A rounded value with so few digits would be taken for exact.
const SHORT: usize = 4;

/// What is said of the fixed points in a region.
pub(crate) enum Said {
    Number(Range),
    /// Points without `free` names.
    List(Vec<Point>),
}

pub(crate) struct CountClaim {
    model: Arc<Model>,
    /// As written, without the domain.
    region: Condition,
    said: Said,
    pub(crate) theorem: Theorem,
}

impl CountClaim {
    /// `used` are the points that its formulas mention.
    pub(crate) fn new(
        model: Arc<Model>,
        region: Condition,
        said: Said,
        premise: &Premise,
        used: &[&Point],
    ) -> Self {
        let assumptions = Assumptions::new(Some(&model), &premise.with).using(used.iter().copied());
        // The conclusion only names the parameters, so that a counterexample gives them their usual signs.
        let named = model.parameters.iter().cloned().map(Expr::name);
        let named = named.map(|name| Condition::Compare(name.clone(), Relation::Eq, name));
        let mentioned = Condition::all(named.chain([premise.condition.clone()]));
        let theorem =
            Theorem::stating(assumptions.implying(Condition::True, &mentioned), premise.clone());
        Self { model, region, said, theorem }
    }

    /// That the state is fixed at every step; or why that cannot be written out.
    fn is_fixed(&self, parts: &[Part]) -> Result<Condition, String> {
        let (model, with) = (&self.model, &self.theorem.premise.with);
        let equations = model.map.iter().zip(&model.state).map(|(image, name)| {
            Condition::Compare(image.clone(), Relation::Eq, Expr::name(name.clone()))
        });
        let equations = Condition::all(equations);
        let Some(step) = model.step() else { return Ok(equations) };
        if parts
            .iter()
            .flat_map(|part| [&part.given, &part.region])
            .any(|it| it.names().contains(&step))
        {
            return Err(
                "Fixed points are not counted under a condition that changes with the step.".into(),
            );
        }
        match Assumptions::new(Some(model), with).forcing() {
            Forcing::Repeats(period) if period <= MAX_PERIOD => {
                let at = |n: usize| equations.bind(&[(step.clone(), Expr::integer(n as i64))]);
                Ok(Condition::all((0..period).map(at)))
            }
            Forcing::Contradicts(period) => Err(format!(
                "The model's `period` is {period}, but the map does not repeat after it."
            )),
            _ => Err(format!(
                "The fixed points of a forced map are counted only if it is shown to repeat within {MAX_PERIOD} steps."
            )),
        }
    }

    /// The statements that make up the claim, each with the words for its fixed points.
    fn parts(&self) -> Vec<(Part, Prose)> {
        let (premise, region) = (&self.theorem.premise, self.model.selecting(self.region.clone()));
        let part = |given: Condition, region: Condition, range: Range| Part {
            given: Condition::all([premise.condition.clone(), given]),
            region,
            claimed: Claimed { range, is_denied: false },
            pivot: Condition::True,
        };
        let points = match &self.said {
            Said::List(points) => points,
            Said::Number(range) => {
                let converse = premise.is_iff.then(|| Part {
                    given: opposite(&premise.condition),
                    region: region.clone(),
                    claimed: Claimed { range: *range, is_denied: true },
                    pivot: premise.condition.clone(),
                });
                let both = [part(Condition::True, region, *range)].into_iter().chain(converse);
                return both.map(|part| (part, self.place())).collect();
            }
        };
        let (mut parts, mut others, mut pivots) = (Vec::new(), vec![region.clone()], Vec::new());
        let written = self.region.clone().into_conjuncts();
        let domain = region.clone().into_conjuncts().into_iter().filter(|it| !written.contains(it));
        let domain = Condition::all(domain);
        for point in points {
            let (exists, is_it) = self.singling_out(point);
            others.push(opposite(&Condition::all([exists.clone(), is_it.clone()])));
            let defined = Condition::all(point.at.iter().flat_map(definedness));
            pivots.push(Condition::Or(vec![
                opposite(&exists),
                Condition::all([exists.clone(), defined]),
            ]));
            let in_domain = match point.implicit {
                None => domain.bind(&self.model.state_at(point)),
                Some(Implicit::Near(_)) => Condition::True,
                _ => continue,
            };
            let is_there = Condition::all([is_it, region.clone()]);
            let words = prose![" at ", Expr::name(point.name.clone()), self.place()];
            let some = Range { least: 1, most: ENDLESS };
            parts.push((part(Condition::all([exists, in_domain]), is_there, some), words));
        }
        let rest = part(Condition::True, Condition::all(others), Range::exactly(0));
        let rest = Part { pivot: Condition::all(pivots), ..rest };
        parts.push((rest, prose![self.place(), " other than those listed"]));
        parts
    }

    /// When a point is said to exist, and that a fixed state is that point.
    fn singling_out(&self, point: &Point) -> (Condition, Condition) {
        let state = self.model.state.iter().cloned().map(Expr::name);
        if point.implicit.is_none() {
            let equal = |(name, value): (Expr, &Expr)| {
                Condition::Compare(name, Relation::Eq, value.clone())
            };
            return (point.when.clone(), Condition::all(state.zip(&point.at).map(equal)));
        }
        let renamed: Bindings = point.unknowns().into_iter().zip(state).collect();
        let parts = Condition::all([point.stated.clone(), point.selection.clone()]);
        let parts = parts.bind(&renamed).into_conjuncts().into_iter();
        let (on_state, on_parameters): (Vec<_>, Vec<_>) =
            parts.partition(|part| self.model.state.iter().any(|name| part.names().contains(name)));
        (Condition::all(on_parameters), Condition::all(on_state))
    }

    fn place(&self) -> Prose {
        match &self.region {
            Condition::True => prose![],
            region => prose![" with ", region],
        }
    }

    fn summary(&self, outcome: &Outcome<'_>, place: impl Fn(&Part) -> Prose) -> String {
        let (part, weakest) = match (outcome.unmet(), outcome.weakest()) {
            (Some(Standing::Vacuous(basis)), _) => {
                return format!("No parameters meet the hypothesis: {}.", ground(basis));
            }
            (None, Some(weakest)) => weakest,
            _ => {
                return "No parameters were found to meet the hypothesis, nor a proof that none do."
                    .into();
            }
        };
        let there_are = |count: &Count| {
            let values = [assignments(&self.theorem.premise.with), evidence::place(&count.at)];
            let values = Prose::join(values.into_iter().filter(|it| !it.is_empty()), ", ");
            let start =
                if values.is_empty() { prose!["The"] } else { prose!["At ", values, " the"] };
            prose![start, " map has ", count.tally.range.of("fixed point"), place(part)]
        };
        let claim = match self.said {
            Said::Number(_) => "The count",
            Said::List(_) => "The list",
        };
        match weakest {
            Ground::Proved(_, basis) => {
                let by = basis
                    .as_ref()
                    .map_or("each step is proved by the built-in prover".into(), ground);
                let extent = if self.theorem.premise.is_iff { "exactly where" } else { "wherever" };
                format!("{claim} is right {extent} the hypothesis holds: {by}.")
            }
            Ground::Counted(_) if matches!(self.said, Said::List(_)) => {
                "Every fixed point is listed, and every listed point that exists is fixed.".into()
            }
            Ground::Counted(count) => format!("{}.", there_are(count)),
            Ground::Refuted(count) if part.claimed.is_denied => {
                format!(
                    "The condition is not necessary. {}, though the condition fails there.",
                    there_are(count)
                )
            }
            Ground::Refuted(count) => format!("{}.", there_are(count)),
            Ground::Sampled(samples) => format!(
                "{claim} is not proved for all parameters. It agrees with the fixed points found at {samples} sampled values, edges included."
            ),
            Ground::Doubtful(count) => format!(
                "{claim} could not be settled{}. {} certified.",
                at_place(&count.at),
                match count.points.len() {
                    0 => "No fixed point is".into(),
                    1 => "One fixed point is".into(),
                    many => format!("In all, {many} fixed points are"),
                }
            ),
            Ground::Unsearched => format!(
                "{claim} is not proved, and the fixed points could be counted at too few values to support it."
            ),
        }
    }

    fn evidence(&self, part: &Part, ground: &Ground, place: Prose) -> Vec<Evidence> {
        let (range, steps, points) = match ground {
            Ground::Proved(steps, _) => (None, steps, &[][..]),
            Ground::Counted(count) | Ground::Refuted(count) | Ground::Doubtful(count) => (
                Some(count.tally.range).filter(|it| !it.is_empty()),
                &count.tally.steps,
                &count.points[..],
            ),
            Ground::Sampled(_) | Ground::Unsearched => return Vec::new(),
        };
        let title = match range {
            None if part.claimed.is_denied => {
                "Proof that the count is another where the condition fails".into()
            }
            _ => {
                format!("Proof of {}{place}", range.unwrap_or(part.claimed.range).of("fixed point"))
            }
        };
        let mut told = Tally { range: Range::ANY, steps: steps.clone() };
        if matches!(self.said, Said::List(_)) && part.claimed.range == Range::exactly(0) {
            told = told.after(prose!["The conditions below leave out the listed points."]);
        }
        let proof = (!steps.is_empty()).then_some(Evidence::Proof { title, steps: told.steps });
        let row = |point: &Witness| {
            let value = |name: &Name| {
                let value = point.value(&Expr::name(name.clone()));
                let text = shown_exact(&value);
                let is_exact = value.rational().is_some()
                    && text.parse::<f64>().ok().is_none_or(|shown| shown == value.to_f64());
                let looks_exact = text.chars().filter(char::is_ascii_digit).count() <= SHORT;
                if looks_exact && !is_exact { format!("about {text}") } else { text }.into()
            };
            self.model.state.iter().map(value).collect()
        };
        let table = (!points.is_empty()).then(|| Evidence::Table {
            title: format!("Certified fixed points{place}: {}", points.len()),
            header: self.model.state.iter().map(ToString::to_string).collect(),
            rows: points.iter().take(LISTED).map(row).collect(),
        });
        table.into_iter().chain(proof).collect()
    }
}

impl Check for CountClaim {
    fn describe(&self) -> Prose {
        let said = match &self.said {
            Said::Number(range) => prose!["The map has ", range.of("fixed point"), self.place()],
            Said::List(points) if points.is_empty() => {
                prose!["The map has no fixed point", self.place()]
            }
            Said::List(points) => {
                let names =
                    Prose::join(points.iter().map(|point| Expr::name(point.name.clone())), ", ");
                prose!["The fixed points", self.place(), " are exactly ", names]
            }
        };
        prose![said, self.theorem.premise.describe()]
    }

    fn check(&self, context: &Context<'_>) -> Judgement {
        let (parts, places): (Vec<Part>, Vec<Prose>) = self.parts().into_iter().unzip();
        let is_fixed = match self.is_fixed(&parts) {
            Ok(is_fixed) => is_fixed,
            Err(reason) => return Judgement::undecided(reason),
        };
        let counting =
            Counting { theorem: &self.theorem, state: &self.model.state, is_fixed, parts: &parts };
        let outcome = counting.decide(context);
        let place = |part: &Part| {
            let position = parts.iter().position(|other| std::ptr::eq(other, part));
            position.map(|position| places[position].clone()).unwrap_or_default()
        };
        let grounds = outcome.grounds().iter().filter(|_| outcome.unmet().is_none());
        let evidence = grounds.flat_map(|(part, ground)| self.evidence(part, ground, place(part)));
        outcome.judgement(self.summary(&outcome, place)).with(evidence)
    }
}

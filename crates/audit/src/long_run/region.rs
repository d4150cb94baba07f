//! `region`: what orbits do throughout, or somewhere in, a box of parameter values.

use std::sync::Arc;

use corrigenda_dynamics::{Attractor, Effort, Trial};
use corrigenda_expr::Expr;
use corrigenda_paper::{Kind, List, Map, Resolver, Start, Text};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;

use super::behaviour::Keys;
use super::case::{Case, Glance};
use super::margins::{Settled, losses};
use super::refine::{Gauged, Refiner};
use super::samples::{Range, Sampler};
use super::screen::SCREENED;
use super::setting::Setting;
use crate::check::{Check, Context};
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::orbits::{Behaviour, Destination};
use crate::prose::prose;
use crate::{Prose, Verdict};

/// The parameter values at which the attractor is classified.
const SAMPLES: usize = 160;

/// The most samples that are examined as closely as an `attractor` claim without a verdict, and
/// the most unsettled ones that get a longer run.
const EXAMINED: usize = 6;
const RETRIED: usize = 8;

/// How often a search may close in on where orbits last.
const NARROWINGS: usize = 3;

/// The longest period that Newton's method seeks at every sample.
const LONGEST_SOUGHT: usize = 32;

/// Orbits next to a bifurcation settle slowly, so this share of the samples may stay unsettled.
const UNSETTLED_SHARE: f64 = 0.05;

/// What orbits do over ranges of parameters. Give one of `point`, `period`, `chaotic`, `loop`
/// and `escapes`.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Region")]
pub(crate) struct Source {
    /// The open range `[low, high]` of each parameter that varies.
    over: Map<List<Text>>,
    /// Whether the claim is only that this happens somewhere in the region.
    #[serde(default)]
    somewhere: bool,
    /// The value of each other parameter.
    #[serde(default)]
    with: Map<Text>,
    /// The start of every orbit.
    from: Option<Start>,
    #[serde(flatten)]
    behaviour: Keys,
}

pub(crate) struct Region {
    setting: Setting,
    behaviour: Arc<Behaviour>,
    over: Vec<Range>,
    somewhere: bool,
}

impl Kind for Region {
    type Source = Source;

    fn resolve(source: &Source, resolver: &mut Resolver<'_>) -> Option<Self> {
        let model = resolver.model()?;
        let behaviour = Behaviour::resolve(&source.behaviour, &model, resolver);
        if source.over.is_empty() {
            return resolver.fail(source.over.span(), "`over` needs a parameter and its range");
        }
        let over: Vec<_> = (source.over.iter())
            .map(|(name, range)| {
                let (index, ends) = (
                    resolver.position("parameter", name, &model.parameters),
                    resolver.range(range),
                );
                Some(Range::new(index?, ends?, range))
            })
            .collect();
        let over: Vec<Range> = over.into_iter().collect::<Option<_>>()?;
        let middles: Vec<_> =
            over.iter().map(|range| (range.index, range.ends[0].midpoint(range.ends[1]))).collect();
        let setting =
            Setting::resolve(resolver, model, &source.with, source.from.as_ref(), &middles)?;
        Some(Self { setting, behaviour: Arc::new(behaviour?), over, somewhere: source.somewhere })
    }
}

impl Check for Region {
    fn describe(&self) -> Prose {
        let names = &self.setting.model.parameters;
        let ranges = self.over.iter().map(|&Range { index, ends: [low, high], .. }| {
            prose![
                format!("{} < ", shown(low)),
                Expr::name(names[index].clone()),
                format!(" < {}", shown(high))
            ]
        });
        let scope = if self.somewhere { "For some " } else { "For all " };
        prose![
            scope,
            Prose::join(ranges, " and "),
            " the orbit",
            self.setting.describe(),
            " ",
            self.behaviour.describe(),
            "."
        ]
    }

    fn check(&self, _: &Context<'_>) -> Judgement {
        self.judgement(NARROWINGS).with(self.setting.period_caveat())
    }
}

/// What the samples have shown so far, short of a verdict.
#[derive(Default)]
struct Tally {
    /// The values at which the orbit did not settle.
    unsettled: Vec<Vec<f64>>,
    /// The findings on values that seemed to decide the claim, and did not.
    doubts: Vec<Judgement>,
    /// The values at which a statistic was measured.
    gauged: Vec<Gauged>,
    /// The values at which the orbit settled on a cycle.
    settled: Vec<Settled>,
    /// The values at which it lasted, and those at which it escaped.
    lasting: Vec<Vec<f64>>,
    escaping: Vec<Vec<f64>>,
}

impl Region {
    fn judgement(&self, narrowings: usize) -> Judgement {
        let sampler = self.sampler();
        let (inside, edges) = (sampler.inside(SAMPLES), sampler.edges());
        if inside.is_empty() && edges.is_empty() {
            return Judgement::undecided(
                "No sampled value in the region meets the model's assumptions.",
            );
        }
        let seeks_chaos =
            matches!(self.behaviour.destination, Destination::Chaotic(is) if is == self.somewhere);
        let mut tally = Tally::default();
        if let Some(judgement) = self.search(&inside, Effort::Quick, &mut tally) {
            return judgement;
        }
        let screened = || match self.behaviour.destination {
            Destination::Period(period) if self.somewhere => sampler.returning_after(period),
            _ if seeks_chaos => sampler.most_chaotic(),
            _ => Vec::new(),
        };
        let found = (self.search(&edges, Effort::Quick, &mut tally))
            .or_else(|| self.search_outermost(&sampler, &mut tally))
            .or_else(|| self.search(&screened(), Effort::Quick, &mut tally))
            .or_else(|| self.search_between(&sampler, &mut tally))
            .or_else(|| self.search_losses(&sampler, &mut tally))
            .or_else(|| self.search_round_values(&sampler))
            .or_else(|| self.search_where_orbits_last(&tally, narrowings))
            .or_else(|| self.search_other_basins(&inside, &mut tally));
        if let Some(judgement) = found {
            return judgement;
        }
        // The values from inside come first, and those of them that settle now no longer count.
        let retried: Vec<_> = tally.unsettled.drain(..tally.unsettled.len().min(RETRIED)).collect();
        if let Some(judgement) = self.search(&retried, Effort::Normal, &mut tally) {
            return judgement;
        }
        let is_slow = |values: &&Vec<f64>| inside.contains(values);
        let few = tally.unsettled.iter().filter(is_slow).count() as f64
            <= UNSETTLED_SHARE * inside.len() as f64;
        match tally.doubts.into_iter().next() {
            Some(doubt) => doubt,
            None => self.nothing_decisive(
                inside.len() + edges.len(),
                &tally.unsettled,
                few,
                seeks_chaos,
            ),
        }
    }

    /// The verdict of the first of these values that decides the claim: one example settles
    /// "somewhere", and one counterexample "everywhere".
    fn search(&self, samples: &[Vec<f64>], effort: Effort, tally: &mut Tally) -> Option<Judgement> {
        for batch in samples.chunks(16) {
            let glances: Vec<_> =
                batch.par_iter().map(|values| self.case(values).glance(effort)).collect();
            for (values, Glance { holds, gap, attractor }) in batch.iter().zip(glances) {
                match attractor {
                    Attractor::Escape(_) => tally.escaping.push(values.clone()),
                    _ => tally.lasting.push(values.clone()),
                }
                if let Attractor::Cycle(cycle) = attractor {
                    tally.settled.push((values.clone(), cycle));
                }
                let gap = gap.filter(|_| holds == Some(!self.somewhere));
                tally.gauged.extend(gap.map(|gap| Gauged { values: values.clone(), gap }));
                if holds.is_none() {
                    tally.unsettled.push(values.clone());
                } else if holds == Some(self.somewhere)
                    && let Some(judgement) = self.examine(values, tally)
                {
                    return Some(judgement);
                }
            }
        }
        None
    }

    /// Looks between the samples, where the kind of claim says where to look.
    fn search_between(&self, sampler: &Sampler<'_>, tally: &mut Tally) -> Option<Judgement> {
        let refiner = Refiner { sampler, behaviour: &self.behaviour, somewhere: self.somewhere };
        for (values, period) in refiner.windows() {
            if let Some(judgement) = self.examine(&values, tally) {
                return Some(judgement);
            } else if !self.somewhere && tally.doubts.is_empty() {
                tally.doubts.push(Judgement::undecided(format!(
                    "Next to {} a critical point returns after {period} steps, so there is a stable cycle, but the orbit was not seen to reach it.",
                    self.place(&values)
                )));
            }
        }
        for (values, touches) in refiner.closest(&std::mem::take(&mut tally.gauged)) {
            if let Some(judgement) = self.examine(&values, tally) {
                return Some(judgement);
            } else if touches && !self.somewhere {
                let place = self.place(&values);
                tally.doubts.push(Judgement::undecided(format!(
                    "Next to {place} the statistic may touch its bound."
                )));
            }
        }
        (self.search(&refiner.doublings(), Effort::Quick, tally))
            .or_else(|| self.search(&refiner.lockings(), Effort::Normal, tally))
    }

    /// Looks where a sampled cycle is no longer stable.
    fn search_losses(&self, sampler: &Sampler<'_>, tally: &mut Tally) -> Option<Judgement> {
        let mut own = Tally::default();
        let found = self.search(&losses(sampler, &tally.settled), Effort::Quick, &mut own);
        let slow: Vec<_> = own.unsettled.drain(..).take(2).collect();
        let found = found.or_else(|| self.search(&slow, Effort::Normal, &mut own));
        let doubt = (!self.somewhere).then(|| self.unstable_among(&own.unsettled)).flatten();
        // A tally gives up at its count of doubts, and only the first is ever shown.
        let first = own.doubts.into_iter().chain(doubt).next();
        tally.doubts.extend(first.filter(|_| tally.doubts.is_empty()));
        found
    }

    /// Seeks an example again where orbits last, if that is a small part of the region.
    fn search_where_orbits_last(&self, tally: &Tally, narrowings: usize) -> Option<Judgement> {
        let left = narrowings.checked_sub(1).filter(|_| self.somewhere)?;
        let over = self.sampler().narrowed(&tally.lasting, &tally.escaping)?;
        let Setting { model, with, from, .. } = self.setting.clone();
        let setting = Setting::new(model, with, tally.lasting.first()?.clone(), from);
        let part = Self { setting, behaviour: Arc::clone(&self.behaviour), over, somewhere: true };
        Some(part.judgement(left)).filter(|judgement| judgement.verdict == Verdict::Confirmed)
    }

    /// Without a start, a stable cycle in any basin is an example of its period.
    fn search_other_basins(&self, inside: &[Vec<f64>], tally: &mut Tally) -> Option<Judgement> {
        let is_sought =
            matches!(self.behaviour.destination, Destination::Period(..=LONGEST_SOUGHT));
        (is_sought && self.somewhere && self.setting.from.is_none()).then_some(())?;
        let has_cycle = |values: &&Vec<f64>| !self.case(values).beside_claimed_cycles().is_empty();
        inside
            .iter()
            .filter(has_cycle)
            .take(EXAMINED)
            .find_map(|values| self.examine(values, tally))
    }

    /// Round values are often degenerate, so one counts only if it decides the claim.
    fn search_round_values(&self, sampler: &Sampler<'_>) -> Option<Judgement> {
        let found = self.search(&sampler.round_values(), Effort::Quick, &mut Tally::default());
        found.filter(|judgement| judgement.verdict != Verdict::Undecided)
    }

    /// Just past a crisis an orbit escapes only after a long time, which a quick run does not reach.
    fn search_outermost(&self, sampler: &Sampler<'_>, tally: &mut Tally) -> Option<Judgement> {
        let is_about_escape =
            matches!(self.behaviour.destination, Destination::Escapes(is) if is == self.somewhere);
        let mut outermost = sampler.outermost();
        outermost.retain(|values| {
            is_about_escape && self.trial(values).follow(Effort::Quick).is_chaos()
        });
        self.search(&outermost, Effort::Patient, tally)
    }

    /// Checks one value like an `attractor` claim. Gives up once too many have ended in doubt.
    fn examine(&self, values: &[f64], tally: &mut Tally) -> Option<Judgement> {
        let decisive = if self.somewhere { Verdict::Confirmed } else { Verdict::Refuted };
        let judgement = self.case(values).judgement();
        let summary = format!("At {}: {}", self.place(values), judgement.summary);
        let mut judgement = judgement.reworded(summary);
        let is_in_rounding =
            self.over.iter().any(|range| range.is_in_rounding(values[range.index]));
        if judgement.verdict == Verdict::Refuted && decisive == Verdict::Refuted && is_in_rounding {
            judgement = judgement
                .withdrawn()
                .continued("But that value is within the rounding of an end of the range.");
        }
        if judgement.verdict == decisive {
            return Some(judgement);
        } else if judgement.verdict == Verdict::Undecided {
            tally.doubts.push(judgement);
        }
        (tally.doubts.len() == EXAMINED).then(|| tally.doubts.swap_remove(0))
    }

    fn sampler(&self) -> Sampler<'_> {
        Sampler { setting: &self.setting, over: &self.over }
    }

    fn trial(&self, values: &[f64]) -> Trial<'_> {
        Trial::new(&self.setting.system, values, &self.setting.start)
    }

    fn case(&self, values: &[f64]) -> Case<'_> {
        Case::new(&self.setting, &self.behaviour, self.trial(values))
    }

    fn place(&self, values: &[f64]) -> String {
        let names = &self.setting.model.parameters;
        let each = self
            .over
            .iter()
            .map(|&Range { index, .. }| format!("{} = {}", names[index], values[index]));
        each.collect::<Vec<_>>().join(", ")
    }

    /// The doubt that an unsettled orbit raises where it cannot end as claimed.
    fn unstable_among(&self, unsettled: &[Vec<f64>]) -> Option<Judgement> {
        let mut slow = unsettled.iter().take(2 * RETRIED);
        let values = slow.find(|values| self.case(values).is_destination_unstable())?;
        Some(Judgement::undecided(format!(
            "At {} the orbit did not settle, and what it is claimed to settle on is unstable.",
            self.place(values)
        )))
    }

    fn nothing_decisive(
        &self,
        count: usize,
        unsettled: &[Vec<f64>],
        few: bool,
        screened: bool,
    ) -> Judgement {
        let does = self.behaviour.describe();
        if self.somewhere {
            return Judgement::undecided(format!(
                "At none of {count} sampled values was an orbit found that {does}. A narrower region may show one."
            ));
        }
        if let Some(doubt) = self.unstable_among(unsettled) {
            return doubt;
        }
        let screen = if screened {
            format!(" A scan of the Lyapunov exponent at {SCREENED} values found no chaos either.")
        } else if matches!(self.behaviour.destination, Destination::Loop(true)) {
            " Between them, orbits may lock onto cycles on the loop, which the claim is taken to allow."
                .to_owned()
        } else {
            String::new()
        };
        let summary = match unsettled.len() {
            0 => format!("At all {count} sampled values the orbit {does}.{screen}"),
            unsettled => format!(
                "At {} of {count} sampled values the orbit {does}; at the rest it did not settle, or its limit could not be matched with the claim.{screen}",
                count.saturating_sub(unsettled)
            ),
        };
        if few { Judgement::observed(summary) } else { Judgement::undecided(summary) }
            .note("This is a sample, not a proof: a narrow exception may lie between the values.")
    }
}

//! Cutting a path into stretches of steps that meet given conditions, in order.

use std::cmp::Ordering;
use std::fmt;

use corrigenda_expr::{Condition, Interval};
use corrigenda_paper::{Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::listed;
use crate::Prose;
use crate::prose::prose;

/// A gap fades into a tie if it was last seen within this many times the tie's error, and below the
/// inverse part of its largest size. One that closes in a finite number of steps jumps from further off.
const FADING: f64 = 1e3;

/// A stretch of consecutive steps.
#[derive(Deserialize, JsonSchema)]
#[schemars(rename = "Phase")]
pub(crate) struct PhaseSource {
    /// A condition on the state and the controls that each of its steps meets.
    that: Text,
    /// The fewest steps that it has; 1 if left out.
    lasts: Option<Text>,
}

pub(crate) struct Phase {
    pub(crate) that: Condition,
    lasts: usize,
}

impl PhaseSource {
    pub(crate) fn resolve(
        &self,
        problem: &Problem,
        most: usize,
        resolver: &mut Resolver<'_>,
    ) -> Option<Phase> {
        let lasts = self.lasts.as_ref().map_or(Some(1), |text| resolver.count(text, 1..=most));
        Some(Phase { that: resolver.condition(&self.that, &mut problem.names())?, lasts: lasts? })
    }
}

impl Phase {
    pub(crate) fn describe(&self) -> Prose {
        let length = (self.lasts > 1).then(|| format!(" for at least {} steps", self.lasts));
        prose![&self.that, length.unwrap_or_default()]
    }
}

/// For each step, the side from which one comparison's gap has faded into a tie, if it has.
fn faded(gaps: &[Interval]) -> Vec<Option<Ordering>> {
    let largest = gaps.iter().map(|gap| gap.mid().abs()).fold(0.0, f64::max);
    let mut sides = vec![None; gaps.len()];
    for n in 1..gaps.len() {
        let (before, gap) = (gaps[n - 1], gaps[n]);
        let near = (FADING * gap.width().max(f64::MIN_POSITIVE)).min(largest / FADING);
        if gap.contains(0.0) && before.contains(0.0) {
            sides[n] = sides[n - 1];
        } else if gap.contains(0.0) && before.mid().abs() <= near {
            sides[n] = before.lo().partial_cmp(&0.0);
        }
    }
    sides
}

/// For each condition, whether each step meets it. A row holds the difference of the sides of every
/// comparison, and whether the path is known sharply there. Sides that its errors do not tell apart count
/// as equal if it is, and if `is_lenient` as either. A tie that may be only a limit decides nothing
/// that the side it is approached from would not.
pub(crate) fn truths(
    conditions: &[&Condition],
    rows: &[(Vec<Interval>, bool)],
    is_lenient: bool,
) -> Vec<Vec<bool>> {
    let mut truths = vec![Vec::new(); conditions.len()];
    let column = |k: usize| faded(&Vec::from_iter(rows.iter().map(|(gaps, _)| gaps[k])));
    let sides: Vec<_> = (0..rows.first().map_or(0, |(gaps, _)| gaps.len())).map(column).collect();
    for (n, (gaps, is_sharp)) in rows.iter().enumerate() {
        let mut gaps = gaps.iter().zip(&sides);
        for (condition, truths) in conditions.iter().zip(&mut truths) {
            let truth = condition.decide(&mut |_, relation, _| {
                let (gap, sides) = gaps.next().filter(|(gap, _)| gap.is_defined())?;
                if gap.contains(0.0) {
                    let if_equal = relation.holds(Ordering::Equal);
                    let agrees = sides[n].is_none_or(|side| relation.holds(side) == if_equal);
                    (*is_sharp && agrees && !is_lenient && gap.width().is_finite())
                        .then_some(if_equal)
                } else {
                    Some(relation.holds(gap.lo().partial_cmp(&0.0)?))
                }
            });
            truths.push(truth.unwrap_or(is_lenient));
        }
    }
    truths
}

/// The first and last step of each phase, and how many steps belong to none.
#[derive(Clone)]
pub(crate) struct Stretches {
    spans: Vec<[usize; 2]>,
    pub(crate) strays: usize,
}

impl Stretches {
    /// The cut with the fewest strays, if the phases occur in order at all. `first` is the first step.
    pub(crate) fn fit(phases: &[Phase], truths: &[Vec<bool>], first: usize) -> Option<Self> {
        let count = truths.first()?.len();
        // The best cut of the first `n` steps into the phases so far.
        let mut best: Vec<Option<Self>> =
            (0..=count).map(|strays| Some(Self { spans: Vec::new(), strays })).collect();
        let fewer =
            |a: Option<Self>, b: Option<Self>| a.into_iter().chain(b).min_by_key(|it| it.strays);
        for (phase, truths) in phases.iter().zip(truths) {
            let mut next: Vec<Option<Self>> = vec![None];
            // How long the condition has held, and the best cut whose new phase ends at this step.
            let (mut run, mut open) = (0, None::<Self>);
            for (n, &holds) in truths.iter().enumerate() {
                run = if holds { run + 1 } else { 0 };
                let begun = (run >= phase.lasts).then(|| {
                    let (start, before) = (n + 1 - phase.lasts, best[n + 1 - phase.lasts].clone()?);
                    Some(Self {
                        spans: [before.spans, vec![[first + start; 2]]].concat(),
                        ..before
                    })
                });
                open = fewer(open.filter(|_| holds), begun.flatten());
                if let Some([_, last]) = open.as_mut().and_then(|cut| cut.spans.last_mut()) {
                    *last = first + n;
                }
                let passed = next[n].clone().map(|cut| Self { strays: cut.strays + 1, ..cut });
                next.push(fewer(open.clone(), passed));
            }
            best = next;
        }
        best.pop()?
    }
}

impl fmt::Display for Stretches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = |&[first, last]: &[usize; 2]| {
            if first == last { first.to_string() } else { format!("{first} to {last}") }
        };
        write!(f, "the phases take steps {}", listed(self.spans.iter().map(span)))?;
        match self.strays {
            0 => Ok(()),
            1 => write!(f, ", and 1 step belongs to none"),
            strays => write!(f, ", and {strays} steps belong to none"),
        }
    }
}

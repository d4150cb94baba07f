//! Cutting a path into stretches of steps that meet given conditions, in order.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;

use corrigenda_control::Trajectory;
use corrigenda_expr::{Condition, Expr, Interval};
use corrigenda_paper::{Problem, Resolver, Text};
use schemars::JsonSchema;
use serde::Deserialize;

use super::continuum::enclosed;
use super::listed;
use super::solved::Case;
use crate::Prose;
use crate::prose::prose;

/// A gap fades into a tie if its pace would take it within this many times the tie's error, and it was
/// last seen below the inverse part of its largest size. One that closes in a finite number of steps jumps
/// from further off.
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
    /// The difference of the sides of every comparison.
    pub(super) fn gaps(phases: &[Self]) -> Vec<Expr> {
        let compared = phases.iter().flat_map(|phase| phase.that.comparisons());
        compared.map(|(left, _, right)| left - right).collect()
    }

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
        if gap.contains(0.0) && before.contains(0.0) {
            sides[n] = sides[n - 1];
        } else if gap.contains(0.0) {
            let last = before.mid().abs();
            let ratio = n.checked_sub(2).map_or(1.0, |at| (last / gaps[at].mid().abs()).min(1.0));
            // The square allows for a pace that quickens, as it does at a superstable point.
            let is_due = last * ratio * ratio <= FADING * gap.width().max(f64::MIN_POSITIVE);
            sides[n] = before.lo().partial_cmp(&0.0).filter(|_| is_due && last <= largest / FADING);
        }
    }
    sides
}

/// One comparison at one step.
#[derive(Clone, Copy)]
struct Gap {
    value: Interval,
    /// The sides from which it has faded into a tie, forward and backward in time.
    faded: [Option<Ordering>; 2],
    /// Its sign in exact arithmetic, where that is known.
    pinned: Option<Ordering>,
}

/// Every comparison at one step.
#[derive(Clone)]
pub(super) struct Row {
    gaps: Vec<Gap>,
    /// Whether the path is known sharply there.
    is_sharp: bool,
    /// Whether it stands for a span of caps, whose ties have been judged at its ends.
    is_span: bool,
}

impl Row {
    /// Only a gap that is exactly zero is a tie.
    pub(super) fn plain(values: Vec<Interval>) -> Self {
        let gap = |value: Interval| {
            let pinned = (value.lo() == 0.0 && value.hi() == 0.0).then_some(Ordering::Equal);
            Gap { value, faded: [None; 2], pinned }
        };
        Self { gaps: values.into_iter().map(gap).collect(), is_sharp: false, is_span: true }
    }
}

/// The rows of `steps`. A gap may fade at steps that do not count, and backward from the end, as it does
/// where a path leaves a turnpike; so the whole path is looked at.
pub(super) fn rows(
    gaps: &[Expr],
    steps: RangeInclusive<usize>,
    case: &Case,
    path: &Trajectory,
) -> Vec<Row> {
    let (instance, mut variables) = (&case.instance, case.inputs());
    variables.pop();
    let values = enclosed(gaps, 0..=instance.steps(), case, path);
    let sides = |(k, gap): (usize, &Expr)| {
        let is_steered = instance.problem().controls.iter().any(|u| gap.mentions(&u.name));
        let own = &values[..values.len() - usize::from(is_steered)];
        let mut column = Vec::from_iter(own.iter().map(|row| row[k]));
        let forward = faded(&column);
        column.reverse();
        Vec::from_iter(forward.into_iter().zip(faded(&column).into_iter().rev()))
    };
    let sides = Vec::from_iter(gaps.iter().enumerate().map(sides));
    let has_ties = !path.is_loose() && values.iter().flatten().any(|gap| gap.contains(0.0));
    let pinned = if has_ties { instance.pinned_signs(path, gaps) } else { Vec::new() };
    let is_held = |at: &usize| gaps.iter().any(|gap| gap.mentions(&variables[*at]));
    let held = Vec::from_iter((0..variables.len()).filter(is_held));
    let row = |n: usize| {
        let gap = |k: usize| Gap {
            value: values[n][k],
            faded: sides[k].get(n).map_or([None; 2], |&pair| pair.into()),
            pinned: pinned.get(n).and_then(|row| row[k]),
        };
        let is_sharp = held.iter().all(|&at| instance.is_sharp(path, n, at));
        Row { gaps: (0..gaps.len()).map(gap).collect(), is_sharp, is_span: false }
    };
    steps.map(row).collect()
}

/// For each phase, whether each step meets its condition. Sides that the errors do not tell apart count
/// as equal if the path is known sharply, and if `is_lenient` as either. A tie that may be only a limit
/// decides nothing that the side it is approached from would not.
pub(super) fn truths(phases: &[Phase], rows: &[Row], is_lenient: bool) -> Vec<Vec<bool>> {
    let mut truths = vec![Vec::new(); phases.len()];
    for row in rows {
        let mut gaps = row.gaps.iter();
        for (phase, truths) in phases.iter().zip(&mut truths) {
            let truth = phase.that.decide(&mut |_, relation, _| {
                let Gap { value, faded, pinned } =
                    gaps.next().filter(|it| it.value.is_defined())?;
                if !value.contains(0.0) {
                    return Some(relation.holds(value.lo().partial_cmp(&0.0)?));
                }
                // A control on its bound may stand for one just inside, so no tie refutes.
                (!is_lenient).then_some(())?;
                let if_equal = relation.holds(Ordering::Equal);
                let agrees = faded.iter().flatten().all(|side| relation.holds(*side) == if_equal);
                match pinned {
                    Some(side) if side.is_ne() || row.is_span => Some(relation.holds(*side)),
                    _ => (row.is_sharp && agrees && value.width().is_finite()).then_some(if_equal),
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

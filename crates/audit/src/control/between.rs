//! The problem at the caps between the three at which it is searched in full.

use corrigenda_expr::{Name, Number};

use super::assumptions;
use super::marks::with_middles;
use super::solved::Case;
use super::study::Study;
use crate::digits::shown;

/// Into how many parts the caps that hold the control back are cut.
const PARTS: usize = 16;
/// A cap of zero leaves no choice, so the least one is this part of the first.
const LEAST: f64 = 0.25;
/// How many dips of a claim's margin are followed down, and how often the bracket of each is halved.
const DIPS: usize = 3;
const HALVINGS: usize = 12;
/// A dip below this part of the margin is rounding.
const LEVEL: f64 = 1e-6;

impl Case {
    pub(super) fn level(&self) -> f64 {
        self.cap.as_ref().map_or(f64::NAN, |(_, cap)| *cap)
    }

    /// Like `M = 0.4`, if the cap is one of several.
    pub(super) fn label(&self) -> Option<String> {
        self.cap.as_ref().map(|(name, cap)| format!("{name} = {}", shown(*cap)))
    }

    /// The problem at another cap, solved from this one's optimum.
    pub(super) fn moved(&self, study: &Study, cap: f64) -> Option<Self> {
        let name = self.cap.as_ref()?.0.clone();
        let mut values = self.values.clone();
        values.retain(|(own, _)| *own != name);
        values.push((name.clone(), Number::shortest(cap)?.into()));
        let controls = study.as_printed().controls.into_iter();
        let bounds = controls.map(|u| (u.lower.bind(&values), u.upper.bind(&values)));
        let instance = self.instance.with_bounds(bounds.collect()).ok()?;
        // Among several optima, the best at one cap need not lead to the best at the next.
        let near = instance.optimum_near(&self.best.path).filter(|best| best.stationary);
        let best = match near {
            Some(near) if self.best.lesser.is_empty() => near,
            _ => instance.thorough_optimum()?,
        };
        Some(Self { values, instance, best, cap: Some((name, cap)) })
    }

    /// The least value of `name` from `least` up at which the bounds leave room for this one's optimum.
    fn unbinding(&self, study: &Study, name: &Name, least: f64) -> f64 {
        let controls = study.as_printed().controls;
        let has_room = |cap: f64| {
            let own = Vec::from_iter(Number::shortest(cap).map(|it| (name.clone(), it.into())));
            let bounds: Vec<[f64; 2]> = (controls.iter())
                .map(|u| [&u.lower, &u.upper].map(|it| it.bind(&own).bind(&self.values).value()))
                .collect();
            let mut held = self.best.path.controls.iter().zip(bounds.iter().cycle());
            held.all(|(u, [lower, upper])| lower <= u && u <= upper)
        };
        let (mut low, mut high) = (least, self.level());
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.midpoint(high);
            *if has_room(middle) { &mut high } else { &mut low } = middle;
        }
        high
    }
}

/// Caps spread over those that hold the control back, which may be a small part of a wide range.
pub(super) fn spread(study: &Study, searched: &[Case]) -> Vec<Case> {
    let (Some(cap), [first, .., last]) = (study.cap(), searched) else { return Vec::new() };
    // Without printed controls to admit, only the assumptions rule out a cap below the first.
    let least = if study.rows.is_empty() { cap.range[0] } else { first.level() };
    let assumptions = assumptions(&study.source);
    let broken = |case: &Case| assumptions.broken_at(&case.values).len();
    let top = last.unbinding(study, &cap.name, least);
    let is_lower = study.as_printed().controls.iter().any(|u| u.lower.mentions(&cap.name));
    let tops = [top].into_iter().chain((is_lower && top < last.level()).then(|| last.level()));
    let mut cases: Vec<Case> = Vec::new();
    for top in tops.filter(|top| top - least > LEVEL * top.abs()) {
        for part in (0..=PARTS).rev() {
            let part = if part == 0 && least == 0.0 { LEAST } else { part as f64 };
            let level = least + (top - least) * part / PARTS as f64;
            let case = cases.last().unwrap_or(last).moved(study, level);
            cases.extend(case.filter(|case| broken(case) <= broken(last)));
        }
    }
    cases
}

/// The caps that put a bound on one of a claim's `marks` for the controls, or between two of them.
pub(super) fn suggested(study: &Study, cases: &[&Case], marks: &[f64]) -> Vec<Case> {
    let by_level = |a: &&&Case, b: &&&Case| a.level().total_cmp(&b.level());
    let (Some(first), Some(last)) = (cases.iter().min_by(by_level), cases.iter().max_by(by_level))
    else {
        return Vec::new();
    };
    let ends = |case: &Case| {
        Vec::from_iter(case.instance.bounds().iter().flat_map(|&(lower, upper)| [lower, upper]))
    };
    let (least, most) = (first.level(), last.level());
    let mut caps = Vec::new();
    for (from, to) in ends(first).into_iter().zip(ends(last)) {
        // Exact for a bound that is linear in the cap, and not finite for one without it.
        caps.extend(marks.iter().map(|mark| least + (mark - from) / (to - from) * (most - least)));
    }
    // Twelve digits undo the rounding of that line, so that a round mark gives a round cap.
    caps.retain(|cap| cap.is_finite());
    let caps = caps.into_iter().filter_map(|cap| format!("{cap:.11e}").parse().ok());
    let caps = with_middles(caps.map(|cap: f64| cap.clamp(least, most)).collect());
    let assumptions = assumptions(&study.source);
    let broken = |case: &Case| assumptions.broken_at(&case.values).len();
    let is_new = |cap: &f64| cases.iter().all(|case| case.level() != *cap);
    let solved = caps.into_iter().filter(is_new).filter_map(|cap| {
        let above = cases.iter().filter(|case| case.level() >= cap).min_by(by_level)?;
        above.moved(study, cap)
    });
    solved.filter(|case| broken(case) <= broken(last)).collect()
}

/// The caps at which a claim comes nearest to failing, sought wherever its `margin` dips among `cases`.
pub(super) fn dips(
    study: &Study,
    mut cases: Vec<&Case>,
    margin: &dyn Fn(&Case) -> f64,
) -> Vec<Case> {
    cases.sort_by(|a, b| a.level().total_cmp(&b.level()));
    cases.dedup_by(|a, b| a.level() == b.level());
    let margins: Vec<f64> = cases.iter().map(|case| margin(case)).collect();
    let around = |k: usize| [k.saturating_sub(1), (k + 1).min(cases.len() - 1)];
    // A dip is worth following if the margin could be used up at twice the slope beside it.
    let is_dip = |k: &usize| {
        let rises = around(*k).map(|other| margins[other] - margins[*k]);
        rises.iter().all(|rise| *rise >= 0.0) && rises.iter().any(|rise| 2.0 * rise > margins[*k])
    };
    let mut dips: Vec<usize> = (0..cases.len()).filter(is_dip).collect();
    dips.sort_by(|a, b| margins[*a].total_cmp(&margins[*b]));
    let lowest = |k: usize| {
        let (mut ends, mut lowest) = (around(k).map(|at| cases[at].level()), None::<Case>);
        for side in (0..2 * HALVINGS).map(|turn| turn % 2) {
            let centre = lowest.as_ref().unwrap_or(cases[k]);
            let level = ends[side].midpoint(centre.level());
            match centre.moved(study, level).filter(|case| margin(case) < margin(centre)) {
                Some(case) => (ends[1 - side], lowest) = (centre.level(), Some(case)),
                None => ends[side] = level,
            }
        }
        lowest
    };
    dips.into_iter().take(DIPS).filter_map(lowest).collect()
}

//! The problem at the caps between the three at which it is searched in full.

use corrigenda_expr::{Name, Number};

use super::admissible::{NEAREST, Piece};
use super::budget::{CapSearch, EXHAUSTED};
use super::marks::with_middles;
use super::printed::in_full;
use super::solved::Case;
use super::study::{NO_FINITE_OBJECTIVE, Study, compiled};

/// Into how many parts the caps that hold the control back are cut.
const PARTS: usize = 16;
/// How near an open end the caps are taken, as parts of those that hold the control back.
const NEAR: [f64; 2] = [1e-3, NEAREST];
/// By what factor the way to an open end is cut if a claim fails in the limit, and how often at most.
const APPROACH: f64 = 1e-3;
const APPROACHES: usize = 30;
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
        self.cap.as_ref().map(|(name, cap)| format!("{name} = {}", in_full(*cap)))
    }

    /// The problem at another cap, or at the whole number next to it; `None` unless that is admissible.
    pub(super) fn moved(&self, search: &CapSearch<'_>, cap: f64) -> Option<Self> {
        let admissible = search.study.caps()?;
        let cap = if admissible.is_whole { cap.round() } else { cap };
        (admissible.contains(cap) && cap != self.level()).then(|| self.continued(search, cap))?
    }

    /// The problem at any cap, solved from this one's optimum.
    fn continued(&self, search: &CapSearch<'_>, cap: f64) -> Option<Self> {
        let name = self.cap.as_ref()?.0.clone();
        let mut values = self.values.clone();
        values.retain(|(own, _)| *own != name);
        values.push((name.clone(), Number::shortest(cap)?.into()));
        let problem = search.study.as_printed();
        let instance = if problem.open_in_domain().contains(&name) {
            compiled(&problem.with(&values)).ok()?
        } else {
            let bounds =
                problem.controls.iter().map(|u| (u.lower.bind(&values), u.upper.bind(&values)));
            self.instance.with_bounds(bounds.collect()).ok()?
        };
        // Among several optima, the best at one cap need not lead to the best at the next.
        let best = search.solve(&instance, |instance| {
            let near = self.best.lesser.is_empty().then(|| instance.optimum_near(&self.best.path));
            near.flatten().filter(|best| best.stationary).or_else(|| instance.thorough_optimum())
        })?;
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

/// A sentence, after a space, that names the cap of a finding.
pub(super) fn unstated_at(name: &Name, cap: f64) -> String {
    format!(" That is for {name} = {}. The paper does not state that value.", in_full(cap))
}

#[derive(Default)]
pub(super) struct Spread {
    /// At admissible caps.
    pub(super) between: Vec<Case>,
    /// At the open ends. They guide the search, and are never judged.
    pub(super) limits: Vec<Case>,
    /// What solving them took of the budget.
    pub(super) spent: usize,
}

/// The ends of each piece of the admissible caps, and caps spread over those that hold the control back,
/// which may be a small part of a wide range. It fails at a cap for which no path is found, or once the
/// budget is spent.
pub(super) fn spread(search: &CapSearch<'_>, searched: &[Case]) -> Result<Spread, String> {
    let (Some(cap), Some(admissible), [first, .., last]) =
        (search.study.cap(), search.study.caps(), searched)
    else {
        return Ok(Spread::default());
    };
    let [least, most] = admissible.hull().unwrap_or(cap.range);
    let problem = search.study.as_printed();
    let mut uppers = first.instance.bounds().iter().zip(last.instance.bounds());
    // Unless a larger cap only adds controls, any cap may hold them back.
    let may_narrow = problem.controls.iter().any(|u| u.lower.mentions(&cap.name))
        || problem.open_in_domain().contains(&cap.name)
        || uppers.any(|(first, last)| first.1 > last.1);
    let top = last.unbinding(search.study, &cap.name, least);
    let tops = [top].into_iter().chain((may_narrow && top < last.level()).then_some(most));
    let mut levels = admissible.landmarks();
    for (top, piece) in tops.flat_map(|top| admissible.pieces.iter().map(move |it| (top, it))) {
        let (low, high) = (piece.ends[0], piece.ends[1].min(top));
        if high - low > LEVEL * high.abs() {
            levels.extend((1..=PARTS).map(|part| low + (high - low) * part as f64 / PARTS as f64));
            levels.extend(NEAR.map(|share| Piece { ends: [low, high], ..*piece }.end(0, share)));
        }
    }
    if admissible.is_whole {
        levels.iter_mut().for_each(|level| *level = level.round());
    }
    levels.retain(|it| admissible.contains(*it) && searched.iter().all(|case| case.level() != *it));
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    let mut between: Vec<Case> = Vec::new();
    for level in levels {
        let from = between.last().filter(|it| it.level() < last.level()).unwrap_or(last);
        let case = from.continued(search, level);
        if search.is_cut_short() {
            return Err(EXHAUSTED.to_owned());
        }
        between.push(
            case.ok_or_else(|| NO_FINITE_OBJECTIVE.to_owned() + &unstated_at(&cap.name, level))?,
        );
    }
    let known = Vec::from_iter(searched.iter().chain(&between));
    let ends = admissible.pieces.iter().flat_map(|piece| piece.ends);
    let limits = ends.filter(|end| !admissible.contains(*end));
    let limits = limits.filter_map(|end| nearest(&known, end)?.continued(search, end)).collect();
    if search.is_cut_short() {
        return Err(EXHAUSTED.to_owned());
    }
    Ok(Spread { between, limits, spent: search.spent() })
}

fn nearest<'a>(cases: &[&'a Case], level: f64) -> Option<&'a Case> {
    let distance = |case: &Case| (case.level() - level).abs();
    cases.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// An admissible cap next to an open end at which a claim has no `margin`, if it has none in the `limit`.
pub(super) fn approached(
    search: &CapSearch<'_>,
    limit: &Case,
    known: &[&Case],
    margin: &dyn Fn(&Case) -> f64,
) -> Option<Case> {
    let (end, from) = (limit.level(), nearest(known, limit.level())?);
    (margin(limit) < 0.0).then_some(())?;
    let gaps = std::iter::successors(Some(from.level() - end), |gap| Some(gap * APPROACH));
    let mut cases = gaps.skip(1).take(APPROACHES).filter_map(|gap| from.moved(search, end + gap));
    cases.find(|case| margin(case) < 0.0)
}

/// The caps that put a bound on one of a claim's `marks` for the controls, or between two of them.
pub(super) fn suggested(search: &CapSearch<'_>, cases: &[&Case], marks: &[f64]) -> Vec<Case> {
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
    let is_new = |cap: &f64| cases.iter().all(|case| case.level() != *cap);
    let solved = caps.into_iter().filter(is_new).filter_map(|cap| {
        let above = cases.iter().filter(|case| case.level() >= cap).min_by(by_level)?;
        above.moved(search, cap)
    });
    solved.filter(|case| is_new(&case.level())).collect()
}

/// The caps at which a claim comes nearest to failing, sought wherever its `margin` dips among `cases`.
pub(super) fn dips(
    search: &CapSearch<'_>,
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
            match centre.moved(search, level).filter(|case| margin(case) < margin(centre)) {
                Some(case) => (ends[1 - side], lowest) = (centre.level(), Some(case)),
                None => ends[side] = level,
            }
        }
        lowest
    };
    dips.into_iter().take(DIPS).filter_map(lowest).collect()
}

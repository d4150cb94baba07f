//! Verdicts on the objective of a control problem, from enclosures that are worked out here.

use corrigenda_control::{Goal, Instance, Optimum, Problem, Trajectory};
use corrigenda_expr::{Expr, Interval};
use corrigenda_prove::Witness;

use super::digits::{Digits, Fit};
use super::judgement::Judgement;
use super::statement::{Direction, Theorem};
use crate::{Strength, Verdict};

/// A part of the last digit within which an enclosure is narrow enough to be taken for a band's end.
const BEHIND: f64 = 1e-3;

fn judgement(fit: Fit, strength: Strength, summary: String) -> Judgement {
    match fit.holds() {
        Some(true) => Judgement::new(Verdict::Confirmed, Some(strength), summary),
        Some(false) => Judgement::new(Verdict::Refuted, Some(strength), summary),
        None => Judgement::undecided(summary),
    }
}

/// An enclosure decides if it can. One that is narrow and holds the end of a band is taken for that end.
fn fit(digits: &Digits, values: Interval) -> (Fit, Strength) {
    match digits.fit_enclosed(values) {
        Fit::Unclear => (digits.fit_measured(values.mid(), values.width()), Strength::Numerical),
        fit => (fit, Strength::Certified),
    }
}

/// The objective of a constant control. `summary` is given the fit and the enclosure.
pub(crate) fn held(
    instance: &Instance,
    levels: &[Expr],
    digits: &Digits,
    summary: impl FnOnce(Fit, Interval) -> String,
) -> Judgement {
    if let Some(step) = instance.undefined_step(levels) {
        return Judgement::undecided(format!(
            "Under this control the state is undefined at step {step}, so there is no orbit to sum over."
        ));
    }
    let values = instance.certify_held(levels).value;
    let exactly = || {
        let value = Expr::rational(instance.exactly_held(levels)?.rational()?.clone());
        let (bands, point) = (digits.bands(), Witness::new(Vec::new()));
        let band = bands.iter().find(|band| point.holds(&band.test(&value)) == Some(true));
        Some((band.map_or(Fit::Misses, |band| band.fit), Strength::Certified))
    };
    let enclosed = fit(digits, values);
    let (fit, strength) =
        if enclosed.1 == Strength::Certified { enclosed } else { exactly().unwrap_or(enclosed) };
    judgement(fit, strength, summary(fit, values))
}

/// Where a printed optimum stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    /// A feasible control does better.
    Beaten,
    /// So it seems in floats, but that control could not be certified.
    SeemsBeaten,
    /// No feasible control does better than this limit, which falls short of it.
    OutOfReach(f64),
    /// It is better than all that was found, and no limit excludes it.
    Unattained,
    /// A feasible control gives it, and none does better.
    Global(Fit),
    /// A local optimum gives it.
    Local(Fit),
    /// A local optimum gives it, among so many that the search may well have missed a better one.
    Contested,
    /// A control gives it that may be neither feasible nor an optimum.
    SeemsAttained,
    /// A control gives it that may not be an optimum.
    Attained,
    /// The digits neither match the best value found nor miss it.
    Unclear,
}

/// The optimum lies between the objective of the best control found, which is certified here, and a
/// limit that no control betters.
pub(crate) fn optimum(
    instance: &Instance,
    best: &Optimum,
    digits: &Digits,
    summary: impl FnOnce(Standing) -> String,
) -> Judgement {
    let (standing, strength) = standing(instance, best, digits);
    let fit = match standing {
        Standing::Beaten | Standing::OutOfReach(_) => Fit::Misses,
        Standing::Global(fit) | Standing::Local(fit) => fit,
        _ => Fit::Unclear,
    };
    judgement(fit, strength, summary(standing))
}

/// Whether intervals give the printed digits too: around the whole orbit or, if that is unstable, step by step.
fn is_borne_out(instance: &Instance, best: &Optimum, digits: &Digits, whole: Interval) -> bool {
    let holds = |values: Interval| values.is_defined() && fit(digits, values).0 < Fit::Unclear;
    holds(whole) || holds(instance.enclose_stepwise(&best.path))
}

fn standing(instance: &Instance, best: &Optimum, digits: &Digits) -> (Standing, Strength) {
    let (goal, value) = (instance.problem().goal, best.path.value);
    let enclosure = instance.certify(&best.path);
    let reached = if enclosure.in_domain { enclosure.value } else { Interval::UNDEFINED };
    // From the worse end of what is reached to `end`.
    let up_to = |end: f64| match goal {
        Goal::Maximize => Interval::new(reached.lo(), end.max(reached.hi())),
        _ => Interval::new(end.min(reached.lo()), reached.hi()),
    };
    // The worse and the better end of the bands that `counts` picks.
    let ends = |counts: fn(Fit) -> bool| {
        let bands = digits.bands().into_iter().filter(|band| counts(band.fit));
        let signed: Vec<f64> =
            bands.flat_map(|band| band.ends).map(|end| goal.sign() * end.float()).collect();
        [f64::min, f64::max].map(|pick| goal.sign() * signed.iter().copied().fold(f64::NAN, pick))
    };
    let is_better = |value: f64| goal.sign() * (value - digits.printed.value().float()) > 0.0;

    let measured = digits.fit_measured(value, best.shortfall);
    if is_better(value) {
        if let (Fit::Misses, strength) = fit(digits, reached)
            && is_better(reached.mid())
        {
            return (Standing::Beaten, strength);
        } else if measured == Fit::Misses {
            // The optimum is the round number just past the digits, and the path stops short of it.
            let is_near = fit(digits, up_to(value + goal.sign() * best.shortfall)).0 == Fit::Misses;
            let standing = if is_near { Standing::Beaten } else { Standing::SeemsBeaten };
            return (standing, Strength::Numerical);
        }
    }
    match measured.holds() {
        None => (Standing::Unclear, Strength::Numerical),
        Some(true) => {
            // At a kink the slope does not vanish, and only a limit can confirm the optimum.
            let search = if best.stationary { Instance::limit } else { Instance::closest_limit };
            let limit = search(instance, &best.path, ends(|fit| fit < Fit::Unclear)[1]);
            match limit.map(|limit| fit(digits, up_to(limit))) {
                Some((fit, strength)) if fit < Fit::Unclear => {
                    (Standing::Global(measured), strength)
                }
                _ if !is_borne_out(instance, best, digits, enclosure.value) => {
                    (Standing::Unclear, Strength::Numerical)
                }
                _ if best.stationary && best.is_contested => {
                    (Standing::Contested, Strength::Numerical)
                }
                _ if best.stationary => (Standing::Local(measured), Strength::Numerical),
                _ if !enclosure.in_domain => (Standing::SeemsAttained, Strength::Numerical),
                _ => (Standing::Attained, Strength::Numerical),
            }
        }
        Some(false) => {
            // No limit can fall short of an end that is the optimum itself; one close behind it will do.
            let end = ends(|_| true)[0];
            let is_on_end = (end - value).abs() <= 2.0 * best.shortfall;
            let behind = if is_on_end { BEHIND * digits.printed.unit().float() } else { 0.0 };
            let limit = instance.closest_limit(&best.path, end + goal.sign() * behind);
            let excluding = limit.filter(|limit| !is_better(*limit)).and_then(|limit| {
                let fits = [Interval::point(limit), up_to(limit)].map(|values| fit(digits, values));
                let (_, strength) = fits.into_iter().find(|(fit, _)| *fit == Fit::Misses)?;
                Some((Standing::OutOfReach(limit), strength))
            });
            excluding.unwrap_or((Standing::Unattained, Strength::Numerical))
        }
    }
}

/// That an optimum exists for all values of the open names, if the formulas alone show it.
pub(crate) fn always_exists(problem: &Problem, summary: &str) -> Option<Judgement> {
    problem.always_has_optimum().then(|| judgement(Fit::Rounds, Strength::Proved, summary.into()))
}

/// That one exists at the given values, if intervals show it.
pub(crate) fn exists(
    instance: &Instance,
    feasible: &Trajectory,
    summary: &str,
) -> Option<Judgement> {
    instance
        .has_optimum(feasible)
        .then(|| judgement(Fit::Rounds, Strength::Certified, summary.into()))
}

/// The refutation of an optimum, if intervals show that no control is feasible.
pub(crate) fn none_feasible(instance: &Instance) -> Option<Judgement> {
    let summary = format!(
        "No control is feasible: under every one, the orbit is outside the model's domain or breaks an assumption at step {}.",
        instance.dead_end()?
    );
    Some(judgement(Fit::Misses, Strength::Certified, summary))
}

impl Theorem {
    /// The refutation of a formula by one point of a path, if the statement as written fails there.
    pub(crate) fn refuted_at(&self, witness: &Witness, summary: String) -> Option<Judgement> {
        let is_sound = self.flaw(witness, Direction::If).is_none();
        is_sound.then(|| judgement(Fit::Misses, Strength::Certified, summary))
    }
}

//! A claimed optimum under a cap that the paper does not state.

use std::sync::Arc;

use corrigenda_control::{CapScan, Instance, Problem, Trajectory};
use corrigenda_expr::{Expr, Interval, Name, Node};
use corrigenda_paper::Printed;

use super::explanation::span;
use super::study::{NO_FINITE_OBJECTIVE, Study, compiled};
use super::window::{Window, beside};
use super::{listed, optimum};
use crate::check::Context;
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::{Evidence, Prose, Verdict};

/// A number with fewer digits matches an optimum too easily to count as explained by it.
const TELLING_SIZE: f64 = 100.0;

/// The optimum of a problem across the range of one name in its bounds.
pub(crate) struct Caps {
    pub(crate) name: Name,
    range: [f64; 2],
    /// For the objective that gives the printed numbers.
    pub(crate) scan: CapScan,
    /// For the objective as printed, where that is another.
    pub(crate) as_printed: Option<CapScan>,
    /// Scores a control by the objective that gives the printed numbers.
    scorer: Instance,
    /// Whether the name is the upper bound and nothing else, so that a larger one only adds controls.
    is_plain_cap: bool,
}

impl Caps {
    /// `None` unless exactly one unstated name is left in the bounds, and none in the objective.
    pub(crate) fn of(study: &Study, context: &Context<'_>) -> Arc<Option<Self>> {
        context.cached(&study.source.id, || {
            let printed = study.as_printed();
            let [name] = &Vec::from_iter(printed.open_in_bounds())[..] else { return None };
            let unstated = study.source.unstated.iter().find(|unstated| unstated.name == *name)?;
            Self::new(study.as_computed(), &printed, name, unstated.range)
        })
    }

    pub(crate) fn new(
        computed: Option<&Problem>,
        printed: &Problem,
        name: &Name,
        [least, most]: [f64; 2],
    ) -> Option<Self> {
        let compile = |problem: &Problem| compiled(&problem.unbounded()).ok();
        let scan =
            |instance: &Instance| CapScan::new(instance, &printed.controls, name, least, most);
        let scorer = compile(computed.unwrap_or(printed))?;
        let is_name = |bound: &Expr| matches!(bound.body().node(), Node::Name(_));
        Some(Self {
            name: name.clone(),
            range: [least, most],
            scan: scan(&scorer),
            as_printed: computed.and_then(|_| compile(printed)).as_ref().map(scan),
            is_plain_cap: (printed.controls.iter())
                .all(|u| !u.lower.mentions(name) && (is_name(&u.upper) || !u.upper.mentions(name))),
            scorer,
        })
    }

    /// The refutation, if the claim fails at the tightest cap by being too poor, or at the widest by
    /// being out of reach. Either way it then fails for every cap between.
    pub(crate) fn refutation(&self, printed: &Printed) -> Option<Judgement> {
        let [least, most] = self.range;
        let (goal, window) = (self.scorer.problem().goal, Window::widest(printed));
        let (first, last) = (self.scan.optima().first()?, self.scan.optima().last()?);
        let value = |path: &Trajectory| Interval::point(path.value);
        let cap = match self.is_plain_cap {
            true if window.is_beaten_by(value(&first.1), goal) => least,
            true if window.beats(value(&last.1), goal) => most,
            _ => return None,
        };
        let finding = optimum::judge(&self.scan.at(cap)?, printed);
        let summary = format!(
            "It fails for every {0} from {1}. With {0} = {2}, {3}",
            self.name,
            span(least, most),
            shown(cap),
            finding.summary
        );
        (finding.verdict == Verdict::Refuted).then_some(finding.reworded(summary))
    }

    /// Is the value attainable, for which caps is it optimal, and what is the optimum?
    pub(crate) fn answer(&self, printed: &Printed) -> Judgement {
        let Some((widest, best)) = self.best(&self.scan) else {
            return Judgement::undecided(NO_FINITE_OBJECTIVE);
        };
        let (name, [low, high]) = (&self.name, Window::rounding(printed).ends());
        let caps = self.scan.caps_giving(low, high, &|path| path.value);
        let unbinding = self.unbinding(widest, best);
        let is_free_optimum = unbinding.is_some() && printed.rounds_from(best.value);
        let what = if self.is_plain_cap { "cap" } else { "bound" };
        let standing = match &caps[..] {
            [(least, _)] if is_free_optimum => format!(
                "Attainable, and the best value found for any {what} {name} from {}",
                shown(rounded(*least))
            ),
            [] if self.scorer.problem().goal.sign() * (best.value - low) < 0.0 => {
                format!("Not attained for any {what} {name}")
            }
            [] => format!("Not the optimum for any {what} {name} that was tried"),
            _ => format!("Attainable, but optimal only for a {what} {name} {}", spans(&caps)),
        };
        let stated = self
            .as_printed
            .as_ref()
            .map(|scan| format!("; with the objective as printed, {}", self.top(scan, printed)));
        let summary = format!(
            "{standing}; the paper states none. The best found is {}{}.",
            self.top(&self.scan, printed),
            stated.unwrap_or_default()
        );
        let is_telling = printed.value().float().abs() >= TELLING_SIZE * printed.unit().float();
        let finding = if is_free_optimum && is_telling {
            Judgement::observed(summary).on_assumption()
        } else if caps.is_empty() {
            Judgement::undecided(summary)
        } else {
            Judgement::undecided(summary).note(format!("One number can always be fitted by one free value, so the match at these values of {name} is no evidence that they were used."))
        };
        let finding = self.mixed(printed).into_iter().fold(finding, Judgement::note);
        let search = self.scan.widest().map(optimum::search);
        finding.computed(beside(best.value, printed)).with([self.table(printed)]).with(search)
    }

    /// A second way for the number to arise: optimising one objective and reporting the other.
    fn mixed(&self, printed: &Printed) -> Option<String> {
        let [low, high] = Window::rounding(printed).ends();
        let score = |path: &Trajectory| self.scorer.score(path).unwrap_or(f64::NAN);
        let caps = self.as_printed.as_ref()?.caps_giving(low, high, &score);
        (!caps.is_empty()).then(|| format!("The optimal control of the objective as printed, scored by the reconstructed objective, also gives {printed}, for {} {}.", self.name, spans(&caps)))
    }

    /// The cap with the best optimum, the largest if several tie.
    fn best<'a>(&self, scan: &'a CapScan) -> Option<(f64, &'a Trajectory)> {
        let sign = self.scorer.problem().goal.sign();
        let by_value = |a: &&(f64, Trajectory), b: &&(f64, Trajectory)| {
            (sign * a.1.value).total_cmp(&(sign * b.1.value))
        };
        let best = if self.is_plain_cap {
            scan.optima().last()
        } else {
            scan.optima().iter().max_by(by_value)
        };
        best.map(|(cap, path)| (*cap, path))
    }

    /// The least cap that leaves room for `path`, if that is below `cap`.
    fn unbinding(&self, cap: f64, path: &Trajectory) -> Option<f64> {
        let largest = path.controls.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        (self.is_plain_cap && self.scorer.bounds().len() == 1 && largest < cap - 1e-6 * cap.abs())
            .then_some(largest)
    }

    /// Like `2.5 for any M from 0.51`.
    fn top(&self, scan: &CapScan, printed: &Printed) -> String {
        let Some((cap, path)) = self.best(scan) else { return "undefined".to_owned() };
        let (value, name) = (beside(path.value, printed), &self.name);
        match self.unbinding(cap, path) {
            Some(least) => format!("{value} for any {name} from {}", shown(rounded(least))),
            None => format!("{value} at {name} = {}", shown(cap)),
        }
    }

    fn table(&self, printed: &Printed) -> Evidence {
        let row = |(cap, path): &(f64, Trajectory)| {
            let other = self.as_printed.iter().map(|scan| {
                let same_cap = scan.optima().iter().find(|(other, _)| other == cap);
                same_cap.map_or(f64::NAN, |(_, path)| path.value)
            });
            let values = [path.value].into_iter().chain(other).map(|value| beside(value, printed));
            [shown(*cap)].into_iter().chain(values).map(Prose::from).collect()
        };
        let mut header = vec![self.name.to_string(), "Best found".to_owned()];
        header.extend(self.as_printed.iter().map(|_| "With the objective as printed".to_owned()));
        Evidence::Table {
            title: "The optimum for each cap; all are local optima".to_owned(),
            header,
            rows: self.scan.optima().iter().step_by(2).map(row).collect(),
        }
    }
}

fn spans(ranges: &[(f64, f64)]) -> String {
    listed(ranges.iter().map(|&(least, most)| {
        // The ends are known to five digits, which says nothing of a narrower range.
        if most - least < 1e-3 * most.abs() {
            format!("near {}", significant(least.midpoint(most), 4))
        } else {
            format!("from {}", span(least, most))
        }
    }))
}

/// Rounded up to three significant digits.
fn rounded(cap: f64) -> f64 {
    let unit = 10_f64.powf(cap.abs().max(1e-300).log10().floor() - 2.0);
    (cap / unit - 1e-6).ceil() * unit
}

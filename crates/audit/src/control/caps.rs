//! A claimed optimum under a cap that the paper does not state.

use std::sync::Arc;

use corrigenda_control::{CapScan, Instance, Problem, Trajectory};
use corrigenda_expr::{Expr, Interval, Name, Number, Program};
use corrigenda_paper::Printed;

use super::explanation::span;
use super::printed::{beside, digits};
use super::study::{NO_FINITE_OBJECTIVE, Study, compiled};
use super::{listed, optimum};
use crate::check::Context;
use crate::digits::{shown, significant};
use crate::gate::Judgement;
use crate::gate::digits::Fit;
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
    /// Whether a larger value of the name only ever adds controls.
    widens: bool,
    /// The upper bounds as functions of the name, if they rise with it and no lower bound moves.
    cap: Option<Program>,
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
        let names = std::slice::from_ref(name);
        let uppers: Vec<Expr> = printed.controls.iter().map(|u| u.upper.clone()).collect();
        let widening = printed.controls.iter().flat_map(|u| [-&u.lower, u.upper.clone()]);
        let slopes: Vec<Expr> = widening.map(|bound| bound.derivative(name)).collect();
        let slopes = Program::compile(&slopes, names).eval(&[Interval::new(least, most)]);
        let is_rising = slopes.iter().all(|slope| slope.lo() >= 0.0);
        Some(Self {
            name: name.clone(),
            range: [least, most],
            scan: scan(&scorer),
            as_printed: computed.and_then(|_| compile(printed)).as_ref().map(scan),
            widens: is_rising,
            cap: (is_rising && !printed.controls.iter().any(|u| u.lower.mentions(name)))
                .then(|| Program::compile(&uppers, names)),
            scorer,
        })
    }

    /// The refutation, if the claim fails at the tightest cap by being too poor, or at the widest by
    /// being out of reach. Either way it then fails for every cap between.
    pub(crate) fn refutation(&self, printed: &Printed) -> Option<Judgement> {
        let [least, most] = self.range;
        let (first, last) = (self.scan.optima().first()?, self.scan.optima().last()?);
        // Whether the printed value misses a path's by being better, or by being worse.
        let misses = |path: &Trajectory, side: f64| {
            let lead = self.scorer.problem().goal.sign() * (printed.value().float() - path.value);
            side * lead > 0.0 && digits(printed).fit_measured(path.value, 0.0) == Fit::Misses
        };
        let cap = match self.widens {
            true if misses(&first.1, -1.0) => least,
            true if misses(&last.1, 1.0) => most,
            _ => return None,
        };
        let instance = self.scan.at(cap)?;
        // A search from more starts may do better, and then says nothing of the tighter caps.
        (cap == least || misses(&instance.optimum()?.path, 1.0)).then_some(())?;
        let finding = optimum::judge(&instance, printed);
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
        let (name, [low, high]) = (&self.name, rounding(printed));
        let caps = self.scan.caps_giving(low, high, &|path| path.value);
        let unbinding = self.unbinding(widest, best);
        let is_free_optimum =
            unbinding.is_some() && digits(printed).fit_measured(best.value, 0.0) == Fit::Rounds;
        let what = if self.cap.is_some() { "cap" } else { "bound" };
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
        let [low, high] = rounding(printed);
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
        let best =
            if self.widens { scan.optima().last() } else { scan.optima().iter().max_by(by_value) };
        best.map(|(cap, path)| (*cap, path))
    }

    /// The least cap that leaves room for `path`, if that is below `cap`.
    fn unbinding(&self, cap: f64, path: &Trajectory) -> Option<f64> {
        let largest = path.controls.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let bound = self.cap.as_ref().filter(|_| self.scorer.bounds().len() == 1)?;
        let upper = |value: f64| bound.eval(&[value])[0];
        (largest < upper(cap) - 1e-6 * upper(cap).abs()).then_some(())?;
        let (mut low, mut high) = (self.range[0].min(0.0), cap);
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = low.midpoint(high);
            *if upper(middle) >= largest { &mut high } else { &mut low } = middle;
        }
        Some(high)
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

/// The ends of what rounds to the printed digits.
fn rounding(printed: &Printed) -> [f64; 2] {
    printed.rounding().each_ref().map(Number::float)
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

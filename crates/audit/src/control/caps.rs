//! A claimed optimum under a cap that the paper does not state.

use std::sync::Arc;

use corrigenda_control::{CapScan, Instance, Problem, Trajectory};
use corrigenda_expr::{Expr, Interval, Name, Program};
use corrigenda_paper::Printed;

use super::admissible::Admissible;
use super::optimum;
use super::printed::{beside, digits, in_full};
use super::study::{Study, compiled};
use crate::check::Context;
use crate::digits::shown;
use crate::gate::Judgement;
use crate::gate::digits::Fit;
use crate::plot::{Axis, Panel, Plot, Role, Shape};
use crate::{Evidence, Prose, Verdict};

pub(crate) const AS_PRINTED: &str = "objective as printed";
pub(crate) const RECONSTRUCTED: &str = "objective as reconstructed";

/// The optimum of a problem across the range of one name in its bounds.
pub(crate) struct Caps {
    pub(crate) name: Name,
    pub(crate) range: [f64; 2],
    /// The values that meet the assumptions, and those of them that admit the paper's constant controls.
    allowed: Admissible,
    pub(super) admissible: Admissible,
    /// The caps that were added to the even ones for the ends of those.
    landmarks: Vec<f64>,
    /// For the objective that gives the printed numbers.
    pub(crate) scan: CapScan,
    /// For the objective as printed, where that is another.
    pub(crate) as_printed: Option<CapScan>,
    /// Scores a control by the objective that gives the printed numbers.
    pub(crate) scorer: Instance,
    /// Whether a larger value of the name only ever adds controls.
    widens: bool,
    /// The upper bounds as functions of the name, if they rise with it and no lower bound moves.
    cap: Option<Program>,
}

impl Caps {
    /// `None` unless exactly one unstated name is left in the bounds, and none in the objective.
    pub(crate) fn of(study: &Study, context: &Context<'_>) -> Arc<Option<Self>> {
        context.cached(&study.source.id, || {
            let cap = study.cap()?;
            let (allowed, admissible) = (study.allowed(cap), study.caps()?.clone());
            let ([least, _], [_, most]) = (allowed.hull()?, allowed.inner()?);
            let printed = study.as_printed();
            let mut caps = Self::new(study.as_computed(), &printed, &cap.name, [least, most])?;
            let mut landmarks =
                if admissible.is_located { admissible.landmarks() } else { Vec::new() };
            landmarks.retain(|level| caps.scan.optima().iter().all(|(own, _)| own != level));
            for scan in [&mut caps.scan].into_iter().chain(&mut caps.as_printed) {
                scan.include(&landmarks);
            }
            caps.widens &= widens(&printed, &cap.name, allowed.hull()?);
            Some(Self { range: allowed.hull()?, allowed, admissible, landmarks, ..caps })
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
        let is_rising = widens(printed, name, [least, most]);
        Some(Self {
            name: name.clone(),
            range: [least, most],
            allowed: Admissible::interval([least, most]),
            admissible: Admissible::interval([least, most]),
            landmarks: Vec::new(),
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
        self.scorer.problem().open_in_domain().is_empty().then_some(())?;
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
            "It fails for every {}. {} {} = {}, {}",
            self.allowed.described(&self.name),
            if self.allowed.contains(cap) { "With" } else { "In the limit" },
            self.name,
            shown(cap),
            finding.summary
        );
        (finding.verdict == Verdict::Refuted).then_some(finding.reworded(summary))
    }

    /// Whether the name only raises upper bounds.
    pub(crate) fn is_cap(&self) -> bool {
        self.cap.is_some()
    }

    /// The optimum against the cap. `provenance` ends the caption.
    pub(crate) fn plot(&self, printed: Option<&Printed>, provenance: &str) -> Plot {
        let curve = |scan: &CapScan| {
            scan.optima().iter().map(|(cap, path)| [*cap, path.value]).collect::<Vec<_>>()
        };
        let axes = || Panel::new(Axis::fitted(&*self.name), Axis::fitted("optimal J"));
        let label = if self.as_printed.is_some() { RECONSTRUCTED } else { "best found" };
        let mut panels = vec![axes().layer(label, Role::Series(0), Shape::Line(curve(&self.scan)))];
        if let Some(scan) = &self.as_printed {
            panels[0] =
                panels[0].clone().layer(AS_PRINTED, Role::Series(1), Shape::Line(curve(scan)));
        }
        let mut caption = "The best objective found for each cap on the control.".to_owned();
        if let Some(printed) = printed {
            // The curve is flat where the printed value lies, so that part is drawn again, enlarged.
            let (level, whole) = (printed.value().float(), curve(&self.scan));
            let reach = whole.last().map_or(0.0, |[_, top]| 3.0 * (top - level).abs());
            let near: Vec<[f64; 2]> =
                whole.iter().copied().filter(|[_, value]| (value - level).abs() <= reach).collect();
            if (3..whole.len()).contains(&near.len()) {
                panels.push(axes().layer(label, Role::Series(0), Shape::Line(near)));
                caption += " The lower panel enlarges the part near the printed optimum.";
            }
            let mark = |panel: Panel| {
                panel.layer(format!("printed {printed}"), Role::Printed, Shape::Horizontal(level))
            };
            panels = panels.into_iter().map(mark).collect();
        }
        Plot::new(caption + provenance, panels)
    }

    /// The admissible cap with the best optimum, the largest if several tie. One next to an open end
    /// counts only if the printed value is beyond the others.
    pub(crate) fn best<'a>(
        &self,
        scan: &'a CapScan,
        printed: &Printed,
    ) -> Option<(f64, &'a Trajectory)> {
        let sign = self.scorer.problem().goal.sign();
        let by_value = |a: &&(f64, Trajectory), b: &&(f64, Trajectory)| {
            (sign * a.1.value).total_cmp(&(sign * b.1.value))
        };
        let up_to = |most: f64| {
            let mut optima =
                scan.optima().iter().filter(|it| it.0 <= most && self.admissible.contains(it.0));
            if self.widens { optima.next_back() } else { optima.max_by(by_value) }
        };
        let ordinary = up_to(self.admissible.inner()?[1]);
        let is_ahead =
            |it: &&(f64, Trajectory)| sign * (it.1.value - printed.value().float()) >= 0.0;
        let best = ordinary.filter(is_ahead).or_else(|| up_to(f64::INFINITY));
        best.map(|(cap, path)| (*cap, path))
    }

    /// Where the allowed caps from `least` up begin, rounded up but not past `cap`.
    pub(crate) fn starting(&self, least: f64, cap: f64) -> String {
        let first = self.allowed.within(rounded(least), cap).first().map(|part| part.0);
        in_full(first.unwrap_or(cap))
    }

    /// The least cap that leaves room for `path`, if that is below `cap`.
    pub(crate) fn unbinding(&self, cap: f64, path: &Trajectory) -> Option<f64> {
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
    pub(crate) fn top(&self, scan: &CapScan, printed: &Printed) -> String {
        let Some((cap, path)) = self.best(scan, printed) else { return "undefined".to_owned() };
        let (value, name) = (beside(path.value, printed), &self.name);
        match self.unbinding(cap, path) {
            Some(least) => format!("{value} for any {name} from {}", self.starting(least, cap)),
            None => format!("{value} at {name} = {}", in_full(cap)),
        }
    }

    pub(crate) fn table(&self, printed: &Printed) -> Evidence {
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
        let is_even = |it: &&(f64, Trajectory)| !self.landmarks.contains(&it.0);
        let even = self.scan.optima().iter().filter(is_even).step_by(2);
        let mut rows = Vec::from_iter(even.filter(|it| self.allowed.contains(it.0)));
        if self.allowed.is_whole || self.allowed.pieces.len() > 1 {
            rows = self.scan.optima().iter().filter(|it| self.allowed.contains(it.0)).collect();
        }
        Evidence::Table {
            title: "The optimum for each cap; all are local optima".to_owned(),
            header,
            rows: rows.into_iter().map(row).collect(),
        }
    }
}

/// Whether a larger value of `name` within the range only ever adds controls.
fn widens(problem: &Problem, name: &Name, [least, most]: [f64; 2]) -> bool {
    let widening = problem.controls.iter().flat_map(|u| [-&u.lower, u.upper.clone()]);
    let slopes: Vec<Expr> = widening.map(|bound| bound.derivative(name)).collect();
    let slopes = Program::compile(&slopes, std::slice::from_ref(name));
    slopes.eval(&[Interval::new(least, most)]).iter().all(|slope| slope.lo() >= 0.0)
}

/// Rounded up to three significant digits.
fn rounded(cap: f64) -> f64 {
    let unit = 10_f64.powf(cap.abs().max(1e-300).log10().floor() - 2.0);
    (cap / unit - 1e-6).ceil() * unit
}

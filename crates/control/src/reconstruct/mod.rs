//! Working out how a table of objective values arose, from values that a paper leaves unstated.

mod decode;
mod family;
mod fit;
mod lanes;
mod lattice;
mod search;
mod slip;

use corrigenda_expr::{Expr, Name, Number};

pub use self::slip::Slip;
use self::{family::Family, search::Fit, search::Space};
use crate::{Instance, Problem};

/// An explanation is convincing if luck would give one as simple at most this often.
pub const CONVINCING: f64 = 0.002;
/// An objective is near a printed number within this many units of its last digit.
const NEAR: f64 = 50.0;
/// The search uses at most this many rows. The others are only checked against its result.
const MAX_ROWS: usize = 12;
const MAX_RIVALS: usize = 8;

/// A name that the paper gives no value, and the range in which to look for one.
#[derive(Clone, Debug)]
pub struct Unknown {
    /// The name.
    pub name: Name,
    /// The least value.
    pub lower: f64,
    /// The greatest value.
    pub upper: f64,
    /// Whether it is a whole number.
    pub integer: bool,
}

/// A number as printed.
#[derive(Clone, Copy, Debug)]
pub struct Printed {
    /// Its value.
    pub value: f64,
    /// The place value of its last digit.
    pub unit: f64,
}

/// The objective printed for a constant control.
#[derive(Clone, Debug)]
pub struct Row {
    /// The level of each control.
    pub controls: Vec<f64>,
    /// The objective.
    pub printed: Printed,
}

/// Everything that a paper says of one problem's objective.
#[derive(Clone, Debug)]
pub struct Table {
    /// The problem as stated, then its other readings. Only unknowns may lack a value.
    pub readings: Vec<Problem>,
    /// What is unstated.
    pub unknowns: Vec<Unknown>,
    /// The objectives of constant controls.
    pub rows: Vec<Row>,
    /// The optimum, which counts as one more row where the bounds are known.
    pub optimum: Option<Printed>,
}

/// Values and slips under which the problem gives the printed numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// Which of the table's readings it starts from.
    pub reading: usize,
    /// The value of each unknown on which the rows depend.
    pub values: Vec<(Name, Number)>,
    /// How it departs from that reading.
    pub slips: Vec<Slip>,
    /// The problem with the values put in and the slips made.
    pub problem: Problem,
    /// What it gives for each row.
    pub computed: Vec<f64>,
    /// Whether that is what the row prints.
    pub explained: Vec<bool>,
    /// Whether it also gives the printed optimum, with no further freedom.
    pub explains_optimum: bool,
    /// How many explanations are at least as simple: the freedom spent.
    pub as_simple: f64,
    /// The chance that one of those would match as well by luck.
    pub chance: f64,
}

/// How far one unknown can move while the other real unknowns are refitted to keep the rows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Allowed {
    /// The unknown.
    pub name: Name,
    /// The least value at which a fit was found.
    pub least: f64,
    /// The greatest.
    pub most: f64,
}

/// The result of a search for explanations.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reconstruction {
    /// The simplest explanation, if any was found, then its rivals.
    pub explanations: Vec<Explanation>,
    /// The ranges that the rows allow around the simplest.
    pub allowed: Vec<Allowed>,
    /// How many different numbers the simplest explains.
    pub numbers: usize,
    /// How many significant digits those have.
    pub digits: usize,
    /// How many of the simplest explanations were all tried.
    pub searched: f64,
}

impl Reconstruction {
    /// The simplest explanation, if it accounts for several numbers and is unlikely to be luck.
    pub fn convincing(&self) -> Option<&Explanation> {
        self.explanations.first().filter(|best| self.numbers > 1 && best.chance <= CONVINCING)
    }
}

impl Explanation {
    /// Whether it would print `value` as `printed`.
    pub fn gives(&self, printed: Printed, value: f64) -> bool {
        printed.follows_from(value, &self.slips)
    }
}

impl Printed {
    /// Even where a table is cut off, a shorter quotation of one of its numbers may be rounded.
    fn follows_from(self, value: f64, slips: &[Slip]) -> bool {
        self.matches(value, false) || self.matches(value, slips.contains(&Slip::Truncated))
    }

    /// Whether `value` is printed so, when rounded or else when cut off.
    pub fn matches(self, value: f64, truncated: bool) -> bool {
        self.miss(value, truncated).abs() <= 1.0
    }

    /// The distance from the middle of the values that print so, which span -1 to 1.
    fn miss(self, value: f64, truncated: bool) -> f64 {
        let middle = if truncated { 1.0_f64.copysign(self.value) } else { 0.0 };
        // An exact tie may be printed either way, and floats land on either side of it.
        (2.0 * (value - self.value) / self.unit - middle) / (1.0 + 1e-7)
    }

    /// A number with fewer than three digits has fewer neighbours that it might have been.
    fn neighbourhood(self) -> f64 {
        (self.value.abs() / self.unit / 2.0).clamp(0.5, NEAR)
    }

    fn is_near(self, value: f64) -> bool {
        (value - self.value).abs() <= (self.neighbourhood() + 0.5) * self.unit
    }

    /// The chance that a near value matches.
    fn luck(self) -> f64 {
        0.5 / self.neighbourhood()
    }

    fn digits(self) -> usize {
        ((self.value.abs() / self.unit).round() + 0.5).log10().ceil().max(0.0) as usize
    }
}

impl Table {
    /// Searches for the simplest explanation of the rows, and weighs it.
    pub fn reconstruct(&self) -> Reconstruction {
        let rows = self.distinct_rows();
        if rows.is_empty() {
            return Reconstruction::default();
        }
        let families =
            self.readings.iter().map(|problem| Family::new(problem, &self.unknowns, &rows));
        let space = Space::new(families.collect(), &self.unknowns, &rows);
        let mut outcome = space.search();
        if outcome.cut_short && outcome.fits.is_empty() {
            outcome.admit(space.round_real_fits());
        }
        let mut found: Vec<(&Fit, Explanation)> = (outcome.fits.iter().take(1 + MAX_RIVALS))
            .filter_map(|fit| Some((fit, self.explain(&space, fit, space.chance(&outcome, fit))?)))
            .collect();
        // A reading with a slip can be another reading without it.
        let mut seen = Vec::new();
        found.retain(|(fit, Explanation { problem, values, .. })| {
            let steps = problem.steps.simplified();
            let computation = (
                values.clone(),
                problem.running.clone(),
                problem.terminal.clone(),
                steps,
                problem.sum_from,
                fit.variant.truncated,
            );
            let is_new = !seen.contains(&computation);
            seen.push(computation);
            is_new
        });
        found.sort_by_key(|(_, explanation)| !explanation.explains_optimum);
        let mut result = Reconstruction {
            searched: outcome.depth.map_or(0.0, |depth| space.count(depth)),
            ..Reconstruction::default()
        };
        if let Some((fit, best)) = found.first() {
            let numbers = search::kept(&rows, fit.dropped).map(|row| row.printed);
            let numbers: Vec<Printed> =
                numbers.chain(self.optimum.filter(|_| best.explains_optimum)).collect();
            result.numbers = numbers.len();
            result.digits = numbers.iter().map(|printed| printed.digits()).sum();
            result.allowed = space.allowed(fit);
        }
        result.explanations = found.into_iter().map(|(_, explanation)| explanation).collect();
        result
    }

    /// A number that is printed twice is evidence once, in its longer form. Controls so close that
    /// they print the same objective count once too.
    fn distinct_rows(&self) -> Vec<&Row> {
        let mut rows: Vec<&Row> = Vec::new();
        for row in &self.rows {
            let repeats = |known: &Row| {
                let gap = (known.printed.value - row.printed.value).abs();
                gap == 0.0
                    || (known.controls == row.controls
                        && gap < known.printed.unit.max(row.printed.unit))
            };
            match rows.iter_mut().find(|known| repeats(known)) {
                Some(known) if row.printed.unit < known.printed.unit => *known = row,
                Some(_) => {}
                None => rows.push(row),
            }
        }
        rows.truncate(MAX_ROWS);
        rows
    }

    /// Spells a fit out, and computes every row again by the plain evaluator.
    fn explain(&self, space: &Space, fit: &Fit, chance: f64) -> Option<Explanation> {
        let family = &space.families[fit.family];
        let value =
            |k: usize| Some((self.unknowns[k].name.clone(), Number::shortest(fit.values[k])?));
        let values: Vec<(Name, Number)> =
            family.used().into_iter().map(value).collect::<Option<_>>()?;
        let formulas: Vec<(Name, Expr)> =
            values.iter().map(|(name, value)| (name.clone(), value.clone().into())).collect();
        let (problem, slips) = fit.variant.apply(family.problem, &family.payoffs);
        let problem = problem.with(&formulas);
        let free = Instance::new(&problem.unconstrained()).ok()?;
        let computed: Vec<f64> = self
            .rows
            .iter()
            .map(|row| free.hold(&row.controls).map_or(f64::NAN, |path| path.value))
            .collect();
        let matches = |printed: Printed, value: f64| printed.matches(value, fit.variant.truncated);
        let optimum = self.optimum.filter(|printed| {
            let best = Instance::new(&problem).ok().and_then(|instance| instance.optimum());
            best.is_some_and(|best| matches(*printed, best.path.value))
        });
        let explained = |(row, value): (&Row, &f64)| row.printed.follows_from(*value, &slips);
        Some(Explanation {
            reading: fit.family,
            explained: self.rows.iter().zip(&computed).map(explained).collect(),
            explains_optimum: optimum.is_some(),
            as_simple: space.count(fit.cost),
            chance: chance * optimum.map_or(1.0, Printed::luck),
            values,
            slips,
            problem,
            computed,
        })
    }
}

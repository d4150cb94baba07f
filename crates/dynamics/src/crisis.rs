//! Crises: sudden changes of a chaotic attractor along a parameter.

use rayon::prelude::*;

use crate::pursuit::{Bracket, LONGEST_RUNS, Outcome, Sign};
use crate::shape::{Nature, Runner, Shape};
use crate::trail::{Grid, Suspect, TRANSIENT, WATCHED, have_merged};
use crate::{Attractor, Effort, Trial};

/// The cells of a scan between the closest one and the whole range, and of the whole range.
const CELLS: [usize; 2] = [24, 96];

/// Each scan reaches this many times as far as the one before.
const ZOOM: f64 = 8.0;

/// A change is narrowed to this share of a cell, over which steady growth is far less than a jump.
/// While it may lie on either side of an edge, it is narrowed to this share of the closest cell.
const NARROW: f64 = 1.0 / 48.0;

/// The periods of the forcing within which the small attractor of a window catches any orbit.
const CAPTURE: usize = 1 << 16;

/// The orbits that are put back across a crisis to look for a second attractor.
const RETURNS: usize = 10;

/// What happens to a chaotic attractor at a crisis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Its size jumps: an interior crisis, or the merging of two attractors.
    Widening,
    /// Its bands join, with no jump in size.
    Merging,
    /// It is destroyed, and the orbit escapes or goes to a distant attractor.
    Boundary,
}

/// A located crisis.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Crisis {
    /// What happens.
    pub change: Change,
    /// The parameter's value.
    pub value: f64,
    /// Its error, measured by how long the change takes to show just past it.
    pub error: f64,
    /// The length that the bands cover in one variable, a little below and above the value.
    pub sizes: [f64; 2],
    /// That variable.
    pub variable: usize,
    /// Whether the attractor that changes is a minor one: it lasts for under two cells of the closest
    /// scan, or it lies within a larger attractor that the start goes to.
    pub is_slight: bool,
    /// Whether there are fewer bands after it than before.
    pub joins_bands: bool,
    /// Whether the attractor after it also takes in a second one, which coexisted with the first.
    pub joins_attractors: bool,
}

/// The crises that scans around a window of a parameter have shown so far.
pub struct CrisisSurvey<'a> {
    trial: Trial<'a>,
    parameter: usize,
    start: Runner,
    /// The values that a crisis is to be told apart from, in order. They span the window.
    edges: Vec<f64>,
    /// The cell of the closest scan.
    resolution: f64,
    /// The scans still to make, the next one last.
    scans: Vec<([f64; 2], usize)>,
    crises: Vec<Crisis>,
    /// Whether any scan, and whether the closest, has met chaos.
    has_chaos: [bool; 2],
    /// The changes in the window that were suspected and could not be located.
    unexplained: Vec<Change>,
}

impl<'a> Trial<'a> {
    /// Scans the window that `edges` span in cells of `resolution`; a periodic window narrower than
    /// a cell does not show. Crises are located well enough to tell on which side of each edge they
    /// lie. The survey can be [widened](CrisisSurvey::widen) to `range`.
    ///
    /// `None` if the forcing has no one period over the range.
    pub fn crisis_survey(
        &self,
        parameter: usize,
        range: [f64; 2],
        edges: &[f64],
        resolution: f64,
    ) -> Option<CrisisSurvey<'a>> {
        let mut survey = CrisisSurvey::empty(self, parameter, range, edges, resolution)?;
        let [low, high] = survey.window();
        let (centre, width) = (low.midpoint(high), range[1] - range[0]);
        let radii = std::iter::successors(Some(ZOOM * (high - low) / 2.0), |x| Some(ZOOM * x));
        let between = radii.take_while(|radius| 0.0 < *radius && *radius < width / 6.0);
        survey.scans =
            between.map(|radius| ([centre - radius, centre + radius], CELLS[0])).collect();
        if width > 2.0 * (high - low) {
            survey.scans.push((range, CELLS[1].min((width / resolution) as usize).max(4)));
        }
        survey.scans.reverse();
        survey.scan_closely(&survey.start.clone(), self.phase);
        Some(survey)
    }

    /// The crises that a scan of `range` in `cells` steps shows. Every periodic window ends in
    /// a crisis and windows are dense, so only those that fill a cell are listed.
    pub fn crises(&self, parameter: usize, range: [f64; 2], cells: usize) -> Vec<Crisis> {
        let cell = (range[1] - range[0]) / cells as f64;
        CrisisSurvey::empty(self, parameter, range, &[], cell).map_or_else(
            Vec::new,
            |mut survey| {
                survey.scan(&survey.start.clone(), self.phase, range, cells);
                survey.crises
            },
        )
    }

    /// Whether the attractor is of one kind, with no jump in its size or its bands, across `cells`
    /// equal steps of `range`.
    pub fn is_steady(&self, parameter: usize, range: [f64; 2], cells: usize) -> bool {
        self.forcing_over(parameter, range).is_some_and(|forcing| {
            let start = Runner::new(self, parameter, forcing);
            let shapes = Grid::new(range, cells).of_start(&start, self.phase);
            shapes
                .windows(2)
                .all(|pair| pair[0].is_like(&pair[1]) && pair[0].bands == pair[1].bands)
        })
    }
}

impl<'a> CrisisSurvey<'a> {
    fn empty(
        trial: &Trial<'a>,
        parameter: usize,
        range: [f64; 2],
        edges: &[f64],
        resolution: f64,
    ) -> Option<Self> {
        let mut edges = edges.to_vec();
        edges.sort_by(f64::total_cmp);
        Some(Self {
            trial: trial.clone(),
            parameter,
            start: Runner::new(trial, parameter, trial.forcing_over(parameter, range)?),
            edges,
            resolution,
            scans: Vec::new(),
            crises: Vec::new(),
            has_chaos: [false; 2],
            unexplained: Vec::new(),
        })
    }

    /// The crises found so far. One may be listed by several scans.
    pub fn crises(&self) -> &[Crisis] {
        &self.crises
    }

    /// Whether every scan has been made, and each suspected change in `window` of a
    /// kind that `counts` was explained.
    pub fn is_complete(&self, window: [f64; 2], counts: &dyn Fn(Change) -> bool) -> bool {
        let [low, high] = self.window();
        let is_scanned = self.scans.is_empty() && low <= window[0] && window[1] <= high;
        is_scanned && !self.unexplained.iter().any(|&change| counts(change))
    }

    /// Whether any scan has met chaos.
    pub fn has_chaos(&self) -> bool {
        self.has_chaos[0]
    }

    /// Whether the orbit of another start or phase has a chaotic attractor in the window that this
    /// survey's orbit has not. One that is no slight one shows in every other cell.
    pub fn differs_for(&self, other: &Trial<'_>) -> bool {
        let [low, high] = self.window();
        let start = Runner::new(other, self.parameter, self.start.forcing());
        let cells = (((high - low) / (2.0 * self.resolution)).ceil() as usize).clamp(1, 100);
        (0..=cells).into_par_iter().any(|k| {
            let watch = |start: &Runner, phase: usize| {
                let mut runner =
                    start.started(low + (high - low) * (k as f64 - 0.0129) / cells as f64, phase);
                runner.skip(TRANSIENT);
                runner.watch(WATCHED)
            };
            let theirs = watch(&start, other.phase);
            theirs.nature == Nature::Chaotic
                && !watch(&self.start, self.trial.phase).covers(&theirs)
        })
    }

    /// Makes the next wider scan, if there is one.
    pub fn widen(&mut self) -> bool {
        let Some((range, cells)) = self.scans.pop() else { return false };
        let trails = self.scan(&self.start.clone(), self.trial.phase, range, cells);
        // An attractor may pass through the window without attracting the start there.
        let centre = self.window()[0].midpoint(self.window()[1]);
        let cell = (range[1] - range[0]) / cells as f64;
        let is_beside = |shape: &&Shape| (shape.value() - centre).abs() < cell;
        let chaotic = trails.iter().filter(|shape| shape.nature == Nature::Chaotic).find(is_beside);
        if let Some(shape) = chaotic.filter(|_| !self.has_chaos[1]) {
            self.scan_closely(&shape.runner.carried(centre), 0);
        }
        true
    }

    fn window(&self) -> [f64; 2] {
        [self.edges.first(), self.edges.last()].map(|edge| edge.copied().unwrap_or(f64::NAN))
    }

    fn scan_closely(&mut self, start: &Runner, phase: usize) {
        let [low, high] = self.window();
        let range = [low - 2.0 * self.resolution, high + 2.0 * self.resolution];
        let cells = (((range[1] - range[0]) / self.resolution).round() as usize).clamp(4, 200);
        let trails = self.scan(start, phase, range, cells);
        let count = |nature: Nature| trails.iter().filter(|shape| shape.nature == nature).count();
        self.has_chaos[1] = count(Nature::Chaotic) > 0;
        // Weak chaos is met on the way out of every cascade, but only in a cell or two.
        if 4 * count(Nature::Unknown) > trails.len() {
            self.unexplained.extend([Change::Widening, Change::Merging, Change::Boundary]);
        }
    }

    /// Records the crises of one scan, and returns the attractors met in both directions.
    fn scan(&mut self, start: &Runner, phase: usize, range: [f64; 2], cells: usize) -> Vec<Shape> {
        let grid = Grid::new(range, cells);
        let own = grid.of_start(start, phase);
        let orders: [Vec<usize>; 2] = [(0..cells).collect(), (0..cells).rev().collect()];
        let trails: Vec<_> = orders.par_iter().map(|order| grid.trail(&own, order)).collect();
        let suspects: Vec<(&Vec<Shape>, &Suspect)> = trails
            .iter()
            .flat_map(|(trail, all)| all.iter().map(move |one| (trail, one)))
            .collect();
        let examine =
            |&(trail, suspect): &(&Vec<Shape>, &Suspect)| self.examine(trail, suspect, grid.cell);
        let found: Vec<(Vec<Crisis>, Option<Change>)> = suspects.par_iter().map(examine).collect();
        for (crises, unexplained) in found {
            self.crises.extend(crises);
            self.unexplained.extend(unexplained);
        }
        let shapes: Vec<Shape> = trails.into_iter().flat_map(|(trail, _)| trail).collect();
        self.has_chaos[0] |= shapes.iter().any(|shape| shape.nature == Nature::Chaotic);
        shapes
    }

    /// The crises behind a suspect change, and the part of it in the window that is unexplained.
    fn examine(
        &self,
        trail: &[Shape],
        suspect: &Suspect,
        cell: f64,
    ) -> (Vec<Crisis>, Option<Change>) {
        let (mut before, end) = (trail[suspect.before].clone(), &suspect.after);
        let mut earlier =
            suspect.before.checked_sub(1).map(|k| &trail[k]).filter(|x| x.is_like(&before));
        let [low, high] = self.window();
        let budget = |bracket: &Bracket| {
            let is_near = |value: f64| (value - bracket.before.value()).abs() <= bracket.width();
            let is_torn = self.edges.iter().copied().any(is_near);
            // Long runs gain a factor of ten or so, and are spent on a crisis once.
            let is_worth = is_torn
                && bracket.width() < 8.0 * (high - low)
                && !self.crises.iter().any(|known| is_near(known.value));
            let cell = if is_torn { self.resolution.min(cell) } else { cell };
            if bracket.width() <= NARROW * cell { 0 } else { LONGEST_RUNS[usize::from(is_worth)] }
        };

        let (from, to) = (before.value().min(end.value()), before.value().max(end.value()));
        // A wider scan only helps the closest one, which has looked at the window itself.
        let is_in_window = from <= high && low <= to && cell < 2.0 * self.resolution;
        let mut crises = Vec::new();
        // A cell may hold several changes, as the mergings of a cascade follow each other closely.
        for _ in 0..4 {
            let sign = match before.jump_to(end) {
                _ if suspect.is_lost => Sign::Loss,
                Some(i) => Sign::Growth(i, before.sizes[i].midpoint(end.sizes[i])),
                None if have_merged(&before, end) => Sign::Mixing(before.bands),
                None => break,
            };
            let unexplained = is_in_window.then_some(match sign {
                Sign::Loss => Change::Boundary,
                Sign::Growth(..) => Change::Widening,
                Sign::Mixing(_) => Change::Merging,
            });
            let mut outcome = sign.pursue(earlier.take(), [&before, end], &budget);
            // Bands that merge while they grow have done so before any level is reached.
            if let Outcome::Steady(shape) = &outcome
                && have_merged(&before, shape)
            {
                outcome = Sign::Mixing(before.bands).pursue(None, [&before, shape], &budget);
            }
            before = match outcome {
                Outcome::Located(bracket) => {
                    let mut after = bracket.after.runner.clone();
                    after.skip(bracket.before.laps / 4);
                    let after = after.watch(bracket.before.laps.max(WATCHED));
                    match self.classified(&bracket, &after, end, suspect.is_lost) {
                        Ok(crisis) => crises.extend(crisis),
                        Err(Unexplained) => return (crises, unexplained),
                    }
                    after
                }
                Outcome::Steady(shape) => shape,
                Outcome::Unchanged => break,
                Outcome::Unresolved => return (crises, unexplained),
            };
            if suspect.is_lost || before.nature != Nature::Chaotic {
                break;
            }
        }
        (crises, None)
    }

    /// The crisis in a bracket, unless what changes there is not chaotic, as at the fold that opens
    /// a window. `after` is the attractor just past it, and `outer` that of the scan on that side.
    fn classified(
        &self,
        bracket: &Bracket,
        after: &Shape,
        outer: &Shape,
        is_lost: bool,
    ) -> Result<Option<Crisis>, Unexplained> {
        let before = &bracket.before;
        if before.nature != Nature::Chaotic {
            return Ok(None);
        }
        let jump = before.jump_to(after).or(before.jump_to(&bracket.after));
        let change = if after.nature == Nature::Escaped {
            // An escape counts once `settle` has seen it, which asks a second arithmetic.
            let state = before.runner.state().into_iter().zip(self.trial.system.origin());
            let from = Trial {
                start: state.map(|(x, origin)| x + origin).collect(),
                phase: 0,
                ..self.trial.clone()
            };
            let beyond = 2.0 * after.value() - before.value();
            let fate = from.with_value(self.parameter, beyond).settle(Effort::Patient);
            matches!(fate.attractor, Attractor::Escape(_))
                .then_some(Change::Boundary)
                .ok_or(Unexplained)?
        } else if after.nature == Nature::Unknown {
            return Err(Unexplained);
        } else if is_lost {
            Change::Boundary
        } else if jump.is_some() {
            Change::Widening
        } else {
            Change::Merging
        };
        let variable = jump.or(before.sizes.iter().position(|&size| size > 0.0)).unwrap_or(0);
        let mut sizes = [before, outer].map(|shape| shape.sizes[variable]);
        if after.value() < before.value() {
            sizes.reverse();
        }
        let crisis = Crisis {
            change,
            value: bracket.before.value(),
            error: bracket.width(),
            sizes,
            variable,
            is_slight: false,
            joins_bands: change != Change::Boundary && after.bands < before.bands,
            joins_attractors: false,
        };
        Ok(if change == Change::Boundary {
            Some(crisis)
        } else {
            self.weighed(crisis, before, after)
        })
    }

    /// A widening or merging with what the side before it shows. `None` if the attractor there lasts
    /// for less than a cell of the closest scan.
    fn weighed(&self, mut crisis: Crisis, before: &Shape, after: &Shape) -> Option<Crisis> {
        let cell = self.resolution.max(4.0 * crisis.error).copysign(before.value() - after.value());
        let watch = |runner: &Runner, cells: f64, laps: usize| {
            let mut runner = runner.carried(before.value() + cells * cell);
            runner.skip(laps);
            runner.watch(WATCHED)
        };
        let is_merging = crisis.change == Change::Merging;
        let is_small = |shape: &Shape| match shape.nature {
            Nature::Chaotic if is_merging => {
                shape.bands > after.bands && before.jump_to(shape).is_none()
            }
            Nature::Chaotic => shape.jump_to(after).is_some(),
            _ => true,
        };
        let small = watch(&before.runner, 1.0, 0);
        let is_resolved = cell.abs() == self.resolution;
        if is_resolved && !is_small(&small) {
            return None;
        }
        crisis.is_slight = is_resolved && !is_small(&watch(&before.runner, 2.0, 0));
        if is_merging {
            return Some(crisis);
        }
        // Put back, an orbit of the large attractor falls into one of those that it came from.
        let mut runner = after.runner.clone();
        let mut backs = (0..RETURNS).map(|k| {
            runner.skip(WATCHED + k);
            watch(&runner, 1.0, if k == 0 { CAPTURE } else { TRANSIENT })
        });
        let first = backs.next()?;
        if is_small(&first) {
            let is_twin = |back: &Shape| {
                back.nature != Nature::Escaped
                    && is_small(back)
                    && !back.covers(&small)
                    && !small.covers(back)
            };
            crisis.joins_attractors = is_twin(&first) || backs.any(|back| is_twin(&back));
        } else if is_resolved && cell.abs() > 16.0 * crisis.error {
            // The large attractor was there all along, so the small one is destroyed.
            let own = self.start.started(small.value(), self.trial.phase);
            crisis.is_slight |= !is_small(&watch(&own, 1.0, TRANSIENT));
            (crisis.change, crisis.joins_bands) = (Change::Boundary, false);
        }
        Some(crisis)
    }
}

/// A change that floating point shows and a second look does not bear out.
struct Unexplained;

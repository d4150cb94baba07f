//! Crises: sudden changes of a chaotic attractor along a parameter.

mod examine;
mod gradual;
mod pockets;
mod unsettled;
mod veiled;

use rayon::prelude::*;

use self::gradual::swells;
use self::unsettled::PATIENCE;
use crate::Trial;
use crate::shape::{Nature, Runner, Shape};
use crate::trail::{Grid, Suspect, TRANSIENT, WATCHED, have_merged};

/// The cells of a scan between the closest one and the whole range, and of the whole range.
const CELLS: [usize; 2] = [24, 96];

/// Each scan reaches this many times as far as the one before.
const ZOOM: f64 = 8.0;

/// A window of this share of the range is wide enough for all the chaos to fit between two cells.
const WIDE: f64 = 0.1;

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
    /// scan, has more bands than are told apart, or lies within a larger attractor that the start goes to.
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
    /// The width to which a change on an edge is narrowed, if not the usual share of that cell.
    finest: Option<f64>,
    /// The scans still to make, the next one last.
    scans: Vec<([f64; 2], usize)>,
    crises: Vec<Crisis>,
    /// Whether any scan, and whether the closest, has met chaos.
    has_chaos: [bool; 2],
    /// The changes in the window that were suspected and could not be located.
    unexplained: Vec<Change>,
    /// Such changes in any scan, each with the values between which it showed.
    unlocated: Vec<(Change, [f64; 2])>,
    /// A variable that has not settled within the runs of a scan.
    unsettled: Option<usize>,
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
        self.sharp_crisis_survey(parameter, range, edges, resolution, None)
    }

    /// A [survey](Self::crisis_survey) that narrows a crisis down to `finest`, as far as its runs
    /// allow, while it may lie on either side of an edge.
    pub fn sharp_crisis_survey(
        &self,
        parameter: usize,
        range: [f64; 2],
        edges: &[f64],
        resolution: f64,
        finest: Option<f64>,
    ) -> Option<CrisisSurvey<'a>> {
        let mut survey = CrisisSurvey::empty(self, parameter, range, edges, resolution)?;
        survey.finest = finest;
        survey.unsettled = survey.unsettled_after(TRANSIENT, range);
        if survey.unsettled.is_some() {
            survey.doubt_all();
            // Not even the place of a change that does show could be trusted.
            if survey.unsettled_after(PATIENCE, range).is_some() {
                return Some(survey);
            }
        }
        let [low, high] = survey.window();
        let (centre, width) = (low.midpoint(high), range[1] - range[0]);
        let radii = std::iter::successors(Some(ZOOM * (high - low) / 2.0), |x| Some(ZOOM * x));
        let between = radii.take_while(|radius| 0.0 < *radius && *radius < width / 6.0);
        survey.scans =
            between.map(|radius| ([centre - radius, centre + radius], CELLS[0])).collect();
        let shapes = survey.scan_closely(&survey.start.clone(), self.phase);
        // Chaos just beside a calm window shows that the start leads to the attractor that is meant.
        if width > 2.0 * (high - low) || !survey.has_chaos() {
            survey.scans.push((range, CELLS[1].min((width / resolution) as usize).max(4)));
        }
        survey.scans.reverse();
        if finest.is_some() || high - low > WIDE * width {
            survey.plan_pockets(&shapes);
        }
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
            shapes.windows(2).all(|pair| {
                pair[0].is_like(&pair[1])
                    && pair[0].bands == pair[1].bands
                    && !have_merged(&pair[0], &pair[1])
                    && !have_merged(&pair[1], &pair[0])
            })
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
            finest: None,
            scans: Vec::new(),
            crises: Vec::new(),
            has_chaos: [false; 2],
            unexplained: Vec::new(),
            unlocated: Vec::new(),
            unsettled: None,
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

    /// The values between which a scan showed a change of a kind that `counts`, and could not locate
    /// or classify it. Of several, it is the nearest to the window.
    pub fn unlocated(&self, counts: &dyn Fn(Change) -> bool) -> Option<[f64; 2]> {
        let [low, high] = self.window();
        let gap = |[from, to]: &[f64; 2]| (low - to).max(from - high);
        let ranges = self.unlocated.iter().filter(|(change, _)| counts(*change));
        ranges.map(|&(_, range)| range).min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// Whether any scan has met chaos.
    pub fn has_chaos(&self) -> bool {
        self.has_chaos[0]
    }

    /// The position of a variable that is too slow for the runs of a scan, if there is one. The
    /// survey is then never complete.
    pub fn unsettled_variable(&self) -> Option<usize> {
        self.unsettled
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

    /// Records that the window may hold a change of any kind.
    fn doubt_all(&mut self) {
        self.unexplained.extend([Change::Widening, Change::Merging, Change::Boundary]);
    }

    fn window(&self) -> [f64; 2] {
        [self.edges.first(), self.edges.last()].map(|edge| edge.copied().unwrap_or(f64::NAN))
    }

    fn scan_closely(&mut self, start: &Runner, phase: usize) -> Vec<Shape> {
        let [low, high] = self.window();
        let range = [low - 2.0 * self.resolution, high + 2.0 * self.resolution];
        let cells = (((range[1] - range[0]) / self.resolution).round() as usize).clamp(4, 200);
        let trails = self.scan(start, phase, range, cells);
        let count = |nature: Nature| trails.iter().filter(|shape| shape.nature == nature).count();
        self.has_chaos[1] = count(Nature::Chaotic) > 0;
        // Weak chaos is met on the way out of every cascade, but only in a cell or two.
        let is_unknown = |shape: &&Shape| {
            shape.nature == Nature::Unknown
                && !self.start.started(shape.value(), self.trial.phase).ends_on_flat(TRANSIENT)
        };
        if 4 * trails.iter().filter(is_unknown).count() > trails.len() {
            self.doubt_all();
        }
        // An escape may take far longer than a scan watches.
        let ends = [low, high].map(|value| {
            let mut runner = start.started(value, phase);
            runner.skip(TRANSIENT);
            runner.watch(WATCHED)
        });
        let inside = trails.iter().filter(|shape| (low..=high).contains(&shape.value()));
        if inside.chain(&ends).any(|shape| swells(shape, &self.start.state())) {
            self.unexplained.push(Change::Boundary);
        }
        trails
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
        let [low, high] = self.window();
        for ((crises, unexplained), (trail, suspect)) in found.into_iter().zip(suspects) {
            self.crises.extend(crises);
            let [a, b] = [trail[suspect.before].value(), suspect.after.value()];
            let (from, to) = (a.min(b), a.max(b));
            self.unlocated.extend(unexplained.map(|change| (change, [from, to])));
            // A wider scan only helps the closest one, which has looked at the window itself.
            if from <= high && low <= to && grid.cell < 2.0 * self.resolution {
                self.unexplained.extend(unexplained);
            }
        }
        let shapes: Vec<Shape> = trails.into_iter().flat_map(|(trail, _)| trail).collect();
        self.has_chaos[0] |= shapes.iter().any(|shape| shape.nature == Nature::Chaotic);
        shapes
    }
}

//! The branches of one period along a parameter, and the close look at a window of it that must
//! come before saying that nothing happens there.

mod adding;
mod islands;
mod magnitudes;

use crate::branch::{Course, HOPELESS};
use crate::root::{Root, SAME_ROOT};
use crate::seeds::{Finder, Habit, Seed};
use crate::{Attractor, Bifurcation, Branch, Effort, Span, Trial};

/// Newton's starts of each sort far from the window, near it, and in a close look.
const GUESSES: [usize; 3] = [3, 16, 192];

/// The most branches of a first look, and the most that a close look adds.
const MOST_BRANCHES: [usize; 2] = [16, 48];

/// Chaos holds up to about 2^k / k cycles of k laps. Beyond this k the starts cannot meet them all.
const LONGEST_IN_CHAOS: usize = 8;

/// Cycles are sought at least this share of the range beside a window. Any nearer to a bifurcation,
/// a multiplier may be too close to 1 to follow them.
const LEAST_REACH: f64 = 1e-6;

/// At this share of the parameter's natural unit from a bifurcation, an orbit settles in a short run.
const BESIDE: f64 = 0.0473;

/// Why a bifurcation may have been missed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blind {
    /// A cycle could not be followed across the range.
    Lost,
    /// There are more cycles than the search can follow.
    Crowded,
}

/// The cycles of one period that were found and followed along a parameter.
#[derive(Clone)]
pub struct Survey<'a> {
    finder: Finder<'a>,
    course: Course,
    branches: Vec<Branch>,
    /// The outcome of the close look, once it has been made.
    scrutiny: Option<Result<(), Blind>>,
}

impl<'a> Trial<'a> {
    /// Follows the cycles of least period `period` as `parameter` moves over `range`. They are
    /// sought hardest in `window`, also from the states in `hints`. The survey may be incomplete.
    ///
    /// `None` if the forcing does not repeat, or if its period changes with the parameter.
    pub fn survey(
        &self,
        parameter: usize,
        period: usize,
        [range, window]: [[f64; 2]; 2],
        hints: &[Vec<f64>],
    ) -> Option<Survey<'a>> {
        let mut survey = Survey::empty(self, parameter, period, [range, window], hints)?;
        let (centre, reach) = survey.focus();
        let near = [0.013, -1.07, 1.03, -0.41, 0.37].map(|share| (share * reach, GUESSES[1]));
        // The distances grow geometrically, since the range says little about the model's scale.
        let width = range[1] - range[0];
        let distances = std::iter::successors(Some(0.43 * width), |distance| {
            Some(distance / if *distance > 0.02 * width { 1.6 } else { 3.1 })
        });
        let mut far: Vec<f64> =
            distances.take_while(|&distance| distance > (0.1 * reach).max(1e-5 * width)).collect();
        far.reverse();
        let far = far.into_iter().flat_map(|offset| [-offset, offset].map(|x| (x, GUESSES[0])));
        for (offset, guesses) in near.into_iter().chain(far) {
            let value = centre + offset;
            if !(range[0]..=range[1]).contains(&value) {
                continue;
            }
            survey.finder.set_parameter(parameter, value);
            for mut seed in survey.finder.seeds(guesses) {
                // A cycle that merely passes the start, far from the window, is not meant by it.
                seed.is_at_start &= guesses == GUESSES[1];
                seed.is_reached &= guesses == GUESSES[1] || survey.attracts_start(&seed);
                // Stable cycles matter most, so unstable ones may use only half the budget.
                let room = MOST_BRANCHES[0] / if seed.cycle.radius() < 1.0 { 1 } else { 2 };
                if seed.cycle.radius() < HOPELESS {
                    // A first look may miss cycles, so one that cannot be added is passed over.
                    let _ = survey.add(&seed, value, room);
                }
            }
        }
        // As above, what cannot be added is passed over.
        let _ = survey.seek_at_all_scales(false, MOST_BRANCHES[0]);
        Some(survey)
    }

    /// The branches of cycles of least period `period`, as `parameter` moves over `range`.
    ///
    /// They are sought on the attractors across the range and, by Newton's method from many
    /// points, within `reach` of the parameter's present value. The list may be incomplete.
    pub fn branches(
        &self,
        parameter: usize,
        period: usize,
        range: [f64; 2],
        reach: f64,
    ) -> Vec<Branch> {
        let window = [-reach, reach].map(|offset| self.values[parameter] + offset);
        let survey = self.survey(parameter, period, [range, window], &[]);
        survey.map_or_else(Vec::new, |survey| survey.branches)
    }

    /// Adds to `branches`, which run over `range`, the branch of every cycle of this period that a
    /// dense search finds across `window`, however unstable it is.
    ///
    /// # Errors
    ///
    /// If the branches may still lack a bifurcation in the window.
    pub fn scrutinise(
        &self,
        parameter: usize,
        period: usize,
        range: [f64; 2],
        window: [f64; 2],
        branches: &mut Vec<Branch>,
    ) -> Result<(), Blind> {
        let survey = Survey::empty(self, parameter, period, [range, window], &[]);
        let mut survey = survey.ok_or(Blind::Lost)?;
        survey.branches = std::mem::take(branches);
        let outcome = survey.scrutinise(window);
        *branches = survey.branches;
        outcome
    }

    /// The change of a parameter, from its present value, over which the map changes markedly.
    /// `None` if it does not, or if the forcing never repeats.
    pub fn parameter_unit(&self, parameter: usize) -> Option<f64> {
        Finder::new(self, 1, self.period()?, Some(parameter), &[]).parameter_unit(parameter)
    }

    /// The one period that the forcing has over a range. At a special value, such as zero
    /// amplitude, it may seem absent.
    pub(crate) fn forcing_over(&self, parameter: usize, [low, high]: [f64; 2]) -> Option<usize> {
        let values = [0.0137, 0.4731, 0.9419].map(|share| low + share * (high - low));
        let periods = (values.iter().chain([&self.values[parameter]]))
            .map(|&value| self.with_value(parameter, value).period());
        let periods: Vec<usize> = periods.collect::<Option<_>>()?;
        let longest = *periods.iter().max()?;
        periods.iter().all(|&period| longest.is_multiple_of(period)).then_some(longest)
    }
}

impl<'a> Survey<'a> {
    fn empty(
        trial: &Trial<'a>,
        parameter: usize,
        period: usize,
        [range, window]: [[f64; 2]; 2],
        hints: &[Vec<f64>],
    ) -> Option<Self> {
        let forcing = trial.forcing_over(parameter, range)?;
        // The printed value may lie right on a bifurcation, where natural units are unnatural.
        let beside = trial.values[parameter] + 0.0071 * (window[1] - window[0]);
        Some(Self {
            finder: Finder::new(
                &trial.with_value(parameter, beside),
                period,
                forcing,
                Some(parameter),
                hints,
            ),
            course: Course { parameter, range, window },
            branches: Vec::new(),
            scrutiny: None,
        })
    }

    /// The middle of the window, and how far to each side of it cycles are sought hardest.
    fn focus(&self) -> (f64, f64) {
        let Course { range, window: [low, high], .. } = self.course;
        (low.midpoint(high), ((high - low) / 2.0).max(LEAST_REACH * (range[1] - range[0])))
    }

    /// Whether a cycle is stable, or is a saddle on an axis or a diagonal that the start lies on.
    fn attracts_start(&self, seed: &Seed) -> bool {
        let (start, point) = (&self.finder.trial.start, &seed.cycle.points()[0]);
        let shares = |i: usize| {
            let is_tied = |j: usize| {
                start[i] == start[j] && (point[i] - point[j]).abs() < SAME_ROOT * seed.root.units[i]
            };
            start[i] == 0.0 && point[i] == 0.0 || (0..i).any(is_tied)
        };
        seed.cycle.radius() < 1.0
            || seed.cycle.multipliers().iter().any(|z| z.norm() < 1.0)
                && (0..start.len()).any(shares)
    }

    /// Follows a seed, unless it lies on a known branch or there are `room` of them already.
    fn add(&mut self, seed: &Seed, value: f64, room: usize) -> Result<(), Blind> {
        if self.branches.iter_mut().any(|branch| branch.absorbs(seed, value)) {
            return Ok(());
        } else if self.branches.len() >= room {
            return Err(Blind::Crowded);
        }
        let root = seed.root.at_widest();
        let root = Root { units: self.finder.pace(&root), ..root };
        let follow = || Branch::through(&root, seed.cycle.radius(), &self.course);
        let mut branch = seed.is_regular().then(follow).flatten().ok_or(Blind::Lost)?;
        branch.absorbs(seed, value);
        self.branches.push(branch);
        Ok(())
    }

    /// Adds the branch of every cycle that a dense search finds across `window`, however unstable.
    ///
    /// # Errors
    ///
    /// If the branches may still lack a bifurcation in the window.
    pub fn scrutinise(&mut self, window: [f64; 2]) -> Result<(), Blind> {
        self.course.window = window;
        let Course { parameter, range, .. } = self.course;
        let (centre, reach) = self.focus();
        let is_long = self.finder.lap.length > LONGEST_IN_CHAOS * self.finder.lap.forcing();
        let room = self.branches.len() + MOST_BRANCHES[1];
        // Round values are avoided, since bifurcations lie on them.
        let is_wide = reach > 0.02 * (range[1] - range[0]);
        let shares = &[-1.0173, 0.0291, 1.0119, -0.4871, 0.5233][..if is_wide { 5 } else { 3 }];
        let inner = [0.0013, 0.9983].map(|share| range[0] + share * (range[1] - range[0]));
        let mut outcome = Ok(());
        self.finder.has_doubt = false;
        let (mut settles, mut is_too_slow) = (true, true);
        // Whether at every value the start leads to a cycle that cannot be followed.
        let mut misses_own = true;
        for share in shares {
            let value = (centre + share * reach).clamp(inner[0], inner[1]);
            self.finder.set_parameter(parameter, value);
            let fate = self.finder.trial.settle(Effort::Quick);
            let escapes = matches!(fate.attractor, Attractor::Escape(_));
            settles &= fate.cycle().is_some() || escapes && self.finder.is_anchored();
            let mut seeds = self.finder.seeds(GUESSES[2]);
            is_too_slow &= seeds.iter().any(Seed::is_too_slow);
            let own = || seeds.iter().filter(|seed| seed.is_reached || seed.is_at_start);
            misses_own = misses_own
                && fate.cycle().is_none()
                && !escapes
                && !own().any(Seed::is_regular)
                && (own().next().is_some() || self.finder.is_at_rest());
            // Where the map tends to the identity, or has a continuum of cycles, none bifurcates.
            seeds.retain(Seed::is_regular);
            let attractor = fate.cycle().map(|cycle| cycle.clone().with_forced_period());
            let attractor = attractor
                .filter(|cycle| cycle.period() == self.finder.period && cycle.is_admissible());
            if let Some(cycle) = attractor.filter(|_| !seeds.iter().any(|seed| seed.is_reached)) {
                match self.finder.adopt(&cycle) {
                    Some(seed) => seeds.push(seed),
                    None => outcome = Err(Blind::Lost),
                }
            }
            for seed in seeds {
                outcome = self.add(&seed, value, room).and(outcome);
            }
            if is_long && fate.is_chaos() {
                outcome = Err(Blind::Crowded);
            }
            if self.branches.len() >= room {
                outcome = Err(Blind::Crowded);
                break;
            }
        }
        if self.branches.len() < room {
            outcome = self.seek_at_all_scales(true, room).and(outcome);
            outcome = self.seek_islands(room).and(outcome);
            outcome = self.seek_added_periods(room).and(outcome);
        }
        // A search that finds no cycle at all, of any period, may be looking in the wrong place.
        let is_astray = self.branches.is_empty() && !settles;
        let is_own = |branch: &Branch| {
            branch.stable.iter().any(|span| span.of_start)
                || branch.bifurcations.iter().any(|event| event.of_start)
        };
        let is_lost = self.branches.iter().any(|branch| branch.is_lost_before(window))
            || misses_own && !self.branches.iter().any(is_own)
            || self.has_continuum_beside(window);
        if is_lost || is_astray || is_too_slow || self.finder.has_doubt {
            outcome = outcome.and(Err(Blind::Lost));
        }
        *self.scrutiny.insert(outcome)
    }

    /// Whether the start leads to a cycle that cannot be followed, as one of a continuum, a little
    /// way from `window`. Right at that cycle's bifurcation the orbit is too slow to show this.
    fn has_continuum_beside(&self, [low, high]: [f64; 2]) -> bool {
        let Course { parameter, range, .. } = self.course;
        let is_followed =
            |span: &Span| span.of_start && span.ends[0] <= high && low <= span.ends[1];
        if self.spans().iter().any(is_followed) {
            return false;
        }
        let way = BESIDE * self.finder.parameter_unit(parameter).unwrap_or(range[1] - range[0]);
        [low - way, high + way].into_iter().any(|value| {
            let mut finder = self.finder.clone();
            finder.set_parameter(parameter, value);
            let seeds = finder.seeds(GUESSES[1]);
            let own = || seeds.iter().filter(|seed| seed.is_reached);
            let repeats =
                || finder.habit() == Habit::Repeats(finder.lap.length / finder.lap.forcing());
            own().next().is_some() && !own().any(Seed::is_regular) && repeats()
        })
    }

    /// The outcome of the close look, if one has been made that covers `window`.
    pub fn scrutiny(&self, window: [f64; 2]) -> Option<Result<(), Blind>> {
        let [low, high] = self.course.window;
        self.scrutiny.filter(|_| low <= window[0] && window[1] <= high)
    }

    /// The range of the parameter that the branches run over.
    pub fn range(&self) -> [f64; 2] {
        self.course.range
    }

    /// The branches found.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// Their bifurcations in the range, each once, by rising value.
    pub fn bifurcations(&self) -> Vec<Bifurcation> {
        let [low, high] = self.course.range;
        let mut all: Vec<&Bifurcation> =
            self.branches.iter().flat_map(|branch| &branch.bifurcations).collect();
        all.retain(|event| low <= event.value + event.error && event.value - event.error <= high);
        all.sort_by(|a, b| a.error.total_cmp(&b.error));
        let mut distinct: Vec<Bifurcation> = Vec::new();
        for event in all {
            match distinct.iter_mut().find(|known| known.is_same(event)) {
                Some(known) => {
                    known.of_start |= event.of_start;
                    known.of_attractor |= event.of_attractor;
                }
                None => distinct.push(event.clone()),
            }
        }
        distinct.sort_by(|a, b| a.value.total_cmp(&b.value));
        distinct
    }

    /// The ranges on which they are stable.
    pub fn spans(&self) -> Vec<Span> {
        self.branches.iter().flat_map(|branch| &branch.stable).copied().collect()
    }

    /// Whether the map keeps a weighted sum of its variables. The branches are then those with the
    /// total of the start, and their multiplier 1 across the totals is given as 0.
    pub fn keeps_total(&self) -> bool {
        self.finder.keeps_total
    }

    /// Whether the orbit of the start became undefined on its way to somewhere, so that the cycle
    /// that it stands for may be missing.
    pub fn has_lost_start(&self) -> bool {
        self.finder.has_lost_start
    }
}

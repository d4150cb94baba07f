//! The exhaustive search, simplest explanations first, and the count that weighs what it finds.
//!
//! Besides the explanations that fit, it counts those that come within [`NEAR`] units of every row's
//! last digit. If the table had nothing to do with any of them, each would still match the last two
//! digits of a row one time in a hundred. Summing that chance over all that are as simple as the
//! one found bounds the chance of so simple a fit by luck, however correlated the rows are.

use super::decode::{Choice, Decoder};
use super::family::{Family, Sums};
use super::lattice::Lattice;
use super::slip::Variant;
use super::{NEAR, Row, Unknown};

/// The work allowed to the search of one table, in instructions.
const BUDGET: usize = 160_000_000;
/// No costlier explanation is considered.
pub(super) const MAX_COST: usize = 48;
/// An explanation that costs at most this much more than the best is a rival.
pub(super) const RIVAL_MARGIN: usize = 2;
/// How much further each pass goes than the last.
const DEEPENING: usize = 3;
/// The cost of using a listed reading and not the stated problem.
const READING: usize = 1;
/// The cost of leaving a row unexplained, and how many may be.
const DROPPED_ROW: usize = 8;
const MAX_DROPPED: usize = 3;
/// A pass keeps at most this many fits, the cheapest.
const MAX_FITS: usize = 64;

/// An explanation that matches every row it keeps.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fit {
    pub(super) cost: usize,
    pub(super) family: usize,
    pub(super) variant: Variant,
    pub(super) values: Vec<f64>,
    /// One bit for each row that is left unexplained.
    pub(super) dropped: u32,
}

/// All that is searched.
pub(super) struct Space<'a> {
    pub(super) families: Vec<Family<'a>>,
    pub(super) unknowns: &'a [Unknown],
    pub(super) lattices: Vec<Lattice>,
    pub(super) rows: &'a [&'a Row],
    /// The sets of rows that may be dropped, smallest first, each with the chance of matching the rest.
    drops: Vec<(u32, f64)>,
}

/// What a search found.
pub(super) struct Outcome {
    /// Cheapest first.
    pub(super) fits: Vec<Fit>,
    /// Every explanation up to this cost has been tried. `None` if not even the simplest were.
    pub(super) depth: Option<usize>,
    /// Whether the budget ended the search.
    pub(super) cut_short: bool,
    /// For each cost up to `depth`, the summed chance that a near explanation fits by luck.
    luck: Vec<f64>,
}

impl<'a> Space<'a> {
    pub(super) fn new(
        families: Vec<Family<'a>>,
        unknowns: &'a [Unknown],
        rows: &'a [&'a Row],
    ) -> Self {
        let most = MAX_DROPPED.min(rows.len().saturating_sub(1) / 2) as u32;
        let mut drops: Vec<(u32, f64)> = (0..1_u32 << rows.len())
            .filter(|dropped| dropped.count_ones() <= most)
            .map(|dropped| (dropped, kept(rows, dropped).map(|row| row.printed.luck()).product()))
            .collect();
        drops.sort_by_key(|(dropped, _)| dropped.count_ones());
        Self {
            families,
            unknowns,
            lattices: unknowns.iter().map(Lattice::new).collect(),
            rows,
            drops,
        }
    }

    pub(super) fn search(&self) -> Outcome {
        let mut outcome =
            Outcome { fits: Vec::new(), depth: None, cut_short: false, luck: Vec::new() };
        let mut pass = Pass::new(self);
        let mut limit = 0;
        loop {
            outcome.cut_short = !pass.run(limit);
            outcome.admit(std::mem::take(&mut pass.fits));
            if outcome.cut_short {
                return outcome;
            }
            outcome.depth = Some(pass.limit);
            outcome.luck.clone_from(&pass.luck);
            let hopeless = pass.luck.iter().sum::<f64>() > 1.0;
            let next = match outcome.fits.first() {
                Some(best) => best.cost + RIVAL_MARGIN,
                None if hopeless => return outcome,
                None => limit + DEEPENING,
            };
            if next.min(MAX_COST) <= pass.limit {
                return outcome;
            }
            limit = next.min(MAX_COST);
        }
    }

    /// How many explanations cost at most `limit`.
    pub(super) fn count(&self, limit: usize) -> f64 {
        let spread = |counts: Vec<f64>, census: &mut dyn Iterator<Item = (usize, f64)>| {
            let mut next = vec![0.0; counts.len()];
            for (cost, ways) in census {
                next.iter_mut()
                    .skip(cost)
                    .zip(&counts)
                    .for_each(|(sum, count)| *sum += ways * count);
            }
            next
        };
        let mut total = 0.0;
        for (index, family) in self.families.iter().enumerate() {
            let mut counts = vec![0.0; limit + 1];
            counts[0] = 1.0;
            counts =
                spread(counts, &mut family.variants.iter().map(|v| (base_cost(index, v), 1.0)));
            counts = spread(
                counts,
                &mut self.drops.iter().map(|(dropped, _)| (drop_cost(*dropped), 1.0)),
            );
            for k in family.used() {
                counts = spread(counts, &mut self.lattices[k].census());
            }
            total += counts.iter().sum::<f64>();
        }
        total
    }

    /// The chance that an explanation as simple as `fit` matches by luck. Beyond the depth that
    /// was searched whole, near explanations are taken to be as frequent as within it.
    pub(super) fn chance(&self, outcome: &Outcome, fit: &Fit) -> f64 {
        let own: f64 = kept(self.rows, fit.dropped).map(|row| row.printed.luck()).product();
        let counted = |cost: usize| outcome.luck[..=cost].iter().sum::<f64>();
        let chance = match outcome.depth {
            Some(depth) if fit.cost <= depth => counted(fit.cost).max(own),
            Some(depth) => (counted(depth) + own) * self.count(fit.cost) / self.count(depth),
            None => own * self.count(fit.cost),
        };
        chance.min(1.0)
    }

    pub(super) fn choice<'b>(&'b self, free: &'b [usize]) -> Choice<'b> {
        Choice { free, unknowns: self.unknowns, lattices: &self.lattices }
    }
}

impl Outcome {
    /// Adds fits, and keeps the best with its rivals.
    pub(super) fn admit(&mut self, fits: Vec<Fit>) {
        for fit in fits {
            if !self.fits.contains(&fit) {
                self.fits.push(fit);
            }
        }
        self.fits.sort_by_key(|fit| (fit.cost, fit.variant.cost));
        let limit = self.fits.first().map_or(0, |best| best.cost + RIVAL_MARGIN);
        self.fits.retain(|fit| fit.cost <= limit);
    }
}

pub(super) fn base_cost(family: usize, variant: &Variant) -> usize {
    READING * usize::from(family > 0) + variant.cost
}

pub(super) fn drop_cost(dropped: u32) -> usize {
    DROPPED_ROW * dropped.count_ones() as usize
}

/// The items whose bit is not set.
pub(super) fn kept<T>(items: impl IntoIterator<Item = T>, dropped: u32) -> impl Iterator<Item = T> {
    items
        .into_iter()
        .enumerate()
        .filter(move |(at, _)| dropped >> at & 1 == 0)
        .map(|(_, item)| item)
}

/// One pass through every explanation up to a cost.
struct Pass<'a> {
    space: &'a Space<'a>,
    limit: usize,
    fits: Vec<Fit>,
    luck: Vec<f64>,
    sums: Sums,
    decoder: Decoder,
    table: Vec<f64>,
}

impl<'a> Pass<'a> {
    fn new(space: &'a Space<'a>) -> Self {
        let (sums, decoder) = Default::default();
        Self {
            space,
            limit: 0,
            fits: Vec::new(),
            luck: Vec::new(),
            sums,
            decoder,
            table: Vec::new(),
        }
    }

    /// False if the budget, which all passes share, ran out.
    fn run(&mut self, limit: usize) -> bool {
        self.limit = limit;
        self.luck = vec![0.0; limit + 1];
        (0..self.space.families.len()).all(|family| {
            let mut values: Vec<f64> =
                self.space.unknowns.iter().map(|unknown| unknown.lower).collect();
            self.choose(family, 0, 0, &mut values)
        })
    }

    /// Chooses the simulated unknowns from the `next` on.
    fn choose(&mut self, family: usize, next: usize, spent: usize, values: &mut [f64]) -> bool {
        let space = self.space;
        let least = spent + base_cost(family, &space.families[family].variants[0]);
        let Some(budget) = self.limit.checked_sub(least) else { return true };
        let Some(&k) = space.families[family].simulated.get(next) else {
            return self.simulate(family, spent, values);
        };
        space.lattices[k].within(budget).all(|(cost, value)| {
            values[k] = value;
            self.choose(family, next + 1, spent + cost, values)
        })
    }

    /// Simulates once, then tries every horizon and variant that the limit leaves room for.
    fn simulate(&mut self, index: usize, spent: usize, values: &mut [f64]) -> bool {
        let space = self.space;
        let family = &space.families[index];
        let set_horizon =
            |values: &mut [f64], value: f64| family.horizon.inspect(|&k| values[k] = value);
        let choices: Vec<(usize, f64)> = match family.horizon {
            Some(k) => space.lattices[k].within(self.limit - spent).collect(),
            None => vec![(0, 0.0)],
        };
        self.sums.work += 30 * choices.len();
        let horizons: Vec<(usize, f64, usize)> = (choices.into_iter())
            .filter_map(|(cost, value)| {
                set_horizon(values, value);
                let steps = family.steps(values).filter(|steps| steps.fract() == 0.0)?;
                Some((cost, value, steps as usize))
            })
            .collect();
        let lengths = || horizons.iter().map(|&(_, _, steps)| steps);
        if let Some((shortest, longest)) = lengths().min().zip(lengths().max()) {
            family.simulate(values, shortest - 1, longest + 1, &mut self.sums);
        }
        for &(cost, value, steps) in &horizons {
            set_horizon(values, value);
            for variant in &family.variants {
                let spent = spent + cost + base_cost(index, variant);
                if spent > self.limit {
                    break;
                }
                let steps = steps.saturating_add_signed(variant.extra_steps.into());
                family.coefficients(&self.sums, variant, steps, &mut self.table);
                self.sums.work += 10 + 3 * self.table.len();
                if !self.complete(index, variant, spent, values) {
                    return false;
                }
            }
        }
        self.sums.work <= BUDGET
    }

    /// Chooses the rows to drop and the linear unknowns, and records what comes near or fits.
    fn complete(
        &mut self,
        index: usize,
        variant: &Variant,
        spent: usize,
        values: &mut [f64],
    ) -> bool {
        let Self { space, limit, fits, luck, sums, decoder, table } = self;
        let family = &space.families[index];
        let width = family.linear.len() + 1;
        let rows = || space.rows.iter().zip(table.chunks(width));
        if width == 1 {
            let far = rows().filter(|(row, entries)| !row.printed.is_near(entries[0])).count();
            if far > MAX_DROPPED || spent + DROPPED_ROW * far > *limit {
                return true;
            }
        }
        for &(dropped, chance) in &space.drops {
            let spent = spent + drop_cost(dropped);
            let Some(budget) = limit.checked_sub(spent) else { break };
            for (row, entries) in kept(rows(), dropped) {
                let scale = 1.0 / ((NEAR + 1.0) * row.printed.unit);
                decoder.require(entries[..width - 1].iter().map(|entry| entry * scale));
                decoder.require([(entries[width - 1] - row.printed.value) * scale]);
            }
            sums.work += 20 + (space.rows.len() + width) * width * width;
            let went_on =
                decoder.run(space.choice(&family.linear), values, budget, &mut |candidate| {
                    sums.work += 12;
                    if let Some((values, cost)) = candidate {
                        let cost = spent + cost;
                        let computed = || {
                            rows().map(|(row, entries)| {
                                (row.printed, family.objective(entries, values))
                            })
                        };
                        if kept(computed(), dropped).all(|(printed, j)| printed.is_near(j)) {
                            luck[cost] += chance;
                            let missed = |(at, (printed, j)): (usize, (super::Printed, f64))| {
                                u32::from(!printed.matches(j, variant.truncated)) << at
                            };
                            if computed().enumerate().map(missed).sum::<u32>() == dropped {
                                let place = fits.partition_point(|fit| fit.cost <= cost);
                                fits.insert(
                                    place,
                                    Fit {
                                        cost,
                                        family: index,
                                        variant: *variant,
                                        values: values.to_vec(),
                                        dropped,
                                    },
                                );
                                fits.truncate(MAX_FITS);
                                *limit = (*limit).min(cost + RIVAL_MARGIN);
                            }
                        }
                    }
                    sums.work <= BUDGET
                });
            if !went_on {
                return false;
            }
        }
        sums.work <= BUDGET
    }
}

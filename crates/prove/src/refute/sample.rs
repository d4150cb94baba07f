//! A point that meets all that is known, built one variable after another.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use corrigenda_certificate::Signs;
use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;

use super::table::{Id, Table};
use crate::algebra::{Budget, Polynomial, Real, TooLarge, Univariate};

/// A polynomial with values put in for all its variables but the last.
pub(super) struct Image {
    pub(super) curve: Univariate,
    roots: OnceCell<Vec<Real>>,
    made: usize,
}

impl Image {
    pub(super) fn roots(&self) -> &[Real] {
        self.roots.get_or_init(|| self.curve.roots())
    }
}

struct Entry {
    /// The position in the order of its last variable.
    level: usize,
    earlier: Vec<usize>,
    coefficients: Vec<Polynomial>,
    image: Option<Rc<Image>>,
    /// With the time at which it was found.
    sign: Option<(Signs, usize)>,
}

/// No value of one variable meets these facts, given the earlier values.
pub(super) struct Impasse {
    pub(super) level: usize,
    pub(super) variable: usize,
    /// A set of them that is enough, and has none to spare; the plainest first.
    pub(super) core: Vec<Id>,
    /// All the facts whose last variable this is.
    pub(super) facts: Vec<Id>,
}

pub(super) struct Sample {
    order: Vec<usize>,
    /// By variable, with the time at which each was set.
    pub(super) values: Vec<(Real, usize)>,
    clock: usize,
    entries: HashMap<Id, Entry>,
    rng: fastrand::Rng,
}

impl Sample {
    /// `order` lists the variables, the first to get a value first.
    pub(super) fn new(order: Vec<usize>) -> Self {
        let count = order.iter().max().map_or(0, |last| last + 1);
        let rng = fastrand::Rng::with_seed(1);
        let mut sample = Self { order, values: Vec::new(), clock: 0, entries: HashMap::new(), rng };
        sample.values =
            (0..count).map(|_| (Real::exact(sample.between(Some(&RBig::ZERO), None)), 0)).collect();
        sample
    }

    /// A short fraction in an interval. It is drawn, as the simplest would often lie on some curve.
    pub(super) fn between(&mut self, low: Option<&RBig>, high: Option<&RBig>) -> RBig {
        let reach = |end: &RBig| end.clone().abs().max(RBig::ONE) * RBig::from(3);
        let (low, width) = match (low, high) {
            (Some(low), Some(high)) => (low.clone(), high - low),
            (Some(low), None) => (low.clone(), reach(low)),
            (None, Some(high)) => (high - reach(high), reach(high)),
            (None, None) => (RBig::NEG_ONE, RBig::from(4)),
        };
        let (step, count) = (width / RBig::from(128), self.rng.u8(32..96));
        let start = low + &step * RBig::from(count);
        RBig::simplest_in(start.clone(), start + step)
    }

    fn entry(&mut self, table: &Table, id: Id) -> &mut Entry {
        self.entries.entry(id).or_insert_with(|| {
            let mut earlier = table[id].variables();
            let level =
                self.order.iter().rposition(|variable| earlier.remove(variable)).unwrap_or(0);
            let coefficients = table[id].coefficients(self.order[level]);
            Entry {
                level,
                earlier: earlier.into_iter().collect(),
                coefficients,
                image: None,
                sign: None,
            }
        })
    }

    pub(super) fn level(&mut self, table: &Table, id: Id) -> usize {
        self.entry(table, id).level
    }

    pub(super) fn image(
        &mut self,
        table: &Table,
        id: Id,
        budget: &mut Budget,
    ) -> Result<Rc<Image>, TooLarge> {
        self.entry(table, id);
        let (entry, values) = (self.entries.get_mut(&id).ok_or(TooLarge)?, &self.values);
        let earlier = || entry.earlier.iter().map(|&variable| &values[variable]);
        if let Some(image) =
            entry.image.as_ref().filter(|image| earlier().all(|(_, set)| *set <= image.made))
        {
            return Ok(Rc::clone(image));
        }
        let bits = earlier()
            .map(|(real, _)| real.value.denominator().bit_len() + real.value.numerator().bit_len());
        let words = 1 + bits.max().unwrap_or(0) * table[id].degree() as usize / 128;
        budget.spend(2 * table[id].terms().len() * words * words.isqrt())?;
        let terms = entry
            .coefficients
            .iter()
            .map(|part| part.term_values(|variable| &values[variable].0.value));
        let curve = Univariate::new(terms, earlier().any(|(real, _)| real.is_rounded));
        budget.spend(curve.degree().pow(3) * 10 * words)?;
        entry.sign = None;
        Ok(Rc::clone(entry.image.insert(Rc::new(Image {
            curve,
            roots: OnceCell::new(),
            made: self.clock,
        }))))
    }

    /// The sign of a polynomial at the point.
    pub(super) fn sign(
        &mut self,
        table: &Table,
        id: Id,
        budget: &mut Budget,
    ) -> Result<Signs, TooLarge> {
        let image = self.image(table, id, budget)?;
        let entry = self.entries.get_mut(&id).ok_or(TooLarge)?;
        let (value, set) = &self.values[self.order[entry.level]];
        entry.sign = entry.sign.filter(|(_, found)| set <= found);
        Ok(entry.sign.get_or_insert_with(|| (Signs::of(image.curve.sign_at(value)), self.clock)).0)
    }

    /// Moves the point, as little as it can, to meet the facts.
    pub(super) fn meet(
        &mut self,
        table: &Table,
        facts: impl Iterator<Item = (Id, Signs)>,
        budget: &mut Budget,
    ) -> Result<Option<Impasse>, TooLarge> {
        let mut levels = vec![Vec::new(); self.order.len()];
        for (id, signs) in facts {
            budget.spend(1)?;
            levels[self.level(table, id)].push((id, signs));
        }
        for (level, facts) in levels.into_iter().enumerate() {
            let mut is_met = true;
            for &(id, signs) in &facts {
                is_met = is_met && signs.includes(self.sign(table, id, budget)?);
            }
            if !is_met && let Some(impasse) = self.choose(table, level, &facts, budget)? {
                return Ok(Some(impasse));
            }
        }
        Ok(None)
    }

    /// The roots of the facts cut the line into cells, in each of which every sign is constant.
    fn choose(
        &mut self,
        table: &Table,
        level: usize,
        facts: &[(Id, Signs)],
        budget: &mut Budget,
    ) -> Result<Option<Impasse>, TooLarge> {
        let mut images = Vec::new();
        for &(id, signs) in facts {
            images.push((id, signs, self.image(table, id, budget)?));
        }
        images.sort_by_key(|(id, _, image)| (image.curve.degree(), table.complexity(*id)));
        let cells =
            self.cells(images.iter().flat_map(|(.., image)| image.roots()).cloned().collect());
        budget.spend(cells.len() * (4 + images.len()))?;
        let excludes = |(_, signs, image): &(Id, Signs, Rc<Image>)| -> Vec<bool> {
            cells.iter().map(|cell| !signs.includes(Signs::of(image.curve.sign_at(cell)))).collect()
        };
        let mut rows: Vec<(Id, Vec<bool>)> =
            images.iter().map(|fact| (fact.0, excludes(fact))).collect();
        let free = |rows: &[(Id, Vec<bool>)]| {
            (0..cells.len()).find(|&cell| rows.iter().all(|row| !row.1[cell]))
        };
        let variable = self.order[level];
        if let Some(cell) = free(&rows) {
            self.clock += 1;
            self.values[variable] = (cells[cell].clone(), self.clock);
            return Ok(None);
        }
        for position in (0..rows.len()).rev() {
            let row = rows.remove(position);
            if free(&rows).is_some() {
                rows.insert(position, row);
            }
        }
        let [core, facts] =
            [rows.iter().map(|row| row.0).collect(), images.iter().map(|fact| fact.0).collect()];
        Ok(Some(Impasse { level, variable, core, facts }))
    }

    /// A value in each cell: the intervals first, then the rational roots, then the others.
    fn cells(&mut self, mut roots: Vec<Real>) -> Vec<Real> {
        roots.sort_by(|a, b| a.value.cmp(&b.value));
        roots.dedup_by(|next, kept| {
            let is_same = next.is_same(kept);
            if is_same && kept.is_rounded {
                std::mem::swap(next, kept);
            }
            is_same
        });
        let ends: Vec<Option<&RBig>> = [None]
            .into_iter()
            .chain(roots.iter().map(|root| Some(&root.value)))
            .chain([None])
            .collect();
        let mut cells: Vec<Real> =
            ends.windows(2).rev().map(|pair| Real::exact(self.between(pair[0], pair[1]))).collect();
        roots.sort_by_key(|root| root.is_rounded);
        cells.append(&mut roots);
        cells
    }
}

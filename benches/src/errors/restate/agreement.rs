//! Counts of restatements and contraries, and the agreement that is required of them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::Way;
use crate::Outcome;

/// The largest share of the restatements of settled claims that may end undecided.
const MOST_LOST: f64 = 0.03;

/// What came of restating one claim in one way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Restating {
    Kept,
    /// Settled as written, and undecided when restated.
    Lost,
    /// Settled both times, but differently.
    Turned,
    /// Settled only when restated.
    Gained,
    /// Undecided both times.
    Open,
    /// Not tried: the way changes nothing that the claim depends on.
    Unchanged,
    /// Not tried: the format cannot say it.
    Inexpressible,
}

/// What came of setting a claim beside its contrary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pairing {
    Consistent,
    /// Both are confirmed though one must be false, or both refuted though one must be true.
    Clashing,
    /// At least one is undecided.
    Open,
    /// Not tried: the format cannot say the contrary.
    Inexpressible,
}

#[derive(Default)]
pub(in crate::errors) struct Agreement {
    /// Each with its way and the claim's kind.
    restatements: Vec<(Way, String, Restating)>,
    pairs: Vec<(String, Pairing)>,
}

impl Agreement {
    pub(super) fn restated(&mut self, way: Way, kind: &str, result: Restating) {
        self.restatements.push((way, kind.to_owned(), result));
    }

    pub(super) fn paired(&mut self, kind: &str, result: Pairing) {
        self.pairs.push((kind.to_owned(), result));
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        self.restatements.extend(other.restatements);
        self.pairs.extend(other.pairs);
        self
    }

    fn count(&self, result: Restating) -> usize {
        self.restatements.iter().filter(|(.., other)| *other == result).count()
    }

    fn lost_share(&self) -> f64 {
        let [kept, lost] = [Restating::Kept, Restating::Lost].map(|result| self.count(result));
        lost as f64 / (kept + lost).max(1) as f64
    }

    pub(in crate::errors) fn require(&self) -> Outcome {
        let turned = self.count(Restating::Turned);
        let clashing = self.pairs.iter().filter(|(_, result)| *result == Pairing::Clashing).count();
        if turned == 0 && clashing == 0 && self.lost_share() <= MOST_LOST {
            return Ok(());
        }
        let lost = 100.0 * self.lost_share();
        Err(format!("{turned} verdicts turned, {lost:.1}% lost, {clashing} contraries clash")
            .into())
    }
}

/// The count of each result by label, and their sums.
fn table<R: Copy + Ord + fmt::Debug>(
    f: &mut fmt::Formatter<'_>,
    title: &str,
    columns: &[R],
    results: impl Iterator<Item = (String, R)>,
) -> fmt::Result {
    let mut counts: BTreeMap<(String, R), usize> = BTreeMap::new();
    for (label, result) in results {
        *counts.entry(("All".to_owned(), result)).or_default() += 1;
        *counts.entry((label, result)).or_default() += 1;
    }
    if counts.is_empty() {
        return Ok(());
    }
    let heads: String =
        columns.iter().map(|result| format!("{:>14}", format!("{result:?}"))).collect();
    writeln!(f, "\n{title:<22}{}", heads.to_lowercase())?;
    for label in counts.keys().map(|(label, _)| label).collect::<BTreeSet<_>>() {
        let cell =
            |&result: &R| format!("{:>14}", counts.get(&(label.clone(), result)).unwrap_or(&0));
        writeln!(f, "{label:<22}{}", columns.iter().map(cell).collect::<String>())?;
    }
    Ok(())
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Restating::{Gained, Inexpressible, Kept, Lost, Open, Turned, Unchanged};
        let columns = [Kept, Lost, Turned, Gained, Open, Unchanged, Inexpressible];
        let by_way = self.restatements.iter().map(|(way, _, result)| (way.name(), *result));
        table(f, "Restatements by way", &columns, by_way)?;
        let by_kind = self.restatements.iter().map(|(_, kind, result)| (kind.clone(), *result));
        table(f, "Restatements by kind", &columns, by_kind)?;
        if !self.restatements.is_empty() {
            writeln!(f, "{:.2}% of the settled verdicts were lost", 100.0 * self.lost_share())?;
        }
        let columns =
            [Pairing::Consistent, Pairing::Clashing, Pairing::Open, Pairing::Inexpressible];
        table(f, "Contraries", &columns, self.pairs.iter().cloned())
    }
}

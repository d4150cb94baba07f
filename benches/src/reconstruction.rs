//! How often reconstruction recovers hidden values, how often it is fooled, and how long it takes.

use corrigenda_control::Table;
use rayon::prelude::*;

use super::control::bundled_tables;
use super::measure::{best_of, standing};
use super::synthetic::{decoy, synthetic};
use crate::Outcome;

const SECONDS: f64 = 5.0;
const LEAST_RECOVERED: f64 = 0.95;
const MOST_FOOLED: f64 = 0.01;

/// What became of a table with known values.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Recovery {
    Recovered,
    /// Other values are as simple and fit too; the true ones are listed beside them.
    AmongRivals,
    Wrong,
    Undecided,
}

pub(super) fn run(quick: bool) -> Outcome {
    let (tables, decoys_of_each) = if quick { (20, 1) } else { (160, 15) };
    let bundled = bundled_tables()?;
    let mut total = 0.0;
    for (paper, table) in &bundled {
        let (seconds, found) = best_of(1, || table.reconstruct());
        let best = found.convincing().ok_or(format!("{paper}: the table is not explained"))?;
        println!("{paper}: {seconds:.2} s; chance of a match by luck {:.0e}", best.chance);
        total += seconds;
    }
    println!(
        "all tables on one core: {total:.2} s (target {SECONDS}: {})",
        standing(total < SECONDS)
    );

    let results: Vec<Recovery> = (0..tables).into_par_iter().map(recover).collect();
    let count = |kind| results.iter().filter(|result| **result == kind).count();
    let recovered = count(Recovery::Recovered);
    println!(
        "synthetic tables: {recovered} of {tables} recovered, {} among the rivals, {} wrong, {} undecided",
        count(Recovery::AmongRivals),
        count(Recovery::Wrong),
        count(Recovery::Undecided)
    );

    for (seed, result) in
        results.iter().enumerate().filter(|(_, result)| **result != Recovery::Recovered)
    {
        let made = synthetic(seed as u64);
        let names: Vec<&str> = made.table.unknowns.iter().map(|unknown| &*unknown.name).collect();
        println!(
            "  table {seed}, {} rows, {names:?} = {:?}: {result:?}",
            made.table.rows.len(),
            made.hidden
        );
    }

    let real = bundled.iter().flat_map(|(_, table)| vec![table.clone(); decoys_of_each]);
    let originals = (0..tables).map(|seed| synthetic(seed).table).chain(real);
    let decoys: Vec<Table> = originals.zip(0..).map(|(table, seed)| decoy(&table, seed)).collect();
    let fooled = decoys.par_iter().filter(|table| convinces(table)).count();
    println!("decoy tables: {fooled} of {} reconstructed", decoys.len());

    if (recovered as f64) < LEAST_RECOVERED * tables as f64
        || fooled as f64 > MOST_FOOLED * decoys.len() as f64
    {
        return Err("too few tables are recovered, or too many decoys reconstructed".into());
    }
    Ok(())
}

fn recover(seed: u64) -> Recovery {
    let made = synthetic(seed);
    let found = made.table.reconstruct();
    let truth = (found.explanations.iter()).position(|found| {
        found.values.iter().map(|(_, value)| value.float()).eq(made.hidden.iter().copied())
    });
    match (found.convincing(), truth) {
        (None, _) => Recovery::Undecided,
        (_, Some(0)) => Recovery::Recovered,
        (_, Some(_)) => Recovery::AmongRivals,
        (_, None) => Recovery::Wrong,
    }
}

fn convinces(table: &Table) -> bool {
    table.reconstruct().convincing().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_synthetic_tables_are_recovered() {
        assert_eq!((0..8).map(recover).collect::<Vec<_>>(), [Recovery::Recovered; 8]);
    }

    #[test]
    fn their_decoys_convince_of_nothing() {
        assert!(!(0..4).any(|seed| convinces(&decoy(&synthetic(seed).table, seed))));
    }
}

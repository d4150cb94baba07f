//! How often the audit is wrong, on claims whose truth is known by other means.

mod generate;
mod mutate;
mod oracle;
mod rough;
mod tally;
mod theorem;
mod transcript;

use corrigenda_audit::{Auditor, Paper, PaperAudit, Prover, Record, Solver, Verdict};
use fastrand::Rng;
use rayon::prelude::*;
use serde_json::Value;

use crate::{Outcome, papers};
use oracle::Truth;
use tally::Tally;

const SEED: u64 = 7;
const KEPT: &str = "target/errors";

/// How many claims a run tries.
#[derive(Clone, Copy)]
struct Size {
    mutants_a_paper: usize,
    /// Rounds of generated models; each has every family in each of `dimensions`.
    rounds: usize,
    dimensions: &'static [usize],
}

pub(super) fn run(quick: bool) -> Outcome {
    let dimensions = &[1, 2, 3, 4, 5, 6];
    let size = match quick {
        true => Size { mutants_a_paper: 30, rounds: 1, dimensions },
        false => Size { mutants_a_paper: 240, rounds: 7, dimensions },
    };
    let solver = Solver::find();
    if solver.is_none() {
        println!("Z3 was not found, so nothing is proved for all parameters");
    }
    let generated = generated(size, &solver)?;
    println!("\nClaims on generated models\n{generated}");
    let mutants = mutants(size, &solver)?;
    println!("\nMutants of the papers' true claims\n{mutants}");
    mutants.require().and(generated.require())
}

fn load(document: &Value) -> Outcome<Paper> {
    let file = format!("{KEPT}/{}.yaml", document["id"].as_str().unwrap_or_default());
    Ok(Paper::read(&file, format!("{document:#}").as_bytes())?)
}

/// Leaves the file where `corrigenda check` can repeat a miss.
fn keep_if_missed(tally: &Tally, paper: &Paper, document: &Value) -> Outcome {
    if tally.has_miss_in(&paper.file) {
        std::fs::create_dir_all(KEPT)?;
        std::fs::write(&paper.file, format!("{document:#}"))?;
    }
    Ok(())
}

fn audit(paper: &Paper, solver: &Option<Solver>) -> PaperAudit {
    let prover = Prover::new(solver.clone(), Record::default());
    Auditor::new(&prover).progress(&corrigenda::Bar::new(&paper.about.id)).audit(paper)
}

fn mutants(size: Size, solver: &Option<Solver>) -> Outcome<Tally> {
    let mut tally = Tally::default();
    for file in papers::files()? {
        let transcript = transcript::Transcript::read(&file)?;
        let (document, mutants) =
            mutate::sample(&transcript, size.mutants_a_paper, &mut Rng::with_seed(SEED));
        let paper = load(&document)?;
        let truths: Vec<Truth> = mutants.par_iter().map(|one| one.truth(&paper, None)).collect();
        let audited = audit(&paper, solver);
        for ((mutant, mut truth), claim) in mutants.iter().zip(truths).zip(&audited.claims) {
            // Sampling can miss a thin set of counterexamples, so the audit's own gets a look.
            if truth != Truth::False
                && claim.finding.verdict == Verdict::Refuted
                && let Some(witness) = oracle::witness(&claim.finding)
            {
                truth = mutant.truth(&paper, Some(&witness));
                tally.false_at_witness += usize::from(truth == Truth::False);
            }
            tally.count(truth, claim, &paper.file);
        }
        keep_if_missed(&tally, &paper, &document)?;
    }
    Ok(tally)
}

fn generated(size: Size, solver: &Option<Solver>) -> Outcome<Tally> {
    let mut tally = Tally::default();
    let dimensions = size.dimensions.repeat(size.rounds);
    for (document, truths) in generate::papers(&dimensions, &mut Rng::with_seed(SEED)) {
        let paper = load(&document)?;
        for (claim, is_true) in audit(&paper, solver).claims.iter().zip(truths) {
            tally.count(if is_true { Truth::True } else { Truth::False }, claim, &paper.file);
        }
        keep_if_missed(&tally, &paper, &document)?;
    }
    Ok(tally)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: Size = Size { mutants_a_paper: 6, rounds: 1, dimensions: &[1, 3] };

    fn assert_accurate(tally: &Tally) {
        assert!(tally.require().is_ok(), "{tally}");
    }

    #[test]
    fn a_few_mutants_are_judged_rightly() {
        papers::enter_workspace().unwrap();
        assert_accurate(&mutants(SMALL, &Solver::find()).unwrap());
    }

    #[test]
    fn a_round_of_generated_claims_is_judged_rightly() {
        papers::enter_workspace().unwrap();
        assert_accurate(&generated(SMALL, &None).unwrap());
    }
}

//! How often the audit is wrong: on claims whose truth is known by other means, and on claims
//! that must agree with each other.

mod case;
mod document;
mod formula;
mod generate;
mod lineage;
mod miss;
mod mutate;
mod oracle;
mod restate;
mod rough;
mod tally;
mod theorem;
mod transcript;

use clap::{Args, ValueEnum};
use corrigenda::Bar;
use corrigenda_audit::{Auditor, ClaimAudit, Paper, Progress, Prover, Record, Solver, Verdict};
use fastrand::Rng;
use rayon::prelude::*;
use serde_json::Value;

use crate::{Outcome, papers};
use document::{items, load, word};
use oracle::Truth;
use restate::Way;
use tally::Tally;

const SEED: u64 = 7;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Claims on generated models, with their false twins.
    Generated,
    /// The papers' true claims with one slip each.
    Mutants,
    /// Claims in other words, which must keep their verdicts.
    Restatements,
    /// Claims beside their contraries.
    Contraries,
}

/// Which claims to try. Each flag may be repeated.
#[derive(Args, Default)]
#[command(next_help_heading = "Options of `errors`")]
pub(super) struct Selection {
    /// Run only this part.
    #[arg(long)]
    part: Vec<Part>,
    /// Try only claims of this kind, such as `attractor`.
    #[arg(long)]
    kind: Vec<String>,
    /// Run only the restatements, and only in this way.
    #[arg(long, conflicts_with = "part")]
    way: Vec<Way>,
    /// Try only claims whose name, `PAPER--CLAIM`, contains this text.
    #[arg(long)]
    name: Vec<String>,
}

impl Selection {
    fn has_part(&self, part: Part) -> bool {
        match self.way[..] {
            [] => self.part.is_empty() || self.part.contains(&part),
            _ => part == Part::Restatements,
        }
    }

    fn has_way(&self, way: Way) -> bool {
        self.has_part(Part::Restatements) && (self.way.is_empty() || self.way.contains(&way))
    }

    fn has_claim(&self, document: &Value, claim: &Value) -> bool {
        let name = case::name(document, claim);
        (self.kind.is_empty() || self.kind.iter().any(|kind| kind == case::kind(claim).0))
            && (self.name.is_empty() || self.name.iter().any(|part| name.contains(part)))
    }
}

/// How many claims a run tries.
#[derive(Clone, Copy)]
struct Size {
    mutants_a_paper: usize,
    /// Rounds of generated models, each in all of `dimensions`.
    rounds: usize,
    dimensions: &'static [usize],
    /// How many claims of each kind are restated, and in how many ways each.
    cases_a_kind: usize,
    ways_a_case: usize,
}

const WHOLE: Size = Size {
    mutants_a_paper: 240,
    rounds: 6,
    dimensions: &[1, 2, 3, 4, 5, 6],
    cases_a_kind: usize::MAX,
    ways_a_case: usize::MAX,
};
const QUICK: Size = Size { mutants_a_paper: 30, rounds: 1, cases_a_kind: 8, ..WHOLE };

pub(super) fn run(quick: bool, selection: &Selection) -> Outcome {
    let size = if quick { QUICK } else { WHOLE };
    let solver = Solver::find();
    if solver.is_none() {
        println!("Z3 was not found, so only the built-in prover is tested");
    }
    miss::clear()?;
    let mut results = Vec::new();
    if selection.has_part(Part::Generated) {
        let generated = generated(size, selection, &solver)?;
        println!("\nClaims on generated models\n{generated}\n");
        results.push(generated.require());
    }
    if selection.has_part(Part::Mutants) {
        let mutants = mutants(size, selection, &solver)?;
        println!("\nMutants of the papers' true claims\n{mutants}\n");
        results.push(mutants.require());
    }
    if selection.has_part(Part::Restatements) || selection.has_part(Part::Contraries) {
        let agreement = restate::run(size, selection)?;
        println!("{agreement}");
        results.push(agreement.require());
    }
    let faults: Vec<String> =
        results.iter().filter_map(|r| Some(r.as_ref().err()?.to_string())).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("; ").into()) }
}

/// Random choices that depend on `name` alone, and so stay as other claims come and go.
fn seeded(name: &str) -> Rng {
    let mix = |seed, byte| Rng::with_seed(seed ^ u64::from(byte)).u64(..);
    Rng::with_seed(name.bytes().fold(SEED, mix))
}

/// The positions of the selected claims.
fn chosen(document: &Value, selection: &Selection) -> Vec<usize> {
    let claims = items(&document["claims"]).iter().enumerate();
    claims.filter(|(_, claim)| selection.has_claim(document, claim)).map(|(at, _)| at).collect()
}

/// The audits of the claims at these positions. The others may still bear on them.
fn audit(paper: &Paper, chosen: &[usize], solver: &Option<Solver>) -> Vec<ClaimAudit> {
    let prover = Prover::new(solver.clone(), Record::default());
    let auditor = Auditor::new(&prover);
    if chosen.len() == paper.claims.len() {
        return auditor.audit(paper).claims;
    }
    let one = |&at: &usize| auditor.only(Some(&paper.claims[at].id)).audit(paper).claims;
    chosen.iter().flat_map(one).collect()
}

fn mutants(size: Size, selection: &Selection, solver: &Option<Solver>) -> Outcome<Tally> {
    let mut tally = Tally::default();
    let files = papers::files()?;
    let bar = Bar::new("mutants");
    bar.expect(files.len());
    for file in files {
        let transcript = transcript::Transcript::read(&file)?;
        let (document, mutants) =
            mutate::sample(&transcript, size.mutants_a_paper, &mut Rng::with_seed(SEED));
        let (paper, chosen) = (load(&document)?, chosen(&document, selection));
        let truths: Vec<_> = chosen.par_iter().map(|&at| mutants[at].truth(&paper, None)).collect();
        for ((&at, mut truth), claim) in
            chosen.iter().zip(truths).zip(audit(&paper, &chosen, solver))
        {
            // Sampling can miss a thin set of counterexamples, so the audit's own gets a look.
            if truth != Truth::False
                && claim.finding.verdict == Verdict::Refuted
                && let Some(witness) = oracle::witness(&claim.finding)
            {
                truth = mutants[at].truth(&paper, Some(&witness));
                tally.false_at_witness += usize::from(truth == Truth::False);
            }
            tally.count(truth, &claim, &document)?;
        }
        bar.advance(word(&document["id"]));
    }
    Ok(tally)
}

fn generated(size: Size, selection: &Selection, solver: &Option<Solver>) -> Outcome<Tally> {
    let mut tally = Tally::default();
    let papers = generate::papers(size.rounds, size.dimensions);
    let bar = Bar::new("generated");
    bar.expect(papers.len());
    for (document, truths) in papers {
        let chosen = chosen(&document, selection);
        for (&at, claim) in chosen.iter().zip(audit(&load(&document)?, &chosen, solver)) {
            tally.count(if truths[at] { Truth::True } else { Truth::False }, &claim, &document)?;
        }
        bar.advance(word(&document["id"]));
    }
    Ok(tally)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: Size =
        Size { mutants_a_paper: 6, rounds: 1, dimensions: &[2], cases_a_kind: 1, ways_a_case: 2 };

    fn assert_accurate(tally: &Tally) {
        assert!(tally.require().is_ok(), "{tally}");
    }

    #[test]
    fn a_few_mutants_are_judged_rightly() {
        papers::enter_workspace().unwrap();
        assert_accurate(&mutants(SMALL, &Selection::default(), &Solver::find()).unwrap());
    }

    #[test]
    fn a_round_of_generated_claims_is_judged_rightly() {
        papers::enter_workspace().unwrap();
        assert_accurate(&generated(SMALL, &Selection::default(), &None).unwrap());
    }

    #[test]
    fn a_claim_of_each_kind_agrees_with_its_restatements_and_its_contrary() {
        papers::enter_workspace().unwrap();
        let agreement = restate::run(SMALL, &Selection::default()).unwrap();
        assert!(agreement.require().is_ok(), "{agreement}");
    }
}

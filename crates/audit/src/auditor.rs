//! Runs the checks of a paper on all cores.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use corrigenda_paper::{Alternative, Claim, Figure};

use crate::cache::Cache;
use crate::check::Context;
use crate::gate::{Judgement, over_readings, over_restatement};
use crate::{
    Assessment, ClaimAudit, Drawing, FigureAudit, Paper, PaperAudit, Progress, Prover, Statement,
};

/// Room for recursion over the deepest formulas that a file may hold, and their derivatives.
const STACK_BYTES: usize = 64 << 20;

const INTERNAL_FAULT: &str =
    "Corrigenda met an internal fault here; please report it with the paper file.";

/// Audits papers.
#[derive(Clone, Copy)]
pub struct Auditor<'a> {
    prover: &'a Prover,
    progress: &'a dyn Progress,
    wants_plots: bool,
    only: Option<&'a str>,
}

impl<'a> Auditor<'a> {
    /// An auditor of every claim, without plots.
    pub fn new(prover: &'a Prover) -> Self {
        Self { prover, progress: &(), wants_plots: false, only: None }
    }

    /// Whether to redraw the figures and add pictures to the evidence.
    pub fn plots(self, wants_plots: bool) -> Self {
        Self { wants_plots, ..self }
    }

    /// Audits only the claim with this id, if one is given.
    pub fn only(self, only: Option<&'a str>) -> Self {
        Self { only, ..self }
    }

    /// Reports progress to `progress`.
    pub fn progress(self, progress: &'a dyn Progress) -> Self {
        Self { progress, ..self }
    }

    /// The findings on `paper`, which are the same for any number of threads.
    pub fn audit(&self, paper: &Paper) -> PaperAudit {
        let Self { prover, progress, wants_plots, only } = *self;
        let cache = &Cache::default();
        let context =
            Context { label: "", claims: &paper.claims, prover, wants_plots, progress, cache };
        let chosen: Vec<_> =
            paper.claims.iter().filter(|claim| only.is_none_or(|id| id == claim.id)).collect();
        let figures = if wants_plots { &paper.figures[..] } else { &[] };
        progress.expect(chosen.len() + figures.len());
        let mut claims = in_parallel(&chosen, |claim| audit_claim(claim, context));
        let figures = in_parallel(figures, |figure| redraw(figure, context, &claims));
        for claim in &mut claims {
            claim.expect = paper.expected.get(&claim.id).copied();
        }
        PaperAudit {
            about: paper.about.clone(),
            file: paper.file.clone(),
            models: paper.models.clone(),
            problems: paper.problems.clone(),
            causes: paper.causes.clone(),
            claims,
            figures,
        }
    }
}

/// Plain threads, not rayon's: checks wait for each other in the cache and for the solver.
fn in_parallel<T: Sync, R: Send + Sync>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let results: Vec<OnceLock<R>> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let worker = || {
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(item) = items.get(index)
        {
            results[index].get_or_init(|| work(item));
        }
    };
    thread::scope(|scope| {
        let spawn = |_: &usize| {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).is_ok()
        };
        if (0..rayon::current_num_threads().min(items.len())).filter(spawn).count() == 0 {
            worker();
        }
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// A fault in one check must neither hide the other findings nor pass for a verdict.
fn check(statement: &Statement, label: &str, context: Context<'_>) -> Judgement {
    catch_unwind(AssertUnwindSafe(|| statement.as_check().check(&Context { label, ..context })))
        .unwrap_or_else(|_| Judgement::undecided(INTERNAL_FAULT))
}

fn audit_claim(claim: &Claim<Statement>, context: Context<'_>) -> ClaimAudit {
    let assess = |alternative: &Alternative<Statement>, role: &str| {
        let id = format!("{}/{role}", claim.id);
        Assessment {
            says: alternative.says.clone(),
            kind: alternative.statement.kind(),
            statement: alternative.statement.as_check().describe(),
            finding: check(&alternative.statement, &id, context).into(),
            id,
        }
    };
    let as_printed = check(&claim.statement, &claim.id, context);
    let readings: Vec<_> = (claim.readings.iter().zip(1..))
        .map(|(reading, number)| assess(reading, &format!("reading-{number}")))
        .collect();
    let correction = claim.correction.as_ref().map(|correction| assess(correction, "correction"));
    context.progress.advance(&claim.id);
    ClaimAudit {
        id: claim.id.clone(),
        place: claim.place.clone(),
        says: claim.says.clone(),
        kind: claim.statement.kind(),
        statement: claim.statement.as_check().describe(),
        finding: match (&claim.repaired, &claim.ours) {
            (None, None) => over_readings(as_printed, &readings, claim.damaged.is_some()),
            (repaired, _) => over_restatement(as_printed, &readings, repaired.is_some()),
        }
        .into(),
        expect: None,
        model: claim.model.clone(),
        cause: claim.cause.clone(),
        headline: claim.headline,
        supplement: claim.supplement,
        damaged: claim.damaged.clone(),
        repaired: claim.repaired.clone(),
        ours: claim.ours.clone(),
        readings,
        correction,
    }
}

fn redraw(figure: &Figure<Drawing>, context: Context<'_>, claims: &[ClaimAudit]) -> FigureAudit {
    let draw = || figure.drawing.as_draw().draw(&Context { label: &figure.id, ..context }, claims);
    let plot =
        catch_unwind(AssertUnwindSafe(draw)).unwrap_or_else(|_| Err(INTERNAL_FAULT.to_owned()));
    context.progress.advance(&figure.id);
    FigureAudit {
        id: figure.id.clone(),
        place: figure.place.clone(),
        caption: figure.caption.clone(),
        assumed: figure.assumed.clone(),
        plot,
    }
}

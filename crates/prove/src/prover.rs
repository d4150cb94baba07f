//! The way to the solver: the record first, then this run's answers, then Z3.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::record::{Answer, Entry, hash};
use crate::smt::{Problem, comment};
use crate::{Record, Solver, Unproved};

/// Each time that the solver gives up takes its whole limit, so one claim may cause only so many.
const MAX_DEFEATS: usize = 3;

/// A problem for any SMT solver.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Obligation {
    /// A unique name that is safe as the stem of a file name.
    pub name: String,
    /// The problem in SMT-LIB 2.
    pub text: String,
}

/// One obligation of this run. Claims that share it ask once.
#[derive(Debug)]
struct Asked {
    /// The first in order of all its names, with that one's comments, whichever thread came first.
    label: (String, String),
    text: String,
    answer: Arc<OnceLock<Result<Entry, Unproved>>>,
}

/// Decides [`Implication`](crate::Implication)s, and keeps what the solver said.
#[derive(Debug, Default)]
pub struct Prover {
    solver: Option<Solver>,
    recorded: Record,
    asked: Mutex<BTreeMap<String, Asked>>,
    /// How often the solver gave up, by the claim that an obligation's name starts with.
    defeats: Mutex<BTreeMap<String, usize>>,
    warnings: Mutex<BTreeSet<String>>,
    wanted_solver: AtomicBool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Prover {
    /// A prover that believes `record` and gives what is not in it to `solver`.
    pub fn new(solver: Option<Solver>, record: Record) -> Self {
        Self { solver, recorded: record, ..Self::default() }
    }

    /// The answers used so far, recorded or new. Stale entries are gone from it.
    pub fn record(&self) -> Record {
        let entry = |(hash, asked): (&String, &Asked)| {
            Some((hash.clone(), (asked.label.0.clone(), asked.answer.get()?.clone().ok()?)))
        };
        Record { entries: lock(&self.asked).iter().filter_map(entry).collect() }
    }

    /// Every obligation that has arisen, whether or not a solver has seen it.
    pub fn obligations(&self) -> Vec<Obligation> {
        let export = |(hash, asked): (&String, &Asked)| {
            let (label, legend) = &asked.label;
            let words =
                label.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
            let name = format!("{:.100}-{}", words.collect::<Vec<_>>().join("-"), &hash[..8]);
            let title = comment(&format!("{label}: `unsat` means that there is none"));
            Obligation { name, text: format!("{title}{legend}{}(check-sat)\n", asked.text) }
        };
        let mut obligations: Vec<_> = lock(&self.asked).iter().map(export).collect();
        obligations.sort_by(|a, b| a.name.cmp(&b.name));
        obligations
    }

    /// What went wrong with the solver, once each.
    pub fn warnings(&self) -> Vec<String> {
        lock(&self.warnings).iter().cloned().collect()
    }

    /// Whether an obligation had neither a record nor a solver.
    pub fn wanted_solver(&self) -> bool {
        self.wanted_solver.load(Ordering::Relaxed)
    }

    /// Whether there is anything to ask: a solver or a record.
    pub(crate) fn can_ask(&self) -> bool {
        self.solver.is_some() || !self.recorded.is_empty()
    }

    /// The answer to a problem, and whether it comes from the record.
    pub(crate) fn ask(&self, name: &str, problem: &Problem) -> Result<(Entry, bool), Unproved> {
        let (hash, label) = (hash(&problem.text), (name.to_owned(), problem.legend.clone()));
        let recorded = self.recorded.entries.get(&hash).map(|(_, entry)| entry);
        let claim = name.split([',', '(']).next().unwrap_or(name);
        let claim = claim.split(" to lemma").next().unwrap_or(claim).trim();
        if recorded.is_none() && lock(&self.defeats).get(claim).is_some_and(|n| *n >= MAX_DEFEATS) {
            return Err(Unproved::GaveUp);
        }
        let answer = {
            let mut asked = lock(&self.asked);
            let new = || Asked {
                label: label.clone(),
                text: problem.text.clone(),
                answer: Arc::default(),
            };
            let asked = asked.entry(hash).or_insert_with(new);
            if label < asked.label {
                asked.label = label;
            }
            Arc::clone(&asked.answer)
        };
        let answer =
            answer.get_or_init(|| recorded.cloned().map_or_else(|| self.solve(problem), Ok));
        let entry = answer.clone()?;
        if entry.result == Answer::Unknown {
            *lock(&self.defeats).entry(claim.to_owned()).or_default() += 1;
        }
        Ok((entry, recorded.is_some()))
    }

    fn solve(&self, problem: &Problem) -> Result<Entry, Unproved> {
        let Some(solver) = &self.solver else {
            self.wanted_solver.store(true, Ordering::Relaxed);
            return Err(Unproved::NoSolver);
        };
        solver.solve(problem).map_err(|fault| {
            lock(&self.warnings).insert(solver.warning(&fault));
            Unproved::SolverFailed
        })
    }
}

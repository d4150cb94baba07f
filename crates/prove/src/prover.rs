//! The obligations of a run, with their certificates, and the way to the solver: the record first, then
//! this run's answers, then Z3.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use corrigenda_certificate::{Flaw, verify};

use crate::implication::BUILT_IN;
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

/// What the record or the solver says, once asked.
type Reply = OnceLock<Result<Entry, Unproved>>;

/// One obligation of this run. Claims that share it ask once.
#[derive(Debug)]
struct Asked {
    /// The first in order of all its names, with that one's comments, whichever thread came first.
    label: (String, String),
    text: String,
    certificate: Option<Vec<String>>,
    answer: Arc<Reply>,
    /// Whether the answer was asked for, and not only as a cross-check.
    is_relied_on: bool,
}

/// Decides [`Implication`](crate::Implication)s, and keeps the certificates and what the solver said.
#[derive(Debug, Default)]
pub struct Prover {
    solver: Option<Solver>,
    recorded: Record,
    /// The built-in prover's work on one obligation, if it is not the usual.
    pub(crate) work: Option<usize>,
    asked: Mutex<BTreeMap<String, Asked>>,
    /// How often the solver gave up, by the claim that an obligation's name starts with.
    defeats: Mutex<BTreeMap<String, usize>>,
    warnings: Mutex<BTreeSet<String>>,
    wanted_solver: AtomicBool,
    refusals: Mutex<BTreeSet<String>>,
    /// `None` unless the solver is to confirm the built-in prover.
    objections: Option<Mutex<BTreeSet<String>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Prover {
    /// A prover that, for what it cannot prove itself, believes `record` or else asks `solver`.
    pub fn new(solver: Option<Solver>, record: Record) -> Self {
        Self { solver, recorded: record, ..Self::default() }
    }

    /// The same prover with another limit on its own search for each certificate, in products of two
    /// terms. The usual 1,500,000 take about a second; 0 leaves everything to the record and the solver.
    #[must_use]
    pub fn with_work(self, work: usize) -> Self {
        Self { work: Some(work), ..self }
    }

    /// The same prover, which also gives the solver every obligation that it settles itself.
    #[must_use]
    pub fn cross_checking(self) -> Self {
        Self { objections: Some(Mutex::default()), ..self }
    }

    /// Where the solver of a [`cross_checking`](Self::cross_checking) prover did not confirm it.
    pub fn objections(&self) -> Vec<String> {
        self.objections.iter().flat_map(|found| lock(found).clone()).collect()
    }

    /// The recorded certificates that the checker refused, in words.
    pub fn refusals(&self) -> Vec<String> {
        lock(&self.refusals).iter().cloned().collect()
    }

    /// The certificates and answers used so far, recorded or new. Stale entries are gone from it.
    pub fn record(&self) -> Record {
        let entry = |(hash, asked): (&String, &Asked)| {
            let entry = match asked.certificate.clone() {
                Some(certificate) => Entry {
                    result: Answer::Unsat,
                    solver: BUILT_IN.into(),
                    witness: BTreeMap::new(),
                    certificate,
                },
                None if asked.is_relied_on => asked.answer.get()?.clone().ok()?,
                None => return None,
            };
            Some((hash.clone(), (asked.label.0.clone(), entry)))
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

    /// Whether an obligation that was beyond the built-in prover had neither a record nor a solver.
    pub fn wanted_solver(&self) -> bool {
        self.wanted_solver.load(Ordering::Relaxed)
    }

    pub(crate) fn has_solver(&self) -> bool {
        self.solver.is_some()
    }

    /// Whether there is anything to ask: a solver or a record.
    pub(crate) fn can_ask(&self) -> bool {
        self.solver.is_some() || !self.recorded.is_empty()
    }

    /// Notes that an obligation has arisen.
    fn enter(&self, name: &str, problem: &Problem, note: impl FnOnce(&mut Asked)) -> Arc<Reply> {
        let (mut asked, label) = (lock(&self.asked), (name.to_owned(), problem.legend.clone()));
        let new = || Asked {
            label: label.clone(),
            text: problem.text.clone(),
            certificate: None,
            answer: Arc::default(),
            is_relied_on: false,
        };
        let asked = asked.entry(hash(&problem.text)).or_insert_with(new);
        note(asked);
        if label < asked.label {
            asked.label = label;
        }
        Arc::clone(&asked.answer)
    }

    /// Whether the record has a certificate that the checker accepts.
    pub(crate) fn replays(&self, name: &str, problem: &Problem) -> bool {
        let Some((label, entry)) = self.recorded.entries.get(&hash(&problem.text)) else {
            return false;
        };
        let refuse = |flaw: Flaw| {
            lock(&self.refusals).insert(format!(
                "The recorded certificate for {label:?} counts for nothing: {flaw}."
            ));
        };
        !entry.is_bare() && self.accept(name, problem, &entry.certificate).map_err(refuse).is_ok()
    }

    /// Gives a certificate to the checker, and keeps it if it is accepted.
    pub(crate) fn accept(
        &self,
        name: &str,
        problem: &Problem,
        certificate: &[String],
    ) -> Result<(), Flaw> {
        verify(&problem.text, &certificate.join("\n"))?;
        self.cross_check(name, problem, Some(certificate));
        Ok(())
    }

    /// Notes what the built-in prover found: a certificate, or else a solution.
    pub(crate) fn cross_check(
        &self,
        name: &str,
        problem: &Problem,
        certificate: Option<&[String]>,
    ) {
        let reply = self
            .enter(name, problem, |asked| asked.certificate = certificate.map(<[String]>::to_vec));
        let Some(objections) = &self.objections else { return };
        let Ok(Entry { result, solver, .. }) = reply.get_or_init(|| self.solve(problem)) else {
            return;
        };
        lock(objections).insert(match (certificate, result) {
            (Some(_), Answer::Sat) => {
                format!("{name} has a certificate, but {solver} finds a solution")
            }
            (Some(_), Answer::Unknown) => {
                format!("{name} has a certificate, but {solver} gives up")
            }
            (None, Answer::Unsat) => {
                format!("{name} seems to have a solution, but {solver} finds none")
            }
            _ => return,
        });
    }

    /// The recorded answer of a solver.
    pub(crate) fn recalled(&self, problem: &Problem) -> Option<&Entry> {
        let (_, entry) = self.recorded.entries.get(&hash(&problem.text))?;
        entry.is_bare().then_some(entry)
    }

    /// A solver's answer to a problem, and whether it comes from the record.
    pub(crate) fn ask(&self, name: &str, problem: &Problem) -> Result<(Entry, bool), Unproved> {
        let recorded = self.recalled(problem);
        let claim = name.split([',', '(']).next().unwrap_or(name);
        let claim = claim.split(" to lemma").next().unwrap_or(claim).trim();
        if recorded.is_none() && lock(&self.defeats).get(claim).is_some_and(|n| *n >= MAX_DEFEATS) {
            return Err(Unproved::GaveUp);
        }
        let answer = self.enter(name, problem, |asked| asked.is_relied_on = true);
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

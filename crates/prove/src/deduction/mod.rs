//! The reasons for the steps of a proof: which conditions contradict each other, and how.
//!
//! Every answer is read off a certificate that the checker has accepted.

mod reading;

use std::collections::BTreeSet;

use corrigenda_certificate::verify;
use corrigenda_expr::{Condition, Expr, Name};

use self::reading::Reading;
use crate::Implication;
use crate::algebra::{Budget, Factoring};
use crate::goal::{Frame, Goal, States, Test};
use crate::refute::{Outcome, Refuter};
use crate::smt::{Detail, Fragments};

/// The work on all the questions about one statement, and the limits for each.
const WHOLE_WORK: usize = 500_000;
const LEAST_WORK: usize = 2_000;
const MOST_WORK: usize = 100_000;

/// One more identity is as hard to read as this many more characters of a certificate.
const IDENTITY_LENGTH: usize = 40;
/// No other certificate is sought beside one of this length, which has about one identity.
const SHORT_ENOUGH: usize = 220;

/// Why an [`Inference`] holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Because {
    /// It follows from the condition at this position.
    Condition(usize),
    /// It is a property of this function, such as that `exp` increases.
    Property(Expr),
    /// Its polynomial has terms of one sign.
    Terms,
    /// Its polynomial is this product.
    Factors(Expr),
    /// These two sides are equal.
    Identity(Expr, Expr),
    /// The inferences at these positions cover all cases.
    Cases(Vec<usize>),
}

/// One step of a certificate, as "if the premises, then the conclusion".
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// Signs of polynomials. That a name is positive throughout is not repeated.
    pub premises: Vec<Condition>,
    /// `None` for a contradiction.
    pub conclusion: Option<Condition>,
    /// Why.
    pub because: Because,
}

/// A checked proof that some conditions cannot all be defined and true.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contradiction {
    /// The positions of the conditions that it needs.
    pub used: BTreeSet<usize>,
    /// Its steps.
    pub inferences: Vec<Inference>,
    /// Short names that the steps use for long roots and other functions.
    pub abbreviations: Vec<(Name, Expr)>,
}

/// Answers questions on conditions that are built from the comparisons of one statement.
pub struct Deducer {
    frame: Frame,
    standing: Test,
    /// That the formulas are defined which the statement assumes or needs.
    defined: Test,
    leaves: Vec<(usize, States)>,
    encodings: Vec<Fragments>,
    factoring: Factoring,
    left: usize,
}

impl Deducer {
    /// The statement's hypothesis is only used for the names that it makes [`positive`](Self::positive).
    pub fn new(statement: &Implication) -> Self {
        let tests = statement.tests();
        let (mut frame, mut leaves) =
            (Frame { fixed: statement.fixed.clone(), ..tests.frame }, Vec::new());
        for (condition, truth) in [&statement.hypothesis, &statement.conclusion]
            .into_iter()
            .flat_map(|part| [(part, true), (part, false)])
        {
            let test = frame.test(condition, truth);
            leaves.extend([test.leaves(false), test.complement().leaves(false)].concat());
        }
        let defined = frame.defined(&[&statement.assumed_defined[..], &statement.needed].concat());
        leaves.extend(defined.leaves(false));
        // The small ones first, so that the work runs out on the large ones.
        leaves.sort_by_key(|&(index, states)| (frame.formulas[index].size(), index, states));
        leaves.dedup();
        Self {
            frame,
            standing: tests.met,
            defined,
            leaves,
            encodings: Vec::new(),
            factoring: Factoring::default(),
            left: WHOLE_WORK,
        }
    }

    /// The names that the hypothesis plainly makes positive. Every answer assumes that they are.
    pub fn positive(&self) -> Vec<Name> {
        let standing = Goal { frame: &self.frame, test: self.standing.clone() };
        self.frame.free.iter().filter(|name| standing.bounds(name).is_positive()).cloned().collect()
    }

    /// The first contradiction that is found among the conditions.
    pub fn contradiction(&mut self, conditions: &[Condition]) -> Option<Contradiction> {
        let tests = self.tests(conditions);
        self.ask(&tests, false)
    }

    /// The shortest of several.
    pub fn short_contradiction(&mut self, conditions: &[Condition]) -> Option<Contradiction> {
        let tests = self.tests(conditions);
        self.ask(&tests, true)
    }

    /// Whether the conditions are shown to make `claim` true, which is more than not false.
    pub fn implies(&mut self, conditions: &[Condition], claim: &Condition) -> bool {
        let more = vec![self.defined.clone(), self.frame.test(claim, true).complement()];
        let tests = [self.tests(conditions), more].concat();
        self.ask(&tests, false).is_some()
    }

    fn tests(&mut self, conditions: &[Condition]) -> Vec<Test> {
        conditions.iter().map(|condition| self.frame.test(condition, true)).collect()
    }

    fn ask(&mut self, tests: &[Test], compares: bool) -> Option<Contradiction> {
        for (position, (detail, _)) in Detail::ALL.into_iter().enumerate() {
            if self.encodings.len() == position {
                let standing = Goal { frame: &self.frame, test: self.standing.clone() };
                self.encodings.push(Fragments::new(&standing, &self.leaves, detail));
            }
            let fragments = &self.encodings[position];
            let assertions = fragments
                .facts
                .iter()
                .cloned()
                .chain(tests.iter().map(|test| fragments.assertion(test)));
            let text: String =
                assertions.map(|assertion| format!("(assert {assertion})\n")).collect();

            let share = (self.left / 4).clamp(LEAST_WORK, MOST_WORK);
            let (mut budget, mut refuter) =
                (Budget(share), Refuter::new(&text, &mut self.factoring)?);
            let mut found = match refuter.search(&mut budget) {
                Outcome::Impossible(lines) => vec![lines],
                _ => Vec::new(),
            };
            if compares && found.iter().any(|lines| length(lines) > SHORT_ENOUGH) {
                found.extend(refuter.alternatives(&mut budget));
            }
            self.left = self.left.saturating_sub(share - budget.0);
            if let Some(shortest) = found.iter().min_by_key(|lines| length(lines)) {
                let proof = verify(&text, &shortest.join("\n")).ok()?;
                return Some(Reading::new(&proof, fragments, self, tests.len()).contradiction());
            } else if fragments.is_exact {
                break;
            }
        }
        None
    }
}

/// How long a certificate reads. Steps that only restate a condition are not counted.
fn length(lines: &[String]) -> usize {
    let own = lines.iter().filter(|line| !line.starts_with("(assertion"));
    own.map(|line| line.len() + if line.starts_with("(identity") { IDENTITY_LENGTH } else { 0 })
        .sum()
}

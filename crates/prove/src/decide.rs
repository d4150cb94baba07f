//! The order in which search and solver are tried on an implication.

use std::collections::BTreeMap;

use corrigenda_expr::{Expr, Name, Relation};
use dashu_ratio::RBig;

use crate::generalise::Generalised;
use crate::goal::{Goal, States, Test};
use crate::implication::Tests;
use crate::record::Answer;
use crate::search::{Effort, Search};
use crate::smt::{Detail, Problem};
use crate::{Basis, Decision, Doubt, Implication, Prover, Unproved, Witness};

/// The most lemmas that one proof may try.
const MAX_LEMMAS: usize = 4;

/// What the solver makes of a goal.
enum Reply {
    Impossible(Basis),
    /// Values that meet the goal; if the problem is not exact, they only may.
    Possible {
        hint: BTreeMap<Name, RBig>,
        is_exact: bool,
    },
    Silent(Unproved),
}

impl Reply {
    fn witness(&self, goal: &Goal) -> Option<Witness> {
        let Self::Possible { hint, .. } = self else { return None };
        Search::new(goal, Effort::THOROUGH).near(hint)
    }

    fn is_certainly_possible(&self) -> bool {
        matches!(self, Self::Possible { is_exact: true, .. })
    }

    fn unproved(self) -> Unproved {
        if let Self::Silent(reason) = self { reason } else { Unproved::Transcendental }
    }
}

impl Prover {
    /// Decides a statement. `name` labels its obligations in the record and on export.
    ///
    /// A short search comes before the record and the solver, so that neither can vouch
    /// for a statement that is plainly false.
    pub fn decide(&self, name: &str, statement: &Implication) -> Decision {
        let tests = statement.tests();
        if tests.frame.free.is_empty()
            && let Some(decision) = at_the_only_point(&tests)
        {
            return decision;
        }
        if let Some(witness) = Search::new(&tests.goal(&[&tests.fails]), Effort::QUICK).witness() {
            return Decision::Fails(witness);
        }
        self.unless_met(name, &tests).unwrap_or_else(|| self.prove(name, &tests))
    }

    /// The decision, if the hypothesis cannot be shown to hold anywhere.
    fn unless_met(&self, name: &str, tests: &Tests) -> Option<Decision> {
        let goal = tests.goal(&[]);
        if Search::new(&goal, Effort::QUICK).succeeds() {
            return None;
        }
        let reply = match self.consult(&format!("{name}, a case of the hypothesis"), &goal) {
            Reply::Impossible(basis) => return Some(Decision::Vacuous(basis)),
            reply => reply,
        };
        if goal.frame.free.iter().any(|name| goal.bounds(name).is_empty()) {
            return Some(Decision::Vacuous(Basis::Arithmetic));
        }
        let is_met = reply.is_certainly_possible()
            || reply.witness(&goal).is_some()
            || Search::new(&goal, Effort::THOROUGH).succeeds();
        (!is_met).then(|| Decision::Open(Doubt::Unmet(reply.unproved())))
    }

    fn prove(&self, name: &str, tests: &Tests) -> Decision {
        let not_true = tests.holds.complement();
        let (label, unproved) = (format!("{name}, a counterexample"), tests.goal(&[&not_true]));
        let general = self.impossible_in_general(&label, &unproved).map(Reply::Impossible);
        let first = match general.unwrap_or_else(|| self.consult(&label, &unproved)) {
            Reply::Impossible(basis) => return Decision::Holds(basis),
            reply => reply,
        };
        let (refutation, support) = (tests.goal(&[&tests.fails]), tests.goal(&[&tests.holds]));
        let mut search = Search::new(&refutation, Effort::THOROUGH).counting(&support.test);
        if let Some(witness) = search.witness().or_else(|| first.witness(&refutation)) {
            return Decision::Fails(witness);
        }
        // The solver's values may only be a place where the conclusion is undefined.
        let second = match first {
            Reply::Possible { .. } => {
                self.consult(&format!("{name}, a counterexample where defined"), &refutation)
            }
            _ => Reply::Silent(Unproved::GaveUp),
        };
        if let Some(witness) = second.witness(&refutation) {
            return Decision::Fails(witness);
        }
        if second.is_certainly_possible() {
            return Decision::Open(Doubt::Uncertified);
        }
        let gap = tests.goal(&[&not_true, &tests.fails.complement()]);
        let undefined = Search::new(&gap, Effort::QUICK).witness().or_else(|| first.witness(&gap));
        let unproved = match (undefined, second) {
            (Some(witness), _) if search.tally.points == 0 || is_interior(&witness, &gap) => {
                return Decision::Open(Doubt::Undefined(witness));
            }
            _ if search.tally.points == 0 => return Decision::Open(Doubt::TooClose),
            (witness @ Some(_), _) | (witness, Reply::Impossible(_)) => {
                Unproved::Undefined(witness)
            }
            (None, _) if first.is_certainly_possible() => {
                return Decision::Open(Doubt::Uncertified);
            }
            (None, _) => first.unproved(),
        };
        Decision::Holds(Basis::Sampling { points: search.tally.points, unproved })
    }

    /// A proof that treats large definitions as unknowns. If that loses too much, each formula
    /// in them that never changes its sign is first proved not to, as a lemma.
    fn impossible_in_general(&self, name: &str, goal: &Goal) -> Option<Basis> {
        let general = Generalised::of(goal)?;
        let impossible = |name: String, goal: Goal| match self.consult(&name, &goal) {
            Reply::Impossible(basis) => Some(basis),
            _ => None,
        };
        let mut known = vec![goal.test.clone()];
        let attempt = |name: String, known: &[Test]| {
            impossible(name, Goal { frame: &general.frame, test: Test::All(known.to_vec()) })
        };
        if let Some(basis) = attempt(format!("{name}, in general"), &known) {
            return Some(basis);
        }
        if !self.can_ask() {
            return None;
        }
        let standing = Test::All(general.unchanged(&goal.test));
        let with =
            |test: Test| Goal { frame: goal.frame, test: Test::All(vec![standing.clone(), test]) };
        // A goal that cannot be met keeps the search walking inside the standing assumptions.
        let endless = with(Test::Any(Vec::new()));
        let mut survey = Search::new(&endless, Effort::SURVEY).counting(&standing);
        survey.succeeds();
        let lemmas = general.signs(&goal.test).into_iter().filter_map(|index| {
            let [sign] = survey.tally.signs[index][..] else { return None };
            let relation = if sign == States::POSITIVE { Relation::Le } else { Relation::Ge };
            let exception = Test::Is(index, States::satisfying(relation));
            Some((exception.clone(), with(exception)))
        });
        let mut bases = Vec::new();
        for (number, (exception, lemma)) in (1..=MAX_LEMMAS).zip(lemmas) {
            let Some(basis) = impossible(format!("{name} to lemma {number}"), lemma) else {
                continue;
            };
            bases.push(basis);
            known.push(exception.complement());
            if let Some(basis) = attempt(format!("{name}, in general with lemma {number}"), &known)
            {
                return Some(bases.iter().fold(&basis, Basis::weaker).clone());
            }
        }
        None
    }

    /// Asks with few facts on `exp` and `ln`, and again with more if those were too few.
    fn consult(&self, name: &str, goal: &Goal) -> Reply {
        let mut reply = self.consult_once(name, goal, Detail::Order);
        for (detail, suffix) in [(Detail::Size, "bounds"), (Detail::Convexity, "convexity")] {
            if matches!(reply, Reply::Possible { is_exact: false, .. }) {
                match self.consult_once(&format!("{name}, with {suffix}"), goal, detail) {
                    Reply::Silent(_) => break,
                    better => reply = better,
                }
            }
        }
        reply
    }

    fn consult_once(&self, name: &str, goal: &Goal, detail: Detail) -> Reply {
        let Ok(problem) = Problem::new(goal, detail) else {
            return Reply::Silent(Unproved::TooLarge);
        };
        match self.ask(name, &problem) {
            Err(reason) => Reply::Silent(reason),
            Ok((entry, recorded)) => match entry.result {
                Answer::Unsat => Reply::Impossible(Basis::Proof { solver: entry.solver, recorded }),
                Answer::Sat => Reply::Possible {
                    hint: problem.solution(|variable| entry.value(variable)),
                    is_exact: problem.is_exact,
                },
                Answer::Unknown => Reply::Silent(Unproved::GaveUp),
            },
        }
    }
}

/// With every name given, arithmetic decides unless a comparison is too close to call.
fn at_the_only_point(tests: &Tests) -> Option<Decision> {
    let passes = |test: &Test| Witness::new(Vec::new()).passes(&tests.frame.formulas, test);
    if passes(&tests.goal(&[&tests.holds]).test) {
        Some(Decision::Holds(Basis::Arithmetic))
    } else {
        passes(&tests.met.complement()).then_some(Decision::Vacuous(Basis::Arithmetic))
    }
}

/// Whether the goal is still met after a small step, forward or back, in no special direction.
fn is_interior(witness: &Witness, goal: &Goal) -> bool {
    [1, -1].into_iter().any(|direction| {
        let free = witness.values().iter().filter(|(name, _)| goal.frame.free.contains(name));
        let moved = free.zip(0..).map(|((name, value), position)| {
            let step =
                Expr::integer(direction) / Expr::integer(999_999_937 + 271_828_183 * position);
            (
                name.clone(),
                if goal.frame.counters.contains(name) { value.clone() } else { value + step },
            )
        });
        Witness::new(moved.collect()).passes(&goal.frame.formulas, &goal.test)
    })
}
